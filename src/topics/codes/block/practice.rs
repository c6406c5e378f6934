//! Exercises on block codes: any H of the code is right, and so is any lightest coset leader.

use std::rc::Rc;

use super::{
    CROSSOVER, FORM, GENERATOR, HAMMING, MESSAGE, ORDER, RECEIVED,
    analysis::Analysis,
    matrices::plain_matrix,
    problem::{Problem, plain_received},
};
use crate::{
    coding::{BlockCode, Filling, SyndromeTable},
    link::{Edit, FIND},
    math::{Matrix, PrimeField, Side, Symbol, weight},
    notation::{Input, Read, words},
    page::{
        Form,
        practice::{
            Decision, Dice, Drill, Level, Mark, Picks, Picture, Practice, Response, Sense,
            by_shape, entries,
        },
    },
    solution::Answer,
    text::{Text, math, t},
    topics::codes::{fields::MAX_MATRIX_LENGTH, weights},
};

/// The longest syndrome table that is filled in by hand.
const MAX_DRILLED: usize = 64;

pub static PRACTICE: Practice = Practice {
    draw,
    conventions: &[&FORM],
    judge,
    drill,
    senses: &[
        ("rate", Sense::Share),
        ("undetected_error", Sense::Probability),
        ("word_error", Sense::Probability),
    ],
    irrelevant: |form| {
        if form.has(HAMMING) && form.require(FORM) == Ok(None) { &[&FORM] } else { &[] }
    },
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    match dice.is_later.then(|| dice.between(0, 5)) {
        Some(0) => Some(draw_hamming(dice)),
        Some(1) => draw_erasures(dice),
        Some(2) => draw_probabilities(dice),
        _ => draw_syndromes(dice),
    }
}

fn draw_hamming(dice: &mut Dice) -> Edit {
    let (binary, (least, most)) = (PrimeField::BINARY, dice.by_level([(6, 7), (9, 12), (12, 15)]));
    let code = BlockCode::positional_hamming(dice.between(least, most), Side::Right);
    let (edit, message) = (Edit::set(HAMMING, code.n()), dice.word(binary, code.k()));
    if dice.pick(&[false, true]) {
        return edit.and(MESSAGE, words::plain(binary, &message)).and(FIND, "k,H,codeword");
    }
    let received = dice.damaged(binary, &code.encode(&message), 1);
    edit.and(RECEIVED, words::plain(binary, &received)).and(FIND, "k,H,syndromes,corrected,decoded")
}

/// A binary code of distance 3 or more, and the fields that give it.
fn draw_code(dice: &mut Dice) -> Option<(BlockCode, Edit)> {
    let size = dice.pick(dice.by_level([&[(5, 2)][..], &[(6, 3)], &[(7, 3), (7, 4)]]));
    let code = (0..100).find_map(|_| dice.code(PrimeField::BINARY, size, 3))?;
    let edit = Edit::set(GENERATOR, words::plain_rows(code.field(), code.generator().rows()));
    Some((code, edit.and(FORM, "left")))
}

fn draw_erasures(dice: &mut Dice) -> Option<Edit> {
    let (code, edit) = draw_code(dice)?;
    let sent = code.encode(&dice.word(code.field(), code.k()));
    let lost =
        dice.damaged(code.field(), &vec![0; code.n()], dice.by_level([2, 3, code.redundancy()]));
    let word: Vec<_> =
        sent.iter().zip(&lost).map(|(&bit, &lost)| (lost == 0).then_some(bit)).collect();
    let is_unique = matches!(code.solve_erasures(&word).filling, Filling::Unique(_));
    // To ask for the codeword would tell that there is just one.
    let find = match is_unique && (dice.level == Level::Easy || dice.between(0, 2) > 0) {
        true => "H,d_min,corrected,decoded",
        false => "H,d_min,recoverable",
    };
    Some(edit.and(RECEIVED, plain_received(code.field(), &[word])).and(FIND, find))
}

fn draw_probabilities(dice: &mut Dice) -> Option<Edit> {
    let (_, edit) = draw_code(dice)?;
    let p = dice.pick(&["0.1", "0.05", "0.02", "0.01"]);
    Some(edit.and(CROSSOVER, p).and(FIND, "weights,d_min,undetected_error,word_error"))
}

