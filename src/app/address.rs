//! The address bar and the controls, kept in step.

use leptos::{ev, prelude::*};
use wasm_bindgen::JsValue;

use super::browser::Timer;
use crate::{
    link::{Edit, Link},
    topics::Topic,
};

/// The address is written once edits pause, since Safari throws if the history changes too often.
const PAUSE_MS: u64 = 200;

#[derive(Clone, Copy)]
pub struct Address {
    /// The problem on the page, with the first example filled in where the address gives none.
    pub link: RwSignal<Link>,
    pending: Timer,
}

fn in_address_bar() -> Link {
    let link = Link::parse(&window().location().hash().unwrap_or_default());
    match Topic::find(&link.topic) {
        Some(topic) => topic.filled(link),
        None => link,
    }
}

impl Address {
    pub fn follow() -> Self {
        let address = Self { link: RwSignal::new(in_address_bar()), pending: Timer::new() };
        window_event_listener(ev::hashchange, move |_| {
            address.pending.cancel();
            address.link.set(in_address_bar());
        });
        address
    }

    pub fn field(self, name: &str) -> String {
        self.link.with(|link| link.get(name).unwrap_or_default().to_owned())
    }

    pub fn edit(self, edit: &Edit) {
        let mut link = self.link.get_untracked();
        link.apply(edit);
        link.fields.retain(|(_, text)| !text.is_empty());
        let Some(topic) = Topic::find(&link.topic) else { return };
        // With no field at all, the link would mean the first example.
        if topic.problem(&link).fields.is_empty() {
            link.set(topic.fields[0].name, "");
        }
        if self.link.with_untracked(|old| *old == link) {
            return;
        }
        self.link.set(link.clone());
        self.pending.start(PAUSE_MS, move || {
            let (Ok(history), url) = (window().history(), link.to_string()) else { return };
            // Back returns to the previous problem, and not through each of its steps.
            _ = if topic.problem(&in_address_bar()) == topic.problem(&link) {
                history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
            } else {
                history.push_state_with_url(&JsValue::NULL, "", Some(&url))
            };
        });
    }
}
