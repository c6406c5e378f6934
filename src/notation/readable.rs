//! Wording as bare characters, for where mathematics cannot be typeset: a menu, a canvas, a screen reader.

use pulldown_latex::{
    Parser, Storage,
    event::{Content, EnvironmentFlow, Event, Grouping, ScriptPosition, ScriptType, Visual},
};

use super::show;
use crate::text::Text;

/// As [`Text::plain`], with the mathematics spelt as the figures spell it: `Eb/N₀`, `σ²`, `1/2`. An invitation to
/// click is left out.
pub fn readable(text: &Text) -> String {
    match text {
        Text::Math(latex) => {
            let storage = Storage::new();
            let mut events = Parser::new(latex, &storage).map_while(Result::ok);
            group(&mut events)
        }
        Text::Message(key, args) => readable(&Text::expand(key, args)),
        Text::Toned(_, inner) | Text::Button(inner, _) | Text::Anchor(inner, _) => readable(inner),
        Text::Joined(parts) => parts.iter().map(readable).collect(),
        Text::Invitation(_) => String::new(),
        _ => text.plain(),
    }
}

type Events<'a, 'b> = &'a mut dyn Iterator<Item = Event<'b>>;

fn group(events: Events) -> String {
    std::iter::from_fn(|| element(events)).collect()
}

/// The next element, or `None` at the end of its group.
fn element(events: Events) -> Option<String> {
    Some(match events.next()? {
        Event::End => return None,
        Event::Content(content) => characters(content),
        Event::Begin(Grouping::LeftRight(left, right)) => {
            left.into_iter().chain(group(events).chars()).chain(right).collect()
        }
        Event::Begin(_) => group(events),
        Event::Visual(Visual::Fraction(_)) => {
            format!("{}/{}", as_one(element(events)?), as_one(element(events)?))
        }
        Event::Visual(Visual::SquareRoot) => format!("√{}", as_one(element(events)?)),
        Event::Visual(Visual::Root) => {
            format!("{}^(1/{})", as_one(element(events)?), element(events)?)
        }
        Event::Visual(Visual::Negation) => element(events)? + "\u{338}",
        Event::Script { ty, position } => {
            let (base, script) = (element(events)?, element(events)?);
            base + &match ty {
                ScriptType::Subscript => lowered(script),
                ScriptType::Superscript if position == ScriptPosition::AboveBelow => accent(script),
                ScriptType::Superscript => raised(script),
                ScriptType::SubSuperscript => lowered(script) + &raised(element(events)?),
            }
        }
        Event::Space { .. } | Event::EnvironmentFlow(EnvironmentFlow::Alignment) => " ".to_owned(),
        Event::EnvironmentFlow(_) => "; ".to_owned(),
        Event::StateChange(_) => String::new(),
    })
}

fn characters(content: Content) -> String {
    match content {
        Content::Text(text) | Content::Number(text) | Content::Function(text) => text.to_owned(),
        Content::Relation { content, .. } => {
            format!(" {} ", String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])))
        }
        Content::Ordinary { content, .. }
        | Content::LargeOp { content, .. }
        | Content::BinaryOp { content, .. }
        | Content::Delimiter { content, .. }
        | Content::Punctuation(content) => content.into(),
    }
}

/// In brackets, unless it is one number or one name.
fn as_one(text: String) -> String {
    let is_one = text.chars().all(|sign| sign.is_alphanumeric() || ".,".contains(sign));
    if is_one { text } else { format!("({text})") }
}

/// Unicode lowers every digit but few letters, so letters just follow their base.
fn lowered(index: String) -> String {
    index.parse().map_or_else(|_| as_one(index), show::subscript)
}

fn raised(power: String) -> String {
    match power.replace('−', "-").parse() {
        Ok(power) => show::superscript(power),
        Err(_) if ["∗", "′"].contains(&&*power) => power,
        Err(_) => format!("^{}", as_one(power)),
    }
}

/// The combining form of a bar, a hat or a tilde.
fn accent(mark: String) -> String {
    match &*mark {
        "‾" | "¯" => "\u{304}".to_owned(),
        "^" => "\u{302}".to_owned(),
        "~" => "\u{303}".to_owned(),
        _ => raised(mark),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::math;

    #[test]
    fn no_command_or_brace_is_left() {
        for (latex, expected) in [
            (r"E_b/N_0", "Eb/N₀"),
            (r"\sigma_\tau", "στ"),
            (r"V_{\mathrm{rms}}", "Vrms"),
            (r"\bar\tau", "τ\u{304}"),
            (r"\hat{u}_3", "u\u{302}₃"),
            (r"P_b = 10^{-5}", "Pb = 10⁻⁵"),
            (r"\frac{1}{2} + \frac{a+b}{\sqrt{2}}", "1/2+(a+b)/(√2)"),
            (r"\alpha_{t-1}^2", "α(t−1)²"),
            (r"\textcolor{#000001}{0{,}5}\,\text{dB}", "0,5 dB"),
        ] {
            assert_eq!(readable(&math(latex)), expected);
        }
    }

    #[test]
    fn what_a_user_typed_stays_as_it_is() {
        assert_eq!(readable(&r"{\pi}".into()), r"{\pi}");
    }
}