fn draw_syndromes(dice: &mut Dice) -> Option<Edit> {
    let ternary = dice.level == Level::Hard && dice.pick(&[false, true]);
    let field = if ternary { PrimeField::TERNARY } else { PrimeField::BINARY };
    let size = if ternary {
        (4, 2)
    } else {
        dice.pick(dice.by_level([&[(5, 2), (6, 3)][..], &[(6, 3)], &[(7, 3), (7, 4)]]))
    };
    let code = dice.code(field, size, 3)?;
    let mut rows = code.generator().rows().to_vec();
    for row in 1..dice.by_level([1, 2, size.1]) {
        let other = rows[row - 1].clone();
        field.add_multiple(&mut rows[row], 1, &other);
    }
    let message = dice.word(field, size.1);
    let sent = code.encode(&message);
    let edit = Edit::set(ORDER, if ternary { "3" } else { "" })
        .and(GENERATOR, words::plain_rows(field, &rows))
        .and(FORM, "left");
    let received = dice.damaged(field, &sent, 1);
    // The message would give the decoding away, and the received word the encoding.
    Some(if dice.level == Level::Easy && dice.pick(&[false, true]) {
        edit.and(MESSAGE, words::plain(field, &message))
            .and(FIND, "n,k,rate,H,codeword,d_min,corrects")
    } else {
        edit.and(RECEIVED, words::plain(field, &received)).and(
            FIND,
            dice.by_level([
                "n,k,rate,H,d_min,corrects,syndromes,decoded",
                "n,k,G_systematic,H,d_min,corrects,syndromes,decoded",
                "n,k,G_systematic,H,weights,d_min,leaders,corrected,decoded",
            ]),
        )
    })
}

fn analysis(form: &mut Form) -> Option<Analysis> {
    Analysis::new(Problem::read(form).ok()?).ok()
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    if answer.key == "weights" {
        return weights::judge(answer, typed);
    }
    let analysis = ["H", "leaders", "codeword", "corrected", "decoded"]
        .contains(&answer.key)
        .then(|| analysis(form))??;
    let (code, plain) = (analysis.code(), by_shape(answer, typed));
    let read = |length| words::list(&Input::new(typed), code.field(), length, 4096);
    let checked = match answer.key {
        "leaders" => leaders(&analysis, analysis.table.as_ref()?, typed),
        _ if plain.is_right() => return Some(plain),
        "H" => return Some(parity_check(&analysis, typed).unwrap_or_else(Mark::wrong)),
        "codeword" => {
            is_codeword(&analysis, &read(code.n()).ok()?[0]).and(Err(t!("block.wrong.message")))
        }
        "corrected" => nearest(&analysis, read(code.n()).ok()?),
        _ => nearest(
            &analysis,
            read(code.k()).ok()?.iter().map(|message| code.encode(message)).collect(),
        ),
    };
    Some(checked.map_or_else(Mark::wrong, |()| Mark::equivalent()))
}

fn is_codeword(analysis: &Analysis, word: &[Symbol]) -> Read<()> {
    let failed = analysis.code().syndrome(word).iter().position(|&symbol| symbol != 0);
    failed.map_or(Ok(()), |row| {
        Err(t!("block.wrong.check", word = analysis.word(word), row = row + 1))
    })
}

fn nearest(analysis: &Analysis, codewords: Vec<Vec<Symbol>>) -> Read<()> {
    if codewords.len() != analysis.decodings.len() {
        return Err(t!("block.wrong.count", count = analysis.decodings.len()));
    }
    codewords.iter().zip(&analysis.decodings).try_for_each(|(codeword, word)| {
        is_codeword(analysis, codeword)?;
        let distance = weight(&word.errors(analysis.code(), codeword));
        let least = word.correction.as_ref().map_or(0, |correction| weight(&correction.error));
        (distance == least).then_some(()).ok_or_else(|| {
            t!("block.wrong.far", word = analysis.word(codeword), distance = distance)
        })
    })
}

