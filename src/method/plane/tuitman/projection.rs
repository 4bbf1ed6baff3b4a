//! The search for a map to the line and a lift that satisfy Assumption 1, cheapest first.

use num_bigint::BigInt;

use super::bounds::{Bounds, Shape};
use super::model::{Model, Obstacle, Reduction};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::order::LiftFault;
use crate::algebra::{Bivariate, Poly};
use crate::arith::{Element, Ring, newton_precisions, split_valuation};
use crate::error::{Error, ErrorCode, Result};
use crate::method::shared::{Cost, Job};
use crate::variety::{CHARTS, Curve, equisingular_lift};

/// The limits on the degree of the map and on the number of branch points.
const LARGEST_RANK: usize = 24;
const MOST_BRANCH_POINTS: usize = 1000;
/// Random centres that are tried on the curve, and off it: for a smooth curve, and for a singular one.
const CENTRES: [usize; 2] = [60, 5];
/// A projection is not tried if it would cost more than this multiple of the cheapest, and more than these seconds.
const DEARER_FACTOR: f64 = 20.0;
const DEARER_SECONDS: f64 = 10.0;

/// The projection of the plane from a point.
#[derive(Clone, PartialEq)]
pub struct Projection {
    pub chart: [usize; 3],
    /// The centre's x and y in the chart, over F_q; `None` for the point (0 : 1 : 0), so that the map is x.
    pub centre: Option<[Element; 2]>,
}

/// A way to lift the equation to Z_q.
#[derive(Clone, Copy, PartialEq)]
pub enum Lift {
    Typed,
    /// By the residues of least absolute value.
    Balanced,
    /// With a node above each node.
    Equisingular,
}

/// A projection and a lift that work, and the model that they give.
pub struct Lifted<'a> {
    pub curve: &'a Curve,
    pub projection: Projection,
    pub lift: Lift,
    pub reduction: Reduction,
    pub model: Model,
    /// The precision that the model was computed from.
    digits: u32,
}

fn rank_in_chart(form: &ExactPolynomial, chart: [usize; 3]) -> usize {
    form.degree_in(chart[1]) as usize
}

fn generic_shape(curve: &Curve, p: u64, rank: usize) -> Shape {
    let top_weight =
        (curve.genus + rank - 1)
            .div_ceil(rank - 1)
            .max(if curve.singular_points.is_empty() {
                curve.degree() - 1
            } else {
                0
            });
    Shape {
        p,
        genus: curve.genus,
        rank,
        branch_points: 2 * (curve.genus + rank - 1),
        top_weight,
    }
}

/// Whether the equation is additive in y, as an Artin–Schreier one is, so that x is all but surely wild.
fn is_additive(form: &ExactPolynomial, chart: [usize; 3], p: u64) -> bool {
    form.terms
        .keys()
        .map(|exponents| exponents[chart[1]])
        .all(|e| e == 0 || split_valuation(e.into(), p).1 == 1)
}

/// The shape of the cheapest projection that is likely to work.
pub fn expected_shape(curve: &Curve, p: u64) -> std::result::Result<Shape, String> {
    let form = curve.projective.without_multiples_of(&curve.field.p);
    let cheapest = |is_tried: &dyn Fn(&[usize; 3]) -> bool| {
        let ranks = CHARTS
            .into_iter()
            .filter(is_tried)
            .map(|chart| rank_in_chart(&form, chart));
        generic_shape(curve, p, ranks.fold(form.degree() as usize - 1, usize::min))
    };
    let shape = cheapest(&|_| true);
    if shape.rank > LARGEST_RANK || shape.branch_points > MOST_BRANCH_POINTS {
        return Err(format!(
            "it needs a map to the line of degree at most {LARGEST_RANK}, with at most {MOST_BRANCH_POINTS} branch points"
        ));
    }
    Ok(cheapest(&|&chart| !is_additive(&form, chart, p)))
}

