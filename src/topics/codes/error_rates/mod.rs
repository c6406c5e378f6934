//! Error rates with FEC and ARQ, and the coding gain.

mod channel;
mod figures;
mod gain;
mod practice;

use super::{
    fields::{dimension, length, read_size},
    links::{Known, MAX_ERROR_RATES_LENGTH, standard_code},
};
use crate::{
    coding::{Bounds, CodedLink, ErrorControl},
    link::Edit,
    notation::{Read, Unit, fix, layout, quote},
    page::{Control, Example, Field, Form, Refusal, Slider, Topic},
    solution::Solution,
    text::{Text, t},
};

const MAX_PINS: usize = 4;
/// The round trip, in blocks, unless one is given.
const ROUND_TRIP: usize = 4;

const LENGTH: Field<usize> = length(MAX_ERROR_RATES_LENGTH);
const DIMENSION: Field<usize> = dimension(MAX_ERROR_RATES_LENGTH);

pub static TOPIC: Topic = Topic {
    name: "error-rates",
    questions: &[],
    limits: &[],
    fields: &[
        &LENGTH,
        &DIMENSION,
        &Field::untyped("d_min", Control::Line),
        &Field::untyped("mode", Control::Line).among(&["fec", "arq"]),
        &Field::untyped("p", Control::Slider(Slider::Log { low: 1e-6, high: 0.1 })),
        &Field::untyped("target", Control::Slider(Slider::Log { low: 1e-12, high: 0.01 })),
        &Field::untyped("bit_rate", Control::Line).folded(),
        &Field::untyped("round_trip", Control::Line).folded(),
        &Field::untyped("pins", Control::Hidden),
    ],
    examples: &[
        Example::new(
            "hamming",
            &[(&"n", "15"), (&"k", "11"), (&"d_min", "3"), (&"p", "1e-3"), (&"target", "1e-6")],
        ),
        Example::new(
            "three-codes",
            &[
                (&"n", "31"),
                (&"k", "21"),
                (&"d_min", "5"),
                (&"target", "1e-4"),
                (&"pins", "31 26 3 fec;31 16 7 fec"),
            ],
        ),
        Example::new(
            "arq",
            &[
                (&"n", "16"),
                (&"k", "11"),
                (&"d_min", "4"),
                (&"mode", "arq"),
                (&"p", "1e-3"),
                (&"target", "1e-5"),
                (&"pins", "12 11 2 arq;15 11 3 arq"),
            ],
        ),
        Example::new(
            "poor",
            &[(&"n", "63"), (&"k", "45"), (&"d_min", "7"), (&"p", "0.03"), (&"target", "1e-3")],
        ),
        Example::new(
            "long",
            &[
                (&"n", "32400"),
                (&"k", "32208"),
                (&"d_min", "25"),
                (&"p", "1e-5"),
                (&"target", "1e-15"),
                (&"bit_rate", "1e7"),
            ],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn name(link: CodedLink) -> Text {
    let mode = if link.control == ErrorControl::Fec { "FEC" } else { "ARQ" };
    format!("({}, {}, {}) {mode}", link.n, link.k, link.distance).into()
}

fn plain_pins(pins: impl IntoIterator<Item = CodedLink>) -> String {
    let plain = |pin: CodedLink| {
        format!("{} {} {} {:?}", pin.n, pin.k, pin.distance, pin.control).to_lowercase()
    };
    pins.into_iter().map(plain).collect::<Vec<_>>().join(";")
}

fn read_pins(text: &str) -> Read<Vec<CodedLink>> {
    let pin = |row: &str| {
        let [n, k, d, mode] = row.split_whitespace().collect::<Vec<_>>()[..] else { return None };
        let control = [("fec", ErrorControl::Fec), ("arq", ErrorControl::Arq)]
            .into_iter()
            .find(|known| known.0.eq_ignore_ascii_case(mode))?
            .1;
        CodedLink::new(
            n.parse().ok().filter(|&n| n <= MAX_ERROR_RATES_LENGTH)?,
            k.parse().ok()?,
            d.parse().ok()?,
            control,
        )
    };
    match layout::rows(text) {
        rows if rows.is_empty() => Err(t!("error-rates.not-a-pin", text = quote(text))),
        rows if rows.len() > MAX_PINS => {
            Err(t!("read.too-many", found = rows.len(), limit = MAX_PINS))
        }
        rows => rows
            .iter()
            .map(|row| pin(row).ok_or_else(|| t!("error-rates.not-a-pin", text = quote(row))))
            .collect(),
    }
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (n, k) = read_size(form, LENGTH, DIMENSION)?;
    let distance = form.integer("d_min", 1..=MAX_ERROR_RATES_LENGTH)?;
    let control = form.choice("mode", &[ErrorControl::Fec, ErrorControl::Arq])?;
    let (p, target) =
        (form.real("p", Unit::None, 0.0..=1.0)?, form.real("target", Unit::None, 1e-300..=0.49)?);
    let (bit_rate, round_trip) =
        (form.positive("bit_rate", Unit::BitRate)?, form.integer("round_trip", 1..=1_000_000)?);
    let pins = form
        .read(
            "pins",
            read_pins,
            |pins| Text::join(pins.iter().copied().map(name), ", "),
            |pins| plain_pins(pins.iter().copied()),
        )?
        .unwrap_or_default();
    // The error rates themselves do not depend on k, so any k stands in for one that is missing.
    let stand_in = n.zip(distance).map(|(n, d)| {
        let k = k.unwrap_or(1);
        let fix = fix(t!("error-rates.use", d = n - k + 1), n - k + 1);
        CodedLink::new(n, k, d, control).ok_or_else(|| {
            Refusal::at("d_min", t!("error-rates.no-such-code", d = d, most = n - k + 1, fix = fix))
        })
    });
    let mut solution = Solution::default();
    let stand_in = stand_in.transpose()?;
    let link = stand_in.filter(|_| k.is_some());
    stand_in.into_iter().for_each(|link| channel::errors(&mut solution, link, p));
    match link {
        Some(link) => {
            let most = Bounds::new(2, link.n, link.k)
                .map(Bounds::allowed)
                .filter(|&most| link.distance > most);
            solution.notices.extend(most.map(|most| t!("error-rates.beyond-bounds", most = most)));
            solution.main = Some(figures::waterfall(link, &pins, target));
            solution.caption = Some(caption(link, &pins));
            channel::compare_modes(&mut solution, link, p);
        }
        None => solution.hints.push(t!("error-rates.hint.code")),
    }
    gain::explain(&mut solution, link, &pins, target);
    if let (None, Some(link), Some(target), Some(section)) =
        (k, stand_in, target, solution.questions.last_mut())
    {
        solution.answers.push(gain::allowed_p(section, link, target));
    }
    if let Some((n, k)) = n.zip(k) {
        channel::throughput(
            &mut solution,
            channel::Traffic { n, k, control, round_trip: round_trip.unwrap_or(ROUND_TRIP) },
            p,
            bit_rate,
        );
        solution
            .hints
            .extend(Known { q: 2, n, k, distance, generator: None }.elsewhere("error-rates"));
    }
    solution.hints.extend(link.and_then(|link| standard_code(link.n, link.k, link.distance)));
    Ok(solution)
}

fn caption(link: CodedLink, pins: &[CodedLink]) -> Text {
    let edit = |pins: Vec<CodedLink>| Edit::set("pins", plain_pins(pins));
    let pin = (pins.len() < MAX_PINS && !pins.contains(&link))
        .then(|| t!("error-rates.pin").button(edit([pins, &[link]].concat())));
    let unpin = |&gone: &CodedLink| {
        t!("error-rates.unpin", code = name(gone))
            .button(edit(pins.iter().copied().filter(|&pin| pin != gone).collect()))
    };
    t!(
        "error-rates.caption",
        buttons = Text::join(pin.into_iter().chain(pins.iter().map(unpin)), " ")
    )
}
