//! The working: the counts, the noise, the intervals, the theory and the gap to capacity.

use std::rc::Rc;

use super::{figures, problem::Comparison};
use crate::{
    notation::{Unit, show, tex},
    signal::{Fading, Keying},
    simulation::{
        Decision, Experiment, Limits, LongCode, Modem, Scheme, Theory, uncoded_error_rate,
    },
    solution::{Answer, Formula, Relation, Row, Table, Worked},
    text::{Text, Tone, t},
};

pub fn results(work: &mut Worked, comparison: &Rc<Comparison>, experiment: &Rc<Experiment>) {
    let (comparison, run) = (comparison.clone(), experiment.clone());
    let mut headers = vec![
        t!("axis.ebn0"),
        t!("simulation.column.bits"),
        t!("simulation.column.errors"),
        t!("simulation.column.rate"),
        t!("simulation.column.low"),
        t!("simulation.column.high"),
        t!("simulation.column.frames"),
        t!("key.uncoded"),
    ];
    headers.extend(comparison.theory.as_ref().map(figures::theory_name));
    let row = move |index: usize| {
        let (tally, chain) = (&run.tallies[index], &run.chain);
        let (low, high) = tally.interval(chain.burst());
        let [rate, low, high, frames] = [tally.rate(), low, high, tally.frame_rate()]
            .map(|rate| if tally.bits > 0 { show::number(rate).into() } else { Text::from("–") });
        let mut cells = vec![
            show::number(tally.ebn0_db).into(),
            tally.bits.into(),
            tally.errors.into(),
            rate.toned(Tone::Decided),
            low,
            high,
            frames,
        ];
        let predicted = [uncoded_error_rate(chain.reception, tally.ebn0_db)].into_iter().chain(
            comparison.theory.as_ref().map(|theory| theory.error_rate(chain.rate(), tally.ebn0_db)),
        );
        cells.extend(predicted.map(|rate| show::number(rate).into()));
        Row { cells, key: Some(index as u64) }
    };
    if let Scheme::Long(code) = &experiment.chain.scheme {
        work.say(describe(code));
    }
    work.say(t!("simulation.results.method", bits = experiment.chain.frame_bits()))
        .table(Table::new(headers, experiment.tallies.len(), row));
    // After a stop, the lists end at the last point that has any frames.
    let measured = || experiment.tallies.iter().take_while(|tally| tally.bits > 0);
    let rates: Vec<f64> = measured().map(|tally| tally.rate()).collect();
    if !rates.is_empty() {
        let bits = measured().map(|tally| tally.bits).collect();
        work.answer(Answer::numbers("bit_error_rates", &rates));
        let frame_rates: Vec<f64> = measured().map(|tally| tally.frame_rate()).collect();
        work.answer(Answer::numbers("frame_error_rates", &frame_rates));
        work.answer(Answer::list("bits_simulated", bits, |&bits| bits.into()));
    }
}

fn describe(code: &LongCode) -> Text {
    let (n, k) = code.size();
    match code {
        LongCode::Ldpc { rounds, .. } => t!("simulation.code.ldpc", n = n, k = k, rounds = *rounds),
        LongCode::Turbo { iterations } => {
            t!("simulation.code.turbo", n = n, k = k, iterations = *iterations)
        }
        LongCode::Polar => t!("simulation.code.polar", n = n, k = k),
        LongCode::Algebraic(code) => match code.symbol_bits {
            1 => t!("simulation.code.bch", n = n, k = k, t = code.t),
            bits => t!("simulation.code.reed-solomon", n = n / bits, k = k / bits, t = code.t),
        },
    }
}

pub fn noise(work: &mut Worked, experiment: &Rc<Experiment>) {
    let (chain, point) = (
        &experiment.chain,
        experiment.tallies.iter().rposition(|tally| tally.bits > 0).unwrap_or(0),
    );
    let (db, (n, k)) = (experiment.tallies[point].ebn0_db, chain.size());
    let rate = if k == n { "1".to_owned() } else { format!("{k}/{n}") };
    let below = format!(
        r"2\cdot {rate}\cdot {}\cdot 10^{{{}}}",
        chain.reception.scheme.bits(),
        tex::number(db / 10.0)
    );
    work.say(t!("simulation.noise.method", db = show::number(db))).formula(
        Formula::of(r"\sigma^2")
            .is(r"\frac{E_s}{2R\,{\log_2 M}\cdot E_b/N_0}")
            .is(tex::ratio(tex::number(Modem::energy_of(chain.reception.scheme)), below))
            .comes_to(chain.modem(db).sigma.powi(2)),
    );
    if chain.reception.fading == Fading::Rayleigh {
        work.say(t!("simulation.noise.fading"));
    }
    work.figures([figures::constellation(experiment, point)]);
}

pub fn intervals(work: &mut Worked, experiment: &Experiment) {
    let burst = experiment.chain.burst();
    if matches!(experiment.chain.scheme, Scheme::Uncoded) {
        work.say(t!("simulation.intervals.uncoded"));
        return;
    }
    work.say(t!("simulation.intervals.method"));
    if let Some(tally) = experiment.tallies.iter().rfind(|tally| tally.errors > 0) {
        work.say(t!(
            "simulation.intervals.found",
            db = show::number(tally.ebn0_db),
            factor = show::number(tally.clustering(burst)),
            wider = show::number(tally.clustering(burst).sqrt())
        ));
    }
    work.say(t!("simulation.intervals.none", burst = burst));
}

