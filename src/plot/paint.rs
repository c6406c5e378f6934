//! Drawing a scene with plotters.

use plotters::style::{
    Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBColor,
    text_anchor::{Pos, VPos},
};
use plotters_backend::{DrawingBackend, DrawingErrorKind};

use super::{Pen, Point, Scene, scene::Shape};
use crate::text::Tone;

/// plotters draws on whole pixels, so the backend's pixels are this many times finer than CSS's.
pub const SUBPIXELS: f64 = 8.0;

/// `set_dashes` is given the lengths of a dash and a gap, or none for a solid line. Backends have no
/// dashes of their own, and drawing each dash as a line is many times slower than the surface's way.
pub fn paint<B: DrawingBackend>(
    scene: &Scene,
    backend: &mut B,
    colour: impl Fn(Tone) -> RGBColor,
    set_dashes: impl Fn(&[f64]),
) -> Result<(), DrawingErrorKind<B::ErrorType>> {
    let fine = |length: f64| (length * SUBPIXELS).round();
    let pixel = |&(x, y): &Point| (fine(x) as i32, fine(y) as i32);
    let mut dash_width = None;
    let mut style = |pen: &Pen| {
        let wanted = pen.dashed.then_some(pen.width);
        if std::mem::replace(&mut dash_width, wanted) != wanted {
            set_dashes(
                pen.dashes().map(|dashes| dashes.map(fine)).as_ref().map_or(&[], |dashes| dashes),
            );
        }
        colour(pen.tone).mix(pen.opacity).stroke_width(fine(pen.width) as u32)
    };
    for shape in scene.visible_shapes() {
        match shape {
            Shape::Line(points, pen) => backend.draw_path(points.iter().map(pixel), &style(pen))?,
            Shape::Polygon(points, pen) => {
                backend.fill_polygon(points.iter().map(pixel), &style(pen))?
            }
            Shape::Circle { centre, radius, pen, filled } => {
                backend.draw_circle(pixel(centre), fine(*radius) as u32, &style(pen), *filled)?;
            }
            Shape::Label(at, text, font) => {
                let weight = if font.bold { FontStyle::Bold } else { FontStyle::Normal };
                let turn =
                    if font.upright { FontTransform::None } else { FontTransform::Rotate270 };
                let face = FontDesc::new(FontFamily::Name(font.family()), fine(font.size), weight)
                    .transform(turn);
                let ink = colour(font.tone).mix(font.opacity);
                let face = face.color(&ink).pos(Pos::new(font.anchor, VPos::Center));
                backend.draw_text(text, &face, pixel(at))?;
            }
        }
    }
    Ok(())
}
