//! The dividing shift register, beside the long division as it is written by hand.

use std::rc::Rc;

use super::{crc_figure, division::Division};
use crate::{
    notation::show,
    plot::{Area, Figure, Font, Pen, Scene, Swatch},
    text::{Tone, t},
};

const REGISTER_HEIGHT: f64 = 170.0;
/// The room for the input and the output of the register.
const LEADS: f64 = 116.0;
const LEAST_CELL_PITCH: f64 = 44.0;
const LINE: f64 = 22.0;
const DIGIT: f64 = 21.0;
const NAMES: f64 = 70.0;
/// The latest subtractions that stay in view.
const MAX_SUBTRACTIONS: usize = 4;
const LIVE: Pen = Pen::new(Tone::Sent, 2.5);
const IDLE: Pen = Pen::new(Tone::Discarded, 1.5);

struct Layout {
    register: Area,
    sum: Area,
    width: f64,
}

impl Layout {
    fn new(division: &Division, width: f64) -> Self {
        let cells = division.problem.code.redundancy() as f64;
        let register = LEADS + cells * LEAST_CELL_PITCH;
        let count =
            (0..division.len()).filter(|&at| division.subtracts(at)).take(MAX_SUBTRACTIONS).count();
        let (sum, height) =
            (NAMES + division.len() as f64 * DIGIT, (2.8 + 2.0 * count as f64) * LINE);
        let (sum, height) = match division.before[..] {
            [] => (sum, height),
            _ => (sum + 60.0, height.max(crc_figure::HEIGHT)),
        };
        if register + 60.0 + sum + 30.0 <= width {
            let (whole, split) =
                (height.max(REGISTER_HEIGHT), width - sum - (width - sum - register) / 4.0);
            let register =
                Area::new(0.0, (whole - REGISTER_HEIGHT) / 2.0, split - 30.0, REGISTER_HEIGHT);
            Self { register, sum: Area::new(split, 0.0, sum, whole), width }
        } else {
            let sum =
                Area::new(((width - sum) / 2.0).max(0.0), REGISTER_HEIGHT, sum.min(width), height);
            let width = width.max(register);
            Self { register: Area::new(0.0, 0.0, width, REGISTER_HEIGHT), sum, width }
        }
    }
}

pub fn figure(division: &Rc<Division>) -> Figure {
    let (sized, drawn) = (division.clone(), division.clone());
    let draw = move |scene: &mut Scene| {
        let Layout { register, sum, width } = Layout::new(&drawn, scene.view.width);
        scene.extent.0 = width;
        // Only the register pans: the long division follows the step by itself.
        draw_register(
            scene,
            Area { left: register.left - scene.view.scroll.0, ..register },
            &drawn,
        );
        match drawn.line_at(scene.view.step) {
            Some(line) => crc_figure::draw(scene, sum, &drawn, line),
            None => draw_long_division(scene, sum, &drawn),
        }
    };
    let description = t!(
        "cyclic.figure",
        cells = division.problem.code.redundancy(),
        outcome = division.outcome()
    );
    let figure =
        Figure::new(description, move |width| Layout::new(&sized, width).sum.bottom(), draw)
            .key(LIVE, t!("cyclic.key.one"))
            .key(IDLE, t!("cyclic.key.zero"))
            .key(Swatch::Area(Pen::wash(Tone::Decided, 0.25)), t!("cyclic.key.register"));
    if division.before.is_empty() {
        return figure;
    }
    figure.key(Swatch::Area(Tone::Channel.into()), t!("cyclic.key.changed"))
}

/// The highest power is at the left, as in the long division, so bits enter from the right.
fn draw_register(scene: &mut Scene, area: Area, division: &Division) {
    let (code, step) = (&division.problem.code, division.clocked(scene.view.step));
    let (cells, state) = (code.redundancy(), division.states[step.min(division.len())]);
    let entered = step.checked_sub(1).filter(|&at| at < division.len());
    let (bit, feedback) =
        (entered.map(|at| division.bit(at)), entered.map(|at| division.subtracts(at)));
    let pen = |live: Option<bool>| if live == Some(true) { LIVE } else { IDLE };
    let pitch = ((area.width - LEADS) / cells as f64).min(104.0);
    let (left, y, bus) =
        (area.centre().0 - pitch * cells as f64 / 2.0, area.top + 104.0, area.top + 42.0);
    let (size, right) = ((0.52 * pitch).min(40.0), left + pitch * cells as f64);
    let adder = |power: usize| right - power as f64 * pitch - (pitch - size) / 2.0;

    scene.arrow([(left, y), (left - 34.0, y)], pen(feedback));
    scene.line([(left - 12.0, y), (left - 12.0, bus), (adder(0), bus)], pen(feedback));
    scene.arrow([(right + 34.0, y), (adder(0) + 8.0, y)], pen(bit));
    for (x, name, bit) in
        [(left - 46.0, t!("cyclic.out"), feedback), (right + 46.0, t!("cyclic.in"), bit)]
    {
        scene.label((x, y + 32.0), name, Font::QUIET);
        scene.label(
            (x, y),
            bit.map_or("·".to_owned(), |bit| u8::from(bit).to_string()),
            Font::new(Tone::Sent, 18.0).digits().bold(),
        );
    }
    scene.line([(left, y), (adder(0), y)], IDLE);
    for power in 0..cells {
        let (x, held) = (right - (power + 1) as f64 * pitch + size / 2.0, state >> power & 1);
        let cell = Area::around((x, y), size, 36.0);
        scene.frame(cell, 6.0, Pen::new(Tone::Decided, 1.5));
        scene.fill(cell, 6.0, Pen::wash(Tone::Decided, 0.16));
        scene.label((x, y), held, Font::new(Tone::Ink, 17.0).digits());
        let name = format!("{}{}", division.problem.letter, show::superscript(power as i32));
        scene.label((x, y + 32.0), name, Font::QUIET);
        if code.generator().has(power) {
            let x = adder(power);
            scene.arrow([(x, bus), (x, y - 9.0)], pen(feedback));
            scene.ring((x, y), 8.0, Pen::new(Tone::Ink, 1.4));
            scene.line([(x - 8.0, y), (x + 8.0, y)], Tone::Ink);
            scene.line([(x, y - 8.0), (x, y + 8.0)], Tone::Ink);
        }
    }
    scene.label((left - 12.0, bus - 16.0), t!("cyclic.feedback"), Font::QUIET.left());
}

