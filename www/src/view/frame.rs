//! The head and the foot of the page.

use gloo::events::EventListener;
use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::button;
use super::share::QrButton;
use crate::offline;

const THEME_KEY: &str = "zetascope-theme";

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Of the page as it stands.
    pub address: AttrValue,
}

pub enum Toggle {
    Theme,
    Presentation(bool),
}

/// The title, and the switches that change how the whole page looks.
pub struct Masthead {
    /// "light" or "dark", once the visitor has chosen.
    theme: Option<String>,
    presenting: bool,
    _escape: EventListener,
}

impl Masthead {
    fn is_dark(&self) -> bool {
        let system = || {
            window()
                .match_media("(prefers-color-scheme: dark)")
                .ok()
                .flatten()
        };
        self.theme.as_ref().map_or_else(
            || system().is_some_and(|query| query.matches()),
            |theme| theme == "dark",
        )
    }
}

impl Component for Masthead {
    type Message = Toggle;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let scope = context.link().clone();
        let escape = EventListener::new(&document(), "keydown", move |event| {
            let closes_dialog = document()
                .query_selector("dialog[open]")
                .is_ok_and(|dialog| dialog.is_some());
            if event
                .dyn_ref::<KeyboardEvent>()
                .is_some_and(|event| event.key() == "Escape")
                && !closes_dialog
            {
                scope.send_message(Toggle::Presentation(false));
            }
        });
        let theme = storage().and_then(|storage| storage.get_item(THEME_KEY).ok().flatten());
        Self {
            theme: theme.filter(|theme| theme == "dark" || theme == "light"),
            presenting: false,
            _escape: escape,
        }
    }

    fn update(&mut self, _: &Context<Self>, toggle: Toggle) -> bool {
        match toggle {
            Toggle::Presentation(presenting) => self.presenting = presenting,
            Toggle::Theme => {
                let theme = if self.is_dark() { "light" } else { "dark" };
                // Without storage the choice lasts for this visit.
                let _ = storage().map(|storage| storage.set_item(THEME_KEY, theme));
                self.theme = Some(theme.to_owned());
            }
        }
        true
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let root = document_element();
        let _ = root
            .class_list()
            .toggle_with_force("presenting", self.presenting);
        let _ = self
            .theme
            .as_ref()
            .map(|theme| root.set_attribute("data-theme", theme));
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (toggle, presenting) = (context.link().callback(|toggle| toggle), self.presenting);
        html! {
            <header class="masthead">
                <h1><a href="#"><span class="mark" aria-hidden="true">{ "ζ" }</span>{ "Zetascope" }</a></h1>
                <p>{ "Frobenius matrices and zeta functions, as you type" }</p>
                <div class="tools">
                    { button("Gallery", Callback::from(|_| go_to_gallery())) }
                    <QrButton label="Share" address={context.props().address.clone()} />
                    <button type="button" class="present" aria-pressed={presenting.to_string()}
                        onclick={toggle.reform(move |_| Toggle::Presentation(!presenting))}>{ "Present" }</button>
                    <button type="button" class="theme" aria-label="Dark mode" title="Dark mode"
                        aria-pressed={self.is_dark().to_string()} onclick={toggle.reform(|_| Toggle::Theme)} />
                </div>
            </header>
        }
    }
}

/// The fragment is the request, so no link can point into the page.
fn go_to_gallery() {
    let find = |selector| document().query_selector(selector).ok().flatten();
    if let Some((gallery, first)) = find(".gallery").zip(find(".gallery a")) {
        let _ = first.unchecked_into::<HtmlElement>().focus();
        gallery.scroll_into_view();
    }
}

pub fn colophon() -> Html {
    html! {
        <footer>
            { concat!("Zetascope ", env!("CARGO_PKG_VERSION"), ". ") }
            { "Everything is computed on this device, and nothing that you type leaves it. " }
            if !offline::is_local_file() {
                <a href="zetascope.html" download="zetascope.html">{ "Keep the page as one file" }</a>{ "." }
            }
        </footer>
    }
}
