//! The working from a target bit error rate to the coding gain.

use super::{TOLERANCE, code_name};
use crate::{
    coding::{CodedLink, ErrorControl, ebn0_db_for, shannon_limit_db},
    math::{from_decibels, q_inverse},
    notation::{Unit, show, tex},
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, math, t},
};

/// The Eb/N0 that a code needs, unless the first term is so far off that any would seem to do.
pub fn required_db(link: CodedLink, target: f64) -> Option<f64> {
    Some(link.required_p(target)).filter(|&p| p < 0.5).map(|p| ebn0_db_for(link.rate(), p))
}

/// The Eb/N0 at which antipodal signals err with probability `p`, in a code if there is one.
fn ebn0_formula(p: f64, link: Option<CodedLink>) -> Formula {
    let (rate, symbol, numbers) = match link {
        Some(link) => (link.rate(), "2R", format!(r"2\cdot {}/{}", link.k, link.n)),
        None => (1.0, "2", "2".to_owned()),
    };
    let db = ebn0_db_for(rate, p);
    Formula::of(r"\frac{E_b}{N_0}")
        .is(tex::ratio(format!("Q^{{-1}}({})^2", tex::number(p)), symbol))
        .is(tex::ratio(tex::number(q_inverse(p)) + "^2", numbers))
        .is(from_decibels(db))
        .gives((db, Unit::Decibel))
}

pub fn uncoded(work: &mut Worked, target: f64) {
    work.say(t!("error-rates.gain.uncoded")).formula(ebn0_formula(target, None));
    work.give(Answer::quantity("uncoded_ebn0_db", ebn0_db_for(1.0, target), Unit::Decibel));
}

/// The crossover probability that meets the target. It does not depend on k.
pub fn required_crossover(work: &mut Worked, link: CodedLink, target: f64) {
    let (p, e) = (link.required_p(target), link.handled());
    work.say(t!("error-rates.gain.p")).formula(
        Formula::of("P_b")
            .then(Relation::About, r"\binom{n-1}{e}p^{e+1}")
            .is(format!(r"\binom{{{}}}{{{e}}}p^{{{}}}", link.n - 1, e + 1))
            .is(target)
            .then(Relation::Implies, "p")
            .gives(p),
    );
    work.give(Answer::number("required_p", p));
}

pub fn coded(work: &mut Worked, link: CodedLink, target: f64) {
    let Some(db) = required_db(link, target) else {
        work.say(t!("error-rates.gain.any"));
        return;
    };
    let (p, uncoded) = (link.required_p(target), ebn0_db_for(1.0, target));
    let gain = uncoded - db;
    work.say(t!("error-rates.gain.coded")).formula(ebn0_formula(p, Some(link)));
    work.give(Answer::quantity("required_ebn0_db", db, Unit::Decibel));
    work.say(if gain >= 0.0 {
        t!("error-rates.gain.difference")
    } else {
        t!("error-rates.gain.loss")
    });
    work.formula(
        Formula::of("G")
            .is(tex::sum([uncoded, -db].map(tex::number), 2))
            .gives((gain, Unit::Decibel)),
    );
    work.give(Answer::quantity("coding_gain_db", gain, Unit::Decibel).toned(Tone::Decided));
    if target > (1.0 + TOLERANCE) * link.bit_error(p) {
        work.say(t!("error-rates.gain.poor", exact = show::number(link.bit_error(p))));
    }
    work.say(match link.control {
        ErrorControl::Fec => t!("error-rates.gain.model"),
        ErrorControl::Arq => t!("error-rates.gain.bound"),
    });
    work.say(t!("error-rates.gain.shannon")).formula(
        Formula::of(r"\frac{E_b}{N_0}")
            .then(Relation::AtLeast, r"\frac{2^{2R}-1}{2R}")
            .comes_to((shannon_limit_db(link.rate()), Unit::Decibel)),
    );
}

pub fn compare_pins(work: &mut Worked, link: CodedLink, pins: &[CodedLink], target: f64) {
    if pins.is_empty() {
        return;
    }
    let links = [&[link], pins].concat();
    let needs = |&link: &CodedLink| required_db(link, target).unwrap_or(f64::INFINITY);
    let best = (0..links.len()).min_by(|&a, &b| needs(&links[a]).total_cmp(&needs(&links[b])));
    let row = |&link: &CodedLink| {
        let shown = |db: Option<f64>| {
            db.map_or(Text::from("–"), |db| show::quantity(db, Unit::Decibel).into())
        };
        let db = required_db(link, target);
        vec![
            code_name(link),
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
    let table = Table::listed(headers, links.iter().map(row).collect());
    work.say(t!("error-rates.gain.pins")).table(table.with_focus(move |_| best));
}
