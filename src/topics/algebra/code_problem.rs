//! The fields of a BCH or Reed–Solomon page, read into a code, its words and their decoding.

use std::rc::Rc;

use super::{
    code_fields::{
        ALGORITHM, DIMENSION, ERRORS, FIRST_ROOT, LENGTH, MAX_LENGTH, MAX_SYNDROMES, MESSAGE,
        POWERS, RECEIVED,
    },
    fields::{self, ELEMENTS, POLYNOMIAL, usual_polynomial},
    word_reading::{Slot, length_of},
    words::{Format, Word, whole},
    writing::Writer,
};
use crate::{
    coding::algebraic::{AlgebraicCode, Algorithm, Decoding, Design, Family, Trace},
    link::Edit,
    math::{Element, GaloisField, Modulus},
    notation::{fix, polynomial},
    page::{Form, Refusal},
    text::{Text, t},
};

/// In a longer word, the search takes a step for each root and not for each position.
const MAX_STEPPED_POSITIONS: usize = 31;

/// What a step of the decoder has just found, in the order of the steps.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Stage {
    Received,
    Syndrome(usize),
    Erasures,
    /// This row of the algorithm's trace.
    Locating(usize),
    Locator,
    /// Up to this position.
    Search(usize),
    /// The value at this position.
    Value(usize),
    Verdict,
}

pub struct Problem {
    pub code: AlgebraicCode,
    pub format: Format,
    pub message: Option<Vec<Element>>,
    /// The message's codeword.
    pub sent: Option<Vec<Element>>,
    /// Where none is given, the codeword stands in for the figure's sake, or else the zero word.
    pub received: Word,
    pub is_received: bool,
    pub decoding: Decoding,
    pub stages: Vec<Stage>,
    /// What a click must set besides the words, where the code is only a sample.
    pub settling: Edit,
}

/// As much as the fields settle.
pub enum Reading {
    Code(Problem),
    /// The length and the field are known if there is a design.
    Sample(Problem, Option<Design>),
}

impl Problem {
    pub fn new(
        code: AlgebraicCode,
        format: Format,
        algorithm: Algorithm,
        (message, received): (Option<Vec<Element>>, Option<Word>),
    ) -> Self {
        let (sent, is_received) =
            (message.as_ref().map(|message| code.encode(message)), received.is_some());
        let received = received.or(sent.as_deref().map(whole)).unwrap_or(vec![Some(0); code.n()]);
        let decoding = code.decode(&received, algorithm);
        let mut stages = if is_received { stages(&decoding, format.family) } else { Vec::new() };
        stages.push(Stage::Verdict);
        let settling = Edit::default();
        Self { code, format, message, sent, received, is_received, decoding, stages, settling }
    }

    pub fn read(form: &mut Form, family: Family) -> Result<Reading, Refusal> {
        let (powers, spelling) = (form.require(POWERS)?, form.require(ELEMENTS)?);
        let (algorithm, first_root) = (form.require(ALGORITHM)?, form.require(FIRST_ROOT)?);
        let (errors, dimension) = (form.get(ERRORS)?, form.get(DIMENSION)?);
        let format_of = |design: &Design| Format {
            family,
            writer: Writer { field: design.field.clone(), spelling },
            powers,
        };
        let design = read_design(form, family, first_root)?;
        let code = match &design {
            Some(design) => read_code(form, design, errors, dimension)?,
            None => None,
        };
        let Some(code) = code else {
            let (code, settling) = sample(family, design.as_ref());
            let format = format_of(code.design());
            let sample = Self { settling, ..Self::new(code, format, algorithm, (None, None)) };
            return Ok(Reading::Sample(sample, design));
        };
        form.worked_out(ERRORS, code.t().into());
        form.worked_out(DIMENSION, code.k().into());
        let format = format_of(code.design());
        let slot = |length| Slot { format: format.clone(), length };
        let message = form.get_for(MESSAGE, &slot(code.k()))?;
        let received = form.get_for(RECEIVED, &slot(code.n()))?;
        Ok(Reading::Code(Self::new(code, format, algorithm, (message, received))))
    }

