// Follows wasm-bindgen's script in the worker. The first message is the compiled engine, and the rest are orders.
/* global wasm_bindgen */
// @ts-expect-error: the script before this one defines it.
addEventListener('message', ({ data }) => wasm_bindgen.initSync({ module: data }), { once: true });

// A trap reaches the page as a reply, in order with the others.
addEventListener('error', (event) => {
  event.preventDefault();
  const message = `The engine stopped, most likely because the browser ran out of memory (${event.message}). `
    + 'Try a smaller field or precision, or the command line.';
  postMessage(JSON.stringify({ Crashed: { code: 'limit', message } }));
  close();
});
