//! Pulse-code modulation: sampling, quantising, and the rate and the band that they need.

mod figures;
mod lesson;
mod practice;
#[cfg(test)]
mod tests;
mod wave;
mod working;

use crate::{
    notation::{self, Family, Input, Read, Unit, show},
    page::{
        Entry, Example, Field, Form, Refusal, Topic, check_sizes,
        laws::{Assumption, Expr, Function::Log2, Known, Law, Laws, PI, Quantity, Slip},
    },
    signal::Quantiser,
    solution::{Question, Solution},
    text::{Text, t},
};

const NAME: &str = "pcm";
/// So that a float holds every index, and the middle of its step, exactly.
const MAX_BITS: u32 = 48;

const TOP: Quantity =
    Quantity::new(r"f_{\max}", Field::size("top_frequency", Unit::Hertz).group("sampling"));
const SAMPLE_RATE: Quantity =
    Quantity::new("f_s", Field::size("sample_rate", Unit::Hertz).group("sampling"));
const OVERSAMPLING: Quantity =
    Quantity::new("r", Field::size("oversampling", Unit::None).group("sampling"));
const TONE: Field<f64> = Field::size("tone", Unit::Hertz).group("sampling");

const BITS: Quantity =
    Quantity::new("n", Field::whole("bits", 1.0, MAX_BITS as f64).group("quantiser")).whole();
const LEVELS: Quantity =
    Quantity::new("L", Field::whole("levels", 2.0, (1u64 << MAX_BITS) as f64).group("quantiser"))
        .power_of_two();
const RANGE: Quantity =
    Quantity::new("V_{pp}", Field::size("range", Unit::Volt).group("quantiser"));
const MAX_ERROR: Quantity =
    Quantity::new(r"e_{\max}", Field::size("max_error", Unit::Volt).group("quantiser")).at_most();
const RELATIVE_ERROR: Quantity = Quantity::new(
    r"\varepsilon",
    Field::size("relative_error", Unit::None).range(Unit::None, 1e-18, 0.5).group("quantiser"),
)
.at_most();
const SQNR: Quantity =
    Quantity::new(r"\mathrm{SQNR}", Field::decibels("sqnr_db").group("quantiser")).limit();
const SAMPLES: Field<Vec<f64>> =
    Field::new("samples", read_samples).most(4096, "values").group("quantiser");

const SIGNALS: Quantity =
    Quantity::new("K", Field::whole("signals", 1.0, 1e9).group("line")).whole();
const BIT_RATE: Quantity =
    Quantity::new("R_b", Field::size("bit_rate", Unit::BitRate).group("line")).at_most();
const ORDER: Quantity = Quantity::new("M", Field::order("order").group("line")).power_of_two();
const BANDWIDTH: Quantity =
    Quantity::new("B", Field::bandwidth("bandwidth").group("line")).at_most();

const STEP: Quantity =
    Quantity::new(r"\Delta", Field::size("step_size", Unit::Volt).folded()).at_most();
const RMS: Quantity = Quantity::new(r"V_{\mathrm{rms}}", Field::size("rms", Unit::Volt).folded());
const SIGNAL: Quantity =
    Quantity::new("S", Field::power("signal_power", Unit::SquareVolt).folded());
const PEAK_TO_AVERAGE: Quantity =
    Quantity::new(r"\rho", Field::size("peak_to_average", Unit::None).folded());
const NOISE: Quantity =
    Quantity::new("N_q", Field::power("noise_power", Unit::SquareVolt).folded()).at_most();
const SYMBOL_RATE: Quantity =
    Quantity::new("R_s", Field::size("symbol_rate", Unit::Baud).folded()).at_most();
const ROLLOFF: Quantity =
    Quantity::new(r"\alpha", Field::number("rolloff", Unit::None, 0.0, 1.0).folded());
const DELTA_STEP: Quantity =
    Quantity::new(r"\delta", Field::size("delta_step", Unit::Volt).folded());

const ALIAS: Question = Question::new("pcm.alias")
    .asks(&["alias"])
    .after(&[&SAMPLE_RATE.question(NAME)])
    .needs(&[&TONE, &SAMPLE_RATE]);
const QUANTISED: Question = Question::new("pcm.quantised")
    .asks(&["quantised"])
    .after(&[&LEVELS.question(NAME), &RANGE.question(NAME)])
    .needs(&[&SAMPLES, &RANGE, &BITS]);
const WORDS: Question = Question::new("pcm.words")
    .asks(&["code_words"])
    .after(&[&BITS.question(NAME), &QUANTISED])
    .needs(&[&SAMPLES, &RANGE, &BITS]);

