//! Denef and Vercauteren's extension of Kedlaya's algorithm to y² + h(x)·y = f(x) in characteristic 2.
//!
//! The curve loses its ramification points, Frobenius sends x to x², and the forms A·dx/z, for z = 2y + h and A in
//! Z_q[x, 1/H]†, are reduced to the basis x^i·dx/z.

mod lift;
mod reduction;
mod series;
#[cfg(test)]
mod tests;

use lift::{Growth, Lift};
use reduction::{Expansion, lower_degrees, lower_poles, residues_at_infinity};
use series::{Fraction, first_digits, inverse_root};

use crate::Event;
use crate::algebra::{Matrix, Poly};
use crate::arith::{Field, floor_log};
use crate::error::{Error, Result};
use crate::method::shared::cost::RingCosts;
use crate::method::shared::glimpse::{first_few, glimpse, monomial_text};
use crate::method::shared::plan::announce_columns;
use crate::method::shared::{Cost, Job, Outcome, Plan, Yield};
use crate::observer::Observer;
use crate::variety::ArtinSchreierModel;
use crate::zeta::FrobeniusMatrix;

const SOURCE: &str = "Denef and Vercauteren, An extension of Kedlaya's algorithm to hyperelliptic curves in characteristic 2";

/// The digits of each part of the work, for an integration that loses λ.
#[derive(Clone, Copy)]
struct Digits {
    matrix: u32,
    /// Of the series w: a reduction loses λ + 1, and the image of a form has a factor 2.
    series: u32,
    /// The power of 2 that makes every relation integral.
    shift: u32,
    /// A division by 2 spoils one digit, and the rest of the reduction λ + 1 more.
    working: u32,
}

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let model = ArtinSchreierModel::of(job.curve()?)
        .ok_or("it needs a hyperelliptic equation y^2 + h(x)*y = f(x) in characteristic 2")?;
    let growth = Growth::new(&model);
    if growth.genus == 0 {
        return Err("it needs a curve of positive genus".into());
    }
    let matrix = job.digits(floor_log(2 * growth.genus as u64 - 1, 2) + 2);
    let loss = growth.integration_loss(matrix);
    let digits = Digits {
        matrix,
        series: matrix + loss,
        shift: loss + 2,
        working: matrix + 2 * loss + 4,
    };
    let cost = cost(job.field, &growth, digits);
    Ok(Plan::for_matrix(cost, move |observer| {
        frobenius(&model, &growth, digits, observer)
    }))
}

fn cost(field: &Field, growth: &Growth, digits: Digits) -> Cost {
    let (costs, size) = (
        RingCosts::new(field, digits.working),
        2.0 * growth.genus as f64 + 1.0,
    );
    let (order, degree) = (
        growth.pole_order(digits.series) as f64,
        growth.degree(digits.series) as f64,
    );
    let len = order * growth.branch_degree as f64 + degree;
    let products = if growth.branch_degree > 1 {
        8.0 + 1.5 * order.log2()
    } else {
        4.0
    };
    let poles =
        costs.matrix_product(size, growth.branch_degree as f64, 2.0 * size) + Cost::seconds(5e-6);
    let degrees = costs.matrix_product(size + 1.0, 1.0, size) + Cost::seconds(5e-6);
    (costs.product(len) * products
        + poles * order
        + degrees * degree
        + costs.characteristic_polynomial(size)
        + Cost::seconds(5e-4))
    .holding(3.0 * size * len * costs.element_bytes())
}

