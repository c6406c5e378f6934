//! Exercises on line codes, and coding bit by bit.

use std::rc::Rc;

use super::{
    fields::{self, BITS, CODE, LEVELS, START},
    problem::{Direction, Problem, law},
    steps,
};
use crate::{
    link::{Edit, FIND, Named},
    notation::{Input, words},
    page::{
        Form,
        practice::{Decision, Dice, Drill, Level, Mark, Picture, Practice, Response, by_shape},
    },
    signal::LineCode::{
        self, Ami, B8zs, DifferentialManchester, Duobinary, Hdb3, Manchester, Mlt3, Nrz, Nrzi, Rz,
    },
    solution::Answer,
    text::{digits, t},
};

pub static PRACTICE: Practice =
    Practice { draw, judge, drill, irrelevant, slips: &[&START], ..Practice::PLAIN };

fn draw(dice: &mut Dice) -> Option<Edit> {
    let codes: &[LineCode] = dice.by_level([
        &[Nrz, Rz, Manchester, Ami],
        &[Nrzi, DifferentialManchester, Mlt3, Duobinary],
        &[Hdb3, Hdb3, B8zs],
    ]);
    let code = dice.pick(codes);
    let mut bits: Vec<bool> =
        (0..8 - 2 * (code.levels_per_bit() - 1)).map(|_| dice.pick(&[true, false])).collect();
    if bits.iter().all(|&bit| bit == bits[0]) {
        return None;
    }
    let runs: &[usize] = match code {
        Hdb3 => &[4, 4],
        B8zs => &[8],
        _ => &[],
    };
    for &length in runs {
        let at = dice.between(1, bits.len() - 1);
        bits.splice(at..at, vec![false; length]);
    }
    let start = if code.has_memory() { dice.pick(&[-1, 1]) } else { -1 };
    let (given, first) = if dice.level > Level::Easy && dice.between(0, 2) == 0 {
        (Edit::set(LEVELS, fields::plain_levels(&code.encode(&bits, start).levels())), "bits")
    } else {
        (Edit::set(BITS, words::word(bits)), "levels")
    };
    let rest = match code {
        Hdb3 | B8zs => "substitutions,running_sum,longest_run",
        Manchester | DifferentialManchester => "transitions,longest_run",
        _ => "running_sum,transitions,longest_run",
    };
    Some(given.and(CODE, fields::key(code)).and(START, start).and(FIND, format!("{first},{rest}")))
}

fn irrelevant(form: &mut Form) -> &'static [&'static dyn Named] {
    if form.require(CODE).is_ok_and(LineCode::has_memory) { &[] } else { &[&START] }
}

/// Levels may be typed as signs. Manchester has two conventions, and each is the other upside down.
fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    if answer.key != "levels" {
        return None;
    }
    let code = form.require(CODE).ok()?;
    let levels = fields::levels(&fields::numbers(&Input::new(typed), code).ok()?, code).ok()?;
    let inverted: Vec<_> = levels.iter().map(|level| -level).collect();
    if code == Manchester && by_shape(answer, &fields::plain_levels(&inverted)).is_right() {
        return Some(Mark::convention(t!("line-codes.thomas"), Edit::default()));
    }
    Some(by_shape(answer, &fields::plain_levels(&levels)))
}

fn drill(form: &mut Form) -> Option<Drill> {
    let problem =
        Rc::new(Problem::read(form).ok().filter(|problem| problem.direction == Direction::Encode)?);
    let (code, len) = (problem.code(), problem.len());
    let options: Vec<Vec<_>> = match code {
        Rz => vec![vec![-1, 0], vec![1, 0]],
        Manchester | DifferentialManchester => vec![vec![-1, 1], vec![1, -1]],
        _ => code.alphabet().iter().map(|&level| vec![level]).collect(),
    };
    let decision = move |made: &[Vec<usize>]| {
        let at = made.len();
        let own: Vec<usize> = options
            .iter()
            .position(|option| option == problem.waveform.levels_of(at))
            .into_iter()
            .collect();
        let right = own.clone();
        Decision {
            prompt: t!(
                "line-codes.drill.prompt",
                place = at + 1,
                bit = digits(u8::from(problem.waveform.slots[at].bit))
            ),
            response: Response::Picked {
                options: options.iter().map(|option| steps::spelt(option)).collect(),
                own,
                mark: Box::new(move |picked| {
                    if picked == right { Mark::right() } else { Mark::wrong(law(code)) }
                }),
            },
        }
    };
    Some(Drill {
        title: t!("line-codes.drill"),
        len,
        betrays: &[],
        decision: Rc::new(decision),
        picture: Picture::Main,
    })
}
