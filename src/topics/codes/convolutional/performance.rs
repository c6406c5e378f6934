//! Hard against soft decisions, by the first term of the union bound.

use crate::{
    coding::{ConvolutionalCode, ErrorEvents, antipodal_error},
    link::Edit,
    notation::{show, tex},
    plot::{Axis, Figure, Pen, Scene, sample},
    solution::{Answer, Solution},
    text::{Tone, t},
};

const SOFT: Pen = Pen::new(Tone::Decided, 2.5);
const HARD: Pen = Pen::new(Tone::Ink, 2.0).dashed();
const UNCODED: Pen = Pen::new(Tone::Discarded, 1.5);
/// How many terms of the binomial sum are written out.
const SHOWN_TERMS: usize = 3;

pub fn compare(
    solution: &mut Solution,
    code: &ConvolutionalCode,
    events: &ErrorEvents,
    ebn0_db: Option<f64>,
) {
    let (count, d) = (events.spectrum[0], events.free_distance);
    let section = solution.section(t!("convolutional.section.performance"));
    section.say(t!("convolutional.performance.bound", count = count, d = d));
    let soft = r"P_{\mathrm{soft}} \approx a\,Q\left(\sqrt{2 d R\,E_b/N_0}\right)";
    let crossover = r"p = Q\left(\sqrt{2 R\,E_b/N_0}\right)";
    let term = |(errors, ways): (usize, f64)| {
        let factor = if ways == 1.0 { String::new() } else { tex::number(ways) };
        let power = |base: &str, power| match power {
            0 => String::new(),
            1 => base.to_owned(),
            _ => format!("{base}^{{{power}}}"),
        };
        format!(r"{factor}\,{}{}", power("p", errors), power("(1-p)", d - errors))
    };
    let sum = tex::sum(events.misleading_patterns().map(term), SHOWN_TERMS);
    let (pairwise, hard) = (format!("P_d = {sum}"), r"P_{\mathrm{hard}} \approx a\,P_d");
    let hard_rule = t!("convolutional.performance.hard", d = d);
    let Some(db) = ebn0_db else {
        section.formula(soft).say(hard_rule).formula(crossover).formula(pairwise).formula(hard);
        section.figures([curves(events, None)]);
        solution.hints.push(t!("convolutional.hint.ebn0"));
        return;
    };
    let ratio = tex::number(10f64.powf(db / 10.0));
    let rate = tex::ratio(code.k(), code.n());
    let (soft_error, hard_error) = (events.soft_error(db), events.hard_error(db));
    let each = tex::number(hard_error / count as f64);
    section
        .formula(format!(r"E_b/N_0 = 10^{{{}/10}} = {ratio}", tex::number(db)))
        .formula(format!(
            r"{soft} = {count}\,Q\left(\sqrt{{2\cdot {d}\cdot {rate}\cdot {ratio}}}\right) = {}",
            tex::number(soft_error)
        ))
        .say(hard_rule)
        .formula(format!(
            r"{crossover} = Q\left(\sqrt{{2\cdot {rate}\cdot {ratio}}}\right) = {}",
            tex::number(events.crossover(db))
        ))
        .formula(format!("{pairwise} = {each}"))
        .formula(format!(r"{hard} = {count}\cdot {each} = {}", tex::number(hard_error)))
        .answer(Answer::number("event_error_soft", soft_error))
        .answer(Answer::number("event_error_hard", hard_error))
        .figures([curves(events, ebn0_db)]);
}

fn curves(events: &ErrorEvents, ebn0_db: Option<f64>) -> Figure {
    let events = events.clone();
    let draw = move |scene: &mut Scene| {
        let (low, high) = ebn0_db.map_or((0.0, 12.0), |db| (db.min(0.0), db.max(12.0)));
        let chart = scene.chart(
            scene.area(),
            Axis::linear(t!("axis.ebn0"), low, high),
            Axis::log(t!("convolutional.axis.error"), 1e-10, 1.0),
        );
        chart.curve(scene, sample(low, high, 96, |db| antipodal_error(1.0, db)), UNCODED);
        chart.curve(scene, sample(low, high, 96, |db| events.hard_error(db)), HARD);
        chart.curve(scene, sample(low, high, 96, |db| events.soft_error(db)), SOFT);
        if let Some(db) = ebn0_db {
            chart.vertical(scene, db, Pen::wash(Tone::Quiet, 0.6));
            for (error, tone) in
                [(events.hard_error(db), HARD.tone), (events.soft_error(db), SOFT.tone)]
            {
                chart.handle(scene, (db, error), tone, |(db, _)| {
                    Edit::set("ebn0", show::plain(show::snap(db, 0.1)))
                });
            }
        }
    };
    Figure::new(t!("convolutional.figure.curves"), |width| (0.5 * width).clamp(250.0, 340.0), draw)
        .key(SOFT, t!("convolutional.key.soft"))
        .key(HARD, t!("convolutional.key.hard"))
        .key(UNCODED, t!("key.uncoded"))
}
