//! Keeping the page for use without a network.

use gloo::utils::window;
use js_sys::Reflect;
use wasm_bindgen_futures::{JsFuture, spawn_local};

/// Whether the page was opened from a disk, as the single file is.
pub fn is_local_file() -> bool {
    window()
        .location()
        .protocol()
        .is_ok_and(|protocol| protocol == "file:")
}

/// Installs `static/service-worker.js`, where the browser allows one. The page works without it.
pub fn keep_copy() {
    let navigator = window().navigator();
    if !is_local_file() && Reflect::has(&navigator, &"serviceWorker".into()).unwrap_or_default() {
        let registration = JsFuture::from(navigator.service_worker().register("service-worker.js"));
        spawn_local(async { drop(registration.await) });
    }
}
