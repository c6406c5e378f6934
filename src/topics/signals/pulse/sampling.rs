//! The working for what the sampler sees: the equivalent discrete channel, and the noise.

use std::rc::Rc;

use num_complex::Complex64;

use super::{figures, problem::System, spectrum};
use crate::{
    link::Link,
    notation::{self, Input, Unit, constellation_name, show, tex},
    signal::{Band, Constellation, ExtendedConstellation, Receiver},
    solution::{Formula, Relation, Worked},
    text::{Text, Tone, t},
};

/// How many taps on each side of p[0] are written out.
pub const SIDE_TAPS: u16 = 4;

pub fn discrete_channel(work: &mut Worked, system: &Rc<System>) {
    let problem = &system.problem;
    let (why, filters) = match problem.receiver {
        Receiver::Matched => (t!("pulse.joint.matched"), r"H_{RC}(f)"),
        Receiver::Lowpass => (t!("pulse.joint.lowpass"), r"\sqrt{T\,H_{RC}(f)}"),
    };
    work.say(why);
    let gain = match problem.asked.band {
        Band::Baseband => "H(f)",
        Band::Passband => {
            work.say(t!("pulse.joint.passband"));
            "H(f+f_c)"
        }
    };
    let rate = tex::quantity(system.symbol_rate, Unit::Hertz);
    work.formula(
        Formula::of("P(f)").is(format!(r"G(f)\,{gain}\,F(f)")).is(format!(r"{filters}\,{gain}")),
    );
    work.say(t!("pulse.fold")).formula(
        Formula::of(r"P(e^{j2\pi fT})")
            .is(r"\frac{1}{T}\sum_k P(f-kR_s)")
            .is(format!(r"\frac{{1}}{{T}}\sum_k P(f-k\cdot {rate})")),
    );
    work.say(spectrum::verdict(system));
    let taps = rounded(system.cascade.pulse(SIDE_TAPS, 1));
    let terms = (-i32::from(SIDE_TAPS)..).zip(&taps).filter(|(_, tap)| tap.norm() > 0.0).map(
        |(n, &tap)| {
            let shift = if n == 0 { String::new() } else { format!("{:+}", -n) };
            let size = if tap.im == 0.0 {
                tex::number(tap.re)
            } else {
                format!("({})", tex::complex(tap))
            };
            format!(r"{size}\,\delta[n{shift}]")
        },
    );
    let relation = if system.cascade.has_isi() { Relation::About } else { Relation::Equals };
    let integral = Formula::of("p[n]").is(r"\int P(f)\,e^{j2\pi fnT}\,df");
    work.formula(integral.ends(relation, tex::sum(terms, taps.len()), None));
    work.figures([figures::folded(system), figures::taps(system)]);
    work.say(open_in_isi(system, &taps));
}

/// To the decimal place that gives the middle tap three or four digits.
fn rounded(taps: Vec<Complex64>) -> Vec<Complex64> {
    let main = taps[taps.len() / 2].re.max(1e-300);
    let step = 10f64.powf((main * 0.999).log10().floor() - 3.0).max(1e-300);
    taps.iter()
        .map(|tap| Complex64::new(show::snap(tap.re, step), show::snap(tap.im, step)))
        .collect()
}

/// A link with as many of the middle taps as that page can enumerate.
fn open_in_isi(system: &System, taps: &[Complex64]) -> Text {
    let design = &system.problem.design;
    let offered = |symbols: &Constellation| {
        notation::constellation(&Input::new(&constellation_name(*symbols))).is_ok()
    };
    let simplest = Constellation::qam(4)
        .filter(|_| design.band == Band::Passband)
        .unwrap_or(Constellation::BINARY);
    let symbols = system.problem.constellation().filter(offered).unwrap_or(simplest);
    let most = ExtendedConstellation::MAX_COMBINATIONS.ilog(symbols.order()) as usize;
    let mut kept = taps;
    while let [first, middle @ .., last] = kept {
        if kept.len() <= most && first.norm() + last.norm() > 0.0 {
            break;
        }
        kept = middle;
    }
    let name = constellation_name(symbols);
    let link = Link::new("isi", &[("taps", &show::plain_list(kept)), ("constellation", &name)]);
    t!("pulse.open", link = t!("pulse.open.link", count = kept.len()).anchor(link), name = name)
}

pub fn noise(work: &mut Worked, system: &Rc<System>) {
    let level = match system.problem.asked.band {
        Band::Baseband => r"\frac{N_0}{2}",
        Band::Passband => "N_0",
    };
    let (rolloff, white) = (system.shape.rolloff(), system.cascade.noise_is_white());
    let (why, value) = match (system.problem.receiver, white) {
        (Receiver::Matched, _) => (t!("pulse.noise.matched"), level.to_owned()),
        (Receiver::Lowpass, true) => {
            (t!("pulse.noise.tiled"), format!(r"{}\cdot {level}", tex::number(1.0 + rolloff)))
        }
        (Receiver::Lowpass, false) => {
            let knee = tex::quantity(system.symbol_rate * (1.0 - rolloff) / 2.0, Unit::Hertz);
            let end = tex::quantity(system.symbol_rate / 2.0, Unit::Hertz);
            let cases = format!(
                r"{level}\cdot\begin{{cases}}1&|f|<{knee}\\2&{knee}<|f|\le {end}\end{{cases}}"
            );
            (t!("pulse.noise.coloured"), cases)
        }
    };
    work.say(t!("pulse.noise.why")).formula(
        Formula::of(r"S_z(e^{j2\pi fT})")
            .is(format!(r"{level}\cdot\frac{{1}}{{T}}\sum_k |F(f-kR_s)|^2"))
            .ends(Relation::Equals, value, white.then_some(Tone::Decided)),
    );
    work.say(why).figures([figures::noise(system)]);
}
