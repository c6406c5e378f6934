//! Which limit binds, and the rounds of water-filling.

use super::{
    BANDWIDTH, BEST, CAPACITY, EFFICIENCY, FEASIBLE, LEVEL, NYQUIST, POWERS, SNR, SUM, figures,
};
use crate::{
    info::WaterFilling,
    link::Named,
    notation::{Unit, show, tex},
    page::{laws::Known, link_to},
    solution::{Answer, Formula, Relation, Solution, Table},
    text::{Text, math, t},
};

/// How many terms of a sum are written out.
const TERMS: usize = 8;

/// What more bandwidth would bring, under whichever of the three was worked out.
pub fn widening(solution: &mut Solution, known: &Known) {
    let found = [CAPACITY, BANDWIDTH, SNR].into_iter().find(|&quantity| !known.is_given(quantity));
    if let Some((quantity, figure)) = found.zip(figures::against_bandwidth(known)) {
        solution.holder(quantity.name()).say(t!("capacity.ceiling")).figures([figure]);
    }
}

pub fn rates(solution: &mut Solution, known: &Known, bit_rate: Option<f64>) {
    let Some(capacity) = known.get(CAPACITY) else { return };
    let rate = |value| tex::quantity(value, Unit::BitRate);
    let best = known.get(NYQUIST).map(|nyquist| {
        let best = nyquist.min(capacity);
        let verdict = match known.get(EFFICIENCY) {
            Some(efficiency) if nyquist <= capacity => {
                t!("capacity.best.nyquist", levels = show::number((efficiency / 2.0).exp2()))
            }
            _ if nyquist <= capacity => t!("capacity.best.levels"),
            _ => t!("capacity.best.shannon"),
        };
        let lesser = Formula::of(r"R_{\max}").is(r"\min(C,\ R_N)").is(format!(
            r"\min({},\ {})",
            rate(capacity),
            rate(nyquist)
        ));
        solution
            .question(BEST)
            .say(t!("capacity.best.both"))
            .formula(lesser.gives((best, Unit::BitRate)))
            .say(verdict)
            .give(Answer::quantity("best_rate", best, Unit::BitRate));
        best
    });
    let Some(bit_rate) = bit_rate else { return };
    let (symbol, most) = best.map_or(("C", capacity), |best| (r"R_{\max}", best));
    let fits = bit_rate <= most * (1.0 + 1e-12);
    let compared = Formula::of("R_b")
        .is(rate(bit_rate))
        .then(if fits { Relation::AtMost } else { Relation::Above }, symbol)
        .is(rate(most));
    let share = show::percent(bit_rate / capacity);
    let verdict = match known.get(BANDWIDTH) {
        Some(bandwidth) if fits => {
            let fields =
                [("bit_rate", &*show::plain(bit_rate)), ("bandwidth", &show::plain(bandwidth))];
            t!(
                "capacity.feasible.design",
                verdict = t!("capacity.feasible.yes", share = share),
                page = link_to("pulse", &fields)
            )
        }
        _ if fits => t!("capacity.feasible.yes", share = share),
        _ if bit_rate <= capacity => t!("capacity.feasible.more-levels"),
        _ => t!("capacity.feasible.no"),
    };
    solution.question(FEASIBLE).formula(compared).say(verdict).give(Answer::flag("feasible", fits));
}

/// The channels that a round leaves dry, by their numbers.
pub fn dried(filling: &WaterFilling, round: usize) -> Option<(usize, Text)> {
    let (own, next) = (&filling.rounds[round], filling.rounds.get(round + 1)?);
    let dry: Vec<_> = own.wet.iter().filter(|at| !next.wet.contains(at)).collect();
    Some((dry.len(), Answer::abridged(dry.iter().map(|&&at| at.into()))))
}

pub fn water_filling(solution: &mut Solution, filling: &WaterFilling) {
    let (level, powers, capacities) = (filling.level(), filling.powers(), filling.capacities());
    let worked = solution.question(LEVEL).say(t!("capacity.level.rule"));
    for (index, round) in filling.rounds.iter().enumerate() {
        let floors = tex::sum(round.wet.iter().map(|&at| tex::number(filling.noises[at])), TERMS);
        let line = Formula::of(r"\mu")
            .is(r"\frac{S + \sum N_i}{n}")
            .is(tex::ratio(format!("{} + {floors}", tex::number(filling.power)), round.wet.len()));
        match dried(filling, index) {
            Some((count, channels)) => worked.formula(line.comes_to(round.level)).say(t!(
                "capacity.level.dry",
                count = count,
                channels = channels
            )),
            None => worked.formula(line.gives(level)).say(t!("capacity.level.settled")),
        };
    }
    worked.give(Answer::number("water_level", level));

    let headers = vec![
        t!("capacity.channel"),
        math("N_i"),
        math(r"P_i = \max(0,\ \mu - N_i)"),
        math(r"\frac{1}{2} \log_2(1 + P_i/N_i)"),
    ];
    let rows = (0..powers.len()).map(|at| {
        [at.into()]
            .into_iter()
            .chain(
                [filling.noises[at], powers[at], capacities[at]]
                    .map(|value| show::number(value).into()),
            )
            .collect()
    });
    solution
        .question(POWERS)
        .say(t!("capacity.powers.rule", level = show::number(level)))
        .table(Table::listed(headers, rows.collect()))
        .give(Answer::numbers("powers", &powers));

    let wet = || (0..powers.len()).filter(|&at| powers[at] > 0.0);
    let terms = wet().map(|at| {
        format!(
            r"\frac{{1}}{{2}} \log_2 {}",
            tex::ratio(tex::number(level), tex::number(filling.noises[at]))
        )
    });
    let sum: f64 = capacities.iter().sum();
    let line = Formula::of("C")
        .is(r"\sum_{P_i > 0} \frac{1}{2} \log_2 \frac{\mu}{N_i}")
        .is(tex::sum(terms, TERMS))
        .gives((sum, Unit::Bit));
    let even = filling
        .noises
        .iter()
        .map(|noise| 0.5 * (1.0 + filling.power / powers.len() as f64 / noise).log2());
    solution
        .question(SUM)
        .say(t!("capacity.sum.rule"))
        .formula(line)
        .say(t!("capacity.sum.even", bits = show::number(even.sum())))
        .give(Answer::quantity("sum_capacity", sum, Unit::Bit));
}
