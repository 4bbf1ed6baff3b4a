//! Gröbner bases, by Buchberger's algorithm with the sugar strategy and the criteria of Gebauer and Möller.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::effort::{Bounded, Effort};
use super::polynomial::{Monomial, Multivariate, add_to, total_degree};
use crate::arith::{Element, Ring};

/// The graded reverse lexicographic order on the first `eliminated` variables, and then that on the others.
#[derive(Clone, Copy)]
pub struct Order {
    pub eliminated: usize,
}

/// A monomial as a vector that compares as the order does, and that adds when monomials multiply.
type Key = SmallVec<[i32; 8]>;

impl Order {
    pub const GRADED: Self = Self { eliminated: 0 };

    /// For each block, its degree and then its exponents negated, from the last.
    fn key(self, monomial: &Monomial) -> Key {
        let (first, second) = monomial.split_at(self.eliminated);
        let mut key = Key::new();
        for block in [first, second] {
            key.push(block.iter().sum::<u32>() as i32);
            key.extend(block.iter().rev().map(|&exponent| -(exponent as i32)));
        }
        key
    }

    fn monomial(self, key: &Key) -> Monomial {
        let (first, second) = key.split_at(self.eliminated + 1);
        first[1..]
            .iter()
            .rev()
            .chain(second[1..].iter().rev())
            .map(|entry| entry.unsigned_abs())
            .collect()
    }
}

/// A monic member of a basis.
#[derive(Clone)]
struct Member {
    lead: Monomial,
    /// The other terms, falling.
    tail: Vec<(Key, Element)>,
    /// The degree that it would have if the generators were homogenised.
    sugar: u32,
}

/// Two members whose S-polynomial is still to be reduced.
struct Pair {
    members: [usize; 2],
    multiple: Monomial,
    sugar: u32,
}

/// A reduced Gröbner basis.
pub struct Basis {
    order: Order,
    /// The zero polynomial of the ring.
    zero: Multivariate,
    members: Vec<Member>,
}

fn divides(divisor: &Monomial, multiple: &Monomial) -> bool {
    divisor.iter().zip(multiple).all(|(d, m)| d <= m)
}

fn least_common_multiple(left: &Monomial, right: &Monomial) -> Monomial {
    left.iter().zip(right).map(|(e, f)| *e.max(f)).collect()
}

fn cofactor(multiple: &Monomial, divisor: &Monomial) -> Monomial {
    multiple.iter().zip(divisor).map(|(m, d)| m - d).collect()
}

impl Basis {
    /// Of the ideal of `generators`, of which there is at least one.
    pub fn new(generators: &[Multivariate], order: Order, effort: &Effort) -> Bounded<Self> {
        let mut basis = Self {
            order,
            zero: generators[0].int(0),
            members: Vec::new(),
        };
        let mut pairs = Vec::new();
        let mut generators: Vec<&Multivariate> = generators.iter().collect();
        generators.sort_by_key(|generator| generator.degree());
        for generator in generators {
            basis.insert(
                basis.keyed(generator),
                generator.degree(),
                &mut pairs,
                effort,
            )?;
        }
        while let Some(next) =
            (0..pairs.len()).min_by_key(|&i| (pairs[i].sugar, total_degree(&pairs[i].multiple)))
        {
            effort.spend_on_terms(basis.ring().base(), 1 + pairs.len() / 16)?;
            let pair = pairs.swap_remove(next);
            basis.insert(basis.s_polynomial(&pair), pair.sugar, &mut pairs, effort)?;
        }
        basis.reduce_members(effort)?;
        Ok(basis)
    }

    fn ring(&self) -> &Ring {
        self.zero.ring()
    }

    fn keyed(&self, polynomial: &Multivariate) -> BTreeMap<Key, Element> {
        polynomial
            .terms()
            .map(|(monomial, c)| (self.order.key(monomial), c.clone()))
            .collect()
    }

    fn unkeyed(&self, terms: &[(Key, Element)]) -> Multivariate {
        self.zero.with_terms(
            terms
                .iter()
                .map(|(key, c)| (self.order.monomial(key), c.clone())),
        )
    }

