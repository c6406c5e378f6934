//! The working for the unknown entries, the codewords, their weights and the minimum distance.

use std::rc::Rc;

use super::{MAX_LISTED, analysis::Analysis, matrices::plain_matrix};
use crate::{
    math::{Symbol, weight},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, math, t},
    topics::codes::{formulas::corrects_formula, weights},
};

/// A number in a table, picked out if it is the one sought.
pub fn count_cell(count: usize, sought: Option<usize>) -> Text {
    if Some(count) == sought { Text::from(count).toned(Tone::Decided) } else { count.into() }
}

pub fn unknowns(work: &mut Worked, analysis: &Rc<Analysis>) {
    let Some(search) = &analysis.problem.given.search else { return };
    let (best, trials) = (search.best(), search.distances.len());
    let greatest = search.distances[best[0]];
    let letters = Text::join(search.letters.iter().map(|letter| math(*letter)), ", ");
    work.say(t!("block.unknowns.method", letters = letters.clone(), trials = trials));
    let tried = analysis.clone();
    let headers = vec![letters, t!("block.column.rows"), math(r"d_{\min}")];
    let table = Table::new(headers, trials, move |trial| {
        let Some(search) = &tried.problem.given.search else { return Vec::new() };
        let generator = search.generator(trial);
        let distance = match search.distances[trial] {
            0 => t!("block.unknowns.dependent").toned(Tone::Quiet),
            distance => count_cell(distance, Some(greatest)),
        };
        let rows = Text::join(generator.rows().iter().map(|row| tried.word(row)), ", ");
        vec![tried.word(&search.assignment(trial)), rows, distance]
    });
    let first = best[0];
    let assignments: Vec<Vec<Symbol>> =
        best.iter().map(|&trial| search.assignment(trial)).collect();
    let values = search
        .letters
        .iter()
        .zip(&assignments[0])
        .map(|(letter, value)| Formula::of(letter).comes_to(*value));
    work.table(table.with_focus(move |_| Some(first)))
        .say(match best.len() {
            1 => t!("block.unknowns.one", distance = greatest),
            count => t!("block.unknowns.several", count = count, distance = greatest),
        })
        .formulas(values.chain([
            Formula::of("G").comes_to(plain_matrix(analysis, &analysis.problem.given.matrix)),
        ]))
        .answer(analysis.words_answer("unknowns", &assignments).toned(Tone::Decided));
}

pub fn codewords(work: &mut Worked, analysis: &Rc<Analysis>) {
    let power = format!("q^k = {}^{{{}}}", analysis.q(), analysis.code().k());
    let Some(count) = analysis.codeword_count() else {
        work.say(t!("block.codewords.too-many", count = math(power)));
        return;
    };
    work.say(t!("block.codewords.count", count = math(format!("{power} = {count}"))));
    let (listed, distance) = (analysis.clone(), analysis.distance());
    let headers =
        vec![t!("block.column.message"), t!("block.column.codeword"), t!("block.column.weight")];
    work.table(Table::new(headers, count, move |index| {
        let codeword = listed.codeword_at(index);
        let weight = count_cell(weight(&codeword), distance);
        vec![listed.word(&listed.message_at(index)), listed.word(&codeword), weight]
    }));
    if count <= MAX_LISTED {
        let all: Vec<_> = (0..count).map(|index| analysis.codeword_at(index)).collect();
        work.answer(analysis.words_answer("codewords", &all));
    }
}

pub fn minimum_distance(work: &mut Worked, analysis: &Analysis) {
    let (Some(counts), Some(distance), Some(corrects)) =
        (&analysis.weights, analysis.distance(), analysis.corrects())
    else {
        return;
    };
    let (code, q) = (analysis.code(), analysis.q());
    let many = analysis.codeword_count().is_none_or(|count| count > Table::PAGE);
    if let Some(Ok(dual)) = (many && code.k() > code.redundancy()).then(|| code.dual_weights()) {
        weights::from_dual(work, &dual, q);
    }
    weights::distribution(work, counts);
    work.say(t!("block.distance.least"))
        .formula(Formula::of(r"d_{\min}").is(r"\min_{c\neq 0} w(c)").gives(distance))
        .say(t!("block.distance.power", detects = distance - 1, corrects = corrects))
        .formulas([
            Formula::of(r"d_{\min} - 1").is(format!("{distance} - 1")).gives(distance - 1),
            corrects_formula(distance),
        ]);
    work.answers.extend([
        Answer::count("d_min", distance),
        Answer::count("detects", distance - 1),
        Answer::count("corrects", corrects),
    ]);
}
