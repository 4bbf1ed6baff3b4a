//! The faces of a polytope, and Stanley's g-polynomials of the intervals between them.

use std::collections::BTreeSet;

use super::Polytope;

/// A face, which may be empty or the whole polytope.
pub struct Face {
    /// The places of the terms that lie on it.
    pub terms: BTreeSet<usize>,
    /// Its dimension plus 1.
    pub rank: usize,
}

impl Face {
    fn is_below(&self, other: &Self) -> bool {
        self.rank < other.rank && self.terms.is_subset(&other.terms)
    }
}

impl Polytope {
    /// By rising rank: the empty face first, and the polytope last.
    pub fn faces(&self) -> Vec<Face> {
        let places = 0..self.terms.len();
        let mut sets = BTreeSet::from([places.collect::<BTreeSet<usize>>()]);
        for facet in &self.facets {
            let section = |set: &BTreeSet<usize>| {
                let places = set.iter().copied();
                places.filter(|&i| facet.at(self.terms[i]) == 0).collect()
            };
            sets.extend(sets.iter().map(section).collect::<Vec<_>>());
        }
        let mut sets: Vec<_> = sets.into_iter().collect();
        sets.sort_by_key(BTreeSet::len);
        let mut faces: Vec<Face> = Vec::new();
        for terms in sets {
            let lower = faces.iter().filter(|face| face.terms.is_subset(&terms));
            let rank = lower.map(|face| face.rank + 1).max().unwrap_or(0);
            faces.push(Face { terms, rank });
        }
        faces.sort_by_key(|face| face.rank);
        faces
    }

    /// The places of the two terms at the ends of each edge.
    pub fn edges(&self) -> Vec<[usize; 2]> {
        let ends = |face: &Face| {
            let places = || face.terms.iter().copied();
            let position = |&place: &usize| self.terms[place];
            Some([
                places().min_by_key(position)?,
                places().max_by_key(position)?,
            ])
        };
        let faces = self.faces();
        let edges = faces.iter().filter(|face| face.rank == 2);
        edges.filter_map(ends).collect()
    }
}

/// The g-polynomial of the interval from `bottom` to each face, and nothing for a face that does not contain it.
///
/// It is the lower half of (1 − t)·h, where h sums g·(t − 1)^(difference of ranks − 1) over the lower faces there.
pub fn g_polynomials(faces: &[Face], bottom: usize) -> Vec<Vec<i64>> {
    let mut polynomials = vec![Vec::new(); faces.len()];
    polynomials[bottom] = vec![1];
    let mut interval = vec![bottom];
    for top in (bottom..faces.len()).filter(|&i| faces[bottom].is_below(&faces[i])) {
        let face = &faces[top];
        let mut g = vec![0; (face.rank - faces[bottom].rank).div_ceil(2)];
        for &lower in interval.iter().filter(|&&i| faces[i].is_below(face)) {
            let term = times_torus(&polynomials[lower], face.rank - faces[lower].rank);
            for (coefficient, c) in g.iter_mut().zip(term) {
                *coefficient -= c;
            }
        }
        polynomials[top] = g;
        interval.push(top);
    }
    polynomials
}

/// A polynomial in t times (t − 1)^`dimension`, which counts the points of a torus.
pub fn times_torus(polynomial: &[i64], dimension: usize) -> Vec<i64> {
    let mut product = polynomial.to_vec();
    for _ in 0..dimension {
        product.insert(0, 0);
        for i in 1..product.len() {
            product[i - 1] -= product[i];
        }
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_octahedron_has_a_square_at_each_vertex() {
        let corner = |k: usize| (0..3).map(move |i| i64::from(i == k / 2) * [1, -1][k % 2]);
        let corners: Vec<Vec<i64>> = (0..6).map(|k| corner(k).collect()).collect();
        let octahedron = Polytope::new(&corners).unwrap();
        let faces = octahedron.faces();
        assert_eq!((faces.len(), octahedron.edges().len()), (28, 12));
        let whole = |bottom: usize| g_polynomials(&faces, bottom).remove(27);
        assert_eq!([0, 1, 7].map(whole), [vec![1, 2], vec![1, 1], vec![1]]);
    }
}
