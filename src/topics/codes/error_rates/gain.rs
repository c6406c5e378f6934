//! The working from a target bit error rate to the coding gain.

use super::{channel::POOR, name};
use crate::{
    coding::{CodedLink, ErrorControl, ebn0_db_for, shannon_limit_db},
    math::q_inverse,
    notation::{Unit, show, tex},
    solution::{Answer, Solution, Table, Worked},
    text::{Text, Tone, math, t},
};

/// The Eb/N0 that a code needs, unless the first term is so far off that any would seem to do.
pub fn required_db(link: CodedLink, target: f64) -> Option<f64> {
    Some(link.required_p(target)).filter(|&p| p < 0.5).map(|p| ebn0_db_for(link.rate(), p))
}

/// From a crossover probability to decibels, with `rate` as LaTeX that follows a 2.
fn to_decibels(p: f64, rate: f64, symbol: &str, numbers: &str) -> String {
    let (argument, db) = (q_inverse(p), ebn0_db_for(rate, p));
    format!(
        r"\frac{{E_b}}{{N_0}} = \frac{{Q^{{-1}}({})^2}}{{2{symbol}}} = \frac{{{}^2}}{{2{numbers}}} = {} = {}",
        tex::number(p),
        tex::number(argument),
        tex::number(10f64.powf(db / 10.0)),
        tex::decided(tex::quantity(db, Unit::Decibel))
    )
}

/// The crossover probability that meets the target. It does not depend on k.
pub fn allowed_p(section: &mut Worked, link: CodedLink, target: f64) -> Answer {
    let (p, e) = (link.required_p(target), link.handled());
    section.say(t!("error-rates.gain.p")).formula(format!(
            r"P_b \approx \binom{{n-1}}{{e}}p^{{e+1}} = \binom{{{}}}{{{e}}}p^{{{}}} = {} \Rightarrow p = {}",
            link.n - 1,
            e + 1,
            tex::number(target),
            tex::decided(tex::number(p))
        ));
    Answer::number("required_p", p)
}

pub fn explain(
    solution: &mut Solution,
    link: Option<CodedLink>,
    pins: &[CodedLink],
    target: Option<f64>,
) {
    let Some(target) = target else { return solution.hints.push(t!("error-rates.hint.target")) };
    let (uncoded, decibels) =
        (ebn0_db_for(1.0, target), |key, db| Answer::quantity(key, db, Unit::Decibel));
    let mut answers = vec![decibels("uncoded_ebn0_db", uncoded)];
    let section = solution.section(t!("error-rates.gain"));
    section.say(t!("error-rates.gain.uncoded")).formula(to_decibels(target, 1.0, "", ""));
    if let Some(link) = link {
        let p = link.required_p(target);
        answers.insert(0, allowed_p(section, link, target));
        if let Some(db) = required_db(link, target) {
            answers.extend([
                decibels("required_ebn0_db", db),
                decibels("coding_gain_db", uncoded - db).toned(Tone::Decided),
            ]);
            section
                .say(t!("error-rates.gain.coded"))
                .formula(to_decibels(p, link.rate(), "R", &format!(r"\cdot {}/{}", link.k, link.n)))
                .say(if db <= uncoded {
                    t!("error-rates.gain.difference")
                } else {
                    t!("error-rates.gain.loss")
                })
                .formula(format!(
                    "G = {} = {}",
                    tex::sum([uncoded, -db].map(tex::number), 2),
                    tex::decided(tex::quantity(uncoded - db, Unit::Decibel))
                ));
            if target > (1.0 + POOR) * link.bit_error(p) {
                section.say(t!("error-rates.gain.poor", exact = show::number(link.bit_error(p))));
            }
            if link.control == ErrorControl::Fec {
                section.say(t!("error-rates.gain.model"));
            }
            section.say(t!("error-rates.gain.shannon")).formula(format!(
                r"\frac{{E_b}}{{N_0}}\ge\frac{{2^{{2R}}-1}}{{2R}} = {}",
                tex::quantity(shannon_limit_db(link.rate()), Unit::Decibel)
            ));
        } else {
            section.say(t!("error-rates.gain.any"));
        }
        if !pins.is_empty() {
            section
                .say(t!("error-rates.gain.pins"))
                .table(comparison([&[link], pins].concat(), target));
        }
    }
    solution.answers.extend(answers);
}

fn comparison(links: Vec<CodedLink>, target: f64) -> Table {
    let needs = |&link: &CodedLink| required_db(link, target).unwrap_or(f64::INFINITY);
    let best = (0..links.len()).min_by(|&a, &b| needs(&links[a]).total_cmp(&needs(&links[b])));
    let row = |&link: &CodedLink| {
        let shown = |db: Option<f64>| {
            db.map_or(Text::from("–"), |db| show::quantity(db, Unit::Decibel).into())
        };
        let db = required_db(link, target);
        vec![
            name(link),
            show::number(1.0 / link.rate()).into(),
            link.handled().into(),
            show::number(link.required_p(target)).into(),
            shown(db),
            shown(db.map(|db| ebn0_db_for(1.0, target) - db)),
        ]
    };
    let headers = vec![
        t!("error-rates.code"),
        math("R_L/R_b"),
        math("e"),
        math("p"),
        math("E_b/N_0"),
        t!("error-rates.answer.coding_gain_db"),
    ];
    Table::listed(headers, links.iter().map(row).collect()).with_focus(move |_| best)
}
