//! What is shown and said of the full series.

use super::bounds::Bounds;
use crate::algebra::Poly;
use crate::arith::floor_log;
use crate::error::Result;
use crate::event::Step;
use crate::method::cover::eigenspace::Eigenspace;
use crate::method::cover::reduction::Reduction;
use crate::method::shared::glimpse::{SHOWN_TERMS, glimpse};
use crate::variety::CyclicCover;

pub const EXPANDING: &str = "Expanding Frobenius";
pub const REDUCING: &str = "Reducing to the basis";

pub fn precision(bounds: &Bounds, source: &str) -> Step {
    let Bounds {
        digits,
        terms,
        loss,
        working,
        ..
    } = bounds;
    let text = format!(
        "The term of Frobenius with index k is divisible by p^(k+1), and the divisions in its reduction lose at most {loss} of its digits here. So {terms} terms, computed to {working} digits, give {digits} digits of the matrix."
    );
    Step::new("The working precision", text, Vec::new(), source)
}

/// The binomial series of the block's first factor f, which has the exponent a/r.
pub fn series(cover: &CyclicCover, space: &Eigenspace, source: &str) -> Step {
    let x = &cover.variables[0];
    let p = space.block.p;
    let r = space.block.r;
    let a = space.block.branches[0].exponent;
    let excess = leading_terms_of_excess(&space.factors[0], p as usize);
    let formulas = vec![
        format!("{x} → {x}^{p}"),
        format!(
            "f^(-{a}/{r}) → f^(-{}/{r})*(1 - ({a}/{r})*E/f^{p} + ({}/{})*E^2/f^{} - ...)",
            a * p,
            a * (a + r),
            2 * r * r,
            2 * p
        ),
        format!("E = f^σ({x}^{p}) - f^{p} = {}", glimpse(&excess, x)),
    ];
    let text = "Frobenius raises x to the power p, and then y must follow a binomial series in E, for each factor f of the curve. Since p divides E, the series converges p-adically.";
    Step::new("The first terms of Frobenius", text, formulas, source)
}

/// The leading terms of f^σ(x^p) − f^p, from those of f alone.
fn leading_terms_of_excess(f: &Poly, p: usize) -> Poly {
    let shown = SHOWN_TERMS + 1;
    let reversed = f.reversed(f.len());
    let twisted = reversed
        .frobenius()
        .slice(0..shown.div_ceil(p))
        .inflated(p.min(shown));
    let reversed_excess = twisted - &reversed.pow_series(p, shown);
    let whole_len = p * f.degree() + 1;
    let len = shown.min(whole_len);
    reversed_excess.reversed(len).shifted(whole_len - len)
}

/// The last step of a reduction. It divides by integers below r, so it is shown on a multiple of dx/(s·w).
pub fn reduction(
    cover: &CyclicCover,
    space: &Eigenspace,
    reduction: &Reduction,
    source: &str,
) -> Result<Step> {
    let x = &cover.variables[0];
    let block = &space.block;
    let ring = &space.ring;
    let multiple = block.p.pow(floor_log(block.r, block.p));
    let numerator = Poly::from_ints(ring, &[multiple as i64]).padded(block.degree());
    let lowered = Poly::new(ring, reduction.lower_pole_order(&numerator, 0)?);
    let factor = if multiple == 1 {
        String::new()
    } else {
        format!("{multiple}*")
    };
    let formula = format!("{factor}d{x}/(s*w) ≡ ({})*d{x}/w", glimpse(&lowered, x));
    let text = "Subtracting an exact form lowers a pole by one step. Here s is the product of the ramified factors, and dx/w is the first form of the basis that the series lands in. Repeating this brings every term down to the basis.";
    Ok(Step::new("One reduction", text, vec![formula], source))
}
