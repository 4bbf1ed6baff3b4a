//! Stepping the field's text through the primes.

use num_bigint::BigUint;

/// Past this a step would keep the page waiting.
const MOST_DIGITS: usize = 40;

/// `field` with its first number replaced by the next prime above or below: `GF(7^2)` goes up to `GF(11^2)`.
pub fn step(field: &str, upwards: bool) -> Option<String> {
    let Some(start) = field.find(|c: char| c.is_ascii_digit()) else {
        return field.trim().is_empty().then(|| "2".to_owned());
    };
    let length = field[start..].bytes().take_while(u8::is_ascii_digit).count();
    let mut number: BigUint = field[start..start + length].parse().ok().filter(|_| length <= MOST_DIGITS)?;
    loop {
        if upwards {
            number += 1u8;
        } else if number > 2u8.into() {
            number -= 1u8;
        } else {
            return None;
        }
        if is_probable_prime(&number) {
            return Some(format!("{}{number}{}", &field[..start], &field[start + length..]));
        }
    }
}

/// Miller–Rabin. The engine judges the number again when it reads the field.
fn is_probable_prime(number: &BigUint) -> bool {
    const BASES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    let one = BigUint::from(1u8);
    if *number <= one {
        return false;
    }
    if let Some(&base) = BASES.iter().find(|&&base| number % base == BigUint::ZERO) {
        return *number == base.into();
    }
    let minus_one = number - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    BASES.iter().all(|&base| {
        let first = BigUint::from(base).modpow(&(&minus_one >> twos), number);
        let squares = std::iter::successors(Some(first.clone()), |power| Some(power * power % number));
        first == one || squares.take(twos as usize).any(|power| power == minus_one)
    })
}
