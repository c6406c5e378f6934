//! Exercises on Huffman codes: any optimal prefix code is right.

use std::{collections::BTreeSet, rc::Rc};

use super::{
    EXTENSION, RADIX, SOURCE,
    problem::{Codebook, Problem},
};
use crate::{
    link::Edit,
    math::metrics_tie,
    notation::{Input, Read, pairs, quote, show},
    page::{
        Form,
        practice::{Decision, Dice, Drill, Level, Mark, Practice, by_shape, entries},
    },
    solution::Answer,
    text::{Text, t},
};

/// The most symbols whose merges are picked by hand.
const MAX_DRILLED: usize = 32;

pub static PRACTICE: Practice = Practice { draw, judge, drill, ..Practice::PLAIN };

fn draw(dice: &mut Dice) -> Option<Edit> {
    let heads = dice.pick(&[false, true]);
    Some(match dice.level {
        Level::Easy => Edit::set(SOURCE, dice.distribution(4, 10)),
        Level::Medium => Edit::set(SOURCE, dice.distribution(6, 20)),
        Level::Hard if heads => Edit::set(SOURCE, dice.distribution(6, 20)).and(RADIX, 3),
        Level::Hard => Edit::set(SOURCE, dice.distribution(3, 10)).and(EXTENSION, 2),
    })
}

fn codebook(form: &mut Form) -> Option<Codebook> {
    Codebook::new(&Problem::read(form).ok()?)
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let book = codebook(form)?;
    match answer.key {
        "code" => Some(code(&book, typed).unwrap_or_else(Mark::wrong)),
        // As an inequality: `1.85 ≤ L < 2.85`.
        "bounds" => {
            let sides: Vec<&str> =
                typed.split(['<', '≤']).map(|side| side.trim_matches([' ', '='])).collect();
            (sides.len() == 3).then(|| by_shape(answer, &format!("{} {}", sides[0], sides[2])))
        }
        "mean_length"
            if book.problem.extension > 1
                && by_shape(&Answer::number("", book.code.mean_length()), typed).is_right() =>
        {
            Some(Mark::wrong(t!("huffman.wrong.per-block")))
        }
        _ => None,
    }
}

/// The words in the source's order, or each after its symbol.
fn code(book: &Codebook, typed: &str) -> Read<Mark> {
    let word_of = |pairs: &[(String, String)], name: &String| {
        let named =
            pairs.iter().find(|pair| pair.0 == *name || pair.0 == show::letters(name.chars(), 12));
        named
            .map(|pair| pair.1.clone())
            .ok_or_else(|| t!("huffman.wrong.missing", symbol = quote(name)))
    };
    let input = &Input::new(typed);
    let pairs =
        pairs::assignments(input).ok().or_else(|| pairs::alternating(input)).unwrap_or_default();
    let words =
        match pairs.into_iter().map(|(name, word)| (name, pairs::text(word))).collect::<Vec<_>>() {
            pairs if !pairs.is_empty() => {
                book.names.iter().map(|name| word_of(&pairs, name)).collect::<Read<_>>()?
            }
            _ => entries(typed),
        };
    if words.len() != book.names.len() {
        return Err(t!("huffman.wrong.count", found = words.len(), wanted = book.names.len()));
    }
    if let Some(word) = words
        .iter()
        .find(|word| !word.chars().all(|digit| digit.is_digit(book.problem.radix as u32)))
    {
        return Err(t!("huffman.wrong.digit", word = quote(word), radix = book.problem.radix));
    }
    let mut in_order = words.clone();
    in_order.sort();
    if let Some(pair) = in_order.windows(2).find(|pair| pair[1].starts_with(&pair[0])) {
        return Err(t!("huffman.wrong.prefix", first = quote(&pair[0]), second = quote(&pair[1])));
    }
    match words.iter().zip(&book.code.probabilities).map(|(word, p)| p * word.len() as f64).sum() {
        _ if words == book.words => Ok(Mark::right()),
        mean if metrics_tie(mean, book.code.mean_length()) => Ok(Mark::equivalent()),
        mean => Err(t!("huffman.wrong.long", mean = show::number(mean))),
    }
}

fn drill(form: &mut Form) -> Option<Drill> {
    let book = Rc::new(codebook(form).filter(|book| book.names.len() <= MAX_DRILLED)?);
    // The last merge leaves no choice, and the dummies are joined without being named.
    let (len, decision) = (book.code.merges.len() - 1, move |merge: usize| {
        let (book, code) = (book.clone(), &book.code);
        let is_real = |node: &usize| !(code.symbols..code.leaves()).contains(node);
        let left: BTreeSet<usize> = code.list_after(merge).filter(is_real).collect();
        let joined: Vec<usize> = code.merges[merge].iter().copied().filter(is_real).collect();
        let listed = Text::join(left.iter().map(|&node| book.nodes(&[node])), ", ");
        let own = joined.iter().map(|&node| book.name(node).plain()).collect::<Vec<_>>().join(", ");
        let prompt = t!("huffman.drill.prompt", nodes = listed, count = joined.len());
        let mark = move |typed: &str| {
            let find = |name: &str| {
                left.iter().copied().find(|&node| {
                    book.name(node).plain().trim_start_matches('#') == name.trim_start_matches('#')
                })
            };
            let picked: Option<Vec<usize>> = typed
                .split([' ', ',', '+', ';'])
                .filter(|name| !name.is_empty())
                .map(|name| find(name).or(find(&name.to_uppercase())))
                .collect();
            let total = |nodes: &[usize]| {
                nodes.iter().map(|&node| book.code.probabilities[node]).sum::<f64>()
            };
            let are_distinct = |nodes: &[usize]| BTreeSet::from_iter(nodes).len() == nodes.len();
            match picked.filter(|nodes| nodes.len() == joined.len() && are_distinct(nodes)) {
                None => Mark::wrong(t!("huffman.wrong.nodes", count = joined.len())),
                Some(nodes) if nodes.iter().all(|node| joined.contains(node)) => Mark::right(),
                Some(nodes) if metrics_tie(total(&nodes), total(&joined)) => Mark {
                    reason: t!("huffman.drill.tie", nodes = book.nodes(&joined)),
                    ..Mark::right()
                },
                Some(nodes) => {
                    Mark::wrong(t!("huffman.wrong.merge", sum = show::number(total(&nodes))))
                }
            }
        };
        // The tree's rows stand in the order of the finished code, which would give the merges away.
        Decision { prompt, step: None, own, mark: Box::new(mark) }
    });
    Some(Drill { title: t!("huffman.drill"), len, decision: Rc::new(decision), picture: None })
}
