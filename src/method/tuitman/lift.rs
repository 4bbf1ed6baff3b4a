//! The lift of Frobenius with x → x^p (Theorem 2.9), applied to forms.
//!
//! Above infinity the cover is A⊗Z_q\[\[t\]\], for t = 1/x and an étale algebra A. There the lift is Frobenius on A and
//! t → t^p. So a form is expanded in A, twisted, and written in the basis again through the constant functions, which
//! solve the connection. By Proposition 2.16 enough terms of that series give the poles at the branch points.

use super::bounds::Bounds;
use super::model::Model;
use crate::algebra::{FractionRadix, Matrix, Poly, PolyMatrix, power_by_squaring};
use crate::arith::{Ring, Spectrum, Transform};
use crate::error::{Error, Result};
use crate::observer::Observer;

/// One entry f of a form f·b·dx/r: `polynomial` + Σ w_ℓ/r^ℓ.
pub struct Image {
    pub polynomial: Poly,
    /// w_1, w_2, …, with ρ coefficients each.
    pub poles: Vec<u32>,
}

pub struct FrobeniusLift<'a> {
    model: &'a Model,
    bounds: Bounds,
    /// Z_q/p^K.
    ring: Ring,
    /// The terms of a series in t^p.
    short_len: usize,
    /// B/r̃, and Frobenius on A.
    expansions: PolyMatrix,
    on_fibre: PolyMatrix,
    /// r̃·B⁻¹, by the residue of the exponent modulo p, then by entry.
    constants: Vec<u32>,
    transform: Transform,
    radix: FractionRadix,
}

impl<'a> FrobeniusLift<'a> {
    pub fn new(model: &'a Model, bounds: &Bounds, observer: &mut Observer) -> Result<Self> {
        let (p, rank) = (bounds.shape.p as usize, bounds.shape.rank);
        let [fine, ring] = [bounds.series_digits(), bounds.terms].map(|digits| model.ring().with_precision(digits));
        let (len, width) = (bounds.series_len() as usize, ring.width());
        let short_len = len.div_ceil(p);
        let too_large = || Error::limit("The series of Frobenius is too long. Try a smaller prime or precision.");
        let transform = Transform::new(&ring, 2 * short_len - 1, rank * short_len).ok_or_else(too_large)?;
        let radix =
            FractionRadix::new(&model.branch_locus.convert(&ring), bounds.pole_order() + 1).ok_or_else(too_large)?;

        let (connection, mut constants) =
            (model.connection_at_infinity(&fine), vec![0; p * rank * rank * short_len * width]);
        let mut pending = Vec::new();
        connection.twisted(&connection.denominator.derivative()).solve(0, len, observer, |k, term| {
            pending.extend_from_slice(term);
            if (k + 1) % TERMS_PER_CONVERSION == 0 || k + 1 == len {
                let terms = ring.convert(&fine, &std::mem::take(&mut pending));
                for (k, term) in (k - k % TERMS_PER_CONVERSION..).zip(terms.chunks_exact(rank * rank * width)) {
                    let targets =
                        constants[(k % p * rank * rank * short_len + k / p) * width..].chunks_mut(short_len * width);
                    targets
                        .zip(term.chunks_exact(width))
                        .for_each(|(target, entry)| target[..width].copy_from_slice(entry));
                }
            }
        })?;
        let on_fibre = frobenius_on_fibre(&model.fibre.convert(&ring), p)?;
        let on_fibre = PolyMatrix::from_fn(&ring, rank, rank, |i, j| Poly::constant(&ring, &on_fibre[(i, j)]));
        let expansions = model.expansions(&fine, short_len)?.convert(&ring);
        Ok(Self { model, bounds: *bounds, ring, short_len, expansions, on_fibre, constants, transform, radix })
    }

