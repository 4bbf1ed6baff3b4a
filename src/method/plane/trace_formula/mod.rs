//! Harvey's trace formula, which needs no lift with any property and works in every characteristic.
//!
//! Harvey, Computing zeta functions of arithmetic schemes, Theorem 3.1: the zeros of F on the torus over F_(q^r) number
//! (q^r − 1)²·Σ α_s·tr(A_s^(nr)) modulo p^λ, where A_s multiplies by F^(s(p−1)) and keeps every p-th coefficient. As in
//! Kyng, Computing zeta functions of algebraic curves using Harvey's trace formula, A_s acts on the lattice points of s
//! times the Newton polygon, and the count is corrected at the singular points and off the torus.

mod polygon;

use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, binomial};
use polygon::NewtonPolygon;

use crate::algebra::{Bivariate, Matrix, integer_poly, power_by_squaring};
use crate::arith::{Element, Ring};
use crate::error::{Error, Result};
use crate::method::shared::cost::RingCosts;
use crate::method::shared::{Cost, Job, Plan, Yield};
use crate::observer::Observer;
use crate::variety::Curve;
use crate::zeta::{WeilShape, complete_by_symmetry, from_power_sums};

const SOURCE: &str = "Harvey, Computing zeta functions of arithmetic schemes, section 3";

/// λ and τ for the count over one extension.
#[derive(Clone, Copy)]
struct Digits {
    digits: u32,
    terms: u32,
}

impl Digits {
    /// p^λ exceeds the length 4g·q^(r/2) of Weil's interval, and τ·(p − 1)·n·r ≥ λ.
    fn new(shape: &WeilShape, r: usize, p: u64) -> Self {
        let length = (shape.bound(&shape.degree().into(), r) * 2u32)
            .into_parts()
            .1;
        let digits = (1..)
            .find(|&digits| shape.field.p.pow(digits) > length)
            .unwrap_or(u32::MAX);
        Self {
            digits,
            terms: u64::from(digits)
                .div_ceil((p - 1).saturating_mul((r * shape.field.degree()) as u64))
                as u32,
        }
    }

    /// The greatest s.
    fn top(self) -> usize {
        (self.digits + self.terms - 1) as usize
    }

    /// The α_s: the coefficients of a polynomial that is 1 modulo z^τ and 0 modulo (1 − z)^λ.
    fn weights(self) -> Vec<BigInt> {
        let lambda = BigInt::from(self.digits);
        let power: Vec<_> = (0..=self.digits)
            .map(|i| binomial(lambda.clone(), i.into()) * (1 - 2 * (i as i32 % 2)))
            .collect();
        integer_poly::mul(
            &power,
            &(0..self.terms)
                .map(|t| binomial(&lambda + t - 1, t.into()))
                .collect::<Vec<_>>(),
        )
    }
}

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let (curve, p, shape) = (job.curve()?, job.word_prime()?, job.variety.shape());
    if curve.genus == 0 {
        return Err("it needs a curve of positive genus".into());
    }
    let polygon = NewtonPolygon::new(&curve.projective.without_multiples_of(&curve.field.p));
    let last = Digits::new(&shape, curve.genus, p);
    let (costs, norms) = (
        RingCosts::new(job.field, last.digits),
        2.0 * (job.field.degree() as f64).log2(),
    );
    let term = |s: usize| {
        let size = polygon.approximate_count(s);
        let products = costs.matrix_product(size, size, size)
            * ((curve.genus - 1) as f64 / 2.0 + norms)
            + Cost::seconds(size * size * (curve.genus + 4) as f64 * 5e-9);
        (costs.product(polygon.box_area() * (s as f64 * p as f64).powi(2)) + products)
            .holding(5.0 * size * size * costs.element_bytes())
    };
    let cost = (1..=last.top()).map(term).sum::<Cost>() + term(1);
    Ok(Plan::without_matrix(cost, move |observer| {
        let digits: Vec<_> = (1..=curve.genus)
            .map(|r| Digits::new(&shape, r, p))
            .collect();
        let ring = Ring::new(&curve.field, last.digits);
        let traces = traces(curve, &ring, &polygon, &digits, observer);
        let sums = (1..)
            .zip(&digits)
            .zip(traces)
            .map(|((r, &digits), traces)| power_sum(curve, &shape, &ring, r, digits, &traces));
        let sums = sums.collect::<Result<Vec<_>>>()?;
        let text = "Each count is known modulo a power of p that exceeds the length of Weil's interval, and so exactly. The points off the torus are added, and each singular point is replaced by the places above it. What is left are the power sums of the inverse roots.";
        let formulas = (1..)
            .zip(&sums)
            .take(8)
            .map(|(r, sum)| format!("s_{r} = {sum}"))
            .collect();
        observer.step(
            "The corrections",
            text,
            formulas,
            "Kyng, Computing zeta functions of algebraic curves using Harvey's trace formula",
        );
        let polynomial =
            from_power_sums(&sums).and_then(|known| complete_by_symmetry(&shape, &known).pop());
        Ok(Yield::Polynomial(polynomial.ok_or_else(|| {
            Error::internal("no Weil polynomial has the counts of the trace formula")
        })?)
        .into())
    }))
}

