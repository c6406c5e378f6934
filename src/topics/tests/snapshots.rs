//! What each topic's first example says and draws, kept in `tests/snapshots/`.
//! After a change that is meant, `UPDATE_EXPECT=1 cargo test` writes the files anew for review.

use std::{fmt::Write, path::Path};

use expect_test::expect_file;

use crate::{
    export::{FIGURE_WIDTH, svg},
    link::Link,
    notation::tex,
    page::{Topic, practice::Level},
    plot::Figure,
    solution::{Answer, Block, Solution},
    text::{Text, Tone},
    topics,
};

const TABLE_ROWS: usize = 8;

fn words(text: &Text) -> String {
    tex::untoned(&text.plain())
}

fn figures(solution: &Solution) -> impl Iterator<Item = &Figure> {
    let in_working = solution.blocks().flat_map(|block| match block {
        Block::Figures(figures) => &figures[..],
        _ => &[],
    });
    solution.main.iter().chain(&solution.beside).chain(in_working)
}

fn drawing(figure: &Figure, step: usize) -> String {
    // Any colours do, so long as they tell the tones apart.
    let colour = |tone: Tone| {
        [
            "black",
            "dimgray",
            "darkgray",
            "gainsboro",
            "white",
            "blue",
            "red",
            "green",
            "wheat",
            "purple",
        ][tone as usize]
            .to_owned()
    };
    svg::drawing(&figure.poster(FIGURE_WIDTH, step), &figure.description.plain(), &colour)
}

fn answer(answer: &Answer) -> String {
    format!("  => {} = {}\n", answer.key, words(&answer.shown))
}

fn block(block: &Block) -> String {
    let row = |cells: &[Text]| {
        format!("  | {} |\n", cells.iter().map(words).collect::<Vec<_>>().join(" | "))
    };
    match block {
        Block::Prose(prose) => format!("  {}\n", words(prose)),
        Block::Formulas(formulas) => formulas
            .iter()
            .map(|formula| format!("  $ {}\n", tex::untoned(&formula.latex()).replace(' ', "")))
            .collect(),
        Block::Answer(given) => answer(given),
        Block::Table(table) => (0..table.len.min(TABLE_ROWS))
            .fold(row(&table.headers), |text, index| text + &row(&(table.row)(index).cells)),
        Block::Figures(figures) => {
            figures.iter().map(|figure| format!("  [{}]\n", words(&figure.description))).collect()
        }
    }
}

fn transcript(solution: &Solution) -> String {
    let mut text = String::new();
    for remark in solution.notices.iter().chain(&solution.caption).chain(&solution.hints) {
        _ = writeln!(text, "{}", words(remark));
    }
    let mut headline: Vec<String> = solution.headline().map(answer).collect();
    headline.sort();
    text += &headline.concat();
    for section in solution.questions.iter().filter(|worked| !worked.blocks.is_empty()) {
        _ = writeln!(text, "\n# {}", words(&section.question.title()));
        text.extend(section.blocks.iter().map(block));
    }
    text
}

#[test]
fn each_first_example_is_as_it_was() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots");
    for topic in super::tested() {
        let solution = topic.work(&topic.filled(Link::new(topic.name, &[]))).result.unwrap();
        expect_file![folder.join(format!("{}.txt", topic.name))].assert_eq(&transcript(&solution));
        for (number, figure) in (1..).zip(figures(&solution)) {
            expect_file![folder.join(format!("{}-{number}.svg", topic.name))]
                .assert_eq(&drawing(figure, solution.last_step()));
        }
    }
}

/// A link to an exercise may hold only its seed. A new topic adds lines here, and no line may change.
#[test]
fn a_seed_keeps_its_problem() {
    let mut text = String::new();
    for topic in topics::all() {
        for (level, seed) in Level::ALL.into_iter().flat_map(|level| [(level, 1), (level, 2)]) {
            if let Some(drawn) = topic.draw(seed, level) {
                _ = writeln!(text, "{}", topic.link(drawn));
            }
        }
    }
    expect_file![Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots/drawn.txt")]
        .assert_eq(&text);
}
