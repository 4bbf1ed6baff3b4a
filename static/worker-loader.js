// Starts the engine's worker. The query names the page's build, so that no cache serves the worker of another.
importScripts(`worker.js${location.search}`);
/* global wasm_bindgen */
// @ts-expect-error: the imported script defines it.
wasm_bindgen({ module_or_path: `worker_bg.wasm${location.search}` }).catch(reportError);
