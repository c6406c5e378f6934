//! The phase, one symbol time after another.

use std::rc::Rc;

use super::problem::{Signal, angle, wrap};
use crate::{
    notation::show,
    solution::{Step, Stepper},
    text::{Text, Tone, t},
};

/// Step n stands at t = nT.
pub fn stepper(signal: &Rc<Signal>) -> Stepper {
    let signal = signal.clone();
    Stepper::new(signal.duration(), move |step| Step {
        label: t!("cpm.step", step = step, last = signal.duration()),
        sentence: step
            .checked_sub(1)
            .map_or_else(|| t!("cpm.step.start"), |n| interval(&signal, n)),
    })
}

fn interval(signal: &Signal, n: usize) -> Text {
    let (from, to) = (signal.phases[n], signal.phases[n + 1]);
    let length = signal.cpm.pulse.length();
    let active = &signal.symbols[(n + 1).saturating_sub(length)..signal.symbols.len().min(n + 1)];
    let symbols = Text::join(active.iter().map(|&symbol| show::signed(symbol.into()).into()), ", ")
        .toned(Tone::Sent);
    let change = angle(show::snap(to - from, 1e-12));
    let reached = if (wrap(to) - to).abs() < 1e-9 {
        angle(to).into()
    } else {
        t!("cpm.step.wrapped", phase = angle(to), wrapped = angle(wrap(to)))
    };
    let (from, count) = (angle(from), active.len());
    if length == 1 {
        t!("cpm.step.full", symbol = symbols, change = change, from = from, to = reached)
    } else if n < signal.symbols.len() {
        t!(
            "cpm.step.partial",
            count = count,
            symbols = symbols,
            change = change,
            from = from,
            to = reached
        )
    } else {
        t!(
            "cpm.step.tail",
            count = count,
            symbols = symbols,
            change = change,
            from = from,
            to = reached
        )
    }
}
