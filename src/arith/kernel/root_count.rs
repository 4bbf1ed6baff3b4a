//! The zeros of a polynomial in two variables over a small prime field, for many values of one variable at once.
//!
//! For a monic f of degree d < p, the trace of z ↦ z^p on F_p\[z\]/(f) is the number of distinct roots of f in F_p.
//! That takes the same operations for every f, so each lane has its own. The loops over lanes are plain, and the
//! compiler gives them the vectors of the backend.

use super::Kernel;
use super::lanes::Lanes;

const LANES: usize = 64;
/// A residue for each lane, of absolute value at most about p/2.
type Residues = [i32; LANES];

/// Counts the points (y, z) of F_p² at which a polynomial vanishes and its leading coefficient in z does not.
pub struct RootCount<'a> {
    pub p: u32,
    /// Entry i of row j is the coefficient of y^i·z^j, below p. There are at least three rows.
    pub rows: &'a [Vec<u32>],
    /// Receives the y at which the leading coefficient vanishes.
    pub exceptions: &'a mut Vec<u32>,
}

impl RootCount<'_> {
    /// Whether a sum of 2d products fits a lane, and the number of roots is its own least residue.
    pub fn fits(p: u32, degree: usize) -> bool {
        let residue = 0.52 * f64::from(p) + 1.0;
        p as usize > 2 * degree + 4
            && 2.0 * (degree + 1) as f64 * residue * residue < f64::from(i32::MAX)
    }
}

impl Kernel for RootCount<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<V: Lanes>(self) -> u64 {
        let degree = self.rows.len() - 1;
        let mut algebra = Algebra::new(self.p, degree);
        let mut total = 0;
        for first in (0..self.p).step_by(LANES) {
            let y = algebra
                .prime
                .reduce(&std::array::from_fn(|lane| (first as usize + lane) as i32));
            let leading = algebra.set_modulus(self.rows, &y);
            let traces = algebra.trace_of_frobenius();
            for (y, lane) in (first..self.p).zip(0..LANES) {
                match leading[lane] {
                    0 => self.exceptions.push(y),
                    _ => total += traces[lane] as u64,
                }
            }
        }
        total
    }
}

#[derive(Clone, Copy)]
struct Prime {
    p: i32,
    reciprocal: f32,
}

impl Prime {
    #[inline(always)]
    fn reduce(self, values: &Residues) -> Residues {
        /// Adding 1.5·2²³ to a small float leaves the nearest integer in its low bits.
        const ROUNDER: f32 = 12_582_912.0;
        let mut residues = [0; LANES];
        for (residue, &value) in residues.iter_mut().zip(values) {
            let quotient = (value as f32 * self.reciprocal + ROUNDER)
                .to_bits()
                .wrapping_sub(ROUNDER.to_bits());
            *residue = value.wrapping_sub((quotient as i32).wrapping_mul(self.p));
        }
        residues
    }

    /// x·y + `constant`.
    #[inline(always)]
    fn mul_add(self, x: &Residues, y: &Residues, constant: i32) -> Residues {
        let mut sum = [constant; LANES];
        add_product(&mut sum, x, y);
        self.reduce(&sum)
    }
}

#[inline(always)]
fn add_product(sum: &mut Residues, x: &Residues, y: &Residues) {
    for lane in 0..LANES {
        sum[lane] = sum[lane].wrapping_add(x[lane].wrapping_mul(y[lane]));
    }
}

/// F_p\[z\]/(f) in each lane.
struct Algebra {
    prime: Prime,
    /// z^d, as a polynomial of lower degree.
    top_power: Vec<Residues>,
    /// Room for z^p, a power of that, and a product.
    frobenius: Vec<Residues>,
    power: Vec<Residues>,
    product: Vec<Residues>,
}

impl Algebra {
    fn new(p: u32, degree: usize) -> Self {
        let zeros = |count| vec![[0; LANES]; count];
        let prime = Prime {
            p: p as i32,
            reciprocal: 1.0 / p as f32,
        };
        Self {
            prime,
            top_power: zeros(degree),
            frobenius: zeros(degree),
            power: zeros(degree),
            product: zeros(2 * degree),
        }
    }

