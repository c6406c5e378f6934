//! Cyclic codes and CRCs.

mod crc;
mod crc_figure;
mod crc_steps;
mod decoding;
mod divider;
mod division;
mod holding;
mod lesson;
mod parameters;
mod practice;
mod problem;
mod spectrum;
mod structure;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use super::{
    fields::{MAX_MATRIX_LENGTH, length},
    links::Known,
    undetected::CROSSOVER,
};
use crate::{
    coding::{AtLeast, CyclicCode, NamedCrc, Spectrum},
    notation::polynomial::{Powers, Typed},
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    solution::{Question, Solution},
    text::{Tone, t},
};
use division::Division;
use problem::{Problem, UnknownLength};

/// The characters `123456789`, on which CRCs are usually checked.
const CHECK_TEXT: &str =
    "00110001 00110010 00110011 00110100 00110101 00110110 00110111 00111000 00111001";

const MAX_MESSAGE: usize = 12_000;
/// The full length of any 16-bit CRC.
const MAX_LENGTH: usize = 65_535;

const GENERATOR: Field<Typed, Powers> = Field::depending("generator", problem::read_polynomial)
    .most(CyclicCode::MAX_DEGREE + 1, "bits")
    .stated(Style::Polynomial);
const PRESET: Field<&NamedCrc> =
    Field::new("preset", parameters::read_preset).among(&parameters::MENU);
const LENGTH: Field<usize> = length(MAX_LENGTH);
const MESSAGE: Field<Typed, Powers> =
    Field::depending("message", problem::read_word).most(MAX_MESSAGE, "bits");
const TEXT: Field<Typed> =
    Field::new("text", problem::read_text).most(MAX_MESSAGE / 8, "bytes").stated(Style::Verbatim);
const RECEIVED: Field<Typed, Powers> = Field::depending("received", problem::read_word)
    .most(MAX_MESSAGE + CyclicCode::MAX_DEGREE, "bits");
const BURST: Field<usize> = Field::count("burst", 1, MAX_LENGTH);
const INIT: Field<u64, usize> =
    Field::depending("init", parameters::read_register).short().folded();
const REFLECT: Field<bool> = Field::choice("reflect", &[("no", false), ("yes", true)]).folded();
const XOROUT: Field<u64, usize> =
    Field::depending("xorout", parameters::read_register).short().folded();
const SYSTEMATIC: Field<bool> =
    Field::choice("encoding", &[("systematic", true), ("product", false)]).folded();
const POWERS: Field<Powers> = Field::choice(
    "powers",
    &[("descending", Powers::Descending), ("ascending", Powers::Ascending)],
)
.folded();
/// Whether the register divides the received word, where there is a message too.
const DIVIDE_RECEIVED: Field<bool> =
    Field::new("divide", |entry| Ok(entry.text == "received")).hidden();

/// It comes first for a CRC in real use, and is moved to the end for any other code.
const CRC: Question = Question::new("cyclic.crc").asks(&["crc"]).needs(&[&MESSAGE]).stepped();
const FACTORS: Question =
    Question::new("cyclic.cycle").asks(&["n", "k", "is_cyclic"]).needs(&[&LENGTH]);
const MATRICES: Question = Question::new("cyclic.matrices").asks(&["d_min"]).needs(&[&LENGTH]);
const ENCODE: Question =
    Question::new("cyclic.encode").asks(&["codeword"]).needs(&[&MESSAGE]).stepped();
const SYNDROME: Question = Question::new("cyclic.syndrome")
    .asks(&["syndrome"])
    .shows(&["corrected"])
    .after(&[&MATRICES])
    .needs(&[&RECEIVED]);
const SINGLE_ERRORS: Question = Question::new("cyclic.single");
const BURSTS: Question = Question::new("cyclic.bursts").asks(&["burst_detected"]).needs(&[&BURST]);
const WEIGHTS: Question = Question::new("cyclic.weights").asks(&["weights"]).needs(&[&LENGTH]);
const UNDETECTED: Question = Question::new("cyclic.undetected")
    .asks(&["undetected_error"])
    .after(&[&WEIGHTS])
    .needs(&[&CROSSOVER]);
const HOLDERS: Question = Question::new("cyclic.holders")
    .asks(&["generator_count"])
    .shows(&["common_divisor", "generators"])
    .needs(&[&RECEIVED]);

