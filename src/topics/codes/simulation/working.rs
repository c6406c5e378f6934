//! The working: the counts, the noise, the intervals and the theory.

use std::rc::Rc;

use super::{figures, problem::Comparison};
use crate::{
    notation::{show, tex},
    simulation::{Chain, Decision, Experiment, Scheme, Theory, uncoded_error_rate},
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
        t!("key.uncoded"),
    ];
    headers.extend(comparison.theory.as_ref().map(figures::theory_name));
    let row = move |index: usize| {
        let (tally, chain) = (&run.tallies[index], &run.chain);
        let (low, high) = tally.interval(chain.burst());
        let [rate, low, high] = [tally.rate(), low, high]
            .map(|rate| if tally.bits > 0 { show::number(rate).into() } else { Text::from("–") });
        let mut cells = vec![
            show::number(tally.ebn0_db).into(),
            tally.bits.into(),
            tally.errors.into(),
            rate.toned(Tone::Decided),
            low,
            high,
        ];
        let predicted = [uncoded_error_rate(chain.constellation, tally.ebn0_db)].into_iter().chain(
            comparison.theory.as_ref().map(|theory| theory.error_rate(chain.rate(), tally.ebn0_db)),
        );
        cells.extend(predicted.map(|rate| show::number(rate).into()));
        Row { cells, key: Some(index as u64) }
    };
    work.say(t!("simulation.results.method", bits = experiment.chain.frame_bits()))
        .table(Table::new(headers, experiment.tallies.len(), row));
    // After a stop, the lists end at the last point that has any frames.
    let measured = || experiment.tallies.iter().take_while(|tally| tally.bits > 0);
    let rates: Vec<f64> = measured().map(|tally| tally.rate()).collect();
    if !rates.is_empty() {
        let bits = measured().map(|tally| tally.bits).collect();
        work.answer(Answer::numbers("bit_error_rates", &rates));
        work.answer(Answer::list("bits_simulated", bits, |&bits| bits.into()));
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
        chain.constellation.order().ilog2(),
        tex::number(db / 10.0)
    );
    work.say(t!("simulation.noise.method", db = show::number(db)))
        .formula(
            Formula::of(r"\sigma^2")
                .is(r"\frac{E_s}{2R\,{\log_2 M}\cdot E_b/N_0}")
                .is(tex::ratio(tex::number(chain.constellation.energy()), below))
                .comes_to(chain.modem(db).sigma.powi(2)),
        )
        .figures([figures::constellation(experiment, point)]);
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

pub fn theory(work: &mut Worked, theory: Option<&Theory>, chain: &Chain) {
    let crossover = Formula::of("p").is(r"Q\left(\sqrt{2R\,E_b/N_0}\right)");
    match theory {
        None => {
            work.say(match &chain.scheme {
                Scheme::Uncoded => t!("simulation.theory.uncoded"),
                Scheme::Convolutional(code, _) if code.is_catastrophic() => {
                    t!("simulation.catastrophic")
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
