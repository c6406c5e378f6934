//! Fading over frequency and over time, and the OFDM that survives it.

mod figures;
mod lesson;
mod practice;
mod profile;
#[cfg(test)]
mod tests;
mod verdicts;

use std::f64::consts::{PI, TAU};

use crate::{
    link::Named,
    notation::{Unit, show},
    page::{
        Example, Field, Form, Refusal, Topic, WorkLimit,
        laws::{Assumption, Function::Log2, Known, LIGHT, Law, Laws, Quantity, Slip},
    },
    signal::DelayProfile,
    solution::{Question, Solution},
    text::{Text, t},
};

const NAME: &str = "multipath";

const PROFILE: Field<DelayProfile> =
    Field::new("profile", profile::read).most(100, "paths").lines().group("echoes");
const SPREAD: Quantity =
    Quantity::new(r"\sigma_\tau", Field::size("delay_spread", Unit::Second).group("echoes"));
const COHERENCE_BAND: Quantity =
    Quantity::new("B_c", Field::size("coherence_bandwidth", Unit::Hertz).group("echoes"));
const CARRIER: Quantity = Quantity::new("f_c", Field::size("carrier", Unit::Hertz).group("motion"));
const SPEED: Quantity = Quantity::new("v", Field::size("speed", Unit::Speed).group("motion"));
const DOPPLER: Quantity = Quantity::new("f_D", Field::size("doppler", Unit::Hertz).group("motion"));
const COHERENCE_TIME: Quantity =
    Quantity::new("T_c", Field::size("coherence_time", Unit::Second).group("motion"));
const BANDWIDTH: Quantity = Quantity::new("B", Field::bandwidth("bandwidth").group("symbol"));
const CARRIERS: Quantity =
    Quantity::new("N", Field::whole("carriers", 1.0, 1e12).group("symbol")).whole();
const SPACING: Quantity =
    Quantity::new(r"\Delta f", Field::size("spacing", Unit::Hertz).group("symbol"));
const USEFUL_TIME: Quantity =
    Quantity::new("T_u", Field::size("useful_time", Unit::Second).group("symbol"));
const GUARD_TIME: Quantity =
    Quantity::new("T_g", Field::number("guard_time", Unit::Second, 0.0, 1e18).group("symbol"));
const GUARD_RATIO: Quantity =
    Quantity::new("G", Field::number("guard_ratio", Unit::None, 0.0, 1e9).group("symbol"));
const SYMBOL_TIME: Quantity =
    Quantity::new("T_s", Field::size("symbol_time", Unit::Second).group("symbol"));
const DATA_CARRIERS: Quantity =
    Quantity::new("N_d", Field::whole("data_carriers", 1.0, 1e12).group("data")).whole();
const ORDER: Quantity = Quantity::new("M", Field::order("order").group("data")).power_of_two();
const CODE_RATE: Quantity =
    Quantity::new("r", Field::number("code_rate", Unit::None, 1e-9, 1.0).group("data"));
const BIT_RATE: Quantity =
    Quantity::new("R_b", Field::size("bit_rate", Unit::BitRate).group("data"));
const BAND_FACTOR: Quantity = Quantity::new("k_B", Field::size("band_factor", Unit::None).folded());
const TIME_FACTOR: Quantity = Quantity::new("k_T", Field::size("time_factor", Unit::None).folded());
const GUARD_LOSS: Quantity =
    Quantity::new("L_g", Field::number("guard_loss_db", Unit::Decibel, 0.0, 100.0).folded());

const MEAN: Question = Question::new("multipath.mean").asks(&["mean_delay"]).needs(&[&PROFILE]);
const SELECTIVE: Question = Question::new("multipath.selective")
    .asks(&["selective", "flat_carriers"])
    .needs(&[&SPREAD, &BANDWIDTH]);
const SLOW: Question =
    Question::new("multipath.slow").asks(&["slow"]).needs(&[&DOPPLER, &SYMBOL_TIME]);
const DESIGN: Question =
    Question::new("multipath.design").asks(&["min_carriers"]).needs(&[&SPREAD, &BANDWIDTH]);
const GUARD: Question =
    Question::new("multipath.guard").asks(&["guard_suffices"]).needs(&[&PROFILE, &GUARD_TIME]);

