//! Sharing and exporting: the dialogs, and the commands of their buttons.

use leptos::{html::Dialog as Element, prelude::*};
use wasm_bindgen::JsCast;

use super::{canvas, host, page::Page, theme::Theme};
use crate::{
    export::{FIGURE_WIDTH, data, latex, plan::Plan, qr, svg},
    page::practice::Exercise,
    solution::{Block, Solution, Sound, Table, html},
    text::{Text, t},
};

#[derive(Clone, Copy)]
pub struct Dialog {
    element: NodeRef<Element>,
    content: RwSignal<String>,
}

/// The address of this page, or of its embedded view.
fn url(page: Page, embedded: bool) -> String {
    let (mut link, here) = (page.address.shared(), window().location().href().unwrap_or_default());
    // The embedded view would give an exercise away.
    if embedded && link.get("view") != Some("practice") {
        link.set("view", "embed");
    }
    format!("{}{link}", here.split('#').next().unwrap_or_default())
}

fn frame(page: Page) -> String {
    format!(
        r#"<iframe src="{}" title="{}" width="100%" height="740" style="border:0" allow="clipboard-write"></iframe>"#,
        html::escape(&url(page, true)),
        html::text(&page.topic.text("title"))
    )
}

fn sharing(page: Page) -> String {
    let link = url(page, false);
    let row = |label: Text, text: &str, name: &str| {
        format!(
            r#"<div class="copy"><label>{}<input readonly id="shared-{name}" value="{}"></label>{}</div>"#,
            html::text(&label),
            html::escape(text),
            html::command(&format!("copy {name}"), &t!("share.copy"))
        )
    };
    let code = match qr::svg(&link) {
        Some(code) => format!(
            r#"<div class="code" role="img" aria-label="{}">{code}</div>"#,
            html::text(&t!("share.code"))
        ),
        None => {
            html::paragraphs([&t!("share.too-long", found = link.len(), limit = qr::MAX_BYTES)])
        }
    };
    format!(
        r#"<div class="sharing">{code}<div>{}{}</div></div>"#,
        row(t!("share.link"), &link, "link"),
        row(t!("share.frame"), &frame(page), "frame")
    )
}

fn table(solution: &Solution, section: usize, block: usize) -> Option<&Table> {
    if let Block::Table(table) = solution.questions.get(section)?.blocks.get(block)? {
        Some(table)
    } else {
        None
    }
}

fn exports(page: Page, solution: &Solution) -> String {
    let row = |name: Text, formats: &[&str], what: String| {
        let buttons: String = formats
            .iter()
            .map(|&format| html::command(&format!("{format} {what}"), &format.into()))
            .collect();
        format!("<li><span>{}</span>{buttons}</li>", html::text(&name))
    };
    let list = |title: Text, rows: String| {
        if rows.is_empty() {
            rows
        } else {
            format!("<h3>{}</h3><ul>{rows}</ul>", html::text(&title))
        }
    };
    let drawn = solution.figures().into_iter().enumerate().filter_map(|(index, slide)| {
        Some(row(
            solution.figure_of(&slide)?.description.clone(),
            &["SVG", "PNG"],
            index.to_string(),
        ))
    });
    let places = solution
        .questions
        .iter()
        .enumerate()
        .flat_map(|(section, own)| (0..own.blocks.len()).map(move |block| (section, block)));
    let tables = places.filter_map(|(section, block)| {
        let columns =
            Text::join(table(solution, section, block)?.headers.iter().take(3).cloned(), ", ");
        Some(row(
            Text::join([solution.questions[section].question.title(), columns], ": "),
            &["CSV", "LaTeX"],
            format!("{section} {block}"),
        ))
    });
    let matrices = solution.matrices.iter().enumerate().map(|(index, matrix)| {
        row(crate::text::digits(matrix.0), &["MATLAB", "NumPy"], index.to_string())
    });
    let whole = format!(
        "<li>{}{}{}</li>",
        html::command("document", &t!("export.document")),
        html::command("print", &t!("export.print")),
        html::paragraphs(&page.topic.practice.map(|_| Plan::invitation(&page.address.shared())))
    );
    let lists = [
        list(t!("export.solution"), whole),
        list(t!("export.figures"), drawn.collect()),
        list(t!("export.tables"), tables.collect()),
        list(t!("export.matrices"), matrices.collect()),
    ];
    lists.concat() + &html::paragraphs([&t!("export.cut", limit = data::MAX_ROWS)])
}

impl Dialog {
    pub fn new() -> Self {
        Self { element: NodeRef::new(), content: RwSignal::default() }
    }

    pub fn view(self) -> AnyView {
        view! { <dialog node_ref=self.element aria-labelledby="dialog-title" inner_html=self.content on:close=move |_| self.content.set(String::new())></dialog> }.into_any()
    }

