//! Exam sheets: `#/exam?topics=block,cyclic&level=2&variants=3&seed=1`.

mod form;

use std::rc::Rc;

use leptos::{html::Div, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement, KeyboardEvent};

use super::{
    address::Address,
    browser::{Timer, closest, effect, html_div},
    host, storage,
    theme::Theme,
};
pub use crate::export::plan::ROUTE;
use crate::{
    export::{
        latex,
        plan::{ADD, Plan, Solutions, find_field, practised},
        sheet,
    },
    link::{Edit, FIND, LANG, Link, Named},
    solution::html,
    text::{Text, t},
};

/// The link of the last sheet that was given problems of the lecturer's own.
const DRAFT: &str = "eyeopener.sheet";

/// What the last edit came from. Writing that part of the form anew would take the focus from it.
#[derive(Clone, Copy, Default, PartialEq)]
enum Source {
    #[default]
    Address,
    Control,
    Question,
}

#[derive(Clone, Copy)]
struct Builder {
    address: Address,
    plan: StoredValue<Rc<Plan>, LocalStorage>,
    source: StoredValue<Source>,
}

fn draft() -> Option<Link> {
    storage::load(DRAFT).map(|text| Link::parse(&text)).filter(|link| link.topic == ROUTE)
}

/// A sheet's link without the reader's language.
fn bare(mut link: Link) -> Link {
    link.fields.retain(|(name, text)| name != LANG.name() && !text.is_empty());
    link
}

/// Says why a problem was not added, or with `None` stops saying so.
fn refuse(reason: Option<Text>) {
    if let Some(alert) = document().get_element_by_id("unadded") {
        alert.set_text_content(reason.map(|reason| reason.plain()).as_deref());
    }
}

fn problem_index(inside: &Element) -> Option<usize> {
    inside.closest("[data-problem]").ok()??.get_attribute("data-problem")?.parse().ok()
}

impl Builder {
    fn edit(self, source: Source, edit: &Edit) {
        let had_own = !self.plan.read_value().own.is_empty();
        self.source.set_value(source);
        self.address.edit(edit);
        let link = self.address.link.get_untracked();
        if had_own || !Plan::read(&link).own.is_empty() {
            storage::store(DRAFT, Some(&bare(link).to_string()));
        }
    }

    /// Turns a link that brings a problem into the last sheet with that problem on it.
    fn receive(self, link: &Link, problem: &str) {
        let mut sheet = draft().unwrap_or_else(|| Link::new(ROUTE, &[]));
        match Plan::read(&sheet).adding(problem) {
            Ok(edit) => sheet.apply(&edit),
            Err(reason) => request_animation_frame(move || refuse(Some(reason))),
        }
        let mut sheet = bare(sheet);
        storage::store(DRAFT, Some(&sheet.to_string()));
        link.get(LANG.name()).into_iter().for_each(|language| sheet.set(LANG.name(), language));
        self.address.replace(sheet);
    }

    fn add_pasted(self) -> Option<()> {
        let input: HtmlInputElement = document().get_element_by_id("pasted")?.unchecked_into();
        let added = self.plan.get_value().adding(&input.value());
        if let Ok(edit) = &added {
            input.set_value("");
            self.edit(Source::Control, edit);
        }
        refuse(added.err());
        Some(())
    }

    /// The edit for a tick that asks a question or stops asking it. A problem keeps at least one.
    fn asking(self, input: &HtmlInputElement) -> Option<Edit> {
        let (plan, index) = (self.plan.get_value(), problem_index(input)?);
        let exercise = plan.exercise(0, index)?;
        let mut keys: Vec<String> =
            exercise.asked().iter().map(|answer| answer.key.to_owned()).collect();
        keys.retain(|key| *key != input.value());
        input.set_checked(input.checked() || keys.is_empty());
        keys.extend(input.checked().then(|| input.value()));
        let mut own = plan.own.clone();
        Some(match own.get_mut(index) {
            Some(problem) => {
                // A link that names no field means an example or a drawn problem, which is spelt out first.
                *problem = exercise.problem();
                problem.set(FIND.name(), &keys.join(","));
                Plan::with_own(&own)
            }
            None => Edit::default().with(&find_field(exercise.topic), keys.join(",")),
        })
    }

    fn change(self, event: &Event) -> Option<()> {
        let input: HtmlInputElement = closest(event, "input[name]")?.unchecked_into();
        let plan = self.plan.get_value();
        let is_listed = |name: &&str| match *name == input.value() {
            true => input.checked(),
            false => plan.drawn.iter().any(|drawn| drawn.topic.name == *name),
        };
        match input.name().as_str() {
            "find" => self.edit(Source::Question, &self.asking(&input)?),
            "topics" => {
                let names: Vec<_> = practised().map(|topic| topic.name).filter(is_listed).collect();
                self.edit(Source::Control, &Edit::default().with("topics", names.join(",")));
            }
            name => self.edit(Source::Control, &Edit::default().with(name, input.value())),
        }
        Some(())
    }

