//! The lift of Frobenius with x → x^p (Theorem 2.9), applied to forms.
//!
//! Above infinity the cover is A⊗Z_q\[\[t\]\], for t = 1/x and an étale algebra A. There the lift is Frobenius on A and
//! t → t^p, so the image of a form ω is dP, for P = Frobenius(∫ω). The constant functions, which solve the connection,
//! write r^L·P in the basis b, as polynomials H plus a tail in t. By Proposition 2.16 the image is u·b·dx/r^(L+1) with
//! u a polynomial, so less d(H·b/r^L) its numerator is short. It is read from the tail, and H is never formed.

use super::bounds::Bounds;
use super::model::{Bundle, Model};
use crate::algebra::{Matrix, Poly, PolyMatrix, power_by_squaring};
use crate::arith::{LinearMap, split_valuation};
use crate::error::{Error, Result};
use crate::method::shared::connection::entry_series;
use crate::observer::Observer;

/// For each normal form, a row w such that w·b·dx/r^(L+1) is in the class of p^shift times its image.
pub fn images(
    model: &Model,
    bundle: &Bundle,
    bounds: &Bounds,
    forms: &Matrix,
    observer: &mut Observer,
) -> Result<PolyMatrix> {
    let constants = Constants::new(model, bundle, bounds, observer)?;
    let primitives = primitives(model, bundle, bounds, forms)?;
    let tails = tails(bundle, bounds, &constants, &primitives, forms.rows());
    numerators(bundle, bounds, &tails)
}

/// For each of `count` forms, a row with the tail of r^L·P, times the power of x that makes it a polynomial.
fn tails(
    bundle: &Bundle,
    bounds: &Bounds,
    constants: &Constants,
    primitives: &[u32],
    count: usize,
) -> PolyMatrix {
    let ring = bundle.ring();
    let rank = bundle.weights.len();
    let len = bounds.tail_len();
    let primitives = LinearMap::new(ring, primitives, count);
    let mut terms = Vec::new();
    for back in 0..len {
        terms.extend(primitives.apply(&constants.every_pth(back)));
    }
    PolyMatrix::from_fn(ring, count, rank, |form, i| {
        let by_weight = entry_series(ring, &terms, rank * count, i * count + form);
        by_weight
            .shifted(bounds.shape.top_weight - bundle.weights[i])
            .slice(0..len)
    })
}

/// The polynomial part of the numerator of d(tail/r^L). The ρ terms below it must vanish (Proposition 2.16).
fn numerators(bundle: &Bundle, bounds: &Bounds, tails: &PolyMatrix) -> Result<PolyMatrix> {
    let r = &bundle.branch_locus;
    let len = bounds.tail_len();
    // The tails are multiplied by x^len, and so these by x^(len+1).
    let factor = r.scale_int(len as i64)
        + &r.derivative()
            .scale_int(bounds.pole_order() as i64)
            .shifted(1);
    let from_coefficients = tails.map(|f| f.derivative().shifted(1) * r - &(f * &factor));
    let from_basis = (tails * &bundle.connection).map(|f| f.shifted(1));
    let numerators = from_coefficients + &from_basis;

    let negative_degrees = len + 1 - r.degree()..len + 1;
    if numerators
        .entries()
        .iter()
        .any(|f| !f.slice(negative_degrees.clone()).is_zero())
    {
        return Err(Error::internal(
            "Frobenius has a deeper pole than its bound allows",
        ));
    }
    Ok(numerators.map(|f| f.slice(len + 1..f.len())))
}

