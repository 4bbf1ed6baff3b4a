//! Sets of solutions, against plain enumeration and against published values.

mod plain_field;

use std::collections::BTreeMap;

use fastrand::Rng;
use plain_field::PlainField;
use zetascope::experiment::Sweep;
use zetascope::{ErrorCode, Kind, Report, Request, Solutions, compute, compute_on_threads};

/// Each field's characteristic, and the coefficients of its modulus.
const FIELDS: [(usize, &[usize]); 7] = [
    (2, &[0, 1]),
    (3, &[0, 1]),
    (2, &[1, 1, 1]),
    (5, &[0, 1]),
    (7, &[0, 1]),
    (2, &[1, 1, 0, 1]),
    (3, &[2, 2, 1]),
];
const VARIABLES: [&str; 4] = ["x", "y", "z", "w"];
/// The largest field and the most points of affine space that the tests enumerate.
const LARGEST_FIELD: usize = 256;
const MOST_POINTS: usize = 70_000;

/// A coefficient is `integer` times this power of the generator.
struct Term {
    integer: usize,
    generator_power: usize,
    exponents: Vec<usize>,
}

type Polynomial = Vec<Term>;

/// Each equation says that a product of polynomials is zero.
struct System {
    p: usize,
    modulus: &'static [usize],
    variables: usize,
    equations: Vec<Vec<Polynomial>>,
}

impl System {
    fn random(rng: &mut Rng) -> Self {
        let (p, modulus) = FIELDS[rng.usize(..FIELDS.len())];
        let mut system = Self {
            p,
            modulus,
            variables: rng.usize(1..=4),
            equations: Vec::new(),
        };
        let is_homogeneous = rng.usize(..4) == 0;
        for _ in 0..rng.usize(1..=3) {
            let degree = rng.usize(1..=4);
            let first = if rng.usize(..3) == 0 {
                rng.usize(1..=degree)
            } else {
                degree
            };
            let degrees = [first, degree - first].into_iter().filter(|&part| part > 0);
            let factors = degrees
                .map(|part| system.random_polynomial(part, is_homogeneous, rng))
                .collect();
            system.equations.push(factors);
        }
        system
    }

