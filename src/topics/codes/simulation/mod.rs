//! Measured bit error rates.

mod figures;
mod pins;
mod working;

use std::rc::Rc;

use super::{convolutional_fields::GENERATORS, fields::binary_code};
use crate::{
    coding::BlockCode,
    link::Edit,
    notation::{self, Unit, generators::octal, show},
    page::{Control, Example, Field, Form, Refusal, Topic},
    simulation::{Chain, Decision, Decoder, Experiment, PackedCode, Scheme, Tally, Theory},
    solution::{Answer, Job, Solution},
    text::{Text, t},
};
use pins::Pin;

const MAX_POINTS: usize = 64;
const EBN0_DB: std::ops::RangeInclusive<f64> = -20.0..=40.0;
const MAX_BITS: f64 = 1e13;
const DEFAULT_BITS: f64 = 1e6;
const DEFAULT_POINTS: [f64; 5] = [0.0, 2.0, 4.0, 6.0, 8.0];

const GENERATOR: Field<BlockCode> = binary_code("G").not_named(&["H"]).folded();

pub static TOPIC: Topic = Topic {
    name: "simulation",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("generators", Control::Line),
        &Field::untyped("decision", Control::Line).among(&["hard", "soft"]),
        &crate::page::CONSTELLATION,
        &Field::untyped("ebn0", Control::Line),
        &Field::untyped("bits", Control::Line),
        &Field::untyped("errors", Control::Line),
        &GENERATOR,
        &Field::untyped("decoder", Control::Line).among(&["fast", "plain"]).folded(),
        &Field::untyped("pins", Control::Hidden),
    ],
    examples: &[
        Example::new(
            "four-states",
            &[
                (&"generators", "7 5"),
                (&"decision", "soft"),
                (&"ebn0", "0 1 2 3 4 5 6"),
                (&"bits", "2e7"),
                (&"errors", "2000"),
            ],
        ),
        Example::new(
            "uncoded",
            &[
                (&"constellation", "16-QAM"),
                (&"ebn0", "0 2 4 6 8 10 12 14"),
                (&"bits", "1e7"),
                (&"errors", "1000"),
            ],
        ),
        Example::new(
            "hamming",
            &[
                (&"G", "1000110; 0100101; 0010011; 0001111"),
                (&"ebn0", "0 2 4 6 8 10"),
                (&"bits", "1e7"),
                (&"errors", "1000"),
            ],
        ),
        Example::new(
            "voyager",
            &[
                (&"generators", "171 133"),
                (&"decision", "soft"),
                (&"ebn0", "1 2 3 4 5 5.5"),
                (&"bits", "1e9"),
                (&"errors", "500"),
            ],
        ),
    ],
    solve,
    practice: None,
};

/// What stays the same while the experiment runs.
struct Setting {
    theory: Option<Theory>,
    pins: Vec<Pin>,
    notices: Vec<Text>,
}

fn read_chain(form: &mut Form) -> Result<Chain, Refusal> {
    form.at_most_one(&[&"generators", &"G"])?;
    let decision = form.choice("decision", &[Decision::Hard, Decision::Soft])?;
    let decoder = form.choice("decoder", &[Decoder::Fast, Decoder::Plain])?;
    let scheme = match (form.get(GENERATORS)?, form.get(GENERATOR)?) {
        (Some(code), _) => Scheme::Convolutional(code, decoder),
        (_, Some(code)) if decision == Decision::Soft && code.k() > PackedCode::MAX_SOFT_K => {
            let fix = notation::fix(t!("simulation.use-hard"), "hard");
            return Err(Refusal::at(
                "decision",
                t!(
                    "simulation.long-message",
                    k = code.k(),
                    limit = PackedCode::MAX_SOFT_K,
                    fix = fix
                ),
            ));
        }
        (_, Some(code))
            if decision == Decision::Hard && code.redundancy() > PackedCode::MAX_REDUNDANCY =>
        {
            return Err(Refusal::at(
                "G",
                t!(
                    "codes.much-parity",
                    found = code.redundancy(),
                    limit = PackedCode::MAX_REDUNDANCY
                ),
            ));
        }
        (_, Some(code)) => Scheme::block(code),
        (None, None) => Scheme::Uncoded,
    };
    Ok(Chain { scheme, decision, constellation: form.require(crate::page::CONSTELLATION)? })
}

