//! A trellis while the stepper sweeps it, with its metrics written in.

use super::Picture;
use crate::{
    coding::turbo::Bcjr,
    math::Branch,
    plot::{Area, Font, Pen, Scene},
    text::Tone,
    topics::codes::turbo::{
        run::{Run, Sweep},
        writing::{branch_pen, brief, live, reached},
    },
};

impl Picture<'_> {
    /// A trellis in the first iteration. Before the stage in hand its states hold α, and after it β.
    pub(super) fn draw_sweep(
        &self,
        scene: &mut Scene,
        run: &Run,
        decoder: usize,
        sweep: Sweep,
        stage: usize,
    ) {
        let pass = run.pass(decoder);
        let followed = run.followed_state(&pass, sweep, stage);
        self.draw_mesh(scene, decoder);
        let is_told = |branch: &Branch<usize>| match sweep {
            Sweep::Forward => branch.to == followed,
            Sweep::Backward => branch.from == followed,
            Sweep::Combine => true,
        };
        let told: Vec<_> = live(self.code, &pass, stage).into_iter().filter(is_told).collect();
        for branch in &told {
            let pen = branch_pen(branch, Pen::new(Tone::Ink, 1.6));
            self.branch(scene, (decoder, stage), branch, pen);
        }
        if sweep != Sweep::Combine {
            self.tag_branches(scene, &pass, (decoder, stage), &told);
        }
        let (alphas, betas) = match sweep {
            Sweep::Forward => (stage + 2, usize::MAX),
            Sweep::Backward => (stage, stage),
            Sweep::Combine => (stage + 1, stage + 1),
        };
        let newest = if sweep == Sweep::Forward { stage + 1 } else { stage };
        for instant in self.grid.instants() {
            for state in reached(self.code, &pass, instant) {
                let (text, radius) = match instant {
                    _ if instant < alphas => {
                        (format!("α {}", brief(pass.alpha(instant, state))), 9.0)
                    }
                    _ if instant >= betas => {
                        (format!("β {}", brief(pass.beta(instant, state))), 2.0)
                    }
                    _ => continue,
                };
                let is_new = sweep != Sweep::Combine && (instant, state) == (newest, followed);
                let (at, font) = (self.at(decoder, instant, state), Font::new(Tone::Ink, 12.0));
                let area =
                    Area::around(at, font.width(&text) + 6.0, (self.rows.pitch - 2.0).min(22.0));
                if is_new {
                    scene.fill(area, radius, Tone::Decided);
                } else {
                    scene.frame(area, radius, Tone::Quiet);
                }
                scene.label(
                    at,
                    text,
                    if is_new { Font { tone: Tone::Panel, ..font } } else { font },
                );
            }
        }
    }

    /// Writes γ on one or two branches that meet, which are held a line apart.
    fn tag_branches(
        &self,
        scene: &mut Scene,
        pass: &Bcjr,
        (decoder, stage): (usize, usize),
        branches: &[Branch<usize>],
    ) {
        let height = |branch: &Branch<usize>| {
            self.rows.state(decoder, branch.from).midpoint(self.rows.state(decoder, branch.to))
        };
        let centre = branches.iter().map(height).sum::<f64>() / branches.len() as f64;
        for branch in branches {
            let offset = height(branch) - centre;
            let offset = match offset {
                0.0 if branches.len() == 1 => 0.0,
                0.0 => 16.0 * branch.input as f64 - 8.0,
                _ => offset.abs().max(8.0).copysign(offset),
            };
            let (text, font) = (
                format!("γ {}", brief(pass.gamma(stage, branch))),
                Font::new(Tone::Channel, 12.0).bold(),
            );
            let at = (self.grid.middle(stage), centre + offset);
            scene.fill(Area::around(at, font.width(&text) + 2.0, 14.0), 4.0, Tone::Focus);
            scene.label(at, text, font);
        }
    }
}
