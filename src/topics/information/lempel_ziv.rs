//! What the pages on Lempel and Ziv's codes share: their fields, and the way that they show a text.

use std::collections::BTreeSet;

use super::source::{TEXT, letter_counts};
use crate::{
    info::lempel_ziv::{IndexWidth, letter_bits_for},
    link::{Edit, Named, STEP},
    notation::{self, Read, Unit, letters, quote, show},
    page::{Entry, Field, Form, MAX_LENGTH, Refusal, Style},
    solution::{Answer, Worked},
    text::{Text, Tone, digits, t},
};

pub const ALPHABET: Field<Vec<char>> =
    Field::new("alphabet", read_alphabet).stated(Style::Verbatim);
pub const INDEX_BITS: Field<IndexWidth> =
    Field::new("index_bits", read_index_width).range(Unit::None, 1.0, IndexWidth::MAX_BITS as f64);
pub const LETTER_BITS: Field<usize> = Field::count("letter_bits", 1, 32);

/// As [`INDEX_BITS`] holds [`IndexWidth::Growing`].
pub const GROWING: &str = "growing";
/// As LZW's alphabet field names the 256 letters of Latin-1.
pub const BYTES: &str = "bytes";
/// A text with more letters than this is too bulky for the headline.
const HEADLINE_LETTERS: usize = 36;

pub fn read_alphabet(entry: &mut Entry) -> Read<Vec<char>> {
    let letters = letters::alphabet(entry);
    accept_alphabet(entry, letters)
}

/// Refuses a letter that comes twice, or else says how the field was read.
pub fn accept_alphabet(entry: &mut Entry, letters: Vec<char>) -> Read<Vec<char>> {
    let (distinct, counts) = letter_counts(&letters);
    if let Some(twice) = counts.iter().position(|&count| count > 1.0) {
        return Err(t!("read.named-twice", text = quote(&show::letters([distinct[twice]], 1))));
    }
    let shown = digits(show::letters(letters.iter().copied(), 20));
    entry.note(t!("lz.read.alphabet", count = letters.len(), letters = shown));
    Ok(letters)
}

fn read_index_width(entry: &mut Entry) -> Read<IndexWidth> {
    if notation::choice(entry.text, &[GROWING, "creciente", "crescente"]).is_some() {
        entry.keep(GROWING);
        return Ok(IndexWidth::Growing);
    }
    let fix = notation::fix(quote(GROWING), GROWING);
    let bits = notation::integer(entry)
        .map_err(|reason| t!("lz.not-a-width", reason = reason, fix = fix))?;
    let bits = entry.within(bits as f64)? as usize;
    entry.read_as(bits, bits);
    Ok(IndexWidth::Fixed(bits))
}

/// The bits of a letter, in an alphabet of so many: as typed, or else the fewest that serve.
pub fn letter_bits(form: &mut Form, letters: usize) -> Result<usize, Refusal> {
    let needed = letter_bits_for(letters);
    match form.get(LETTER_BITS)? {
        Some(bits) if bits < needed => {
            let reason = t!("lz.few-letter-bits", count = letters, needed = needed, bits = bits);
            Err(Refusal::at(LETTER_BITS, reason))
        }
        Some(bits) => Ok(bits),
        None => {
            form.worked_out(LETTER_BITS, needed.into());
            Ok(needed)
        }
    }
}

pub fn stray_letter(letters: &[char], alphabet: &[char]) -> Option<char> {
    let mut allowed = BTreeSet::new();
    allowed.extend(alphabet.iter().copied());
    letters.iter().copied().find(|letter| !allowed.contains(letter))
}

/// Refuses the first letter of a field that the alphabet lacks, and offers to add it.
pub fn check_letters(
    field: &dyn Named,
    letters: &[char],
    alphabet: &[char],
) -> Result<(), Refusal> {
    let Some(stray) = stray_letter(letters, alphabet) else { return Ok(()) };
    let fix = t!("lz.add-letter")
        .button(Edit::set(ALPHABET, String::from_iter(alphabet.iter().chain([&stray]))));
    let reason = t!("lz.stray", letter = quote(&show::letters([stray], 1)), fix = fix);
    Err(Refusal::between(&[field, &ALPHABET], reason))
}

/// The first letters of a piece of text, with its spaces made visible.
pub fn shown(letters: &[char]) -> Text {
    digits(show::letters(letters.iter().copied(), 24))
}

pub fn text_answer(text: &[char]) -> Answer {
    Answer::new("text", String::from_iter(text), |text| digits(show::letters(text.chars(), 400)))
        .toned(Tone::Decided)
}

pub fn phrases_answer(key: &'static str, phrases: Vec<String>) -> Answer {
    if phrases.is_empty() {
        return Answer::new(key, phrases, |_| t!("lz.none"));
    }
    Answer::list(key, phrases, |phrase| digits(show::letters(phrase.chars(), 24)))
}

/// Gives the answers of a short text in the headline, and those of a long one in the working.
pub fn give(work: &mut Worked, text: &[char], answers: Vec<Answer>) {
    for answer in answers {
        work.place(answer, text.len() <= HEADLINE_LETTERS);
    }
}

/// The button that encodes a decoded text, after an edit that empties the code's own field.
pub fn encode_again(edit: Edit, text: &[char]) -> Text {
    t!("lz.encode-again").button(edit.and(TEXT, String::from_iter(text)).and(STEP, 0))
}

/// The button that decodes the output, unless that is more than its field takes.
pub fn decode_again(edit: Edit, field: &dyn Named, output: &str) -> Text {
    match output.len() {
        1..=MAX_LENGTH => {
            t!("lz.decode-again").button(edit.and(TEXT, "").and(field, output).and(STEP, 0))
        }
        _ => "".into(),
    }
}

/// Buttons for the usual widths of an index.
pub fn index_shortcuts(form: &Form) -> (Text, Vec<Text>) {
    let buttons = [(t!("lz.width.fewest"), ""), (t!("lz.width.growing"), GROWING)]
        .map(|(label, text)| label.button(Edit::set(INDEX_BITS, text)));
    (form.label(INDEX_BITS), buttons.into())
}
