//! A topic's page: the problem beside its solution.

use leptos::prelude::*;
use web_sys::MouseEvent;

use super::{
    address::Address, browser::closest, fields, figure::figure, stepper::stepper, working,
};
use crate::{
    link::Edit,
    solution::{Solution, html},
    text::Text,
    topics::{Refusal, Topic},
};

/// The state that every part of a page shares.
#[derive(Clone, Copy)]
pub struct Page {
    pub topic: &'static Topic,
    pub address: Address,
    /// The last good solution, which stays while a field is refused.
    pub solution: RwSignal<Solution, LocalStorage>,
    pub refusal: RwSignal<Option<Refusal>>,
    pub readings: RwSignal<Vec<(&'static str, Text)>>,
    pub step: Memo<usize>,
    pub hover: RwSignal<Option<u64>>,
    /// Whether a pointer is down, and so may be dragging a handle or a slider.
    pub pressed: RwSignal<bool>,
}

impl Page {
    fn new(topic: &'static Topic, address: Address) -> Self {
        let solution = RwSignal::new_local(Solution::default());
        let step = Memo::new(move |_| {
            let last = solution
                .with(|solution| solution.stepper.as_ref().map_or(0, |stepper| stepper.last));
            address.field("step").parse().map_or(last, |step: usize| step.min(last))
        });
        let (refusal, readings, hover, pressed) = Default::default();
        let page = Self { topic, address, solution, refusal, readings, step, hover, pressed };
        let listeners = [
            ("pointerdown", true),
            ("pointerup", false),
            ("pointercancel", false),
            ("keydown", false),
            ("hashchange", false),
        ]
        .map(|(event, down)| window_event_listener_untyped(event, move |_| page.pressed.set(down)));
        on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));
        let problem = Memo::new(move |_| {
            address.link.with(|link| (link.topic == topic.name).then(|| topic.problem(link)))
        });
        let work = RenderEffect::new(move |_| {
            let Some(problem) = problem.get() else { return };
            let outcome = topic.work(&problem);
            page.readings.set(outcome.readings);
            page.refusal.set(outcome.result.map(|solved| solution.set(solved)).err());
        });
        StoredValue::new_local(work);
        page
    }

    pub fn point_at(self, key: Option<u64>) {
        if self.hover.get_untracked() != key {
            self.hover.set(key);
        }
    }

    /// Something derived from the solution, which touches the page only when it changes.
    pub fn part<T: PartialEq + Send + Sync + 'static>(
        self,
        derive: impl Fn(&Solution) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        Memo::new(move |_| self.solution.with(&derive))
    }
}

/// One view for each index below `count`. Views stay as the count changes, and update in place.
pub fn indexed(
    count: Memo<usize>,
    item: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    // Erasing the closure's type keeps one copy of the list code in the download.
    let item: std::sync::Arc<dyn Fn(usize) -> AnyView + Send + Sync> = std::sync::Arc::new(item);
    keyed(count, item)
}

fn keyed(
    count: Memo<usize>,
    item: std::sync::Arc<dyn Fn(usize) -> AnyView + Send + Sync>,
) -> AnyView {
    view! { <For each=move || 0..count.get() key=|index| *index children=move |index| item(index) /> }.into_any()
}

fn paragraphs<'a>(texts: impl IntoIterator<Item = &'a Text>) -> String {
    texts.into_iter().map(|text| format!("<p>{}</p>", html::text(text))).collect()
}

pub fn page(topic: &'static Topic, address: Address) -> AnyView {
    let page = Page::new(topic, address);
    let refused = move || page.refusal.with(Option::is_some);
    let has_figure = page.part(|solution| solution.main.is_some());
    let answers = page.part(|solution| {
        solution.answers.iter().map(|answer| html::answer(topic.name, answer)).collect::<String>()
    });
    let press = move |event: MouseEvent| {
        if let Some(query) =
            closest(&event, "[data-edit]").and_then(|button| button.get_attribute("data-edit"))
        {
            address.edit(&Edit::parse(&query));
        }
    };
    view! {
        <main class="topic" data-state=move || if refused() { "invalid" } else { "solved" } on:click=press>
            <hgroup>
                <h1 inner_html=html::text(&topic.text("title"))></h1>
                <p inner_html=html::text(&topic.text("question"))></p>
            </hgroup>
            {fields::problem(page)}
            <div class="solution" inert=refused>
                <div class="notices" inner_html=page.part(|solution| paragraphs(&solution.notices))></div>
                <div class="panel" hidden=move || !has_figure.get()>
                    {figure(page, |solution| solution.main.as_ref())}
                    {stepper(page)}
                    <div class="caption" inner_html=page.part(|solution| paragraphs(&solution.caption))></div>
                    <div class="figures">
                        {indexed(
                            page.part(|solution| solution.beside.len()),
                            move |index| figure(page, move |solution| solution.beside.get(index)),
                        )}
                    </div>
                </div>
                <div class="answers" inner_html=answers></div>
                <div class="hints" inner_html=page.part(|solution| paragraphs(&solution.hints))></div>
                {working::working(page)}
            </div>
        </main>
    }
    .into_any()
}
