//! One set of conjugate singular points of a plane curve, and the expansion of a form around it.

use crate::algebra::exact::ExactPolynomial;
use crate::algebra::monomials::Monomial;
use crate::algebra::{Matrix, Poly, Unramified};
use crate::arith::{Element, Ring};

/// A set of conjugate singular points, with coordinates in the unramified extension of Z_q that they generate.
pub struct Node {
    /// Z_q\[x\] over Z_q.
    pub(super) with_x: Unramified,
    /// Z_q\[x, y\] over Z_q\[x\].
    pub(super) with_y: Unramified,
    pub(super) point: [Element; 3],
    /// The places of the two affine coordinates. The third is 1.
    pub(super) chart: [usize; 2],
}

impl Node {
    fn ring(&self) -> &Ring {
        &self.with_y.ring
    }

    /// The number of conjugates.
    pub fn degree(&self) -> usize {
        self.with_x.degree() * self.with_y.degree()
    }

    fn embed(&self, array: &[u32]) -> Vec<u32> {
        self.with_y.embed(&self.with_x.embed(array))
    }

    /// For each monomial, the coefficient of u^i·v^j in its expansion in the affine coordinates around the point.
    pub(super) fn taylor_terms<'a>(
        &self,
        monomials: impl Iterator<Item = &'a Monomial>,
        orders: [u32; 2],
    ) -> Vec<u32> {
        let ring = self.ring();
        let factor = |monomial: &Monomial, k: usize| {
            let v = self.chart[k];
            let exponent = monomial[v];
            let power = ring.pow(&self.point[v], &exponent.saturating_sub(orders[k]).into());
            ring.mul_int(&power, num_integer::binomial(exponent, orders[k]).into())
        };
        monomials
            .flat_map(|monomial| ring.mul(&factor(monomial, 0), &factor(monomial, 1)))
            .collect()
    }

    /// The coefficients of these u^i·v^j in the expansion of a form.
    pub(super) fn taylor<const K: usize>(
        &self,
        form: &ExactPolynomial,
        orders: [[u32; 2]; K],
    ) -> [Element; K] {
        let coefficients: Vec<u32> = form
            .terms
            .values()
            .flat_map(|c| c.to_ring(self.with_x.ground()))
            .collect();
        let coefficients = self.embed(&coefficients);
        orders.map(|orders| {
            self.ring()
                .dot(&coefficients, &self.taylor_terms(form.terms.keys(), orders))
        })
    }

    pub(super) fn value_of(&self, form: &ExactPolynomial) -> Element {
        let [value] = self.taylor(form, [[0, 0]]);
        value
    }

    /// Whether a form vanishes at the point, modulo p.
    pub fn lies_on(&self, form: &ExactPolynomial) -> bool {
        self.ring().valuation(&self.value_of(form)) > 0
    }

    /// The number of tangents that are rational over the point's field, if the tangent cone is two distinct lines.
    pub(super) fn rational_tangents(&self, form: &ExactPolynomial) -> Option<usize> {
        let cone =
            Poly::from_coefficients(self.ring(), self.taylor(form, [[2, 0], [1, 1], [0, 2]]));
        let cone = cone.convert(&self.ring().with_precision(1));
        if cone.degree() == 0 || !cone.is_squarefree() {
            return None;
        }
        let with_infinite_slope = 2 - cone.degree();
        Some(cone.roots().len() + with_infinite_slope)
    }

    /// One step of Newton's iteration towards the critical point of `form`, which is unique as the Hessian is a unit.
    pub(super) fn approach_critical_point(&mut self, form: &ExactPolynomial) -> Option<()> {
        let ring = self.ring().clone();
        let [u, v, uu, uv, vv] = self.taylor(form, [[1, 0], [0, 1], [2, 0], [1, 1], [0, 2]]);
        let hessian = [ring.mul_int(&uu, 2), uv.clone(), uv, ring.mul_int(&vv, 2)].concat();
        let gradient = Matrix::new(&ring, 2, 1, [u, v].concat());
        let step = Matrix::new(&ring, 2, 2, hessian).solve(&gradient)?;
        for (k, &coordinate) in self.chart.iter().enumerate() {
            ring.sub_assign(&mut self.point[coordinate], step.row(k));
        }
        Some(())
    }

    /// The values of an array at the conjugate points, as that many columns over Z_q.
    pub(super) fn conditions(&self, values: &[u32]) -> Matrix {
        let coefficients = self.with_x.coefficients(&self.with_y.coefficients(values));
        let rows = values.len() / self.ring().width();
        Matrix::new(self.with_x.ground(), rows, self.degree(), coefficients)
    }

    /// The minimal polynomial over F_q of coordinate `v`.
    fn minimal_polynomial(&self, v: usize) -> Poly {
        let field = self.with_x.ground().with_precision(1);
        let powers = self.ring().powers(&self.point[v], self.degree() + 1);
        let relations = self
            .conditions(&powers)
            .convert(&field)
            .transposed()
            .kernel();
        let relations = relations.expect("over a field every matrix has a kernel");
        Poly::new(&field, relations.row(0))
    }

    /// The point, with each coordinate outside F_q given by its minimal polynomial.
    pub fn text(&self, variables: &[String]) -> String {
        let mut coordinates = Vec::new();
        let mut conditions = Vec::new();
        for (v, name) in variables.iter().enumerate() {
            let minimal = self.minimal_polynomial(v);
            let field = minimal.ring();
            if minimal.degree() == 1 {
                coordinates.push(field.format(&field.neg(&minimal.coefficient(0))));
            } else {
                coordinates.push(name.clone());
                conditions.push(format!("{} = 0", minimal.format(name)));
            }
        }
        let point = format!("({})", coordinates.join(" : "));
        if conditions.is_empty() {
            point
        } else {
            format!("{point} with {}", conditions.join(" and "))
        }
    }
}
