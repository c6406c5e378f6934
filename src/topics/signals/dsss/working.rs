//! The working: rates, spreading, and despreading with its steps.

use std::rc::Rc;

use super::Transmission;
use crate::{
    notation::{Unit, show, tex},
    solution::{Answer, Solution, Step, Stepper, Table},
    text::{Text, Tone, math, t},
};

pub fn rates(
    length: usize,
    rate: Option<(f64, String)>,
    rolloff: Option<f64>,
    passband: bool,
    solution: &mut Solution,
) {
    let gain = 10.0 * (length as f64).log10();
    let done = |value, unit| tex::decided(tex::quantity(value, unit));
    let mut answers = vec![Answer::quantity("processing_gain_db", gain, Unit::Decibel)];
    solution.hints.extend((rate.is_none() || rolloff.is_none()).then(|| t!("dsss.needs-rates")));
    let section = solution.section(t!("dsss.rates"));
    section.say(t!("dsss.rates.gain", length = length));
    section.formula(format!(
        r"G = 10\,{{\log_{{10}} N}} = 10\,{{\log_{{10}} {length}}} = {}",
        done(gain, Unit::Decibel)
    ));
    if let Some((rate, formula)) = rate {
        let chip_rate = rate * length as f64;
        answers.push(Answer::quantity("symbol_rate", rate, Unit::Baud));
        section.formulas([
            formula,
            format!(
                r"R_c = N R_s = {length}\cdot {} = {}",
                tex::quantity(rate, Unit::Baud),
                tex::quantity(chip_rate, Unit::Baud)
            ),
        ]);
        if let Some(rolloff) = rolloff {
            let (share, half) = if passband { (1.0, "") } else { (0.5, "/2") };
            let bandwidth = share * chip_rate * (1.0 + rolloff);
            answers.push(Answer::quantity("bandwidth", bandwidth, Unit::Hertz));
            section.say(if passband {
                t!("dsss.rates.passband")
            } else {
                t!("dsss.rates.baseband")
            });
            let numbers = format!(
                r"{}\,(1+{}){half}",
                tex::quantity(chip_rate, Unit::Baud),
                tex::number(rolloff)
            );
            section.formula(format!(
                r"B = R_c\,(1+\alpha){half} = {numbers} = {}",
                done(bandwidth, Unit::Hertz)
            ));
        }
    }
    solution.answers.extend(answers.into_iter().rev());
}

pub fn spreading(sent: &Transmission, solution: &mut Solution) {
    let Some(first) = sent.symbols.first() else {
        return solution.hints.push(t!("dsss.needs-symbols"));
    };
    let chip = |(m, x)| {
        format!(
            r"s[{m}] = ({})({}) = {}",
            tex::complex(*first),
            tex::complex(x),
            tex::complex(sent.chips[m])
        )
    };
    let section = solution.section(t!("dsss.spread"));
    section.say(t!("dsss.spread.rule")).formula(r"s[nN+m] = A[n]\,x[m]");
    section.formulas(sent.code.chips().iter().copied().enumerate().take(4).map(chip));
    section.answer(Answer::complexes("chips", &sent.chips).toned(Tone::Sent));
}

pub fn despreading(sent: &Rc<Transmission>, solution: &mut Solution) {
    let (length, count) = (sent.length(), sent.received.len());
    if count == 0 {
        return;
    }
    let (observations, sums) = (sent.code.despread(&sent.received), Rc::new(sent.running_sums()));
    let (stepped, running) = (Rc::clone(sent), Rc::clone(&sums));
    solution.stepper = Some(Stepper::new(count - 1, move |at| {
        let (n, m) = (at / length, at % length);
        let [received, chip, product, sum] = [
            stepped.received[at],
            stepped.code.chips()[m].conj(),
            stepped.product(at),
            running[at],
        ]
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
    }));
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
        format!("q[{n}] = {} = {}", tex::sum(terms, 8), tex::decided(tex::complex(q)))
    };
    let section = solution.section(t!("dsss.despread"));
    let energy = sent.code.autocorrelation(0, false).re;
    section
        .say(t!("dsss.despread.rule", energy = show::number(energy)))
        .formula(r"q[n] = \sum_{m=0}^{N-1} x^*[m]\,v[nN+m]");
    section.table(Table::new(headers, count, row).with_focus(Some));
    section.formulas(observations.iter().copied().enumerate().take(3).map(observation));
    solution.answers.push(Answer::complexes("observations", &observations).toned(Tone::Decided));
}
