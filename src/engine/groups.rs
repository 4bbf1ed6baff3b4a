//! The report's group of points, for a curve of genus 1 or 2, within a bounded effort.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use crate::arith::Field;
use crate::arith::integers::{Effort, Factors};
use crate::group::{self, GenusTwo, Structure};
use crate::method::RingCosts;
use crate::variety::Curve;
use crate::variety::count::elements;
use crate::variety::elliptic::{EllipticModel, Point, Weierstrass};
use crate::{EllipticInvariants, PointOrder, Points, PrimeFactor, Report};

/// A larger order is neither factored nor examined.
const LARGEST_ORDER_BITS: u64 = 2100;

/// What it takes to examine a prime, and how long all may take.
struct Allowance {
    /// Measured, in F_q, for each bit of the order.
    products_per_bit: f64,
    /// Estimated: a sum of two points. A prime with exponent e takes up to e² more of those.
    products_per_sum: f64,
    seconds: f64,
}

const GENUS_ONE: Allowance = Allowance {
    products_per_bit: 60.0,
    products_per_sum: 300.0,
    seconds: 0.5,
};
const GENUS_TWO: Allowance = Allowance {
    products_per_bit: 2500.0,
    products_per_sum: 600.0,
    seconds: 0.02,
};

const NO_MODEL: &str =
    "The structure of the group is not given: no model was found in which to add its points.";
const NOT_FACTORED: &str =
    "The structure of the group is not given: it needs factors of the order that are out of reach.";
const TOO_COSTLY: &str = "The structure of the group is not given: finding it would take too long.";

/// The invariant factors, or the note that says why they are left out.
type Finding = Result<Vec<BigUint>, &'static str>;

/// The order of the Jacobian, and what is known of it before any point is added.
struct Order<'a> {
    l_polynomial: &'a [BigInt],
    factors: Factors,
    /// The primes at which the group may not be cyclic, if they are all known.
    doubtful: Option<Vec<BigUint>>,
}

/// Adds to the invariants of the Jacobian. `point` is that of the request, on the curve's elliptic model.
pub fn add_group(
    report: &mut Report,
    curve: &Curve,
    l_polynomial: &[BigInt],
    point: Option<&Point>,
) {
    let effort = match curve.genus {
        1 => Effort::Moderate,
        2 => Effort::Slight,
        _ => return,
    };
    let Some(jacobian) = &mut report.jacobian else {
        return;
    };
    if l_polynomial.iter().sum::<BigInt>().bits() > LARGEST_ORDER_BITS {
        report.notes.push(TOO_COSTLY.into());
        return;
    }
    let order = Order::new(l_polynomial, effort);
    let finding = if curve.genus == 2 {
        in_genus_two(curve, &order)
    } else if let Some(model) = EllipticModel::of_any_model(curve) {
        let (finding, mut invariants) = in_genus_one(&model, &order, report.points.as_ref());
        invariants.point = point.map(|point| point_order(&model.curve, point, &order.factors));
        jacobian.elliptic = Some(invariants);
        finding
    } else {
        order.plainly_cyclic().ok_or(NO_MODEL)
    };

    let Factors { primes, rest, .. } = &order.factors;
    for (prime, &exponent) in primes {
        let prime = prime.to_string();
        jacobian.order_factors.push(PrimeFactor { prime, exponent });
    }
    jacobian.unfactored = (!rest.is_one()).then(|| rest.to_string());
    match finding {
        Ok(group) => jacobian.group = Some(group.iter().map(BigUint::to_string).collect()),
        Err(note) => report.notes.push(note.into()),
    }
}

impl<'a> Order<'a> {
    fn new(l_polynomial: &'a [BigInt], effort: Effort) -> Self {
        let order: BigInt = l_polynomial.iter().sum();
        let mut factors = Factors::of(order.magnitude(), effort);
        let doubtful = group::doubtful_primes(l_polynomial, &mut factors);
        Self {
            l_polynomial,
            factors,
            doubtful,
        }
    }

    fn plainly_cyclic(&self) -> Option<Vec<BigUint>> {
        let order = Some(self.factors.product()).filter(|order| !order.is_one());
        self.doubtful
            .as_ref()?
            .is_empty()
            .then(|| order.into_iter().collect())
    }

    /// (Z/n)², for an elliptic curve whose Frobenius is an integer, and so 1 ± n.
    fn plainly_square(&self) -> Option<Vec<BigUint>> {
        let [_, a_1, q] = self.l_polynomial else {
            return None;
        };
        (a_1 * a_1 == q * 4).then(|| vec![self.factors.product().sqrt(); 2])
    }

    fn doubtful(&self) -> Result<&[BigUint], &'static str> {
        self.doubtful.as_deref().ok_or(NOT_FACTORED)
    }
}

