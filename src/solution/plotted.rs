//! What a figure shows, as a table for those who cannot see it.

use super::Table;
use crate::{
    notation::show,
    plot::{Figure, Pen, Plotted, Point, Scene, Shape, Swatch},
    text::{Text, t},
};

const MAX_ROWS: usize = 200;

impl Figure {
    /// A table for each chart. A drawing with no chart gives its labels, in the rows in which they stand.
    pub fn data(&self, scene: &Scene) -> Vec<Table> {
        let name = |pen: Pen| {
            let exact = self
                .legend
                .iter()
                .find(|(swatch, _)| matches!(swatch, Swatch::Line(own) if *own == pen));
            exact
                .or(self.legend.iter().find(|(swatch, _)| swatch.pen().tone == pen.tone))
                .map_or(t!("figure.unnamed"), |entry| entry.1.clone())
        };
        let of_chart = |plotted: &Plotted| {
            let rows = plotted.points.iter().take(MAX_ROWS).map(|&(pen, (x, y))| {
                vec![name(pen), show::number(x).into(), show::number(y).into()]
            });
            Table::listed(
                [t!("figure.series")]
                    .into_iter()
                    .chain(plotted.axes.iter().map(|axis| axis.as_str().into()))
                    .collect(),
                rows.collect(),
            )
        };
        let tables: Vec<Table> = scene
            .plotted
            .iter()
            .filter(|plotted| !plotted.points.is_empty())
            .map(of_chart)
            .collect();
        if !tables.is_empty() {
            return tables;
        }
        let labels = scene.visible_shapes().filter_map(|shape| {
            if let Shape::Label(at, text, _) = shape { Some((*at, text.as_str())) } else { None }
        });
        let mut labels: Vec<_> = labels.collect();
        labels.sort_by(|a, b| a.0.1.total_cmp(&b.0.1));
        let row = |line: &mut [(Point, &str)]| {
            line.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
            line.iter().map(|label| Text::from(label.1)).collect()
        };
        vec![Table::listed(
            Vec::new(),
            labels.chunk_by_mut(|a, b| b.0.1 - a.0.1 < 5.0).take(MAX_ROWS).map(row).collect(),
        )]
    }
}
