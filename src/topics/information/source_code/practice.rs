//! Exercises on judging and building codes. Any string with two parsings is right, and so is any prefix code of the
//! right lengths.

use std::rc::Rc;

use super::{
    super::spelling::{prefix_code, symbol_numbers},
    CODE, ENCODED, LENGTHS, METHOD, RADIX, SOURCE,
    class::{CLASSES, naming},
    construction::part,
    problem::{Origin, Problem},
};
use crate::{
    info::{CodeClass, SourceCode, Split, Word, canonical},
    link::{Edit, FIND},
    notation::{self, Read, quote},
    page::{
        Form,
        practice::{Decision, Dice, Drill, Level, Mark, Picture, Practice, Response, Sense},
    },
    solution::Answer,
    text::{Text, t},
};

/// The most symbols whose splits are picked by hand.
const MAX_DRILLED: usize = 8;

pub static PRACTICE: Practice =
    Practice { draw, judge, drill, senses: &[("efficiency", Sense::Share)], ..Practice::PLAIN };

fn spelt(word: &[u8]) -> String {
    word.iter().map(|&digit| char::from(b'0' + digit)).collect()
}

/// A binary code of this class, which its Kraft sum does not betray, and whose test is short enough to do by hand.
fn code_of(dice: &mut Dice, count: usize, class: CodeClass) -> Option<SourceCode> {
    let word = |dice: &mut Dice| -> Word {
        let length = dice.pick(&[1, 2, 2, 3, 3, 3, 4]);
        (0..length).map(|_| dice.between(0, 1) as u8).collect()
    };
    (0..200).find_map(|_| {
        let code = SourceCode::new((0..count).map(|_| word(dice)).collect());
        let share: usize = code.words.iter().map(|word| 16 >> word.len()).sum();
        let (found, string) = code.classify();
        let is_short = string.is_none_or(|string| string.len() <= 8);
        (found == class && share <= 16 && is_short).then_some(code)
    })
}

fn typed(code: &SourceCode) -> Edit {
    Edit::set(CODE, code.words.iter().map(|word| spelt(word)).collect::<Vec<_>>().join(" "))
}

fn draw(dice: &mut Dice) -> Option<Edit> {
    const JUDGED: &str = "kraft_sum,class,mean_length";
    const BUILT: &str = "words,kraft_sum,mean_length,efficiency,optimal";
    let count = dice.by_level([4, 5, 6]);
    let source = dice.distribution(count, dice.by_level([10, 20, 20]));
    let problem = match (dice.level, dice.between(0, 3)) {
        (Level::Easy, 0 | 1) => {
            let class = dice.pick(&[
                CodeClass::Prefix,
                CodeClass::Ambiguous,
                CodeClass::Decodable,
                CodeClass::Prefix,
                CodeClass::Singular,
            ]);
            typed(&code_of(dice, count, class)?).and(FIND, JUDGED)
        }
        (Level::Easy, _) | (Level::Hard, 0) => {
            let radix = dice.by_level([2, 2, 3]);
            let lengths: Vec<usize> = (0..count).map(|_| dice.between(1, 6 - radix)).collect();
            canonical(&lengths, radix)?;
            let lengths: Vec<String> = lengths.iter().map(usize::to_string).collect();
            let edit =
                Edit::set(LENGTHS, lengths.join(" ")).and(FIND, "words,kraft_sum,mean_length");
            if radix > 2 { edit.and(RADIX, radix) } else { edit }
        }
        (Level::Medium, 0) => {
            let class = dice.pick(&[CodeClass::Ambiguous, CodeClass::Decodable]);
            typed(&code_of(dice, count, class)?).and(FIND, JUDGED)
        }
        (Level::Medium, 1) => Edit::set(METHOD, "shannon").and(FIND, BUILT),
        (Level::Medium, _) => Edit::set(METHOD, "fano").and(FIND, BUILT),
        (Level::Hard, 1) => {
            let code = code_of(dice, count, CodeClass::Ambiguous)?;
            // The words in a row must not happen to be an answer.
            (code.parse(&code.words.concat()).found.len() == 1).then_some(())?;
            typed(&code).and(FIND, "kraft_sum,ambiguous_string,mean_length")
        }
        (Level::Hard, 2) => {
            let code = code_of(dice, count, CodeClass::Decodable)?;
            let encoded: String =
                (0..5).map(|_| spelt(&code.words[dice.between(0, count - 1)])).collect();
            typed(&code)
                .and(ENCODED, encoded)
                .and(FIND, "kraft_sum,mean_length,efficiency,optimal,decoded")
        }
        (Level::Hard, _) => Edit::set(METHOD, "elias").and(FIND, BUILT),
    };
    Some(problem.and(SOURCE, source))
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let problem = Problem::read(form).ok()?;
    let mark = match answer.key {
        "words" => words(&problem, typed),
        "class" => class(&problem, typed),
        "ambiguous_string" => ambiguous_string(&problem, typed),
        // Indices in place of names are marked as any list of numbers is.
        "decoded" => Ok(match symbol_numbers(typed, &problem.names).ok()? {
            symbols if answer.json == serde_json::Value::from(&symbols[..]) => Mark::right(),
            _ => Mark::wrong(t!("source-code.wrong.decoded")),
        }),
        _ => return None,
    };
    Some(mark.unwrap_or_else(Mark::wrong))
}

