//! Exercises on Huffman codes: any optimal prefix code is right.

use std::rc::Rc;

use super::problem::{Built, Problem};
use crate::{
    link::Edit,
    math::{metrics_tie, sorted},
    notation::{Read, pairs, quote, show},
    page::{
        Form,
        practice::{Decision, Dice, Drill, Level, Mark, Practice, by_shape, entries},
    },
    solution::Answer,
    text::{Text, t},
};

/// The most symbols whose merges are picked by hand.
const MAX_DRILLED: usize = 32;

pub static PRACTICE: Practice = Practice {
    draw,
    questions: &[
        ("entropy", "huffman.entropy"),
        ("code", "huffman.code"),
        ("mean_length", "huffman.measures"),
        ("efficiency", "huffman.measures"),
        ("bounds", "huffman.bounds"),
    ],
    judge,
    drill,
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let heads = dice.pick(&[false, true]);
    Some(match dice.level {
        Level::Easy => Edit::set("source", dice.distribution(4, 10)),
        Level::Medium => Edit::set("source", dice.distribution(6, 20)),
        Level::Hard if heads => Edit::set("source", dice.distribution(6, 20)).and("radix", 3),
        Level::Hard => Edit::set("source", dice.distribution(3, 10)).and("extension", 2),
    })
}

fn built(form: &mut Form) -> Option<Built> {
    Built::new(&Problem::read(form).ok()?)
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let built = built(form)?;
    match answer.key {
        "code" => Some(code(&built, typed).unwrap_or_else(Mark::wrong)),
        // As an inequality: `1.85 ≤ L < 2.85`.
        "bounds" => {
            let sides: Vec<&str> =
                typed.split(['<', '≤']).map(|side| side.trim_matches([' ', '='])).collect();
            (sides.len() == 3).then(|| by_shape(answer, &format!("{} {}", sides[0], sides[2])))
        }
        "mean_length"
            if built.problem.extension > 1
                && by_shape(&Answer::number("", built.code.mean_length()), typed).is_right() =>
        {
            Some(Mark::wrong(t!("huffman.wrong.per-block")))
        }
        _ => None,
    }
}

/// The words in the source's order, or each after its symbol.
fn code(built: &Built, typed: &str) -> Read<Mark> {
    let word_of = |pairs: &[(String, String)], name: &String| {
        let named =
            pairs.iter().find(|pair| pair.0 == *name || pair.0 == show::letters(name.chars(), 12));
        named
            .map(|pair| pair.1.clone())
            .ok_or_else(|| t!("huffman.wrong.missing", symbol = quote(name)))
    };
    let words =
        match pairs::assignments(typed).or_else(|reason| pairs::alternating(typed).ok_or(reason)) {
            Ok(pairs) if !pairs.is_empty() => {
                built.names.iter().map(|name| word_of(&pairs, name)).collect::<Read<_>>()?
            }
            _ => entries(typed),
        };
    if words.len() != built.names.len() {
        return Err(t!("huffman.wrong.count", found = words.len(), wanted = built.names.len()));
    }
    if let Some(word) = words
        .iter()
        .find(|word| !word.chars().all(|digit| digit.is_digit(built.problem.radix as u32)))
    {
        return Err(t!("huffman.wrong.digit", word = quote(word), radix = built.problem.radix));
    }
    if let Some(pair) =
        sorted(words.clone(), &String::cmp).windows(2).find(|pair| pair[1].starts_with(&pair[0]))
    {
        return Err(t!("huffman.wrong.prefix", first = quote(&pair[0]), second = quote(&pair[1])));
    }
    match words.iter().zip(&built.code.probabilities).map(|(word, p)| p * word.len() as f64).sum() {
        _ if words == built.words => Ok(Mark::right()),
        mean if metrics_tie(mean, built.code.mean_length()) => Ok(Mark::equivalent()),
        mean => Err(t!("huffman.wrong.long", mean = show::number(mean))),
    }
}

fn drill(form: &mut Form) -> Option<Drill> {
    let built = Rc::new(built(form).filter(|built| built.names.len() <= MAX_DRILLED)?);
    // The last merge leaves no choice, and the dummies are joined without being named.
    let (len, decision) = (built.code.merges.len() - 1, move |merge: usize| {
        let (built, code) = (built.clone(), &built.code);
        let is_real = |node: &usize| !(code.symbols..code.leaves()).contains(node);
        let (left, joined): (Vec<usize>, Vec<usize>) = (
            sorted(code.list_after(merge).filter(is_real).collect(), &Ord::cmp),
            code.merges[merge].iter().copied().filter(is_real).collect(),
        );
        let listed = Text::join(left.iter().map(|&node| built.nodes(&[node])), ", ");
        let own =
            joined.iter().map(|&node| built.name(node).plain()).collect::<Vec<_>>().join(", ");
        let prompt = t!("huffman.drill.prompt", nodes = listed, count = joined.len());
        let mark = move |typed: &str| {
            let find = |name: &str| {
                left.iter().copied().find(|&node| {
                    built.name(node).plain().trim_start_matches('#') == name.trim_start_matches('#')
                })
            };
            let picked: Option<Vec<usize>> = typed
                .split([' ', ',', '+', ';'])
                .filter(|name| !name.is_empty())
                .map(|name| find(name).or(find(&name.to_uppercase())))
                .collect();
            let total = |nodes: &[usize]| {
                nodes.iter().map(|&node| built.code.probabilities[node]).sum::<f64>()
            };
            match picked
                .map(|nodes| sorted(nodes, &Ord::cmp))
                .filter(|nodes| nodes.len() == joined.len() && nodes.is_sorted_by(|a, b| a < b))
            {
                None => Mark::wrong(t!("huffman.wrong.nodes", count = joined.len())),
                Some(nodes) if nodes == sorted(joined.clone(), &Ord::cmp) => Mark::right(),
                Some(nodes) if metrics_tie(total(&nodes), total(&joined)) => Mark {
                    reason: t!("huffman.drill.tie", nodes = built.nodes(&joined)),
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
