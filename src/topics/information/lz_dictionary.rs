//! The text cut into phrases, above the dictionary as a table and as a tree.

use std::{ops::Range, rc::Rc};

use crate::{
    link::{Edit, STEP},
    notation::show,
    plot::{Area, Figure, Font, Pen, Scene},
    text::{Text, Tone, t},
};

const TAPE: f64 = 100.0;
const ROW: f64 = 21.0;
const TABLE_ROWS: usize = 10;
const PANEL: f64 = ROW * (TABLE_ROWS + 1) as f64 + 8.0;
/// Below this width the tree goes under the table.
const NARROW: f64 = 520.0;
/// A longer phrase is drawn cut short.
const MAX_LETTERS: usize = 14;
const LETTER: f64 = 13.0;

/// A coder whose dictionary grows by a phrase a step.
pub trait Coder {
    fn text(&self) -> &[char];
    fn is_decoding(&self) -> bool;
    fn phrase_count(&self) -> usize;
    /// What the page calls the number of an entry.
    fn index_name(&self) -> Text;
    fn piece(&self, phrase: usize) -> Piece;
    /// In the order of their indices.
    fn entries(&self) -> Vec<Entry<'_>>;
}

/// A phrase, as it stands on the tape.
pub struct Piece {
    pub span: Range<usize>,
    /// The entry that is sent for it.
    pub entry: usize,
    /// Whether its last letter is sent besides.
    pub adds_letter: bool,
    /// What stands between the phrase and what is sent.
    pub note: (String, Tone),
    /// The index and the letter as they are sent.
    pub sent: (String, String),
}

/// An entry of the dictionary.
pub struct Entry<'a> {
    pub index: usize,
    pub letters: &'a [char],
    /// The step from which all but its last letter is known, and the step that completes it.
    pub begun: usize,
    pub step: usize,
}

impl<'a> Entry<'a> {
    pub const fn new(index: usize, letters: &'a [char], step: usize) -> Self {
        Self { index, letters, begun: step, step }
    }
}

/// The root of the tree, where the empty phrase is no entry.
const ROOT: Entry = Entry::new(usize::MAX, &[], 0);

pub fn figure(coder: Rc<dyn Coder>, description: Text) -> Figure {
    let draw = move |scene: &mut Scene| {
        let (tape, rest) = scene.area().split_top(TAPE);
        let (table, tree) = if rest.width < NARROW {
            rest.split_top(0.62 * PANEL)
        } else {
            rest.split_left((0.28 * rest.width).max(200.0))
        };
        let entries = coder.entries();
        let current = scene.view.step.checked_sub(1).filter(|&at| at < coder.phrase_count());
        let used = current.map(|at| coder.piece(at).entry);
        draw_tape(scene, tape, &*coder);
        draw_table(scene, table, coder.index_name(), &entries, used);
        draw_tree(scene, tree.inset(18.0, 18.0, 18.0, 18.0), &entries, used);
    };
    Figure::new(description, |width| TAPE + if width < NARROW { 1.52 * PANEL } else { PANEL }, draw)
}

