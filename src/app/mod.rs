//! The browser app. It shows any solution and knows no topic.

mod address;
mod browser;
mod canvas;
mod dialog;
mod exam;
mod fields;
mod figure;
mod glossary;
mod guess;
mod find;
mod header;
mod home;
mod host;
mod idea;
mod job;
mod language;
mod lecture;
mod page;
mod parts;
mod practice;
mod search;
mod stepper;
mod storage;
mod theme;
mod views;
mod working;

use leptos::prelude::*;

use self::{address::Address, language::Locale, search::Search, theme::Theme};
use crate::{text::t, topics};

/// Puts the app on the page, or serves it from a worker.
pub fn start() {
    if web_sys::window().is_none() {
        return crate::worker::serve();
    }
    std::panic::set_hook(Box::new(|panic| {
        host::crashed(&panic.to_string(), &address::unwritten())
    }));
    leptos::mount::mount_to_body(app);
}

fn app() -> impl IntoView {
    let address = Address::follow();
    provide_context(Theme::follow());
    let locale = Locale::follow(address);
    // Every sentence and number depends on the language, so a new one builds the page anew.
    move || match locale.ready.get() {
        Some(_) => untrack(|| shell(address, locale)),
        None => view! { <main data-state="working"></main> }.into_any(),
    }
}

fn shell(address: Address, locale: Locale) -> AnyView {
    let topic = Memo::new(move |_| address.link.with(|link| topics::find(&link.topic)));
    let search = Search::new(address);
    let is_exam = Memo::new(move |_| address.link.with(|link| link.topic == exam::ROUTE));
    browser::effect(move || {
        let title = topic
            .get()
            .map_or(if is_exam.get() { t!("exam.name") } else { t!("app.tagline") }, |topic| {
                topic.text("title")
            });
        document().set_title(&t!("app.window-title", title = title).plain());
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    let body = browser::switch(move || {
        views::declare("");
        match topic.get() {
            Some(topic) => untrack(|| views::page(topic, address)),
            None if is_exam.get() => exam::sheets(address),
            None => home::home(address, search),
        }
    });
    vec![header::header(topic, locale, search), body].into_any()
}
