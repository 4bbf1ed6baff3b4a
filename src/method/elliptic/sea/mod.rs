//! Genus 1 in large characteristic: the algorithm of Schoof, Elkies and Atkin, in time about log⁴ q.
//!
//! For a small prime ℓ, Frobenius permutes the ℓ + 1 subgroups of order ℓ, which are the roots of a modular equation.
//! If it fixes one, its eigenvalue there gives the trace t modulo ℓ (Elkies). If not, the order of the permutation
//! leaves a few residues (Atkin). When few enough candidates remain, baby steps and giant steps find t among them.

mod atkin;
mod bounds;
mod eigenvalue;
mod estimate;
mod eta_powers;
mod isogeny;
mod matching;
mod modular_equation;
mod residues;
mod steps;

use std::sync::Mutex;

use eta_powers::EtaPowers;
use matching::Search;
use modular_equation::{ModularEquation, Specialisation};
use residues::{Kind, Residues};

use super::model;
use super::trace::{self, Witnesses};
use crate::algebra::{Poly, QuotientRing};
use crate::arith::Element;
use crate::error::Result;
use crate::method::shared::{Job, Offer, Outcome, Plan, declined};
use crate::observer::Observer;
use crate::variety::elliptic::Weierstrass;

/// The primes are dealt out to this many tasks, so that each has small ones and large ones.
const TASKS: usize = 8;

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let curve = model::short_weierstrass(job)?;
    if curve.ring.is_zero(&curve.a4) || curve.ring.is_zero(&curve.a6) {
        return Err("its modular equations are singular at j = 0 and j = 1728".into());
    }
    let primes = bounds::first_primes(job.field)?;
    let cost = estimate::cost(job.field, &primes);
    let plan = Plan::without_matrix(cost, move |observer| {
        l_polynomial(&curve, &primes, observer)
    });
    Ok(plan.in_parts(TASKS))
}

fn l_polynomial(curve: &Weierstrass, primes: &[u32], observer: &mut Observer) -> Result<Outcome> {
    let field = curve.ring.field();
    observer.show(model::step(curve));

    observer.stage(steps::PRIMES);
    let mut known = shared_round(curve, primes, &mut observer.during(estimate::PRIMES))?;
    let mut last_prime = primes[primes.len() - 1];
    while !bounds::suffice(field, &known) {
        let more = bounds::further_primes(field, &known, last_prime);
        let Some(&last) = more.last() else { break };
        let all = Mutex::new(known);
        round(
            curve,
            &more,
            &all,
            &mut observer.during(estimate::FURTHER_PRIMES),
        )?;
        known = residues::read(&all);
        last_prime = last;
    }

    observer.stage(steps::MATCHING);
    let search = Search::new(field, &known);
    if search.bits() > bounds::LARGEST_SEARCH_BITS {
        return Err(declined("the primes below p leave too many candidates"));
    }
    observer.show(steps::search(&search));
    let mut witnesses = Witnesses::new(curve);
    let candidates = search.matches(&mut witnesses, &mut observer.during(estimate::MATCHING))?;

    observer.stage(trace::CHECKING);
    let trace = witnesses.single_out(candidates)?;
    observer.show(trace::step(field, &trace));
    Ok(trace::outcome(field, trace))
}

/// A round on all the workers. Those that share memory stop together.
fn shared_round(
    curve: &Weierstrass,
    primes: &[u32],
    observer: &mut Observer,
) -> Result<Vec<Residues>> {
    let known = Mutex::new(Vec::new());
    let words = observer.share_out(TASKS, &|tasks, observer| {
        let dealt = primes.iter().zip((0..TASKS).cycle());
        let own: Vec<u32> = dealt
            .filter_map(|(&l, task)| tasks.contains(&task).then_some(l))
            .collect();
        Ok(residues::to_words(&round(curve, &own, &known, observer)?))
    })?;
    Ok(residues::from_words(&words))
}

/// The residues for these rising primes, which also join `known`, until those suffice.
fn round(
    curve: &Weierstrass,
    primes: &[u32],
    known: &Mutex<Vec<Residues>>,
    observer: &mut Observer,
) -> Result<Vec<Residues>> {
    let field = curve.ring.field();
    let eta_powers = EtaPowers::new(curve.ring.base(), primes);
    let specialisation = Specialisation::new(curve, primes.last().copied().unwrap_or(0));
    let mut found = Vec::new();
    for (done, &l) in primes.iter().enumerate() {
        if bounds::suffice(field, &residues::read(known)) {
            break;
        }
        let residues = match l {
            2 | 3 => by_division_polynomial(curve, l)?,
            _ => by_modular_equation(curve, &specialisation.equation(l, &eta_powers))?,
        };
        residues::record(known, &residues);
        observer.show(steps::prime(field, &residues, &residues::read(known)));
        observer.done_at_power(done + 1, primes.len(), estimate::GROWTH);
        found.push(residues);
    }
    Ok(found)
}

/// For ℓ ≥ 5.
fn by_modular_equation(curve: &Weierstrass, equation: &ModularEquation) -> Result<Residues> {
    trace_modulo(curve, equation.l, &equation.polynomial, |root| {
        isogeny::kernel_polynomial(curve, equation, root)
    })
}

/// For ℓ = 2 or 3, where the points of a subgroup share one x.
fn by_division_polynomial(curve: &Weierstrass, l: u32) -> Result<Residues> {
    let ring = &curve.ring;
    trace_modulo(curve, l, &eigenvalue::small_torsion(curve, l), |x| {
        Poly::from_coefficients(ring, [ring.neg(x), ring.one()])
    })
}

/// The roots of `subgroups` stand for the subgroups of order ℓ, and `kernel` gives the x of a subgroup's points.
fn trace_modulo(
    curve: &Weierstrass,
    l: u32,
    subgroups: &Poly,
    kernel: impl Fn(&Element) -> Poly,
) -> Result<Residues> {
    let q = curve.ring.field().order();
    if !subgroups.is_squarefree() {
        return Ok(Residues::new(l, Kind::Degenerate, 0..l));
    }
    let algebra = QuotientRing::new(subgroups);
    let frobenius = algebra.power_of_x(&q);
    match atkin::fixed_subgroup(subgroups, &frobenius) {
        Some(root) => {
            let eigenvalue = eigenvalue::on_subgroup(curve, l, &kernel(&root))?;
            Ok(Residues::of_eigenvalue(l, eigenvalue, &q))
        }
        None => Ok(atkin::residues(l, &algebra, &frobenius)),
    }
}