    pub fn stage(&self, step: usize) -> Stage {
        self.stages.get(step).copied().unwrap_or(Stage::Verdict)
    }

    pub fn corrected(&self) -> Option<&[Element]> {
        Some(&self.decoding.outcome().ok()?.word)
    }

    /// The codeword that the errors are counted from: the one sent, or else the one decoded.
    pub fn reference(&self) -> Option<&[Element]> {
        self.sent.as_deref().or(self.corrected())
    }

    /// With 0 for each erasure.
    pub fn filled(&self) -> Vec<Element> {
        self.received.iter().map(|symbol| symbol.unwrap_or(0)).collect()
    }

    /// Puts in a received word, and the message that was sent unless it is there already.
    pub fn receiving(&self, received: &Word, sent: Option<&[Element]>) -> Edit {
        let edit = self.settling.clone().and(RECEIVED, self.format.plain(received));
        match sent.filter(|_| self.message.is_none()) {
            Some(sent) => edit.and(MESSAGE, self.format.plain(&whole(self.code.message_of(sent)))),
            None => edit,
        }
    }
}

fn stages(decoding: &Decoding, family: Family) -> Vec<Stage> {
    let mut stages = vec![Stage::Received];
    stages.extend((0..decoding.syndromes.len()).map(Stage::Syndrome));
    if let Some(location) = &decoding.location {
        stages.extend((!decoding.erased.is_empty()).then_some(Stage::Erasures));
        let rows = match &location.trace {
            Trace::Iterations(rows) => 1..rows.len(),
            Trace::Divisions(rows) => 2..rows.len(),
            Trace::Determinants(rows) => 0..rows.len(),
        };
        stages.extend(rows.map(Stage::Locating));
    }
    if let Some(search) = &decoding.search {
        let n = search.values.len();
        let is_stepped = |&at: &usize| {
            search.degree() > 0
                && (n <= MAX_STEPPED_POSITIONS || search.values[at] == 0 || at == n - 1)
        };
        stages.push(Stage::Locator);
        stages.extend((0..n).filter(is_stepped).map(Stage::Search));
        if family == Family::ReedSolomon && decoding.repair.is_some() {
            stages.extend(search.positions.iter().copied().map(Stage::Value));
        }
    }
    stages
}

/// The length and the field. An empty `n` is the length of the received word, or else the field's full length.
fn read_design(
    form: &mut Form,
    family: Family,
    first_root: usize,
) -> Result<Option<Design>, Refusal> {
    let (given, modulus) = (form.get(LENGTH)?, form.get(POLYNOMIAL)?);
    let fits = |n: &usize| (2..=MAX_LENGTH).contains(n);
    let listed = || length_of(family, form.text(RECEIVED)?).filter(fits);
    let full = modulus.map(|modulus| modulus.size() - 1).filter(fits);
    let Some(n) = given.or_else(listed).or(full) else { return Ok(None) };
    if given.is_none() {
        form.imply(LENGTH, n, t!("algebra.implied-length"));
    }
    let least = n.ilog2() as usize + 1;
    let modulus = modulus.unwrap_or_else(|| usual_polynomial(form, least));
    let offer = |m| {
        let usual = Modulus::usual(m);
        fix(polynomial::shown(&usual.polynomial(), 'x').into(), fields::plain(usual))
    };
    if n >= modulus.size() {
        let reason =
            t!("algebra.small-field", most = modulus.size() - 1, n = n, fix = offer(least));
        return Err(Refusal::between(&[&POLYNOMIAL, &LENGTH], reason));
    }
    let field = GaloisField::new(modulus).filter(GaloisField::is_primitive).ok_or_else(|| {
        Refusal::at(POLYNOMIAL, t!("algebra.not-primitive", fix = offer(modulus.degree())))
    })?;
    Ok(Some(Design { family, field: Rc::new(field), n, first_root }))
}

