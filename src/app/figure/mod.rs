//! A figure on the page: its legend, its canvas and its menu.

mod drawing;
mod menu;
mod pointer;

use leptos::prelude::*;

pub use self::pointer::OnPick;
use self::{drawing::Drawing, pointer::Pointer};
use super::{browser::patched, page::Page};
use crate::{
    notation::readable,
    solution::{FigurePlace, html::legend},
    text::Text,
};

/// Shows the figure of a place, on one canvas that is kept. If it `fills` the room that it is given,
/// it is magnified to do so.
pub fn figure(page: Page, place: Signal<FigurePlace>, fills: bool) -> AnyView {
    let current = move || page.solution.read().figure_of(&place.get()).cloned();
    let drawing = Drawing::new(page, current, fills);
    let (pointer, Drawing { frame, ruler, surface, width, overflow, dragged, .. }) =
        (Pointer::new(page, drawing), drawing);
    let legend = Memo::new(move |_| current().as_ref().map(legend).unwrap_or_default());
    // What the figure shows now includes what its step decided.
    let description = move || {
        let solution = page.solution.read();
        let step = solution
            .stepper
            .as_ref()
            .filter(|_| place.get() == FigurePlace::Main)
            .map(|stepper| (stepper.step)(page.step.get().min(stepper.last)).sentence);
        Some(readable(&Text::join([current()?.description].into_iter().chain(step), " ")))
    };
    let pixels = |length: f64| format!("{length}px");
    let pans = move |beyond: f64| if beyond > 0.0 { "scroll" } else { "hidden" };
    view! {
        <figure>
            <figcaption use:patched=legend></figcaption>
            <div
                class="frame"
                node_ref=frame
                tabindex=move || (overflow.get() != (0.0, 0.0)).then_some(0)
                style:overflow-x=move || pans(overflow.get().0)
                style:overflow-y=move || pans(overflow.get().1)
                on:scroll=move |_| drawing.read_scroll()
            >
                <div node_ref=ruler></div>
                <div style:height=move || pixels(drawing.height())>
                    <div
                        style:width=move || format!("calc(100% + {}px)", overflow.get().0)
                        style:height=move || pixels(drawing.height() + overflow.get().1)
                    >
                        <canvas
                            node_ref=surface
                            role="img"
                            aria-label=description
                            style:width=move || pixels(width.get())
                            style:height=move || pixels(drawing.height())
                            on:pointerdown=move |event| pointer.down(&event)
                            on:pointermove=move |event| pointer.moved(&event)
                            on:lostpointercapture=move |_| dragged.set(None)
                            on:pointerleave=move |_| page.point_at(None)
                            on:click=move |event| pointer.click(&event)
                            on:touchstart=move |event| pointer.touch(&event)
                        ></canvas>
                    </div>
                </div>
            </div>
            {menu::menu(page, current, width)}
        </figure>
    }
    .into_any()
}
