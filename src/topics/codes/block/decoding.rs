//! The working for the syndrome table, the standard array and the received words.

use std::rc::Rc;

use serde_json::{Map, Value};

use super::{
    HEADLINE_SYMBOLS, LEADERS, MAX_LISTED, analysis::Analysis, distance::count_cell, erasures,
    hamming, matrices::sum_of_rows, steps::word_button,
};
use crate::{
    coding::SyndromeTable,
    link::Edit,
    math::{Side, Symbol, weight},
    notation::{tex, words},
    plot::Swatch,
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, math, t},
    topics::codes::weights::bars,
};

/// The most tied patterns that one row of the table offers.
pub const MAX_TIED_PATTERNS: usize = 64;
/// The most codewords that head the standard array.
pub const MAX_ARRAY_COLUMNS: usize = 16;

/// Makes `pattern` the leader of `row`, and keeps the other choices.
fn choose(analysis: &Analysis, table: &SyndromeTable, row: usize, pattern: &[Symbol]) -> Edit {
    let mut chosen = table.chosen().clone();
    chosen.insert(row, pattern.to_vec());
    let patterns: Vec<_> = chosen.into_values().collect();
    Edit::set(LEADERS, words::plain_rows(analysis.code().field(), &patterns))
}

fn table_row(analysis: &Analysis, table: &SyndromeTable, row: usize) -> Vec<Text> {
    let (leader, (rivals, complete)) = (table.leader(row), table.rivals(row, MAX_TIED_PATTERNS));
    let buttons =
        rivals.iter().map(|rival| analysis.word(rival).button(choose(analysis, table, row, rival)));
    let rivals = Text::join(buttons.chain((!complete).then(|| t!("block.table.more"))), " ");
    let shown = analysis.word(&leader);
    let shown = if table.chosen().contains_key(&row) {
        t!("block.table.chosen", leader = shown)
    } else {
        shown
    };
    vec![analysis.word(&table.syndrome(row)), shown, weight(&leader).into(), rivals]
}

/// A table with a row for each coset, lit at the shown word's.
fn coset_table(
    analysis: &Rc<Analysis>,
    headers: Vec<Text>,
    row: impl Fn(&Analysis, &SyndromeTable, usize) -> Vec<Text> + 'static,
) -> Table {
    let own = analysis.shown_row().filter(|_| !analysis.problem.received.is_empty());
    let (analysis, len) =
        (analysis.clone(), analysis.table.as_deref().map_or(0, SyndromeTable::len));
    let cells = move |index| {
        analysis.table.as_ref().map(|table| row(&analysis, table, index)).unwrap_or_default()
    };
    Table::new(headers, len, cells).with_focus(move |_| own)
}

pub fn syndrome_table(work: &mut Worked, analysis: &Rc<Analysis>) {
    let power = format!("q^{{n-k}} = {}^{{{}}}", analysis.q(), analysis.code().redundancy());
    let Some(table) = &analysis.table else {
        work.say(t!("block.table.declined", count = math(power), limit = SyndromeTable::MAX_ROWS));
        return;
    };
    let by_weight = table.leader_weights();
    let perfect = analysis.corrects() == Some(by_weight.len() - 1);
    let mut rule = vec![match analysis.problem.ties {
        _ if perfect => t!("block.table.perfect", t = by_weight.len() - 1),
        Side::Left => t!("block.table.ties-left"),
        Side::Right => t!("block.table.ties-right"),
    }];
    if !table.chosen().is_empty() {
        rule.push(t!("block.table.forget").button(Edit::set(LEADERS, "")));
    }
    let mut headers = vec![
        t!("block.column.syndrome"),
        t!("block.column.leader"),
        t!("block.column.weight"),
        t!("block.column.rivals"),
    ];
    let columns = headers.len() - usize::from(perfect);
    headers.truncate(columns);
    work.say(t!("block.table.method", count = math(format!("{power} = {}", table.len()))))
        .say(Text::join(rule, " "))
        .table(coset_table(analysis, headers, move |analysis, table, row| {
            table_row(analysis, table, row)[..columns].to_vec()
        }));
    let counts = by_weight
        .iter()
        .enumerate()
        .map(|(weight, &count)| t!("block.table.of-weight", count = count, weight = weight));
    let summary = Text::join(counts, ", ");
    if table.len() <= MAX_LISTED {
        let entry = |row| {
            (analysis.plain(&table.syndrome(row)), Value::from(analysis.plain(&table.leader(row))))
        };
        work.answer(Answer::new(
            "leaders",
            (0..table.len()).map(entry).collect::<Map<_, _>>(),
            |_| summary,
        ));
    } else {
        work.say(t!("block.table.summary", counts = summary));
    }
}

fn is_received(analysis: &Analysis, word: &[Symbol]) -> bool {
    analysis.problem.received.contains(&word.iter().copied().map(Some).collect())
}

