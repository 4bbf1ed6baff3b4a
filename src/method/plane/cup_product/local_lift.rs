//! The lift of Frobenius at one end, by Newton's iteration on its expansion (Theorem 5.8; step 3 of Algorithm 8.1).
//!
//! φ(x, y) = (x^p, y^p) + s·ψ(P), where s ≡ 0 modulo p solves H(s) = f^σ(φ(x, y)) = 0. With D the degree of f and δ the
//! excess of P, both as orders of poles, H_l has a pole of order at most p·(D + l·δ). So for κ = 2p·(D + δ) the
//! iteration keeps s at weight κ − p·D or more, and H′(s) at weight 0 (Theorem 5.14 with Remark 5.15).

use super::bounds::growth;
use super::certificate::Certificate;
use super::end::End;
use super::model::{Model, gradient};
use super::series::{Expansion, Point, Series};
use crate::algebra::Poly;
use crate::arith::newton_precisions;
use crate::observer::Observer;

/// Frobenius on an end. It is right to within κ of the top of the window.
pub struct LocalLift {
    pub s: Series,
    /// φ(x, y) and φ(dx/f_y).
    pub image: Expansion,
}

impl LocalLift {
    /// `point` is the expansion of (x, y) at `end`.
    pub fn new(
        model: &Model,
        f: &[Poly],
        certificate: &Certificate,
        end: &End,
        point: &Point,
        p: u64,
        observer: &mut Observer,
    ) -> Self {
        let twisted = |rows: &[Poly]| twisted_at(end, rows);
        let partials = gradient(f).map(|partial| twisted(&partial));
        let start = point
            .coordinates()
            .map(|coordinate| coordinate.pow(p as usize));
        let direction = {
            let mut powers = Point::new(start.clone());
            certificate
                .p
                .each_ref()
                .map(|component| powers.evaluate(&twisted(component)))
        };
        let unit_weight = growth(model, certificate.excess, p) - p * model.degree as u64;
        let weight = unit_weight as i64 * end.point.scale as i64;
        Self::along(&twisted(f), &partials, &start, &direction, weight, observer)
    }

    /// The point `start` + s·`direction` on f = 0, where s has at least this `weight`.
    pub fn along(
        f: &[Poly],
        partials: &[Vec<Poly>; 2],
        start: &[Series; 2],
        direction: &[Series; 2],
        weight: i64,
        observer: &mut Observer,
    ) -> Self {
        let full = start[0].ring();
        let mut s = start[0].integer(0).with_floor(weight);
        // 1/H′(s).
        let mut inverse = start[0].integer(1);
        let mut image = Point::new(start.clone());
        for precision in newton_precisions(full.precision()) {
            let ring = full.with_precision(precision);
            let start = start.each_ref().map(|coordinate| coordinate.convert(&ring));
            let direction = direction
                .each_ref()
                .map(|coordinate| coordinate.convert(&ring));
            let image_at =
                |s: &Series| Point::new([0, 1].map(|v| &start[v] + &(&direction[v] * s)));
            s = s.convert(&ring);
            inverse = inverse.convert(&ring);

            let value = image_at(&s).evaluate(f).with_floor(weight);
            s = &s - &(&value * &inverse);
            image = image_at(&s);
            let [along_x, along_y] = [0, 1].map(|v| &image.evaluate(&partials[v]) * &direction[v]);
            let slope = (&along_x + &along_y).with_floor(0);
            inverse = &inverse * &(&inverse.integer(2) - &(&slope * &inverse));
            observer.done(precision as usize, full.precision() as usize);
        }
        // On the curve dx = f_y·ω and dy = −f_x·ω, so ψ(P_2)·dφ(x) − ψ(P_1)·dφ(y) is H′(s)·φ(ω).
        let [dx, dy] = image.coordinates().map(Series::derivative);
        let form = &(&(&direction[1] * &dx) - &(&direction[0] * &dy)) * &inverse;
        Self {
            s,
            image: Expansion { point: image, form },
        }
    }
}

/// A polynomial over Z_q or F_q with σ applied to its coefficients, over the ring of an end.
fn twisted_at(end: &End, rows: &[Poly]) -> Vec<Poly> {
    let extension = &end.extension;
    let twisted = |row: &Poly| {
        if row.is_zero() {
            return Poly::zero(&extension.ring);
        }
        extension.embed_poly(&row.convert(extension.ground()).frobenius())
    };
    rows.iter().map(twisted).collect()
}
