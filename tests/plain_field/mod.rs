//! A small finite field as two tables, which shares no code with the library.

/// The digits of an element in base p are its coefficients as a polynomial.
pub struct PlainField {
    size: usize,
    sums: Vec<usize>,
    products: Vec<usize>,
}

impl PlainField {
    /// Tries each value for t^`degree` until the ring has no zero divisor.
    pub fn new(p: usize, degree: usize) -> Self {
        let size = p.pow(degree as u32);
        let pairs = (0..size * size).map(|pair| (pair / size, pair % size));
        let sums = pairs.map(|(a, b)| digit_sum(a, b, p)).collect();
        let mut ring = Self {
            size,
            sums,
            products: Vec::new(),
        };
        for top_power in 0.. {
            ring.products = (0..size)
                .flat_map(|a| ring.multiples(a, p, top_power))
                .collect();
            if ring
                .products
                .iter()
                .filter(|&&product| product == 0)
                .count()
                == 2 * size - 1
            {
                break;
            }
        }
        ring
    }

    /// The product of `a` with each element, in the ring where t^degree is `top_power`.
    fn multiples(&self, a: usize, p: usize, top_power: usize) -> Vec<usize> {
        let times_t = |x: usize| {
            (0..x * p / self.size).fold(x * p % self.size, |sum, _| self.add(sum, top_power))
        };
        let mut row = vec![0];
        for b in 1..self.size {
            row.push(if b % p == 0 {
                times_t(row[b / p])
            } else {
                self.add(row[b - 1], a)
            });
        }
        row
    }

    pub fn add(&self, a: usize, b: usize) -> usize {
        self.sums[a * self.size + b]
    }

    pub fn mul(&self, a: usize, b: usize) -> usize {
        self.products[a * self.size + b]
    }

    pub fn pow(&self, a: usize, exponent: usize) -> usize {
        (0..exponent).fold(1, |power, _| self.mul(power, a))
    }

    /// `polynomial` is over the prime field, with its constant term first.
    pub fn root_of(&self, polynomial: &[usize]) -> usize {
        let value = |x: usize| {
            polynomial
                .iter()
                .rfold(0, |sum, &c| self.add(self.mul(sum, x), c))
        };
        (0..self.size)
            .find(|&x| value(x) == 0)
            .expect("the field holds a root")
    }

    /// Every point of affine space.
    pub fn points(&self, dimension: usize) -> impl Iterator<Item = Vec<usize>> {
        let places = 0..dimension as u32;
        let point = move |number: usize| {
            places
                .clone()
                .map(|place| number / self.size.pow(place) % self.size)
                .collect()
        };
        (0..self.size.pow(dimension as u32)).map(point)
    }
}

fn digit_sum(a: usize, b: usize, p: usize) -> usize {
    if a == 0 && b == 0 {
        return 0;
    }
    (a + b) % p + p * digit_sum(a / p, b / p, p)
}
