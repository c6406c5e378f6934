//! The waveforms under their bits, the running sum, and the spectra.

use std::{ops::Range, rc::Rc};

use super::{
    fields::signed,
    problem::{Direction, Problem, name},
    steps,
};
use crate::{
    plot::{Area, Axis, Figure, Font, Pen, Plotted, Scene, Swatch, Timeline, sample, thinned},
    signal::{Level, LineCode, LineSignal, Pulse},
    text::{Tone, t},
};

pub const MAX_SPECTRA: usize = Pen::PINNED.len();

const OWN: Pen = Pen::new(Tone::Sent, 2.6);
const OTHER: Pen = Pen::new(Tone::Channel, 1.8);
const SUBSTITUTED: Pen = Pen::wash(Tone::Decided, 0.13);
/// The heights of the row of bits, of the code's own row, of each other's, and of the time axis.
const BITS: f64 = 32.0;
const OWN_ROW: f64 = 92.0;
const OTHER_ROW: f64 = 60.0;
const AXIS: f64 = 36.0;
/// The top of a row is kept for its name.
const HEADING: f64 = 19.0;
/// The cells that a blank page offers.
const BLANK_BITS: usize = 8;

/// One waveform's place in the figure.
struct Lane {
    waveform: LineSignal,
    top: f64,
    height: f64,
    pen: Pen,
}

impl Lane {
    fn y(&self, level: Level) -> f64 {
        let alphabet = self.waveform.code.alphabet();
        let (low, high) = (alphabet[0], alphabet[alphabet.len() - 1]);
        self.top
            + HEADING
            + 3.0
            + (self.height - HEADING - 9.0) * f64::from(high - level) / f64::from(high - low)
    }

    /// Each level at the time when it starts.
    fn list(&self, plotted: &mut Plotted, bits: Range<usize>) {
        let code = name(self.waveform.code).plain();
        for at in bits {
            for (half, &level) in [0.0, 0.5].into_iter().zip(self.waveform.levels_of(at)) {
                plotted.list(code.as_str(), &[(at as f64 + half, level.into())]);
            }
        }
    }

    fn draw(&self, scene: &mut Scene, line: Timeline, bits: Range<usize>) {
        scene.line([(0.0, self.y(0)), (scene.view.width, self.y(0))], Tone::Rule);
        let mut points = Vec::new();
        for at in bits.clone() {
            let (slot, cell) = (
                self.waveform.slots[at],
                line.span(at..at + 1, self.top + HEADING, self.height - HEADING - 3.0),
            );
            let ([first, second], middle) =
                (slot.halves.map(|level| self.y(level)), cell.centre().0);
            points.extend([
                (cell.left, first),
                (middle, first),
                (middle, second),
                (cell.right(), second),
            ]);
            // A decoder has yet to find the substitutions that lie ahead.
            if at >= scene.view.step {
                continue;
            }
            if let Some((pulses, place)) =
                slot.substitution.filter(|own| own.1 == 0 || at == bits.start)
            {
                scene.fill(
                    line.span(at - place..at - place + pulses.len(), cell.top, cell.height)
                        .inset(1.0, 0.0, 1.0, 0.0),
                    4.0,
                    SUBSTITUTED,
                );
            }
            if let Some(pulse) = slot.pulse().filter(|&pulse| pulse != Pulse::None) {
                let tone = if pulse == Pulse::Violation { Tone::Error } else { Tone::Decided };
                scene.label(
                    (middle, first.midpoint(self.y(0)) + 1.0),
                    steps::letter(pulse),
                    Font::new(tone, 13.0).bold(),
                );
            }
        }
        points.dedup();
        scene.line(points, self.pen);
    }
}

pub fn waveforms(problem: &Rc<Problem>) -> Figure {
    let (own, height) =
        (Rc::clone(problem), BITS + OWN_ROW + OTHER_ROW * problem.compared.len() as f64 + AXIS);
    let description = t!("line-codes.figure", code = name(problem.code()), count = problem.len());
    let figure =
        Figure::new(description, move |_| height, move |scene| draw_waveforms(scene, &own));
    let substitutes = |code: &LineCode| matches!(code, LineCode::Hdb3 | LineCode::B8zs);
    if problem.compared.iter().chain([&problem.code()]).any(substitutes) {
        figure.key(Swatch::Area(SUBSTITUTED), t!("line-codes.key.substitution"))
    } else {
        figure
    }
}

