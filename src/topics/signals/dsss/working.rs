//! The working, one function a question, and the steps of despreading.

use std::rc::Rc;

use super::{figures, transmission::Transmission};
use crate::{
    math::to_decibels,
    notation::{Unit, show, tex},
    signal::Band,
    solution::{Answer, Formula, Step, Stepper, Table, Worked},
    text::{Text, Tone, math, t},
    topics::signals::rates::SymbolRate,
};

pub fn rates(
    work: &mut Worked,
    length: usize,
    rate: Option<SymbolRate>,
    rolloff: Option<f64>,
    band: Band,
) {
    let gain = to_decibels(length as f64);
    work.say(t!("dsss.rates.gain", length = length)).formula(
        Formula::of("G")
            .is(r"10\,{\log_{10} N}")
            .is(format!(r"10\,{{\log_{{10}} {length}}}"))
            .gives((gain, Unit::Decibel)),
    );
    work.give(Answer::quantity("processing_gain_db", gain, Unit::Decibel));

    let Some(rate) = rate else { return };
    let chip_rate = rate.baud() * length as f64;
    work.formulas([
        rate.formula(),
        Formula::of("R_c")
            .is("N R_s")
            .is(format!(r"{length}\cdot {}", tex::quantity(rate.baud(), Unit::Baud)))
            .comes_to((chip_rate, Unit::Baud)),
    ]);
    work.give(Answer::quantity("symbol_rate", rate.baud(), Unit::Baud));

    let Some(rolloff) = rolloff else { return };
    let (why, share, half) = match band {
        Band::Baseband => (t!("dsss.rates.baseband"), 0.5, "/2"),
        Band::Passband => (t!("dsss.rates.passband"), 1.0, ""),
    };
    let (bandwidth, baud) =
        (share * chip_rate * (1.0 + rolloff), tex::quantity(chip_rate, Unit::Baud));
    work.say(why).formula(
        Formula::of("B")
            .is(format!(r"R_c\,(1+\alpha){half}"))
            .is(format!(r"{baud}\,(1+{}){half}", tex::number(rolloff)))
            .gives((bandwidth, Unit::Hertz)),
    );
    work.give(Answer::quantity("bandwidth", bandwidth, Unit::Hertz));
}

pub fn spreading(work: &mut Worked, sent: &Transmission) {
    let Some(&first) = sent.symbols.first() else { return };
    let chip = |(m, x)| {
        Formula::of(format!("s[{m}]"))
            .is(format!("({})({})", tex::complex(first), tex::complex(x)))
            .comes_to(tex::complex(sent.chips[m]))
    };
    work.say(t!("dsss.spread.rule")).formula(Formula::of("s[nN+m]").is(r"A[n]\,x[m]"));
    work.formulas(sent.code.chips().iter().copied().enumerate().take(4).map(chip));
    work.answer(Answer::complexes("chips", &sent.chips).toned(Tone::Sent));
}

/// A step for each received chip, of which there is at least one.
pub fn stepper(sent: &Rc<Transmission>) -> Stepper {
    let (sent, length, sums) = (Rc::clone(sent), sent.length(), sent.running_sums());
    Stepper::new(sums.len() - 1, move |at| {
        let (n, m) = (at / length, at % length);
        let [received, chip, product, sum] =
            [sent.received[at], sent.code.chips()[m].conj(), sent.product(at), sums[at]]
                .map(show::complex);
        let sum = Text::from(sum).toned(Tone::Decided);
        let ending = if m + 1 == length {
            t!("dsss.step.done", sum = sum, name = math(format!("q[{n}]")))
        } else {
            t!("dsss.step.so-far", sum = sum)
        };
        Step {
            label: t!("dsss.step.label", symbol = n + 1, chip = m + 1, length = length),
            sentence: t!(
                "dsss.step",
                received = received,
                chip = chip,
                product = product,
                ending = ending
            ),
        }
    })
}

pub fn despreading(work: &mut Worked, sent: &Rc<Transmission>) {
    let (length, sums) = (sent.length(), sent.running_sums());
    let listed = Rc::clone(sent);
    let row = move |at: usize| -> Vec<Text> {
        let values =
            [listed.received[at], listed.code.chips()[at % length].conj(), listed.product(at)]
                .map(|z| show::complex(z).into());
        let sum = Text::from(show::complex(sums[at]));
        [at.into()]
            .into_iter()
            .chain(values)
            .chain([if at % length + 1 == length { sum.toned(Tone::Decided) } else { sum }])
            .collect()
    };
    let headers = ["m", "v[m]", "x^*[m]", r"v[m]\,x^*[m]"]
        .map(math)
        .into_iter()
        .chain([t!("dsss.row.sum")])
        .collect();
    let observation = |(n, q)| {
        let terms = (0..length).map(|m| tex::complex(sent.product(n * length + m)));
        Formula::of(format!("q[{n}]")).is(tex::sum(terms, 8)).gives(tex::complex(q))
    };
    let observations = sent.code.despread(&sent.received);
    let energy = sent.code.autocorrelation(0, false).re;
    work.say(t!("dsss.despread.rule", energy = show::number(energy)));
    work.formula(Formula::of("q[n]").is(r"\sum_{m=0}^{N-1} x^*[m]\,v[nN+m]"));
    work.table(Table::new(headers, sent.received.len(), row).with_focus(Some));
    work.formulas(observations.iter().copied().enumerate().take(3).map(observation));
    work.give(Answer::complexes("observations", &observations).toned(Tone::Decided));
}

pub fn autocorrelation(work: &mut Worked, sent: &Rc<Transmission>) {
    work.say(t!("dsss.correlation.rule")).figures([figures::autocorrelation(sent)]);
}

pub fn spectra(work: &mut Worked, sent: &Rc<Transmission>, interferer: f64) {
    work.say(t!("dsss.spectra.rule")).figures(figures::spectra(sent, interferer));
}
