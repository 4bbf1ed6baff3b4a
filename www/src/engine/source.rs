//! The engine's code. It is fetched and compiled once, so that a new worker starts warm and needs no network.

use std::cell::RefCell;

use gloo::utils::{document, window};
use js_sys::{Array, Promise, WebAssembly};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_sys::{Response, Url, Worker};

use crate::files;

/// The starter is a small download that answers the commonest requests, and traps on any other.
#[derive(Clone, Copy, PartialEq)]
pub enum Edition {
    Starter,
    Whole,
}

thread_local! {
    /// For each edition, of the script's address and the compiled module.
    static LOADING: RefCell<[Option<Promise>; 2]> = const { RefCell::new([None, None]) };
}

impl Edition {
    /// The starter, if the page has one and has not yet asked for the whole engine.
    pub fn first() -> Self {
        let is_early = LOADING.with_borrow(|loading| loading[Self::Whole as usize].is_none());
        if is_early && document().get_element_by_id("starter-code").is_some() {
            Self::Starter
        } else {
            Self::Whole
        }
    }

    pub async fn start_worker(self) -> Result<Worker, JsValue> {
        let name = if self == Self::Starter {
            "starter"
        } else {
            "engine"
        };
        let loading = LOADING.with_borrow_mut(|loading| {
            loading[self as usize]
                .get_or_insert_with(|| future_to_promise(load(name)))
                .clone()
        });
        let forget = |_: &JsValue| LOADING.with_borrow_mut(|loading| loading[self as usize] = None);
        let loaded: Array = JsFuture::from(loading)
            .await
            .inspect_err(forget)?
            .unchecked_into();
        let worker = Worker::new(&loaded.get(0).as_string().unwrap_or_default())?;
        worker.post_message(&loaded.get(1))?;
        Ok(worker)
    }
}

async fn load(name: &str) -> Result<JsValue, JsValue> {
    let code = fetch(&format!("{name}-code")).await?;
    let compiling = if code.headers().get("content-type")?.as_deref() == Some("application/wasm") {
        WebAssembly::compile_streaming(&Promise::resolve(&JsValue::from(code)))
    } else {
        WebAssembly::compile(&JsFuture::from(code.array_buffer()?).await?)
    };
    let module = JsFuture::from(compiling).await?;
    let script = JsFuture::from(fetch(&format!("{name}-script")).await?.text()?).await?;
    let address =
        Url::create_object_url_with_blob(&files::blob(&Array::of1(&script), "text/javascript")?)?;
    Ok(Array::of2(&address.into(), &module).into())
}

/// What the `<link>` with this id names: a file beside the page, or in the single file a `data:` address.
async fn fetch(id: &str) -> Result<Response, JsValue> {
    let address = document()
        .get_element_by_id(id)
        .and_then(|link| link.get_attribute("href"))
        .unwrap_or_default();
    let response: Response = JsFuture::from(window().fetch_with_str(&address))
        .await?
        .unchecked_into();
    if response.ok() {
        Ok(response)
    } else {
        Err(response.into())
    }
}
