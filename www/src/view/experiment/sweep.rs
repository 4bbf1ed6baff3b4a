//! What a sweep over primes or over a family has found.

use yew::prelude::*;
use zetascope::experiment::{Sample, Sweep};
use zetascope_worker::Finding;

use crate::experiment::work::Work;
use crate::form::{Form, Mode};
use crate::typeset::{prose, with_superscripts};
use crate::view::plot::traces;
use crate::view::widgets::{link_to, section};

/// The table and the file have the rest.
const MOST_LISTED: usize = 40;

pub fn part(work: &Work, sweep: &Sweep, values: &[String], mode: Mode) -> Html {
    // Along the axis stands a prime itself, and a fibre's number.
    let place = |task: usize| match mode {
        Mode::Primes => values[task].parse().unwrap_or(task) as f64,
        _ => task as f64,
    };
    let mut samples = Vec::new();
    for (task, result) in work.finished() {
        if let Ok(Finding::Sample(sample)) = result {
            samples.push((place(task), sample));
        }
    }
    // A set of solutions has no trace, and the table of results has its counts.
    if samples
        .iter()
        .any(|(_, sample)| sample.bad.is_none() && sample.trace.is_none())
    {
        return Html::default();
    }
    let in_prime_field = values
        .last()
        .is_some_and(|value| value.bytes().all(|byte| byte.is_ascii_digit()));
    let axis = match mode {
        Mode::Primes => "p",
        _ if in_prime_field => "t",
        _ => "t, by its place in the table",
    };
    let (bad, bad_title, supersingular_title) = match mode {
        Mode::Primes => ("bad", "Bad primes", "Supersingular primes"),
        _ => ("singular", "Singular fibres", "Supersingular fibres"),
    };
    let end = values.len().checked_sub(1).map_or(1.0, place).max(1.0);
    let body = html! {
        <>
            { traces::histogram(sweep, &samples, values.len()) }
            { traces::scatter(sweep, &samples, end, axis, bad) }
            <dl class="facts">
                { list(bad_title, "bad", sweep, &samples, |sample| sample.bad.is_some()) }
                { list(supersingular_title, "supersingular", sweep, &samples, |sample| sample.supersingular) }
            </dl>
        </>
    };
    let gloss = "The trace of Frobenius is how far the count strays from the expected one. For a curve over F_q it \
                 is normalised by dividing by √q.";
    section("findings", "Traces", prose(gloss), body)
}

fn list(
    title: &'static str,
    class: &'static str,
    sweep: &Sweep,
    samples: &[(f64, &Sample)],
    keep: fn(&Sample) -> bool,
) -> Html {
    let kept: Vec<&Sample> = samples
        .iter()
        .map(|(_, sample)| *sample)
        .filter(|sample| keep(sample))
        .collect();
    let link = |sample: &&Sample| {
        link_to(
            &Form::single(sweep.request(&sample.value)),
            with_superscripts(&sample.value).into(),
        )
    };
    let remark = match kept.len() {
        0 => "none".to_owned(),
        1..=MOST_LISTED => String::new(),
        count => format!("and {} more", count - MOST_LISTED),
    };
    html! {
        <>
            <dt>{ title }</dt>
            <dd class={classes!("chips", class)}>{ for kept.iter().take(MOST_LISTED).map(link) }<span class="caption">{ remark }</span></dd>
        </>
    }
}
