//! One equation over many primes, or over every fibre of a family.

use serde::{Deserialize, Serialize};

use super::Sample;
use crate::error::{Error, ErrorCode};
use crate::variety::Variety;
use crate::variety::count::elements;
use crate::{Request, compute, engine, input};

/// The largest bound on the primes, and the largest field for a family.
const LARGEST_PRIME: u64 = 1 << 24;
const LARGEST_FIELD: u64 = 1 << 20;
/// Primes at which the equation shows its shape over Q. It would have to be bad at all of them to hide it.
const GENERIC_PRIMES: [&str; 3] = ["1000003", "2147483647", "1099511627791"];
/// Fibres that are looked at for the shape of a family.
const GENERIC_FIBRES: usize = 32;

/// A request in which the prime, or the parameter t, varies.
///
/// ```
/// use zetascope::{Request, experiment::Sweep};
/// let (sweep, primes) = Sweep::over_primes(&Request::new("y^2 + y = x^3 - x^2", ""), 12)?;
/// let samples = primes.iter().map(|p| sweep.sample(p)).collect::<Result<Vec<_>, _>>()?;
/// let traces: Vec<_> = samples.iter().map(|sample| sample.trace.as_deref().unwrap_or("bad")).collect();
/// assert_eq!(traces, ["-2", "-1", "1", "-2", "bad"]);
/// # Ok::<(), zetascope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sweep {
    request: Request,
    varies_prime: bool,
    /// Whether the members are sets of solutions, and no varieties with an L-polynomial.
    #[serde(default)]
    is_of_sets: bool,
    /// The genus of a good member, if the members are curves over a finite field.
    pub genus: Option<usize>,
    /// The degree of a good member's L-polynomial, which bounds its normalised trace.
    pub degree: usize,
}

impl Sweep {
    /// The sweep of an equation over Q, and the primes below `bound`. The request's field and precision are not used.
    pub fn over_primes(request: &Request, bound: u64) -> Result<(Self, Vec<String>), Error> {
        if bound > LARGEST_PRIME {
            return Err(Error::limit(format!(
                "A sweep stops at primes below {LARGEST_PRIME}."
            )));
        }
        let request = Request {
            n: String::new(),
            modulus: String::new(),
            ..request.clone()
        };
        let members = GENERIC_PRIMES.map(|p| Request {
            p: p.into(),
            ..request.clone()
        });
        match Self::like_largest(&request, true, &members) {
            Ok(sweep) => Ok((sweep, primes_below(bound as usize))),
            Err(error) if error.code == ErrorCode::Field => Err(Error::new(
                ErrorCode::Field,
                "A sweep over primes needs an equation with rational coefficients, and no field in its text.",
            )),
            Err(error) => Err(error),
        }
    }

    /// The sweep of an equation with a parameter t, and the elements of the field. The request's precision is not used.
    pub fn over_family(request: &Request) -> Result<(Self, Vec<String>), Error> {
        let fibre = |at: &str| Request {
            at: at.into(),
            ..request.clone()
        };
        let readings = ["1", "0", "-1"].map(|at| input::read(&fibre(at)));
        let problem = successes(readings)?.swap_remove(0);
        if !problem.is_fibre {
            return Err(Error::geometry(
                "A family needs the parameter t in its equation, as in y^2 = x^3 + t*x + 1.",
            ));
        }
        let field = problem.system.field;
        if field.order() > LARGEST_FIELD.into() {
            return Err(Error::limit(format!(
                "A family is swept over fields of up to {LARGEST_FIELD} elements."
            )));
        }
        let values: Vec<String> = elements(&field)
            .map(|element| element.to_text(&field.generator))
            .collect();
        let last_values = values.iter().rev().take(GENERIC_FIBRES);
        let mut members: Vec<Request> = last_values.map(|at| fibre(at)).collect();
        // Every fibre over a small field may be singular.
        if field.degree() == 1 {
            members.push(Request {
                n: "7".into(),
                ..fibre("z7")
            });
        }
        Ok((Self::like_largest(request, false, &members)?, values))
    }

