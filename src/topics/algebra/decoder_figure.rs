//! The received word, and below it each stage of its decoding. A column is a power of x.

use std::{ops::Range, rc::Rc};

use super::{
    code_problem::{Problem, Stage},
    locating::letters,
};
use crate::{
    coding::algebraic::{Family, Trace},
    link::Edit,
    math::Element,
    notation::{polynomial::Powers, show},
    plot::{Area, Figure, Font, Pen, Scene, Swatch},
    text::{Text, Tone, t},
};

/// In a narrower figure each row has its name above it, and not beside it.
const WIDE: f64 = 560.0;
const GUTTER: f64 = 118.0;
const NAME_HEIGHT: f64 = 20.0;
const CELL_HEIGHT: f64 = 27.0;
const MAX_PITCH: f64 = 60.0;
const LEAST_FONT: f64 = 11.0;

#[derive(Clone, Copy, PartialEq)]
enum Row {
    /// The whole of a word that is too long for the view.
    Overview,
    Powers,
    Sent,
    Received,
    Syndromes,
    Locator,
    Search,
    Values,
    Corrected,
    Verdict,
}

impl Row {
    fn name(self) -> Option<Text> {
        Some(match self {
            Self::Overview => t!("algebra.row.overview"),
            Self::Powers => t!("algebra.row.powers"),
            Self::Sent => t!("algebra.row.sent"),
            Self::Received => t!("algebra.row.received"),
            Self::Syndromes => t!("algebra.row.syndromes"),
            Self::Locator => t!("algebra.row.locator"),
            Self::Search => t!("algebra.row.search"),
            Self::Values => t!("algebra.row.values"),
            Self::Corrected => t!("algebra.row.corrected"),
            Self::Verdict => return None,
        })
    }

    /// The room above it, and its own height.
    fn heights(self) -> (f64, f64) {
        match self {
            Self::Overview | Self::Powers | Self::Verdict => (3.0, 17.0),
            Self::Syndromes => (26.0, CELL_HEIGHT),
            _ => (4.0, CELL_HEIGHT),
        }
    }
}

struct Layout {
    /// The part of each row that is in view.
    rows: Vec<(Row, Area)>,
    left: f64,
    pitch: f64,
    /// The narrowest cell that holds an element, in the least font.
    least: f64,
    height: f64,
}

impl Layout {
    fn new(problem: &Problem, width: f64) -> Self {
        let left = if width < WIDE { 0.0 } else { GUTTER };
        let least = 10.0 + 5.5 * f64::from(problem.code.field().cycle().ilog10() + 1);
        let share = (width - left) / problem.code.n() as f64;
        let pitch = if share < least { 1.25 * least } else { share.min(MAX_PITCH) };
        let rows = [
            (Row::Overview, share < least),
            (Row::Powers, true),
            (Row::Sent, problem.sent.is_some()),
            (Row::Received, true),
            (Row::Syndromes, true),
            (Row::Locator, true),
            (Row::Search, true),
            (Row::Values, problem.format.family == Family::ReedSolomon),
            (Row::Corrected, true),
            (Row::Verdict, true),
        ];
        let mut top = 0.0;
        let place = |(row, _): (Row, bool)| {
            let (room, height) = row.heights();
            top +=
                room + height + if left == 0.0 && row != Row::Verdict { NAME_HEIGHT } else { 0.0 };
            (row, Area::new(left, top - height, width - left, height))
        };
        let rows = rows.into_iter().filter(|&(_, is_shown)| is_shown).map(place).collect();
        Self { rows, left, pitch, least, height: top + 4.0 }
    }

    fn font_size(&self, cell: Area) -> f64 {
        (LEAST_FONT * cell.width / self.least).min(16.0)
    }
}

/// How a box is painted.
#[derive(Clone, Copy)]
enum Look {
    /// Not reached yet.
    Empty,
    Plain(Tone),
    Tinted(Tone),
    Filled(Tone),
}

