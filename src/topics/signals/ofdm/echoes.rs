//! The main figure: the blocks in time, and the echo of each running into the next.

use std::{ops::Range, rc::Rc};

use num_complex::Complex64;

use super::{PREFIX, problem::Problem};
use crate::{
    link::Edit,
    plot::{Area, Figure, Font, Pen, Scene, Swatch, Timeline},
    text::{Text, Tone, t},
    topics::signals::samples::largest_part,
};

/// The most paths of the channel that get a row.
pub const MAX_PATHS: usize = 4;

const PREFIX_PAINT: Pen = Pen::wash(Tone::Channel, 0.16);
const ABSORBED: Pen = Pen::wash(Tone::Decided, 0.75);
const LEAKED: Pen = Pen::wash(Tone::Error, 0.75);

/// Room at the top for the arrows that copy each prefix.
const TOP: f64 = 28.0;
const BARS: f64 = 92.0;
const THINNEST_BAR: f64 = 2.8;
const STRIP: f64 = 26.0;
const GAP: f64 = 8.0;
/// Room at the bottom for the knob and the DFT's windows.
const FOOT: f64 = 44.0;

/// The delays that get a row: the first, the latest, and the strongest between them.
fn shown_delays(taps: &[Complex64]) -> Vec<usize> {
    let mut delays: Vec<usize> = (0..taps.len()).filter(|&m| taps[m] != Complex64::ZERO).collect();
    if let [_, between @ .., _] = &mut delays[..] {
        between.sort_by(|&a, &b| taps[b].norm().total_cmp(&taps[a].norm()));
    }
    if delays.len() > MAX_PATHS {
        delays.drain(MAX_PATHS - 1..delays.len() - 1);
    }
    delays.sort_unstable();
    delays
}

/// From the top: what is sent, a row for each path, and their sum. With no symbols there are no bars.
struct Rows {
    problem: Rc<Problem>,
    delays: Vec<usize>,
}

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let (ofdm, memory) = (problem.ofdm, problem.least_prefix);
    let rows = Rows { problem: Rc::clone(problem), delays: shown_delays(&problem.taps) };
    let height = rows.bottom() + FOOT;
    let description =
        t!("ofdm.figure", carriers = ofdm.carriers, prefix = ofdm.prefix, least = memory);
    let bar = |tone| Swatch::Area(Pen::wash(tone, 0.6));
    let keys = [
        (!problem.samples.is_empty(), bar(Tone::Sent), t!("ofdm.key.real")),
        (
            problem.samples.iter().chain(&problem.taps).any(|z| z.im != 0.0)
                && !problem.samples.is_empty(),
            bar(Tone::Discarded),
            t!("samples.imaginary"),
        ),
        (ofdm.prefix > 0, Swatch::Area(PREFIX_PAINT.faded(0.3)), t!("ofdm.key.prefix")),
        (memory.min(ofdm.prefix) > 0, Swatch::Area(ABSORBED), t!("ofdm.key.absorbed")),
        (memory > ofdm.prefix, Swatch::Area(LEAKED), t!("ofdm.key.leaked")),
    ];
    let figure = Figure::new(description, move |_| height, move |scene| rows.draw(scene));
    let keys = keys.into_iter().filter(|key| key.0);
    keys.fold(figure, |figure, (_, swatch, meaning)| figure.key(swatch, meaning))
}

impl Rows {
    fn has_bars(&self) -> bool {
        !self.problem.samples.is_empty()
    }

    /// Two blocks stand for any, where there are no symbols.
    fn blocks(&self) -> usize {
        if self.has_bars() { self.problem.samples.len() / self.problem.ofdm.period() } else { 2 }
    }

    fn path_top(&self, row: usize) -> f64 {
        TOP + if self.has_bars() { BARS } else { STRIP } + GAP + row as f64 * STRIP
    }

    fn received_top(&self) -> f64 {
        self.path_top(self.delays.len()) + GAP
    }

    fn bottom(&self) -> f64 {
        self.received_top() + if self.has_bars() { BARS } else { 0.0 }
    }

    fn draw(&self, scene: &mut Scene) {
        let (ofdm, memory) = (self.problem.ofdm, self.problem.least_prefix);
        let (period, blocks) = (ofdm.period(), self.blocks());
        // Bars grow thin, so that the first echo is in sight together with the knob.
        let first_echo = period + memory.max(ofdm.prefix);
        let fitting = (scene.view.width - 90.0) / first_echo as f64;
        let count = blocks * period + memory;
        let least_pitch = if self.has_bars() { fitting.clamp(THINNEST_BAR, 12.0) } else { 0.0 };
        let line = Timeline::new(scene, count, least_pitch);
        if least_pitch > fitting {
            line.follow(scene, period);
        }
        let visible = line.visible(scene);
        let in_sight = visible.start.saturating_sub(memory) / period..visible.end.div_ceil(period);
        for block in in_sight.clone() {
            // After the last block there is only the place of a next prefix, for its echo to fall on.
            let start = block * period;
            let prefix = line.span(start..count.min(start + ofdm.prefix), TOP, self.bottom() - TOP);
            if ofdm.prefix > 0 {
                scene.fill(prefix, 0.0, PREFIX_PAINT);
            }
            scene.line([(prefix.left, TOP), (prefix.left, self.bottom() + 8.0)], Tone::Quiet);
        }
        for block in in_sight.take_while(|&block| block < blocks) {
            self.draw_block(scene, line, block);
        }
        if self.has_bars() {
            self.draw_bars(scene, line, visible);
        }
        Timeline::name_rows(scene, self.names());
        self.draw_knob(scene, line);
    }