pub static TOPIC: Topic = Topic {
    name: "cyclic",
    fields: &[
        &GENERATOR,
        &PRESET,
        &LENGTH,
        &MESSAGE,
        &TEXT,
        &RECEIVED,
        &BURST,
        &CROSSOVER,
        &INIT,
        &REFLECT,
        &XOROUT,
        &SYSTEMATIC,
        &POWERS,
        &DIVIDE_RECEIVED,
    ],
    questions: &[
        &CRC,
        &FACTORS,
        &MATRICES,
        &ENCODE,
        &SYNDROME,
        &SINGLE_ERRORS,
        &BURSTS,
        &WEIGHTS,
        &UNDETECTED,
        &HOLDERS,
    ],
    examples: &[
        Example::new(
            "hamming",
            &[
                (&GENERATOR, "x^3+x+1"),
                (&LENGTH, "7"),
                (&MESSAGE, "1100"),
                (&RECEIVED, "1000010"),
                (&BURST, "4"),
            ],
        ),
        Example::new(
            "bch",
            &[
                (&GENERATOR, "p^10+p^9+p^8+p^6+p^5+p^3+1"),
                (&LENGTH, "31"),
                (&MESSAGE, "p^2+p"),
                (&RECEIVED, "p^11+p^10+p^7+p^6+p^4+p"),
                (&BURST, "12"),
            ],
        ),
        Example::new(
            "golay",
            &[
                (&GENERATOR, "x^11+x^9+x^7+x^6+x^5+x+1"),
                (&LENGTH, "23"),
                (&RECEIVED, "00100000000100000000010"),
            ],
        ),
        Example::new(
            "crc-8",
            &[(&GENERATOR, "x^8+x^2+x+1"), (&MESSAGE, "11000010"), (&BURST, "9")],
        ),
        Example::new(
            "crc-16",
            &[(&GENERATOR, "x^16+x^12+x^5+1"), (&MESSAGE, CHECK_TEXT), (&BURST, "20")],
        ),
        Example::new(
            "crc-32",
            &[
                (&GENERATOR, "x^32+x^26+x^23+x^22+x^16+x^12+x^11+x^10+x^8+x^7+x^5+x^4+x^2+x+1"),
                (&MESSAGE, CHECK_TEXT),
                (&BURST, "40"),
            ],
        ),
        Example::new("ethernet", &[(&PRESET, "CRC-32/ISO-HDLC"), (&TEXT, "123456789")]),
        Example::new(
            "modbus",
            &[
                (&PRESET, "CRC-16/MODBUS"),
                (&MESSAGE, "01 03 00 00 00 0A"),
                (&RECEIVED, "01 03 00 00 00 0A C5 CD"),
            ],
        ),
        Example::new(
            "undetected",
            &[(&GENERATOR, "x^4+x+1"), (&LENGTH, "10"), (&CROSSOVER, "0.02")],
        ),
        Example::new("holders", &[(&LENGTH, "15"), (&RECEIVED, "000010011100110")]),
    ],
    limits: &[
        WorkLimit::new(
            "Sums stored in a search for d_min or an error pattern, where k > 20",
            CyclicCode::MAX_SUMS,
            "A lower bound",
        ),
        WorkLimit::new("Sums tried in that search", 2 * CyclicCode::MAX_SUMS, "A lower bound"),
        WorkLimit::new(
            "n for the factors, and the generators that hold a word",
            structure::MAX_FACTORED,
            "Left out",
        ),
        WorkLimit::new("Generators that hold a word", holding::MAX_LISTED, "Counted only"),
        WorkLimit::new(
            "The smaller of k and n − k",
            Spectrum::MAX_DIMENSION,
            "No weights or undetected error",
        ),
        WorkLimit::new("n for the weights", Spectrum::MAX_LENGTH, "The undetected error only"),
        WorkLimit::new("n for G and H", MAX_MATRIX_LENGTH, "Left out"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let mut solution = Solution::new(TOPIC.questions);
    if let Some(search) = holding::Search::read(form)? {
        search.solve(&mut solution);
        return Ok(solution);
    }
    let burst_hint = (!form.has(BURST)).then(|| t!("cyclic.hint.burst"));
    let problem = match Problem::read(form)? {
        Ok(problem) => Rc::new(problem),
        Err(UnknownLength { redundancy, burst }) => {
            decoding::bursts(solution.question(BURSTS), redundancy, burst);
            solution.hints.push(t!("cyclic.hint.length"));
            solution.hints.extend(burst_hint);
            return Ok(solution);
        }
    };
    let Problem { code, powers, rules, .. } = &*problem;
    let division = Rc::new(Division::shown(&problem, form.get(DIVIDE_RECEIVED)? == Some(true)));
    solution.main = Some(divider::figure(&division));
    solution.stepper = Some(division.stepper());
    solution.caption = Some(division.caption());
    if let Err(AtLeast(least)) = problem.distance {
        let most = code.generator().powers().count();
        solution.notices.push(t!("cyclic.no-distance", least = least, most = most));
    }
    structure::factors(solution.question(FACTORS), &problem);
    for (name, matrix) in structure::matrices(solution.question(MATRICES), &problem) {
        solution.offer_matrix(name, matrix.rows());
    }
    structure::distance(solution.question(MATRICES), &problem);
    let group = if code.n() > 16 { 8 } else { 16 };
    if let Some(message) = &problem.message {
        crc::value(solution.question(CRC), &problem, message);
        let codeword = if problem.is_crc {
            crc::frame(solution.question(ENCODE), &problem, message)
        } else {
            structure::encoding(solution.question(ENCODE), &problem, message)
        };
        solution.give_word("codeword", powers.word(&codeword, code.n()), group, Tone::Sent);
    } else {
        solution.hints.push(t!("cyclic.hint.message"));
    }
    if let Some(received) = &problem.received {
        let work = solution.question(SYNDROME);
        let word = rules.word_of(code, received);
        crc::unframing(work, &problem, received);
        let syndrome = decoding::syndrome(work, &problem, &word);
        let corrected = decoding::correction(work, &problem, &word, &syndrome);
        solution.give_word("syndrome", powers.word(&syndrome, code.redundancy()), 16, Tone::Ink);
        if let Some(codeword) = corrected {
            solution.give_word("corrected", powers.word(&codeword, code.n()), group, Tone::Decided);
        }
        holding::beside_code(solution.question(HOLDERS), &problem, received);
    } else {
        solution.hints.push(t!("cyclic.hint.received"));
    }
    decoding::single_errors(solution.question(SINGLE_ERRORS), &problem);
    decoding::bursts(solution.question(BURSTS), code.redundancy(), problem.burst);
    solution.hints.extend(burst_hint);
    spectrum::work(&mut solution, &problem);
    if problem.is_crc {
        solution.shortcuts.extend(problem.preset.map(parameters::shortcut));
    } else {
        solution.questions.rotate_left(1);
    }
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
