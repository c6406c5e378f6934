//! Reed–Solomon and BCH codes of length 255, with hard decisions.
//!
//! Encoding, the syndromes and Chien's search multiply only by constants, so they run on all lanes at once.
//! Berlekamp–Massey and Forney's formula differ from frame to frame, and take one lane at a time.

use std::rc::Rc;

use crate::{
    coding::algebraic::{AlgebraicCode, Design, Family},
    math::{Element, GaloisField, Modulus},
    simulation::{GROUP, frames::Codec, lanes::Lanes},
};

const M: usize = 8;
const N: usize = (1 << M) - 1;
const MAX_SYNDROMES: usize = 32;

/// With its constant first.
type Polynomial = [Element; MAX_SYNDROMES + 1];

/// A constant of GF(256), as its products with each low and each high half of a byte.
struct Factor([Lanes; 2]);

impl Factor {
    fn new(field: &GaloisField, constant: Element) -> Self {
        let products = |shift| {
            std::array::from_fn(|half| field.mul(constant, (half as Element) << shift) as u8)
        };
        Self([0, 4].map(products).map(Lanes::from_bytes))
    }

    #[inline(always)]
    fn times(&self, x: Lanes) -> Lanes {
        self.0[0].look_up(x.and(Lanes::all(15))).xor(self.0[1].look_up(x.shifted_right(4)))
    }
}

/// Its generator has the roots α to α^2t. A word starts with its highest power, and a symbol with its lowest bit.
pub struct ByteCode {
    pub t: usize,
    pub symbol_bits: usize,
    pub code: AlgebraicCode,
    /// Below its leading 1, from the highest power.
    generator: Vec<Factor>,
    /// α to α^2t.
    roots: Vec<Factor>,
}

impl ByteCode {
    pub fn new(family: Family, t: usize) -> Self {
        let field = Rc::new(GaloisField::new(Modulus::usual(M)).expect("it is primitive"));
        let design = Design { family, field: field.clone(), n: N, first_root: 1 };
        let code = design.code(2 * t).expect("a word of 255 has room for its roots");
        let factor = |constant: Element| Factor::new(&field, constant);
        let generator = code.generator().iter().copied().rev().skip(1).map(factor).collect();
        let roots = (1..=2 * t).map(|power| factor(field.exp(power))).collect();
        let symbol_bits = if family == Family::Bch { 1 } else { M };
        Self { t, symbol_bits, code, generator, roots }
    }

    /// (n, k), in bits.
    pub fn size(&self) -> (usize, usize) {
        (N * self.symbol_bits, (N - self.generator.len()) * self.symbol_bits)
    }

    fn push_bits(&self, symbols: &[Lanes], bits: &mut Vec<u16>) {
        for symbol in symbols {
            for place in &PLACES[..self.symbol_bits] {
                bits.push(symbol.and(*place).equal(*place));
            }
        }
    }

    fn syndromes(&self, word: &[Lanes]) -> Vec<Lanes> {
        let mut sums = vec![Lanes::ZERO; self.roots.len()];
        for &symbol in word {
            for (sum, root) in sums.iter_mut().zip(&self.roots) {
                *sum = root.times(*sum).xor(symbol);
            }
        }
        sums
    }

    /// The shortest register that makes the syndromes, and its length.
    fn berlekamp_massey(&self, syndromes: &[Element]) -> (Polynomial, usize) {
        let (field, mut locator) = (self.code.field(), [0; MAX_SYNDROMES + 1]);
        locator[0] = 1;
        let (mut length, mut older, mut older_length, mut older_miss, mut shift) =
            (0, locator, 0, 1, 1);
        for step in 0..syndromes.len() {
            let miss = self.coefficient(&locator[..=length], syndromes, step);
            if miss != 0 {
                let (before, factor) = (locator, field.div(miss, older_miss).unwrap_or(0));
                for power in 0..=older_length {
                    locator[power + shift] ^= field.mul(factor, older[power]);
                }
                if 2 * length <= step {
                    (older, older_length, older_miss, shift) = (before, length, miss, 0);
                    length = step + 1 - length;
                }
            }
            shift += 1;
        }
        (locator, length)
    }

    /// Of this power, in the product of two polynomials.
    fn coefficient(&self, a: &[Element], b: &[Element], power: usize) -> Element {
        (0..a.len().min(power + 1))
            .fold(0, |sum, at| sum ^ self.code.field().mul(a[at], b[power - at]))
    }

