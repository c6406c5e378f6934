//! One spelling for each sign.

pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
pub const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₋₊";
pub const ON_THE_LINE: &str = "0123456789-+";

/// Longer spellings come before those that they begin with.
const SPELLINGS: &[(&str, &str)] = &[
    ("\r\n", "\n"),
    ("\r", "\n"),
    ("\\\\", ";"),
    ("{,}", ","),
    ("\\left", ""),
    ("\\right", ""),
    ("\\,", " "),
    ("\\;", " "),
    ("\\ ", " "),
    ("\\quad", " "),
    ("\\cdot", "*"),
    ("\\times", "*"),
    ("\\oplus", "+"),
    ("\\dfrac", "\\frac"),
    ("\\tfrac", "\\frac"),
    ("\\sqrt", "√"),
    ("np.sqrt", "√"),
    ("math.sqrt", "√"),
    ("Sqrt", "√"),
    ("np.pi", "π"),
    ("math.pi", "π"),
    ("Pi", "π"),
    ("*^", "e"),
    ("np.float64", ""),
    ("np.int64", ""),
    ("np.complex128", ""),
    ("ˆ", "^"),
    ("\\jmath", "j"),
    ("\\imath", "i"),
    ("\\mu ", "µ"),
    ("\\mu", "µ"),
    ("\\!", ""),
    ("\\:", " "),
    ("\\qquad", " "),
    ("\\hline", ""),
    ("\\mid", "|"),
    ("\\vert", "|"),
    ("\\[", ""),
    ("\\]", ""),
    ("\\(", ""),
    ("\\)", ""),
    ("\\{", "{"),
    ("\\}", "}"),
    ("sqrt", "√"),
    ("\\pi", "π"),
    ("\\delta", "δ"),
    ("\\%", "%"),
    ("**", "^"),
    ("½", "(1/2)"),
    ("⅓", "(1/3)"),
    ("⅔", "(2/3)"),
    ("¼", "(1/4)"),
    ("¾", "(3/4)"),
    ("⅕", "(1/5)"),
    ("⅖", "(2/5)"),
    ("⅗", "(3/5)"),
    ("⅘", "(4/5)"),
    ("⅙", "(1/6)"),
    ("⅚", "(5/6)"),
    ("⅐", "(1/7)"),
    ("⅛", "(1/8)"),
    ("⅜", "(3/8)"),
    ("⅝", "(5/8)"),
    ("⅞", "(7/8)"),
    ("⅑", "(1/9)"),
    ("⅒", "(1/10)"),
];

/// One spelling for each sign: ASCII minus, `*`, `^` before a power, `_` before an index, plain spaces.
pub fn tidy(text: &str) -> String {
    // Most text, and all that is long, is plain already.
    if text.bytes().all(|sign| sign.is_ascii_digit() || b" +-./;e?\n".contains(&sign)) {
        return text.trim().to_owned();
    }
    let respelt = |text: String, (from, to): &(&str, &str)| {
        if text.contains(from) { text.replace(from, to) } else { text }
    };
    let text = without_faces(&SPELLINGS.iter().fold(text.to_owned(), respelt));
    let mut tidied = String::with_capacity(text.len());
    let mut script = None;
    for sign in text.chars() {
        let raised = [('^', SUPERSCRIPTS), ('_', SUBSCRIPTS)]
            .into_iter()
            .filter(|_| !sign.is_ascii())
            .find_map(|(mark, signs)| {
                signs
                    .chars()
                    .zip(ON_THE_LINE.chars())
                    .find(|pair| pair.0 == sign)
                    .map(|pair| (mark, pair.1))
            });
        let mark = raised.map(|(mark, _)| mark);
        tidied.extend(mark.filter(|_| script != mark));
        script = mark;
        match raised.map_or(sign, |(_, plain)| plain) {
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '$' => {}
            '~' => tidied.push(' '),
            '⎡' | '⎢' | '⎣' | '⎤' | '⎥' | '⎦' | '⎛' | '⎜' | '⎝' | '⎞' | '⎟' | '⎠' | '│' | '∣' => {
                tidied.push('|')
            }
            // Full-width forms, and the italic letters of a PDF.
            wide @ '！'..='～' => tidied.extend(char::from_u32(wide as u32 - 0xfee0)),
            italic @ '𝑎'..='𝑧' => {
                tidied.extend(char::from_u32(italic as u32 - '𝑎' as u32 + 'a' as u32))
            }
            italic @ '𝐴'..='𝑍' => {
                tidied.extend(char::from_u32(italic as u32 - '𝐴' as u32 + 'A' as u32))
            }
            '𝛿' => tidied.push('δ'),
            '𝜋' => tidied.push('π'),
            '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' | '˗' => tidied.push('-'),
            '×' | '·' | '⋅' | '∙' | '∗' | '•' => tidied.push('*'),
            '⊕' => tidied.push('+'),
            '⁄' | '∕' | '÷' => tidied.push('/'),
            space if space.is_whitespace() && !matches!(space, '\n' | '\t') => tidied.push(' '),
            other => tidied.push(other),
        }
    }
    tidied.trim().to_owned()
}

/// Drops the commands that only change a typeface, as in `\mathbf{G}` and `\text{MHz}`.
fn without_faces(text: &str) -> String {
    let mut parts = text.split('\\');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |done, part| {
        let faces = ["text{", "textrm{", "mathrm{", "mathbf{", "mathtt{", "boldsymbol{"];
        match faces.into_iter().find_map(|face| part.strip_prefix(face)) {
            Some(rest) => done + &rest.replacen('}', "", 1),
            None => done + "\\" + part,
        }
    })
}
