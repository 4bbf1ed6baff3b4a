//! A basis of the subgroup of order ℓ^e, from random members.
//!
//! Members are independent if their multiples of order ℓ are. Once the orders of independent members multiply to ℓ^e they
//! are a basis, so the answer is proved however the members were drawn.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::law::Group;

/// Each draw enlarges the span with probability at least 1/2, if it is uniform.
const SPARE_DRAWS: u32 = 100;
/// The most baby steps of a discrete logarithm.
const MOST_BABY_STEPS: u64 = 1 << 12;

pub struct Generator<M> {
    pub member: M,
    /// Its order is ℓ to this power.
    pub height: u32,
    /// Its multiple by ℓ^(height − 1).
    top: M,
}

pub struct Sylow<'a, G: Group> {
    group: &'a G,
    prime: &'a BigUint,
    exponent: u32,
    basis: Vec<Generator<G::Member>>,
}

impl<'a, G: Group> Sylow<'a, G> {
    /// By falling order. `None` if it takes a discrete logarithm that is out of reach.
    pub fn basis(
        group: &'a G,
        order: &BigUint,
        prime: &'a BigUint,
        exponent: u32,
    ) -> Option<Vec<Generator<G::Member>>> {
        let cofactor = order / prime.pow(exponent);
        let mut rng = fastrand::Rng::with_seed(1);
        let mut sylow = Self {
            group,
            prime,
            exponent,
            basis: Vec::new(),
        };
        for _ in 0..exponent + SPARE_DRAWS {
            sylow.take_in(group.times(&group.random(&mut rng), &cofactor))?;
            if sylow
                .basis
                .iter()
                .map(|generator| generator.height)
                .sum::<u32>()
                == exponent
            {
                sylow
                    .basis
                    .sort_by_key(|generator| std::cmp::Reverse(generator.height));
                return Some(sylow.basis);
            }
        }
        None
    }

    /// Lowers the order of `member` by the basis, until it is zero or joins the basis.
    fn take_in(&mut self, mut member: G::Member) -> Option<()> {
        let group = self.group;
        while member != group.zero() {
            let mut new = self.measured(member)?;
            let Some(coefficients) = self.relation(&new.top)? else {
                self.basis.push(new);
                break;
            };
            let involved = (0..self.basis.len()).filter(|&i| coefficients[i] != 0);
            let lowest = involved.min_by_key(|&i| self.basis[i].height)?;
            if self.basis[lowest].height < new.height {
                std::mem::swap(&mut self.basis[lowest], &mut new);
                member = new.member;
                continue;
            }
            member = new.member;
            for (generator, coefficient) in self.basis.iter().zip(coefficients) {
                let factor =
                    self.prime.pow(generator.height.saturating_sub(new.height)) * coefficient;
                member = group.sum(
                    &member,
                    &group.opposite(&group.times(&generator.member, &factor)),
                );
            }
        }
        Some(())
    }

    /// For a member that is not zero; `None` if ℓ^e does not kill it.
    fn measured(&self, member: G::Member) -> Option<Generator<G::Member>> {
        let mut top = member.clone();
        for height in 1..=self.exponent {
            let next = self.group.times(&top, self.prime);
            if next == self.group.zero() {
                return Some(Generator {
                    member,
                    height,
                    top,
                });
            }
            top = next;
        }
        None
    }

    /// The coefficients of `target` on the tops of the basis, if it is in their span; `None` if that is out of reach.
    fn relation(&self, target: &G::Member) -> Option<Option<Vec<u64>>> {
        if self.basis.is_empty() {
            return Some(None);
        }
        let group = self.group;
        let rank = self.basis.len() as u32;
        let prime = self.prime.to_u64()?;
        let radix = (prime - 1).isqrt() + 1;
        radix
            .checked_pow(rank)
            .filter(|&steps| steps <= MOST_BABY_STEPS)?;

        let tops = || self.basis.iter().map(|generator| generator.top.clone());
        let babies = self.combinations(group.zero(), tops(), radix);
        let table: BTreeMap<Vec<u32>, u64> =
            babies.iter().map(|baby| group.key(baby)).zip(0..).collect();
        let leaps = tops().map(|top| group.opposite(&group.times(&top, &radix.into())));
        let giants = self.combinations(target.clone(), leaps, radix);
        let meeting = giants
            .iter()
            .zip(0..)
            .find_map(|(giant, high)| Some((*table.get(&group.key(giant))?, high)));
        let digit = |number: u64, i: u32| number / radix.pow(i) % radix;
        let coefficients = |(low, high)| {
            (0..rank)
                .map(|i| (digit(low, i) + radix * digit(high, i)) % prime)
                .collect()
        };
        Some(meeting.map(coefficients))
    }

    /// `start` plus the combinations of `steps` with coefficients below `radix`, the first running fastest.
    fn combinations(
        &self,
        start: G::Member,
        steps: impl Iterator<Item = G::Member>,
        radix: u64,
    ) -> Vec<G::Member> {
        let mut all = vec![start];
        for step in steps {
            for earlier in 0..all.len() * (radix as usize - 1) {
                all.push(self.group.sum(&all[earlier], &step));
            }
        }
        all
    }
}
