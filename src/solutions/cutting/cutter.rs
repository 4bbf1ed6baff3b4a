//! Applies rules to a locus until only pieces are left.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use crate::algebra::multivariate::{Bounded, Effort, Exhausted, Multivariate};
use crate::error::Result;
use crate::solutions::class::{Class, Estimate, Reason};
use crate::solutions::locus::{Fingerprint, Locus, Space};
use crate::variety::Equation;

/// Cuts within cuts go no deeper.
const DEEPEST: usize = 100;
/// The share of the remaining effort that a rule gets if it may lead nowhere.
const ATTEMPT_SHARE: f64 = 0.5;
/// The rules that do not apply to a locus take about this many operations on each of its terms.
const OPERATIONS_PER_TERM: usize = 6;

pub const TOO_HARD: &str = "cutting the set into pieces would take too long";
const NO_METHOD: &str =
    "a piece of it, of dimension 2 or more, is of no kind that the methods can do";

/// The class of a locus, if the rule applies to it.
pub type Cut = Bounded<Option<Class>>;

pub struct Rule {
    pub cut: fn(&Cutter, &Locus) -> Cut,
    pub reason: Option<&'static Reason>,
    /// Whether its result is kept only if every piece of it can be solved.
    pub is_attempt: bool,
}

/// The rules for each kind of locus, in the order in which they are tried.
pub struct Rules {
    pub affine: &'static [Rule],
    /// Those for a projective locus as a whole.
    pub projective: &'static [Rule],
    /// Those that take it apart into affine charts.
    pub charts: &'static [Rule],
}

pub struct Cutter<'a> {
    pub effort: Effort,
    /// The longest that a method may take on one piece.
    pub piece_seconds: f64,
    /// What the engine would do with a plane curve or a projective hypersurface.
    pub estimate: &'a dyn Fn(&Equation) -> Result<Estimate>,
    rules: &'static Rules,
    /// A locus that comes again gets the same pieces, so that they can cancel. `None` while it is being cut.
    known: RefCell<HashMap<Fingerprint, Option<Class>>>,
    depth: Cell<usize>,
}

impl<'a> Cutter<'a> {
    pub fn new(
        rules: &'static Rules,
        effort: Effort,
        piece_seconds: f64,
        estimate: &'a dyn Fn(&Equation) -> Result<Estimate>,
    ) -> Self {
        Self {
            effort,
            piece_seconds,
            estimate,
            rules,
            known: RefCell::default(),
            depth: Cell::new(0),
        }
    }

    /// Makes `class` the answer for `locus`.
    pub fn assume(&self, locus: &Locus, class: Class) {
        self.known
            .borrow_mut()
            .insert(locus.fingerprint(), Some(class));
    }

    /// The class of any locus. What no rule can cut is left as an open piece.
    pub fn cut(&self, locus: &Locus) -> Class {
        if locus.is_plainly_empty() || locus.equations().is_empty() {
            return Class::uncut(locus, NO_METHOD);
        }
        if let Some(known) = self.known.borrow().get(&locus.fingerprint()) {
            return known
                .clone()
                .unwrap_or_else(|| Class::uncut(locus, NO_METHOD));
        }
        self.known.borrow_mut().insert(locus.fingerprint(), None);
        let outcome = match locus.space {
            Space::Affine => self.first_rule(&[self.rules.affine], locus),
            Space::Projective => {
                self.first_rule(&[self.rules.projective, self.rules.charts], locus)
            }
        };
        let class = outcome.unwrap_or_else(|obstacle| Class::uncut(locus, &obstacle));
        self.assume(locus, class.clone());
        class
    }

    /// The class of a projective locus by the rules that see it as a whole.
    pub fn cut_whole(&self, locus: &Locus) -> Option<Class> {
        let known = self.known.borrow().get(&locus.fingerprint()).cloned();
        known.unwrap_or_else(|| self.first_rule(&[self.rules.projective], locus).ok())
    }

    /// The part of a locus on which `nonzero` does not vanish.
    pub fn cut_avoiding(&self, locus: &Locus, nonzero: &Multivariate) -> Class {
        self.cut(locus) - self.cut(&locus.and(&[nonzero]))
    }

    /// The result of the first rule that gives one, or else why there is none.
    fn first_rule(&self, lists: &[&[Rule]], locus: &Locus) -> std::result::Result<Class, String> {
        let overhead = OPERATIONS_PER_TERM * (locus.size() + locus.variables().pow(2));
        if self.depth.get() == DEEPEST
            || self.effort.spend_on_terms(locus.ring(), overhead).is_err()
        {
            return Err(TOO_HARD.to_owned());
        }
        let mut obstacle = NO_METHOD.to_owned();
        for rule in lists.iter().copied().flatten() {
            self.depth.set(self.depth.get() + 1);
            let share = if rule.is_attempt { ATTEMPT_SHARE } else { 1.0 };
            let outcome = self.effort.with_share(share, || (rule.cut)(self, locus));
            self.depth.set(self.depth.get() - 1);
            match outcome {
                Ok(None) => {}
                Ok(Some(class)) => match class.obstacle().filter(|_| rule.is_attempt) {
                    Some(cause) if obstacle == NO_METHOD => cause.clone_into(&mut obstacle),
                    Some(_) => {}
                    None => return Ok(rule.reason.into_iter().fold(class, Class::because)),
                },
                Err(Exhausted) => TOO_HARD.clone_into(&mut obstacle),
            }
        }
        Err(obstacle)
    }
}
