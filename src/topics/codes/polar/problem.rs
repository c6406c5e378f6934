//! The fields, read into a code and what becomes of its words, and the edits that the figure makes to them.

use super::{DIMENSION, ERASURE, FROZEN, LENGTH, MAX_LENGTH, MESSAGE, RATIOS, RULE};
use crate::{
    coding::polar::{BitChannel, Cancellation, CheckRule, PolarCode, polarise},
    link::Edit,
    notation::{
        self, Read, fix, show,
        words::{self, word},
    },
    page::{Entry, Form, Refusal},
    solution::{Answer, HEADLINE_BITS},
    text::{Text, digits, t},
    topics::codes::{fields::read_size, ratios},
};

/// What the figure shows until a length is given.
const BLANK_LENGTH: usize = 8;
/// Below this, comparing two parameters exactly would take numbers of too many digits.
const LEAST_ERASURE: f64 = 1e-30;

pub struct Problem {
    pub erasure: f64,
    /// The channels of each length up to n.
    pub levels: Vec<Vec<BitChannel>>,
    pub has_length: bool,
    pub code: Option<PolarCode>,
    /// Whether the parameters chose the frozen positions, and not the reader.
    pub is_designed: bool,
    pub rule: CheckRule,
    /// The encoder's columns, from u to the codeword.
    pub sent: Option<Vec<Vec<bool>>>,
    pub decoding: Option<Cancellation>,
}

pub fn plain(bits: &[bool]) -> String {
    word(bits.iter().copied())
}

/// As much of a word as fits a sentence.
pub fn abridged(bits: &[bool]) -> Text {
    digits(notation::abridged(&plain(bits), HEADLINE_BITS))
}

fn spaced(positions: &[usize]) -> String {
    positions.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

pub fn listed(positions: &[usize]) -> Text {
    match positions {
        [] => t!("polar.none"),
        _ => Answer::abridged(positions.iter().map(|&at| at.into())),
    }
}

pub fn read_length(entry: &mut Entry) -> Read<usize> {
    let n = entry.within(notation::integer(entry)? as f64)? as usize;
    if !n.is_power_of_two() {
        let near = [n.next_power_of_two() / 2, n.next_power_of_two()].map(|n| fix(n.into(), n));
        return Err(t!("polar.not-a-power", n = n, fixes = Text::join(near, " ")));
    }
    entry.read_as(n, n);
    Ok(n)
}

pub fn read_frozen(entry: &mut Entry) -> Read<Vec<usize>> {
    let mut positions = notation::letters::positions(entry, MAX_LENGTH)?;
    if positions.len() > entry.most() {
        return Err(t!("read.too-many", found = positions.len(), limit = entry.most()));
    }
    positions.sort_unstable();
    if let Some(pair) = positions.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(t!("polar.twice", position = pair[0]));
    }
    entry.read_as(listed(&positions), spaced(&positions));
    Ok(positions)
}

pub fn read_message(entry: &mut Entry) -> Read<Vec<bool>> {
    let bits = words::bits(entry, entry.most())?;
    entry.read_as(abridged(&bits), plain(&bits));
    Ok(bits)
}

pub fn read_ratios(entry: &mut Entry) -> Read<Vec<f64>> {
    let list = ratios::read(entry, entry.most())?;
    entry.read_as(
        t!("samples.list", count = list.len(), list = show::list(&list)),
        show::faithful_list(&list),
    );
    Ok(list)
}

/// The length, from its own field or else from the ratios.
fn length(
    form: &mut Form,
    n: Option<usize>,
    ratios: Option<&[f64]>,
) -> Result<Option<usize>, Refusal> {
    match (n, ratios.map(<[f64]>::len)) {
        (Some(n), Some(found)) if found != n => Err(Refusal::between(
            &[&RATIOS, &LENGTH],
            t!("polar.ratio-count", found = found, n = n),
        )),
        (None, Some(found)) if found < 2 || !found.is_power_of_two() => {
            Err(Refusal::at(RATIOS, t!("polar.ratio-power", found = found)))
        }
        (None, Some(found)) => {
            form.worked_out(LENGTH, found.into());
            Ok(Some(found))
        }
        _ => Ok(n),
    }
}

