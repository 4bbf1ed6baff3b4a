//! What is asked of a finite abelian group, to find its structure.

use num_bigint::BigUint;

pub trait Group {
    /// Equal members are equal values.
    type Member: Clone + Eq;

    fn zero(&self) -> Self::Member;

    fn sum(&self, first: &Self::Member, second: &Self::Member) -> Self::Member;

    fn opposite(&self, member: &Self::Member) -> Self::Member;

    /// Its values must generate the group, which is not trivial.
    fn random(&self, rng: &mut fastrand::Rng) -> Self::Member;

    /// Words that tell a member from the others.
    fn key(&self, member: &Self::Member) -> Vec<u32>;

    fn times(&self, member: &Self::Member, factor: &BigUint) -> Self::Member {
        let mut sum = self.zero();
        for bit in (0..factor.bits()).rev() {
            sum = self.sum(&sum, &sum);
            if factor.bit(bit) {
                sum = self.sum(&sum, member);
            }
        }
        sum
    }
}
