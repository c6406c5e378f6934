//! The fields, read into a code and its words.

use crate::{
    coding::{AtLeast, CyclicCode},
    math::BinaryPolynomial as Polynomial,
    notation::{
        fix,
        polynomial::{self, Powers, Spelling, Typed},
    },
    page::{
        Form, Refusal,
        remembered::{Last, remembered},
    },
    text::{Text, digits, t},
};

const MAX_MESSAGE: usize = 12_000;
const MAX_RECEIVED: usize = MAX_MESSAGE + CyclicCode::MAX_DEGREE;
/// The full length of any 16-bit CRC.
const MAX_LENGTH: usize = 65_535;

pub struct Problem {
    pub code: CyclicCode,
    pub distance: Result<usize, AtLeast>,
    pub message: Option<Polynomial>,
    pub received: Option<Polynomial>,
    pub burst: Option<usize>,
    pub systematic: bool,
    pub powers: Powers,
    /// The variable, as the user typed it.
    pub letter: char,
}

/// What is known while no field gives the length.
pub struct Unsized {
    pub redundancy: usize,
    pub burst: Option<usize>,
}

thread_local!(static DISTANCE: Last<CyclicCode, Result<usize, AtLeast>> = Last::default());

fn read_word(
    form: &mut Form,
    name: &'static str,
    powers: Powers,
    limit: usize,
) -> Result<Option<Typed>, Refusal> {
    let show = |typed: &Typed| match typed.spelling {
        Spelling::Terms(letter) => polynomial::shown(&typed.value, letter).into(),
        Spelling::Bits(count) if count > 16 => t!("cyclic.read.bits", count = count),
        Spelling::Bits(_) => polynomial::shown(&typed.value, 'x').into(),
    };
    let read = |text: &str| {
        // Only a generator may have lost its top term to the hexadecimal form.
        let bits = polynomial::hexadecimal_bits(text).filter(|_| name != "generator");
        polynomial::read(bits.as_deref().unwrap_or(text), powers, limit)
    };
    form.read(name, read, show, |word| word.plain(powers))
}

/// Bits must be exactly `length`, while a polynomial only has to fit.
fn fitted(
    name: &'static str,
    word: Option<Typed>,
    length: usize,
    powers: Powers,
) -> Result<Option<Polynomial>, Refusal> {
    let Some(Typed { value, spelling }) = word else { return Ok(None) };
    let reason = match spelling {
        Spelling::Bits(found) if found > length => {
            t!("read.word-length", found = found, wanted = length)
        }
        Spelling::Bits(found) if found > 1 && found < length => {
            t!(
                "cyclic.short-word",
                found = found,
                wanted = length,
                fix = fix(t!("cyclic.pad"), powers.word(&value, length))
            )
        }
        _ if value.length() > length => {
            t!("cyclic.high-degree", degree = value.length() - 1, length = length)
        }
        _ => return Ok(Some(value)),
    };
    Err(Refusal::at(name, reason))
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Result<Self, Unsized>, Refusal> {
        let powers = form.choice("powers", &[Powers::Descending, Powers::Ascending])?;
        let systematic = form.choice("encoding", &[true, false])?;
        let generator = read_word(form, "generator", powers, CyclicCode::MAX_DEGREE + 1)?;
        let generator = generator
            .filter(|typed| typed.value.length() > 1)
            .ok_or_else(|| Refusal::at("generator", t!("cyclic.no-generator")))?;
        if !generator.value.has(0) {
            return Err(Refusal::at("generator", t!("cyclic.no-constant")));
        }
        let redundancy = generator.value.length() - 1;
        let given = form.integer("n", 1..=MAX_LENGTH)?;
        let (message, received) = (
            read_word(form, "message", powers, MAX_MESSAGE)?,
            read_word(form, "received", powers, MAX_RECEIVED)?,
        );
        let letters = [Some(&generator), message.as_ref(), received.as_ref()].into_iter().flatten();
        let letter = letters
            .filter_map(|word| {
                if let Spelling::Terms(letter) = word.spelling { Some(letter) } else { None }
            })
            .next();

        // Bits fix the length, whereas a polynomial gives only the least that it can be.
        let implied = [(&received, 0), (&message, redundancy)]
            .into_iter()
            .filter_map(|(word, more)| Some((word.as_ref()?, more)));
        let implied = implied.map(|(word, more)| match word.spelling {
            Spelling::Bits(length) => (true, length + more),
            Spelling::Terms(_) => (false, (word.length() + more).max(redundancy + 1)),
        });
        let code = match given.or(implied.max().map(|(_, n)| n)) {
            Some(n) => {
                let at_fault = if given.is_some() { "n" } else { "received" };
                Some(CyclicCode::new(generator.value, n).ok_or_else(|| {
                    Refusal::at(at_fault, t!("cyclic.no-room", n = n, degree = redundancy))
                })?)
            }
            None => CyclicCode::shortest(generator.value, MAX_LENGTH),
        };
        let burst = form.integer("burst", 1..=code.as_ref().map_or(MAX_LENGTH, CyclicCode::n))?;
        let Some(code) = code else { return Ok(Err(Unsized { redundancy, burst })) };
        if given.is_none() {
            let from_words = message.is_some() || received.is_some();
            form.note(
                "n",
                if from_words {
                    t!("cyclic.read.from-words", n = code.n())
                } else {
                    t!("cyclic.read.period", n = code.n())
                },
            );
        }
        Ok(Ok(Self {
            message: fitted("message", message, code.k(), powers)?,
            received: fitted("received", received, code.n(), powers)?,
            distance: remembered(&DISTANCE, code.clone(), || code.minimum_distance()),
            letter: letter.unwrap_or('x'),
            code,
            burst,
            systematic,
            powers,
        }))
    }

    pub fn encode(&self, message: &Polynomial, systematic: bool) -> Polynomial {
        if systematic {
            self.code.encode_systematic(message)
        } else {
            message.times(self.code.generator())
        }
    }

    pub fn latex(&self, polynomial: &Polynomial) -> String {
        polynomial::latex(polynomial, self.letter)
    }

    /// A formula written in `x`, in the user's own variable. It must name no command with an x in it.
    pub fn lettered(&self, formula: impl AsRef<str>) -> String {
        formula.as_ref().replace('x', &format!(" {}", self.letter))
    }

    pub fn terms(&self, polynomial: &Polynomial) -> Text {
        polynomial::shown(polynomial, self.letter).into()
    }

    pub fn bits(&self, polynomial: &Polynomial, length: usize) -> Text {
        digits(self.powers.word(polynomial, length))
    }
}
