//! Factoring over Z, for polynomials whose roots have a known bound (Zassenhaus).

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::Poly;
use super::integer_poly::exact_quotient;
use crate::arith::{Field, Ring, log2};

/// The primes whose patterns of degrees are compared, before the one with the fewest factors is lifted.
const PATTERNS: usize = 7;
/// The most products of lifted factors that are tried.
const MOST_SUBSETS: usize = 200_000;

/// The irreducible factors of a monic square-free polynomial whose roots are at most `bound` in absolute value.
///
/// `None` if it splits so finely modulo every prime that the search is too long.
pub fn irreducible_factors(poly: &[BigInt], bound: &BigInt) -> Option<Vec<Vec<BigInt>>> {
    let degree = poly.len() - 1;
    let reduce = |ring: &Ring| Poly::from_coefficients(ring, poly.iter().map(|c| ring.big_int(c)));
    let primes = (11u32..).filter(|&n| (2..=n.isqrt()).all(|d| n % d != 0));
    let reductions = primes
        .map(|prime| reduce(&Ring::new(&Field::prime(prime), 1)))
        .filter(Poly::is_squarefree);
    // The degree of a factor is a sum of some of the degrees in each pattern.
    let (mut possible, mut best) = (vec![true; degree + 1], None::<(usize, Poly)>);
    for reduction in reductions.take(if degree > 1 { PATTERNS } else { 0 }) {
        let (mut sums, mut count) = (vec![false; degree + 1], 0);
        sums[0] = true;
        for (part, size) in reduction.distinct_degree_parts() {
            for _ in 0..part.degree() / size {
                (size..=degree)
                    .rev()
                    .for_each(|d| sums[d] |= sums[d - size]);
                count += 1;
            }
        }
        possible
            .iter_mut()
            .zip(sums)
            .for_each(|(possible, sum)| *possible &= sum);
        if !possible[1..degree].contains(&true) {
            best = None;
            break;
        }
        best = best
            .filter(|(fewest, _)| *fewest <= count)
            .or(Some((count, reduction)));
    }
    let Some((_, reduction)) = best else {
        return Some(Vec::from_iter((degree > 0).then(|| poly.to_vec())));
    };

    // A factor of degree d has coefficients up to (1 + bound)^d, and only the smaller of two cofactors is looked for.
    let bits = (degree / 2) as f64 * log2((bound + 1u32).magnitude()) + 40.0;
    let whole = reduce(
        &reduction
            .ring()
            .with_precision((bits / log2(reduction.ring().p())).ceil() as u32),
    );
    let mut lifts = Vec::new();
    lift_all(
        whole,
        &reduction
            .factor()
            .into_iter()
            .map(|(factor, _)| factor)
            .collect::<Vec<_>>(),
        &mut lifts,
    )?;
    recombine(poly.to_vec(), lifts, bound, &possible)
}

/// The lifts of the `factors` of `whole` modulo the prime, by halving the list.
fn lift_all(whole: Poly, factors: &[Poly], lifts: &mut Vec<Poly>) -> Option<()> {
    if factors.len() == 1 {
        lifts.push(whole);
        return Some(());
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let part = whole.lift_factor(&Poly::product(left[0].ring(), left))?;
    lift_all(whole.quotient(&part), right, lifts)?;
    lift_all(part, left, lifts)
}

/// Tries the products of 1, 2, … of the `lifts`. The sum of the roots rejects nearly all of them at once.
fn recombine(
    mut rest: Vec<BigInt>,
    mut lifts: Vec<Poly>,
    bound: &BigInt,
    possible: &[bool],
) -> Option<Vec<Vec<BigInt>>> {
    let ring = lifts[0].ring().clone();
    let modulus = BigInt::from(ring.characteristic().clone());
    let centred = |x: &[u32]| match BigInt::from(ring.coordinates(x).remove(0)) {
        large if &large * 2 > modulus => large - &modulus,
        small => small,
    };
    let (mut factors, mut subset, mut tried) = (Vec::new(), vec![0], 0);
    while 2 * subset.len() <= lifts.len() {
        tried += 1;
        if tried > MOST_SUBSETS {
            return None;
        }
        let degree: usize = subset.iter().map(|&i| lifts[i].degree()).sum();
        let trace = || {
            subset.iter().fold(ring.zero(), |sum, &i| {
                ring.add(&sum, &lifts[i].coefficient(lifts[i].degree() - 1))
            })
        };
        if possible[degree] && centred(&trace()).abs() <= bound * degree {
            let (inside, outside): (Vec<_>, Vec<_>) =
                (0..lifts.len()).partition(|i| subset.contains(i));
            let [inside, outside] = [inside, outside]
                .map(|places| places.iter().map(|&i| lifts[i].clone()).collect::<Vec<_>>());
            let is_smaller = 2 * degree < rest.len();
            let smaller: Vec<BigInt> =
                Poly::product(&ring, if is_smaller { &inside } else { &outside })
                    .coefficients()
                    .map(centred)
                    .collect();
            if let Some(larger) = exact_quotient(&rest, &smaller) {
                let (factor, cofactor) = if is_smaller {
                    (smaller, larger)
                } else {
                    (larger, smaller)
                };
                factors.push(factor);
                (rest, lifts, subset) = (cofactor, outside, (0..subset.len()).collect());
                continue;
            }
        }
        advance(&mut subset, lifts.len());
    }
    factors.extend((rest != [BigInt::one()]).then_some(rest));
    Some(factors)
}

/// The next subset of `0..count` of this size, or else the first of the next size.
fn advance(subset: &mut Vec<usize>, count: usize) {
    let size = subset.len();
    match (0..size).rfind(|&i| subset[i] + size - i < count) {
        Some(i) => {
            let first = subset[i] + 1;
            subset[i..]
                .iter_mut()
                .zip(first..)
                .for_each(|(place, value)| *place = value);
        }
        None => *subset = (0..=size).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer_poly::mul;

    #[test]
    fn products_of_irreducible_polynomials_come_apart() {
        // The first splits modulo every prime; the others are irreducible by Eisenstein's criterion or by their degree.
        let irreducible: [&[i64]; 6] = [
            &[576, 0, -960, 0, 352, 0, -40, 0, 1],
            &[-7, 1],
            &[2, 2, 0, 0, 0, 1],
            &[3, 1],
            &[6, -3, 9, 1],
            &[-5, 0, 1],
        ];
        for mask in 1..64 {
            let chosen = (0..6).filter(|i| mask >> i & 1 == 1);
            let mut expected: Vec<Vec<BigInt>> = chosen
                .map(|i| irreducible[i].iter().map(|&c| c.into()).collect())
                .collect();
            let product = expected
                .iter()
                .fold(vec![BigInt::one()], |product, factor| mul(&product, factor));
            let mut found = irreducible_factors(&product, &10.into()).unwrap();
            found.sort();
            expected.sort();
            assert_eq!(found, expected);
        }
    }
}
