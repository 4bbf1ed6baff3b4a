//! The search for singular points, line by line through (0 : 1 : 0).

use super::Node;
use crate::algebra::exact::ExactPolynomial;
use crate::algebra::{Bivariate, Poly, Unramified};
use crate::arith::Ring;
use crate::variety::Curve;

/// Where singular points are looked for.
enum Locus {
    /// The points (x : y : 1) whose x has this minimal polynomial.
    AffineLine(Poly),
    /// The points (1 : y : 0).
    LineAtInfinity,
    /// The point (0 : 1 : 0).
    Vertex,
}

/// The singular points of the curve, with coordinates in extensions of `ring` that are right modulo p.
pub fn singular_points(curve: &Curve, ring: &Ring) -> Vec<Node> {
    if curve.singular_points.is_empty() {
        return Vec::new();
    }
    let form = curve.projective.without_multiples_of(&curve.field.p);
    let [by_x, by_y, by_z] = [0, 1, 2].map(|v| form.derivative(v, &curve.field));
    let eliminant = eliminant(&ring.with_precision(1), &form, [&by_x, &by_y]);
    let affine_lines = eliminant
        .factor()
        .into_iter()
        .map(|(minimal, _)| Locus::AffineLine(minimal));
    let equations = [by_x, by_y, by_z, form];
    affine_lines
        .chain([Locus::LineAtInfinity, Locus::Vertex])
        .flat_map(|locus| common_zeros(&equations, &locus, ring))
        .collect()
}

/// A polynomial that vanishes at the x of each affine singular point.
fn eliminant(field: &Ring, form: &ExactPolynomial, partials: [&ExactPolynomial; 2]) -> Poly {
    let equation = Bivariate::from_exact(field, form);
    let mut gcd = Poly::zero(field);
    for partial in partials {
        let partial = Bivariate::from_exact(field, partial);
        if !partial.is_zero() {
            gcd = gcd.gcd(&equation.resultant(&partial));
        }
    }
    gcd
}

fn common_zeros(equations: &[ExactPolynomial], locus: &Locus, ring: &Ring) -> Vec<Node> {
    let field = ring.with_precision(1);
    let (minimal_of_x, z, chart) = match locus {
        Locus::AffineLine(minimal) => (minimal.clone(), 1, [0, 1]),
        Locus::LineAtInfinity => (Poly::from_ints(&field, &[-1, 1]), 0, [1, 2]),
        Locus::Vertex => (Poly::monomial(&field, 1), 0, [0, 2]),
    };
    let with_x = Unramified::new(&minimal_of_x.convert(ring));
    let residues = with_x.ring.with_precision(1);

    // The polynomial that y satisfies.
    let mut common = match locus {
        Locus::Vertex => Poly::from_ints(&residues, &[-1, 1]),
        _ => Poly::zero(&residues),
    };
    for equation in equations {
        let mut on_line = equation.clone();
        if z == 0 {
            on_line.terms.retain(|exponents, _| exponents[2] == 0);
        }
        let on_line = Bivariate::from_exact(ring, &on_line);
        let rows = on_line.rows().iter().map(|row| with_x.embed_poly(row));
        let in_y = Bivariate::new(&with_x.ring, rows.collect()).at_x(&with_x.root);
        common = common.gcd(&in_y.convert(&residues));
    }

    let mut points = Vec::new();
    for (minimal_of_y, _) in common.factor() {
        let with_y = Unramified::new(&minimal_of_y.convert(&with_x.ring));
        let point = [
            with_y.embed(&with_x.root).into(),
            with_y.root.clone(),
            with_y.ring.int(z),
        ];
        points.push(Node {
            with_x: with_x.clone(),
            with_y,
            point,
            chart,
        });
    }
    points
}
