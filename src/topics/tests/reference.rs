//! The tables of `docs/fields.md` and `docs/limits.md`, which are written from the registry.
//! `UPDATE_EXPECT=1 cargo test` writes them anew.

use std::{fs, path::Path};

use expect_test::expect_file;

use crate::{
    notation::show,
    page::{AnyField, Control, Limit, Topic},
    text::Text,
    topics,
};

/// What stands above this line in a file is written by hand.
const MARK: &str = "<!-- The rest is written from the registry: UPDATE_EXPECT=1 cargo test -->\n";

fn check(file: &str, tables: String) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(file);
    let old = fs::read_to_string(&path).unwrap();
    expect_file![path].assert_eq(&format!("{}{MARK}{tables}", old.split_once(MARK).unwrap().0));
}

/// GitHub typesets what stands between dollar signs.
fn markdown(text: &Text) -> String {
    match text {
        Text::Message(key, args) => markdown(&Text::expand(key, args)),
        Text::Joined(parts) => parts.iter().map(markdown).collect(),
        Text::Math(latex) => format!("${}$", latex.replace('|', r"\vert ")),
        other => other.plain().replace('|', r"\|"),
    }
}

fn code<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

fn size(count: usize) -> String {
    if count > 1 << 16 && count.is_power_of_two() {
        format!("2{}", show::superscript(count.ilog2() as i32))
    } else {
        show::number(count as f64).shown
    }
}

fn fields(topic: &Topic) -> String {
    let field = |field: &&dyn AnyField| {
        let label = match field.declared().control {
            Control::Hidden => " (set by clicks)",
            _ => "",
        };
        let label = markdown(&topic.text(&format!("field.{}", field.name()))) + label;
        format!(
            "| `{}` | {label} | {} | {} |\n",
            field.name(),
            code(field.options()),
            code(field.declared().default)
        )
    };
    let questions = topic.questions.iter().filter(|question| question.keys().next().is_some());
    let questions = questions.map(|question| {
        format!("| {} | {} |\n", markdown(&question.sentence()), code(question.keys()))
    });
    format!(
        "\n## `{}`: {}\n\n| Field | Is | Choices | Default |\n| --- | --- | --- | --- |\n{}\n| Question | Answers |\n| --- | --- |\n{}",
        topic.name,
        markdown(&topic.text("title")),
        topic.fields.iter().map(field).collect::<String>(),
        questions.collect::<String>()
    )
}

fn limits(topic: &Topic) -> String {
    let declared = topic.fields.iter().filter_map(|field| {
        let shown = |value| {
            format!("{} {}", show::number(value), field.declared().unit.symbol())
                .trim_end()
                .to_owned()
        };
        let limit = match field.declared().limit {
            Limit::None => return None,
            Limit::Range(low, high) => format!("{} to {}", show::number(low), shown(high)),
            Limit::Most(most, entries) => format!("{} {entries}", size(most)),
        };
        Some(format!("| `{}` | {limit} | Refused |\n", field.name()))
    });
    let work = topic
        .limits
        .iter()
        .map(|limit| format!("| {} | {} | {} |\n", limit.size, size(limit.most), limit.past));
    format!(
        "\n## `{}`\n\n| Size | Limit | Past it |\n| --- | --- | --- |\n{}",
        topic.name,
        declared.chain(work).collect::<String>()
    )
}

#[test]
fn the_table_of_fields_and_answers_is_current() {
    check("fields.md", topics::all().map(fields).collect());
}

#[test]
fn the_table_of_limits_is_current() {
    check("limits.md", topics::all().map(limits).collect());
}
