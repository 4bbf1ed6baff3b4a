//! The singular points of a curve in the projective plane.

use crate::algebra::exact::ExactPolynomial;
use crate::algebra::{Bivariate, Poly, ResidueField};
use crate::arith::Ring;

/// A closed point: one Galois orbit of singular points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SingularPoint {
    /// The number of conjugates over F_q.
    pub degree: usize,
    pub multiplicity: usize,
    /// Whether its third coordinate is not zero.
    pub finite: bool,
    /// Its coordinates if it is rational, and otherwise equations for it.
    pub text: String,
}

/// The singular points of a reduced ternary `form`, which has no term that vanishes modulo p.
///
/// In this `chart`, the x of each affine one is a root of one of `fibres`, which are irreducible. Points with a third
/// coordinate 1 are written as pairs if `affine`.
pub fn singular_points(
    field: &Ring,
    form: &ExactPolynomial,
    chart: [usize; 3],
    fibres: &[Poly],
    variables: &[String],
    affine: bool,
) -> Vec<SingularPoint> {
    let [x, y, z] = chart.map(|v| variables[v].as_str());
    let coordinates = |values: [&[u32]; 3]| {
        let point =
            [0, 1, 2].map(|v| values[chart.iter().position(|&place| place == v).unwrap_or(0)]);
        let scale = point
            .iter()
            .rev()
            .find_map(|value| field.inverse(value))
            .unwrap_or_default();
        let [a, b, c] = point.map(|value| field.format(&field.mul(value, &scale)));
        if affine && c == "1" {
            format!("({a}, {b})")
        } else {
            format!("({a} : {b} : {c})")
        }
    };
    let (mut points, root) = (Vec::new(), |linear: &Poly| {
        linear.ring().neg(&linear.coefficient(0))
    });
    let third = chart.iter().position(|&place| place == 2).unwrap_or(2);
    let nonzero = |factor: &Poly| factor.order() == Some(0);
    let mut found = |degree, multiplicity, nonzero: [bool; 3], text| {
        points.extend((multiplicity > 1).then_some(SingularPoint {
            degree,
            multiplicity,
            finite: nonzero[third],
            text,
        }));
    };

    let equation = Bivariate::from_exact(field, &form.select(&chart));
    for prime in fibres {
        let residues = ResidueField::new(prime);
        // The coefficients of the powers of x − x_0, as polynomials in y, up to the greatest possible multiplicity.
        let shift = Poly::from_coefficients(
            &residues.ring,
            [
                residues.reduce(&Poly::monomial(field, 1)),
                residues.ring.one(),
            ],
        );
        let taylor = |row: &Poly| {
            let coefficients: Vec<Poly> = row
                .coefficients()
                .map(|c| Poly::constant(field, c))
                .collect();
            residues
                .reduce_all(&coefficients)
                .compose(&shift)
                .slice(0..equation.degree_in_y() + 1)
        };
        let expansion =
            Bivariate::new(&residues.ring, equation.rows().iter().map(taylor).collect()).swapped();
        for (factor, multiplicity) in multiple_points(expansion.rows()) {
            let degree = prime.degree() * factor.degree();
            let text = if degree == 1 {
                coordinates([&root(prime), &root(&factor), &field.one()])
            } else {
                let lifted = Bivariate::new(
                    field,
                    factor.coefficients().map(|c| residues.lift(c)).collect(),
                );
                let chart_note = if affine && chart[2] == 2 {
                    String::new()
                } else {
                    format!(", {z} = 1")
                };
                format!(
                    "{} = {} = 0{chart_note}",
                    prime.format(x),
                    lifted.to_exact().to_text(&[x, y], &field.field().generator)
                )
            };
            found(
                degree,
                multiplicity,
                [nonzero(prime), nonzero(&factor), true],
                text,
            );
        }
    }

    let at_infinity = Bivariate::from_exact(field, &form.select(&[chart[0], chart[2]]));
    for (factor, multiplicity) in multiple_points(at_infinity.rows()) {
        let text = match factor.degree() {
            1 => coordinates([&root(&factor), &field.one(), &field.zero()]),
            _ => format!("{} = {z} = 0, {y} = 1", factor.format(x)),
        };
        found(
            factor.degree(),
            multiplicity,
            [nonzero(&factor), true, false],
            text,
        );
    }
    found(
        1,
        (form.degree() - form.degree_in(chart[0])) as usize,
        [true, false, false],
        coordinates([&field.one(), &field.zero(), &field.zero()]),
    );
    points.sort_by_key(|point| (!point.finite, point.degree));
    points
}

/// The singular points on the line u = 0 of Σ `rows[i]`·u^i, where `rows[0]` is not zero, with their multiplicities.
fn multiple_points(rows: &[Poly]) -> Vec<(Poly, usize)> {
    let common = rows
        .iter()
        .take(2)
        .fold(rows[0].derivative(), |gcd, row| gcd.gcd(row));
    let multiplicity = |factor: &Poly| {
        let order = |row: &Poly, most: usize| {
            if factor.order() == Some(1) {
                return row.order().unwrap_or(most);
            }
            std::iter::successors(row.exact_quotient(factor), |rest| {
                rest.exact_quotient(factor)
            })
            .take(most)
            .count()
        };
        let nonzero = rows.iter().enumerate().filter(|(_, row)| !row.is_zero());
        nonzero.fold(usize::MAX, |least, (i, row)| {
            least.min(i + order(row, least.saturating_sub(i)))
        })
    };
    common
        .factor()
        .into_iter()
        .map(|(factor, _)| (factor.clone(), multiplicity(&factor)))
        .collect()
}
