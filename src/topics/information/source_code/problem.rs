//! The fields, read into a code and where it came from.

use std::{collections::BTreeSet, rc::Rc};

use super::{
    super::{
        exact,
        source::{MemorylessSource, default_names},
    },
    CODE, LENGTHS, MAX_RADIX, METHOD, RADIX, SOURCE,
};
use crate::{
    info::{CodeClass, Expansions, Fano, SourceCode, Word, canonical, kraft_sum},
    link::Named,
    math::Ratio,
    notation::{Read, distribution::Source, quote, show},
    page::{Form, Refusal},
    text::{Text, digits, t},
    topics::information::source::shown_name,
};

#[derive(Clone, Copy)]
pub enum Method {
    Shannon,
    Fano,
    Elias,
}

/// How the code was given, with the trace of its construction.
pub enum Origin {
    Nothing,
    Typed,
    Lengths,
    Shannon(Expansions),
    Elias(Expansions),
    Fano(Fano),
}

/// The character of each digit, in order.
pub struct Alphabet(Vec<char>);

impl Alphabet {
    /// The characters that are used, and as many of 0, 1, 2 and so on as make up the radix.
    fn new(mut used: BTreeSet<char>, radix: usize) -> Self {
        let mut spare = ('0'..='9').chain('a'..='z');
        while used.len() < radix
            && let Some(digit) = spare.next()
        {
            used.insert(digit);
        }
        Self(used.into_iter().collect())
    }

    pub fn spell(&self, word: &[u8]) -> String {
        word.iter().map(|&digit| self.0[usize::from(digit)]).collect()
    }

    /// Spaces are skipped, and so are commas, bars and the like unless they are digits.
    pub fn read(&self, text: &str) -> Read<Word> {
        let mut word = Word::new();
        for sign in text.chars() {
            match self.0.binary_search(&sign) {
                Ok(digit) => word.push(digit as u8),
                Err(_) if sign.is_whitespace() || ",;/|·.".contains(sign) => {}
                Err(_) => {
                    return Err(t!(
                        "source-code.not-a-digit",
                        place = word.len() + 1,
                        text = quote(&sign.to_string()),
                        digits = quote(&String::from_iter(&self.0))
                    ));
                }
            }
        }
        if word.is_empty() { Err(t!("read.no-symbols")) } else { Ok(word) }
    }
}

pub struct Problem {
    pub origin: Origin,
    pub radix: usize,
    pub alphabet: Alphabet,
    pub lengths: Vec<usize>,
    /// It has no words if nothing is given, or if the lengths break Kraft's inequality.
    pub code: SourceCode,
    pub kraft: Ratio,
    pub class: CodeClass,
    /// A shortest string with two parsings.
    pub ambiguous: Option<Word>,
    pub source: Option<MemorylessSource>,
    pub names: Vec<String>,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Rc<Self>, Refusal> {
        form.at_most_one(&[&CODE, &LENGTHS, &METHOD])?;
        let (typed, lengths, method) = (form.get(CODE)?, form.get(LENGTHS)?, form.require(METHOD)?);
        let source = form.get(SOURCE)?;
        let used: BTreeSet<char> = typed.iter().flatten().flat_map(|word| word.chars()).collect();
        let radix = radix(form, used.len())?;
        let alphabet = Alphabet::new(used, radix);
        let (code, origin) = match (typed, &lengths, method) {
            (Some(typed), ..) => {
                let words = typed.iter().map(|word| alphabet.read(word)).collect::<Read<_>>();
                (SourceCode::new(words.map_err(|reason| Refusal::at(CODE, reason))?), Origin::Typed)
            }
            (_, Some(lengths), _) => {
                (canonical(lengths, radix).unwrap_or_default(), Origin::Lengths)
            }
            (.., Some(method)) => {
                build(method, source.as_ref().ok_or(form.missing(SOURCE))?, radix)?
            }
            _ => (SourceCode::default(), Origin::Nothing),
        };
        let lengths = lengths.unwrap_or_else(|| code.words.iter().map(Vec::len).collect());
        let source = MemorylessSource::new(source, None);
        let names =
            source.as_ref().map_or(default_names(lengths.len()), |source| source.names.clone());
        if !lengths.is_empty() && names.len() != lengths.len() {
            let field: &dyn Named = if form.has(CODE) { &CODE } else { &LENGTHS };
            let reason = t!("source-code.mismatch", symbols = names.len(), words = lengths.len());
            return Err(Refusal::between(&[&SOURCE, field], reason));
        }
        let ((class, ambiguous), kraft) = (code.classify(), kraft_sum(&lengths, radix));
        Ok(Rc::new(Self {
            origin,
            radix,
            alphabet,
            lengths,
            code,
            kraft,
            class,
            ambiguous,
            source,
            names,
        }))
    }

