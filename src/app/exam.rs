//! Exam sheets: `#/exam?topics=block,cyclic&level=2&variants=3&seed=1`.

use leptos::{html::Div, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement};

use super::{
    address::Address,
    browser::{Timer, closest, effect},
};
use crate::{
    export::sheet,
    link::{Edit, Link},
    page::{
        Topic,
        practice::{Exercise, Level},
    },
    solution::html,
    text::{Text, t},
    topics,
};

pub const ROUTE: &str = "exam";
const MAX_VARIANTS: usize = 30;

#[derive(Clone, PartialEq)]
struct Plan {
    topics: Vec<&'static Topic>,
    level: Level,
    variants: usize,
    seed: u64,
}

impl Plan {
    fn read(link: &Link) -> Self {
        let names: Vec<&str> = link.get("topics").unwrap_or_default().split(',').collect();
        Self {
            topics: practised().filter(|topic| names.contains(&topic.name)).collect(),
            level: Level::read(link.get("level").unwrap_or_default()),
            variants: link
                .get("variants")
                .and_then(|count| count.parse().ok())
                .unwrap_or(1)
                .clamp(1, MAX_VARIANTS),
            seed: link.seed(),
        }
    }

    /// One exercise of one variant: all the questions come first, and then all the solutions.
    /// `drawn` keeps the variants of each topic, from the first part that needs them.
    fn part(&self, index: usize, drawn: &mut Vec<Vec<Edit>>) -> Option<String> {
        let (sheet, number) = (index.checked_div(self.topics.len())?, index % self.topics.len());
        let (variant, solved, topic) = (
            sheet % self.variants,
            Some(sheet / self.variants).filter(|&pass| pass < 2)? == 1,
            self.topics[number],
        );
        if drawn.len() == number {
            drawn.push(topic.draw_variants(self.seed, self.level, self.variants));
        }
        let drawn = drawn.get(number)?.get(variant)?.clone();
        let exercise = Exercise::new(topic, &topic.link(drawn))?;
        let top = match (number, solved) {
            (0, false) => format!(
                r#"<h2>{}</h2><p class="student">{}</p>"#,
                html::text(&t!("exam.sheet", number = variant + 1)),
                html::text(&t!("exam.student"))
            ),
            (0, true) => {
                format!("<h2>{}</h2>", html::text(&t!("exam.solutions", number = variant + 1)))
            }
            _ => String::new(),
        };
        let body = if solved { sheet::worked(&exercise) } else { sheet::question(&exercise) };
        Some(format!(
            "{top}<article><h3>{}. {}</h3>{body}</article>",
            number + 1,
            html::text(&topic.text("title"))
        ))
    }
}

fn practised() -> impl Iterator<Item = &'static Topic> {
    topics::all().filter(|topic| topic.practice.is_some())
}

fn form(plan: &Plan) -> String {
    let tick = |topic: &'static Topic| {
        format!(
            r#"<label><input type="checkbox" value="{}"{}> {}</label>"#,
            topic.name,
            if plan.topics.contains(&topic) { " checked" } else { "" },
            html::text(&topic.text("title"))
        )
    };
    let number = |label: Text, name: &str, value: u64, least: usize, most: usize| {
        format!(
            r#"<label>{} <input type="number" name="{name}" value="{value}" min="{least}" max="{most}"></label>"#,
            html::text(&label)
        )
    };
    format!(
        r#"<h1>{}</h1><fieldset><legend>{}</legend>{}</fieldset><div class="numbers">{}{}{}{}</div>"#,
        html::text(&t!("exam.name")),
        html::text(&t!("exam.topics")),
        practised().map(tick).collect::<String>(),
        number(t!("exam.level"), "level", plan.level as u64, 1, Level::ALL.len()),
        number(t!("exam.variants"), "variants", plan.variants as u64, 1, MAX_VARIANTS),
        number(t!("exam.seed"), "seed", plan.seed, 0, 999_999),
        html::command("print", &t!("exam.print"))
    )
}

pub fn sheets(address: Address) -> AnyView {
    let plan = Memo::new(move |_| address.link.with(Plan::read));
    let (controls, paper, timer) = (NodeRef::<Div>::new(), NodeRef::<Div>::new(), Timer::new());
    let (next, edited) = (RwSignal::new(None), StoredValue::new(false));
    let drawn = StoredValue::new(Vec::new());
    effect(move || {
        let (plan, Some(controls), Some(paper)) = (plan.get(), controls.get(), paper.get()) else {
            return;
        };
        // Writing the form anew would take the focus from the control in use.
        if !std::mem::take(&mut *edited.write_value()) {
            controls.set_inner_html(&form(&plan));
        }
        paper.set_inner_html(&html::paragraphs(&plan.topics.is_empty().then(|| t!("exam.empty"))));
        drawn.write_value().clear();
        next.set(Some(0));
    });
    // One exercise at a time, so that the page keeps answering.
    effect(move || {
        let Some(index) = next.get() else { return };
        timer.start(0, move || {
            let added =
                plan.get_untracked().part(index, &mut drawn.write_value()).and_then(|part| {
                    paper.get_untracked()?.insert_adjacent_html("beforeend", &part).ok()
                });
            next.set(added.map(|()| index + 1));
        });
    });
    let change = move |event: Event| {
        let Some(input) = closest(&event, "input").map(JsCast::unchecked_into::<HtmlInputElement>)
        else {
            return;
        };
        let is_wanted = |topic: &&'static Topic| {
            if topic.name == input.value() {
                input.checked()
            } else {
                plan.read_untracked().topics.contains(topic)
            }
        };
        edited.set_value(true);
        address.edit(&match input.name().as_str() {
            "" => Edit::default().with(
                "topics",
                practised().filter(is_wanted).map(|topic| topic.name).collect::<Vec<_>>().join(","),
            ),
            name => Edit::default().with(name, input.value()),
        });
    };
    let is_working = move || next.get().is_some();
    view! {
        <main class="exam" data-state=move || if is_working() { "working" } else { "solved" }>
            <div class="plan panel" node_ref=controls on:input=change on:click=move |event| _ = closest(&event, "[data-do]").filter(|_| !is_working()).map(|_| window().print())></div>
            <div class="paper" node_ref=paper></div>
        </main>
    }
    .into_any()
}
