//! The functions of Sage, Magma, PARI, Oscar, Singular and SymPy that are read. A new one is one row of [`TABLE`].

mod fields;
mod numbers;
mod operators;
mod questions;
mod rings;
mod varieties;

pub use fields::modulus;
pub use operators::{entry, equate};
pub use rings::{generators, with_generators};
pub use varieties::from_list;

use super::call::Call;
use super::value::Value;
use crate::error::Result;
use crate::input::statements::Role::{self, Constructor, Other, Question};
use crate::input::statements::syntax::operator;

pub struct Function {
    /// Its names in the several systems, in lower case and without `_`.
    names: &'static [&'static str],
    pub role: Role,
    pub run: fn(&mut Call) -> Result<Value>,
}

const fn row(
    role: Role,
    run: fn(&mut Call) -> Result<Value>,
    names: &'static [&'static str],
) -> Function {
    Function { names, role, run }
}

/// A method `a.f(b)` is the call `f(a, b)`.
#[rustfmt::skip]
const TABLE: &[Function] = &[
    row(Other, operators::apply, &[operator::APPLY, "evaluate"]),
    row(Other, operators::index, &[operator::INDEX]),
    row(Other, operators::member, &[operator::MEMBER]),
    row(Other, operators::list_over, &[operator::LIST_OVER]),
    row(Other, operators::set, &[operator::SET]),
    row(Other, operators::equation, &["eq"]),
    row(Other, operators::identity, &["list", "tuple", "vector", "vec", "collect", "sympify", "expand", "simplify", "asexpr", "lift"]),

    row(Other, numbers::integer, &["integer", "int", "big", "bigint", "zzringelem", "fmpz"]),
    row(Other, numbers::rational, &["rational"]),
    row(Other, numbers::power, &["pow"]),
    row(Other, numbers::remainder, &[operator::REMAINDER]),
    row(Other, numbers::quotient, &[operator::QUOTIENT]),
    row(Other, numbers::shift, &[operator::SHIFT]),
    row(Other, numbers::closed_range, &[operator::RANGE]),
    row(Other, numbers::range, &["range", "srange", "xrange"]),
    row(Other, numbers::next_prime, &["nextprime", "nextprobableprime"]),
    row(Other, numbers::previous_prime, &["previousprime", "prevprime", "precprime"]),
    row(Other, numbers::nth_prime, &["nthprime", "prime"]),
    row(Other, numbers::random, &["random", "randint", "randrange", "randomprime", "randomelement", "rand", "getprime"]),

    row(Other, fields::finite, &["gf", "ff", "f", "finitefield", "galoisfield"]),
    row(Other, fields::residues, &["zmod", "integers", "integerring", "integermodring", "residueclassring", "residuering"]),
    row(Other, fields::rationals, &["rationals", "rationalfield"]),
    row(Other, fields::extension, &["ext", "extension", "quo", "quotient"]),
    row(Other, fields::function_field, &["functionfield", "rationalfunctionfield", "fractionfield", "fieldoffractions", "frac"]),
    row(Other, fields::base_field, &["basering", "basefield", "coefficientring", "parent"]),
    row(Other, fields::residue, &["mod"]),
    row(Other, fields::pari_generator, &["ffgen"]),
    row(Other, fields::pari_modulus, &["ffinit"]),
    row(Other, fields::primitive_element, &["primitiveelement", "multiplicativegenerator"]),
    row(Other, fields::from_digits, &["frominteger", "fetchint"]),

    row(Other, rings::polynomial_ring, &["polynomialring", "gradedpolynomialring"]),
    row(Other, rings::sympy_ring, &["ring"]),
    row(Other, rings::singular_ring, &[operator::SINGULAR_RING]),
    row(Other, rings::affine_space, &["affinespace", "affineplane", "spec"]),
    row(Other, rings::projective_space, &["projectivespace", "projectiveplane", "weightedprojectivespace", "proj"]),
    row(Other, rings::same_ring, &["coordinatering", "homogeneouscoordinatering", "objgen", "objgens", "grade"]),
    row(Other, rings::generator, &["gen", "name"]),
    row(Other, rings::all_generators, &["gens", "generators"]),
    row(Other, rings::inject, &["injectvariables"]),
    row(Other, rings::symbols, &["var", "symbols", "symbol"]),
    row(Other, rings::polygen, &["polygen", "polygens"]),
    row(Other, rings::rising_coefficients, &["polynomial", "polrev"]),
    row(Other, rings::falling_coefficients, &["pol", "poly"]),

    row(Constructor, varieties::elliptic, &["ellipticcurve", "ellinit"]),
    row(Constructor, varieties::from_j, &["ellipticcurvefromj", "ellfromj", "ellipticcurvefromjinvariant", "ellipticcurvewithjinvariant"]),
    row(Constructor, varieties::hyperelliptic, &["hyperellipticcurve", "hyperellcharpoly"]),
    row(Constructor, varieties::hyperelliptic_at_prime, &["hyperellpadicfrobenius"]),
    row(Constructor, varieties::cyclic_cover, &["cycliccover", "superellipticcurve"]),
    row(Constructor, varieties::conic, &["conic"]),
    row(Constructor, varieties::curve, &[
        "curve", "planecurve", "projectivecurve", "affinecurve", "projectiveplanecurve", "affineplanecurve",
        "genusonemodel", "ellfromeqn", "ellipticcurvefromcubic", "adjdiv",
    ]),
    row(Constructor, varieties::zero_set, &[
        "v", "ideal", "scheme", "subscheme", "surface", "hypersurface", "variety", "algebraicset", "solve", "std", "groebner", "groebnerbasis",
    ]),
    row(Constructor, varieties::zeros_modulo, &["solvemod", "polrootsmod"]),
    row(Constructor, varieties::jacobian, &["jacobian"]),
    row(Constructor, varieties::same_curve, &[
        "projectiveclosure", "weierstrassmodel", "shortweierstrassmodel", "simplifiedmodel", "odddegreemodel", 
    ]),
    row(Constructor, varieties::change_field, &["changering", "basechange", "baseextend", "changebasering", "reduction"]),
    row(Constructor, varieties::not_built, &[
        "quadratictwist", "quartictwist", "sextictwist", "elltwist", "twist", "codomain", "isogenycodomain",
        "ellipticcurvefromc4c6", "affinepatch", "intersection", "union", "singularsubscheme",
    ]),

    row(Question, questions::at_prime_or_degree, &[
        operator::CARDINALITY, "cardinality", "countpoints", "np", "ap", "ellap", "ellcard", "ellgroup", "eulerfactor",
        "lpolynomial", "zetafunction", "traceoffrobenius", "frobeniustracedirect", "order", "factoredorder",
        "numberofplacesofdegreeone", "numberofrationalplaces", "numberofrationalpoints",
    ]),
    row(Question, questions::about, &[
        "points", "rationalpoints", "pointset", "pointhomset", "closedpoints", "places", "roots", "ellsea", "trace", "frobenius", "frobeniuspolynomial",
        "frobeniusmatrix", "zetaseries", "lfunction", "abeliangroup", "groupstructure", "ellgenerators",
        "cardinalitypari", "cardinalitybsgs", "cardinalityexhaustive", "issupersingular", "isordinary", "prank",
    ]),
    row(Other, questions::passing, &[
        "print", "printf", "println", "show", "len", "length", "factor", "factorization", "randompoint", "point", "liftx",
        "genus", "jinvariant", "discriminant", "plot", "automorphismgroup", "automorphisms", "torsionsubgroup",
    ]),
];

/// The function that has this name, in any case and with any `_`.
pub fn named(name: &str) -> Option<&'static Function> {
    // A lone f is a polynomial, and `F_` is the symbol of a field.
    if name.eq_ignore_ascii_case("f") || name == "v" {
        return None;
    }
    let key = name.replace('_', "").to_lowercase();
    TABLE
        .iter()
        .find(|function| function.names.contains(&key.as_str()))
}

pub fn role(name: &str) -> Option<Role> {
    named(name).map(|function| function.role)
}
