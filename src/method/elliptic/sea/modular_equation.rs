//! The modular equation of level ℓ at one curve, straight from expansions in z, with no table.
//!
//! Its roots are the ℓ + 1 conjugates of Z = ±ℓ·(η(ℓτ)/η(τ))²·η(τ)^(2c), where c ≡ 1 − ℓ modulo 12 makes Z a form of
//! weight c for Γ₀(ℓ). A power sum of the conjugates is E₄^a·E₆^b·Δ^m·R(j), and its polar part determines the
//! polynomial R. The curve y² = x³ − 3E₄·x + 2E₆ gives values to E₄, E₆ and Δ.
//!
//! The isogeny needs three derivatives of the equation. So each value is a *jet*: a series in ε modulo ε⁴, along the
//! flow of Serre's derivation, for which E₄′ = −E₆/3, E₆′ = −E₄²/2 and Δ′ = 0.

use super::eta_powers::{EtaPowers, PolarPart};
use crate::algebra::Poly;
use crate::arith::{Element, Ring, pieces};
use crate::method::elliptic::modular_forms::{self, eta_squared, reciprocal, z_times_j};
use crate::variety::elliptic::Weierstrass;

/// The terms of a jet.
pub const JET: usize = 4;
/// For each even weight modulo 12, the a and b of the least E₄^a·E₆^b.
const MONOMIALS: [[usize; 2]; 6] = [[0, 0], [2, 1], [1, 0], [0, 1], [2, 0], [1, 1]];

/// What takes a modular function to its jet at one curve.
pub struct Specialisation {
    e4: Poly,
    discriminant: Element,
    /// For each of `MONOMIALS`, of weight w, and each term of a jet: a series whose coefficient i is that term of
    /// E₄^a·E₆^b·R(j), for the R with E₄^a·E₆^b·R(j)/η^(2w) = z^(−w/12)·(z^(−i) + O(z)).
    values: [[Poly; JET]; 6],
}

pub struct ModularEquation {
    pub l: u32,
    /// Monic, of degree ℓ + 1.
    pub polynomial: Poly,
    /// The jet of E₄.
    pub e4: Poly,
    /// For each term of a jet, that term of −Σ p_k·X^k/k, for the power sums p_k: the logarithm of the reversed equation.
    logarithm: [Poly; JET],
}

impl Specialisation {
    /// For the levels up to `largest`.
    pub fn new(curve: &Weierstrass, largest: u32) -> Self {
        let ring = &curve.ring;
        let len = largest as usize / 12 + 2;
        let [e4, e6] = eisenstein_jets(curve);
        let e4_cubed = e4.pow_series(3, JET);
        let discriminant = divided(&(&e4_cubed - &e6.pow(2)), 1728).coefficient(0);
        let j = e4_cubed.scale(&ring.inverse(&discriminant).expect("the curve is smooth"));
        let displacement = j.slice(1..JET).shifted(1);
        let kernels = cauchy_kernels(ring, &j.coefficient(0), len);

        let values = MONOMIALS.map(|[a, b]| {
            let monomial =
                modular_forms::e4(ring, len).pow(a) * &modular_forms::e6(ring, len).pow(b);
            let eta_power = eta_squared(ring, len).pow_series(4 * a + 6 * b, len);
            let inverse = reciprocal(&monomial, len).mul_low(&eta_power, len);
            let mut jet = e4.pow(a).mul_low(&e6.pow(b), JET);
            let mut terms = [(); JET].map(|_| Poly::zero(ring));
            for kernel in &kernels {
                let series = kernel.mul_low(&inverse, len);
                for (s, term) in terms.iter_mut().enumerate() {
                    *term += &series.scale(&jet.coefficient(s));
                }
                jet = jet.mul_low(&displacement, JET);
            }
            terms
        });
        Self {
            e4,
            discriminant,
            values,
        }
    }

    /// For a prime ℓ ≥ 5 with ℓ + 1 < p.
    pub fn equation(&self, l: u32, eta_powers: &EtaPowers) -> ModularEquation {
        let ring = self.e4.ring();
        let degree = l as usize + 1;
        let c = (13 - l as usize % 12) % 12;
        let discriminants = Poly::new(ring, ring.powers(&self.discriminant, degree + 1));
        let mut sums = [(); JET].map(|_| ring.zero().into_vec());
        for (k, polar_part) in (1..).zip(eta_powers.polar_parts(l)) {
            let jet = self.jet_of(polar_part, c * k, &discriminants);
            for (sum, term) in sums.iter_mut().zip(jet) {
                sum.extend(term);
            }
        }

        let reciprocals = reciprocals(ring, degree);
        let factors = ring.mul_int(&reciprocals, -i64::from(l));
        let logarithm = sums.map(|sum| Poly::new(ring, ring.pointwise(&sum, &factors)));
        ModularEquation {
            l,
            polynomial: exponential(&logarithm[0], &reciprocals).reversed(degree + 1),
            e4: self.e4.clone(),
            logarithm,
        }
    }

