//! Timers, observers and listeners that end with the view that made them, and small kinds of view.

use std::{sync::Arc, time::Duration};

use leptos::{html::Div, prelude::*};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// Runs its action when dropped.
struct OnDrop(Box<dyn Fn()>);

impl Drop for OnDrop {
    fn drop(&mut self) {
        self.0();
    }
}

/// Holds at most one pending action.
#[derive(Clone, Copy)]
pub struct Timer(StoredValue<Option<OnDrop>, LocalStorage>);

impl Timer {
    pub fn new() -> Self {
        Self(StoredValue::new_local(None))
    }

    pub fn start(self, milliseconds: u64, action: impl FnOnce() + 'static) {
        let action: Box<dyn FnOnce()> = Box::new(action);
        let handle = set_timeout_with_handle(action, Duration::from_millis(milliseconds));
        self.0.set_value(handle.ok().map(|handle| OnDrop(Box::new(move || handle.clear()))));
    }

    pub fn cancel(self) {
        self.0.set_value(None);
    }
}

/// Keeps an observer's callback alive, and disconnects the observer when the view ends.
fn keep<Callback: 'static>(callback: Callback, disconnect: impl Fn() + 'static) {
    StoredValue::new_local((OnDrop(Box::new(disconnect)), callback));
}

/// The inner width and height of an element, which are 0 until it is laid out.
pub fn size_of(element: NodeRef<Div>) -> Memo<(f64, f64)> {
    let size = RwSignal::new((0.0, 0.0));
    effect(move || {
        let Some(element) = element.get() else { return };
        let measured = element.clone();
        let resized = Closure::<dyn Fn()>::new(move || {
            size.set((f64::from(measured.client_width()), f64::from(measured.client_height())))
        });
        let Ok(observer) = ResizeObserver::new(resized.as_ref().unchecked_ref()) else { return };
        observer.observe(&element);
        keep(resized, move || observer.disconnect());
    });
    Memo::new(move |_| size.get())
}

/// Whether any of an element is on the screen. Until the browser says, that is taken to be `at_first`.
pub fn in_view(element: NodeRef<Div>, at_first: bool) -> RwSignal<bool> {
    let in_view = RwSignal::new(at_first);
    Effect::new(move |_| {
        let element = element.get()?;
        let crossed = Closure::<dyn Fn(js_sys::Array)>::new(move |entries: js_sys::Array| {
            in_view.set(
                entries.at(-1).unchecked_into::<IntersectionObserverEntry>().is_intersecting(),
            );
        });
        let observer = IntersectionObserver::new(crossed.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        keep(crossed, move || observer.disconnect());
        Some(())
    });
    in_view
}

pub fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|query| query.matches())
}

/// The nearest element around an event's target that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

// Leptos compiles its machinery once for each closure type. These box the closure first, which keeps
// one copy of each in the download.

pub fn effect(action: impl FnMut() + 'static) {
    fn boxed(action: Box<dyn FnMut()>) {
        Effect::new(action);
    }
    boxed(Box::new(action));
}

/// Listens on the window until the view ends.
pub fn listen(event: &str, handler: impl Fn(Event) + 'static) {
    fn boxed(event: &str, handler: Box<dyn Fn(Event)>) {
        let listener = window_event_listener_untyped(event, handler);
        on_cleanup(move || listener.remove());
    }
    boxed(event, Box::new(handler));
}

/// A view that is built anew whenever what it reads changes.
pub fn switch(view: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    let view: Box<dyn Fn() -> AnyView + Send> = Box::new(view);
    view.into_any()
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = patchHtml)]
    fn patch_html(element: &Element, html: &str);
}

/// For `use:patched`, which keeps an element's content equal to `html` through `assets/patch.js`.
pub fn patched(element: Element, html: Memo<String>) {
    StoredValue::new_local(RenderEffect::new(move |_: Option<()>| {
        html.with(|html| patch_html(&element, html));
    }));
}

/// A `<div>` of HTML that is touched only where it differs.
pub fn html_div(class: &'static str, html: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    fn boxed(class: &'static str, html: Box<dyn Fn() -> String + Send + Sync>) -> AnyView {
        let html = Memo::new(move |_| html());
        view! { <div class=class use:patched=html></div> }.into_any()
    }
    boxed(class, Box::new(html))
}

pub fn group(class: &'static str, parts: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{parts}</div> }.into_any()
}

/// One view for each index below `count`. Views stay as the count changes, and update in place.
pub fn indexed(
    count: Memo<usize>,
    item: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    /// Each view is followed by the rest, if there are more.
    fn from(
        index: usize,
        count: Memo<usize>,
        item: Arc<dyn Fn(usize) -> AnyView + Send + Sync>,
    ) -> AnyView {
        let exists = Memo::new(move |_| index < count.get());
        switch(move || {
            if exists.get() {
                untrack(|| vec![item(index), from(index + 1, count, item.clone())].into_any())
            } else {
                ().into_any()
            }
        })
    }
    from(0, count, Arc::new(item))
}

/// The key of a keystroke that is not a shortcut of the browser's.
pub fn key_of(event: &Event) -> Option<String> {
    let event = event.dyn_ref::<web_sys::KeyboardEvent>()?;
    (!(event.alt_key() || event.ctrl_key() || event.meta_key())).then(|| event.key())
}

/// What stands for a line break in a one-line input, which would drop it.
const LINE_BREAK: &str = "↵";

pub fn on_one_line(text: &str) -> String {
    text.replace("\r\n", "\n").replace(['\n', '\r'], LINE_BREAK)
}

pub fn with_line_breaks(line: &str) -> String {
    line.replace(LINE_BREAK, "\n")
}

/// Pastes into a one-line input, keeping the line breaks.
pub fn paste_lines(event: web_sys::ClipboardEvent) {
    let pasted = event.clipboard_data().and_then(|data| data.get_data("text").ok());
    if let Some(text) = pasted.filter(|text| text.trim().contains(['\n', '\r'])) {
        event.prevent_default();
        super::host::insert(&on_one_line(text.trim_end_matches(['\n', '\r'])));
    }
}