    /// Its monomials are distinct, and the first has this degree.
    fn random_polynomial(&self, degree: usize, is_homogeneous: bool, rng: &mut Rng) -> Polynomial {
        let attempts = if rng.bool() {
            rng.usize(1..=4)
        } else {
            rng.usize(5..=30)
        };
        let mut terms: Polynomial = Vec::new();
        for attempt in 0..attempts {
            let total = if attempt == 0 || is_homogeneous {
                degree
            } else {
                rng.usize(..=degree)
            };
            let mut exponents = vec![0; self.variables];
            for _ in 0..total {
                exponents[rng.usize(..self.variables)] += 1;
            }
            if terms.iter().all(|term| term.exponents != exponents) {
                let generator_power = if self.degree() > 1 { rng.usize(..8) } else { 0 };
                terms.push(Term {
                    integer: rng.usize(1..self.p),
                    generator_power,
                    exponents,
                });
            }
        }
        terms
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    fn request(&self) -> Request {
        let factor = |terms: &Polynomial| {
            format!(
                "({})",
                terms.iter().map(term_text).collect::<Vec<_>>().join(" + ")
            )
        };
        let equation = |factors: &Vec<Polynomial>| {
            factors.iter().map(factor).collect::<Vec<_>>().join("*") + " = 0"
        };
        let equations: Vec<String> = self.equations.iter().map(equation).collect();
        let text = format!(
            "{}, in the variables {}",
            equations.join(", "),
            VARIABLES[..self.variables].join(", ")
        );
        let mut request = Request::new(text, format!("{}^{}", self.p, self.degree()));
        if self.degree() > 1 {
            let terms = self
                .modulus
                .iter()
                .enumerate()
                .map(|(i, c)| format!("{c}*a^{i}"));
            request.modulus = terms.collect::<Vec<_>>().join(" + ");
        }
        request.extensions = self.enumerable_extensions().to_string();
        request
    }

    fn enumerable_extensions(&self) -> usize {
        let sizes = (1..).map(|k| self.p.pow(k * self.degree() as u32));
        sizes
            .take_while(|size| {
                *size <= LARGEST_FIELD && size.pow(self.variables as u32) <= MOST_POINTS
            })
            .count()
    }

    /// By trying every point.
    fn count(&self, extension: usize) -> usize {
        let field = PlainField::new(self.p, self.degree() * extension);
        let generator = field.root_of(self.modulus);
        let value = |terms: &Polynomial, point: &[usize]| {
            terms.iter().fold(0, |sum, term| {
                let coefficient =
                    field.mul(term.integer, field.pow(generator, term.generator_power));
                let powers = point
                    .iter()
                    .zip(&term.exponents)
                    .map(|(&x, &e)| field.pow(x, e));
                field.add(
                    sum,
                    powers.fold(coefficient, |product, power| field.mul(product, power)),
                )
            })
        };
        let is_solution = |point: &Vec<usize>| {
            self.equations
                .iter()
                .all(|factors| factors.iter().any(|terms| value(terms, point) == 0))
        };
        field.points(self.variables).filter(is_solution).count()
    }
}

fn term_text(term: &Term) -> String {
    let mut text = term.integer.to_string();
    if term.generator_power > 0 {
        text += &format!("*a^{}", term.generator_power);
    }
    for (name, exponent) in VARIABLES
        .iter()
        .zip(&term.exponents)
        .filter(|(_, exponent)| **exponent > 0)
    {
        text += &format!("*{name}^{exponent}");
    }
    text
}

/// The first power sums of the inverse roots, by Newton's identities, modulo 2^128.
fn power_sums(polynomial: &[String], length: usize) -> Vec<i128> {
    let coefficient = |i: usize| {
        polynomial
            .get(i)
            .map_or(0, |text| text.parse::<i128>().unwrap())
    };
    let mut sums: Vec<i128> = Vec::new();
    for k in 1..=length {
        let earlier = (1..k).map(|i| coefficient(i).wrapping_mul(sums[k - i - 1]));
        sums.push(earlier.fold(-(k as i128) * coefficient(k), i128::wrapping_sub));
    }
    sums
}

/// For each dimension of the affine set, how many systems got a zeta function, and how many there were.
fn compare_with_enumeration(seeds: std::ops::Range<u64>) -> BTreeMap<String, [usize; 2]> {
    let mut tally = BTreeMap::new();
    for seed in seeds {
        let system = System::random(&mut Rng::with_seed(seed));
        let request = system.request();
        let context = format!("seed {seed}: {} over {}", request.equation, request.p);
        let report =
            compute(&request, &mut |_| {}).unwrap_or_else(|error| panic!("{context}: {error}"));
        let affine = &report.solutions.as_ref().expect(&context).affine;
        let expected: Vec<String> = (1..=system.enumerable_extensions())
            .map(|k| system.count(k).to_string())
            .collect();
        assert_eq!(affine.counts, expected, "{context}");
        if let (Some(above), Some(below)) = (&affine.numerator, &affine.denominator) {
            let sums = power_sums(below, expected.len())
                .into_iter()
                .zip(power_sums(above, expected.len()));
            let of_zeta: Vec<String> = sums
                .map(|(poles, zeros)| (poles - zeros).to_string())
                .collect();
            assert_eq!(of_zeta, expected, "{context}");
        }
        let [proved, all] = tally.entry(dimension(&report)).or_insert([0, 0]);
        *proved += usize::from(affine.factors.is_some());
        *all += 1;
    }
    tally
}

/// That of the affine set.
fn dimension(report: &Report) -> String {
    let is_cone = report.solutions.as_ref().unwrap().homogeneous;
    match report.kind {
        Kind::SolutionSet if report.description.starts_with("empty") => "empty".into(),
        Kind::SolutionSet => report.dimension.to_string(),
        _ => (report.dimension + usize::from(is_cone)).to_string(),
    }
}

#[test]
fn random_systems_agree_with_enumeration() {
    let tally = compare_with_enumeration(0..80);
    let [proved, all] = tally["0"];
    assert_eq!(proved, all, "every finite set has its zeta function");
}

#[test]
#[ignore = "takes minutes; run it with --release --ignored --nocapture to see the share of zeta functions"]
fn three_thousand_random_systems_agree_with_enumeration() {
    for first in (0..3000).step_by(250) {
        println!("{:?}", compare_with_enumeration(first..first + 250));
    }
}

fn report(equation: &str, field: &str) -> Report {
    compute(&Request::new(equation, field), &mut |_| {}).unwrap()
}

fn solutions(equation: &str, field: &str) -> Solutions {
    report(equation, field).solutions.unwrap()
}

#[test]
fn the_circle_has_twelve_solutions_modulo_13() {
    let circle = report("x^2 + y^2 = 1", "13");
    assert_eq!(
        circle.summary().unwrap(),
        "14 points: 12 solutions (x, y), and 2 at infinity."
    );
    let solutions = circle.solutions.unwrap();
    assert_eq!(solutions.affine.counts[..3], ["12", "168", "2196"]);
    assert_eq!(solutions.affine.numerator.unwrap(), ["1", "-1"]);
    assert_eq!(solutions.affine.denominator.unwrap(), ["1", "-13"]);
    assert_eq!(solutions.points.len(), 12);
}

/// |SL₂(F_q)| = q³ − q, and Markov's surface has q² ± 3q + 1 points (Carlitz).
#[test]
fn classical_counts_hold_at_a_large_prime() {
    let q: u128 = 1_000_003;
    assert_eq!(
        solutions("x*w - y*z = 1", "1000003").affine.counts[0],
        (q.pow(3) - q).to_string()
    );
    assert_eq!(
        solutions("x^2 + y^2 + z^2 = 3*x*y*z", "1000003")
            .affine
            .counts[0],
        (q * q - 3 * q + 1).to_string()
    );
}

/// Gauss: with 4p = A² + 27B² and A ≡ 1 modulo 3, x³ + y³ = 1 has p − 2 + A solutions.
#[test]
fn jacobi_sums_give_the_count_of_gauss() {
    let mut request = Request::new("x^3 + y^3 = 1", "61");
    request.method = "diagonal".into();
    let report = compute(&request, &mut |_| {}).unwrap();
    assert_eq!(report.method, "diagonal");
    assert_eq!(report.solutions.unwrap().affine.counts[0], "60");
}

#[test]
fn a_denominator_takes_solutions_away() {
    assert_eq!(
        solutions("(x^2 - 1)/(x - 1) = y", "7").affine.counts[0],
        "6"
    );
}

/// Example 2 of Tuitman, *Counting points on curves: the general case*.
#[test]
fn three_quadrics_give_the_curve_of_genus_five() {
    let quadrics = r"g1:=-2*x0^2-x0*x1+2*x0*x2-x0*x3+3*x0*x4+2*x1^2+2*x1*x2-3*x1*x3+2*x1*x4+3*x2*x3-2*x2*x4-2*x3^2+3*x3*x4-x4^2;
g2:=x0^2+3*x0*x1+x0*x2+2*x0*x3+2*x0*x4-x1^2-2*x1*x2+2*x1*x3+2*x1*x4-2*x2^2+x2*x3+x3^2-2*x3*x4;
g3:=x0^2-3*x0*x1-3*x0*x3+3*x0*x4-x1*x2-x1*x3+3*x1*x4-3*x2^2+x2*x3+3*x2*x4-x3^2+x3*x4+2*x4^2;";
    let report = report(quadrics, "31");
    assert_eq!(report.description, "space curve of genus 5");
    assert_eq!(
        report.l_polynomial.unwrap()[..6],
        ["1", "-5", "14", "29", "884", "-4752"]
    );
    assert_eq!(
        report.solutions.unwrap().projective.unwrap().counts[0],
        "27"
    );
}

#[test]
fn a_set_without_a_proof_has_its_counts_alone_on_any_number_of_threads() {
    let mut request = Request::new("x^7*y + y^6*z^2 + z^7*x + x^3*y^3*z^3 + x*y + z = 1", "211");
    request.extensions = "1".into();
    let report = compute(&request, &mut |_| {}).unwrap();
    assert_eq!(
        compute_on_threads(&request, 3, &mut |_| {}).unwrap(),
        report
    );
    assert!(report.notes.iter().any(|note| note.contains("not proved")));
    assert_eq!(report.solutions.unwrap().affine.numerator, None);
}

#[test]
fn a_method_for_curves_refuses_a_set() {
    let mut request = Request::new("x*y*z = 1", "7");
    request.method = "kedlaya".into();
    assert_eq!(
        compute(&request, &mut |_| {}).unwrap_err().code,
        ErrorCode::Method
    );
}

#[test]
fn sweeps_take_sets_and_count_bad_members() {
    let (spheres, _) = Sweep::over_primes(&Request::new("x^2 + y^2 + z^2 = 1", ""), 10).unwrap();
    assert_eq!(spheres.sample("7").unwrap().points.unwrap(), "42");
    let (cubics, _) = Sweep::over_family(&Request::new("y^2 = x^3 + t", "7")).unwrap();
    let cusp = cubics.sample("0").unwrap();
    assert!(cusp.bad.is_some());
    assert_eq!(cusp.solutions.unwrap(), "7");
}
