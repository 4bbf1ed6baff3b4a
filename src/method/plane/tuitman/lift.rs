//! The lift of Frobenius with x → x^p (Theorem 2.9), applied to forms.
//!
//! Above infinity the cover is A⊗Z_q\[\[t\]\], for t = 1/x and an étale algebra A. There the lift is Frobenius on A and
//! t → t^p, so the image of a form ω is dP, for P = Frobenius(∫ω). The constant functions, which solve the connection,
//! write r^L·P in the basis b, as polynomials H plus a tail in t. By Proposition 2.16 the image is u·b·dx/r^(L+1) with
//! u a polynomial, so less d(H·b/r^L) its numerator is short. It is read from the tail, and H is never formed.

use super::bounds::Bounds;
use super::model::{Bundle, Model};
use crate::algebra::{Matrix, Poly, PolyMatrix, power_by_squaring};
use crate::arith::{LinearMap, pieces, split_valuation};
use crate::error::{Error, Result};
use crate::observer::Observer;

/// For each normal form, a row w such that w·b·dx/r^(L+1) is in the class of p^shift times its image.
pub fn images(
    model: &Model,
    bundle: &Bundle,
    bounds: &Bounds,
    forms: &Matrix,
    observer: &mut Observer,
) -> Result<PolyMatrix> {
    let (r, ring, order) = (
        &bundle.branch_locus,
        bundle.branch_locus.ring(),
        bounds.pole_order() as i64,
    );
    let (rank, width, rho, top) = (
        bundle.weights.len(),
        ring.width(),
        r.degree(),
        bounds.shape.top_weight,
    );
    let constants = Constants::new(model, bundle, bounds, observer)?;
    let primitives = LinearMap::new(
        ring,
        &primitives(model, bundle, bounds, forms)?,
        forms.rows(),
    );
    let span = bounds.tail_len();
    let terms: Vec<u32> = (0..span)
        .flat_map(|back| primitives.apply(&constants.every_pth(back)))
        .collect();

    // x^span times the tail, and x^(span+1) times the numerator of its derivative.
    let tail = PolyMatrix::from_fn(ring, forms.rows(), rank, |form, i| {
        let start = (i * forms.rows() + form) * width;
        let by_weight = pieces(
            &terms,
            rank * forms.rows() * width,
            start..start + width,
            width,
        );
        Poly::new(ring, by_weight)
            .shifted(top - bundle.weights[i])
            .slice(0..span)
    });
    let factor = r.scale_int(span as i64) + &r.derivative().scale_int(order).shifted(1);
    let numerators = tail.map(|f| f.derivative().shifted(1) * r - &(f * &factor))
        + &(&tail * &bundle.connection).map(|f| f.shifted(1));
    if numerators
        .entries()
        .iter()
        .any(|f| !f.slice(span + 1 - rho..span + 1).is_zero())
    {
        return Err(Error::internal(
            "Frobenius has a deeper pole than its bound allows",
        ));
    }
    Ok(numerators.map(|f| f.slice(span + 1..usize::MAX)))
}

/// p^shift·P for each form, as a column: its coordinates in A, at t^(pj) for j = 1 − δ, 2 − δ, ….
fn primitives(model: &Model, bundle: &Bundle, bounds: &Bounds, forms: &Matrix) -> Result<Vec<u32>> {
    let (ring, shape, len) = (
        bundle.branch_locus.ring(),
        bounds.shape,
        bounds.primitive_len(),
    );
    let (rank, rho, width, forms) = (
        shape.rank,
        shape.branch_points,
        ring.width(),
        forms.convert(ring),
    );
    // A form is −t^(1−δ)·s·(b/x^δ)·dt/t, where s = ũ/r̃ has no pole.
    let entry = |form: usize, i: usize| {
        let reversed =
            Poly::new(ring, &forms.row(form)[i * rho * width..][..rho * width]).reversed(rho);
        reversed
            .shifted(shape.top_weight - model.weights[i])
            .slice(1..usize::MAX)
    };
    let expansions = model
        .expansions(&ring.with_precision(bounds.series_digits()), len)?
        .convert(ring);
    let expanded =
        PolyMatrix::from_fn(ring, forms.rows(), rank, entry).mul_range(&expansions, 0..len);
    let on_fibre = frobenius_on_fibre(&model.fibre.convert(ring), shape.p as usize)?;
    let on_fibre = on_fibre.block(0..rank, bundle.skipped..rank).transposed();
    let (base, twisted) = (ring.base(), expanded.map(Poly::frobenius).transposed());
    let integrated = |(k, j): (usize, i64)| {
        // The term with j = 0 is the residue, which is zero.
        let (valuation, unit) = split_valuation(if j == 0 { 1 } else { -j }, shape.p);
        let reciprocal = base.inverse(&base.int(unit)).expect("it is prime to p");
        let factor = base.times_p_power(&reciprocal, bounds.shift - valuation);
        base.scale((&on_fibre * &twisted.coefficient(k)).words(), &factor)
    };
    Ok((0..len)
        .zip(1 - shape.top_weight as i64..)
        .flat_map(integrated)
        .collect())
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
        let too_large = |_| {
            Error::limit("The series of Frobenius is too long. Try a smaller prime or precision.")
        };
        let (len, p) = (
            usize::try_from(bounds.series_len()).map_err(too_large)?,
            bounds.shape.p as usize,
        );
        let (ring, rank) = (bundle.branch_locus.ring(), bundle.weights.len());
        let (fine, area) = (
            ring.with_precision(bounds.series_digits()),
            rank * rank * ring.width(),
        );
        let (run, runs) = (bounds.tail_len().min(p), bounds.primitive_len());
        let (connection, mut words) = (
            model.connection_at_infinity(&fine, bundle.skipped),
            vec![0; runs * run * area],
        );
        let slope = connection
            .denominator
            .derivative()
            .scale_int(bounds.pole_order() as i64);
        connection
            .twisted(&slope)
            .solve(0, len, observer, |k, term| {
                let back = len - 1 - k;
                if back % p < run {
                    words[(back / p * run + back % p) * area..][..area]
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
        let (area, mut rows) = (rank * rank * width, vec![0; rank * runs * rank * width]);
        let terms = self
            .words
            .chunks_exact(area)
            .skip(back / p * run + back % p)
            .step_by(run);
        for (k, term) in terms.enumerate() {
            for (place, entry) in term.chunks_exact(width).enumerate() {
                rows[((place % rank * runs + k) * rank + place / rank) * width..][..width]
                    .copy_from_slice(entry);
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
    let (ring, rank) = (table.ring(), table.columns());
    let by_left_factor = Matrix::new(ring, rank, rank * rank, table.words().to_vec());
    let row_by_row = |a: &Matrix, b: &Matrix| {
        b.with_words(ring.matrix_product((1, rank, rank), b.words(), (a * &by_left_factor).words()))
    };
    let p_th_powers =
        |rows: &Matrix| power_by_squaring(rows, p, row_by_row).expect("p is positive");
    let teichmuller =
        (1..ring.precision()).fold(Matrix::identity(ring, rank), |rows, _| p_th_powers(&rows));
    let inverse = teichmuller
        .frobenius()
        .inverse()
        .ok_or_else(|| Error::internal("the fibre above infinity is not étale"))?;
    Ok(inverse * &p_th_powers(&teichmuller))
}
