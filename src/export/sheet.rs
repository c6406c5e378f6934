//! Exercises and their solutions as still HTML, for paper.

use super::{FIGURE_WIDTH, plan::Solutions, svg};
use crate::{
    page::practice::{Exercise, Part, STEP_ROWS, in_full},
    plot::Figure,
    solution::{Block, Worked, html},
    text::{Text, Tone},
};

fn figure(exercise: &Exercise, figure: &Figure) -> String {
    let scene = figure.poster(FIGURE_WIDTH, exercise.solution.last_step());
    svg::drawing(&scene, &figure.description.plain(), &Tone::css)
}

pub fn working<'a>(
    exercise: &Exercise,
    title: &Text,
    blocks: impl IntoIterator<Item = &'a Block>,
) -> String {
    let block = |block: &Block| match block {
        Block::Table(table) => html::still_table(table, STEP_ROWS),
        Block::Figures(figures) => figures.iter().map(|shown| figure(exercise, shown)).collect(),
        _ => html::block(exercise.topic.name, block),
    };
    let blocks: String = blocks.into_iter().map(block).collect();
    format!(r#"<div class="still"><h4>{}</h4>{blocks}</div>"#, html::text(title))
}

/// The statement and the parts, or a key to them, or their full solutions.
pub fn exercise(exercise: &Exercise, solutions: Solutions) -> String {
    let answers = |part: &Part| -> String {
        let answers =
            part.answers.iter().map(|answer| html::answer(exercise.topic.name, &in_full(answer)));
        format!(r#"<div class="answers">{}</div>"#, answers.collect::<String>())
    };
    let part = |(part, leading): (Part, Vec<&Worked>)| {
        let sentence = html::text(&part.sentence);
        let body = match solutions {
            Solutions::None => {
                format!("{sentence} <small>{}</small>", html::text(&exercise.notes(&part)))
            }
            Solutions::Key => answers(&part),
            Solutions::Full => {
                let steps = leading
                    .iter()
                    .map(|worked| working(exercise, &worked.question.title(), part.steps(worked)));
                format!("<b>{sentence}</b>{}{}", steps.collect::<String>(), answers(&part))
            }
        };
        format!("<li>{body}</li>")
    };
    let parts: String = exercise.worked_parts().into_iter().map(part).collect();
    let (statement, parts) =
        (html::paragraphs([&exercise.statement]), format!(r#"<ol type="a">{parts}</ol>"#));
    match solutions {
        Solutions::None => format!(r#"<div class="task">{statement}{parts}</div>"#),
        Solutions::Key => format!(r#"<div class="task key">{parts}</div>"#),
        Solutions::Full => {
            let main: String =
                exercise.solution.main.iter().map(|main| figure(exercise, main)).collect();
            format!(r#"{statement}{parts}<div class="still">{main}</div>"#)
        }
    }
}
