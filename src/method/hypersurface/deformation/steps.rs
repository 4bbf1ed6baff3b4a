//! What is shown and said of a deformation.

use num_bigint::BigInt;

use super::diagonal;
use super::estimate::Strategy;
use super::path::Path;
use super::pencil::Shear;
use super::solution::Solution;
use super::structure::Structure;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::monomials::Monomial;
use crate::arith::Ring;
use crate::event::Step;
use crate::method::shared::Note;
use crate::method::shared::glimpse::{SHOWN_DIGITS, first_few, glimpse};
use crate::observer::Observer;

pub const DIAGONAL: &str = "Frobenius on the diagonal hypersurface";
pub const CONNECTION: &str = "Computing the Gauss–Manin connection";
pub const SOLVING: &str = "Solving the differential equation";
pub const EVALUATING: &str = "Evaluating at the fibre";

const UNUSED_FAMILY: &str = "The fibre was reached along another pencil. A typed family is followed when it is linear in its parameter, is smooth and diagonal at 0, and keeps the monomial basis at the fibre.";
const NOT_KEPT: &str =
    "The family's solution is too large to keep, so another fibre will take as long as this one.";

/// The largest prime for which the diagonal fibre is computed once more, to be shown, and the forms that are.
const LARGEST_SHOWN_PRIME: u64 = 100_000;
const SHOWN_FORMS: usize = 4;

fn source(section: &str) -> String {
    format!("Pancratz and Tuitman, Improvements to the deformation method, {section}")
}

pub fn basis_names(path: &Path, basis: &[Monomial]) -> Vec<String> {
    basis.iter().map(|u| form_name(path, u)).collect()
}

/// Such as `2*x^2*y Ω/P^3`.
fn form_name(path: &Path, u: &Monomial) -> String {
    let order = path.pencil.order_of(u);
    let factorial: BigInt = (1..order).map(BigInt::from).product();
    let numerator = ExactPolynomial::from_iter([(u.clone(), Constant::integer(factorial))])
        .to_text(path.variables, "");
    let form = if order == 1 {
        "Ω/P".to_owned()
    } else {
        format!("Ω/P^{order}")
    };
    if numerator == "1" {
        form
    } else {
        format!("{numerator} {form}")
    }
}

fn polynomial_text(path: &Path, polynomial: &ExactPolynomial) -> String {
    polynomial.to_text(path.variables, &path.field.generator)
}

fn teichmuller_text(path: &Path, at: &Constant) -> String {
    let value = at.modulo(&path.field.p).to_text(&path.field.generator);
    format!("the Teichmüller lift of t = {value}")
}

pub fn checks(path: &Path) -> Vec<&'static str> {
    if path.pencil.is_constant() {
        return Vec::new();
    }
    vec!["the series of Frobenius, times its denominator, ends at the proved degree"]
}

pub fn notes(path: &Path, strategy: Strategy) -> Vec<Note> {
    let mut notes = Vec::new();
    if !path.shears.is_empty() {
        notes.push(coordinates_note(path));
    }
    if path.pencil.is_constant() {
        return notes;
    }
    if let Some(at) = &path.at {
        notes.push(Note::on_matrix(format!(
            "The matrix is that of the family's fibre at {}.",
            teichmuller_text(path, at)
        )));
        if strategy == Strategy::OneFibre && Solution::kept(path).is_none() {
            notes.push(Note::on_answer(NOT_KEPT));
        }
    } else if path.has_typed_family {
        notes.push(Note::on_matrix(UNUSED_FAMILY));
    }
    notes
}

fn coordinates_note(path: &Path) -> Note {
    let substitution = |shear: &Shear| {
        let image = shear.image(path.variables.len(), path.field);
        format!(
            "{} for {}",
            polynomial_text(path, &image),
            path.variables[shear.target]
        )
    };
    let substitutions: Vec<String> = path.shears.iter().map(substitution).collect();
    Note::on_matrix(format!(
        "The monomial basis fails in the typed coordinates. The matrix is that of the equation after putting {}, lifted by least residues.",
        substitutions.join(", then ")
    ))
}

