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
/// The least prime that is tried: smaller ones too often divide the discriminant.
const FIRST_PRIME: u32 = 11;
/// Bits of precision beyond the bound on a factor, so that the sum of the roots rejects false products.
const SPARE_BITS: f64 = 40.0;

/// The irreducible factors of a monic square-free polynomial whose roots are at most `bound` in absolute value.
///
/// `None` if it splits so finely modulo every prime that the search is too long.
pub fn irreducible_factors(poly: &[BigInt], bound: &BigInt) -> Option<Vec<Vec<BigInt>>> {
    let degree = poly.len() - 1;
    match degree {
        0 => return Some(Vec::new()),
        1 => return Some(vec![poly.to_vec()]),
        _ => {}
    }
    let Some(Patterns { possible, coarsest }) = compare_patterns(poly) else {
        return Some(vec![poly.to_vec()]);
    };

    // A factor of degree d has coefficients up to (1 + bound)^d, and only the smaller of two cofactors is looked for.
    let bits = (degree / 2) as f64 * log2((bound + 1u32).magnitude()) + SPARE_BITS;
    let field = coarsest.ring();
    let ring = field.with_precision((bits / log2(field.p())).ceil() as u32);
    let factors: Vec<Poly> = coarsest
        .factor()
        .into_iter()
        .map(|(factor, _)| factor)
        .collect();
    let mut lifts = Vec::new();
    lift_all(reduce(poly, &ring), &factors, &mut lifts)?;
    recombine(poly.to_vec(), lifts, bound, &possible)
}

fn reduce(poly: &[BigInt], ring: &Ring) -> Poly {
    Poly::from_coefficients(ring, poly.iter().map(|c| ring.big_int(c)))
}

/// What the factorisations modulo a few primes say.
struct Patterns {
    /// Whether a factor over Z may have each degree.
    possible: Vec<bool>,
    /// The reduction with the fewest factors.
    coarsest: Poly,
}

/// `None` if the patterns prove the polynomial irreducible.
fn compare_patterns(poly: &[BigInt]) -> Option<Patterns> {
    let degree = poly.len() - 1;
    let primes = (FIRST_PRIME..).filter(|&n| (2..=n.isqrt()).all(|d| n % d != 0));
    let reductions = primes
        .map(|prime| reduce(poly, &Ring::new(&Field::prime(prime), 1)))
        .filter(Poly::is_squarefree);
    // The degree of a factor is a sum of some of the degrees in each pattern.
    let mut possible = vec![true; degree + 1];
    let mut seen = Vec::new();
    for reduction in reductions.take(PATTERNS) {
        let mut pattern = Vec::new();
        for (part, size) in reduction.distinct_degree_parts() {
            pattern.extend(vec![size; part.degree() / size]);
        }
        for (possible, is_sum) in possible.iter_mut().zip(subset_sums(&pattern)) {
            *possible &= is_sum;
        }
        if !possible[1..degree].contains(&true) {
            return None;
        }
        seen.push((pattern.len(), reduction));
    }
    let (_, coarsest) = seen.into_iter().min_by_key(|(factors, _)| *factors)?;
    Some(Patterns { possible, coarsest })
}

/// Whether each number up to the sum of all `terms` is the sum of some.
fn subset_sums(terms: &[usize]) -> Vec<bool> {
    let total = terms.iter().sum();
    let mut is_sum = vec![false; total + 1];
    is_sum[0] = true;
    for &term in terms {
        for sum in (term..=total).rev() {
            is_sum[sum] |= is_sum[sum - term];
        }
    }
    is_sum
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
    let mut factors = Vec::new();
    let mut subset = vec![0];
    let mut tried = 0;
    while 2 * subset.len() <= lifts.len() {
        tried += 1;
        if tried > MOST_SUBSETS {
            return None;
        }
        let degree: usize = subset.iter().map(|&i| lifts[i].degree()).sum();
        if possible[degree] && second_coefficient(&lifts, &subset).abs() <= bound * degree {
            let mut inside = Vec::new();
            let mut outside = Vec::new();
            for (i, lift) in lifts.iter().enumerate() {
                if subset.contains(&i) {
                    inside.push(lift.clone());
                } else {
                    outside.push(lift.clone());
                }
            }
            if let Some((factor, cofactor)) = split(&rest, &inside, &outside) {
                factors.push(factor);
                rest = cofactor;
                lifts = outside;
                subset = (0..subset.len()).collect();
                continue;
            }
        }
        advance(&mut subset, lifts.len());
    }
    if rest != [BigInt::one()] {
        factors.push(rest);
    }
    Some(factors)
}

/// The integer of least size in a class of Z/p^N.
fn centred(ring: &Ring, residue: &[u32]) -> BigInt {
    let modulus = BigInt::from(ring.characteristic().clone());
    let least = BigInt::from(ring.coordinates(residue).remove(0));
    if &least * 2 > modulus {
        least - modulus
    } else {
        least
    }
}

/// Minus the sum of the roots of some of the lifts.
fn second_coefficient(lifts: &[Poly], subset: &[usize]) -> BigInt {
    let ring = lifts[0].ring();
    let mut sum = ring.zero();
    for &i in subset {
        ring.add_assign(&mut sum, &lifts[i].coefficient(lifts[i].degree() - 1));
    }
    centred(ring, &sum)
}

/// The factors of `poly` over Z that reduce to the products of `inside` and of `outside`, if there are such.
fn split(poly: &[BigInt], inside: &[Poly], outside: &[Poly]) -> Option<(Vec<BigInt>, Vec<BigInt>)> {
    let ring = inside[0].ring();
    let over_integers = |lifts: &[Poly]| -> Vec<BigInt> {
        Poly::product(ring, lifts)
            .coefficients()
            .map(|c| centred(ring, c))
            .collect()
    };
    // The precision shows only the smaller of the two.
    let degree: usize = inside.iter().map(Poly::degree).sum();
    if 2 * degree < poly.len() {
        let factor = over_integers(inside);
        let cofactor = exact_quotient(poly, &factor)?;
        Some((factor, cofactor))
    } else {
        let cofactor = over_integers(outside);
        Some((exact_quotient(poly, &cofactor)?, cofactor))
    }
}

/// The next subset of `0..count` of this size, or else the first of the next size.
fn advance(subset: &mut Vec<usize>, count: usize) {
    let size = subset.len();
    match (0..size).rfind(|&i| subset[i] + size - i < count) {
        Some(i) => {
            subset[i] += 1;
            for later in i + 1..size {
                subset[later] = subset[later - 1] + 1;
            }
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