/// Each dimension that the design can have, with the largest t that gives it.
pub fn codes_of(design: &Design) -> Vec<(usize, usize)> {
    let dimensions = design.dimensions();
    let all = dimensions.iter().copied().zip(1..);
    all.filter(|&(k, t)| dimensions.get(t) != Some(&k)).collect()
}

fn read_code(
    form: &Form,
    design: &Design,
    errors: Option<usize>,
    dimension: Option<usize>,
) -> Result<Option<AlgebraicCode>, Refusal> {
    let n = design.n;
    let count = match (errors, dimension) {
        (None, None) => return Ok(None),
        (_, Some(k)) if k >= n => {
            return Err(Refusal::between(&[&DIMENSION, &LENGTH], t!("algebra.no-parity", n = n)));
        }
        (_, Some(k)) if design.family == Family::ReedSolomon => n - k,
        (Some(t), _) => 2 * t,
        (None, Some(k)) => 2 * strongest(design, k)?,
    };
    if count > MAX_SYNDROMES {
        let reason = t!("algebra.many-syndromes", count = count, limit = MAX_SYNDROMES);
        return Err(Refusal::between(&[&DIMENSION, &LENGTH], reason));
    }
    let code = design.code(count);
    // Both may be given, so long as they agree.
    let agrees = |code: &AlgebraicCode| Some((code.t(), code.k())) == errors.zip(dimension);
    if !code.as_ref().is_some_and(agrees) {
        form.at_most_one(&[&ERRORS, &DIMENSION])?;
    }
    let no_room = || match design.dimensions().len() {
        0 => Refusal::at(LENGTH, t!("algebra.too-short", n = n)),
        most => {
            let reason = t!("algebra.no-room", n = n, fix = fix(most.into(), most));
            Refusal::between(&[&ERRORS, &LENGTH], reason)
        }
    };
    code.map(Some).ok_or_else(no_room)
}

/// The largest t of a BCH code with this dimension. If there is none, the nearest dimensions are offered.
fn strongest(design: &Design, k: usize) -> Result<usize, Refusal> {
    let (n, mut codes) = (design.n, codes_of(design));
    if let Some(&(_, t)) = codes.iter().find(|&&(own, _)| own == k) {
        return Ok(t);
    }
    codes.retain(|&(_, t)| 2 * t <= MAX_SYNDROMES);
    let nearest = [codes.iter().find(|code| code.0 < k), codes.iter().rfind(|code| code.0 > k)];
    let offer = |&(k, t): &(usize, usize)| fix(format!("k = {k} (t = {t})").into(), k);
    let offers = Text::join(nearest.into_iter().flatten().map(offer), " ");
    Err(match codes.is_empty() {
        true => Refusal::at(LENGTH, t!("algebra.too-short", n = n)),
        false => Refusal::at(DIMENSION, t!("algebra.no-such-k", n = n, k = k, nearest = offers)),
    })
}

/// A code for the figure to show meanwhile, and the edit that makes it the page's own.
fn sample(family: Family, design: Option<&Design>) -> (AlgebraicCode, Edit) {
    let settling = Edit::set(DIMENSION, "");
    if let Some(code) = design.and_then(|design| design.code(4).or_else(|| design.code(2))) {
        let settling = settling.and(LENGTH, code.n()).and(ERRORS, code.t());
        return (code, settling);
    }
    let m = if family == Family::Bch { 4 } else { 3 };
    let field = GaloisField::new(Modulus::usual(m)).expect("a usual polynomial is irreducible");
    let design = Design { family, n: field.cycle(), field: Rc::new(field), first_root: 1 };
    let settling = settling.and(LENGTH, design.n).and(ERRORS, 2).and(POLYNOMIAL, "");
    (design.code(4).expect("both lengths leave room for two errors"), settling.and(FIRST_ROOT, ""))
}
