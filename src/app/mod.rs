//! The browser app. It shows any solution and knows no topic.

mod address;
mod browser;
mod canvas;
mod fields;
mod figure;
mod header;
mod home;
mod page;
mod stepper;
mod theme;
mod working;

use leptos::prelude::*;

use self::{address::Address, theme::Theme};
use crate::{text::t, topics::Topic};

/// Puts the app on the page.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| {
        leptos::logging::error!("{panic}");
        if let Some(notice) = document().get_element_by_id("crashed") {
            _ = notice.remove_attribute("hidden");
        }
    }));
    leptos::mount::mount_to_body(app);
}

fn app() -> impl IntoView {
    let address = Address::follow();
    provide_context(Theme::follow());
    let topic = Memo::new(move |_| address.link.with(|link| Topic::find(&link.topic)));
    Effect::new(move || {
        let title = topic.get().map_or(t!("app.tagline"), |topic| topic.text("title"));
        document().set_title(&t!("app.window-title", title = title).plain());
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    view! {
        {header::header(topic)}
        {move || match topic.get() {
            Some(topic) => page::page(topic, address),
            None => home::home(address),
        }}
    }
}
