//! The level diagram: the power at each stage from the transmitter to the detector.

use std::rc::Rc;

use super::{
    BIT_ERROR, BIT_RATE, DISTANCE, EBN0, ESN0, EXPONENT, LOSS, MARGIN, NEEDED, NOISE_POWER, OUTAGE,
    PATH_LOSS, RX_GAIN, RX_POWER, SNR, SYMBOL_ERROR, TX_GAIN, TX_POWER, WAVELENGTH, distance_for,
};
use crate::{
    link::Edit,
    math::from_decibels,
    notation::show,
    page::laws::{Known, Quantity},
    plot::{Area, Axis, Chart, Figure, Font, Pen, Scene, Swatch},
    text::{Text, Tone, t},
};

const NOISE: Pen = Pen::new(Tone::Ink, 1.0).dashed();
const OPACITY: f64 = 0.8;
/// What the bars of unknown quantities stand at, so that there is something to drag.
const SUGGESTED_POWER_DBM: f64 = 20.0;
const SUGGESTED_PATH_DB: f64 = 100.0;
const DRAG_STEP_DB: f64 = 0.5;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// A power, which stands on the floor of the chart.
    Level,
    Gain,
    Loss,
}

struct Bar {
    quantity: Quantity,
    kind: Kind,
    name: Text,
    /// For a narrow screen.
    symbol: &'static str,
    /// The power in dBm before this stage, and after it.
    from: f64,
    to: f64,
}

fn bars(known: &Known) -> Vec<Bar> {
    let or_nothing = |quantity| known.decibels(quantity).unwrap_or(0.0);
    let gains = or_nothing(TX_GAIN) + or_nothing(RX_GAIN) - or_nothing(LOSS);
    let (sent, received) =
        (known.decibels(TX_POWER), known.decibels(RX_POWER).or(known.decibels(NEEDED)));
    let path = known
        .decibels(PATH_LOSS)
        .or(sent.zip(received).map(|(sent, received)| sent + gains - received))
        .unwrap_or(SUGGESTED_PATH_DB);
    let mut level =
        sent.or(received.map(|received| received + path - gains)).unwrap_or(SUGGESTED_POWER_DBM);
    let stages = [
        (TX_POWER, Kind::Level, t!("budget.bar.sent"), "Pt"),
        (TX_GAIN, Kind::Gain, t!("budget.bar.antenna"), "Gt"),
        (PATH_LOSS, Kind::Loss, t!("budget.bar.path"), "Lp"),
        (LOSS, Kind::Loss, t!("budget.bar.losses"), "L"),
        (RX_GAIN, Kind::Gain, t!("budget.bar.antenna"), "Gr"),
        (RX_POWER, Kind::Level, t!("budget.bar.received"), "Pr"),
        (MARGIN, Kind::Loss, t!("budget.bar.margin"), "Lm"),
        (NEEDED, Kind::Level, t!("budget.bar.needed"), "Pmin"),
    ];
    let bar = |(quantity, kind, name, symbol)| {
        let from = level;
        level = match kind {
            Kind::Level => known.decibels(quantity).unwrap_or(from),
            Kind::Gain => from + or_nothing(quantity),
            Kind::Loss => from - if quantity == PATH_LOSS { path } else { or_nothing(quantity) },
        };
        Bar { quantity, kind, name, symbol, from, to: level }
    };
    stages.into_iter().map(bar).collect()
}

/// The edit that gives a quantity this value in decibels. Where something has to give way, the margin does first.
fn dragged(known: &Known, quantity: Quantity, decibels: f64) -> Edit {
    let decibels = show::snap(decibels, DRAG_STEP_DB);
    let by_distance = || distance_for(decibels, known.get(WAVELENGTH)?, known.get(EXPONENT)?);
    match quantity {
        _ if quantity == PATH_LOSS
            && !known.is_given(PATH_LOSS)
            && let Some(distance) = by_distance() =>
        {
            giving(known, DISTANCE, show::two_digits(distance))
        }
        _ if [TX_POWER, RX_POWER, NEEDED].contains(&quantity) => {
            giving(known, quantity, show::two_digits(from_decibels(decibels) / 1e3))
        }
        _ => giving(known, quantity, decibels),
    }
}

pub fn giving(known: &Known, quantity: Quantity, value: f64) -> Edit {
    if known.is_assumed(MARGIN) && known.rests_on(quantity, MARGIN) {
        // The margin is then worked out, and nothing need be released.
        return Edit::set(quantity, show::plain(value));
    }
    let yielding: &[Quantity] = match quantity {
        _ if quantity == MARGIN => &[OUTAGE, TX_POWER],
        _ if quantity == NEEDED => &[MARGIN, OUTAGE, BIT_ERROR, SYMBOL_ERROR, EBN0, ESN0, SNR],
        _ => &[MARGIN, OUTAGE, RX_POWER, TX_POWER, DISTANCE],
    };
    known.giving(&[(quantity, value)], yielding)
}

