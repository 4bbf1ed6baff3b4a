//! The engine's code and its tables. Each is fetched once, so that a new worker starts warm and needs no network.
//!
//! The page names each by a `<link>`: to a file beside it, or in the single file to a `data:` address.

use std::cell::RefCell;

use gloo::file::{Blob, ObjectUrl};
use gloo::utils::{document, window};
use js_sys::{Promise, WebAssembly};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_sys::{Response, Worker};

thread_local! {
    /// What has been loaded or is on its way, by the id of its link.
    static LOADS: RefCell<Vec<(String, Promise)>> = const { RefCell::new(Vec::new()) };
}

/// A new worker, which has been handed the compiled engine.
pub async fn start_worker() -> Result<Worker, JsValue> {
    let module = load_once("engine-code", compile).await?;
    let script = load_once("engine-script", script_address).await?;
    let worker = Worker::new(&script.as_string().unwrap_or_default())?;
    worker.post_message(&module)?;
    Ok(worker)
}

/// The text of one of the engine's tables.
pub async fn table(name: &str) -> Result<String, JsValue> {
    let text = load_once(&format!("table-{name}"), text).await?;
    text.as_string().ok_or(text)
}

/// What `read` makes of the link with this id. All callers share one load, and one that fails is tried again by the next.
async fn load_once(
    id: &str,
    read: impl AsyncFnOnce(Response) -> Result<JsValue, JsValue> + 'static,
) -> Result<JsValue, JsValue> {
    let load = LOADS.with_borrow_mut(|loads| {
        if let Some((_, load)) = loads.iter().find(|(known, _)| known == id) {
            return load.clone();
        }
        let response = fetch(id.to_owned());
        let load = future_to_promise(async { read(response.await?).await });
        loads.push((id.to_owned(), load.clone()));
        load
    });
    let loaded = JsFuture::from(load).await;
    if loaded.is_err() {
        LOADS.with_borrow_mut(|loads| loads.retain(|(known, _)| known != id));
    }
    loaded
}

async fn fetch(id: String) -> Result<Response, JsValue> {
    let link = document().get_element_by_id(&id);
    let address = link.and_then(|link| link.get_attribute("href")).ok_or(id)?;
    let response: Response = JsFuture::from(window().fetch_with_str(&address))
        .await?
        .unchecked_into();
    if response.ok() {
        Ok(response)
    } else {
        Err(response.into())
    }
}

/// A browser compiles while it downloads only if the server names the media type.
async fn compile(code: Response) -> Result<JsValue, JsValue> {
    let compiling = if code.headers().get("content-type")?.as_deref() == Some("application/wasm") {
        WebAssembly::compile_streaming(&Promise::resolve(&JsValue::from(code)))
    } else {
        WebAssembly::compile(&JsFuture::from(code.array_buffer()?).await?)
    };
    JsFuture::from(compiling).await
}

async fn text(response: Response) -> Result<JsValue, JsValue> {
    JsFuture::from(response.text()?).await
}

/// An address of the script in the page's own memory.
async fn script_address(response: Response) -> Result<JsValue, JsValue> {
    let script = text(response).await?.as_string().unwrap_or_default();
    let url = ObjectUrl::from(Blob::new_with_options(
        script.as_str(),
        Some("text/javascript"),
    ));
    let address = JsValue::from_str(&url);
    // Workers are started from it for as long as the page lives.
    std::mem::forget(url);
    Ok(address)
}
