//! Huffman codes.

mod lesson;
mod drill;
mod message;
mod practice;
mod problem;
mod tree;
mod working;

use std::rc::Rc;

use self::{
    message::read_encoded,
    problem::{Codebook, DigitOrder, Problem},
};
use super::{
    source::{MAX_SYMBOLS, MAX_TEXT, MAX_WORDS, MemorylessSource, SOURCE, TEXT},
    spelling::read_message,
};
use crate::{
    info::Placement,
    link::Named,
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit, link_to},
    solution::{Question, Solution},
    text::t,
};

/// The digits are 0 to 9 and then letters.
const RADIX: Field<usize> = Field::count("radix", 2, 36).or("2");
const EXTENSION: Field<usize> = Field::count("extension", 1, 1000).or("1").slider(1.0, 6.0, 1.0);
/// Symbols, by their numbers in the source.
const MESSAGE: Field<Vec<usize>, MemorylessSource> =
    Field::depending("message", read_message).most(MAX_TEXT, "symbols").stated(Style::Verbatim);
/// The blocks that the digits spell.
const ENCODED: Field<Vec<usize>, Codebook> = Field::depending("encoded", read_encoded).folded();
const TIES: Field<Placement> =
    Field::choice("ties", &[("high", Placement::High), ("low", Placement::Low)]).folded();
const DIGITS: Field<DigitOrder> = Field::choice(
    "digits",
    &[("ascending", DigitOrder::Ascending), ("descending", DigitOrder::Descending)],
)
.folded();

const ENTROPY: Question = Question::new("huffman.entropy").asks(&["entropy"]);
const MERGES: Question = Question::new("huffman.merges").stepped();
const CODE: Question = Question::new("huffman.code").asks(&["code"]).after(&[&MERGES]);
const MEASURES: Question = Question::new("huffman.measures")
    .asks(&["mean_length", "efficiency"])
    .shows(&["redundancy", "block_length", "variance", "kraft_sum"])
    .after(&[&ENTROPY, &CODE]);
const BOUNDS: Question = Question::new("huffman.bounds").asks(&["bounds"]).after(&[&ENTROPY]);
const FIXED: Question = Question::new("huffman.fixed").shows(&["fixed_length"]).after(&[&MEASURES]);
const ENCODE: Question =
    Question::new("huffman.encode").shows(&["encoded"]).after(&[&CODE]).needs(&[&MESSAGE]);
const DECODE: Question =
    Question::new("huffman.decode").shows(&["decoded"]).after(&[&CODE]).needs(&[&ENCODED]);

pub static TOPIC: Topic = Topic {
    name: "huffman",
    fields: &[&SOURCE, &TEXT, &RADIX, &EXTENSION, &MESSAGE, &ENCODED, &TIES, &DIGITS],
    questions: &[&ENTROPY, &MERGES, &CODE, &MEASURES, &BOUNDS, &FIXED, &ENCODE, &DECODE],
    examples: &[
        Example::new("ties", &[(&SOURCE, "0.4 0.2 0.2 0.1 0.1"), (&MESSAGE, "ABACEDA")]),
        Example::new("counts", &[(&SOURCE, "A:20 B:32 C:13 D:15"), (&MESSAGE, "BADCAB")]),
        Example::new("dummy", &[(&SOURCE, "0.4 0.3 0.2 0.1"), (&RADIX, "3")]),
        Example::new("extension", &[(&SOURCE, "0.9 0.1"), (&EXTENSION, "3")]),
        Example::new("quaternary", &[(&SOURCE, "0.7 0.2 0.1"), (&RADIX, "4"), (&EXTENSION, "3")]),
        Example::new("text", &[(&TEXT, "abracadabra")]),
    ],
    limits: &[WorkLimit::new(
        "Symbols after extension",
        MAX_SYMBOLS,
        "Only the entropy and the bounds",
    )],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Problem::read(form)?;
    let mut solution = Solution::new(TOPIC.questions);
    working::source_entropy(solution.question(ENTROPY), &problem.source);
    working::bounds(solution.question(BOUNDS), &problem);
    working::fixed_length(solution.question(FIXED), &problem);
    if let Some(book) = Codebook::new(&problem).map(Rc::new) {
        solution.main = Some(tree::figure(&book));
        solution.stepper = Some(tree::stepper(&book));
        solution.caption =
            Some(if book.can_drag() { t!("huffman.caption.drag") } else { t!("huffman.caption") });
        working::merges(solution.question(MERGES), &book);
        working::code(solution.question(CODE), &book);
        working::measures(solution.question(MEASURES), &book);
        working::saving(solution.question(FIXED), &book);
        let sent = message::symbols(form, &problem.source)?
            .map(|symbols| message::encode(solution.question(ENCODE), &book, &symbols));
        match form.get_for(ENCODED, &book)?.or(sent) {
            Some(blocks) => message::decode(solution.question(DECODE), &book, blocks),
            None => solution.hints.push(t!("huffman.hint.message")),
        }
    } else {
        solution.notices.push(t!(
            "huffman.too-many",
            symbols = problem.source.names.len(),
            extension = problem.extension,
            limit = MAX_SYMBOLS
        ));
    }
    if problem.extension == 1 && problem.radix == 2 && problem.source.names.len() <= MAX_WORDS {
        let fields = [(SOURCE.name(), &*problem.source.plain()), ("method", "fano")];
        solution.hints.push(t!("huffman.fano", link = link_to("source-code", &fields)));
    }
    if let Some(text) = &problem.source.text {
        let link = link_to("lz78", &[(TEXT.name(), &String::from_iter(text))]);
        solution.hints.push(t!("huffman.elsewhere", link = link));
    }
    Ok(solution)
}
