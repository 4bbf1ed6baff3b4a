//! The affine points of a plane curve over a small field, one by one.

use super::{Log, SmallField, ZERO};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::arith::Field;

/// The elements Σ c_i·a^i of a field whose size is a word, in the order of the numbers Σ c_i·p^i.
pub fn elements(field: &Field) -> impl Iterator<Item = Constant> + use<> {
    let ([p, q], n) = (
        [&field.p, &field.order()].map(|size| u64::try_from(size).unwrap_or(u64::MAX)),
        field.degree(),
    );
    (0..q).map(move |number| {
        let digits = std::iter::successors(Some(number), |rest| Some(rest / p)).take(n);
        Constant::new(digits.map(|rest| (rest % p).into()).collect(), 1.into())
    })
}

/// The zeros (x : y : 1) of a form, as places in `elements`.
pub fn affine_points(field: &Field, form: &ExactPolynomial) -> Vec<[usize; 2]> {
    let (small, form) = (SmallField::new(field, 1), form.modulo(&field.p));
    let values: Vec<Log> = elements(field)
        .map(|element| small.constant(&element))
        .collect();
    let terms: Vec<(&[u32], Log)> = form
        .terms
        .iter()
        .map(|(e, c)| (e.as_slice(), small.constant(c)))
        .collect();
    let (mut points, mut line) = (Vec::new(), vec![ZERO; form.degree_in(1) as usize + 1]);
    for (i, &x) in values.iter().enumerate() {
        line.fill(ZERO);
        for &(exponents, c) in &terms {
            let row = &mut line[exponents[1] as usize];
            *row = small.add(*row, small.mul(c, small.pow(x, exponents[0])));
        }
        let on_curve = |y: Log| {
            line.iter()
                .rev()
                .fold(ZERO, |value, &c| small.add(small.mul(value, y), c))
                == ZERO
        };
        points.extend(
            values
                .iter()
                .enumerate()
                .filter(|&(_, &y)| on_curve(y))
                .map(|(j, _)| [i, j]),
        );
    }
    points
}
