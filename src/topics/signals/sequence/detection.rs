//! One block on its way through the detector: its steps, and the samples above its trellis.

use std::rc::Rc;

use num_complex::Complex64;

use super::RECEIVED;
use crate::{
    link::Edit,
    math::{Branch, Trellis, Viterbi},
    notation::show,
    plot::{
        Area, Figure, Font, Pen, Scene, Swatch, TrellisGrid, TrellisShape,
        viterbi::{self, SearchStep, TrellisSearch},
    },
    signal::ChannelTrellis,
    solution::{Step, Stepper},
    text::{Tone, digits, t},
    topics::signals::samples::largest_part,
};

/// The height kept for the received samples, and how far from its axis the largest reaches.
const HEADER: f64 = 96.0;
const SWING: f64 = 28.0;

pub struct Detection {
    pub channel: ChannelTrellis,
    pub received: Vec<Complex64>,
    /// The symbols of the block, without the tail.
    pub length: usize,
    sent: Option<Vec<Branch<usize>>>,
    trace: Viterbi<usize>,
    path: Vec<Branch<usize>>,
    moments: Vec<SearchStep>,
}

pub fn symbol_name(symbol: Complex64) -> String {
    if symbol.im == 0.0 { show::signed(symbol.re) } else { show::complex(symbol) }.shown
}

impl Detection {
    pub fn new(
        channel: ChannelTrellis,
        received: Vec<Complex64>,
        tail: usize,
        sent: Option<Vec<Branch<usize>>>,
    ) -> Self {
        let (stages, length) = (received.len(), received.len() - tail);
        let trace = channel.detect(&received, length);
        let moments = viterbi::moments(&trace, channel.trellis.states(), stages, false);
        Self {
            path: trace.path(stages, trace.best_state(stages)),
            channel,
            received,
            length,
            sent,
            trace,
            moments,
        }
    }

    pub fn decoded(&self) -> Vec<Complex64> {
        self.path[..self.length].iter().map(|branch| self.channel.alphabet[branch.input]).collect()
    }

    pub fn metric(&self) -> f64 {
        self.trace.metric(self.stages(), self.trace.best_state(self.stages())).unwrap_or(0.0)
    }

    pub fn input(&self, stage: usize, branch: &Branch<usize>) -> Complex64 {
        if stage < self.length { self.channel.alphabet[branch.input] } else { self.channel.known }
    }

    /// Each sample is a stem with a knob, or two if it is complex.
    fn draw_sample(self: &Rc<Self>, scene: &mut Scene, grid: TrellisGrid, stage: usize) {
        let channel = &self.channel;
        let complex =
            channel.taps.iter().chain(&channel.alphabet).chain(&self.received).any(|z| z.im != 0.0);
        let size = largest_part(&channel.alphabet)
            * channel.taps.iter().map(Complex64::l1_norm).sum::<f64>();
        let (axis, middle, step) =
            (HEADER - SWING - 12.0, grid.middle(stage), show::fine_step(size));
        scene.line([(grid.at(stage, 0).0, axis), (grid.at(stage + 1, 0).0, axis)], Tone::Rule);
        scene.label(
            (middle, 10.0),
            show::complex(self.received[stage]),
            Font::new(Tone::Ink, 14.0),
        );
        let parts = [
            (Complex64::ONE, if complex { -18.0 } else { 0.0 }, Tone::Ink),
            (Complex64::I, 18.0, Tone::Discarded),
        ];
        for (unit, shift, tone) in parts.into_iter().take(1 + usize::from(complex)) {
            let (part, run) = ((self.received[stage] / unit).re, Rc::clone(self));
            let knob = (middle + shift, axis - SWING * (part / size).clamp(-1.2, 1.2));
            scene.line([(knob.0, axis), knob], Pen::new(tone, 2.0));
            scene.knob(knob, tone);
            scene.on_drag(Area::around(knob, 34.0, 34.0), move |(_, y)| {
                let mut received = run.received.clone();
                received[stage] +=
                    unit * (show::snap(size * ((axis - y) / SWING).clamp(-1.2, 1.2), step) - part);
                Edit::set(RECEIVED, show::plain_list(&received))
            });
        }
    }
}

