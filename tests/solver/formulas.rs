use std::f64::consts::PI;

use marangoni::setup::Formula;
use proptest::prelude::*;

use crate::support::seeded;

#[test]
fn formulas_follow_mathematical_convention() {
    for (text, expected) in [
        ("-x^2", -9.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("x**2", 9.0),
        ("np.sqrt(x**2) + math.cos(np.pi)", 2.0),
        ("1 - 2 - 3", -4.0),
        ("12/2/3", 2.0),
        ("2*-x", -6.0),
        ("1.5e2 + .5", 150.5),
        ("r", 5.0),
        ("sech(0) + cos(pi)", 0.0),
        ("atan2(1, 0)", PI / 2.0),
        ("2 < x <= 3", 1.0),
        ("4 < x < 5", 0.0),
        ("1 + (x > y)", 1.0),
        ("if(x < 0, sqrt(-x), 7)", 7.0),
        ("mod(-1, 3) + max(x, y)", 6.0),
    ] {
        assert_eq!(Formula::parse(text, true).unwrap().at(3.0, 4.0), expected, "{text}");
    }
}

#[test]
fn formulas_are_read_as_other_languages_write_them() {
    for (text, expected) in [
        ("1 + heaviside(x) + Heaviside(0) + np.heaviside(x - 3, 0.25) + heaviside(-x)", 2.75),
        ("np.where(x < 0, 1, 2) + ifelse(x > 0, 10, 20)", 12.0),
        ("1 if x < 0 else 2 if x < 2 else 3", 3.0),
        ("x < 0 ? 1 : x < 5 ? 2 : 3", 2.0),
        ("1 + (x > -0.5 and x < 5) + (x < 0 or y < 0) + (not x > 5)", 3.0),
        ("1 + ((x > 0) & (x < 5)) + ((x < 0) | (y > 0)) + ~(x > 0) + !(x < 0)", 4.0),
        ("x > 0 & x < 5 && x ~= 4 && x !== 2 && x === 3", 1.0),
        ("(x .> 0) .& (x .<= 3)", 1.0),
        ("x.gt.1.and.x.LT.4.0.and..not.y.eq.0", 1.0),
        ("np.maximum(0, x) + np.minimum(x, y) + Math.max(1, y, 2, x)", 10.0),
        ("np.arctan(1) + atan(1, 1) + np.arctan2(1, 0)", PI),
        ("Math.PI + Math.cos(Math.PI*x) + 1 + Math.log(Math.E) - 1", PI),
        ("exp.(-x.^2) .+ 2.*x./3", (-9.0_f64).exp() + 2.0),
        ("@. 2x^2 + 3(x - 1) - 4cos(0) + 1/2 + 2y", 28.5),
        ("1d-1*x + 2.5D0 + 1f1 + 1.0_dp + 1_000;", 1013.8),
        // Abramowitz and Stegun, table 7.1.
        ("erf(0.5) + scipy.special.erfc(1)", 0.5204998778130465 + 0.1572992070502851),
        ("np.clip(x, 0, 1) + np.ones_like(X) + ABS(-Y) + double(x > 0)", 7.0),
        ("mod(-7, 3) + rem(-7, 3)", 1.0),
        ("√(x² + y²) − 2π", 5.0 - 2.0 * PI),
    ] {
        let found = Formula::parse(text, true).unwrap_or_else(|error| panic!("{text}: {error}")).at(3.0, 4.0);
        assert!((found - expected).abs() < 1e-15 * expected.abs().max(4.0), "{text} is {found}");
    }
}

#[test]
fn what_is_not_understood_gets_the_spelling_that_works() {
    for (text, advice) in [
        ("1 + |x|", "abs(x)"),
        ("Piecewise((1, x < 0), (2, True))", "if(condition, a, b)"),
        ("np.piecewise(x, [x < 0], [1, 2])", "if(condition, a, b)"),
        ("x % 2", "mod(a, b)"),
        ("x // 2", "floor(a/b)"),
        ("1/2x", "write *"),
        ("2^-2x", "write *"),
        ("2 x", "write *"),
        ("log(x, 2)", "log(x)/log(base)"),
        ("@(x) x.^2", "only the expression"),
        ("lambda x: x", "only the expression"),
        ("f = 1 + x", "right-hand side"),
        ("ones(size(x))", "the number alone"),
        ("(x > 0).astype(float)", "already 1 or 0"),
        ("r < R", "write its value"),
        ("1_0", "underscore"),
        ("sin x", "sin(x)"),
    ] {
        let message = Formula::parse(text, false).err().unwrap_or_else(|| panic!("{text} was accepted")).message;
        assert!(message.contains(advice), "{text}: {message}");
    }
}

#[test]
fn mistakes_are_located() {
    for (text, position) in
        [("", 1), ("1 +", 4), ("sin(x", 6), ("2 * sinn(x)", 5), ("x + y", 5), ("1 $ 2", 3), ("(1))", 4)]
    {
        assert_eq!(Formula::parse(text, false).unwrap_err().position, position, "{text}");
    }
    assert!(Formula::parse("sinn(x)", false).unwrap_err().message.contains("\"sin"));
}

#[test]
fn long_and_deep_formulas_work_or_are_refused() {
    assert_eq!(Formula::parse(&format!("0{}", "+1".repeat(40_000)), false).unwrap().at(0.0, 0.0), 40_000.0);
    assert!(Formula::parse(&format!("{}x{}", "(".repeat(100), ")".repeat(100)), false).is_ok());
    for piece in ["(", "-", "2^", "sin(", "if(1,1,", "1?1:", "2(", "not "] {
        assert!(Formula::parse(&(piece.repeat(10_000) + "1"), false).unwrap_err().message.contains("256"), "{piece}");
    }
    assert!(Formula::parse(&"1+".repeat(60_000), false).unwrap_err().message.contains("100000"));
}

/// A formula with no more brackets than convention needs, its precedence, and its value at x = 0.7.
fn expression() -> impl Strategy<Value = (String, u8, f64)> {
    let leaf = prop_oneof![Just(("x".to_owned(), 4, 0.7)), (1..9_i32).prop_map(|n| (n.to_string(), 4, f64::from(n)))];
    leaf.prop_recursive(5, 30, 2, |inner| {
        (inner.clone(), inner, 0..6).prop_map(|(a, b, operator)| {
            let at_least = |(text, own, _): &(String, u8, f64), level| {
                if *own < level { format!("({text})") } else { text.clone() }
            };
            match operator {
                0 => (format!("{} + {}", a.0, at_least(&b, 1)), 0, a.2 + b.2),
                1 => (format!("{}-{}", a.0, at_least(&b, 1)), 0, a.2 - b.2),
                2 => (format!("{}*{}", at_least(&a, 1), at_least(&b, 2)), 1, a.2 * b.2),
                3 => (format!("{} / {}", at_least(&a, 1), at_least(&b, 2)), 1, a.2 / b.2),
                4 => (format!("-{}", at_least(&a, 2)), 2, -a.2),
                _ => (format!("{}^2", at_least(&a, 4)), 3, a.2 * a.2),
            }
        })
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn printed_expressions_read_back((text, _, value) in expression()) {
        let found = Formula::parse(&text, false).unwrap().at(0.7, 0.0);
        prop_assert!(found == value || (found.is_nan() && value.is_nan()), "{}", text);
    }

    #[test]
    fn any_text_parses_or_is_refused_at_one_of_its_characters(text in "([-+*/^(),.<>=!&|?:_ 0-9dexyπé−²]|sin|max|if|else|pi|np.|\\PC){0,12}") {
        if let Err(error) = Formula::parse(&text, true).map(|formula| formula.at(1.0, 2.0)) {
            prop_assert!((1..=text.chars().count() + 1).contains(&error.position));
        }
    }
}
