//! One message of the decoder, and the sum that gives it.

use super::problem::{Problem, Reception, bit_name, bit_of, check_name, plain};
use crate::{
    coding::ldpc::{Algorithm, CERTAIN, Edge},
    notation::{show, tex},
    solution::Formula,
    text::{Text, t},
};

/// How many terms of a sum are written out.
pub const MAX_TERMS: usize = 8;

/// Which way the messages go, and in which round.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    ToBits(usize),
    /// In round 0 they are the channel's.
    ToChecks(usize),
}

#[derive(Clone, Copy)]
pub struct Message<'a> {
    pub problem: &'a Problem,
    pub reception: &'a Reception,
    pub flow: Flow,
    pub edge: usize,
}

/// The first terms, with this between them.
pub fn joined(terms: impl Iterator<Item = String>, between: &str, dots: &str) -> String {
    let mut terms: Vec<String> = terms.take(MAX_TERMS + 1).collect();
    if let Some(last) = terms.get_mut(MAX_TERMS) {
        dots.clone_into(last);
    }
    terms.join(between)
}

impl Message<'_> {
    pub fn value(self) -> f64 {
        let (code, decoding) = (&self.problem.code, &self.reception.decoding);
        match self.flow {
            Flow::ToBits(round) => decoding.to_bit(code, round, self.edge),
            Flow::ToChecks(round) => decoding.to_check(code, round, self.edge),
        }
    }

    fn ends(self) -> Edge {
        self.problem.code.edges()[self.edge]
    }

    /// A ratio with its sign, or a bit.
    pub fn shown(self) -> String {
        match self.problem.algorithm.is_soft() {
            true => show::signed(self.value()).shown,
            false => plain(&[bit_of(self.value())]),
        }
    }

    /// The messages that its sender heard on its other edges, and makes it from.
    pub fn sources(self) -> Vec<Self> {
        let (code, Edge { check, bit }) = (&self.problem.code, self.ends());
        let (flow, edges) = match self.flow {
            Flow::ToBits(round) => (Flow::ToChecks(round - 1), code.check_edges(check).collect()),
            Flow::ToChecks(round) if round > 0 && self.problem.algorithm.is_soft() => {
                (Flow::ToBits(round), code.bit_edges(bit).to_vec())
            }
            Flow::ToChecks(_) => return Vec::new(),
        };
        let others = edges.into_iter().filter(|&edge| edge != self.edge);
        others.map(|edge| Self { flow, edge, ..self }).collect()
    }

    /// Its sum, as a sentence that can also be spoken.
    pub fn sentence(self) -> Text {
        let (Edge { check, bit }, sources) = (self.ends(), self.sources());
        let values = || sources.iter().map(|source| source.value());
        let number = |value: f64| show::number(value).shown;
        let (from, to) = match self.flow {
            Flow::ToBits(_) => (check_name(check), bit_name(bit)),
            Flow::ToChecks(_) => (bit_name(bit), check_name(check)),
        };
        let sum = match (self.flow, self.problem.algorithm) {
            (Flow::ToBits(_), _) if sources.is_empty() => {
                return t!("ldpc.sum.alone", from = from, to = to);
            }
            (Flow::ToChecks(_), _) if sources.is_empty() => {
                return t!("ldpc.sum.own", from = from, to = to, value = self.shown());
            }
            (Flow::ToChecks(_), _) => {
                let terms = [self.reception.ratios[bit]].into_iter().chain(values());
                joined(terms.map(number), " + ", "…").replace("+ −", "− ")
            }
            (_, Algorithm::SumProduct) => {
                let factors = values().map(|value| format!("tanh({}/2)", number(value)));
                format!("2\u{a0}artanh({})", joined(factors, " · ", "…"))
            }
            (_, Algorithm::MinSum) => {
                let signs =
                    values().map(|value| if value < 0.0 { "(−)" } else { "(+)" }.to_owned());
                let sizes = joined(values().map(f64::abs).map(number), show::separator(), "…");
                format!("{} min({sizes})", joined(signs, "", "…"))
            }
            _ => joined(sources.iter().map(|source| source.shown()), " + ", "…"),
        };
        match self.problem.algorithm.is_soft() {
            true => t!("ldpc.sum.ratio", from = from, to = to, sum = sum, value = self.shown()),
            false => t!("ldpc.sum.parity", from = from, to = to, sum = sum, value = self.shown()),
        }
    }

    /// The same for the working of a soft decoder.
    pub fn formula(self) -> Formula {
        let (Edge { check, bit }, sources) = (self.ends(), self.sources());
        let values = || sources.iter().map(|source| source.value());
        let line = Formula::of(match self.flow {
            Flow::ToBits(_) => format!(r"\mu_{{c_{{{check}}}\to v_{{{bit}}}}}"),
            Flow::ToChecks(_) => format!(r"\mu_{{v_{{{bit}}}\to c_{{{check}}}}}"),
        });
        let sum = match (self.flow, self.problem.algorithm) {
            (Flow::ToBits(_), _) if sources.is_empty() => return line.comes_to(CERTAIN),
            (Flow::ToChecks(_), _) if sources.is_empty() => format!("L_{{{bit}}}"),
            (Flow::ToChecks(_), _) => {
                let terms = [self.reception.ratios[bit]].into_iter().chain(values());
                tex::sum(terms.map(tex::number), MAX_TERMS)
            }
            (_, Algorithm::SumProduct) => {
                let factor = |value| format!(r"\tanh{}", tex::ratio(tex::number(value), 2));
                format!(
                    r"2\,{{\operatorname{{artanh}}\left({}\right)}}",
                    joined(values().map(factor), r"\cdot", r"\cdots")
                )
            }
            _ => {
                let signs =
                    values().map(|value| if value < 0.0 { "(-1)" } else { "(+1)" }.to_owned());
                let sizes = values().map(f64::abs).map(tex::number);
                let sizes = joined(sizes, &format!(r"{}\,", show::separator()), r"\ldots");
                format!(r"{}\,{{\min({sizes})}}", joined(signs, "", r"\cdots"))
            }
        };
        line.is(sum).comes_to(self.value())
    }
}
