//! The controls that build a sheet, as HTML.

use crate::{
    export::plan::{MAX_VARIANTS, Plan, Solutions, own_exercise, practised},
    page::{
        Topic,
        practice::{Exercise, Level},
    },
    solution::{Answer, html},
    text::{Text, t},
    topics::{CHAPTERS, Chapter},
};

fn tick(name: &str, value: &str, is_checked: bool, label: &Text) -> String {
    let checked = if is_checked { " checked" } else { "" };
    format!(
        r#"<label><input type="checkbox" name="{name}" value="{value}"{checked}> {}</label>"#,
        html::text(label)
    )
}

/// Where the problems come from.
pub fn sources(plan: &Plan) -> String {
    let topic = |topic: &'static Topic| {
        tick(
            "topics",
            topic.name,
            plan.drawn.iter().any(|drawn| drawn.topic == topic),
            &topic.text("title"),
        )
    };
    let chapter = |chapter: &Chapter| {
        let own = practised().filter(|topic| chapter.topics.contains(topic));
        let title = html::text(&chapter.title());
        format!("<div><p>{title}</p>{}</div>", own.map(topic).collect::<String>())
    };
    let number = |label: Text, name: &str, value: u64, least: usize, most: usize| {
        format!(
            r#"<label>{} <input type="number" name="{name}" value="{value}" min="{least}" max="{most}"></label>"#,
            html::text(&label)
        )
    };
    format!(
        r#"<h1>{}</h1><div class="adding"><label for="pasted">{}</label><input id="pasted" spellcheck="false" autocomplete="off">{}</div><p class="note">{}</p><p id="unadded" role="alert"></p><fieldset><legend>{}</legend>{}</fieldset><div class="numbers">{}{}{}</div>"#,
        html::text(&t!("exam.name")),
        html::text(&t!("exam.own")),
        html::command("add", &t!("exam.add")),
        html::text(&t!("exam.own-help")),
        html::text(&t!("exam.topics")),
        CHAPTERS.iter().map(chapter).collect::<String>(),
        number(t!("exam.level"), "level", plan.level as u64, 1, Level::ALL.len()),
        number(t!("exam.variants"), "variants", plan.variants as u64, 1, MAX_VARIANTS),
        number(t!("exam.seed"), "seed", plan.seed, 0, 1_999_999),
    )
}

/// A tick for each answer that could be asked.
fn questions(exercise: &Exercise) -> String {
    let asked = exercise.asked();
    let answer = |answer: &Answer| {
        let is_asked = asked.iter().any(|other| other.key == answer.key);
        tick("find", answer.key, is_asked, &answer.label(exercise.topic.name))
    };
    exercise.askable().into_iter().map(answer).collect()
}

/// The problems on the sheet, each with its questions.
pub fn problems(plan: &Plan) -> String {
    let own = plan.own.iter().enumerate().map(|(index, link)| {
        let up = if index > 0 { html::command("up", &t!("exam.up")) } else { String::new() };
        let tools = up + &html::command("remove", &t!("exam.remove"));
        match own_exercise(link) {
            Ok(exercise) => {
                (exercise.topic.text("title").anchor(link.clone()), tools, questions(&exercise))
            }
            Err(reason) => (
                link.topic.as_str().into(),
                tools,
                html::paragraphs([&t!("exam.left-out", reason = reason.plain())]),
            ),
        }
    });
    let drawn = plan.drawn.iter().enumerate().map(|(index, drawn)| {
        let ticks = plan.exercise(0, plan.own.len() + index).as_ref().map(questions);
        (
            t!("exam.drawn", title = drawn.topic.text("title")),
            String::new(),
            ticks.unwrap_or_default(),
        )
    });
    let row = |(index, (name, tools, ticks)): (usize, (Text, String, String))| {
        format!(
            r#"<div data-problem="{index}" role="group" aria-labelledby="problem-{index}"><p><b id="problem-{index}">{}</b>{tools}</p><div class="ticks">{ticks}</div></div>"#,
            html::text(&name)
        )
    };
    own.chain(drawn).enumerate().map(row).collect()
}

/// What becomes of the sheet.
pub fn output(plan: &Plan) -> String {
    let choice = |(name, solutions): (&str, Solutions)| {
        format!(
            r#"<label><input type="radio" name="solutions" value="{name}"{}><span>{}</span></label>"#,
            if solutions == plan.solutions { " checked" } else { "" },
            html::text(&Text::named("exam", &format!("choice.solutions.{name}")))
        )
    };
    format!(
        r#"<label>{} <input name="title" value="{}"></label><div class="segments" role="radiogroup" aria-label="{}">{}</div><span>{} {}</span>"#,
        html::text(&t!("exam.heading")),
        html::escape(&plan.title),
        html::text(&t!("exam.ending")),
        Solutions::ALL.map(choice).concat(),
        html::command("print", &t!("exam.print")),
        html::command("document", &t!("export.document"))
    )
}
