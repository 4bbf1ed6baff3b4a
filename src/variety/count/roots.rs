//! The number of distinct roots of a polynomial over a `SmallField`.

use num_integer::Integer;

use super::{Log, SmallField, ZERO};

/// The degree of polynomials with these exponents, or 0 if a formula counts their roots.
pub fn general_degree(exponents: impl Iterator<Item = u32> + Clone) -> u32 {
    let degree = exponents.clone().max().unwrap_or(0);
    if degree <= 2 || exponents.into_iter().all(|e| e == 0 || e == degree) {
        0
    } else {
        degree
    }
}

/// Counts the roots of many polynomials that have the same exponents.
pub struct RootCounter<'a> {
    field: &'a SmallField,
    exponents: Vec<usize>,
    /// In characteristic 2, once needed: whether g^i is z² + z for some z.
    artin_schreier: Vec<bool>,
    scratch: [Vec<Log>; 3],
}

impl<'a> RootCounter<'a> {
    pub fn new(field: &'a SmallField, exponents: Vec<usize>) -> Self {
        Self {
            field,
            exponents,
            artin_schreier: Vec::new(),
            scratch: Default::default(),
        }
    }

    /// `coefficients` has one for each exponent.
    pub fn count(&mut self, coefficients: &[Log]) -> u32 {
        let field = self.field;
        let terms = self
            .exponents
            .iter()
            .copied()
            .zip(coefficients.iter().copied())
            .filter(|&(_, c)| c != ZERO);
        let (Some((order, lowest)), Some((degree, leading))) =
            (terms.clone().min(), terms.clone().max())
        else {
            return field.size();
        };
        let (at_zero, degree) = (u32::from(order > 0), degree - order);
        match terms.clone().count() {
            1 => return at_zero,
            2 => {
                let solutions = (degree as u32).gcd(&(field.size() - 1));
                return at_zero
                    + if field
                        .neg(field.div(lowest, leading))
                        .is_multiple_of(solutions)
                    {
                        solutions
                    } else {
                        0
                    };
            }
            _ => {}
        }
        let monic = &mut self.scratch[0];
        monic.clear();
        monic.resize(degree + 1, ZERO);
        terms.for_each(|(exponent, c)| monic[exponent - order] = field.div(c, leading));
        at_zero
            + if degree == 2 {
                self.quadratic_roots()
            } else if field.size() as usize <= 2 * degree * field.size().ilog2() as usize {
                let is_root = |&x: &Log| {
                    monic
                        .iter()
                        .rev()
                        .fold(ZERO, |value, &c| field.add(field.mul(value, x), c))
                        == ZERO
                };
                field.elements().filter(is_root).count() as u32
            } else {
                self.roots_by_gcd()
            }
    }

    /// For x² + bx + c with bc ≠ 0: x = bz turns it into z² + z = −c/b².
    fn quadratic_roots(&mut self) -> u32 {
        let (field, c, b) = (self.field, self.scratch[0][0], self.scratch[0][1]);
        let value = field.neg(field.div(c, field.mul(b, b)));
        if field.characteristic() != 2 {
            let twice = field.add(value, value);
            let discriminant = field.add(0, field.add(twice, twice));
            return if discriminant == ZERO {
                1
            } else {
                2 - 2 * (discriminant % 2)
            };
        }
        if self.artin_schreier.is_empty() {
            self.artin_schreier = vec![false; field.size() as usize];
            (1..field.size() - 1)
                .for_each(|z| self.artin_schreier[field.mul(z, field.add(z, 0)) as usize] = true);
        }
        2 * u32::from(self.artin_schreier[value as usize])
    }

    /// The degree of gcd(f, x^Q − x).
    fn roots_by_gcd(&mut self) -> u32 {
        let (field, [modulus, power, square]) = (self.field, &mut self.scratch);
        power.clear();
        power.push(0);
        for bit in (0..=field.size().ilog2()).rev() {
            let shift = (field.size() >> bit & 1) as usize;
            square.clear();
            square.resize(2 * power.len() + shift, ZERO);
            for (i, &a) in power.iter().enumerate() {
                square[2 * i + shift] = field.add(square[2 * i + shift], field.mul(a, a));
                add_multiple(
                    field,
                    &mut square[2 * i + 1 + shift..],
                    &power[i + 1..],
                    field.add(a, a),
                );
            }
            reduce(field, square, modulus);
            std::mem::swap(power, square);
        }
        power.resize(power.len().max(2), ZERO);
        power[1] = field.add(power[1], field.neg(0));
        reduce(field, power, modulus);
        while !power.is_empty() {
            reduce(field, modulus, power);
            std::mem::swap(modulus, power);
        }
        modulus.len() as u32 - 1
    }
}

#[inline]
fn add_multiple(field: &SmallField, target: &mut [Log], source: &[Log], factor: Log) {
    if factor != ZERO {
        target
            .iter_mut()
            .zip(source)
            .for_each(|(sum, &c)| *sum = field.add(*sum, field.mul(c, factor)));
    }
}

/// Replaces `poly` by its remainder, without leading zeros. `modulus` has none either.
fn reduce(field: &SmallField, poly: &mut Vec<Log>, modulus: &[Log]) {
    let degree = modulus.len() - 1;
    while let Some(top) = poly.pop_if(|top| *top == ZERO).or_else(|| {
        if poly.len() > degree {
            poly.pop()
        } else {
            None
        }
    }) {
        if top != ZERO {
            let start = poly.len() - degree;
            add_multiple(
                field,
                &mut poly[start..],
                &modulus[..degree],
                field.neg(field.div(top, modulus[degree])),
            );
        }
    }
}
