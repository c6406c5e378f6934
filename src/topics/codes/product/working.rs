//! The working: both codes, the product's distance, encoding and decoding.

use std::rc::Rc;

use super::{
    problem::{Block, Problem, plain, sum},
    steps,
};
use crate::{
    coding::{Ending, Lines, ProductCode},
    link::Link,
    math::{PrimeField, Symbol, weight},
    notation::{tex, words},
    solution::{Answer, Formula, HEADLINE_BITS, Table, Worked},
    text::{Text, Tone, digits, math, t},
    topics::codes::formulas::corrects_formula,
};

/// The most codewords that head a standard array.
const MAX_COLUMNS: usize = 8;
/// The longest message whose codewords are tabled.
const MAX_TABLED_K: usize = 20;
/// The most entries of a matrix that is written out.
const MAX_ENTRIES: usize = 256;

/// The matrix as LaTeX, unless it is empty or too large.
fn matrix(rows: &[impl AsRef<[Symbol]>]) -> Option<String> {
    let entries = rows.iter().map(|row| row.as_ref().iter().map(Symbol::to_string));
    (1..=MAX_ENTRIES).contains(&entries.clone().flatten().count()).then(|| tex::matrix(entries))
}

fn word(word: &[Symbol]) -> Text {
    digits(plain(word))
}

pub fn component(work: &mut Worked, problem: &Rc<Problem>, lines: Lines) {
    let index = if lines == Lines::Rows { 1 } else { 2 };
    let (part, binary) = (problem.code.component(lines), PrimeField::BINARY);
    let (code, k) = (&part.code, part.code.k());
    let link = Link::new("block", &[("G", &words::plain_rows(binary, code.generator().rows()))]);
    work.say(t!(
        "product.component",
        n = code.n(),
        k = k,
        d = part.distance,
        detects = part.distance - 1,
        corrects = (part.distance - 1) / 2,
        link = t!("product.study").anchor(link)
    ));
    let generator =
        matrix(code.generator().rows()).map(|rows| Formula::of(format!("G_{index}")).is(rows));
    let check = matrix(code.parity_check().rows())
        .map(|rows| Formula::of(format!("H_{index}")).comes_to(rows));
    work.formulas(generator.into_iter().chain(check));
    if k > MAX_TABLED_K {
        return;
    }
    let listed = problem.clone();
    let headers =
        vec![t!("block.column.message"), t!("block.column.codeword"), t!("block.column.weight")];
    work.table(Table::new(headers, 1 << k, move |index| {
        let message = binary.word_at(index, k);
        let codeword = listed.code.component(lines).code.encode(&message);
        vec![word(&message), word(&codeword), weight(&codeword).into()]
    }));
    let messages: Vec<_> =
        (0..MAX_COLUMNS.min(1 << k)).map(|index| binary.word_at(index, k)).collect();
    let codewords: Vec<_> = messages.iter().map(|message| code.encode(message)).collect();
    let headers = [t!("block.column.syndrome"), t!("block.column.leader")]
        .into_iter()
        .chain(messages[1..].iter().map(|message| word(message)));
    let listed = problem.clone();
    work.say(if messages.len() == 1 << k {
        t!("product.array")
    } else {
        t!("product.array-cut", count = MAX_COLUMNS)
    });
    work.table(Table::new(headers.collect(), part.table.len(), move |row| {
        let table = &listed.code.component(lines).table;
        let coset = codewords.iter().map(|codeword| word(&sum(codeword, &table.leader(row))));
        [word(&table.syndrome(row)).toned(Tone::Quiet)].into_iter().chain(coset).collect::<Vec<_>>()
    }));
}

pub fn distance(work: &mut Worked, code: &ProductCode) {
    let (rows, columns, d) = (&code.rows, &code.columns, code.distance());
    let times = |first: usize, second: usize| format!(r"{first}\cdot {second}");
    work.say(t!("product.distance.method"))
        .formulas([
            Formula::of("n")
                .is("n_1n_2")
                .is(times(rows.code.n(), columns.code.n()))
                .comes_to(code.n()),
            Formula::of("k")
                .is("k_1k_2")
                .is(times(rows.code.k(), columns.code.k()))
                .comes_to(code.k()),
            Formula::of(r"d_{\min}")
                .is("d_1d_2")
                .is(times(rows.distance, columns.distance))
                .gives(d),
        ])
        .formulas([Formula::of(r"\ell").is(r"d_{\min} - 1").gives(d - 1), corrects_formula(d)])
        .say(t!("product.distance.caveat"));
    work.answers.extend([
        Answer::count("n", code.n()),
        Answer::count("k", code.k()),
        Answer::count("d_min", d),
        Answer::count("detects", d - 1),
        Answer::count("corrects", (d - 1) / 2),
    ]);
}

