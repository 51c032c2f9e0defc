//! Small square matrices of expressions. An entry that is zero costs nothing in what is made of them.

use crate::formula::{Expression, Graph};
use crate::physics::State;

/// Which entries of a matrix are not zero.
pub(crate) type Pattern = State<State<bool>>;

#[derive(Clone, Copy)]
pub(super) struct Matrix<'g> {
    pub graph: &'g Graph,
    pub size: usize,
    /// By row and column. Those beyond its size are zero.
    pub at: State<State<Expression<'g>>>,
}

impl<'g> Matrix<'g> {
    pub fn new(graph: &'g Graph, size: usize, entry: &dyn Fn(usize, usize) -> Expression<'g>) -> Self {
        let mut at = [[graph.number(0.0); 4]; 4];
        (0..size * size).map(|n| (n / size, n % size)).for_each(|(i, j)| at[i][j] = entry(i, j));
        Self { graph, size, at }
    }

    pub fn map(&self, entry: &dyn Fn(usize, usize) -> Expression<'g>) -> Self {
        Self::new(self.graph, self.size, entry)
    }

    pub fn entries(&self) -> &[Expression<'g>] {
        self.at.as_flattened()
    }

    pub fn pattern(&self) -> Pattern {
        self.at.map(|row| row.map(|entry| !entry.is_zero()))
    }

    /// The part in these rows and these columns, which are equally many.
    pub fn part(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::new(self.graph, rows.len(), &|i, j| self.at[rows[i]][columns[j]])
    }

    pub fn times(&self, other: &Self) -> Self {
        self.map(&|i, j| self.graph.sum(&mut (0..self.size).map(|k| self.at[i][k] * other.at[k][j])))
    }

    pub fn trace(&self) -> Expression<'g> {
        self.graph.sum(&mut (0..self.size).map(|i| self.at[i][i]))
    }

    /// Itself less a multiple of the identity.
    pub fn shifted(&self, by: Expression<'g>) -> Self {
        self.map(&|i, j| if i == j { self.at[i][i] - by } else { self.at[i][j] })
    }

    fn cofactor(&self, row: usize, column: usize) -> Expression<'g> {
        let without = |left_out: usize| (0..self.size).filter(|&k| k != left_out).collect::<Vec<_>>();
        self.part(&without(row), &without(column)).determinant() * if (row + column) % 2 == 1 { -1.0 } else { 1.0 }
    }

    pub fn determinant(&self) -> Expression<'g> {
        match self.size {
            0 => self.graph.number(1.0),
            size => self.graph.sum(&mut (0..size).map(|j| self.at[0][j] * self.cofactor(0, j))),
        }
    }

    pub fn adjugate(&self) -> Self {
        self.map(&|i, j| self.cofactor(j, i))
    }

    /// By Cramer's rule.
    pub fn inverse(&self) -> Self {
        let per_determinant = self.determinant().recip();
        self.map(&|i, j| self.cofactor(j, i) * per_determinant)
    }
}

/// The groups of variables that all drive each other. Each group is driven only by those before it, so in this order
/// the matrix is block triangular, and its eigenvalues are those of the blocks.
pub(super) fn blocks(pattern: Pattern, size: usize) -> Vec<Vec<usize>> {
    let mut reaches = pattern;
    (0..size).for_each(|i| reaches[i][i] = true);
    for [via, i, j] in (0..64).map(|n| [n / 16, n / 4 % 4, n % 4]) {
        reaches[i][j] |= reaches[i][via] && reaches[via][j];
    }
    let block = |i: usize| (0..size).filter(|&j| reaches[i][j] && reaches[j][i]).collect::<Vec<_>>();
    let reaching = |count: usize| (0..size).filter(move |&i| reaches[i].iter().filter(|&&is| is).count() == count);
    (1..=size).flat_map(reaching).filter(|&i| block(i)[0] == i).map(block).collect()
}

/// The variables that others drive. The rest are Riemann invariants already, and need no projection.
pub(crate) fn driven(pattern: Pattern) -> State<bool> {
    std::array::from_fn(|i| (0..4).any(|j| j != i && pattern[i][j]))
}
