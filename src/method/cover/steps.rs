//! The steps of the methods for cyclic covers, told with the curve's own objects.

use super::{Blocks, Eigenspace, Reduction};
use crate::algebra::Poly;
use crate::arith::floor_log;
use crate::error::Result;
use crate::method::shared::glimpse::{SHOWN_TERMS, first_few, glimpse};
use crate::observer::Observer;
use crate::variety::Factored;

pub fn describe_lift_and_basis(
    blocks: &Blocks,
    lift: &Factored,
    basis: &[String],
    source: &str,
    observer: &mut Observer,
) {
    let (cover, x) = (blocks.cover, &blocks.cover.variables[0]);
    let Some((first, _)) = lift.parts.first() else {
        return;
    };
    let right = if cover.is_squarefree() {
        glimpse(&first.scale(&lift.constant), x)
    } else {
        let constant = glimpse(&Poly::constant(first.ring(), &lift.constant), x);
        let factors = lift.parts.iter().map(|(f, e)| match e {
            1 => format!("({})", glimpse(f, x)),
            _ => format!("({})^({e})", glimpse(f, x)),
        });
        (constant != "1")
            .then(|| format!("({constant})"))
            .into_iter()
            .chain(factors)
            .collect::<Vec<_>>()
            .join("*")
    };
    let how = if cover.is_squarefree() {
        "as it was typed"
    } else {
        "one factor at a time, so that repeated roots stay repeated"
    };
    let text = format!(
        "The curve is lifted to the p-adic integers {how}. Its first digits are shown. The zeta function does not depend on the lift, but the matrix does."
    );
    observer.step(
        "The lift",
        text,
        vec![format!("{}^{} = {right}", cover.root_text(), cover.degree)],
        source,
    );

    let mut text = format!(
        "Modulo exact forms, the differentials with no residues make a space of dimension 2g = {}.",
        basis.len()
    );
    if cover.degree > 2 {
        text += &format!(
            " The automorphism of order {} cuts it into blocks, one for each power of y, and Frobenius multiplies that power by p.",
            cover.degree
        );
    }
    let shown = first_few(basis.iter().cloned());
    observer.step(
        "The basis of cohomology",
        text + " These forms are a basis.",
        shown,
        source,
    );
}

pub fn describe_precision(
    blocks: &Blocks,
    digits: u32,
    terms: u32,
    working: u32,
    source: &str,
    observer: &mut Observer,
) {
    let loss = blocks
        .blocks
        .iter()
        .map(|block| block.loss(terms))
        .max()
        .unwrap_or(0);
    let text = format!(
        "The term of Frobenius with index k is divisible by p^(k+1), and the divisions in its reduction lose at most {loss} of its digits here. So {terms} terms, computed to {working} digits, give {digits} digits of the matrix."
    );
    observer.step("The working precision", text, Vec::new(), source);
}

pub fn describe_series_and_reduction(
    blocks: &Blocks,
    space: &Eigenspace,
    reduction: &Reduction,
    source: &str,
    observer: &mut Observer,
) -> Result<()> {
    let (block, ring, x) = (&space.block, &space.ring, &blocks.cover.variables[0]);
    let (f, p, a, r) = (
        &space.factors[0],
        block.p as usize,
        block.branches[0].exponent,
        block.r,
    );
    // The leading terms of f^σ(x^p) − f^p, from those of f alone.
    let shown = SHOWN_TERMS + 1;
    let top = f
        .frobenius()
        .reversed(f.len())
        .slice(0..shown.div_ceil(p))
        .inflated(p.min(shown))
        - &f.reversed(f.len()).pow_series(p, shown);
    let len = shown.min(p * f.degree() + 1);
    let excess = top.reversed(len).shifted(p * f.degree() + 1 - len);
    let formulas = vec![
        format!("{x} → {x}^{p}"),
        format!(
            "f^(-{a}/{r}) → f^(-{}/{r})*(1 - ({a}/{r})*E/f^{p} + ({}/{})*E^2/f^{} - ...)",
            a * block.p,
            a * (a + r),
            2 * r * r,
            2 * p
        ),
        format!("E = f^σ({x}^{p}) - f^{p} = {}", glimpse(&excess, x)),
    ];
    let text = "Frobenius raises x to the power p, and then y must follow a binomial series in E, for each factor f of the curve. Since p divides E, the series converges p-adically.";
    observer.step("The first terms of Frobenius", text, formulas, source);

    // This step divides by integers below r.
    let multiple = block.p.pow(floor_log(r, block.p));
    let numerator = Poly::from_ints(ring, &[multiple as i64]).padded(block.degree());
    let lowered = Poly::new(ring, reduction.lower_pole_order(&numerator, 0)?);
    let text = "Subtracting an exact form lowers a pole by one step. Here s is the product of the ramified factors, and dx/w is the first form of the basis that the series lands in. Repeating this brings every term down to the basis.";
    let multiple = if multiple == 1 {
        String::new()
    } else {
        format!("{multiple}*")
    };
    observer.step(
        "One reduction",
        text,
        vec![format!(
            "{multiple}d{x}/(s*w) ≡ ({})*d{x}/w",
            glimpse(&lowered, x)
        )],
        source,
    );
    Ok(())
}
