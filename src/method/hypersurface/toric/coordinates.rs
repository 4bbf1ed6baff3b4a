//! Coordinates in which a quasi-smooth hypersurface is nondegenerate: smooth on every coordinate subspace too.

use std::cmp::Reverse;

use fastrand::Rng;

use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::monomials::{weighted_degree, weighted_monomials};
use crate::arith::{Field, Ring};
use crate::variety::is_quasi_smooth;

/// The changes that are tried for one variable, before the search starts again from the first.
const TRIES_PER_VARIABLE: usize = 24;

/// A form in a weighted projective space, where each weight divides the degree.
#[derive(Clone)]
pub struct Form<'a> {
    pub field: &'a Field,
    pub variables: &'a [String],
    pub weights: Vec<u32>,
    pub polynomial: ExactPolynomial,
    /// What was put for each variable of the typed equation, if anything was.
    pub images: Option<Vec<ExactPolynomial>>,
}

/// A polynomial to put for a variable.
type Shear = (usize, ExactPolynomial);

impl Form<'_> {
    pub fn degree(&self) -> u32 {
        let first = self.polynomial.terms.keys().next();
        first.map_or(0, |monomial| weighted_degree(&self.weights, monomial))
    }

    pub fn is_projective(&self) -> bool {
        self.weights.iter().all(|&weight| weight == 1)
    }

    pub fn is_nondegenerate(&self) -> bool {
        let order = self.order();
        (0..order.len()).all(|last| self.is_smooth_on_faces(&self.polynomial, &order[..=last]))
    }

    /// Whether a variable is the w of a cyclic cover w^r = g. Changes that keep that shape divide the work by r.
    pub fn is_covering(&self, variable: usize) -> bool {
        let terms = self.polynomial.terms.keys();
        self.weights[variable] > 1 && terms.filter(|monomial| monomial[variable] > 0).count() == 1
    }

    /// The same hypersurface in nondegenerate coordinates, if some are found in so many starts.
    ///
    /// The variables are settled in turn. A change by multiples of one leaves the faces without it as they are.
    pub fn nondegenerate(&self, starts: usize) -> Option<Self> {
        let order = self.order();
        let mut rng = Rng::with_seed(0);
        let mut form = self.clone();
        for start in 0..starts {
            let keeps_cover = 4 * start < 3 * starts;
            let mut settle = |last| form.settle(&order[..=last], start == 0, keeps_cover, &mut rng);
            if (0..order.len()).all(&mut settle) {
                return Some(form);
            }
        }
        None
    }

    /// The variables, the heavy ones first, since few changes affect those.
    fn order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.weights.len()).collect();
        order.sort_by_key(|&variable| Reverse(self.weights[variable]));
        order
    }

    /// Mends the faces in some variables that have the last of them. Says if that worked.
    fn settle(&mut self, some: &[usize], may_stay: bool, keeps_cover: bool, rng: &mut Rng) -> bool {
        if may_stay && self.is_smooth_on_faces(&self.polynomial, some) {
            return true;
        }
        for _ in 0..TRIES_PER_VARIABLE {
            let shears = self.random_shears(some[some.len() - 1], keeps_cover, rng);
            let changed = self.apply(&self.polynomial, &shears);
            if self.is_smooth_on_faces(&changed, some) {
                let count = self.weights.len();
                let identity = || (0..count).map(|i| ExactPolynomial::variable(i, count));
                let images = self.images.take().unwrap_or_else(|| identity().collect());
                self.images = Some(images.iter().map(|x| self.apply(x, &shears)).collect());
                self.polynomial = changed;
                return true;
            }
        }
        false
    }

    /// Adds to each variable a random multiple of `source` of its weight.
    fn random_shears(&self, source: usize, keeps_cover: bool, rng: &mut Rng) -> Vec<Shear> {
        let ring = Ring::new(self.field, 1);
        let count = self.weights.len();
        let mut shears = Vec::new();
        for target in (0..count).filter(|&target| !(keeps_cover && self.is_covering(target))) {
            let mut image = ExactPolynomial::variable(target, count);
            for monomial in weighted_monomials(&self.weights, self.weights[target]) {
                if monomial[source] > 0 && monomial[target] == 0 {
                    image.add_term(monomial, Constant::from_ring(&ring, &ring.random(rng, 1)));
                }
            }
            if image.terms.len() > 1 {
                shears.push((target, image));
            }
        }
        shears
    }

    fn apply(&self, polynomial: &ExactPolynomial, shears: &[Shear]) -> ExactPolynomial {
        let mut changed = polynomial.clone();
        for (target, image) in shears {
            changed = changed.substitute(*target, image, self.field);
            changed = changed.modulo(&self.field.p);
        }
        changed
    }

    /// On each proper coordinate subspace in some variables that has the last of them.
    fn is_smooth_on_faces(&self, polynomial: &ExactPolynomial, some: &[usize]) -> bool {
        let last = some.len() - 1;
        (0..1usize << last).all(|choice| {
            let chosen = (0..=last).filter(|&i| i == last || choice >> i & 1 == 1);
            let face: Vec<usize> = chosen.map(|i| some[i]).collect();
            face.len() == self.weights.len() || self.is_smooth_on(polynomial, &face)
        })
    }

    fn is_smooth_on(&self, polynomial: &ExactPolynomial, face: &[usize]) -> bool {
        let mut restricted = polynomial.clone();
        let lies_on_face = |monomial: &[u32]| {
            let on_face: u32 = face.iter().map(|&variable| monomial[variable]).sum();
            on_face == monomial.iter().sum::<u32>()
        };
        restricted
            .terms
            .retain(|monomial, _| lies_on_face(monomial));
        if restricted.is_zero() || face.len() == 1 {
            return !restricted.is_zero();
        }
        let weights: Vec<u32> = face.iter().map(|&i| self.weights[i]).collect();
        is_quasi_smooth(self.field, &restricted.select(face), &weights) == Some(true)
    }
}
