//! The request as the engine reads it, or its fault.

use std::rc::Rc;

use yew::prelude::*;
use zetascope::{Error, Preview};

use crate::app::Action;
use crate::job::BROWSER_SLOWDOWN;
use crate::link::Field;
use crate::typeset::{self, math, prose};
use zetascope_worker::Reading;

/// A longer equation is set in smaller type.
const SHORT_EQUATION: usize = 90;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub reading: Rc<Reading>,
    pub fault: Option<Error>,
    pub awaits_enter: bool,
    pub act: Callback<Action>,
}

#[component]
pub fn Echo(Props { reading, fault, awaits_enter, act }: &Props) -> Html {
    html! {
        <div id="echo" class="echo">
            <div aria-live="polite">
                if let Some(meaning) = &reading.meaning {
                    { self::meaning(meaning) }
                    if *awaits_enter {
                        <p class="estimate">
                            { format!("This takes about {}. Press Enter to start.", typeset::duration(meaning.estimated_seconds * BROWSER_SLOWDOWN)) }
                        </p>
                    }
                }
            </div>
            if let Some(fault) = fault {
                { refusal(fault, act) }
            }
        </div>
    }
}

fn meaning(preview: &Preview) -> Html {
    html! {
        <>
            <p class={classes!("typeset-equation", (preview.equation.len() > SHORT_EQUATION).then_some("long"))}>
                { math(&preview.equation) }
            </p>
            <p class="description">
                { prose(&preview.description) }
                if !preview.description.contains("over F") {
                    { " over " }{ math(&typeset::field(&preview.p, preview.n)) }
                }
                if let Some(modulus) = &preview.modulus {
                    { ", where " }{ math(&format!("{modulus} = 0")) }
                }
            </p>
        </>
    }
}

fn refusal(fault: &Error, act: &Callback<Action>) -> Html {
    let fix = fault.fix.clone().map(|fix| {
        let label = super::abridge(&fix, 70);
        let apply = act.reform(move |_| Action::Choose(Field::Equation, fix.clone()));
        html! { <button type="button" class="fix" onclick={apply}>{ "Use " }<code>{ label }</code></button> }
    });
    html! {
        <div class="fault" role="alert">
            <p>{ &fault.message }</p>
            { for fix }
            if fault.over_time_budget {
                <button type="button" onclick={act.reform(|_| Action::SubmitWithoutBudget)}>{ "Run it anyway" }</button>
            }
        </div>
    }
}