pub fn encoding(work: &mut Worked, problem: &Problem) {
    let code = &problem.code;
    work.say(t!(
        "product.encode.method",
        rows = code.columns.code.k(),
        columns = code.rows.code.k()
    ));
    let first = problem.shown.saturating_sub(3);
    for (index, sent) in problem.sent().enumerate().skip(first).take(4) {
        let message = code.message_of(sent);
        let message: Vec<_> = message.chunks(code.rows.code.k()).collect();
        let rows: Vec<_> = message.iter().map(|row| code.rows.code.encode(row)).collect();
        let sent: Vec<_> = sent.chunks(code.width()).collect();
        let name = format!("M_{{{}}}", index + 1);
        let lines = [
            matrix(&message).map(|message| Formula::of(&name).is(message)),
            matrix(&rows).map(|rows| Formula::of(format!("{name}G_1")).comes_to(rows)),
            matrix(&sent)
                .map(|sent| Formula::of(format!(r"G_2^{{\mathsf{{T}}}}{name}G_1")).comes_to(sent)),
        ];
        work.formulas(lines.into_iter().flatten());
    }
    let answer =
        |key, words| Answer::list(key, words, |word: &String| Answer::grouped(word, code.width()));
    work.answer(answer("sent", problem.sent().map(|sent| plain(sent)).collect()).toned(Tone::Sent));
    work.say(t!("product.encode.channel")).answer(answer(
        "received",
        problem.blocks.iter().map(|block| plain(&block.received)).collect(),
    ));
}

pub fn decoding(work: &mut Worked, problem: &Rc<Problem>) {
    work.say(if problem.code.only_detects() {
        t!("product.decode.crossing")
    } else {
        t!("product.decode.method")
    });
    let of_block = |(index, block): (usize, &Block)| {
        let passes = block.decoding.passes.iter().enumerate();
        passes
            .flat_map(|(pass, trace)| {
                trace.failing().into_iter().map(move |line| (index, pass, line))
            })
            .collect::<Vec<_>>()
    };
    let (failures, listed): (Vec<_>, _) =
        (problem.blocks.iter().enumerate().flat_map(of_block).collect(), problem.clone());
    if !failures.is_empty() {
        let headers = vec![
            t!("product.column.block"),
            t!("product.column.pass"),
            t!("product.column.line"),
            math("r"),
            math(r"s=rH^{\mathsf{T}}"),
            math("e"),
            t!("product.column.effect"),
        ];
        work.table(Table::new(headers, failures.len(), move |row| {
            let (index, number, line) = failures[row];
            let (block, code) = (&listed.blocks[index], &listed.code);
            let pass = &block.decoding.passes[number];
            let (syndrome, cells) = &pass.checks[line];
            let error: Vec<Symbol> =
                code.cells(pass.lines, line).map(|cell| cells.contains(&cell).into()).collect();
            vec![
                (index + 1).into(),
                (number + 1).into(),
                steps::line_name(pass.lines, line),
                word(&code.line(&pass.before, pass.lines, line)),
                word(syndrome),
                word(&error),
                steps::effect(block, pass, cells),
            ]
        }));
    }
    for (index, block) in
        problem.blocks.iter().enumerate().skip(problem.shown.saturating_sub(3)).take(4)
    {
        work.say(t!("product.decode.block", number = index + 1, ending = steps::ending(block)));
    }
}

/// The blocks that were given as received, as the decoder leaves them, and their messages.
pub fn corrected(work: &mut Worked, problem: &Problem) {
    let (code, blocks) = (&problem.code, &problem.blocks);
    let grid = |cells: &[Symbol], width: usize| matrix(&cells.chunks(width).collect::<Vec<_>>());
    work.say(t!("product.correct.message"));
    for (index, block) in blocks.iter().enumerate().skip(problem.shown.saturating_sub(3)).take(4) {
        let (number, result) = (index + 1, &block.decoding.block);
        let lines = [
            grid(&block.received, code.width())
                .map(|rows| Formula::of(format!("R_{{{number}}}")).is(rows)),
            grid(result, code.width())
                .map(|rows| Formula::of(format!(r"\hat{{C}}_{{{number}}}")).comes_to(rows)),
            grid(&code.message_of(result), code.rows.code.k())
                .map(|rows| Formula::of(format!(r"\hat{{M}}_{{{number}}}")).comes_to(rows)),
        ];
        if lines.iter().any(Option::is_some) {
            work.formulas(lines.into_iter().flatten());
        }
    }
    let words = blocks.iter().map(|block| plain(&block.decoding.block)).collect();
    let shown = |word: &String| Answer::grouped(word, code.width());
    work.answer(Answer::list("corrected", words, shown).toned(Tone::Decided));
    let message = plain(&problem.decoded());
    let is_short = message.len() <= HEADLINE_BITS;
    let decoded = Answer::new("decoded", message, |word| Answer::grouped(word, code.k()))
        .toned(Tone::Decided);
    work.place(decoded, is_short);
    let hold = blocks.iter().all(|block| block.decoding.ending == Ending::Codeword);
    work.give(Answer::flag("checks_hold", hold));
}
