//! The line rate, and the throughput of FEC and of three ARQ protocols.

use super::CROSSOVER;
use crate::{
    coding::{ErrorControl, error_free_probability},
    link::Edit,
    notation::{Unit, show, tex},
    plot::{Axis, Figure, Pen, Scene, sample},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, math, t},
};

const FEC: Pen = Pen::new(Tone::Discarded, 1.5).dashed();
const PROTOCOLS: [Pen; 3] =
    [Pen::new(Tone::Decided, 2.5), Pen::new(Tone::Channel, 2.0), Pen::new(Tone::Ink, 2.0).dashed()];

/// What throughput depends on, besides p.
#[derive(Clone, Copy)]
pub struct Traffic {
    pub n: usize,
    pub k: usize,
    pub control: ErrorControl,
    /// How many blocks could be sent from the start of one until its answer is back.
    pub round_trip: usize,
}

impl Traffic {
    fn rate(self) -> f64 {
        self.k as f64 / self.n as f64
    }

    /// For selective repeat, go-back-N and stop-and-wait.
    fn protocols(self, p: f64) -> [f64; 3] {
        let (clean, blocks) = (error_free_probability(self.n, p), self.round_trip as f64);
        [1.0, clean + blocks * (1.0 - clean), blocks].map(|cost| self.rate() * clean / cost)
    }

    pub fn throughput(self, p: f64) -> f64 {
        if self.control == ErrorControl::Fec { self.rate() } else { self.protocols(p)[0] }
    }
}

pub fn explain(work: &mut Worked, traffic: Traffic, p: Option<f64>, bit_rate: Option<f64>) {
    let Traffic { n, k, .. } = traffic;
    // With FEC the throughput is the same at every p.
    if let Some(p) = p.or((traffic.control == ErrorControl::Fec).then_some(0.0)) {
        work.give(Answer::number("throughput", traffic.throughput(p)));
    }
    let line_rate = match bit_rate {
        Some(rate) => tex::quantity(rate / traffic.rate(), Unit::BitRate),
        None => format!(r"{}\,R_b", tex::number(1.0 / traffic.rate())),
    };
    let overhead = show::number(100.0 * (n - k) as f64 / k as f64);
    work.say(t!("error-rates.throughput.line", percent = overhead)).formulas([
        Formula::of("R").is(r"\frac{k}{n}").is(tex::ratio(k, n)).comes_to(traffic.rate()),
        Formula::of("R_L").is(r"\frac{n}{k}R_b").is(tex::ratio(n, k) + "R_b").gives(line_rate),
    ]);
    let clean = Formula::of("P_0").is("(1-p)^n");
    work.say(t!("error-rates.throughput.arq", blocks = traffic.round_trip)).formula(match p {
        Some(p) => clean.comes_to(error_free_probability(n, p)),
        None => clean,
    });
    let formulas = [r"R\,P_0", r"\frac{R\,P_0}{P_0+N(1-P_0)}", r"\frac{R\,P_0}{N}"];
    let row = |(index, name): (usize, Text)| {
        let value = p.map(|p| show::number(traffic.protocols(p)[index]).into());
        vec![name, Text::join([math(formulas[index])].into_iter().chain(value), " = ")]
    };
    let rows = protocol_names().into_iter().enumerate().map(row).collect();
    work.table(Table::listed(
        vec![t!("error-rates.protocol"), t!("error-rates.answer.throughput")],
        rows,
    ))
    .figures([figure(traffic, p)]);
}

fn protocol_names() -> [Text; 3] {
    [t!("error-rates.selective"), t!("error-rates.go-back"), t!("error-rates.stop-and-wait")]
}

fn figure(traffic: Traffic, p: Option<f64>) -> Figure {
    let draw = move |scene: &mut Scene| {
        let low = (1e-3 / traffic.n as f64)
            .min(p.filter(|&p| p > 0.0).unwrap_or(1.0))
            .log10()
            .floor()
            .max(-30.0);
        let chart = scene.chart(
            scene.area(),
            Axis::log(t!("error-rates.axis.p"), 10f64.powf(low), 1.0),
            Axis::linear(t!("error-rates.axis.throughput"), 0.0, 1.05),
        );
        chart.horizontal(scene, traffic.rate(), FEC);
        for (index, pen) in PROTOCOLS.into_iter().enumerate() {
            let points = sample(low, 0.0, 100, |power| traffic.protocols(10f64.powf(power))[index]);
            chart.curve(scene, points.map(|(power, share)| (10f64.powf(power), share)), pen);
        }
        if let Some(p) = p {
            chart.handle(scene, (p, traffic.protocols(p)[0]), Tone::Sent, |(p, _)| {
                Edit::set(CROSSOVER, show::plain(show::two_digits(p)))
            });
        }
    };
    let figure =
        Figure::new(t!("error-rates.figure.throughput"), |_| 260.0, draw).key(FEC, "FEC".into());
    PROTOCOLS
        .into_iter()
        .zip(protocol_names())
        .fold(figure, |figure, (pen, name)| figure.key(pen, name))
}
