//! The steps of a deformation, told with the hypersurface's own objects.

use super::pencil::Shear;
use super::structure::Structure;
use super::{Route, diagonal};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::monomials::Monomial;
use crate::arith::Ring;
use crate::method::shared::glimpse::{SHOWN_DIGITS, first_few, glimpse};
use crate::observer::Observer;

pub const UNUSED_FAMILY: &str = "The fibre was reached along another pencil. A typed family is followed when it is linear in its parameter, is smooth and diagonal at 0, and keeps the monomial basis at the fibre.";
pub const NOT_KEPT: &str =
    "The family's solution is too large to keep, so another fibre will take as long as this one.";

/// The largest prime for which the diagonal fibre is computed once more, to be shown.
const LARGEST_SHOWN_PRIME: u64 = 100_000;

fn source(section: &str) -> String {
    format!("Pancratz and Tuitman, Improvements to the deformation method, {section}")
}

/// Such as `2*x^2*y Ω/P^3`.
pub fn basis_names(route: &Route, basis: &[Monomial]) -> Vec<String> {
    let name = |u: &Monomial| {
        let order = route.pencil.order_of(u);
        let factorial = Constant::integer(
            (1..order)
                .map(num_bigint::BigInt::from)
                .product::<num_bigint::BigInt>(),
        );
        let numerator =
            ExactPolynomial::from_iter([(u.clone(), factorial)]).to_text(route.variables, "");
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
    };
    basis.iter().map(name).collect()
}

/// Returns the notes for the report.
pub fn describe_pencil(route: &Route, names: &[String], observer: &mut Observer) -> Vec<String> {
    let Route {
        pencil,
        variables,
        field,
        ..
    } = route;
    let text = |polynomial: &ExactPolynomial| polynomial.to_text(variables, &field.generator);
    let mut notes = Vec::new();
    if !route.shears.is_empty() {
        let shear = |Shear {
                         target,
                         source,
                         factor,
                     }: &Shear| {
            let [x, y] = [target, source].map(|&v| ExactPolynomial::variable(v, variables.len()));
            format!(
                "{} for {}",
                text(&x.add(&y.scale(factor, field))),
                variables[*target]
            )
        };
        notes.push(format!(
            "The monomial basis fails in the typed coordinates. The matrix is that of the equation after putting {}, lifted by least residues.",
            route.shears.iter().map(shear).collect::<Vec<_>>().join(", then ")
        ));
    }
    if pencil.direction.is_zero() {
        let words = "The equation is diagonal, so there is nothing to deform.";
        observer.step(
            "The hypersurface",
            words,
            vec![format!("P = {}", text(&pencil.origin()))],
            &source("section 4"),
        );
    } else {
        let (whose, at) = match &route.at {
            Some(at) => (
                "The typed family",
                format!(
                    "the Teichmüller lift of t = {}",
                    at.modulo(&field.p).to_text(&field.generator)
                ),
            ),
            None => ("This pencil", "t = 1".into()),
        };
        notes.extend(
            route
                .at
                .is_some()
                .then(|| format!("The matrix is that of the family's fibre at {at}.")),
        );
        let words =
            format!("{whose} has a diagonal hypersurface at t = 0, and the given one at {at}.");
        let formula = format!(
            "P = {} + t*({})",
            text(&pencil.origin()),
            text(&pencil.direction)
        );
        observer.step("The family", words, vec![formula], &source("section 2"));
    }
    let words = format!(
        "The primitive cohomology is that of the complement of P = 0, where Ω is the volume form of projective space. Griffiths and Dwork's reduction leaves these {} forms; the pole order gives the Hodge filtration.",
        names.len()
    );
    observer.step(
        "The basis of cohomology",
        words,
        first_few(names.iter().cloned()),
        &source("section 3"),
    );
    notes
}

pub fn describe_diagonal(route: &Route, basis: &[Monomial], observer: &mut Observer) {
    let digits = SHOWN_DIGITS.max(route.variables.len() as u32 - 1);
    let ring = Ring::new(&route.pencil.field, digits);
    let shown = &basis[..basis.len().min(4)];
    let entries = if route.p <= LARGEST_SHOWN_PRIME {
        diagonal::frobenius(&route.pencil, route.p, &ring, shown)
    } else {
        Vec::new()
    };
    let formula = |(u, entry): (&Monomial, &crate::arith::Element)| {
        let names = basis_names(
            route,
            &[u.clone(), diagonal::image(&route.pencil, route.p, u)],
        );
        format!("F({}) = ({})*{}", names[0], ring.format(entry), names[1])
    };
    let words = format!(
        "On a diagonal hypersurface Frobenius takes each form to a multiple of another. The factors are Jacobi sums, here to {digits} digits, which Dwork's series gives as values of the p-adic gamma function."
    );
    let formulas = shown.iter().zip(&entries).map(formula).collect();
    observer.step(
        "Frobenius on the diagonal fibre",
        words,
        formulas,
        &source("section 4"),
    );
}

pub fn describe_structure(structure: &Structure, observer: &mut Observer) {
    let Structure {
        discriminant,
        apparent,
        budget,
        bounds,
        ..
    } = structure;
    let mut words = format!(
        "Differentiating the forms in t and reducing again gives a matrix M of rational functions. Its poles are the singular fibres, the {} roots of r, and {} fibres where the forms are no basis.",
        discriminant.degree(),
        apparent.degree()
    );
    if let sizes @ [_, _, ..] = &structure.blocks.members[..] {
        let largest = sizes.iter().map(Vec::len).max().unwrap_or(0);
        words += &format!(
            " The family's symmetries cut M into {} blocks, of size at most {largest}.",
            sizes.len()
        );
    }
    observer.step(
        "The Gauss–Manin connection",
        words,
        vec![format!("r = {}", glimpse(discriminant, "t"))],
        &source("section 3"),
    );
    let words = format!(
        "Frobenius commutes with the connection, which fixes its power series. Modulo p^{}, multiplying by r^{} and the other poles leaves a polynomial of degree below {}, which can be evaluated at the fibre. The series are computed to {} digits.",
        bounds.digits,
        bounds.discriminant_power(),
        budget.terms,
        budget.working
    );
    let formula = format!(
        "F'(t) + M(t)*F(t) = {p}*t^{}*F(t)*M(t^{p})",
        discriminant.ring().p() - 1u32,
        p = discriminant.ring().p()
    );
    observer.step(
        "The differential equation",
        words,
        vec![formula],
        &source("sections 5 and 6"),
    );
}
