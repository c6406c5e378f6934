//! Explaining terms where they stand: marking them, and the one tooltip that they share.

use leptos::{html::Div, prelude::*};
use web_sys::{Element, Event};

use super::{
    browser::{closest, key_of, listen},
    page::Page,
};
use crate::{
    solution::{
        Block, html,
        terms::{Reach, marked},
    },
    text::{Glossary, Text},
};

/// The least gap between the tooltip and the window's edge, in pixels.
const MARGIN: f64 = 8.0;

impl Page {
    /// This HTML, with the first use of each term marked.
    pub fn explained(self, html: &str) -> String {
        marked(&self.glossary.read_value(), html, "", Reach::Keyboard)
    }

    /// As [`Self::explained`], for a block of a question, whose sentence or earlier blocks may have used a term.
    pub fn explained_at(self, (question, block): (usize, usize), html: &str) -> String {
        let worked = &self.solution.read().questions[question];
        let prose = worked.blocks[..block].iter().filter_map(|block| match block {
            Block::Prose(prose) => Some(prose.clone()),
            _ => None,
        });
        let earlier = Text::join(prose.chain([worked.question.sentence()]), "\n").plain();
        marked(&self.glossary.read_value(), html, &earlier, Reach::Keyboard)
    }

    pub fn explained_label(self, html: &str) -> String {
        marked(&self.glossary.read_value(), html, "", Reach::Pointer)
    }
}

/// Shows a term's meaning on hover, tap or focus, until the reader moves on or presses Escape.
pub fn tooltip() -> AnyView {
    let tip = NodeRef::<Div>::new();
    let follow = move |event: Event| {
        let Some(tip) = tip.get_untracked() else { return };
        match closest(&event, "[data-term], #meaning") {
            Some(term) if term.has_attribute("data-term") => _ = show(&tip, &term),
            Some(_) => {}
            None => _ = tip.hide_popover(),
        }
    };
    ["pointerover", "pointerdown", "focusin"].into_iter().for_each(|event| listen(event, follow));
    let hide = move || tip.get_untracked().into_iter().for_each(|tip| _ = tip.hide_popover());
    listen("hashchange", move |_| hide());
    listen("input", move |_| hide());
    listen("keydown", move |event| {
        let is_shown = tip.get_untracked().is_some_and(|tip| tip.offset_width() > 0);
        if is_shown && key_of(&event).as_deref() == Some("Escape") {
            // A dialog behind it stays open.
            event.prevent_default();
            hide();
        }
    });
    // As a popover it stands above dialogs, and no section clips it.
    view! { <div id="meaning" role="tooltip" popover="manual" node_ref=tip></div> }.into_any()
}

/// Puts the tooltip over the term, where it hides no answer, or under it where the window has no room.
fn show(tip: &web_sys::HtmlElement, term: &Element) -> Option<()> {
    let meaning = Glossary::meaning(&term.get_attribute("data-term")?)?;
    tip.set_inner_html(&html::paragraphs([&meaning]));
    _ = tip.show_popover();
    let (term, size) = (term.get_bounding_client_rect(), tip.get_bounding_client_rect());
    let room = f64::from(document().body()?.client_width());
    let left = term.left().min(room - size.width() - MARGIN).max(MARGIN);
    let top = if term.top() > size.height() { term.top() - size.height() } else { term.bottom() };
    let (left, top) = (left + window().scroll_x().ok()?, top + window().scroll_y().ok()?);
    tip.set_attribute("style", &format!("left:{left}px;top:{top}px")).ok()
}