    /// Takes for f the polynomial at `y`, made monic by putting z/a for z. Gives its leading coefficient a.
    #[inline(always)]
    fn set_modulus(&mut self, rows: &[Vec<u32>], y: &Residues) -> Residues {
        let prime = self.prime;
        let degree = self.top_power.len();
        let mut leading = [0; LANES];
        let mut scale = [-1; LANES];
        for (j, row) in rows.iter().enumerate().rev() {
            let mut value = [0; LANES];
            for &c in row.iter().rev() {
                value = prime.mul_add(&value, y, c as i32);
            }
            if j == degree {
                leading = value;
            } else {
                self.top_power[j] = prime.mul_add(&value, &scale, 0);
                scale = prime.mul_add(&scale, &leading, 0);
            }
        }
        leading
    }

    /// The sum over i < d of the coefficient of z^i in (z^p)^i.
    #[inline(always)]
    fn trace_of_frobenius(&mut self) -> Residues {
        let p = self.prime.p as u32;
        self.power.fill([0; LANES]);
        self.power[1] = [1; LANES];
        for bit in (0..p.ilog2()).rev() {
            self.square_and_shift((p >> bit & 1) as usize);
        }
        self.frobenius.copy_from_slice(&self.power);
        let mut trace = [1; LANES];
        for i in 1..self.power.len() {
            if i > 1 {
                self.times_frobenius();
            }
            add_product(&mut trace, &self.power[i], &[1; LANES]);
        }
        self.prime.reduce(&trace)
    }

    /// `power` becomes its square times z^`shift`.
    #[inline(always)]
    fn square_and_shift(&mut self, shift: usize) {
        self.product.fill([0; LANES]);
        for (i, x) in self.power.iter().enumerate() {
            add_product(&mut self.product[2 * i + shift], x, x);
            let mut twice = *x;
            add_product(&mut twice, x, &[1; LANES]);
            for (j, y) in self.power.iter().enumerate().skip(i + 1) {
                add_product(&mut self.product[i + j + shift], &twice, y);
            }
        }
        self.fold_product(2 * self.power.len() - 1 + shift);
    }

    #[inline(always)]
    fn times_frobenius(&mut self) {
        self.product.fill([0; LANES]);
        for (i, x) in self.power.iter().enumerate() {
            for (j, y) in self.frobenius.iter().enumerate() {
                add_product(&mut self.product[i + j], x, y);
            }
        }
        self.fold_product(2 * self.power.len() - 1);
    }

    /// `power` becomes the class of the first `length` coefficients of `product`.
    #[inline(always)]
    fn fold_product(&mut self, length: usize) {
        let degree = self.power.len();
        for k in (degree..length).rev() {
            let top = self.prime.reduce(&self.product[k]);
            for (target, c) in self.product[k - degree..].iter_mut().zip(&self.top_power) {
                add_product(target, &top, c);
            }
        }
        for (target, value) in self.power.iter_mut().zip(&self.product) {
            *target = self.prime.reduce(value);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::kernel::Backend;

    #[cfg_attr(not(target_arch = "wasm32"), test)]
    #[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
    fn every_backend_finds_the_zeros_that_trial_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (p, degree) in [(11u64, 2), (17, 5), (67, 3), (131, 7), (1009, 4)] {
            assert!(RootCount::fits(p as u32, degree));
            let rows: Vec<Vec<u32>> = (0..=degree)
                .map(|_| (0..3).map(|_| rng.u32(..p as u32)).collect())
                .collect();
            let value = |row: &[u32], at: u64| {
                row.iter()
                    .rev()
                    .fold(0, |sum, &c| (sum * at + u64::from(c)) % p) as u32
            };
            let lines = (0..p).map(|y| rows.iter().map(|row| value(row, y)).collect::<Vec<_>>());
            let (full, short): (Vec<_>, Vec<_>) = lines.partition(|line| line[degree] != 0);
            let zeros = full
                .iter()
                .flat_map(|line| (0..p).filter(move |&z| value(line, z) == 0))
                .count();
            for backend in Backend::available() {
                let mut exceptions = Vec::new();
                assert_eq!(
                    backend.run(RootCount {
                        p: p as u32,
                        rows: &rows,
                        exceptions: &mut exceptions
                    }),
                    zeros as u64
                );
                assert_eq!(exceptions.len(), short.len());
            }
        }
    }
}
