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

/// Keeps an observer's callback alive, and disconnects the observer when the view ends.
fn keep<Callback: 'static>(callback: Callback, disconnect: impl Fn() + 'static) {
    StoredValue::new_local((OnDrop(Box::new(disconnect)), callback));
}

/// The width of an element, which is 0 until it is laid out.
pub fn width_of(element: NodeRef<Div>) -> Memo<f64> {
    let width = RwSignal::new(0.0);
    Effect::new(move |_| {
        let (element, measured) = (element.get()?, element.get()?);
        let resized =
            Closure::<dyn Fn()>::new(move || width.set(f64::from(measured.client_width())));
        let observer = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        keep(resized, move || observer.disconnect());
        Some(())
    });
    Memo::new(move |_| width.get())
}

/// Whether any of an element is on the screen.
pub fn in_view(element: NodeRef<Div>) -> RwSignal<bool> {
    let in_view = RwSignal::new(true);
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

/// The nearest element around an event's target that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}
