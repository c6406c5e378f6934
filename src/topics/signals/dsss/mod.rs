//! Direct-sequence spread spectrum.

mod figures;
mod lesson;
mod practice;
mod transmission;
mod working;

use std::rc::Rc;

use num_complex::Complex64;

use self::transmission::Transmission;
use super::{
    rates::{self, BIT_RATE, ORDER, ROLLOFF, SymbolRate},
    samples::{MAX_SAMPLES, MAX_SENT},
};
use crate::{
    link::Edit,
    notation::{Read, Unit, show, words},
    page::{Entry, Example, Field, Form, Refusal, Topic, WorkLimit, read_samples},
    signal::{Band, SpreadingCode},
    solution::{Question, Solution},
    text::{Text, t},
};

const CODE: Field<Vec<Complex64>> = Field::new("code", read_code).most(1023, "chips");
const SYMBOLS: Field<Vec<Complex64>> = Field::samples("symbols", MAX_SENT);
const RECEIVED: Field<Vec<Complex64>> = Field::samples("received", MAX_SAMPLES);
const BAND: Field<Band> = rates::BAND.folded();
/// Its frequency, in chip rates.
const INTERFERER: Field<f64> =
    Field::number("interferer", Unit::None, -0.5, 0.5).slider(-0.5, 0.5, 0.01).or("0.2").folded();

const RATES: Question = Question::new("dsss.rates")
    .asks(&["symbol_rate", "bandwidth"])
    .shows(&["processing_gain_db"])
    .needs(&[&BIT_RATE, &ORDER, &ROLLOFF]);
const SPREADING: Question = Question::new("dsss.spread").asks(&["chips"]).needs(&[&SYMBOLS]);
const DESPREADING: Question =
    Question::new("dsss.despread").asks(&["observations"]).needs(&[&SYMBOLS]).stepped();
const AUTOCORRELATION: Question = Question::new("dsss.correlation");
const SPECTRA: Question = Question::new("dsss.spectra");

pub static TOPIC: Topic = Topic {
    name: "dsss",
    fields: &[
        &CODE,
        &SYMBOLS,
        &RECEIVED,
        &BIT_RATE.group("link"),
        &ORDER.group("link"),
        &ROLLOFF.group("link"),
        &BAND,
        &INTERFERER,
    ],
    questions: &[&RATES, &SPREADING, &DESPREADING, &AUTOCORRELATION, &SPECTRA],
    examples: &[
        Example::new(
            "four",
            &[
                (&CODE, "1 -1 -1 1"),
                (&SYMBOLS, "3 1"),
                (&RECEIVED, "1 -1 -1 1 -3 3 3 -3"),
                (&BIT_RATE, "4e6"),
                (&ORDER, "4"),
                (&ROLLOFF, "0.25"),
            ],
        ),
        Example::new(
            "barker",
            &[
                (&CODE, "1 1 1 -1 -1 1 -1"),
                (&SYMBOLS, "1 -1"),
                (&RECEIVED, "1 -1 1 -1 1 1 -1 -1 -1 -1 1 1 -1 1"),
                (&BIT_RATE, "1e6"),
                (&ORDER, "2"),
                (&ROLLOFF, "0.5"),
            ],
        ),
        Example::new(
            "other-user",
            &[(&CODE, "1 -1 1 -1"), (&SYMBOLS, "1 -1"), (&RECEIVED, "3 1 -1 -3 -3 -1 1 3")],
        ),
        Example::new(
            "complex",
            &[
                (&CODE, "1 j -1 -j"),
                (&SYMBOLS, "1+j -1+j"),
                (&BIT_RATE, "1e6"),
                (&ORDER, "4"),
                (&ROLLOFF, "0.22"),
                (&BAND, "passband"),
            ],
        ),
    ],
    limits: &[WorkLimit::new("Chips sent", MAX_SENT, "Refused")],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

/// A code is a list of chips, or a word of bits in which 1 is the chip +1 and 0 is −1.
fn read_code(entry: &mut Entry) -> Read<Vec<Complex64>> {
    if !words::is_grouped(entry) || words::bits(entry, usize::MAX).is_err() {
        return read_samples(entry);
    }
    let chips: Vec<Complex64> = words::bits(entry, entry.most())?
        .into_iter()
        .map(|bit| if bit { 1.0 } else { -1.0 }.into())
        .collect();
    entry.notice(t!("dsss.read.bits", count = chips.len()));
    entry.read_as(show::list(&chips), show::faithful_list(&chips));
    Ok(chips)
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let sent = Rc::new(Transmission::read(form)?);
    let (rate, rolloff) = (SymbolRate::read(form)?, form.get(ROLLOFF)?);
    let (band, interferer) = (form.require(BAND)?, form.require(INTERFERER)?);
    let mut solution = Solution {
        main: Some(figures::signals(&sent)),
        caption: Some(t!("dsss.caption")),
        shortcuts: vec![(t!("dsss.known"), known_codes())],
        ..Solution::new(TOPIC.questions)
    };
    solution.hints.extend(rate.and(rolloff).is_none().then(|| t!("dsss.needs-rates")));
    solution.hints.extend(sent.symbols.is_empty().then(|| t!("dsss.needs-symbols")));
    working::rates(solution.question(RATES), sent.length(), rate, rolloff, band);
    working::spreading(solution.question(SPREADING), &sent);
    if !sent.received.is_empty() {
        solution.stepper = Some(working::stepper(&sent));
        working::despreading(solution.question(DESPREADING), &sent);
    }
    working::autocorrelation(solution.question(AUTOCORRELATION), &sent);
    working::spectra(solution.question(SPECTRA), &sent, interferer);
    Ok(solution)
}

/// A button for each.
fn known_codes() -> Vec<Text> {
    let codes = [
        (t!("dsss.barker"), SpreadingCode::barker()),
        (t!("dsss.m-sequence"), SpreadingCode::m_sequence()),
        (t!("dsss.walsh"), SpreadingCode::walsh(5, 8)),
    ];
    let button = |(label, code): (Text, SpreadingCode)| {
        label.button(Edit::set(CODE, show::plain_list(code.chips())).and(RECEIVED, ""))
    };
    codes.map(button).into()
}
