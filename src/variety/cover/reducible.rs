//! Why a cyclic cover is not absolutely irreducible, in words.

use num_integer::Integer;

use super::CyclicCover;
use crate::algebra::Poly;
use crate::error::Result;
use crate::variety::plane::reducible_curve;

/// The most components whose equations a refusal lists.
const MOST_LISTED: i64 = 6;

impl CyclicCover {
    /// Y^r = f is absolutely irreducible unless f is a constant times a t-th power, for some t > 1 that divides r.
    pub(super) fn refuse_reducible(&self) -> Result<()> {
        let [x, _] = &self.variables;
        let [a, b, c] = self.coefficients(&self.field);
        let content = a.gcd(&b).gcd(&c);
        if !content.is_one() {
            let cause = format!(": {} is a factor of the equation", content.format(x));
            return Err(reducible_curve(&cause));
        }
        let r = self.degree;
        if r > 1 && self.field.is_zero(&self.reduction.constant) {
            let root = self.root_text();
            let cause = format!(": its equation is {root}^{r} = 0, a repeated factor");
            return Err(reducible_curve(&cause));
        }
        let parts = self.reduction.parts.iter();
        let t = parts.fold(r as i64, |t, (_, e)| t.gcd(e));
        if t > 1 {
            return Err(reducible_curve(&self.describe_components(t)));
        }
        Ok(())
    }

    /// The components Y^(r/t) = c·∏ f_e^(e/t), one for each t-th root c of the constant of f.
    fn describe_components(&self, t: i64) -> String {
        let field = &self.field;
        let [x, _] = &self.variables;
        let left = power_text(self.root_text(), self.degree as i64 / t);
        let mut right = String::new();
        for (f, e) in &self.reduction.parts {
            right.push('*');
            right += &power_text(format!("({})", f.format(x)), e / t);
        }
        let binomial =
            Poly::monomial(field, t as usize) - &Poly::constant(field, &self.reduction.constant);
        let splitting_degree = binomial
            .distinct_degree_parts()
            .fold(1, |lcm, (_, degree)| degree.lcm(&lcm));
        if splitting_degree == 1 && t <= MOST_LISTED {
            let factors: Vec<_> = binomial
                .roots()
                .iter()
                .map(|c| format!("{left} - ({}){right}", field.format(c)))
                .collect();
            return format!(": its equation has the factors {}", factors.join(" and "));
        }
        let constant = field.format(&self.reduction.constant);
        let splitting_field = match field.degree() * splitting_degree {
            1 => field.p().to_string(),
            exponent => format!("({}^{exponent})", field.p()),
        };
        format!(
            " over F_{splitting_field}, where it splits into the {t} components {left} = c{right} with c^{t} = {constant}"
        )
    }
}

fn power_text(base: String, exponent: i64) -> String {
    if exponent == 1 {
        base
    } else {
        format!("{base}^{exponent}")
    }
}
