//! The ring of powers, beside the shift register that steps through them and the sum of two elements.

use std::rc::Rc;

use super::{
    DEGREE, FIRST, SECOND, construction,
    problem::Problem,
    ring::{COSET, FIRST_TURN, Ring, SECOND_TURN},
};
use crate::{
    link::{Edit, STEP},
    math::{Element, Modulus},
    notation::{polynomial, show},
    plot::{Area, Figure, Font, Pen, Scene, Swatch},
    text::{Tone, t},
    topics::algebra::writing::{Writer, bits, raised, terms},
};

const RING_HEIGHT: f64 = 290.0;
const REGISTER_HEIGHT: f64 = 132.0;
const PAIR_HEIGHT: f64 = 150.0;
/// On a narrower figure, the register stands under the ring.
const SIDE_BY_SIDE: f64 = 620.0;
/// With less room than this for each cell of the register, its gaps close up.
const CROWDED_PITCH: f64 = 36.0;
const LINE: f64 = 27.0;
const LIVE: Pen = Pen::new(Tone::Decided, 2.2);
const IDLE: Pen = Pen::new(Tone::Discarded, 1.5);

#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Page,
    /// For a blank page. A click takes up its field.
    Sample,
    /// For the drill, after this many clocks, with nothing that the exercise may ask.
    Drill(usize),
}

/// The areas of the ring and of what stands beside it or below.
fn layout(width: f64) -> (Area, Area) {
    if width >= SIDE_BY_SIDE {
        Area::new(0.0, 0.0, width, RING_HEIGHT).split_left((0.44 * width).max(330.0))
    } else {
        Area::new(0.0, 0.0, width, RING_HEIGHT + REGISTER_HEIGHT + PAIR_HEIGHT)
            .split_top(RING_HEIGHT)
    }
}

pub fn figure(problem: &Rc<Problem>, purpose: Use) -> Figure {
    let is_drill = matches!(purpose, Use::Drill(_));
    let has_pair = problem.writer.is_some() && !is_drill;
    let height = move |width: f64| {
        layout(width).1.bottom() - if has_pair || width >= SIDE_BY_SIDE { 0.0 } else { PAIR_HEIGHT }
    };
    let description = t!(
        "galois-field.figure",
        cells = problem.modulus.degree(),
        outcome = if is_drill { "".into() } else { construction::outcome(problem) }
    );
    let drawn = problem.clone();
    let mut figure = Figure::new(description, height, move |scene| draw(scene, &drawn, purpose));
    if has_pair && problem.pair().is_some() {
        figure = figure
            .key(FIRST_TURN, t!("galois-field.key.first"))
            .key(SECOND_TURN, t!("galois-field.key.second"));
    }
    if has_pair && problem.first.is_some() {
        figure = figure.key(Swatch::Area(COSET), t!("galois-field.key.coset"));
    }
    if problem.writer.is_some() && problem.primitive().is_none() {
        figure = figure.key(Swatch::Dot(Tone::Ink), t!("galois-field.key.reached"));
    }
    figure
}

fn draw(scene: &mut Scene, problem: &Rc<Problem>, purpose: Use) {
    let last = problem.states.len();
    let step = match purpose {
        Use::Page => scene.view.step.min(last),
        Use::Sample => last,
        Use::Drill(step) => step,
    };
    let (ring_area, side) = layout(scene.view.width);
    let ring = Ring::new(problem, ring_area);
    let writer = problem.writer.as_ref().filter(|_| !matches!(purpose, Use::Drill(_)));
    // The two elements wait until the register has built the field.
    let finished = writer.filter(|_| step == last);

    if let Some(log) = finished.and_then(|writer| writer.field.log(problem.first?)) {
        ring.light_coset(scene, log, COSET);
    }
    if let Some(least) = scene.view.hover {
        ring.light_coset(scene, least as usize, Pen::wash(Tone::Decided, 0.45));
    }
    ring.draw(scene, step);
    ring.title(scene);
    let (mut register, below) = side.split_top(REGISTER_HEIGHT);
    if let Some(writer) = finished {
        let mut marks = Vec::new();
        marks.extend(problem.first.map(|u| (u, "u", FIRST_TURN.tone)));
        marks.extend(problem.second.map(|v| (v, "v", SECOND_TURN.tone)));
        if let Some((u, v)) = problem.pair() {
            ring.turns(scene, (u, v));
            marks.push((writer.field.mul(u, v), "uv", Tone::Decided));
            marks.push((u ^ v, "u+v", Tone::Ink));
        }
        ring.mark(scene, &marks);
        draw_pair(scene, below, problem, writer);
    } else {
        ring.mark_step(scene, step);
        if writer.is_some() {
            draw_clock(scene, below, problem, step);
        } else if side.top == 0.0 {
            register.top += (RING_HEIGHT - REGISTER_HEIGHT) / 2.0;
        }
    }
    draw_register(scene, register, problem, step);

    let Some(writer) = writer else { return };
    for place in ring.places() {
        let (element, writer) = (ring.elements[place], writer.clone());
        let awaits_second = problem.first.is_some() && problem.second.is_none();
        scene.on_click(ring.target(place), move || {
            let text = writer.plain(element);
            match purpose {
                Use::Sample => Edit::set(DEGREE, writer.field.modulus().degree()).and(FIRST, text),
                _ if awaits_second => Edit::set(SECOND, text).and(STEP, ""),
                _ => Edit::set(FIRST, text).and(SECOND, "").and(STEP, ""),
            }
        });
    }
}

