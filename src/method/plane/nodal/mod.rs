//! Burko's algorithm 5.2, for plane curves whose singularities are nodes.
//!
//! The complement U of an equisingular lift is smooth, and p²·Frob⁻¹ on H²(U) has the characteristic polynomial
//! h(T)·L(T). On the forms with no residues at the nodes it is the transpose of Frobenius on H¹ of the smooth curve.

mod chart;
mod expansion;
mod lattice;
mod layers;
mod reduction;
mod steps;
#[cfg(test)]
mod tests;

use std::ops::Range;

use chart::{Chart, Line};
use expansion::{Expansion, terms_needed};
use lattice::{Basis, Lattice};
use layers::multiples;
use reduction::Reduction;
use steps::{BASIS_NOTE, Narrator};

use crate::Event;
use crate::algebra::exact::ExactPolynomial;
use crate::algebra::{Matrix, Poly};
use crate::arith::{Field, Ring, split_valuation};
use crate::error::{Error, Result};
use crate::method::shared::cost::RingCosts;
use crate::method::shared::plan::announce_columns;
use crate::method::shared::{Cost, Job, Outcome, Plan, Yield};
use crate::observer::Observer;
use crate::variety::{Curve, Nodes, equisingular_lift};
use crate::zeta::FrobeniusMatrix;

struct Digits {
    matrix: u32,
    /// K.
    terms: usize,
    /// The valuation of (K − 1)!², by which the reduction multiplies in place of dividing.
    shift: u32,
    /// The valuation of d.
    torsion: u32,
    working: u32,
}

impl Digits {
    fn new(matrix: u32, p: u64, degree: usize) -> Self {
        let (terms, torsion) = (terms_needed(matrix, p), split_valuation(degree as i64, p).0);
        let shift = (1..terms as i64).map(|k| 2 * split_valuation(k, p).0).sum();
        Self {
            matrix,
            terms,
            shift,
            torsion,
            working: matrix + shift + torsion,
        }
    }
}

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let (curve, p) = (job.curve()?, job.word_prime()?);
    let degree = curve.degree();
    if degree < 3 {
        return Err("it needs a plane curve of degree 3 or more".into());
    }
    let worse = |point: &str, fault: &str| {
        format!("the singular point {point} is not a node, since {fault}")
    };
    if let Some(point) = curve
        .singular_points
        .iter()
        .find(|point| point.multiplicity > 2)
    {
        return Err(worse(
            &point.text,
            &format!("it has multiplicity {}", point.multiplicity),
        ));
    }
    let field = Ring::new(job.field, 1);
    let nodes = Nodes::find(curve, &field).map_err(|point| {
        worse(
            &point.text(&curve.variables),
            "its two tangents coincide, as at a cusp",
        )
    })?;
    let line = Line::avoiding(&nodes, &field, p);
    let digits = Digits::new(job.digits(0), p, degree);
    let cost = cost(
        job.field,
        p as f64,
        degree as f64,
        (2 * curve.genus + nodes.factor.len() - 1) as f64,
        &digits,
    ) * line.degree().pow(2) as f64;
    Ok(Plan::for_matrix(cost, move |observer| {
        frobenius(curve, &nodes, &line, p, &digits, observer)
    })
    .in_parts(curve.genus))
}

fn cost(field: &Field, p: f64, d: f64, rank: f64, digits: &Digits) -> Cost {
    let (costs, terms, low) = (
        RingCosts::new(field, digits.working),
        digits.terms as f64,
        4.5 * d * d,
    );
    let (sum_of_squares, top) = (terms / 3.0 + 0.5, (terms * d).powi(2) / 2.0);
    let tables = costs.matrix_product(low, 1.0, 3.0 * low) * (1.5 * low);
    let powers = costs.product(2.0 * p * p * top) * (2.0 * sum_of_squares);
    let sweeps = costs.matrix_product(rank * top / (2.0 * d), 2.0 * d, 1.5 * d * d + 4.0 * d)
        + Cost::seconds(rank * top * costs.element_bytes() * (8.0 + d) * 0.5e-9);
    let decompositions = costs.matrix_product(rank + field.degree() as f64, low, 2.0 * low) * terms;
    (Cost::seconds(1e-3) + tables + powers + sweeps * sum_of_squares + decompositions)
        .holding((14.0 * rank * top + 10.0 * low * low) * costs.element_bytes())
}

