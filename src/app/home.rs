//! The home page: every topic by chapter, with the main figure of its first example.

use std::cell::OnceCell;

use leptos::{html::Canvas, prelude::*};

use super::{
    address::Address,
    browser::{effect, html_div, in_view},
    canvas, storage,
    theme::Theme,
};
use crate::{
    link::Link,
    notation::quote,
    page::Topic,
    plot::{Scene, View},
    progress::Progress,
    solution::html,
    text::{Tone, t},
    topics::{self, CHAPTERS, Chapter},
};

/// The width at which a figure is laid out, before the stylesheet shrinks it to its card.
const PREVIEW_WIDTH: f64 = 640.0;

fn preview(topic: &'static Topic) -> Option<Scene> {
    let solution = topic.work(&topic.filled(Link::new(topic.name, &[]))).result.ok()?;
    let view = View { width: PREVIEW_WIDTH, step: solution.last_step(), ..View::default() };
    Some(solution.main?.scene(view))
}

fn card(topic: &'static Topic, progress: RwSignal<Progress>) -> impl IntoView {
    let (surface, theme) = (NodeRef::<Canvas>::new(), expect_context::<Theme>());
    let link = Link::new(topic.name, &[]);
    // Working every topic at once would hold up the page, so each waits until it is scrolled to.
    let (frame, scene) = (NodeRef::new(), OnceCell::new());
    let in_view = in_view(frame, false);
    effect(move || {
        let Some(surface) = surface.get().filter(|_| in_view.get()) else { return };
        if let Some(scene) = scene.get_or_init(|| preview(topic)) {
            canvas::draw(&surface, scene, &theme.palette.get(), window().device_pixel_ratio());
        }
    });
    let words = html_div("", move || {
        let score = progress.read().score(topic.name).map(|score| {
            t!("practice.progress", right = score.right, tried = score.tried).toned(Tone::Decided)
        });
        format!(
            "<h3>{}</h3>{}",
            html::text(&topic.text("title")),
            html::paragraphs([&topic.text("question")].into_iter().chain(&score))
        )
    });
    view! {
        <a class="panel" href=link.to_string()>
            <div node_ref=frame><canvas node_ref=surface aria-hidden="true"></canvas></div>
            {words}
        </a>
    }
}

pub fn home(address: Address) -> AnyView {
    let lost = move || {
        let name = address.link.with(|link| link.topic.clone());
        let unknown = !name.is_empty() && topics::find(&name).is_none();
        unknown.then(|| view! { <p role="alert" inner_html=html::text(&t!("app.no-such-topic", name = quote(&name)))></p> })
    };
    let progress = RwSignal::new(storage::progress().unwrap_or_default());
    let clear = move |_| {
        storage::clear_progress();
        progress.set(Progress::default());
    };
    let exam = t!(
        "exam.invitation",
        link = t!("exam.name")
            .anchor(Link::new(super::exam::ROUTE, &[("topics", "block,convolutional")]))
    );
    let chapter = |chapter: &Chapter| {
        view! {
            <h2>{chapter.title().plain()}</h2>
            <div class="cards">{chapter.topics.iter().map(|topic| card(topic, progress)).collect_view()}</div>
        }
    };
    view! {
        <main class="home" data-state="solved">
            <div class="notices">{lost}</div>
            <h1>{t!("app.tagline").plain()}</h1>
            <p>{t!("app.introduction").plain()}</p>
            <p inner_html=html::text(&exam)></p>
            {CHAPTERS.iter().map(chapter).collect_view()}
        <p><button type="button" hidden=move || progress.get() == Progress::default() on:click=clear>{t!("practice.clear").plain()}</button></p>
        </main>
    }
    .into_any()
}
