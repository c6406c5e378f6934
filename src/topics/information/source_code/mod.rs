//! Any code of symbols: judged by Kraft's sum and its class, or built by Shannon's, Fano's or Elias's method.

mod class;
mod construction;
mod lesson;
mod measures;
mod practice;
mod problem;
mod reading;
#[cfg(test)]
mod tests;
mod tree;

use self::{
    problem::{Alphabet, Method, Origin, Problem},
    reading::{read_code, read_encoded, read_lengths, read_method},
};
use super::{
    exact,
    source::{self, MAX_WORDS},
};
use crate::{
    info::Word,
    link::Edit,
    notation::distribution::Source,
    page::{Example, Field, Form, Refusal, Topic, WorkLimit},
    solution::{Question, Solution},
    text::t,
};

/// The digits of a word that is typed, or whose length is.
const MAX_LENGTH: usize = 64;
const MAX_RADIX: usize = 36;
/// In the sets of the Sardinas–Patterson test.
const MAX_SUFFIXES: usize = 2000;

const CODE: Field<Vec<String>> =
    Field::new("code", read_code).most(MAX_WORDS, "words, each of at most 64 digits").lines();
const LENGTHS: Field<Vec<usize>> =
    Field::new("lengths", read_lengths).most(MAX_WORDS, "lengths, each from 1 to 64");
const METHOD: Field<Option<Method>> =
    Field::new("method", read_method).among(&["", "shannon", "fano", "elias"]);
const SOURCE: Field<Source> =
    source::SOURCE.most(MAX_WORDS, "probabilities or counts, each 0 or 10⁻¹⁰⁰ to 10¹⁵");
const RADIX: Field<usize> = Field::count("radix", 2, MAX_RADIX);
const ENCODED: Field<Word, Alphabet> =
    Field::depending("encoded", read_encoded).most(10_000, "digits");

const WORDS: Question = Question::new("source-code.words").asks(&["words"]).stepped();
const KRAFT: Question =
    Question::new("source-code.kraft").asks(&["kraft_sum"]).shows(&["exists"]).after(&[&WORDS]);
const CLASS: Question = Question::new("source-code.class").asks(&["class"]).after(&[&WORDS]);
const AMBIGUITY: Question =
    Question::new("source-code.ambiguity").shows(&["ambiguous_string"]).after(&[&CLASS]);
const MEAN: Question = Question::new("source-code.mean")
    .asks(&["mean_length", "efficiency"])
    .after(&[&WORDS])
    .needs(&[&SOURCE]);
const OPTIMAL: Question = Question::new("source-code.optimal")
    .asks(&["optimal"])
    .shows(&["huffman_length"])
    .after(&[&MEAN])
    .needs(&[&SOURCE]);
const DECODE: Question =
    Question::new("source-code.decode").shows(&["decoded"]).after(&[&WORDS]).needs(&[&ENCODED]);

pub static TOPIC: Topic = Topic {
    name: "source-code",
    fields: &[&CODE, &LENGTHS, &METHOD, &SOURCE, &RADIX, &ENCODED],
    questions: &[&WORDS, &KRAFT, &CLASS, &AMBIGUITY, &MEAN, &OPTIMAL, &DECODE],
    examples: &[
        Example::new("ambiguous", &[(&CODE, "10 101 01 00")]),
        Example::new(
            "decodable",
            &[(&CODE, "10 00 11 110"), (&SOURCE, "0.4 0.3 0.2 0.1"), (&ENCODED, "1100001011")],
        ),
        Example::new("lengths", &[(&LENGTHS, "2 1 3 2 2 3"), (&RADIX, "3")]),
        Example::new("shannon", &[(&METHOD, "shannon"), (&SOURCE, "0.25 0.4 0.15 0.2")]),
        Example::new("fano", &[(&METHOD, "fano"), (&SOURCE, "0.35 0.17 0.17 0.16 0.15")]),
        Example::new("elias", &[(&METHOD, "elias"), (&SOURCE, "0.25 0.5 0.125 0.125")]),
    ],
    limits: &[
        exact::DENOMINATOR,
        WorkLimit::new(
            "Suffixes in the Sardinas–Patterson sets",
            MAX_SUFFIXES,
            "No further set is listed, but the class is found",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Problem::read(form)?;
    let encoded = form.get_for(ENCODED, &problem.alphabet)?;
    let mut solution = Solution {
        main: Some(tree::figure(&problem)),
        caption: tree::caption(&problem),
        stepper: construction::stepper(&problem),
        ..Solution::new(TOPIC.questions)
    };
    if matches!(problem.origin, Origin::Nothing) {
        let fano = t!("source-code.build").button(Edit::set(METHOD, "fano"));
        solution.hints.push(match problem.source {
            Some(_) => t!("source-code.hint.method", button = fano),
            None => t!("source-code.hint.code"),
        });
        return Ok(solution);
    }
    construction::words(solution.question(WORDS), &problem);
    measures::kraft(solution.question(KRAFT), &problem);
    if problem.has_words() {
        class::class(solution.question(CLASS), &problem);
        class::ambiguity(solution.question(AMBIGUITY), &problem);
        if let Some(encoded) = encoded {
            class::decode(solution.question(DECODE), &problem, &encoded);
        }
    }
    match &problem.source {
        Some(source) => {
            measures::mean_length(solution.question(MEAN), &problem, source);
            measures::optimal(solution.question(OPTIMAL), &problem, source);
        }
        None => solution.hints.push(t!("source-code.hint.source")),
    }
    Ok(solution)
}
