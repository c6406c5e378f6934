//! The fields, read into a code and a decoding, and the edits that the pointer makes to them.

use std::rc::Rc;

use super::{ALGORITHM, CROSSOVER, EDGE, ERASURE, ITERATIONS, LLR, MAX_MESSAGES, RECEIVED};
use crate::{
    coding::ldpc::{
        Algorithm, Bit, Decoding, Edge, Ensemble, ReducedCheck, SparseCode, hard_decision, sign_of,
    },
    link::{Edit, Named},
    math::PrimeField,
    notation::{Input, Read, fix, show, words},
    page::{
        Entry, Form, Refusal,
        memo::{Last, memoized},
    },
    text::t,
    topics::codes::{
        ratios,
        sparse_checks::{self, CHECKS},
    },
};

/// What follows from H alone.
pub struct Structure {
    pub reduced: Vec<ReducedCheck>,
    pub cycle: Option<Vec<usize>>,
    pub ensemble: Ensemble,
}

impl Structure {
    pub fn rank(&self) -> usize {
        self.reduced.iter().filter(|row| !row.is_redundant()).count()
    }
}

/// What came from the channel, and what the decoder made of it.
pub struct Reception {
    /// The bits, if it was given as bits.
    pub bits: Option<Vec<Bit>>,
    pub ratios: Vec<f64>,
    pub decoding: Decoding,
}

pub struct Problem {
    pub code: SparseCode,
    pub structure: Rc<Structure>,
    pub algorithm: Algorithm,
    pub crossover: f64,
    pub reception: Option<Reception>,
    /// The edge whose messages are worked in full. There is one unless H is all zeros.
    pub followed: Option<usize>,
    pub erasure: Option<f64>,
}

pub fn plain(word: &[Bit]) -> String {
    words::plain_with_erasures(PrimeField::BINARY, word.iter().map(|bit| bit.map(Into::into)))
}

pub fn bit_name(bit: usize) -> String {
    format!("v{}", show::subscript(bit))
}

pub fn check_name(check: usize) -> String {
    format!("c{}", show::subscript(check))
}

/// A ratio of 0 says nothing of its bit.
pub fn bit_of(ratio: f64) -> Bit {
    hard_decision(ratio).filter(|_| ratio != 0.0)
}

pub fn count(word: &[Bit], value: Bit) -> usize {
    word.iter().filter(|&&bit| bit == value).count()
}

pub fn read_received(entry: &mut Entry, &n: &usize) -> Read<Vec<Bit>> {
    // Books also mark an erasure with a letter. It is taken for one where the word fits in no other way.
    let fits = |bits: &Read<Vec<Bit>>| bits.as_ref().is_ok_and(|bits| bits.len() == n);
    let typed = words::bits_with_erasures(entry, entry.most());
    let marked = entry.text.replace(['e', 'E', 'ε', '*'], "?");
    let marked = words::bits_with_erasures(&Input::new(&marked), entry.most());
    let bits = if !fits(&typed) && fits(&marked) { marked } else { typed }?;
    if bits.len() != n {
        return Err(t!("read.word-length", found = bits.len(), wanted = n));
    }
    entry.keep(plain(&bits));
    Ok(bits)
}

pub fn read_ratios(entry: &mut Entry, &n: &usize) -> Read<Vec<f64>> {
    let ratios = ratios::read(entry, entry.most())?;
    if ratios.len() != n {
        return Err(t!("ldpc.refuse.ratios", found = ratios.len(), wanted = n));
    }
    entry.read_as(show::list(&ratios), show::faithful_list(&ratios));
    Ok(ratios)
}

/// A check and a bit, as `1 4` or `c1 v4`.
pub fn read_edge(entry: &mut Entry) -> Read<Edge> {
    let pieces = entry.value()?.pieces(",;");
    let index = |at: usize, letter: &str| pieces[at].trim(letter).spelt().parse().ok();
    let ends = (pieces.len() == 2).then(|| index(0, "c_").zip(index(1, "v_"))).flatten();
    let (check, bit) = ends.ok_or(t!("ldpc.refuse.edge"))?;
    entry.keep(format!("{check} {bit}"));
    Ok(Edge { check, bit })
}

thread_local!(static STRUCTURE: Last<SparseCode, Rc<Structure>> = const { Last::new(None) });

