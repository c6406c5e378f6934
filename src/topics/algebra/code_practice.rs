//! Exercises on BCH and Reed–Solomon codes. An element may be a power, a polynomial in α or a number,
//! and a word or a locator may be a list or a polynomial in x.

use std::rc::Rc;

use super::{
    code_fields::{DIMENSION, ERRORS, FIRST_ROOT, LENGTH, MESSAGE, POWERS, RECEIVED},
    code_problem::{Problem, Reading},
    fields::{self, POLYNOMIAL},
    marking::{self, Forms},
    reading,
    word_reading::read_terms,
    words::{Format, Word, whole},
    writing::{Spelling, Writer},
};
use crate::{
    coding::algebraic::{AlgebraicCode, Design, Family, Trace, polynomial::truncated},
    link::{Edit, FIND},
    math::{BinaryPolynomial, Element, GaloisField, Modulus},
    notation::{
        Input, Run,
        polynomial::{self, Powers},
    },
    page::{
        Form,
        practice::{Decision, Dice, Drill, Mark, Picture, Response, by_shape},
    },
    solution::Answer,
    text::t,
};

/// Berlekamp–Massey on more syndromes is too long to do by hand.
const MAX_DRILLED_SYNDROMES: usize = 8;

/// A kind of exercise, before its words are drawn.
#[derive(Clone, Copy)]
pub struct Recipe {
    /// The bits of a primitive polynomial.
    pub polynomial: u64,
    pub n: usize,
    pub t: usize,
    pub first_root: usize,
    /// How many errors and erasures the received word has. Without them, a message is to be encoded.
    pub damage: Option<(usize, usize)>,
    /// An exercise that asks for t is given k.
    pub find: &'static str,
}

fn any_symbol(dice: &mut Dice, code: &AlgebraicCode, least: usize) -> Element {
    let most = if code.design().family == Family::Bch { 1 } else { code.field().cycle() };
    dice.between(least, most) as Element
}

pub fn any_message(dice: &mut Dice, code: &AlgebraicCode) -> Vec<Element> {
    (0..code.k()).map(|_| any_symbol(dice, code, 0)).collect()
}

/// The word with exactly so many errors and erasures, which must fit in it.
pub fn damaged(
    dice: &mut Dice,
    code: &AlgebraicCode,
    sent: &[Element],
    errors: usize,
    erasures: usize,
) -> Word {
    let (mut received, mut places): (_, Vec<_>) = (whole(sent), (0..sent.len()).collect());
    for count in 0..errors + erasures {
        let at = places.swap_remove(dice.between(0, places.len() - 1));
        received[at] = (count < errors).then(|| sent[at] ^ any_symbol(dice, code, 1));
    }
    received
}

pub fn draw(dice: &mut Dice, family: Family, recipe: Recipe) -> Option<Edit> {
    let Recipe { polynomial, n, t, first_root, damage, find } = recipe;
    let modulus = Modulus::new(&BinaryPolynomial::from_low_bits(polynomial))?;
    let field = Rc::new(GaloisField::new(modulus)?);
    let code = Design { family, field: field.clone(), n, first_root }.code(2 * t)?;
    let (order, powers) = dice.pick(&[
        ("", Powers::Descending),
        ("", Powers::Descending),
        ("ascending", Powers::Ascending),
    ]);
    let format = Format { family, writer: Writer { field, spelling: Spelling::Powers }, powers };
    let message = any_message(dice, &code);
    let sent = code.encode(&message);
    // The zero word needs no encoding, and a dense word of a long code needs too much patience.
    let weight = sent.iter().filter(|&&symbol| symbol != 0).count();
    if weight == 0 || (damage.is_some() && weight > 13) {
        return None;
    }
    let word = match damage {
        Some((errors, erasures)) => {
            Edit::set(RECEIVED, format.plain(&damaged(dice, &code, &sent, errors, erasures)))
        }
        None => Edit::set(MESSAGE, format.plain(&whole(&message))),
    };
    let sized = match find.split(',').any(|key| key == "t") {
        true => word.and(DIMENSION, code.k()),
        false => word.and(ERRORS, t),
    };
    let edit = sized.and(LENGTH, n).and(POLYNOMIAL, fields::plain(modulus));
    Some(edit.and(FIRST_ROOT, first_root).and(POWERS, order).and(FIND, find))
}

fn read(form: &mut Form, family: Family) -> Option<Problem> {
    if let Ok(Reading::Code(problem)) = Problem::read(form, family) { Some(problem) } else { None }
}

