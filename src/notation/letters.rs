//! Texts and alphabets, in which any character may be a letter.

use super::{
    Read, frame,
    input::{Input, Run},
    lexer::NUMERAL,
    pairs,
};
use crate::text::t;

const SEPARATORS: [char; 6] = [' ', ',', ';', '/', '\t', '\n'];
const ENCLOSING: [char; 8] = ['{', '}', '[', ']', '(', ')', '\'', '"'];

/// The letters of a list such as `{A, B, C}`.
fn listed(text: &str) -> Option<Vec<char>> {
    let entries = text.split(SEPARATORS).map(|entry| entry.trim_matches(ENCLOSING));
    let letters = entries.filter(|entry| !entry.is_empty()).map(|entry| entry.parse().ok());
    letters.collect::<Option<Vec<char>>>().filter(|letters| letters.len() > 1)
}

/// The letters of `A=00 B=01`, if the codes count up from 0.
fn coded(input: &Input) -> Option<Vec<char>> {
    let letter = |((letter, code), place): (pairs::Pair, usize)| {
        letter.parse().ok().filter(|_| usize::from_str_radix(&pairs::text(code), 2) == Ok(place))
    };
    let letters = pairs::assignments(input)
        .ok()?
        .into_iter()
        .zip(0..)
        .map(letter)
        .collect::<Option<Vec<char>>>();
    letters.filter(|letters| letters.len() > 1)
}

/// Letters in a row, a range such as `A-D`, or a list. In a row, a space or a comma is a letter too.
pub fn alphabet(input: &Input) -> Vec<char> {
    let text = input.text;
    match text.chars().collect::<Vec<_>>()[..] {
        [first, '-' | '–', last]
            if first < last && first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() =>
        {
            (first..=last).filter(char::is_ascii_alphanumeric).collect()
        }
        ref row if row.is_sorted_by(|a, b| a < b) => row.to_vec(),
        ref row => {
            // In a row as short as `A,B.`, the point is a letter.
            let stopped = || listed(text.strip_suffix('.')?).filter(|_| row.len() > 4);
            listed(text).or_else(stopped).or_else(|| coded(input)).unwrap_or(row.to_vec())
        }
    }
}

/// A text without its punctuation, if that looks like the way a sequence was written down:
/// `A B B A`, `"ABBA"` or `AB/BA`.
pub fn unseparated(letters: &[char]) -> Option<String> {
    let text: String = letters.iter().collect();
    let bare = text.trim().trim_matches(ENCLOSING).replace('/', "");
    let bare = listed(&text).map_or(bare, String::from_iter);
    (bare != text && !bare.is_empty() && bare.chars().all(char::is_alphanumeric)).then_some(bare)
}

/// The index and the letter of one pair. Only the last of a text may have no letter.
pub type IndexedLetter = (usize, Option<char>);

/// Takes a pair in any brackets off the front. Its letter may be a space, a comma or a bracket.
fn eat_bracketed(rest: &mut Run) -> Option<IndexedLetter> {
    let closing = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')]
        .into_iter()
        .find(|pair| pair.0 == rest.sign(0))?
        .1;
    let mut after = rest.slice(1..);
    let index = after.eat_count()?;
    (after.eat(",") || after.eat(";") || !after.is_tight(0)).then_some(())?;
    let end = (0..after.len().min(7)).find(|&at| {
        after.sign(at) == closing
            && !(at == 0 && after.sign(1) == closing)
            && after.sign(at + 1) != '\''
    })?;
    let start = rest.slice(..rest.len() - after.len()).place().end;
    let typed = &after.input.text[start..after.slice(end..).place().start];
    let letter = match typed.trim() {
        "" => (!typed.is_empty()).then_some(' '),
        "␣" => Some(' '),
        // A letter such as `$` is no token.
        letter => Some(letter.parse().or_else(|_| pairs::text(after.slice(..end)).parse()).ok()?),
    };
    *rest = after.slice(end + 1..);
    Some((index, letter))
}

/// Pairs such as `(14, B) (8, A)`, `<0,a><1,b>` or `14B 8A`.
pub fn indexed_letters(input: &Input) -> Read<Vec<IndexedLetter>> {
    let all = input.all().trim("\n\t");
    let all = if all.has("([{<") { frame::unnamed(all) } else { all };
    let is_wrapped = "[{(".contains(all.sign(0)) && "[{(<".contains(all.sign(1));
    let (mut rest, mut pairs) =
        (if is_wrapped { all.slice(1..all.len() - 1) } else { all }, Vec::new());
    while !rest.trim(",;/.\n\t").is_empty() {
        rest = rest.slice(rest.signs().take_while(|sign| ",;/\n\t".contains(*sign)).count()..);
        let start = rest;
        let bare = |rest: &mut Run| {
            let index = rest.eat_count()?;
            rest.eat(",");
            let is_letter = ![NUMERAL, '\t', '\n'].contains(&rest.sign(0));
            let letter = rest.slice(..1).typed().parse().ok().filter(|_| is_letter)?;
            *rest = rest.slice(1..);
            Some((index, Some(letter)))
        };
        let pair = eat_bracketed(&mut rest)
            .or_else(|| bare(&mut rest))
            .filter(|_| !matches!(pairs.last(), Some((_, None))));
        pairs.push(pair.ok_or_else(|| t!("read.not-an-indexed-letter", text = start.quote()))?);
    }
    Ok(pairs)
}