fn frobenius(
    model: &ArtinSchreierModel,
    growth: &Growth,
    digits: Digits,
    observer: &mut Observer,
) -> Result<Outcome> {
    let ring = model.h.ring().with_precision(digits.working);
    let (lift, genus) = (Lift::new(model, &ring), growth.genus);
    let size = lift.discriminant.degree() - 1;
    // With two points at infinity, x^g·dx/z has residues.
    let kept: Vec<usize> = (0..size)
        .filter(|&i| size == 2 * genus || i != genus)
        .collect();
    let names: Vec<_> = kept
        .iter()
        .map(|&i| form_name(model, i, (size > 2 * genus && i > genus).then_some(genus)))
        .collect();
    describe(model, &lift, growth, digits, &names, observer);
    observer.send(Event::Matrix {
        basis: names.clone(),
        precision: digits.matrix,
    });

    observer.stage("Expanding Frobenius");
    let w = inverse_root(&lift, growth, digits.series, &mut observer.part(0.0, 0.4))?;
    let factor = Poly::new(
        &ring,
        ring.times_p_power(lift.discriminant.words(), digits.shift + 1),
    )
    .shifted(1);
    let first = Expansion::new(
        &Fraction {
            numerator: w.numerator.convert(&ring) * &factor,
            ..w
        },
        &lift.radical,
    );
    let mut images = vec![first];
    (1..size)
        .for_each(|i| images.push(images[i - 1].times_x(&lift.radical).times_x(&lift.radical)));

    observer.stage("Reducing");
    let polynomials = lower_poles(&lift, images, &mut observer.part(0.5, 0.8))?;
    let mut matrix = lower_degrees(&lift, &polynomials, &mut observer.part(0.8, 1.0))?;

    let (mut checks, mut notes) = (Vec::new(), Vec::from_iter(model.note()));
    if size > 2 * genus {
        let residues = residues_at_infinity(&lift)
            .ok_or_else(|| Error::internal("h has no unit at its top"))?;
        matrix -= &(matrix.block(0..size, genus..genus + 1) * &residues.frobenius());
        if ring.valuation((&residues * &matrix).words()) < digits.matrix + digits.shift {
            return Err(Error::internal(
                "Frobenius gave a residue at infinity to a form that had none",
            ));
        }
        checks.push("Frobenius keeps the forms with no residue at infinity".into());
        notes.push("In the basis, each ρ is the constant that leaves its form with no residue at infinity.".into());
    }
    let matrix = Matrix::from_fn(&ring, kept.len(), kept.len(), |i, j| {
        &matrix[(kept[i], kept[j])]
    });
    let matrix = FrobeniusMatrix::new(&matrix, digits.shift, digits.matrix);
    announce_columns(observer, &matrix);
    Ok(Outcome {
        checks,
        notes,
        ..Yield::Matrix(matrix, names).into()
    })
}

/// x^i·dx/z, less a multiple of the form with the `logarithmic` exponent.
fn form_name(model: &ArtinSchreierModel, i: usize, logarithmic: Option<usize>) -> String {
    let ([x, y], power) = (&model.variables, |i| monomial_text(&model.variables, &[i]));
    let numerator =
        logarithmic.map_or_else(|| power(i), |g| format!("({} - ρ {})", power(i), power(g)));
    format!("{numerator} d{x}/(2{y} + h)").trim_start().into()
}

fn describe(
    model: &ArtinSchreierModel,
    lift: &Lift,
    growth: &Growth,
    digits: Digits,
    names: &[String],
    observer: &mut Observer,
) {
    let [x, y] = &model.variables;
    let text = "Adding polynomials to y and blowing up singular points gives a smooth model in which H, the product of the distinct factors of h, divides f. The lift keeps both that and the multiplicities in h, so that no pole of Frobenius strays from the roots of H.";
    let polynomials = [("h", &lift.h), ("f", &lift.f), ("H", &lift.radical)];
    let formulas = polynomials
        .iter()
        .map(|(name, poly)| format!("{name} = {}", glimpse(poly, x)));
    observer.step(
        "The lift",
        text,
        [format!("{y}^2 + h*{y} = f")]
            .into_iter()
            .chain(formulas)
            .collect(),
        SOURCE,
    );

    let text = format!(
        "The involution changes the sign of 2{y} + h. The forms that it negates and that have no residues make a space of dimension 2g = {} modulo exact forms.",
        names.len()
    );
    observer.step(
        "The basis of cohomology",
        text,
        first_few(names.iter().cloned()),
        SOURCE,
    );

    let text = format!(
        "With {} digits, the series of Frobenius has a pole of order at most {} on H. Reducing it loses at most {} digits, so computing with {} gives {} digits of the matrix.",
        digits.series,
        growth.pole_order(digits.series),
        digits.shift - 1,
        digits.working,
        digits.matrix
    );
    observer.step("The working precision", text, Vec::new(), SOURCE);

    let w = first_digits(lift, growth);
    let text = "Frobenius squares x, and then multiplies 2y + h by a square root that depends on x alone. Its first two digits follow from y → y^2, and each step of Newton's iteration nearly doubles them.";
    let formulas = vec![
        format!("Δ = h^2 + 4*f = {}", glimpse(&lift.discriminant, x)),
        format!("d{x}/(2*{y} + h) → 2*{x}*Δ*w*d{x}/(2*{y} + h)"),
        format!(
            "w = (Δ*Δ^σ({x}^2))^(-1/2) ≡ ({})/H^{}",
            glimpse(&w.numerator, x),
            w.pole_order
        ),
    ];
    observer.step("The first terms of Frobenius", text, formulas, SOURCE);

    let text = "Subtracting the derivative of B times 2y + h removes one term at a time: first the poles on H, with B = b/H^k, and then the high powers of x, with B = x^k.";
    observer.step(
        "One reduction",
        text,
        vec![format!("(B'*Δ + B*Δ'/2)*d{x}/(2*{y} + h) ≡ 0")],
        SOURCE,
    );
}
