//! The working for a CRC: its value, its frame, and the check of a frame that is received.

use std::rc::Rc;

use super::{
    CRC, ENCODE,
    crc_steps::{self, Line, Stage, ends},
    division::{Dividend, Division},
    parameters::hexadecimal,
    problem::Problem,
};
use crate::{
    math::BinaryPolynomial as Polynomial,
    solution::{Answer, Formula, Table, Worked},
    text::{Tone, digits, t},
};

/// The most groups of eight bits in a row of a table.
const TABLED_GROUPS: usize = 4;

fn table(lines: &[Line]) -> Table {
    let headers =
        vec![t!("block.column.step"), t!("cyclic.column.bits"), t!("cyclic.column.hexadecimal")];
    let row = |line: &Line| {
        vec![
            line.name(),
            ends(line.groups(), TABLED_GROUPS),
            line.hexadecimal().unwrap_or("–".into()),
        ]
    };
    Table::listed(headers, lines.iter().map(row).collect())
}

/// Says what each line does, and then tables them.
fn explain(work: &mut Worked, problem: &Problem, lines: &[Line]) {
    for line in lines {
        work.say(line.step(problem).sentence);
    }
    work.table(table(lines));
}

pub fn value(work: &mut Worked, problem: &Rc<Problem>, message: &Polynomial) {
    let Problem { code, rules, .. } = &**problem;
    let (width, crc) = (code.redundancy(), rules.crc(code, message));
    let remainder = code.syndrome(&rules.dividend(code, message));
    let answer =
        Answer::new("crc", hexadecimal(crc, width), |crc| digits(crc)).toned(Tone::Decided);
    let shifted = format!("x^{{{width}}}m(x)");
    if !problem.is_crc {
        work.after.push(ENCODE.key);
        work.formula(problem.formula("b(x)", &format!(r"{shifted}\bmod g(x)"), &remainder))
            .say(t!("cyclic.crc.bare"))
            .answer(answer);
        return;
    }
    if let Some(named) = problem.preset {
        let check = digits(hexadecimal(named.check, width));
        work.say(t!(
            "cyclic.crc.named",
            name = named.name,
            generator = problem.terms(code.generator()),
            check = check
        ));
    }
    explain(work, problem, &crc_steps::before_encoding(problem, message));
    work.say(t!("cyclic.crc.divide"));
    let division = Division::new(problem, Dividend::Message);
    if let Some(table) = division.table() {
        work.table(table);
    }
    let rule = format!(r"\left({shifted} + x^{{{}}}I(x)\right)\bmod g(x)", code.k());
    work.formula(problem.formula("b(x)", &rule, &remainder));
    explain(work, problem, &crc_steps::after_encoding(problem, remainder.low_bits()));
    let [read, mask, crc] = [crc ^ rules.xorout, rules.xorout, crc]
        .map(|value| format!(r"\text{{{}}}", hexadecimal(value, width)));
    work.formula(Formula::of(r"\text{CRC}").is(format!(r"{read} \oplus {mask}")).gives(crc))
        .give(answer);
}

/// Returns the frame.
pub fn frame(work: &mut Worked, problem: &Problem, message: &Polynomial) -> Polynomial {
    let Problem { code, rules, .. } = problem;
    let line = Line { stage: Stage::Frame, word: rules.frame(code, message), length: code.n() };
    work.after.push(CRC.key);
    work.say(if rules.reflect {
        t!("cyclic.encode.frame-reflected", frame = line.quoted())
    } else {
        t!("cyclic.encode.frame", frame = line.quoted())
    });
    line.word
}

/// From a received frame to the word that is divided.
pub fn unframing(work: &mut Worked, problem: &Problem, frame: &Polynomial) {
    if !problem.is_crc {
        return;
    }
    let Problem { code, rules, .. } = problem;
    let width = code.redundancy();
    let sent = rules.line_order(frame, code.n()).low_bits() & (u64::MAX >> (64 - width));
    let [carried, own] = [rules.read_out(code, sent), rules.crc(code, &problem.message_in(frame))]
        .map(|value| digits(hexadecimal(value, width)));
    work.say(t!("cyclic.syndrome.compare", carried = carried, own = own));
    explain(work, problem, &crc_steps::before_checking(problem, frame));
}