/// As many phrases as fit, around the current one. The side still to be worked out stays blank.
fn draw_tape(scene: &mut Scene, area: Area, coder: &dyn Coder) {
    let (count, step, small) =
        (coder.phrase_count(), scene.view.step, Font::new(Tone::Ink, 13.0).digits());
    let size = |at: usize| {
        let Piece { span, note, sent, .. } = coder.piece(at);
        (LETTER * span.len().min(MAX_LETTERS) as f64)
            .max(small.width(&sent.0) + small.width(&sent.1))
            .max(Font::new(note.1, 14.0).width(&note.0))
            .max(48.0)
            + 16.0
    };
    let mut room = area.width;
    let fits = |&at: &usize| {
        room -= size(at);
        room >= 0.0
    };
    let end = (step + 1).min(count);
    let first = (0..end).rev().take_while(fits).last().unwrap_or(end - 1).min(step.max(1) - 1);
    let whole: f64 = (first..count).take(64).map(size).sum();
    let stretch = (area.width / whole).clamp(1.0, 1.6);
    let mut left = ((area.width - whole * stretch) / 2.0).max(0.0);
    for at in first..count {
        let phrase = coder.piece(at);
        let (cell, done) = (Area::new(left, 2.0, size(at) * stretch, TAPE - 12.0), at < step);
        if left >= area.width {
            break;
        }
        if !done && !coder.is_decoding() {
            // Where the rest of the text will be cut is not known yet.
            let rest = show::letters(
                coder.text()[phrase.span.start..].iter().copied(),
                ((area.width - left) / 11.4) as usize,
            );
            scene.label((left + 10.0, 20.0), rest, Font::new(Tone::Quiet, 19.0).digits().left());
            break;
        }
        left = cell.right();
        let x = cell.centre().0;
        if at + 1 == step {
            scene.fill(cell, 8.0, Tone::Focus);
        }
        scene.on_click(cell, move || Edit::set(STEP, at + 1));
        let (text_row, bit_row) = if coder.is_decoding() { (72.0, 20.0) } else { (20.0, 72.0) };
        let letters = &coder.text()[phrase.span];
        if done {
            let shown: Vec<char> =
                show::letters(letters[..letters.len() - 1].iter().copied(), MAX_LETTERS - 2)
                    .chars()
                    .chain(show::letters(letters.last().copied(), 1).chars())
                    .collect();
            for (place, &letter) in shown.iter().enumerate() {
                let is_added = phrase.adds_letter && place + 1 == shown.len();
                let tone = if is_added { Tone::Sent } else { Tone::Channel };
                scene.label(
                    (x + (place as f64 + 0.5 - shown.len() as f64 / 2.0) * LETTER, text_row),
                    letter,
                    Font::new(tone, 19.0).digits().bold(),
                );
            }
        }
        if done || coder.is_decoding() {
            let (index, letter) = &phrase.sent;
            let split = x + (small.width(index) - small.width(letter)) / 2.0;
            let font = |tone| Font::new(if done { tone } else { Tone::Quiet }, 13.0).digits();
            scene.label((split, bit_row), index.as_str(), font(Tone::Channel).right());
            scene.label((split, bit_row), letter.as_str(), font(Tone::Sent).left());
        }
        if done {
            scene.label((x, 47.0), phrase.note.0, Font::new(phrase.note.1, 14.0));
            scene.line([(left, 8.0), (left, TAPE - 16.0)], Tone::Discarded);
        }
    }
    scene.line([(0.0, TAPE - 4.0), (area.width, TAPE - 4.0)], Tone::Rule);
}

fn tone_of(entry: &Entry, step: usize, used: Option<usize>) -> Option<Tone> {
    (step > 0 && entry.step == step)
        .then_some(Tone::Decided)
        .or((used == Some(entry.index)).then_some(Tone::Channel))
}

/// The latest entries, and the one in use if that is older.
fn latest<'a>(
    entries: &'a [Entry<'a>],
    step: usize,
    used: Option<usize>,
    count: usize,
) -> Vec<&'a Entry<'a>> {
    let made = &entries[..entries.partition_point(|entry| entry.begun <= step)];
    let mut shown: Vec<&Entry> = made[made.len().saturating_sub(count)..].iter().collect();
    if let Some(older) =
        made.iter().find(|entry| Some(entry.index) == used && entry.index < shown[0].index)
    {
        shown[0] = older;
    }
    shown
}

fn draw_table(
    scene: &mut Scene,
    area: Area,
    index_name: Text,
    entries: &[Entry],
    used: Option<usize>,
) {
    let (x, y) = (area.left + 56.0, |row: usize| area.top + (row as f64 + 0.7) * ROW);
    scene.label((x, y(0)), index_name, Font::QUIET.right());
    scene.label((x + 16.0, y(0)), t!("lz.column.phrase"), Font::QUIET.left());
    for (row, entry) in
        (1..).zip(latest(entries, scene.view.step, used, (area.height / ROW) as usize - 1))
    {
        let font = tone_of(entry, scene.view.step, used)
            .map_or(Font::new(Tone::Ink, 15.0), |tone| Font::new(tone, 15.0).bold())
            .digits();
        scene.label((x, y(row)), entry.index, font.right());
        match entry.letters {
            [] => scene.label((x + 16.0, y(row)), t!("lz.empty"), Font::QUIET.left()),
            [known @ .., _] if entry.step > scene.view.step => scene.label(
                (x + 16.0, y(row)),
                show::letters(known.iter().copied(), MAX_LETTERS - 1) + "?",
                Font { tone: Tone::Quiet, ..font.left() },
            ),
            letters => scene.label(
                (x + 16.0, y(row)),
                show::letters(letters.iter().copied(), MAX_LETTERS),
                font.left(),
            ),
        }
    }
}

