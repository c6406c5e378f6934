//! The bar at the top of every page.

use leptos::prelude::*;

use super::{
    browser::{closest, key_of, listen},
    language::Locale,
    search::Search,
    theme::Theme,
};
use crate::{
    page::Topic,
    solution::html,
    text::{Language, t},
    topics::{CHAPTERS, Chapter},
};

fn close_menus() {
    while let Ok(Some(menu)) = document().query_selector("header details[open]") {
        _ = menu.remove_attribute("open");
    }
}

pub fn header(current: Memo<Option<&'static Topic>>, locale: Locale, search: Search) -> AnyView {
    let theme = expect_context::<Theme>();
    listen("click", |event| closest(&event, "nav summary").map_or_else(close_menus, drop));
    listen("keydown", |event| {
        if key_of(&event).as_deref() == Some("Escape") {
            close_menus();
        }
    });
    let entry = move |topic: &'static Topic| {
        let here = if current.get() == Some(topic) { r#" aria-current="page""# } else { "" };
        format!(r##"<a href="#/{}"{here}>{}</a>"##, topic.name, html::text(&topic.text("title")))
    };
    let menu = move |chapter: &Chapter| {
        format!(
            r#"<details name="chapter"><summary>{}</summary><div>{}</div></details>"#,
            html::text(&chapter.title()),
            chapter.topics.iter().copied().map(entry).collect::<String>()
        )
    };
    let option = |language: Language| {
        format!(
            r#"<option value="{0}" lang="{0}"{1}>{2}</option>"#,
            language.tag(),
            if language == Language::current() { " selected" } else { "" },
            language.name()
        )
    };
    let other_theme =
        move || if theme.dark.get() { t!("app.light") } else { t!("app.dark") }.plain();
    view! {
        <header>
            <a class="brand" href="#/" inner_html=concat!(include_str!("../../assets/icon.svg"), "Eyeopener")></a>
            <nav inner_html=move || String::from_iter(CHAPTERS.iter().map(menu))></nav>
            {search.input()}
            <select name="lang" translate="no" aria-label=t!("app.language").plain() inner_html=Language::ALL.map(option).concat()
                on:change=move |event| locale.choose(Language::find(&event_target_value(&event)).unwrap_or_default())></select>
            <button type="button" class="theme" aria-label=other_theme title=other_theme on:click=move |_| theme.toggle()></button>
        </header>
    }
    .into_any()
}
