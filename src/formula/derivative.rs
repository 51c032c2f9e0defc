//! Exact derivatives of expressions, by the chain rule from the inputs forwards.

use std::f64::consts::{LN_2, LN_10, PI};

use super::graph::{Expression, Graph, Node};
use super::names::{NAMES, ours};
use super::operation::Operation;

impl Graph {
    /// The derivative of each expression by one input. At a corner it is that of one side, and a step has none.
    pub fn derivatives<'g>(&'g self, expressions: &[Expression<'g>], input: usize) -> Vec<Expression<'g>> {
        let needed = self.needed(expressions);
        let mut slopes = vec![self.number(0.0); needed.len()];
        for id in (0..needed.len()).filter(|&id| needed[id] && self.times(1.0, id).reads(input..input + 1)) {
            slopes[id] = match self.node(id) {
                Node::Apply(operation, operands) => {
                    let values = operands.map(|operand| self.times(1.0, operand));
                    chain(operation, self.times(1.0, id), values, operands.map(|operand| slopes[operand]))
                }
                _ => self.number(1.0),
            };
        }
        expressions.iter().map(|expression| slopes[expression.node] * expression.factor).collect()
    }
}

/// The derivative of a `value` that an operation makes of a and b, from their derivatives.
fn chain<'g>(
    operation: Operation,
    value: Expression<'g>,
    [a, b, _]: [Expression<'g>; 3],
    [da, db, dc]: [Expression<'g>; 3],
) -> Expression<'g> {
    let zero = value.graph.number(0.0);
    match operation {
        Operation::Add(factor) => da + db * factor,
        Operation::Scale(factor) => da * factor,
        Operation::Multiply => times(b, da) + times(a, db),
        Operation::Divide | Operation::Ratio => (da - value * db) * b.recip(),
        Operation::Sqrt => da.ratio(value * 2.0),
        Operation::Log => da * a.recip(),
        Operation::Abs => a.below(zero).choose(-da, da),
        Operation::Power(exponent) => a.pow(exponent - 1.0) * da * exponent,
        Operation::Min => b.below(a).choose(db, da),
        Operation::Max => a.below(b).choose(db, da),
        Operation::Below => zero,
        Operation::Choose => a.choose(db, dc),
        Operation::Call(place) => match ours(NAMES[place].0) {
            "atan2" => (b * da - a * db) / (a * a + b * b),
            "pow" => b * a.graph.function("pow", &[a, b + -1.0]) * da + value * a.graph.function("log", &[a]) * db,
            name => slope(name, a, value) * da,
        },
    }
}

/// A factor times a derivative. That of a root is a ratio, and the factor joins its numerator, so that h√h has the
/// slope 0 at h = 0.
fn times<'g>(factor: Expression<'g>, slope: Expression<'g>) -> Expression<'g> {
    let graph = slope.graph;
    match graph.node(slope.node) {
        Node::Apply(Operation::Ratio, [above, below, _]) => {
            (factor * graph.times(slope.factor, above)).ratio(graph.times(1.0, below))
        }
        _ => factor * slope,
    }
}

/// The slope of a function of x, whose value is y.
fn slope<'g>(name: &str, x: Expression<'g>, y: Expression<'g>) -> Expression<'g> {
    let of = |name: &str, x: Expression<'g>| x.graph.function(name, &[x]);
    match name {
        "sin" => of("cos", x),
        "cos" => -of("sin", x),
        "tan" => y * y + 1.0,
        "sec" => y * of("tan", x),
        "csc" => -y * of("cot", x),
        "cot" => -(y * y + 1.0),
        "sinpi" => of("cospi", x) * PI,
        "cospi" => -of("sinpi", x) * PI,
        "sinc" => (of("cospi", x) - y).ratio(x),
        "asin" => (-x * x + 1.0).pow(-0.5),
        "acos" => -(-x * x + 1.0).pow(-0.5),
        "atan" => (x * x + 1.0).recip(),
        "sinh" => of("cosh", x),
        "cosh" => of("sinh", x),
        "tanh" | "coth" => -y * y + 1.0,
        "sech" => -y * of("tanh", x),
        "csch" => -y * of("coth", x),
        "asinh" => (x * x + 1.0).pow(-0.5),
        "acosh" => (x * x + -1.0).pow(-0.5),
        "atanh" => (-x * x + 1.0).recip(),
        "exp" => y,
        "expm1" => y + 1.0,
        "log10" => (x * LN_10).recip(),
        "log2" => (x * LN_2).recip(),
        "log1p" => (x + 1.0).recip(),
        "cbrt" => (y * y * 3.0).recip(),
        "erf" => of("exp", -x * x) * (2.0 / PI.sqrt()),
        "erfc" => of("exp", -x * x) * (-2.0 / PI.sqrt()),
        "deg2rad" => x.graph.number(PI / 180.0),
        _ => x.graph.number(0.0),
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Formula, Program};
    use super::*;

    /// The value and the slope along x.
    fn evaluated(formula: &Formula, point: [f64; 2]) -> [f64; 2] {
        let graph = Graph::new();
        let value = formula.expand(&[], [graph.input(0), graph.input(1)]);
        let program = Program::new(&[value, graph.derivatives(&[value], 0)[0]]);
        let (alone, mut row) = (program.at::<2>(&point), [0.0; 2]);
        program.run(1, &[&point[..1], &point[1..]], &mut row, 1);
        assert!((0..2).all(|k| !alone[k].is_finite() || (alone[k] - row[k]).abs() <= 1e-13 * (1.0 + alone[k].abs())));
        alone
    }

    #[test]
    fn every_function_keeps_its_value_and_has_the_slope_of_its_differences() {
        let arguments = ["", "(0.9*x)", "(x*y, 0.3 + x)", "(x - 1, x*x, 3*x)"];
        let calls =
            NAMES.iter().map(|(spellings, meaning)| format!("{}{}", ours(spellings), arguments[meaning.arity()]));
        let others =
            "x^1.4 - x^-2/y + x^1.5*x³;x^y^x;2^x;x^70;-x² if 0 < x <= 1 != 0 else x/(1 + x);(x >= y)*x + (x == x)*x";
        for text in calls.chain(others.split(';').map(str::to_owned)) {
            let formula = Formula::parse(&text, true).unwrap();
            let defined = [-0.7, 0.4, 1.9].into_iter().filter(|&x| formula.at(x, 0.6).is_finite());
            assert!(defined.clone().count() > 0, "{text}");
            for x in defined {
                let [value, slope] = evaluated(&formula, [x, 0.6]);
                let difference = (formula.at(x + 1e-6, 0.6) - formula.at(x - 1e-6, 0.6)) / 2e-6;
                assert!((value - formula.at(x, 0.6)).abs() <= 1e-13 * (1.0 + value.abs()), "{text} at {x}");
                assert!((slope - difference).abs() <= 1e-7 * (1.0 + slope.abs()), "{text} at {x}");
            }
        }
    }

    #[test]
    fn roots_have_their_slope_at_zero() {
        for text in ["x^1.5", "x*sqrt(x)", "x^(5/3)", "x*hypot(x, y)", "x*abs(x)"] {
            assert_eq!(evaluated(&Formula::parse(text, true).unwrap(), [0.0; 2]), [0.0; 2], "{text}");
        }
    }
}