    /// For η^(2·`weight`) times the function with this polar part.
    fn jet_of(
        &self,
        polar_part: &PolarPart,
        weight: usize,
        discriminants: &Poly,
    ) -> [Element; JET] {
        let ring = self.e4.ring();
        let class = weight % 12 / 2;
        let [a, b] = MONOMIALS[class];
        let least_weight = 4 * a + 6 * b;
        if polar_part.series.is_zero() || polar_part.order < least_weight {
            return [(); JET].map(|_| ring.zero());
        }
        let len = (polar_part.order - least_weight) / 12 + 1;
        let over_prime_field = polar_part.series.reversed(len).padded(len);
        let residue = ring.base().width();
        let coefficients = pieces(&over_prime_field, residue, 0..residue, ring.width());
        // A weight of 2 is that of E₄²·E₆/Δ.
        let power = match weight.checked_sub(least_weight) {
            Some(excess) => discriminants.coefficient(excess / 12),
            None => ring
                .inverse(&self.discriminant)
                .expect("the curve is smooth"),
        };
        let term = |values: &Poly| ring.mul(&ring.dot(&coefficients, values.words()), &power);
        self.values[class].each_ref().map(term)
    }
}

impl ModularEquation {
    /// The jet of the root that starts at a simple root of `polynomial`, by Newton's iteration with a fixed slope.
    pub fn root_jet(&self, root: &Element) -> Poly {
        let ring = self.polynomial.ring();
        let slope = self.polynomial.derivative().evaluate(root);
        let inverse_slope = ring.inverse(&slope).expect("the root is simple");
        let expansions = self.terms().map(|term| taylor_expansion(&term, root));
        let mut displacement = Poly::zero(ring);
        for _ in 1..JET {
            let mut value = Poly::zero(ring);
            for (s, expansion) in expansions.iter().enumerate() {
                value += &expansion.compose(&displacement).shifted(s);
            }
            displacement -= &value.slice(0..JET).scale(&inverse_slope);
        }
        displacement + &Poly::constant(ring, root)
    }

    /// The terms of the jet of the equation. With F = exp L, each is given by s·F_s = Σ i·L_i·F_(s−i).
    fn terms(&self) -> [Poly; JET] {
        let len = self.polynomial.len();
        let mut terms = vec![self.polynomial.reversed(len)];
        for s in 1..JET {
            let mut sum = Poly::zero(self.polynomial.ring());
            for i in 1..=s {
                sum += &self.logarithm[i]
                    .mul_low(&terms[s - i], len)
                    .scale_int(i as i64);
            }
            terms.push(divided(&sum, s as i64));
        }
        std::array::from_fn(|s| terms[s].reversed(len))
    }
}

/// The jets of E₄ and E₆, by Picard's iteration.
fn eisenstein_jets(curve: &Weierstrass) -> [Poly; 2] {
    let ring = &curve.ring;
    let mut e4 = divided(&Poly::constant(ring, &curve.a4), -3);
    let mut e6 = divided(&Poly::constant(ring, &curve.a6), 2);
    for s in 1..JET {
        let of_e4 = divided(&e6.slice(s - 1..s), -3 * s as i64);
        let of_e6 = divided(&e4.pow(2).slice(s - 1..s), -2 * s as i64);
        e4 += &of_e4.shifted(s);
        e6 += &of_e6.shifted(s);
    }
    [e4, e6]
}

/// The series −z·(dj/dz)/(j − j₀)^(r+1). By Cauchy's formula, the constant term of R(j) times one of them is the
/// coefficient r of R at j₀.
fn cauchy_kernels(ring: &Ring, j0: &Element, len: usize) -> Vec<Poly> {
    let z_j = z_times_j(ring, len);
    let inverse = reciprocal(&(&z_j - &Poly::constant(ring, j0).shifted(1)), len);
    let first = (&z_j - &z_j.derivative().shifted(1)).mul_low(&inverse, len);
    let next = |kernel: &Poly| Some(kernel.mul_low(&inverse, len).shifted(1));
    std::iter::successors(Some(first), next).take(JET).collect()
}

/// The first terms of `poly` around `centre`.
fn taylor_expansion(poly: &Poly, centre: &Element) -> Poly {
    let mut scaled_derivative = poly.clone();
    let mut terms = Vec::new();
    for r in 1..=JET {
        terms.push(scaled_derivative.evaluate(centre));
        scaled_derivative = divided(&scaled_derivative.derivative(), r as i64);
    }
    Poly::from_coefficients(poly.ring(), terms)
}

/// By an integer that p does not divide.
pub fn divided(poly: &Poly, divisor: i64) -> Poly {
    let ring = poly.ring();
    let inverse = ring
        .inverse(&ring.int(divisor.abs()))
        .expect("p is larger than the primes of the divisor");
    let quotient = poly.scale(&inverse);
    if divisor < 0 { -&quotient } else { quotient }
}

/// The array 1, 1/1, 1/2, …, 1/`last`, for `last` < p.
pub fn reciprocals(ring: &Ring, last: usize) -> Vec<u32> {
    let integers: Vec<u32> = (0..=last).flat_map(|k| ring.int(k.max(1) as i64)).collect();
    ring.inverses(&integers)
        .expect("p is larger than these integers")
}

/// exp of a series with no constant term, to as many terms as there are `reciprocals`, by Newton's iteration.
pub fn exponential(series: &Poly, reciprocals: &[u32]) -> Poly {
    let ring = series.ring();
    let len = reciprocals.len() / ring.width();
    if len == 1 {
        return Poly::one(ring);
    }
    let guess = exponential(series, &reciprocals[..len.div_ceil(2) * ring.width()]);
    let slope = guess
        .derivative()
        .mul_low(&reciprocal(&guess, len), len - 1);
    let logarithm = Poly::new(
        ring,
        ring.pointwise(&slope.shifted(1).padded(len), reciprocals),
    );
    guess.mul_low(&(series - &logarithm), len) + &guess
}
