//! What a text says about where its values live, before anything is checked.

use super::formula::Formula;
use super::limits;
use super::span::Span;
use crate::error::Result;

/// What one piece of text says about the field.
#[derive(Clone, Debug, Default)]
pub struct Mention {
    /// The number of elements, or of those of the field that it extends.
    pub size: Option<Formula>,
    pub size_is: Size,
    /// The degree over the field of `size`.
    pub degree: Option<Formula>,
    pub modulus: Modulus,
    /// The generator's name.
    pub generator: Option<String>,
    /// The t of F_q(t).
    pub parameter: Option<String>,
    pub span: Span,
}

/// What a size must be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Size {
    #[default]
    PrimePower,
    /// That of Z/mZ, which is a field for a prime only.
    Residues,
    /// That of the field of a modulus's coefficients, which must be a prime field.
    BaseOfModulus,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Modulus {
    #[default]
    Default,
    /// A polynomial in one letter.
    Typed(Formula),
    /// One that another system chooses in its own way, as this phrase says.
    Foreign(&'static str),
}

impl Mention {
    pub fn of_size(size: Formula, size_is: Size) -> Self {
        Self {
            span: size.span,
            size: Some(size),
            size_is,
            ..Self::default()
        }
    }

    pub fn of_modulus(modulus: Formula) -> Self {
        Self {
            span: modulus.span,
            modulus: Modulus::Typed(modulus),
            ..Self::default()
        }
    }

    fn says_the_same(&self, other: &Self) -> bool {
        self.size == other.size
            && self.size_is == other.size_is
            && self.degree == other.degree
            && self.modulus == other.modulus
            && self.generator == other.generator
            && self.parameter == other.parameter
    }
}

/// An affine or projective space, as far as it was named.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Space {
    /// The space of a polynomial ring with this many variables.
    Ring(usize),
    /// Of this dimension.
    Affine(usize),
    /// With the weight of each coordinate.
    Projective(Vec<u32>),
}

impl Space {
    pub fn coordinates(&self) -> usize {
        match self {
            Self::Ring(count) | Self::Affine(count) => *count,
            Self::Projective(weights) => weights.len(),
        }
    }
}

/// The field and the ring that a value belongs to. It is empty for a number or a letter on its own.
#[derive(Clone, Debug, Default)]
pub struct Home {
    pub mentions: Vec<Mention>,
    /// The variables of its ring, where they have been named.
    pub variables: Vec<String>,
    pub space: Option<Space>,
    /// Whether the coordinates of `space` still lack names, and so are not among `variables`.
    pub is_unnamed: bool,
}

impl Home {
    pub fn of_field(mention: Mention) -> Self {
        Self {
            mentions: vec![mention],
            ..Self::default()
        }
    }

    /// The field alone.
    pub fn field(&self) -> Self {
        Self {
            mentions: self.mentions.clone(),
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.mentions.is_empty() && self.variables.is_empty() && self.space.is_none()
    }

    /// Whether it says how large the field is.
    pub fn has_size(&self) -> bool {
        self.mentions.iter().any(|mention| mention.size.is_some())
    }

    pub fn parameter(&self) -> Option<&str> {
        self.mentions
            .iter()
            .find_map(|mention| mention.parameter.as_deref())
    }

    /// Adds what `other` says.
    pub fn join(&mut self, other: &Self) -> Result<()> {
        for mention in &other.mentions {
            if self
                .mentions
                .iter()
                .any(|known| known.says_the_same(mention))
            {
                continue;
            }
            if self.mentions.len() == limits::FIELD_MENTIONS {
                let message = format!(
                    "The field is named in more ways than the limit of {}.",
                    limits::FIELD_MENTIONS
                );
                return Err(mention.span.limit(message));
            }
            self.mentions.push(mention.clone());
        }
        for variable in &other.variables {
            if !self.variables.contains(variable) {
                self.variables.push(variable.clone());
            }
        }
        let is_plainer = |space: &Space| matches!(space, Space::Ring(_));
        if self.space.as_ref().is_none_or(is_plainer) && other.space.is_some() {
            self.space.clone_from(&other.space);
        }
        Ok(())
    }
}