struct Painter<'a> {
    problem: &'a Rc<Problem>,
    layout: &'a Layout,
    stage: Stage,
    scroll: f64,
}

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let (code, sized, drawn) = (&problem.code, problem.clone(), problem.clone());
    let description =
        t!("algebra.figure", n = code.n(), k = code.k(), outcome = verdict(problem).0);
    let draw = move |scene: &mut Scene| {
        let (layout, stage) = (Layout::new(&drawn, scene.view.width), drawn.stage(scene.view.step));
        Painter { problem: &drawn, layout: &layout, stage, scroll: scene.view.scroll.0 }
            .paint(scene)
    };
    let swatch = |tone| Swatch::Area(Pen::wash(tone, 1.0));
    let mut figure = Figure::new(description, move |width| Layout::new(&sized, width).height, draw)
        .key(Swatch::Area(Pen::wash(Tone::Sent, 0.25)), t!("algebra.key.message"))
        .key(swatch(Tone::Error), t!("algebra.key.error"));
    if problem.format.family == Family::ReedSolomon {
        figure = figure.key(swatch(Tone::Channel), t!("algebra.key.erasure"));
    }
    figure.key(swatch(Tone::Decided), t!("algebra.key.root"))
}

fn verdict(problem: &Problem) -> (Text, Tone) {
    match (problem.corrected(), problem.sent.as_deref()) {
        (None, _) => (t!("algebra.verdict.failed"), Tone::Error),
        (Some(word), Some(sent)) if word != sent => (t!("algebra.verdict.wrong"), Tone::Error),
        _ => match problem.decoding.search.as_ref().map_or(0, |search| search.degree()) {
            0 => (t!("algebra.verdict.clean"), Tone::Quiet),
            count => (t!("algebra.verdict.corrected", count = count), Tone::Decided),
        },
    }
}

/// A bit flips. A symbol goes from right to wrong, to erased, and back.
fn clicked(problem: &Problem, position: usize) -> Edit {
    let (mut received, reference) = (problem.received.clone(), problem.reference());
    let right = reference.map(|word| word[position]);
    received[position] = match received[position] {
        Some(bit) if problem.format.family == Family::Bch => Some(bit ^ 1),
        Some(own) if Some(own) == right => Some(own ^ problem.code.field().exp(2 * position + 1)),
        Some(_) => None,
        None => right.or(Some(0)),
    };
    // With the message in its field, the errors still count from this word once the decoder has lost it.
    problem.receiving(&received, reference)
}

