//! Lists of square matrices over Z_q, each over a denominator of its own in Z/p^N.

use std::ops::Range;

use crate::algebra::Matrix;
use crate::arith::{Ring, pieces};

/// One such list, as two arrays.
#[derive(Clone, Default)]
pub struct Fractions {
    pub numerators: Vec<u32>,
    pub denominators: Vec<u32>,
}

/// The arithmetic of lists whose matrices have one size.
#[derive(Clone, Copy)]
pub struct FractionRing<'a> {
    pub ring: &'a Ring,
    pub size: usize,
}

impl FractionRing<'_> {
    fn matrix_words(self) -> usize {
        self.size * self.size * self.ring.width()
    }

    fn scalar_words(self) -> usize {
        self.ring.base().width()
    }

    /// The list of the identity alone.
    pub fn one(self) -> Fractions {
        Fractions {
            numerators: Matrix::identity(self.ring, self.size).words().to_vec(),
            denominators: self.ring.base().one().into_vec(),
        }
    }

    /// The only term of a list, if its denominator is a unit.
    pub fn quotient(self, single: &Fractions) -> Option<Matrix> {
        let base = self.ring.base();
        let words = base.scale(&single.numerators, &base.inverse(&single.denominators)?);
        Some(Matrix::new(self.ring, self.size, self.size, words))
    }

    pub fn part(self, list: &Fractions, range: Range<usize>) -> Fractions {
        let cut = |array: &[u32], len: usize| array[range.start * len..range.end * len].to_vec();
        Fractions {
            numerators: cut(&list.numerators, self.matrix_words()),
            denominators: cut(&list.denominators, self.scalar_words()),
        }
    }

    /// Term by term.
    pub fn multiply(self, left: &Fractions, right: &Fractions) -> Fractions {
        let Self { ring, size } = self;
        Fractions {
            numerators: ring.matrix_product(
                (size, size, size),
                &left.numerators,
                &right.numerators,
            ),
            denominators: ring
                .base()
                .pointwise(&left.denominators, &right.denominators),
        }
    }

    /// The product of a non-empty list, by halving it.
    pub fn product(self, mut list: Fractions) -> Fractions {
        let matrix = self.matrix_words();
        let scalar = self.scalar_words();
        while list.denominators.len() > scalar {
            let every_other = |i: usize| Fractions {
                numerators: pieces(
                    &list.numerators,
                    2 * matrix,
                    i * matrix..(i + 1) * matrix,
                    matrix,
                ),
                denominators: pieces(
                    &list.denominators,
                    2 * scalar,
                    i * scalar..(i + 1) * scalar,
                    scalar,
                ),
            };
            let mut halved = self.multiply(&every_other(0), &every_other(1));
            // The last term of an odd list waits for the next round.
            halved
                .numerators
                .extend(&list.numerators[2 * halved.numerators.len()..]);
            halved
                .denominators
                .extend(&list.denominators[2 * halved.denominators.len()..]);
            list = halved;
        }
        list
    }
}
