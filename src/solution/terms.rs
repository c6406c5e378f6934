//! Marking the glossary's terms in HTML that [`super::html`] wrote, where every `<` opens a tag.

use crate::text::Glossary;

/// Elements that hold no prose, or that do something of their own when pressed.
const LEFT_ALONE: [&str; 7] = ["math", "code", "svg", "a", "button", "summary", "dd"];

/// Whether the keyboard stops at a term.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Keyboard,
    /// In a form, where Tab must go from field to field.
    Pointer,
}

/// Marks the first use of each term, unless the plain text that comes `earlier` has used it.
pub fn marked(glossary: &Glossary, html: &str, earlier: &str, reach: Reach) -> String {
    let mut used: Vec<&str> = glossary.find(earlier).into_iter().map(|(_, key)| key).collect();
    let stop =
        if reach == Reach::Keyboard { r#" tabindex="0" aria-describedby="meaning""# } else { "" };
    let (mut marked, mut depth) = (String::with_capacity(html.len()), 0);
    for piece in html.split_inclusive('>') {
        let (text, tag) = piece.split_at(piece.find('<').unwrap_or(piece.len()));
        let mut written = 0;
        for (place, key) in if depth == 0 { glossary.find(text) } else { Vec::new() } {
            if !used.contains(&key) {
                used.push(key);
                let (before, term) = (&text[written..place.start], &text[place.clone()]);
                marked += &format!(r#"{before}<span data-term="{key}"{stop}>{term}</span>"#);
                written = place.end;
            }
        }
        marked.extend([&text[written..], tag]);
        let name = tag.trim_start_matches(['<', '/']).split([' ', '>']).next();
        if name.is_some_and(|name| LEFT_ALONE.contains(&name)) {
            depth += if tag.starts_with("</") { -1 } else { 1 };
        }
    }
    marked
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mark(html: &str, earlier: &str) -> String {
        marked(&Glossary::new(&[]), html, earlier, Reach::Pointer)
    }

    #[test]
    fn only_the_first_use_is_marked() {
        assert_eq!(
            mark("<p>A trellis &amp; a syndrome.</p><p>Syndromes</p>", "the trellis"),
            r#"<p>A trellis &amp; a <span data-term="term.syndrome">syndrome</span>.</p><p>Syndromes</p>"#
        );
    }

    #[test]
    fn tags_links_and_digits_are_left_alone() {
        let html = r##"<p title="chip"><a href="#/isi"><b>ISI</b> chip</a><code>chip</code></p>"##;
        assert_eq!(mark(html, ""), html);
        assert!(mark(&format!("{html}chip"), "").ends_with(">chip</span>"));
    }
}
