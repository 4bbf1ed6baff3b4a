//! Conway polynomials. The head of `src/tables/conway.txt` gives their source and layout.

use num_bigint::{BigInt, BigUint};

use crate::error::Result;
use crate::tables;

/// The last prime of the table. A larger one is answered without it.
const LAST_PRIME: u32 = 109_987;

/// The Conway polynomial of degree `n` ≥ 2, if it is tabulated: least non-negative residues, constant term first.
pub fn polynomial(p: &BigUint, n: usize) -> Result<Option<Vec<BigInt>>> {
    match u32::try_from(p) {
        Ok(p) if p <= LAST_PRIME => Ok(look_up(tables::CONWAY.text()?, p, n)),
        _ => Ok(None),
    }
}

fn look_up(table: &str, p: u32, n: usize) -> Option<Vec<BigInt>> {
    let (_, line) = lines(table).find(|&(prime, _)| prime == p)?;
    let root = line.split(',').next()?;
    let entry = line.split(',').nth(n - 1)?;
    if entry.is_empty() {
        return None;
    }
    let mut coefficients = vec![number(root)];
    coefficients.extend(entry.split(' ').map(number));
    coefficients.resize(n, 0);
    coefficients.push(1);
    // The table holds the coefficient of x^i times (−1)^(n−i).
    for c in coefficients.iter_mut().rev().skip(1).step_by(2) {
        *c = (p - *c) % p;
    }
    Some(coefficients.into_iter().map(BigInt::from).collect())
}

/// Each prime, with the rest of its line.
fn lines(table: &str) -> impl Iterator<Item = (u32, &str)> {
    let mut prime = 0;
    table
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(move |line| {
            let (gap, entries) = line.split_once(',')?;
            prime += number(gap);
            Some((prime, entries))
        })
}

fn number(text: &str) -> u32 {
    text.parse().expect("the table holds numbers")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_are_the_published_ones() {
        let known: [(u32, &[u32]); 5] = [
            (2, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
            (3, &[1, 2, 0, 0, 0, 1]),
            (7, &[3, 6, 1]),
            (101, &[99, 3, 0, 1]),
            (1009, &[11, 1008, 1]),
        ];
        for (p, coefficients) in known {
            let expected = coefficients.iter().map(|&c| c.into()).collect();
            assert_eq!(
                polynomial(&p.into(), coefficients.len() - 1),
                Ok(Some(expected))
            );
        }
        assert_eq!(polynomial(&2u32.into(), 1000), Ok(None));
    }

    #[test]
    fn the_table_ends_at_its_last_prime() {
        let (last, _) = lines(tables::CONWAY.text().unwrap()).last().unwrap();
        assert_eq!(last, LAST_PRIME);
    }
}
