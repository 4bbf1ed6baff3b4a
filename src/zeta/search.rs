//! The search for all Weil polynomials that fit some congruences (Kedlaya, Search techniques for root-unitary polynomials).

use num_bigint::BigInt;
use num_integer::Integer;

use super::power_sums::Prefix;
use super::{Congruence, WeilShape, complete_by_symmetry};

/// The most coefficients that are tried, and the most polynomials whose roots are located.
const MOST_NODES: usize = 20_000;
const MOST_LEAVES: usize = 300;

/// The polynomial, if the search ends within its budget and shows that exactly one fits.
pub fn unique_weil_polynomial(
    shape: &WeilShape,
    congruences: &[Congruence],
) -> Option<Vec<BigInt>> {
    let mut search = Search {
        congruences,
        radii: (0..=shape.degree() / 2)
            .map(|k| shape.power_sum_bound(k))
            .collect(),
        known: Prefix::new(),
        leaves: Vec::new(),
        nodes: 0,
    };
    search.descend().ok()?;
    let fits = |polynomial: &Vec<BigInt>| {
        let mut pairs = congruences.iter().zip(&polynomial[1..]);
        pairs.all(|(congruence, a)| congruence.holds_for(a))
    };
    let mut found = search
        .leaves
        .iter()
        .flat_map(|known| complete_by_symmetry(shape, known))
        .filter(fits);
    let first = found.next()?;
    match found.next() {
        None => Some(first),
        Some(_) => None,
    }
}

struct BudgetSpent;

struct Search<'a> {
    congruences: &'a [Congruence],
    /// The bounds on the power sums.
    radii: Vec<BigInt>,
    /// The coefficients on the way to this node.
    known: Prefix,
    /// The lower halves that meet every bound.
    leaves: Vec<Vec<BigInt>>,
    nodes: usize,
}

impl Search<'_> {
    fn descend(&mut self) -> Result<(), BudgetSpent> {
        let k = self.known.next_index();
        let Some(radius) = self.radii.get(k) else {
            if self.leaves.len() == MOST_LEAVES {
                return Err(BudgetSpent);
            }
            self.leaves.push(self.known.coefficients().to_vec());
            return Ok(());
        };
        let centre = self.known.centre();
        let (low, high) = self.known.range(&centre, radius);
        let residue = BigInt::from(self.congruences[k - 1].residue.clone());
        let modulus = BigInt::from(self.congruences[k - 1].modulus.clone());
        let mut value = (residue - &low).mod_floor(&modulus) + low;
        while value <= high {
            self.nodes += 1;
            if self.nodes > MOST_NODES {
                return Err(BudgetSpent);
            }
            self.known.push(&centre, value.clone());
            self.descend()?;
            self.known.pop();
            value += &modulus;
        }
        Ok(())
    }
}
