//! The home page: every topic by chapter, with the main figure of its first example.

use leptos::{html::Canvas, prelude::*};

use super::{
    address::Address,
    browser::{effect, written},
    canvas, storage,
    theme::Theme,
};
use crate::{
    link::Link,
    notation::quote,
    plot::View,
    progress::Progress,
    solution::html,
    text::{Tone, t},
    topics::{Chapter, Topic},
};

/// The width at which a figure is laid out, before the stylesheet shrinks it to its card.
const PREVIEW_WIDTH: f64 = 640.0;

fn card(topic: &'static Topic, progress: RwSignal<Progress>) -> impl IntoView {
    let (surface, theme) = (NodeRef::<Canvas>::new(), expect_context::<Theme>());
    let link = Link::new(topic.name, &[]);
    let scene = topic.work(&topic.filled(link.clone())).result.ok().and_then(|solution| {
        let step = solution.stepper.map_or(0, |stepper| stepper.last);
        Some(solution.main?.scene(View { width: PREVIEW_WIDTH, step, ..View::default() }))
    });
    effect(move || {
        _ = surface.get().zip(scene.as_ref()).map(|(surface, scene)| {
            canvas::draw(&surface, scene, &theme.palette.get(), window().device_pixel_ratio())
        })
    });
    let words = written("", move || {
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
            <canvas node_ref=surface aria-hidden="true"></canvas>
            {words}
        </a>
    }
}

pub fn home(address: Address) -> AnyView {
    let lost = move || {
        let name = address.link.with(|link| link.topic.clone());
        let unknown = !name.is_empty() && Topic::find(&name).is_none();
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
    let chapter = |chapter: Chapter| {
        view! {
            <h2>{chapter.title().plain()}</h2>
            <div class="cards">{chapter.topics().map(|topic| card(topic, progress)).collect_view()}</div>
        }
    };
    view! {
        <main class="home" data-state="solved">
            <div class="notices">{lost}</div>
            <h1>{t!("app.tagline").plain()}</h1>
            <p>{t!("app.introduction").plain()}</p>
            <p inner_html=html::text(&exam)></p>
            {Chapter::ALL.map(chapter).collect_view()}
        <p><button type="button" hidden=move || progress.get() == Progress::default() on:click=clear>{t!("practice.clear").plain()}</button></p>
        </main>
    }
    .into_any()
}
