//! The menu at a figure's corner, which lists what the figure shows as tables.

use leptos::prelude::*;

use crate::{
    app::{browser::html_div, page::Page},
    plot::Figure,
    solution::html,
    text::t,
};

pub fn menu(
    page: Page,
    current: impl Fn() -> Option<Figure> + Copy + Send + Sync + 'static,
    width: Memo<f64>,
) -> AnyView {
    let is_open = RwSignal::new(false);
    let data = html_div("", move || {
        let Some(figure) = is_open.get().then(current).flatten() else { return String::new() };
        let tables = figure.data(&figure.unpanned(width.get(), page.step.get()));
        tables.iter().map(|table| html::still_table(table, table.len)).collect()
    });
    view! {
        <details class="data" on:toggle=move |_| is_open.update(|open| *open = !*open)>
            <summary>{t!("figure.data").plain()}</summary>
            {data}
        </details>
    }
    .into_any()
}
