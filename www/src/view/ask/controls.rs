//! The boxes of the form.

use gloo::file::File;
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::action::Action;
use crate::form::Field;
use crate::link;
use crate::primes::Direction;
use crate::state::State;
use crate::view::widgets::relay;

/// The text box lies over a copy of its text, which gives it its height and carries the underline of `span`.
pub fn equation_box(state: &State, span: Option<[usize; 2]>) -> Html {
    let equation = &state.form.request.equation;
    let [start, end] = span.unwrap_or_default();
    let part = |from: usize, to: usize| equation.chars().take(to).skip(from).collect::<String>();
    let faulty = part(start, end);
    let after: String = equation.chars().skip(end.max(start)).collect();
    let input = state.act.reform(|event: InputEvent| {
        Action::Type(
            Field::Equation,
            event.target_unchecked_into::<HtmlTextAreaElement>().value(),
        )
    });
    let enter = relay(&state.act, |event: KeyboardEvent| {
        if event.key() != "Enter" || event.shift_key() || event.is_composing() {
            return None;
        }
        event.prevent_default();
        Some(Action::Submit)
    });
    let control = html! {
        <div class="control"><div class="layers">
            <div class="underlay" aria-hidden="true">
                { part(0, start) }
                if span.is_some() {
                    <mark class={classes!(faulty.is_empty().then_some("gap"))}>{ faulty }</mark>
                }
                { after + " " }
            </div>
            <textarea id="equation" rows="1" spellcheck="false" autocapitalize="off" enterkeyhint="go"
                placeholder="y^2 = x^5 - 2x + 3" aria-describedby="echo" aria-invalid={span.is_some().to_string()}
                value={equation.clone()} oninput={input} onkeydown={enter} />
        </div></div>
    };
    labelled("equation", "Equation", control)
}

pub fn file_box(state: &State) -> Html {
    let open = relay(&state.act, |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let file = input.files()?.get(0);
        // So that the same file can be chosen again after it has changed.
        input.set_value("");
        Some(Action::Open(file?.into()))
    });
    let name = state.laboratory.file.as_ref().map(File::name);
    let control = html! {
        <div class={classes!("control", "chooser", name.is_none().then_some("empty"))}>
            <span>{ name.as_deref().unwrap_or("Choose a file, or drop it here") }</span>
            <input id="file" type="file" onchange={open} />
        </div>
    };
    labelled("file", "Batch file", control)
}

pub fn text_box(
    state: &State,
    field: Field,
    label: &'static str,
    placeholder: &'static str,
) -> Html {
    labelled(
        link::key(field),
        label,
        html! { <div class="control">{ input(state, field, placeholder) }</div> },
    )
}

pub fn prime_box(state: &State, label: &'static str, placeholder: &'static str) -> Html {
    let step = state.act.reform(Action::StepPrime);
    let control = stepper(
        state,
        Field::Prime,
        placeholder,
        ["Previous prime", "Next prime"],
        step,
    );
    labelled("p", label, control)
}

pub fn precision_box(state: &State) -> Html {
    let step = state.act.reform(Action::StepPrecision);
    let control = stepper(
        state,
        Field::Precision,
        "auto",
        ["Fewer digits", "More digits"],
        step,
    );
    labelled("precision", "Precision", control)
}

fn labelled(id: &'static str, label: &'static str, control: Html) -> Html {
    html! { <div key={id} class={classes!("field", format!("for-{id}"))}><label for={id}>{ label }</label>{ control }</div> }
}

fn input(state: &State, field: Field, placeholder: &'static str) -> Html {
    let oninput = state.act.reform(move |event: InputEvent| {
        Action::Type(
            field,
            event.target_unchecked_into::<HtmlInputElement>().value(),
        )
    });
    let value = state.form.clone().field(field).clone();
    html! { <input id={link::key(field)} type="text" spellcheck="false" autocapitalize="off" {placeholder} {value} {oninput} /> }
}

/// A text box whose buttons and arrow keys call `step`.
fn stepper(
    state: &State,
    field: Field,
    placeholder: &'static str,
    [down, up]: [&'static str; 2],
    step: Callback<Direction>,
) -> Html {
    let arrows = relay(&step, |event: KeyboardEvent| {
        let direction = match event.key().as_str() {
            "ArrowUp" => Direction::Up,
            "ArrowDown" => Direction::Down,
            _ => return None,
        };
        event.prevent_default();
        Some(direction)
    });
    let button = |label: &'static str, direction: Direction, path: &'static str| {
        html! {
            <button type="button" aria-label={label} title={label} onclick={step.reform(move |_| direction)}>
                <svg viewBox="0 0 12 12" aria-hidden="true"><path d={path} /></svg>
            </button>
        }
    };
    html! {
        <div class="control stepper" onkeydown={arrows}>
            { button(down, Direction::Down, "M8 2L4 6L8 10") }
            { input(state, field, placeholder) }
            { button(up, Direction::Up, "M4 2L8 6L4 10") }
        </div>
    }
}
