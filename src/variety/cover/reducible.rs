//! Why a cyclic cover is not absolutely irreducible, in words.

use num_integer::Integer;

use super::CyclicCover;
use crate::algebra::Poly;
use crate::error::{Error, Result};

impl CyclicCover {
    /// Y^r = f is absolutely irreducible unless f is a constant times a t-th power, for some t > 1 that divides r.
    pub(super) fn refuse_reducible(&self) -> Result<()> {
        let (field, [x, _], root) = (&self.field, &self.variables, self.root_text());
        let refuse = |cause: String| {
            Err(Error::geometry(format!(
                "The curve is reducible{cause}. Ask for one component at a time."
            )))
        };
        let [a, b, c] = self.coefficients(field);
        let content = a.gcd(&b).gcd(&c);
        if !content.is_one() {
            return refuse(format!(
                ": {} is a factor of the equation",
                content.format(x)
            ));
        }
        if self.degree > 1 && field.is_zero(&self.reduction.constant) {
            return refuse(format!(
                ": its equation is {root}^{} = 0, a repeated factor",
                self.degree
            ));
        }
        let t = self
            .reduction
            .parts
            .iter()
            .fold(self.degree as i64, |t, (_, e)| t.gcd(e));
        if t == 1 {
            return Ok(());
        }

        let power = |base: String, exponent: i64| {
            if exponent == 1 {
                base
            } else {
                format!("{base}^{exponent}")
            }
        };
        let left = power(root, self.degree as i64 / t);
        let right: String = self
            .reduction
            .parts
            .iter()
            .map(|(f, e)| format!("*{}", power(format!("({})", f.format(x)), e / t)))
            .collect();
        let binomial =
            Poly::monomial(field, t as usize) - &Poly::constant(field, &self.reduction.constant);
        let splitting_degree = binomial
            .distinct_degree_parts()
            .fold(1, |lcm, (_, degree)| degree.lcm(&lcm));
        if splitting_degree == 1 && t <= 6 {
            let factors: Vec<_> = binomial
                .roots()
                .iter()
                .map(|c| format!("{left} - ({}){right}", field.format(c)))
                .collect();
            return refuse(format!(
                ": its equation has the factors {}",
                factors.join(" and ")
            ));
        }
        let (constant, exponent) = (
            field.format(&self.reduction.constant),
            field.degree() * splitting_degree,
        );
        let splitting_field = if exponent == 1 {
            field.p().to_string()
        } else {
            format!("({}^{exponent})", field.p())
        };
        refuse(format!(
            " over F_{splitting_field}, where it splits into the {t} components {left} = c{right} with c^{t} = {constant}"
        ))
    }
}
