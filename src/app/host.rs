//! What `assets/host.js` does for the app.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = host)]
    pub fn crashed(fault: &str, link: &str);
    /// Types into the focused control, in a way that can be undone.
    #[wasm_bindgen(js_namespace = host)]
    pub fn insert(text: &str);
    /// The address of a script that starts this module in a worker.
    #[wasm_bindgen(js_namespace = host, js_name = workerScript)]
    pub fn worker_script() -> String;
    /// Calls `redraw` as each font of the figures arrives.
    #[wasm_bindgen(js_namespace = host, js_name = onFont)]
    pub fn on_font(redraw: JsValue);
    #[wasm_bindgen(js_namespace = host, js_name = messages)]
    fn with_messages(tag: &str, done: JsValue);
    #[wasm_bindgen(js_namespace = host, js_name = readDropped)]
    fn with_dropped(event: &web_sys::DragEvent, done: JsValue);
    /// Saves text as a file.
    #[wasm_bindgen(js_namespace = host)]
    pub fn save(name: &str, text: &str);
    /// Saves a canvas as a PNG file.
    #[wasm_bindgen(js_namespace = host, js_name = savePicture)]
    pub fn save_picture(name: &str, canvas: &web_sys::HtmlCanvasElement);
    /// Plays samples at this rate, in place of whatever was playing.
    #[wasm_bindgen(js_namespace = host)]
    pub fn play(samples: &[f32], rate: f64);
    #[wasm_bindgen(js_namespace = host, js_name = copy)]
    fn with_copy(control: &web_sys::Element, done: JsValue);
}

fn callback(done: impl FnOnce(Option<String>) + 'static) -> JsValue {
    let done: Box<dyn FnOnce(Option<String>)> = Box::new(done);
    Closure::once_into_js(done)
}

/// Gives the catalogue of a language, unless it cannot be fetched.
pub fn messages(tag: &str, done: impl FnOnce(Option<String>) + 'static) {
    with_messages(tag, callback(done));
}

/// Copies the text of an input, and tells whether the browser allowed it. If not, the text is left selected.
pub fn copy(control: &web_sys::Element, done: impl FnOnce(bool) + 'static) {
    with_copy(control, callback(|copied| done(copied.is_some())));
}

/// If a file was dropped, gives its text, or `None` if it is no text.
pub fn read_dropped(event: &web_sys::DragEvent, done: impl FnOnce(Option<String>) + 'static) {
    with_dropped(event, callback(done));
}