    fn press(self, event: &Event, is_ready: bool) -> Option<()> {
        let (button, plan) = (closest(event, "[data-do]")?, self.plan.get_value());
        let mut own = plan.own.clone();
        match (button.get_attribute("data-do")?.as_str(), problem_index(&button)) {
            ("add", _) => return self.add_pasted(),
            ("print", _) if is_ready => return window().print().ok(),
            ("document", _) if plan.len() > 0 => {
                host::save("exam.tex", &latex::sheet(&plan, &Theme::on_paper()));
                return None;
            }
            ("up", Some(index)) => own.swap(index - 1, index),
            ("remove", Some(index)) => _ = own.remove(index),
            _ => return None,
        }
        self.edit(Source::Control, &Plan::with_own(&own));
        Some(())
    }
}

/// The HTML of each problem of each paper in turn, or `None` after the last. `number` counts those on the paper.
fn piece(plan: &Plan, index: usize, number: &mut usize) -> Option<String> {
    let (paper, problem) =
        (*plan.papers().get(index.checked_div(plan.len())?)?, index % plan.len());
    let mut html = String::new();
    if problem == 0 {
        *number = 0;
        html += &format!("<h2>{}</h2>", html::text(&plan.heading(paper)));
        if paper.solutions == Solutions::None {
            html += &format!(r#"<p class="student">{}</p>"#, html::text(&t!("exam.student")));
        }
    }
    if let Some(exercise) = plan.exercise(paper.variant, problem) {
        *number += 1;
        html += &format!(
            "<article><h3>{number}. {}</h3>{}</article>",
            html::text(&exercise.topic.text("title")),
            sheet::exercise(&exercise, paper.solutions)
        );
    }
    Some(html)
}

pub fn sheets(address: Address) -> AnyView {
    let plan = StoredValue::new_local(Rc::new(Plan::read(&Link::default())));
    let builder = Builder { address, plan, source: StoredValue::default() };
    let [sources, problems, output, paper] = [(); 4].map(|()| NodeRef::<Div>::new());
    let (next, number, timer) = (RwSignal::new(Some(0)), StoredValue::new(0), Timer::new());
    effect(move || {
        let (link, Some(paper)) = (address.link.get(), paper.get()) else { return };
        if let Some(problem) = link.get(ADD).filter(|_| link.topic == ROUTE).map(str::to_owned) {
            return request_animation_frame(move || builder.receive(&link, &problem));
        }
        let (read, source) =
            (Plan::read(&link), std::mem::take(&mut *builder.source.write_value()));
        let write = |part: NodeRef<Div>, html: fn(&Plan) -> String| {
            part.get().into_iter().for_each(|part| part.set_inner_html(&html(&read)))
        };
        if source == Source::Address {
            write(sources, form::sources);
            write(output, form::output);
        }
        if source != Source::Question {
            write(problems, form::problems);
        }
        paper.set_inner_html(&html::paragraphs(&(read.len() == 0).then(|| t!("exam.empty"))));
        plan.set_value(Rc::new(read));
        next.set(Some(0));
    });
    // One exercise at a time, so that the page keeps answering.
    effect(move || {
        let Some(index) = next.get() else { return };
        timer.start(0, move || {
            let added =
                piece(&plan.get_value(), index, &mut number.write_value()).and_then(|piece| {
                    paper.get_untracked()?.insert_adjacent_html("beforeend", &piece).ok()
                });
            next.set(added.map(|()| index + 1));
        });
    });
    let last = html_div("hints", move || {
        let is_bare = Plan::read(&address.link.read()).own.is_empty();
        let last = draft().filter(|last| is_bare && !Plan::read(last).own.is_empty());
        html::paragraphs(&last.map(|last| t!("exam.last").anchor(last)))
    });
    let is_working = move || next.get().is_some() || address.link.read().get(ADD).is_some();
    let enter = move |event: KeyboardEvent| {
        if event.key() == "Enter" && closest(&event, "#pasted").is_some() {
            builder.add_pasted();
        }
    };
    view! {
        <main class="exam" data-state=move || if is_working() { "working" } else { "solved" }>
            <div class="plan panel" on:input=move |event| _ = builder.change(&event) on:click=move |event| _ = builder.press(&event, !untrack(is_working)) on:keydown=enter>
                <div node_ref=sources></div>
                {last}
                <div class="problems" node_ref=problems></div>
                <div class="numbers output" node_ref=output></div>
            </div>
            <div class="paper" node_ref=paper></div>
        </main>
    }
    .into_any()
}