pub fn standard_array(work: &mut Worked, analysis: &Rc<Analysis>) {
    if analysis.table.is_none() {
        return;
    }
    work.say(t!("block.array.method"));
    let count = analysis.codeword_count().filter(|&count| count <= MAX_ARRAY_COLUMNS);
    let mut codewords: Vec<_> = (0..count.unwrap_or(MAX_ARRAY_COLUMNS / 4))
        .map(|index| analysis.codeword_at(index))
        .collect();
    if count.is_none() {
        work.say(t!("block.array.cut", count = codewords.len()));
        let own =
            analysis.shown().correction.as_ref().map(|correction| correction.codeword.clone());
        codewords.extend(own.filter(|own| !codewords.contains(own)));
    }
    let messages =
        codewords.iter().map(|codeword| analysis.word(&analysis.code().message_of(codeword)));
    let headers = [t!("block.column.syndrome")].into_iter().chain(messages).collect();
    work.table(coset_table(analysis, headers, move |analysis, table, row| {
        let leader = table.leader(row);
        let cell = |codeword: &Vec<Symbol>| {
            let mut word = codeword.clone();
            analysis.code().field().add_multiple(&mut word, 1, &leader);
            match analysis.word(&word) {
                cell if is_received(analysis, &word) => {
                    Text::Joined(vec!["▸".into(), cell]).toned(Tone::Error)
                }
                cell if row == 0 => cell.toned(Tone::Sent),
                cell => cell,
            }
        };
        [analysis.word(&table.syndrome(row)).toned(Tone::Quiet)]
            .into_iter()
            .chain(codewords.iter().map(cell))
            .collect()
    }));
}

/// The shown word, which has no erasures.
pub fn by_syndrome(work: &mut Worked, analysis: &Analysis) {
    if analysis.problem.received.is_empty() {
        return;
    }
    let (code, word) = (analysis.code(), analysis.shown());
    if code.redundancy() > 0 {
        let line = Formula::of("s").is(r"rH^{\mathsf{T}}");
        let line =
            sum_of_rows(line, analysis, &word.received, &code.parity_check().transpose(), 'h');
        work.say(t!("block.decode.syndrome", word = analysis.word(&word.received)));
        work.formula(line.comes_to(analysis.tex(&word.syndrome)));
    }
    if let Some(correction) = &word.correction {
        let error = tex::toned(Tone::Error, analysis.tex(&correction.error));
        if let Some(reading) = hamming::position(analysis) {
            work.say(reading);
        }
        work.say(if analysis.table.is_some() {
            t!("block.decode.by-table")
        } else {
            t!("block.decode.by-search")
        });
        work.formulas([
            Formula::of(r"\hat{c}")
                .is("r - e")
                .is(format!("{} - {error}", analysis.tex(&word.received)))
                .gives(analysis.tex(&correction.codeword)),
            Formula::of(r"\hat{m}G")
                .is(r"\hat{c}")
                .then(Relation::Implies, r"\hat{m}")
                .gives(analysis.tex(&correction.message)),
        ]);
    }
}

/// What came of all the received words.
pub fn results(work: &mut Worked, analysis: &Rc<Analysis>) {
    if analysis.problem.received.is_empty() {
        return;
    }
    if analysis.decodings.len() > 1 {
        work.say(t!("block.decode.each")).table(each_word(analysis));
    }
    let is_short = analysis.decodings.len() * analysis.code().n() <= HEADLINE_SYMBOLS;
    for answer in analysis.decoding_answers() {
        work.place(answer, is_short);
    }
}

fn each_word(analysis: &Rc<Analysis>) -> Table {
    let (analysis, count, shown) =
        (analysis.clone(), analysis.decodings.len(), analysis.problem.shown);
    let headers = vec![
        t!("block.column.received"),
        t!("block.column.syndrome"),
        t!("block.column.error"),
        t!("block.column.codeword"),
        t!("block.column.message"),
    ];
    let row = move |index: usize| {
        let word = &analysis.decodings[index];
        let found = word
            .correction
            .as_ref()
            .map(|found| [&found.error[..], &found.codeword, &found.message]);
        let mut found = found.unwrap_or_default().map(|part| analysis.word(part));
        if let (Some(erased), None) = (&word.erased, &word.correction) {
            found[1] = erasures::failure(erased).toned(Tone::Error);
        }
        let syndrome = if word.erased.is_some() { &[][..] } else { &word.syndrome };
        [word_button(&analysis, index), analysis.word(syndrome)]
            .into_iter()
            .chain(found)
            .collect::<Vec<_>>()
    };
    Table::new(headers, count, row).with_focus(move |_| Some(shown))
}

/// The distance from the shown word to every codeword.
pub fn distances(work: &mut Worked, analysis: &Rc<Analysis>) {
    let (code, word) = (analysis.code(), analysis.shown());
    let (Some(count), Some(correction)) = (analysis.codeword_count(), &word.correction) else {
        return;
    };
    if analysis.problem.received.is_empty() || word.erased.is_some() {
        return;
    }
    let least = weight(&correction.error);
    work.say(t!("block.nearest.method", word = analysis.word(&word.received)));
    if let Some(counts) = code.distances_from(&word.received) {
        work.say(match counts[least] {
            1 => t!("block.nearest.one", distance = least),
            count => t!("block.nearest.several", count = count, distance = least),
        });
        let counts = counts.into_iter().map(f64::from).collect();
        let chart = bars(
            t!("block.nearest.description", distance = least),
            t!("block.nearest.axis"),
            counts,
            least,
        );
        work.figures([chart.key(Swatch::Area(Tone::Decided.into()), t!("block.nearest.key"))]);
    }
    let (analysis, chosen) = (analysis.clone(), code.field().index_of(&correction.message));
    let headers = vec![
        t!("block.column.message"),
        t!("block.column.codeword"),
        t!("block.column.difference"),
        t!("block.column.distance"),
    ];
    let table = Table::new(headers, count, move |index| {
        let codeword = analysis.codeword_at(index);
        let difference = analysis.code().field().difference(&analysis.shown().received, &codeword);
        let words =
            [&analysis.message_at(index), &codeword, &difference].map(|word| analysis.word(word));
        words.into_iter().chain([count_cell(weight(&difference), Some(least))]).collect::<Vec<_>>()
    });
    work.table(table.with_focus(move |_| Some(chosen)));
}
