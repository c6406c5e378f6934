//! A figure on the page: its legend, its canvas, panning, and the pointer.

use leptos::{html, prelude::*};
use web_sys::{HtmlElement, MouseEvent, PointerEvent, TouchEvent};

use super::{
    browser::{Timer, effect, in_view, patched, size_of, written},
    canvas,
    page::Page,
    theme::Theme,
};
use crate::{
    plot::{Action, Point, Scene, View},
    solution::{self, Slide},
    text::{Text, t},
};

/// A figure out of view is drawn once edits have paused this long, to be ready for printing.
const CATCH_UP_MS: u64 = 250;
const SCROLL_BAR: f64 = 12.0;

/// How far a scene can pan.
fn slack(scene: &Scene) -> Point {
    ((scene.extent.0 - scene.view.width).max(0.0), (scene.extent.1 - scene.height).max(0.0))
}

/// Where a scene must be panned to, so that it ends at the frame's edge or beyond, and `wanted` is well inside.
fn panned(scene: &Scene, wanted: Option<Point>) -> Point {
    let pan = |wanted: Option<f64>, scroll: f64, size: f64, slack: f64| {
        let hidden = wanted.filter(|at| !(0.2 * size..0.9 * size).contains(&(at - scroll)));
        hidden.map_or(scroll, |at| (at - 0.6 * size).round()).clamp(0.0, slack)
    };
    let (scroll, slack) = (scene.view.scroll, slack(scene));
    (
        pan(wanted.map(|point| point.0), scroll.0, scene.view.width, slack.0),
        pan(wanted.map(|point| point.1), scroll.1, scene.height, slack.1),
    )
}

