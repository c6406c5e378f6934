//! Text as tokens that keep their place, with one spelling for each sign.

use std::ops::Range;

use logos::Logos;

pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
pub const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₋₊";
pub const ON_THE_LINE: &str = "0123456789-+";

// A letter or a mark is its own sign. These stand for the longer tokens.
/// `12`, `0.5`, `1e-3` or `½`.
pub const NUMERAL: char = '0';
/// `0x1F`, `0o17` or `0b11`.
pub const LITERAL: char = '1';
/// LaTeX's `\frac`.
pub const FRACTION: char = '⅟';
/// A command of LaTeX that means nothing here.
pub const COMMAND: char = '\\';
/// A spreadsheet's `#DIV/0!`.
pub const CELL_ERROR: char = '\u{fffd}';
/// The last of each is LaTeX's `\begin{…}` or `\end{…}`.
pub const OPENING: &str = "([{⟦";
pub const CLOSING: &str = ")]}⟧";

#[derive(Clone, Debug)]
pub struct Token {
    pub sign: char,
    /// Whether a space stands before it.
    pub spaced: bool,
    /// Its bytes in what was typed, and in the folded text.
    pub place: Range<usize>,
    pub folded: Range<usize>,
}

#[derive(Logos)]
enum Lexeme {
    #[regex(r"[0-9]+|[0-9]*\.[0-9]+|([0-9]+\.?|[0-9]*\.[0-9]+)([eE]|\*\^)[+-]?[0-9]+|[½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒]", |_| NUMERAL)]
    #[regex("0([xX][0-9a-fA-F]+|[oO][0-7]+|[bB][01][01_]*)", |_| LITERAL)]
    #[regex(r"#[¡¿]?[A-ZÀ-Ý/0-9]+[!?]|#[Nn]/[AaDd]|#NV|#GETTING_DATA|Err:[0-9][0-9][0-9]|###+", |_| CELL_ERROR)]
    #[regex(r"\\begin\{[a-zA-Z]+\*?\}|\\begin\{(array|tabular)\}\{[a-z| ]*\}", |_| '⟦')]
    #[regex(r"\\end\{[a-zA-Z]+\*?\}", |_| '⟧')]
    #[regex(r"\\\\(\[[0-9.]+[a-z][a-z]\])?", |_| ';')]
    #[regex(r"\\[{}%]", |lexer| lexer.slice().chars().nth(1))]
    #[regex(r"\\[a-zA-Z]+", |lexer| command(&lexer.slice()[1..]))]
    #[regex(r"\r\n?", |_| '\n')]
    #[regex(r"\.\.\.?", |_| '…')]
    #[regex("->|=>", |_| '→')]
    #[token("&", |_| '\t')]
    #[token("{,}", |_| ',')]
    #[token("**", |_| '^')]
    #[token("<=", |_| '≤')]
    #[token(":=", |_| '=')]
    #[token("+/-", |_| '±')]
    #[regex(r"[^ ~]", |lexer| lexer.slice().chars().next(), priority = 0)]
    Sign(char),
    #[regex(r"[ ~]|\\([,;: ]|q?quad)", priority = 20)]
    Space,
    #[regex(r"```[a-z]*|\$|\\(!|left|right|hline)|np\.(float|u?int|complex)[0-9]+", priority = 20)]
    Nothing,
    /// It only changes the typeface of what stands in its braces.
    #[regex(r"\\(text(rm|tt|bf)?|math(rm|bf|tt)|boldsymbol)\{")]
    Face,
}

fn command(name: &str) -> char {
    match name {
        "frac" | "dfrac" | "tfrac" => FRACTION,
        "cdot" | "times" => '×',
        "le" | "leq" => '≤',
        "mid" | "vert" => '|',
        "oplus" => '+',
        "pm" => '±',
        "langle" => '<',
        "rangle" => '>',
        "approx" => '≈',
        "sqrt" => '√',
        "jmath" => 'j',
        "imath" => 'i',
        "alpha" => 'α',
        "delta" => 'δ',
        "mu" => 'µ',
        "pi" => 'π',
        "sigma" => 'σ',
        _ => COMMAND,
    }
}

