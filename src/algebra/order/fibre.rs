//! The finite algebra O/πO over F_q: its radical, and the places above π.

use num_integer::Integer;

use super::{LinePoint, Order};
use crate::algebra::{Matrix, Poly, PolyMatrix, power_by_squaring};

impl Order {
    /// The q-th power map on the x^a·b_i, acting on rows.
    fn power_map(&self, prime: &Poly) -> Matrix {
        let (ring, rank, degree) = (self.ring(), self.rank(), prime.degree());
        let p_th_power = |matrix: Matrix| {
            (0..ring.p().bits() - 1)
                .rev()
                .fold(matrix.clone(), |power, bit| {
                    if ring.p().bit(bit) {
                        &power * &power * &matrix
                    } else {
                        &power * &power
                    }
                })
        };
        let x_to_p = p_th_power(
            PolyMatrix::identity(ring, rank)
                .map(|entry| entry.shifted(1))
                .expanded(prime, degree),
        );
        let images = (0..rank).flat_map(|i| {
            let multiplication = PolyMatrix::from_fn(ring, rank, rank, |j, k| {
                self.table[(i * rank + j, k)].clone()
            });
            let image =
                p_th_power(multiplication.expanded(prime, degree)).block(0..1, 0..rank * degree);
            std::iter::successors(Some(image), |image| Some(image * &x_to_p))
                .take(degree)
                .flat_map(|row| row.words().to_vec())
        });
        Matrix::new(ring, rank * degree, rank * degree, images.collect())
            .transposed()
            .norm()
            .transposed()
    }

    /// The nilpotent elements, as rows.
    pub(super) fn nilpotents(&self, prime: &Poly) -> Matrix {
        if *self.ring().p() > self.rank().into() {
            return self
                .trace_form()
                .expanded(prime, prime.degree())
                .left_kernel()
                .0;
        }
        let map = self.power_map(prime);
        power_by_squaring(&map, self.rank().ilog2() as usize + 1, |a, b| a * b)
            .unwrap_or(map)
            .left_kernel()
            .0
    }

    /// The number of geometric points above `point`, for an order over F_q that is maximal there.
    pub fn points_above(&self, point: &LinePoint) -> usize {
        let (order, prime) = self.chart(point);
        self.rank() * prime.degree() - order.nilpotents(&prime).rows()
    }

    /// The degrees over F_q of the places above `point`, for an order over F_q that is maximal there.
    ///
    /// The m-th iterate of the q-th power map fixes a space of dimension Σ gcd(m, deg P) = Σ_(k | m) φ(k)·n_k, where
    /// n_k counts the places of degree divisible by k.
    pub fn place_degrees(&self, point: &LinePoint) -> Vec<usize> {
        let (order, prime) = self.chart(point);
        let (rank, map) = (self.rank(), order.power_map(&prime));
        let relative = power_by_squaring(&map, prime.degree(), |a, b| a * b).unwrap_or(map);
        let (identity, mut counts) = (
            Matrix::identity(self.ring(), relative.rows()),
            vec![0; rank + 1],
        );
        let totient = |k: usize| (1..=k).filter(|i| i.gcd(&k) == 1).count();
        for (m, power) in (1..=rank).zip(std::iter::successors(Some(relative.clone()), |power| {
            Some(power * &relative)
        })) {
            let fixed = rank - (power - &identity).rank() / prime.degree();
            let known: usize = (1..m)
                .filter(|&k| m.is_multiple_of(k))
                .map(|k| totient(k) * counts[k])
                .sum();
            counts[m] = (fixed - known) / totient(m);
        }
        for k in (1..=rank).rev() {
            counts[k] -= (2 * k..=rank)
                .step_by(k)
                .map(|multiple| counts[multiple])
                .sum::<usize>();
        }
        (1..=rank)
            .flat_map(|k| vec![k * prime.degree(); counts[k]])
            .collect()
    }
}