    /// For each lane, the places of the word at which its locator vanishes. Place i has the root α^(i + 1).
    fn chien(&self, mut terms: Vec<Lanes>) -> [Vec<usize>; GROUP] {
        let mut places: [Vec<usize>; GROUP] = Default::default();
        for place in 0..N {
            let mut sum = Lanes::all(1);
            for (term, root) in terms.iter_mut().zip(&self.roots) {
                *term = root.times(*term);
                sum = sum.xor(*term);
            }
            let mut lanes = sum.equal(Lanes::ZERO);
            while lanes != 0 {
                places[lanes.trailing_zeros() as usize].push(place);
                lanes &= lanes - 1;
            }
        }
        places
    }

    /// Ω(x)/Λ′(x) at the root of this place.
    fn forney(&self, evaluator: &[Element], locator: &Polynomial, place: usize) -> Element {
        let (field, root) = (self.code.field(), self.code.field().exp(place + 1));
        let above = evaluator.iter().rev().fold(0, |sum, &term| field.mul(sum, root) ^ term);
        let square = field.mul(root, root);
        let odd_powers = (0..evaluator.len().div_ceil(2)).rev();
        let below = odd_powers.fold(0, |sum, half| field.mul(sum, square) ^ locator[2 * half + 1]);
        field.div(above, below).unwrap_or(0)
    }

    /// A word with no codeword within t symbols is left as it came.
    fn correct(&self, word: &mut [Lanes]) {
        let syndromes: Vec<_> = self.syndromes(word).into_iter().map(Lanes::bytes).collect();
        let frames: [_; GROUP] = std::array::from_fn(|lane| {
            let own: Vec<Element> = syndromes.iter().map(|bytes| bytes[lane].into()).collect();
            (self.berlekamp_massey(&own), own)
        });
        let term =
            |power: usize| Lanes::from_bytes(frames.each_ref().map(|own| own.0.0[power] as u8));
        let places = self.chien((1..=self.t).map(term).collect());
        for (lane, (((locator, length), syndromes), places)) in
            frames.iter().zip(places).enumerate()
        {
            if places.len() == *length {
                let evaluator: Vec<_> =
                    (0..*length).map(|power| self.coefficient(locator, syndromes, power)).collect();
                for place in places {
                    let mut bytes = word[place].bytes();
                    bytes[lane] ^= self.forney(&evaluator, locator, place) as u8;
                    word[place] = Lanes::from_bytes(bytes);
                }
            }
        }
    }

    /// Bytes from the masks of their bits.
    fn symbols(&self, masks: impl Iterator<Item = Lanes>) -> Vec<Lanes> {
        let mut symbols = Vec::with_capacity(N);
        let (mut symbol, mut bit) = (Lanes::ZERO, 0);
        for mask in masks {
            (symbol, bit) = (symbol.xor(mask.and(PLACES[bit])), bit + 1);
            if bit == self.symbol_bits {
                symbols.push(symbol);
                (symbol, bit) = (Lanes::ZERO, 0);
            }
        }
        symbols
    }
}

/// Each bit of a byte.
static PLACES: [Lanes; M] = {
    let (mut places, mut bit) = ([Lanes::ZERO; M], 0);
    while bit < M {
        places[bit] = Lanes::all(1 << bit);
        bit += 1;
    }
    places
};

impl Codec for &ByteCode {
    fn encode(&self, message: &[u16]) -> Vec<u16> {
        // Long division by the generator leaves the parity in the last places.
        let mut rest = self.symbols(message.iter().map(|&bits| Lanes::mask(bits)));
        let k = rest.len();
        rest.resize(N, Lanes::ZERO);
        for place in 0..k {
            let quotient = rest[place];
            for (term, factor) in rest[place + 1..].iter_mut().zip(&self.generator) {
                *term = term.xor(factor.times(quotient));
            }
        }
        let mut word = message.to_vec();
        self.push_bits(&rest[k..], &mut word);
        word
    }

    fn decode(&mut self, samples: &[Lanes]) -> Vec<u16> {
        let mut word = self.symbols(samples.iter().map(|&sample| Lanes::ZERO.below(sample)));
        self.correct(&mut word);
        let mut message = Vec::with_capacity(samples.len());
        self.push_bits(&word[..N - self.generator.len()], &mut message);
        message
    }
}
