//! Saving text as a file.

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlElement, Url};

/// Long enough for the browser to have read the file.
const DOWNLOAD_LIFE_MS: u32 = 60_000;

pub fn blob(pieces: &Array, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(pieces, &options)
}

/// Downloads the pieces, one after another, as one file.
pub fn save(name: &str, media_type: &str, pieces: &mut dyn Iterator<Item = String>) {
    if download(name, media_type, &pieces.map(JsValue::from).collect()).is_err() {
        let _ = gloo::utils::window().alert_with_message("The browser could not make the file.");
    }
}

fn download(name: &str, media_type: &str, pieces: &Array) -> Result<(), JsValue> {
    let address = Url::create_object_url_with_blob(&blob(pieces, media_type)?)?;
    let link: HtmlElement = document().create_element("a")?.unchecked_into();
    link.set_attribute("href", &address)?;
    link.set_attribute("download", name)?;
    link.click();
    Timeout::new(DOWNLOAD_LIFE_MS, move || {
        drop(Url::revoke_object_url(&address))
    })
    .forget();
    Ok(())
}
