//! The working from the locator to the message: Chien's search, Forney's values and the last check.

use std::rc::Rc;

use super::{
    code_problem::{Problem, Stage},
    locating::{MAX_LINES, added, following, terms_at},
    words::give,
    writing::nonzero_terms,
};
use crate::{
    coding::algebraic::{Failure, Repair, RootSearch, polynomial, root_for},
    math::Element,
    notation::{show, tex},
    solution::{Answer, Formula, Row, Table, Worked},
    text::{Text, Tone, math, t},
};

pub fn search(work: &mut Worked, problem: &Rc<Problem>, search: &RootSearch) {
    let positions: Vec<_> = search.positions.iter().map(usize::to_string).collect();
    let listed = match positions.is_empty() {
        true => t!("algebra.none"),
        false => positions.join(show::separator()).into(),
    };
    if search.degree() == 0 {
        work.say(t!("algebra.search.constant"));
    } else {
        let (own, terms, values) =
            (problem.clone(), nonzero_terms(&search.locator), search.values.clone());
        let row = move |position: usize| {
            let (field, format) = (own.code.field(), &own.format);
            let root = root_for(field, position);
            let value = match values[position] {
                0 => t!("algebra.search.root").toned(Tone::Decided),
                value => format.writer.shown(value).into(),
            };
            let sum = added(format, &terms_at(format, &terms, root));
            let cells = vec![position.into(), format.writer.shown(root).into(), sum, value];
            Row { cells, key: Some(position as u64) }
        };
        let headers = vec![
            t!("algebra.column.position"),
            "x = α⁻ⁱ".into(),
            t!("algebra.column.terms"),
            "Λ(x)".into(),
        ];
        let lit = |stage| if let Stage::Search(position) = stage { Some(position) } else { None };
        work.say(t!("algebra.search.method")).table(following(
            Table::new(headers, search.values.len(), row),
            problem,
            lit,
        ));
        if search.positions.len() == search.degree() {
            work.say(t!(
                "algebra.search.found",
                count = search.degree(),
                positions = listed.clone()
            ));
        } else {
            work.say(reason(problem, Failure::TooFewRoots));
        }
    }
    if problem.corrected().is_some() {
        let answer = Answer::new("positions", search.positions.clone(), |_| listed);
        give(work, answer, positions.len());
    }
}

pub fn values(work: &mut Worked, problem: &Rc<Problem>, search: &RootSearch, repair: &Repair) {
    let Problem { code, format, .. } = &**problem;
    let latex = |element| format.writer.latex(element);
    let line = |(&position, &value): (&usize, _)| {
        let [scale, above, below] = code.forney(&search.locator, &repair.evaluator, position);
        let root = latex(root_for(code.field(), position));
        let scale = if scale == 1 { String::new() } else { format!(r"{} \cdot ", latex(scale)) };
        let at_root = tex::ratio(format!(r"\Omega({root})"), format!(r"\Lambda'({root})"));
        Formula::of(format!("e_{{{position}}}"))
            .is(format!("{scale}{at_root}"))
            .is(scale + &tex::ratio(latex(above), latex(below)))
            .gives(latex(value))
    };
    if search.positions.is_empty() {
        work.say(t!("algebra.values.none"));
    } else {
        let evaluator = format!(r"\Lambda(x)\,S(x) \bmod x^{{{}}}", code.syndrome_count());
        let series = Formula::of("S(x)").is(r"\sum_j S_j\,x^{j-1}");
        let slope = format.latex(&polynomial::derivative(&search.locator));
        let rule = r"\alpha^{i(1-b)} \cdot \frac{\Omega(\alpha^{-i})}{\Lambda'(\alpha^{-i})}";
        work.say(t!("algebra.values.method"))
            .formulas([
                series.comes_to(format.latex(&problem.decoding.syndromes)),
                Formula::of(r"\Omega(x)").is(evaluator).comes_to(format.latex(&repair.evaluator)),
                Formula::of(r"\Lambda'(x)").comes_to(slope),
            ])
            .say(t!("algebra.values.forney", b = code.design().first_root))
            .formula(Formula::of("e_i").is(rule));
        if search.positions.len() <= MAX_LINES {
            work.formulas(search.positions.iter().zip(&repair.values).map(line));
        } else {
            work.table(value_table(problem, search, repair));
        }
    }
    if problem.corrected().is_some() {
        let named = |(&position, &value): (&usize, &Element)| {
            format!("e{}\u{a0}=\u{a0}{}", show::subscript(position), format.writer.shown(value))
        };
        let all: Vec<_> = search.positions.iter().zip(&repair.values).map(named).collect();
        let shown =
            if all.is_empty() { t!("algebra.none") } else { all.join(show::separator()).into() };
        give(work, Answer::new("values", repair.values.clone(), |_| shown), 2 * all.len());
    }
}

