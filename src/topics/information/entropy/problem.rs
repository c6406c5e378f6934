//! The fields, read into one source or into two variables.

use super::{DURATIONS, INPUTS, JOINT, MAX_SIDE, OTHER, OUTPUTS, SOURCE, SYMBOL_RATE, TEXT};
use crate::{
    info::{Joint, entropy},
    link::{Edit, Named},
    notation::{
        self, Read, Unit,
        distribution::{self, Distribution, JointTable, Orientation, Source, scaled},
        quote, show,
    },
    page::{Entry, Field, Form, Refusal, link_to},
    text::{Text, digits, t},
    topics::information::{
        probability::{Writing, numbered, tidy},
        source::{MAX_SYMBOLS, MemorylessSource, letter_counts, shown_name},
        transitions::{MAX_STAGE, with_offer},
    },
};

pub enum Problem {
    Single(Single),
    Pair(Pair),
    /// One of the paired texts, while the other is still empty.
    Unpaired(Variable, Single),
}

#[derive(Clone, Copy)]
pub enum Variable {
    X,
    Y,
}

impl Variable {
    pub fn distribution_key(self) -> &'static str {
        match self {
            Self::X => "input",
            Self::Y => "output",
        }
    }
}

pub struct Single {
    pub source: MemorylessSource,
    pub entropy: f64,
    pub other: Option<Vec<f64>>,
    pub pace: Option<Pace>,
    pub writing: Writing,
}

/// How fast the symbols come.
pub enum Pace {
    Durations(Vec<f64>),
    SymbolRate(f64),
}

pub struct Pair {
    pub joint: Joint,
    /// Unless probabilities were typed.
    pub counts: Option<Vec<Vec<f64>>>,
    /// The letters that x₀, x₁, … and y₀, y₁, … stand for, if they come from texts.
    pub letters: Option<[Vec<char>; 2]>,
    pub writing: Writing,
}

fn one_for_each(found: usize, source: &MemorylessSource) -> Read<()> {
    let wanted = source.names.len();
    if found == wanted {
        Ok(())
    } else {
        Err(t!("entropy.one-each", found = found, wanted = wanted))
    }
}

/// Where it names the source's symbols, their order does not matter.
pub fn read_other(entry: &mut Entry, source: &MemorylessSource) -> Read<Vec<f64>> {
    let other = distribution::source(entry, entry.most())?;
    let mut weights = other.weights.typed.clone();
    one_for_each(weights.len(), source)?;
    if let Some(names) = &other.names {
        let places: std::collections::BTreeMap<&String, usize> =
            source.names.iter().zip(0..).collect();
        match names.iter().find(|name| !places.contains_key(name)) {
            None => (names.iter().zip(&other.weights.typed))
                .for_each(|(name, &weight)| weights[places[name]] = weight),
            Some(stranger) if names.iter().any(|name| places.contains_key(name)) => {
                return Err(t!("entropy.stranger", name = quote(stranger)));
            }
            Some(_) => entry.notice(t!("entropy.by-place")),
        }
    }
    let notice = other.weights.notice().filter(|_| !other.is_counted());
    notice.into_iter().for_each(|notice| entry.notice(notice));
    entry.read_as(show::list(&weights), other.plain());
    Ok(scaled(&weights))
}

pub fn read_durations(entry: &mut Entry, source: &MemorylessSource) -> Read<Vec<f64>> {
    let durations = notation::reals(entry, Unit::Second, entry.most())?;
    one_for_each(durations.len(), source)?;
    if let Some(at) = durations.iter().position(|time| !(1e-18..=1e18).contains(time)) {
        return Err(t!("entropy.bad-duration", entry = at + 1));
    }
    entry.read_as(show::list(&durations), show::faithful_list(&durations));
    Ok(durations)
}

pub fn read_joint(entry: &mut Entry) -> Read<JointTable> {
    let table = distribution::joint_table(entry, entry.most()).map_err(|reason| {
        let is_channel = distribution::cascade(entry, 1, MAX_STAGE, Orientation::Rows).is_ok();
        let offer =
            || t!("entropy.is-channel", link = link_to("channel", &[("channels", entry.text)]));
        with_offer(reason, is_channel.then(offer))
    })?;
    let rows = table.rows();
    let size = format!("{} × {}", rows.len(), rows[0].len());
    let shown = if table.cells.is_counted() {
        t!("entropy.read.counts", size = size)
    } else {
        table.cells.weights.notice().into_iter().for_each(|notice| entry.notice(notice));
        t!("entropy.read.probabilities", size = size)
    };
    entry.read_as(shown, table.plain());
    Ok(table)
}

