//! The working: the parts of the interval, its narrowing, the bits, their decoding, and what they cost.

use std::rc::Rc;

use super::{
    super::exact,
    SOURCE, figures,
    problem::{Problem, spelling},
};
use crate::{
    info::{HuffmanCode, Placement, binary_fraction},
    link::Named,
    math::Ratio,
    notation::{Unit, abridged, show, tex},
    page::link_to,
    solution::{Answer, Formula, HEADLINE_BITS, Relation, Row, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// The letters whose formulas are written out with their numbers.
const SHOWN_LETTERS: usize = 2;
const SHOWN_TERMS: usize = 6;
/// Of a probability.
const PLACES: usize = 8;

pub fn shares(work: &mut Worked, problem: &Rc<Problem>) {
    let headers = vec![
        t!("arithmetic.column.letter"),
        math("p(x)"),
        math("F(x)"),
        t!("arithmetic.column.part"),
    ];
    let listed = problem.clone();
    work.say(t!("arithmetic.shares.method")).table(Table::new(
        headers,
        problem.weights.symbols(),
        move |symbol| {
            vec![
                listed.name(symbol),
                exact::text(&listed.weights.probability(symbol), PLACES),
                exact::text(&listed.weights.share(0..symbol), PLACES),
                listed.part(symbol),
            ]
        },
    ));
}

/// An end of the last interval. A fraction has its decimals beside it.
fn end(key: &'static str, end: &Ratio, places: usize) -> Answer {
    let decimals =
        exact::fraction(end).map(|_| show::with_mark(&exact::decimals(end, places), ",").into());
    Answer::new(key, end.value(), |_| {
        Text::join([exact::text(end, places)].into_iter().chain(decimals), " = ")
    })
}

pub fn interval(work: &mut Worked, problem: &Rc<Problem>) {
    let (count, weights) = (problem.message().len(), &problem.weights);
    work.say(t!("arithmetic.interval.method")).formulas([
        Formula::of("L_k").is(r"L_{k-1} + w_{k-1}\,F(x_k)"),
        Formula::of("w_k").is(r"w_{k-1}\,p(x_k)"),
        Formula::of("U_k").is("L_k + w_k"),
    ]);
    let low =
        |letters: usize| exact::latex(&problem.intervals[letters].low(), problem.places(letters));
    let width = |letters: usize| exact::size(&problem.intervals[letters].width());
    let lines = |k: usize| {
        let symbol = problem.message()[k - 1];
        let [before, p] = [weights.share(0..symbol), weights.probability(symbol)]
            .map(|share| exact::latex(&share, PLACES));
        (
            Formula::of(format!("L_{{{k}}}")).is(format!(
                r"{} + {}\cdot {before}",
                low(k - 1),
                width(k - 1)
            )),
            Formula::of(format!("w_{{{k}}}"))
                .is(format!(r"{}\cdot {p}", width(k - 1)))
                .comes_to(width(k)),
        )
    };
    for k in 1..count.min(SHOWN_LETTERS + 1) {
        let (start, size) = lines(k);
        work.formulas([start.comes_to(low(k)), size]);
    }
    let headers = vec![
        math("k"),
        t!("arithmetic.column.letter"),
        t!("arithmetic.column.low"),
        t!("arithmetic.column.high"),
        t!("arithmetic.column.width"),
    ];
    let listed = problem.clone();
    let table = Table::new(headers, count + 1, move |k| {
        let letter = k.checked_sub(1).map_or("–".into(), |at| listed.name(listed.message()[at]));
        let ([low, high], width) = (listed.ends(k), exact::size_text(&listed.intervals[k].width()));
        Row { cells: vec![k.into(), letter, low, high, width], key: Some(k as u64) }
    });
    let ((start, size), last, places) = (lines(count), problem.last(), problem.places(count));
    work.table(table.with_focus(move |step| (step <= count).then_some(step)))
        .formulas([start.gives(low(count)), size])
        .formula(
            Formula::of(format!("U_{{{count}}}"))
                .is(format!("{} + {}", low(count), width(count)))
                .gives(exact::latex(&last.high(), places)),
        )
        .give(end("low", &last.low(), places))
        .give(end("high", &last.high(), places));
}

/// Bits after the point, as LaTeX.
fn after_point(bits: &[u8]) -> String {
    show::with_mark("0.", "{,}")
        + &abridged(&spelling(bits), HEADLINE_BITS).replace('…', r"{\ldots}")
}

pub fn word(work: &mut Worked, problem: &Problem) {
    let (last, sent, places) =
        (problem.last(), &problem.sent, problem.places(problem.message().len()));
    let decimals = |x: &Ratio| exact::latex(x, places);
    let (width, value) = (last.width(), binary_fraction(sent));
    work.say(t!("arithmetic.word.count")).formula(
        Formula::of(r"\ell")
            .is(r"\lceil -{\log_2 w} \rceil + 1")
            .is(format!(r"\lceil -{{\log_2({})}} \rceil + 1", exact::size(&width)))
            .is(format!(r"\lceil {} \rceil + 1", tex::decimals(width.information(), 3)))
            .gives((sent.len() as f64, Unit::Bit)),
    );
    let expansion = after_point(&last.middle().expansion(2, sent.len() + 3));
    let more = if expansion.ends_with('}') { "" } else { r"{\ldots}" };
    work.say(t!("arithmetic.word.middle")).formula(
        Formula::of("m")
            .is(tex::ratio("L + U", 2))
            .is(decimals(&last.middle()))
            .comes_to(format!("({expansion}{more})_2")),
    );
    let next = Ratio::new(&value.above + 1u8, value.below.clone());
    work.say(t!("arithmetic.word.inside")).formulas([
        Formula::of("v")
            .is(format!("({})_2", after_point(sent)))
            .is(decimals(&value))
            .then(Relation::AtLeast, "L"),
        Formula::of(r"v + 2^{-\ell}").is(decimals(&next)).then(Relation::AtMost, "U"),
    ]);
    if problem.received.as_ref().is_some_and(|received| received != sent) {
        work.say(t!("arithmetic.word.other"));
    }
    let answer =
        Answer::new("bits", spelling(sent), |bits| Answer::grouped(bits, 4)).toned(Tone::Sent);
    work.give(Answer::count("bit_count", sent.len()));
    if sent.len() > HEADLINE_BITS {
        work.answer(answer)
    } else {
        work.give(answer)
    };
}

pub fn decode(work: &mut Worked, problem: &Rc<Problem>) {
    let (count, value) = (problem.message().len(), binary_fraction(problem.bits()));
    work.say(t!("arithmetic.decode.method")).formulas([
        Formula::of("v_1")
            .is(format!("({})_2", after_point(problem.bits())))
            .comes_to(exact::latex(&value, problem.places(count))),
        Formula::of("v_{k+1}").is(tex::ratio("v_k - F(x_k)", "p(x_k)")),
    ]);
    let headers =
        vec![math("k"), math("v_k"), t!("arithmetic.column.lies"), t!("arithmetic.column.letter")];
    let listed = problem.clone();
    let table = Table::new(headers, count, move |at| {
        let (symbol, position) =
            (listed.message()[at], show::precise(listed.decoding.positions[at]));
        let letter = listed.name(symbol).toned(Tone::Decided);
        Row {
            cells: vec![(at + 1).into(), position.into(), listed.part(symbol), letter],
            key: Some(at as u64),
        }
    });
    let is_stepped = problem.received.is_some();
    work.table(
        table.with_focus(move |step| step.checked_sub(1).filter(|&at| is_stepped && at < count)),
    );
    if !problem.last().holds(problem.bits()) {
        work.say(t!("arithmetic.decode.padded"));
    }
    let shown = |text: &String| digits(abridged(text, 240));
    let answer =
        Answer::new("message", problem.spelt(problem.message()), shown).toned(Tone::Decided);
    if count > HEADLINE_BITS {
        work.answer(answer)
    } else {
        work.give(answer)
    };
}

pub fn cost(work: &mut Worked, problem: &Rc<Problem>) {
    let (probabilities, message) = (&problem.source.probabilities, problem.message());
    let (information, sent) = (problem.last().width().information().max(0.0), problem.sent.len());
    let mut counts = vec![0; probabilities.len()];
    message.iter().for_each(|&symbol| counts[symbol] += 1);
    let used = || (0..counts.len()).filter(|&symbol| counts[symbol] > 0);
    let surprise = |symbol: usize| {
        format!(r"-{}\,{{\log_2({})}}", counts[symbol], tex::number(probabilities[symbol]))
    };
    work.say(t!("arithmetic.cost.information")).formula(
        Formula::of("I")
            .is(r"-\sum_k {\log_2 p(x_k)}")
            .is(tex::sum(used().map(surprise), SHOWN_TERMS))
            .gives((information, Unit::Bit)),
    );
    work.say(t!("arithmetic.cost.excess")).formulas([
        Formula::of(r"\ell - I")
            .is(format!("{sent} - {}", tex::number(information)))
            .comes_to((sent as f64 - information, Unit::Bit)),
        Formula::of(r"\frac{\ell}{n}")
            .is(tex::ratio(sent, message.len()))
            .comes_to((sent as f64 / message.len() as f64, Unit::Bit)),
    ]);
    work.give(Answer::quantity("information", information, Unit::Bit));
    let Some(huffman) = HuffmanCode::new(probabilities, 2, Placement::High) else { return };
    let lengths: Vec<usize> = message.iter().map(|&symbol| huffman.word(symbol).len()).collect();
    let total: usize = lengths.iter().sum();
    let term = |symbol: usize| format!(r"{}\cdot {}", counts[symbol], huffman.word(symbol).len());
    let link = link_to(
        "huffman",
        &[(SOURCE.name(), &problem.source.plain()), ("message", &problem.spelt(message))],
    );
    work.say(t!("arithmetic.cost.huffman", link = link))
        .formula(
            Formula::of(r"\ell_H")
                .is(r"\sum_x n_x\,\ell_x")
                .is(tex::sum(used().map(term), SHOWN_TERMS))
                .gives((total as f64, Unit::Bit)),
        )
        .say(if sent < total { t!("arithmetic.cost.wins") } else { t!("arithmetic.cost.loses") })
        .figures([figures::growth(problem, lengths)])
        .give(Answer::count("huffman_bits", total));
}
