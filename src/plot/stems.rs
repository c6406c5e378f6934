//! A sequence as stems, which can be dragged.

use num_complex::Complex64;

use super::{Chart, Font, Scene};
use crate::{
    link::{Edit, Named},
    notation::show,
    text::Tone,
};

/// A stem for each value, or one for each part if any is complex. With a `field`, they can be dragged.
pub fn stems(
    scene: &mut Scene,
    chart: Chart,
    values: &[Complex64],
    tone: Tone,
    field: Option<&'static dyn Named>,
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