    /// The rank of cohomology can only fall at a special member.
    fn like_largest(
        request: &Request,
        varies_prime: bool,
        members: &[Request],
    ) -> Result<Self, Error> {
        let size = |variety: Variety| {
            (
                variety.shape().degree(),
                variety.curve().map(|curve| curve.genus),
            )
        };
        let sizes = members
            .iter()
            .map(|member| match engine::variety(&input::read(member)?) {
                Ok(variety) => Ok(Some(size(variety))),
                Err(error) if error.code == ErrorCode::Geometry => Ok(None),
                Err(error) => Err(error),
            });
        let largest = successes(sizes)?.into_iter().flatten().max();
        let (degree, genus) = largest.unwrap_or_default();
        let request = Request {
            precision: String::new(),
            ..request.clone()
        };
        Ok(Self {
            request,
            varies_prime,
            is_of_sets: largest.is_none(),
            genus,
            degree,
        })
    }

    /// The request for one member.
    pub fn request(&self, value: &str) -> Request {
        let mut request = self.request.clone();
        if self.varies_prime {
            request.p = value.into();
        } else {
            request.at = value.into();
        }
        request
    }

    /// Computes one member. A bad one is a sample; a job past the budget, or a named method that fails, is an error.
    pub fn sample(&self, value: &str) -> Result<Sample, Error> {
        let request = Request {
            is_sample: true,
            ..self.request(value)
        };
        let counting = Request {
            extensions: "1".into(),
            ..request.clone()
        };
        let is_fatal = |error: &Error| matches!(error.code, ErrorCode::Limit | ErrorCode::Internal);
        let problem = match input::read(&request) {
            Err(error) if !is_fatal(&error) => return Ok(Sample::bad(value, error.message, None)),
            problem => problem?,
        };
        if self.is_of_sets {
            return Ok(Sample::of_set(value, &compute(&counting, &mut |_| {})?));
        }
        let cause = match engine::variety(&problem) {
            Err(error) if is_fatal(&error) => return Err(error),
            Err(error) => error.first_sentence(),
            Ok(variety) if variety.shape().degree() != self.degree => self.degeneration(&variety),
            Ok(variety) => {
                return Ok(Sample::of_variety(
                    value,
                    compute(&request, &mut |_| {})?,
                    &variety.shape(),
                ));
            }
        };
        let report = match compute(
            &Request {
                method: String::new(),
                ..counting
            },
            &mut |_| {},
        ) {
            Err(error) if error.code == ErrorCode::Internal => return Err(error),
            outcome => outcome.ok(),
        };
        Ok(Sample::bad(value, cause, report.as_ref()))
    }

    /// How a member's cohomology is less than that of the others.
    fn degeneration(&self, member: &Variety) -> String {
        match (member.curve(), self.genus) {
            (Some(curve), Some(genus)) => {
                format!("The genus falls from {genus} to {}.", curve.genus)
            }
            _ => format!(
                "The L-polynomial has degree {} in place of {}.",
                member.shape().degree(),
                self.degree
            ),
        }
    }
}

/// The outcomes that are no errors. If there are none, the first error.
fn successes<T>(outcomes: impl IntoIterator<Item = Result<T, Error>>) -> Result<Vec<T>, Error> {
    let (good, failed): (Vec<_>, Vec<_>) = outcomes.into_iter().partition(Result::is_ok);
    if good.is_empty() {
        failed.into_iter().collect()
    } else {
        good.into_iter().collect()
    }
}

/// By the sieve of Eratosthenes.
fn primes_below(bound: usize) -> Vec<String> {
    let mut is_composite = vec![false; bound];
    let mut primes = Vec::new();
    for number in 2..bound {
        if is_composite[number] {
            continue;
        }
        primes.push(number.to_string());
        for multiple in (number..bound).step_by(number) {
            is_composite[multiple] = true;
        }
    }
    primes
}
