//! Frank Lübeck's table of Conway polynomials. The head of `conway.txt` gives its source and layout.

use num_bigint::{BigInt, BigUint};

const TABLE: &str = include_str!("conway.txt");

/// The Conway polynomial of degree `n` ≥ 2, if it is tabulated: least non-negative residues, constant term first.
pub fn polynomial(p: &BigUint, n: usize) -> Option<Vec<BigInt>> {
    let p = u32::try_from(p).ok()?;
    let number = |text: &str| text.parse::<u32>().expect("the table holds numbers");
    let mut prime = 0;
    let line = TABLE
        .lines()
        .filter(|line| !line.starts_with('#'))
        .find_map(|line| {
            let (gap, entries) = line.split_once(',')?;
            prime += number(gap);
            (prime == p).then_some(entries)
        })?;
    let root = line.split(',').next()?;
    let entry = line
        .split(',')
        .nth(n - 1)
        .filter(|entry| !entry.is_empty())?;
    let mut signed: Vec<u32> = std::iter::once(root)
        .chain(entry.split(' '))
        .map(number)
        .collect();
    signed.resize(n, 0);
    signed.push(1);
    Some(
        signed
            .iter()
            .enumerate()
            .map(|(i, &c)| if (n - i) % 2 == 1 { (p - c) % p } else { c }.into())
            .collect(),
    )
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
                Some(expected)
            );
        }
        assert_eq!(polynomial(&2u32.into(), 1000), None);
    }
}