pub static TOPIC: Topic = Topic {
    name: NAME,
    fields: &[
        &PROFILE,
        &SPREAD,
        &COHERENCE_BAND,
        &CARRIER,
        &SPEED,
        &DOPPLER,
        &COHERENCE_TIME,
        &BANDWIDTH,
        &CARRIERS,
        &SPACING,
        &USEFUL_TIME,
        &GUARD_TIME,
        &GUARD_RATIO,
        &SYMBOL_TIME,
        &DATA_CARRIERS,
        &ORDER,
        &CODE_RATE,
        &BIT_RATE,
        &BAND_FACTOR,
        &TIME_FACTOR,
        &GUARD_LOSS,
    ],
    questions: &[
        &MEAN,
        &SPREAD.question(NAME),
        &COHERENCE_BAND.question(NAME),
        &BAND_FACTOR.question(NAME),
        &CARRIER.question(NAME),
        &SPEED.question(NAME),
        &DOPPLER.question(NAME),
        &COHERENCE_TIME.question(NAME),
        &TIME_FACTOR.question(NAME),
        &BANDWIDTH.question(NAME),
        &CARRIERS.question(NAME),
        &SPACING.question(NAME),
        &USEFUL_TIME.question(NAME),
        &GUARD_TIME.question(NAME),
        &GUARD_RATIO.question(NAME),
        &SYMBOL_TIME.question(NAME),
        &GUARD_LOSS.question(NAME),
        &DATA_CARRIERS.question(NAME),
        &ORDER.question(NAME),
        &CODE_RATE.question(NAME),
        &BIT_RATE.question(NAME),
        &SELECTIVE,
        &SLOW,
        &DESIGN,
        &GUARD,
    ],
    examples: &[
        Example::new(
            "street",
            &[
                (&PROFILE, "0 0; 4e-7 -3; 1e-6 -6; 2e-6 -12"),
                (&CARRIER, "2e9"),
                (&SPEED, "15"),
                (&BANDWIDTH, "4e6"),
                (&CARRIERS, "64"),
                (&GUARD_RATIO, "0.25"),
                (&ORDER, "16"),
            ],
        ),
        Example::new(
            "wifi",
            &[
                (&SPREAD, "5e-8"),
                (&BANDWIDTH, "2e7"),
                (&CARRIERS, "64"),
                (&GUARD_RATIO, "0.25"),
                (&DATA_CARRIERS, "48"),
                (&ORDER, "64"),
                (&CODE_RATE, "0.75"),
            ],
        ),
        Example::new(
            "train",
            &[
                (&CARRIER, "3.5e9"),
                (&SPEED, "80"),
                (&TIME_FACTOR, "0.423"),
                (&SYMBOL_TIME, "0.001"),
            ],
        ),
        Example::new(
            "rate",
            &[
                (&SPACING, "15000"),
                (&GUARD_TIME, "5e-6"),
                (&ORDER, "16"),
                (&CODE_RATE, "0.5"),
                (&BIT_RATE, "2e7"),
            ],
        ),
    ],
    limits: &[WorkLimit::new("Subcarriers in a figure", figures::MAX_DOTS, "Evenly picked")],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn laws(profile: Option<&DelayProfile>) -> Laws {
    let bits = || CODE_RATE * Log2.of(ORDER);
    let laws = [
        Law::new("coherence-band", COHERENCE_BAND, BAND_FACTOR / SPREAD),
        Law::new("doppler", DOPPLER, SPEED * CARRIER / LIGHT),
        Law::new("coherence-time", COHERENCE_TIME, TIME_FACTOR / DOPPLER),
        Law::new("band", BANDWIDTH, CARRIERS * SPACING).rounding_down(),
        Law::new("orthogonal", USEFUL_TIME, 1 / SPACING),
        Law::new("guard", GUARD_RATIO, GUARD_TIME / USEFUL_TIME),
        Law::new("symbol", SYMBOL_TIME, USEFUL_TIME + GUARD_TIME),
        Law::new("stretch", SYMBOL_TIME, (1 + GUARD_RATIO) * USEFUL_TIME),
        Law::new("loss", GUARD_LOSS, 1 + GUARD_RATIO),
        Law::new("rate", BIT_RATE, DATA_CARRIERS * bits() / SYMBOL_TIME),
    ];
    let all_data = Assumption::Law {
        law: Law::new("all-data", DATA_CARRIERS, CARRIERS),
        consequences: vec![
            Law::new("shared-guard", bits() / BIT_RATE, 1 / BANDWIDTH + GUARD_TIME / CARRIERS)
                .standing_alone(),
        ],
    };
    let ones = [TIME_FACTOR, BAND_FACTOR, CODE_RATE].map(|own| Assumption::Value(own, 1.0));
    Laws {
        laws: profile.and_then(profile::law).into_iter().chain(laws).collect(),
        assumptions: ones.into_iter().chain([all_data]).collect(),
        slips: vec![Slip::TenForTwenty(GUARD_LOSS)],
    }
}

/// The usual values of the two factors, as buttons.
fn factors(known: &Known) -> [(Text, Vec<Text>); 2] {
    let buttons = |factor, yielding, options: &[(&str, f64)]| {
        let button = |&(label, value): &(&str, f64)| {
            Text::from(label).button(known.giving(&[(factor, value)], &[yielding]))
        };
        options.iter().map(button).collect()
    };
    let band = [("1", 1.0), ("1/5", 0.2), ("1/(2π)", 1.0 / TAU), ("1/50", 0.02)];
    let rule_of_thumb = show::number(0.423).shown;
    let time = [("1", 1.0), ("1/2", 0.5), (&rule_of_thumb, 0.423), ("9/(16π)", 9.0 / (16.0 * PI))];
    [
        (t!("multipath.band-factors"), buttons(BAND_FACTOR, COHERENCE_BAND, &band)),
        (t!("multipath.time-factors"), buttons(TIME_FACTOR, COHERENCE_TIME, &time)),
    ]
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let profile = form.get(PROFILE)?;
    let profile = profile.as_ref();
    let known = laws(profile).solve(form)?;
    let mut solution = known.solution();
    if let Some(profile) = profile {
        profile::moments(solution.question(MEAN), profile);
        if profile.spread() == 0.0 {
            profile::without_spread(form, &mut solution)?;
        }
    }
    if let Some((data, all)) = known.get(DATA_CARRIERS).zip(known.get(CARRIERS))
        && data > all
    {
        let (data, all) = (DATA_CARRIERS.shown(data), CARRIERS.shown(all));
        solution.notices.push(t!("multipath.too-few", data = data, all = all));
    }
    verdicts::selective(solution.question(SELECTIVE), &known, profile);
    verdicts::slow(solution.question(SLOW), &known);
    verdicts::design(solution.question(DESIGN), &known);
    verdicts::guard(solution.question(GUARD), &known, profile);
    place_figures(&mut solution, &known, profile);
    solution.shortcuts.push(profile::shortcuts(&known, profile));
    solution.shortcuts.extend(factors(&known));
    Ok(solution)
}

/// The profile is the main figure, unless the problem says nothing of echoes and has a figure of its own.
fn place_figures(solution: &mut Solution, known: &Known, profile: Option<&DelayProfile>) {
    let (mut symbol, mut fading) = (figures::symbol(known, profile), figures::over_time(known));
    let has_echoes = profile.is_some() || known.get(SPREAD).is_some();
    let (main, caption) = if let Some(fading) = fading.take_if(|_| !has_echoes) {
        (fading, t!("multipath.caption.fading"))
    } else if let Some(symbol) = symbol.take_if(|_| !has_echoes) {
        (symbol, t!("multipath.caption.symbol"))
    } else {
        solution.beside.push(figures::over_frequency(known, profile));
        let caption = match profile {
            Some(_) => t!("multipath.caption"),
            None => t!("multipath.caption.two-rays"),
        };
        (figures::paths(known, profile), caption)
    };
    let caption = Text::join([caption].into_iter().chain(verdicts::onward(known)), " ");
    (solution.main, solution.caption) = (Some(main), Some(caption));
    let places = [
        (symbol, ["guard_suffices", SYMBOL_TIME.name(), GUARD_RATIO.name()]),
        (fading, ["slow", COHERENCE_TIME.name(), DOPPLER.name()]),
    ];
    for (figure, keys) in places {
        let Some(figure) = figure else { continue };
        match keys.into_iter().find(|key| solution.holder(key).is_answered()) {
            Some(key) => _ = solution.holder(key).figures([figure]),
            None => solution.beside.push(figure),
        }
    }
}
