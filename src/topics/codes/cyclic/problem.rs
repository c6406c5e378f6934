//! The fields, read into a code and its words.

use super::{
    BURST, CROSSOVER, LENGTH, MAX_LENGTH, MESSAGE, POWERS, RECEIVED, SYSTEMATIC, TEXT,
    parameters::Parameters,
};
use crate::{
    coding::{AtLeast, CrcRules, CyclicCode, NamedCrc},
    link::Named,
    math::BinaryPolynomial as Polynomial,
    notation::{
        Read, fix,
        polynomial::{self, Powers, Spelling, Typed},
        words,
    },
    page::{
        Entry, Form, Refusal,
        memo::{Last, memoized},
    },
    solution::Formula,
    text::{Text, digits, t},
};

pub struct Problem {
    pub code: CyclicCode,
    pub distance: Result<usize, AtLeast>,
    pub message: Option<Polynomial>,
    pub received: Option<Polynomial>,
    pub burst: Option<usize>,
    pub crossover: Option<f64>,
    pub rules: CrcRules,
    pub preset: Option<&'static NamedCrc>,
    /// Whether it is worked as a CRC in real use: one that is named, has rules, or is taken over a text.
    pub is_crc: bool,
    /// Whether the message is the bytes of a text.
    pub has_text: bool,
    pub systematic: bool,
    pub powers: Powers,
    /// The variable, as the user typed it.
    pub letter: char,
}

/// What is known while no field gives the length.
pub struct UnknownLength {
    pub redundancy: usize,
    pub burst: Option<usize>,
}

thread_local!(static DISTANCE: Last<CyclicCode, Result<usize, AtLeast>> = Last::default());

/// Terms or bits. A generator is read so, since the hexadecimal form may have lost its top term.
pub fn read_polynomial(entry: &mut Entry, &powers: &Powers) -> Read<Typed> {
    let typed = polynomial::read(entry, powers, entry.most())?;
    Ok(understood(entry, typed, powers))
}

/// Terms or bits, which may be in hexadecimal.
pub fn read_word(entry: &mut Entry, &powers: &Powers) -> Read<Typed> {
    match words::hexadecimal_within(entry, entry.most())? {
        Some(bits) => Ok(understood(entry, Typed::from_bits(bits, powers), powers)),
        None => read_polynomial(entry, &powers),
    }
}

/// The bytes of a text in UTF-8, with the first bit as the highest power.
pub fn read_text(entry: &mut Entry) -> Read<Typed> {
    let count = entry.text.len();
    if count > entry.most() {
        return Err(t!("cyclic.refuse.long-text", found = count, limit = entry.most()));
    }
    entry.note(t!("cyclic.read.bytes", count = count));
    let bits =
        entry.text.bytes().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
    Ok(Typed::from_bits(bits.collect(), Powers::Descending))
}

fn understood(entry: &mut Entry, typed: Typed, powers: Powers) -> Typed {
    let shown = match typed.spelling {
        Spelling::Terms(letter) => Text::from(polynomial::shown(&typed.value, letter)),
        Spelling::Bits(count) if count > 16 => t!("cyclic.read.bits", count = count),
        Spelling::Bits(_) => polynomial::shown(&typed.value, 'x').into(),
    };
    entry.read_as(shown, typed.plain(powers));
    typed
}

