//! The monomials of one degree, sorted into the classes that a group of diagonal symmetries tells apart.

use std::collections::{BTreeMap, HashMap};

/// An exponent vector.
pub type Monomial = Vec<u32>;

/// The number of monomials of this degree, roughly if it is large.
pub fn monomial_count(variables: usize, degree: u32) -> f64 {
    (1..variables)
        .map(|i| (f64::from(degree) + i as f64) / i as f64)
        .product()
}

/// The monomials of this degree with no exponent above `most`, in falling lexicographic order.
pub fn monomials(variables: usize, degree: u32, most: u32) -> Vec<Monomial> {
    let Some(others) = variables.checked_sub(1) else {
        return if degree == 0 {
            vec![Vec::new()]
        } else {
            Vec::new()
        };
    };
    let least_first = degree.saturating_sub(most.saturating_mul(others as u32));
    let mut all = Vec::new();
    for first in (least_first..=degree.min(most)).rev() {
        for rest in monomials(others, degree - first, most) {
            all.push([vec![first], rest].concat());
        }
    }
    all
}

pub fn weighted_degree(weights: &[u32], monomial: &[u32]) -> u32 {
    weights.iter().zip(monomial).map(|(w, e)| w * e).sum()
}

/// The number of monomials of this degree in variables of these weights.
pub fn weighted_count(weights: &[u32], degree: u32) -> f64 {
    let mut counts = vec![0.0; degree as usize + 1];
    counts[0] = 1.0;
    for weight in weights.iter().map(|&weight| weight as usize) {
        for total in weight..counts.len() {
            counts[total] += counts[total - weight];
        }
    }
    counts[degree as usize]
}

/// The monomials of this degree in variables of these weights, in falling lexicographic order.
pub fn weighted_monomials(weights: &[u32], degree: u32) -> Vec<Monomial> {
    let (first, others) = match *weights {
        [last] if degree.is_multiple_of(last) => return vec![vec![degree / last]],
        [] | [_] => return Vec::new(),
        [first, ..] => (first, &weights[1..]),
    };
    let mut all = Vec::new();
    for exponent in (0..=degree / first).rev() {
        for rest in weighted_monomials(others, degree - exponent * first) {
            all.push([vec![exponent], rest].concat());
        }
    }
    all
}

pub fn monomial_product(a: &[u32], b: &[u32]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// Exponent vectors modulo a lattice: the characters of the diagonal matrices that fix some polynomials up to scalars.
pub struct Grading {
    /// Row i is zero, or has its first non-zero entry, which is positive, in place i.
    echelon: Vec<Vec<i64>>,
}

impl Grading {
    /// The finest grading in which these monomials have one class.
    pub fn new<'a>(variables: usize, monomials: impl IntoIterator<Item = &'a Monomial>) -> Self {
        let mut grading = Self {
            echelon: vec![vec![0; variables]; variables],
        };
        let mut monomials = monomials.into_iter();
        let Some(first) = monomials.next() else {
            return grading;
        };
        for monomial in monomials {
            let difference = monomial
                .iter()
                .zip(first)
                .map(|(&a, &b)| i64::from(a) - i64::from(b))
                .collect();
            grading.insert(difference);
        }
        grading
    }

    /// Modulo the lattice that these vectors span.
    pub fn of_lattice(places: usize, vectors: impl IntoIterator<Item = Vec<i64>>) -> Self {
        let mut grading = Self::new(places, []);
        for vector in vectors {
            grading.insert(vector);
        }
        grading
    }

    /// The least representative of the class of a vector.
    pub fn coset(&self, vector: &[i64]) -> Vec<i64> {
        self.reduce(vector.to_vec(), 0)
    }

    /// Adds a vector to the lattice, by Euclid's algorithm on the rows.
    fn insert(&mut self, vector: Vec<i64>) {
        let mut row = self.reduce(vector, 0);
        for (i, pivot_row) in self.echelon.iter_mut().enumerate() {
            while row[i] != 0 {
                let quotient = pivot_row[i] / row[i];
                subtract_multiple(pivot_row, quotient, &row);
                std::mem::swap(pivot_row, &mut row);
            }
            if pivot_row[i] < 0 {
                for entry in pivot_row {
                    *entry = -*entry;
                }
            }
        }
        for i in (0..self.echelon.len()).rev() {
            self.echelon[i] = self.reduce(self.echelon[i].clone(), i + 1);
        }
    }

    /// The least representative of `vector` modulo the rows from `first` on.
    fn reduce(&self, mut vector: Vec<i64>, first: usize) -> Vec<i64> {
        for (i, row) in self.echelon.iter().enumerate().skip(first) {
            if row[i] != 0 {
                let quotient = vector[i].div_euclid(row[i]);
                subtract_multiple(&mut vector, quotient, row);
            }
        }
        vector
    }

    /// Equal for two monomials of one degree exactly when they have the same class.
    pub fn class(&self, monomial: &[u32]) -> Vec<i64> {
        self.reduce(monomial.iter().map(|&e| e.into()).collect(), 0)
    }

    /// The number of classes in one degree, at most; infinite if the group is.
    pub fn order(&self) -> f64 {
        let pivot = |(i, row): (usize, &Vec<i64>)| {
            if row[i] == 0 {
                f64::INFINITY
            } else {
                row[i] as f64
            }
        };
        self.echelon
            .iter()
            .enumerate()
            .take(self.echelon.len() - 1)
            .map(pivot)
            .product()
    }

    pub fn sort(&self, monomials: Vec<Monomial>) -> Classes {
        Classes::new(monomials, |monomial| self.class(monomial))
    }
}

fn subtract_multiple(target: &mut [i64], factor: i64, row: &[i64]) {
    for (a, b) in target.iter_mut().zip(row) {
        *a -= factor * b;
    }
}

/// Monomials, class by class.
pub struct Classes {
    pub members: Vec<Vec<Monomial>>,
    /// The class of each, and its place in it.
    pub places: HashMap<Monomial, (usize, usize)>,
}

impl Classes {
    pub fn new(monomials: Vec<Monomial>, class: impl Fn(&[u32]) -> Vec<i64>) -> Self {
        let mut by_class = BTreeMap::<_, Vec<_>>::new();
        for monomial in monomials {
            by_class.entry(class(&monomial)).or_default().push(monomial);
        }
        let members: Vec<Vec<Monomial>> = by_class.into_values().collect();
        let mut places = HashMap::with_capacity(members.iter().map(Vec::len).sum());
        for (class, monomials) in members.iter().enumerate() {
            for (index, monomial) in monomials.iter().enumerate() {
                places.insert(monomial.clone(), (class, index));
            }
        }
        Self { members, places }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_symmetries_of_dworks_quartic_have_sixteen_characters() {
        let mut terms = monomials(4, 4, 1);
        terms.extend((0..4).map(|i| (0..4).map(|j| if i == j { 4 } else { 0 }).collect()));
        let grading = Grading::new(4, &terms);
        let classes = grading.sort(monomials(4, 8, 8));
        assert_eq!(
            (grading.order(), classes.members.len(), classes.places.len()),
            (16.0, 16, 165)
        );
        assert_eq!(monomial_count(4, 8).round(), 165.0);
        assert_eq!(grading.class(&[2, 2, 2, 2]), grading.class(&[0, 4, 0, 4]));
    }
}
