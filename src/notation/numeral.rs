//! Digits with their decimal mark and the marks between their thousands.

use super::{Read, fix, input::Run, lexer::NUMERAL};
use crate::text::{Language, t};

const VULGAR: [(&str, f64); 8] = [
    ("½", 2.0),
    ("⅓⅔", 3.0),
    ("¼ ¾", 4.0),
    ("⅕⅖⅗⅘", 5.0),
    ("⅙   ⅚", 6.0),
    ("⅐", 7.0),
    ("⅛ ⅜ ⅝ ⅞", 8.0),
    ("⅑", 9.0),
];

/// Whether the digits around a mark could be thousands, as in `7,000` but not in `0,125` or `1,25`.
fn could_group(before: &str, after: &str) -> bool {
    let is_digits = |text: &str| text.bytes().all(|sign| sign.is_ascii_digit());
    (1..=3).contains(&before.len())
        && !before.starts_with('0')
        && after.len() == 3
        && is_digits(before)
        && is_digits(after)
}

/// The value of one token.
pub fn value(digits: &str) -> Option<f64> {
    let vulgar = |(signs, below): (&str, f64)| {
        Some((signs.chars().position(|sign| digits.starts_with(sign))? + 1) as f64 / below)
    };
    let other = || VULGAR.into_iter().find_map(vulgar).or((digits == "⅒").then_some(0.1));
    digits.parse().ok().or_else(other).or_else(|| digits.replace("*^", "e").parse().ok())
}

/// Takes a numeral off the front, with all its groups. It is `None` if they make no number.
pub fn eat(rest: &mut Run) -> Read<Option<f64>> {
    let (mut text, mut end) = (rest.digits(0).unwrap_or_default().to_owned(), 1);
    loop {
        let marked = ",'_".contains(rest.sign(end)) && rest.is_tight(end) && rest.is_tight(end + 1);
        let next = end + usize::from(marked);
        let Some(digits) = rest.digits(next).filter(|_| rest.sign(next) == NUMERAL) else { break };
        text.extend(marked.then(|| rest.sign(end)).or((!rest.is_tight(next)).then_some(' ')));
        text += digits;
        end = next + 1;
    }
    let numeral = rest.slice(..end);
    *rest = rest.slice(end..);
    match text.split_once([',', '.']).filter(|&(before, after)| could_group(before, after)) {
        Some(_) if text.contains(',') => check_comma(numeral)?,
        // Plain notation never ends its decimals in 0.
        Some((before, after))
            if after.ends_with('0')
                && Language::current().has_decimal_comma()
                && numeral.input.takes_notices() =>
        {
            let whole = format!("{before}{after}");
            let fix = fix(super::quote(&whole), numeral.input.replaced([numeral.place()], &whole));
            numeral.input.notice(t!("read.point", text = numeral.quote(), fix = fix));
        }
        Some(_) => {}
        None if end > 1 => {
            return Ok(ungrouped(&text)
                .or(Some(text.replace(',', ".")))
                .and_then(|text| text.parse().ok()));
        }
        None => return Ok(value(&text)),
    }
    Ok(value(&text.replace(',', ".")))
}

/// The digits of `7 000 000`, `7.000.000` or `7,000.5`, with a decimal point.
fn ungrouped(text: &str) -> Option<String> {
    let mark = text.chars().find(|sign| !sign.is_ascii_digit())?;
    let parts =
        text.rsplit_once([',', '.']).filter(|(whole, _)| !text[whole.len()..].starts_with(mark));
    let (whole, fraction) = parts.unwrap_or((text, "0"));
    let (first, others) = whole.split_once(mark)?;
    others
        .split(mark)
        .all(|group| could_group(first, group))
        .then(|| format!("{}.{fraction}", whole.replace(mark, "")))
}

/// In English, `7,000` has two readings, unless another comma of the field is plainly decimal.
fn check_comma(numeral: Run) -> Read<()> {
    let all = numeral.input.all();
    let commas = || (0..all.len()).filter(|&at| all.is_tight_comma(at));
    let groups = |at: &usize| {
        could_group(all.digits(at - 1).unwrap_or_default(), all.digits(at + 1).unwrap_or_default())
    };
    if Language::current().has_decimal_comma()
        || *numeral.input.has_decimal_comma.get_or_init(|| {
            !all.has("\"")
                && commas().any(|at| !groups(&at) && !all.is_tight_comma(at.wrapping_sub(2)))
        })
    {
        return Ok(());
    }
    let places = || commas().filter(groups).map(|at| all.slice(at..=at).place());
    Err(numeral.ambiguous(["", "."].map(|mark| numeral.input.replaced(places(), mark))))
}
