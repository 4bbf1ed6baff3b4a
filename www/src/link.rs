//! The request as the fragment of the page's address.

use gloo::utils::{history, window};
use wasm_bindgen::JsValue;
use zetascope::Request;

/// A text field of the request.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Equation,
    Prime,
    Degree,
    Modulus,
    At,
    Precision,
    Method,
}

/// The keys of a link, which every later release must read.
const KEYS: [(&str, Field); 7] = [
    ("eq", Field::Equation),
    ("p", Field::Prime),
    ("n", Field::Degree),
    ("modulus", Field::Modulus),
    ("at", Field::At),
    ("precision", Field::Precision),
    ("method", Field::Method),
];

impl Field {
    pub fn of(self, request: &mut Request) -> &mut String {
        match self {
            Self::Equation => &mut request.equation,
            Self::Prime => &mut request.p,
            Self::Degree => &mut request.n,
            Self::Modulus => &mut request.modulus,
            Self::At => &mut request.at,
            Self::Precision => &mut request.precision,
            Self::Method => &mut request.method,
        }
    }
}

/// The fragment of `request`, with its `#`.
pub fn fragment(request: &Request) -> String {
    let mut request = request.clone();
    let pairs = KEYS.iter().filter_map(|&(key, field)| {
        let value = field.of(&mut request);
        (field == Field::Equation || !value.is_empty()).then(|| {
            // Chat and mail programs cut a link at a bracket or read a star as emphasis.
            let value = String::from(js_sys::encode_uri_component(value));
            format!("{key}={}", value.replace('(', "%28").replace(')', "%29").replace('*', "%2A"))
        })
    });
    format!("#{}", pairs.collect::<Vec<_>>().join("&"))
}

/// The request of a fragment. A `+` is a plus sign, and a malformed escape stands for itself.
pub fn parse(fragment: &str) -> Request {
    let mut request = Request::default();
    for (key, value) in fragment.trim_start_matches('#').split('&').filter_map(|pair| pair.split_once('=')) {
        if let Some((_, field)) = KEYS.iter().find(|(name, _)| *name == key) {
            *field.of(&mut request) = js_sys::decode_uri_component(value).map_or_else(|_| value.into(), String::from);
        }
    }
    request
}

/// The request in the address bar, if it has a fragment.
pub fn current() -> Option<Request> {
    window().location().hash().ok().filter(|hash| !hash.is_empty()).map(|hash| parse(&hash))
}

/// Puts `request` in the address bar, as a new entry of the history or `in_place` of the present one.
pub fn record(request: &Request, in_place: bool) {
    if current().as_ref() == Some(request) {
        return;
    }
    let write = if in_place { web_sys::History::replace_state_with_url } else { web_sys::History::push_state_with_url };
    // A browser may refuse a very long or very frequent entry; the computation goes on without it.
    let _ = write(&history(), &JsValue::NULL, "", Some(&fragment(request)));
}

/// The whole address that computes `request`.
pub fn address(request: &Request) -> String {
    let here = window().location().href().unwrap_or_default();
    format!("{}{}", here.split('#').next().unwrap_or_default(), fragment(request))
}
