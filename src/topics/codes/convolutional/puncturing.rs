//! The puncturing pattern: its field, its figure and the rate that it gives.

use super::{
    PUNCTURE, RECEIVED,
    labels::{DROPPED, Encoder},
};
use crate::{
    coding::{ConvolutionalEncoder, Puncturing},
    link::Edit,
    math::PrimeField,
    notation::{
        Read, fix, quote, show, tex,
        words::{self, word},
    },
    page::Entry,
    plot::{Area, Figure, Font, Pen, Scene, Swatch},
    solution::{Formula, Worked},
    text::{Tone, t},
};

/// Behind a bit that is not sent.
pub const DROPPED_WASH: Pen = Pen::wash(Tone::Discarded, 0.3);
const PITCH: f64 = 36.0;
/// For the names of the rows, and the numbers of the columns.
const MARGIN: (f64, f64) = (40.0, 26.0);

fn plain(rows: &[Vec<bool>]) -> String {
    rows.iter().map(|row| word(row.iter().copied())).collect::<Vec<_>>().join(";")
}

pub fn read(entry: &mut Entry, code: &ConvolutionalEncoder) -> Read<Puncturing> {
    let (k, n) = (code.k(), code.n());
    let matrix = words::matrix(entry, PrimeField::BINARY, usize::MAX, usize::MAX)?;
    let bits = |row: &Vec<u32>| row.iter().map(|&bit| bit == 1).collect();
    let rows: Vec<Vec<bool>> = matrix.rows().iter().map(bits).collect();
    match &rows[..] {
        // MATLAB's puncture vector runs along the codeword.
        [vector] if n > 1 && vector.len() % n == 0 => {
            let row = |output| vector.iter().copied().skip(output).step_by(n).collect();
            let likely = plain(&(0..n).map(row).collect::<Vec<_>>());
            return Err(t!(
                "convolutional.pattern.vector",
                n = n,
                fix = fix(quote(&likely), likely)
            ));
        }
        _ if rows.len() != n => {
            return Err(t!("convolutional.pattern.rows", found = rows.len(), n = n));
        }
        _ if rows[0].len() > entry.most() => {
            return Err(t!(
                "convolutional.pattern.long",
                found = rows[0].len(),
                limit = entry.most()
            ));
        }
        _ => {}
    }
    let puncturing = Puncturing::new(&rows);
    let (period, kept) = (puncturing.period(), puncturing.sent_in(puncturing.period()));
    if kept < k * period {
        return Err(t!("convolutional.pattern.sparse", kept = kept, least = k * period));
    }
    entry.note(t!("convolutional.read.pattern", kept = kept, all = n * period));
    entry.keep(plain(&rows));
    Ok(puncturing)
}

pub fn rate(work: &mut Worked, code: &Encoder) {
    let (k, period) = (code.k(), code.puncturing.period());
    let kept = code.puncturing.sent_in(period);
    work.say(t!(
        "convolutional.pattern.rate",
        period = period,
        kept = kept,
        all = code.n() * period
    ))
    .figures([figure(code)])
    .formula(
        Formula::of("R")
            .is(r"\frac{kP}{N}")
            .is(tex::ratio(format!(r"{k}\cdot {period}"), kept))
            .gives(code.rate_latex()),
    );
}

/// A click keeps or drops a bit, as long as the rate stays at most 1.
fn figure(code: &Encoder) -> Figure {
    let (rows, period) = (code.puncturing.rows(), code.puncturing.period());
    let can_drop = code.puncturing.sent_in(period) > code.k() * period;
    let height = MARGIN.1 + PITCH * rows.len() as f64 + 4.0;
    let description = t!("convolutional.figure.pattern", rows = plain(&rows));
    let draw = move |scene: &mut Scene| {
        let width = MARGIN.0 + PITCH * period as f64;
        scene.extent.0 = width.max(scene.view.width);
        let left = (scene.view.width - width).max(0.0) / 2.0 - scene.view.scroll.0 + MARGIN.0;
        let x = |column: usize| left + (column as f64 + 0.5) * PITCH;
        (0..period)
            .for_each(|column| scene.label((x(column), MARGIN.1 / 2.0), column + 1, Font::QUIET));
        for (output, row) in rows.iter().enumerate() {
            let y = MARGIN.1 + (output as f64 + 0.5) * PITCH;
            let name = format!("c{}", show::subscript(output + 1));
            scene.label((left - 8.0, y), name, Font::new(Tone::Ink, 14.0).right());
            for (column, &is_kept) in row.iter().enumerate() {
                let area = Area::around((x(column), y), PITCH - 5.0, PITCH - 5.0);
                scene.cell(area, u8::from(is_kept), is_kept.then_some(Tone::Sent));
                if !is_kept {
                    scene.fill(area, 6.0, DROPPED_WASH);
                } else if !can_drop {
                    continue;
                }
                let mut toggled = rows.clone();
                toggled[output][column] ^= true;
                // What was received belongs to the old pattern.
                scene
                    .on_click(area, move || Edit::set(PUNCTURE, plain(&toggled)).and(RECEIVED, ""));
            }
        }
    };
    with_dropped_key(
        Figure::new(description, move |_| height, draw)
            .key(Swatch::Area(Tone::Sent.into()), t!("convolutional.sent")),
    )
    .titled(t!("convolutional.title.pattern"))
}

pub fn with_dropped_key(figure: Figure) -> Figure {
    figure.key(Swatch::Area(DROPPED_WASH), t!("convolutional.key.dropped", mark = DROPPED))
}