impl Allowance {
    fn covers(&self, field: &Field, order: &Order, primes: &[BigUint]) -> bool {
        let bits = order.factors.product().bits() as usize;
        let exponents = primes.iter().map(|prime| order.factors.primes[prime]);
        let sums: u32 = exponents.map(|exponent| exponent * exponent).sum();
        let products = self.products_per_bit * (primes.len() * bits) as f64
            + self.products_per_sum * f64::from(sums);
        (RingCosts::new(field, 1).single_product() * products).seconds <= self.seconds
    }
}

fn in_genus_two(curve: &Curve, order: &Order) -> Finding {
    if let Some(group) = order.plainly_cyclic() {
        return Ok(group);
    }
    let primes = order.doubtful()?;
    if !GENUS_TWO.covers(&curve.field, order, primes) {
        return Err(TOO_COSTLY);
    }
    let jacobian = GenusTwo::of(curve).or_else(|| GenusTwo::of(&curve.plain_model()?));
    let structure = Structure::of(&jacobian.ok_or(NO_MODEL)?, &order.factors, primes);
    Ok(structure.ok_or(TOO_COSTLY)?.invariant_factors)
}

fn in_genus_one(
    model: &EllipticModel,
    order: &Order,
    points: Option<&Points>,
) -> (Finding, EllipticInvariants) {
    let curve = &model.curve;
    let factors = &order.factors;
    let mut invariants = plain_invariants(model, order);
    let is_affordable = |primes: &[BigUint]| GENUS_ONE.covers(curve.ring.field(), order, primes);
    let all_primes: Vec<BigUint> = factors.primes.keys().cloned().collect();
    let seeks_generators = factors.is_complete() && is_affordable(&all_primes);
    let examined = if seeks_generators {
        Ok(&all_primes[..])
    } else {
        order.doubtful()
    };
    let structure = examined.and_then(|primes| {
        let found = is_affordable(primes).then(|| Structure::of(curve, factors, primes));
        found.flatten().ok_or(TOO_COSTLY)
    });
    if let Ok(structure) = &structure
        && seeks_generators
    {
        invariants.generators = structure
            .generators
            .iter()
            .map(|point| point_text(curve, point))
            .collect();
        if let (Some(points), Some(coordinates)) = (points, model.coordinates) {
            invariants.logarithms = logarithms(curve, structure, points, coordinates);
        }
    }
    let finding = structure.map(|structure| structure.invariant_factors);
    (
        finding.or_else(|note| order.plainly_square().ok_or(note)),
        invariants,
    )
}

/// Those that need no point.
fn plain_invariants(model: &EllipticModel, order: &Order) -> EllipticInvariants {
    let curve = &model.curve;
    let trace = -&order.l_polynomial[1];
    let q = &order.l_polynomial[2];
    let largest_prime = order
        .factors
        .primes
        .keys()
        .last()
        .filter(|_| order.factors.is_complete());
    let embedding_degree =
        largest_prime.and_then(|prime| group::embedding_degree(q.magnitude(), prime));
    let is_as_typed = model.coordinates == Some([0, 1]);
    EllipticInvariants {
        model: (!is_as_typed).then(|| curve.format()),
        j_invariant: curve.ring.format(&curve.j_invariant()),
        trace: trace.to_string(),
        frobenius_discriminant: (&trace * &trace - q * 4u32).to_string(),
        twist_order: (q + 1u32 + &trace).to_string(),
        embedding_degree: embedding_degree.map(|degree| degree.to_string()),
        anomalous: trace.is_one(),
        generators: Vec::new(),
        logarithms: Vec::new(),
        point: None,
    }
}

fn logarithms(
    curve: &Weierstrass,
    structure: &Structure<Point>,
    points: &Points,
    coordinates: [usize; 2],
) -> Vec<Vec<usize>> {
    let ring = &curve.ring;
    let elements: Vec<_> = elements(ring.field())
        .map(|element| element.to_ring(ring))
        .collect();
    let table = group::logarithms(curve, structure);
    let of_point = |places: &[usize; 2]| {
        let point = Some(coordinates.map(|coordinate| elements[places[coordinate]].clone()));
        table.get(&point).cloned()
    };
    points
        .affine
        .iter()
        .map(of_point)
        .collect::<Option<_>>()
        .unwrap_or_default()
}

fn point_order(curve: &Weierstrass, point: &Point, factors: &Factors) -> PointOrder {
    PointOrder {
        value: point_text(curve, point),
        order: group::order_of_point(curve, point, factors).map(|order| order.to_string()),
    }
}

fn point_text(curve: &Weierstrass, point: &Point) -> String {
    match point {
        Some([x, y]) => format!("({}, {})", curve.ring.format(x), curve.ring.format(y)),
        None => "O".into(),
    }
}
