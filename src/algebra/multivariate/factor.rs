//! Factoring in several variables over F_q.
//!
//! On a general line, distinct irreducible factors stay coprime and square-free. So each is the lift of a product of
//! factors found there, and no gcd in several variables is needed. Over a small field the line is taken in an extension.

use num_bigint::BigUint;
use num_integer::Integer;

use super::effort::{Bounded, Effort};
use super::extension::Extension;
use super::lifting::{Layers, Line};
use super::polynomial::{Monomial, Multivariate};
use crate::algebra::Poly;

/// The lines that are tried for a proof of irreducibility before any factor is lifted.
const TRIAL_LINES: usize = 6;
/// Over a field of this many times d² elements, most lines are general for a polynomial of degree d.
const ELEMENTS_PER_SQUARED_DEGREE: u32 = 2;

/// What a line shows of a polynomial.
enum Finding {
    Irreducible,
    /// Each irreducible factor divides one of these, which have lower degrees.
    Parts(Vec<Multivariate>),
    Nothing,
}

impl Multivariate {
    /// The distinct monic irreducible factors of a polynomial that is not zero, by rising degree.
    pub fn irreducible_factors(&self, effort: &Effort) -> Bounded<Vec<Self>> {
        let mut factors = Vec::new();
        let mut waiting = vec![self.clone()];
        while let Some(part) = waiting.pop() {
            match part.split(effort)? {
                Some(parts) => waiting.extend(parts),
                None if factors.contains(&part.monic()) => {}
                None => factors.push(part.monic()),
            }
        }
        factors.sort_by_key(|factor| (factor.degree(), factor.len()));
        Ok(factors)
    }

    /// Polynomials of lower degree with the same irreducible factors between them; `None` if this is irreducible.
    fn split(&self, effort: &Effort) -> Bounded<Option<Vec<Self>>> {
        let support = self.support();
        if self.degree() == 1 {
            return Ok(None);
        }
        if let Some(parts) = self.split_off_variables(&support) {
            return Ok(Some(parts));
        }
        if let [only] = support[..] {
            effort.spend_on_factoring(self.ring(), self.degree() as usize)?;
            let factors = self.to_poly(only).factor();
            let is_irreducible = matches!(factors[..], [(_, 1)]);
            return Ok((!is_irreducible).then(|| {
                factors
                    .iter()
                    .map(|(factor, _)| self.univariate(only, factor))
                    .collect()
            }));
        }
        if support
            .iter()
            .any(|&variable| self.is_linear_with_unit(variable))
        {
            return Ok(None);
        }
        let parts = self.select(&support).split_by_lines(effort)?;
        let in_place = |monomial: &Monomial| {
            let mut placed = Monomial::from_elem(0, self.variables());
            support
                .iter()
                .zip(monomial)
                .for_each(|(&place, &exponent)| placed[place] = exponent);
            placed
        };
        Ok(parts.map(|parts| {
            parts
                .iter()
                .map(|part| part.map_monomials(self.variables(), in_place))
                .collect()
        }))
    }

    /// Whether this is c·v + g, for a constant c and a g in the other variables.
    pub fn is_linear_with_unit(&self, variable: usize) -> bool {
        self.degree_in(variable) == 1 && self.coefficient(variable, 1).is_unit()
    }

    /// The variables that divide this, and what is left. A constant has no parts.
    fn split_off_variables(&self, support: &[usize]) -> Option<Vec<Self>> {
        let order = |variable: usize| {
            self.terms()
                .map(|(monomial, _)| monomial[variable])
                .min()
                .unwrap_or(0)
        };
        let orders: Vec<u32> = (0..self.variables()).map(order).collect();
        let mut parts: Vec<Self> = support
            .iter()
            .filter(|&&variable| orders[variable] > 0)
            .map(|&variable| self.variable(variable))
            .collect();
        if !parts.is_empty() {
            parts.push(self.map_monomials(self.variables(), |monomial| {
                monomial
                    .iter()
                    .zip(&orders)
                    .map(|(e, order)| e - order)
                    .collect()
            }));
        }
        (!parts.is_empty() || support.is_empty()).then_some(parts)
    }

    /// Every variable occurs, and there are at least two.
    fn split_by_lines(&self, effort: &Effort) -> Bounded<Option<Vec<Self>>> {
        let mut rng = fastrand::Rng::with_seed(self.len() as u64);
        if self.is_seen_to_be_irreducible(&mut rng, effort)? {
            return Ok(None);
        }
        let wanted = BigUint::from(self.degree()).pow(2) * ELEMENTS_PER_SQUARED_DEGREE;
        let q = self.ring().field().order();
        let degree = (1..)
            .find(|&m| q.pow(m) >= wanted)
            .expect("the powers of q grow");
        let extension = Extension::of_degree(self.ring(), degree as usize, effort)?;
        loop {
            match self.look_along(
                &Line::random(extension.ring(), self.variables(), &mut rng),
                &extension,
                effort,
            )? {
                Finding::Irreducible => return Ok(None),
                Finding::Parts(parts) => return Ok(Some(parts)),
                Finding::Nothing => {}
            }
        }
    }

