//! Painting a scene on a canvas at any density.

use plotters::style::RGBColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::{
    export::Palette,
    plot::{SUBPIXELS, Scene, paint},
};

/// `ratio` is the canvas's pixels for one of the scene's.
pub fn draw(
    canvas: &HtmlCanvasElement,
    scene: &Scene,
    palette: &Palette,
    ratio: f64,
) -> Option<()> {
    let [width, height] = [scene.view.width, scene.height].map(|length| (length * ratio).round());
    // Setting the size makes a new backing store, which is slow.
    if (canvas.width(), canvas.height()) != (width as u32, height as u32) {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, width, height);
    context.scale(ratio / SUBPIXELS, ratio / SUBPIXELS).ok()?;
    context.set_line_join("round");
    let set_dashes = |lengths: &[f64]| {
        _ = context
            .set_line_dash(&lengths.iter().copied().map(JsValue::from).collect::<js_sys::Array>());
    };
    set_dashes(&[]);
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    let colour = |tone| {
        let [red, green, blue] = palette[tone as usize];
        RGBColor(red, green, blue)
    };
    paint(scene, &mut backend, colour, set_dashes).ok()
}
