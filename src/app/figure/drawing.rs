//! Keeping a canvas painted with a figure: its size, its panning, and when it is drawn.

use std::rc::Rc;

use js_sys::Date;
use leptos::{html, prelude::*};

use crate::{
    app::{
        browser::{Timer, effect, in_view, matches_media, size_of},
        canvas,
        page::Page,
        theme::Theme,
    },
    plot::{Action, Figure, Motion, Point, Scene, View},
};

/// A figure out of view is drawn once edits have paused this long, to be ready for printing.
const CATCH_UP_MS: u64 = 250;
/// How long a step takes to move.
const MOTION_MS: f64 = 320.0;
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

/// A canvas in a frame that scrolls. Lengths are in CSS pixels, but those of a scene are before its zoom.
#[derive(Clone, Copy)]
pub struct Drawing {
    pub frame: NodeRef<html::Div>,
    /// An empty element as wide as the room inside the frame.
    pub ruler: NodeRef<html::Div>,
    pub surface: NodeRef<html::Canvas>,
    pub width: Memo<f64>,
    /// The zoom, and the height before it.
    fit: Memo<(f64, f64)>,
    scroll: RwSignal<Point>,
    /// How far the frame can scroll.
    pub overflow: RwSignal<Point>,
    /// The scene on the canvas.
    pub drawn: StoredValue<Option<Scene>, LocalStorage>,
    /// The handle in hand. The axes hold still until it is let go.
    pub dragged: RwSignal<Option<Action>, LocalStorage>,
    /// The point that the frame last panned to by itself.
    followed: StoredValue<Option<Point>>,
    /// The step that is on its way. Whatever is drawn next ends it.
    motion: StoredValue<Option<Rc<Motion>>, LocalStorage>,
}

impl Drawing {
    /// If the figure `fills` the room that it is given, it is magnified to do so.
    pub fn new(
        page: Page,
        current: impl Fn() -> Option<Figure> + Copy + Send + Sync + 'static,
        fills: bool,
    ) -> Self {
        let (frame, ruler) = (NodeRef::<html::Div>::new(), NodeRef::new());
        let (ruled, room, in_view) =
            (size_of(ruler), fills.then(|| size_of(frame)), in_view(frame, true));
        let width = Memo::new(move |_| ruled.get().0);
        // A scroll bar may appear inside the frame, so its outer height is the steady one.
        let outer_height =
            move || frame.get_untracked().map_or(0.0, |frame| f64::from(frame.offset_height()));
        let fit = Memo::new(move |_| match (current(), room) {
            (Some(figure), Some(room)) => figure.fitted(
                width.get().max(200.0),
                room.with(|_| outer_height() - SCROLL_BAR).max(100.0),
            ),
            (figure, _) => {
                (1.0, figure.map_or(0.0, |figure| figure.height(width.get().max(200.0))))
            }
        });
        let drawing = Self {
            frame,
            ruler,
            surface: NodeRef::new(),
            width,
            fit,
            scroll: RwSignal::default(),
            overflow: RwSignal::default(),
            drawn: StoredValue::new_local(None),
            dragged: RwSignal::new_local(None),
            followed: StoredValue::default(),
            motion: StoredValue::new_local(None),
        };
        let (theme, catch_up) = (expect_context::<Theme>(), Timer::new());
        let draw = move |is_seen| {
            _ = current().and_then(|figure| drawing.draw(page, theme, &figure, is_seen))
        };
        effect(move || {
            if in_view.get() {
                catch_up.cancel();
                draw(true);
            } else {
                page.solution.track();
                page.step.track();
                width.track();
                theme.palette.track();
                catch_up.start(CATCH_UP_MS, move || untrack(|| draw(false)));
            }
        });
        drawing
    }

    pub fn zoom(self) -> f64 {
        self.fit.get_untracked().0
    }

    pub fn height(self) -> f64 {
        self.fit.with(|(zoom, height)| zoom * height)
    }