    pub fn has_words(&self) -> bool {
        !self.code.words.is_empty()
    }

    pub fn is_decodable(&self) -> bool {
        self.has_words() && self.ambiguous.is_none()
    }

    pub fn keeps_kraft(&self) -> bool {
        self.kraft.above <= self.kraft.below
    }

    /// Digits as they stand in a sentence or a table.
    pub fn shown(&self, word: &[u8]) -> Text {
        digits(show::letters(self.alphabet.spell(word).chars(), 80))
    }

    pub fn word(&self, symbol: usize) -> Text {
        self.shown(&self.code.words[symbol])
    }

    pub fn name(&self, symbol: usize) -> Text {
        digits(shown_name(&self.names[symbol]))
    }

    /// The names of the first few of these symbols.
    pub fn group(&self, symbols: &[usize]) -> Text {
        const SHOWN: usize = 8;
        let names = symbols.iter().take(SHOWN).map(|&symbol| self.name(symbol));
        Text::join(names.chain((symbols.len() > SHOWN).then(|| "…".into())), "\u{a0}")
    }
}

/// As given, or else the number of different digits that the words use.
fn radix(form: &mut Form, used: usize) -> Result<usize, Refusal> {
    match form.get(RADIX)? {
        _ if used > MAX_RADIX => {
            Err(Refusal::at(CODE, t!("source-code.many-digits", used = used, limit = MAX_RADIX)))
        }
        Some(radix) if radix < used => {
            let reason = t!("source-code.few-digits", used = used, radix = radix);
            Err(Refusal::between(&[&RADIX, &CODE], reason))
        }
        Some(radix) => Ok(radix),
        None if used > 2 => {
            form.imply(RADIX, used, t!("source-code.read.radix"));
            Ok(used)
        }
        None => {
            form.assumed(RADIX, 2.into());
            Ok(2)
        }
    }
}

fn build(method: Method, source: &Source, radix: usize) -> Result<(SourceCode, Origin), Refusal> {
    let weights = exact::weights(source)?;
    let impossible = (0..weights.symbols()).find(|&symbol| weights.weight(symbol).bits() == 0);
    match (method, impossible) {
        (Method::Fano, _) if radix > 2 => {
            Err(Refusal::between(&[&RADIX, &METHOD], t!("source-code.fano-is-binary")))
        }
        (Method::Fano, _) => {
            let (code, fano) = Fano::new(&weights);
            Ok((code, Origin::Fano(fano)))
        }
        (_, Some(symbol)) => {
            Err(Refusal::at(SOURCE, t!("source-code.impossible", entry = symbol + 1)))
        }
        (Method::Shannon, _) => {
            let (code, expansions) = Expansions::shannon(&weights, radix);
            Ok((code, Origin::Shannon(expansions)))
        }
        (Method::Elias, _) => {
            let (code, expansions) = Expansions::elias(&weights, radix);
            Ok((code, Origin::Elias(expansions)))
        }
    }
}
