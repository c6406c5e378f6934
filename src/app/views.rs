//! The ways to show a topic's page: to explore, to practise, to lecture, and embedded.

use leptos::prelude::*;
use web_sys::MouseEvent;

use super::{
    address::Address,
    browser::{closest, group, html_div, indexed, switch},
    dialog::Dialog,
    fields,
    figure::figure,
    find::found,
    job, lecture,
    page::Page,
    parts::{notices, unless_refused},
    practice,
    stepper::stepper,
    working,
};
use crate::{
    link::{Edit, SLIDE, VIEW},
    page::{Fault, Topic},
    solution::{FigurePlace, Question, Worked, html},
    text::{Text, t},
};

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Explore,
    Practice,
    Lecture,
    Embed,
}

impl Mode {
    /// The value of `view`.
    fn name(self) -> &'static str {
        ["", "practice", "lecture", "embed"][self as usize]
    }
}

/// Tells the stylesheet the view. A `:has()` on the root would do, but it slows every change to the page.
pub fn declare(view: &str) {
    if let Some(root) = document().document_element() {
        _ = root.set_attribute("data-layout", view);
    }
}

pub fn page(topic: &'static Topic, address: Address) -> AnyView {
    let (page, dialog) = (Page::new(topic, address), Dialog::new());
    let mode = Memo::new(move |_| {
        let asked = [Mode::Practice, Mode::Lecture, Mode::Embed]
            .into_iter()
            .find(|mode| mode.name() == address.field("view"));
        asked
            .filter(|&mode| mode != Mode::Practice || topic.practice.is_some())
            .unwrap_or(Mode::Explore)
    });
    let press = move |event: MouseEvent| {
        let attribute = |name: &str| closest(&event, &format!("[{name}]"))?.get_attribute(name);
        attribute("data-edit").into_iter().for_each(|query| address.edit(&Edit::parse(&query)));
        attribute("data-do").into_iter().for_each(|command| _ = dialog.run(page, &command));
    };
    let body = switch(move || {
        let mode = mode.get();
        declare(mode.name());
        untrack(|| match mode {
            Mode::Explore => {
                vec![heading(topic, mode), fields::problem(page, true), solution(page)].into_any()
            }
            Mode::Practice => vec![heading(topic, mode), practice::practice(page)].into_any(),
            Mode::Lecture => lecture::lecture(page, dialog),
            Mode::Embed => embedded(page),
        })
    });
    view! { <main class="topic" data-view=move || mode.get().name() data-state=move || page.state() on:click=press>{body}{dialog.view()}{super::glossary::tooltip()}</main> }.into_any()
}

fn heading(topic: &'static Topic, mode: Mode) -> AnyView {
    let go = |label: Text, mode: Mode| {
        html::text(&label.button(Edit::set(VIEW, mode.name()).and(SLIDE, "")))
    };
    let other = if mode == Mode::Practice {
        go(t!("app.explore"), Mode::Explore)
    } else {
        topic.practice.map(|_| go(t!("practice.name"), Mode::Practice)).unwrap_or_default()
    };
    let tools = [
        html::command("idea", &t!("lesson.idea")),
        other,
        go(t!("lecture.name"), Mode::Lecture),
        html::command("share", &t!("share.name")),
        if mode == Mode::Practice {
            String::new()
        } else {
            html::command("export", &t!("export.name"))
        },
    ];
    let [title, question] = ["title", "question"].map(|key| html::text(&topic.text(key)));
    let heading = format!(
        r#"<hgroup><h1>{title}</h1><p>{question}</p></hgroup><div class="tools">{}</div>"#,
        tools.concat()
    );
    html_div("heading", move || heading.clone())
}

