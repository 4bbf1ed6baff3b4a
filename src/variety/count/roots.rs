//! The number of distinct roots of a polynomial over a `SmallField`.

use num_integer::Integer;

use super::{Log, ONE, SmallField, ZERO, quadratic_character};
use crate::algebra::exact::ExactPolynomial;

/// The degree of a polynomial in one of its variables, or 0 if a formula counts its roots in that variable.
pub fn general_degree(polynomial: &ExactPolynomial, variable: usize) -> u32 {
    let degree = polynomial.degree_in(variable);
    let mut exponents = polynomial.terms.keys().map(|monomial| monomial[variable]);
    let is_binomial = exponents.all(|e| e == 0 || e == degree);
    if degree <= 2 || is_binomial {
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
    /// The polynomial in hand, made monic and divided by its power of x.
    monic: Vec<Log>,
    /// Room for `roots_by_gcd`.
    power: Vec<Log>,
    square: Vec<Log>,
}

impl<'a> RootCounter<'a> {
    pub fn new(field: &'a SmallField, exponents: Vec<usize>) -> Self {
        Self {
            field,
            exponents,
            artin_schreier: Vec::new(),
            monic: Vec::new(),
            power: Vec::new(),
            square: Vec::new(),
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
        let at_zero = u32::from(order > 0);
        let degree = degree - order;
        match terms.clone().count() {
            1 => return at_zero,
            2 => {
                let value = field.neg(field.div(lowest, leading));
                return at_zero + binomial_roots(field, degree as u32, value);
            }
            _ => {}
        }
        self.monic.clear();
        self.monic.resize(degree + 1, ZERO);
        for (exponent, c) in terms {
            self.monic[exponent - order] = field.div(c, leading);
        }
        let trial_is_quicker = field.size() as usize <= 2 * degree * field.size().ilog2() as usize;
        let elsewhere = if degree == 2 {
            self.quadratic_roots()
        } else if trial_is_quicker {
            self.roots_by_trial()
        } else {
            self.roots_by_gcd()
        };
        at_zero + elsewhere
    }

    /// For x² + bx + c with bc ≠ 0: x = bz turns it into z² + z = −c/b².
    fn quadratic_roots(&mut self) -> u32 {
        let field = self.field;
        let c = self.monic[0];
        let b = self.monic[1];
        let value = field.neg(field.div(c, field.mul(b, b)));
        if field.characteristic() != 2 {
            let twice = field.add(value, value);
            let discriminant = field.add(ONE, field.add(twice, twice));
            return (1 + quadratic_character(discriminant)) as u32;
        }
        if self.artin_schreier.is_empty() {
            self.artin_schreier = vec![false; field.size() as usize];
            for z in 1..field.size() - 1 {
                let image = field.mul(z, field.add(z, ONE));
                self.artin_schreier[image as usize] = true;
            }
        }
        if self.artin_schreier[value as usize] {
            2
        } else {
            0
        }
    }

    fn roots_by_trial(&self) -> u32 {
        let is_root = |&x: &Log| self.field.evaluate(&self.monic, x) == ZERO;
        self.field.elements().filter(is_root).count() as u32
    }

    /// The degree of gcd(f, x^Q − x).
    fn roots_by_gcd(&mut self) -> u32 {
        let field = self.field;
        let Self {
            monic,
            power,
            square,
            ..
        } = self;
        power.clear();
        power.push(ONE);
        for bit in (0..=field.size().ilog2()).rev() {
            let shift = (field.size() >> bit & 1) as usize;
            shifted_square(field, power, shift, square);
            reduce(field, square, monic);
            std::mem::swap(power, square);
        }
        power.resize(power.len().max(2), ZERO);
        power[1] = field.sub(power[1], ONE);
        reduce(field, power, monic);
        while !power.is_empty() {
            reduce(field, monic, power);
            std::mem::swap(monic, power);
        }
        monic.len() as u32 - 1
    }
}

/// The number of roots of x^`degree` = `value`, which is not zero.
#[inline]
fn binomial_roots(field: &SmallField, degree: u32, value: Log) -> u32 {
    let roots_of_unity = degree.gcd(&(field.size() - 1));
    if value.is_multiple_of(roots_of_unity) {
        roots_of_unity
    } else {
        0
    }
}

/// Puts x^`shift`·`poly`² in `square`.
#[inline]
fn shifted_square(field: &SmallField, poly: &[Log], shift: usize, square: &mut Vec<Log>) {
    square.clear();
    square.resize(2 * poly.len() + shift, ZERO);
    for (i, &a) in poly.iter().enumerate() {
        let diagonal = 2 * i + shift;
        square[diagonal] = field.add(square[diagonal], field.mul(a, a));
        add_multiple(
            field,
            &mut square[diagonal + 1..],
            &poly[i + 1..],
            field.add(a, a),
        );
    }
}

#[inline]
fn add_multiple(field: &SmallField, target: &mut [Log], source: &[Log], factor: Log) {
    if factor != ZERO {
        for (sum, &c) in target.iter_mut().zip(source) {
            *sum = field.add(*sum, field.mul(c, factor));
        }
    }
}

/// Replaces `poly` by its remainder, without leading zeros. `modulus` has none either.
pub fn reduce(field: &SmallField, poly: &mut Vec<Log>, modulus: &[Log]) {
    let degree = modulus.len() - 1;
    while let Some(&top) = poly.last() {
        if top != ZERO && poly.len() <= degree {
            break;
        }
        poly.pop();
        if top != ZERO {
            let start = poly.len() - degree;
            let factor = field.neg(field.div(top, modulus[degree]));
            add_multiple(field, &mut poly[start..], &modulus[..degree], factor);
        }
    }
}
