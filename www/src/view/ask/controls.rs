//! The boxes of the form.

use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::app::{Action, App};
use crate::form::Field;
use crate::view::relay;
use crate::{link, primes};

/// The text box lies over a copy of its text, which gives it its height and carries the underline of `span`.
pub fn equation_box(app: &App, span: Option<[usize; 2]>) -> Html {
    let equation = &app.form.request.equation;
    let [start, end] = span.unwrap_or_default();
    let part = |from: usize, to: usize| equation.chars().take(to).skip(from).collect::<String>();
    let faulty = Some(part(start, end)).filter(|text| !text.is_empty());
    let input = app.act.reform(|event: InputEvent| {
        Action::Type(
            Field::Equation,
            event.target_unchecked_into::<HtmlTextAreaElement>().value(),
        )
    });
    let enter = relay(&app.act, |event: KeyboardEvent| {
        (event.key() == "Enter" && !event.shift_key() && !event.is_composing()).then(|| {
            event.prevent_default();
            Action::Submit
        })
    });
    let control = html! {
        <div class="control"><div class="layers">
            <div class="underlay" aria-hidden="true">
                { part(0, start) }
                if span.is_some() {
                    <mark class={classes!(faulty.is_none().then_some("gap"))}>{ faulty.unwrap_or_default() }</mark>
                }
                { part(end.max(start), usize::MAX) + " " }
            </div>
            <textarea id="equation" rows="1" spellcheck="false" autocapitalize="off" enterkeyhint="go"
                placeholder="y^2 = x^5 - 2x + 3" aria-describedby="echo" aria-invalid={span.is_some().to_string()}
                value={equation.clone()} oninput={input} onkeydown={enter} />
        </div></div>
    };
    labelled("equation", "Equation", control)
}

pub fn file_box(app: &App) -> Html {
    let open = relay(&app.act, |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let file = input.files()?.get(0);
        // So that the same file can be chosen again after it has changed.
        input.set_value("");
        file.map(Action::Open)
    });
    let name = app.laboratory.file.as_ref().map(web_sys::File::name);
    let control = html! {
        <div class={classes!("control", "chooser", name.is_none().then_some("empty"))}>
            <span>{ name.as_deref().unwrap_or("Choose a file, or drop it here") }</span>
            <input id="file" type="file" onchange={open} />
        </div>
    };
    labelled("file", "Batch file", control)
}

pub fn text_box(app: &App, field: Field, label: &'static str, placeholder: &'static str) -> Html {
    labelled(
        link::key(field),
        label,
        html! { <div class="control">{ input(app, field, placeholder) }</div> },
    )
}

pub fn prime_box(app: &App, label: &'static str, placeholder: &'static str) -> Html {
    let field = app.form.request.p.clone();
    let step = Callback::from(move |upwards| primes::step(&field, upwards));
    labelled(
        "p",
        label,
        stepper(
            app,
            Field::Prime,
            placeholder,
            ["Previous prime", "Next prime"],
            step,
        ),
    )
}

/// A blank precision steps from that of the answer on show.
pub fn precision_box(app: &App) -> Html {
    let shown = app
        .outcome
        .as_ref()
        .and_then(|outcome| Some(outcome.as_ref().ok()?.matrix.as_ref()?.precision));
    let digits = app
        .form
        .request
        .precision
        .trim()
        .parse()
        .ok()
        .or(shown)
        .unwrap_or(0);
    let step = Callback::from(move |upwards: bool| {
        let stepped = if upwards {
            digits.checked_add(1)
        } else {
            digits.checked_sub(1)
        };
        stepped
            .filter(|digits| *digits > 0)
            .map(|digits| digits.to_string())
    });
    labelled(
        "precision",
        "Precision",
        stepper(
            app,
            Field::Precision,
            "auto",
            ["Fewer digits", "More digits"],
            step,
        ),
    )
}

fn labelled(id: &'static str, label: &'static str, control: Html) -> Html {
    html! { <div key={id} class={classes!("field", format!("for-{id}"))}><label for={id}>{ label }</label>{ control }</div> }
}

fn input(app: &App, field: Field, placeholder: &'static str) -> Html {
    let oninput = app.act.reform(move |event: InputEvent| {
        Action::Type(
            field,
            event.target_unchecked_into::<HtmlInputElement>().value(),
        )
    });
    let value = app.form.clone().field(field).clone();
    html! { <input id={link::key(field)} type="text" spellcheck="false" autocapitalize="off" {placeholder} {value} {oninput} /> }
}

/// A text box whose buttons and arrow keys replace its text by `step(upwards)`.
fn stepper(
    app: &App,
    field: Field,
    placeholder: &'static str,
    [down, up]: [&'static str; 2],
    step: Callback<bool, Option<String>>,
) -> Html {
    let step = relay(&app.act, move |upwards| {
        step.emit(upwards).map(|text| Action::Choose(field, text))
    });
    let arrows = relay(&step, |event: KeyboardEvent| {
        let upwards = event.key() == "ArrowUp";
        (upwards || event.key() == "ArrowDown").then(|| {
            event.prevent_default();
            upwards
        })
    });
    let button = |label: &'static str, upwards: bool, path: &'static str| {
        html! {
            <button type="button" aria-label={label} title={label} onclick={step.reform(move |_| upwards)}>
                <svg viewBox="0 0 12 12" aria-hidden="true"><path d={path} /></svg>
            </button>
        }
    };
    html! {
        <div class="control stepper" onkeydown={arrows}>
            { button(down, false, "M8 2L4 6L8 10") }
            { input(app, field, placeholder) }
            { button(up, true, "M4 2L8 6L4 10") }
        </div>
    }
}
