//! Reduction of the poles at the bad fibres, for many forms at once.
//!
//! Let R = G/s′ modulo s be the residue of the connection. If (R − m)·u = v/s′ modulo s, then v/s^(m+1) − ∇(u/s^m) has
//! a pole of order m. A polynomial χ kills R, so that (R − m)⁻¹ is a polynomial in R divided by χ(m): each step is one
//! product of matrices, and divides by an integer only.

use super::bounds::{Bounds, Exponent};
use crate::algebra::{Divisor, Matrix, Poly, PolyMatrix, Radix};
use crate::arith::{Element, Ring, pieces, split_valuation};
use crate::error::{Error, Result};
use crate::observer::Observer;

/// While p is at most this many times deg s, multiplying digits by t^p beats a new expansion (measured).
const SHIFTS: usize = 6;

pub struct PoleReduction<'a> {
    bounds: &'a Bounds,
    radical: &'a Poly,
    size: usize,
    /// The coefficients that each component of a numerator has between steps.
    len: usize,
    /// The maps from a numerator to its quotient by s, and to (G·u + s·u′)/s and s′·u/s for each u = R^j·v/s′.
    maps: Vec<u32>,
}

impl<'a> PoleReduction<'a> {
    /// `numerator` is G, and `radical` is s.
    pub fn new(bounds: &'a Bounds, numerator: &PolyMatrix, radical: &'a Poly) -> Result<Self> {
        let (ring, size, divisor) = (
            radical.ring(),
            numerator.rows(),
            Divisor::with_reach(radical, numerator.len().max(radical.len())),
        );
        let (len, slope) = (radical.degree().max(numerator.len()), radical.derivative());
        let reciprocal = slope
            .inverse_modulo(radical)
            .ok_or_else(|| Error::internal("two bad fibres meet modulo p"))?;
        let reduced = |matrix: PolyMatrix| matrix.map(|entry| divisor.reduce(entry));
        let residue = reduced(numerator.map(|entry| entry * &reciprocal));
        let identity = PolyMatrix::identity(ring, size);
        let factor = |product: PolyMatrix, &[above, below]: &Exponent| {
            reduced(
                product
                    * &(residue.map(|x| x.scale_int(below))
                        - &identity.map(|x| x.scale_int(above))),
            )
        };
        if bounds.exponents.iter().fold(identity.clone(), factor).len() > 0 {
            return Err(Error::internal(
                "the connection does not have the exponents of its bad fibres",
            ));
        }

        // The images of t^a·e_i are rows (i, a). From each a to the next, u becomes t·u − c·s for a constant vector c.
        let row = size * len * ring.width();
        let flat = |entries: &[Poly]| {
            entries
                .iter()
                .flat_map(|entry| entry.padded(len))
                .collect::<Vec<u32>>()
        };
        let mut maps = Vec::with_capacity((2 * bounds.exponents.len() + 1) * size * len * row);
        for (i, a) in (0..size).flat_map(|i| (0..len).map(move |a| (i, a))) {
            let quotient = divisor.div_rem(&Poly::monomial(ring, a)).0;
            maps.extend(flat(
                &(0..size)
                    .map(|j| quotient.slice(0..if i == j { len } else { 0 }))
                    .collect::<Vec<_>>(),
            ));
        }
        let mut power = identity.map(|entry| entry * &reciprocal);
        for _ in &bounds.exponents {
            let mut second = Vec::with_capacity(size * len * row);
            for i in 0..size {
                let mut u: Vec<Poly> = (0..size).map(|j| power[(j, i)].clone()).collect();
                let image = |j: usize| {
                    (0..size).fold(Poly::zero(ring), |sum, k| {
                        sum + &(&numerator[(j, k)] * &u[k])
                    })
                };
                let mut of_g: Vec<(Poly, Poly)> =
                    (0..size).map(|j| divisor.div_rem(&image(j))).collect();
                let mut of_slope: Vec<(Poly, Poly)> =
                    u.iter().map(|u| divisor.div_rem(&(u * &slope))).collect();
                for _ in 0..len {
                    maps.extend(flat(
                        &of_g
                            .iter()
                            .zip(&u)
                            .map(|((quotient, _), u)| u.derivative() + quotient)
                            .collect::<Vec<_>>(),
                    ));
                    second.extend(
                        of_slope
                            .iter()
                            .flat_map(|(quotient, _)| quotient.padded(len)),
                    );
                    of_g.iter_mut()
                        .chain(&mut of_slope)
                        .for_each(|pair| times_t(pair, radical));
                    for k in 0..size {
                        let top = u[k].coefficient(radical.degree() - 1);
                        u[k] = u[k].shifted(1) - &radical.scale(&top);
                        of_slope[k].0 -= &slope.scale(&top);
                        (0..size).for_each(|j| of_g[j].0 -= &numerator[(j, k)].scale(&top));
                    }
                }
            }
            maps.extend(second);
            power = reduced(&residue * &power);
        }
        Ok(Self {
            bounds,
            radical,
            size,
            len,
            maps,
        })
    }