impl TrellisSearch for Detection {
    fn trellis(&self) -> &Trellis<usize> {
        &self.channel.trellis
    }

    fn trace(&self) -> &Viterbi<usize> {
        &self.trace
    }

    fn path(&self) -> &[Branch<usize>] {
        &self.path
    }

    fn sent(&self) -> Option<&[Branch<usize>]> {
        self.sent.as_deref()
    }

    fn moments(&self) -> &[SearchStep] {
        &self.moments
    }

    fn cost(&self, stage: usize, branch: &Branch<usize>) -> f64 {
        self.channel.cost(&self.received, self.length, stage, branch)
    }

    fn state_name(&self, state: usize) -> String {
        let names: Vec<_> = self.channel.symbols(state).map(symbol_name).collect();
        if names.is_empty() {
            "∅".to_owned()
        } else {
            names.join(if self.channel.alphabet[0].im == 0.0 { "" } else { "," })
        }
    }

    fn input_name(&self, stage: usize, branch: &Branch<usize>) -> String {
        symbol_name(self.input(stage, branch))
    }

    fn output_name(&self, stage: usize, branch: &Branch<usize>) -> String {
        show::complex(self.channel.output(stage, self.length, branch)).shown
    }

    fn is_dashed(&self, _: &Branch<usize>) -> bool {
        false
    }
}

pub fn figure(run: &Rc<Detection>) -> Figure {
    let states = run.channel.trellis.states();
    let gutter =
        (Font::new(Tone::Quiet, 15.0).digits().width(&run.state_name(0)) + 10.0).clamp(58.0, 130.0);
    let shape = TrellisShape {
        states,
        stages: run.stages(),
        header: HEADER,
        gutter,
        least_stage_width: 100.0,
    };
    let (drawn, description) =
        (Rc::clone(run), t!("sequence.figure", states = states, stages = shape.stages));
    let figure = Figure::new(
        description,
        move |_| shape.height(),
        move |scene| {
            let names = vec![(HEADER - SWING - 12.0, t!("sequence.row"))];
            viterbi::Picture { run: &*drawn, shape }
                .draw(scene, names, |scene, grid, stage, _| drawn.draw_sample(scene, grid, stage));
        },
    );
    let figure = figure
        .key(viterbi::SURVIVOR, t!("sequence.key.survivor"))
        .key(viterbi::BEST, t!("viterbi.key.best"));
    let figure = figure
        .key(viterbi::DISCARDED, t!("viterbi.key.discarded"))
        .key(viterbi::TIED, t!("viterbi.key.tied"));
    if run.sent.is_some() {
        figure.key(Swatch::Area(viterbi::SENT_TRAIL), t!("sequence.sent"))
    } else {
        figure
    }
}

pub fn stepper(run: &Rc<Detection>) -> Stepper {
    let run = Rc::clone(run);
    Stepper::new(run.moments.len() - 1, move |step| {
        let (count, state) = (run.stages(), |state| digits(run.state_name(state)));
        let (label, sentence) = match run.moment(step) {
            SearchStep::Start | SearchStep::Encode { .. } => (
                t!("viterbi.label.start"),
                t!("sequence.step.start", state = state(run.channel.start())),
            ),
            SearchStep::Select { stage, state } => (
                t!("viterbi.label.select", stage = stage + 1, count = count),
                run.select(stage, state),
            ),
            SearchStep::Traceback { stage } => {
                let branch = &run.path[stage];
                let input = digits(run.input_name(stage, branch)).toned(Tone::Decided);
                (
                    t!("viterbi.label.back", stage = stage + 1, count = count),
                    t!(
                        "viterbi.step.back",
                        to = state(branch.to),
                        from = state(branch.from),
                        input = input
                    ),
                )
            }
            SearchStep::Done => (
                t!("viterbi.label.done"),
                t!(
                    "sequence.step.done",
                    metric = show::number(run.metric()),
                    symbols = show::list(&run.decoded()).toned(Tone::Decided)
                ),
            ),
        };
        Step { label, sentence }
    })
}