/// The usual form of a character, or `None` if it is invisible.
fn usual(character: char) -> Option<char> {
    let moved = |from: char, to: char| char::from_u32(character as u32 - from as u32 + to as u32);
    Some(match character {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => return None,
        // Full-width forms, and the italic letters of a PDF.
        '！'..='～' => moved('！', '!')?,
        '𝑎'..='𝑧' => moved('𝑎', 'a')?,
        '𝐴'..='𝑍' => moved('𝐴', 'A')?,
        '𝛼'..='𝜔' => moved('𝛼', 'α')?,
        '⎛'..='⎦' | '│' | '∣' => '|',
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' | '˗' => '-',
        '·' | '⋅' | '∙' | '•' => '×',
        '⁄' | '∕' | '÷' => '/',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        '⟨' | '〈' => '<',
        '⟩' | '〉' => '>',
        '∗' => '*',
        '⊕' => '+',
        'ˆ' => '^',
        'μ' => 'µ',
        _ if character.is_whitespace() && !"\r\n\t".contains(character) => ' ',
        _ => character,
    })
}

/// The text in usual characters, with `^` before raised ones and `_` before lowered ones, and for each of
/// its bytes the place of the character that it came from.
fn fold(text: &str) -> (String, Vec<Range<usize>>) {
    let (mut folded, mut places, mut script) = (String::new(), Vec::new(), None);
    for (at, character) in text.char_indices() {
        let on_line = |(mark, all): (char, &str)| {
            Some((mark, all.chars().zip(ON_THE_LINE.chars()).find(|pair| pair.0 == character)?.1))
        };
        let moved = [('^', SUPERSCRIPTS), ('_', SUBSCRIPTS)]
            .into_iter()
            .filter(|_| !character.is_ascii())
            .find_map(on_line);
        let mark = moved.map(|(mark, _)| mark);
        folded.extend(mark.filter(|_| script != mark));
        folded.extend(usual(moved.map_or(character, |(_, plain)| plain)));
        places.resize(folded.len(), at..at + character.len_utf8());
        script = mark;
    }
    (folded, places)
}

/// Where a dollar names a symbol, as in `$:0.1` or `P($) = 0.1`. With no second one, it opens no formula.
fn named_dollar(text: &str) -> Option<usize> {
    let (before, after) = text.split_once('$')?;
    let starts_entry = before.chars().next_back().is_none_or(|sign| " \t\r\n,;{([".contains(sign));
    let has_value = after.trim_start_matches([' ', ')']).starts_with([':', '=']);
    (starts_entry && has_value && !after.contains('$')).then_some(before.len())
}

/// The folded text, and its tokens.
pub fn lex(text: &str) -> (String, Vec<Token>) {
    let (folded, places) = fold(text);
    // For each open brace, whether it is a typeface's.
    let (mut tokens, mut spaced, mut faces) = (Vec::new(), false, Vec::new());
    let (mut lexer, last) = (Lexeme::lexer(&folded), folded.trim_end().len());
    // Unless `\(` or `\[` has opened a formula, the backslash of `(0,\)` is a letter.
    let mut is_formula = false;
    let dollar = named_dollar(&folded);
    while let Some(lexeme) = lexer.next() {
        let bracket = lexer.remainder().chars().next().filter(|_| lexer.slice() == "\\");
        let is_name = dollar == Some(lexer.span().start);
        let lexeme = if is_name { Ok(Lexeme::Sign('$')) } else { lexeme };
        match lexeme.unwrap_or(Lexeme::Sign(CELL_ERROR)) {
            _ if bracket
                .is_some_and(|sign| if is_formula { ")]" } else { "([" }.contains(sign)) =>
            {
                is_formula = !is_formula;
                lexer.bump(1);
            }
            Lexeme::Sign('}') if faces.pop() == Some(true) => {}
            Lexeme::Sign(sign) => {
                faces.extend((sign == '{').then_some(false));
                // NumPy writes `1.`, but at the very end that point is a full stop.
                let (is_whole, rest) =
                    (lexer.slice().bytes().all(|digit| digit.is_ascii_digit()), lexer.remainder());
                if is_whole
                    && rest.starts_with('.')
                    && !rest.starts_with("..")
                    && lexer.span().end + 1 < last
                {
                    lexer.bump(1);
                }
                let span = lexer.span();
                let place = places[span.start].start..places[span.end - 1].end;
                tokens.push(Token {
                    sign,
                    spaced: std::mem::take(&mut spaced),
                    place,
                    folded: span,
                });
            }
            Lexeme::Space => spaced = true,
            Lexeme::Face => faces.push(true),
            Lexeme::Nothing => {}
        }
    }
    (folded, tokens)
}
