//! Variables that can be removed: absent ones, linear ones, and p-th powers.

use num_traits::ToPrimitive;

use super::cutter::{Cut, Cutter};
use crate::algebra::multivariate::{Bounded, Multivariate};
use crate::solutions::class::Class;
use crate::solutions::locus::Locus;

/// Each variable that occurs in no equation is a factor A¹.
pub fn absent_variables(cutter: &Cutter, locus: &Locus) -> Cut {
    let absent: Vec<usize> = (0..locus.variables())
        .filter(|&variable| locus.equations_with(variable).is_empty())
        .collect();
    Ok((!absent.is_empty()).then(|| {
        cutter
            .cut(&locus.without_variables(&absent))
            .times_affine_space(absent.len())
    }))
}

/// The equation a·v + b = 0, at some place among the equations of a locus.
struct Linear {
    place: usize,
    v: usize,
    a: Multivariate,
    b: Multivariate,
}

/// Every way in which an equation is linear in a variable, with the simplest a first.
fn linear_equations(locus: &Locus) -> Vec<Linear> {
    let mut found = Vec::new();
    for (place, equation) in locus.equations().iter().enumerate() {
        for v in (0..locus.variables())
            .rev()
            .filter(|&v| equation.degree_in(v) == 1)
        {
            found.push(Linear {
                place,
                v,
                a: equation.coefficient(v, 1),
                b: equation.coefficient(v, 0),
            });
        }
    }
    found.sort_by_key(|linear| (linear.a.degree(), linear.a.len()));
    found
}

impl Linear {
    /// The other equations with −b/a put for v, in the other variables.
    fn image(&self, cutter: &Cutter, locus: &Locus) -> Bounded<Locus> {
        let top = locus.zero() - &self.b;
        let others = locus.without_equation(self.place);
        let substituted = others
            .equations()
            .iter()
            .map(|equation| equation.substitute_fraction(self.v, &top, &self.a, &cutter.effort));
        Ok(locus.with_equations(substituted.collect::<Bounded<Vec<_>>>()?))
    }

    /// The image where a ≠ 0, and the part of the locus where a = b = 0.
    fn cut(&self, cutter: &Cutter, locus: &Locus) -> Bounded<Class> {
        let image = self.image(cutter, locus)?;
        let whole = cutter.cut(&image.without_variables(&[self.v]));
        let poles = cutter.cut(&image.and(&[&self.a]).without_variables(&[self.v]));
        Ok(
            whole - poles
                + cutter.cut(&locus.without_equation(self.place).and(&[&self.a, &self.b])),
        )
    }
}

/// Where a is a constant, v is a function of the other variables. This holds in a projective space too.
pub fn substitution(cutter: &Cutter, locus: &Locus) -> Cut {
    let Some(linear) = linear_equations(locus)
        .into_iter()
        .find(|linear| linear.a.is_unit())
    else {
        return Ok(None);
    };
    Ok(Some(cutter.cut(
        &linear.image(cutter, locus)?.without_variables(&[linear.v]),
    )))
}

/// A linear variable that no other equation has. Of a few such, the first that leads to solvable pieces.
pub fn in_one_equation(cutter: &Cutter, locus: &Locus) -> Cut {
    first_solvable(cutter, locus, |linear| {
        locus.equations_with(linear.v).len() == 1
    })
}

/// A linear variable that other equations have too, whose degrees then rise.
pub fn in_several_equations(cutter: &Cutter, locus: &Locus) -> Cut {
    first_solvable(cutter, locus, |linear| {
        locus.equations_with(linear.v).len() > 1
    })
}

fn first_solvable(cutter: &Cutter, locus: &Locus, is_wanted: impl Fn(&Linear) -> bool) -> Cut {
    const MOST_TRIED: usize = 3;
    let mut first = None;
    for linear in linear_equations(locus)
        .into_iter()
        .filter(is_wanted)
        .take(MOST_TRIED)
    {
        let class = linear.cut(cutter, locus)?;
        if class.is_solvable() {
            return Ok(Some(class));
        }
        first.get_or_insert(class);
    }
    Ok(first)
}

/// v ↦ v^p is a bijection of each finite field.
pub fn p_th_powers(cutter: &Cutter, locus: &Locus) -> Cut {
    let Some(p) = locus.ring().p().to_u32() else {
        return Ok(None);
    };
    let monomials = || {
        locus
            .equations()
            .iter()
            .flat_map(Multivariate::terms)
            .map(|(monomial, _)| monomial)
    };
    let Some(v) =
        (0..locus.variables()).find(|&v| monomials().all(|monomial| monomial[v] % p == 0))
    else {
        return Ok(None);
    };
    let deflated = locus.equations().iter().map(|equation| {
        equation.map_monomials(locus.variables(), |monomial| {
            let mut lowered = monomial.clone();
            lowered[v] /= p;
            lowered
        })
    });
    Ok(Some(cutter.cut(&locus.with_equations(deflated))))
}
