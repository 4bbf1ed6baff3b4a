//! The strong Lucas test with Selfridge's parameters (Baillie and Wagstaff, *Lucas pseudoprimes*).

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// For an odd `n` with no small factor. With n + 1 = 2^s·d for odd d: whether U_d or some V_(d·2^r), r < s, is 0.
pub fn is_strong_lucas_probable_prime(n: &BigUint) -> bool {
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let n = &BigInt::from(n.clone());
    let mut discriminant = BigInt::from(5);
    while jacobi_symbol(&discriminant, n) != -1 {
        discriminant = -(discriminant.signum() * 2u32 + discriminant);
    }
    let q: BigInt = (1 - discriminant) / 4;
    let above: BigInt = n + 1;
    let s = above.trailing_zeros().unwrap_or(0);
    let odd_part = above >> s;

    // V_k, V_(k+1) and Q^k, for P = 1, as k takes in the bits of d.
    let mut v = BigInt::from(2);
    let mut next = BigInt::one();
    let mut power = BigInt::one();
    for bit in (0..odd_part.bits()).rev() {
        let middle = (&v * &next - &power) % n;
        if odd_part.bit(bit) {
            next = (&next * &next - 2 * &power * &q) % n;
            v = middle;
            power = &power * &power * &q % n;
        } else {
            v = (&v * &v - 2 * &power) % n;
            next = middle;
            power = &power * &power % n;
        }
    }
    // The discriminant times U_k is 2·V_(k+1) − V_k.
    if (next * 2u32 - &v).is_multiple_of(n) {
        return true;
    }
    for _ in 0..s {
        if v.is_zero() {
            return true;
        }
        v = (&v * &v - 2 * &power) % n;
        power = &power * &power % n;
    }
    false
}

/// (a/n), for odd positive n, by reciprocity.
fn jacobi_symbol(a: &BigInt, n: &BigInt) -> i32 {
    let a = a.mod_floor(n);
    let Some(twos) = a.trailing_zeros() else {
        return n.is_one().into();
    };
    let odd = a >> twos;
    let two_flips = twos % 2 == 1 && n.bit(1) != n.bit(2);
    let swap_flips = odd.bit(1) && n.bit(1);
    let sign = if two_flips == swap_flips { 1 } else { -1 };
    sign * jacobi_symbol(n, &odd)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_errs_only_on_the_known_pseudoprimes() {
        let is_prime = |n: u32| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        let errors: Vec<u32> = (101..20_000)
            .step_by(2)
            .filter(|&n| is_strong_lucas_probable_prime(&n.into()) != is_prime(n))
            .collect();
        assert_eq!(errors, [5459, 5777, 10877, 16109, 18971]);
    }
}
