//! The working: the counts, the noise, the intervals and the theory.

use std::rc::Rc;

use super::{Setting, figures};
use crate::{
    notation::{show, tex},
    simulation::{Chain, Decision, Experiment, Scheme, Theory, uncoded_error_rate},
    solution::{Row, Solution, Table, Worked},
    text::{Text, Tone, t},
};

pub fn results<'a>(
    setting: &Rc<Setting>,
    experiment: &Rc<Experiment>,
    solution: &'a mut Solution,
) -> &'a mut Worked {
    let (setting, run) = (setting.clone(), experiment.clone());
    let mut headers = vec![
        t!("axis.ebn0"),
        t!("simulation.column.bits"),
        t!("simulation.column.errors"),
        t!("simulation.column.rate"),
        t!("simulation.column.low"),
        t!("simulation.column.high"),
        t!("key.uncoded"),
    ];
    headers.extend(setting.theory.as_ref().map(figures::theory_name));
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
            setting.theory.as_ref().map(|theory| theory.error_rate(chain.rate(), tally.ebn0_db)),
        );
        cells.extend(predicted.map(|rate| show::number(rate).into()));
        Row { cells, key: Some(index as u64) }
    };
    solution
        .section(t!("simulation.results"))
        .say(t!("simulation.results.method", bits = experiment.chain.frame_bits()))
        .table(Table::new(headers, experiment.tallies.len(), row))
}

pub fn noise(experiment: &Rc<Experiment>, solution: &mut Solution) {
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
    solution
        .section(t!("simulation.noise"))
        .say(t!("simulation.noise.method", db = show::number(db)))
        .formula(format!(
            r"\sigma^2 = \frac{{E_s}}{{2R\,{{\log_2 M}}\cdot E_b/N_0}} = {} = {}",
            tex::ratio(tex::number(chain.constellation.energy()), below),
            tex::number(chain.modem(db).sigma.powi(2))
        ))
        .figures([figures::constellation(experiment, point)]);
}

pub fn intervals(experiment: &Experiment, solution: &mut Solution) {
    let (section, burst) = (solution.section(t!("simulation.intervals")), experiment.chain.burst());
    if matches!(experiment.chain.scheme, Scheme::Uncoded) {
        section.say(t!("simulation.intervals.uncoded"));
        return;
    }
    section.say(t!("simulation.intervals.method"));
    if let Some(tally) = experiment.tallies.iter().rfind(|tally| tally.errors > 0) {
        section.say(t!(
            "simulation.intervals.found",
            db = show::number(tally.ebn0_db),
            factor = show::number(tally.clustering(burst)),
            wider = show::number(tally.clustering(burst).sqrt())
        ));
    }
    section.say(t!("simulation.intervals.none", burst = burst));
}

pub fn theory(setting: &Setting, chain: &Chain, solution: &mut Solution) {
    let section = solution.section(t!("simulation.theory"));
    let crossover = r"p = Q\left(\sqrt{2R\,E_b/N_0}\right)".to_owned();
    match &setting.theory {
        None if matches!(chain.scheme, Scheme::Uncoded) => section.say(t!("simulation.theory.uncoded")),
        None if matches!(&chain.scheme, Scheme::Convolutional(code, _) if code.silent_order().is_err()) => section.say(t!("simulation.catastrophic")),
        None => section.say(t!("simulation.theory.none")),
        Some(Theory::Exact(shares)) => {
            let terms = shares.iter().enumerate().filter(|term| *term.1 > 0.0).map(|(errors, &share)| format!(r"{}\,p^{{{errors}}}(1-p)^{{{}}}", tex::number(share), shares.len() - 1 - errors));
            section.say(t!("simulation.theory.exact")).formulas([format!("P_b = {}", tex::sum(terms, 4)), crossover])
        }
        Some(Theory::Beyond { n, t }) => section
            .say(t!("simulation.theory.estimate", t = *t))
            .formulas([format!(r"P_b \approx \sum_{{i>{t}}}\frac{{i+{t}}}{{{n}}}\binom{{{n}}}{{i}}p^i(1-p)^{{{n}-i}}"), crossover]),
        Some(Theory::Union(terms, decision)) => {
            let terms = terms.iter().filter(|term| term.1 > 0.0).map(|&(weight, share)| format!(r"{}P_{{{weight}}}", if share == 1.0 { String::new() } else { tex::number(share) + r"\," }));
            section.say(if matches!(chain.scheme, Scheme::Block(_)) { t!("simulation.theory.union") } else { t!("simulation.theory.events") });
            section.formula(format!(r"P_b \approx {}", tex::sum(terms, 5)));
            match decision {
                Decision::Soft => section.formula(r"P_d = Q\left(\sqrt{2dR\,E_b/N_0}\right)"),
                Decision::Hard => section.say(t!("simulation.theory.majority")).formula(crossover),
            }
        }
    };
}
