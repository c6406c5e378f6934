//! What `assets/host.js` does for the app, because it differs between the site and the single file.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Sets the document's language, and the wording of the notice that a fault would show.
    #[wasm_bindgen(js_namespace = host)]
    pub fn declare(tag: &str, crashed: &str, reload: &str);
    #[wasm_bindgen(js_namespace = host)]
    pub fn crashed(fault: &str, link: &str);
    /// Types into the focused control, in a way that can be undone.
    #[wasm_bindgen(js_namespace = host)]
    pub fn insert(text: &str);
    #[wasm_bindgen(js_namespace = host, js_name = workerScript)]
    fn with_worker_script(done: JsValue);
    #[wasm_bindgen(js_namespace = host, js_name = messages)]
    fn with_messages(tag: &str, done: JsValue);
    /// Saves text as a file.
    #[wasm_bindgen(js_namespace = host)]
    pub fn save(name: &str, text: &str);
    /// Saves a canvas as a PNG file.
    #[wasm_bindgen(js_namespace = host, js_name = savePicture)]
    pub fn save_picture(name: &str, canvas: &web_sys::HtmlCanvasElement);
    #[wasm_bindgen(js_namespace = host, js_name = copy)]
    fn with_copy(text: &str, done: JsValue);
}

fn callback(done: impl FnOnce(Option<String>) + 'static) -> JsValue {
    let done: Box<dyn FnOnce(Option<String>)> = Box::new(done);
    Closure::once_into_js(done)
}

/// Gives the address of a script that starts this module in a worker.
pub fn worker_script(done: impl FnOnce(Option<String>) + 'static) {
    with_worker_script(callback(done));
}

/// Gives the catalogue of a language, unless it cannot be fetched.
pub fn messages(tag: &str, done: impl FnOnce(Option<String>) + 'static) {
    with_messages(tag, callback(done));
}

/// Tells whether the browser let the text onto the clipboard.
pub fn copy(text: &str, done: impl FnOnce(bool) + 'static) {
    with_copy(text, callback(|copied| done(copied.is_some())));
}