fn check_letters(field: impl Named, found: usize, limit: usize) -> Result<(), Refusal> {
    if found <= limit {
        return Ok(());
    }
    Err(Refusal::at(field, t!("entropy.too-many-letters", found = found, limit = limit)))
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let of_one: [&dyn Named; 5] = [&SOURCE, &TEXT, &OTHER, &DURATIONS, &SYMBOL_RATE];
        for paired in [INPUTS, OUTPUTS] {
            for field in of_one {
                form.at_most_one(&[field, &JOINT, &paired])?;
            }
        }
        if let Some(table) = form.get(JOINT)? {
            return Ok(Self::Pair(Pair::new(table.rows(), table.cells.is_counted(), None)));
        }
        if of_one.iter().any(|&field| form.has(field)) {
            return Single::read(form).map(Self::Single);
        }
        Ok(match (read_paired(form, INPUTS)?, read_paired(form, OUTPUTS)?) {
            (Some(inputs), Some(outputs)) => Self::Pair(Pair::counted(&inputs, &outputs)?),
            (Some(text), None) => Self::Unpaired(Variable::X, Single::counted(text)),
            (None, Some(text)) => Self::Unpaired(Variable::Y, Single::counted(text)),
            (None, None) => Self::Single(Single::read(form)?),
        })
    }
}

fn read_paired(form: &mut Form, field: Field<Vec<char>>) -> Result<Option<Vec<char>>, Refusal> {
    let text = form.get(field)?;
    check_letters(field, text.as_ref().map_or(0, |text| letter_counts(text).0.len()), MAX_SIDE)?;
    Ok(text)
}

impl Single {
    fn new(source: MemorylessSource, other: Option<Vec<f64>>, pace: Option<Pace>) -> Self {
        let (entropy, writing) =
            (entropy(&source.probabilities), Writing::suiting(&source.probabilities));
        Self { source, entropy, other, pace, writing }
    }

    fn read(form: &mut Form) -> Result<Self, Refusal> {
        let source = MemorylessSource::read(form)?;
        check_letters(TEXT, source.names.len(), MAX_SYMBOLS)?;
        form.at_most_one(&[&DURATIONS, &SYMBOL_RATE])?;
        let other = form.get_for(OTHER, &source)?;
        let durations = form.get_for(DURATIONS, &source)?.map(Pace::Durations);
        let pace = durations.or(form.get(SYMBOL_RATE)?.map(Pace::SymbolRate));
        Ok(Self::new(source, other, pace))
    }

    fn counted(text: Vec<char>) -> Self {
        let (letters, counts) = letter_counts(&text);
        let source = MemorylessSource {
            typed: None,
            text: Some(text),
            names: letters.into_iter().map(String::from).collect(),
            probabilities: scaled(&counts),
            counts: Some(counts),
        };
        Self::new(source, None, None)
    }

    pub fn name(&self, symbol: usize) -> String {
        shown_name(&self.source.names[symbol])
    }

    /// Gives the same symbols other probabilities. A text gives way to its letters.
    pub fn with(&self, probabilities: &[f64]) -> Edit {
        let is_named = self.source.typed.as_ref().is_none_or(|typed| typed.names.is_some());
        let source = Source {
            names: is_named.then(|| self.source.names.clone()),
            weights: Distribution {
                typed: probabilities.iter().map(|&p| tidy(p)).collect(),
                filled: None,
            },
        };
        Edit::set(SOURCE, source.plain()).and(TEXT, "")
    }
}

impl Pair {
    fn new(weights: Vec<Vec<f64>>, is_counted: bool, letters: Option<[Vec<char>; 2]>) -> Self {
        let joint = Joint::new(&weights).expect("a table of zeros is refused when it is read");
        let writing = Writing::suiting(&joint.rows.concat());
        Self { joint, counts: is_counted.then_some(weights), letters, writing }
    }

    fn counted(inputs: &[char], outputs: &[char]) -> Result<Self, Refusal> {
        if inputs.len() != outputs.len() {
            let reason = t!("entropy.unpaired", inputs = inputs.len(), outputs = outputs.len());
            return Err(Refusal::between(&[&OUTPUTS, &INPUTS], reason));
        }
        let letters = [inputs, outputs].map(|text| letter_counts(text).0);
        let place =
            |side: usize, letter| letters[side].iter().take_while(|&own| own != letter).count();
        let mut counts = vec![vec![0.0; letters[1].len()]; letters[0].len()];
        for (x, y) in inputs.iter().zip(outputs) {
            counts[place(0, x)][place(1, y)] += 1.0;
        }
        Ok(Self::new(counts, true, Some(letters)))
    }

    /// The headings of a variable's values: `x₀`, with its letter if it has one.
    pub fn names(&self, variable: Variable) -> Vec<Text> {
        let names = match variable {
            Variable::X => numbered('x', self.joint.input.len()),
            Variable::Y => numbered('y', self.joint.output.len()),
        };
        let Some(letters) = &self.letters else { return names };
        let lettered = |(name, &letter)| {
            Text::join([name, digits(show::letters([letter], 1))], "\u{a0}=\u{a0}")
        };
        names.into_iter().zip(&letters[variable as usize]).map(lettered).collect()
    }
}