impl Painter<'_> {
    /// The column of a position, and so also the position in a column.
    fn column(&self, position: usize) -> usize {
        let is_ascending = self.problem.format.powers == Powers::Ascending;
        if is_ascending { position } else { self.problem.code.n() - 1 - position }
    }

    fn in_view(row: Area, scroll: f64, pitch: f64, count: usize) -> Range<usize> {
        (scroll / pitch) as usize..count.min(((scroll + row.width) / pitch).ceil() as usize)
    }

    fn paint(&self, scene: &mut Scene) {
        let (Layout { rows, left, pitch, .. }, n) = (self.layout, self.problem.code.n());
        scene.extent.0 = scene.view.width.max((left + pitch * n as f64).floor());
        let followed = match self.stage {
            Stage::Syndrome(index) => Some(index),
            Stage::Search(at) | Stage::Value(at) => Some(self.column(at)),
            _ => None,
        };
        scene.follow = followed.map(|column| (left + (column as f64 + 0.5) * pitch, 0.0));
        for &(row, area) in rows {
            match row {
                Row::Overview => self.overview(scene, area),
                Row::Syndromes => self.syndromes(scene, area),
                Row::Locator => self.locator(scene, area),
                Row::Verdict if self.stage == Stage::Verdict => {
                    let (text, tone) = verdict(self.problem);
                    scene.label(
                        (*left, area.centre().1),
                        text,
                        Font::new(tone, 14.0).bold().left(),
                    );
                }
                Row::Verdict => {}
                _ => {
                    for column in Self::in_view(area, self.scroll, *pitch, n) {
                        let left = left + column as f64 * pitch - self.scroll;
                        let place = Area { left, width: *pitch, ..area };
                        self.symbol(scene, row, self.column(column), place);
                    }
                }
            }
        }
        // The columns pan under the names.
        scene.fill(Area::new(0.0, 0.0, (left - 1.0).max(0.0), scene.height), 0.0, Tone::Panel);
        for &(row, area) in rows {
            let y = if *left == 0.0 {
                area.top - row.heights().0.min(18.0) - 6.0
            } else {
                area.centre().1
            };
            let tone = if row == Row::Received { Tone::Ink } else { Tone::Quiet };
            if let Some(name) = row.name() {
                scene.label((0.0, y), name, Font::new(tone, 13.0).left());
            }
        }
    }

    fn cell(&self, scene: &mut Scene, place: Area, text: String, look: Look, is_lit: bool) {
        if is_lit {
            scene.fill(place.inset(-1.0, -3.0, -1.0, -3.0), 6.0, Tone::Focus);
        }
        let (area, font) =
            (place.inset(1.5, 0.0, 1.5, 0.0), |tone| Font::new(tone, self.layout.font_size(place)));
        let font = match look {
            Look::Empty => return scene.frame(area, 5.0, Tone::Rule),
            Look::Plain(tone) => {
                scene.frame(area, 5.0, if is_lit { Tone::Ink } else { Tone::Discarded });
                font(tone)
            }
            Look::Tinted(tone) => {
                scene.fill(area, 5.0, Pen::wash(tone, 0.18));
                font(Tone::Ink)
            }
            Look::Filled(tone) => {
                scene.fill(area, 5.0, tone);
                font(Tone::Panel).bold()
            }
        };
        scene.label(area.centre(), text, font);
    }

    /// The mark of a received symbol that is erased or known to be wrong.
    fn fault(&self, position: usize) -> Option<Tone> {
        let Some(symbol) = self.problem.received[position] else { return Some(Tone::Channel) };
        let is_known = self.problem.sent.is_some() || self.stage == Stage::Verdict;
        (is_known && self.problem.reference()?[position] != symbol).then_some(Tone::Error)
    }

    /// Λ(α⁻ⁱ), once the search has come so far.
    fn searched(&self, position: usize) -> Option<Element> {
        let search = self.problem.decoding.search.as_ref()?;
        (self.stage >= Stage::Search(position)).then(|| search.values[position])
    }

    fn symbol(&self, scene: &mut Scene, row: Row, position: usize, place: Area) {
        let Problem { code, format, sent, received, decoding, .. } = &**self.problem;
        let ordinary = match position >= code.redundancy() {
            true => Look::Tinted(Tone::Sent),
            false => Look::Plain(Tone::Ink),
        };
        let is_root = self.searched(position) == Some(0);
        let found = match row {
            Row::Powers => {
                let font = Font::new(Tone::Quiet, self.layout.font_size(place).min(12.0));
                return scene.label(place.centre(), position, font);
            }
            Row::Sent => sent.as_ref().map(|sent| (Some(sent[position]), ordinary)),
            Row::Received => Some((
                received[position],
                self.fault(position).map_or(Look::Plain(Tone::Ink), Look::Filled),
            )),
            Row::Search => self.searched(position).map(|value| {
                (
                    Some(value),
                    if is_root { Look::Filled(Tone::Decided) } else { Look::Plain(Tone::Quiet) },
                )
            }),
            Row::Values if self.stage >= Stage::Value(position) && is_root => {
                let symbol = decoding.repair.as_ref().map(|repair| repair.word[position]);
                let value = symbol.map(|symbol| symbol ^ received[position].unwrap_or(0));
                value.map(|value| (Some(value), Look::Tinted(Tone::Decided)))
            }
            Row::Corrected if self.stage == Stage::Verdict => {
                self.problem.corrected().map(|word| {
                    let look = match sent {
                        Some(sent) if sent[position] != word[position] => Look::Filled(Tone::Error),
                        _ if is_root => Look::Filled(Tone::Decided),
                        _ => ordinary,
                    };
                    (Some(word[position]), look)
                })
            }
            _ => None,
        };
        let is_lit = match row {
            Row::Search => self.stage == Stage::Search(position),
            Row::Values => self.stage == Stage::Value(position),
            _ => false,
        } || scene.view.hover == Some(position as u64);
        let (symbol, look) = found.unwrap_or((None, Look::Empty));
        self.cell(scene, place, format.symbol(symbol), look, is_lit);
        let hidden = (self.layout.left - place.left).max(0.0);
        if row == Row::Received {
            // Colour alone does not tell an error: it has a bar below it too.
            if self.fault(position) == Some(Tone::Error) {
                let y = place.bottom() + 3.0;
                scene.line(
                    [(place.left + 4.0, y), (place.right() - 4.0, y)],
                    Pen::new(Tone::Error, 2.0),
                );
            }
            let problem = self.problem.clone();
            scene.on_click(place.inset(hidden, -2.0, 0.0, -4.0), move || {
                clicked(&problem, position)
            });
        } else if row == Row::Search {
            scene.on_hover(place.inset(hidden, 0.0, 0.0, 0.0), position as u64);
        }
    }

    fn overview(&self, scene: &mut Scene, area: Area) {
        let (n, area) = (self.problem.code.n(), area.inset(2.0, 0.0, 2.0, 0.0));
        let scale = area.width / (n as f64 * self.layout.pitch);
        let (left, width) = (area.left + self.scroll * scale, area.width * scale);
        scene.frame(area, 2.0, Tone::Discarded);
        scene.fill(Area { left, width, ..area }, 2.0, Pen::wash(Tone::Ink, 0.14));
        for position in 0..n {
            let x = area.left + area.width * (self.column(position) as f64 + 0.5) / n as f64;
            let root = (self.searched(position) == Some(0)).then_some(Tone::Decided);
            for (tone, end) in [(self.fault(position), area.top), (root, area.bottom())] {
                if let Some(tone) = tone {
                    scene.line([(x, area.centre().1), (x, end)], Pen::new(tone, 2.5));
                }
            }
        }
    }

    /// They belong to no position, and stay in view unless they need more room than it has.
    fn syndromes(&self, scene: &mut Scene, area: Area) {
        let syndromes = &self.problem.decoding.syndromes;
        let pitch = (area.width / syndromes.len() as f64).min(MAX_PITCH).max(self.layout.pitch);
        let scroll = self.scroll.min(pitch * syndromes.len() as f64 - area.width).max(0.0);
        for index in Self::in_view(area, scroll, pitch, syndromes.len()) {
            let place =
                Area { left: area.left + index as f64 * pitch - scroll, width: pitch, ..area };
            let look = match syndromes[index] {
                _ if self.stage < Stage::Syndrome(index) => Look::Empty,
                0 => Look::Plain(Tone::Quiet),
                _ => Look::Tinted(Tone::Error),
            };
            let name = format!("S{}", show::subscript(index + 1));
            scene.label((place.centre().0, place.top - 8.0), name, Font::new(Tone::Quiet, 12.0));
            let text = self.problem.format.writer.shown(syndromes[index]);
            self.cell(scene, place, text, look, self.stage == Stage::Syndrome(index));
        }
    }

    /// The name and the value of what the algorithm has so far.
    fn so_far(&self) -> Option<(String, &[Element])> {
        let (decoding, (_, letter)) = (&self.problem.decoding, letters(self.problem));
        let location = decoding.location.as_ref()?;
        Some(match (self.stage, &location.trace) {
            (Stage::Received | Stage::Syndrome(_), _) => return None,
            (Stage::Erasures, _) => ("Γ(x)".to_owned(), &location.erasure_locator),
            (Stage::Locating(row), Trace::Iterations(rows)) => {
                (format!("{letter}(x)"), &rows[row].locator)
            }
            (Stage::Locating(row), Trace::Divisions(rows)) => {
                (format!("U{}(x)", show::subscript(row - 1)), &rows[row].multiplier)
            }
            (Stage::Locating(row), Trace::Determinants(rows)) => (
                format!("det M{}", show::subscript(rows[row].0)),
                std::slice::from_ref(&rows[row].1),
            ),
            _ => ("Λ(x)".to_owned(), &decoding.search.as_ref()?.locator),
        })
    }

    fn locator(&self, scene: &mut Scene, area: Area) {
        let (font, y) = (Font::new(Tone::Ink, 16.0).left(), area.centre().1);
        let Some((name, polynomial)) = self.so_far() else {
            let text = if self.stage == Stage::Verdict { t!("algebra.none") } else { "…".into() };
            return scene.label((area.left + 6.0, y), text, Font::QUIET.left());
        };
        if (Stage::Erasures..=Stage::Locator).contains(&self.stage) {
            scene.fill(area, 5.0, Tone::Focus);
        }
        let written = |most| format!("{name} = {}", self.problem.format.abridged(polynomial, most));
        // Spaces and raised digits are narrower than the estimate.
        let fits = |&most: &usize| 0.85 * font.width(&written(most)) < area.width - 8.0;
        let most = (1..=polynomial.len()).take_while(fits).last().unwrap_or(1);
        scene.label((area.left + 6.0, y), written(most), font);
    }
}
