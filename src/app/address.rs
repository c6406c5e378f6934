//! The address bar and the controls, kept in step.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::browser::{Timer, listen};
use crate::{
    link::{Edit, Link},
    page::Leftovers,
    topics,
};

/// The address is written once edits pause, since Safari throws if the history changes too often.
const PAUSE_MS: u64 = 200;

#[derive(Clone, Copy)]
pub struct Address {
    /// The problem on the page, with an example or a drawn problem where the address gives none.
    pub link: RwSignal<Link>,
    /// Respells the fields that the page understood. The controls keep what was typed.
    pub plain: StoredValue<Edit>,
    /// Which fields the reader has not made their own. A link that is opened starts this anew.
    pub leftovers: RwSignal<Leftovers>,
    pending: Timer,
}

thread_local!(static UNWRITTEN: std::cell::Cell<String> = Default::default());

/// The link of an edit that the address bar does not have yet, to be saved after a fault.
pub fn unwritten() -> String {
    UNWRITTEN.take()
}

fn write(link: &Link, replace: bool) {
    UNWRITTEN.take();
    let (Ok(history), url) = (window().history(), link.to_string()) else { return };
    _ = if replace {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
    } else {
        history.push_state_with_url(&JsValue::NULL, "", Some(&url))
    };
}

fn in_address_bar() -> Link {
    let given = Link::parse(&window().location().hash().unwrap_or_default());
    let Some(topic) = topics::find(&given.topic) else { return given };
    let link = topic.filled(given.clone());
    // A drawn problem is spelt out at once, so that its link outlives changes to the generator.
    if link != given && given.get("level").is_some() {
        write(&link, true);
    }
    link
}

impl Address {
    pub fn follow() -> Self {
        let address = Self {
            link: RwSignal::new(in_address_bar()),
            plain: StoredValue::default(),
            leftovers: RwSignal::default(),
            pending: Timer::new(),
        };
        address.start_anew();
        listen("hashchange", move |_| {
            address.pending.cancel();
            UNWRITTEN.take();
            address.link.set(in_address_bar());
            address.start_anew();
        });
        address
    }

    /// Takes the link as it stands for the one that the reader began with.
    pub fn start_anew(self) {
        let link = self.link.read_untracked();
        let leftovers = topics::find(&link.topic).map(|topic| Leftovers::of(topic, &link));
        self.leftovers.set(leftovers.unwrap_or_default());
    }

    pub fn field(self, name: &str) -> String {
        self.link.with(|link| link.get(name).unwrap_or_default().to_owned())
    }

    /// The link to store or share, which means the same in every language.
    pub fn shared(self) -> Link {
        let mut link = self.link.get_untracked();
        if topics::find(&link.topic).is_some() {
            self.plain.with_value(|plain| link.apply(plain));
        }
        link
    }

    /// Puts another spelling of the same page in the address and the controls.
    pub fn replace(self, link: Link) {
        self.pending.cancel();
        write(&link, true);
        self.leftovers.update(|leftovers| leftovers.respell(&link));
        self.link.set(link);
    }

    /// Goes to another page at once, as following its link would.
    pub fn open(self, link: Link) {
        self.pending.cancel();
        write(&link, false);
        self.link.set(link);
    }

    pub fn edit(self, edit: &Edit) {
        let mut link = self.link.get_untracked();
        link.apply(edit);
        link.fields.retain(|(_, text)| !text.is_empty());
        let topic = topics::find(&link.topic);
        // With no field at all, the link would mean the first example.
        if let Some(topic) =
            topic.filter(|topic| !link.fields.iter().any(|(name, _)| topic.has_field(name)))
        {
            link.set(topic.fields[0].name(), "");
        }
        if self.link.with_untracked(|old| *old == link) {
            return;
        }
        UNWRITTEN.set(link.to_string());
        self.link.set(link.clone());
        let edited = window().location().hash();
        self.pending.start(PAUSE_MS, move || {
            // A link was followed, and its `hashchange` has not come yet.
            if window().location().hash() != edited {
                return;
            }
            // Back returns to the previous problem or view, and not through each of its steps.
            let place = |link: &Link| {
                (topic.map(|topic| topic.problem(link)), link.get("view").map(str::to_owned))
            };
            let (shared, before) = (self.shared(), place(&in_address_bar()));
            write(&shared, before == place(&link) || before == place(&shared));
        });
    }
}