    /// Adds the tail of `member`, times `factor` and the monomial that takes its lead to `multiple`.
    fn add_tail(
        &self,
        sum: &mut BTreeMap<Key, Element>,
        member: &Member,
        multiple: &Monomial,
        factor: &[u32],
    ) {
        let ring = self.ring();
        let shift = self.order.key(&cofactor(multiple, &member.lead));
        for (key, c) in &member.tail {
            add_to(
                ring,
                sum,
                key.iter().zip(&shift).map(|(e, f)| e + f).collect(),
                ring.mul(c, factor),
            );
        }
    }

    fn s_polynomial(&self, pair: &Pair) -> BTreeMap<Key, Element> {
        let mut difference = BTreeMap::new();
        for (member, sign) in pair.members.into_iter().zip([1, -1]) {
            self.add_tail(
                &mut difference,
                &self.members[member],
                &pair.multiple,
                &self.ring().int(sign),
            );
        }
        difference
    }

    /// The falling terms of a remainder, none of which is a multiple of a lead.
    fn remainder(
        &self,
        mut terms: BTreeMap<Key, Element>,
        effort: &Effort,
    ) -> Bounded<Vec<(Key, Element)>> {
        let mut remainder = Vec::new();
        while let Some((key, c)) = terms.pop_last() {
            let monomial = self.order.monomial(&key);
            let divisors = self
                .members
                .iter()
                .filter(|member| divides(&member.lead, &monomial));
            let divisor = divisors.min_by_key(|member| member.tail.len());
            let work = 1 + self.members.len() / 16 + divisor.map_or(0, |member| member.tail.len());
            effort.spend_on_terms(self.ring(), work)?;
            match divisor {
                Some(member) => self.add_tail(&mut terms, member, &monomial, &self.ring().neg(&c)),
                None => remainder.push((key, c)),
            }
        }
        Ok(remainder)
    }

    /// Adds the remainder of a polynomial, unless it is zero, with the pairs that it needs.
    fn insert(
        &mut self,
        terms: BTreeMap<Key, Element>,
        sugar: u32,
        pairs: &mut Vec<Pair>,
        effort: &Effort,
    ) -> Bounded<()> {
        let remainder = self.remainder(terms, effort)?;
        let Some(((lead, unit), tail)) = remainder.split_first() else {
            return Ok(());
        };
        let ring = self.ring();
        let inverse = ring.inverse(unit).expect("F_q is a field");
        let tail = tail
            .iter()
            .map(|(key, c)| (key.clone(), ring.mul(c, &inverse)))
            .collect();
        let lead = self.order.monomial(lead);
        let member = Member {
            sugar: sugar.max(total_degree(&lead)),
            lead,
            tail,
        };
        effort.spend_on_terms(ring.base(), pairs.len() + self.members.len().pow(2) / 16)?;
        pairs.retain(|pair| !self.is_chained_through(pair, &member.lead));
        pairs.extend(self.new_pairs(&member));
        self.members.push(member);
        Ok(())
    }

    /// Buchberger's second criterion: the pair follows from those of its members with a new `lead`.
    fn is_chained_through(&self, pair: &Pair, lead: &Monomial) -> bool {
        let is_smaller = |&member: &usize| {
            least_common_multiple(&self.members[member].lead, lead) != pair.multiple
        };
        divides(lead, &pair.multiple) && pair.members.iter().all(is_smaller)
    }

    /// One pair for each least multiple, unless some pair with that multiple has coprime leads.
    fn new_pairs(&self, new: &Member) -> Vec<Pair> {
        let multiples: Vec<Monomial> = self
            .members
            .iter()
            .map(|old| least_common_multiple(&old.lead, &new.lead))
            .collect();
        let are_coprime = |place: usize| {
            total_degree(&multiples[place])
                == total_degree(&self.members[place].lead) + total_degree(&new.lead)
        };
        let mut pairs = Vec::new();
        for (place, multiple) in multiples.iter().enumerate() {
            let makes_it_needless = |(other, smaller): (usize, &Monomial)| match smaller == multiple
            {
                true => other < place || are_coprime(other),
                false => divides(smaller, multiple),
            };
            if multiples.iter().enumerate().any(makes_it_needless) {
                continue;
            }
            let sugar = |member: &Member| {
                member.sugar + total_degree(multiple) - total_degree(&member.lead)
            };
            let sugar = sugar(&self.members[place]).max(sugar(new));
            pairs.push(Pair {
                members: [place, self.members.len()],
                multiple: multiple.clone(),
                sugar,
            });
        }
        pairs
    }