pub fn judge(form: &mut Form, family: Family, answer: &Answer, typed: &str) -> Option<Mark> {
    let Problem { code, format, .. } = read(form, family)?;
    if let Some(own) = answer.json.as_str() {
        // Bits are marked as any word is.
        let guess = polynomial::read(&Input::new(typed), format.powers, own.len()).ok()?;
        let is_terms = matches!(guess.spelling, polynomial::Spelling::Terms(_));
        return is_terms.then(|| by_shape(answer, &format.powers.word(&guess.value, own.len())));
    }
    let numbers = answer.json.as_array()?.iter().map(|entry| Some(entry.as_u64()? as Element));
    let own: Vec<Element> = numbers.collect::<Option<_>>()?;
    Some(match answer.key {
        "positions" => positions(&own, &format, code.n(), typed)?,
        "syndromes" | "values" => {
            // Each may have its name, as in `S1 = a^3, S2 = 0`.
            let bare = typed.split([',', ';']).filter_map(|entry| entry.rsplit('=').next());
            marking::elements(code.field(), &own, &bare.collect::<Vec<_>>().join(", "), Forms::Any)
        }
        "locator" => coefficients(code.field(), &own, &own, typed),
        _ => coefficients(code.field(), &own, &format.ordered(&own), typed),
    })
}

/// A polynomial, as it is `listed` or as a sum of terms. `own` has its constant first.
fn coefficients(field: &GaloisField, listed: &[Element], own: &[Element], typed: &str) -> Mark {
    let mark = marking::elements(field, listed, typed, Forms::Any);
    let reversed: Vec<_> = listed.iter().rev().copied().collect();
    // A degree that is too high is only wrong, since the refusal would tell the right one.
    match read_terms(&Input::new(typed), field, 2 * field.cycle()) {
        _ if mark.is_right() => mark,
        Ok(Some(guess)) if truncated(&guess, guess.len()) == truncated(own, own.len()) => {
            Mark::right()
        }
        Ok(Some(_)) => Mark::wrong(t!("practice.wrong")),
        Err(reason) => Mark::wrong(reason),
        Ok(None) if marking::elements(field, &reversed, typed, Forms::Any).is_right() => {
            Mark::wrong(t!("practice.reversed"))
        }
        Ok(None) => mark,
    }
}

/// They are a set, so any order will do.
fn positions(own: &[Element], format: &Format, n: usize, typed: &str) -> Option<Mark> {
    let input = Input::new(typed);
    let position = |mut entry: Run| {
        _ = entry.eat("x^") || entry.eat("X^");
        entry.eat_count().filter(|_| entry.is_empty())
    };
    let guess: Vec<usize> =
        reading::entries(&input).ok()?.into_iter().map(position).collect::<Option<_>>()?;
    let is_set = |place: &dyn Fn(usize) -> usize| {
        guess.len() == own.len() && own.iter().all(|&at| guess.contains(&place(at.into())))
    };
    let cycle = format.writer.field.cycle();
    Some(Mark::wrong(match () {
        _ if is_set(&|at| at) => return Some(Mark::right()),
        _ if is_set(&|at| (cycle - at) % cycle) => t!("algebra.wrong.roots"),
        _ if is_set(&|at| n - 1 - at) || is_set(&|at| n - at) || is_set(&|at| at + 1) => {
            t!("algebra.wrong.counting")
        }
        _ => t!("practice.wrong"),
    }))
}

/// Berlekamp–Massey, a discrepancy at a time.
pub fn drill(form: &mut Form, family: Family) -> Option<Drill> {
    let Problem { format, decoding, is_received, .. } = read(form, family)?;
    let len = decoding.syndromes.len();
    let is_drilled = is_received && decoding.erased.is_empty() && len <= MAX_DRILLED_SYNDROMES;
    let Trace::Iterations(rows) = decoding.location.filter(|_| is_drilled)?.trace else {
        return None;
    };
    let decision = move |made: &[Vec<usize>]| {
        let (step, field) = (made.len() + 1, format.writer.field.clone());
        let (before, own) = (&rows[step - 1], rows[step].discrepancy);
        let prompt = t!(
            "algebra.drill.prompt",
            locator = format.polynomial(&before.locator),
            length = before.length,
            step = step
        );
        let mark = Box::new(move |typed: &str| marking::element(&field, own, typed, Forms::Any));
        Decision { prompt, response: Response::Typed { own: format.writer.shown(own), mark } }
    };
    let (title, decision) = (t!("algebra.drill"), Rc::new(decision));
    Some(Drill { title, len, betrays: &["t"], decision, picture: Picture::None })
}
