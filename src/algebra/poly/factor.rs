//! Factoring over F_q: square-free parts, distinct degrees, then Cantor and Zassenhaus.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::{Divisor, Poly};
use crate::arith::{Field, LinearMap, Ring};

/// Degrees that the distinct-degree search tries with one gcd.
const DEGREES_PER_GCD: usize = 8;

/// Whether a monic integer polynomial, constant term first, is irreducible modulo the prime `p`.
pub fn is_irreducible_modulus(p: &BigUint, modulus: &[BigInt]) -> bool {
    let ring = Ring::new(&Field::prime(p.clone()), 1);
    Poly::from_coefficients(&ring, modulus.iter().map(|c| ring.big_int(c))).is_irreducible()
}

/// The q-th power map modulo a polynomial: by squaring at first, and as a matrix once that has paid for itself.
struct PowerMap {
    divisor: Divisor,
    q: BigUint,
    products: u64,
    matrix: Option<LinearMap>,
}

impl PowerMap {
    fn new(modulus: &Poly) -> Self {
        Self {
            divisor: Divisor::new(modulus),
            q: modulus.ring.field().order(),
            products: 0,
            matrix: None,
        }
    }

    fn apply(&mut self, poly: &Poly) -> Poly {
        let (ring, degree) = (&poly.ring, self.divisor.poly().degree());
        if self.matrix.is_none()
            && self.q.bits() > 2
            && self.products > degree as u64
            && degree * ring.width() <= 2048
        {
            let image = self.divisor.pow(&Poly::monomial(ring, 1), &self.q);
            let rows = std::iter::successors(Some(Poly::one(ring)), |row| {
                Some(self.divisor.mul(row, &image))
            });
            let rows: Vec<u32> = rows
                .take(degree)
                .flat_map(|row| row.padded(degree))
                .collect();
            self.matrix = Some(LinearMap::new(ring, &rows, degree));
        }
        self.products += self.q.bits();
        match &self.matrix {
            Some(matrix) => Poly::new(ring, matrix.apply(&poly.padded(degree))),
            None => self.divisor.pow(poly, &self.q),
        }
    }
}

impl Poly {
    pub fn is_squarefree(&self) -> bool {
        self.gcd(&self.derivative()).is_one()
    }

    /// The monic, square-free, coprime f_e of positive degree with `self` = c·∏ f_e^e, each with its e, by rising e.
    pub fn squarefree_parts(&self) -> Vec<(Self, usize)> {
        let Some(monic) = self.monic() else {
            return Vec::new();
        };
        let mut repeated = monic.gcd(&monic.derivative());
        let (mut parts, mut simple) = (Vec::new(), monic.quotient(&repeated));
        for multiplicity in 1.. {
            if simple.is_one() {
                break;
            }
            let deeper = simple.gcd(&repeated);
            parts.extend(
                Some((simple.quotient(&deeper), multiplicity)).filter(|(part, _)| !part.is_one()),
            );
            (repeated, simple) = (repeated.quotient(&deeper), deeper);
        }
        // What is left is a p-th power.
        if let Some(p) = self.ring.p().to_usize().filter(|_| !repeated.is_one()) {
            let root = repeated.p_th_root();
            parts.extend(
                root.squarefree_parts()
                    .into_iter()
                    .map(|(part, e)| (part, e * p)),
            );
            parts.sort_by_key(|&(_, e)| e);
        }
        parts
    }

    /// The p-th root of a polynomial in x^p.
    pub fn p_th_root(&self) -> Self {
        let (ring, p) = (&self.ring, self.ring.p());
        let exponent = ring.field().order() / p;
        Self::from_coefficients(
            ring,
            self.coefficients()
                .step_by(p.to_usize().unwrap_or(usize::MAX))
                .map(|c| ring.pow(c, &exponent)),
        )
    }

    /// The monic product of the distinct irreducible factors.
    pub fn radical(&self) -> Self {
        Self::product(
            &self.ring,
            &self
                .squarefree_parts()
                .into_iter()
                .map(|(part, _)| part)
                .collect::<Vec<_>>(),
        )
    }

