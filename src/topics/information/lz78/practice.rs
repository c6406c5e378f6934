//! Exercises on LZ78.

use std::rc::Rc;

use super::{ALPHABET, BITS, INDEX_BITS, TEXT, problem::Problem};
use crate::{
    info::Lz78,
    link::{Edit, FIND},
    notation::show,
    page::{
        Form,
        practice::{Decision, Dice, Drill, Level, Mark, Picks, Picture, Practice, Response},
    },
    solution::Answer,
    text::{digits, t},
};

pub static PRACTICE: Practice = Practice { draw, judge, drill, ..Practice::PLAIN };

fn draw(dice: &mut Dice) -> Option<Edit> {
    let code = Lz78 {
        alphabet: "ABC"[..dice.by_level([2, 3, 3])].chars().collect(),
        index_bits: dice.by_level([3, 3, 4]),
        known: Vec::new(),
    };
    let text: Vec<char> = (0..dice.by_level([9, 13, 18]))
        .map(|_| code.alphabet[dice.between(0, code.alphabet.len()) % code.alphabet.len()])
        .collect();
    let edit = Edit::set(ALPHABET, code.alphabet.iter().collect::<String>())
        .and(INDEX_BITS, code.index_bits)
        .and(FIND, "phrases,bits,text,size");
    code.alphabet.iter().all(|letter| text.contains(letter)).then(|| match dice.level {
        Level::Hard => edit.and(
            BITS,
            code.pairs(&code.encode(text))
                .into_iter()
                .map(|(index, letter)| index + &letter)
                .collect::<Vec<_>>()
                .join(" "),
        ),
        _ => edit.and(TEXT, text.into_iter().collect::<String>()),
    })
}

/// As the page shows it, so that a space can be typed as `␣` too.
fn visible(text: &str) -> String {
    show::letters(text.chars(), usize::MAX - 1)
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let alphabet = Problem::read(form).ok()?.code.alphabet;
    // The case of a letter matters only if the alphabet has small ones.
    let typed = &if alphabet.iter().any(|letter| letter.is_lowercase()) {
        typed.to_owned()
    } else {
        typed.to_uppercase()
    };
    let separates = |sign: char| " ,;/|[]'\"".contains(sign) && !alphabet.contains(&sign);
    let (wanted, found): (Vec<String>, Vec<String>) = match answer.key {
        "text" => (
            visible(answer.json.as_str()?).chars().map(String::from).collect(),
            visible(&typed.replace(separates, "")).chars().map(String::from).collect(),
        ),
        "phrases" if typed.contains('(') && !alphabet.contains(&'(') => {
            return Some(Mark::wrong(t!("lz78.wrong.pairs")));
        }
        "phrases" => {
            // Where a space is a letter, the one after a comma is still only spacing.
            let typed =
                if alphabet.contains(&',') { typed.to_owned() } else { typed.replace(", ", ",") };
            (
                answer
                    .json
                    .as_array()?
                    .iter()
                    .filter_map(|phrase| phrase.as_str().map(visible))
                    .collect(),
                typed.split(separates).filter(|phrase| !phrase.is_empty()).map(visible).collect(),
            )
        }
        _ => return None,
    };
    Some(match wanted.iter().zip(&found).position(|(a, b)| a != b) {
        Some(first) => Mark::wrong(t!("practice.entry", entry = first + 1)),
        None if found.len() < wanted.len() => {
            Mark::wrong(t!("practice.short", count = found.len()))
        }
        None if found.len() > wanted.len() => Mark::wrong(t!("practice.long", count = found.len())),
        None => Mark::right(),
    })
}

fn drill(form: &mut Form) -> Option<Drill> {
    let problem = Rc::new(Problem::read(form).ok()?);
    let (len, decision) = (problem.pairs.len(), move |made: &[Picks]| {
        let index = made.len();
        let (phrase, decoding) = (&problem.parsing.phrases[index], problem.decoding);
        let own = visible(&problem.letters(phrase).iter().collect::<String>());
        let prompt = match &problem.pairs[index] {
            (entry, letter) if decoding => {
                t!("lz78.drill.decode", bits = digits(format!("{entry}{letter}")))
            }
            _ => t!(
                "lz78.drill.encode",
                rest = digits(show::letters(
                    problem.parsing.text[phrase.span.start..].iter().copied(),
                    40
                ))
            ),
        };
        let wanted = own.clone();
        let mark = move |typed: &str| match visible(typed) {
            found if found == wanted || visible(typed.trim()) == wanted => Mark::right(),
            _ if decoding => Mark::wrong(t!("lz78.wrong.pair")),
            found if wanted.starts_with(&found) => Mark::wrong(t!("lz78.wrong.known")),
            found if found.starts_with(&wanted) => Mark::wrong(t!("lz78.wrong.long")),
            _ => Mark::wrong(t!("lz78.wrong.elsewhere")),
        };
        Decision { prompt, response: Response::Typed { own, mark: Box::new(mark) } }
    });
    Some(Drill {
        title: t!("lz78.drill"),
        len,
        betrays: &[],
        decision: Rc::new(decision),
        picture: Picture::Main,
    })
}
