//! What is shown and said of controlled reduction.

use num_bigint::BigInt;

use super::bounds::Bounds;
use super::coordinates::Form;
use super::forest::Forest;
use super::reduction::Reduction;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::polytope::{Point, Polytope};
use crate::event::{Step, Wireframe};
use crate::method::shared::Note;
use crate::method::shared::glimpse::first_few;

pub const SEEKING_COORDINATES: &str = "Looking for nondegenerate coordinates";
pub const JACOBIAN_RING: &str = "Finding the Jacobian ring";
pub const EXPANDING: &str = "Expanding Frobenius";
pub const REDUCING: &str = "Reducing in cohomology";

pub const NO_COORDINATES: &str = "no coordinates over this field were found in which the hypersurface meets every coordinate subspace smoothly";
pub const DEGENERATE: &str = "the equation is degenerate on a face of its Newton polytope";
pub const NO_BASIS: &str =
    "the monomials inside the Newton polytope show no basis at this precision";
pub const TOO_LARGE: &str = "the Newton polytope has too many dimensions or vertices for it";
pub const DENOMINATORS: &str = "the matrix has larger denominators than its precision allows for";

pub const KEEPS_PRIMITIVE_PART: &str =
    "Frobenius keeps the primitive cohomology, inside that of the torus's hypersurface";

fn source(topic: &str) -> String {
    format!(
        "Costa, Harvey and Kedlaya, Zeta functions of nondegenerate hypersurfaces in toric varieties, on {topic}"
    )
}

fn text(form: &Form, polynomial: &ExactPolynomial) -> String {
    polynomial.to_text(form.variables, &form.field.generator)
}

/// Such as `2*x^2*y Ω/P^3`. The volume form Ω takes up one factor of each variable.
pub fn basis_names(form: &Form, polytope: &Polytope, monomials: &[Point]) -> Vec<String> {
    let name = |&u: &Point| {
        let exponents = polytope.exponents(u).into_iter().map(|e| e as u32 - 1);
        let factorial: BigInt = (1..u.degree()).map(BigInt::from).product();
        let term = (exponents.collect(), Constant::integer(factorial));
        let numerator = text(form, &ExactPolynomial::from_iter([term]));
        let quotient = match u.degree() {
            1 => "Ω/P".to_owned(),
            order => format!("Ω/P^{order}"),
        };
        if numerator == "1" {
            quotient
        } else {
            format!("{numerator} {quotient}")
        }
    };
    monomials.iter().map(name).collect()
}

pub fn coordinates_note(form: &Form) -> Option<Note> {
    let put =
        |(image, name): (&ExactPolynomial, &String)| format!("{} for {name}", text(form, image));
    let images = form.images.as_ref()?.iter().zip(form.variables);
    Some(Note::on_matrix(format!(
        "The equation is degenerate in the typed coordinates. The matrix is that of the equation after putting {} all at once, lifted by least residues.",
        images.map(put).collect::<Vec<_>>().join(", ")
    )))
}

pub fn relative_precision_note() -> Note {
    Note::on_matrix(
        "The error of the series is a multiple of Frobenius itself, so the characteristic polynomial is known to more digits than these alone would prove.",
    )
}

pub fn polytope(form: &Form, polytope: &Polytope) -> Step {
    let coordinates = match form.images {
        Some(_) => "After a change of coordinates, P",
        None => "P",
    };
    let words = format!(
        "The exponents of the {} terms span a polytope of dimension {}. {coordinates} is nondegenerate: the terms on each face define a smooth hypersurface in the torus.",
        polytope.terms.len(),
        polytope.dimension()
    );
    let formula = format!("P = {}", text(form, &form.polynomial));
    polytope_step(polytope, words, vec![formula])
}

pub fn faces(polytope: &Polytope, parts: usize) -> Step {
    let words = format!(
        "The exponents of the {} terms span a polytope of dimension {}, and the terms on each face define a smooth hypersurface in the torus. So the zeta function is a product over the faces, of which {parts} need a Frobenius matrix.",
        polytope.terms.len(),
        polytope.dimension()
    );
    polytope_step(polytope, words, Vec::new())
}

fn polytope_step(polytope: &Polytope, words: String, formulas: Vec<String>) -> Step {
    let position = |term: &Point| [1, 2, 3].map(|axis| term.0[axis]);
    let wireframe = (polytope.dimension() == 3).then(|| Wireframe {
        terms: polytope.terms.iter().map(position).collect(),
        edges: polytope.edges(),
    });
    Step {
        polytope: wireframe,
        ..Step::new(
            "The Newton polytope",
            words,
            formulas,
            source("nondegeneracy"),
        )
    }
}

pub fn basis(names: &[String]) -> Step {
    let words = format!(
        "A lattice point inside m times the polytope gives a form with a pole of order m along P = 0, where Ω is the volume form. Modulo the derivatives of P these {} forms are left, and span the primitive cohomology.",
        names.len()
    );
    let formulas = first_few(names.iter().cloned());
    Step::new(
        "The basis of cohomology",
        words,
        formulas,
        source("de Rham cohomology"),
    )
}

pub fn series(bounds: &Bounds, monomials: usize) -> Step {
    let words = format!(
        "Frobenius raises each variable to the power p, and 1/P to a binomial series, which is cut after term {}. The images of all the forms then have only {monomials} monomials, each a p-th power, however large p is. Their coefficients are computed to {} digits.",
        bounds.terms,
        bounds.working()
    );
    Step::new(
        "Frobenius of the forms",
        words,
        Vec::new(),
        source("the action of Frobenius"),
    )
}

pub fn reduction(bounds: &Bounds, forest: &Forest, reductions: &[Reduction]) -> Step {
    let words = format!(
        "Each step lowers the pole order by 1 and keeps the numerator a monomial times a vector of {} coefficients. The monomials go down {} paths of {} steps, which join on the way. No step divides, so no digit is lost.",
        reductions[0].basis.len(),
        forest.nodes.len() - forest.roots.len(),
        bounds.p
    );
    Step::new(
        "Controlled reduction",
        words,
        Vec::new(),
        source("controlled reduction"),
    )
}
