//! What each topic's first example says and draws, kept in `tests/snapshots/`.
//! After a change that is meant, `UPDATE_EXPECT=1 cargo test` writes the files anew for review.

use std::{fmt::Write, path::Path};

use expect_test::expect_file;

use crate::{
    export::{FIGURE_WIDTH, svg},
    link::Link,
    notation::tex,
    page::Topic,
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

/// A wider net, for reshaping the code: run it before and after, and compare the folders.
#[test]
#[ignore = "it writes target/transcripts/, and checks nothing itself"]
fn write_transcripts_of_every_example_and_case() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut files: Vec<_> =
        root.join("tests/cases").read_dir().unwrap().map(|file| file.unwrap().path()).collect();
    files.sort();
    let lines: String = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    let cases: Vec<serde_json::Value> =
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    std::fs::create_dir_all(root.join("target/transcripts")).unwrap();
    for topic in super::tested() {
        let of_case = |case: &serde_json::Value| {
            let fields = case["fields"]
                .as_object()
                .unwrap()
                .iter()
                .map(|(name, text)| (&**name, text.as_str().unwrap()));
            Link::new(topic.name, &fields.collect::<Vec<_>>())
        };
        let examples = topic.examples.iter().map(|example| topic.link(example.edit()));
        let links =
            examples.chain(cases.iter().filter(|case| case["topic"] == topic.name).map(of_case));
        let text: String = links.map(|link| whole_transcript(topic, &link)).collect();
        std::fs::write(root.join(format!("target/transcripts/{}.txt", topic.name)), text).unwrap();
    }
}

fn whole_transcript(topic: &'static Topic, link: &Link) -> String {
    use std::hash::{DefaultHasher, Hash, Hasher};
    let outcome = topic.work(link);
    let mut read: Vec<_> = outcome
        .readings
        .iter()
        .map(|(field, note)| format!("{field}: {}\n", words(note)))
        .collect();
    read.extend(outcome.plain.0.iter().map(|(field, text)| format!("{field} = {text:.200}\n")));
    read.sort();
    read.dedup();
    let rest = match outcome.result {
        Err(refusal) => format!("refused at {:?}: {}\n", refusal.fields, words(&refusal.reason)),
        Ok(solution) => {
            let mut sum = DefaultHasher::new();
            figures(&solution)
                .for_each(|figure| drawing(figure, solution.last_step()).hash(&mut sum));
            let asked = crate::page::practice::Exercise::new(topic, link).map(|exercise| {
                let mut keys: Vec<_> = exercise.asked().iter().map(|answer| answer.key).collect();
                keys.sort();
                format!("{} {keys:?}", words(&exercise.statement))
            });
            format!(
                "{}{}\nfigures {:x}\n",
                transcript(&solution),
                asked.unwrap_or_default(),
                sum.finish()
            )
        }
    };
    format!("\n===== {:.200}\n{}{rest}", link.to_string(), read.concat())
}
