//! Saving text as a file.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlElement;

/// Long enough for the browser to have read the file.
const DOWNLOAD_LIFE_MS: u32 = 60_000;

/// Has the browser download `text`.
pub fn save(name: &str, media_type: &str, text: &str) {
    let address = ObjectUrl::from(Blob::new_with_options(text, Some(media_type)));
    if follow_download_link(&address, name).is_err() {
        let _ = window().alert_with_message("The browser could not make the file.");
    }
    Timeout::new(DOWNLOAD_LIFE_MS, move || drop(address)).forget();
}

fn follow_download_link(address: &str, name: &str) -> Result<(), JsValue> {
    let link: HtmlElement = document().create_element("a")?.unchecked_into();
    link.set_attribute("href", address)?;
    link.set_attribute("download", name)?;
    link.click();
    Ok(())
}