fn given_code(n: usize, k: Option<usize>, frozen: &[usize]) -> Result<PolarCode, Refusal> {
    if let Some(&position) = frozen.last().filter(|&&last| last >= n) {
        let reason = t!("polar.outside", position = position, last = n - 1);
        return Err(Refusal::between(&[&FROZEN, &LENGTH], reason));
    }
    let left = n - frozen.len();
    if left == 0 {
        return Err(Refusal::between(&[&FROZEN, &LENGTH], t!("polar.all-frozen")));
    }
    if let Some(k) = k.filter(|&k| k != left) {
        let choices = [
            t!("polar.keep.frozen").button(Edit::set(DIMENSION, "")),
            t!("polar.keep.k").button(Edit::set(FROZEN, "")),
        ];
        let reason = t!("polar.other-k", left = left, k = k, choices = Text::join(choices, " "));
        return Err(Refusal::between(&[&FROZEN, &DIMENSION], reason));
    }
    Ok(PolarCode::new((0..n).map(|at| frozen.binary_search(&at).is_ok()).collect()))
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let (n, k) = read_size(form, LENGTH, DIMENSION)?;
        let (frozen, erasure) = (form.get(FROZEN)?, form.require(ERASURE)?);
        let (message, ratios, rule) = (form.get(MESSAGE)?, form.get(RATIOS)?, form.require(RULE)?);
        if erasure != 0.0 && erasure < LEAST_ERASURE {
            return Err(Refusal::at(ERASURE, t!("polar.faint")));
        }
        let n = length(form, n, ratios.as_deref())?;
        let code = match (n, &frozen, k, &message) {
            (Some(n), Some(frozen), ..) => Some(given_code(n, k, frozen)?),
            (Some(n), _, Some(k), _) if k > n => {
                let reason = t!("codes.k-above-n", n = n, k = k);
                return Err(Refusal::between(&[&DIMENSION, &RATIOS], reason));
            }
            (Some(n), _, Some(k), _) => Some(PolarCode::designed(n, k, erasure)),
            (Some(n), .., Some(bits)) => Some(PolarCode::designed(n, bits.len().min(n), erasure)),
            _ => None,
        };
        let (mut sent, mut decoding) = (None, None);
        if let Some(code) = &code {
            if let Some(bits) = message.as_ref().filter(|bits| bits.len() != code.k()) {
                let fitted = word(bits.iter().copied().chain([false; MAX_LENGTH]).take(code.k()));
                let fix = fix(t!("polar.fit"), fitted);
                let reason =
                    t!("polar.message-length", found = bits.len(), k = code.k(), fix = fix);
                return Err(Refusal::at(MESSAGE, reason));
            }
            form.worked_out(DIMENSION, code.k().into());
            form.worked_out(FROZEN, listed(&code.frozen()));
            sent = message.map(|bits| code.columns(&bits));
            decoding = ratios.map(|ratios| code.decode(&ratios, rule));
        }
        Ok(Self {
            erasure,
            levels: polarise(erasure, n.unwrap_or(BLANK_LENGTH).ilog2() as usize),
            has_length: n.is_some(),
            code,
            is_designed: frozen.is_none(),
            rule,
            sent,
            decoding,
        })
    }

    pub fn stages(&self) -> usize {
        self.levels.len() - 1
    }

    pub fn n(&self) -> usize {
        1 << self.stages()
    }

    /// The channel that each bit of u sees.
    pub fn channels(&self) -> &[BitChannel] {
        &self.levels[self.stages()]
    }

    pub fn is_frozen(&self, position: usize) -> bool {
        self.code.as_ref().is_some_and(|code| code.is_frozen(position))
    }

    pub fn codeword(&self) -> Option<&[bool]> {
        Some(&self.sent.as_ref()?[self.stages()])
    }

    pub fn received(&self) -> Option<&[f64]> {
        Some(&self.decoding.as_ref()?.ratios[self.stages()])
    }

    /// Whether a decided bit differs from the one sent, if that is known.
    pub fn is_wrong(&self, column: usize, row: usize) -> bool {
        (self.sent.as_ref().zip(self.decoding.as_ref()))
            .is_some_and(|(sent, decoding)| sent[column][row] != decoding.bits[column][row])
    }

    /// Whether a received ratio favours the bit that was not sent.
    pub fn is_misleading(&self, row: usize) -> bool {
        (self.codeword().zip(self.received()))
            .is_some_and(|(bits, ratios)| ratios[row] != 0.0 && (ratios[row] < 0.0) != bits[row])
    }

    /// How many message bits are decided wrongly, if the message is known.
    pub fn wrong_bits(&self) -> Option<usize> {
        self.sent.as_ref().map(|_| (0..self.n()).filter(|&at| self.is_wrong(0, at)).count())
    }

    /// Sends another message through the same noise: a ratio changes its sign where the codeword changes.
    pub fn send(&self, edit: Edit, code: &PolarCode, message: &[bool]) -> Edit {
        let edit = edit.and(MESSAGE, plain(message));
        let Some((old, ratios)) = self.codeword().zip(self.received()) else { return edit };
        let new = code.encode(message);
        let turned: Vec<f64> = (0..self.n())
            .map(|at| if old[at] == new[at] { ratios[at] } else { -ratios[at] })
            .collect();
        edit.and(RATIOS, show::faithful_list(&turned))
    }

    /// Freezes a position or frees it, and the message loses or gains that bit. The last free one stays.
    pub fn toggle_frozen(&self, position: usize) -> Edit {
        let n = self.n();
        let code = self.code.clone().unwrap_or(PolarCode::new(vec![false; n])).toggled(position);
        let edit = Edit::set(LENGTH, n).and(FROZEN, spaced(&code.frozen()));
        // An empty field cannot say that nothing is frozen.
        let edit = if code.k() == n { edit.and(DIMENSION, n) } else { edit.and(DIMENSION, "") };
        match &self.sent {
            _ if code.k() == 0 => Edit::default(),
            Some(sent) => self.send(edit, &code, &code.message_of(&sent[0])),
            None => edit,
        }
    }

    pub fn flip_bit(&self, position: usize) -> Edit {
        let Some((code, sent)) = self.code.as_ref().zip(self.sent.as_ref()) else {
            return Edit::default();
        };
        let mut input = sent[0].clone();
        input[position] ^= true;
        self.send(Edit::default(), code, &code.message_of(&input))
    }

    pub fn flip_ratio(&self, row: usize) -> Edit {
        let mut ratios = self.received().unwrap_or_default().to_vec();
        ratios.get_mut(row).into_iter().for_each(|ratio| *ratio = -*ratio);
        Edit::set(RATIOS, show::faithful_list(&ratios))
    }
}

/// What a drag of the erasure probability does.
pub fn set_erasure(value: f64) -> Edit {
    Edit::set(ERASURE, show::plain(show::snap(value, 0.01).clamp(0.01, 0.99)))
}
