//! Any text as LaTeX that every engine compiles.

use crate::notation::lexer::{ON_THE_LINE, SUBSCRIPTS, SUPERSCRIPTS};

/// The signs that the app writes, each with its command for mathematics.
const SIGNS: &str = "−- ×\\times ·\\cdot ±\\pm ≤\\le ≥\\ge ≈\\approx ≠\\ne →\\to ←\\leftarrow ↵\\hookleftarrow ∞\\infty √\\surd ∅\\emptyset \
    ▸\\triangleright ⊕\\oplus ∗* ′' ␣\\sqcup α\\alpha β\\beta δ\\delta ε\\varepsilon η\\eta θ\\theta μ\\mu µ\\mu π\\pi σ\\sigma τ\\tau φ\\varphi ω\\omega \
    Δ\\Delta Σ\\Sigma ℓ\\ell ⁿ^n ᵏ^k ⅛\\tfrac18";

fn beyond_ascii(sign: char) -> String {
    let script = |signs: &str| {
        signs.chars().zip(ON_THE_LINE.chars()).find(|pair| pair.0 == sign).map(|pair| pair.1)
    };
    match (
        script(SUPERSCRIPTS),
        script(SUBSCRIPTS),
        SIGNS.split(' ').find_map(|entry| entry.strip_prefix(sign)),
    ) {
        (Some(raised), ..) => format!(r"\ensuremath{{{{}}^{{{raised}}}}}"),
        (_, Some(lowered), _) => format!(r"\ensuremath{{{{}}_{{{lowered}}}}}"),
        (.., Some(command)) => format!(r"\ensuremath{{{{{command}}}}}"),
        _ if sign == '\u{a0}' => "~".to_owned(),
        _ if ('¡'..='ÿ').contains(&sign) || "–—‘’“”…".contains(sign) => {
            sign.to_string()
        }
        _ if sign.is_control() || sign.is_whitespace() => " ".to_owned(),
        // pdfLaTeX has no font for other scripts, and prints the code point.
        _ => format!(r"\other{{{sign}}}{{{:04X}}}", u32::from(sign)),
    }
}

pub fn text(text: &str) -> String {
    let escaped = |sign: char| match sign {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{sign}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        // In braces these form no ligature, and start no optional argument.
        '[' | ']' | '-' | '`' | '<' | '>' | '*' => format!("{{{sign}}}"),
        ' '..='~' => sign.to_string(),
        _ => beyond_ascii(sign),
    };
    text.chars().map(escaped).collect()
}

/// The app's own LaTeX, which may hold a unit's prefix or a tone.
pub fn mathematics(latex: &str) -> String {
    let named = crate::text::Tone::ALL.into_iter().fold(latex.to_owned(), |latex, tone| {
        latex.replace(&format!("{{#0000{:02x}}}", tone as u8), &format!("{{{tone:?}}}"))
    });
    named
        .chars()
        .map(|sign| if sign.is_ascii() { sign.to_string() } else { beyond_ascii(sign) })
        .collect()
}
