//! The powers of a primitive root g of the field with p^m elements.
//!
//! An element is numbered by its coordinates, read as digits in base p. The `tail` of g is the right side of its
//! minimal equation g^m = Σ tail\[i\]·g^i.

/// The numbers of 1, g, …, g^(p^m − 2).
pub fn powers_of_a_primitive_root(p: u32, m: usize) -> Vec<u32> {
    let size = p.pow(m as u32);
    let digits = |number: u32| -> Vec<u64> {
        (0..m as u32)
            .map(|i| u64::from(number / p.pow(i) % p))
            .collect()
    };
    let tail = (1..size)
        .map(digits)
        .find(|tail| is_primitive(tail, u64::from(p)))
        .expect("every finite field has a primitive root");
    if p == 2 {
        binary_powers(&tail, size)
    } else {
        powers_by_recurrence(&tail, p, size)
    }
}

/// In characteristic 2, a product by g is a shift of the bits.
fn binary_powers(tail: &[u64], size: u32) -> Vec<u32> {
    let mut modulus = size;
    for (i, &c) in tail.iter().enumerate() {
        modulus |= (c as u32) << i;
    }
    let mut powers = Vec::with_capacity(size as usize - 1);
    let mut power = 1u32;
    for _ in 1..size {
        powers.push(power);
        let shifted = power << 1;
        power = shifted.min(shifted ^ modulus);
    }
    powers
}

/// The coefficient of g^(m−1) in g^k obeys the recurrence that `tail` gives. Runs of m of these coefficients are
/// linear coordinates of g^k, and 1 has the coordinates 0, …, 0, 1.
fn powers_by_recurrence(tail: &[u64], p: u32, size: u32) -> Vec<u32> {
    let m = tail.len();
    let taps: Vec<(usize, u64)> = tail
        .iter()
        .copied()
        .enumerate()
        .filter(|&(_, c)| c != 0)
        .collect();
    // The last m coefficients, twice over, so that the run from any start is a slice.
    let mut window = vec![0; 2 * m];
    window[m - 1] = 1;
    window[2 * m - 1] = 1;
    let mut powers = Vec::with_capacity(size as usize - 1);
    let mut number = 1;
    for start in (0..m).cycle().take(size as usize - 1) {
        powers.push(number);
        let sum: u64 = taps.iter().map(|&(i, c)| c * window[start + i]).sum();
        let next = sum % u64::from(p);
        let without_first_digit = number - window[start] as u32 * (size / p);
        number = without_first_digit * p + next as u32;
        window[start] = next;
        window[start + m] = next;
    }
    powers
}

/// Whether g has order p^m − 1 in F_p\[g\]/(g^m − Σ tail\[i\]·g^i).
fn is_primitive(tail: &[u64], p: u64) -> bool {
    let order = p.pow(tail.len() as u32) - 1;
    tail[0] != 0
        && power_is_one(tail, p, order)
        && !prime_divisors(order)
            .into_iter()
            .any(|prime| power_is_one(tail, p, order / prime))
}

/// Whether g^`exponent` = 1, for a positive exponent.
fn power_is_one(tail: &[u64], p: u64, exponent: u64) -> bool {
    let m = tail.len();
    let mut power = vec![1];
    for bit in (0..=exponent.ilog2()).rev() {
        let shift = (exponent >> bit & 1) as usize;
        let mut square = vec![0; 2 * m];
        for (i, a) in power.iter().enumerate() {
            for (sum, b) in square[i + shift..].iter_mut().zip(&power) {
                *sum += a * b;
            }
        }
        for top in (m..2 * m).rev() {
            let c = square[top] % p;
            for (sum, t) in square[top - m..].iter_mut().zip(tail) {
                *sum += c * t;
            }
        }
        power = square[..m].iter().map(|c| c % p).collect();
    }
    power[0] == 1 && power[1..].iter().all(|&c| c == 0)
}

fn prime_divisors(number: u64) -> Vec<u64> {
    let mut rest = number;
    let mut primes = Vec::new();
    for divisor in (2..).take_while(|d| d * d <= number) {
        if rest.is_multiple_of(divisor) {
            primes.push(divisor);
            while rest.is_multiple_of(divisor) {
                rest /= divisor;
            }
        }
    }
    if rest > 1 {
        primes.push(rest);
    }
    primes
}
