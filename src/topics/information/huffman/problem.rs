//! The fields, read into a source, and the code book for it.

use std::rc::Rc;

use super::{DIGITS, EXTENSION, MAX_SYMBOLS, MemorylessSource, RADIX, TIES};
use crate::{
    info::{HuffmanCode, Placement, entropy, extension},
    notation::show,
    page::{Form, Refusal},
    text::{Text, digits, t},
    topics::information::source::shown_name,
};

/// How the branches of a node are numbered, from the likeliest down.
#[derive(Clone, Copy)]
pub enum DigitOrder {
    Ascending,
    Descending,
}

pub struct Problem {
    pub source: MemorylessSource,
    pub radix: usize,
    pub extension: usize,
    pub placement: Placement,
    digit_order: DigitOrder,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Rc<Self>, Refusal> {
        Ok(Rc::new(Self {
            source: MemorylessSource::read(form)?,
            radix: form.require(RADIX)?,
            extension: form.require(EXTENSION)?,
            placement: form.require(TIES)?,
            digit_order: form.require(DIGITS)?,
        }))
    }

    /// The entropy in code digits.
    pub fn least_length(&self) -> f64 {
        entropy(&self.source.probabilities) / (self.radix as f64).log2()
    }

    /// The digits that a symbol takes if all words are equally long.
    pub fn fixed_length(&self) -> usize {
        (1..).find(|&length| self.radix.pow(length) >= self.source.names.len()).unwrap_or(1)
            as usize
    }

    pub fn code(&self, length: usize, limit: usize) -> Option<HuffmanCode> {
        HuffmanCode::new(
            &extension(&self.source.probabilities, length, limit)?,
            self.radix,
            self.placement,
        )
    }

    /// The digit of the branch at this place, and the other way round.
    pub fn digit(&self, place: usize) -> usize {
        match self.digit_order {
            DigitOrder::Ascending => place,
            DigitOrder::Descending => self.radix - 1 - place,
        }
    }

    /// That digit as it is written.
    pub fn branch_label(&self, place: usize) -> char {
        char::from_digit(self.digit(place) as u32, self.radix as u32).unwrap_or('0')
    }
}

/// The code of the extension, whose symbols are blocks of the source's.
pub struct Codebook {
    pub problem: Rc<Problem>,
    pub code: HuffmanCode,
    pub names: Vec<String>,
    pub words: Vec<String>,
}

impl Codebook {
    pub fn new(problem: &Rc<Problem>) -> Option<Self> {
        let (code, separator) =
            (problem.code(problem.extension, MAX_SYMBOLS)?, problem.source.separator());
        let longer = |blocks: Vec<String>, _| {
            blocks
                .iter()
                .flat_map(|block| {
                    problem.source.names.iter().map(move |name| format!("{block}{separator}{name}"))
                })
                .collect()
        };
        let word = |symbol| {
            code.word(symbol).into_iter().map(|place| problem.branch_label(place)).collect()
        };
        Some(Self {
            names: (1..problem.extension).fold(problem.source.names.clone(), longer),
            words: (0..code.symbols).map(word).collect(),
            code,
            problem: problem.clone(),
        })
    }

    pub fn can_drag(&self) -> bool {
        self.problem.source.typed.is_some() && self.problem.extension == 1 && self.names.len() > 1
    }

    /// Per source symbol.
    pub fn mean_length(&self) -> f64 {
        self.code.mean_length() / self.problem.extension as f64
    }

    /// A symbol's name, or a merged node's number.
    pub fn name(&self, node: usize) -> Text {
        match node.checked_sub(self.code.leaves()) {
            Some(merge) => format!("#{}", merge + 1).into(),
            None => {
                self.names.get(node).map_or(t!("huffman.dummy"), |name| digits(shown_name(name)))
            }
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
