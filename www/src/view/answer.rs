//! A finished job, in the order in which it is read.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::{counts, matrix, steps, zeta};
use crate::app::Action;
use crate::job::{Answer, Grid};
use crate::link;
use crate::typeset::prose;

#[derive(Properties)]
pub struct Props {
    pub answer: Rc<Answer>,
    pub act: Callback<Action>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.answer, &other.answer)
    }
}

#[component]
pub fn AnswerView(Props { answer, act }: &Props) -> Html {
    let report = &answer.report;
    let matrix = answer.matrix.clone().filter(|grid| grid.size() > 0);
    let replay = html! {
        <>
            <p class="method-line">{ "Method: " }<strong>{ &report.method }</strong>{ ". " }{ prose(&report.method_reason) }</p>
            <steps::Replay log={answer.log.clone()} />
        </>
    };
    html! {
        <article class="answer" aria-label="The answer">
            <div>{ zeta::part(report, act) }</div>
            <div>{ for matrix.map(|grid| matrix::part(grid, Some(report.p.clone().into()))) }</div>
            if let Some(grid) = Grid::of_cup_products(report) {
                <div>{ matrix::cup_products(grid, report.p.clone().into()) }</div>
            }
            <div>{ counts::part(report) }</div>
            <div>{ steps::part(&answer.steps, replay) }</div>
            <div class="take-away">
                <CopyButton label="Copy link" text={link::address(&answer.request)} />
            </div>
        </article>
    }
}

/// The report or the refusal as the engine wrote it.
pub fn report_json(json: &Rc<str>) -> Html {
    html! {
        <details class="report">
            <summary>{ "The report as JSON" }</summary>
            <CopyButton label="Copy JSON" text={json.clone()} />
            <pre id="report-json" tabindex="0">{ AttrValue::from(json.clone()) }</pre>
        </details>
    }
}

#[derive(PartialEq, Properties)]
struct CopyProps {
    label: &'static str,
    text: AttrValue,
}

#[component]
fn CopyButton(CopyProps { label, text }: &CopyProps) -> Html {
    let copied = use_state(|| false);
    let copy = {
        let (copied, text) = (copied.clone(), text.clone());
        move |_| {
            let (copied, text) = (copied.clone(), text.clone());
            spawn_local(async move {
                let window = gloo::utils::window();
                // There is no clipboard on a page served without TLS.
                if window.is_secure_context()
                    && JsFuture::from(window.navigator().clipboard().write_text(&text)).await.is_ok()
                {
                    copied.set(true);
                    Timeout::new(1500, move || copied.set(false)).forget();
                } else {
                    let _ = window.prompt_with_message_and_default("Copy this text:", &text);
                }
            });
        }
    };
    html! { <button type="button" aria-live="polite" onclick={copy}>{ if *copied { "Copied" } else { *label } }</button> }
}
