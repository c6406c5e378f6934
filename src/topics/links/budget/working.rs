//! The budget as a table, and how far the link reaches.

use super::{
    BANDWIDTH, BIT_RATE, CHANNEL, DISTANCE, EBN0, EXPONENT, FORMULA, LOSS, MARGIN, Modem, N0, NAME,
    NEEDED, NOISE_POWER, PATH_LOSS, PHASE_ERROR, RX_GAIN, RX_POWER, SCHEME, SNR, TX_GAIN, TX_POWER,
};
use crate::{
    link::Named,
    math::to_decibels,
    notation::{Unit, show, tex},
    page::{
        Form,
        laws::{Known, Quantity},
        link_to,
    },
    signal::Keying,
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, t},
};

/// The distance at which the margin is used up, if there is one to use.
pub fn range(worked: &mut Worked, known: &Known) -> Option<f64> {
    let (distance, margin, exponent) =
        (known.get(DISTANCE)?, known.get(MARGIN)?, known.get(EXPONENT)?);
    let range = Some(distance * 10f64.powf(margin / (10.0 * exponent)))
        .filter(|range| range.is_normal() && margin != 0.0)?;
    let numbers = format!(
        r"{} \cdot 10^{{{}/(10 \cdot {})}}",
        tex::number(distance),
        tex::decibels(margin, ""),
        tex::number(exponent)
    );
    worked
        .say(t!("budget.range.rule"))
        .formula(
            Formula::of(r"d_{\max}")
                .is(r"d \cdot 10^{L_m/(10\,n)}")
                .is(numbers)
                .gives((range, Unit::Metre)),
        )
        .give(Answer::quantity("range", range, Unit::Metre));
    Some(range)
}

/// One line of the table: what it adds, and whether it closes a sum.
struct Line {
    label: Text,
    decibels: f64,
    unit: &'static str,
    is_total: bool,
}

pub fn table(worked: &mut Worked, known: &Known) {
    let label = |quantity: Quantity| Text::named(NAME, &format!("field.{}", quantity.name()));
    let term = |quantity, sign: f64, unit| {
        Some(Line {
            label: label(quantity),
            decibels: sign * known.decibels(quantity)?,
            unit,
            is_total: false,
        })
    };
    let total = |quantity, unit| Some(Line { is_total: true, ..term(quantity, 1.0, unit)? });
    let width = |quantity| {
        Some(Line {
            label: label(quantity),
            decibels: to_decibels(known.get(quantity)?),
            unit: "dBHz",
            is_total: false,
        })
    };
    let all = |lines: Vec<Option<Line>>| lines.into_iter().collect::<Option<Vec<Line>>>();

    let mut arriving = all(vec![
        term(TX_POWER, 1.0, "dBm"),
        term(TX_GAIN, 1.0, "dB"),
        term(PATH_LOSS, -1.0, "dB"),
        term(LOSS, -1.0, "dB"),
        term(RX_GAIN, 1.0, "dB"),
        total(RX_POWER, "dBm"),
    ]);
    if let Some(lines) = &mut arriving {
        lines.extend(
            all(vec![term(MARGIN, -1.0, "dB"), total(NEEDED, "dBm")]).into_iter().flatten(),
        );
    }
    let needed = all(vec![
        term(N0, 1.0, "dBm/Hz"),
        width(BIT_RATE),
        term(EBN0, 1.0, "dB"),
        total(NEEDED, "dBm"),
    ])
    .or_else(|| {
        all(vec![
            term(N0, 1.0, "dBm/Hz"),
            width(BANDWIDTH),
            total(NOISE_POWER, "dBm"),
            term(SNR, 1.0, "dB"),
            total(NEEDED, "dBm"),
        ])
    });
    for (lines, sentence) in
        [(arriving, t!("budget.table.arriving")), (needed, t!("budget.table.needed"))]
    {
        let Some(lines) = lines else { continue };
        let mut sum = 0.0;
        let row = |(index, line): (usize, Line)| {
            let shown = Text::from(show::decibels(line.decibels + 0.0, line.unit));
            if line.is_total {
                return vec![
                    line.label.toned(Tone::Decided),
                    "".into(),
                    shown.toned(Tone::Decided),
                ];
            }
            sum += line.decibels;
            let so_far = if index == 0 { shown.clone() } else { show::decibels(sum, "dBm").into() };
            vec![line.label, shown, so_far]
        };
        let rows = lines.into_iter().enumerate().map(row).collect();
        worked.say(sentence).table(Table::listed(
            vec![t!("budget.column.item"), t!("budget.column.adds"), t!("budget.column.level")],
            rows,
        ));
    }
}

/// Links to the pages on which this link carries on.
pub fn onwards(form: &Form, modem: Modem, known: &Known) -> Option<(Text, Vec<Text>)> {
    let plain = |quantity| known.get(quantity).map(show::plain).unwrap_or_default();
    let typed = |field: &dyn Named| (field.name(), form.text(field).unwrap_or_default());
    let mut links = Vec::new();
    if known.get(EBN0).is_some() {
        let (ebn0, phase) = (plain(EBN0), plain(PHASE_ERROR));
        links.push(link_to(
            "modulation",
            &[
                typed(&SCHEME),
                typed(&CHANNEL),
                typed(&FORMULA),
                (EBN0.name(), &ebn0),
                (PHASE_ERROR.name(), &phase),
            ],
        ));
    }
    if known.get(BIT_RATE).is_some()
        && matches!(modem.scheme.keying(), Keying::Pam | Keying::Qam | Keying::Psk)
    {
        let order = modem.scheme.order().to_string();
        links.push(link_to(
            "pulse",
            &[
                ("bit_rate", &plain(BIT_RATE)),
                ("order", &order),
                ("band", "passband"),
                ("bandwidth", &plain(BANDWIDTH)),
            ],
        ));
    }
    (!links.is_empty()).then(|| (t!("budget.onwards"), vec![Text::join(links, ", ")]))
}