fn draw_long_division(scene: &mut Scene, area: Area, division: &Rc<Division>) {
    let (code, step) = (&division.problem.code, division.clocked(scene.view.step));
    let (cells, entered) = (code.redundancy(), step.min(division.len()));
    // Digits narrow before the window moves, so that a whole subtraction stays in view.
    let pitch = ((area.width - NAMES) / division.len() as f64).clamp(11.0, DIGIT);
    let room = ((area.width - NAMES) / pitch + 0.01) as usize;
    let first = (entered + 2).min(division.len()).saturating_sub(room);
    let columns = first..division.len().min(first + room);
    let at = |column: usize, line: usize| {
        (
            area.left + NAMES + (column as f64 - first as f64 + 0.5) * pitch,
            area.top + (line as f64 + 0.8) * LINE,
        )
    };
    let write = |scene: &mut Scene, column: usize, line: usize, bit: bool, tone| {
        if columns.contains(&column) {
            scene.label(at(column, line), u8::from(bit), Font::new(tone, 16.0).digits());
        }
    };
    let span = |from: usize, to: usize, line: usize| {
        let (x, y) = at(from.max(first), line);
        Area::new(
            x - pitch / 2.0,
            y - LINE / 2.0,
            to.saturating_sub(from.max(first)) as f64 * pitch,
            LINE,
        )
    };
    let rule = |scene: &mut Scene, over: Area| {
        scene.line([(over.left, over.top), (over.right(), over.top)], Tone::Quiet)
    };
    let name = |scene: &mut Scene, line: usize, text| {
        scene.label((area.left + NAMES - 8.0, at(0, line).1), text, Font::QUIET.right())
    };

    let mut done: Vec<usize> = (0..entered)
        .rev()
        .filter(|&at| division.subtracts(at))
        .take(MAX_SUBTRACTIONS + 1)
        .collect();
    let skipped = done.len() > MAX_SUBTRACTIONS;
    done.truncate(MAX_SUBTRACTIONS);
    done.reverse();
    let last_line = 1 + 2 * done.len();
    if (1..=division.len()).contains(&step) {
        scene.fill(
            Area { height: (last_line + 1) as f64 * LINE, ..span(step - 1, step, 0) },
            4.0,
            Tone::Focus,
        );
    }
    scene.fill(
        span(entered.saturating_sub(cells), entered, last_line),
        4.0,
        Pen::wash(Tone::Decided, 0.2),
    );
    name(scene, 0, t!("cyclic.quotient"));
    name(scene, 1, t!("cyclic.dividend"));
    rule(scene, span(first, columns.end, 1));
    for column in columns.clone() {
        if (cells..entered).contains(&column) {
            write(scene, column, 0, division.subtracts(column), Tone::Ink);
        }
        write(
            scene,
            column,
            1,
            division.bit(column),
            if division.typed_power(column).is_some() { Tone::Sent } else { Tone::Quiet },
        );
        if let Some(power) = division.typed_power(column) {
            let division = division.clone();
            scene.on_click(span(column, column + 1, 1).inset(0.0, -6.0, 0.0, -6.0), move || {
                division.flip(power)
            });
        }
    }
    for (index, &end) in done.iter().enumerate() {
        let (line, next) = (2 + 2 * index, done.get(index + 1).map_or(entered, |next| next + 1));
        name(scene, line, if skipped && index == 0 { "…  + g" } else { "+ g" }.into());
        rule(scene, span(end - cells, end + 1, line + 1));
        (0..=cells).for_each(|power| {
            write(scene, end - power, line, code.generator().has(power), Tone::Channel)
        });
        (0..cells).for_each(|power| {
            write(
                scene,
                end - power,
                line + 1,
                division.states[end + 1] >> power & 1 == 1,
                Tone::Ink,
            )
        });
        (end + 1..next)
            .for_each(|column| write(scene, column, line + 1, division.bit(column), Tone::Sent));
    }
    if step > division.len() && !done.is_empty() {
        name(scene, last_line, t!("cyclic.remainder"));
    }
}
