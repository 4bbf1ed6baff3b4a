//! The search for all Weil polynomials that fit some congruences (Kedlaya, Search techniques for root-unitary polynomials).

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Congruence, WeilShape, complete_by_symmetry};

/// The most coefficients that are tried, and the most polynomials whose roots are located.
const MOST_NODES: usize = 20_000;
const MOST_LEAVES: usize = 300;

/// The polynomial, if the search ends within its budget and shows that exactly one fits.
pub fn unique_weil_polynomial(
    shape: &WeilShape,
    congruences: &[Congruence],
) -> Option<Vec<BigInt>> {
    let radii = (0..=shape.degree() / 2)
        .map(|k| shape.bound(&shape.degree().into(), k))
        .collect();
    let mut search = Search {
        congruences,
        radii,
        known: vec![1.into()],
        sums: Vec::new(),
        leaves: Vec::new(),
        nodes: 0,
    };
    search.descend()?;
    let fits = |polynomial: &Vec<BigInt>| {
        let congruent = |(a, c): (&BigInt, &Congruence)| {
            (a - BigInt::from(c.residue.clone())).is_multiple_of(&c.modulus.clone().into())
        };
        polynomial[1..].iter().zip(congruences).all(congruent)
    };
    let mut found = search
        .leaves
        .iter()
        .flat_map(|known| complete_by_symmetry(shape, known))
        .filter(fits);
    found.next().filter(|_| found.next().is_none())
}

struct Search<'a> {
    congruences: &'a [Congruence],
    /// The bounds on the power sums.
    radii: Vec<BigInt>,
    /// The coefficients and power sums on the way to this node.
    known: Vec<BigInt>,
    sums: Vec<BigInt>,
    /// The lower halves that meet every bound.
    leaves: Vec<Vec<BigInt>>,
    nodes: usize,
}

impl Search<'_> {
    /// `None` once the budget is spent.
    fn descend(&mut self) -> Option<()> {
        let k = self.known.len();
        let Some(radius) = self.radii.get(k) else {
            self.leaves.push(self.known.clone());
            return (self.leaves.len() <= MOST_LEAVES).then_some(());
        };
        let centre = -self
            .sums
            .iter()
            .zip(self.known[1..].iter().rev())
            .map(|(s, a)| s * a)
            .sum::<BigInt>();
        let (low, high) = (
            (&centre - radius).div_ceil(&k.into()),
            (&centre + radius).div_floor(&k.into()),
        );
        let [residue, modulus] = [
            &self.congruences[k - 1].residue,
            &self.congruences[k - 1].modulus,
        ]
        .map(|x| BigInt::from(x.clone()));
        let mut value = (residue - &low).mod_floor(&modulus) + low;
        while value <= high {
            self.nodes += 1;
            (self.nodes <= MOST_NODES).then_some(())?;
            self.sums.push(&centre - &value * k);
            self.known.push(value.clone());
            self.descend()?;
            self.sums.pop();
            self.known.pop();
            value += &modulus;
        }
        Some(())
    }
}
