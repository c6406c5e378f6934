//! The text with its sliding window, an arc to each match, and the tokens beneath.

use std::{f64::consts::PI, ops::Range, rc::Rc};

use super::{LONGEST, WINDOW, problem::Problem};
use crate::{
    info::lempel_ziv::lz77::{Lz77, Variant},
    link::{Edit, STEP},
    notation::show,
    plot::{Area, Figure, Font, Pen, Scene, Swatch},
    text::{Text, Tone, t},
};

/// The names of the rows stand here, and the text pans beneath them.
const GUTTER: f64 = 84.0;
const MARGIN: f64 = 14.0;
const NARROWEST_CELL: f64 = 17.0;
const WIDEST_CELL: f64 = 38.0;

// From the top down.
const ARCS: f64 = 84.0;
const CELL_HEIGHT: f64 = 32.0;
const POSITIONS: f64 = ARCS + CELL_HEIGHT + 18.0;
const BRACKET: f64 = POSITIONS + 20.0;
const TOKENS: f64 = BRACKET + 32.0;
const ROW: f64 = 22.0;
const HEIGHT: f64 = TOKENS + 3.0 * ROW + 8.0;

const WINDOW_PAINT: Pen = Pen::wash(Tone::Quiet, 0.16);

/// Where the letters stand.
#[derive(Clone, Copy)]
struct Tape {
    left: f64,
    cell: f64,
}

impl Tape {
    /// The left edge of a letter.
    fn x(self, position: usize) -> f64 {
        self.left + position as f64 * self.cell
    }

    fn middle(self, position: usize) -> f64 {
        self.x(position) + self.cell / 2.0
    }

    /// The edge nearest to `x`.
    fn position(self, x: f64) -> usize {
        ((x - self.left) / self.cell).round() as usize
    }

    /// The part of some letters' columns that is in view.
    fn columns(self, scene: &Scene, span: &Range<usize>, top: f64, height: f64) -> Area {
        let [left, right] = [span.start, span.end]
            .map(|edge| self.x(edge).min(scene.view.width + MARGIN).max(GUTTER - MARGIN));
        Area::new(left, top, right - left, height)
    }
}

/// How far the coder has come.
#[derive(Clone, Copy)]
struct Stage {
    /// The tokens that are shown.
    done: usize,
    /// The token that the step is about.
    current: Option<usize>,
    /// Where the window ends.
    position: usize,
    /// In a drill the figure only shows, and changes nothing.
    is_live: bool,
}

pub fn figure(problem: &Rc<Problem>) -> Figure {
    staged(problem, None)
}

/// The figure as it stands before a token is found.
pub fn before(problem: &Rc<Problem>, token: usize) -> Figure {
    staged(problem, Some(token))
}

fn staged(problem: &Rc<Problem>, before: Option<usize>) -> Figure {
    let (drawn, letters) = (problem.clone(), problem.parsing.text.len());
    let draw = move |scene: &mut Scene| {
        let (step, count) = (scene.view.step, drawn.parsing.tokens.len());
        let done = before.unwrap_or(step).min(count);
        let current = step.checked_sub(1).filter(|&token| token < count && before.is_none());
        let position = drawn.parsing.starts[current.unwrap_or(done)];
        draw(scene, &drawn, Stage { done, current, position, is_live: before.is_none() });
    };
    let description = match before {
        None => t!("lz77.figure", letters = letters, count = problem.parsing.tokens.len()),
        Some(_) => t!("lz77.figure.drill"),
    };
    Figure::new(description, |_| HEIGHT, draw)
        .key(Swatch::Area(WINDOW_PAINT), t!("lz77.key.window"))
        .key(Pen::new(Tone::Channel, 2.0), t!("lz77.key.match"))
        .key(Swatch::Dot(Tone::Sent), t!("lz77.key.letter"))
}

