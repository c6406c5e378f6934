//! Marking a guess by the shape of the answer: a flag, a number, a word, or a list of those.

use num_complex::Complex64;
use serde_json::Value;

use super::{Mark, Sense, numbers};
use crate::{
    notation,
    solution::Answer,
    text::{Text, t},
};

pub fn leaves(value: &Value) -> Vec<&Value> {
    match value {
        Value::Array(entries) => entries.iter().flat_map(leaves).collect(),
        Value::Object(entries) => entries.values().collect(),
        _ => vec![value],
    }
}

/// The words of a guess, however they are separated.
pub fn entries(typed: &str) -> Vec<String> {
    notation::words::spellings(&notation::Input::new(typed))
}

fn is_wording(shown: &Text) -> bool {
    match shown {
        Text::Toned(_, inner) => is_wording(inner),
        other => matches!(other, Text::Message(..)),
    }
}

pub fn by_shape(answer: &Answer, typed: &str) -> Mark {
    by_sense(answer, None, typed)
}

pub fn by_sense(answer: &Answer, sense: Option<Sense>, typed: &str) -> Mark {
    // A verdict in words is typed as the page words it.
    if is_wording(&answer.shown)
        && answer.json.is_string()
        && answer.shown.plain().to_lowercase() == typed.trim().to_lowercase()
    {
        return Mark::right();
    }
    // Working such as `1 − 2⁻² = 0.75` is judged by where it ends.
    let typed = typed
        .rsplit(['=', '≈'])
        .next()
        .filter(|_| !typed.contains("dtype"))
        .unwrap_or(typed)
        .trim();
    let leaves = leaves(&answer.json);
    let (numbers, words): (Vec<f64>, Vec<&str>) = (
        leaves.iter().filter_map(|leaf| leaf.as_f64()).collect(),
        leaves.iter().filter_map(|leaf| leaf.as_str()).collect(),
    );
    let whole = leaves.iter().all(|leaf| leaf.is_u64() || leaf.is_i64());
    let read = |typed: &str| match &answer.json {
        Value::Bool(flag) => flag_mark(*flag, typed),
        Value::Number(_) => numbers::single(numbers[0], whole, answer.unit, sense, typed),
        _ if numbers.is_empty() => Ok(word_mark(&words, typed)),
        _ if answer.is_complex => numbers::list(
            &numbers.chunks(2).map(|pair| Complex64::new(pair[0], pair[1])).collect::<Vec<_>>(),
            false,
            typed,
        ),
        _ => numbers::list(&numbers.iter().map(Complex64::from).collect::<Vec<_>>(), whole, typed),
    };
    read(typed).unwrap_or_else(|reason| {
        // An ambiguous spelling is right if either reading is.
        let marks: Vec<Mark> =
            reason.fixes().iter().filter_map(|reading| read(reading).ok()).collect();
        marks
            .iter()
            .find(|mark| mark.is_right())
            .or(marks.first())
            .cloned()
            .unwrap_or(Mark::wrong(reason))
    })
}

fn flag_mark(flag: bool, typed: &str) -> notation::Read<Mark> {
    let chosen = notation::choice(typed, &["no", "yes", "n", "y", "0", "1"])
        .ok_or(t!("practice.yes-or-no"))?;
    Ok(if (chosen % 2 == 1) == flag { Mark::right() } else { Mark::wrong(t!("practice.wrong")) })
}

fn word_mark(words: &[&str], typed: &str) -> Mark {
    let spaced = words.iter().any(|word| word.contains(' '));
    let symbols = |groups: Vec<String>| {
        if spaced {
            groups
        } else {
            groups
                .iter()
                .flat_map(|group| group.trim_end_matches('.').chars())
                .map(String::from)
                .collect()
        }
    };
    let (wanted, found) = (symbols(entries(&words.join(" "))), symbols(entries(typed)));
    Mark::wrong(match wanted.iter().zip(&found).filter(|(a, b)| a != b).count() {
        _ if wanted == found => return Mark::right(),
        _ if found.len() < wanted.len() => t!("practice.short", count = found.len()),
        _ if found.len() > wanted.len() => t!("practice.long", count = found.len()),
        _ if found.iter().rev().eq(&wanted) => t!("practice.reversed"),
        count => t!("practice.symbols", count = count),
    })
}
