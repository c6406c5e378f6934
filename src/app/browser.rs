//! Timers and observers that end with the view that made them.

use std::time::Duration;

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
        let handle = set_timeout_with_handle(action, Duration::from_millis(milliseconds));
        self.0.set_value(handle.ok().map(|handle| OnDrop(Box::new(move || handle.clear()))));
    }

    pub fn cancel(self) {
        self.0.set_value(None);
    }
}

/// The width of an element once it is laid out, and whether it is in view.
pub fn watch(ruler: NodeRef<Div>, frame: NodeRef<Div>) -> (Memo<f64>, RwSignal<bool>) {
    let (width, in_view) = (RwSignal::new(0.0), RwSignal::new(true));
    Effect::new(move |_| {
        let (ruler, frame) = (ruler.get()?, frame.get()?);
        let measured = ruler.clone();
        let resized =
            Closure::<dyn Fn()>::new(move || width.set(f64::from(measured.client_width())));
        let crossed = Closure::<dyn Fn(js_sys::Array)>::new(move |entries: js_sys::Array| {
            in_view.set(
                entries.at(-1).unchecked_into::<IntersectionObserverEntry>().is_intersecting(),
            );
        });
        let size = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok()?;
        let sight = IntersectionObserver::new(crossed.as_ref().unchecked_ref()).ok()?;
        size.observe(&ruler);
        sight.observe(&frame);
        Some(StoredValue::new_local(OnDrop(Box::new(move || {
            let _callbacks = (&resized, &crossed);
            size.disconnect();
            sight.disconnect();
        }))))
    });
    (Memo::new(move |_| width.get()), in_view)
}

/// The nearest element around an event's target that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}
