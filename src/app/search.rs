//! The search box, and the index behind it.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::{address::Address, host};
use crate::{
    link::{Edit, LANG, Link, Named, SEARCH},
    page::Topic,
    search::Index,
    text::{self, Language, t},
};

#[derive(Clone, Copy)]
pub struct Search {
    address: Address,
    /// Made at the first search, and again as each catalogue arrives.
    index: Memo<Index>,
    arrived: RwSignal<()>,
    is_fetching: StoredValue<bool>,
}

impl Search {
    pub fn new(address: Address) -> Self {
        let arrived = RwSignal::new(());
        let index = Memo::new_with_compare(move |_| arrived.with(|()| Index::new()), |_, _| true);
        Self { address, index, arrived, is_fetching: StoredValue::new(false) }
    }

    /// A query may be in any language, so searching needs the catalogues that the page did not.
    fn fetch_catalogues(self) {
        if self.is_fetching.try_update_value(|was| std::mem::replace(was, true)) != Some(false) {
            return;
        }
        for language in Language::ALL.into_iter().filter(|&language| !text::is_installed(language))
        {
            host::messages(language.tag(), move |messages| {
                let Some(messages) = messages else { return };
                text::install(language, messages);
                self.arrived.try_set(());
            });
        }
    }

    fn query(self) -> String {
        self.address.field(SEARCH.name())
    }

    /// The topics that fit, best first, if anything is searched for.
    pub fn found(self) -> Option<Vec<&'static Topic>> {
        let query = Some(self.query()).filter(|query| !query.trim().is_empty())?;
        self.fetch_catalogues();
        Some(self.index.with(|index| index.find(&query)))
    }

    /// The first letter leaves the page for the results, and Back returns to it.
    fn ask(self, query: String) {
        let (edit, here) = (Edit::set(SEARCH, query), self.address.link.get_untracked());
        if here.topic.is_empty() {
            return self.address.edit(&edit);
        }
        let mut results = Link::default();
        results.apply(&edit);
        results.fields.extend(here.fields.into_iter().filter(|(name, _)| name == LANG.name()));
        self.address.open(results);
    }

    pub fn input(self) -> AnyView {
        let to_best = |event: web_sys::SubmitEvent| {
            event.prevent_default();
            if let Ok(Some(best)) = document().query_selector("a[data-topic]") {
                _ = best.unchecked_into::<web_sys::HtmlElement>().focus();
            }
        };
        let invitation = t!("search.invitation").plain();
        view! {
            <form role="search" on:submit=to_best>
                <input type="search" name="search" autocomplete="off" aria-label=invitation.clone() placeholder=invitation
                    prop:value=move || self.query()
                    on:focus=move |_| self.fetch_catalogues()
                    on:input=move |event| self.ask(event_target_value(&event)) />
            </form>
        }
        .into_any()
    }
}
