//! Taking an answer away.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;
use zetascope::Format;

use crate::form::Form;
use crate::job::Answer;
use crate::link;
use crate::view::share::{CopyButton, QrButton, copy};
use crate::view::widgets::{button, section};

/// JSON is the report itself.
const FORMATS: [(&str, Option<Format>); 5] = [
    ("LaTeX", Some(Format::Latex)),
    ("JSON", None),
    ("Sage", Some(Format::Sage)),
    ("Magma", Some(Format::Magma)),
    ("PARI", Some(Format::Pari)),
];

#[derive(Properties)]
pub struct Props {
    pub answer: Rc<Answer>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.answer, &other.answer)
    }
}

pub struct Export {
    name: &'static str,
    text: AttrValue,
    copied: bool,
}

pub struct TakeAway {
    shown: Option<Export>,
}

impl Component for TakeAway {
    type Message = Export;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self { shown: None }
    }

    fn update(&mut self, _: &Context<Self>, export: Export) -> bool {
        self.shown = Some(export);
        true
    }

    fn changed(&mut self, _: &Context<Self>, _: &Props) -> bool {
        self.shown = None;
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let answer = &context.props().answer;
        let address = AttrValue::from(link::address(&Form::single(answer.request.clone())));
        let export = |(name, format): (&'static str, Option<Format>)| {
            let answer = answer.clone();
            let scope = context.link().clone();
            let onclick = move |_| {
                let text: AttrValue = match format {
                    Some(format) => answer.report.export(format).into(),
                    None => answer.json.clone().into(),
                };
                let scope = scope.clone();
                spawn_local(async move {
                    let copied = copy(&text).await;
                    scope.send_message(Export { name, text, copied });
                });
            };
            button(name, onclick.into())
        };
        let body = html! {
            <>
                <div class="buttons">
                    <CopyButton label="Copy link" address={address.clone()} />
                    <QrButton label="QR code" {address} />
                    { button("Print", Callback::from(|_| drop(gloo::utils::window().print()))) }
                </div>
                <p class="buttons"><span class="caption">{ "Copy as" }</span>{ for FORMATS.map(export) }</p>
                <p class="caption" role="status">
                    { for self.shown.as_ref().map(|Export { name, copied, .. }| {
                        if *copied { format!("Copied as {name}:") } else { format!("Select this {name} and copy it:") }
                    }) }
                </p>
                if let Some(export) = &self.shown {
                    <pre class="export" tabindex="0">{ &export.text }</pre>
                }
            </>
        };
        let gloss =
            "The link is the computation. The code rebuilds the variety and states this answer.";
        section("take-away", "Take it away", gloss.into(), body)
    }
}
