//! Horizontal reduction: lowering the degree of A(x)·dx·∏ f^(−β) (Harvey, sections 5.2 and 7.2).
//!
//! The state is a window of d coefficients of A, from x^t up. The exact form d(x^t·s·∏ f^(−β)), which is
//! x^(t−1)·(t·s + x·u)·dx·∏ f^(−β), clears the top one and moves the window down. It divides by t + d − Σ β·deg f,
//! which is a multiple of p just when the top exponent is −1 modulo p.

use super::sparse::Term;
use crate::algebra::recurrence::Recurrence;
use crate::algebra::{Matrix, Poly};
use crate::arith::Ring;
use crate::error::{Error, Result};
use crate::method::cover::Eigenspace;
use crate::observer::Observer;

/// The term's part of the image of each form, as rows of d − 1 coefficients, right modulo p^`digits`.
pub fn reduce(
    space: &Eigenspace,
    term: &Term,
    digits: u32,
    observer: &mut Observer,
) -> Result<Matrix> {
    let (ring, d, p) = (&space.ring, space.block.degree(), space.block.p);
    let connection = space.radical.derivative() - &space.log_derivative(&term.exponents(space));
    let periods = d - 1 + term.numerator.degree();
    let strides = strides(space, &connection, periods, digits, observer)?;
    // The leading coefficient of the relation at t = ℓp − d is p·(ℓ − `pole`).
    let branches = space.block.branches.iter().zip(&term.levels);
    let pole: u64 = branches
        .map(|(branch, &level)| {
            branch.degree as u64 * (branch.exponent + space.block.r * u64::from(level))
        })
        .sum();

    let mut windows = Matrix::zero(ring, d - 1, d);
    let relation = |t: i64| {
        Matrix::new(
            ring,
            1,
            d,
            (space.radical.scale_int(t) + &connection.shifted(1)).padded(d),
        )
    };
    let step = |windows: &Matrix, multiples: Matrix, t: i64| {
        Matrix::zero(ring, d - 1, 1).beside(&windows.block(0..d - 1, 0..d - 1))
            - &(multiples * &relation(t))
    };
    let inverse = |x: &[u32]| {
        ring.inverse(x)
            .ok_or_else(|| Error::internal("a horizontal step met an unexpected multiple of p"))
    };
    for period in (1..=periods).rev() {
        let mut tops = windows.block(0..d - 1, d - 1..d);
        (0..period.min(d - 1)).for_each(|i| {
            ring.add_assign(
                &mut tops[(i, 0)],
                &term.numerator.coefficient(period - 1 - i),
            )
        });
        if !ring.divide_by_p_power(tops.words_mut(), 1) {
            return Err(Error::internal("a horizontal step left a denominator"));
        }
        let unit = space.fraction((period as u64 * space.block.r) as i64 - pole as i64);
        let bottom = (period as u64 - 1) * p;
        windows = step(
            &windows,
            tops.scale(&inverse(&unit)?),
            (bottom + p) as i64 - d as i64,
        ) * &strides[period - 1].convert(ring);
        for t in (bottom.saturating_sub(d as u64 - 1)..=bottom).rev() {
            let leading = ring.add(&ring.int(t as i64), &connection.coefficient(d - 1));
            windows = step(
                &windows,
                windows.block(0..d - 1, d - 1..d).scale(&inverse(&leading)?),
                t as i64,
            );
        }
    }
    Ok(windows.block(0..d - 1, 1..d))
}

/// For ℓ = 1, 2, …, the product of the steps from t = ℓp − d − 1 down to t = (ℓ − 1)p + 1, modulo p^N.
///
/// It is a power series in ℓp, hence a polynomial of degree below N in ℓ: the first N determine the others.
fn strides(
    space: &Eigenspace,
    connection: &Poly,
    count: usize,
    digits: u32,
    observer: &mut Observer,
) -> Result<Vec<Matrix>> {
    let (ring, d, p) = (
        space.ring.with_precision(digits),
        space.block.degree() as u64,
        space.block.p,
    );
    let direct = u64::from(digits).min(count as u64);
    let recurrence = steps_down(
        &ring,
        &space.radical.convert(&ring),
        &connection.convert(&ring),
        direct * p - d - 1,
    );
    let intervals: Vec<_> = (0..direct).map(|i| i * p..(i + 1) * p - d - 1).collect();
    let products = recurrence.products(&intervals, observer);
    let mut strides =
        products.ok_or_else(|| Error::internal("a horizontal stride met a multiple of p"))?;
    strides.reverse();
    // The backward differences at the last stride, highest first.
    let mut differences = strides.clone();
    for end in (1..differences.len()).rev() {
        (0..end).for_each(|i| differences[i] = &differences[i + 1] - &differences[i]);
    }
    while strides.len() < count {
        (1..differences.len()).for_each(|i| differences[i] = &differences[i] + &differences[i - 1]);
        strides.extend(differences.last().cloned());
    }
    Ok(strides)
}

/// The steps at t = `top`, `top` − 1, …, as matrices that act on rows.
fn steps_down(ring: &Ring, radical: &Poly, connection: &Poly, top: u64) -> Recurrence {
    let d = radical.degree();
    let relations = [
        radical.scale_int(top as i64) + &connection.shifted(1),
        -radical,
    ];
    let matrix = |relation: &Poly| {
        let entry = |i: usize, j: usize| match i + 1 {
            row if row == d => ring.neg(&relation.coefficient(j)),
            row if row == j => relation.coefficient(d),
            _ => ring.zero(),
        };
        Matrix::from_fn(ring, d, d, entry)
    };
    let leading = |relation: &Poly| relation.coefficient(d)[..ring.base().width()].into();
    Recurrence {
        numerator: relations.each_ref().map(matrix),
        denominator: relations.each_ref().map(leading),
    }
}