    /// p^shift times the images of some normal forms, over `target`: D entries for each, with zeros for the first
    /// `skipped`. The multiples of b_0 = 1 reduce to multiples of it, so leaving them out changes no other entry.
    pub fn apply(&self, forms: &Matrix, skipped: usize, target: &Ring, observer: &mut Observer) -> Result<Vec<Image>> {
        let (ring, width, shape, weights) = (&self.ring, self.ring.width(), self.bounds.shape, &self.model.weights);
        let (p, rank, rho, top) = (shape.p as usize, shape.rank, shape.branch_points, shape.top_weight);
        // A form is t^(1−δ)·s·(b/x^δ)·dx/x, where s = ũ/r̃ has no pole.
        let forms = forms.convert(ring);
        let entry = |form: usize, i: usize| {
            let reversed = Poly::new(ring, &forms.row(form)[i * rho * width..][..rho * width]).reversed(rho);
            reversed.shifted(top - weights[i]).slice(1..usize::MAX)
        };
        let expanded =
            PolyMatrix::from_fn(ring, forms.rows(), rank, entry).mul_range(&self.expansions, 0..self.short_len);
        let twisted = expanded.map(Poly::frobenius) * &self.on_fibre;
        let spectra: Vec<Spectrum> =
            twisted.entries().iter().map(|entry| self.transform.forward(entry.words())).collect();

        let mut series = vec![vec![0; p * self.short_len * width]; spectra.len()];
        for (class, constants) in self.constants.chunks_exact(rank * rank * self.short_len * width).enumerate() {
            let wanted =
                constants.chunks_exact(self.short_len * width).enumerate().filter(|(k, _)| k % rank >= skipped);
            let constants: Vec<Spectrum> = wanted.map(|(_, entry)| self.transform.forward(entry)).collect();
            for (index, series) in series.iter_mut().enumerate().filter(|(index, _)| index % rank >= skipped) {
                let pairs = spectra[index - index % rank..]
                    .iter()
                    .zip(constants[index % rank - skipped..].iter().step_by(rank - skipped));
                let terms = self.transform.sum_of_products(pairs, 0..self.short_len);
                for (target, term) in series[class * width..].chunks_mut(p * width).zip(terms.chunks_exact(width)) {
                    target.iter_mut().zip(term).for_each(|(limb, x)| *limb = *x);
                }
            }
            observer.progress(0.3 * class as f64 / p as f64);
        }

        let (count, scale) =
            (series.len(), |array: &[u32]| target.times_p_power(&target.convert(ring, array), 1 + self.bounds.shift));
        let split = |(index, mut series): (usize, Vec<u32>)| {
            let (polynomial_len, digit) = (rho + p * (top - 1) - weights[index % rank], rho * width);
            if index % rank < skipped {
                return Ok(Image {
                    polynomial: Poly::zero(target),
                    poles: vec![0; self.bounds.pole_order() * rho * target.width()],
                });
            }
            series.truncate(polynomial_len * width + (self.bounds.pole_order() + 1) * digit);
            let mut poles = self.radix.digits(series.split_off(polynomial_len * width));
            if !ring.is_zero(&poles.split_off(self.bounds.pole_order() * digit)) {
                return Err(Error::internal("Frobenius has a deeper pole than its bound allows"));
            }
            observer.progress(0.3 + 0.7 * index as f64 / count as f64);
            Ok(Image { polynomial: Poly::new(target, scale(&series)).reversed(polynomial_len), poles: scale(&poles) })
        };
        series.into_iter().enumerate().map(split).collect()
    }
}

/// Terms of the solution that are reduced modulo p^K together.
const TERMS_PER_CONVERSION: usize = 256;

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
    let p_th_powers = |rows: &Matrix| power_by_squaring(rows, p, row_by_row).expect("p is positive");
    let teichmuller = (1..ring.precision()).fold(Matrix::identity(ring, rank), |rows, _| p_th_powers(&rows));
    let inverse =
        teichmuller.frobenius().inverse().ok_or_else(|| Error::internal("the fibre above infinity is not étale"))?;
    Ok(inverse * &p_th_powers(&teichmuller))
}
