//! The working for the unknown entries, the codewords, their weights and the minimum distance.

use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use serde_json::Value;

use super::{MAX_LISTED, analysis::Analysis, matrices::plain_matrix};
use crate::{
    math::{Symbol, weight},
    notation::tex,
    plot::{Area, Axis, Figure, Font, Pen, Swatch},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, math, t},
    topics::codes::formulas::corrects_formula,
};

/// How many terms of a weight enumerator are written out.
const SHOWN_TERMS: usize = 12;

/// A number in a table, picked out if it is the one sought.
pub fn count_cell(count: usize, sought: Option<usize>) -> Text {
    if Some(count) == sought { Text::from(count).toned(Tone::Decided) } else { count.into() }
}

pub fn unknowns(work: &mut Worked, analysis: &Rc<Analysis>) {
    let Some(search) = &analysis.problem.given.search else { return };
    let (best, trials) = (search.best(), search.distances.len());
    let greatest = search.distances[best[0]];
    let letters = Text::join(search.letters.iter().map(|letter| math(*letter)), ", ");
    work.say(t!("block.unknowns.method", letters = letters.clone(), trials = trials));
    let tried = analysis.clone();
    let headers = vec![letters, t!("block.column.rows"), math(r"d_{\min}")];
    let table = Table::new(headers, trials, move |trial| {
        let Some(search) = &tried.problem.given.search else { return Vec::new() };
        let generator = search.generator(trial);
        let distance = match search.distances[trial] {
            0 => t!("block.unknowns.dependent").toned(Tone::Quiet),
            distance => count_cell(distance, Some(greatest)),
        };
        let rows = Text::join(generator.rows().iter().map(|row| tried.word(row)), ", ");
        vec![tried.word(&search.assignment(trial)), rows, distance]
    });
    let first = best[0];
    let assignments: Vec<Vec<Symbol>> =
        best.iter().map(|&trial| search.assignment(trial)).collect();
    let values = search
        .letters
        .iter()
        .zip(&assignments[0])
        .map(|(letter, value)| Formula::of(letter).comes_to(*value));
    work.table(table.with_focus(move |_| Some(first)))
        .say(match best.len() {
            1 => t!("block.unknowns.one", distance = greatest),
            count => t!("block.unknowns.several", count = count, distance = greatest),
        })
        .formulas(values.chain([
            Formula::of("G").comes_to(plain_matrix(analysis, &analysis.problem.given.matrix)),
        ]))
        .answer(analysis.words_answer("unknowns", &assignments).toned(Tone::Decided));
}

pub fn codewords(work: &mut Worked, analysis: &Rc<Analysis>) {
    let power = format!("q^k = {}^{{{}}}", analysis.q(), analysis.code().k());
    let Some(count) = analysis.codeword_count() else {
        work.say(t!("block.codewords.too-many", count = math(power)));
        return;
    };
    work.say(t!("block.codewords.count", count = math(format!("{power} = {count}"))));
    let (listed, distance) = (analysis.clone(), analysis.distance());
    let headers =
        vec![t!("block.column.message"), t!("block.column.codeword"), t!("block.column.weight")];
    work.table(Table::new(headers, count, move |index| {
        let codeword = listed.codeword_at(index);
        let weight = count_cell(weight(&codeword), distance);
        vec![listed.word(&listed.message_at(index)), listed.word(&codeword), weight]
    }));
    if count <= MAX_LISTED {
        let all: Vec<_> = (0..count).map(|index| analysis.codeword_at(index)).collect();
        work.answer(analysis.words_answer("codewords", &all));
    }
}

/// Σ countᵢ·zⁱ.
fn enumerator<T: Zero + ToString>(counts: &[T]) -> String {
    let terms = counts.iter().enumerate().filter(|(_, count)| !count.is_zero());
    let term = |(power, count): (usize, &T)| {
        let count = count.to_string();
        let factor = if count == "1" { "" } else { &count };
        match power {
            0 => count.clone(),
            1 => format!("{factor}z"),
            _ => format!("{factor}z^{{{power}}}"),
        }
    };
    tex::sum(terms.map(term), SHOWN_TERMS)
}

