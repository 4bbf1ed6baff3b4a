//! The experiment of Lauder, *Ranks of elliptic curves over function fields*, section 9.

use crate::algebra::Poly;
use crate::arith::Ring;
use crate::error::{Error, ErrorCode};
use crate::{Request, input};

/// The largest degree of b.
const LARGEST_DEGREE: usize = 600;

/// Curve number `index` of the random sample that `seed` names: y² = x³ + a(t)·x + b(t) over `field`.
///
/// b has this degree and a at most half of it. The discriminant is square-free, and does not vanish at 0.
///
/// ```
/// let request = zetascope::experiment::lauder_curve("7", 6, 1, 0)?;
/// assert_eq!(zetascope::compute(&request, &mut |_| {})?.l_polynomial.unwrap().len(), 9);
/// # Ok::<(), zetascope::Error>(())
/// ```
pub fn lauder_curve(field: &str, degree: usize, seed: u64, index: u64) -> Result<Request, Error> {
    let line = input::read(&Request::new("y = x", field))?;
    let ring = Ring::new(&line.system.field, 1);
    if *ring.p() <= 3u32.into() {
        return Err(Error::new(
            ErrorCode::Field,
            "The experiment needs a characteristic above 3.",
        ));
    }
    if !(1..=LARGEST_DEGREE).contains(&degree) {
        return Err(Error::limit(format!(
            "The degree must be between 1 and {LARGEST_DEGREE}."
        )));
    }
    let mix = |state: u64, next: u64| fastrand::Rng::with_seed(state ^ next).u64(..);
    let mut rng = fastrand::Rng::with_seed([seed, degree as u64, index].into_iter().fold(0, mix));
    loop {
        let a = Poly::new(&ring, ring.random(&mut rng, degree / 2 + 1));
        let b = Poly::new(&ring, ring.random(&mut rng, degree + 1));
        let discriminant = a.pow(3).scale_int(4) + &b.pow(2).scale_int(27);
        if b.degree() == degree && discriminant.order() == Some(0) && discriminant.is_squarefree() {
            return Ok(Request::new(
                format!("y^2 = x^3 + ({})*x + ({})", a.format("t"), b.format("t")),
                field,
            ));
        }
    }
}

/// How many of Lauder's 1000 curves of this degree over F_7 had analytic rank 0, 1, …, 4: his Table 2. None had more.
pub fn lauder_ranks(degree: usize) -> Option<[u64; 5]> {
    match degree {
        6 => Some([346, 471, 162, 20, 1]),
        12 => Some([379, 494, 114, 11, 2]),
        18 => Some([453, 493, 47, 7, 0]),
        24 => Some([479, 493, 28, 0, 0]),
        30 => Some([497, 493, 10, 0, 0]),
        _ => None,
    }
}