/// The width of a cell, and the gap at the right of each from the lowest power up.
/// Where the room is short, only the gaps that the feedback enters stay wide.
fn register_columns(modulus: Modulus, width: f64) -> (f64, Vec<f64>) {
    let (m, p) = (modulus.degree(), modulus.polynomial());
    let is_crowded = width < CROWDED_PITCH * m as f64;
    let share = |power| if is_crowded && !p.has(power) { 0.18 } else { 0.82 };
    let size = (width / (0..m).map(|power| 1.0 + share(power)).sum::<f64>()).min(42.0);
    (size, (0..m).map(|power| share(power) * size).collect())
}

/// The highest power is at the left, as the bits are written, so they move to the left.
fn draw_register(scene: &mut Scene, area: Area, problem: &Problem, step: usize) {
    let (modulus, state) = (problem.modulus, problem.state(step));
    let (m, p) = (modulus.degree(), modulus.polynomial());
    let feeds_back = step > 0 && modulus.overflows(problem.state(step - 1));
    let wire = if feeds_back { LIVE } else { IDLE };
    let (size, gaps) = register_columns(modulus, area.width - 24.0);
    // How far the lowest `count` cells reach, each with the gap at its right.
    let span = |count: usize| gaps[..count].iter().map(|gap| gap + size).sum::<f64>();
    let right = area.centre().0 + span(m) / 2.0 + 6.0;
    let (left, bus, y) = (right - span(m), area.top + 34.0, area.top + 72.0);
    let adder = |power: usize| right - span(power) - gaps[power] / 2.0;
    // Spaces and raised digits are narrower than the estimate.
    let fits = |font: Font, text: &str| 0.85 * font.width(text) <= area.width;

    let naming = |p: String| t!("galois-field.feedback", p = p).plain();
    let heading = Some(naming(polynomial::shown(&p, 'x'))).filter(|text| fits(Font::QUIET, text));
    let heading = heading.unwrap_or_else(|| naming("p(x)".to_owned()));
    scene.label((area.centre().0, bus - 16.0), heading, Font::QUIET);
    scene.line([(left, y), (adder(0), y)], IDLE);
    let lowest = p.powers().next().filter(|&power| power < m);
    scene.line([(left, y), (left - 12.0, y), (left - 12.0, bus)], wire);
    scene.line([(left - 12.0, bus), (lowest.map_or(left - 12.0, adder), bus)], wire);
    for (power, gap) in gaps.iter().enumerate() {
        let x = right - span(power + 1) + size / 2.0;
        let (cell, corner) =
            (Area::around((x, y), size, (1.7 * size).min(32.0)), (size / 5.0).min(5.0));
        scene.frame(cell, corner, Pen::new(Tone::Decided, 1.5));
        scene.fill(cell, corner, Pen::wash(Tone::Decided, 0.16));
        let font = Font::new(Tone::Ink, size.min(17.0)).digits();
        scene.label((x, y), u32::from(state >> power & 1), font);
        if size >= 20.0 || power % 3 == 0 {
            scene.label((x, y + 27.0), raised('α', power), Font::QUIET);
        }
        let (x, radius) = (adder(power), (0.42 * gap).min(8.0));
        if power == 0 && p.has(0) {
            scene.line([(x, bus), (x, y), (x - gap / 2.0, y)], wire);
        } else if p.has(power) {
            scene.arrow([(x, bus), (x, y - radius - 1.0)], wire);
            scene.ring((x, y), radius, Pen::new(Tone::Ink, 1.2));
            scene.line([(x - radius, y), (x + radius, y)], Tone::Ink);
            scene.line([(x, y - radius), (x, y + radius)], Tone::Ink);
        }
    }
    let (power, font) =
        (format!("α{}", show::superscript(step as i32)), Font::new(Tone::Decided, 15.0).bold());
    // A polynomial that does not fit is left to the step's sentence and to the table.
    let held = format!("{power} = {}", terms(state));
    let is_told = power != terms(state) && fits(font, &held);
    scene.label((area.centre().0, y + 50.0), if is_told { held } else { power }, font);
}

