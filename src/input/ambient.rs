//! The space that an equation lives in, from its variables and their degrees.

use super::span::excerpt;
use crate::algebra::exact::ExactPolynomial;
use crate::error::{Error, Result};
use crate::variety::Ambient;

/// A space, and the places of its coordinates among the typed variables. Any other variable is put equal to 1.
pub struct Chart {
    pub ambient: Ambient,
    pub places: Vec<usize>,
    pub note: Option<String>,
}

/// `places` are the two or more variables that are coordinates, in order; `parameter` may be one of them.
pub fn chart(
    polynomial: &ExactPolynomial,
    names: &[String],
    places: &[usize],
    parameter: Option<usize>,
) -> Result<Chart> {
    let shape = Shape {
        polynomial,
        names,
        places,
    };
    let chart = |ambient, places| {
        Ok(Chart {
            ambient,
            places,
            note: None,
        })
    };
    let parameter = parameter.filter(|t| places.contains(t));
    let others: Vec<usize> = places
        .iter()
        .copied()
        .filter(|&i| Some(i) != parameter)
        .collect();
    if let [first, second] = *places {
        return chart(Ambient::AffinePlane, shape.plane(first, second));
    }
    if let (Some(t), &[first, second]) = (parameter, &others[..]) {
        return chart(
            Ambient::FunctionField,
            [shape.plane(first, second), vec![t]].concat(),
        );
    }
    if shape.is_homogeneous(|i| places.contains(&i).into()) {
        return chart(Ambient::Projective, places.to_vec());
    }
    if let Some(t) = parameter.filter(|_| shape.is_homogeneous(|i| others.contains(&i).into())) {
        let t = &names[t];
        return Err(Error::geometry(format!(
            "This is a family with parameter {t}. Choose a fibre: give a value 'at' to put for {t}."
        )));
    }
    shape
        .weighted_plane()
        .or_else(|| shape.lauder_surface())
        .ok_or_else(|| shape.inhomogeneous())
}

struct Shape<'a> {
    polynomial: &'a ExactPolynomial,
    names: &'a [String],
    places: &'a [usize],
}

impl Shape<'_> {
    fn is_named(&self, place: usize, name: &str) -> bool {
        self.names[place].eq_ignore_ascii_case(name)
    }

    /// The x-like variable and then the y-like one.
    fn plane(&self, first: usize, second: usize) -> Vec<usize> {
        let swap =
            !self.is_named(first, "x") && (self.is_named(first, "y") || self.is_named(second, "t"));
        if swap {
            vec![second, first]
        } else {
            vec![first, second]
        }
    }

    fn is_homogeneous(&self, weight: impl Fn(usize) -> u32) -> bool {
        let mut degrees = self.polynomial.terms.keys().map(|e| {
            e.iter()
                .enumerate()
                .map(|(i, e)| e * weight(i))
                .sum::<u32>()
        });
        let first = degrees.next();
        degrees.all(|degree| Some(degree) == first)
    }

    fn xyz(&self) -> Option<[usize; 3]> {
        let [x, y, z] = *self.places else { return None };
        (self.is_named(x, "x") && self.is_named(y, "y") && self.is_named(z, "z"))
            .then_some([x, y, z])
    }

    /// A cover of the line such as y² + h(x, z)y = f(x, z), where y has a weight above 1.
    fn weighted_plane(&self) -> Option<Chart> {
        let [x, y, z] = self.xyz()?;
        [(y, z), (z, y)].into_iter().find_map(|(heavy, unit)| {
            let sheets = self.polynomial.degree_in(heavy);
            let mut terms = self.polynomial.terms.keys();
            let weight = terms.clone().find(|e| e[heavy] == 0).map(|e| (e[x] + e[unit]) / sheets)?;
            let is_cover = sheets > 1 && weight > 1 && terms.any(|e| e[heavy] == sheets && e[x] + e[unit] == 0);
            (is_cover && self.is_homogeneous(|i| if i == heavy { weight } else { self.places.contains(&i).into() })).then(|| {
                let (heavy_name, unit_name) = (&self.names[heavy], &self.names[unit]);
                let note = format!("The equation is homogeneous when {heavy_name} has weight {weight}; {unit_name} is put equal to 1.");
                Chart { ambient: Ambient::AffinePlane, places: vec![x, heavy], note: Some(note) }
            })
        })
    }

    /// z² = x³ + a(y)x + b(y).
    fn lauder_surface(&self) -> Option<Chart> {
        let [x, y, z] = self.xyz()?;
        let is_square = |e: &Vec<u32>| (e[x], e[y], e[z]) == (0, 0, 2);
        let fits = self.polynomial.degree_in(x) == 3
            && self
                .polynomial
                .terms
                .keys()
                .all(|e| e[z] == 0 || is_square(e));
        fits.then(|| Chart {
            ambient: Ambient::FunctionField,
            places: vec![x, z, y],
            note: Some(format!(
                "The equation is read as a curve over F_q({}).",
                self.names[y]
            )),
        })
    }

    fn inhomogeneous(&self) -> Error {
        let names: Vec<String> = self
            .places
            .iter()
            .map(|&i| excerpt(&self.names[i]))
            .collect();
        let hint = if names.iter().any(|name| name == "a" || name == "α") {
            "If one is the generator of an extension field, give its degree n or a modulus; put numbers for other constants."
        } else {
            "Put numbers for any constants, or make every term the same degree."
        };
        Error::geometry(format!(
            "The equation has {} variables ({}) and is not homogeneous, so it is neither a plane curve nor a projective hypersurface. {hint}",
            names.len(),
            names.join(", ")
        ))
    }
}
