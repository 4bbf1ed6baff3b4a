//! The head and the foot of the page.

use gloo::utils::{document_element, window};
use yew::prelude::*;

const THEME_KEY: &str = "zetascope-theme";

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

fn system_is_dark() -> bool {
    window().match_media("(prefers-color-scheme: dark)").ok().flatten().is_some_and(|query| query.matches())
}

#[component]
pub fn Masthead() -> Html {
    let chosen = use_state(|| storage().and_then(|storage| storage.get_item(THEME_KEY).ok().flatten()));
    use_effect_with((*chosen).clone(), |theme| {
        if let Some(theme) = theme {
            let _ = document_element().set_attribute("data-theme", theme);
        }
    });
    let dark = chosen.as_deref().map_or_else(system_is_dark, |theme| theme == "dark");
    let toggle = move |_| {
        let theme = if dark { "light" } else { "dark" };
        if let Some(storage) = storage() {
            // Without storage the choice lasts for this visit.
            let _ = storage.set_item(THEME_KEY, theme);
        }
        chosen.set(Some(theme.to_owned()));
    };
    html! {
        <header class="masthead">
            <h1><a href="#"><span class="mark" aria-hidden="true">{ "ζ" }</span>{ "Zetascope" }</a></h1>
            <p>{ "Frobenius matrices and zeta functions, computed as you type" }</p>
            <button type="button" class="theme" aria-label="Dark mode" title="Dark mode"
                aria-pressed={dark.to_string()} onclick={toggle}>
                <svg viewBox="-10 -10 20 20" aria-hidden="true">
                    <circle r="8" fill="none" stroke="currentColor" stroke-width="1.5" />
                    <path d="M0 -8A8 8 0 0 1 0 8Z" fill="currentColor" />
                </svg>
            </button>
        </header>
    }
}

pub fn colophon() -> Html {
    html! {
        <footer>
            { concat!("Zetascope ", env!("CARGO_PKG_VERSION"), ". ") }
            { "Everything is computed on this device, and nothing that you type leaves it." }
        </footer>
    }
}
