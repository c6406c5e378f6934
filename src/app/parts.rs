//! Parts that every view of a topic has.

use leptos::prelude::*;

use super::{browser::html_div, page::Page};
use crate::solution::html;

/// Dimmed and out of reach while a field is refused.
pub fn unless_refused(page: Page, parts: Vec<AnyView>) -> AnyView {
    view! { <div class="solution" inert=move || page.refusal.with(Option::is_some)>{parts}</div> }
        .into_any()
}

pub fn notices(page: Page) -> AnyView {
    html_div("notices", move || html::paragraphs(&page.solution.read().notices))
}