impl Problem {
    pub fn read(form: &mut Form, code: SparseCode) -> Result<Self, Refusal> {
        form.at_most_one(&[&RECEIVED, &LLR])?;
        let (algorithm, iterations) = (form.require(ALGORITHM)?, form.require(ITERATIONS)?);
        let (crossover, erasure) = (form.require(CROSSOVER)?, form.get(ERASURE)?);
        let bits = form.get_for(RECEIVED, &code.n())?;
        let size = if algorithm.is_soft() { reliability(crossover) } else { 1.0 };
        if bits.is_some() && algorithm.is_soft() && !form.has(CROSSOVER) {
            form.imply(CROSSOVER, crossover, t!("ldpc.note.p", size = show::number(size)));
        }
        let ratios = match &bits {
            Some(bits) => Some(bits.iter().map(|&bit| sign_of(bit) * size).collect()),
            None => form.get_for(LLR, &code.n())?,
        };
        let mut reception = None;
        if let Some(ratios) = ratios {
            let most = iterations.min(MAX_MESSAGES / (code.edges().len() + code.n()));
            let decoding = Decoding::new(&code, &ratios, algorithm, most);
            if most < iterations && decoding.rounds() == most && !decoding.converged {
                let reason = t!("ldpc.refuse.rounds", most = most, fix = fix(most.into(), most));
                return Err(Refusal::at(ITERATIONS, reason));
            }
            reception = Some(Reception { bits, ratios, decoding });
        }
        let structure = memoized(&STRUCTURE, code.clone(), || {
            Rc::new(Structure {
                reduced: code.reduced_checks(),
                cycle: code.shortest_cycle(),
                ensemble: Ensemble::of(&code),
            })
        });
        // A click on H may take away the edge that an earlier click chose.
        let asked = form.get(EDGE)?.map(|Edge { check, bit }| code.edge(check, bit));
        if asked == Some(None) {
            form.note(EDGE, t!("ldpc.note.no-edge"));
        }
        let followed = asked.flatten().or_else(|| telling_edge(&code, reception.as_ref()));
        if let Some(Edge { check, bit }) = followed.map(|edge| code.edges()[edge]) {
            form.assumed(EDGE, format!("{check} {bit}").into());
        }
        Ok(Self { code, structure, algorithm, crossover, reception, followed, erasure })
    }

    pub fn follow(&self, edge: usize) -> Edit {
        let Edge { check, bit } = self.code.edges()[edge];
        Edit::set(EDGE, format!("{check} {bit}"))
    }

    /// Adds an edge, or takes it away.
    pub fn toggle(&self, check: usize, bit: usize) -> Edit {
        let mut checks = self.code.checks().to_vec();
        match checks[check].binary_search(&bit) {
            Ok(place) => _ = checks[check].remove(place),
            Err(place) => checks[check].insert(place, bit),
        }
        Edit::set(CHECKS, sparse_checks::plain(&SparseCode::new(self.code.n(), checks)))
    }

    /// Cuts H to this size or pads it with zeros, and the received word with it.
    pub fn resize(&self, m: usize, n: usize) -> Edit {
        let mut checks = self.code.checks().to_vec();
        checks.resize(m, Vec::new());
        checks.iter_mut().for_each(|bits| bits.retain(|&bit| bit < n));
        let edit = Edit::set(CHECKS, sparse_checks::plain(&SparseCode::new(n, checks)));
        match self.reception.as_ref().filter(|_| n != self.code.n()) {
            None => edit,
            Some(Reception { bits: Some(bits), .. }) => {
                let mut bits = bits.clone();
                bits.resize(n, Some(false));
                edit.and(RECEIVED, plain(&bits))
            }
            Some(Reception { ratios, .. }) => {
                let mut ratios = ratios.clone();
                ratios.resize(n, 1.0);
                edit.and(LLR, show::faithful_list(&ratios))
            }
        }
    }

    /// Gives one bit another ratio. Received bits stay bits for as long as they can say it.
    pub fn receive(&self, bit: usize, ratio: f64) -> Edit {
        let only =
            |field: &dyn Named, text: String| Edit::set(RECEIVED, "").and(LLR, "").and(field, text);
        let as_bits = |mut bits: Vec<Bit>| {
            bits[bit] = bit_of(ratio);
            only(&RECEIVED, plain(&bits))
        };
        let Some(Reception { bits, ratios, .. }) = &self.reception else {
            // On a blank page, the matrix that is drawn is not yet in its field.
            return as_bits(vec![Some(false); self.code.n()])
                .and(CHECKS, sparse_checks::plain(&self.code));
        };
        let mut ratios = ratios.clone();
        if let Some(bits) = bits {
            if !self.algorithm.is_soft()
                || [0.0, reliability(self.crossover)].contains(&ratio.abs())
            {
                return as_bits(bits.clone());
            }
            ratios.iter_mut().for_each(|ratio| *ratio = (*ratio * 1e3).round() / 1e3);
        }
        ratios[bit] = ratio;
        only(&LLR, show::faithful_list(&ratios))
    }

    /// What a click on a bit does: it flips it, or for peeling erases it. An erased bit gets the decoder's value.
    pub fn click(&self, bit: usize) -> Edit {
        let own = self.reception.as_ref().map_or(1.0, |reception| reception.ratios[bit]);
        let ratio = match &self.reception {
            Some(reception) if own == 0.0 => {
                sign_of(reception.decoding.word()[bit].or(Some(false)))
                    * reliability(self.crossover)
            }
            _ if self.algorithm == Algorithm::Peeling => 0.0,
            _ => -own,
        };
        self.receive(bit, ratio)
    }
}

/// The ratio of a 0 from a binary symmetric channel.
pub fn reliability(crossover: f64) -> f64 {
    ((1.0 - crossover) / crossover).ln()
}

/// An edge that the first round learns from, or else one of a bit that the decoder changes, or else the first.
fn telling_edge(code: &SparseCode, reception: Option<&Reception>) -> Option<usize> {
    let changed = reception.and_then(|Reception { decoding, .. }| {
        let first = &decoding.words[0];
        let bit = (0..code.n()).find(|&bit| first[bit] != decoding.word()[bit]);
        code.lone_erasures(first).first().or_else(|| code.bit_edges(bit?).first()).copied()
    });
    changed.or((!code.edges().is_empty()).then_some(0))
}
