//! A scene as SVG.

use std::fmt::Write;

use plotters::style::text_anchor::HPos;

use crate::{
    plot::{Pen, Point, Scene, Shape},
    solution::html::escape,
    text::Tone,
};

pub fn drawing(scene: &Scene, description: &str, colour: &dyn Fn(Tone) -> String) -> String {
    let (width, height) = (scene.view.width, scene.height);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" stroke-linejoin="round"><title>{}</title><rect width="100%" height="100%" fill="{}"/>"#,
        escape(description),
        colour(Tone::Panel)
    );
    let path = |points: &[Point]| {
        points.iter().map(|(x, y)| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ")
    };
    let paint = |pen: &Pen, filled: bool| {
        let dashes = pen
            .dashes()
            .map(|[dash, gap]| format!(r#" stroke-dasharray="{dash} {gap}""#))
            .unwrap_or_default();
        let stroke = if filled {
            String::new()
        } else {
            format!(r#""none" stroke-width="{}"{dashes} stroke="#, pen.width)
        };
        format!(r#"fill={stroke}"{}" opacity="{}""#, colour(pen.tone), pen.opacity)
    };
    for shape in scene.visible_shapes() {
        svg.push('\n');
        _ = match shape {
            Shape::Line(points, pen) => {
                write!(svg, r#"<polyline points="{}" {}/>"#, path(points), paint(pen, false))
            }
            Shape::Polygon(points, pen) => {
                write!(svg, r#"<polygon points="{}" {}/>"#, path(points), paint(pen, true))
            }
            Shape::Circle { centre: (x, y), radius, pen, filled } => write!(
                svg,
                r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" {}/>"#,
                paint(pen, *filled)
            ),
            Shape::Label((x, y), text, font) => write!(
                svg,
                r#"<text transform="translate({x:.2} {y:.2}) rotate({})" dy=".35em" text-anchor="{}" font-family="{}" font-size="{:.1}" font-weight="{}" fill="{}">{}</text>"#,
                if font.upright { 0 } else { -90 },
                match font.anchor {
                    HPos::Left => "start",
                    HPos::Center => "middle",
                    HPos::Right => "end",
                },
                font.family(),
                font.size,
                if font.bold { 600 } else { 400 },
                colour(font.tone),
                escape(&text.replace(char::is_control, " "))
            ),
        };
    }
    svg + "\n</svg>\n"
}
