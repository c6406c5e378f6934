//! The home page: every topic by chapter, with the main figure of its first example.

use leptos::{html::Canvas, prelude::*};

use super::{address::Address, canvas, theme::Theme};
use crate::{
    link::Link,
    notation::quote,
    plot::View,
    solution::html,
    text::t,
    topics::{Chapter, Topic},
};

/// The width at which a figure is laid out, before the stylesheet shrinks it to its card.
const PREVIEW_WIDTH: f64 = 640.0;

fn card(topic: &'static Topic) -> impl IntoView {
    let (surface, theme) = (NodeRef::<Canvas>::new(), expect_context::<Theme>());
    let link = Link::new(topic.name, &[]);
    let scene = topic.work(&topic.filled(link.clone())).result.ok().and_then(|solution| {
        let step = solution.stepper.map_or(0, |stepper| stepper.last);
        Some(solution.main?.scene(View { width: PREVIEW_WIDTH, step, ..View::default() }))
    });
    Effect::new(move |_| canvas::draw(&surface.get()?, scene.as_ref()?, &theme.palette.get()));
    view! {
        <a class="panel" href=link.to_string()>
            <canvas node_ref=surface aria-hidden="true"></canvas>
            <h3>{topic.text("title").plain()}</h3>
            <p inner_html=html::text(&topic.text("question"))></p>
        </a>
    }
}

pub fn home(address: Address) -> AnyView {
    let lost = move || {
        let name = address.link.with(|link| link.topic.clone());
        let unknown = !name.is_empty() && Topic::find(&name).is_none();
        unknown.then(|| view! { <p role="alert" inner_html=html::text(&t!("app.no-such-topic", name = quote(&name)))></p> })
    };
    let chapter = |chapter: Chapter| {
        view! {
            <h2>{chapter.title().plain()}</h2>
            <div class="cards">{chapter.topics().map(card).collect_view()}</div>
        }
    };
    view! {
        <main class="home" data-state="solved">
            <div class="notices">{lost}</div>
            <h1>{t!("app.tagline").plain()}</h1>
            <p>{t!("app.introduction").plain()}</p>
            {Chapter::ALL.map(chapter).collect_view()}
        </main>
    }
    .into_any()
}