/// The three parts of Forney's formula at each position, and its value.
fn value_table(problem: &Rc<Problem>, search: &RootSearch, repair: &Repair) -> Table {
    let row = |(&position, &value): (&usize, &Element)| {
        let parts = problem.code.forney(&search.locator, &repair.evaluator, position);
        let shown = parts.into_iter().chain([value]).map(|part| problem.format.writer.shown(part));
        [Text::from(position)].into_iter().chain(shown.map(Text::from)).collect()
    };
    let parts = [r"\alpha^{i(1-b)}", r"\Omega(\alpha^{-i})", r"\Lambda'(\alpha^{-i})", "e_i"];
    let headers = [t!("algebra.column.position")].into_iter().chain(parts.map(math)).collect();
    let rows = search.positions.iter().zip(&repair.values).map(row).collect();
    let positions = search.positions.clone();
    let lit = move |stage: Stage| positions.iter().position(|&at| stage == Stage::Value(at));
    following(Table::listed(headers, rows), problem, lit)
}

pub fn correct(work: &mut Worked, problem: &Problem) {
    let Problem { code, format, decoding, .. } = problem;
    if let Some(repair) = &decoding.repair {
        let error = polynomial::sum(&problem.filled(), &repair.word);
        work.say(t!("algebra.correct.method")).formulas([
            Formula::of("e(x)").is(format.word_latex(&error)),
            Formula::of(r"\hat{c}(x)").is("r(x) + e(x)").comes_to(format.word_latex(&repair.word)),
        ]);
    }
    work.give(Answer::flag("failed", problem.corrected().is_none()));
    match decoding.outcome() {
        Ok(Repair { word, .. }) => {
            work.say(t!("algebra.correct.check"));
            format.give_word(work, "corrected", word, Tone::Decided);
            format.give_word(work, "decoded", code.message_of(word), Tone::Decided);
        }
        Err(failure) => {
            work.say(reason(problem, failure)).say(t!("algebra.failure"));
        }
    }
    if let Some(comparison) = against_sent(problem) {
        work.say(comparison);
    }
}

pub fn reason(problem: &Problem, failure: Failure) -> Text {
    let Problem { code, format, decoding, .. } = problem;
    match (failure, &decoding.search, &decoding.repair) {
        (Failure::TooManyErasures, ..) => {
            let (count, most) = (decoding.erased.len(), code.syndrome_count());
            t!("algebra.failure.erasures", count = count, most = most)
        }
        (Failure::TooFewRoots, Some(search), _) => {
            let (degree, count) = (search.degree(), search.positions.len());
            let few = t!("algebra.failure.roots", degree = degree, count = count);
            match search.roots_outside(code.field()) {
                0 => few,
                count => Text::join([few, t!("algebra.failure.outside", count = count)], " "),
            }
        }
        (Failure::NotACodeword, _, Some(repair)) => {
            t!("algebra.failure.check", syndromes = format.list(&repair.syndromes))
        }
        _ => t!("algebra.failure.locator"),
    }
}

/// What the receiver cannot know: how the outcome compares with the codeword that was sent.
pub fn against_sent(problem: &Problem) -> Option<Text> {
    let (sent, erasures) = (problem.sent.as_deref()?, problem.decoding.erased.len());
    let is_wrong = |&at: &usize| problem.received[at].is_some_and(|symbol| symbol != sent[at]);
    let (errors, most) = ((0..sent.len()).filter(is_wrong).count(), problem.code.syndrome_count());
    let load = match erasures {
        0 => t!("algebra.load.errors", count = errors, t = problem.code.t()),
        _ => t!(
            "algebra.load.both",
            count = errors,
            erasures = erasures,
            cost = 2 * errors + erasures,
            most = most
        ),
    };
    let outcome = match problem.corrected() {
        Some(word) if word == sent => t!("algebra.outcome.right"),
        Some(_) => t!("algebra.outcome.wrong"),
        None => t!("algebra.outcome.failed"),
    };
    Some(Text::join([load, outcome], " "))
}
