//! The factors of an equation that is not absolutely irreducible, for the refusal.

use super::relation::polynomial_relation;
use super::{Chart, Normalisation};
use crate::algebra::{Bivariate, Matrix, Poly, PolyMatrix};
use crate::error::Error;

/// The most characters of the factorisation in a message.
const LONGEST_TEXT: usize = 600;

/// The refusal of a reducible curve. `cause` goes on from "The curve is reducible".
pub fn reducible_curve(cause: &str) -> Error {
    Error::geometry(format!(
        "The curve is reducible{cause}. Ask for one component at a time."
    ))
}

/// A factor that is irreducible over F_q.
struct Factor {
    equation: Bivariate,
    /// The number of its components over the algebraic closure.
    components: usize,
}

/// Shows the factors of `equation`, which is a ternary form in the given chart.
pub fn refusal(equation: &Bivariate, chart: Chart, variables: &[String]) -> Error {
    let field = equation.ring();
    let factors = distinct_factors(equation);
    if let [(Factor { components, .. }, 1)] = factors[..] {
        return reducible_curve(&format!(
            " over F_({}^{}), where it splits into {components} conjugate components",
            field.p(),
            field.degree() * components
        ));
    }
    // Back in the user's variables; the last has no name if the equation was affine.
    let places: Vec<usize> = (0..variables.len())
        .filter_map(|v| chart.iter().position(|&place| place == v))
        .collect();
    let mut powers = Vec::new();
    for (factor, multiplicity) in &factors {
        let form = factor.equation.to_exact().homogenised().select(&places);
        let text = form.to_text(variables, &field.field().generator);
        powers.push(match multiplicity {
            1 => format!("({text})"),
            _ => format!("({text})^{multiplicity}"),
        });
    }
    let mut product = powers.join("*");
    if let Some((end, _)) = product.char_indices().nth(LONGEST_TEXT) {
        product.replace_range(end.., " ...");
    }
    reducible_curve(&format!(
        ": up to a constant, its equation has the factors {product}"
    ))
}

/// The irreducible factors, scaled to have the leading coefficient 1, with their multiplicities.
fn distinct_factors(equation: &Bivariate) -> Vec<(Factor, usize)> {
    let field = equation.ring();
    let mut factors: Vec<(Factor, usize)> = Vec::new();
    for Factor {
        equation,
        components,
    } in irreducible_factors(equation)
    {
        let leading = equation.row(equation.degree_in_y()).leading();
        let scale = field.inverse(&leading).unwrap_or_default();
        let equation = equation.map(|row| row.scale(&scale));
        let known = factors
            .iter_mut()
            .find(|(known, _)| known.equation.rows() == equation.rows());
        match known {
            Some((_, multiplicity)) => *multiplicity += 1,
            None => factors.push((
                Factor {
                    equation,
                    components,
                },
                1,
            )),
        }
    }
    factors
}

/// The irreducible factors, repeated as often as they divide.
fn irreducible_factors(equation: &Bivariate) -> Vec<Factor> {
    let field = equation.ring();
    let content = equation.content();
    if !content.is_one() {
        let mut factors = vertical_lines(&content);
        factors.extend(irreducible_factors(&equation.primitive_part()));
        return factors;
    }
    let irreducible = |components| {
        vec![Factor {
            equation: equation.clone(),
            components,
        }]
    };
    match equation.degree_in_y() {
        0 => return Vec::new(),
        1 => return irreducible(1),
        _ => {}
    }
    if equation.row(0).is_zero() {
        let y = Bivariate::new(field, vec![Poly::zero(field), Poly::one(field)]);
        return split(equation, &y);
    }
    let slope = equation.derivative_in_y();
    if slope.is_zero() && equation.derivative_in_x().is_zero() {
        let p = usize::try_from(field.p()).unwrap_or(1);
        let rows = equation.rows().iter().step_by(p).map(Poly::p_th_root);
        return split(equation, &Bivariate::new(field, rows.collect()));
    }
    if slope.is_zero() {
        let mut factors = irreducible_factors(&equation.swapped());
        for factor in &mut factors {
            factor.equation = factor.equation.swapped();
        }
        return factors;
    }
    let Some(normalisation) = Normalisation::new(equation) else {
        return split(equation, &equation.gcd(&slope));
    };
    match zero_divisor(&normalisation) {
        Some(constant) => split(equation, &annihilator(&normalisation, &constant)),
        None => irreducible(normalisation.components()),
    }
}

