//! Exercises on block codes: any H of the code is right, and so is any lightest coset leader.

use std::rc::Rc;

use super::{
    FORM, GENERATOR, MESSAGE, ORDER, RECEIVED, analysis::Analysis, matrices::plain_matrix,
    problem::Problem,
};
use crate::{
    coding::SyndromeTable,
    link::{Edit, FIND},
    math::{Matrix, PrimeField, Symbol, weight},
    notation::{self, Input, Read, words},
    page::{
        Form,
        practice::{
            Decision, Dice, Drill, Level, Mark, Picks, Picture, Practice, Response, Sense,
            by_shape, entries,
        },
    },
    solution::Answer,
    text::{Text, math, t},
    topics::codes::fields::MAX_MATRIX_LENGTH,
};

/// The longest syndrome table that is filled in by hand.
const MAX_DRILLED: usize = 64;

pub static PRACTICE: Practice = Practice {
    draw,
    conventions: &[&FORM],
    judge,
    drill,
    senses: &[("rate", Sense::Share)],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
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
        return Some(by_shape(answer, &weights(typed, answer.json.as_array()?.len())?));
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

/// The list of `len` counts that `1 + 4z^3 + 3z^4` or `A0 = 1, A3 = 4, A4 = 3` stands for.
fn weights(typed: &str, len: usize) -> Option<String> {
    let text = notation::spelt(typed).replace(['*', '×', '{', '}', '_'], "");
    let named = |term: &str| {
        let (name, count) = term.split_once('=')?;
        Some((name.strip_prefix(char::is_alphabetic)?.parse().ok()?, count.to_owned()))
    };
    let power = |term: &str| match term.split_once(char::is_alphabetic) {
        Some((count, power)) => {
            let power =
                if power.is_empty() { 1 } else { power.trim_start_matches('^').parse().ok()? };
            Some((power, if count.is_empty() { "1" } else { count }.to_owned()))
        }
        None => Some((0, term.to_owned())),
    };
    let terms: Vec<(usize, String)> = match text.matches('=').count() {
        2.. => text.split([',', ';']).map(named).collect::<Option<_>>()?,
        _ if text.contains('+') => {
            text.rsplit('=').next()?.split('+').map(power).collect::<Option<_>>()?
        }
        _ => return None,
    };
    let mut counts = vec![None; len];
    for (weight, count) in &terms {
        counts.get_mut(*weight)?.replace(count.as_str()).is_none().then_some(())?;
    }
    Some(counts.into_iter().map(|count| count.unwrap_or("0")).collect::<Vec<_>>().join(" "))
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
        let distance = weight(&analysis.code().field().difference(&word.received, codeword));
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