fn draw(scene: &mut Scene, problem: &Rc<Problem>, stage: Stage) {
    let (parsing, width) = (&problem.parsing, scene.view.width);
    let letters = parsing.text.len();
    let cell =
        ((width - GUTTER - 2.0 * MARGIN) / letters as f64).clamp(NARROWEST_CELL, WIDEST_CELL);
    let tape = Tape { left: GUTTER + MARGIN - scene.view.scroll.0, cell };
    scene.extent.0 = (GUTTER + 2.0 * MARGIN + letters as f64 * cell).floor().max(width);
    scene.follow = Some((GUTTER + MARGIN + stage.position as f64 * cell, 0.0));
    let seen = tape.position(GUTTER).saturating_sub(1).min(letters)
        ..(tape.position(width) + 1).min(letters);
    let token_at = |position: usize| parsing.starts.partition_point(|&start| start <= position);
    let tokens =
        token_at(seen.start).saturating_sub(1)..token_at(seen.end).min(parsing.tokens.len());

    let band =
        tape.columns(scene, &problem.window_at(stage.position), ARCS - 5.0, BRACKET - ARCS + 5.0);
    if band.width > 0.0 {
        scene.fill(band, 4.0, WINDOW_PAINT);
    }
    for token in tokens.clone() {
        draw_token(scene, tape, problem, stage, token);
    }
    draw_letters(scene, tape, problem, stage, seen);
    for token in tokens.filter(|&token| token < stage.done) {
        draw_arc(scene, tape, problem, stage, token);
    }

    scene.fill(Area::new(0.0, 0.0, GUTTER, HEIGHT), 0.0, Tone::Panel);
    let names = [
        (ARCS + CELL_HEIGHT / 2.0, t!("lz77.row.text")),
        (POSITIONS, t!("lz77.row.position")),
        (TOKENS + 0.5 * ROW, t!("lz77.row.distance")),
        (TOKENS + 1.5 * ROW, t!("lz77.row.length")),
        (TOKENS + 2.5 * ROW, t!("lz.column.letter")),
    ];
    for (y, name) in names {
        scene.label((GUTTER - 4.0, y), name, Font::QUIET.right());
    }
    draw_limits(scene, tape, problem, stage);
}

/// The side that is still to be worked out stays blank.
fn draw_letters(
    scene: &mut Scene,
    tape: Tape,
    problem: &Problem,
    stage: Stage,
    seen: Range<usize>,
) {
    let parsing = &problem.parsing;
    let known = parsing.starts[stage.done];
    let font = |tone| Font::new(tone, (0.9 * tape.cell).min(20.0)).digits();
    // Positions are numbered as often as there is room for.
    let room = 8.0 * seen.end.to_string().len() as f64 + 8.0;
    let every = if tape.cell >= room { 1 } else { 5 };
    for position in seen.take_while(|&position| position < known || !problem.decoding) {
        let token = parsing.starts.partition_point(|&start| start <= position).checked_sub(1);
        let font = match token {
            None => font(Tone::Ink).bold(),
            Some(_) if position >= known => font(Tone::Quiet),
            Some(token) if position < parsing.starts[token] + parsing.tokens[token].length => {
                font(Tone::Channel)
            }
            Some(_) => font(Tone::Sent).bold(),
        };
        let cell = Area::new(tape.x(position) + 1.0, ARCS, tape.cell - 2.0, CELL_HEIGHT);
        scene.frame(cell, 4.0, if position < known { Tone::Discarded } else { Tone::Rule });
        scene.label(cell.centre(), show::letters([parsing.text[position]], 1), font);
        if position % every == 0 {
            scene.label((cell.centre().0, POSITIONS), position, Font::new(Tone::Quiet, 12.0));
        }
    }
}

/// A token's distance, length and letter, under the letters that it stands for.
fn draw_token(scene: &mut Scene, tape: Tape, problem: &Problem, stage: Stage, at: usize) {
    let (token, span) = (problem.parsing.tokens[at], problem.parsing.span(at));
    let column = tape.columns(scene, &span, TOKENS, 3.0 * ROW);
    if stage.is_live && column.right() > GUTTER {
        scene.on_click(column, move || Edit::set(STEP, at + 1));
    }
    if at >= stage.done && !problem.decoding {
        return;
    }
    if stage.current == Some(at) {
        scene.fill(column, 6.0, Tone::Focus);
        scene.fill(tape.columns(scene, &span, ARCS - 5.0, CELL_HEIGHT + 10.0), 6.0, Tone::Focus);
    }
    scene.line([(column.right(), TOKENS), (column.right(), column.bottom())], Tone::Rule);
    let has_numbers = token.length > 0 || problem.code.variant == Variant::Lz77;
    let parts = [
        (has_numbers.then(|| token.distance.to_string()), Tone::Channel),
        (has_numbers.then(|| token.length.to_string()), Tone::Channel),
        (token.letter.map(|letter| show::letters([letter], 1)), Tone::Sent),
    ];
    for (row, (part, tone)) in (0..).zip(parts) {
        let Some(part) = part else { continue };
        let room = span.len() as f64 * tape.cell - 2.0;
        let size = (room / (0.6 * part.chars().count() as f64)).min(15.0);
        let font = Font::new(if at < stage.done { tone } else { Tone::Quiet }, size).digits();
        // Next to the row's name, it would read as part of that.
        if column.centre().0 - font.width(&part) / 2.0 >= GUTTER + MARGIN / 2.0 {
            scene.label((column.centre().0, TOKENS + (f64::from(row) + 0.5) * ROW), part, font);
        }
    }
}

