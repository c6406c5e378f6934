//! Direct-sequence spread spectrum.

mod figures;
mod practice;
mod working;

use std::rc::Rc;

use num_complex::Complex64;

use super::samples;
use crate::{
    link::Edit,
    notation::{Unit, show},
    page::{Control, Example, Field, Form, Refusal, Slider, Topic},
    signal::SpreadingCode,
    solution::Solution,
    text::{Text, t},
};

const MAX_CHIPS: usize = 1023;

pub static TOPIC: Topic = Topic {
    name: "dsss",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("code", Control::Line),
        &Field::untyped("symbols", Control::Line),
        &Field::untyped("received", Control::Line),
        &Field::untyped("bit_rate", Control::Line),
        &Field::untyped("order", Control::Line),
        &Field::untyped(
            "rolloff",
            Control::Slider(Slider::Linear { low: 0.0, high: 1.0, step: 0.01 }),
        ),
        &Field::untyped("band", Control::Line).among(&["baseband", "passband"]).folded(),
        &Field::untyped(
            "interferer",
            Control::Slider(Slider::Linear { low: -0.5, high: 0.5, step: 0.01 }),
        )
        .folded(),
    ],
    examples: &[
        Example::new(
            "four",
            &[
                (&"code", "1 -1 -1 1"),
                (&"symbols", "3 1"),
                (&"received", "1 -1 -1 1 -3 3 3 -3"),
                (&"bit_rate", "4e6"),
                (&"order", "4"),
                (&"rolloff", "0.25"),
            ],
        ),
        Example::new(
            "barker",
            &[
                (&"code", "1 1 1 -1 -1 1 -1"),
                (&"symbols", "1 -1"),
                (&"received", "1 -1 1 -1 1 1 -1 -1 -1 -1 1 1 -1 1"),
                (&"bit_rate", "1e6"),
                (&"order", "2"),
                (&"rolloff", "0.5"),
            ],
        ),
        Example::new(
            "other-user",
            &[(&"code", "1 -1 1 -1"), (&"symbols", "1 -1"), (&"received", "3 1 -1 -3 -3 -1 1 3")],
        ),
        Example::new(
            "complex",
            &[
                (&"code", "1 j -1 -j"),
                (&"symbols", "1+j -1+j"),
                (&"bit_rate", "1e6"),
                (&"order", "4"),
                (&"rolloff", "0.22"),
                (&"band", "passband"),
            ],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

/// The signals of one transmission, chip by chip.
struct Transmission {
    code: SpreadingCode,
    symbols: Vec<Complex64>,
    chips: Vec<Complex64>,
    /// With none given, the chips arrive clean.
    received: Vec<Complex64>,
}

impl Transmission {
    fn length(&self) -> usize {
        self.code.chips().len()
    }

    /// x*\[m\]·v\[m\] at a sample.
    fn product(&self, at: usize) -> Complex64 {
        self.code.chips()[at % self.length()].conj() * self.received[at]
    }

    /// The products of a symbol added up to each sample.
    fn running_sums(&self) -> Vec<Complex64> {
        let add = |sum: &mut Complex64, at: usize| {
            *sum = self.product(at)
                + if at.is_multiple_of(self.length()) { Complex64::ZERO } else { *sum };
            Some(*sum)
        };
        (0..self.received.len()).scan(Complex64::ZERO, add).collect()
    }
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let code = samples::read_list(form, "code", MAX_CHIPS)?.and_then(SpreadingCode::new);
    let code = code.ok_or_else(|| Refusal::at("code", t!("dsss.needs-code")))?;
    let length = code.chips().len();
    let symbols =
        samples::read_list(form, "symbols", 4 * samples::MAX_SAMPLES / length)?.unwrap_or_default();
    let received = samples::read_list(form, "received", samples::MAX_SAMPLES)?;
    if let Some(count) =
        received.as_ref().map(Vec::len).filter(|count| !count.is_multiple_of(length))
    {
        return Err(Refusal::at("received", t!("dsss.incomplete", count = count, length = length)));
    }
    let (rate, rolloff) =
        (samples::read_symbol_rate(form)?, form.real("rolloff", Unit::None, 0.0..=1.0)?);
    let passband = form.choice("band", &[false, true])?;
    let interferer = form.real("interferer", Unit::None, -0.5..=0.5)?.unwrap_or(0.2);

    let chips = code.spread(&symbols);
    let sent = Rc::new(Transmission {
        received: received.unwrap_or_else(|| chips.clone()),
        code,
        symbols,
        chips,
    });
    let mut solution = Solution {
        main: Some(figures::signals(&sent)),
        caption: Some(t!("dsss.caption")),
        ..Solution::default()
    };
    let choose = |(label, code): (Text, SpreadingCode)| {
        label.button(Edit::set("code", show::plain_list(code.chips())).and("received", ""))
    };
    let known = [
        (t!("dsss.barker"), SpreadingCode::barker()),
        (t!("dsss.m-sequence"), SpreadingCode::m_sequence()),
        (t!("dsss.walsh"), SpreadingCode::walsh(5, 8)),
    ];
    solution.shortcuts = vec![(t!("dsss.known"), known.map(choose).into())];
    working::rates(length, rate, rolloff, passband, &mut solution);
    working::spreading(&sent, &mut solution);
    working::despreading(&sent, &mut solution);
    solution
        .section(t!("dsss.correlation"))
        .say(t!("dsss.correlation.rule"))
        .figures([figures::autocorrelation(&sent)]);
    solution
        .section(t!("dsss.spectra"))
        .say(t!("dsss.spectra.rule"))
        .figures(figures::spectra(&sent, interferer));
    Ok(solution)
}
