//! The working beside the figure, written as large as it fits.

use leptos::{html::Div, prelude::*};
use web_sys::Element;

use super::Deck;
use crate::{
    app::browser::{effect, size_of},
    solution::{FigurePlace, Line, Screen, html},
};

/// Sizes of type, in rem: the usual one, and the least that the back of a hall reads.
const LARGE: f64 = 1.2;
const LEGIBLE: f64 = 0.95;
/// Where the figure stands, as the stylesheet names it, and the least type that the board then takes.
const BESIDE: (&str, f64) = ("beside", LEGIBLE);
const ABOVE: (&str, f64) = ("above", LEGIBLE);
const ALONE: (&str, f64) = ("none", 0.3);
/// How much of the stage's width a figure has beside the board, within its frame.
const FIGURE_SHARE: f64 = 0.46;

/// Each line in an element of its own. Those before the current sentence are past.
fn lines(deck: Deck, screen: &Screen) -> String {
    let Some(question) = screen.question else {
        let solution = deck.page.solution.read();
        let closing = screen
            .figure
            .as_ref()
            .filter(|figure| **figure != FigurePlace::Main)
            .and_then(|figure| solution.figure_of(figure));
        let words = closing.map_or_else(|| deck.statement(), |figure| figure.description.clone());
        return format!("<div>{}</div>", html::paragraphs([&words]));
    };
    let current = screen.paragraphs().pop();
    let line = |(at, line): (usize, &Line)| {
        let class = if Some(at) < current { "past" } else { "" };
        format!(r#"<div class="{class}">{}</div>"#, deck.line(question, line, false))
    };
    screen.lines.iter().enumerate().map(line).collect()
}

/// Sets the largest type, down to `least`, in which the last line fits with its context, and fills what room is left
/// with earlier paragraphs.
fn fit(board: &Element, screen: &Screen, least: f64) -> bool {
    let (count, starts) = (screen.lines.len(), screen.paragraphs());
    let lead = starts.last().copied().unwrap_or(0);
    let fits_from = |first: usize| {
        for at in 0..count {
            if let Some(line) = board.children().item(at as u32) {
                _ = line.toggle_attribute_with_force("hidden", at < first && at != lead);
            }
        }
        board.scroll_height() <= board.client_height() + 1
            && board.scroll_width() <= board.client_width() + 1
    };
    // A conclusion needs the paragraph before it. Failing that, a line needs its own paragraph, or just its sentence.
    let is_conclusion = screen.lines[lead..]
        .iter()
        .all(|line| matches!(line, Line::Sentence(_) | Line::Answers(_)));
    let before = starts.iter().rev().nth(1).filter(|_| is_conclusion).copied();
    let fitting = before.into_iter().chain([lead]).chain(lead + 2..count).find(|&first| {
        let sizes = std::iter::successors(Some(LARGE), |size| Some(size * 0.95));
        sizes.take_while(|size| *size >= least).any(|size| {
            board.set_attribute("style", &format!("font-size:{size}rem")).is_ok()
                && fits_from(first)
        })
    });
    fitting.is_some_and(|first| {
        starts.into_iter().filter(|&start| start < first.min(lead)).chain([first]).any(fits_from)
    })
}

/// `stage` holds the figure and the board. A wide figure stands above, and a line that fits no other way takes its room.
pub fn board(deck: Deck, stage: NodeRef<Div>) -> AnyView {
    let (element, size) = (NodeRef::<Div>::new(), size_of(stage));
    effect(move || {
        let (Some(board), Some(stage), (width, _)) = (element.get(), stage.get(), size.get())
        else {
            return;
        };
        let screen = deck.screen.get();
        board.set_inner_html(&lines(deck, &screen));
        let figure =
            screen.figure.as_ref().and_then(|at| deck.page.solution.read().figure_of(at).cloned());
        let layouts = match figure {
            _ if deck.is_stepping() => &[][..],
            Some(figure) if figure.outgrows((FIGURE_SHARE * width).max(200.0)) => {
                &[ABOVE, BESIDE, ALONE]
            }
            Some(_) => &[BESIDE, ALONE],
            None => &[ALONE],
        };
        _ = stage.remove_attribute("data-figure");
        _ = layouts.iter().any(|&(name, least)| {
            stage.set_attribute("data-figure", name).is_ok() && fit(&board, &screen, least)
        });
        // The room is measured with the result in it, so nothing moves when it comes.
        if let (true, Some(question), Some(line), Some(last)) =
            (deck.is_holding(), screen.question, screen.lines.last(), board.last_element_child())
        {
            last.set_inner_html(&deck.line(question, line, true));
            last.set_class_name("held");
        }
    });
    view! { <div class="board" aria-live="polite" hidden=move || deck.is_stepping() node_ref=element></div> }.into_any()
}
