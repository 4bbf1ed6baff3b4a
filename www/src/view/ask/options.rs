//! The fields that are one click away.

use yew::prelude::*;

use super::controls::text_box;
use crate::app::{Action, App};
use crate::form::{Field, Mode};
use crate::typeset::prose;
use crate::view::abridge;

pub fn part(app: &App) -> Html {
    let request = &app.form.request;
    let is_single = app.form.mode == Mode::Single;
    let has_fibre_box = is_single && app.form.mentions_parameter();
    let fields = [
        ("", request.method.as_str()),
        ("n = ", &request.n),
        ("modulus ", &request.modulus),
        ("t = ", if has_fibre_box { "" } else { &request.at }),
        (
            "precision ",
            if is_single { "" } else { &request.precision },
        ),
    ];
    let set: Vec<_> = fields
        .iter()
        .filter(|(_, value)| !value.trim().is_empty())
        .collect();
    // An experiment shows them only where a link or the single variety brought them along.
    if !is_single && set.is_empty() {
        return Html::default();
    }
    html! {
        <details class="options">
            <summary>
                { "Method and modulus" }
                for (name, value) in set {
                    <span class="tag">{ format!("{name}{}", abridge(value, 24)) }</span>
                }
            </summary>
            <div class="option-columns">
                <fieldset>
                    <legend>{ "Method" }</legend>
                    <div>{ methods(app) }</div>
                </fieldset>
                <div class="more-fields">
                    { text_box(app, Field::Degree, "Extension degree n", "from the field") }
                    { text_box(app, Field::Modulus, "Modulus of the generator a", "Conway polynomial") }
                    if !has_fibre_box {
                        { text_box(app, Field::At, "Fibre at t", "for a family") }
                    }
                    if !is_single {
                        { text_box(app, Field::Precision, "Precision", "auto") }
                    }
                </div>
            </div>
        </details>
    }
}

/// Those that apply come first.
fn methods(app: &App) -> Html {
    let chosen = Some(app.form.request.method.trim())
        .filter(|name| !name.is_empty())
        .unwrap_or("auto");
    let method = |name: &str, remark: &str, applies: bool| {
        let value = if name == "auto" {
            String::new()
        } else {
            name.to_owned()
        };
        html! {
            <label key={name} class={classes!("method", (!applies).then_some("inapplicable"))}>
                <input type="radio" name="method" value={name.to_owned()} checked={name == chosen}
                    onchange={app.act.reform(move |_| Action::Choose(Field::Method, value.clone()))} />
                <span class="name">{ name }</span>
                <span class="remark">{ prose(remark) }</span>
            </label>
        }
    };
    let listed = || {
        app.reading
            .1
            .meaning
            .iter()
            .flat_map(|meaning| &meaning.methods)
    };
    let applying = listed()
        .filter(|entry| entry.obstacle.is_none())
        .map(|entry| method(&entry.name, "Applies.", true));
    let others = listed().filter_map(|entry| {
        Some(method(
            &entry.name,
            &format!(
                "Does not apply: {}.",
                entry.obstacle.as_ref()?.trim_end_matches('.')
            ),
            false,
        ))
    });
    let auto = method(
        "auto",
        "The cheapest method that yields a Frobenius matrix.",
        true,
    );
    std::iter::once(auto)
        .chain(applying)
        .chain(others)
        .collect()
}