fn approximate(count: &BigUint) -> f64 {
    count.to_f64().unwrap_or(f64::MAX).min(f64::MAX)
}

pub fn minimum_distance(work: &mut Worked, analysis: &Analysis) {
    let (Some(weights), Some(distance), Some(corrects)) =
        (&analysis.weights, analysis.distance(), analysis.corrects())
    else {
        return;
    };
    let (code, q) = (analysis.code(), analysis.q());
    let many = analysis.codeword_count().is_none_or(|count| count > Table::PAGE);
    if let Some(Ok(dual)) = (many && code.k() > code.redundancy()).then(|| code.dual_weights()) {
        let slope = if q == 2 { String::new() } else { (q - 1).to_string() };
        let (n, size) = (code.n(), dual.iter().sum::<u64>());
        work.say(t!("block.distance.dual", count = size)).formulas([
            Formula::of("B(z)").comes_to(enumerator(&dual)),
            Formula::of("A(z)").is(format!(
                r"\frac{{(1+{slope}z)^{{{n}}}}}{{{size}}}\,B\left(\frac{{1-z}}{{1+{slope}z}}\right)"
            )),
        ]);
    }
    let json =
        |count: &BigUint| count.to_u64().map_or_else(|| approximate(count).into(), Value::from);
    let counts = weights.iter().map(approximate).collect();
    let description = t!("block.distance.description", distance = distance);
    work.say(t!("block.distance.enumerator"))
        .formula(Formula::of("A(z)").comes_to(enumerator(weights)))
        .figures([bars(description, t!("block.distance.axis"), counts, distance)
            .key(Swatch::Area(Tone::Decided.into()), t!("block.distance.lightest"))])
        .answer(Answer::list("weights", weights.iter().map(json).collect(), |count| {
            count.to_string().into()
        }))
        .say(t!("block.distance.least"))
        .formula(Formula::of(r"d_{\min}").is(r"\min_{c\neq 0} w(c)").gives(distance))
        .say(t!("block.distance.power", detects = distance - 1, corrects = corrects))
        .formulas([
            Formula::of(r"d_{\min} - 1").is(format!("{distance} - 1")).gives(distance - 1),
            corrects_formula(distance),
        ]);
    work.answers.extend([
        Answer::count("d_min", distance),
        Answer::count("detects", distance - 1),
        Answer::count("corrects", corrects),
    ]);
}

/// How many codewords there are at each weight or distance, with the bar at `marked` picked out.
pub fn bars(description: Text, axis: Text, counts: Vec<f64>, marked: usize) -> Figure {
    Figure::new(
        description,
        |_| 220.0,
        move |scene| {
            let tallest = counts.iter().copied().fold(1.0, f64::max);
            let label = t!("block.distance.codewords");
            // On a linear scale the few lightest words of a large code would not show.
            let (floor, y) = if tallest > 2000.0 {
                (0.1, Axis::log(label, 0.1, 2.0 * tallest))
            } else {
                (0.0, Axis::whole(label, 0.0, 1.18 * tallest))
            };
            let area = scene.area();
            let chart =
                scene.chart(area, Axis::whole(axis.clone(), -0.6, counts.len() as f64 - 0.4), y);
            let pitch = chart.area.width / counts.len() as f64;
            let width = (0.7 * pitch).min(56.0);
            for (at, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0.0) {
                let ((centre, top), (_, bottom)) =
                    (chart.at((at as f64, count)), chart.at((at as f64, floor)));
                let paint =
                    if at == marked { Tone::Decided.into() } else { Pen::wash(Tone::Sent, 0.55) };
                scene.fill(Area::new(centre - width / 2.0, top, width, bottom - top), 2.0, paint);
                let (text, font) = (count.to_string(), Font::new(Tone::Ink, 13.0));
                if font.width(&text) <= pitch {
                    scene.label((centre, top - 9.0), text, font);
                }
            }
        },
    )
}
