//! The rank and the discriminant of a quadratic form over F_q(t), by splitting off squares and planes.

use crate::algebra::Poly;
use crate::algebra::multivariate::{Bounded, Effort, Multivariate};
use crate::arith::Ring;

/// An element of F_q(t), in lowest terms.
#[derive(Clone)]
struct Fraction {
    top: Poly,
    bottom: Poly,
}

impl Fraction {
    fn new(top: Poly, bottom: Poly) -> Self {
        let common = top.gcd(&bottom);
        Self {
            top: top.quotient(&common),
            bottom: bottom.quotient(&common),
        }
    }

    fn whole(top: Poly) -> Self {
        Self {
            bottom: Poly::one(top.ring()),
            top,
        }
    }

    fn is_zero(&self) -> bool {
        self.top.is_zero()
    }

    fn plus(&self, other: &Self) -> Self {
        Self::new(
            &self.top * &other.bottom + &(&other.top * &self.bottom),
            &self.bottom * &other.bottom,
        )
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(&self.top * &other.top, &self.bottom * &other.bottom)
    }

    fn scaled(&self, factor: i64) -> Self {
        Self::new(self.top.scale_int(factor), self.bottom.clone())
    }

    /// `other` is not zero.
    fn over(&self, other: &Self) -> Self {
        Self::new(&self.top * &other.bottom, &self.bottom * &other.top)
    }
}

/// What the reduction of a form has found. It holds at every t at which `special` does not vanish.
pub struct Diagonalised {
    pub variables: usize,
    pub rank: usize,
    /// The signed discriminant, or in characteristic 2 the Arf invariant. It counts only if the rank is even.
    invariant: Fraction,
    pub special: Poly,
}

/// A form whose variables are split off one or two at a time.
struct Reduction {
    /// Entry (i, j) and entry (j, i) are the coefficient of x_i·x_j.
    coefficients: Vec<Vec<Fraction>>,
    /// The variables that are left.
    left: Vec<usize>,
    /// How many squares have been split off.
    squares: usize,
    found: Diagonalised,
}

impl Diagonalised {
    /// `form` is a quadratic form in all its variables but the last, which is t.
    pub fn new(form: &Multivariate, effort: &Effort) -> Bounded<Self> {
        /// An operation on fractions of degree d takes about as long as this many times (d + 4)² operations on terms.
        const TERMS_PER_OPERATION: usize = 2;
        let ring = form.ring();
        let t = form.variables() - 1;
        let degree = t * form.degree_in(t) as usize;
        effort.spend_on_terms(
            ring,
            TERMS_PER_OPERATION * t.pow(3) * (degree + 4).pow(2) / 8,
        )?;
        let mut reduction = Reduction::new(form);
        let is_even = is_of_characteristic_two(ring);
        loop {
            match (reduction.square(), reduction.cross_term()) {
                (Some(i), _) if !is_even => reduction.split_off_square(i),
                (_, Some((i, j))) => reduction.split_off_plane(i, j),
                // In characteristic 2, a sum of squares is at each t the square of one linear form.
                (Some(i), None) => {
                    let coefficient = reduction.coefficients[i][i].clone();
                    reduction.record(&[i], &coefficient);
                    return Ok(reduction.found);
                }
                (None, None) => return Ok(reduction.found),
            }
        }
    }

    /// A polynomial in w and t with two roots w where the form is split, and none where it is not.
    pub fn splitting_equation(&self) -> Multivariate {
        let Fraction { top, bottom } = &self.invariant;
        let zero = Multivariate::new(top.ring(), 2, []);
        let w = zero.variable(0);
        if is_of_characteristic_two(top.ring()) {
            return (&w * &w + &w) * &zero.univariate(1, bottom) + &zero.univariate(1, top);
        }
        let discriminant = top * bottom;
        let odd_parts = discriminant
            .squarefree_parts()
            .into_iter()
            .filter(|(_, multiplicity)| multiplicity % 2 == 1);
        let squarefree = odd_parts.fold(
            Poly::constant(top.ring(), &discriminant.leading()),
            |product, (part, _)| product * &part,
        );
        &w * &w - &zero.univariate(1, &squarefree)
    }
}