fn read_points(text: &str) -> notation::Read<Vec<f64>> {
    let points = notation::decibels(text, MAX_POINTS)?;
    let Some(stray) = points.iter().position(|point| !EBN0_DB.contains(point)) else {
        return Ok(points);
    };
    let [low, high, value] = [*EBN0_DB.start(), *EBN0_DB.end(), points[stray]]
        .map(|db| show::quantity(db, Unit::Decibel));
    Err(t!(
        "read.at-entry",
        entry = stray + 1,
        reason = t!("read.out-of-range", low = low, high = high, value = value)
    ))
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let chain = read_chain(form)?;
    let points = form.read(
        "ebn0",
        read_points,
        |points| show::list(points),
        |points| show::faithful_list(points),
    )?;
    let bits = form.real("bits", Unit::Count, 1.0..=MAX_BITS)?.unwrap_or(DEFAULT_BITS);
    let errors = form
        .real("errors", Unit::Count, 1.0..=MAX_BITS)?
        .map_or(u64::MAX, |errors| errors.ceil() as u64);
    let pins = form
        .read(
            "pins",
            pins::read,
            |pins| t!("read.entries", count = pins.len()),
            |pins| pins::plain(pins),
        )?
        .unwrap_or_default();
    let setting = Rc::new(Setting {
        theory: Theory::of(&chain),
        pins,
        notices: std::mem::take(&mut form.notices),
    });
    let experiment = Experiment::new(
        chain,
        points.as_deref().unwrap_or(&DEFAULT_POINTS),
        bits.ceil() as u64,
        errors,
        form.seed(),
    );
    let solution = report(&setting, &experiment);
    let measured = TOPIC
        .fields
        .iter()
        .map(|field| field.name())
        .filter(|&name| name != "pins")
        .chain(["seed"]);
    let key = measured.map(|name| form.text(name).unwrap_or_default().to_owned()).collect();
    Ok(Solution {
        job: Some(Job {
            key,
            experiment,
            report: Rc::new(move |experiment| report(&setting, experiment)),
        }),
        ..solution
    })
}

/// What a run is called in a legend.
fn name(chain: &Chain) -> String {
    let (constellation, (n, k)) = (notation::constellation_name(chain.constellation), chain.size());
    let decision =
        Text::named("simulation", &format!("choice.decision.{:?}", chain.decision).to_lowercase())
            .plain()
            .to_lowercase();
    match &chain.scheme {
        Scheme::Uncoded => constellation,
        Scheme::Block(_) => format!("({n}, {k}) {decision}, {constellation}"),
        Scheme::Convolutional(code, _) => format!(
            "{} {decision}, {constellation}",
            code.generators()
                .iter()
                .flatten()
                .map(|taps| octal(taps))
                .collect::<Vec<_>>()
                .join(" ")
        ),
    }
}

fn report(setting: &Rc<Setting>, experiment: &Experiment) -> Solution {
    let (experiment, tallies) = (Rc::new(experiment.clone()), &experiment.tallies);
    let another =
        t!("simulation.another").button(Edit::set("seed", experiment.seed.wrapping_add(1)));
    let mut solution = Solution {
        notices: setting.notices.clone(),
        main: Some(figures::curves(setting, &experiment)),
        caption: Some(Text::join(
            pins::buttons(&setting.pins, &experiment).into_iter().chain([another]),
            " ",
        )),
        ..Solution::default()
    };
    // After a stop, the lists end at the last point that has any frames.
    let measured: Vec<&Tally> = tallies.iter().take_while(|tally| tally.bits > 0).collect();
    let section = working::results(setting, &experiment, &mut solution);
    if !measured.is_empty() {
        section.answer(Answer::numbers(
            "bit_error_rates",
            &measured.iter().map(|tally| tally.rate()).collect::<Vec<_>>(),
        ));
        section.answer(Answer::list(
            "bits_simulated",
            measured.iter().map(|tally| tally.bits).collect(),
            |&bits| bits.into(),
        ));
    }
    working::noise(&experiment, &mut solution);
    working::intervals(&experiment, &mut solution);
    working::theory(setting, &experiment.chain, &mut solution);
    solution
}
