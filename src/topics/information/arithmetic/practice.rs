//! Exercises on arithmetic coding. An end of an interval is marked against the interval's width, since the usual
//! three digits would not tell one message from another.

use std::rc::Rc;

use super::{
    super::spelling::symbol_numbers,
    BITS, LENGTH, MESSAGE, SOURCE,
    problem::{Problem, bits_of, half_open, spelling},
};
use crate::{
    info::{Interval, Weights},
    link::{Edit, FIND},
    notation::{self, Input, Read, Unit},
    page::{
        Form,
        practice::{Decision, Dice, Drill, Level, Mark, Picture, Practice, Response},
    },
    solution::Answer,
    text::t,
};

/// The share of the width by which an end may be off.
const SLACK: f64 = 0.01;
/// The longest message that is narrowed by hand.
const MAX_DRILLED: usize = 8;

pub static PRACTICE: Practice = Practice { draw, judge, drill, ..Practice::PLAIN };

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (symbols, letters) = dice.by_level([(2, 3), (3, 3), (3, 4)]);
    let symbols = if dice.level == Level::Hard { symbols + dice.between(0, 1) } else { symbols };
    let probabilities = dice.distribution(symbols, 10);
    let message: Vec<usize> = (0..letters).map(|_| dice.between(0, symbols - 1)).collect();
    // One letter over and over would put an end at 0 or 1.
    message.iter().any(|&symbol| symbol != message[0]).then_some(())?;
    let name = |symbol: usize| char::from(b'a' + symbol as u8);
    let named: Vec<String> =
        probabilities.split(' ').enumerate().map(|(at, p)| format!("{}:{p}", name(at))).collect();
    let source = Edit::set(SOURCE, named.join(" "));
    if dice.level == Level::Easy || dice.pick(&[false, true]) {
        return Some(source.and(MESSAGE, message.into_iter().map(name).collect::<String>()));
    }
    let written: Vec<f64> = probabilities.split(' ').filter_map(|p| p.parse().ok()).collect();
    let bits = Interval::narrowing(&Weights::new(&written, None)?, &message)[letters].bits();
    Some(
        source
            .and(BITS, spelling(&bits))
            .and(LENGTH, letters)
            .and(FIND, "message,low,high,information"),
    )
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let problem = Problem::read(form).ok()?;
    let last = problem.last();
    let mark = match answer.key {
        "low" | "high" => {
            let typed = typed.rsplit(['=', '≈']).next()?.trim().trim_end_matches('…');
            // An ambiguous or unreadable number is left to the usual marking, which explains it.
            let value = notation::real(&Input::new(typed), Unit::None).ok()?;
            Ok(end(last, answer.json.as_f64()?, value))
        }
        "bits" => bits_of(&Input::new(typed), usize::MAX).map(|typed| bits(&problem, &typed)),
        "message" => message(&problem, typed),
        _ => return None,
    };
    Some(mark.unwrap_or_else(Mark::wrong))
}

fn end(interval: &Interval, wanted: f64, typed: f64) -> Mark {
    match (typed - wanted).abs() {
        miss if miss <= SLACK * interval.width().value() + 4.0 * f64::EPSILON * wanted => {
            Mark::right()
        }
        miss if miss <= SLACK * wanted => Mark::wrong(t!("arithmetic.wrong.digits")),
        _ => Mark::wrong(t!("practice.wrong")),
    }
}

fn bits(problem: &Problem, typed: &[u8]) -> Mark {
    let sent = &problem.sent;
    match problem.last().holds(typed) {
        _ if typed == sent => Mark::right(),
        true if typed.len() <= sent.len() => {
            Mark::convention(t!("arithmetic.other-rule"), Edit::default())
        }
        true => Mark::wrong(t!("arithmetic.wrong.long")),
        false => Mark::wrong(t!("arithmetic.wrong.outside")),
    }
}

fn message(problem: &Problem, typed: &str) -> Read<Mark> {
    let (typed, own) = (symbol_numbers(typed, &problem.source.names)?, problem.message());
    match typed.iter().zip(own).position(|(a, b)| a != b) {
        _ if typed.len() != own.len() => {
            Err(t!("arithmetic.other-length", letters = typed.len(), length = own.len()))
        }
        Some(at) => Err(t!("arithmetic.wrong.letter", place = at + 1)),
        None => Ok(Mark::right()),
    }
}

/// The encoder's intervals, one letter at a time.
fn drill(form: &mut Form) -> Option<Drill> {
    let problem = Problem::read(form).ok()?;
    let len = Some(problem.message().len())
        .filter(|&len| problem.received.is_none() && len <= MAX_DRILLED)?;
    let decision = move |done: usize| {
        let interval = problem.intervals[done + 1].clone();
        let ends = [interval.low().value(), interval.high().value()];
        let mark = move |typed: &str| {
            let inside = typed.trim().trim_matches(['[', ']', '(', ')']);
            match notation::reals(&Input::new(inside), Unit::None, 2).as_deref() {
                Ok(&[low, high]) => match end(&interval, ends[0], low) {
                    mark if mark.is_right() => end(&interval, ends[1], high),
                    mark => mark,
                },
                _ => Mark::wrong(t!("arithmetic.wrong.ends")),
            }
        };
        Decision {
            prompt: t!(
                "arithmetic.drill.prompt",
                interval = half_open(problem.ends(done)),
                letter = problem.name(problem.message()[done])
            ),
            response: Response::Typed {
                own: notation::show::faithful_list(&ends),
                mark: Box::new(mark),
            },
        }
    };
    Some(Drill {
        title: t!("arithmetic.drill"),
        len,
        betrays: &[],
        decision: Rc::new(move |made| decision(made.len())),
        picture: Picture::Main,
    })
}

#[cfg(test)]
mod tests {
    use super::super::TOPIC;
    use crate::{
        link::Link,
        page::practice::{Exercise, Verdict::*},
    };

    #[test]
    fn ends_are_marked_against_the_width_and_other_bits_inside_are_a_convention() {
        // The interval is [0.62, 0.65), and it holds [0.625, 0.640625), which is 0.101000 in binary.
        let link = Link::new(TOPIC.name, &[("source", "a:0.5 b:0.3 c:0.2"), ("message", "bac")]);
        let exercise = Exercise::new(&TOPIC, &link).unwrap();
        let guesses = [
            ("low", "31/50"),
            ("low", "0.622"),
            ("bits", "0.1010001"),
            ("bits", "101000"),
            ("bits", "101"),
        ];
        let verdicts = guesses.map(|(key, typed)| exercise.mark(key, typed).verdict);
        assert_eq!(verdicts, [Right, Wrong, Right, Convention, Wrong]);
    }
}
