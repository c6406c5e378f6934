//! Light and dark, and the stylesheet's colours as the canvas needs them.

use leptos::prelude::*;

use wasm_bindgen::prelude::*;

use super::{browser::listen, host, storage};
use crate::{export::Palette, text::Tone};

/// Holds `light` or `dark` while the reader's choice differs from the system's.
const SAVED: &str = "eyeopener.theme";

#[derive(Clone, Copy)]
pub struct Theme {
    pub dark: RwSignal<bool>,
    /// Changes whenever figures must be drawn again: a new theme, a font, or another pixel density.
    pub palette: RwSignal<Palette>,
}

fn system() -> Option<web_sys::MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok()?
}

fn system_is_dark() -> bool {
    system().is_some_and(|query| query.matches())
}

fn resolve(tone: Tone, dark: bool) -> Option<[u8; 3]> {
    let probe = document().get_element_by_id("probe")?;
    probe
        .set_attribute("style", &format!("color-scheme:{};color:{}", name(dark), tone.css()))
        .ok()?;
    let colour = window().get_computed_style(&probe).ok()??.get_property_value("color").ok()?;
    let mut parts =
        colour.split(|sign: char| !sign.is_ascii_digit()).filter_map(|part| part.parse().ok());
    Some([parts.next()?, parts.next()?, parts.next()?])
}

impl Theme {
    pub fn follow() -> Self {
        let theme = Self { dark: RwSignal::new(false), palette: RwSignal::new(Default::default()) };
        let load = move || {
            let saved = storage::load(SAVED);
            theme.apply(saved.map_or_else(system_is_dark, |saved| saved == "dark"));
        };
        load();
        if let Some(query) = system() {
            query
                .set_onchange(Some(Closure::<dyn Fn()>::new(load).into_js_value().unchecked_ref()));
        }
        host::on_font(Closure::<dyn Fn()>::new(move || theme.palette.notify()).into_js_value());
        let density = StoredValue::new(window().device_pixel_ratio());
        listen("beforeprint", move |_| theme.apply(false));
        listen("afterprint", move |_| load());
        listen("resize", move |_| {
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
        self.palette.set(Tone::ALL.map(|tone| resolve(tone, dark).unwrap_or_default()));
    }

    pub fn toggle(self) {
        let dark = !self.dark.get_untracked();
        self.apply(dark);
        storage::store(SAVED, (dark != system_is_dark()).then_some(name(dark)));
    }

    /// The light colours, in which everything is exported.
    pub fn on_paper() -> Palette {
        Tone::ALL.map(|tone| resolve(tone, false).unwrap_or_default())
    }
}

fn name(dark: bool) -> &'static str {
    if dark { "dark" } else { "light" }
}