    /// For a monic square-free polynomial, each degree of a factor with the product of the factors of that degree.
    pub fn distinct_degree_parts(&self) -> impl Iterator<Item = (Self, usize)> + use<> {
        let (x, mut rest, mut map) = (
            Self::monomial(&self.ring, 1),
            self.clone(),
            PowerMap::new(self),
        );
        let (mut power, mut degree, mut found) = (x.clone(), 0, std::collections::VecDeque::new());
        std::iter::from_fn(move || {
            while found.is_empty() && rest.degree() >= 2 * (degree + 1) {
                let batch = (degree + 1).min(DEGREES_PER_GCD);
                let mut differences = Vec::new();
                for _ in 0..batch {
                    power = map.apply(&power);
                    differences.push(&power - &x);
                }
                let mut common = differences
                    .iter()
                    .fold(Self::one(&x.ring), |a, b| map.divisor.mul(&a, b))
                    .gcd(&rest);
                for difference in differences {
                    degree += 1;
                    let part = common.gcd(&difference);
                    if !part.is_one() {
                        (common, rest) = (common.quotient(&part), rest.quotient(&part));
                        found.push_back((part, degree));
                    }
                }
            }
            found.pop_front().or_else(|| {
                let last = std::mem::replace(&mut rest, Self::one(&x.ring));
                let degree = last.degree();
                (degree > 0).then_some((last, degree))
            })
        })
    }

    /// The degrees of the distinct irreducible factors, rising.
    pub fn root_degrees(&self) -> Vec<usize> {
        self.radical()
            .distinct_degree_parts()
            .flat_map(|(part, degree)| vec![degree; part.degree() / degree])
            .collect()
    }

    pub fn is_irreducible(&self) -> bool {
        // The search meets the factor of least degree first, repeated or not.
        self.monic()
            .and_then(|monic| monic.distinct_degree_parts().next())
            .is_some_and(|(_, degree)| degree == self.degree())
    }

    /// The monic irreducible factors with their multiplicities, by rising degree.
    pub fn factor(&self) -> Vec<(Self, usize)> {
        let (mut factors, mut rng) = (Vec::new(), fastrand::Rng::with_seed(0));
        for (part, multiplicity) in self.squarefree_parts() {
            for (product, degree) in part.distinct_degree_parts() {
                factors.extend(
                    product
                        .split_equal_degrees(degree, &mut rng)
                        .into_iter()
                        .map(|f| (f, multiplicity)),
                );
            }
        }
        factors.sort_by(|(a, _), (b, _)| (a.len(), &a.words).cmp(&(b.len(), &b.words)));
        factors
    }

    /// The distinct roots in F_q of a non-zero polynomial.
    pub fn roots(&self) -> Vec<crate::arith::Element> {
        let x = Self::monomial(&self.ring, 1);
        let linear = self.gcd(&(Divisor::new(self).pow(&x, &self.ring.field().order()) - &x));
        let factors = linear.split_equal_degrees(1, &mut fastrand::Rng::with_seed(0));
        factors
            .iter()
            .map(|factor| self.ring.neg(&factor.coefficient(0)))
            .collect()
    }

    /// The factors of a monic product of distinct irreducible polynomials of this degree.
    fn split_equal_degrees(&self, degree: usize, rng: &mut fastrand::Rng) -> Vec<Self> {
        if self.degree() <= degree {
            return Vec::from_iter((!self.is_one()).then(|| self.clone()));
        }
        let (ring, divisor) = (&self.ring, Divisor::new(self));
        loop {
            let random = Self::new(ring, ring.random(rng, self.degree()));
            // Zero at about half of the factors: the trace to F_2, or the quadratic character less one.
            let splitter = if ring.p().bit(0) {
                divisor.pow(&random, &(ring.field().order().pow(degree as u32) >> 1))
                    - &Self::one(ring)
            } else {
                (1..degree * ring.degree()).fold(random.clone(), |trace, _| {
                    divisor.mul(&trace, &trace) + &random
                })
            };
            let part = self.gcd(&splitter);
            if part.degree() > 0 && part.degree() < self.degree() {
                return [self.quotient(&part), part]
                    .iter()
                    .flat_map(|f| f.split_equal_degrees(degree, rng))
                    .collect();
            }
        }
    }
}
