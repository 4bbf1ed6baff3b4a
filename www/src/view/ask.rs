//! The form.

use std::rc::Rc;

use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;
use zetascope::{Error, Request};

use super::{echo, relay};
use crate::app::Action;
use crate::link::Field;
use crate::{primes, typeset};
use zetascope_worker::Reading;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub form: Request,
    pub reading: Rc<Reading>,
    pub fault: Option<Error>,
    /// The precision of the answer on show, from which a blank precision steps.
    pub digits: Option<u32>,
    pub awaits_enter: bool,
    pub act: Callback<Action>,
}

#[component]
pub fn Ask(props: &Props) -> Html {
    let Props { form, act, .. } = props;
    let submit = act.reform(|event: SubmitEvent| {
        event.prevent_default();
        Action::Submit
    });
    let digits = form.precision.trim().parse().ok().or(props.digits).unwrap_or(0);
    let step_precision = Callback::from(move |up: bool| {
        let stepped = if up { digits.checked_add(1) } else { digits.checked_sub(1) };
        stepped.filter(|digits| *digits > 0).map(|digits| digits.to_string())
    });
    let field = form.p.clone();
    let step_prime = Callback::from(move |up| primes::step(&field, up));
    html! {
        <form class="ask" onsubmit={submit} autocomplete="off">
            <div class="main-fields">
                { equation_box(props) }
                <div class="field">
                    <label for="p">{ "Field" }</label>
                    { stepper(act, Field::Prime, ("p", &form.p, "7 or 7^2"), ["Previous prime", "Next prime"], step_prime) }
                </div>
                <div class="field">
                    <label for="precision">{ "Precision" }</label>
                    { stepper(act, Field::Precision, ("precision", &form.precision, "auto"), ["Fewer digits", "More digits"], step_precision) }
                </div>
                <button type="submit" class="primary">{ "Compute" }</button>
            </div>
            { options(props) }
            <echo::Echo reading={props.reading.clone()} fault={props.fault.clone()}
                awaits_enter={props.awaits_enter} act={act.clone()} />
        </form>
    }
}

/// The text box lies over a copy of its text, which gives it its height and carries the underline.
fn equation_box(Props { form, fault, act, .. }: &Props) -> Html {
    let span = fault.as_ref().and_then(|fault| fault.span);
    let [start, end] = span.unwrap_or_default();
    let part = |from: usize, to: usize| form.equation.chars().take(to).skip(from).collect::<String>();
    let faulty = Some(part(start, end)).filter(|text| !text.is_empty());
    let input = act.reform(|event: InputEvent| {
        Action::Type(Field::Equation, event.target_unchecked_into::<HtmlTextAreaElement>().value())
    });
    let enter = relay(act, |event: KeyboardEvent| {
        (event.key() == "Enter" && !event.shift_key() && !event.is_composing()).then(|| {
            event.prevent_default();
            Action::Submit
        })
    });
    html! {
        <div class="field equation">
            <label for="equation">{ "Equation" }</label>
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
                    value={form.equation.clone()} oninput={input} onkeydown={enter} />
            </div></div>
        </div>
    }
}

/// The id, the value and the placeholder of a text box.
type TextBox<'a> = (&'static str, &'a String, &'static str);

fn text_box(act: &Callback<Action>, field: Field, (id, value, placeholder): TextBox) -> Html {
    let input = act.reform(move |event: InputEvent| {
        Action::Type(field, event.target_unchecked_into::<HtmlInputElement>().value())
    });
    html! { <input {id} type="text" spellcheck="false" autocapitalize="off" {placeholder} value={value.clone()} oninput={input} /> }
}

/// A text box whose buttons and arrow keys replace its text by `step(upwards)`.
fn stepper(
    act: &Callback<Action>,
    field: Field,
    text: TextBox,
    [down, up]: [&'static str; 2],
    step: Callback<bool, Option<String>>,
) -> Html {
    let step = relay(act, move |upwards| step.emit(upwards).map(|text| Action::Choose(field, text)));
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
            { text_box(act, field, text) }
            { button(up, true, "M4 2L8 6L4 10") }
        </div>
    }
}

fn options(Props { form, reading, act, .. }: &Props) -> Html {
    let chosen = Some(form.method.trim()).filter(|name| !name.is_empty()).unwrap_or("auto");
    let method = |name: &str, remark: &str, applies: bool| {
        let value = if name == "auto" { String::new() } else { name.to_owned() };
        html! {
            <label key={name} class={classes!("method", (!applies).then_some("inapplicable"))}>
                <input type="radio" name="method" value={name.to_owned()} checked={name == chosen}
                    onchange={act.reform(move |_| Action::Choose(Field::Method, value.clone()))} />
                <span class="name">{ name }</span>
                <span class="remark">{ typeset::prose(remark) }</span>
            </label>
        }
    };
    let listed = reading.meaning.iter().flat_map(|meaning| &meaning.methods).filter(|entry| entry.name != "auto");
    let methods =
        std::iter::once(method("auto", "The cheapest method that yields a Frobenius matrix.", true)).chain(listed.map(
            |entry| method(&entry.name, entry.obstacle.as_deref().unwrap_or("Applies."), entry.obstacle.is_none()),
        ));
    let labelled = |label: &'static str, field, text: TextBox| {
        html! {
            <div class="field">
                <label for={text.0}>{ label }</label>
                <div class="control">{ text_box(act, field, text) }</div>
            </div>
        }
    };
    let set = [("", &form.method), ("n = ", &form.n), ("modulus ", &form.modulus), ("t = ", &form.at)];
    let set = set.iter().filter(|(_, value)| !value.trim().is_empty());
    html! {
        <details class="options">
            <summary>
                { "Method and modulus" }
                for (name, value) in set {
                    <span class="tag">{ format!("{name}{}", super::abridge(value, 24)) }</span>
                }
            </summary>
            <div class="option-columns">
                <fieldset>
                    <legend>{ "Method" }</legend>
                    <div>{ for methods }</div>
                </fieldset>
                <div class="more-fields">
                    { labelled("Extension degree n", Field::Degree, ("n", &form.n, "from the field")) }
                    { labelled("Modulus of the generator a", Field::Modulus, ("modulus", &form.modulus, "Conway polynomial")) }
                    { labelled("Fibre at t", Field::At, ("at", &form.at, "for a family")) }
                </div>
            </div>
        </details>
    }
}
