//! The fields, and how each is read.

use crate::{
    notation::{self, Input, Read, Unit, show, words},
    page::{Entry, Field},
    signal::{Level, LineCode},
    text::{Text, digits, t},
    topics::detection::amplitude::advised,
};

pub const MAX_BITS: usize = 10_000;

pub const CODES: &[(&str, LineCode)] = &[
    ("nrz", LineCode::Nrz),
    ("rz", LineCode::Rz),
    ("unipolar", LineCode::Unipolar),
    ("nrzi", LineCode::Nrzi),
    ("manchester", LineCode::Manchester),
    ("differential-manchester", LineCode::DifferentialManchester),
    ("ami", LineCode::Ami),
    ("hdb3", LineCode::Hdb3),
    ("b8zs", LineCode::B8zs),
    ("mlt3", LineCode::Mlt3),
    ("duobinary", LineCode::Duobinary),
];
/// What the field of other codes holds for none, since an empty one has its default.
const NONE: &str = "none";

pub const CODE: Field<LineCode> = Field::choice("code", CODES);
pub const BITS: Field<Vec<bool>> = Field::new("bits", read_bits).most(MAX_BITS, "bits");
pub const LEVELS: Field<Vec<Level>, LineCode> = Field::depending("levels", read_levels)
    .most(2 * MAX_BITS, "levels, or half as many if a bit has one");
pub const START: Field<Level> = Field::new("start", read_start).among(&["-1", "1"]);
pub const COMPARE: Field<Vec<LineCode>> =
    Field::new("compare", read_codes).or("nrz manchester").folded();

/// A code's name in the link.
pub fn key(code: LineCode) -> &'static str {
    CODES.iter().find(|choice| choice.1 == code).map_or("", |choice| choice.0)
}

pub fn plain_codes(codes: &[LineCode]) -> String {
    if codes.is_empty() {
        NONE.to_owned()
    } else {
        codes.iter().map(|&code| key(code)).collect::<Vec<_>>().join(" ")
    }
}

pub fn plain_levels(levels: &[Level]) -> String {
    levels.iter().map(Level::to_string).collect::<Vec<_>>().join(" ")
}

pub fn signed(level: Level) -> Text {
    show::signed(level.into()).into()
}

fn read_bits(entry: &mut Entry) -> Read<Vec<bool>> {
    // Without its `0x`, a slip such as `10 12` would pass for bytes.
    let is_marked = entry.text.contains(['x', 'X']);
    let bytes = if is_marked { words::hexadecimal_within(entry, entry.most())? } else { None };
    let bits = bytes.map_or_else(|| words::bits(entry, entry.most()), Ok)?;
    entry.note(t!("line-codes.read.bits", count = bits.len()));
    entry.keep(words::word(bits.iter().copied()));
    Ok(bits)
}

fn peak(code: LineCode) -> Level {
    code.alphabet()[code.alphabet().len() - 1]
}

/// A list of numbers, or a sign for each level, as in `+0-+`. A sign stands for the code's highest level.
pub fn numbers(input: &Input, code: LineCode) -> Read<Vec<f64>> {
    let (limit, peak) = (MAX_BITS * code.levels_per_bit(), f64::from(peak(code)));
    let spelt = input.value()?.spelt();
    let sign = |sign: char| match sign {
        '+' => Some(peak),
        '-' => Some(-peak),
        '0' => Some(0.0),
        '1' if code == LineCode::Unipolar && !spelt.contains(['+', '-']) => Some(1.0),
        _ => None,
    };
    match spelt.chars().filter(|sign| !",;".contains(*sign)).map(sign).collect::<Option<Vec<f64>>>()
    {
        Some(levels) if levels.len() > limit => {
            Err(t!("read.too-many", found = levels.len(), limit = limit))
        }
        Some(levels) if !levels.is_empty() => Ok(levels),
        _ => notation::reals(input, Unit::Volt, limit),
    }
}

/// Numbers as levels, if they are small and whole.
pub fn levels(numbers: &[f64], code: LineCode) -> Read<Vec<Level>> {
    match numbers.iter().position(|level| level.fract() != 0.0 || level.abs() > 100.0) {
        Some(at) => {
            let alphabet =
                Text::join(code.alphabet().iter().map(|&level| signed(level)), show::separator());
            Err(t!(
                "line-codes.read.no-level",
                place = at + 1,
                value = show::number(numbers[at]),
                alphabet = alphabet
            ))
        }
        None => Ok(numbers.iter().map(|&level| level as Level).collect()),
    }
}

/// Pulses that all have one size, such as ±5 V, are scaled to the code's own.
fn read_levels(entry: &mut Entry, &code: &LineCode) -> Read<Vec<Level>> {
    let (mut numbers, peak) =
        (numbers(entry, code).map_err(|reason| advised(entry, reason))?, peak(code));
    let size = numbers.iter().fold(0.0, |size, level| level.abs().max(size));
    let is_even = numbers.iter().all(|level| [0.0, size].contains(&level.abs()));
    if is_even && ![0.0, peak.into()].contains(&size) {
        numbers.iter_mut().for_each(|level| *level = *level / size * f64::from(peak));
        let (size, level) = (show::quantity(size, Unit::Volt), signed(peak));
        entry.notice(t!("line-codes.read.scaled", size = size, level = level));
    }
    let levels = levels(&numbers, code)?;
    entry.read_as(
        show::bracketed(levels.iter().map(|&level| show::number(level.into()))),
        plain_levels(&levels),
    );
    Ok(levels)
}

fn read_start(entry: &mut Entry) -> Read<Level> {
    let start = match notation::reals(entry, Unit::Volt, 1).as_deref() {
        Ok([1.0]) => 1,
        Ok([-1.0]) => -1,
        _ => return Err(t!("line-codes.read.start")),
    };
    entry.keep(start);
    Ok(start)
}

fn read_codes(entry: &mut Entry) -> Read<Vec<LineCode>> {
    let names: Vec<&str> = CODES.iter().map(|choice| choice.0).chain([NONE]).collect();
    let mut codes = Vec::new();
    for piece in entry.value()?.pieces(",;") {
        let unknown = || {
            t!("line-codes.read.no-code", text = piece.quote(), names = digits(names.join(", ")))
        };
        let found = CODES.get(notation::choice(piece.typed(), &names).ok_or_else(unknown)?);
        codes.extend(found.map(|choice| choice.1).filter(|code| !codes.contains(code)));
    }
    entry.keep(plain_codes(&codes));
    Ok(codes)
}
