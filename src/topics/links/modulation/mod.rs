//! The error rates of the standard schemes, from the signal-to-noise ratio or back to it.

mod figures;
mod lesson;
mod pins;
mod practice;
mod working;

use super::modem::{
    AVERAGE, BIT_ERROR, BITS, CHANNEL, EBN0, ESN0, FORMULA, GEOMETRY, Modem, PHASE_ERROR, SCHEME,
    SYMBOL_ERROR, usual_schemes,
};
use crate::{
    page::{Example, Field, Form, Refusal, Topic, WorkLimit},
    plot::Pen,
    signal::Scheme,
    solution::{Question, Solution},
    text::t,
};

const NAME: &str = "modulation";

const PINS: Field<Vec<pins::Pin>> =
    Field::new("pins", pins::read).most(Pen::PINNED.len(), "pinned schemes").hidden();

const APPROXIMATION: Question =
    Question::new("modulation.approximation").after(&[&GEOMETRY, &ESN0.question(NAME)]);
const FADING_LOSS: Question = Question::new("modulation.loss")
    .asks(&["fading_loss_db"])
    .after(&[&EBN0.question(NAME), &BIT_ERROR.question(NAME)]);
const GAPS: Question = Question::new("modulation.gaps")
    .shows(&["gaps_db"])
    .after(&[&EBN0.question(NAME), &BIT_ERROR.question(NAME)]);