pub fn theory(work: &mut Worked, theory: Option<&Theory>, experiment: &Experiment) {
    let chain = &experiment.chain;
    let crossover = Formula::of("p").is(r"Q\left(\sqrt{2R\,E_b/N_0}\right)");
    match theory {
        None => {
            work.say(match &chain.scheme {
                Scheme::Uncoded => t!("simulation.theory.uncoded"),
                Scheme::Convolutional(code, _) if code.is_catastrophic() => {
                    t!("simulation.catastrophic")
                }
                Scheme::Long(LongCode::Ldpc { .. } | LongCode::Turbo { .. } | LongCode::Polar) => {
                    t!("simulation.theory.long")
                }
                _ => t!("simulation.theory.none"),
            });
        }
        Some(Theory::Exact(shares)) => {
            let term = |(errors, &share): (usize, &f64)| {
                let right = shares.len() - 1 - errors;
                format!(r"{}\,p^{{{errors}}}(1-p)^{{{right}}}", tex::number(share))
            };
            let terms = shares.iter().enumerate().filter(|(_, share)| **share > 0.0).map(term);
            work.say(t!("simulation.theory.exact"));
            work.formulas([Formula::of("P_b").comes_to(tex::sum(terms, 4)), crossover]);
        }
        Some(Theory::Beyond { n, t }) => {
            let sum =
                format!(r"\sum_{{i>{t}}}\frac{{i+{t}}}{{{n}}}\binom{{{n}}}{{i}}p^i(1-p)^{{{n}-i}}");
            work.say(t!("simulation.theory.estimate", t = *t));
            work.formulas([Formula::of("P_b").ends(Relation::About, sum, None), crossover]);
        }
        Some(Theory::Bounded { n, t, bits }) => {
            let q = if *bits == 1 { "p" } else { "q" };
            let sum = format!(r"\sum_{{i>{t}}}\binom{{{n}}}{{i}}{q}^i(1-{q})^{{{n}-i}}");
            let of_symbol = (*bits > 1).then(|| Formula::of("q").is(format!("1-(1-p)^{{{bits}}}")));
            work.say(t!("simulation.theory.bounded", t = *t));
            work.formulas(
                [Formula::of("P_f").is(sum)].into_iter().chain(of_symbol).chain([crossover]),
            );
            let last = experiment.tallies.iter().rfind(|tally| tally.errors > 0);
            if let Some(tally) = last
                && let Some(exact) =
                    theory.and_then(|own| own.frame_error_rate(chain.rate(), tally.ebn0_db))
            {
                let [db, exact, measured] =
                    [tally.ebn0_db, exact, tally.frame_rate()].map(show::number);
                work.say(t!(
                    "simulation.theory.frames",
                    db = db,
                    exact = exact,
                    measured = measured
                ));
            }
        }
        Some(Theory::Union(terms, decision)) => {
            let term = |&(weight, share): &(usize, f64)| {
                let factor = if share == 1.0 { String::new() } else { tex::number(share) + r"\," };
                format!("{factor}P_{{{weight}}}")
            };
            let sum = tex::sum(terms.iter().filter(|(_, share)| *share > 0.0).map(term), 5);
            work.say(match chain.scheme {
                Scheme::Block(_) => t!("simulation.theory.union"),
                _ => t!("simulation.theory.events"),
            });
            work.formula(Formula::of("P_b").ends(Relation::About, sum, None));
            match decision {
                Decision::Soft => {
                    work.formula(Formula::of("P_d").is(r"Q\left(\sqrt{2dR\,E_b/N_0}\right)"))
                }
                Decision::Hard => work.say(t!("simulation.theory.majority")).formula(crossover),
            };
        }
    }
}

pub fn gap(work: &mut Worked, limits: Limits, experiment: &Experiment) {
    let (chain, in_db) = (&experiment.chain, |db: f64| tex::decibels(db, "dB"));
    let (scheme, (n, k), rate) =
        (chain.reception.scheme, chain.size(), tex::number(limits.axis_rate));
    let axes = if scheme.keying() == Keying::Pam { 1 } else { 2 };
    work.say(t!("simulation.gap.rate", axes = axes as usize)).formula(
        Formula::of("r")
            .is(format!(r"\frac{{{k}}}{{{n}}}\cdot\frac{{{}}}{{{axes}}}", scheme.bits()))
            .comes_to(limits.axis_rate),
    );
    let least = Formula::of(r"(E_b/N_0)_{\min}");
    match chain.reception.fading {
        Fading::None => work.say(t!("simulation.gap.shannon")).formula(
            least
                .is(r"\frac{2^{2r}-1}{2r}")
                .is(format!(r"\frac{{2^{{2\cdot {rate}}}-1}}{{2\cdot {rate}}}"))
                .comes_to(in_db(limits.shannon_db)),
        ),
        Fading::Rayleigh => work.say(t!("simulation.gap.fading")).formulas([
            Formula::of("r").is(r"\int_0^\infty \frac{1}{2}\,{\log_2(1+2rg\,E_b/N_0)}\,e^{-g}\,dg"),
            least.comes_to(in_db(limits.shannon_db)),
        ]),
    };
    if let Some(db) = limits.binary_db.map(|db| show::quantity(db, Unit::Decibel)) {
        work.say(match chain.decision {
            Decision::Soft => t!("simulation.gap.soft", db = db),
            Decision::Hard => t!("simulation.gap.hard", db = db),
        });
    }
    let counted = experiment.tallies.iter().filter(|tally| tally.errors > 0);
    if let Some(best) = counted.min_by(|a, b| a.rate().total_cmp(&b.rate())) {
        let (db, limit) = (best.ebn0_db, limits.shannon_db);
        let less = if limit < 0.0 { '+' } else { '-' };
        work.say(t!(
            "simulation.gap.found",
            rate = show::number(best.rate()),
            db = show::number(db)
        ))
        .formula(
            Formula::of(r"\Delta")
                .is(format!("{} {less} {}", in_db(db), in_db(limit.abs())))
                .gives(in_db(db - limit)),
        );
    }
}