/// The root is at the left. A small dictionary is laid out whole, so that its nodes never move.
fn draw_tree<'a>(scene: &mut Scene, area: Area, entries: &'a [Entry<'a>], used: Option<usize>) {
    let step = scene.view.step;
    let root = entries.first().filter(|entry| entry.letters.is_empty()).unwrap_or(&ROOT);
    let in_order = |mut shown: Vec<&'a Entry<'a>>| {
        shown.retain(|entry| !entry.letters.is_empty());
        shown.push(root);
        shown.sort_by_key(|entry| entry.letters);
        shown
    };
    // In dictionary order an entry comes just before those that extend it, and shares a row with the first.
    let rows = |order: &[&Entry]| {
        order.windows(2).filter(|pair| !pair[1].letters.starts_with(pair[0].letters)).count() + 1
    };
    let whole = (entries.len() <= 60)
        .then(|| in_order(entries.iter().collect()))
        .filter(|order| rows(order) <= 9);
    let order = whole.unwrap_or_else(|| in_order(latest(entries, step, used, 9)));
    let (mut nodes, mut path, mut row) =
        (Vec::<(&Entry, Option<usize>, usize, usize)>::new(), Vec::<usize>::new(), 0);
    for own in order {
        let before = path.len();
        path.retain(|&node| own.letters.starts_with(nodes[node].0.letters));
        row += usize::from(path.len() < before);
        nodes.push((own, path.last().copied(), path.len(), row));
        path.push(nodes.len() - 1);
    }
    let depth = nodes.iter().map(|node| node.2).fold(1, usize::max);
    let (across, down) =
        ((area.width / depth as f64).min(190.0), (area.height / row.max(1) as f64).min(52.0));
    let at = |node: usize| {
        (
            area.left + nodes[node].2 as f64 * across,
            area.centre().1 + (nodes[node].3 as f64 - row as f64 / 2.0) * down,
        )
    };
    let made: Vec<usize> = (0..nodes.len()).filter(|&node| nodes[node].0.step <= step).collect();
    for &node in &made {
        let (own, Some(parent), ..) = nodes[node] else { continue };
        let (from, to) = (at(parent), at(node));
        scene.line(
            [from, (from.0, to.1), to],
            if own.step == step && step > 0 {
                Pen::new(Tone::Decided, 2.5)
            } else {
                Pen::new(Tone::Discarded, 1.4)
            },
        );
        let room = ((across - 44.0) / 8.4).max(1.0) as usize;
        let (text, font) = (
            show::letters(own.letters[nodes[parent].0.letters.len()..].iter().copied(), room),
            Font::new(Tone::Sent, 14.0).digits().bold(),
        );
        scene.fill(
            Area::around((from.0.midpoint(to.0), to.1), font.width(&text) + 4.0, 14.0),
            0.0,
            Tone::Panel,
        );
        scene.label((from.0.midpoint(to.0), to.1), text, font);
    }
    for node in made {
        if nodes[node].0.index == ROOT.index {
            scene.dot(at(node), 4.0, Tone::Ink);
            continue;
        }
        let (text, tone) = (nodes[node].0.index.to_string(), tone_of(nodes[node].0, step, used));
        let font = Font::new(tone.map_or(Tone::Ink, |_| Tone::Panel), 12.5).bold();
        let pill = Area::around(at(node), (font.width(&text) + 8.0).max(21.0), 21.0);
        match tone {
            Some(tone) => scene.fill(pill, 10.5, tone),
            None => scene.frame(pill, 10.5, Pen::new(Tone::Ink, 1.3)),
        }
        scene.label(at(node), text, font);
    }
}
