//! The entropies of two variables as bars, whose overlap is the mutual information.

use crate::{
    notation::show,
    plot::{Area, Axis, Figure, Font, Pen, Scene, Swatch},
    text::{Text, Tone},
};

const PAINTS: [Pen; 3] =
    [Pen::wash(Tone::Discarded, 0.5), Pen::wash(Tone::Decided, 0.75), Pen::wash(Tone::Error, 0.6)];

/// The `parts` are H(X|Y), I(X;Y) and H(Y|X), in the unit of the `axis`, and the `keys` name them.
pub fn figure(description: Text, axis: Text, parts: [f64; 3], keys: [Text; 3]) -> Figure {
    let draw = move |scene: &mut Scene| {
        let bars = [(2.5, "H(X)", 0..2), (1.5, "H(Y)", 1..3), (0.5, "H(X,Y)", 0..3)];
        let chart = scene.chart(
            scene.area(),
            Axis::linear(axis.clone(), 0.0, parts.iter().sum::<f64>().max(0.1)),
            Axis::linear("", 0.0, 3.0).ticked(bars.iter().map(|bar| (bar.0, bar.1.to_owned()))),
        );
        for (y, _, own) in bars {
            for part in own {
                let (from, size) = (parts[..part].iter().sum::<f64>(), parts[part]);
                let (corner, far) = (chart.at((from, y + 0.33)), chart.at((from + size, y - 0.33)));
                let width = (far.0 - corner.0).max(if size > 0.0 { 1.5 } else { 0.0 });
                let area = Area::new(corner.0, corner.1, width, far.1 - corner.1);
                scene.fill(area, 0.0, PAINTS[part]);
                let (text, font) = (show::number(size).shown, Font::new(Tone::Ink, 13.0));
                if font.width(&text) + 10.0 < area.width {
                    let plate = Area::around(area.centre(), font.width(&text) + 8.0, 17.0);
                    scene.fill(plate, 5.0, Tone::Panel);
                    scene.label(area.centre(), text, font);
                }
            }
        }
    };
    let figure = Figure::new(description, |_| 200.0, draw);
    (PAINTS.into_iter().zip(keys))
        .fold(figure, |figure, (paint, key)| figure.key(Swatch::Area(paint), key))
}
