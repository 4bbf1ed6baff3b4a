//! The nodes of a plane curve, and a lift to Z_q that keeps them (Burko, section 4.2).

use num_bigint::BigInt;

use super::{Curve, euler_factor};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::monomials::{Monomial, monomials};
use crate::algebra::{Bivariate, Matrix, Poly, Unramified};
use crate::arith::{Element, Ring, newton_precisions};

/// A set of conjugate singular points, with coordinates in the unramified extension of Z_q that they generate.
pub struct Node {
    /// Z_q\[x\] over Z_q, and then Z_q\[x, y\].
    tower: [Unramified; 2],
    point: [Element; 3],
    /// The places of the two affine coordinates. The third is 1.
    chart: [usize; 2],
}

impl Node {
    fn ring(&self) -> &Ring {
        &self.tower[1].ring
    }

    /// The number of conjugates.
    pub fn degree(&self) -> usize {
        self.tower[0].degree() * self.tower[1].degree()
    }

    fn embed(&self, array: &[u32]) -> Vec<u32> {
        self.tower[1].embed(&self.tower[0].embed(array))
    }

    /// For each monomial, the coefficient of u^i·v^j in its expansion in the affine coordinates around the point.
    fn taylor_terms<'a>(
        &self,
        monomials: impl Iterator<Item = &'a Monomial>,
        orders: [u32; 2],
    ) -> Vec<u32> {
        let ring = self.ring();
        let factor = |monomial: &Monomial, k: usize| {
            let (exponent, order) = (monomial[self.chart[k]], orders[k]);
            let power = ring.pow(
                &self.point[self.chart[k]],
                &exponent.saturating_sub(order).into(),
            );
            ring.mul_int(&power, num_integer::binomial(exponent, order).into())
        };
        monomials
            .flat_map(|monomial| ring.mul(&factor(monomial, 0), &factor(monomial, 1)))
            .collect()
    }

    /// The coefficients of these u^i·v^j in the expansion of a form.
    fn taylor<const K: usize>(
        &self,
        form: &ExactPolynomial,
        orders: [[u32; 2]; K],
    ) -> [Element; K] {
        let coefficients: Vec<u32> = form
            .terms
            .values()
            .flat_map(|c| c.to_ring(self.tower[0].ground()))
            .collect();
        let coefficients = self.embed(&coefficients);
        orders.map(|orders| {
            self.ring()
                .dot(&coefficients, &self.taylor_terms(form.terms.keys(), orders))
        })
    }

    /// Whether a form vanishes at the point, modulo p.
    pub fn lies_on(&self, form: &ExactPolynomial) -> bool {
        self.ring().valuation(&self.taylor(form, [[0, 0]])[0]) > 0
    }

    /// The number of tangents that are rational over the point's field, if the tangent cone is two distinct lines.
    fn rational_tangents(&self, form: &ExactPolynomial) -> Option<usize> {
        let cone =
            Poly::from_coefficients(self.ring(), self.taylor(form, [[2, 0], [1, 1], [0, 2]]));
        let cone = cone.convert(&self.ring().with_precision(1));
        (cone.degree() > 0 && cone.is_squarefree()).then(|| cone.roots().len() + 2 - cone.degree())
    }

    /// One step of Newton's iteration towards the critical point of `form`, which is unique as the Hessian is a unit.
    fn approach_critical_point(&mut self, form: &ExactPolynomial) -> Option<()> {
        let (ring, [u, v, uu, uv, vv]) = (
            self.ring().clone(),
            self.taylor(form, [[1, 0], [0, 1], [2, 0], [1, 1], [0, 2]]),
        );
        let hessian = [ring.mul_int(&uu, 2), uv.clone(), uv, ring.mul_int(&vv, 2)].concat();
        let step =
            Matrix::new(&ring, 2, 2, hessian).solve(&Matrix::new(&ring, 2, 1, [u, v].concat()))?;
        (0..2).for_each(|k| ring.sub_assign(&mut self.point[self.chart[k]], step.row(k)));
        Some(())
    }

    /// The values of an array at the conjugate points, as that many columns over Z_q.
    fn conditions(&self, values: &[u32]) -> Matrix {
        let coefficients = self.tower[0].coefficients(&self.tower[1].coefficients(values));
        Matrix::new(
            self.tower[0].ground(),
            values.len() / self.ring().width(),
            self.degree(),
            coefficients,
        )
    }

    /// The point, with each coordinate outside F_q given by its minimal polynomial.
    pub fn text(&self, variables: &[String]) -> String {
        let ground = self.tower[0].ground();
        let (field, mut conditions) = (ground.with_precision(1), Vec::new());
        let mut coordinate = |v: usize| {
            let mut powers = self
                .conditions(&self.ring().powers(&self.point[v], self.degree() + 1))
                .convert(&field);
            powers = powers
                .transposed()
                .kernel()
                .expect("over a field every matrix has a kernel");
            let minimal = Poly::new(&field, powers.row(0));
            if minimal.degree() == 1 {
                return field.format(&field.neg(&minimal.coefficient(0)));
            }
            conditions.push(format!("{} = 0", minimal.format(&variables[v])));
            variables[v].clone()
        };
        let point = format!(
            "({} : {} : {})",
            coordinate(0),
            coordinate(1),
            coordinate(2)
        );
        if conditions.is_empty() {
            point
        } else {
            format!("{point} with {}", conditions.join(" and "))
        }
    }
}

