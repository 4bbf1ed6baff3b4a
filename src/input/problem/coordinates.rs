//! The coordinates of a system, checked against the space that its text names.

use super::ambient::is_homogeneous;
use super::names::Declared;
use crate::algebra::exact::ExactPolynomial;
use crate::error::{Error, ErrorCode, Result};
use crate::input::mention::Space;
use crate::input::name;
use crate::input::span::{Span, excerpt};
use crate::solutions::System;

impl System {
    pub(super) fn polynomials(&self) -> impl Iterator<Item = &ExactPolynomial> {
        self.equations.iter().chain(&self.nonzero)
    }

    pub(super) fn occurs(&self, variable: usize) -> bool {
        self.polynomials()
            .any(|polynomial| polynomial.degree_in(variable) > 0)
    }

    /// Drops the variables that fail `keeps`, none of which occurs.
    pub(super) fn retain_variables(&mut self, keeps: impl Fn(&Self, usize) -> bool) {
        let places: Vec<usize> = (0..self.variables.len())
            .filter(|&place| keeps(self, place))
            .collect();
        self.variables = places
            .iter()
            .map(|&place| self.variables[place].clone())
            .collect();
        for polynomial in self.equations.iter_mut().chain(&mut self.nonzero) {
            *polynomial = polynomial.select(&places);
        }
    }
}

/// Beside x or y, a parameter or a constant whose coefficient is zero is no coordinate.
pub fn drop_cancelled_constants(system: &mut System, declared: &Declared) {
    let has_x_or_y = system
        .variables
        .iter()
        .any(|variable| name::is_x_or_y(variable));
    system.retain_variables(|system, place| {
        let variable = &system.variables[place];
        let is_constant = variable.eq_ignore_ascii_case("t") || name::looks_constant(variable);
        system.occurs(place) || declared.is_coordinate(variable) || !(has_x_or_y && is_constant)
    });
}

/// Refuses a system in which no variable is left modulo p.
pub fn refuse_degenerate(system: &System, span: Span) -> Result<()> {
    let p = &system.field.p;
    let reduced: Vec<ExactPolynomial> = system
        .polynomials()
        .map(|polynomial| polynomial.without_multiples_of(p))
        .collect();
    if reduced.iter().any(|polynomial| polynomial.degree() > 0) {
        return Ok(());
    }
    let there = if reduced.iter().eq(system.polynomials()) {
        String::new()
    } else {
        format!(" modulo {p}")
    };
    let message = match reduced.iter().all(ExactPolynomial::is_zero) {
        true => format!(
            "Every term vanishes{there}: the equation says zero equals zero. Check it, and the prime."
        ),
        false => format!(
            "The equation is constant{there}: it has no variable. Give one such as y^2 = x^5 - x + 1."
        ),
    };
    Err(span.error(ErrorCode::Geometry, message))
}

/// The weights of the variables, unless they are all 1. An affine equation may name the space of its closure.
pub fn weights(system: &System, space: &Space, declared: &Declared) -> Result<Option<Vec<u32>>> {
    let count = system.variables.len();
    let names = excerpt(&system.variables.join(", "));
    let mismatch = || {
        Error::geometry(format!(
            "The space has {} coordinates, but the equations have the {count} variables {names}. Name the coordinates, as in \"in the variables x, y, z\".",
            space.coordinates()
        ))
    };
    let weights = match space {
        Space::Ring(_) => return Ok(None),
        Space::Affine(dimension) if *dimension == count => return Ok(None),
        Space::Projective(weights)
            if weights.len() == count + 1 && weights.iter().all(|&weight| weight == 1) =>
        {
            return Ok(None);
        }
        Space::Projective(weights) if weights.len() == count => weights,
        Space::Affine(_) | Space::Projective(_) => return Err(mismatch()),
    };
    let weight = |(place, variable): (usize, &String)| {
        let declared_place = declared
            .coordinates
            .iter()
            .position(|declared| name::same(declared, variable));
        weights[declared_place
            .filter(|_| declared.coordinates.len() == count)
            .unwrap_or(place)]
    };
    let weights: Vec<u32> = system.variables.iter().enumerate().map(weight).collect();
    if !system
        .polynomials()
        .all(|polynomial| is_homogeneous(polynomial, |i| weights[i]))
    {
        let listed: Vec<String> = weights.iter().map(u32::to_string).collect();
        return Err(Error::geometry(format!(
            "In a projective space every term must have the same degree. That fails when {names} have the weights {}.",
            listed.join(", ")
        )));
    }
    Ok(Some(weights).filter(|weights| weights.iter().any(|&weight| weight > 1)))
}