/// For each r, the traces of the A_s^(nr) for s = 0, 1, …, as far as its digits need.
fn traces(
    curve: &Curve,
    ring: &Ring,
    polygon: &NewtonPolygon,
    digits: &[Digits],
    observer: &mut Observer,
) -> Vec<Vec<Element>> {
    let (p, top) = (
        usize::try_from(ring.p()).unwrap_or(usize::MAX),
        digits.iter().map(|digits| digits.top()).max().unwrap_or(0),
    );
    let text = format!(
        "Summing a power of the equation over the torus detects its zeros modulo a power of p. The sums are traces of {top} matrices, the largest of size {}, whose entries are coefficients of powers of the equation.",
        polygon.lattice_points(top).len()
    );
    observer.step(
        "The trace formula",
        text,
        vec![format!(
            "N_r ≡ (q^r - 1)^2*(α_0 + α_1*tr(A_1^(n*r)) + ... + α_{top}*tr(A_{top}^(n*r)))"
        )],
        SOURCE,
    );
    observer.stage("Taking traces");

    let equation = Bivariate::from_exact(ring, &curve.projective.without_multiples_of(ring.p()));
    let step = power_by_squaring(&equation, p - 1, |a, b| a * b).expect("p is at least 2");
    let (mut traces, mut power) = (vec![vec![ring.one()]; digits.len()], step.clone());
    for s in 1..=top {
        if s > 1 {
            power = power * &step;
        }
        let points = polygon.lattice_points(s);
        let entry = |u: usize, v: usize| {
            let [i, j] = [0, 1].map(|axis| (p * points[v][axis]).checked_sub(points[u][axis]));
            i.zip(j.and_then(|j| power.rows().get(j)))
                .map_or_else(|| ring.zero(), |(i, row)| row.coefficient(i))
        };
        // The trace of A^r is that of a product of the two powers nearest r/2.
        let operator = Matrix::from_fn(ring, points.len(), points.len(), entry).norm();
        let (mut low, mut high) = (Matrix::identity(ring, points.len()), operator.clone());
        for (r, traces) in (1..).zip(&mut traces) {
            if r % 2 == 0 {
                low = high.clone();
            } else if r > 1 {
                high = high * &operator;
            }
            traces.push(ring.dot(low.transposed().words(), high.words()));
        }
        observer.progress((s as f64 / top as f64).powi(5));
    }
    traces
}

/// The r-th power sum of the smooth curve's L-polynomial.
fn power_sum(
    curve: &Curve,
    shape: &WeilShape,
    ring: &Ring,
    r: usize,
    digits: Digits,
    traces: &[Element],
) -> Result<BigInt> {
    let total = digits
        .weights()
        .iter()
        .zip(traces)
        .fold(ring.zero(), |sum, (weight, trace)| {
            ring.add(&sum, &ring.mul(&ring.big_int(weight), trace))
        });
    let on_torus = (shape.field.order().pow(r as u32) - BigUint::from(1u32)).pow(2)
        * ring.coordinates(&total).swap_remove(0);
    let radius = shape.bound(&shape.degree().into(), r);
    let congruent = curve.power_sum(r, points_off_torus(curve, r)) - BigInt::from(on_torus);
    let sum = (congruent + &radius).mod_floor(&ring.p().pow(digits.digits).into()) - &radius;
    if sum > radius {
        Err(Error::internal(
            "a count by the trace formula is outside Weil's interval",
        ))
    } else {
        Ok(sum)
    }
}

/// The points over F_(q^r) of the plane curve with a coordinate 0.
fn points_off_torus(curve: &Curve, r: usize) -> u128 {
    let field = Ring::new(&curve.field, 1);
    let on_line = |chart: &[usize; 3]| {
        let form = Bivariate::from_exact(&field, &curve.projective.select(chart)).row(0);
        let roots: usize = form
            .slice(form.order().unwrap_or(0)..form.len())
            .root_degrees()
            .into_iter()
            .filter(|&degree| r.is_multiple_of(degree))
            .sum();
        roots as u128 + u128::from(form.order() != Some(0))
    };
    // These three charts have each side of the triangle once as y = 0, and each vertex once as the origin.
    [[0, 1, 2], [1, 2, 0], [2, 0, 1]].iter().map(on_line).sum()
}

#[cfg(test)]
mod tests {
    use crate::method::shared::trials::{answer, random_polynomial};

    #[test]
    fn agrees_with_enumeration() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut compared = 0;
        for field in [(2, 1), (3, 1), (2, 2), (7, 1), (13, 1)].repeat(6) {
            let equation = random_polynomial(&mut rng, field, 4, |i, j| i + j > 1 || field.0 > 3);
            if let Some(report) = answer(&equation, field, "trace-formula", None) {
                assert_eq!(
                    report.l_polynomial,
                    answer(&equation, field, "enumeration", None)
                        .unwrap()
                        .l_polynomial,
                    "{equation}"
                );
                compared += 1;
            }
        }
        assert!(compared > 12);
    }
}