/// Shows the figure of a slide, on one canvas that is kept. If it `fills` the room that it is given,
/// it is magnified to do so.
pub fn figure(page: Page, slide: Signal<Slide>, fills: bool) -> AnyView {
    let (frame, ruler) = (NodeRef::<html::Div>::new(), NodeRef::<html::Div>::new());
    let surface = NodeRef::<html::Canvas>::new();
    let (ruled, room, in_view) =
        (size_of(ruler), fills.then(|| size_of(frame)), in_view(frame, true));
    let width = Memo::new(move |_| ruled.get().0);
    let theme = expect_context::<Theme>();
    let current = move || page.solution.read().figure_of(&slide.get()).cloned();
    let fit = Memo::new(move |_| match (current(), room) {
        // A scroll bar may appear inside the frame, so its outer height is the steady one.
        (Some(figure), Some(room)) => figure.fitted(
            width.get().max(200.0),
            room.with(|_| {
                frame.get_untracked().map_or(0.0, |frame| f64::from(frame.offset_height()))
                    - SCROLL_BAR
            })
            .max(100.0),
        ),
        (figure, _) => (1.0, figure.map_or(0.0, |figure| figure.height(width.get().max(200.0)))),
    });
    let (zoom, height) =
        (move || fit.get_untracked().0, Memo::new(move |_| fit.get().0 * fit.get().1));
    let (scroll, overflow) = (RwSignal::new((0.0, 0.0)), RwSignal::new((0.0, 0.0)));
    let drawn = StoredValue::new_local(None::<Scene>);
    let dragged = RwSignal::new_local(None::<Action>);
    let followed = StoredValue::new(None);

    let read_scroll = move || {
        let frame = frame.try_get_untracked()??;
        let at = (f64::from(frame.scroll_left()) / zoom(), f64::from(frame.scroll_top()) / zoom());
        let known = scroll.get_untracked();
        ((at.0 - known.0).abs().max((at.1 - known.1).abs()) * zoom() >= 1.0).then(|| scroll.set(at))
    };
    let draw = move || -> Option<()> {
        let held = drawn.with_value(|scene| Some(scene.as_ref()?.ranges.clone()));
        let figure = current()?;
        let mut scene = figure.scene(View {
            width: Some(width.get()).filter(|&width| width > 0.0)? / fit.get().0,
            height: Some(fit.get().1),
            step: page.step.get(),
            hover: page.hover.get(),
            scroll: scroll.get(),
            held_ranges: held.filter(|_| dragged.with(Option::is_some)).unwrap_or_default(),
        });
        // Panning comes before painting, which costs far more than a second layout.
        let moved = scene.follow.filter(|_| followed.get_value() != scene.follow);
        let to = panned(&scene, moved);
        followed.set_value(scene.follow);
        if to != scene.view.scroll {
            scene = figure.scene(View { scroll: to, ..scene.view });
            *scroll.write_untracked() = to;
        }
        if moved.is_some() && slack(&scene) != (0.0, 0.0) {
            // The frame can scroll that far only once its new size is laid out.
            request_animation_frame(move || {
                if let Some(frame) = frame.try_get_untracked().flatten() {
                    frame.set_scroll_left((to.0 * zoom()).round() as i32);
                    frame.set_scroll_top((to.1 * zoom()).round() as i32);
                    read_scroll();
                }
            });
        }
        canvas::draw(
            &surface.get()?,
            &scene,
            &theme.palette.get(),
            zoom() * window().device_pixel_ratio(),
        );
        let beyond = ((slack(&scene).0 * zoom()).floor(), (slack(&scene).1 * zoom()).floor());
        if overflow.get_untracked() != beyond {
            overflow.set(beyond);
        }
        drawn.set_value(Some(scene));
        Some(())
    };
    let catch_up = Timer::new();
    effect(move || {
        if in_view.get() {
            catch_up.cancel();
            draw();
        } else {
            page.solution.track();
            page.step.track();
            width.track();
            theme.palette.track();
            catch_up.start(CATCH_UP_MS, move || _ = untrack(draw));
        }
    });

    let position = move |x: i32, y: i32| {
        let corner = surface.get_untracked()?.get_bounding_client_rect();
        Some(((f64::from(x) - corner.left()) / zoom(), (f64::from(y) - corner.top()) / zoom()))
    };
    let action = move |x, y| {
        // A dimmed figure belongs to an earlier problem, and its edits would overwrite what was typed.
        let point = position(x, y).filter(|_| page.refusal.with_untracked(Option::is_none))?;
        drawn.with_value(|scene| scene.as_ref()?.action_at(point).cloned())
    };
    let press = move |event: PointerEvent| {
        if let (Some(drag @ Action::Drag(_)), Some(surface)) =
            (action(event.client_x(), event.client_y()), surface.get_untracked())
        {
            _ = surface.set_pointer_capture(event.pointer_id());
            dragged.set(Some(drag));
        }
    };
    let glide = move |event: PointerEvent| {
        let (x, y) = (event.client_x(), event.client_y());
        if let (Some(Action::Drag(edit)), Some(point)) = (dragged.get_untracked(), position(x, y)) {
            return page.address.edit(&edit(point));
        }
        let (cursor, key) = match action(x, y) {
            Some(Action::Drag(_)) => ("grab", None),
            Some(Action::Click(_)) => ("pointer", None),
            Some(Action::Hover(key)) => ("", Some(key)),
            None => ("", None),
        };
        page.point_at(key);
        if let Some(surface) = surface.get_untracked() {
            _ = HtmlElement::style(&surface).set_property("cursor", cursor);
        }
    };
    let click = move |event: MouseEvent| {
        if let Some(Action::Click(edit)) = action(event.client_x(), event.client_y()) {
            page.address.edit(&edit());
        }
    };
    // A finger on a handle drags it; anywhere else it scrolls the page.
    let touch = move |event: TouchEvent| {
        let touched =
            event.touches().get(0).and_then(|finger| action(finger.client_x(), finger.client_y()));
        if matches!(touched, Some(Action::Drag(_))) {
            event.prevent_default();
        }
    };

    let legend =
        Memo::new(move |_| current().as_ref().map(solution::html::legend).unwrap_or_default());
    // What the figure shows now includes what its step decided.
    let description = move || {
        let solution = page.solution.read();
        let step = solution
            .stepper
            .as_ref()
            .filter(|_| slide.get() == Slide::Main)
            .map(|stepper| (stepper.step)(page.step.get().min(stepper.last)).sentence);
        Some(crate::notation::tex::readable(
            &Text::join([current()?.description].into_iter().chain(step), " ").plain(),
        ))
    };
    let listing = RwSignal::new(false);
    let data = written("", move || {
        let Some(figure) = listing.get().then(current).flatten() else { return String::new() };
        let tables = figure.data(&figure.unpanned(width.get(), page.step.get()));
        tables
            .iter()
            .map(|table| {
                format!(
                    r#"<div class="table" tabindex="0"><table>{}</table></div>"#,
                    solution::html::table(table, 0..table.len, None)
                )
            })
            .collect()
    });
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
                on:scroll=move |_| _ = read_scroll()
            >
                <div node_ref=ruler></div>
                <div style:height=move || pixels(height.get())>
                    <div
                        style:width=move || format!("calc(100% + {}px)", overflow.get().0)
                        style:height=move || pixels(height.get() + overflow.get().1)
                    >
                        <canvas
                            node_ref=surface
                            role="img"
                            aria-label=description
                            style:width=move || pixels(width.get())
                            style:height=move || pixels(height.get())
                            on:pointerdown=press
                            on:pointermove=glide
                            on:lostpointercapture=move |_| dragged.set(None)
                            on:pointerleave=move |_| page.point_at(None)
                            on:click=click
                            on:touchstart=touch
                        ></canvas>
                    </div>
                </div>
            </div>
        <details class="data" on:toggle=move |_| listing.update(|open| *open = !*open)><summary>{t!("figure.data").plain()}</summary>{data}</details>
        </figure>
    }
    .into_any()
}
