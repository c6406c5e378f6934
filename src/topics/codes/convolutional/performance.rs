//! Hard against soft decisions, by the first term of the union bound.

use super::{EBN0, labels::Encoder};
use crate::{
    coding::{ErrorEvents, antipodal_error},
    link::Edit,
    math::from_decibels,
    notation::{show, tex},
    plot::{Curve, ErrorRateChart, Figure, OperatingPoint, Pen},
    solution::{Answer, Formula, Relation, Worked},
    text::{Tone, t},
};

const SOFT: Pen = Pen::new(Tone::Decided, 2.5);
const HARD: Pen = Pen::new(Tone::Ink, 2.0).dashed();
const UNCODED: Pen = Pen::new(Tone::Discarded, 1.5);
/// How many terms of the binomial sum are written out.
const SHOWN_TERMS: usize = 3;

pub fn compare(work: &mut Worked, code: &Encoder, events: &ErrorEvents, ebn0_db: Option<f64>) {
    let (count, d) = (events.spectrum[0], events.free_distance);
    // The events of a whole period are counted together, so a stage has its share of them.
    let period = code.puncturing.period();
    let (a, share) = match period {
        1 => ("a".to_owned(), count.to_string()),
        _ => (tex::ratio("a", "P"), tex::ratio(count, period)),
    };
    let mut soft = Formula::of(r"P_{\mathrm{soft}}")
        .then(Relation::About, format!(r"{a}\,Q\left(\sqrt{{2 d R\,E_b/N_0}}\right)"));
    let mut crossover = Formula::of("p").is(r"Q\left(\sqrt{2 R\,E_b/N_0}\right)");
    let mut pairwise = Formula::of("P_d").is(pairwise_error_sum(events));
    let mut hard = Formula::of(r"P_{\mathrm{hard}}").then(Relation::About, format!(r"{a}\,P_d"));
    work.say(t!("convolutional.performance.bound", count = count, d = d));
    if period > 1 {
        work.say(t!("convolutional.performance.period", period = period));
    }
    let errors = |db| [events.soft_error(db), events.hard_error(db)].map(|sum| sum / period as f64);
    if let Some(db) = ebn0_db {
        let (ratio, rate) = (tex::number(from_decibels(db)), code.rate_latex());
        let [soft_error, hard_error] = errors(db);
        let each = tex::number(events.hard_error(db) / count as f64);
        work.formula(
            Formula::of("E_b/N_0").is(format!("10^{{{}/10}}", tex::number(db))).comes_to(&ratio),
        );
        soft = soft
            .is(format!(r"{share}\,Q\left(\sqrt{{2\cdot {d}\cdot {rate}\cdot {ratio}}}\right)"))
            .gives(soft_error);
        crossover = crossover
            .is(format!(r"Q\left(\sqrt{{2\cdot {rate}\cdot {ratio}}}\right)"))
            .comes_to(events.crossover(db));
        pairwise = pairwise.comes_to(&each);
        hard = hard.is(format!(r"{share}\cdot {each}")).gives(hard_error);
    }
    work.formula(soft).say(t!("convolutional.performance.hard", d = d));
    work.formula(crossover).formula(pairwise).formula(hard);
    if let Some([soft_error, hard_error]) = ebn0_db.map(errors) {
        work.answer(Answer::number("event_error_soft", soft_error));
        work.answer(Answer::number("event_error_hard", hard_error));
    }
    work.figures([curves(events, period as f64, ebn0_db)]);
}

/// The probability that hard decisions prefer a lightest event, in terms of p.
fn pairwise_error_sum(events: &ErrorEvents) -> String {
    let power = |base: &str, power| match power {
        0 => String::new(),
        1 => base.to_owned(),
        _ => format!("{base}^{{{power}}}"),
    };
    let term = |(errors, ways): (usize, f64)| {
        let factor = if ways == 1.0 { String::new() } else { tex::number(ways) };
        format!(
            r"{factor}\,{}{}",
            power("p", errors),
            power("(1-p)", events.free_distance - errors)
        )
    };
    tex::sum(events.pairwise_error_terms().map(term), SHOWN_TERMS)
}

fn curves(events: &ErrorEvents, period: f64, ebn0_db: Option<f64>) -> Figure {
    let (soft, hard) = (events.clone(), events.clone());
    let edit = |db| Edit::set(EBN0, show::plain(show::snap(db, 0.1)));
    let chart = ErrorRateChart {
        ratio_label: t!("axis.ebn0"),
        range_db: ebn0_db.map_or(0.0..=12.0, |db| db.min(0.0)..=db.max(12.0)),
        probability_label: t!("convolutional.axis.error"),
        least_probability: 1e-10,
        curves: vec![
            Curve::with_handle(SOFT, t!("convolutional.key.soft"), move |db| {
                soft.soft_error(db) / period
            }),
            Curve::with_handle(HARD, t!("convolutional.key.hard"), move |db| {
                hard.hard_error(db) / period
            }),
            Curve::new(UNCODED, t!("key.uncoded"), |db| antipodal_error(1.0, db)),
        ],
        operating_point: ebn0_db.map(|db| OperatingPoint::new(db, edit)),
    };
    let height = |width: f64| (0.5 * width).clamp(250.0, 340.0);
    chart.figure(t!("convolutional.figure.curves"), height, |_, _| ())
}