/// The noise that the needed power stands above, and the ratio between them.
fn noise(known: &Known) -> Option<(f64, Text)> {
    let needed = known.decibels(NEEDED)?;
    match (known.get(EBN0), known.get(BIT_RATE)) {
        (Some(ebn0), Some(_)) => {
            Some((needed - ebn0, t!("budget.key.noise-per-bit", ratio = EBN0.shown(ebn0))))
        }
        _ => Some((
            known.decibels(NOISE_POWER)?,
            t!("budget.key.noise", ratio = SNR.shown(known.get(SNR)?)),
        )),
    }
}

pub fn diagram(known: &Known) -> Figure {
    let (bars, noise, known) = (bars(known), noise(known), Rc::new(known.clone()));
    let description = match (known.get(TX_POWER), known.get(RX_POWER)) {
        (Some(sent), Some(received)) => {
            t!("budget.figure.at", sent = TX_POWER.shown(sent), received = RX_POWER.shown(received))
        }
        _ => t!("budget.figure"),
    };
    let floor = noise.as_ref().map(|noise| noise.0);
    let draw = move |scene: &mut Scene| {
        let levels = bars.iter().map(|bar| bar.to).chain(floor);
        let (low, high) = levels
            .fold((f64::MAX, f64::MIN), |(low, high), level| (low.min(level), high.max(level)));
        let room = (0.16 * (high - low)).max(10.0);
        let stages =
            Axis::linear(t!("budget.axis.stage"), -0.5, bars.len() as f64 - 0.5).ticked([]);
        let chart = scene.chart(
            scene.area(),
            stages,
            Axis::linear(t!("budget.axis.power"), low - room, high + room),
        );
        for (index, bar) in bars.iter().enumerate() {
            draw_bar(scene, chart, index as f64, bar, &known);
        }
        floor.into_iter().for_each(|floor| chart.horizontal(scene, floor, NOISE));
    };
    let area = |tone| Swatch::Area(Pen::wash(tone, OPACITY));
    let figure = Figure::new(description, |width| (0.5 * width).clamp(290.0, 330.0), draw)
        .key(area(Tone::Sent), t!("budget.key.power"))
        .key(area(Tone::Decided), t!("budget.key.gain"))
        .key(area(Tone::Error), t!("budget.key.loss"));
    noise.into_iter().fold(figure, |figure, (_, meaning)| figure.key(NOISE, meaning))
}

fn draw_bar(scene: &mut Scene, chart: Chart, place: f64, bar: &Bar, known: &Rc<Known>) {
    let &Bar { quantity, kind, from, to, .. } = bar;
    let is_known = known.get(quantity).is_some();
    let ((x, end), pitch) =
        (chart.at((place, to)), chart.at((place + 1.0, to)).0 - chart.at((place, to)).0);
    let start = if kind == Kind::Level { chart.area.bottom() } else { chart.at((place, from)).1 };
    let [start, end] = [start, end].map(|y| y.clamp(chart.area.top, chart.area.bottom()));
    let tone = match kind {
        _ if !is_known => Tone::Discarded,
        Kind::Level => Tone::Sent,
        Kind::Gain => Tone::Decided,
        Kind::Loss => Tone::Error,
    };
    let body = Area::around((x, start.midpoint(end)), 0.7 * pitch, (end - start).abs().max(2.0));
    scene.fill(body, 3.0, Pen::wash(tone, if is_known { OPACITY } else { 0.35 }));
    if quantity != NEEDED {
        scene.line([(body.right(), end), (body.left + pitch, end)], Tone::Discarded);
    }

    let (font, value) = (
        Font::new(Tone::Ink, if pitch < 40.0 { 11.0 } else { 13.0 }).bold(),
        if kind == Kind::Level { to } else { to - from },
    );
    let digits = if kind == Kind::Level { show::number } else { show::signed }(
        show::snap(value, if pitch < 40.0 { 1.0 } else { 0.1 }) + 0.0,
    )
    .shown;
    let label = match kind {
        _ if !is_known => "?".to_owned(),
        _ if pitch < 66.0 => digits,
        Kind::Level => format!("{digits} dBm"),
        _ => format!("{digits} dB"),
    };
    scene.label((x, body.top - 17.0), label, font);
    let name = if pitch < 56.0 { bar.symbol.into() } else { bar.name.clone() };
    scene.label((x, chart.area.bottom() + 13.0), name, Font::QUIET);

    // Where the transmitter's power follows from this stage, it is the stage's start that moves.
    let moves_start = kind != Kind::Level && known.rests_on(TX_POWER, quantity);
    let known = known.clone();
    chart.handle(scene, (place, if moves_start { from } else { to }), tone, move |(_, level)| {
        let rise = if moves_start { to - level } else { level - from };
        let decibels = match kind {
            Kind::Level => level,
            Kind::Gain => rise,
            Kind::Loss if quantity == MARGIN => -rise,
            Kind::Loss => (-rise).max(0.0),
        };
        dragged(&known, quantity, decibels)
    });
}
