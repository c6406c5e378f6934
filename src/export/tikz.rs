//! A scene as a TikZ picture.

use plotters::style::text_anchor::HPos;

use super::characters::text;
use crate::plot::{Pen, Point, Scene, Shape};

/// Points to a pixel.
const SCALE: f64 = 0.6;

pub fn picture(scene: &Scene) -> String {
    let at = |&(x, y): &Point| format!("({:.1},{:.1})", x.clamp(-9e3, 9e3), y.clamp(-9e3, 9e3));
    let path = |points: &[Point]| points.iter().map(at).collect::<Vec<_>>().join("--");
    let start = |pen: &Pen, filled: bool| {
        let dashes = pen
            .dashes()
            .map(|[dash, gap]| {
                format!(",dash pattern=on {:.1}pt off {:.1}pt", dash * SCALE, gap * SCALE)
            })
            .unwrap_or_default();
        format!(
            r"\{}[{:?},opacity={},line width={:.2}pt{dashes}]",
            if filled { "fill" } else { "draw" },
            pen.tone,
            pen.opacity,
            pen.width * SCALE
        )
    };
    let command = |shape: &Shape| match shape {
        Shape::Line(points, pen) => format!("{}{};\n", start(pen, false), path(points)),
        Shape::Polygon(points, pen) => format!("{}{}--cycle;\n", start(pen, true), path(points)),
        Shape::Circle { centre, radius, pen, filled } => {
            format!("{}{}circle({:.1}pt);\n", start(pen, *filled), at(centre), radius * SCALE)
        }
        Shape::Label(point, label, font) => format!(
            "\\node[text={:?},inner sep=0,anchor={},rotate={},scale={:.2}]at{}{{{}{}{}}};\n",
            font.tone,
            match font.anchor {
                HPos::Left => "mid west",
                HPos::Center => "mid",
                HPos::Right => "mid east",
            },
            if font.upright { 0 } else { 90 },
            font.size * SCALE / if font.digits { 8.8 } else { 10.0 },
            at(point),
            if font.digits { r"\ttfamily " } else { r"\sffamily " },
            if font.bold { r"\bfseries " } else { "" },
            text(label)
        ),
    };
    let shapes: String = scene.visible_shapes().map(command).collect();
    format!(
        "\\begin{{tikzpicture}}[x={SCALE}pt,y=-{SCALE}pt,line join=round]\n\\clip(0,0)rectangle{};\n{shapes}\\end{{tikzpicture}}",
        at(&(scene.view.width, scene.height))
    )
}
