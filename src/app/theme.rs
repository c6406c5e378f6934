//! Light and dark, and the stylesheet's colours as the canvas needs them.

use leptos::{ev, prelude::*};
use plotters::style::RGBColor;
use wasm_bindgen::prelude::*;

use crate::text::Tone;

/// Holds `light` or `dark` while the reader's choice differs from the system's.
const SAVED: &str = "eyeopener.theme";

#[derive(Clone, Copy)]
pub struct Theme {
    pub dark: RwSignal<bool>,
    /// Changes whenever figures must be drawn again: a new theme, a font, or another pixel density.
    pub palette: RwSignal<[RGBColor; Tone::ALL.len()]>,
}

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

fn system() -> Option<web_sys::MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok()?
}

fn system_is_dark() -> bool {
    system().is_some_and(|query| query.matches())
}

fn resolve(tone: Tone) -> Option<RGBColor> {
    let probe = document().get_element_by_id("probe")?;
    probe.set_attribute("style", &format!("color:{}", tone.css())).ok()?;
    let colour = window().get_computed_style(&probe).ok()??.get_property_value("color").ok()?;
    let mut parts =
        colour.split(|sign: char| !sign.is_ascii_digit()).filter_map(|part| part.parse().ok());
    Some(RGBColor(parts.next()?, parts.next()?, parts.next()?))
}

impl Theme {
    pub fn follow() -> Self {
        let theme = Self { dark: RwSignal::new(false), palette: RwSignal::new(Default::default()) };
        let load = move || {
            let saved = storage().and_then(|storage| storage.get_item(SAVED).ok()?);
            theme.apply(saved.map_or_else(system_is_dark, |saved| saved == "dark"));
        };
        load();
        if let Some(query) = system() {
            query
                .set_onchange(Some(Closure::<dyn Fn()>::new(load).into_js_value().unchecked_ref()));
        }
        let redraw = Closure::<dyn Fn()>::new(move || theme.palette.notify()).into_js_value();
        document().fonts().set_onloadingdone(Some(redraw.unchecked_ref()));
        let density = StoredValue::new(window().device_pixel_ratio());
        window_event_listener(ev::resize, move |_| {
            if density.get_value() != window().device_pixel_ratio() {
                density.set_value(window().device_pixel_ratio());
                theme.palette.notify();
            }
        });
        theme
    }

    fn apply(self, dark: bool) {
        if let Some(root) = document().document_element() {
            _ = root.set_attribute("data-theme", name(dark));
        }
        self.dark.set(dark);
        self.palette.set(Tone::ALL.map(|tone| resolve(tone).unwrap_or_default()));
    }

    pub fn toggle(self) {
        let dark = !self.dark.get_untracked();
        self.apply(dark);
        if let Some(storage) = storage() {
            _ = if dark == system_is_dark() {
                storage.remove_item(SAVED)
            } else {
                storage.set_item(SAVED, name(dark))
            };
        }
    }
}

fn name(dark: bool) -> &'static str {
    if dark { "dark" } else { "light" }
}
