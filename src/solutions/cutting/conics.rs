//! Fibrations in conics over a base of any dimension. The other equations define the base.

use super::cutter::{Cut, Cutter};
use crate::algebra::multivariate::{Bounded, Multivariate};
use crate::solutions::class::Class;
use crate::solutions::locus::Locus;

/// An equation that is quadratic in two variables y and z, which no other equation has.
struct Fibration<'a> {
    cutter: &'a Cutter<'a>,
    /// The other equations.
    base: Locus,
    y: usize,
    z: usize,
}

pub fn fibration(cutter: &Cutter, locus: &Locus) -> Cut {
    if locus.variables() < 3 {
        return Ok(None);
    }
    for (place, f) in locus.equations().iter().enumerate() {
        let is_own = |v: &usize| f.degree_in(*v) <= 2 && locus.equations_with(*v) == [place];
        let own: Vec<usize> = (0..locus.variables()).filter(is_own).collect();
        for (&y, &z) in own
            .iter()
            .flat_map(|y| own.iter().map(move |z| (y, z)))
            .filter(|(y, z)| y < z)
        {
            let fibration = Fibration {
                cutter,
                base: locus.without_equation(place),
                y,
                z,
            };
            let class = match *locus.ring().p() == 2u32.into() {
                true => fibration.by_strata(f)?,
                false => fibration.by_character(f)?,
            };
            if let Some(class) = class.filter(Class::is_solvable) {
                return Ok(Some(class));
            }
        }
    }
    Ok(None)
}

impl Fibration<'_> {
    fn product(&self, factors: &[&Multivariate]) -> Bounded<Multivariate> {
        factors
            .iter()
            .try_fold(self.base.zero().int(1), |product, factor| {
                product.times(factor, &self.cutter.effort)
            })
    }

    /// b² − 4ac, for the coefficients of a polynomial in one variable.
    fn discriminant(&self, polynomial: &Multivariate, variable: usize) -> Bounded<Multivariate> {
        let [c, b, a] = [0, 1, 2].map(|exponent| polynomial.coefficient(variable, exponent));
        Ok(self.product(&[&b, &b])? - &self.product(&[&a, &c, &a.int(4)])?)
    }

    /// The points of the base at which `zeros` vanish.
    fn stratum(&self, zeros: &[&Multivariate]) -> Class {
        self.cutter
            .cut(&self.base.and(zeros).without_variables(&[self.y, self.z]))
    }

    /// The same, where one of `zeros` is an equation for z.
    fn stratum_with_z(&self, zeros: &[&Multivariate]) -> Class {
        self.cutter
            .cut(&self.base.and(zeros).without_variables(&[self.y]))
    }

    /// The sum of the quadratic character of `value` over a stratum.
    fn character_sum(&self, value: &Multivariate, zeros: &[&Multivariate]) -> Class {
        let z = value.variable(self.z);
        let double_cover = &z * &z - value;
        self.stratum_with_z(&[zeros, &[&double_cover]].concat()) - self.stratum(zeros)
    }

    /// For odd p, where f = az² + bz + c has a discriminant D = αy² + βy + γ.
    ///
    /// Where a ≠ 0 there are 1 + χ(D) roots z. Where a = 0, D is b², and that formula is corrected.
    /// The sum of χ(D) over y is −χ(α); and q·χ(α) more if β² = 4αγ; and q·χ(γ) if α = β = 0.
    fn by_character(&self, f: &Multivariate) -> Cut {
        let d = self.discriminant(f, self.z)?;
        if d.degree_in(self.y) > 2 {
            return Ok(None);
        }
        let [gamma, beta, alpha] = [0, 1, 2].map(|exponent| d.coefficient(self.y, exponent));
        let degenerate = self.character_sum(&alpha, &[&self.discriminant(&d, self.y)?])
            + self.character_sum(&gamma, &[&alpha, &beta]);
        let by_formula = (self.stratum(&[]) + degenerate).times_affine_space(1)
            - self.character_sum(&alpha, &[]);

        let [c, b, a] = [0, 1, 2].map(|exponent| f.coefficient(self.z, exponent));
        let with_y = |zeros: &[&Multivariate]| {
            self.cutter
                .cut(&self.base.and(zeros).without_variables(&[self.z]))
        };
        let correction = with_y(&[&a, &b, &c]).times_affine_space(1) - with_y(&[&a]);
        Ok(Some(by_formula + correction))
    }

    /// For p = 2, where f = Ay² + Byz + Cz² + Dy + Ez + F. It is smooth where Δ = AE² + BDE + CD² + B²F is not zero.
    fn by_strata(&self, f: &Multivariate) -> Cut {
        if f.degree_in_all(&[self.y, self.z]) > 2 {
            return Ok(None);
        }
        let coefficient = |i, j| f.coefficient(self.y, i).coefficient(self.z, j);
        let [a, b, c, d, e, constant] =
            [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)].map(|(i, j)| coefficient(i, j));
        let terms = [
            [&a, &e, &e],
            [&b, &d, &e],
            [&c, &d, &d],
            [&b, &b, &constant],
        ];
        let delta = terms
            .iter()
            .try_fold(f.int(0), |sum, factors| Ok(sum + &self.product(factors)?))?;
        let z = f.variable(self.z);
        let quadratic =
            |u: &Multivariate, v: &Multivariate, w: &Multivariate| (u * &z + v) * &z + w;
        let at_infinity = |zeros: &[&Multivariate]| {
            self.stratum_with_z(&[zeros, &[&quadratic(&c, &b, &a)]].concat())
                + self.stratum(&[zeros, &[&c]].concat())
        };

        // A smooth conic has q + 1 points, with those at infinity.
        let smooth_base = self.stratum(&[]) - self.stratum(&[&delta]);
        let smooth = smooth_base.clone().times_affine_space(1) + smooth_base
            - (at_infinity(&[]) - at_infinity(&[&delta]));
        // With B ≠ 0, a singular one is a cone over its points at infinity.
        let vertices = self.stratum(&[&delta]) - self.stratum(&[&delta, &b]);
        let cones = vertices + (at_infinity(&[&delta]) - at_infinity(&[&delta, &b])).times_torus();
        // With B = 0 it is parallel lines, on which u = Dy + Ez solves Cu² + E²u + E²F = 0, or the same with A and D.
        let lines =
            |square: &Multivariate,
             linear: &Multivariate,
             zeros: &[&Multivariate]|
             -> Bounded<Class> {
                let equation = quadratic(
                    square,
                    &self.product(&[linear, linear])?,
                    &self.product(&[linear, linear, &constant])?,
                );
                let zeros = [zeros, &[&equation]].concat();
                Ok(self.stratum_with_z(&zeros)
                    - self.stratum_with_z(&[&zeros[..], &[linear]].concat()))
            };
        let parallel = lines(&c, &e, &[&delta, &b])? + lines(&a, &d, &[&delta, &b, &e])?;
        // With B = D = E = 0 it is one double line, unless it is a constant.
        let double = self.stratum(&[&b, &d, &e]) - self.stratum(&[&a, &b, &c, &d, &e]);
        let planes = self
            .stratum(&[&a, &b, &c, &d, &e, &constant])
            .times_affine_space(2);
        Ok(Some(
            smooth + cones + (parallel + double).times_affine_space(1) + planes,
        ))
    }
}
