//! What is known of the trace modulo a small prime.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Frobenius fixes a subgroup of order ℓ.
    Elkies,
    /// It fixes none.
    Atkin,
    /// The modular equation does not tell the subgroups apart.
    Degenerate,
}

/// The trace is one of `traces` modulo `l`. If there are several, they come in opposite pairs.
#[derive(Clone, Debug)]
pub struct Residues {
    pub l: u32,
    pub kind: Kind,
    pub traces: Vec<u32>,
}

impl Residues {
    pub fn new(l: u32, kind: Kind, traces: impl IntoIterator<Item = u32>) -> Self {
        let traces = traces.into_iter().collect();
        Self { l, kind, traces }
    }

    /// The t with λ² − tλ + q = 0.
    pub fn of_eigenvalue(l: u32, eigenvalue: u32, q: &BigUint) -> Self {
        let product = (eigenvalue * eigenvalue + modulo(q, l)) % l;
        Self::new(
            l,
            Kind::Elkies,
            (0..l).filter(|t| t * eigenvalue % l == product),
        )
    }

    /// The bits that it takes to name a residue.
    pub fn modulus_bits(&self) -> f64 {
        f64::from(self.l).log2()
    }

    /// The bits that it takes to name one of `traces`.
    pub fn choice_bits(&self) -> f64 {
        (self.traces.len() as f64).log2()
    }
}

pub fn modulo(n: &BigUint, l: u32) -> u32 {
    u32::try_from(n % l).expect("it is below ℓ")
}

pub fn read(known: &Mutex<Vec<Residues>>) -> Vec<Residues> {
    known.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

pub fn record(known: &Mutex<Vec<Residues>>, residues: &Residues) {
    let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
    known.push(residues.clone());
}

/// For the way from one worker to another.
pub fn to_words(all: &[Residues]) -> Vec<u32> {
    let mut words = Vec::new();
    for Residues { l, kind, traces } in all {
        words.extend([*l, *kind as u32, traces.len() as u32]);
        words.extend(traces);
    }
    words
}

pub fn from_words(mut words: &[u32]) -> Vec<Residues> {
    let mut all = Vec::new();
    while let [l, kind, count, rest @ ..] = words {
        let (traces, later) = rest.split_at(*count as usize);
        let kind = [Kind::Elkies, Kind::Atkin, Kind::Degenerate][*kind as usize];
        all.push(Residues::new(*l, kind, traces.to_vec()));
        words = later;
    }
    all
}