/// A row of a sum in columns: its name, its bits, their tone, and the element's own name.
type Addend = (String, Element, Tone, String);

/// Two words and their XOR, as it is written by hand.
fn draw_sum(scene: &mut Scene, area: Area, problem: &Problem, rows: [Addend; 3]) {
    let m = problem.modulus.degree() as f64;
    let room = |text: &str| Font::new(Tone::Ink, 14.0).width(text) + 12.0;
    let before = rows.iter().map(|row| room(&row.0)).fold(0.0, f64::max);
    let after = rows.iter().map(|row| room(&row.3)).fold(0.0, f64::max);
    let pitch = ((area.width - before - after) / m).min(LINE);
    // The bits are centred, unless their names need the room.
    let left = (area.centre().0 - pitch * m / 2.0)
        .min(area.right() - after - pitch * m)
        .max(area.left + before);
    for (row, (name, element, tone, value)) in rows.into_iter().enumerate() {
        let y = area.top + 24.0 + row as f64 * LINE + if row == 2 { 6.0 } else { 0.0 };
        let font = Font::new(tone, 14.0);
        scene.label((left - 8.0, y), name, font.bold().right());
        scene.label((left + pitch * m + 8.0, y), value, font.left());
        for (column, bit) in bits(problem.modulus, element).chars().enumerate() {
            let cell =
                Area::around((left + (column as f64 + 0.5) * pitch, y), pitch - 2.0, LINE - 4.0);
            scene.cell(cell, bit, (bit == '1').then_some(tone));
        }
    }
    let rule = area.top + 27.0 + 1.5 * LINE;
    scene.line([(left - 4.0, rule), (left + pitch * m + 4.0, rule)], Tone::Ink);
}

/// One clock of the register as a sum: the bits shifted, and what is fed back.
fn draw_clock(scene: &mut Scene, area: Area, problem: &Problem, step: usize) {
    let Some(before) = step.checked_sub(1).map(|before| problem.state(before)) else { return };
    let (now, shifted) =
        (problem.state(step), (before << 1) & (problem.modulus.size() - 1) as Element);
    let rows = [
        (t!("galois-field.shifted").plain(), shifted, Tone::Quiet, String::new()),
        (t!("galois-field.fed-back").plain(), now ^ shifted, Tone::Quiet, String::new()),
        (raised('α', step), now, Tone::Decided, String::new()),
    ];
    draw_sum(scene, area, problem, rows);
}

fn draw_pair(scene: &mut Scene, area: Area, problem: &Problem, writer: &Writer) {
    let Some((u, v)) = problem.pair() else {
        let prompt = match problem.first {
            Some(_) => t!("galois-field.pick.second"),
            None => t!("galois-field.pick.first"),
        };
        return scene.label(area.centre(), prompt, Font::QUIET);
    };
    let rows = [("u", u, FIRST_TURN.tone), ("v", v, SECOND_TURN.tone), ("u + v", u ^ v, Tone::Ink)];
    let rows =
        rows.map(|(name, element, tone)| (name.to_owned(), element, tone, writer.shown(element)));
    draw_sum(scene, area, problem, rows);

    let (field, product) = (&writer.field, writer.field.mul(u, v));
    let mut sides = vec!["uv".to_owned(), format!("{} · {}", writer.power(u), writer.power(v))];
    if let Some((i, j)) = field.log(u).zip(field.log(v)).filter(|(i, j)| i + j >= field.cycle()) {
        sides.push(format!("{}{}", writer.letter(), show::superscript((i + j) as i32)));
    }
    sides.extend([writer.power(product), writer.shown(product)]);
    sides.dedup();
    let at = (area.centre().0, area.top + 40.0 + 3.0 * LINE);
    scene.label(at, sides.join(" = "), Font::new(Tone::Decided, 15.0).bold());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sixteen_cells_stay_legible_on_a_phone() {
        let (size, gaps) = register_columns(Modulus::usual(16), 316.0);
        assert!(size >= 14.0, "{size}");
        assert!(16.0 * size + gaps.iter().sum::<f64>() < 316.001);
        // x¹⁶ + x¹² + x³ + x + 1 feeds back at four places.
        assert_eq!((0..16).filter(|&power| gaps[power] > 11.0).collect::<Vec<_>>(), [0, 1, 3, 12]);
    }
}
