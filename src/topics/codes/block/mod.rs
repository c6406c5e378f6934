//! Linear block codes and syndrome tables.

mod decoder_figure;
mod decoding;
mod distance;
mod erasures;
mod hamming;
mod layout;
mod lesson;
mod matrices;
mod practice;
mod probabilities;
mod problem;
mod shortcuts;
mod steps;
mod analysis;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use super::{
    fields::{MAX_MATRIX_LENGTH, TIES},
    links::Known,
    undetected::CROSSOVER,
};
use crate::{
    coding::{BlockCode, Search, SyndromeTable},
    math::{PrimeField, Side, Symbol},
    notation::Unit,
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    solution::{Question, Solution},
    text::t,
};
use analysis::Analysis;
use problem::{CodeField, Problem, WordsField};

/// The longest list that is given as an answer. Tables page through longer ones.
const MAX_LISTED: usize = 4096;
/// Words of more symbols than this, in all, are too bulky for the headline.
const HEADLINE_SYMBOLS: usize = 24;
/// The most received words that may have erasures, each of which is a system of equations.
const MAX_ERASED_WORDS: usize = 32;

const GENERATOR: CodeField = Field::depending("G", problem::read_generator)
    .most(MAX_MATRIX_LENGTH, "rows or columns")
    .stated(Style::Words)
    .not_named(&["H"])
    .lines();
const MESSAGE: WordsField = Field::depending("message", problem::read_words).most(1, "word");
const RECEIVED: Field<Vec<Vec<Option<Symbol>>>, (PrimeField, usize)> =
    Field::depending("received", problem::read_received).most(256, "words");
const ORDER: Field<PrimeField> = Field::new("q", problem::read_prime)
    .range(Unit::None, 2.0, PrimeField::MAX_ORDER as f64)
    .or("2");
const PARITY_CHECK: CodeField = Field::depending("H", problem::read_parity_check)
    .most(MAX_MATRIX_LENGTH, "rows or columns")
    .stated(Style::Words)
    .not_named(&["G"])
    .lines()
    .folded();
const CODEWORDS: CodeField =
    Field::depending("codewords", problem::read_codewords).most(4096, "words").lines().folded();
const EQUATIONS: CodeField = Field::depending("equations", problem::read_equations)
    .most(MAX_MATRIX_LENGTH, "symbols in a codeword")
    .lines()
    .folded();
/// The length of a Hamming code with its parity at the powers of two.
const HAMMING: CodeField = Field::depending("hamming", problem::read_hamming)
    .range(Unit::None, 3.0, MAX_MATRIX_LENGTH as f64)
    .folded();
/// The side of the identity in the systematic generator.
const FORM: Field<Option<Side>> = Field::choice(
    "form",
    &[("auto", None), ("left", Some(Side::Left)), ("right", Some(Side::Right))],
)
.folded();
/// The coset leaders that were picked by hand.
const LEADERS: WordsField =
    Field::depending("leaders", problem::read_words).most(1024, "words").hidden();
const SHOWN_WORD: Field<usize> = Field::count("word", 1, RECEIVED.declared_most()).hidden();

const UNKNOWNS: Question = Question::new("block.unknowns.title").asks(&["unknowns"]);
const SYSTEMATIC: Question =
    Question::new("block.form.title").asks(&["n", "k", "rate", "G_systematic"]).after(&[&UNKNOWNS]);
const CHECKS: Question = Question::new("block.checks.title").asks(&["H"]).after(&[&SYSTEMATIC]);
const ENCODE: Question = Question::new("block.encode.title")
    .asks(&["codeword"])
    .after(&[&SYSTEMATIC])
    .needs(&[&MESSAGE]);
const LIST: Question =
    Question::new("block.codewords.title").shows(&["codewords"]).after(&[&SYSTEMATIC]);
const DISTANCE: Question = Question::new("block.distance.title")
    .asks(&["weights", "d_min", "detects", "corrects"])
    .after(&[&LIST]);
const SYNDROME_TABLE: Question =
    Question::new("block.table.title").asks(&["leaders"]).after(&[&CHECKS]);
const STANDARD_ARRAY: Question =
    Question::new("block.array.title").after(&[&LIST, &SYNDROME_TABLE]);
