//! What the pages on a discrete channel share: its fields, its stems, and the links between them.

use num_complex::Complex64;

use super::{Control, Field, Form, Refusal, Topic};
use crate::{
    link::{Edit, Link},
    notation::{self, show},
    plot::{Chart, Font, Scene},
    signal::Constellation,
    text::{Text, Tone, t},
};

const MAX_TAPS: usize = 64;
/// The sizes of a tap other than 0. Beyond them, squares and ratios would overflow.
const TAP_SIZES: std::ops::RangeInclusive<f64> = 1e-30..=1e30;

pub const CONSTELLATION: Field = Field::new(
    "constellation",
    Control::Choice(&["2-PAM", "4-PAM", "8-PAM", "4-QAM", "16-QAM", "64-QAM"]),
);

/// The field `taps`, which has at least one that is not zero.
pub fn read_taps(form: &mut Form) -> Result<Option<Vec<Complex64>>, Refusal> {
    let read = |text: &str| {
        let taps = notation::taps(text, MAX_TAPS)?;
        if taps.iter().all(|tap| *tap == Complex64::ZERO) {
            return Err(t!("echoes.silent"));
        }
        let extreme = |tap: &Complex64| *tap != Complex64::ZERO && !TAP_SIZES.contains(&tap.norm());
        let [low, high] = [*TAP_SIZES.start(), *TAP_SIZES.end()].map(show::number);
        match taps.iter().position(extreme) {
            Some(n) => Err(t!("echoes.extreme", entry = n + 1, low = low, high = high)),
            None => Ok(taps),
        }
    };
    form.read("taps", read, |taps| show::list(taps), |taps| show::faithful_list(taps))
}

/// The taps and the constellation, for a page that cannot do without the taps.
pub fn read_channel(form: &mut Form) -> Result<(Vec<Complex64>, Constellation), Refusal> {
    let taps = read_taps(form)?.ok_or_else(|| Refusal::at("taps", t!("echoes.needs-taps")))?;
    Ok((taps, read_constellation(form)?))
}

pub fn read_noise(form: &mut Form) -> Result<Option<f64>, Refusal> {
    form.real("noise", notation::Unit::None, 0.0..=1e30)
}

pub fn read_constellation(form: &mut Form) -> Result<Constellation, Refusal> {
    let energy = |constellation: &Constellation| {
        t!(
            "echoes.alphabet",
            name = notation::constellation_name(*constellation),
            energy = show::number(constellation.energy())
        )
    };
    Ok(form
        .read("constellation", notation::constellation, energy, |&found| {
            notation::constellation_name(found)
        })?
        .unwrap_or(Constellation::BINARY))
}

/// Links that try this channel on the receivers other than the page `here`.
pub fn other_receivers(here: &str, form: &Form) -> Text {
    let channel: Vec<_> = ["taps", "constellation", "noise"]
        .into_iter()
        .filter_map(|name| Some((name, form.text(name)?)))
        .collect();
    let others = ["isi", "equalizer", "sequence"]
        .into_iter()
        .filter(|&name| name != here)
        .filter_map(Topic::find);
    let anchor = |topic: &Topic| {
        let mut link = Link::new(topic.name, &channel);
        // An equaliser has no default length, so the link suggests one.
        if topic.has_field("length") {
            link.set("length", "7");
        }
        topic.text("title").anchor(link)
    };
    t!("echoes.other-receivers", links = Text::join(others.map(anchor), " · "))
}

/// A stem for each value, or one for each part if any is complex. With a `field`, they can be dragged.
pub fn stems(
    scene: &mut Scene,
    chart: Chart,
    values: &[Complex64],
    tone: Tone,
    field: Option<&'static str>,
) {
    let complex = values.iter().any(|value| value.im != 0.0);
    let size = values.iter().map(|value| value.norm()).fold(f64::MIN_POSITIVE, f64::max);
    let step = show::fine_step(size);
    let spacing = chart.at((1.0, 0.0)).0 - chart.at((0.0, 0.0)).0;
    let parts: &[(Complex64, f64, Tone)] = if complex {
        &[(Complex64::ONE, -0.14, tone), (Complex64::I, 0.14, Tone::Discarded)]
    } else {
        &[(Complex64::ONE, 0.0, tone)]
    };
    let shared: std::rc::Rc<[Complex64]> = values.into();
    chart.horizontal(scene, 0.0, Tone::Discarded.into());
    for (n, value) in values.iter().enumerate() {
        for &(axis, offset, tone) in parts {
            let (part, values) = ((value / axis).re, shared.clone());
            let tip = (n as f64 + offset, part);
            chart.stem(scene, tip, tone);
            if spacing > if complex { 100.0 } else { 44.0 } {
                let ((x, y), gap) = (chart.at(tip), if field.is_some() { 19f64 } else { 13.0 });
                let label = show::number(show::snap(part, step / 10.0));
                scene.label((x, y - gap.copysign(part)), label, Font::new(Tone::Ink, 13.0));
            }
            let Some(field) = field else { continue };
            chart.handle(scene, tip, tone, move |(_, y)| {
                let mut values = values.to_vec();
                values[n] += axis * (show::snap(y, step) - part);
                Edit::set(field, show::plain_list(&values))
            });
        }
    }
}

/// The field for the variance of a noise sample.
pub const fn noise(range: super::Slider) -> Field {
    Field::new("noise", Control::Slider(range)).not_named(&["σ", "sigma", "\\sigma", "SNR", "snr"])
}
