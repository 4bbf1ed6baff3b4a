//! The steps of Tuitman's algorithm, told with the curve's own objects.

use super::basis::Basis;
use super::bounds::Bounds;
use super::projection::{Lift, Lifted};
use crate::algebra::Poly;
use crate::arith::Ring;
use crate::method::shared::glimpse::{first_few, glimpse};
use crate::observer::Observer;

const SOURCE: &str = "Tuitman, Counting points on curves: the general case";

/// The map to the line, as a function of the user's variables.
fn coordinate(lifted: &Lifted) -> String {
    let field = Ring::new(&lifted.curve.field, 1);
    let [x, y, z] = lifted.projection.chart.map(|v| &lifted.curve.variables[v]);
    let factor = |text: String| {
        if text.contains(' ') {
            format!("({text})")
        } else {
            text
        }
    };
    let less = |name: &str, value: &[u32], unit: &str| {
        if field.is_zero(value) {
            name.into()
        } else {
            format!("{name} - {}{unit}", factor(field.format(value)))
        }
    };
    let centred = |name: &str, value: &[u32]| factor(less(name, value, &format!("*{z}")));
    let map = match &lifted.projection.centre {
        None => format!("{x}/{z}"),
        Some([a, b]) => format!("{}/{}", centred(x, a), centred(y, b)),
    };
    lifted.reduction.origin.as_ref().map_or_else(
        || map.clone(),
        |origin| format!("1/({})", less(&map, origin, "")),
    )
}

fn lift_text(lift: Lift) -> &'static str {
    match lift {
        Lift::Typed => "the equation as typed",
        Lift::Balanced => "the equation with its coefficients of least absolute value",
        Lift::Equisingular => "Burko's equisingular lift, which has a node above each node",
    }
}

/// What the matrix refers to, for the report.
pub fn note(lifted: &Lifted) -> String {
    format!(
        "The lift is {}, mapped to the line with degree {} by s = {}. The ω_i are the reduced echelon basis of the forms with no residues among the s^a·b_j·ds/r(s), for an integral basis b and the branch locus r.",
        lift_text(lifted.lift),
        lifted.model.weights.len(),
        coordinate(lifted)
    )
}

pub fn describe(lifted: &Lifted, basis: &Basis, bounds: &Bounds, observer: &mut Observer) {
    let (model, shape, ring) = (&lifted.model, bounds.shape, basis.forms.ring());
    let text = format!(
        "The curve maps to a line with degree {}, branched at the {} roots of r. The lift is {}: it keeps those roots apart modulo p and the ramification tame, which is Assumption 1.",
        shape.rank,
        shape.branch_points,
        lift_text(lifted.lift)
    );
    let formulas = vec![
        format!("s = {}", coordinate(lifted)),
        format!("r = {}", glimpse(&model.branch_locus, "s")),
    ];
    observer.step(
        "The lift and the map to the line",
        text,
        formulas,
        &format!("{SOURCE}, section 2"),
    );

    let weights: Vec<String> = model.weights.iter().map(usize::to_string).collect();
    let text = format!(
        "The functions with no pole where s is finite have a basis b_0 = 1, b_1, … that grows at infinity as the powers {} of s. In this basis the singular points are gone, and derivatives have only simple poles.",
        weights.join(", ")
    );
    let formulas = vec![format!(
        "r*db_1/ds = ({})*b_0 + ...",
        glimpse(&model.connection[(1, 0)], "s")
    )];
    observer.step(
        "The integral basis",
        text,
        formulas,
        &format!("{SOURCE}, Assumption 2 and Proposition 2.11"),
    );

    let digit = shape.branch_points * ring.width();
    let form = |k: usize| {
        let entries = basis
            .forms
            .row(k)
            .chunks(digit)
            .map(|entry| Poly::new(ring, entry));
        let (i, first) = entries
            .enumerate()
            .find(|(_, entry)| !entry.is_zero())
            .unwrap_or_else(|| (0, Poly::zero(ring)));
        format!(
            "ω_{} = (({})*b_{i} + ...)*ds/r",
            k + 1,
            glimpse(&first, "s")
        )
    };
    let text = format!(
        "Modulo exact forms, every differential with poles above the branch points is a short combination of the s^a·b_j·ds/r. Those with no residues make a space of dimension 2g = {}.",
        2 * shape.genus
    );
    observer.step(
        "The basis of cohomology",
        text,
        first_few((0..basis.forms.rows().min(2)).map(form)),
        &format!("{SOURCE}, Theorems 3.6 and 3.11"),
    );

    let text = format!(
        "Frobenius sends s to s^p. Modulo p^{} the image of a form has poles of order at most {} along r, and reducing them loses at most {} of its digits. That leaves {} digits of the matrix.",
        bounds.terms + 1,
        bounds.pole_order() + 1,
        shape.loss(bounds.terms),
        bounds.digits
    );
    observer.step(
        "The working precision",
        text,
        vec![format!("s → s^{}", shape.p)],
        &format!("{SOURCE}, Propositions 2.16, 3.7 and 3.8"),
    );

    let text = "Integrating the image at infinity leaves a short numerator w over the deepest pole. Subtracting the derivative of v·b/r^ℓ then lowers that pole by one step. The vector v solves a linear system modulo r, whose eigenvalues ℓ − a/e come from the ramification indices e.";
    let formulas = vec!["w*b*ds/r^(ℓ + 1) = d(v*b/r^ℓ) + u*b*ds/r^ℓ".into()];
    observer.step(
        "One reduction",
        text,
        formulas,
        &format!("{SOURCE}, Proposition 3.3"),
    );
}
