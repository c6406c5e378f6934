//! A solution as HTML. All text passes through [`escape`] or the typesetter here, and nowhere else.

use std::ops::Range;

use pulldown_latex::{Parser, RenderConfig, Storage, config::DisplayMode, push_mathml};

use super::{Answer, Block, Formula, Table, Worked};
use crate::{
    plot::{Figure, Swatch},
    text::{Text, Tone, t},
};

/// A piece of a formula with more LaTeX than this may be wider than a phone.
const LONG_PIECE: usize = 48;
/// A longer list goes without its `data-value`.
const LONG_LIST: usize = 4096;
/// No line starts with one of these.
const CLOSING: [char; 6] = ['.', ',', ';', ':', '?', ')'];

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn mathml(latex: &str, display_mode: DisplayMode) -> String {
    let mut html = String::new();
    let storage = Storage::new();
    if push_mathml(
        &mut html,
        Parser::new(latex, &storage),
        RenderConfig { display_mode, ..RenderConfig::default() },
    )
    .is_err()
    {
        return escape(latex);
    }
    debug_assert!(!html.contains("<merror"), "bad LaTeX: {latex}");
    if html.contains("rgb(") {
        for tone in Tone::ALL {
            html = html.replace(&format!("rgb(0 0 {})", tone as u8), &tone.css());
        }
    }
    // The typesetter leaves two operators unescaped, and spaces a slash more than TeX does.
    // It also spaces a decimal comma as if it stood in a list.
    let html = html
        .replace("</mn><mrow><mo>,</mo></mrow><mn>", ",")
        .replace("<mo><</mo>", "<mo>&lt;</mo>")
        .replace("<mo>></mo>", "<mo>&gt;</mo>")
        .replace("<mo>/</mo>", "<mi>/</mi>");
    // Firefox would stretch a labelled arrow over what follows it.
    tight_scripts(
        &html.replace("<mo>⟶</mo>", r#"<mo lspace="0" rspace="0" stretchy="false">⟶</mo>"#),
    )
}

/// Takes the space from around the operators in limits and indices, as TeX does. Firefox would
/// otherwise break the line there.
fn tight_scripts(mathml: &str) -> String {
    let is_script =
        |name: &str| ["msub", "msup", "munder"].iter().any(|kind| name.starts_with(kind));
    let (mut tight, mut depth, mut is_base) = (String::with_capacity(mathml.len()), 0, false);
    for piece in mathml.split_inclusive('>') {
        let tag = piece.rsplit('<').next().unwrap_or_default();
        let is_spaced = piece == "<mo>" && depth > 0 && !is_base;
        tight += if is_spaced { r#"<mo lspace="0" rspace="0">"# } else { piece };
        is_base = is_script(tag) || (is_base && tag == "mrow>");
        depth +=
            i32::from(is_script(tag)) - i32::from(tag.strip_prefix('/').is_some_and(is_script));
    }
    tight
}

pub fn text(content: &Text) -> String {
    match content {
        Text::Message(key, args) => text(&Text::expand(key, args)),
        Text::Plain(plain) => escape(plain),
        Text::Number(number) => escape(&number.shown),
        Text::Digits(digits) | Text::Quote(digits, _) => {
            format!(r#"<code translate="no">{}</code>"#, escape(digits))
        }
        // The typesetter shrinks an operator that has an index.
        Text::Math(latex) => {
            mathml(&latex.replace(r"\log_2", r"\,{\log_2}\,"), DisplayMode::Inline)
        }
        Text::Invitation(words) => format!(r#"<span class="invitation">{}</span>"#, escape(words)),
        Text::Toned(tone, inner) => {
            format!(r#"<span class="toned" style="color:{}">{}</span>"#, tone.css(), text(inner))
        }
        Text::Button(label, edit) => {
            format!(
                r#"<button type="button" data-edit="{}">{}</button>"#,
                escape(&edit.query()),
                text(label)
            )
        }
        Text::Anchor(label, link) => {
            format!(r#"<a href="{}">{}</a>"#, escape(&link.to_string()), text(label))
        }
        Text::Joined(parts) => joined(parts),
    }
}

/// A browser may break a line after any mathematics, so the stop or comma that follows it is tied on.
fn joined(parts: &[Text]) -> String {
    let (mut html, mut parts) = (String::new(), parts.iter().peekable());
    while let Some(part) = parts.next() {
        match (part, parts.peek()) {
            (Text::Math(_), Some(Text::Plain(next))) if next.starts_with(CLOSING) => {
                let (sign, rest) = next.split_at(1);
                html +=
                    &format!(r#"<span class="tied">{}{sign}</span>{}"#, text(part), escape(rest));
                parts.next();
            }
            _ => html += &text(part),
        }
    }
    html
}

pub fn paragraphs<'a>(texts: impl IntoIterator<Item = &'a Text>) -> String {
    texts.into_iter().map(|content| format!("<p>{}</p>", text(content))).collect()
}

/// A button that the app carries out, where an edit to the link would not do.
pub fn command(command: &str, label: &Text) -> String {
    format!(r#"<button type="button" data-do="{}">{}</button>"#, escape(command), text(label))
}

/// Splits a formula before each of `signs` that stands outside every group.
fn pieces<'a>(latex: &'a str, signs: &[&str]) -> Vec<&'a str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, _) in latex.match_indices(['{', '}', '(', ')', '[', ']', '\\', ' ']) {
        let begins = |tokens: &[&str]| tokens.iter().any(|token| latex[at..].starts_with(token));
        depth += i32::from(begins(&["{", "(", "[", r"\left", r"\begin"]));
        depth -= i32::from(begins(&["}", ")", "]", r"\right", r"\end"]));
        if depth == 0 && at > start && begins(signs) {
            pieces.push(&latex[start..at]);
            start = at;
        }
    }
    pieces.push(&latex[start..]);
    pieces
}

/// MathML does not wrap, so each formula is a row of pieces that can.
pub fn formulas(formulas: &[Formula]) -> String {
    let formula = |formula: &Formula| {
        let class = if formula.result.is_some() { "formula worked" } else { "formula" };
        let sides = formula.sides().map(|(relation, side)| format!(" {} {side}", relation.latex()));
        let sides: Vec<String> = [formula.symbol.clone()].into_iter().chain(sides).collect();
        let pieces: Vec<&str> = sides
            .iter()
            .flat_map(|side| {
                pieces(
                    side,
                    if side.len() > LONG_PIECE { &[" + ", " - ", r" \oplus "] } else { &[] },
                )
            })
            .collect();
        // What may scroll must be within reach of the keyboard.
        let reach = if pieces.iter().any(|piece| piece.len() > LONG_PIECE) {
            r#" tabindex="0""#
        } else {
            ""
        };
        // The empty group keeps the space before a leading operator.
        let typeset = |piece: &&str| {
            let lead = if piece.starts_with(' ') { "{}" } else { "" };
            mathml(&format!("{lead}{piece}"), DisplayMode::Block)
        };
        format!(
            r#"<div class="{class}"{reach}>{}</div>"#,
            pieces.iter().map(typeset).collect::<String>()
        )
    };
    format!(r#"<div class="formulas">{}</div>"#, formulas.iter().map(formula).collect::<String>())
}

/// An answer under its label, in the one element that programs read it from.
pub fn answer(topic: &str, answer: &Answer) -> String {
    let value = match answer.json.as_array() {
        Some(list) if list.len() > LONG_LIST => String::new(),
        _ => format!(r#" data-value="{}""#, escape(&answer.json.to_string())),
    };
    labelled(topic, answer, &format!(r#" data-answer="{}"{value}"#, answer.key))
}

/// As [`answer`], but unmarked if it is among those that the page has shown `above`.
pub fn answer_after(topic: &str, given: &Answer, above: &[&str]) -> String {
    if above.contains(&given.key) { labelled(topic, given, "") } else { answer(topic, given) }
}

fn labelled(topic: &str, answer: &Answer, marks: &str) -> String {
    let shown = text(&answer.shown);
    let reach = if shown.contains("<math") { r#" tabindex="0""# } else { "" };
    let label = text(&answer.label(topic));
    format!(r#"<dl class="answer"><dt>{label}</dt><dd{marks}{reach}>{shown}</dd></dl>"#)
}

/// The answers that stand beside a question. While its working is folded, those from it that fit a line join them.
pub fn results(topic: &str, worked: &Worked, above: &[&str], is_folded: bool) -> String {
    let fits = |answer: &&Answer| is_folded && answer.shown.plain().chars().count() <= LONG_PIECE;
    let from_working = worked.all_answers().skip(worked.answers.len()).filter(fits);
    let short = worked.answers.iter().map(|answer| answer_after(topic, answer, above));
    short.chain(from_working.map(|answer| labelled(topic, answer, ""))).collect()
}

/// A block that is neither a table nor figures.
pub fn block(topic: &str, block: &Block) -> String {
    match block {
        Block::Prose(prose) => paragraphs([prose]),
        Block::Formulas(lines) => formulas(lines),
        Block::Answer(given) => answer(topic, given),
        Block::Table(_) | Block::Figures(_) => String::new(),
    }
}

/// A figure's title and the entries of its legend.
pub fn legend(figure: &Figure) -> String {
    let entry = |(swatch, meaning): &(Swatch, Text)| {
        let (kind, pen) = match *swatch {
            Swatch::Line(pen) => (if pen.dashed { "dashed" } else { "solid" }, pen),
            Swatch::Area(pen) => ("area", pen),
            Swatch::Dot(tone) => ("dot", tone.into()),
            Swatch::Ring(tone) => ("ring", tone.into()),
        };
        let style =
            format!("color:{};opacity:{};--pen:{}px", pen.tone.css(), pen.opacity, pen.width);
        format!(r#"<span><i class="{kind}" style="{style}"></i>{}</span>"#, text(meaning))
    };
    let title = figure.title.iter().map(|title| format!("<b>{}</b>", text(title)));
    title.chain(figure.legend.iter().map(entry)).collect()
}

/// The first `most` rows of a table that does not page.
pub fn still_table(listed: &Table, most: usize) -> String {
    let rest = (listed.len > most).then(|| t!("export.rows-left", count = listed.len - most));
    let rows = table(listed, 0..listed.len.min(most), None);
    format!(r#"<div class="table" tabindex="0"><table>{rows}</table></div>{}"#, paragraphs(&rest))
}

/// The inside of a `<table>`.
pub fn table(table: &Table, rows: Range<usize>, focus: Option<usize>) -> String {
    let cells = |tag: &str, cells: &[Text]| -> String {
        let cell = |cell: &Text| {
            let inner = text(cell);
            // The stop may stand in a span, which colours it or ties it to mathematics.
            let is_sentence = inner.trim_end_matches("</span>").ends_with('.');
            let class = if is_sentence { r#" class="sentence""# } else { "" };
            format!("<{tag}{class}>{inner}</{tag}>")
        };
        cells.iter().map(cell).collect()
    };
    let row = |index| {
        let row = (table.row)(index);
        let key = row.key.map(|key| format!(r#" data-key="{key}""#)).unwrap_or_default();
        let current = if focus == Some(index) { r#" aria-current="step""# } else { "" };
        format!("<tr{key}{current}>{}</tr>", cells("td", &row.cells))
    };
    format!(
        "<thead><tr>{}</tr></thead><tbody>{}</tbody>",
        cells("th", &table.headers),
        rows.map(row).collect::<String>()
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::tex;

    #[test]
    fn typed_markup_stays_text() {
        let html = text(&t!("read.not-whole", text = "<img src=\"x\">"));
        assert!(html.starts_with("&lt;img src=&quot;x&quot;&gt;"));
    }

    #[test]
    fn a_formula_wraps_only_outside_groups() {
        assert_eq!(
            pieces(r"a = \frac{b = c}{d} = e", &[" = "]),
            ["a", r" = \frac{b = c}{d}", " = e"]
        );
    }

    #[test]
    fn a_stop_stays_with_the_mathematics_before_it() {
        let html = text(&Text::Joined(vec![Text::Math("x".into()), ". So <".into()]));
        assert!(html.starts_with(r#"<span class="tied"><math"#), "{html}");
        assert!(html.ends_with("</math>.</span> So &lt;"), "{html}");
    }

    #[test]
    fn a_cell_that_ends_in_mathematics_and_a_stop_is_a_sentence() {
        let cell = Text::Joined(vec!["It is ".into(), Text::Math("x".into()), ".".into()]);
        let html = table(&Table::listed(vec![], vec![vec![cell, "0.5".into()]]), 0..1, None);
        assert_eq!(html.matches(r#"class="sentence""#).count(), 1, "{html}");
    }

    #[test]
    fn a_decimal_comma_stays_inside_its_number() {
        let html = mathml("0{,}72", DisplayMode::Inline);
        assert!(html.contains("<mn>0,72</mn>"), "{html}");
    }

    #[test]
    fn only_the_operators_of_a_limit_lose_their_space() {
        let html = mathml(r"\sum_{i=0}^n a = b", DisplayMode::Block);
        assert_eq!(html.matches("lspace").count(), 1, "{html}");
        assert!(html.contains(r#"rspace="0">=</mo><mn>0"#), "{html}");
    }

    #[test]
    fn a_tone_follows_the_theme() {
        assert!(
            mathml(&tex::toned(Tone::Decided, "d"), DisplayMode::Inline).contains("var(--decided)")
        );
    }
}
