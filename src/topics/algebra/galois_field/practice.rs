//! Exercises on GF(2^m). An element may be given as a power, a polynomial or a number.

use std::rc::Rc;

use super::{
    EXPRESSION, FIRST, SECOND,
    figure::{Use, figure},
    problem::Problem,
};
use crate::{
    link::{Edit, FIND},
    math::{BinaryPolynomial, Element, GaloisField, Modulus},
    notation::{
        Input, Read,
        lexer::{CLOSING, OPENING},
        polynomial::{self, Powers},
    },
    page::{
        Form,
        practice::{Decision, Dice, Drill, Level, Mark, Picture, Practice, Response},
    },
    solution::Answer,
    text::t,
    topics::algebra::{
        fields::{self, POLYNOMIAL},
        marking::{self, Forms},
        writing::{raised, terms},
    },
};

/// The table of a larger field is too long to fill in by hand.
const MAX_DRILLED_DEGREE: usize = 5;

pub static PRACTICE: Practice = Practice { draw, judge, drill, ..Practice::PLAIN };

fn draw(dice: &mut Dice) -> Option<Edit> {
    let m = dice.by_level([3, 4, 5]);
    if dice.level == Level::Hard && dice.between(0, 2) == 0 {
        return classification(dice);
    }
    let modulus = any_modulus(dice, m)?;
    let field = GaloisField::new(modulus).filter(GaloisField::is_primitive)?;
    // Lower powers are polynomials already, and their sums would need no work.
    let [u, v, a, b, c, d] = [(); 6].map(|()| dice.between(m, field.cycle() - 1));
    let (expression, find) = match dice.level {
        Level::Easy => (format!("a^{a}*a^{b}+a^{c}"), "powers,value,sum,product,inverse"),
        Level::Medium => {
            (format!("(a^{a}+a^{b})*a^{c}/a^{d}"), "value,sum,order,cosets,minimal_polynomial")
        }
        Level::Hard => (
            format!("(a^{a}+a^{b}+1)^{}/(a^{c}+a^{d})", dice.between(2, 5)),
            "value,inverse,cosets,minimal_polynomial",
        ),
    };
    // The conjugates of α have the given polynomial as their minimal one.
    if u == v || a == b || (dice.level > Level::Easy && u.is_power_of_two()) {
        return None;
    }
    let second = if dice.level == Level::Hard { String::new() } else { format!("a^{v}") };
    Some(
        Edit::set(POLYNOMIAL, fields::plain(modulus))
            .and(EXPRESSION, expression)
            .and(FIRST, format!("a^{u}"))
            .and(SECOND, second)
            .and(FIND, find),
    )
}

/// A polynomial with no root 0 or 1, so that a glance does not factor it.
fn any_modulus(dice: &mut Dice, m: usize) -> Option<Modulus> {
    let bits = (dice.between(1 << m, (2 << m) - 1) | 1) as u64;
    Modulus::new(&BinaryPolynomial::from_low_bits(bits)).filter(|_| bits.count_ones() % 2 == 1)
}

/// A polynomial that may be reducible, only irreducible, or primitive.
fn classification(dice: &mut Dice) -> Option<Edit> {
    let m = dice.pick(&[4, 5, 6, 6]);
    let modulus = any_modulus(dice, m)?;
    Some(
        Edit::set(POLYNOMIAL, fields::plain(modulus))
            .and(FIND, "size,irreducible,primitive,period"),
    )
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let is_word = |own: &serde_json::Value, typed: &str| -> Read<bool> {
        let guess = polynomial::read(&Input::new(typed), Powers::Descending, 64)?;
        Ok(*own == format!("{:b}", guess.value.low_bits()))
    };
    let mut field = || Some(Problem::read(form).ok()??.writer?.field);
    Some(match answer.key {
        "value" | "sum" | "product" | "inverse" => {
            marking::element(&*field()?, answer.json.as_u64()? as Element, typed, Forms::Any)
        }
        "powers" => {
            let field = field()?;
            marking::elements(&field, field.powers(), typed, Forms::NoPower)
        }
        "cosets" => cosets(&*field()?, typed)?,
        "minimal_polynomial" => match is_word(&answer.json, typed) {
            Ok(true) => Mark::right(),
            Ok(false) => Mark::wrong(t!("practice.wrong")),
            Err(reason) => Mark::wrong(reason),
        },
        "minimal_polynomials" | "factors" => {
            let own = answer.json.as_array()?;
            marking::list(own.len(), typed, &|at, entry| is_word(&own[at], entry))
        }
        _ => return None,
    })
}

/// The numbers in each pair of brackets, or with no brackets between semicolons or bars.
fn groups(typed: &str) -> Vec<Vec<usize>> {
    let input = Input::new(typed);
    let run = input.all();
    let has_brackets = run.has(OPENING);
    let (mut groups, mut is_open) = (vec![Vec::new()], !has_brackets);
    for (at, sign) in run.signs().enumerate() {
        if has_brackets && (OPENING.contains(sign) || CLOSING.contains(sign)) {
            is_open = OPENING.contains(sign);
            groups.push(Vec::new());
        } else if !has_brackets && ";|\n".contains(sign) {
            groups.push(Vec::new());
        } else if let Some(group) = groups.last_mut().filter(|_| is_open) {
            group.extend(run.slice(at..).eat_count());
        }
    }
    groups.retain(|group| !group.is_empty());
    groups
}

/// Cosets are sets, so any order will do. One flat list is left to be marked entry by entry.
fn cosets(field: &GaloisField, typed: &str) -> Option<Mark> {
    let groups = Some(groups(typed)).filter(|groups| groups.len() > 1)?;
    let is_coset = |group: &Vec<usize>| {
        let own = field.coset(group[0]);
        own.len() == group.len() && own.iter().all(|member| group.contains(member))
    };
    let is_covered = |exponent| groups.iter().any(|group| group.contains(&exponent));
    Some(Mark::wrong(match groups.iter().position(|group| !is_coset(group)) {
        Some(at) => t!("galois-field.wrong.coset", entry = at + 1),
        None if !(0..field.cycle()).all(is_covered) => t!("galois-field.wrong.missing"),
        None if groups.len() > field.cosets().len() => t!("practice.long", count = groups.len()),
        None => return Some(Mark::right()),
    }))
}

/// Filling in the table, from the first power that needs a reduction.
fn drill(form: &mut Form) -> Option<Drill> {
    let problem = Rc::new(Problem::read(form).ok()??);
    let m = problem.modulus.degree();
    // Where these are asked, the mere length of the drill would answer them.
    let betrays = &["irreducible", "primitive", "period"];
    let has_elements = problem.first.is_some() || problem.expression.is_some();
    let field =
        problem.primitive().filter(|_| m <= MAX_DRILLED_DEGREE && has_elements)?.field.clone();
    let len = field.cycle() - m;
    let decision = move |made: &[Vec<usize>]| {
        let (power, field) = (m + made.len(), field.clone());
        let own = field.exp(power);
        let prompt = t!(
            "galois-field.drill.prompt",
            before = raised('α', power - 1),
            terms = terms(field.exp(power - 1)),
            power = raised('α', power)
        );
        let mark =
            Box::new(move |typed: &str| marking::element(&field, own, typed, Forms::NoPower));
        Decision { prompt, response: Response::Typed { own: terms(own), mark } }
    };
    Some(Drill {
        title: t!("galois-field.drill"),
        len,
        betrays,
        decision: Rc::new(decision),
        picture: Picture::Own(Rc::new(move |made, _| {
            figure(&problem, Use::Drill(m - 1 + made.len()))
        })),
    })
}