    /// Follows the frame, once the reader has scrolled it by a pixel or more.
    pub fn read_scroll(self) {
        let Some(frame) = self.frame.try_get_untracked().flatten() else { return };
        let (zoom, known) = (self.zoom(), self.scroll.get_untracked());
        let at = (f64::from(frame.scroll_left()) / zoom, f64::from(frame.scroll_top()) / zoom);
        if (at.0 - known.0).abs().max((at.1 - known.1).abs()) * zoom >= 1.0 {
            self.scroll.set(at);
        }
    }

    fn draw(self, page: Page, theme: Theme, figure: &Figure, is_seen: bool) -> Option<()> {
        let (zoom, height) = self.fit.get();
        let held = self.drawn.with_value(|scene| Some(scene.as_ref()?.ranges.clone()));
        let scene = figure.scene(View {
            width: Some(self.width.get()).filter(|&width| width > 0.0)? / zoom,
            height: Some(height),
            step: page.step.get(),
            hover: page.hover.get(),
            scroll: self.scroll.get(),
            held_ranges: held.filter(|_| self.dragged.with(Option::is_some)).unwrap_or_default(),
        });
        // Panning comes before painting, which costs far more than a second layout.
        let scene = self.pan(figure, scene);
        let (surface, palette) = (self.surface.get()?, theme.palette.get());
        let ratio = zoom * window().device_pixel_ratio();
        let paint = move |scene: &Scene| _ = canvas::draw(&surface, scene, &palette, ratio);
        // An edit may shift the last step too, but then the picture must keep up with the hand.
        let may_move = is_seen && page.settled.get_untracked();
        let motion = may_move.then(|| self.motion_to(&scene)).flatten().map(Rc::new);
        self.motion.set_value(motion.clone());
        let beyond = ((slack(&scene).0 * zoom).floor(), (slack(&scene).1 * zoom).floor());
        if self.overflow.get_untracked() != beyond {
            self.overflow.set(beyond);
        }
        if motion.is_none() {
            paint(&scene);
        }
        self.drawn.set_value(Some(scene));
        if let Some(motion) = motion {
            self.play(motion, Date::now(), Rc::new(paint));
        }
        Some(())
    }

    /// The way from the scene on the canvas, if that is one step off and the reader does not mind motion.
    fn motion_to(self, scene: &Scene) -> Option<Motion> {
        self.drawn.with_value(|drawn| {
            let drawn = drawn.as_ref().filter(|drawn| {
                drawn.view.step.abs_diff(scene.view.step) == 1
                    && !matches_media("(prefers-reduced-motion: reduce)")
            })?;
            Motion::between(drawn, scene)
        })
    }

    /// Paints a motion frame by frame, and at last the scene that it leads to.
    fn play(self, motion: Rc<Motion>, start: f64, paint: Rc<dyn Fn(&Scene)>) {
        let is_current = |now: &Option<_>| now.as_ref().is_some_and(|now| Rc::ptr_eq(now, &motion));
        if self.motion.try_with_value(is_current) != Some(true) {
            return;
        }
        let time = (Date::now() - start) / MOTION_MS;
        if (0.0..1.0).contains(&time) {
            paint(&motion.at(time));
            request_animation_frame(move || self.play(motion, start, paint));
        } else {
            self.drawn.with_value(|scene| scene.iter().for_each(|scene| paint(scene)));
        }
    }

    /// The scene, laid out again if it must pan to what its step is about.
    fn pan(self, figure: &Figure, mut scene: Scene) -> Scene {
        let moved = scene.follow.filter(|_| self.followed.get_value() != scene.follow);
        let to = panned(&scene, moved);
        self.followed.set_value(scene.follow);
        if to != scene.view.scroll {
            scene = figure.scene(View { scroll: to, ..scene.view });
            *self.scroll.write_untracked() = to;
        }
        if moved.is_some() && slack(&scene) != (0.0, 0.0) {
            // The frame can scroll that far only once its new size is laid out.
            request_animation_frame(move || {
                if let Some(frame) = self.frame.try_get_untracked().flatten() {
                    frame.set_scroll_left((to.0 * self.zoom()).round() as i32);
                    frame.set_scroll_top((to.1 * self.zoom()).round() as i32);
                    self.read_scroll();
                }
            });
        }
        scene
    }
}
