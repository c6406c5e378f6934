//! Reading a word of a BCH or Reed–Solomon code, as a list of symbols or as a polynomial in x.

use super::{
    reading,
    words::{Format, SHOWN_TERMS, Word, whole},
    writing::nonzero_terms,
};
use crate::{
    coding::algebraic::{Family, symbols_of},
    math::{Element, GaloisField},
    notation::{
        self, Input, Read, Run, fix,
        lexer::NUMERAL,
        polynomial::{self, Spelling, Typed},
        words,
    },
    page::Entry,
    text::{Text, t},
};

/// What the reader of a word must know.
pub struct Slot {
    pub format: Format,
    pub length: usize,
}

/// The terms, if this is a polynomial in x. Between commas, an x is another name for α.
fn as_terms<'a>(input: &'a Input) -> Read<Option<Vec<Run<'a>>>> {
    let value = notation::unnamed(input.value()?);
    let is_list = value.has(",;") || !value.has("xX");
    let sum = value.inside().unwrap_or(value);
    // Subtracting is adding, but the minus of `a^-1` parts nothing.
    let parts_terms = |&at: &usize| match sum.sign(at) {
        '-' => at > 0 && !reading::OPERATORS.contains(sum.sign(at - 1)),
        sign => sign == '+',
    };
    Ok((!is_list).then(|| sum.cut(sum.outer().filter(parts_terms))))
}

/// How many symbols are listed. A polynomial does not say.
pub fn length_of(family: Family, text: &str) -> Option<usize> {
    let input = Input::new(text);
    match family {
        Family::Bch => Some(words::bits(&input, usize::MAX).ok()?.len()),
        Family::ReedSolomon if as_terms(&input).ok()?.is_some() => None,
        Family::ReedSolomon => Some(reading::entries(&input).ok()?.len()),
    }
}

/// The `length` coefficients of a sum such as `a^3x^2 + (a+1)x + 1`, or `None` if it has no x.
pub fn read_terms(input: &Input, field: &GaloisField, length: usize) -> Read<Option<Vec<Element>>> {
    let Some(terms) = as_terms(input)? else { return Ok(None) };
    let mut coefficients = vec![0; length];
    for term in terms {
        let refuse = || t!("algebra.not-a-term", text = term.quote());
        let (factor, power) = match term.split("xX")[..] {
            [constant] if !constant.is_empty() => (constant, 0),
            [factor, raising] if raising.is_empty() => (factor, 1),
            [factor, mut raising] => {
                raising.eat("^");
                raising = raising.inside().unwrap_or(raising);
                (factor, raising.eat_count().filter(|_| raising.is_empty()).ok_or_else(refuse)?)
            }
            _ => return Err(refuse()),
        };
        let coefficient = match factor.trim_end("*×") {
            factor if factor.is_empty() => 1,
            factor if factor.has("xX") => return Err(refuse()),
            factor => reading::expression(factor, field)?.term.value,
        };
        *coefficients.get_mut(power).ok_or_else(|| high_degree(power, length))? ^= coefficient;
    }
    Ok(Some(coefficients))
}

fn high_degree(degree: usize, length: usize) -> Text {
    t!("algebra.high-degree", degree = degree, most = length - 1)
}

pub fn read_message(entry: &mut Entry, slot: &Slot) -> Read<Vec<Element>> {
    let symbols = read_received(entry, slot)?.into_iter().collect::<Option<_>>();
    symbols.ok_or(t!("algebra.erased-message"))
}

pub fn read_received(entry: &mut Entry, slot: &Slot) -> Read<Word> {
    match slot.format.family {
        Family::Bch => read_bits(entry, slot),
        Family::ReedSolomon => read_elements(entry, slot),
    }
}