/// The nodes of a curve, right modulo p, and the factor that they put into its zeta function.
pub struct Nodes {
    pub points: Vec<Node>,
    /// h(T): the product of 1 − T^r for r conjugate nodes with rational tangents, and otherwise of 1 + T^r
    /// (Proposition 4.2.6).
    pub factor: Vec<BigInt>,
}

impl Nodes {
    /// The nodes, or a singular point that is not one.
    pub fn find(curve: &Curve, ring: &Ring) -> Result<Self, Box<Node>> {
        let (mut points, mut places) = (Vec::new(), Vec::new());
        for point in singular_points(curve, ring) {
            match point.rational_tangents(&curve.projective) {
                None => return Err(Box::new(point)),
                Some(0) => places.push(2 * point.degree()),
                Some(_) => places.extend([point.degree(); 2]),
            }
            points.push(point);
        }
        let factor = euler_factor(
            &places,
            &points.iter().map(Node::degree).collect::<Vec<_>>(),
        );
        Ok(Self { points, factor })
    }
}

/// Line by line through (0 : 1 : 0): first those on which the resultants allow an affine singular point, then z = 0.
fn singular_points(curve: &Curve, ring: &Ring) -> Vec<Node> {
    if curve.singular_points.is_empty() {
        return Vec::new();
    }
    let (field, form) = (
        ring.with_precision(1),
        curve.projective.without_multiples_of(&curve.field.p),
    );
    let equations: Vec<_> = (0..3)
        .map(|v| form.derivative(v, &curve.field))
        .chain([form.clone()])
        .collect();
    let affine = |k: usize| Bivariate::from_exact(&field, &equations[k]);
    let partials = [affine(0), affine(1)]
        .into_iter()
        .filter(|partial| !partial.is_zero());
    let eliminant = partials.fold(Poly::zero(&field), |gcd, partial| {
        gcd.gcd(&affine(3).resultant(&partial))
    });
    // Each line as the minimal polynomial of x, then z, a polynomial that y must satisfy, and the chart.
    let mut lines: Vec<_> = eliminant
        .factor()
        .into_iter()
        .map(|(g, _)| (g, 1, &[][..], [0, 1]))
        .collect();
    lines.push((Poly::from_ints(&field, &[-1, 1]), 0, &[], [1, 2]));
    lines.push((Poly::monomial(&field, 1), 0, &[-1, 1], [0, 2]));

    let mut points = Vec::new();
    for (minimal, z, demand, chart) in lines {
        let first = Unramified::new(&minimal.convert(ring));
        let residues = first.ring.with_precision(1);
        let restricted = |equation: &ExactPolynomial| {
            let mut on_line = equation.clone();
            on_line
                .terms
                .retain(|exponents, _| z == 1 || exponents[2] == 0);
            let rows = Bivariate::from_exact(ring, &on_line)
                .rows()
                .iter()
                .map(|row| first.embed_poly(row))
                .collect();
            Bivariate::new(&first.ring, rows)
                .at_x(&first.root)
                .convert(&residues)
        };
        let common = equations
            .iter()
            .fold(Poly::from_ints(&residues, demand), |gcd, e| {
                gcd.gcd(&restricted(e))
            });
        for (factor, _) in common.factor() {
            let second = Unramified::new(&factor.convert(&first.ring));
            let point = [
                second.embed(&first.root).into(),
                second.root.clone(),
                second.ring.int(z),
            ];
            points.push(Node {
                tower: [first.clone(), second],
                point,
                chart,
            });
        }
    }
    points
}

/// The form, modulo p^N, of a lift of the curve to Z_q that has a node above each node; `None` for a worse singularity.
///
/// Nodes impose independent conditions on the forms of degree d, so Newton's iteration can cancel the m critical
/// values by moving m coefficients: those with the highest powers of z that will do. The others stay as typed, and
/// more digits never change the earlier ones.
pub fn equisingular_lift(curve: &Curve, ring: &Ring) -> Option<ExactPolynomial> {
    let (mut nodes, mut lift) = (
        Nodes::find(curve, ring).ok()?.points,
        curve.projective.clone(),
    );
    let mut movable = monomials(3, lift.degree(), lift.degree());
    movable.sort_by_key(|monomial| (monomial[0] + monomial[1], monomial[1]));
    for step in 0..=newton_precisions(ring.precision()).len() {
        let (mut values, mut defects) = (
            Matrix::zero(ring, movable.len(), 0),
            Matrix::zero(ring, 1, 0),
        );
        for node in &mut nodes {
            if step > 0 {
                node.approach_critical_point(&lift)?;
            }
            values = values.beside(&node.conditions(&node.taylor_terms(movable.iter(), [0, 0])));
            defects = defects.beside(&node.conditions(&node.taylor(&lift, [[0, 0]])[0]));
        }
        let change = values.transposed().solve(&defects.transposed())?;
        for (i, monomial) in movable
            .iter()
            .enumerate()
            .filter(|(i, _)| !ring.is_zero(change.row(*i)))
        {
            let old = lift
                .terms
                .remove(monomial)
                .map_or_else(|| ring.zero(), |c| c.to_ring(ring));
            lift.add_term(
                monomial.clone(),
                Constant::from_ring(ring, &ring.sub(&old, change.row(i))),
            );
        }
    }
    Some(lift)
}
