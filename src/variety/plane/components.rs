//! The factors of an equation that is not absolutely irreducible, for the refusal.

use super::Normalisation;
use crate::algebra::{Bivariate, Matrix, Poly, PolyMatrix};
use crate::error::Error;

/// The most characters of the factorisation in a message.
const LONGEST_TEXT: usize = 600;

/// Shows the factors of `equation`, which is a ternary form in the given chart.
pub fn refusal(equation: &Bivariate, chart: [usize; 3], variables: &[String]) -> Error {
    let field = equation.ring();
    let mut factors: Vec<(Bivariate, usize, usize)> = Vec::new();
    for (factor, components) in irreducible_factors(equation) {
        let factor = factor.map(|row| {
            row.scale(
                &field
                    .inverse(&factor.row(factor.degree_in_y()).leading())
                    .unwrap_or_default(),
            )
        });
        match factors
            .iter_mut()
            .find(|(known, ..)| known.rows() == factor.rows())
        {
            Some((_, _, multiplicity)) => *multiplicity += 1,
            None => factors.push((factor, components, 1)),
        }
    }
    // Back in the user's variables; the last has no name if the equation was affine.
    let places: Vec<usize> = (0..variables.len())
        .filter_map(|v| chart.iter().position(|&place| place == v))
        .collect();
    let text = |factor: &Bivariate| {
        factor
            .to_exact()
            .homogenised()
            .select(&places)
            .to_text(variables, &field.field().generator)
    };
    let power = |(factor, _, multiplicity): &(Bivariate, usize, usize)| {
        if *multiplicity == 1 {
            format!("({})", text(factor))
        } else {
            format!("({})^{multiplicity}", text(factor))
        }
    };
    let mut product = factors.iter().map(power).collect::<Vec<_>>().join("*");
    if let Some((end, _)) = product.char_indices().nth(LONGEST_TEXT) {
        product.replace_range(end.., " ...");
    }
    let cause = match factors[..] {
        [(_, components, 1)] => format!(
            " over F_({}^{}), where it splits into {components} conjugate components",
            field.p(),
            field.degree() * components
        ),
        _ => format!(": up to a constant, its equation has the factors {product}"),
    };
    Error::geometry(format!(
        "The curve is reducible{cause}. Ask for one component at a time."
    ))
}

/// The irreducible factors over F_q, repeated as often as they divide, each with its number of geometric components.
fn irreducible_factors(equation: &Bivariate) -> Vec<(Bivariate, usize)> {
    let (field, content) = (equation.ring(), equation.content());
    let split = |factor: Bivariate| {
        [equation.pseudo_div_rem(&factor).0.primitive_part(), factor]
            .iter()
            .flat_map(irreducible_factors)
            .collect()
    };
    if !content.is_one() {
        let lines = content
            .factor()
            .into_iter()
            .flat_map(|(f, e)| vec![(Bivariate::new(field, vec![f.clone()]), f.degree()); e]);
        return lines
            .chain(irreducible_factors(&equation.primitive_part()))
            .collect();
    }
    match equation.degree_in_y() {
        0 => return Vec::new(),
        1 => return vec![(equation.clone(), 1)],
        _ if equation.row(0).is_zero() => {
            return split(Bivariate::new(
                field,
                vec![Poly::zero(field), Poly::one(field)],
            ));
        }
        _ => {}
    }
    let slope = equation.derivative_in_y();
    if slope.is_zero() && equation.derivative_in_x().is_zero() {
        let p = usize::try_from(field.p()).unwrap_or(1);
        return split(Bivariate::new(
            field,
            equation
                .rows()
                .iter()
                .step_by(p)
                .map(Poly::p_th_root)
                .collect(),
        ));
    }
    if slope.is_zero() {
        return irreducible_factors(&equation.swapped())
            .into_iter()
            .map(|(factor, components)| (factor.swapped(), components))
            .collect();
    }
    let Some(normalisation) = Normalisation::new(equation) else {
        return split(equation.gcd(&slope));
    };
    match zero_divisor(&normalisation) {
        Some(constant) => split(annihilator(&normalisation, &constant)),
        None => vec![(equation.clone(), normalisation.components())],
    }
}

/// A constant function that vanishes on some components and not on all, or `None` if the constants are a field.
fn zero_divisor(normalisation: &Normalisation) -> Option<Vec<Poly>> {
    let (order, field) = (&normalisation.order, normalisation.order.ring());
    let constants: Vec<usize> = (0..order.rank())
        .filter(|&i| order.weights[i] == 0)
        .collect();
    let mut rng = fastrand::Rng::with_seed(0);
    loop {
        let element: Vec<Poly> = order
            .weights
            .iter()
            .map(|&weight| Poly::new(field, field.random(&mut rng, usize::from(weight == 0))))
            .collect();
        let multiplication = order.multiplication(&element).coefficient(0);
        let on_constants = Matrix::from_fn(field, constants.len(), constants.len(), |i, j| {
            &multiplication[(constants[i], constants[j])]
        });
        match &on_constants.characteristic_polynomial().factor()[..] {
            [(_, 1)] => return None,
            [(factor, _), _, ..] => {
                let one = Matrix::identity(field, order.rank()).block(0..1, 0..order.rank());
                let value = factor
                    .coefficients()
                    .rev()
                    .fold(Matrix::zero(field, 1, order.rank()), |value, c| {
                        value * &multiplication + &one.scale(c)
                    });
                return Some(
                    (0..order.rank())
                        .map(|i| Poly::constant(field, &value[(0, i)]))
                        .collect(),
                );
            }
            _ => {}
        }
    }
}

/// The equation of the components on which `constant` is not zero: the least f with f(x, y)·`constant` = 0.
fn annihilator(normalisation: &Normalisation, constant: &[Poly]) -> Bivariate {
    let (order, equation) = (&normalisation.order, &normalisation.equation);
    let (field, leading) = (order.ring(), equation.row(equation.degree_in_y()));
    // The y^j·constant, all times one power of the leading coefficient c, where c·y is ω_1.
    let (times_y, mut powers) = (
        order.multiplication(order.equation_basis.row(1)),
        vec![PolyMatrix::from_fn(field, 1, order.rank(), |_, i| {
            constant[i].clone()
        })],
    );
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

/// Polynomials f_j of at most this degree, not all zero, with Σ f_j·`vectors[j]` = 0 over F_q.
pub fn polynomial_relation(vectors: &[&[Poly]], degree: usize) -> Option<Vec<Poly>> {
    let field = vectors.iter().find_map(|vector| vector.first())?.ring();
    let (count, len) = (
        vectors.iter().map(|vector| vector.len()).max()?,
        vectors
            .iter()
            .flat_map(|vector| vector.iter())
            .map(Poly::len)
            .max()?
            + degree,
    );
    let row = |vector: &[Poly], shift: usize| {
        let mut words: Vec<u32> = vector
            .iter()
            .flat_map(|entry| entry.shifted(shift).padded(len))
            .collect();
        words.resize(count * len * field.width(), 0);
        words
    };
    let rows = vectors
        .iter()
        .flat_map(|vector| (0..=degree).flat_map(|shift| row(vector, shift)))
        .collect();
    let (kernel, _) =
        Matrix::new(field, vectors.len() * (degree + 1), count * len, rows).left_kernel();
    (kernel.rows() > 0).then(|| {
        kernel
            .row(0)
            .chunks((degree + 1) * field.width())
            .map(|words| Poly::new(field, words))
            .collect()
    })
}
