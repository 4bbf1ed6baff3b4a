//! The lift of Frobenius at one end, by Newton's iteration on its expansion (Theorem 5.8; step 3 of Algorithm 8.1).
//!
//! φ(x, y) = (x^p, y^p) + s·ψ(P), where s ≡ 0 modulo p solves H(s) = f^σ(φ(x, y)) = 0. With D the degree of f and δ the
//! excess of P, both as orders of poles, H_l has a pole of order at most p·(D + l·δ). So for κ = 2p·(D + δ) the
//! iteration keeps s at weight κ − p·D or more, and H′(s) at weight 0 (Theorem 5.14 with Remark 5.15).

use super::certificate::Certificate;
use super::end::End;
use super::model::{Model, gradient};
use super::series::{Point, Series};
use crate::algebra::Poly;
use crate::arith::newton_precisions;
use crate::observer::Observer;

/// κ, at a point of multiplicity 1 in H: the pole of s deepens by this much with each digit.
pub fn growth(model: &Model, excess: usize, p: u64) -> u64 {
    (2 * p).saturating_mul((model.degree + excess) as u64)
}

/// Frobenius on an end. It is right to within κ of the top of the window.
pub struct LocalLift {
    pub s: Series,
    /// φ(x, y).
    pub image: Point,
    /// φ(dx/f_y), divided by dt.
    pub form: Series,
}

impl LocalLift {
    /// `point` is the expansion of (x, y) at `end`.
    pub fn new(
        model: &Model,
        f: &[Poly],
        certificate: &Certificate,
        (end, point): (&End, &Point),
        p: u64,
        observer: &mut Observer,
    ) -> Self {
        let ground = f[0].ring();
        let twisted = |rows: &[Poly]| -> Vec<Poly> {
            let row = |row: &Poly| {
                if row.is_zero() {
                    Poly::zero(ground)
                } else {
                    row.convert(ground).frobenius()
                }
            };
            rows.iter()
                .map(|r| end.extension.embed_poly(&row(r)))
                .collect()
        };
        let (f, partials) = (twisted(f), gradient(f).map(|partial| twisted(&partial)));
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
        let weight = (growth(model, certificate.excess, p) - p * model.degree as u64) as i64
            * end.point.scale as i64;
        Self::along(&f, &partials, &start, &direction, weight, observer)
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
        let (mut s, mut inverse) = (start[0].integer(0).with_floor(weight), start[0].integer(1));
        let mut image = Point::new(start.clone());
        for precision in newton_precisions(full.precision()) {
            let ring = full.with_precision(precision);
            let [start, direction] =
                [start, direction].map(|pair| pair.each_ref().map(|x| x.convert(&ring)));
            let image_at =
                |s: &Series| Point::new([0, 1].map(|v| &start[v] + &(&direction[v] * s)));
            (s, inverse) = (s.convert(&ring), inverse.convert(&ring));
            s = &s - &(&image_at(&s).evaluate(f).with_floor(weight) * &inverse);
            image = image_at(&s);
            let [along_x, along_y] = [0, 1].map(|v| &image.evaluate(&partials[v]) * &direction[v]);
            let slope = (&along_x + &along_y).with_floor(0);
            inverse = &inverse * &(&inverse.integer(2) - &(&slope * &inverse));
            observer.progress(f64::from(precision) / f64::from(full.precision()));
        }
        // On the curve dx = f_y·ω and dy = −f_x·ω, so ψ(P_2)·dφ(x) − ψ(P_1)·dφ(y) is H′(s)·φ(ω).
        let [dx, dy] = image.coordinates().map(Series::derivative);
        let form = &(&(&direction[1] * &dx) - &(&direction[0] * &dy)) * &inverse;
        Self { s, image, form }
    }
}
