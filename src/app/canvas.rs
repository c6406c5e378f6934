//! Painting a scene on a canvas, at any density.
//!
//! A call into the browser costs more than most strokes do, so this plotters backend only lists its
//! commands, and `assets/paint.js` carries them out in one call.

use std::{cell::Cell, convert::Infallible};

use plotters::style::RGBColor;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontStyle, FontTransform, text_anchor::HPos,
};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::{
    export::Palette,
    plot::{SUBPIXELS, Scene, paint},
};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = paintCommands)]
    fn paint_commands(
        canvas: &HtmlCanvasElement,
        width: f64,
        height: f64,
        ratio: f64,
        numbers: &[f32],
        texts: &str,
    );
}

/// The first number of a command. Its colour and opacity follow.
enum Command {
    Stroke,
    Fill,
    Text,
}

struct Commands<'a> {
    size: (u32, u32),
    dashes: &'a Cell<[f64; 2]>,
    numbers: Vec<f32>,
    /// The face and the text of each label, a line each.
    texts: String,
}

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

impl Commands<'_> {
    fn begin(
        &mut self,
        command: Command,
        BackendColor { alpha, rgb: (red, green, blue) }: BackendColor,
    ) {
        self.numbers.extend([
            command as u8 as f32,
            u32::from_be_bytes([0, red, green, blue]) as f32,
            alpha as f32,
        ]);
    }

    fn length(&mut self, subpixels: f64) {
        self.numbers.push((subpixels / SUBPIXELS) as f32);
    }

    /// A path through the points, or a circle around the only one if it has a radius.
    fn shape(
        &mut self,
        style: &impl BackendStyle,
        filled: bool,
        radius: u32,
        points: Vec<BackendCoord>,
    ) -> Drawn {
        self.begin(if filled { Command::Fill } else { Command::Stroke }, style.color());
        let [dash, gap] = self.dashes.get();
        [style.stroke_width().into(), dash, gap, radius.into()]
            .into_iter()
            .for_each(|length| self.length(length));
        self.numbers.push(points.len() as f32);
        for (x, y) in points {
            self.length(x.into());
            self.length(y.into());
        }
        Ok(())
    }
}

impl DrawingBackend for Commands<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        self.shape(&colour, true, 1, vec![point])
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.shape(style, false, 0, path.into_iter().collect())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        outline: I,
        style: &S,
    ) -> Drawn {
        self.shape(style, true, 0, outline.into_iter().collect())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        filled: bool,
    ) -> Drawn {
        self.shape(style, filled, radius, vec![centre])
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        (x, y): BackendCoord,
    ) -> Drawn {
        self.begin(Command::Text, style.color());
        [x.into(), y.into(), style.size()].into_iter().for_each(|length| self.length(length));
        let align = match style.anchor().h_pos {
            HPos::Left => 0,
            HPos::Center => 1,
            HPos::Right => 2,
        };
        self.numbers.extend(
            [
                align,
                matches!(style.style(), FontStyle::Bold).into(),
                matches!(style.transform(), FontTransform::Rotate270).into(),
            ]
            .map(|flag: u8| f32::from(flag)),
        );
        self.texts.extend([style.family().as_str(), "\n", &text.replace('\n', " "), "\n"]);
        Ok(())
    }
}

/// `ratio` is the canvas's pixels for one of the scene's.
pub fn draw(canvas: &HtmlCanvasElement, scene: &Scene, palette: &Palette, ratio: f64) {
    let (width, height, dashes) = (scene.view.width, scene.height, Cell::default());
    let mut commands = Commands {
        size: ((width * SUBPIXELS) as u32, (height * SUBPIXELS) as u32),
        dashes: &dashes,
        numbers: Vec::new(),
        texts: String::new(),
    };
    let colour = |tone| {
        let [red, green, blue] = palette[tone as usize];
        RGBColor(red, green, blue)
    };
    _ = paint(scene, &mut commands, colour, |lengths| {
        dashes.set(lengths.try_into().unwrap_or_default())
    });
    paint_commands(canvas, width, height, ratio, &commands.numbers, &commands.texts);
}
