//! Exercises on LZ77 and LZSS.

use std::rc::Rc;

use super::{
    LETTER_BITS, LONGEST, PRELOAD, SHORTEST, TEXT, TRIPLES, VARIANT, WINDOW, figure,
    problem::Problem, tokens, working::window_text,
};
use crate::{
    info::lempel_ziv::lz77::{Lz77, Token, Variant},
    link::{Edit, Named},
    notation::{Input, Read, show},
    page::{
        Form,
        practice::{Decision, Dice, Drill, Level, Mark, Picks, Picture, Practice, Response},
    },
    solution::Answer,
    text::{Text, digits, t},
    topics::information::lz_marking::{
        Reasons, draw_text, in_case_of, mark_letters, phrase_decision,
    },
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge,
    drill,
    irrelevant,
    oversights: &[(&WINDOW, ""), (&LONGEST, ""), (&PRELOAD, ""), (&LETTER_BITS, "")],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let alphabet = &['a', 'b', 'c', 'd'][..dice.by_level([3, 3, 4])];
    let text = draw_text(dice, alphabet, dice.by_level([10, 16, 20]))?;
    let (window, longest) = match dice.level {
        Level::Easy => (dice.pick(&[10, 12, 20]), 7),
        _ => (dice.between(4, 8), dice.between(3, 7)),
    };
    let code = Lz77 { window: Some(window), longest: Some(longest), ..Lz77::unlimited(8) };
    let sent = code.encode(text.clone(), 0).tokens;
    // The first level has no match that overlaps itself, and the others have one.
    if sent.iter().any(|token| token.overlaps()) == (dice.level == Level::Easy) {
        return None;
    }
    let edit = Edit::set(WINDOW, window).and(LONGEST, longest).and(LETTER_BITS, 8);
    let text = String::from_iter(text);
    Some(match (dice.level, dice.between(0, 2)) {
        (Level::Medium | Level::Hard, 0) => edit.and(TRIPLES, tokens::plain(&sent, Variant::Lz77)),
        (Level::Hard, 1) => edit.and(TEXT, text).and(VARIANT, "lzss").and(SHORTEST, 2),
        (Level::Hard, _) => edit.and(TEXT, text).and(PRELOAD, window),
        _ => edit.and(TEXT, text),
    })
}

fn irrelevant(form: &mut Form) -> &'static [&'static dyn Named] {
    match (form.get(VARIANT), form.get(PRELOAD)) {
        (Ok(Some(Variant::Lzss)), Ok(Some(0))) => &[&PRELOAD],
        (Ok(Some(Variant::Lzss)), _) => &[],
        (_, Ok(Some(0))) => &[&SHORTEST, &PRELOAD],
        _ => &[&SHORTEST],
    }
}

fn read_guess(problem: &Problem, typed: &str) -> Read<Vec<Token>> {
    tokens::read(&Input::new(&in_case_of(&problem.alphabet, typed)), problem.code.variant)
}

/// Whether a guess differs from a token at most in which of several equal matches it takes, or else why it is wrong.
fn check(problem: &Problem, at: usize, guess: Token) -> Result<(), Text> {
    let (text, own, start) =
        (&problem.parsing.text, problem.parsing.tokens[at], problem.parsing.starts[at]);
    let is_copy =
        |place: usize| text.get(place).is_some_and(|&own| own == text[place - guess.distance]);
    let visible = |token: Token| show::letters(token.letter, 1);
    Err(match guess {
        _ if guess.length > 0
            && own.length != own.distance
            && (guess.length, guess.distance) == (own.distance, own.length) =>
        {
            t!("lz77.wrong.swapped")
        }
        _ if guess.length > 0
            && !(1..=problem.window_at(start).len()).contains(&guess.distance) =>
        {
            t!("lz77.wrong.outside")
        }
        _ if !(start..start.saturating_add(guess.length)).all(is_copy) => t!("lz77.wrong.copy"),
        _ if guess.length < own.length => t!("lz77.wrong.short"),
        _ if guess.length > own.length => t!("lz77.wrong.length"),
        _ if visible(guess) != visible(own) => t!("lz77.wrong.letter"),
        _ => return Ok(()),
    })
}

fn right(own: &[Token], guesses: &[Token]) -> Mark {
    let is_nearest = own.iter().zip(guesses).all(|(own, guess)| own.distance == guess.distance);
    if is_nearest { Mark::right() } else { Mark::equivalent() }
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let problem = Problem::read(form).ok()?;
    match answer.key {
        "text" => mark_letters(answer, &problem.alphabet, typed),
        "triples" | "tokens" => Some(mark_tokens(&problem, typed).unwrap_or_else(Mark::wrong)),
        _ => None,
    }
}

fn mark_tokens(problem: &Problem, typed: &str) -> Read<Mark> {
    let (own, guesses) = (&problem.parsing.tokens, read_guess(problem, typed)?);
    for (at, &guess) in guesses.iter().enumerate().take(own.len()) {
        check(problem, at, guess).map_err(|why| t!("lz.at-step", step = at + 1, remark = why))?;
    }
    match guesses.len() {
        count if count < own.len() => Err(t!("practice.short", count = count)),
        count if count > own.len() => Err(t!("practice.long", count = count)),
        _ => Ok(right(own, &guesses)),
    }
}

fn decision(problem: &Rc<Problem>, at: usize) -> Decision {
    let (parsing, start) = (&problem.parsing, problem.parsing.starts[at]);
    let own = tokens::shown(parsing.tokens[at], problem.code.variant);
    let window = window_text(problem, start, 40);
    if problem.decoding {
        let prompt = t!("lz77.drill.decode", window = window, token = digits(own));
        let reasons = Reasons::Decoding(t!("lz77.wrong.decoded"));
        return phrase_decision(prompt, &parsing.text[parsing.span(at)], reasons);
    }
    let rest = digits(show::letters(parsing.text[start..].iter().copied(), 40));
    let problem = problem.clone();
    let mark = move |typed: &str| match read_guess(&problem, typed).as_deref() {
        Ok(&[guess]) => check(&problem, at, guess)
            .map_or_else(Mark::wrong, |()| right(&problem.parsing.tokens[at..], &[guess])),
        Ok(many) => Mark::wrong(t!("practice.long", count = many.len())),
        Err(reason) => Mark::wrong(reason.clone()),
    };
    Decision {
        prompt: t!("lz77.drill.encode", window = window, rest = rest),
        response: Response::Typed { own, mark: Box::new(mark) },
    }
}

fn drill(form: &mut Form) -> Option<Drill> {
    let problem = Rc::new(Problem::read(form).ok()?);
    let drawn = problem.clone();
    Some(Drill {
        title: t!("lz77.drill"),
        len: problem.parsing.tokens.len(),
        betrays: &["count"],
        decision: Rc::new(move |made: &[Picks]| decision(&problem, made.len())),
        picture: Picture::Own(Rc::new(move |made, _| figure::before(&drawn, made.len()))),
    })
}
