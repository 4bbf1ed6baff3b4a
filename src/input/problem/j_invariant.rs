//! An elliptic curve with a given j-invariant, by the equation that each system takes.

use crate::error::Result;
use crate::input::expansion::{Budget, Scope, expand};
use crate::input::formula::Formula;
use crate::input::values::Model;

/// The formula that vanishes on the curve, and a note on the choice.
pub fn curve(
    j: &Formula,
    model: Model,
    scope: &Scope,
    budget: &mut Budget,
) -> Result<(Formula, String)> {
    let number = |value: i32| Formula::number(value, j.span);
    let p = budget.field.p.clone();
    let mut vanishes = |formula: &Formula| -> Result<bool> {
        Ok(expand(formula, scope, budget)?
            .polynomial
            .modulo(&p)
            .is_zero())
    };
    let k = j.clone() - number(1728);
    let x = Formula::name("x", j.span);
    let y = Formula::name("y", j.span);
    let xy = x.clone() * y.clone();
    let cubic = y.pow(2) - x.pow(3);
    let is_two = p == 2u32.into();
    let is_three = p == 3u32.into();

    // The curve is y² − x³ = `rest`.
    let rest = match model {
        _ if vanishes(j)? && is_three => x,
        _ if vanishes(j)? && (is_two || model == Model::Magma) => -y,
        _ if vanishes(j)? => number(1),
        _ if vanishes(&k)? => x,
        _ if is_two => number(1) / j.clone() - xy,
        Model::Magma => -xy - (number(36) * x + number(1)) / k,
        _ if is_three => j.clone() * x.pow(2) - j.pow(2),
        Model::Sage => number(-3) * j.clone() * k.clone() * x - number(2) * j.clone() * k.pow(2),
        Model::Pari => number(-3) * j.clone() * k.clone() * x + number(2) * j.clone() * k.pow(2),
    };
    let note = "A j-invariant fixes a curve only up to a twist, which has another number of points. The model taken is the equation shown.";
    Ok((cubic - rest, note.to_owned()))
}
