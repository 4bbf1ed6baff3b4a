//! Reduction of the poles at the bad fibres, for many forms at once.
//!
//! Let R = G/s′ modulo s be the residue of the connection. If (R − m)·u = v/s′ modulo s, then v/s^(m+1) − ∇(u/s^m) has
//! a pole of order m. A polynomial χ kills R, so that (R − m)⁻¹ is a polynomial in R divided by χ(m): each step is one
//! product of matrices, and divides by an integer only.

use super::bounds::{Bounds, Exponent};
use super::estimate::{EXPANSIONS, POLE_STEPS};
use super::gauss_manin::GaussManin;
use super::infinity::Term;
use super::shifter::{Division, Shifter};
use crate::algebra::{Divisor, Matrix, Poly, PolyMatrix, Radix};
use crate::arith::split_valuation;
use crate::error::{Error, Result};
use crate::observer::Observer;

/// While p is at most this many times deg s, multiplying digits by t^p beats a new expansion (measured).
const SHIFTS: usize = 6;

/// The digits in base s of each component of a numerator, lowest first.
type Expansion = Vec<Vec<u32>>;

pub struct PoleReduction<'a> {
    bounds: &'a Bounds,
    radical: &'a Poly,
    size: usize,
    /// The coefficients that each component of a numerator has between steps.
    len: usize,
    /// The maps from a numerator to its quotient by s, and to (G·u + s·u′)/s and s′·u/s for each u = R^j·v/s′.
    /// In each, the image of t^a·e_i is row (i, a).
    maps: Vec<u32>,
}

impl<'a> PoleReduction<'a> {
    pub fn new(bounds: &'a Bounds, connection: &'a GaussManin) -> Result<Self> {
        let GaussManin { numerator, radical } = connection;
        let ring = radical.ring();
        let size = numerator.rows();
        let len = radical.degree().max(numerator.len());
        let by_s = Divisor::with_reach(radical, numerator.len().max(radical.len()));
        let reciprocal = radical
            .derivative()
            .inverse_modulo(radical)
            .ok_or_else(|| Error::internal("two bad fibres meet modulo p"))?;
        let residue = numerator.map(|entry| by_s.reduce(&(entry * &reciprocal)));
        check_exponents(&residue, &bounds.exponents, &by_s)?;

        let map_words = (size * len).pow(2) * ring.width();
        let maps = Vec::with_capacity((2 * bounds.exponents.len() + 1) * map_words);
        let mut reduction = Self {
            bounds,
            radical,
            size,
            len,
            maps,
        };
        reduction.add_quotient_map(&by_s);
        let mut operator = PolyMatrix::identity(ring, size).map(|one| one * &reciprocal);
        for _ in &bounds.exponents {
            reduction.add_derivative_maps(&operator, numerator, &by_s);
            operator = (&residue * &operator).map(|entry| by_s.reduce(entry));
        }
        Ok(reduction)
    }

    fn add_quotient_map(&mut self, by_s: &Divisor) {
        let ring = self.radical.ring();
        let zero = Poly::zero(ring);
        for i in 0..self.size {
            for a in 0..self.len {
                let (quotient, _) = by_s.div_rem(&Poly::monomial(ring, a));
                for j in 0..self.size {
                    let entry = if j == i { &quotient } else { &zero };
                    self.maps.extend(entry.padded(self.len));
                }
            }
        }
    }

    /// The two maps for u = `operator`·v modulo s, where G is the `numerator`.
    fn add_derivative_maps(
        &mut self,
        operator: &PolyMatrix,
        numerator: &PolyMatrix,
        by_s: &Divisor,
    ) {
        let Self {
            radical: s,
            size,
            len,
            ..
        } = *self;
        let slope = s.derivative();
        let mut slope_map = Vec::new();
        for i in 0..size {
            let mut u: Vec<Poly> = (0..size).map(|j| operator[(j, i)].clone()).collect();
            let g_times_u = |j: usize| {
                (0..size).fold(Poly::zero(s.ring()), |sum, k| {
                    sum + &(&numerator[(j, k)] * &u[k])
                })
            };
            let mut g_u: Vec<Division> = (0..size)
                .map(|j| Division::new(&g_times_u(j), by_s))
                .collect();
            let mut slope_u: Vec<Division> = u
                .iter()
                .map(|u| Division::new(&(u * &slope), by_s))
                .collect();
            for _ in 0..len {
                for j in 0..size {
                    self.maps
                        .extend((u[j].derivative() + &g_u[j].quotient).padded(len));
                    slope_map.extend(slope_u[j].quotient.padded(len));
                }
                // From each power of t to the next, u becomes t·u − c·s for a constant vector c.
                for division in g_u.iter_mut().chain(&mut slope_u) {
                    division.multiply_by_t(s);
                }
                for k in 0..size {
                    let c = u[k].coefficient(s.degree() - 1);
                    u[k] = u[k].shifted(1) - &s.scale(&c);
                    slope_u[k].quotient -= &slope.scale(&c);
                    for (j, division) in g_u.iter_mut().enumerate() {
                        division.quotient -= &numerator[(j, k)].scale(&c);
                    }
                }
            }
        }
        self.maps.extend(slope_map);
    }

