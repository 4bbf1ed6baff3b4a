//! A parameter t in which the fibre at t = 0 is smooth.

use crate::algebra::{Bivariate, Poly};
use crate::arith::Element;
use crate::method::shared::Obstacle;
use crate::variety::FunctionFieldCurve;

/// A change of the parameter t that keeps the L-function.
pub enum Change {
    /// The equation is one in t^p, and t is put for that.
    Root,
    /// 1/t is put for t.
    Inversion,
    /// t + c is put for t.
    Translation(Element),
}

/// The curve in a parameter that gives it a good fibre at t = 0, and the changes that lead there.
pub fn with_good_origin(
    typed: &FunctionFieldCurve,
) -> Result<(FunctionFieldCurve, Vec<Change>), Obstacle> {
    let field = typed.typed.ring();
    let with_equation = |equation: Bivariate| {
        FunctionFieldCurve::of(&typed.field, typed.variables.clone(), equation)
            .map_err(|error| error.message)
    };

    let mut changes = Vec::new();
    let mut equation = typed.typed.clone();
    while let Ok(p) = usize::try_from(field.p())
        && equation.derivative_in_x().is_zero()
    {
        equation = equation.map(|row| {
            Poly::from_coefficients(field, row.coefficients().step_by(p).map(Into::into))
        });
        changes.push(Change::Root);
    }
    let mut curve = if changes.is_empty() {
        typed.clone()
    } else {
        with_equation(equation)?
    };

    let is_good_at_infinity = curve.infinity.order == 0 && !curve.infinity.twisted;
    if is_good_at_infinity && curve.good_points().next().is_none() {
        let len = curve.typed.degree_in_x().next_multiple_of(2) + 1;
        curve = with_equation(curve.typed.map(|row| row.reversed(len)))?;
        changes.push(Change::Inversion);
    }

    let point = curve
        .good_points()
        .next()
        .ok_or("it needs a smooth fibre over F_q, and here every one is singular")?;
    if !field.is_zero(&point) {
        curve = curve.translated(&point);
        changes.push(Change::Translation(point));
    }
    Ok((curve, changes))
}