const DECODE: Question = Question::new("block.decode.title")
    .asks(&["syndromes", "corrected", "decoded"])
    .after(&[&CHECKS, &SYNDROME_TABLE])
    .needs(&[&RECEIVED])
    .stepped();
const FILL: Question = Question::new("block.erasures.title")
    .shows(&["recoverable", "corrected", "decoded"])
    .after(&[&CHECKS])
    .needs(&[&RECEIVED])
    .stepped();
const NEAREST: Question = Question::new("block.nearest.title").after(&[&LIST]).needs(&[&RECEIVED]);
const UNDETECTED: Question = Question::new("block.undetected.title")
    .asks(&["undetected_error"])
    .after(&[&DISTANCE])
    .needs(&[&CROSSOVER]);
const WORD_ERROR: Question = Question::new("block.word-error.title")
    .asks(&["word_error"])
    .after(&[&SYNDROME_TABLE])
    .needs(&[&CROSSOVER]);

pub static TOPIC: Topic = Topic {
    name: "block",
    fields: &[
        &GENERATOR,
        &MESSAGE,
        &RECEIVED,
        &ORDER,
        &CROSSOVER,
        &PARITY_CHECK,
        &CODEWORDS,
        &EQUATIONS,
        &HAMMING,
        &FORM,
        &TIES,
        &LEADERS,
        &SHOWN_WORD,
    ],
    questions: &[
        &UNKNOWNS,
        &SYSTEMATIC,
        &CHECKS,
        &ENCODE,
        &LIST,
        &DISTANCE,
        &SYNDROME_TABLE,
        &STANDARD_ARRAY,
        &DECODE,
        &FILL,
        &NEAREST,
        &UNDETECTED,
        &WORD_ERROR,
    ],
    examples: &[
        Example::new(
            "one-error",
            &[
                (&GENERATOR, "000111; 110011; 101010"),
                (&FORM, "right"),
                (&MESSAGE, "001"),
                (&RECEIVED, "101110"),
            ],
        ),
        Example::new(
            "two-errors",
            &[
                (&GENERATOR, "1000011; 0100101; 0010110; 0001111"),
                (&MESSAGE, "1011"),
                (&RECEIVED, "1111000"),
            ],
        ),
        Example::new(
            "tied-leaders",
            &[
                (&GENERATOR, "11111111; 01110010; 00111001; 00010111"),
                (&TIES, "right"),
                (&RECEIVED, "00010011"),
            ],
        ),
        Example::new(
            "unknowns",
            &[(&GENERATOR, "01a0b; cd111"), (&TIES, "right"), (&RECEIVED, "10001;10011;11001")],
        ),
        Example::new(
            "standard-array",
            &[(&GENERATOR, "10001; 01001; 00110"), (&MESSAGE, "100"), (&RECEIVED, "10011")],
        ),
        Example::new(
            "from-codewords",
            &[
                (&CODEWORDS, "000000; 011100; 101010; 110110; 110001; 101101; 011011; 000111"),
                (&FORM, "right"),
                (&RECEIVED, "101011"),
            ],
        ),
        Example::new(
            "from-equations",
            &[
                (&EQUATIONS, "c0=m0; c1=m0; c2=m1; c3=m1; c4=m0+m1; c5=m0+m1"),
                (&FORM, "right"),
                (&MESSAGE, "10"),
                (&RECEIVED, "10001010"),
            ],
        ),
        Example::new(
            "from-checks",
            &[
                (
                    &PARITY_CHECK,
                    "100000101101111; 010001010111101; 001010011011011; 000111100010111",
                ),
                (&RECEIVED, "011111001011011"),
            ],
        ),
        Example::new(
            "ternary",
            &[(&ORDER, "3"), (&GENERATOR, "1012; 0122"), (&MESSAGE, "21"), (&RECEIVED, "2010")],
        ),
        Example::new(
            "powers-of-two",
            &[(&HAMMING, "11"), (&MESSAGE, "1001001"), (&RECEIVED, "11110111001")],
        ),
        Example::new(
            "erasures",
            &[(&GENERATOR, "1000011; 0100101; 0010110; 0001111"), (&RECEIVED, "?0?1?10")],
        ),
        Example::new(
            "probabilities",
            &[(&GENERATOR, "100110; 010011; 001101"), (&CROSSOVER, "0.01")],
        ),
    ],
    limits: &[
        WorkLimit::new("n, however the code is given", MAX_MATRIX_LENGTH, "Refused"),
        WorkLimit::new(
            "Words in the smaller of the code and its dual",
            BlockCode::MAX_WORDS,
            "No weights or d_min",
        ),
        WorkLimit::new(
            "Additions to count their weights",
            BlockCode::MAX_ADDITIONS,
            "No weights or d_min",
        ),
        WorkLimit::new(
            "Rows of the syndrome table",
            SyndromeTable::MAX_ROWS,
            "Decoding by nearest codeword, and no `word_error`",
        ),
        WorkLimit::new(
            "Codewords searched for the nearest",
            BlockCode::MAX_WORDS,
            "Syndromes only",
        ),
        WorkLimit::new(
            "Additions in that search, over all received words",
            BlockCode::MAX_ADDITIONS,
            "Syndromes only; too many words are refused",
        ),
        WorkLimit::new(
            "Assignments of the unknowns, and fewer in a large code",
            Search::MAX_TRIALS,
            "Refused",
        ),
        WorkLimit::new("`codewords` and `leaders` as answers", MAX_LISTED, "Paged tables only"),
        WorkLimit::new("Received words with erasures", MAX_ERASED_WORDS, "Refused"),
        WorkLimit::new(
            "Syndromes tabled to correct errors beside erasures, over all words",
            BlockCode::MAX_PUNCTURED_ROWS,
            "By nearest codeword, or else not corrected",
        ),
        WorkLimit::new("Tied patterns in a row", decoding::MAX_TIED_PATTERNS, "Cut short"),
        WorkLimit::new("Columns of the standard array", decoding::MAX_ARRAY_COLUMNS, "Cut short"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let analysis = Rc::new(Analysis::new(Problem::read(form)?)?);
    let mut solution = Solution {
        notices: analysis.notices(),
        main: Some(decoder_figure::figure(&analysis)),
        caption: Some(steps::caption(&analysis)),
        stepper: Some(steps::stepper(&analysis)),
        shortcuts: shortcuts::buttons(analysis.code()),
        ..Solution::new(TOPIC.questions)
    };
    distance::unknowns(solution.question(UNKNOWNS), &analysis);
    matrices::systematic_form(solution.question(SYSTEMATIC), &analysis);
    matrices::parity_checks(solution.question(CHECKS), &analysis);
    matrices::encoding(solution.question(ENCODE), &analysis);
    distance::codewords(solution.question(LIST), &analysis);
    distance::minimum_distance(solution.question(DISTANCE), &analysis);
    decoding::syndrome_table(solution.question(SYNDROME_TABLE), &analysis);
    decoding::standard_array(solution.question(STANDARD_ARRAY), &analysis);
    let decode = solution.question(if analysis.shown().erased.is_some() { FILL } else { DECODE });
    match &analysis.shown().erased {
        Some(erased) => erasures::working(decode, &analysis, erased),
        None => decoding::by_syndrome(decode, &analysis),
    }
    decoding::results(decode, &analysis);
    erasures::recoverable(&mut solution, &analysis);
    probabilities::work(&mut solution, &analysis);
    decoding::distances(solution.question(NEAREST), &analysis);
    solution.hints.extend(analysis.sent.is_none().then(|| t!("block.hint.message")));
    solution.hints.extend(analysis.problem.received.is_empty().then(|| t!("block.hint.received")));
    let lacks_p = analysis.q() == 2 && analysis.problem.crossover.is_none();
    solution.hints.extend(lacks_p.then(|| t!("block.hint.p")));
    let code = analysis.code();
    for (name, matrix) in [
        ("G", code.generator()),
        ("G_systematic", code.systematic_generator()),
        ("H", code.parity_check()),
    ] {
        solution.offer_matrix(name, matrix.rows());
    }
    let known = Known {
        q: analysis.q(),
        n: code.n(),
        k: code.k(),
        distance: analysis.distance(),
        generator: Some(code.generator()),
    };
    solution.hints.extend(known.elsewhere("block"));
    Ok(solution)
}
