//! Water-filling as vessels, whose floors are the noises.

use std::rc::Rc;

use super::{NOISES, SIGNAL, working::dried};
use crate::{
    info::WaterFilling,
    link::Edit,
    notation::show,
    page::laws::Known,
    plot::{Area, Axis, Figure, Font, Pen, Scene, Swatch},
    solution::{Step, Stepper},
    text::{Tone, t},
};

const FLOOR: Pen = Pen::wash(Tone::Quiet, 0.35);
const WATER: Pen = Pen::wash(Tone::Sent, 0.35);
const LACK: Pen = Pen::wash(Tone::Error, 0.45);
const SURFACE: Pen = Pen::new(Tone::Decided, 2.0);
/// A vessel narrower than this has no room for a handle or a number.
const ROOMY: f64 = 34.0;

pub fn stepper(filling: &Rc<WaterFilling>) -> Stepper {
    let (filling, last) = (filling.clone(), filling.rounds.len());
    Stepper::new(last, move |step| {
        let Some(index) = step.checked_sub(1) else {
            return Step { label: t!("capacity.step.empty"), sentence: t!("capacity.step.floors") };
        };
        let (level, count) =
            (show::number(filling.rounds[index].level), filling.rounds[index].wet.len());
        let verdict = dried(&filling, index)
            .map_or(t!("capacity.level.settled"), |(count, channels)| {
                t!("capacity.level.dry", count = count, channels = channels)
            });
        Step {
            label: t!("capacity.step.round", round = step, last = last),
            sentence: t!("capacity.step.level", count = count, level = level, verdict = verdict),
        }
    })
}

pub fn figure(known: &Known, filling: &Rc<WaterFilling>) -> Figure {
    let description =
        t!("capacity.vessels", count = filling.noises.len(), level = show::number(filling.level()));
    let (known, filling) = (known.clone(), filling.clone());
    let draw = move |scene: &mut Scene| {
        let (noises, count) = (&filling.noises, filling.noises.len() as f64);
        // One very noisy channel must not flatten the others.
        let top = 1.2
            * noises
                .iter()
                .fold(filling.level(), |top, &noise| top.max(noise))
                .min(4.0 * filling.level());
        let channels = Axis::whole(t!("capacity.channel"), -0.5, count - 0.01)
            .ticked((0..noises.len()).map(|at| (at as f64, at.to_string())));
        let chart =
            scene.chart(scene.area(), channels, Axis::linear(t!("capacity.power-axis"), 0.0, top));
        let round = scene.view.step.checked_sub(1).and_then(|index| filling.rounds.get(index));
        let (is_roomy, step) = (chart.area.width / count >= ROOMY, show::fine_step(top) * 5.0);
        for (at, &noise) in noises.iter().enumerate() {
            let x = at as f64;
            let part = |low: f64, high: f64| {
                let [(left, top), (right, bottom)] = [(x - 0.47, high), (x + 0.47, low)]
                    .map(|point| chart.area.clamp(chart.at(point)));
                Area::new(left, top, right - left, bottom - top)
            };
            scene.fill(part(0.0, noise), 0.0, FLOOR);
            if let Some(level) =
                round.filter(|round| round.wet.contains(&at)).map(|round| round.level)
            {
                let depth = part(noise.min(level), noise.max(level));
                scene.fill(depth, 0.0, if level >= noise { WATER } else { LACK });
                if is_roomy && depth.height >= 30.0 {
                    scene.label(
                        depth.centre(),
                        show::number(show::snap(level - noise, step / 50.0)),
                        Font::new(Tone::Ink, 13.0),
                    );
                }
            }
            if is_roomy {
                let noises = noises.clone();
                chart.handle(scene, (x, noise), Tone::Quiet, move |(_, height)| {
                    let mut noises = noises.clone();
                    noises[at] = show::snap(height, step).max(step);
                    Edit::set(NOISES, show::plain_list(&noises))
                });
            }
        }
        if let Some(round) = round {
            chart.horizontal(scene, round.level, SURFACE);
            let (known, noises) = (known.clone(), noises.clone());
            let at = chart.value((chart.area.right() - 10.0, 0.0)).0;
            chart.handle(scene, (at, round.level), Tone::Decided, move |(_, level)| {
                let power: f64 = noises.iter().map(|noise| (level - noise).max(0.0)).sum();
                known.giving(&[(SIGNAL, show::snap(power, step).max(step))], &[])
            });
        }
    };
    Figure::new(description, |width| (0.4 * width).clamp(240.0, 300.0), draw)
        .key(Swatch::Area(FLOOR), t!("capacity.key.floor"))
        .key(Swatch::Area(WATER), t!("capacity.key.water"))
        .key(Swatch::Area(LACK), t!("capacity.key.lack"))
        .key(SURFACE, t!("capacity.key.level"))
}
