//! Sets on which a coordinate takes finitely many values.

use super::cutter::{Cut, Cutter};
use crate::algebra::Poly;
use crate::algebra::multivariate::{Bounded, Extension, Multivariate};
use crate::solutions::class::Class;
use crate::solutions::locus::Locus;

/// Equations in one variable alone: the fibre above each root, over that root's field.
pub fn over_roots(cutter: &Cutter, locus: &Locus) -> Cut {
    let only_variable = |equation: &Multivariate| match equation.support()[..] {
        [only] => Some(only),
        _ => None,
    };
    let Some(v) = locus.equations().iter().find_map(only_variable) else {
        return Ok(None);
    };
    let (own, others): (Vec<_>, Vec<_>) = locus
        .equations()
        .iter()
        .cloned()
        .partition(|equation| only_variable(equation) == Some(v));
    let ring = locus.ring();
    let values = own.iter().fold(Poly::zero(ring), |common, equation| {
        common.gcd(&equation.to_poly(v))
    });
    let others = locus.with_equations(others);
    if others.equations().is_empty() {
        return Ok(Some(
            roots(cutter, &values)?.times_affine_space(locus.variables() - 1),
        ));
    }
    sum_over_roots(cutter, &values, |extension| {
        let above = others.over(extension);
        let fibre = above.with_equations(
            above
                .equations()
                .iter()
                .map(|equation| equation.at(v, &extension.root)),
        );
        Ok(cutter.cut(&fibre.without_variables(&[v])))
    })
    .map(Some)
}

/// The closed points of the line at which `values`, which is not zero, vanishes.
pub fn roots(cutter: &Cutter, values: &Poly) -> Bounded<Class> {
    let radical = values.radical();
    cutter
        .effort
        .spend_on_factoring(values.ring(), radical.degree())?;
    Ok(Class::points(radical.root_degrees()))
}

/// The sum of a class over the field of each root of `values`, one for each set of conjugates.
pub fn sum_over_roots(
    cutter: &Cutter,
    values: &Poly,
    fibre: impl Fn(&Extension) -> Bounded<Class>,
) -> Bounded<Class> {
    let radical = values.radical();
    cutter
        .effort
        .spend_on_factoring(values.ring(), radical.degree())?;
    let mut sum = Class::default();
    for (prime, _) in radical.factor() {
        let extension = Extension::of_prime(&prime, &cutter.effort)?;
        sum = sum + fibre(&extension)?.restricted(extension.degree());
    }
    Ok(sum)
}

/// A system with finitely many solutions, by the values of one coordinate.
pub fn finite(cutter: &Cutter, locus: &Locus) -> Cut {
    if locus.equations().len() < 2 {
        return Ok(None);
    }
    let ideal = locus.ideal(&cutter.effort)?;
    match ideal.dimension {
        None => return Ok(Some(Class::default())),
        Some(1..) => return Ok(None),
        Some(0) => {}
    }
    let last = locus.variables() - 1;
    let (values, length) = ideal
        .basis
        .minimal_polynomial(&locus.zero().variable(last), &cutter.effort)?;
    // The coordinate then generates the ring of functions, so it tells all points apart.
    if values.degree() == length {
        return roots(cutter, &values).map(Some);
    }
    Ok(Some(cutter.cut(
        &locus.and(&[&locus.zero().univariate(last, &values)]),
    )))
}

/// The Gröbner basis in place of the equations, if it is shorter or has a member that another rule takes.
pub fn plainer_basis(cutter: &Cutter, locus: &Locus) -> Cut {
    if locus.equations().len() < 2 {
        return Ok(None);
    }
    let members = locus.ideal(&cutter.effort)?.basis.polynomials();
    let is_plain = |member: &Multivariate| member.support().len() == 1 || member.degree() == 1;
    let is_plainer = members.len() < locus.equations().len() || members.iter().any(is_plain);
    Ok(is_plainer.then(|| cutter.cut(&locus.with_equations(members))))
}