    /// The step from pole order m + 1 to m, times the power of p in χ(m), and that exponent.
    fn step(&self, m: u64) -> (Matrix, u32) {
        let ring = self.radical.ring();
        let base = ring.base();
        // χ(x) = `value` + (x − m)·`quotient`(x), one factor after another; `value` is p^`valuation`·`unit`.
        let mut quotient = Poly::zero(base);
        let mut value = base.one();
        let mut unit = base.one();
        let mut valuation = 0;
        for exponent in &self.bounds.exponents {
            let linear = Poly::from_ints(base, &[-exponent.numerator, exponent.denominator]);
            quotient = quotient * &linear
                + &Poly::constant(base, &base.mul_int(&value, exponent.denominator));
            let factor = exponent.factor_at(m);
            let (factor_valuation, factor_unit) = split_valuation(factor, self.bounds.p);
            value = base.mul_int(&value, factor);
            unit = base.mul_int(&unit, factor_unit);
            valuation += factor_valuation;
        }

        // One weight for each of the maps.
        let mut weights = vec![value];
        for j in 0..self.bounds.exponents.len() {
            weights.push(quotient.coefficient(j));
            weights.push(base.mul_int(&quotient.coefficient(j), -(m as i64)));
        }
        let scaled = base.scale(
            &weights.concat(),
            &base.inverse(&unit).expect("it is prime to p"),
        );
        let words = base.matrix_product(
            (1, weights.len(), self.maps.len() / scaled.len()),
            &scaled,
            &self.maps,
        );
        (
            Matrix::new(ring, self.size * self.len, self.size * self.len, words),
            valuation,
        )
    }

    /// For each t^k·e_i of `forms`, by rising k for each i: the numerator over s that t^(pk + p − 1)·Φ·e_i reduces to.
    ///
    /// Φ is `frobenius` over s to the pole order. It must be divisible by the power of p that the reduction may lose.
    pub fn images(
        &self,
        frobenius: &PolyMatrix,
        forms: &[Term],
        observer: &mut Observer,
    ) -> Result<PolyMatrix> {
        let expansions = self.expansions(frobenius, forms, &mut observer.during(EXPANSIONS));
        let lowered = self.lower_poles(&expansions, &mut observer.during(POLE_STEPS))?;

        let ring = self.radical.ring();
        let digit_words = self.radical.degree() * ring.width();
        let polar_words = (self.bounds.pole_order as usize - 1) * digit_words;
        let entry_words = self.len * ring.width();
        Ok(PolyMatrix::from_fn(
            ring,
            forms.len(),
            self.size,
            |form, j| {
                // This drops the digits that are zero at the top.
                let rest = Poly::new(ring, &expansions[form][j][polar_words..]);
                let digits = rest
                    .words()
                    .chunks(digit_words)
                    .map(|digit| Poly::new(ring, digit));
                let from_poles =
                    Poly::new(ring, &lowered.row(form)[j * entry_words..][..entry_words]);
                Radix::assemble(digits.collect(), self.radical) + &from_poles
            },
        ))
    }

    /// The numerator of each image. It comes from that of the last form with the same e_i, if that is near.
    fn expansions(
        &self,
        frobenius: &PolyMatrix,
        forms: &[Term],
        observer: &mut Observer,
    ) -> Vec<Expansion> {
        let p = self.bounds.p as usize;
        let degree = self.radical.degree();
        let longest =
            frobenius.len() + p * forms.iter().map(|form| form.power + 1).max().unwrap_or(0);
        let count = longest
            .div_ceil(degree)
            .max(self.bounds.pole_order as usize);
        let radix = Radix::new(self.radical, count);
        let shifter = Shifter::new(self.radical, p);

        let mut expansions: Vec<Expansion> = Vec::new();
        for (index, form) in forms.iter().enumerate() {
            let earlier = forms[..index]
                .iter()
                .rposition(|other| other.component == form.component);
            let gap = |earlier: usize| p * (form.power - forms[earlier].power);
            let component = |j: usize| match earlier {
                Some(earlier) if gap(earlier) <= SHIFTS * degree => {
                    shifter.shift(&expansions[earlier][j], gap(earlier))
                }
                _ => radix.digits(
                    &frobenius[(j, form.component)].shifted(p * form.power + p - 1),
                    count,
                ),
            };
            expansions.push((0..self.size).map(component).collect());
            observer.done(index, forms.len());
        }
        expansions
    }

    /// For each form, a row with the numerator over s that its multiple poles reduce to.
    fn lower_poles(&self, expansions: &[Expansion], observer: &mut Observer) -> Result<Matrix> {
        let ring = self.radical.ring();
        let order = self.bounds.pole_order as usize;
        let digit_words = self.radical.degree() * ring.width();
        let mut state = Matrix::zero(ring, expansions.len(), self.size * self.len);
        for place in 0..order - 1 {
            let entries = state.words_mut().chunks_exact_mut(self.len * ring.width());
            for (entry, digits) in entries.zip(expansions.iter().flatten()) {
                ring.add_assign(entry, &digits[place * digit_words..][..digit_words]);
            }
            let (step, valuation) = self.step((order - place - 1) as u64);
            state = state * &step;
            if !ring.divide_by_p_power(state.words_mut(), valuation) {
                return Err(Error::internal(
                    "reducing a pole lost more digits than were proved",
                ));
            }
            observer.done(place, order);
        }
        Ok(state)
    }
}

/// That χ, whose roots are the `exponents`, kills the `residue` modulo s.
fn check_exponents(residue: &PolyMatrix, exponents: &[Exponent], by_s: &Divisor) -> Result<()> {
    let identity = PolyMatrix::identity(residue.ring(), residue.rows());
    let mut product = identity.clone();
    for exponent in exponents {
        let factor = residue.map(|x| x.scale_int(exponent.denominator))
            - &identity.map(|x| x.scale_int(exponent.numerator));
        product = (product * &factor).map(|entry| by_s.reduce(entry));
    }
    if !product.entries().iter().all(Poly::is_zero) {
        return Err(Error::internal(
            "the connection does not have the exponents of its bad fibres",
        ));
    }
    Ok(())
}