/// p^shift·P for each form, as a column: its coordinates in A, at t^(pj) for j = 1 − δ, 2 − δ, ….
fn primitives(model: &Model, bundle: &Bundle, bounds: &Bounds, forms: &Matrix) -> Result<Vec<u32>> {
    let ring = bundle.ring();
    let base = ring.base();
    let shape = bounds.shape;
    let len = bounds.primitive_len();

    // A form is −t^(1−δ)·s·(b/x^δ)·dt/t, where s = ũ/r̃ has no pole.
    let forms = forms.convert(ring);
    let entry_words = shape.branch_points * ring.width();
    let in_t = PolyMatrix::from_fn(ring, forms.rows(), shape.rank, |form, i| {
        let u = Poly::new(ring, &forms.row(form)[i * entry_words..][..entry_words]);
        let shifted = u
            .reversed(shape.branch_points)
            .shifted(shape.top_weight - model.weights[i]);
        shifted.slice(1..shifted.len())
    });
    let expansions = model.expansions(&ring.with_precision(bounds.series_digits()), len)?;
    let twisted = in_t
        .mul_range(&expansions.convert(ring), 0..len)
        .map(Poly::frobenius)
        .transposed();
    let on_fibre = frobenius_on_fibre(&model.fibre.convert(ring), shape.p as usize)?
        .block(0..shape.rank, bundle.entries.first()..shape.rank)
        .transposed();

    let mut words = Vec::new();
    for (k, j) in (0..len).zip(1 - shape.top_weight as i64..) {
        // The term with j = 0 is the residue, which is zero.
        let divisor = if j == 0 { 1 } else { -j };
        let (valuation, unit) = split_valuation(divisor, shape.p);
        let reciprocal = base.inverse(&base.int(unit)).expect("it is prime to p");
        let factor = base.times_p_power(&reciprocal, bounds.shift - valuation);
        words.extend(base.scale((&on_fibre * &twisted.coefficient(k)).words(), &factor));
    }
    Ok(words)
}

/// The terms of r̃^L·B⁻¹ that reach the tail: counting back from the last, the first few of every p.
struct Constants {
    p: usize,
    rank: usize,
    width: usize,
    /// How many of every p are kept, and how many such runs there are.
    run: usize,
    runs: usize,
    words: Vec<u32>,
}

impl Constants {
    fn new(
        model: &Model,
        bundle: &Bundle,
        bounds: &Bounds,
        observer: &mut Observer,
    ) -> Result<Self> {
        let len = usize::try_from(bounds.series_len()).map_err(|_| {
            Error::limit("The series of Frobenius is too long. Try a smaller prime or precision.")
        })?;
        let ring = bundle.ring();
        let p = bounds.shape.p as usize;
        let rank = bundle.weights.len();
        let run = bounds.tail_len().min(p);
        let runs = bounds.primitive_len();
        let term_words = rank * rank * ring.width();

        let fine = ring.with_precision(bounds.series_digits());
        let connection = model
            .connection_at_infinity(&fine, bundle.entries)
            .twisted_by_denominator(bounds.pole_order() as i64);
        let mut words = vec![0; runs * run * term_words];
        connection.solve(0, len, observer, |k, term| {
            let back = len - 1 - k;
            if back % p < run {
                let place = back / p * run + back % p;
                words[place * term_words..][..term_words]
                    .copy_from_slice(&ring.convert(&fine, term));
            }
        })?;
        Ok(Self {
            p,
            rank,
            width: ring.width(),
            run,
            runs,
            words,
        })
    }

    /// For each b_i, its coefficient in each constant function, at `back`, `back` + p, … terms before the last.
    fn every_pth(&self, back: usize) -> Vec<u32> {
        let Self {
            p,
            rank,
            width,
            run,
            runs,
            ..
        } = *self;
        let first = back / p * run + back % p;
        let terms = self
            .words
            .chunks_exact(rank * rank * width)
            .skip(first)
            .step_by(run);
        let mut rows = vec![0; rank * runs * rank * width];
        for (k, term) in terms.enumerate() {
            for (place, entry) in term.chunks_exact(width).enumerate() {
                let (function, i) = (place / rank, place % rank);
                rows[((i * runs + k) * rank + function) * width..][..width].copy_from_slice(entry);
            }
        }
        rows
    }
}

/// The images of the basis of an étale algebra under its Frobenius, as rows.
///
/// Modulo p^K the p^(K−1)-th powers of the basis are Teichmüller elements and again a basis, and Frobenius raises
/// them to the power p.
fn frobenius_on_fibre(table: &Matrix, p: usize) -> Result<Matrix> {
    let ring = table.ring();
    let rank = table.columns();
    let by_left_factor = Matrix::new(ring, rank, rank * rank, table.words().to_vec());
    let row_by_row = |a: &Matrix, b: &Matrix| {
        let multiplications = a * &by_left_factor;
        b.with_words(ring.matrix_product((1, rank, rank), b.words(), multiplications.words()))
    };
    let p_th_powers =
        |rows: &Matrix| power_by_squaring(rows, p, row_by_row).expect("p is positive");

    let mut teichmuller = Matrix::identity(ring, rank);
    for _ in 1..ring.precision() {
        teichmuller = p_th_powers(&teichmuller);
    }
    let inverse = teichmuller
        .frobenius()
        .inverse()
        .ok_or_else(|| Error::internal("the fibre above infinity is not étale"))?;
    Ok(inverse * &p_th_powers(&teichmuller))
}
