//! What the exercises on the Lempel–Ziv codes share: drawing a text, and marking one, or its phrases.

use crate::{
    notation::show,
    page::practice::{Decision, Dice, Mark, Response},
    solution::Answer,
    text::{Text, t},
};

/// A text that has every letter of the alphabet, and in which pieces come back.
pub fn draw_text(dice: &mut Dice, alphabet: &[char], length: usize) -> Option<Vec<char>> {
    let mut text = Vec::new();
    while text.len() < length {
        if text.len() > 1 {
            let distance = dice.between(1, text.len().min(6));
            for _ in 0..dice.between(0, 4) {
                text.push(text[text.len() - distance]);
            }
        }
        text.push(dice.pick(alphabet));
    }
    text.truncate(length);
    alphabet.iter().all(|letter| text.contains(letter)).then_some(text)
}

/// As the page shows it, so that a space can be typed as `␣` too.
pub fn visible(text: &str) -> String {
    show::letters(text.chars(), usize::MAX - 1)
}

/// The case of a guess matters only if the problem has small letters.
pub fn in_case_of(letters: &[char], typed: &str) -> String {
    if letters.iter().any(|letter| letter.is_lowercase()) {
        typed.to_owned()
    } else {
        typed.to_uppercase()
    }
}

/// Names the first entry that differs.
pub fn compare(wanted: &[String], found: &[String]) -> Mark {
    match wanted.iter().zip(found).position(|(a, b)| a != b) {
        Some(first) => Mark::wrong(t!("practice.entry", entry = first + 1)),
        None if found.len() < wanted.len() => {
            Mark::wrong(t!("practice.short", count = found.len()))
        }
        None if found.len() > wanted.len() => Mark::wrong(t!("practice.long", count = found.len())),
        None => Mark::right(),
    }
}

/// Marks a text or a list of phrases. A sign that is one of the problem's `letters` separates nothing.
pub fn mark_letters(answer: &Answer, letters: &[char], typed: &str) -> Option<Mark> {
    if typed == answer.shown.plain() {
        return Some(Mark::right());
    }
    let mut typed = in_case_of(letters, typed);
    let separates = |sign: char| " ,;/|[]'\"".contains(sign) && !letters.contains(&sign);
    if let Some(text) = answer.json.as_str() {
        let each = |text: &str| visible(text).chars().map(String::from).collect::<Vec<_>>();
        return Some(compare(&each(text), &each(&typed.replace(separates, ""))));
    }
    // Where a space is a letter, the one after a comma is still only spacing.
    for sign in [',', ';'].into_iter().filter(|&sign| separates(sign)) {
        typed = typed.replace(&format!("{sign} "), &sign.to_string());
    }
    let wanted = answer.json.as_array()?.iter().filter_map(|phrase| phrase.as_str().map(visible));
    let found = typed.split(separates).filter(|phrase| !phrase.is_empty()).map(visible);
    Some(compare(&wanted.collect::<Vec<_>>(), &found.collect::<Vec<_>>()))
}

/// What to say of a phrase that is wrong.
#[derive(Clone)]
pub enum Reasons {
    Decoding(Text),
    Encoding { short: Text, long: Text },
}

/// The student types the next piece of the text.
pub fn phrase_decision(prompt: Text, phrase: &[char], reasons: Reasons) -> Decision {
    let own = visible(&String::from_iter(phrase));
    let wanted = own.clone();
    // Spaces between letters are only spacing, unless the phrase has one.
    let has_space = phrase.contains(&' ');
    let read = move |typed: &str| match has_space {
        true => visible(typed),
        false => visible(&typed.replace(' ', "")),
    };
    let mark = move |typed: &str| match (read(typed), reasons.clone()) {
        (found, _) if found == wanted || visible(typed.trim()) == wanted => Mark::right(),
        (_, Reasons::Decoding(reason)) => Mark::wrong(reason),
        (found, Reasons::Encoding { short, .. }) if wanted.starts_with(&found) => {
            Mark::wrong(short)
        }
        (found, Reasons::Encoding { long, .. }) if found.starts_with(&wanted) => Mark::wrong(long),
        _ => Mark::wrong(t!("lz.wrong.elsewhere")),
    };
    Decision { prompt, response: Response::Typed { own, mark: Box::new(mark) } }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepts(phrase: &str, typed: &str) -> bool {
        let letters = Vec::from_iter(phrase.chars());
        let decision = phrase_decision("".into(), &letters, Reasons::Decoding("".into()));
        let Response::Typed { mark, .. } = decision.response else { panic!("a phrase is typed") };
        mark(typed).verdict == Mark::right().verdict
    }

    #[test]
    fn spaces_count_only_in_a_phrase_that_has_one() {
        assert!(accepts("abac", "a b a c") && accepts("a b", "a b") && accepts("a b", "a␣b"));
        assert!(!accepts("abac", "a b a") && !accepts("a b", "ab") && !accepts("ab", "a␣b"));
    }
}
