//! The bar at the top of every page.

use leptos::{ev, prelude::*};

use super::{browser::closest, theme::Theme};
use crate::{
    link::Link,
    text::t,
    topics::{Chapter, Topic},
};

fn close_menus() {
    while let Ok(Some(menu)) = document().query_selector("nav details[open]") {
        _ = menu.remove_attribute("open");
    }
}

pub fn header(current: Memo<Option<&'static Topic>>) -> AnyView {
    let theme = expect_context::<Theme>();
    window_event_listener(ev::click, |event| {
        if closest(&event, "nav summary").is_none() {
            close_menus();
        }
    });
    window_event_listener(ev::keydown, |event| {
        if event.key() == "Escape" {
            close_menus();
        }
    });
    let entry = move |topic: &'static Topic| {
        let here = move || (current.get() == Some(topic)).then_some("page");
        view! { <a href=Link::new(topic.name, &[]).to_string() aria-current=here>{topic.text("title").plain()}</a> }
    };
    let menu = move |chapter: Chapter| {
        view! {
            <details name="chapter">
                <summary>{chapter.title().plain()}</summary>
                <div>{chapter.topics().map(entry).collect_view()}</div>
            </details>
        }
    };
    view! {
        <header>
            <a class="brand" href="#/"><img src="icon.svg" alt="" width="30" height="30" />"Eyeopener"</a>
            <nav>{Chapter::ALL.map(menu).collect_view()}</nav>
            <button type="button" on:click=move |_| theme.toggle()>
                {move || if theme.dark.get() { t!("app.light") } else { t!("app.dark") }.plain()}
            </button>
        </header>
    }
    .into_any()
}