    /// Drops each member whose lead is a multiple of a later one, and reduces the tails.
    fn reduce_members(&mut self, effort: &Effort) -> Bounded<()> {
        let all = std::mem::take(&mut self.members);
        for (place, member) in all.iter().enumerate() {
            if !all[place + 1..]
                .iter()
                .any(|later| divides(&later.lead, &member.lead))
            {
                self.members.push(member.clone());
            }
        }
        self.members
            .sort_by_key(|member| self.order.key(&member.lead));
        for place in 0..self.members.len() {
            let tail = self.members[place].tail.iter().cloned().collect();
            self.members[place].tail = self.remainder(tail, effort)?;
        }
        Ok(())
    }

    /// The members, by rising lead, each with its lead.
    pub fn members(&self) -> impl Iterator<Item = (&Monomial, Multivariate)> {
        self.members.iter().map(|member| {
            let mut polynomial = self.unkeyed(&member.tail);
            polynomial.add_term(member.lead.clone(), self.ring().one());
            (&member.lead, polynomial)
        })
    }

    pub fn polynomials(&self) -> Vec<Multivariate> {
        self.members().map(|(_, polynomial)| polynomial).collect()
    }

    /// The normal form, which is zero exactly on the ideal.
    pub fn reduce(&self, polynomial: &Multivariate, effort: &Effort) -> Bounded<Multivariate> {
        Ok(self.unkeyed(&self.remainder(self.keyed(polynomial), effort)?))
    }

    /// The dimension of the zeros: the most variables of which no lead is a monomial. `None` if there are no zeros.
    pub fn dimension(&self, effort: &Effort) -> Bounded<Option<usize>> {
        let leads: Vec<&Monomial> = self.members.iter().map(|member| &member.lead).collect();
        if leads.iter().any(|lead| total_degree(lead) == 0) {
            return Ok(None);
        }
        let mut codimension = 0;
        while !self.can_meet(&leads, codimension, effort)? {
            codimension += 1;
        }
        Ok(Some(self.zero.variables() - codimension))
    }

    /// Whether some `count` variables include one of each monomial's.
    fn can_meet(&self, monomials: &[&Monomial], count: usize, effort: &Effort) -> Bounded<bool> {
        effort.spend_on_terms(self.ring().base(), 1 + monomials.len() / 8)?;
        let support =
            |monomial: &Monomial| monomial.iter().filter(|&&exponent| exponent > 0).count();
        let Some(first) = monomials.iter().min_by_key(|monomial| support(monomial)) else {
            return Ok(true);
        };
        for variable in (0..first.len()).filter(|&variable| count > 0 && first[variable] > 0) {
            let unmet: Vec<&Monomial> = monomials
                .iter()
                .copied()
                .filter(|monomial| monomial[variable] == 0)
                .collect();
            if self.can_meet(&unmet, count - 1, effort)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The monomials that no lead divides: a basis of the quotient ring. The dimension is 0.
    pub fn staircase(&self, effort: &Effort) -> Bounded<Vec<Monomial>> {
        let variables = self.zero.variables();
        let mut monomials = vec![Monomial::from_elem(0, variables)];
        for variable in 0..variables {
            let mut next = 0;
            while let Some(mut raised) = monomials.get(next).cloned() {
                effort.spend_on_terms(self.ring().base(), 1 + self.members.len() / 16)?;
                raised[variable] += 1;
                if !self
                    .members
                    .iter()
                    .any(|member| divides(&member.lead, &raised))
                {
                    monomials.push(raised);
                }
                next += 1;
            }
        }
        Ok(monomials)
    }
}
