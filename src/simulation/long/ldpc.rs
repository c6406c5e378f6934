//! An encoder for any sparse checks, and layered normalised min-sum.

use crate::{
    coding::ldpc::SparseCode,
    math::BinaryPolynomial,
    simulation::{frames::Codec, lanes::Lanes},
};

/// The largest size of a check's message, before it is scaled.
const TOP_MESSAGE: Lanes = Lanes::all(63);

/// A code with an encoder, which puts the message in some of its places.
pub struct SystematicCode {
    n: usize,
    /// The bits of each check.
    checks: Vec<Vec<usize>>,
    /// The places that hold the message.
    message: Vec<usize>,
    /// Sums of checks, each of which fixes its last bit from earlier ones.
    encoder: Vec<Vec<usize>>,
}

impl SystematicCode {
    pub fn new(code: &SparseCode) -> Self {
        let (n, checks) = (code.n(), code.checks().to_vec());
        // Eliminating only until the last bits differ leaves the sums nearly as sparse as the checks.
        let mut by_last: Vec<Option<BinaryPolynomial>> = vec![None; n];
        for check in &checks {
            let mut sum = BinaryPolynomial::from_powers(check.iter().copied());
            while let Some(last) = sum.degree() {
                let Some(other) = &by_last[last] else {
                    by_last[last] = Some(sum);
                    break;
                };
                sum = sum.plus(other);
            }
        }
        let message = (0..n).filter(|&place| by_last[place].is_none()).collect();
        let encoder = by_last.iter().flatten().map(|sum| sum.powers().collect()).collect();
        Self { n, checks, message, encoder }
    }

    pub fn size(&self) -> (usize, usize) {
        (self.n, self.message.len())
    }
}

pub struct MinSum<'a> {
    code: &'a SystematicCode,
    rounds: usize,
    /// For each bit, ln P(0)/P(1) so far.
    beliefs: Vec<Lanes>,
    /// For each edge, what its check last added to the belief.
    messages: Vec<Lanes>,
}

impl<'a> MinSum<'a> {
    pub fn new(code: &'a SystematicCode, rounds: usize) -> Self {
        let messages = vec![Lanes::ZERO; code.checks.iter().map(Vec::len).sum()];
        Self { code, rounds, beliefs: Vec::new(), messages }
    }

    fn all_checks_hold(&self) -> bool {
        let parity = |check: &[usize]| {
            check.iter().fold(Lanes::ZERO, |sum, &bit| sum.xor(self.beliefs[bit])).signs()
        };
        self.code.checks.iter().all(|check| parity(check) == 0)
    }
}

impl Codec for MinSum<'_> {
    fn encode(&self, message: &[u16]) -> Vec<u16> {
        let mut word = vec![0; self.code.n];
        self.code.message.iter().zip(message).for_each(|(&place, &bits)| word[place] = bits);
        for sum in &self.code.encoder {
            word[sum[sum.len() - 1]] = sum.iter().fold(0, |parity, &bit| parity ^ word[bit]);
        }
        word
    }

    fn decode(&mut self, samples: &[Lanes]) -> Vec<u16> {
        self.beliefs.clear();
        self.beliefs.extend(samples.iter().map(|sample| sample.opposite()));
        self.messages.fill(Lanes::ZERO);
        for _ in 0..self.rounds {
            if self.all_checks_hold() {
                break;
            }
            let mut first = 0;
            for check in &self.code.checks {
                speak(check, &mut self.messages[first..first + check.len()], &mut self.beliefs);
                first += check.len();
            }
        }
        self.code.message.iter().map(|&place| self.beliefs[place].signs()).collect()
    }
}

/// One check tells each of its bits the parity of the others, with ⅞ of the weakest one's strength. The
/// next check hears that at once, which is what "layered" means.
#[inline(always)]
fn speak(check: &[usize], messages: &mut [Lanes], beliefs: &mut [Lanes]) {
    let (mut least, mut second, mut signs, mut edge) = (TOP_MESSAGE, TOP_MESSAGE, Lanes::ZERO, 0);
    while edge < check.len() {
        let heard = beliefs[check[edge]].signed_sub(messages[edge]);
        second = second.min(least.max(heard.size()));
        (least, signs, messages[edge]) = (least.min(heard.size()), signs.xor(heard), heard);
        edge += 1;
    }
    let usual = scaled(least);
    let extra = scaled(second).sub(usual);
    while edge > 0 {
        edge -= 1;
        let heard = messages[edge];
        let size = usual.add(extra.and(heard.size().same(least)));
        let belief = heard.signed_add(size.negated_in(signs.xor(heard).below(Lanes::ZERO)));
        // A full byte takes only a part of the message, and no more may be taken out again.
        (beliefs[check[edge]], messages[edge]) = (belief, belief.signed_sub(heard));
    }
}

/// Seven eighths, rounded down. The least size overrates a parity, since the other bits are in doubt too.
#[inline(always)]
fn scaled(size: Lanes) -> Lanes {
    size.sub(size.add(Lanes::all(7)).shifted_right(3))
}
