//! Exercises on LZ78.

use std::rc::Rc;

use super::{ALPHABET, BITS, GROWING, INDEX_BITS, LETTER_BITS, TEXT, problem::Problem};
use crate::{
    info::lempel_ziv::{IndexWidth, letter_bits_for, lz78::Lz78},
    link::{Edit, FIND},
    notation::show,
    page::{
        Form,
        practice::{Dice, Drill, Level, Mark, Picks, Picture, Practice},
    },
    solution::Answer,
    text::{digits, t},
    topics::information::lz_marking::{Reasons, mark_letters, phrase_decision},
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge,
    drill,
    oversights: &[(&INDEX_BITS, ""), (&LETTER_BITS, "")],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let alphabet: Vec<char> = "ABC"[..dice.by_level([2, 3, 3])].chars().collect();
    let text: Vec<char> = (0..dice.by_level([9, 13, 18]))
        .map(|_| alphabet[dice.between(0, alphabet.len()) % alphabet.len()])
        .collect();
    alphabet.iter().all(|letter| text.contains(letter)).then_some(())?;
    let (width, typed) = match dice.by_level([3, 3, 4]) {
        _ if dice.is_later && dice.level > Level::Easy && dice.between(0, 2) == 0 => {
            (IndexWidth::Growing, GROWING.to_owned())
        }
        bits => (IndexWidth::Fixed(bits), bits.to_string()),
    };
    let edit = Edit::set(ALPHABET, String::from_iter(&alphabet)).and(INDEX_BITS, typed);
    let code =
        Lz78 { letter_bits: letter_bits_for(alphabet.len()), alphabet, width, known: Vec::new() };
    let edit = match dice.level {
        Level::Hard => {
            let pairs = code.pairs(&code.encode(text)).into_iter();
            edit.and(
                BITS,
                pairs.map(|(index, letter)| index + &letter).collect::<Vec<_>>().join(" "),
            )
        }
        _ => edit.and(TEXT, String::from_iter(text)),
    };
    // Whole bytes are too tedious to write out, so with them only the sizes are asked.
    Some(match (dice.level, width) {
        (Level::Medium, IndexWidth::Growing) if dice.between(0, 1) == 0 => {
            edit.and(LETTER_BITS, 8).and(FIND, "phrases,size,ratio")
        }
        _ => edit.and(FIND, "phrases,bits,text,size"),
    })
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let alphabet = Problem::read(form).ok()?.code.alphabet;
    match answer.key {
        "phrases" if typed.contains('(') && !alphabet.contains(&'(') => {
            Some(Mark::wrong(t!("lz78.wrong.pairs")))
        }
        "text" | "phrases" => mark_letters(answer, &alphabet, typed),
        _ => None,
    }
}

fn drill(form: &mut Form) -> Option<Drill> {
    let problem = Rc::new(Problem::read(form).ok()?);
    let (len, decision) = (problem.pairs.len(), move |made: &[Picks]| {
        let (phrase, (entry, letter)) =
            (&problem.parsing.phrases[made.len()], &problem.pairs[made.len()]);
        let (prompt, reasons) = if problem.decoding {
            let prompt = t!("lz78.drill.decode", bits = digits(format!("{entry}{letter}")));
            (prompt, Reasons::Decoding(t!("lz78.wrong.pair")))
        } else {
            let rest = show::letters(problem.parsing.text[phrase.span.start..].iter().copied(), 40);
            let (short, long) = (t!("lz78.wrong.known"), t!("lz78.wrong.long"));
            (t!("lz.drill.encode", rest = digits(rest)), Reasons::Encoding { short, long })
        };
        phrase_decision(prompt, problem.letters(phrase), reasons)
    });
    Some(Drill {
        title: t!("lz.drill"),
        len,
        betrays: &[],
        decision: Rc::new(decision),
        picture: Picture::Main,
    })
}