fn frobenius(
    curve: &Curve,
    nodes: &Nodes,
    line: &Line,
    p: u64,
    digits: &Digits,
    observer: &mut Observer,
) -> Result<Outcome> {
    observer.stage("Lifting the curve with its nodes");
    let (ring, degree, count) = (
        Ring::new(&curve.field, digits.working),
        curve.degree(),
        nodes.factor.len() - 1,
    );
    if nodes.factor != curve.singular_factor
        || 2 * (curve.genus + count) != (degree - 1) * (degree - 2)
    {
        return Err(Error::internal(
            "the nodes disagree with the places above the singular points",
        ));
    }
    let lift =
        equisingular_lift(curve, &ring).ok_or_else(|| Error::internal("the nodes do not lift"))?;
    Narrator::describe_lift(curve, nodes, &lift, &ring, observer);

    observer.stage("Finding the basis");
    let (chart, narrator) = (Chart::new(line, &ring), Narrator::new(curve, line));
    let (f, ring) = (chart.apply(&lift), ring.with_precision(digits.matrix));
    let reduction = Reduction::new(&f, &chart.extension.ring, count)?;
    let lattice = Lattice::new(&reduction, degree, 2 * curve.genus + count, digits.torsion)?;
    let basis = Basis::new(&reduction, &lattice, &chart, degree, &ring)?;
    let names = narrator.basis_names(&basis);
    Narrator::describe_basis(&basis, &names, observer);
    Narrator::describe_precision(digits, observer);
    observer.send(Event::Matrix {
        basis: names.clone(),
        precision: digits.matrix,
    });

    observer.stage("Expanding and reducing");
    // The images are rows, so that this is the transpose: Frobenius on H¹ of the nodal curve.
    let (rank, images) = (lattice.monomials.len(), |forms, observer: &mut Observer| {
        reduced_images(
            &f,
            &reduction,
            (&lattice, forms),
            (p, digits),
            &narrator,
            observer,
        )
    });
    let own = lattice.projection.ring().with_precision(digits.matrix);
    let whole = Matrix::new(&own, rank, rank, observer.split(rank, &images)?).frobenius();
    let change = basis.in_chart.convert(whole.ring());
    let whole = change
        .frobenius()
        .inverse()
        .and_then(|inverse| chart.descend(&(change * &whole * &inverse), &ring));
    let whole = whole.ok_or_else(|| Error::internal("Frobenius is not defined over Z_q"))?;
    let Basis {
        residues,
        second_kind,
        leading,
        ..
    } = basis;
    let mut checks = Vec::new();
    if count > 0 {
        let on_nodes = residues.solve(&(&whole * &residues.frobenius()));
        let factor =
            Poly::from_coefficients(&ring, nodes.factor.iter().rev().map(|c| ring.big_int(c)));
        if on_nodes.is_none_or(|matrix| matrix.norm().characteristic_polynomial() != factor) {
            return Err(Error::internal(
                "Frobenius does not permute the residues at the nodes",
            ));
        }
        checks.push("the tangents at the nodes give the same h(T) as the places above them".into());
        checks.push(
            "Frobenius acts on the residues at the nodes with characteristic polynomial h(T)"
                .into(),
        );
    }
    let images = second_kind * &whole;
    let matrix = Matrix::from_fn(&ring, names.len(), names.len(), |i, j| {
        &images[(i, leading[j])]
    });
    let matrix = FrobeniusMatrix::new(&matrix, 0, digits.matrix);
    announce_columns(observer, &matrix);
    let notes = Vec::from_iter((!names.is_empty()).then(|| BASIS_NOTE.into()));
    Ok(Outcome {
        checks,
        notes,
        ..Yield::Matrix(matrix, names).into()
    })
}

/// Steps 3 and 4: the coordinates of p²·ψ of some forms of the lattice, end to end.
fn reduced_images(
    f: &ExactPolynomial,
    reduction: &Reduction,
    (lattice, forms): (&Lattice, Range<usize>),
    (p, digits): (u64, &Digits),
    narrator: &Narrator,
    observer: &mut Observer,
) -> Result<Vec<u32>> {
    let (ring, d, terms) = (lattice.projection.ring(), narrator.degree, digits.terms);
    let expansion = Expansion::new(f, ring, p, terms);
    let term = |order: usize| expansion.numerators(&lattice.monomials[forms.clone()], order);
    // `sum` is `scale` times the terms so far, and `unit` is `scale` without its powers of p.
    let (mut sum, mut scale, mut unit) = (term(terms), ring.one(), ring.one());
    if forms.start == 0 {
        narrator.describe_series(lattice, &sum, terms, observer);
    }
    for order in (3..=terms).rev() {
        let shown = (order == terms && forms.start == 0).then(|| sum.block(0..1, 0..sum.columns()));
        sum = reduction.lower_pole_order(sum, order);
        shown.inspect(|before| narrator.describe_reduction(before, &sum, order, observer));
        let factor = (order as i64 - 1).pow(2);
        (scale, unit) = (
            ring.mul_int(&scale, factor),
            ring.mul_int(&unit, split_valuation(factor, p).1),
        );
        sum += &term(order - 1).scale(&scale);
        observer.progress(1.0 - ((order - 2) as f64 / terms as f64).powi(3));
    }
    sum += &(term(1).scale(&scale) * &multiples(f, ring, d - 3, 2 * d - 3));
    let mut images =
        (sum * &lattice.projection).scale(&ring.inverse(&unit).expect("it is prime to p"));
    if !ring.divide_by_p_power(images.words_mut(), digits.shift) {
        return Err(Error::internal(
            "the inverse of Frobenius does not keep the crystalline lattice",
        ));
    }
    Ok(ring
        .with_precision(digits.matrix)
        .convert(ring, images.words()))
}