pub static TOPIC: Topic = Topic {
    name: NAME,
    fields: &[
        &SCHEME,
        &CHANNEL,
        &FORMULA,
        &EBN0,
        &ESN0,
        &BIT_ERROR,
        &SYMBOL_ERROR,
        &PHASE_ERROR,
        &PINS,
    ],
    questions: &[
        &BITS,
        &GEOMETRY,
        &AVERAGE,
        &EBN0.question(NAME),
        &ESN0.question(NAME),
        &SYMBOL_ERROR.question(NAME),
        &BIT_ERROR.question(NAME),
        &PHASE_ERROR.question(NAME),
        &APPROXIMATION,
        &FADING_LOSS,
        &GAPS,
    ],
    examples: &[
        Example::new("qam", &[(&SCHEME, "16-QAM"), (&EBN0, "10"), (&PINS, "4-QAM awgn")]),
        Example::new(
            "target",
            &[(&SCHEME, "2-PAM"), (&BIT_ERROR, "1e-5"), (&PINS, "DPSK awgn;2-FSK awgn")],
        ),
        Example::new("fading", &[(&SCHEME, "DPSK"), (&CHANNEL, "rayleigh"), (&BIT_ERROR, "0.001")]),
        Example::new("phase", &[(&SCHEME, "2-PAM"), (&EBN0, "10"), (&BIT_ERROR, "1e-4")]),
        Example::new("tones", &[(&SCHEME, "32-NCFSK"), (&EBN0, "5"), (&PINS, "2-NCFSK awgn")]),
    ],
    limits: &[WorkLimit::new("Symbols of a scheme, M", Scheme::MAX_ORDER as usize, "Refused")],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

/// Where the link works.
#[derive(Clone, Copy)]
struct Operation {
    ebn0_db: f64,
    /// As a plain ratio.
    esn0: f64,
    bit_error: f64,
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (modem, pins) = (Modem::read(form)?, form.get(PINS)?.unwrap_or_default());
    let known = modem.laws().solve(form)?;
    modem.check_phase(known.get(PHASE_ERROR))?;
    let mut solution = known.solution();
    modem.count_bits(&mut solution);
    modem.derive(&mut solution, &known);

    let phase_error = known.get(PHASE_ERROR).unwrap_or(0.0);
    let operation = (|| {
        Some(Operation {
            ebn0_db: known.get(EBN0)?,
            esn0: known.ratio(ESN0)?,
            bit_error: known.get(BIT_ERROR)?,
        })
    })();
    let rivals: Vec<_> =
        pins.iter().map(|pin| working::Rival::new(pin.like(modem), operation)).collect();
    solution.question(FADING_LOSS).to_settle = Some(t!("modulation.loss.needs"));
    solution.question(GAPS).to_settle = Some(t!("modulation.gaps.needs"));
    if let Some(operation) = operation {
        working::approximation(solution.question(APPROXIMATION), modem, operation, phase_error);
        working::fading_loss(solution.question(FADING_LOSS), modem, operation, phase_error);
        working::gaps(solution.question(GAPS), modem, operation, &rivals);
    }
    solution.main = Some(figures::curves(modem, &known, operation, rivals));
    solution.is_paired = true;
    solution.beside = vec![figures::cloud(modem.reception(phase_error), operation, form.seed())];
    solution.caption = Some(t!("modulation.caption", pins = pins::buttons(modem, &pins)));
    solution.shortcuts = vec![usual_schemes()];
    solution
        .shortcuts
        .extend(operation.map(|operation| working::onwards(modem, operation, phase_error)));
    Ok(solution)
}

#[cfg(test)]
mod tests {
    use super::{super::modem::Accuracy, *};
    use crate::{
        link::Link,
        notation::{self, Input},
        page::laws::tests::check_laws,
        signal::Fading,
        solution::{Block, html},
    };

    fn problems() -> Vec<String> {
        let schemes = [
            "2-PAM", "8-PAM", "4-QAM", "64-QAM", "8-PSK", "2-FSK", "4-FSK", "2-NCFSK", "8-NCFSK",
            "DPSK", "OOK",
        ];
        let turned = ["2-PAM&phase_error=20", "4-QAM&phase_error=20"];
        let settings = [
            "",
            "&channel=rayleigh",
            "&formula=approximate",
            "&formula=approximate&channel=rayleigh",
        ];
        schemes
            .into_iter()
            .chain(turned)
            .flat_map(|scheme| settings.map(|rest| format!("scheme={scheme}{rest}")))
            .collect()
    }

    #[test]
    fn each_law_gives_each_of_its_quantities() {
        let problems: Vec<String> =
            problems().into_iter().map(|problem| problem + "&ebn0_db=12").collect();
        check_laws(
            &TOPIC,
            |form| Ok(Modem::read(form)?.laws()),
            &problems.iter().map(String::as_str).collect::<Vec<_>>(),
        );
    }

    /// The laws are written apart from the core, as formulas to show.
    #[test]
    fn every_law_agrees_with_the_core_down_to_the_rarest_errors() {
        for problem in problems() {
            for given in [
                "ebn0_db=12",
                "bit_error=0.01",
                "symbol_error=0.01",
                "bit_error=1e-30",
                "symbol_error=1e-30",
            ] {
                let link = Link::parse(&format!("{NAME}?{problem}&{given}"));
                let solution = TOPIC.work(&link).result.unwrap();
                let answer = |key| {
                    solution
                        .all_answers()
                        .find(|own| own.key == key)
                        .unwrap()
                        .json
                        .as_f64()
                        .unwrap()
                };
                let modem = Modem {
                    scheme: notation::scheme(&Input::new(link.get("scheme").unwrap())).unwrap(),
                    fading: link.get("channel").map_or(Fading::None, |_| Fading::Rayleigh),
                    accuracy: link
                        .get("formula")
                        .map_or(Accuracy::Exact, |_| Accuracy::Approximate),
                };
                let (esn0, phase) =
                    (crate::math::from_decibels(answer("esn0_db")), answer("phase_error"));
                for (key, rate) in [
                    ("bit_error", modem.bit_error(esn0, phase)),
                    ("symbol_error", modem.symbol_error(esn0, phase)),
                ] {
                    assert!((answer(key) / rate - 1.0).abs() < 1e-8, "{key} in {link}");
                }
                for block in solution.blocks() {
                    // Bad LaTeX or a missing message panics.
                    match block {
                        Block::Formulas(formulas) => {
                            assert!(!html::formulas(formulas).contains("NaN"))
                        }
                        Block::Prose(text) => assert!(!html::text(text).is_empty()),
                        _ => {}
                    }
                }
            }
        }
    }
}
