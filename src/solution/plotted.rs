//! What a figure shows, as a table for those who cannot see it.

use super::Table;
use crate::{
    notation::show,
    plot::{Figure, Pen, Plotted, Point, Scene, Series, Shape, Swatch},
    text::{Text, t},
};

const MAX_ROWS: usize = 200;

impl Figure {
    /// A key of the series' own kind comes before another of its colour. A series with no key is what its axis measures.
    fn name(&self, series: &Series, axis: &str) -> Text {
        let key = |fits: &dyn Fn(Swatch) -> bool| {
            self.legend.iter().find(|entry| fits(entry.0)).map(|entry| entry.1.clone())
        };
        let is_mark = |swatch| matches!(swatch, Swatch::Dot(_) | Swatch::Ring(_));
        let line = |pen: Pen| {
            key(&|swatch| matches!(swatch, Swatch::Line(own) if own == pen))
                .or_else(|| key(&|swatch| !is_mark(swatch) && swatch.pen().tone == pen.tone))
        };
        let mark = |pen: Pen| key(&|swatch| is_mark(swatch) && swatch.pen().tone == pen.tone);
        match *series {
            Series::Named(ref name) => (&**name).into(),
            Series::Curve(pen) => line(pen).or_else(|| mark(pen)).unwrap_or_else(|| axis.into()),
            Series::Dots(pen) => mark(pen).or_else(|| line(pen)).unwrap_or_else(|| axis.into()),
        }
    }

    /// A table for each chart. A drawing with no chart gives its labels, in the rows in which they stand.
    pub fn data(&self, scene: &Scene) -> Vec<Table> {
        let of_chart = |plotted: &Plotted| {
            let rows = plotted.points.iter().take(MAX_ROWS).map(|(series, (x, y))| {
                vec![
                    self.name(series, &plotted.axes[1]),
                    show::number(*x).into(),
                    show::number(*y).into(),
                ]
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        plot::{Axis, View},
        text::Tone,
    };

    #[test]
    fn a_series_takes_a_key_of_its_own_kind_or_else_its_axis() {
        let points = [(0.0, 0.0), (0.5, 0.5), (1.0, 1.0)];
        let draw = move |scene: &mut Scene| {
            let [x, y] = ["x", "y"].map(|label| Axis::linear(label, 0.0, 1.0));
            let chart = scene.chart(scene.area(), x, y);
            chart.curve(scene, points, Tone::Sent.into());
            chart.dot(scene, points[1], 3.0, Tone::Ink);
            chart.unlisted().dot(scene, points[1], 3.0, Tone::Ink);
            chart.list(scene, "own", &points[..1]);
        };
        let figure = Figure::new("".into(), |_| 200.0, draw)
            .key(Pen::from(Tone::Ink), "line".into())
            .key(Swatch::Dot(Tone::Ink), "dot".into());
        let table = &figure.data(&figure.scene(View { width: 300.0, ..View::default() }))[0];
        let names: Vec<_> = (0..table.len).map(|row| (table.row)(row).cells[0].plain()).collect();
        assert_eq!(names, ["y", "y", "y", "dot", "own"]);
    }
}