fn is_of_characteristic_two(ring: &Ring) -> bool {
    *ring.p() == 2u32.into()
}

impl Reduction {
    fn new(form: &Multivariate) -> Self {
        let ring = form.ring();
        let t = form.variables() - 1;
        let mut entries = vec![vec![Poly::zero(ring); t]; t];
        for (monomial, c) in form.terms() {
            let mut variables = (0..t).filter(|&v| monomial[v] > 0);
            let i = variables.next().expect("the form is quadratic");
            let j = variables.next().unwrap_or(i);
            entries[i][j] += &Poly::constant(ring, c).shifted(monomial[t] as usize);
            entries[j][i] = entries[i][j].clone();
        }
        let invariant = if is_of_characteristic_two(ring) {
            Poly::zero(ring)
        } else {
            Poly::one(ring)
        };
        Self {
            coefficients: entries
                .into_iter()
                .map(|row| row.into_iter().map(Fraction::whole).collect())
                .collect(),
            left: (0..t).collect(),
            squares: 0,
            found: Diagonalised {
                variables: t,
                rank: 0,
                invariant: Fraction::whole(invariant),
                special: Poly::one(ring),
            },
        }
    }

    fn square(&self) -> Option<usize> {
        self.left
            .iter()
            .copied()
            .find(|&i| !self.coefficients[i][i].is_zero())
    }

    fn cross_term(&self) -> Option<(usize, usize)> {
        let mut pairs = self
            .left
            .iter()
            .flat_map(|&i| self.left.iter().map(move |&j| (i, j)));
        pairs.find(|&(i, j)| i < j && !self.coefficients[i][j].is_zero())
    }

    /// The `variables` are split off wherever `pivot` does not vanish.
    fn record(&mut self, variables: &[usize], pivot: &Fraction) {
        self.left.retain(|variable| !variables.contains(variable));
        self.found.rank += variables.len();
        self.found.special = (&self.found.special * &pivot.top).radical();
    }

    /// Adds `factor` times the product of the linear forms beside x_i and beside x_j.
    fn add_product(&mut self, i: usize, j: usize, factor: &Fraction) {
        for &k in &self.left {
            for &l in &self.left {
                let product = self.coefficients[i][k]
                    .times(&self.coefficients[j][l])
                    .times(factor);
                self.coefficients[k][l] = self.coefficients[k][l].plus(&product);
                self.coefficients[l][k] = self.coefficients[k][l].clone();
            }
        }
    }

    /// a·x² + L·x = a·(x + L/2a)² − L²/4a. Each two squares make a plane of discriminant −4ac.
    fn split_off_square(&mut self, i: usize) {
        let a = self.coefficients[i][i].clone();
        self.record(&[i], &a);
        let minus_one = Fraction::whole(Poly::from_ints(a.top.ring(), &[-1]));
        self.add_product(i, i, &minus_one.over(&a.scaled(4)));
        self.squares += 1;
        let sign = if self.squares.is_multiple_of(2) {
            -1
        } else {
            1
        };
        self.found.invariant = self.found.invariant.times(&a.scaled(sign));
    }

    /// After a translation, ax² + bxy + cy² + Lx + My is the binary form plus (cL² − bLM + aM²)/D, for D = b² − 4ac.
    ///
    /// In odd characteristic a = c = 0 here, so D is the square of b in every case.
    fn split_off_plane(&mut self, i: usize, j: usize) {
        let [a, b, c] = [(i, i), (i, j), (j, j)].map(|(k, l)| self.coefficients[k][l].clone());
        let discriminant = b.times(&b);
        self.record(&[i, j], &b);
        self.add_product(i, i, &c.over(&discriminant));
        self.add_product(i, j, &b.scaled(-1).over(&discriminant));
        self.add_product(j, j, &a.over(&discriminant));
        if is_of_characteristic_two(b.top.ring()) {
            self.found.invariant = self.found.invariant.plus(&a.times(&c).over(&discriminant));
        }
    }
}