fn draw_waveforms(scene: &mut Scene, problem: &Rc<Problem>) {
    let (count, done) = (problem.len(), scene.view.step.min(problem.len()));
    let line = Timeline::new(scene, if count == 0 { BLANK_BITS } else { count }, 24.0);
    let (visible, bottom) = (line.visible(scene), scene.height - AXIS);
    let is_decoding = problem.direction == Direction::Decode;

    // A lecture may give the figure another height, which the lanes share.
    let stretch = (bottom - BITS) / (OWN_ROW + OTHER_ROW * problem.compared.len() as f64);
    let mut lanes = vec![Lane {
        waveform: problem.waveform.clone(),
        top: BITS,
        height: stretch * OWN_ROW,
        pen: OWN,
    }];
    for (row, &code) in (0u8..).zip(&problem.compared) {
        let top = BITS + stretch * (OWN_ROW + OTHER_ROW * f64::from(row));
        lanes.push(Lane {
            waveform: problem.in_code(code),
            top,
            height: stretch * OTHER_ROW,
            pen: OTHER,
        });
    }

    let current = done.checked_sub(1).filter(|_| done < count);
    for at in
        current.into_iter().chain(scene.view.hover.map(|key| key as usize).filter(|&at| at < count))
    {
        scene.fill(line.span(at..at + 1, 0.0, bottom), 5.0, Tone::Focus);
    }
    if done < count {
        line.follow(scene, done);
    }
    let edge = |at: usize| line.span(at..at, 0.0, 0.0).left;
    for at in visible.start..=visible.end {
        scene.line([(edge(at), BITS), (edge(at), bottom + 3.0)], Pen::wash(Tone::Rule, 0.7));
    }
    for at in visible.clone() {
        let (column, bit) = (
            line.span(at..at + 1, 0.0, bottom),
            problem.waveform.slots.get(at).map(|slot| slot.bit),
        );
        let cell =
            Area::around((column.centre().0, BITS / 2.0 - 1.0), (line.pitch - 3.0).min(30.0), 26.0);
        match bit.filter(|_| at < done || !is_decoding) {
            Some(bit) => scene.cell(
                cell,
                u8::from(bit),
                bit.then_some(if is_decoding { Tone::Decided } else { Tone::Sent }),
            ),
            None => scene.cell(cell, "", None),
        }
        let own = Rc::clone(problem);
        scene.on_click(column, move || {
            let mut bits = if count == 0 { vec![false; BLANK_BITS] } else { own.waveform.bits() };
            bits[at] ^= true;
            own.with_bits(bits)
        });
    }
    let axes = [t!("line-codes.axis.time"), t!("line-codes.axis.level")].map(|axis| axis.plain());
    let mut plotted = Plotted::new(axes, line.span(visible.clone(), BITS, bottom - BITS));
    for (row, lane) in lanes.iter().enumerate() {
        let known = if row == 0 && is_decoding { count } else { done };
        let bits = visible.start.min(known)..visible.end.min(known);
        lane.draw(scene, line, bits.clone());
        lane.list(&mut plotted, bits);
    }
    scene.plotted.push(plotted);
    Timeline::name_rows(scene, [(BITS / 2.0, t!("line-codes.axis.bits"))]);
    let (left, right) = (edge(0) + scene.view.scroll.0, scene.view.width);
    for at in (visible.start..=visible.end).filter(|at| count < 100 || at.is_multiple_of(2)) {
        if (left - 1.0..=right).contains(&edge(at)) {
            let centre = edge(at).min(right - Font::QUIET.width(&at.to_string()) / 2.0 - 1.0);
            scene.label((centre, bottom + 12.0), at, Font::QUIET);
        }
    }
    for lane in &lanes {
        let (code, font) = (lane.waveform.code, Font::new(lane.pen.tone, 13.0).bold().left());
        scene.label((left + 4.0, lane.top + HEADING / 2.0 + 1.0), name(code), font);
        for &level in code.alphabet() {
            scene.label((left - 7.0, lane.y(level)), signed(level), Font::QUIET.right());
        }
    }
    scene.label((12.0, BITS.midpoint(bottom)), t!("line-codes.axis.level"), Font::QUIET.turned());
    scene.label(
        (left.midpoint(right), scene.height - 8.0),
        t!("line-codes.axis.time"),
        Font::QUIET,
    );
}

/// `peak` is its greatest size.
pub fn running_sum(problem: &Rc<Problem>, peak: f64) -> Figure {
    let own = Rc::clone(problem);
    Figure::new(
        t!("line-codes.figure.sum"),
        |_| 190.0,
        move |scene| {
            let (sums, reach) = (own.waveform.running_sum(), 1.15 * peak.max(1.0));
            let x = Axis::whole(t!("line-codes.axis.time"), 0.0, own.len() as f64);
            let chart =
                scene.chart(scene.area(), x, Axis::whole(t!("line-codes.axis.sum"), -reach, reach));
            let points: Vec<_> =
                (0u32..).zip(sums).map(|(half, sum)| (f64::from(half) / 2.0, sum)).collect();
            chart.horizontal(scene, 0.0, Tone::Discarded.into());
            chart.curve(
                scene,
                thinned(&points, chart.area.width as usize),
                Pen::new(Tone::Sent, 2.0),
            );
        },
    )
}

pub fn spectra(code: LineCode, compared: &[LineCode]) -> Figure {
    let curves: Vec<(LineCode, Pen)> =
        [(code, OWN)].into_iter().chain(compared.iter().copied().zip(Pen::PINNED)).collect();
    let drawn = curves.clone();
    let figure = Figure::new(
        t!("line-codes.figure.spectrum", code = name(code)),
        |_| 230.0,
        move |scene| {
            let spectra: Vec<_> = drawn.iter().map(|(code, _)| code.spectrum()).collect();
            let graphs: Vec<Vec<_>> = spectra
                .iter()
                .map(|own| sample(0.0, 2.0, 200, |f| own.density(f)).collect())
                .collect();
            let peak = graphs.iter().flatten().fold(0.0, |peak, point| point.1.max(peak));
            let x = Axis::linear(t!("line-codes.axis.frequency"), 0.0, 2.0);
            let chart = scene.chart(
                scene.area(),
                x,
                Axis::linear(t!("line-codes.axis.density"), 0.0, 1.1 * peak),
            );
            for (index, graph) in graphs.into_iter().enumerate().rev() {
                let pen = drawn[index].1;
                chart.curve(scene, graph, pen);
                if spectra[index].mean != 0.0 {
                    let tip = chart.at((0.0, 1.05 * peak));
                    scene.arrow([chart.at((0.0, 0.0)), tip], pen);
                    scene.label(
                        (tip.0 + 9.0, tip.1 + 5.0),
                        t!("line-codes.line"),
                        Font::new(pen.tone, 13.0).left(),
                    );
                }
            }
        },
    );
    curves.into_iter().fold(figure, |figure, (code, pen)| figure.key(pen, name(code)))
}
