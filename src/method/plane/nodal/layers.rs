//! Forms in x, y and z as rows of a matrix.
//!
//! The coefficient of x^(t−j)·y^j times a power of z has the place t(t + 1)/2 + j, whatever the degree of the form:
//! so a row is a stack of layers, the t-th a binary form of degree t, and multiplying by z only pads it.

use crate::algebra::Matrix;
use crate::algebra::exact::ExactPolynomial;
use crate::arith::{Ring, pieces};

/// The place at which layer `t` begins.
pub fn start(t: usize) -> usize {
    t * (t + 1) / 2
}

/// The number of monomials of this degree.
pub fn dimension(degree: usize) -> usize {
    start(degree + 1)
}

/// The exponents of x and y in each place of a form.
pub fn exponents(degree: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..=degree).flat_map(|t| (0..=t).map(move |j| [t - j, j]))
}

/// `form` times each monomial of degree `degree`, as forms of degree `total`.
pub fn multiples(form: &ExactPolynomial, ring: &Ring, degree: usize, total: usize) -> Matrix {
    let mut rows = Matrix::zero(ring, dimension(degree), dimension(total));
    for (monomial, c) in &form.terms {
        let c = c.to_ring(ring);
        let [a, b] = [0, 1].map(|v| monomial[v] as usize);
        for (row, [i, j]) in exponents(degree).enumerate() {
            rows.set(row, start(a + b + i + j) + b + j, &c);
        }
    }
    rows
}

/// The same rows with `degree` for their top layer: padded, or cut.
pub fn resized(forms: &Matrix, degree: usize) -> Matrix {
    let ring = forms.ring();
    let columns = dimension(degree);
    let [old, new] = [forms.columns(), columns].map(|len| len * ring.width());
    Matrix::new(
        ring,
        forms.rows(),
        columns,
        pieces(forms.words(), old, 0..old.min(new), new),
    )
}

/// The rows of several matrices.
pub fn stacked(blocks: &[Matrix]) -> Matrix {
    let words = blocks.iter().flat_map(Matrix::words).copied().collect();
    Matrix::new(
        blocks[0].ring(),
        blocks.iter().map(Matrix::rows).sum(),
        blocks[0].columns(),
        words,
    )
}

pub fn times_integer(forms: &Matrix, factor: i64) -> Matrix {
    forms.scale(&forms.ring().int(factor))
}

/// A_x + B_y + C_z, for rows with layers up to `top` that stand for forms of degree `degree`, which may be less.
pub fn divergence([a, b, c]: [&Matrix; 3], top: usize, degree: i64) -> Matrix {
    let ring = a.ring();
    let width = ring.width();
    let weighted = |forms: &Matrix, exponent: &dyn Fn(i64, i64) -> i64| {
        let factors: Vec<u32> = exponents(top)
            .flat_map(|[i, j]| ring.base().int(exponent(i as i64, j as i64)))
            .collect();
        forms.with_words(ring.scale_runs(forms.words(), &factors.repeat(forms.rows())))
    };
    let a = weighted(a, &|i, _| i);
    let b = weighted(b, &|_, j| j);
    let mut sum = weighted(c, &|i, j| degree - i - j);
    for row in 0..sum.rows() {
        for t in 1..=top {
            let target = &mut sum.row_mut(row)[start(t - 1) * width..];
            ring.add_assign(target, &a.row(row)[start(t) * width..][..t * width]);
            ring.add_assign(target, &b.row(row)[(start(t) + 1) * width..][..t * width]);
        }
    }
    sum
}
