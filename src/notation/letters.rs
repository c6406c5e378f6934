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

/// The first code and the letters of `a=1 b=2` or `1:a 2:b`, if the codes run on with no gap.
pub fn numbered(input: &Input) -> Option<(usize, Vec<char>)> {
    let written = pairs::assignments(input).ok().filter(|written| written.len() > 1)?;
    let reading = |letter_side: usize| {
        let entry = |(name, value): &pairs::Pair| {
            let sides = [name.clone(), pairs::text(*value)];
            sides[1 - letter_side]
                .parse::<usize>()
                .ok()
                .zip(sides[letter_side].parse::<char>().ok())
        };
        let mut entries = written.iter().map(entry).collect::<Option<Vec<_>>>()?;
        entries.sort_unstable();
        let runs_on = entries.windows(2).all(|pair| pair[1].0 - pair[0].0 == 1);
        runs_on.then(|| (entries[0].0, Vec::from_iter(entries.iter().map(|entry| entry.1))))
    };
    // In `1=0 2=1`, either side could be the letters.
    reading(0).xor(reading(1))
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

/// What stands in the brackets of a tuple.
#[derive(Clone, Copy)]
pub enum Shape {
    /// So many numbers, and a letter.
    Lettered(usize),
    Numbers(usize),
}

/// The numbers of a tuple, and its letter.
pub type Tuple = (Vec<usize>, Option<char>);

/// A letter as it is written in a tuple.
pub fn spelt(letter: char) -> String {
    match letter {
        ' ' => "␣".to_owned(),
        '\n' | '\r' | '\t' | '\\' | '\'' => format!("'{}'", letter.escape_default()),
        _ if letter.is_whitespace() || "(),\"␣".contains(letter) => format!("'{letter}'"),
        _ => letter.to_string(),
    }
}

/// The one letter at the start of `text`, and what follows the bracket that closes after it.
/// It is taken as typed, since a letter may be no token, or may make one with the bracket, as in `\)`.
fn typed_letter(text: &str, closing: char) -> Option<(char, &str)> {
    let mut signs = text.trim_start_matches(' ').chars();
    let (first, after_first) = (signs.next()?, signs.as_str());
    let (second, after_second) = (signs.next(), signs.as_str());
    let (third, after_third) = (signs.next(), signs.as_str());
    let escaped = match (second, third) {
        (Some('\\'), Some('n')) => Some('\n'),
        (Some('\\'), Some('r')) => Some('\r'),
        (Some('\\'), Some('t')) => Some('\t'),
        (Some('\\'), Some('\\' | '\'' | '"')) => third,
        _ => None,
    };
    let is_quoted = "'\"".contains(first);
    let readings = [
        escaped.zip(after_third.strip_prefix(first)).filter(|_| is_quoted),
        second.zip(after_second.strip_prefix(first)).filter(|_| is_quoted),
        // Some books write C(a) for the code of a.
        third.zip(after_third.strip_prefix(')')).filter(|_| (first, second) == ('C', Some('('))),
        Some((if first == '␣' { ' ' } else { first }, after_first)),
    ];
    let closed = readings
        .into_iter()
        .flatten()
        .map(|(letter, rest)| Some((letter, rest.trim_start_matches(' ').strip_prefix(closing)?)));
    closed.flatten().next()
}

/// Takes numbers off the front, with whatever parts them from each other and from a letter.
fn eat_numbers(rest: &mut Run, shape: Shape, separators: &[&str]) -> Option<Vec<usize>> {
    let (Shape::Lettered(count) | Shape::Numbers(count)) = shape;
    let mut numbers = Vec::new();
    while numbers.len() < count {
        numbers.push(rest.eat_count()?);
        separators.iter().any(|separator| rest.eat(separator));
    }
    Some(numbers)
}

/// Takes a tuple in any brackets off the front. Its letter may be a space, a comma or a bracket.
/// `text` is what was typed, up to where the list ends.
fn eat_bracketed(rest: &mut Run, shape: Shape, text: &str) -> Option<Tuple> {
    let closing = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')]
        .into_iter()
        .find(|pair| pair.0 == rest.sign(0))?
        .1;
    let mut after = rest.slice(1..);
    let numbers = eat_numbers(&mut after, shape, &[",", ";"])?;
    let eaten = rest.slice(..rest.len() - after.len());
    if let Shape::Numbers(_) = shape {
        (eaten.last() == NUMERAL && after.sign(0) == closing).then_some(())?;
        *rest = after.slice(1..);
        return Some((numbers, None));
    }
    (eaten.last() != NUMERAL || !after.is_tight(0)).then_some(())?;
    let start = eaten.place().end;
    if let Some((letter, left)) = typed_letter(text.get(start..)?, closing) {
        *rest = after.within(text.len() - left.len()..text.len());
        return Some((numbers, Some(letter)));
    }
    let end = (0..after.len().min(7)).find(|&at| {
        after.sign(at) == closing
            && !(at == 0 && after.sign(1) == closing)
            && after.sign(at + 1) != '\''
    })?;
    let typed = text.get(start..after.slice(end..).place().start)?;
    let letter = match typed.trim() {
        "" => (!typed.is_empty()).then_some(' '),
        "␣" => Some(' '),
        "EOF" => None,
        letter => Some(letter.parse().or_else(|_| pairs::text(after.slice(..end)).parse()).ok()?),
    };
    *rest = after.slice(end + 1..);
    Some((numbers, letter))
}

/// Takes a tuple with no brackets off the front: `14B`, or a row of a table.
fn eat_bare(rest: &mut Run, shape: Shape) -> Option<Tuple> {
    let mut after = *rest;
    let numbers = eat_numbers(&mut after, shape, &[",", "\t"])?;
    let is_letter =
        matches!(shape, Shape::Lettered(_)) && ![NUMERAL, '\t', '\n'].contains(&after.sign(0));
    let letter = after.slice(..1).typed().parse().ok().filter(|_| is_letter)?;
    *rest = after.slice(1..);
    Some((numbers, Some(if letter == '␣' { ' ' } else { letter })))
}

/// A list of tuples, each of the first shape that fits. Only the last may lack the letter that its shape has.
/// The error quotes the text from where it stops being such a list.
pub fn tuples(input: &Input, shapes: &[Shape]) -> Read<Vec<Tuple>> {
    let all = input.all().trim("\n\t");
    let all = if all.has("([{<") { frame::unnamed(all) } else { all };
    let is_wrapped =
        "[{(".contains(all.sign(0)) && "[{(<".contains(all.slice(1..).trim("\n\t").sign(0));
    let (mut rest, text) = match is_wrapped {
        true => {
            (all.slice(1..all.len() - 1), &input.text[..all.slice(all.len() - 1..).place().start])
        }
        false => (all, input.text),
    };
    let (mut tuples, mut has_ended) = (Vec::new(), false);
    while !rest.trim(",;/.\n\t").is_empty() {
        rest = rest.slice(rest.signs().take_while(|sign| ",;/\n\t".contains(*sign)).count()..);
        let start = rest;
        let found = shapes.iter().filter(|_| !has_ended).find_map(|&shape| {
            let tuple =
                eat_bracketed(&mut rest, shape, text).or_else(|| eat_bare(&mut rest, shape));
            Some((shape, tuple?))
        });
        let (shape, tuple) = found.ok_or_else(|| start.quote())?;
        has_ended = matches!((shape, tuple.1), (Shape::Lettered(_), None));
        tuples.push(tuple);
    }
    Ok(tuples)
}

/// Pairs such as `(14, B) (8, A)`, `<0,a><1,b>` or `14B 8A`.
pub fn indexed_letters(input: &Input) -> Read<Vec<IndexedLetter>> {
    let pairs = tuples(input, &[Shape::Lettered(1)])
        .map_err(|text| t!("read.not-an-indexed-letter", text = text))?;
    Ok(pairs.into_iter().map(|(numbers, letter)| (numbers[0], letter)).collect())
}

/// The codes of a dictionary's entries: whole numbers, so a comma always separates them.
pub fn codes(input: &Input) -> Read<Vec<usize>> {
    let (mut rest, mut codes) = (frame::unnamed(input.value()?), Vec::new());
    loop {
        rest = past_separators(rest);
        if rest.is_empty() && !codes.is_empty() {
            return Ok(codes);
        }
        let start = rest;
        let refusal = || {
            t!("read.not-codes", text = if start.is_empty() { input.all() } else { start }.quote())
        };
        codes.push(rest.eat_count().ok_or_else(refusal)?);
        // In `1-2-3` and `1 - 2 - 3` a dash separates, but in `1 -2` it is a sign.
        if rest.is_tight(0) == rest.is_tight(1) {
            rest.eat("-");
        }
    }
}

/// Positions in a word u, as `0 1 4` or `u0, u1, u4`. `0-4` is a range, but the dashes of `0-1-4` only separate.
/// From `limit` on, a range gives only its end, for the caller to refuse.
pub fn positions(input: &Input, limit: usize) -> Read<Vec<usize>> {
    let (mut rest, mut positions) = (frame::unnamed(input.value()?), Vec::new());
    loop {
        rest = past_separators(rest);
        if rest.is_empty() && !positions.is_empty() {
            return Ok(positions);
        }
        let (start, mut chain) = (if rest.is_empty() { input.all() } else { rest }, Vec::new());
        while chain.is_empty() || (rest.is_tight(0) == rest.is_tight(1) && rest.eat("-")) {
            if rest.eat("u") {
                rest.eat("_");
            }
            chain.push(rest.eat_count().ok_or_else(|| t!("read.not-codes", text = start.quote()))?);
        }
        match chain[..] {
            [from, to] if from < to => positions.extend((from..to.min(limit)).chain([to])),
            _ => positions.extend(chain),
        }
    }
}

fn past_separators(run: Run) -> Run {
    run.slice(run.signs().take_while(|&sign| ",;/|\n\t()[]{}<>".contains(sign)).count()..)
}
