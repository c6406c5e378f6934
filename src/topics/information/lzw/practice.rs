//! Exercises on LZW.

use std::rc::Rc;

use super::{
    ALPHABET, CODES, FIRST, INDEX_BITS, LETTER_BITS, TEXT,
    problem::{Problem, plain},
};
use crate::{
    info::lempel_ziv::{IndexWidth, lzw::Lzw, sorted_letters},
    link::Edit,
    notation::{Input, letters, show},
    page::{
        Form,
        practice::{Dice, Drill, Level, Mark, Picks, Picture, Practice},
    },
    solution::Answer,
    text::{digits, t},
    topics::information::{
        lempel_ziv::GROWING,
        lz_marking::{Reasons, compare, draw_text, mark_letters, phrase_decision},
    },
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge,
    drill,
    oversights: &[(&FIRST, "0"), (&INDEX_BITS, ""), (&LETTER_BITS, "")],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let alphabet = ['a', 'b', 'c'][..dice.by_level([2, 3, 3])].to_vec();
    let text = draw_text(dice, &alphabet, dice.by_level([9, 14, 18]))?;
    let first = if dice.level == Level::Easy { 0 } else { dice.between(0, 1) };
    let edit =
        Edit::set(ALPHABET, String::from_iter(&alphabet)).and(FIRST, first).and(LETTER_BITS, 8);
    let code = Lzw { alphabet, first, width: Some(IndexWidth::Growing) };
    let parsing = code.encode(text);
    let has_early = (0..parsing.phrases.len()).any(|at| code.is_early(&parsing, at));
    let codes = plain(&Vec::from_iter(parsing.phrases.iter().map(|phrase| phrase.code)));
    let text = String::from_iter(parsing.text);
    // Only the last level has the decoder meet a code that is not complete.
    match (dice.level, dice.between(0, 2)) {
        (Level::Easy, _) | (Level::Medium, 0) => Some(edit.and(TEXT, text)),
        (Level::Medium, _) => (!has_early).then(|| edit.and(CODES, codes)),
        (Level::Hard, 0) => Some(edit.and(TEXT, text).and(INDEX_BITS, GROWING)),
        (Level::Hard, _) => has_early.then(|| edit.and(CODES, codes)),
    }
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let problem = Problem::read(form).ok()?;
    match answer.key {
        "text" | "entries" => mark_letters(answer, &sorted_letters(&problem.parsing.text), typed),
        "codes" => {
            let each = |codes: Vec<usize>| Vec::from_iter(codes.iter().map(usize::to_string));
            let mark = |found| compare(&each(problem.codes()), &each(found));
            Some(letters::codes(&Input::new(typed)).map_or_else(Mark::wrong, mark))
        }
        _ => None,
    }
}

fn drill(form: &mut Form) -> Option<Drill> {
    let problem = Rc::new(Problem::read(form).ok()?);
    let (len, decision) = (problem.parsing.phrases.len(), move |made: &[Picks]| {
        let (at, phrase) = (made.len(), &problem.parsing.phrases[made.len()]);
        let (prompt, reasons) = if problem.decoding {
            let reason =
                if problem.is_early(at) { t!("lzw.wrong.early") } else { t!("lzw.wrong.code") };
            (t!("lzw.drill.decode", code = phrase.code), Reasons::Decoding(reason))
        } else {
            let rest = show::letters(problem.parsing.text[phrase.span.start..].iter().copied(), 40);
            let (short, long) = (t!("lzw.wrong.short"), t!("lzw.wrong.long"));
            (t!("lz.drill.encode", rest = digits(rest)), Reasons::Encoding { short, long })
        };
        phrase_decision(prompt, problem.letters(at), reasons)
    });
    Some(Drill {
        title: t!("lz.drill"),
        len,
        betrays: &[],
        decision: Rc::new(decision),
        picture: Picture::Main,
    })
}
