//! What the pointer does to a figure: drag, click and point.

use leptos::prelude::*;
use web_sys::{HtmlElement, MouseEvent, PointerEvent, TouchEvent};

use super::drawing::Drawing;
use crate::{
    app::page::Page,
    plot::{Action, Point},
};

/// The context that a drill provides, to hear of the options picked on its figure.
#[derive(Clone, Copy)]
pub struct OnPick(pub Callback<usize>);

#[derive(Clone, Copy)]
pub struct Pointer {
    page: Page,
    drawing: Drawing,
    /// Whether the last press was on a handle. The browser ends a drag with a click, which places nothing.
    began_drag: StoredValue<bool>,
}

impl Pointer {
    pub fn new(page: Page, drawing: Drawing) -> Self {
        Self { page, drawing, began_drag: StoredValue::new(false) }
    }

    /// A place in the window as a point of the scene.
    fn position(self, x: i32, y: i32) -> Option<Point> {
        let (corner, zoom) =
            (self.drawing.surface.get_untracked()?.get_bounding_client_rect(), self.drawing.zoom());
        Some(((f64::from(x) - corner.left()) / zoom, (f64::from(y) - corner.top()) / zoom))
    }

    fn action(self, x: i32, y: i32) -> Option<Action> {
        // A dimmed figure belongs to an earlier problem, and its edits would overwrite what was typed.
        let point =
            self.position(x, y).filter(|_| self.page.refusal.with_untracked(Option::is_none))?;
        self.drawing.drawn.with_value(|scene| scene.as_ref()?.action_at(point).cloned())
    }

    pub fn down(self, event: &PointerEvent) {
        self.began_drag.set_value(false);
        if let (Some(drag @ Action::Drag(_)), Some(surface)) =
            (self.action(event.client_x(), event.client_y()), self.drawing.surface.get_untracked())
        {
            _ = surface.set_pointer_capture(event.pointer_id());
            self.drawing.dragged.set(Some(drag));
            self.began_drag.set_value(true);
        }
    }

    pub fn moved(self, event: &PointerEvent) {
        let (x, y) = (event.client_x(), event.client_y());
        if let (Some(Action::Drag(edit)), Some(point)) =
            (self.drawing.dragged.get_untracked(), self.position(x, y))
        {
            return self.page.address.edit(&edit(point));
        }
        let (cursor, key) = match self.action(x, y) {
            Some(Action::Drag(_)) => ("grab", None),
            Some(Action::Click(_)) => ("pointer", None),
            Some(Action::Place(_)) => ("crosshair", None),
            Some(Action::Hover(key)) => ("", Some(key)),
            Some(Action::Pick(option)) => ("pointer", Some(option as u64)),
            None => ("", None),
        };
        self.page.point_at(key);
        if let Some(surface) = self.drawing.surface.get_untracked() {
            _ = HtmlElement::style(&surface).set_property("cursor", cursor);
        }
    }

    pub fn click(self, event: &MouseEvent) {
        match (self.action(event.client_x(), event.client_y()), use_context()) {
            (Some(Action::Click(edit)), _) => self.page.address.edit(&edit()),
            (Some(Action::Place(edit)), _) if !self.began_drag.get_value() => {
                if let Some(point) = self.position(event.client_x(), event.client_y()) {
                    self.page.address.edit(&edit(point));
                }
            }
            (Some(Action::Pick(option)), Some(OnPick(pick))) => pick.run(option),
            _ => {}
        }
    }

    /// A finger on a handle drags it; anywhere else it scrolls the page.
    pub fn touch(self, event: &TouchEvent) {
        let touched = event
            .touches()
            .get(0)
            .and_then(|finger| self.action(finger.client_x(), finger.client_y()));
        if matches!(touched, Some(Action::Drag(_))) {
            event.prevent_default();
        }
    }
}
