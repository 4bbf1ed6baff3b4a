//! Irreducible hypersurfaces that a method can do, or that a singular point makes simpler.

use super::cutter::{Cut, Cutter};
use crate::algebra::Matrix;
use crate::algebra::multivariate::{Bounded, Multivariate};
use crate::amounts::duration;
use crate::error::ErrorCode;
use crate::method::diagonal::DiagonalEquation;
use crate::solutions::class::{Class, Nature};
use crate::solutions::locus::Locus;
use crate::solutions::{double_points as surfaces, singular_locus};
use crate::variety::{Ambient, Equation};

/// Seconds that the engine takes to study a plane curve of degree d are about this times d⁵ (measured).
const CURVE_STUDY_SECONDS: f64 = 1e-7;
/// The same for a hypersurface, times the square of the number of monomials in its test for smoothness.
const HYPERSURFACE_STUDY_SECONDS: f64 = 2e-9;

/// The projective hypersurface of a locus with one equation, as the engine takes it.
pub fn variety_equation(locus: &Locus) -> Equation {
    Equation {
        field: locus.ring().field().clone(),
        weights: Vec::new(),
        ambient: Ambient::Projective,
        variables: locus.coordinate_names(),
        polynomial: locus.equations()[0].to_exact(),
        family: None,
    }
}

/// An absolutely irreducible plane curve, or a smooth hypersurface.
pub fn variety(cutter: &Cutter, locus: &Locus) -> Cut {
    let Some(form) = locus.only_equation() else {
        return Ok(None);
    };
    let is_curve = form.variables() == 3;
    if !is_curve && singular_locus::has_singular_vertex(form) {
        return Ok(None);
    }
    cutter.effort.spend(study_seconds(form))?;
    let equation = variety_equation(locus);
    let estimate = match (cutter.estimate)(&equation) {
        Err(error) if error.code == ErrorCode::Geometry => return Ok(None),
        Err(_) if !is_curve => return Ok(None),
        Err(_) => Err(format!(
            "a curve of degree {} in it is past the reach of every method",
            form.degree()
        )),
        Ok(estimate) if estimate.seconds > cutter.piece_seconds => Err(format!(
            "its piece that is a {} would take an estimated {}",
            estimate.description,
            duration(estimate.seconds)
        )),
        Ok(estimate) => Ok(estimate),
    };
    Ok(Some(Class::of_piece(
        locus,
        Nature::Variety { equation, estimate },
    )))
}

fn study_seconds(form: &Multivariate) -> f64 {
    let degree = f64::from(form.degree());
    let count = form.variables();
    if count == 3 {
        // A cyclic cover, which has two powers of some variable, is studied by Kummer theory.
        let is_cover = (0..count).any(|v| {
            form.terms()
                .all(|(monomial, _)| monomial[v] == 0 || monomial[v] == form.degree_in(v))
        });
        return CURVE_STUDY_SECONDS * degree.powi(if is_cover { 2 } else { 5 });
    }
    let top_degree = count as f64 * (degree - 2.0) + 1.0;
    let monomials: f64 = (1..count)
        .map(|i| (top_degree + i as f64) / i as f64)
        .product();
    let density = (form.len() as f64 / (10.0 * count as f64)).min(1.0);
    HYPERSURFACE_STUDY_SECONDS * density * monomials * monomials
}

/// An affine diagonal equation in three or more variables.
pub fn diagonal(cutter: &Cutter, locus: &Locus) -> Cut {
    Ok(diagonal_class(locus, cutter.piece_seconds).filter(|_| locus.variables() > 2))
}

/// The locus as one piece, if it is diagonal and can be done in this time.
pub fn diagonal_class(locus: &Locus, seconds: f64) -> Option<Class> {
    let equation = DiagonalEquation::recognise(locus.only_equation()?)?;
    let cost = equation.cost().ok()?;
    (cost.seconds <= seconds && cost.fits_in_memory())
        .then(|| Class::of_piece(locus, Nature::Diagonal(equation)))
}

/// A point of multiplicity d − 1 on a hypersurface of degree d, moved to a vertex of the coordinates.
///
/// The equation is then linear in that coordinate. On a cubic, two conjugate singular points span a line of it,
/// and the equation is then a conic in those two coordinates.
pub fn from_singular_point(cutter: &Cutter, locus: &Locus) -> Cut {
    let Some(form) = locus.only_equation().filter(|form| form.variables() > 3) else {
        return Ok(None);
    };
    let point = singular_locus::point_of_multiplicity(form, form.degree() - 1, &cutter.effort)?;
    let Some(point) =
        point.filter(|point| point.degree() == 1 || point.degree() == 2 && form.degree() == 3)
    else {
        return Ok(None);
    };
    let span = point.rational_span();
    let mut span = Matrix::from_fn(form.ring(), span.len(), form.variables(), |i, j| {
        &span[i][j]
    });
    let pivots = span.echelonise(form.variables());
    let moved = with_span_on_axes(cutter, form, &span, &pivots)?;
    let chart = (0..form.variables())
        .rfind(|variable| !pivots.contains(variable))
        .expect("a line is not the whole space");
    let moved = locus.with_equations([moved]);
    Ok(Some(
        cutter.cut(&moved.chart(chart)) + cutter.cut(&moved.hyperplane(chart)),
    ))
}

/// `form` in coordinates in which row i of the echelon form `span` is the axis of `pivots[i]`.
fn with_span_on_axes(
    cutter: &Cutter,
    form: &Multivariate,
    span: &Matrix,
    pivots: &[usize],
) -> Bounded<Multivariate> {
    let mut moved = form.clone();
    for variable in (0..form.variables()).filter(|variable| !pivots.contains(variable)) {
        let mut image = form.variable(variable);
        for (row, &pivot) in pivots.iter().enumerate() {
            image += &form.variable(pivot).scale(&span[(row, variable)]);
        }
        moved = moved.substitute(variable, &image, &cutter.effort)?;
    }
    Ok(moved)
}

/// A surface in P³ whose singular points are rational double points, if the counts that fix it are within reach.
pub fn double_points(cutter: &Cutter, locus: &Locus) -> Cut {
    let Some(form) = locus.only_equation().filter(|form| form.variables() == 4) else {
        return Ok(None);
    };
    let Some(resolution) = surfaces::resolve(form, &cutter.effort)? else {
        return Ok(None);
    };
    let rank = surfaces::smooth_rank(form.degree()) - resolution.curves;
    let is_within_reach = surfaces::counting_seconds(locus, rank)
        .is_some_and(|seconds| seconds <= cutter.piece_seconds);
    Ok(is_within_reach.then(|| {
        Class::of_piece(
            locus,
            Nature::DoublePoints {
                points: resolution.points,
                rank,
            },
        )
    }))
}