pub static TOPIC: Topic = Topic {
    name: NAME,
    fields: &[
        &TOP,
        &SAMPLE_RATE,
        &OVERSAMPLING,
        &TONE,
        &BITS,
        &LEVELS,
        &RANGE,
        &MAX_ERROR,
        &RELATIVE_ERROR,
        &SQNR,
        &SAMPLES,
        &SIGNALS,
        &BIT_RATE,
        &ORDER,
        &BANDWIDTH,
        &STEP,
        &RMS,
        &SIGNAL,
        &PEAK_TO_AVERAGE,
        &NOISE,
        &SYMBOL_RATE,
        &ROLLOFF,
        &DELTA_STEP,
    ],
    questions: &[
        &TOP.question(NAME),
        &SAMPLE_RATE.question(NAME),
        &OVERSAMPLING.question(NAME),
        &BITS.question(NAME),
        &LEVELS.question(NAME),
        &RANGE.question(NAME),
        &STEP.question(NAME),
        &MAX_ERROR.question(NAME),
        &RELATIVE_ERROR.question(NAME),
        &RMS.question(NAME),
        &SIGNAL.question(NAME),
        &PEAK_TO_AVERAGE.question(NAME),
        &NOISE.question(NAME),
        &SQNR.question(NAME),
        &SIGNALS.question(NAME),
        &BIT_RATE.question(NAME),
        &ORDER.question(NAME),
        &SYMBOL_RATE.question(NAME),
        &ROLLOFF.question(NAME),
        &BANDWIDTH.question(NAME),
        &DELTA_STEP.question(NAME),
        &ALIAS,
        &QUANTISED,
        &WORDS,
    ],
    examples: &[
        Example::new(
            "coarse",
            &[(&TOP, "500"), (&SAMPLE_RATE, "7000"), (&BITS, "3"), (&RANGE, "8")],
        ),
        Example::new(
            "telephone",
            &[(&TOP, "3400"), (&SAMPLE_RATE, "8000"), (&LEVELS, "256"), (&SIGNALS, "32")],
        ),
        Example::new("design", &[(&TOP, "3000"), (&RELATIVE_ERROR, "0.01"), (&BANDWIDTH, "5000")]),
        Example::new(
            "alias",
            &[
                (&TOP, "3000"),
                (&SAMPLE_RATE, "8000"),
                (&TONE, "7000"),
                (&BITS, "3"),
                (&RANGE, "8"),
                (&SAMPLES, "1.3 3.6 2 -0.7 -4.5"),
            ],
        ),
    ],
    limits: &[],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn read_samples(entry: &mut Entry) -> Read<Vec<f64>> {
    let list = notation::reals(entry, Unit::Volt, entry.most())?;
    check_sizes(&list)?;
    entry.read_as(show::list(&list), show::faithful_list(&list));
    Ok(list)
}

fn laws() -> Laws {
    let squared = |quantity: Quantity| Expr::from(quantity).squared();
    let laws = vec![
        Law::new("sampling", SAMPLE_RATE, 2 * OVERSAMPLING * TOP),
        Law::new("levels", LEVELS, Expr::from(2).power(BITS)),
        Law::new("step", STEP, RANGE / LEVELS),
        Law::new("error", MAX_ERROR, STEP / 2),
        Law::new("share", RELATIVE_ERROR, 1 / (2 * LEVELS)),
        Law::new("relative", RELATIVE_ERROR, MAX_ERROR / RANGE),
        Law::new("noise", NOISE, squared(STEP) / 12),
        // For a given step that the rounding of the levels has bettered.
        Law::new("noise-of-range", NOISE, squared(RANGE) / (12 * squared(LEVELS))),
        Law::new("resolution", SQNR, 3 * squared(LEVELS) / PEAK_TO_AVERAGE),
        Law::new("power", SIGNAL, squared(RMS)),
        Law::new("loading", SIGNAL, squared(RANGE) / (4 * PEAK_TO_AVERAGE)),
        Law::new("sqnr", SQNR, SIGNAL / NOISE),
        Law::new("rate", BIT_RATE, SIGNALS * BITS * SAMPLE_RATE).rounding_down(),
        Law::new("symbols", BIT_RATE, SYMBOL_RATE * Log2.of(ORDER)),
        Law::new("band", BANDWIDTH, SYMBOL_RATE * (1 + ROLLOFF) / 2),
        Law::new("slope", DELTA_STEP, PI * TOP * RANGE / SAMPLE_RATE),
    ];
    let defaults =
        [(SIGNALS, 1.0), (OVERSAMPLING, 1.0), (PEAK_TO_AVERAGE, 2.0), (ROLLOFF, 0.0), (ORDER, 2.0)];
    let assumptions = defaults.map(|(quantity, value)| Assumption::Value(quantity, value)).into();
    Laws { laws, assumptions, slips: vec![Slip::TenForTwenty(SQNR)] }
}

fn quantiser(known: &Known) -> Option<Quantiser> {
    Some(Quantiser { range: known.get(RANGE)?, levels: known.get(LEVELS)? as u64 })
}

/// Where the laws give numbers that should not be taken at face value.
fn notices(form: &Form, known: &Known) -> Vec<Text> {
    let is_below_one = |quantity| known.get(quantity).is_some_and(|value| value < 1.0 - 1e-9);
    let family = form.text(ORDER).and_then(|text| notation::order(&Input::new(text)).ok()?.1);
    let notices = [
        is_below_one(OVERSAMPLING).then(|| t!("pcm.undersampled")),
        is_below_one(PEAK_TO_AVERAGE).then(|| t!("pcm.overloaded")),
        family.is_some_and(|family| family != Family::Pam).then(|| t!("pcm.on-carrier")),
    ];
    notices.into_iter().flatten().collect()
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (tone, samples) = (form.get(TONE)?, form.get(SAMPLES)?);
    let known = laws().solve(form)?;
    let mut solution = known.solution();
    solution.notices = notices(form, &known);
    working::put_delta_modulation_last(&mut solution);
    working::remarks(&mut solution, &known);
    if let Some((tone, rate)) = tone.zip(known.get(SAMPLE_RATE)) {
        working::alias(&mut solution, tone, rate);
    }
    if let Some((samples, quantiser)) = samples.as_ref().zip(quantiser(&known)) {
        working::quantised(&mut solution, samples, quantiser);
    }
    let bench = wave::Bench::new(known, tone);
    solution.main = Some(bench.figure());
    solution.beside = vec![figures::spectrum(&bench), figures::staircase(&bench, samples)];
    solution.caption = Some(bench.caption());
    solution.sounds = bench.sounds();
    Ok(solution)
}
