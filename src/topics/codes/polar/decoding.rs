//! The working of successive cancellation.

use std::rc::Rc;

use super::{
    DECODE,
    problem::{Problem, plain},
    steps::{self, Stage, call, ratio_name},
};
use crate::{
    coding::polar::{Cancellation, CheckRule, PolarCode, Visit},
    notation::show,
    solution::{Answer, Formula, Row, Solution, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// The longest code whose every operation is a line of its own. Longer ones get a table.
const WRITTEN_OUT: usize = 8;

fn rules(rule: CheckRule) -> [Formula; 2] {
    let f = match rule {
        CheckRule::Exact => {
            r"2\,{\operatorname{artanh}}\left({\tanh\frac{a}{2}}\,{\tanh\frac{b}{2}}\right)"
        }
        CheckRule::MinSum => r"{\operatorname{sgn}}(ab)\,{\min}(|a|,|b|)",
    };
    [Formula::of("f(a,b)").is(f), Formula::of(r"g(a,b,\hat v)").is(r"b + (1-2\hat v)\,a")]
}

/// The bits that a visit with g needs: those decided above it, encoded as far as its column.
fn partial_sums(decoding: &Cancellation, visit: Visit) -> Text {
    let (first, last) = (visit.first - visit.rows().len(), visit.first - 1);
    let word = |column: usize| digits(plain(&decoding.bits[column][first..=last]));
    t!(
        "polar.decode.sums",
        first = first,
        last = last,
        decided = word(0),
        sums = word(visit.column)
    )
}

fn write_out(work: &mut Worked, problem: &Problem, decoding: &Cancellation) {
    for &visit in &decoding.visits {
        let column = visit.column;
        match (column, visit.is_upper()) {
            (0, _) => {}
            (_, true) => {
                _ = work.say(t!(
                    "polar.decode.upper",
                    first = visit.first,
                    last = visit.rows().end - 1
                ))
            }
            (_, false) => _ = work.say(partial_sums(decoding, visit)),
        }
        work.formulas(visit.rows().map(|row| {
            let ([letters, numbers], ratio) =
                (call(decoding, visit, row), decoding.ratios[column][row]);
            let line = Formula::of(ratio_name(column, row)).is(letters).is(numbers);
            if column == 0 { line.gives(ratio) } else { line.comes_to(ratio) }
        }));
        if column == 0 {
            work.say(steps::decision(problem, decoding, visit.first));
        }
    }
}

/// Every operation in order, turned to the one in hand.
fn operations(problem: &Rc<Problem>, decoding: &Cancellation, stages: &Rc<[Stage]>) -> Table {
    let all: Rc<[(Visit, usize)]> = decoding
        .visits
        .iter()
        .flat_map(|&visit| visit.rows().map(move |row| (visit, row)))
        .collect();
    let (problem, stages, listed) = (problem.clone(), stages.clone(), all.clone());
    let headers = vec![
        t!("polar.column.ratio"),
        t!("polar.column.from"),
        t!("polar.column.value"),
        t!("polar.column.decision"),
    ];
    Table::new(headers, all.len(), move |index| {
        let (visit, row) = listed[index];
        let cells = problem.decoding.iter().flat_map(|decoding| {
            let [_, numbers] = call(decoding, visit, row);
            let bit = digits(u8::from(decoding.bits[0][row]));
            let decision = match visit.column {
                1.. => "".into(),
                _ if problem.is_frozen(row) => t!("polar.decode.frozen").toned(Tone::Quiet),
                _ if problem.is_wrong(0, row) => {
                    t!("polar.decode.wrong", bit = bit).toned(Tone::Error)
                }
                _ => bit.toned(Tone::Decided),
            };
            let value = show::number(decoding.ratios[visit.column][row]).into();
            [math(ratio_name(visit.column, row)), math(numbers), value, decision]
        });
        Row { cells: cells.collect(), key: Some(row as u64) }
    })
    .with_focus(move |step| match *stages.get(step)? {
        Stage::Visiting(now) => all.iter().position(|&(visit, _)| visit == now),
        _ => None,
    })
}

pub fn work(
    solution: &mut Solution,
    problem: &Rc<Problem>,
    code: &PolarCode,
    stages: &Rc<[Stage]>,
) {
    let Some(decoding) = &problem.decoding else { return };
    let work = solution.question(DECODE);
    work.say(t!("polar.decode.method", last = code.stages())).formulas(rules(problem.rule));
    if code.n() <= WRITTEN_OUT {
        write_out(work, problem, decoding);
    } else {
        work.say(t!("polar.decode.table", count = code.n() * code.stages()));
        work.table(operations(problem, decoding, stages));
    }
    work.place(Answer::numbers("decision_llrs", &decoding.ratios[0]), code.n() <= 4);
    work.say(steps::ending(problem, decoding));
    solution.give_word("decoded", plain(&decoding.message), 8, Tone::Decided);
    if let Some(wrong) = problem.wrong_bits() {
        let tone = if wrong == 0 { Tone::Decided } else { Tone::Error };
        solution.question(DECODE).give(Answer::count("residual_errors", wrong).toned(tone));
    }
}
