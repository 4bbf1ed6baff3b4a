//! One equation over many primes, or over every fibre of a family.

use num_bigint::{BigInt, Sign};
use serde::{Deserialize, Serialize};

use crate::arith::log2;
use crate::error::{Error, ErrorCode};
use crate::variety::Variety;
use crate::variety::count::elements;
use crate::{Report, Request, compute, input};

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
    /// The genus of a good member, if the members are curves over a finite field.
    pub genus: Option<usize>,
    /// The degree of a good member's L-polynomial, which bounds its normalised trace.
    pub degree: usize,
}

/// One member of a sweep.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sample {
    /// The prime, or the value of t.
    pub value: String,
    /// Why the prime is bad for this equation, or the fibre singular. The fields below are then empty.
    pub bad: Option<String>,
    /// As in the report.
    pub l_polynomial: Vec<String>,
    /// The number of points over F_q.
    pub points: Option<String>,
    /// The trace of Frobenius.
    pub trace: Option<String>,
    /// The trace over the absolute value of an eigenvalue.
    pub normalised_trace: Option<f64>,
    /// Whether all Newton slopes are equal.
    pub supersingular: bool,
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
        let sweep = Self::like_largest(&request, true, &members).map_err(|error| match error.code {
            ErrorCode::Field => Error::new(
                ErrorCode::Field,
                "A sweep over primes needs an equation with rational coefficients, and no field in its text.",
            ),
            _ => error,
        })?;
        let (mut composite, mut primes) = (vec![false; bound as usize], Vec::new());
        for number in 2..composite.len() {
            if !composite[number] {
                primes.push(number.to_string());
                composite
                    .iter_mut()
                    .step_by(number)
                    .for_each(|multiple| *multiple = true);
            }
        }
        Ok((sweep, primes))
    }

    /// The sweep of an equation with a parameter t, and the elements of the field. The request's precision is not used.
    pub fn over_family(request: &Request) -> Result<(Self, Vec<String>), Error> {
        let fibre = |at: &String| Request {
            at: at.clone(),
            ..request.clone()
        };
        let read = |at: &str| input::read(&fibre(&at.into()));
        let equation = read("1")
            .or_else(|error| read("0").or_else(|_| read("-1")).or(Err(error)))?
            .single_equation()?
            .clone();
        if equation.family.is_none() {
            return Err(Error::geometry(
                "A family needs the parameter t in its equation, as in y^2 = x^3 + t*x + 1.",
            ));
        }
        let field = equation.field;
        if field.order() > LARGEST_FIELD.into() {
            return Err(Error::limit(format!(
                "A family is swept over fields of up to {LARGEST_FIELD} elements."
            )));
        }
        let values: Vec<String> = elements(&field)
            .map(|element| element.to_text(&field.generator))
            .collect();
        let mut members: Vec<Request> = values
            .iter()
            .rev()
            .take(GENERIC_FIBRES)
            .map(fibre)
            .collect();
        // Every fibre over a small field may be singular.
        members.extend((field.degree() == 1).then(|| Request {
            n: "7".into(),
            ..fibre(&"z7".into())
        }));
        Ok((Self::like_largest(request, false, &members)?, values))
    }

    /// The rank of cohomology can only fall at a special member.
    fn like_largest(
        request: &Request,
        varies_prime: bool,
        members: &[Request],
    ) -> Result<Self, Error> {
        let shape = |member| {
            let variety = Variety::new(input::read(member)?.single_equation()?)?;
            Ok((
                variety.shape().degree(),
                variety.curve().map(|curve| curve.genus),
            ))
        };
        let larger = |best: Result<_, Error>, member| match (best, shape(member)) {
            (Ok(best), Ok(next)) => Ok(std::cmp::max(best, next)),
            (best, next) => best.or_else(|first| next.or(Err(first))),
        };
        let (degree, genus) = members[1..].iter().fold(shape(&members[0]), larger)?;
        Ok(Self {
            request: Request {
                precision: String::new(),
                ..request.clone()
            },
            varies_prime,
            genus,
            degree,
        })
    }

    /// The request for one member.
    pub fn request(&self, value: &str) -> Request {
        let mut request = self.request.clone();
        value.clone_into(if self.varies_prime {
            &mut request.p
        } else {
            &mut request.at
        });
        request
    }

    /// Computes one member. A bad one is a sample; a job past the budget, or a named method that fails, is an error.
    pub fn sample(&self, value: &str) -> Result<Sample, Error> {
        let mut request = self.request(value);
        request.is_sample = true;
        let bad = |cause: String| {
            Ok(Sample {
                value: value.into(),
                bad: Some(cause),
                ..Sample::default()
            })
        };
        let variety = match input::read(&request)
            .and_then(|problem| Variety::new(problem.single_equation()?))
        {
            Err(error) if matches!(error.code, ErrorCode::Limit | ErrorCode::Internal) => {
                return Err(error);
            }
            Err(error) => return bad(error.message),
            Ok(variety) => variety,
        };
        let shape = variety.shape();
        if shape.degree() != self.degree {
            return bad(match (variety.curve(), self.genus) {
                (Some(curve), Some(genus)) => {
                    format!("The genus falls from {genus} to {}.", curve.genus)
                }
                _ => format!(
                    "The L-polynomial has degree {} in place of {}.",
                    shape.degree(),
                    self.degree
                ),
            });
        }
        let Report {
            l_polynomial,
            point_counts,
            newton_polygon,
            ..
        } = compute(&request, &mut |_| {})?;
        let l_polynomial = l_polynomial.unwrap_or_default();
        let trace = -l_polynomial
            .get(1)
            .and_then(|c| c.parse::<BigInt>().ok())
            .unwrap_or_default();
        let size = (log2(trace.magnitude())
            - log2(&shape.field.order()) * shape.weight() as f64 / 2.0)
            .exp2();
        Ok(Sample {
            value: value.into(),
            bad: None,
            l_polynomial,
            points: point_counts.into_iter().next(),
            normalised_trace: Some(match trace.sign() {
                Sign::Minus => -size,
                Sign::NoSign => 0.0,
                Sign::Plus => size,
            }),
            trace: Some(trace.to_string()),
            supersingular: newton_polygon.len() == 1,
        })
    }
}

impl Sample {
    /// The names of the cells of [`Sample::to_csv`].
    pub const CSV_HEADER: &str =
        "value,points,trace,normalised_trace,supersingular,l_polynomial,bad";

    /// One line of CSV, with no line end.
    pub fn to_csv(&self) -> String {
        if let Some(cause) = &self.bad {
            return format!("{},,,,,,\"{}\"", self.value, cause.replace('"', "\"\""));
        }
        let [points, trace] =
            [&self.points, &self.trace].map(|cell| cell.as_deref().unwrap_or_default());
        let (normalised, l) = (
            self.normalised_trace.unwrap_or_default(),
            self.l_polynomial.join(", "),
        );
        format!(
            "{},{points},{trace},{normalised:.6},{},\"[{l}]\",",
            self.value, self.supersingular
        )
    }
}
