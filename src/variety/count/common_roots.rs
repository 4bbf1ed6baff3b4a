//! The number of common roots of several polynomials over a `SmallField`.

use super::roots::{RootCounter, reduce};
use super::{Log, SmallField, ZERO};

/// Counts the common roots of many systems that have the same terms.
pub struct CommonRoots<'a> {
    field: &'a SmallField,
    /// For each polynomial, the exponent of each term and the place of its coefficient. Empty for a single polynomial.
    layouts: Vec<Vec<(usize, usize)>>,
    roots: RootCounter<'a>,
    /// Room for the gcd so far, and for the next polynomial.
    common: Vec<Log>,
    next: Vec<Log>,
}

impl<'a> CommonRoots<'a> {
    /// Each monomial is an exponent, and then the number of its polynomial if there are several.
    pub fn new(field: &'a SmallField, monomials: &[&[u32]]) -> Self {
        let mut exponents: Vec<usize> = monomials
            .iter()
            .map(|monomial| monomial[0] as usize)
            .collect();
        let mut layouts: Vec<Vec<(usize, usize)>> = Vec::new();
        for (place, monomial) in monomials.iter().enumerate() {
            if let &[exponent, polynomial] = *monomial {
                layouts.resize(layouts.len().max(polynomial as usize + 1), Vec::new());
                layouts[polynomial as usize].push((exponent as usize, place));
            }
        }
        for layout in &mut layouts {
            layout.sort_unstable();
        }
        layouts.sort_by_key(|layout| layout.last().copied());
        if !layouts.is_empty() {
            exponents = (0..=exponents.into_iter().max().unwrap_or(0)).collect();
        }
        Self {
            field,
            layouts,
            roots: RootCounter::new(field, exponents),
            common: Vec::new(),
            next: Vec::new(),
        }
    }

    /// `coefficients` has one for each monomial.
    #[inline]
    pub fn count(&mut self, coefficients: &[Log]) -> u32 {
        if self.layouts.is_empty() {
            return self.roots.count(coefficients);
        }
        let Self {
            field,
            common,
            next,
            ..
        } = self;
        common.clear();
        for layout in &self.layouts {
            next.clear();
            for &(exponent, place) in layout
                .iter()
                .filter(|&&(_, place)| coefficients[place] != ZERO)
            {
                next.resize(exponent, ZERO);
                next.push(coefficients[place]);
            }
            while !next.is_empty() {
                reduce(field, common, next);
                std::mem::swap(common, next);
            }
            if common.len() == 1 {
                return 0;
            }
        }
        self.roots.count(common)
    }
}
