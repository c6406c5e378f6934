//! Cyclic codes and CRCs.

mod decoding;
mod divider;
mod division;
mod practice;
mod problem;
mod structure;

use std::rc::Rc;

use super::{fields::MAX_MATRIX_LENGTH, links::Known};
use crate::{
    coding::AtLeast,
    page::{Control, Example, Field, Form, Refusal, Topic},
    solution::{Answer, Solution},
    text::t,
};
use division::Division;
use problem::Problem;

/// The characters `123456789`, on which CRCs are usually checked.
const CHECK_TEXT: &str =
    "00110001 00110010 00110011 00110100 00110101 00110110 00110111 00111000 00111001";

pub static TOPIC: Topic = Topic {
    name: "cyclic",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("generator", Control::Line),
        &Field::untyped("n", Control::Line),
        &Field::untyped("message", Control::Line),
        &Field::untyped("received", Control::Line),
        &Field::untyped("burst", Control::Line),
        &Field::untyped("encoding", Control::Line).among(&["systematic", "product"]).folded(),
        &Field::untyped("powers", Control::Line).among(&["descending", "ascending"]).folded(),
        &Field::untyped("divide", Control::Hidden),
    ],
    examples: &[
        Example::new(
            "hamming",
            &[
                (&"generator", "x^3+x+1"),
                (&"n", "7"),
                (&"message", "1100"),
                (&"received", "1000010"),
                (&"burst", "4"),
            ],
        ),
        Example::new(
            "bch",
            &[
                (&"generator", "p^10+p^9+p^8+p^6+p^5+p^3+1"),
                (&"n", "31"),
                (&"message", "p^2+p"),
                (&"received", "p^11+p^10+p^7+p^6+p^4+p"),
                (&"burst", "12"),
            ],
        ),
        Example::new(
            "golay",
            &[
                (&"generator", "x^11+x^9+x^7+x^6+x^5+x+1"),
                (&"n", "23"),
                (&"received", "00100000000100000000010"),
            ],
        ),
        Example::new(
            "crc-8",
            &[(&"generator", "x^8+x^2+x+1"), (&"message", "11000010"), (&"burst", "9")],
        ),
        Example::new(
            "crc-16",
            &[(&"generator", "x^16+x^12+x^5+1"), (&"message", CHECK_TEXT), (&"burst", "20")],
        ),
        Example::new(
            "crc-32",
            &[
                (&"generator", "x^32+x^26+x^23+x^22+x^16+x^12+x^11+x^10+x^8+x^7+x^5+x^4+x^2+x+1"),
                (&"message", CHECK_TEXT),
                (&"burst", "40"),
            ],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let mut solution = Solution::default();
    let problem = match Problem::read(form)? {
        Ok(problem) => Rc::new(problem),
        Err(unsized_code) => {
            solution.hints.push(t!("cyclic.hint.length"));
            decoding::bursts(&mut solution, unsized_code.redundancy, unsized_code.burst);
            return Ok(solution);
        }
    };
    let code = &problem.code;
    let division = Rc::new(Division::shown(&problem, form.text("divide")));
    solution.main = Some(divider::figure(&division));
    solution.stepper = Some(division.stepper());
    solution.caption = Some(division.caption());
    solution.answers.extend([
        Answer::count("n", code.n()),
        Answer::count("k", code.k()),
        Answer::flag("is_cyclic", code.is_cyclic()),
    ]);
    match problem.distance {
        Ok(distance) => solution.answers.push(Answer::count("d_min", distance)),
        Err(AtLeast(least)) => solution.notices.push(t!(
            "cyclic.no-distance",
            least = least,
            most = code.generator().powers().count()
        )),
    }
    structure::factors(&problem, &mut solution);
    structure::matrices(&problem, &mut solution);
    structure::encoding(&problem, &mut solution);
    decoding::syndrome(&problem, &mut solution);
    decoding::single_errors(&problem, &mut solution);
    decoding::bursts(&mut solution, code.redundancy(), problem.burst);
    let generator = (code.n() <= MAX_MATRIX_LENGTH)
        .then(|| structure::generator_matrix(&problem, problem.systematic));
    let known = Known {
        q: 2,
        n: code.n(),
        k: code.k(),
        distance: problem.distance.ok(),
        generator: generator.as_ref(),
    };
    solution.hints.extend(known.elsewhere("cyclic"));
    Ok(solution)
}