fn words(problem: &Problem, typed: &str) -> Read<Mark> {
    let words = prefix_code(typed, &problem.names, problem.radix)?;
    let symbols = || 0..words.len();
    match symbols().find(|&symbol| words[symbol].len() != problem.lengths[symbol]) {
        Some(symbol) => Err(t!(
            "source-code.wrong.length",
            name = problem.name(symbol),
            word = quote(&words[symbol])
        )),
        None if symbols()
            .all(|symbol| words[symbol] == problem.alphabet.spell(&problem.code.words[symbol])) =>
        {
            Ok(Mark::right())
        }
        None => Ok(Mark::equivalent()),
    }
}

fn class(problem: &Problem, typed: &str) -> Read<Mark> {
    let is_named = |&class: &CodeClass| {
        let (key, shown) = naming(class);
        let (shown, others) =
            (shown.plain(), Text::named("source-code", &format!("format.class.{key}")).plain());
        let names: Vec<&str> = others.split(',').chain([key, &shown]).collect();
        notation::choice(typed, &names).is_some()
    };
    match (CLASSES.into_iter().find(is_named).ok_or(t!("source-code.format.class"))?, problem.class)
    {
        (named, class) if named == class => Ok(Mark::right()),
        (CodeClass::Decodable, CodeClass::Prefix) | (CodeClass::Ambiguous, CodeClass::Singular) => {
            Err(t!("source-code.wrong.narrower"))
        }
        _ => Err(t!("practice.wrong")),
    }
}

fn ambiguous_string(problem: &Problem, typed: &str) -> Read<Mark> {
    let string = problem.alphabet.read(typed)?;
    match problem.code.parse(&string).found.len() {
        0 => Err(t!("source-code.wrong.no-parsing")),
        1 => Err(t!("source-code.wrong.one-parsing")),
        _ if problem.ambiguous == Some(string) => Ok(Mark::right()),
        _ => Ok(Mark::equivalent()),
    }
}

/// Fano's splits, in the groups that leave a choice.
fn drill(form: &mut Form) -> Option<Drill> {
    let problem = Problem::read(form).ok().filter(|problem| problem.names.len() <= MAX_DRILLED)?;
    let Origin::Fano(fano) = &problem.origin else { return None };
    let choice = |split: &Split| {
        let group = split.group.clone();
        let names = |places| problem.group(&problem.code.sorted[places]);
        let option = |at: usize| Text::join([names(group.start..at), names(at..group.end)], " | ");
        let options: Vec<Text> = (group.start + 1..group.end).map(option).collect();
        let all =
            Text::join(group.clone().map(|place| part(&problem, fano, place..place + 1)), ", ");
        (t!("source-code.drill.prompt", group = all), options, split.at - group.start - 1)
    };
    let choices: Vec<_> =
        fano.splits.iter().filter(|split| split.group.len() > 2).map(choice).collect();
    Some(Drill {
        title: t!("source-code.drill"),
        len: choices.len(),
        betrays: &[],
        decision: Rc::new(move |made| {
            let (prompt, options, own) = choices[made.len()].clone();
            let mark = move |picks: &[usize]| match picks == [own] {
                true => Mark::right(),
                false => Mark::wrong(t!("source-code.wrong.split")),
            };
            Decision {
                prompt,
                response: Response::Picked { options, own: vec![own], mark: Box::new(mark) },
            }
        }),
        picture: Picture::None,
    })
}