fn parity_check(analysis: &Analysis, typed: &str) -> Read<Mark> {
    let code = analysis.code();
    let fits = |matrix: &Matrix| {
        if (matrix.height(), matrix.width()) != (code.redundancy(), code.n()) {
            return Err(t!("block.wrong.size", rows = matrix.height(), columns = matrix.width()));
        }
        let columns = code.generator().transpose();
        let failure = matrix.rows().iter().enumerate().find_map(|(row, check)| {
            Some((row, columns.combine_rows(check).iter().position(|&sum| sum != 0)?))
        });
        match failure {
            Some((row, codeword)) => Err(t!(
                "block.wrong.row",
                row = row + 1,
                word = analysis.word(&code.generator().rows()[codeword])
            )),
            None if matrix.independent_rows().len() < matrix.height() => {
                Err(t!("block.wrong.rank"))
            }
            None => Ok(()),
        }
    };
    let matrix =
        words::matrix(&Input::new(typed), code.field(), MAX_MATRIX_LENGTH, MAX_MATRIX_LENGTH)?;
    match fits(&matrix) {
        Err(_) if fits(&matrix.transpose()).is_ok() => {
            Ok(Mark::convention(t!("block.wrong.transposed"), Edit::default()))
        }
        checked => checked.map(|()| Mark::equivalent()),
    }
}

fn is_lightest(analysis: &Analysis, table: &SyndromeTable, pattern: &[Symbol]) -> Read<()> {
    (weight(pattern) == weight(&table.leader(table.row_of(pattern))))
        .then_some(())
        .ok_or_else(|| t!("block.wrong.heavy", word = analysis.word(pattern)))
}

/// One pattern for each syndrome, in any order. The syndromes and the zero pattern may be left out.
fn leaders(analysis: &Analysis, table: &SyndromeTable, typed: &str) -> Read<()> {
    let (code, mut seen) = (analysis.code(), vec![false; table.len()]);
    let packed = entries(&typed.replace([':', '=', '→'], " ").replace("->", " "))
        .into_iter()
        .filter(|entry| entry.len() == code.n())
        .collect::<Vec<_>>()
        .join(";");
    for pattern in
        words::list(&Input::new(typed), code.field(), code.n(), 4096).or_else(|reason| {
            words::list(&Input::new(&packed), code.field(), code.n(), 4096).map_err(|_| reason)
        })?
    {
        is_lightest(analysis, table, &pattern)?;
        if std::mem::replace(&mut seen[table.row_of(&pattern)], true) {
            return Err(t!("block.wrong.same-coset", word = analysis.word(&pattern)));
        }
    }
    seen[1..].iter().position(|&seen| !seen).map_or(Ok(()), |row| {
        Err(t!("block.wrong.missing", syndrome = analysis.word(&table.syndrome(row + 1))))
    })
}

fn drill(form: &mut Form) -> Option<Drill> {
    let analysis = Rc::new(analysis(form)?);
    let len =
        analysis.table.as_deref().map(SyndromeTable::len).filter(|&len| len <= MAX_DRILLED)? - 1;
    let decision = move |made: &[Picks]| {
        let (analysis, code) = (analysis.clone(), analysis.code().clone());
        let syndrome = code.field().word_at(made.len() + 1, code.redundancy());
        let own = analysis
            .table
            .iter()
            .flat_map(|table| {
                (0..table.len())
                    .filter(|&row| table.syndrome(row) == syndrome)
                    .map(|row| analysis.plain(&table.leader(row)))
            })
            .collect();
        let checks = math(plain_matrix(&analysis, code.parity_check()));
        let prompt: Text =
            t!("block.drill.prompt", checks = checks, syndrome = analysis.word(&syndrome));
        let mark = move |typed: &str| {
            let checked =
                words::list(&Input::new(typed), code.field(), code.n(), 1).and_then(|patterns| {
                    match code.syndrome(&patterns[0]) {
                        found if found != syndrome => {
                            Err(t!("block.wrong.syndrome", syndrome = analysis.word(&found)))
                        }
                        _ => analysis
                            .table
                            .iter()
                            .try_for_each(|table| is_lightest(&analysis, table, &patterns[0])),
                    }
                });
            checked.map_or_else(Mark::wrong, |()| Mark::right())
        };
        Decision { prompt, response: Response::Typed { own, mark: Box::new(mark) } }
    };
    Some(Drill {
        title: t!("block.drill"),
        len,
        betrays: &["H", "n", "k", "rate"],
        decision: Rc::new(decision),
        picture: Picture::None,
    })
}