/// The cost of the integral bases, modulo p and lifted (measured). Singular points make them dearer.
pub fn search_cost(curve: &Curve, shape: Shape) -> Cost {
    let unit = if curve.singular_points.is_empty() {
        1.5e-5
    } else {
        5e-5
    };
    Cost::seconds(unit * ((shape.rank * curve.degree()).pow(2) * curve.field.degree()) as f64)
}

/// The first projection and lift that work, or a `method` error with what stopped the cheapest.
pub fn search<'a>(job: &Job, curve: &'a Curve) -> Result<Lifted<'a>> {
    let (field, p) = (
        Ring::new(job.field, 1),
        job.word_prime().map_err(Error::internal)?,
    );
    let seconds = |rank| {
        Bounds::new(job, generic_shape(curve, p, rank))
            .cost(job.field)
            .seconds
    };
    let mut first_obstacle = None;
    let candidates = candidates(curve, &field);
    let limit = (DEARER_FACTOR * seconds(candidates[0].0)).max(DEARER_SECONDS);
    let mut lifts = vec![Lift::Typed];
    if curve.singular && equisingular_lift(curve, &field).is_some() {
        lifts.push(Lift::Equisingular);
    } else if lifted_form(curve, Lift::Balanced, &field).as_ref() != Some(&curve.projective) {
        lifts.push(Lift::Balanced);
    }
    for (_, projection) in candidates
        .into_iter()
        .filter(|&(rank, _)| rank <= LARGEST_RANK && seconds(rank) <= limit)
    {
        let reduction = match Reduction::new(&projection.equation(&curve.projective, &field), p) {
            Ok(reduction) => reduction,
            Err(obstacle) => {
                first_obstacle.get_or_insert(obstacle);
                continue;
            }
        };
        // Small primes divide the integers that the set-up divides by.
        let digits = Bounds::new(job, reduction.shape).model_digits()
            + if p <= reduction.shape.rank.pow(2) as u64 {
                8
            } else {
                1
            };
        for &lift in &lifts {
            match model(curve, &projection, lift, &reduction, digits) {
                Ok(model) => {
                    return Ok(Lifted {
                        curve,
                        projection,
                        lift,
                        reduction,
                        model,
                        digits,
                    });
                }
                Err(obstacle) => _ = first_obstacle.get_or_insert(obstacle),
            }
        }
    }
    let cause = first_obstacle.map_or("no projection is cheap enough", Obstacle::text);
    Err(Error::new(
        ErrorCode::Method,
        format!(
            "Assumption 1 fails for every projection and lift that was tried; for the cheapest, {cause}"
        ),
    ))
}

impl Lifted<'_> {
    /// The same model to more digits.
    pub fn sharpened(self, more: u32) -> Result<Self> {
        let digits = self.digits + more;
        let model = model(
            self.curve,
            &self.projection,
            self.lift,
            &self.reduction,
            digits,
        );
        let refusal = |obstacle: Obstacle| {
            Error::new(
                ErrorCode::Method,
                format!(
                    "Assumption 1 holds only to a few digits: {}",
                    obstacle.text()
                ),
            )
        };
        Ok(Self {
            model: model.map_err(refusal)?,
            digits,
            ..self
        })
    }
}

fn model(
    curve: &Curve,
    projection: &Projection,
    lift: Lift,
    reduction: &Reduction,
    digits: u32,
) -> std::result::Result<Model, Obstacle> {
    let ring = Ring::new(&curve.field, digits);
    let form = lifted_form(curve, lift, &ring).ok_or(Obstacle::Lift(LiftFault::GenusDrops))?;
    Model::new(&projection.equation(&form, &ring), reduction)
}

fn lifted_form(curve: &Curve, lift: Lift, ring: &Ring) -> Option<ExactPolynomial> {
    let p = BigInt::from(curve.field.p.clone());
    let balance = |c: Constant| {
        Constant::new(
            c.numerator
                .into_iter()
                .map(|c| if &c * 2 > p { c - &p } else { c })
                .collect(),
            1.into(),
        )
    };
    match lift {
        Lift::Typed => Some(curve.projective.clone()),
        Lift::Balanced => Some(
            curve
                .projective
                .modulo(&curve.field.p)
                .terms
                .into_iter()
                .map(|(exponents, c)| (exponents, balance(c)))
                .collect(),
        ),
        Lift::Equisingular => equisingular_lift(curve, ring),
    }
}