    fn names(&self) -> Vec<(f64, Text)> {
        let sent = (TOP.midpoint(self.path_top(0) - GAP), t!("ofdm.row.sent"));
        let paths = self.delays.iter().enumerate().map(|(row, &delay)| {
            let name = match delay {
                0 => t!("ofdm.row.direct"),
                _ => t!("ofdm.row.echo", delay = delay),
            };
            (self.path_top(row) + STRIP / 2.0, name)
        });
        let received = (self.received_top() + BARS / 2.0, t!("ofdm.row.received"));
        let mut names = vec![sent, (self.bottom() + 14.0, t!("ofdm.row.prefix"))];
        names.extend(paths.chain(self.has_bars().then_some(received)));
        names
    }

    /// The copy that makes its prefix, its arrival by each path, and the window that the receiver keeps.
    fn draw_block(&self, scene: &mut Scene, line: Timeline, block: usize) {
        let ofdm = self.problem.ofdm;
        let (start, end) = (block * ofdm.period(), (block + 1) * ofdm.period());
        let strip = |samples: Range<usize>, top: f64| {
            line.span(samples, top, STRIP).inset(0.0, 3.0, 0.0, 3.0)
        };
        let name = t!("ofdm.block", number = block).plain();
        let named_strip = |scene: &mut Scene, delay: usize, top: f64| {
            let whole = strip(start + delay..end + delay, top).inset(1.0, 0.0, 1.0, 0.0);
            scene.fill(whole, 4.0, Pen::wash(Tone::Sent, [0.14, 0.28][block % 2]));
            let own = strip((start + delay).min(end)..end, top);
            if own.width > Font::QUIET.width(&name) + 4.0 {
                scene.label(own.centre(), &*name, Font::new(Tone::Ink, 13.0));
            }
        };
        if !self.has_bars() {
            named_strip(scene, 0, TOP);
        }
        if ofdm.prefix > 0 {
            let copy = line.span(start..start + ofdm.prefix, TOP, 0.0);
            let original = line.span(end - ofdm.prefix.min(ofdm.carriers)..end, TOP, 0.0);
            let (from, to, pen) =
                (original.centre().0, copy.centre().0, Pen::new(Tone::Channel, 1.4));
            scene.line([(original.left + 1.0, TOP), (original.right() - 1.0, TOP)], pen);
            scene.arrow([(from, TOP), (from, 6.0), (to, 6.0), (to, TOP - 1.0)], pen);
        }
        for (row, &delay) in self.delays.iter().enumerate() {
            let (top, absorbed) = (self.path_top(row), end + delay.min(ofdm.prefix));
            named_strip(scene, delay, top);
            for (overrun, paint) in [(end..absorbed, ABSORBED), (absorbed..end + delay, LEAKED)] {
                if !overrun.is_empty() {
                    scene.fill(strip(overrun, top), 2.0, paint);
                }
            }
        }
        let window = line.span(start + ofdm.prefix..end, self.bottom() + 6.0, 8.0);
        let (left, right) = (window.left + 1.0, window.right() - 1.0);
        let corners = [(left, window.top), (left, window.bottom()), (right, window.bottom())];
        scene.line(corners.into_iter().chain([(right, window.top)]), Pen::new(Tone::Ink, 1.4));
        let fits = |label: &String| Font::QUIET.width(label) < window.width;
        if let Some(label) = [t!("ofdm.window").plain(), "DFT".to_owned()].into_iter().find(fits) {
            scene.label((window.centre().0, window.bottom() + 14.0), label, Font::QUIET);
        }
    }

    /// A received sample that holds some of an earlier block has the colour of that echo.
    fn draw_bars(&self, scene: &mut Scene, line: Timeline, visible: Range<usize>) {
        let Problem { ofdm, samples, taps, .. } = &*self.problem;
        let sent_size = largest_part(samples);
        let arrivals: Vec<_> = visible.clone().map(|at| ofdm.arrival(samples, taps, at)).collect();
        let totals: Vec<_> = arrivals.iter().map(|arrival| arrival.total()).collect();
        let size = largest_part(&totals).max(sent_size * largest_part(taps));
        for (at, arrival) in visible.zip(arrivals) {
            if let Some(&sample) = samples.get(at) {
                Timeline::bar(
                    scene,
                    line.span(at..at + 1, TOP, BARS),
                    sample,
                    sent_size,
                    Tone::Sent,
                );
            }
            let tone = match (arrival.earlier == Complex64::ZERO, at % ofdm.period() < ofdm.prefix)
            {
                (true, _) => Tone::Sent,
                (false, true) => ABSORBED.tone,
                (false, false) => LEAKED.tone,
            };
            let cell = line.span(at..at + 1, self.received_top(), BARS);
            Timeline::bar(scene, cell, arrival.total(), size, tone);
        }
    }

    fn draw_knob(&self, scene: &mut Scene, line: Timeline) {
        let (carriers, prefix) = (self.problem.ofdm.carriers, self.problem.ofdm.prefix);
        let knob = (line.span(0..prefix, 0.0, 0.0).right(), self.bottom() + 14.0);
        if scene.view.scroll.0 <= prefix as f64 * line.pitch {
            let longest = carriers.max(prefix).max(self.problem.least_prefix) as f64;
            scene.knob(knob, Tone::Channel);
            scene.on_drag(Area::around(knob, 36.0, 36.0), move |(x, _)| {
                let dragged = prefix as f64 + (x - knob.0) / line.pitch;
                Edit::set(PREFIX, dragged.round().clamp(0.0, longest) as usize)
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_latest_echo_has_a_row_however_weak() {
        let taps = [1.0, 0.1, 0.0, 0.5, 0.2, 0.4, 0.01, 0.0].map(Into::into);
        assert_eq!(shown_delays(&taps), [0, 3, 5, 6]);
    }
}