    /// The step from pole order m + 1 to m, times the power of p in χ(m), and that exponent.
    fn step(&self, m: u64) -> (Matrix, u32) {
        let ring = self.radical.ring();
        let base = ring.base();
        // χ(x) = `value` + (x − m)·`quotient`(x), one factor after another.
        let (mut quotient, mut value, mut unit, mut valuation) =
            (Poly::zero(base), base.one(), base.one(), 0);
        for &[above, below] in &self.bounds.exponents {
            let factor = below * m as i64 - above;
            quotient = quotient * &Poly::from_ints(base, &[-above, below])
                + &Poly::constant(base, &base.mul_int(&value, below));
            let split = split_valuation(factor, self.bounds.p);
            (value, unit, valuation) = (
                base.mul_int(&value, factor),
                base.mul_int(&unit, split.1),
                valuation + split.0,
            );
        }
        let pair = |j| {
            [
                quotient.coefficient(j),
                base.mul_int(&quotient.coefficient(j), -(m as i64)),
            ]
        };
        let weights: Vec<Element> = std::iter::once(value)
            .chain((0..self.bounds.exponents.len()).flat_map(pair))
            .collect();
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

    /// For each (k, i) of `forms`, by rising k for each i: the numerator over s that t^(pk + p − 1)·Φ·e_i reduces to.
    ///
    /// Φ is `frobenius` over s to the pole order. It must be divisible by the power of p that the reduction may lose.
    pub fn images(
        &self,
        frobenius: &PolyMatrix,
        forms: &[(usize, usize)],
        observer: &mut Observer,
    ) -> Result<PolyMatrix> {
        let (ring, size, degree, p) = (
            self.radical.ring(),
            self.size,
            self.radical.degree(),
            self.bounds.p as usize,
        );
        let (order, width, digit) = (
            self.bounds.pole_order as usize,
            ring.width(),
            degree * ring.width(),
        );
        let longest = frobenius.len() + p * forms.iter().map(|(k, _)| k + 1).max().unwrap_or(0);
        let count = longest.div_ceil(degree).max(order);
        let radix = Radix::new(self.radical, count);
        let (mut last, mut expansions) = (
            vec![None::<(usize, usize)>; size],
            Vec::<Vec<Vec<u32>>>::new(),
        );
        let shifter = Shifter::new(self.radical, p);
        for (index, &(k, i)) in forms.iter().enumerate() {
            let component = |j: usize| match last[i]
                .filter(|(earlier, _)| p * (k - earlier) <= SHIFTS * degree)
            {
                Some((earlier, index)) => shifter.shift(&expansions[index][j], p * (k - earlier)),
                None => radix.digits(&frobenius[(j, i)].shifted(p * k + p - 1), count),
            };
            expansions.push((0..size).map(component).collect());
            last[i] = Some((k, index));
            observer.progress(0.4 * index as f64 / forms.len() as f64);
        }

        let mut state = Matrix::zero(ring, forms.len(), size * self.len);
        for place in 0..order - 1 {
            for (target, digits) in state
                .words_mut()
                .chunks_exact_mut(self.len * width)
                .zip(expansions.iter().flatten())
            {
                ring.add_assign(target, &digits[place * digit..][..digit]);
            }
            let (step, valuation) = self.step((order - place - 1) as u64);
            state = state * &step;
            if !ring.divide_by_p_power(state.words_mut(), valuation) {
                return Err(Error::internal(
                    "reducing a pole lost more digits than were proved",
                ));
            }
            observer.progress(0.4 + 0.6 * place as f64 / order as f64);
        }
        Ok(PolyMatrix::from_fn(ring, forms.len(), size, |form, j| {
            let rest = Poly::new(ring, &expansions[form][j][(order - 1) * digit..]);
            let digits = rest
                .words()
                .chunks(digit)
                .map(|digit| Poly::new(ring, digit))
                .collect();
            Radix::assemble(digits, self.radical)
                + &Poly::new(
                    ring,
                    &state.row(form)[j * self.len * width..][..self.len * width],
                )
        }))
    }
}

/// From the quotient and remainder of a polynomial by the monic `divisor` to those of t times it.
fn times_t((quotient, remainder): &mut (Poly, Poly), divisor: &Poly) {
    let top = remainder.coefficient(divisor.degree() - 1);
    *remainder = remainder.shifted(1) - &divisor.scale(&top);
    *quotient = quotient.shifted(1) + &Poly::constant(divisor.ring(), &top);
}

/// Multiplies expansions in base s by powers of t.
struct Shifter {
    ring: Ring,
    degree: usize,
    /// Row i is the remainder and then the quotient of t^(deg s + i) by s.
    table: Matrix,
}

impl Shifter {
    /// For steps of up to `most`.
    fn new(base: &Poly, most: usize) -> Self {
        let (ring, degree) = (base.ring().clone(), base.degree());
        let (rows, mut pair, mut words) = (
            most.min(degree),
            (Poly::zero(&ring), Poly::monomial(&ring, degree - 1)),
            Vec::new(),
        );
        for _ in 0..rows {
            times_t(&mut pair, base);
            words.extend([pair.1.padded(degree), pair.0.padded(rows)].concat());
        }
        Self {
            table: Matrix::new(&ring, rows, degree + rows, words),
            ring,
            degree,
        }
    }

    /// The top digits have room for the result.
    fn shift(&self, digits: &[u32], exponent: usize) -> Vec<u32> {
        let (ring, digit, mut digits) =
            (&self.ring, self.degree * self.ring.width(), digits.to_vec());
        for done in (0..exponent).step_by(self.table.rows()) {
            let step = self.table.rows().min(exponent - done);
            let (words, table) = (
                step * ring.width(),
                self.table.block(0..step, 0..self.degree + step),
            );
            let tops = pieces(&digits, digit, digit - words..digit, words);
            let parts = ring.matrix_product(
                (digits.len() / digit, step, self.degree + step),
                &tops,
                table.words(),
            );
            let mut carry = &vec![0; words][..];
            for (target, part) in digits
                .chunks_exact_mut(digit)
                .zip(parts.chunks_exact(digit + words))
            {
                target.copy_within(..digit - words, words);
                target[..words].copy_from_slice(carry);
                ring.add_assign(target, &part[..digit]);
                carry = &part[digit..];
            }
        }
        digits
    }
}