/// The main figure with its controls.
fn panel(page: Page) -> AnyView {
    let has_figure = page.part(|solution| solution.main.is_some());
    let beside = indexed(page.part(|solution| solution.beside.len()), move |index| {
        figure(page, FigurePlace::Beside(index).into(), false)
    });
    let caption = html_div("caption", move || {
        let solution = page.solution.read();
        let sounds = solution.sounds.iter().enumerate();
        let buttons =
            sounds.map(|(index, sound)| html::command(&format!("play {index}"), &sound.label));
        buttons.chain([html::paragraphs(&solution.caption)]).collect()
    });
    let parts = vec![
        figure(page, FigurePlace::Main.into(), false),
        stepper(page),
        job::controls(page.runner),
        caption,
        if page.address.field("view") == Mode::Embed.name() {
            ().into_any()
        } else {
            super::guess::strip(page)
        },
        group("figures", vec![beside]),
    ];
    let is_paired = page.part(|solution| solution.is_paired && solution.beside.len() == 1);
    view! { <div class="panel" class:paired=move || is_paired.get() hidden=move || !has_figure.get()>{parts}</div> }.into_any()
}

/// Folds the main figure to a line while it shows the steps of something that is not asked.
fn unless_aside(page: Page, panel: AnyView) -> AnyView {
    let is_aside = page.part(move |solution| solution.is_figure_aside(&page.wanted.read()));
    view! {
        <details class="unasked" prop:open=move || !is_aside.get()>
            <summary hidden=move || !is_aside.get()>{t!("find.figure").plain()}</summary>
            {panel}
        </details>
    }
    .into_any()
}

/// The short answers, for a view without the working. The foremost stand above the figure.
fn answers(page: Page) -> AnyView {
    html_div("answers", move || {
        let (solution, above) = (page.solution.read(), page.foremost.read());
        let others = solution.headline().filter(|answer| !above.contains(&answer.key));
        others.map(|answer| page.explained(&html::answer(page.topic.name, answer))).collect()
    })
}

/// Until there is an answer: what to give first, and what the page can then tell.
fn outline(page: Page) -> AnyView {
    html_div("outline", move || {
        let solution = page.solution.read();
        if solution.main.is_some() || solution.questions.iter().any(Worked::is_answered) {
            return String::new();
        }
        let first =
            page.refusal.get().filter(|refusal| refusal.fault == Fault::Missing).map(|refusal| {
                let label = page.topic.text(&format!("field.{}", refusal.fields[0]));
                format!("<h2>{}</h2>", html::text(&t!("blank.first", field = label)))
            });
        let item = |question: &&Question| format!("<li>{}</li>", html::text(&question.sentence()));
        let questions: String = page.topic.questions.iter().map(item).collect();
        format!(
            "{}{}<ul>{questions}</ul>",
            first.unwrap_or_default(),
            html::paragraphs([&t!("blank.questions")])
        )
    })
}

fn solution(page: Page) -> AnyView {
    let unpractised = html_div("notices", move || {
        html::paragraphs(
            &(page.address.field("view") == Mode::Practice.name()).then(|| t!("practice.none")),
        )
    });
    // Once all that is asked for is found, the hints are about other things, and go last.
    let is_found = page.part(move |solution| {
        let wanted = page.wanted.read();
        !wanted.is_empty() && wanted.iter().all(|key| solution.finder(key).is_some())
    });
    let hints = move |last: bool| {
        let hints = move || html::paragraphs(&page.solution.read().hints);
        switch(
            move || if is_found.get() == last { html_div("hints", hints) } else { ().into_any() },
        )
    };
    let parts = vec![
        unpractised,
        notices(page),
        found(page),
        unless_aside(page, panel(page)),
        hints(false),
        working::working(page),
        hints(true),
    ];
    group("reply", vec![unless_refused(page, parts), outline(page)])
}

fn embedded(page: Page) -> AnyView {
    let link = html_div("embedded", move || {
        let mut link = page.address.link.get();
        link.fields.retain(|(name, _)| name != "view");
        let [title, label] =
            [page.topic.text("title"), t!("embed.full")].map(|text| html::text(&text));
        format!(
            r#"<h1>{title}</h1><a href="{}" target="_blank" rel="noopener">{label}</a>"#,
            html::escape(&link.to_string())
        )
    });
    vec![
        link,
        unless_refused(page, vec![notices(page), found(page), panel(page), answers(page)]),
        fields::problem(page, false),
    ]
    .into_any()
}
