//! Flat or selective, slow or fast, and whether the OFDM suits the channel.

use super::{
    BANDWIDTH, CARRIERS, COHERENCE_BAND, COHERENCE_TIME, GUARD_RATIO, GUARD_TIME, ORDER, SPACING,
    SPREAD, SYMBOL_TIME, USEFUL_TIME,
};
use crate::{
    link::Named,
    notation::{Unit, show, tex},
    page::{
        laws::{Known, Quantity},
        link_to,
    },
    signal::DelayProfile,
    solution::{Answer, Formula, Relation, Worked},
    text::{Text, t},
};

/// Values that agree to twelve digits are tied.
const TIE: f64 = 1.0 + 1e-12;
/// The most subcarriers, and the greatest order, that a link to the OFDM page carries.
const MAX_LINKED: f64 = 4096.0;

/// One side of a comparison: its line so far, and its value.
type Side = (Formula, f64);

/// The value of a quantity, whose question this one then builds on.
fn using(worked: &mut Worked, known: &Known, quantity: Quantity) -> Option<f64> {
    known.get(quantity).inspect(|_| worked.after.push(quantity.name()))
}

fn side(worked: &mut Worked, known: &Known, quantity: Quantity) -> Option<Side> {
    let value = using(worked, known, quantity)?;
    Some((Formula::of(quantity.symbol).is(quantity.latex(value)), value))
}

/// On a single carrier, the bandwidth and the symbol time are each about the inverse of the other.
fn estimated(
    worked: &mut Worked,
    known: &Known,
    quantity: Quantity,
    from: Quantity,
) -> Option<Side> {
    let value = using(worked, known, from)?.recip();
    worked.say(t!("multipath.single-carrier"));
    let line = Formula::of(quantity.symbol).then(Relation::About, tex::ratio(1, from.symbol));
    Some((line.is(quantity.latex(value)), value))
}

/// Writes the comparison, and tells whether the side stays within the bound.
fn is_within(
    worked: &mut Worked,
    (line, value): Side,
    (symbol, unit, bound): (&str, Unit, f64),
) -> bool {
    let is_within = value <= bound * TIE;
    let relation = if is_within { Relation::AtMost } else { Relation::Above };
    worked.formula(line.then(relation, symbol).is(tex::quantity(bound, unit)));
    is_within
}

pub fn selective(worked: &mut Worked, known: &Known, profile: Option<&DelayProfile>) {
    if profile.is_some_and(|profile| profile.spread() == 0.0) {
        worked.after.push(SPREAD.name());
        worked.say(t!("multipath.no-spread.band")).give(Answer::flag("selective", false));
        return;
    }
    let Some(coherence) = using(worked, known, COHERENCE_BAND) else { return };
    let bound = (COHERENCE_BAND.symbol, Unit::Hertz, coherence);
    let whole = side(worked, known, BANDWIDTH).or_else(|| {
        let is_single =
            [SPACING, CARRIERS, GUARD_RATIO].iter().all(|&own| known.get(own).is_none());
        is_single.then(|| estimated(worked, known, BANDWIDTH, SYMBOL_TIME))?
    });
    if let Some(whole) = whole {
        let is_flat = is_within(worked, whole, bound);
        let verdict =
            if is_flat { t!("multipath.selective.no") } else { t!("multipath.selective.yes") };
        worked.say(verdict).give(Answer::flag("selective", !is_flat));
    }
    if let Some(each) = side(worked, known, SPACING) {
        let is_flat = is_within(worked, each, bound);
        let verdict = if is_flat {
            t!("multipath.carriers.flat")
        } else {
            t!("multipath.carriers.selective")
        };
        worked.say(verdict).give(Answer::flag("flat_carriers", is_flat));
    }
}

pub fn slow(worked: &mut Worked, known: &Known) {
    let Some(coherence) = using(worked, known, COHERENCE_TIME) else { return };
    let symbol = side(worked, known, SYMBOL_TIME)
        .or_else(|| side(worked, known, USEFUL_TIME))
        .or_else(|| estimated(worked, known, SYMBOL_TIME, BANDWIDTH));
    let Some(symbol) = symbol else { return };
    let symbols = show::number(coherence / symbol.1);
    let is_slow = is_within(worked, symbol, (COHERENCE_TIME.symbol, Unit::Second, coherence));
    let verdict =
        if is_slow { t!("multipath.slow.yes", symbols = symbols) } else { t!("multipath.slow.no") };
    worked.say(verdict).give(Answer::flag("slow", is_slow));
}