/// From the first letter of a match back to where it is copied from.
fn draw_arc(scene: &mut Scene, tape: Tape, problem: &Problem, stage: Stage, at: usize) {
    let (token, start) = (problem.parsing.tokens[at], problem.parsing.starts[at]);
    if token.length == 0 || tape.middle(start) < GUTTER {
        return;
    }
    let is_current = stage.current == Some(at);
    let pen = match stage.current {
        Some(_) if is_current => Pen::new(Tone::Channel, 2.5),
        Some(_) => Pen::new(Tone::Channel, 1.3).faded(0.35),
        None => Pen::new(Tone::Channel, 1.5),
    };
    // The tip stands a little aside, since another arc may start from that letter.
    let source = start - token.distance;
    let (from, to) = (tape.middle(start) - 2.0, (tape.middle(source) + 2.0).max(0.0));
    let height = (16.0 + 3.4 * (from - to).abs().sqrt()).min(ARCS - 12.0);
    let point = |step: u8| {
        let (sin, cos) = (PI * f64::from(step) / 24.0).sin_cos();
        (from.midpoint(to) + (from - to) / 2.0 * cos, ARCS - 2.0 - height * sin)
    };
    scene.arrow((0..=24).map(point), pen);
    if is_current {
        let copied =
            tape.columns(scene, &(source..source + token.length), ARCS + CELL_HEIGHT + 3.0, 4.0);
        scene.fill(copied, 2.0, Tone::Channel);
    }
}

/// A limit that is dragged keeps the stepper at the same place in the text.
fn keeping_place(edit: Edit, problem: &Problem, code: Lz77, stage: Stage) -> Edit {
    if problem.decoding || stage.current.is_none() {
        return if stage.done > 0 && stage.current.is_none() { edit.and(STEP, "") } else { edit };
    }
    let parsing = code.encode(problem.parsing.text.clone(), problem.parsing.preload());
    edit.and(STEP, parsing.starts.partition_point(|&start| start <= stage.position))
}

/// The window and the look-ahead, each with a handle at its far end.
fn draw_limits(scene: &mut Scene, tape: Tape, problem: &Rc<Problem>, stage: Stage) {
    let (code, position, width) = (problem.code, stage.position, scene.view.width);
    let in_view = |x: f64| x.min(width - MARGIN).max(GUTTER + MARGIN);
    let here = in_view(tape.x(position));
    let bracket = |scene: &mut Scene, edge: usize, pen: Pen| {
        let x = in_view(tape.x(edge));
        scene.line([(x, BRACKET), (here, BRACKET), (here, BRACKET - 8.0)], pen);
        if stage.is_live {
            scene.knob((x, BRACKET), Tone::Ink);
        }
        Area::around((x, BRACKET), 30.0, 36.0)
    };
    let mut names: Vec<Text> = Vec::new();
    let window = problem.window_at(position);
    names.push(match code.window {
        Some(size) => t!("lz77.window", count = size),
        None => t!("lz77.window.all"),
    });
    if !window.is_empty() {
        let handle = bracket(scene, window.start, Pen::new(Tone::Ink, 2.0));
        // What is being decoded must stay inside it.
        let least = if problem.decoding { problem.parsing.largest().distance.max(1) } else { 1 };
        let dragged = problem.clone();
        if stage.is_live {
            scene.on_drag(handle, move |(x, _)| {
                let size = (((tape.x(position) - x) / tape.cell).round() as usize).max(least);
                let code = Lz77 { window: Some(size), ..code };
                keeping_place(Edit::set(WINDOW, size), &dragged, code, stage)
            });
        }
    }
    let ahead = problem.ahead_of(position);
    if !(problem.decoding || ahead.is_empty()) {
        let handle = bracket(scene, ahead.end, Pen::new(Tone::Ink, 1.4).dashed());
        names.extend(code.longest.map(|size| t!("lz77.ahead", count = size)));
        let dragged = problem.clone();
        if stage.is_live {
            scene.on_drag(handle, move |(x, _)| {
                let size = tape.position(x).saturating_sub(position).max(1);
                let code = Lz77 { longest: Some(size), ..code };
                keeping_place(Edit::set(LONGEST, size), &dragged, code, stage)
            });
        }
    }
    // The two names meet at the position, as far as the edges let them.
    let (font, names) = (Font::new(Tone::Ink, 13.0), Vec::from_iter(names.iter().map(Text::plain)));
    let after = names.get(1).map_or(0.0, |name| font.width(name) + 8.0);
    let x = here.max(GUTTER + MARGIN + font.width(&names[0]) + 8.0).min(width - after);
    for (name, (gap, font)) in names.into_iter().zip([(-8.0, font.right()), (8.0, font.left())]) {
        scene.label((x + gap, BRACKET + 19.0), name, font);
    }
}