/// The irreducible factors of an equation, given a proper divisor.
fn split(equation: &Bivariate, divisor: &Bivariate) -> Vec<Factor> {
    let (cofactor, _) = equation.pseudo_div_rem(divisor);
    let mut factors = irreducible_factors(&cofactor.primitive_part());
    factors.extend(irreducible_factors(divisor));
    factors
}

/// The factors of a polynomial in x alone.
fn vertical_lines(content: &Poly) -> Vec<Factor> {
    let mut factors = Vec::new();
    for (prime, multiplicity) in content.factor() {
        for _ in 0..multiplicity {
            let equation = Bivariate::new(content.ring(), vec![prime.clone()]);
            factors.push(Factor {
                equation,
                components: prime.degree(),
            });
        }
    }
    factors
}

/// A constant function that vanishes on some components and not on all, or `None` if the constants are a field.
fn zero_divisor(normalisation: &Normalisation) -> Option<Vec<Poly>> {
    let order = &normalisation.order;
    let field = order.ring();
    let constants: Vec<usize> = (0..order.rank())
        .filter(|&i| order.weights[i] == 0)
        .collect();
    let mut rng = fastrand::Rng::with_seed(0);
    loop {
        let mut element = vec![Poly::zero(field); order.rank()];
        for &i in &constants {
            element[i] = Poly::new(field, field.random(&mut rng, 1));
        }
        let multiplication = order.multiplication(&element).coefficient(0);
        let on_constants = Matrix::from_fn(field, constants.len(), constants.len(), |i, j| {
            &multiplication[(constants[i], constants[j])]
        });
        match &on_constants.characteristic_polynomial().factor()[..] {
            [(_, 1)] => return None,
            [(factor, _), _, ..] => return Some(value_at(factor, &multiplication)),
            _ => {}
        }
    }
}

/// The coordinates of `poly`(u), from the matrix of multiplication by a constant function u.
fn value_at(poly: &Poly, multiplication: &Matrix) -> Vec<Poly> {
    let field = poly.ring();
    let rank = multiplication.rows();
    let one = Matrix::identity(field, rank).block(0..1, 0..rank);
    let mut value = Matrix::zero(field, 1, rank);
    for c in poly.coefficients().rev() {
        value = value * multiplication + &one.scale(c);
    }
    (0..rank)
        .map(|i| Poly::constant(field, &value[(0, i)]))
        .collect()
}

/// The equation of the components on which `constant` is not zero: the least f with f(x, y)·`constant` = 0.
fn annihilator(normalisation: &Normalisation, constant: &[Poly]) -> Bivariate {
    let Normalisation {
        order, equation, ..
    } = normalisation;
    let field = order.ring();
    let leading = equation.row(equation.degree_in_y());
    // The y^j·constant, all times one power of the leading coefficient c, where c·y is ω_1.
    let times_y = order.multiplication(order.equation_basis.row(1));
    let mut powers = vec![PolyMatrix::from_fn(field, 1, order.rank(), |_, i| {
        constant[i].clone()
    })];
    loop {
        let next = &powers[powers.len() - 1] * &times_y;
        powers = powers
            .iter()
            .map(|power| power.map(|entry| entry * &leading))
            .chain([next])
            .collect();
        let rows: Vec<&[Poly]> = powers.iter().map(PolyMatrix::entries).collect();
        if let Some(relation) = polynomial_relation(&rows, equation.degree_in_x()) {
            return Bivariate::new(field, relation).primitive_part();
        }
    }
}
