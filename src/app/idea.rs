//! The idea of a page, for somebody who missed the lecture.

use crate::{
    export::svg,
    page::{Topic, link_to},
    plot::Sketch,
    solution::html,
    text::{Text, Tone, t},
};

/// The body of its dialog.
pub fn idea(topic: &Topic) -> String {
    let sketch = |(number, sketch): (usize, &Sketch)| {
        format!(
            r#"<figure><div aria-hidden="true">{}</div><figcaption>{}</figcaption></figure>"#,
            svg::drawing(&sketch.scene(), "", &Tone::css),
            html::paragraphs([&topic.text(&format!("idea.{number}"))])
        )
    };
    let pages = topic.lesson.builds_on.iter().map(|name| link_to(name, &[]));
    let builds_on =
        (pages.len() > 0).then(|| t!("lesson.builds-on", pages = Text::join(pages, " · ")));
    format!(
        r#"<div class="idea">{}<div class="sketches">{}</div>{}</div>"#,
        html::paragraphs([&topic.text("idea")]),
        (1..).zip(topic.lesson.picture).map(sketch).collect::<String>(),
        html::paragraphs(&builds_on)
    )
}
