//! The power delay profile: reading it, editing it, and its moments.

use super::{COHERENCE_BAND, MEAN, PROFILE, SPREAD};
use crate::{
    link::{Edit, Named},
    notation::{self, Read, Unit, show, tex},
    page::{
        Entry, Form, Refusal,
        laws::{Expr, Known, Law},
    },
    signal::{DelayProfile, Path},
    solution::{Answer, Formula, Solution, Table, Worked},
    text::{Text, math, t},
};

pub const MAX_DELAY: f64 = 1e6;
pub const MAX_LEVEL: f64 = 300.0;
/// The delay spread that a blank page draws.
const TYPICAL_SPREAD: f64 = 5e-7;
/// How many terms of a sum are written out.
const TERMS: usize = 6;
const MEAN_SQUARE: &str = r"\overline{\tau^2}";

pub fn read(entry: &mut Entry) -> Read<DelayProfile> {
    let rows = notation::real_rows(entry, [Unit::Second, Unit::Decibel], entry.most())?;
    for (row, &[delay, level]) in (1usize..).zip(&rows) {
        let reason = if !(0.0..=MAX_DELAY).contains(&delay) {
            t!("multipath.bad-delay", limit = show::number(MAX_DELAY))
        } else if level.abs() > MAX_LEVEL {
            t!("multipath.bad-level", limit = show::number(MAX_LEVEL))
        } else {
            continue;
        };
        return Err(t!("read.at-row", row = row, reason = reason));
    }
    let paths = rows.iter().map(|&[delay, power_db]| Path { delay, power_db });
    let profile = DelayProfile { paths: paths.collect() };
    let last = show::quantity(profile.latest(), Unit::Second);
    entry.read_as(t!("multipath.paths", count = rows.len(), last = last), plain(&profile));
    Ok(profile)
}

fn plain(profile: &DelayProfile) -> String {
    let rows = profile.paths.iter().map(|path| show::faithful_list(&[path.delay, path.power_db]));
    rows.collect::<Vec<_>>().join("; ")
}

/// The given profile, or one that stands in for it.
pub fn drawn(known: &Known, profile: Option<&DelayProfile>) -> DelayProfile {
    let stand_in = || DelayProfile::two_rays(known.get(SPREAD).unwrap_or(TYPICAL_SPREAD));
    profile.cloned().unwrap_or_else(stand_in)
}

/// Sets the profile, and releases what now follows from it.
pub fn giving(known: &Known, profile: &DelayProfile) -> Edit {
    let rivals = [SPREAD, COHERENCE_BAND].into_iter().filter(|&own| known.is_given(own));
    rivals.fold(Edit::set(PROFILE, plain(profile)), |edit, own| edit.and(own, ""))
}

pub fn shortcuts(known: &Known, profile: Option<&DelayProfile>) -> (Text, Vec<Text>) {
    let (mut more, mut fewer) = (drawn(known, profile), drawn(known, profile));
    let count = more.paths.len();
    let delay = match more.latest() {
        0.0 => TYPICAL_SPREAD,
        latest => show::two_digits(1.3 * latest).min(MAX_DELAY),
    };
    more.paths
        .push(Path { delay, power_db: (more.paths[count - 1].power_db - 3.0).max(-MAX_LEVEL) });
    fewer.paths.pop();
    let buttons = [
        (count < PROFILE.declared_most()).then(|| t!("multipath.add").button(giving(known, &more))),
        (count > 1 && profile.is_some())
            .then(|| t!("multipath.remove").button(giving(known, &fewer))),
    ];
    (t!("multipath.edit"), buttons.into_iter().flatten().collect())
}

/// The delay spread from the two moments, if the paths have any spread.
pub fn law(profile: &DelayProfile) -> Option<Law> {
    let spread = profile.spread();
    let moments = [
        Expr::Constant(MEAN_SQUARE, profile.mean_square_delay()),
        Expr::Constant(r"\bar\tau", profile.mean_delay()),
    ];
    // It is written with the moments, but their difference may keep too few digits to give its value.
    let root = Expr::opaque(
        moments,
        move |_| spread,
        |own| format!(r"\sqrt{{{} - \left({}\right)^2}}", own[0], own[1]),
    );
    (spread > 0.0).then(|| Law::new("spread", SPREAD, root).after(&MEAN))
}

pub fn moments(worked: &mut Worked, profile: &DelayProfile) {
    let headers = vec![math(r"\tau_i"), math("L_i"), math("P_i")];
    let rows = profile.paths.iter().map(|path| {
        let delay = show::quantity(path.delay, Unit::Second);
        vec![
            delay.into(),
            show::decibels(path.power_db, "dB").into(),
            show::number(path.power()).into(),
        ]
    });
    // The sums are short in the unit that suits the delays.
    let (scale, unit) = show::prefixed(profile.latest(), Unit::Second);
    let weighted = |power: &str| {
        let term = |path: &Path| {
            let delay = tex::number(path.delay / scale);
            let is_compound = !power.is_empty() && delay.contains('^');
            let delay = if is_compound { format!("({delay})") } else { delay };
            format!(r"{} \cdot {delay}{power}", tex::number(path.power()))
        };
        let mean = tex::ratio(
            tex::sum(profile.paths.iter().map(term), TERMS),
            tex::number(profile.total_power()),
        );
        format!(r"{mean}\,\text{{{unit}}}{power}")
    };
    let powers = tex::sum(profile.paths.iter().map(|path| tex::number(path.power())), TERMS);
    let mean = profile.mean_delay();
    worked
        .say(t!("multipath.mean.weights"))
        .table(Table::listed(headers, rows.collect()))
        .formula(Formula::of(r"\sum P_i").is(powers).comes_to(profile.total_power()))
        .formula(
            Formula::of(r"\bar\tau")
                .is(r"\frac{\sum P_i\,\tau_i}{\sum P_i}")
                .is(weighted(""))
                .gives((mean, Unit::Second)),
        )
        .say(t!("multipath.mean.square"))
        .formula(
            Formula::of(MEAN_SQUARE)
                .is(r"\frac{\sum P_i\,\tau_i^2}{\sum P_i}")
                .is(weighted("^2"))
                .comes_to(format!(r"{}\,\text{{s}}^2", tex::number(profile.mean_square_delay()))),
        )
        .give(Answer::quantity("mean_delay", mean, Unit::Second));
}

/// For paths that all arrive together. No law can take their spread of zero, since the coherence bandwidth has no bound.
pub fn without_spread(form: &mut Form, solution: &mut Solution) -> Result<(), Refusal> {
    if let Some(rival) = [SPREAD, COHERENCE_BAND].iter().find(|&own| form.has(own)) {
        return Err(Refusal::between(&[rival, &PROFILE], t!("multipath.no-spread.given")));
    }
    form.worked_out(SPREAD, SPREAD.shown(0.0));
    let worked = solution.holder(SPREAD.name());
    (worked.to_settle, worked.clue) = (None, Some(t!("multipath.no-spread")));
    worked.after.push(MEAN.key);
    worked
        .say(t!("multipath.no-spread"))
        .formula(Formula::of(SPREAD.symbol).gives((0.0, Unit::Second)))
        .give(Answer::quantity(SPREAD.name(), 0.0, Unit::Second));
    solution.holder(COHERENCE_BAND.name()).to_settle = Some(t!("multipath.no-spread.band"));
    Ok(())
}
