//! The request as the engine reads it, or its fault.

use js_sys::Array;
use web_sys::File;
use yew::prelude::*;
use zetascope::{Error, Preview, Report};

use crate::app::{Action, App};
use crate::form::{Field, Mode};
use crate::job::BROWSER_SLOWDOWN;
use crate::typeset::{self, math, prose};
use crate::view::{abridge, button, paragraph, relay};

/// A longer equation is set in smaller type.
const SHORT_EQUATION: usize = 90;
const SAMPLE_FILE: &str = "name,equation,p
Elliptic,y^2 + y = x^3 - x,101
Genus 2,y^2 = x^5 - x + 1,7^2
Klein,x^3y + y^3z + z^3x,29
Cubic surface,x^3 + y^3 + z^3 + w^3,7
";

pub fn part(app: &App, fault: Option<&Error>) -> Html {
    let (meaning, prompt) = if app.form.mode == Mode::Single {
        variety(app)
    } else {
        experiment(app)
    };
    html! {
        <div id="echo" class="echo">
            <div aria-live="polite">
                { meaning }
                { for prompt.map(|prompt| paragraph("estimate", prompt.into())) }
            </div>
            { for fault.map(|fault| refusal(fault, app)) }
        </div>
    }
}

/// The meaning, and a prompt if the job waits for Enter.
fn variety(app: &App) -> (Html, Option<String>) {
    let (request, reading) = &app.reading;
    let is_current = *request == app.form.request;
    match (&reading.meaning, &app.outcome) {
        (
            Some(Preview {
                equation,
                description,
                p,
                n,
                modulus,
                estimated_seconds,
                ..
            }),
            _,
        ) if is_current || app.edited => {
            let waits = is_current && app.edited && reading.fault.is_none();
            let time = typeset::duration(estimated_seconds * BROWSER_SLOWDOWN);
            let prompt = waits.then(|| format!("This takes about {time}. Press Enter to start."));
            (
                statement(
                    equation,
                    described(description, &typeset::field(p, *n), modulus),
                ),
                prompt,
            )
        }
        // Until a new link has been read, the echo is that of the answer below it.
        (_, Some(Ok(answer))) if !app.edited => {
            let Report {
                equation,
                description,
                p,
                n,
                modulus,
                ..
            } = &answer.report;
            (
                statement(
                    equation,
                    described(description, &typeset::field(p, *n), modulus),
                ),
                None,
            )
        }
        _ => Default::default(),
    }
}

fn described(description: &str, field: &str, modulus: &Option<String>) -> Html {
    let mut parts = match description.split_once("F_q(t)") {
        Some((before, after)) => vec![prose(before), math(&format!("{field}(t)")), prose(after)],
        None => vec![prose(description), " over ".into(), math(field)],
    };
    parts.extend(
        modulus
            .iter()
            .flat_map(|modulus| [", where ".into(), math(&format!("{modulus} = 0"))]),
    );
    parts.into_iter().collect()
}

fn experiment(app: &App) -> (Html, Option<String>) {
    let read = app
        .laboratory
        .experiment(app.form.mode)
        .filter(|experiment| experiment.form == app.form);
    let understood = read
        .and_then(|experiment| experiment.work.as_ref()?.equation())
        .filter(|text| !text.is_empty());
    let typed = app.form.request.equation.as_str();
    let is_plain = typed.len() < 2000
        && typed
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || " +-*/^=()_".contains(c));
    let equation = understood.unwrap_or(if is_plain { typed } else { "" });
    let meaning = match app.form.mode {
        Mode::Primes => statement(
            equation,
            "one equation over the integers, modulo each prime in turn".into(),
        ),
        Mode::Family => statement(
            equation,
            html! { <>{ "one fibre for each value of " }{ math("t") }{ " in the field" }</> },
        ),
        Mode::Ranks => statement(
            "y^2 = x^3 + a(t)x + b(t)",
            html! { <>{ "random elliptic curves over " }{ math("F_q(t)") }{ ", where " }{ math("b") }{ " has the given degree and " }{ math("a") }{ " at most half of it" }</> },
        ),
        _ => batch_guide(app),
    };
    (
        meaning,
        (app.edited && app.form.mode != Mode::Batch).then(|| "Press Enter to run.".to_owned()),
    )
}

fn batch_guide(app: &App) -> Html {
    let guide = "Many requests in one file: CSV with the columns “equation” and “p”, JSON Lines, or one equation on \
                 each line. Your other columns are carried along. The file stays on this device.";
    let sample = relay(&app.act, |_| {
        File::new_with_str_sequence(&Array::of1(&SAMPLE_FILE.into()), "sample.csv")
            .ok()
            .map(Action::Open)
    });
    html! {
        <>
            { paragraph("description", guide.into()) }
            if app.laboratory.file.is_none() {
                <pre class="sample" tabindex="0">{ SAMPLE_FILE }</pre>
                { button("Run this sample", sample) }
            }
        </>
    }
}

fn statement(equation: &str, description: Html) -> Html {
    html! {
        <>
            if !equation.is_empty() {
                <p class={classes!("typeset-equation", (equation.len() > SHORT_EQUATION).then_some("long"))}>{ math(equation) }</p>
            }
            { paragraph("description", description) }
        </>
    }
}

fn refusal(fault: &Error, app: &App) -> Html {
    let fix = fault.fix.clone().map(|fix| {
        let label = abridge(&fix, 70);
        let apply = app.act.reform(move |_| Action::Choose(Field::Equation, fix.clone()));
        html! { <button type="button" class="fix" onclick={apply}>{ "Use " }<code>{ label }</code></button> }
    });
    html! {
        <div class="fault" role="alert">
            <p>{ &fault.message }</p>
            { for fix }
            if fault.over_time_budget && app.form.mode == Mode::Single {
                { button("Run it anyway", app.act.reform(|_| Action::SubmitWithoutBudget)) }
            }
        </div>
    }
}
