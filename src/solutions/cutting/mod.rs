//! The rules that cut a set of solutions into pieces. Each is an identity between numbers of points, over every extension.

mod charts;
mod components;
mod conics;
mod cutter;
mod fibres;
mod grading;
mod hypersurfaces;
mod linear;
mod quadrics;
mod reasons;
mod space_curve;
mod torus;

use cutter::{Cut, Rule, Rules};
pub use cutter::{Cutter, TOO_HARD};
pub use hypersurfaces::diagonal_class;
pub use torus::{in_torus, toric_class};

use super::class::Reason;
use super::locus::Locus;

type Apply = fn(&Cutter, &Locus) -> Cut;

/// A rule that always makes things simpler.
const fn sure(cut: Apply, reason: &'static Reason) -> Rule {
    Rule {
        cut,
        reason: Some(reason),
        is_attempt: false,
    }
}

/// The same, for a rule that is not worth telling.
const fn quiet(cut: Apply) -> Rule {
    Rule {
        cut,
        reason: None,
        is_attempt: false,
    }
}

/// A rule that may lead nowhere.
const fn attempt(cut: Apply, reason: &'static Reason) -> Rule {
    Rule {
        cut,
        reason: Some(reason),
        is_attempt: true,
    }
}

pub const RULES: Rules = Rules {
    affine: &[
        quiet(linear::absent_variables),
        quiet(fibres::over_roots),
        sure(linear::substitution, &reasons::SUBSTITUTION),
        sure(linear::p_th_powers, &reasons::P_TH_POWERS),
        sure(components::independent_groups, &reasons::PRODUCT),
        sure(charts::cone, &reasons::CONE),
        sure(fibres::finite, &reasons::FINITE),
        sure(components::of_equations, &reasons::COMPONENTS),
        sure(quadrics::affine, &reasons::QUADRIC),
        sure(linear::in_one_equation, &reasons::LINEAR),
        sure(quadrics::over_a_line, &reasons::QUADRIC_FAMILY),
        sure(hypersurfaces::diagonal, &reasons::DIAGONAL),
        attempt(grading::by_scaling, &reasons::SCALING),
        quiet(fibres::plainer_basis),
        sure(space_curve::projection, &reasons::PROJECTION),
        sure(charts::closure, &reasons::CLOSURE),
        attempt(conics::fibration, &reasons::CONICS),
        sure(components::conjugate, &reasons::CONJUGATES),
        attempt(components::of_basis, &reasons::COMPONENTS),
        attempt(linear::in_several_equations, &reasons::LINEAR),
        attempt(torus::nondegenerate, &reasons::TORUS),
    ],
    projective: &[
        sure(charts::projective_cone, &reasons::CONE),
        quiet(charts::of_line),
        sure(linear::substitution, &reasons::SUBSTITUTION),
        sure(components::of_equations, &reasons::COMPONENTS),
        sure(quadrics::projective, &reasons::QUADRIC),
        sure(quadrics::pencil, &reasons::PENCIL),
        quiet(charts::keeping_linear_variable),
        quiet(hypersurfaces::variety),
        sure(components::conjugate, &reasons::CONJUGATES),
        attempt(hypersurfaces::from_singular_point, &reasons::SINGULAR_POINT),
        sure(hypersurfaces::double_points, &reasons::DOUBLE_POINTS),
    ],
    charts: &[sure(charts::any, &reasons::CHARTS)],
};
