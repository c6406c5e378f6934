//! Solutions and exercises as still HTML, for paper.

use super::{FIGURE_WIDTH, svg};
use crate::{
    page::practice::Exercise,
    plot::Figure,
    solution::{Block, Solution, Worked, html},
    text::{Tone, t},
};

/// The most rows of a table.
const ROWS: usize = 32;

fn figure(figure: &Figure, step: usize) -> String {
    svg::drawing(&figure.poster(FIGURE_WIDTH, step), &figure.description.plain(), &Tone::css)
}

pub fn section(topic: &str, solution: &Solution, section: &Worked) -> String {
    let block = |block: &Block| match block {
        Block::Table(table) => html::still_table(table, ROWS),
        Block::Figures(figures) => {
            figures.iter().map(|shown| figure(shown, solution.last_step())).collect()
        }
        _ => html::block(topic, block),
    };
    format!(
        r#"<div class="still"><h4>{}</h4>{}</div>"#,
        html::text(&section.question.title()),
        section.blocks.iter().map(block).collect::<String>()
    )
}

/// The statement, and what to find.
pub fn question(exercise: &Exercise) -> String {
    let parts: String = exercise
        .questions()
        .into_iter()
        .map(|answer| {
            let note =
                exercise.note(answer).map(|note| format!(" <small>{}</small>", html::text(&note)));
            format!(
                "<li>{}{}</li>",
                html::text(&answer.label(exercise.topic.name)),
                note.unwrap_or_default()
            )
        })
        .collect();
    format!(
        r#"<div class="task">{}<ol type="a">{parts}</ol></div>"#,
        html::paragraphs([&exercise.statement, &t!("exam.find")])
    )
}

/// The answers, the main figure, and the questions that work the answers out.
pub fn worked(exercise: &Exercise) -> String {
    let (topic, solution, questions) =
        (exercise.topic.name, &exercise.solution, exercise.questions());
    let keys: Vec<_> = questions.iter().map(|answer| answer.key).collect();
    let answers: String = questions.iter().map(|answer| html::answer(topic, answer)).collect();
    let main: String =
        solution.main.iter().map(|main| figure(main, solution.last_step())).collect();
    let working: String = solution
        .leading_to(&keys)
        .into_iter()
        .map(|needed| section(topic, solution, needed))
        .collect();
    format!(r#"<div class="answers">{answers}</div><div class="still">{main}</div>{working}"#)
}
