//! The steps of the method, told with the curve's own objects, and the names of the forms.

use super::Digits;
use super::chart::Line;
use super::lattice::{Basis, Lattice};
use super::layers::exponents;
use crate::algebra::Matrix;
use crate::algebra::exact::ExactPolynomial;
use crate::arith::Ring;
use crate::method::shared::glimpse::{first_few, monomial_text, sum_text};
use crate::observer::Observer;
use crate::variety::{Curve, Nodes};

pub const BASIS_NOTE: &str = "The basis is dual, under the cup product, to the forms that it names on the complement of the curve. Here f is the equisingular lift, Ω is the plane's volume form, and dots stand for the earlier monomials that leave a form with no residues at the nodes.";

fn source(place: &str) -> String {
    format!("Burko, Computing the zeta function of two classes of singular curves, {place}")
}

pub struct Narrator {
    /// The typed variables, in the order of the chart.
    typed: [String; 3],
    /// The coordinates of the chart.
    variables: [String; 3],
    pub degree: usize,
}

impl Narrator {
    pub fn new(curve: &Curve, line: &Line) -> Self {
        let typed = line.places.map(|v| curve.variables[v].clone());
        let last = if line.is_axis() {
            typed[2].clone()
        } else {
            "ℓ".into()
        };
        Self {
            variables: [typed[0].clone(), typed[1].clone(), last],
            typed,
            degree: curve.degree(),
        }
    }

    /// A monomial of the numerator of a form of this pole order, in the chart.
    fn monomial(&self, [i, j]: [usize; 2], order: usize) -> String {
        monomial_text(&self.variables, &[i, j, order * self.degree - 3 - i - j])
    }

    /// The first row of `numerators`, as a form.
    fn form(&self, numerators: &Matrix, order: usize) -> String {
        let monomials =
            exponents(order * self.degree - 3).map(|exponents| self.monomial(exponents, order));
        let numerator = sum_text(
            numerators.ring(),
            numerators
                .row(0)
                .chunks_exact(numerators.ring().width())
                .zip(monomials),
        );
        format!("({numerator})*Ω/f^{order}")
    }

    pub fn basis_names(&self, basis: &Basis) -> Vec<String> {
        let name = |&leading: &usize| {
            let [i, j] = basis.monomials[leading];
            let monomial =
                monomial_text(&self.typed, &[i, j, 2 * self.degree - 3 - i - j]).replace('*', " ");
            if basis.residues.columns() > 0 {
                format!("({monomial} + …) Ω/f^2")
            } else {
                format!("{monomial} Ω/f^2")
            }
        };
        basis.leading.iter().map(name).collect()
    }

    pub fn describe_lift(
        curve: &Curve,
        nodes: &Nodes,
        lift: &ExactPolynomial,
        ring: &Ring,
        observer: &mut Observer,
    ) {
        let mut text = "A careless lift would smooth the nodes away. Newton's iteration moves one coefficient for each node until the lifted curve is singular above them all.".to_owned();
        let points: Vec<_> = first_few(nodes.points.iter().map(|node| node.text(&curve.variables)));
        if points.is_empty() {
            text = "The curve has no nodes, so it is lifted as it was typed.".into();
        } else {
            text += &format!(" The nodes are {}.", points.join("; "));
        }
        let coefficients: Vec<_> = lift.terms.values().map(|c| c.to_ring(ring)).collect();
        let monomial =
            |m: &Vec<u32>| monomial_text(&curve.variables, &[0, 1, 2].map(|v| m[v] as usize));
        let form = sum_text(
            ring,
            coefficients
                .iter()
                .map(|c| &c[..])
                .zip(lift.terms.keys().map(monomial)),
        );
        let factor = nodes
            .factor
            .iter()
            .enumerate()
            .skip(1)
            .filter(|(_, c)| c.bits() > 0);
        let factor: String = factor.map(|(i, c)| format!(" + {c}*T^{i}")).collect();
        let factor = format!("h(T) = 1{factor} ")
            .replace("+ -", "- ")
            .replace(" 1*", " ")
            .replace("^1 ", " ");
        let formulas = vec![format!("f = {form}"), factor.trim_end().into()];
        observer.step(
            "The equisingular lift",
            text,
            formulas,
            &source("section 4.2"),
        );
    }

    pub fn describe_basis(basis: &Basis, names: &[String], observer: &mut Observer) {
        let text = format!(
            "The complement of the curve is smooth, and its 2-forms modulo exact ones make a space of dimension {}, spanned by those with a double pole. The {} with no residues at the nodes are the cohomology of the smooth curve. The rest give h(T).",
            basis.monomials.len(),
            names.len()
        );
        observer.step(
            "The basis of cohomology",
            text,
            first_few(names.iter().cloned()),
            &source("section 4.3"),
        );
    }

    pub fn describe_precision(digits: &Digits, observer: &mut Observer) {
        let text = format!(
            "The term with index k is divisible by p^k, and its reduction loses at most 4 digits for each power of p up to k. So {} terms give {} digits of the matrix. They are computed to {} digits, which leaves all division to the end.",
            digits.terms, digits.matrix, digits.working
        );
        observer.step(
            "The working precision",
            text,
            Vec::new(),
            &source("Proposition 4.4.1"),
        );
    }

    pub fn describe_series(
        &self,
        lattice: &Lattice,
        numerators: &Matrix,
        order: usize,
        observer: &mut Observer,
    ) {
        let text = format!(
            "The operator ψ undoes Frobenius: it keeps the monomials whose exponents p divides, and divides those exponents by p. This is the term with the deepest pole in the image of the first monomial, in coordinates where the line {} = 0 misses the nodes.",
            self.variables[2]
        );
        let formula = format!(
            "{}*Ω/f^2 → {} + ...",
            self.monomial(lattice.monomials[0], 2),
            self.form(numerators, order)
        );
        observer.step(
            "The inverse of Frobenius",
            text,
            vec![formula],
            &source("section 4.4"),
        );
    }

    pub fn describe_reduction(
        &self,
        before: &Matrix,
        after: &Matrix,
        order: usize,
        observer: &mut Observer,
    ) {
        let text = "An exact form with the same pole removes the values of the numerator at the nodes. What is left is a combination of f and its partial derivatives, and integration by parts lowers its pole.";
        let formula = format!(
            "{}*{} ≡ {}",
            (order - 1).pow(2),
            self.form(before, order),
            self.form(after, order - 1)
        );
        observer.step("One reduction", text, vec![formula], &source("section 4.3"));
    }
}
