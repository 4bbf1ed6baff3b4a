//! The form.

mod controls;
mod echo;
mod options;

use controls::{equation_box, file_box, precision_box, prime_box, text_box};
use yew::prelude::*;
use zetascope::Error;

use crate::app::{Action, App};
use crate::experiment::{Phase, design};
use crate::form::{Field, Mode};

/// With the words that a narrow screen leaves out.
const MODES: [(Mode, &str, &str); 5] = [
    (Mode::Single, "", "One variety"),
    (Mode::Primes, "Over ", "primes"),
    (Mode::Family, "Over a ", "family"),
    (Mode::Ranks, "", "Ranks"),
    (Mode::Batch, "", "Batch"),
];

pub fn part(app: &App) -> Html {
    let (mode, fault) = (app.form.mode, fault(app));
    let equation = || equation_box(app, fault.and_then(|fault| fault.span));
    let fields = match mode {
        Mode::Single => {
            let fibre = app
                .form
                .mentions_parameter()
                .then(|| text_box(app, Field::At, "Fibre at t", "none"));
            [equation()]
                .into_iter()
                .chain(fibre)
                .chain([prime_box(app, "Field", "7 or 7^2"), precision_box(app)])
                .collect()
        }
        Mode::Primes => vec![
            equation(),
            text_box(app, Field::Bound, "Primes below", design::DEFAULT_BOUND),
        ],
        Mode::Family => vec![equation(), prime_box(app, "Field", "7 or 7^2")],
        Mode::Ranks => vec![
            prime_box(app, "Field", design::DEFAULT_RANKS_FIELD),
            text_box(app, Field::Degrees, "Degrees", design::DEFAULT_DEGREES),
            text_box(app, Field::Count, "Curves of each", design::DEFAULT_COUNT),
            text_box(app, Field::Seed, "Seed", design::DEFAULT_SEED),
        ],
        Mode::Batch => vec![
            file_box(app),
            text_box(app, Field::Prime, "Field, where a row has none", "7 or 7^2"),
        ],
    };
    let submit = app.act.reform(|event: SubmitEvent| {
        event.prevent_default();
        Action::Submit
    });
    html! {
        <>
            <nav class="modes" aria-label="What to compute">
                for (target, lead, name) in MODES {
                    <button type="button" aria-current={(target == mode).to_string()} aria-label={format!("{lead}{name}")}
                        onclick={(target != mode).then(|| app.act.reform(move |_| Action::Switch(target)))}>
                        <span class="lead">{ lead }</span><span class="name">{ name }</span>
                    </button>
                }
            </nav>
            <form class="ask" onsubmit={submit} autocomplete="off">
                <div class="main-fields">
                    { fields.into_iter().collect::<Html>() }
                    <button type="submit" class="primary">{ if mode == Mode::Single { "Compute" } else { "Run" } }</button>
                </div>
                <div>{ options::part(app) }</div>
                { echo::part(app, fault) }
            </form>
        </>
    }
}

/// What is wrong with the form as it stands now.
fn fault(app: &App) -> Option<&Error> {
    let experiment = app
        .laboratory
        .experiment(app.form.mode)
        .filter(|experiment| experiment.form == app.form);
    match (experiment.map(|experiment| &experiment.phase), &app.outcome) {
        (Some(Phase::Refused(error)), _) => Some(error),
        (_, Some(Err((request, error)))) if *request == app.form.request => Some(error),
        _ if app.edited && app.reading.0 == app.form.request => app.reading.1.fault.as_ref(),
        _ => None,
    }
}
