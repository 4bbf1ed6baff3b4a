//! Stepping the field's text through the primes.

/// Small enough that a sum of two residues fits.
const LARGEST: u128 = 1 << 120;

#[derive(Clone, Copy)]
pub enum Direction {
    Down,
    Up,
}

/// `field` with its first number replaced by the next prime above or below: `GF(7^2)` goes up to `GF(11^2)`.
pub fn step(field: &str, direction: Direction) -> Option<String> {
    let Some(start) = field.find(|c: char| c.is_ascii_digit()) else {
        return field.trim().is_empty().then(|| "2".to_owned());
    };
    let end = start
        + field[start..]
            .bytes()
            .take_while(u8::is_ascii_digit)
            .count();
    let number: u128 = field[start..end].parse().ok()?;
    if number >= LARGEST {
        return None;
    }
    let prime = match direction {
        Direction::Up => (number + 1..).find(|&next| is_probable_prime(next))?,
        Direction::Down => (2..number).rfind(|&next| is_probable_prime(next))?,
    };
    Some(format!("{}{prime}{}", &field[..start], &field[end..]))
}

/// Miller–Rabin. The engine judges the number again when it reads the field.
fn is_probable_prime(number: u128) -> bool {
    const BASES: [u128; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    if number < 2 || BASES.iter().any(|&base| number.is_multiple_of(base)) {
        return BASES.contains(&number);
    }
    let sum = |a, b| {
        if a + b < number {
            a + b
        } else {
            a + b - number
        }
    };
    let product = |a, b| repeat(a, b, 0, &sum);
    let twos = (number - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let first = repeat(base, (number - 1) >> twos, 1, &product);
        let squares = std::iter::successors(Some(first), |&power| Some(product(power, power)));
        first == 1 || squares.take(twos as usize).any(|power| power == number - 1)
    })
}

/// `element` combined with itself `times` times, by doubling.
fn repeat(
    element: u128,
    times: u128,
    identity: u128,
    combine: &dyn Fn(u128, u128) -> u128,
) -> u128 {
    let mut total = identity;
    for bit in (0..u128::BITS - times.leading_zeros()).rev() {
        total = combine(total, total);
        if times >> bit & 1 == 1 {
            total = combine(total, element);
        }
    }
    total
}