fn read_bits(entry: &mut Entry, &Slot { ref format, length }: &Slot) -> Read<Word> {
    let typed = match words::hexadecimal(entry)? {
        Some(bits) => Typed::from_bits(bits, format.powers),
        None => polynomial::read(entry, format.powers, entry.most())?,
    };
    let word = whole(&symbols_of(&typed.value, length));
    match typed.spelling {
        Spelling::Bits(found) if found != length => Err(wrong_length(format, found, &word)),
        _ if typed.value.length() > length => Err(high_degree(typed.value.length() - 1, length)),
        spelling => {
            let plain = typed.plain(format.powers);
            match spelling {
                Spelling::Terms(letter) => {
                    entry.read_as(polynomial::shown(&typed.value, letter), plain)
                }
                Spelling::Bits(_) => entry.keep(plain),
            }
            Ok(word)
        }
    }
}

fn read_elements(entry: &mut Entry, &Slot { ref format, length }: &Slot) -> Read<Word> {
    let field = &format.writer.field;
    if let Some(word) = read_terms(entry, field, length)? {
        let term = |(power, own)| format!("{}*x^{power}", format.writer.plain(own));
        let plain: Vec<_> = format.ordered(&nonzero_terms(&word)).into_iter().map(term).collect();
        let plain = if plain.is_empty() { "0*x".to_owned() } else { plain.join("+") };
        entry.read_as(format.abridged(&word, SHOWN_TERMS), plain);
        return Ok(whole(&word));
    }
    let entries = reading::entries(entry)?;
    if entries.len() > entry.most() {
        return Err(t!("read.too-many", found = entries.len(), limit = entry.most()));
    }
    if let Some(negative) = entries.iter().find_map(|&own| negative_number(own)) {
        return Err(t!("algebra.negative", text = negative.quote()));
    }
    let (mut symbols, mut plain) = (Vec::new(), Vec::new());
    for (number, &own) in (1usize..).zip(&entries) {
        let term = (!own.is("?")).then(|| reading::expression(own, field)).transpose();
        let term = term.map_err(|reason| match marked_as_bits(&entries, field) {
            Some(marked) => {
                let fix = fix(notation::quote(&marked), marked);
                t!("algebra.bits", text = own.quote(), last = field.cycle(), fix = fix)
            }
            None => t!("read.at-entry", entry = number, reason = reason),
        })?;
        symbols.push(term.as_ref().map(|read| read.term.value));
        plain.push(term.map_or("?".to_owned(), |read| read.term.plain));
    }
    let (found, mut word) = (symbols.len(), format.ordered(&symbols));
    word.resize(length, Some(0));
    if found != length {
        return Err(wrong_length(format, found, &word));
    }
    entry.keep(plain.join(" "));
    Ok(word)
}

/// A number such as `-1` that stands alone. It betrays a list of exponents, in which it means the element 0.
fn negative_number(entry: Run) -> Option<Run> {
    let pieces = entry.pieces("");
    let stands_alone = |at: usize| at == 0 || !reading::OPERATORS.contains(pieces[at - 1].last());
    (0..pieces.len())
        .find(|&at| pieces[at].signs().eq(['-', NUMERAL]) && stands_alone(at))
        .map(|at| pieces[at])
}

/// The list with `0b` before each symbol, if every one is m bits or an erasure.
fn marked_as_bits(entries: &[Run], field: &GaloisField) -> Option<String> {
    let marked = |entry: &Run| {
        let spelt = entry.spelt();
        let is_bits =
            spelt.len() == field.modulus().degree() && spelt.chars().all(|bit| "01".contains(bit));
        if is_bits { Some(format!("0b{spelt}")) } else { entry.is("?").then_some(spelt) }
    };
    Some(entries.iter().map(marked).collect::<Option<Vec<_>>>()?.join(" "))
}

/// `fitted` has the right length, with 0 at any power that was left out.
fn wrong_length(format: &Format, found: usize, fitted: &Word) -> Text {
    let reason = t!("read.word-length", found = found, wanted = fitted.len());
    let padding = (found < fitted.len()).then(|| fix(t!("algebra.pad"), format.plain(fitted)));
    Text::join([reason].into_iter().chain(padding), " ")
}