pub fn pencil(path: &Path) -> Step {
    let origin = polynomial_text(path, &path.pencil.origin());
    if path.pencil.is_constant() {
        let text = "The equation is diagonal, so there is nothing to deform.";
        return Step::new(
            "The hypersurface",
            text,
            vec![format!("P = {origin}")],
            source("section 4"),
        );
    }
    let (whose, at) = match &path.at {
        Some(at) => ("The typed family", teichmuller_text(path, at)),
        None => ("This pencil", "t = 1".into()),
    };
    let text = format!("{whose} has a diagonal hypersurface at t = 0, and the given one at {at}.");
    let formula = format!(
        "P = {origin} + t*({})",
        polynomial_text(path, &path.pencil.direction)
    );
    Step::new("The family", text, vec![formula], source("section 2"))
}

pub fn basis(names: &[String]) -> Step {
    let text = format!(
        "The primitive cohomology is that of the complement of P = 0, where Ω is the volume form of projective space. Griffiths and Dwork's reduction leaves these {} forms; the pole order gives the Hodge filtration.",
        names.len()
    );
    Step::new(
        "The basis of cohomology",
        text,
        first_few(names.iter().cloned()),
        source("section 3"),
    )
}

pub fn diagonal_fibre(path: &Path, basis: &[Monomial]) -> Step {
    let digits = SHOWN_DIGITS.max(path.variables.len() as u32 - 1);
    let mut formulas = Vec::new();
    if path.p <= LARGEST_SHOWN_PRIME {
        let ring = Ring::new(&path.pencil.field, digits);
        let shown = &basis[..basis.len().min(SHOWN_FORMS)];
        for (u, entry) in shown
            .iter()
            .zip(diagonal::frobenius(&path.pencil, path.p, &ring, shown))
        {
            let image = form_name(path, &diagonal::image(&path.pencil, path.p, u));
            formulas.push(format!(
                "F({}) = ({})*{image}",
                form_name(path, u),
                ring.format(&entry)
            ));
        }
    }
    let text = format!(
        "On a diagonal hypersurface Frobenius takes each form to a multiple of another. The factors are Jacobi sums, here to {digits} digits, which Dwork's series gives as values of the p-adic gamma function."
    );
    Step::new(
        "Frobenius on the diagonal fibre",
        text,
        formulas,
        source("section 4"),
    )
}

pub fn show_structure(structure: &Structure, observer: &mut Observer) {
    observer.show(connection(structure));
    observer.show(differential_equation(structure));
}

fn connection(structure: &Structure) -> Step {
    let mut text = format!(
        "Differentiating the forms in t and reducing again gives a matrix M of rational functions. Its poles are the singular fibres, the {} roots of r, and {} fibres where the forms are no basis.",
        structure.discriminant.degree(),
        structure.apparent.degree()
    );
    let blocks = &structure.blocks.members;
    if blocks.len() > 1 {
        let largest = blocks.iter().map(Vec::len).max().unwrap_or(0);
        text += &format!(
            " The family's symmetries cut M into {} blocks, of size at most {largest}.",
            blocks.len()
        );
    }
    let formula = format!("r = {}", glimpse(&structure.discriminant, "t"));
    Step::new(
        "The Gauss–Manin connection",
        text,
        vec![formula],
        source("section 3"),
    )
}

fn differential_equation(structure: &Structure) -> Step {
    let Structure { bounds, budget, .. } = structure;
    let text = format!(
        "Frobenius commutes with the connection, which fixes its power series. Modulo p^{}, multiplying by r^{} and the other poles leaves a polynomial of degree below {}, which can be evaluated at the fibre. The series are computed to {} digits.",
        bounds.digits,
        bounds.discriminant_power(),
        budget.terms,
        budget.working
    );
    let p = structure.ring().p();
    let formula = format!("F'(t) + M(t)*F(t) = {p}*t^{}*F(t)*M(t^{p})", p - 1u32);
    Step::new(
        "The differential equation",
        text,
        vec![formula],
        source("sections 5 and 6"),
    )
}
