//! A polynomial seen along a line, and the lifting of its factors there to factors of the whole (Hensel).

use std::collections::BTreeMap;

use super::effort::{Bounded, Effort};
use super::polynomial::{Monomial, Multivariate, total_degree};
use crate::algebra::Poly;
use crate::arith::{Element, Ring};

/// The line on which x_i = slope_i·x_0 + offset_i for each i > 0.
pub struct Line {
    /// x_0, x_1, … as polynomials in x_0.
    coordinates: Vec<Poly>,
}

impl Line {
    pub fn random(ring: &Ring, variables: usize, rng: &mut fastrand::Rng) -> Self {
        let others = (1..variables).map(|_| Poly::new(ring, ring.random(rng, 2)));
        Self {
            coordinates: [Poly::monomial(ring, 1)]
                .into_iter()
                .chain(others)
                .collect(),
        }
    }

    pub fn restrict(&self, polynomial: &Multivariate, effort: &Effort) -> Bounded<Poly> {
        /// A product of short polynomials takes as long as this many operations on terms.
        const TERMS_PER_PRODUCT: usize = 3;
        let ring = polynomial.ring();
        let products = polynomial.len() * polynomial.variables() + polynomial.degree() as usize;
        effort.spend_on_terms(
            ring,
            products * (TERMS_PER_PRODUCT + polynomial.degree() as usize / 8),
        )?;
        let mut powers: BTreeMap<(usize, u32), Poly> = BTreeMap::new();
        let mut sum = Poly::zero(ring);
        for (monomial, c) in polynomial.terms() {
            let mut term = Poly::constant(ring, c).shifted(monomial[0] as usize);
            for (variable, &exponent) in monomial
                .iter()
                .enumerate()
                .skip(1)
                .filter(|(_, exponent)| **exponent > 0)
            {
                term = term
                    * powers
                        .entry((variable, exponent))
                        .or_insert_with(|| self.coordinates[variable].pow(exponent as usize));
            }
            sum += &term;
        }
        Ok(sum)
    }

    /// In the coordinates in which this line is the axis of x_0.
    pub fn straighten(&self, polynomial: &Multivariate, effort: &Effort) -> Bounded<Multivariate> {
        self.shear(polynomial, 1, effort)
    }

    /// Undoes `straighten`.
    pub fn restore(&self, polynomial: &Multivariate, effort: &Effort) -> Bounded<Multivariate> {
        self.shear(polynomial, -1, effort)
    }

    fn shear(
        &self,
        polynomial: &Multivariate,
        sign: i64,
        effort: &Effort,
    ) -> Bounded<Multivariate> {
        let mut sheared = polynomial.clone();
        for (variable, coordinate) in self.coordinates.iter().enumerate().skip(1) {
            let image = polynomial.variable(variable)
                + &polynomial.univariate(0, &coordinate.scale_int(sign));
            sheared = sheared.substitute(variable, &image, effort)?;
        }
        Ok(sheared)
    }
}

/// The terms of one degree in x_1, x_2, …: for each of their monomials, a polynomial in x_0.
type Layer = BTreeMap<Monomial, Poly>;

/// A polynomial that is monic of its total degree in x_0, by its degree in the other variables.
pub struct Layers {
    /// The zero polynomial of the ring.
    zero: Multivariate,
    layers: Vec<Layer>,
}

impl Layers {
    pub fn new(polynomial: &Multivariate) -> Self {
        let ring = polynomial.ring();
        let mut layers = vec![Layer::new(); polynomial.degree() as usize + 1];
        for (monomial, c) in polynomial.monic().terms() {
            let mut rest = monomial.clone();
            let exponent = std::mem::take(&mut rest[0]);
            let layer = &mut layers[total_degree(&rest) as usize];
            *layer.entry(rest).or_insert_with(|| Poly::zero(ring)) +=
                &Poly::constant(ring, c).shifted(exponent as usize);
        }
        Self {
            zero: polynomial.int(0),
            layers,
        }
    }

    /// The factor that is `g` on the axis, if there is one. There the whole is `g`·`h`, with the two monic and coprime.
    ///
    /// Each layer of the two factors follows from the earlier ones. A true factor keeps the total degree of its
    /// restriction, so a false one soon shows by a term of too high a degree.
    pub fn lift(&self, g: &Poly, h: &Poly, effort: &Effort) -> Bounded<Option<Multivariate>> {
        let ring = g.ring();
        let cost_of_product = 3 + self.layers.len() / 4;
        effort.spend_on_terms(ring, self.layers.len() * cost_of_product)?;
        let h_inverse = h.inverse_modulo(g).expect("the two are coprime");
        let one = Monomial::from_elem(0, self.zero.variables());
        let mut g_layers = vec![Layer::from([(one.clone(), g.clone())])];
        let mut h_layers = vec![Layer::from([(one, h.clone())])];
        for (k, layer) in self.layers.iter().enumerate().skip(1) {
            let mut error = layer.clone();
            for i in 1..k {
                effort.spend_on_terms(
                    ring,
                    g_layers[i].len() * h_layers[k - i].len() * cost_of_product,
                )?;
                subtract_product(&mut error, &g_layers[i], &h_layers[k - i]);
            }
            effort.spend_on_terms(ring, 6 * error.len() * cost_of_product)?;
            let mut g_layer = Layer::new();
            let mut h_layer = Layer::new();
            for (monomial, wanted) in error {
                let g_part = (&wanted * &h_inverse).remainder(g);
                let h_part = (wanted - &(&g_part * h)).quotient(g);
                for (layer, part, factor) in [(&mut g_layer, g_part, g), (&mut h_layer, h_part, h)]
                {
                    if part.is_zero() {
                        continue;
                    }
                    if part.degree() + k > factor.degree() {
                        return Ok(None);
                    }
                    layer.insert(monomial.clone(), part);
                }
            }
            g_layers.push(g_layer);
            h_layers.push(h_layer);
        }
        Ok(Some(self.join(&g_layers)))
    }

    fn join(&self, layers: &[Layer]) -> Multivariate {
        let mut sum = self.zero.clone();
        for (rest, poly) in layers.iter().flatten() {
            for (exponent, c) in (0..).zip(poly.coefficients()) {
                let mut monomial = rest.clone();
                monomial[0] = exponent;
                sum.add_term(monomial, Element::from_slice(c));
            }
        }
        sum
    }
}

fn subtract_product(target: &mut Layer, left: &Layer, right: &Layer) {
    for (left_monomial, a) in left {
        for (right_monomial, b) in right {
            let monomial = left_monomial
                .iter()
                .zip(right_monomial)
                .map(|(e, f)| e + f)
                .collect();
            *target
                .entry(monomial)
                .or_insert_with(|| Poly::zero(a.ring())) -= &(a * b);
        }
    }
}