/// The projections to try, each with its degree, by rising degree.
fn candidates(curve: &Curve, field: &Ring) -> Vec<(usize, Projection)> {
    let form = curve.projective.without_multiples_of(&curve.field.p);
    let mut found: Vec<_> = CHARTS
        .into_iter()
        .map(|chart| {
            (
                rank_in_chart(&form, chart),
                Projection {
                    chart,
                    centre: None,
                },
            )
        })
        .collect();
    // Two charts with one centre differ only in which terms that vanish modulo p are kept.
    found.sort_by_key(|(rank, projection)| (*rank, projection.chart[1]));
    found.dedup_by_key(|(_, projection)| projection.chart[1]);
    let mut rng = fastrand::Rng::with_seed(0);
    // In characteristic 2 a general projection is wildly ramified.
    let tries = if field.p().bit(0) && form.degree() as usize <= LARGEST_RANK + 1 {
        CENTRES[usize::from(!curve.singular_points.is_empty())]
    } else {
        0
    };
    for chart in CHARTS.into_iter().cycle().take(tries) {
        let (equation, x) = (
            Bivariate::from_exact(field, &form.select(&chart)),
            Element::from(field.random(&mut rng, 1)),
        );
        let (fibre, elsewhere) = (equation.at_x(&x), Element::from(field.random(&mut rng, 1)));
        let simple_roots = if fibre.is_zero() {
            Vec::new()
        } else {
            fibre.roots()
        }
        .into_iter()
        .filter(|y| !field.is_zero(&fibre.derivative().evaluate(y)));
        let off_curve = (!field.is_zero(&fibre.evaluate(&elsewhere))).then_some((0, elsewhere));
        for (on_curve, y) in simple_roots.map(|y| (1, y)).chain(off_curve) {
            let candidate = (
                form.degree() as usize - on_curve,
                Projection {
                    chart,
                    centre: Some([x.clone(), y]),
                },
            );
            if !found.contains(&candidate) {
                found.push(candidate);
            }
        }
    }
    found.sort_by_key(|(rank, _)| *rank);
    found
}

impl Projection {
    /// The equation in coordinates where this projection is x. A centre on the curve is lifted along the curve.
    fn equation(&self, form: &ExactPolynomial, ring: &Ring) -> Bivariate {
        let (equation, field) = (
            Bivariate::from_exact(ring, &form.select(&self.chart)),
            ring.with_precision(1),
        );
        let Some([x, mut y]) = self.centre.as_ref().map(|centre| {
            centre
                .each_ref()
                .map(|c| Element::from(ring.convert(&field, c)))
        }) else {
            return equation;
        };
        let fibre = equation.at_x(&x);
        for _ in newton_precisions(ring.precision()) {
            let value = fibre.evaluate(&y);
            if let Some(inverse) = ring
                .inverse(&fibre.derivative().evaluate(&y))
                .filter(|_| ring.valuation(&value) > 0)
            {
                y = ring.sub(&y, &ring.mul(&value, &inverse));
            }
        }
        let translate = |f: Bivariate, origin: Element| {
            f.map(|row| row.compose(&Poly::from_coefficients(ring, [origin.clone(), ring.one()])))
                .swapped()
        };
        // With the centre at the origin, x^i·y^j becomes x^i·y^(d−i−j).
        let (centred, degree) = (translate(translate(equation, x), y), form.degree() as usize);
        let row = |k: usize| {
            Poly::from_coefficients(
                ring,
                (0..=degree - k).map(|i| centred.row(degree - k - i).coefficient(i)),
            )
        };
        Bivariate::new(ring, (0..=degree).map(row).collect())
    }
}
