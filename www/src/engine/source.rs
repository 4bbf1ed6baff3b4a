//! The engine's code. It is fetched and compiled once, so that a new worker starts warm and needs no network.

use std::cell::RefCell;

use gloo::utils::{document, window};
use js_sys::{Array, Promise, WebAssembly};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_sys::{Response, Url, Worker};

use crate::files;

thread_local! {
    /// Of the script's address and the compiled module.
    static LOADING: RefCell<Option<Promise>> = const { RefCell::new(None) };
}

pub async fn start_worker() -> Result<Worker, JsValue> {
    let loading = LOADING.with_borrow_mut(|loading| loading.get_or_insert_with(|| future_to_promise(load())).clone());
    let loaded: Array = JsFuture::from(loading).await.inspect_err(|_| LOADING.set(None))?.unchecked_into();
    let worker = Worker::new(&loaded.get(0).as_string().unwrap_or_default())?;
    worker.post_message(&loaded.get(1))?;
    Ok(worker)
}

async fn load() -> Result<JsValue, JsValue> {
    let code = fetch("engine-code").await?;
    let compiling = if code.headers().get("content-type")?.as_deref() == Some("application/wasm") {
        WebAssembly::compile_streaming(&Promise::resolve(&JsValue::from(code)))
    } else {
        WebAssembly::compile(&JsFuture::from(code.array_buffer()?).await?)
    };
    let module = JsFuture::from(compiling).await?;
    let script = JsFuture::from(fetch("engine-script").await?.text()?).await?;
    let address = Url::create_object_url_with_blob(&files::blob(&Array::of1(&script), "text/javascript")?)?;
    Ok(Array::of2(&address.into(), &module).into())
}

/// What the `<link>` with this id names: a file beside the page, or in the single file a `data:` address.
async fn fetch(id: &str) -> Result<Response, JsValue> {
    let address = document().get_element_by_id(id).and_then(|link| link.get_attribute("href")).unwrap_or_default();
    let response: Response = JsFuture::from(window().fetch_with_str(&address)).await?.unchecked_into();
    if response.ok() { Ok(response) } else { Err(response.into()) }
}