    /// The degree of a factor is a sum of degrees of factors on each line that keeps the whole degree.
    fn is_seen_to_be_irreducible(&self, rng: &mut fastrand::Rng, effort: &Effort) -> Bounded<bool> {
        let degree = self.degree() as usize;
        // Bit k is set while a factor of degree k is possible.
        let mut possible = (BigUint::from(1u32) << degree) - 2u32;
        for _ in 0..TRIAL_LINES {
            let restriction =
                Line::random(self.ring(), self.variables(), rng).restrict(self, effort)?;
            if restriction.degree() < degree {
                continue;
            }
            effort.spend_on_factoring(self.ring(), degree)?;
            let mut sums = BigUint::from(1u32);
            for (part, multiplicity) in restriction.squarefree_parts() {
                for factor_degree in part.root_degrees().repeat(multiplicity) {
                    sums |= &sums << factor_degree;
                }
            }
            possible &= sums;
            if possible.bits() == 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn look_along(&self, line: &Line, extension: &Extension, effort: &Effort) -> Bounded<Finding> {
        let ring = extension.ring();
        let embedded = extension.embed(self);
        let restriction = line.restrict(&embedded, effort)?;
        if restriction.degree() < self.degree() as usize {
            return Ok(Finding::Nothing);
        }
        effort.spend_on_factoring(ring, restriction.degree())?;
        let factors = restriction.factor();
        let common_multiplicity = factors
            .iter()
            .fold(0, |common, (_, multiplicity)| common.gcd(multiplicity));
        if let Some(prime) =
            (2..=common_multiplicity).find(|prime| common_multiplicity % prime == 0)
            && let Some(root) = self.root(prime as u32, effort)?
        {
            return Ok(Finding::Parts(vec![root]));
        }

        let powers: Vec<Poly> = factors
            .iter()
            .map(|(factor, multiplicity)| factor.pow(*multiplicity))
            .collect();
        if powers.len() > 1 {
            let layers = Layers::new(&line.straighten(&embedded, effort)?);
            for chosen in (1..=powers.len() / 2).flat_map(|size| subsets(powers.len(), size)) {
                let product_of = |is_chosen: bool| {
                    let members =
                        (0..powers.len()).filter(|place| chosen.contains(place) == is_chosen);
                    Poly::product(
                        ring,
                        &members
                            .map(|place| powers[place].clone())
                            .collect::<Vec<_>>(),
                    )
                };
                let Some(lifted) = layers.lift(&product_of(true), &product_of(false), effort)?
                else {
                    continue;
                };
                if let Some(factor) = extension.descend(&line.restore(&lifted, effort)?.monic())
                    && let Some(cofactor) = self.exact_quotient(&factor, effort)?
                {
                    return Ok(Finding::Parts(vec![factor, cofactor]));
                }
            }
        }
        let is_squarefree = factors.iter().all(|(_, multiplicity)| *multiplicity == 1);
        Ok(if is_squarefree {
            Finding::Irreducible
        } else {
            Finding::Nothing
        })
    }

    /// A polynomial of which this is a constant times the power `index`, which is a prime.
    fn root(&self, index: u32, effort: &Effort) -> Bounded<Option<Self>> {
        let ring = self.ring();
        let power = self.monic();
        let divided = |monomial: &Monomial| {
            monomial
                .iter()
                .map(|e| (e % index == 0).then_some(e / index))
                .collect::<Option<Monomial>>()
        };
        if *ring.p() == index.into() {
            let inverse_frobenius = ring.field().order() / index;
            let terms = power
                .terms()
                .map(|(monomial, c)| Some((divided(monomial)?, ring.pow(c, &inverse_frobenius))));
            return Ok(terms
                .collect::<Option<Vec<_>>>()
                .map(|terms| self.with_terms(terms)));
        }
        // The next term of the root r accounts for the top term of the error, through index·lead(r)^(index − 1).
        let Some(lead) = power
            .terms()
            .next_back()
            .and_then(|(monomial, _)| divided(monomial))
        else {
            return Ok(None);
        };
        let inverse = ring
            .inverse(&ring.int(index.into()))
            .expect("the index is prime to p");
        let mut root = self.with_terms([(lead.clone(), ring.one())]);
        loop {
            let error = &power
                - &(1..index).try_fold(root.clone(), |product, _| product.times(&root, effort))?;
            let Some((top, c)) = error.terms().next_back() else {
                return Ok(Some(root));
            };
            let next: Option<Monomial> = top
                .iter()
                .zip(&lead)
                .map(|(e, f)| e.checked_sub((index - 1) * f))
                .collect();
            match next.filter(|next| next.iter().sum::<u32>() * index <= self.degree()) {
                Some(next) => root.add_term(next, ring.mul(c, &inverse)),
                None => return Ok(None),
            }
        }
    }
}

/// The subsets of `0..count` with `size` members, each rising.
fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..size).collect()), move |subset: &Vec<usize>| {
        let place = (0..size).rfind(|&place| subset[place] + size - place < count)?;
        Some(
            subset[..place]
                .iter()
                .copied()
                .chain(subset[place] + 1..)
                .take(size)
                .collect(),
        )
    })
}