/// Bits must be exactly `length`, while a polynomial only has to fit.
pub fn fit_to_length(
    field: impl Named,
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
    Err(Refusal::at(field, reason))
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Result<Self, UnknownLength>, Refusal> {
        let (powers, systematic) = (form.require(POWERS)?, form.require(SYSTEMATIC)?);
        let Parameters { generator, rules, preset } = Parameters::read(form, powers)?;
        let has_rules = preset.is_some() || rules != CrcRules::default();
        if has_rules && !systematic {
            let fix = fix(t!("cyclic.choice.encoding.systematic"), "systematic");
            return Err(Refusal::at(SYSTEMATIC, t!("cyclic.refuse.product", fix = fix)));
        }
        let redundancy = generator.value.length() - 1;
        let given = form.get(LENGTH)?;
        form.at_most_one(&[&TEXT, &MESSAGE])?;
        let text = if form.has(MESSAGE) { None } else { form.get(TEXT)? };
        let has_text = text.is_some();
        let (message, received) =
            (form.get_for(MESSAGE, &powers)?.or(text), form.get_for(RECEIVED, &powers)?);
        // A text cannot be padded or cut, so it is the other fields that must fit.
        let fixed = message.as_ref().filter(|_| has_text).map(|text| text.length() + redundancy);
        if let Some(n) = fixed.filter(|&n| given.is_some_and(|given| given != n)) {
            let fix = fix(t!("cyclic.refuse.use-length", n = n), n);
            return Err(Refusal::between(
                &[&LENGTH, &TEXT],
                t!("cyclic.refuse.text-length", n = n, fix = fix),
            ));
        }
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
        let code = match given.or(fixed).or(implied.max().map(|(_, n)| n)) {
            Some(n) => {
                let at_fault: &dyn Named = if given.is_some() { &LENGTH } else { &RECEIVED };
                Some(CyclicCode::new(generator.value, n).ok_or_else(|| {
                    Refusal::at(at_fault, t!("cyclic.no-room", n = n, degree = redundancy))
                })?)
            }
            None => CyclicCode::shortest(generator.value, MAX_LENGTH),
        };
        let burst = form.get(BURST.between(1, code.as_ref().map_or(MAX_LENGTH, CyclicCode::n)))?;
        let crossover = form.get(CROSSOVER)?;
        let Some(code) = code else { return Ok(Err(UnknownLength { redundancy, burst })) };
        if given.is_none() {
            let from_words = message.is_some() || received.is_some();
            form.note(
                LENGTH,
                if from_words {
                    t!("cyclic.read.from-words", n = code.n())
                } else {
                    t!("cyclic.read.period", n = code.n())
                },
            );
        }
        let message = fit_to_length(MESSAGE, message, code.k(), powers)?;
        let received = fit_to_length(RECEIVED, received, code.n(), powers)?;
        let has_bits = received.is_some() || message.is_some() && !has_text;
        if rules.reflect && has_bits && !code.k().is_multiple_of(8) {
            let at_fault = if message.is_some() { MESSAGE } else { RECEIVED };
            return Err(Refusal::at(at_fault, t!("cyclic.refuse.part-byte", k = code.k())));
        }
        let is_crc = has_rules || has_text && systematic;
        if is_crc && has_bits && powers == Powers::Ascending {
            form.notices.push(t!("cyclic.notice.ascending"));
        }
        Ok(Ok(Self {
            message,
            received,
            crossover,
            rules,
            preset,
            is_crc,
            has_text,
            distance: memoized(&DISTANCE, code.clone(), || code.minimum_distance()),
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

    /// The message that stands at the top of a systematic codeword or frame.
    pub fn message_in(&self, frame: &Polynomial) -> Polynomial {
        frame.div_rem(&Polynomial::from_powers([self.code.redundancy()])).0
    }

    pub fn latex(&self, polynomial: &Polynomial) -> String {
        polynomial::latex(polynomial, self.letter)
    }

    /// A formula written in `x`, in the user's own variable. It must name no command with an x in it.
    pub fn in_variable(&self, formula: impl AsRef<str>) -> String {
        formula.as_ref().replace('x', &format!(" {}", self.letter))
    }

    /// `symbol = rule = result`, the first two written in `x`.
    pub fn formula(&self, symbol: &str, rule: &str, result: &Polynomial) -> Formula {
        Formula::of(self.in_variable(symbol))
            .is(self.in_variable(rule))
            .comes_to(self.latex(result))
    }

    pub fn terms(&self, polynomial: &Polynomial) -> Text {
        polynomial::shown(polynomial, self.letter).into()
    }

    pub fn bits(&self, polynomial: &Polynomial, length: usize) -> Text {
        digits(self.powers.word(polynomial, length))
    }
}
