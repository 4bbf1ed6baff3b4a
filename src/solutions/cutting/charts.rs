//! Between affine and projective sets.

use super::cutter::{Cut, Cutter};
use crate::solutions::class::Class;
use crate::solutions::locus::{Locus, Space};

/// Homogeneous equations: the origin, and a line less the origin for each projective point.
pub fn cone(cutter: &Cutter, locus: &Locus) -> Cut {
    Ok(locus
        .is_homogeneous()
        .then(|| Class::point() + cutter.cut(&locus.seen_in(Space::Projective)).times_torus()))
}

/// A coordinate that does not occur: the vertex, and an affine line for each point of the base.
pub fn projective_cone(cutter: &Cutter, locus: &Locus) -> Cut {
    let absent = (0..locus.variables()).find(|&variable| locus.equations_with(variable).is_empty());
    Ok(absent.map(|vertex| {
        Class::point()
            + cutter
                .cut(&locus.without_variables(&[vertex]))
                .times_affine_space(1)
    }))
}

/// An affine hypersurface, or two affine quadrics, as the closure less its part at infinity.
pub fn closure(cutter: &Cutter, locus: &Locus) -> Cut {
    let is_pair_of_quadrics =
        matches!(locus.equations(), [first, second] if first.degree() == 2 && second.degree() == 2);
    if locus.only_equation().is_none() && !is_pair_of_quadrics {
        return Ok(None);
    }
    let Some(closure) = cutter.cut_whole(&locus.homogenised()) else {
        return Ok(None);
    };
    Ok(Some(closure - cutter.cut(&locus.at_infinity())))
}

fn by_chart(cutter: &Cutter, locus: &Locus, variable: usize) -> Class {
    cutter.cut(&locus.chart(variable)) + cutter.cut(&locus.hyperplane(variable))
}

/// In the projective line, or a point.
pub fn of_line(cutter: &Cutter, locus: &Locus) -> Cut {
    Ok((locus.variables() <= 2).then(|| by_chart(cutter, locus, locus.variables() - 1)))
}

/// A hypersurface that is linear in one variable, by the chart of another.
pub fn keeping_linear_variable(cutter: &Cutter, locus: &Locus) -> Cut {
    let Some(form) = locus.only_equation() else {
        return Ok(None);
    };
    let linear = (0..locus.variables()).find(|&variable| form.degree_in(variable) == 1);
    let other = (0..locus.variables()).rfind(|&variable| Some(variable) != linear);
    Ok(linear
        .and(other)
        .map(|variable| by_chart(cutter, locus, variable)))
}

/// The first chart that leads to solvable pieces. Any chart serves for a curve.
pub fn any(cutter: &Cutter, locus: &Locus) -> Cut {
    /// The share of the remaining effort that each chart gets.
    const CHART_SHARE: f64 = 0.7;
    let last = locus.variables() - 1;
    let is_curve = locus.equations().len() > 1 && locus.ideal(&cutter.effort)?.dimension <= Some(2);
    if is_curve {
        return Ok(Some(by_chart(cutter, locus, last)));
    }
    let in_chart = |variable| {
        cutter
            .effort
            .with_share(CHART_SHARE, || by_chart(cutter, locus, variable))
    };
    Ok((0..=last).rev().map(in_chart).find(Class::is_solvable))
}
