//! Choosing the language: from `lang`, then the saved choice, then the browser.

use leptos::prelude::*;

use super::{
    address::Address,
    browser::{closest, effect, listen},
    host, storage,
};
use crate::{
    link::Link,
    text::{self, Language},
};

const SAVED: &str = "eyeopener.language";

#[derive(Clone, Copy)]
pub struct Locale {
    /// Empty while its catalogue is on its way.
    pub ready: Memo<Option<Language>>,
    preferred: RwSignal<Language>,
    address: Address,
}

impl Locale {
    pub fn follow(address: Address) -> Self {
        let offered =
            window().navigator().languages().to_vec().into_iter().filter_map(|tag| tag.as_string());
        let preferred = RwSignal::new(
            storage::load(SAVED)
                .into_iter()
                .chain(offered)
                .find_map(|tag| Language::find(&tag))
                .unwrap_or_default(),
        );
        let asked = Memo::new(move |_| Language::find(&address.field("lang")));
        // A catalogue that cannot be fetched leaves its language with the English sentences.
        let fetched = RwSignal::new(Vec::new());
        let ready = Memo::new(move |_| {
            let wanted = asked.get().unwrap_or(preferred.get());
            wanted.activate();
            if fetched.with(|fetched| fetched.contains(&wanted)) || text::is_installed(wanted) {
                return Some(wanted);
            }
            host::messages(wanted.tag(), move |messages| {
                text::install(wanted, messages.unwrap_or_default());
                fetched.update(|fetched| fetched.push(wanted));
            });
            None
        });
        effect(move || {
            if let Some((language, root)) = ready.get().zip(document().document_element()) {
                _ = root.set_attribute("lang", language.tag());
            }
        });
        // A language that came with the link goes along to the next page.
        listen("click", move |event| {
            let Some((anchor, language)) =
                closest(&event, "a[href^='#/']").zip(asked.get_untracked())
            else {
                return;
            };
            let mut link = Link::parse(&anchor.get_attribute("href").unwrap_or_default());
            link.set("lang", language.tag());
            _ = anchor.set_attribute("href", &link.to_string());
        });
        Self { ready, preferred, address }
    }

    pub fn choose(self, language: Language) {
        storage::store(SAVED, Some(language.tag()));
        // What was typed may mean something else in the new language.
        let mut link = self.address.shared();
        if link.get("lang").is_some() {
            link.set("lang", language.tag());
        }
        self.address.replace(link);
        self.preferred.set(language);
    }
}
