//! Any text as LaTeX that every engine compiles.

use crate::notation::lexer::{ON_THE_LINE, SUBSCRIPTS, SUPERSCRIPTS};

/// The signs that the app writes, each with its command for mathematics.
const SIGNS: &str = "−- ×\\times ·\\cdot ⋅\\cdot ±\\pm ≤\\le ≥\\ge ≈\\approx ≠\\ne →\\to ←\\leftarrow ↓\\downarrow ↵\\hookleftarrow ∞\\infty \
    √\\surd ∅\\emptyset ▸\\triangleright ⊕\\oplus ∗* ′' ␣\\sqcup ℓ\\ell ⁿ^n ᵏ^k ⁱ^i ⅛\\tfrac18 \
    α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta κ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho \
    σ\\sigma τ\\tau φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega";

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