/// The spacings that keep each subcarrier flat and each symbol slow.
pub fn design(worked: &mut Worked, known: &Known) {
    let Some(coherence) = using(worked, known, COHERENCE_BAND) else { return };
    if let Some(bandwidth) = using(worked, known, BANDWIDTH) {
        let least = (bandwidth / coherence / TIE).ceil();
        let ceiling = |ratio: String| format!(r"\left\lceil {ratio} \right\rceil");
        let line = Formula::of(r"N_{\min}")
            .is(ceiling(tex::ratio("B", "B_c")))
            .is(ceiling(tex::ratio(BANDWIDTH.latex(bandwidth), COHERENCE_BAND.latex(coherence))));
        let answer = match least {
            ..1e15 => Answer::count("min_carriers", least as u64),
            _ => Answer::number("min_carriers", least),
        };
        worked.say(t!("multipath.design.flat")).formula(line.gives(least)).give(answer);
    }
    let Some(time) = known.get(COHERENCE_TIME) else { return };
    let window = Formula::of(r"\frac{1}{T_c}").is(SPACING.latex(time.recip()));
    // The lower bound on the spacing is a remark, which the least number of subcarriers does not build on.
    if time * coherence > 1.0 {
        let window = window.then(Relation::Below, SPACING.symbol).then(Relation::Below, "B_c");
        worked.say(t!("multipath.design.window")).formula(window.is(SPACING.latex(coherence)));
    } else {
        let window = window.then(Relation::AtLeast, "B_c");
        worked.say(t!("multipath.design.overspread")).formula(window.is(SPACING.latex(coherence)));
    }
}

pub fn guard(worked: &mut Worked, known: &Known, profile: Option<&DelayProfile>) {
    let Some(guard) = using(worked, known, GUARD_TIME) else { return };
    if let Some(profile) = profile {
        let (first, last) = (profile.earliest(), profile.latest());
        let line = Formula::of(r"\tau_{\max} - \tau_{\min}")
            .is(format!("{} - {}", SPREAD.latex(last), SPREAD.latex(first)))
            .is(SPREAD.latex(last - first));
        let suffices =
            is_within(worked, (line, last - first), (GUARD_TIME.symbol, Unit::Second, guard));
        let verdict = if suffices { t!("multipath.guard.yes") } else { t!("multipath.guard.no") };
        worked.say(verdict).give(Answer::flag("guard_suffices", suffices));
    } else if let Some(spread) = using(worked, known, SPREAD) {
        let line = Formula::of(r"\frac{T_g}{\sigma_\tau}")
            .is(tex::ratio(GUARD_TIME.latex(guard), SPREAD.latex(spread)));
        worked.formula(line.comes_to(guard / spread)).say(t!("multipath.guard.rule-of-thumb"));
    }
}

/// The same symbol on the OFDM page, which has no code and no idle subcarriers.
pub fn onward(known: &Known) -> Option<Text> {
    let carriers = known.get(CARRIERS).filter(|&own| own <= MAX_LINKED)?;
    let prefix = (known.get(GUARD_RATIO).filter(|&own| own <= 1.0)? * carriers / TIE).ceil();
    let mut fields = vec![("carriers", carriers), ("prefix", prefix)];
    if let Some((order, time)) =
        known.get(ORDER).filter(|&own| own <= MAX_LINKED).zip(known.get(SYMBOL_TIME))
    {
        fields.extend([("order", order), ("bit_rate", carriers * order.log2() / time)]);
    }
    let fields: Vec<_> =
        fields.into_iter().map(|(name, value)| (name, show::plain(value))).collect();
    let fields: Vec<_> = fields.iter().map(|(name, value)| (*name, value.as_str())).collect();
    Some(t!("multipath.onward", prefix = show::number(prefix), page = link_to("ofdm", &fields)))
}
