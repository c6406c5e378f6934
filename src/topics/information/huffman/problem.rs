//! The fields, read into a source, and the code built for it.

use std::{collections::BTreeMap, rc::Rc};

use crate::{
    info::{HuffmanCode, Placement, entropy, extension},
    notation::{
        distribution::{self, Source, scaled},
        show,
    },
    page::{Form, Refusal},
    text::{Text, digits, t},
};

/// After extension.
pub const MAX_SYMBOLS: usize = 4096;
pub const MAX_TEXT: usize = 100_000;
/// The digits are 0 to 9 and then letters.
const MAX_RADIX: usize = 36;
const MAX_EXTENSION: usize = 1000;

pub struct Problem {
    /// As typed, unless the source is a text.
    pub typed: Option<Source>,
    pub names: Vec<String>,
    pub probabilities: Vec<f64>,
    pub counts: Option<Vec<f64>>,
    pub radix: usize,
    pub extension: usize,
    pub placement: Placement,
    /// Whether the likeliest branch takes the highest digit, and not 0.
    pub descending: bool,
}

/// The letters in the order that they first appear, and how often each does.
pub fn letter_counts(text: impl Iterator<Item = char>) -> (Vec<char>, Vec<f64>) {
    let (mut places, mut letters, mut counts) = (BTreeMap::new(), Vec::new(), Vec::new());
    for letter in text {
        let place: usize = *places.entry((0usize, letter)).or_insert(letters.len());
        if place == letters.len() {
            letters.push(letter);
            counts.push(0.0);
        }
        counts[place] += 1.0;
    }
    (letters, counts)
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Rc<Self>, Refusal> {
        form.at_most_one(&[&"source", &"text"])?;
        let show =
            |source: &Source| match (source.weights.typed.len(), show::list(&source.weights.typed))
            {
                (count, list) if source.is_counted() => {
                    t!("huffman.read.counts", count = count, list = list)
                }
                (count, list) => t!("huffman.read.probabilities", count = count, list = list),
            };
        let typed = form.read(
            "source",
            |text| distribution::source(text, MAX_SYMBOLS),
            show,
            Source::plain,
        )?;
        let (names, weights) = match (&typed, form.letters("text", MAX_TEXT)?) {
            (Some(source), _) => {
                form.notices.extend(source.weights.notice().filter(|_| !source.is_counted()));
                let count = source.weights.typed.len();
                let name = |index: usize| {
                    if count <= 26 {
                        char::from(b'A' + index as u8).to_string()
                    } else {
                        format!("s{}", index + 1)
                    }
                };
                (
                    source.names.clone().unwrap_or_else(|| (0..count).map(name).collect()),
                    source.weights.typed.clone(),
                )
            }
            (None, Some(text)) => {
                let (letters, counts) = letter_counts(text.into_iter());
                (letters.into_iter().map(String::from).collect(), counts)
            }
            (None, None) => return Err(Refusal::at("source", t!("huffman.no-source"))),
        };
        Ok(Rc::new(Self {
            names,
            probabilities: scaled(&weights),
            counts: typed.as_ref().is_none_or(Source::is_counted).then_some(weights),
            typed,
            radix: form.integer("radix", 2..=MAX_RADIX)?.unwrap_or(2),
            extension: form.integer("extension", 1..=MAX_EXTENSION)?.unwrap_or(1),
            placement: form.choice("ties", &[Placement::High, Placement::Low])?,
            descending: form.choice("digits", &[false, true])?,
        }))
    }

    /// The entropy in code digits.
    pub fn least_length(&self) -> f64 {
        entropy(&self.probabilities) / (self.radix as f64).log2()
    }

    pub fn code(&self, length: usize, limit: usize) -> Option<HuffmanCode> {
        HuffmanCode::new(
            &extension(&self.probabilities, length, limit)?,
            self.radix,
            self.placement,
        )
    }

    /// What stands between the names of symbols in a row.
    pub fn separator(&self) -> &'static str {
        if self.names.iter().all(|name| name.chars().count() == 1) { "" } else { " " }
    }

    /// The digit of the branch at this place, and the other way round.
    pub fn digit(&self, place: usize) -> usize {
        if self.descending { self.radix - 1 - place } else { place }
    }
}

/// The code of the extension, whose symbols are blocks of the source's.
pub struct Built {
    pub problem: Rc<Problem>,
    pub code: HuffmanCode,
    pub names: Vec<String>,
    pub words: Vec<String>,
}

impl Built {
    pub fn new(problem: &Rc<Problem>) -> Option<Self> {
        let (code, separator) =
            (problem.code(problem.extension, MAX_SYMBOLS)?, problem.separator());
        let longer = |blocks: Vec<String>, _| {
            blocks
                .iter()
                .flat_map(|block| {
                    problem.names.iter().map(move |name| format!("{block}{separator}{name}"))
                })
                .collect()
        };
        let word = |symbol| {
            code.word(symbol)
                .into_iter()
                .filter_map(|place| char::from_digit(problem.digit(place) as u32, 36))
                .collect()
        };
        Some(Self {
            names: (1..problem.extension).fold(problem.names.clone(), longer),
            words: (0..code.symbols).map(word).collect(),
            code,
            problem: problem.clone(),
        })
    }

    pub fn can_drag(&self) -> bool {
        self.problem.typed.is_some() && self.problem.extension == 1 && self.names.len() > 1
    }

    /// Per source symbol.
    pub fn mean_length(&self) -> f64 {
        self.code.mean_length() / self.problem.extension as f64
    }

    /// A symbol's name, or a merged node's number.
    pub fn name(&self, node: usize) -> Text {
        match node.checked_sub(self.code.leaves()) {
            Some(merge) => format!("#{}", merge + 1).into(),
            None => self
                .names
                .get(node)
                .map_or(t!("huffman.dummy"), |name| digits(show::letters(name.chars(), 12))),
        }
    }

    /// Nodes with their probabilities: `A (0.4), #1 (0.2)`.
    pub fn nodes(&self, nodes: &[usize]) -> Text {
        let node = |&node: &usize| {
            Text::Joined(vec![
                self.name(node),
                "\u{a0}(".into(),
                show::number(self.code.probabilities[node]).into(),
                ")".into(),
            ])
        };
        let cut = nodes.len().saturating_sub(8);
        Text::join(
            (cut > 0).then(|| "…".into()).into_iter().chain(nodes[cut..].iter().map(node)),
            ", ",
        )
    }
}
