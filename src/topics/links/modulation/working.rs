//! Comparisons: with the other formula, with a channel that does not fade, and with other schemes.

use super::{
    super::modem::{BIT_ERROR, EBN0, Modem, PHASE_ERROR},
    Operation,
};
use crate::{
    notation::{Unit, scheme_name, show, tex},
    page::link_to,
    signal::{Fading, Keying},
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, math, t},
};

/// A pinned scheme, and the Eb/N₀ in decibels at which it makes as many bit errors as the page's own.
#[derive(Clone, Copy)]
pub struct Rival {
    pub modem: Modem,
    pub ebn0_db: Option<f64>,
}

impl Rival {
    pub fn new(modem: Modem, operation: Option<Operation>) -> Self {
        Self { modem, ebn0_db: operation.and_then(|own| needed_db(modem, own.bit_error, 0.0)) }
    }
}

pub fn needed_db(modem: Modem, bit_error: f64, phase_error: f64) -> Option<f64> {
    modem.laws().value_of(EBN0, &[(BIT_ERROR, bit_error), (PHASE_ERROR, phase_error)])
}

pub fn approximation(
    worked: &mut Worked,
    modem: Modem,
    Operation { esn0, .. }: Operation,
    phase_error: f64,
) {
    let reception = modem.reception(phase_error);
    let (pair, bound) = (reception.neighbour_error(esn0), reception.union_bound(esn0));
    // With two symbols there is nothing to approximate.
    if modem.scheme.order() == 2 || bound < f64::MIN_POSITIVE {
        return;
    }
    let product =
        format!(r"{} \cdot {}", tex::number(modem.scheme.neighbours()), tex::number(pair));
    let lines = [
        Formula::of("P_s").then(Relation::About, r"K\,P_2").is(product).comes_to(bound),
        Formula::of("P_b")
            .then(Relation::About, r"\frac{P_s}{k}")
            .is(tex::ratio(tex::number(bound), modem.scheme.bits()))
            .comes_to(bound / modem.bits()),
    ];
    let row = |symbol: &str, exact: f64, rough: f64| {
        let excess = show::percent(show::snap(rough / exact - 1.0, 1e-4));
        vec![math(symbol), show::number(exact).into(), show::number(rough).into(), excess.into()]
    };
    let headers = vec![
        t!("modulation.column.rate"),
        t!("modulation.column.exact"),
        t!("modulation.column.approximate"),
        t!("modulation.column.excess"),
    ];
    let rows = vec![
        row("P_s", reception.symbol_error(esn0), bound),
        row("P_b", reception.bit_error(esn0), bound / modem.bits()),
    ];
    let verdict = match modem.scheme.keying() {
        Keying::Fsk | Keying::NoncoherentFsk => t!("modulation.approximation.tones"),
        _ if modem.fading == Fading::Rayleigh => t!("modulation.approximation.faded"),
        _ => t!("modulation.approximation.steady"),
    };
    worked
        .say(t!("modulation.approximation.rule"))
        .formulas(lines)
        .table(Table::listed(headers, rows))
        .say(verdict);
}

fn difference(symbol: &str, from: f64, less: f64) -> Formula {
    let [first, second] = [from, less].map(|level| tex::decibels(level, ""));
    let second = if less < 0.0 { format!("({second})") } else { second };
    Formula::of(symbol).is(format!("{first} - {second}")).gives(tex::decibels(from - less, "dB"))
}

pub fn fading_loss(worked: &mut Worked, modem: Modem, operation: Operation, phase_error: f64) {
    let steady = Modem { fading: Fading::None, ..modem };
    let needed = (steady != modem).then(|| needed_db(steady, operation.bit_error, phase_error));
    let Some(needed) = needed.flatten() else { return };
    let loss = operation.ebn0_db - needed;
    worked
        .say(t!(
            "modulation.loss.rule",
            rate = show::number(operation.bit_error),
            needed = EBN0.shown(needed)
        ))
        .formula(difference(r"\Delta", operation.ebn0_db, needed))
        .give(Answer {
            shown: EBN0.shown(loss),
            ..Answer::quantity("fading_loss_db", loss, Unit::Decibel)
        });
}

pub fn gaps(worked: &mut Worked, modem: Modem, operation: Operation, rivals: &[Rival]) {
    let needs: Option<Vec<f64>> = rivals.iter().map(|rival| rival.ebn0_db).collect();
    let Some(needs) = needs.filter(|needs| !needs.is_empty()) else { return };
    let gaps: Vec<f64> = needs.iter().map(|needed| needed - operation.ebn0_db).collect();
    let row = |modem: Modem, needed: f64| {
        vec![
            modem.name(),
            modem.scheme.bits().into(),
            EBN0.shown(needed),
            EBN0.shown(needed - operation.ebn0_db),
        ]
    };
    let others = rivals.iter().zip(needs).map(|(rival, needed)| row(rival.modem, needed));
    let headers = vec![
        t!("modulation.column.scheme"),
        math("k"),
        math("E_b/N_0"),
        t!("modulation.column.gap"),
    ];
    worked
        .say(t!("modulation.gaps.rule", rate = show::number(operation.bit_error)))
        .table(Table::listed(
            headers,
            [row(modem, operation.ebn0_db)].into_iter().chain(others).collect(),
        ))
        .give(Answer::numbers("gaps_db", &gaps));
}

/// Links to the pages on which this result carries on.
pub fn onwards(modem: Modem, operation: Operation, phase_error: f64) -> (Text, Vec<Text>) {
    let (name, ebn0) =
        (scheme_name(modem.scheme), show::plain(show::snap(operation.ebn0_db, 0.01)));
    let crossover = show::plain(operation.bit_error);
    let mut links =
        vec![link_to("error-rates", &[("n", "7"), ("k", "4"), ("d_min", "3"), ("p", &crossover)])];
    let has_levels =
        matches!(modem.scheme.keying(), Keying::Pam | Keying::Qam) && modem.scheme.levels() <= 8;
    if has_levels
        && modem.fading == Fading::None
        && phase_error == 0.0
        && (-20.0..=40.0).contains(&operation.ebn0_db)
    {
        links.push(link_to("simulation", &[("constellation", &name), ("ebn0", &ebn0)]));
    }
    (t!("modulation.onwards"), vec![Text::join(links, ", ")])
}