    pub fn open(self, title: Text, body: &str) {
        let close = html::command("close", &t!("app.close"));
        self.content.set(format!(r#"<div class="heading"><h2 id="dialog-title">{}</h2><span role="status"></span>{close}</div>{body}"#, html::text(&title)));
        // The content must be there for the focus to move into it.
        request_animation_frame(move || {
            _ = self.element.try_get_untracked().flatten().map(|dialog| dialog.show_modal())
        });
    }

    /// Copies the text of the dialog's control `shared-<name>`.
    fn copy(self, name: &str) {
        let Some(control) = document().get_element_by_id(&format!("shared-{name}")) else { return };
        host::copy(&control, move |copied| {
            let status = self
                .element
                .try_get_untracked()
                .flatten()
                .and_then(|dialog| dialog.query_selector("[role=status]").ok()?);
            status.into_iter().for_each(|status| {
                status.set_text_content(Some(
                    &if copied { t!("share.copied") } else { t!("share.not-copied") }.plain(),
                ))
            });
        });
    }

    /// Carries out the `data-do` of a button: a verb, and the numbers of what it acts on.
    pub fn run(self, page: Page, command: &str) -> Option<()> {
        let (verb, rest) = command.split_once(' ').unwrap_or((command, ""));
        let (solution, numbers) = (
            page.solution.read_untracked(),
            rest.split(' ').filter_map(|number| number.parse().ok()).collect::<Vec<usize>>(),
        );
        let file = |ending: &str| {
            format!(
                "{}{}.{ending}",
                page.topic.name,
                numbers.iter().map(|number| format!("-{}", number + 1)).collect::<String>()
            )
        };
        let close = || self.element.get_untracked().into_iter().for_each(|dialog| dialog.close());
        match (verb, &numbers[..]) {
            ("close", _) => close(),
            ("idea", _) => {
                self.open(t!("lesson.idea"), &page.explained(&super::idea::idea(page.topic)))
            }
            ("share", _) => self.open(t!("share.name"), &sharing(page)),
            ("export", _) => self.open(t!("export.name"), &exports(page, &solution)),
            ("play", &[index]) => host::play(&solution.sounds.get(index)?.samples(), Sound::RATE),
            ("copy", _) => self.copy(rest),
            ("print", _) => {
                close();
                _ = window().print();
            }
            ("document", _) => {
                let link = page.address.shared();
                let fields = page
                    .topic
                    .problem(&link)
                    .fields
                    .into_iter()
                    .map(|(name, text)| crate::text::digits(format!("{name} = {text}")));
                let statement = Exercise::new(page.topic, &link)
                    .map_or_else(|| Text::join(fields, "; "), |exercise| exercise.statement);
                host::save(
                    &file("tex"),
                    &latex::document(
                        page.topic.name,
                        &statement,
                        &solution.narrowed(&link.wanted()),
                        &Theme::on_paper(),
                    ),
                );
            }
            ("SVG" | "PNG", &[index]) => {
                let (figure, palette) =
                    (solution.figure_of(solution.figures().get(index)?)?, Theme::on_paper());
                let scene = figure.poster(FIGURE_WIDTH, page.step.get_untracked());
                if verb == "SVG" {
                    let colour = |tone| {
                        format!(
                            "#{}",
                            palette[tone as usize].map(|part| format!("{part:02x}")).concat()
                        )
                    };
                    host::save(
                        &file("svg"),
                        &svg::drawing(&scene, &figure.description.plain(), &colour),
                    );
                } else {
                    let surface = document().create_element("canvas").ok()?.unchecked_into();
                    canvas::draw(&surface, &scene, &palette, 2.5);
                    host::save_picture(&file("png"), &surface);
                }
            }
            ("CSV", &[section, block]) => {
                host::save(&file("csv"), &data::csv(table(&solution, section, block)?))
            }
            ("LaTeX", &[section, block]) => host::save(
                &file("tex"),
                &latex::table_document(table(&solution, section, block)?, &Theme::on_paper()),
            ),
            ("MATLAB" | "NumPy", &[index]) => {
                let (name, rows) = solution.matrices.get(index)?;
                let code = if verb == "MATLAB" {
                    data::matlab(name, rows)
                } else {
                    data::numpy(name, rows)
                };
                self.open(
                    verb.into(),
                    &format!(
                        r#"<textarea readonly rows="6" id="shared-code" aria-labelledby="dialog-title">{}</textarea>"#,
                        html::escape(&code)
                    ),
                );
                request_animation_frame(move || self.copy("code"));
            }
            _ => {}
        }
        Some(())
    }
}
