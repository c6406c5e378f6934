//! Texts and alphabets, in which any character may be a letter.

use super::pairs;

const SEPARATORS: [char; 6] = [' ', ',', ';', '/', '\t', '\n'];
const ENCLOSING: [char; 8] = ['{', '}', '[', ']', '(', ')', '\'', '"'];

/// The letters of a list such as `{A, B, C}`.
fn listed(text: &str) -> Option<Vec<char>> {
    let entries = text.split(SEPARATORS).map(|entry| entry.trim_matches(ENCLOSING));
    let letters = entries.filter(|entry| !entry.is_empty()).map(|entry| entry.parse().ok());
    letters.collect::<Option<Vec<char>>>().filter(|letters| letters.len() > 1)
}

/// The letters of `A=00 B=01`, if the codes count up from 0.
fn coded(text: &str) -> Option<Vec<char>> {
    let letter = |((letter, code), place): (&(String, String), usize)| {
        letter.parse().ok().filter(|_| usize::from_str_radix(code, 2) == Ok(place))
    };
    let letters =
        pairs::assignments(text).ok()?.iter().zip(0..).map(letter).collect::<Option<Vec<char>>>();
    letters.filter(|letters| letters.len() > 1)
}

/// Letters in a row, a range such as `A-D`, or a list. In a row, a space or a comma is a letter too.
pub fn alphabet(text: &str) -> Vec<char> {
    match text.chars().collect::<Vec<_>>()[..] {
        [first, '-' | '–', last]
            if first < last && first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() =>
        {
            (first..=last).filter(char::is_ascii_alphanumeric).collect()
        }
        ref row if row.is_sorted_by(|a, b| a < b) => row.to_vec(),
        ref row => listed(text).or_else(|| coded(text)).unwrap_or(row.to_vec()),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_an_alphabet_agree() {
        for text in ["ABC", "A-C", "{A, B, C}", "['A', 'B', 'C']", "A=00 B=01 C=10"] {
            assert_eq!(alphabet(text), ['A', 'B', 'C'], "{text}");
        }
        assert_eq!(alphabet(" ,AB"), [' ', ',', 'A', 'B']);
    }

    #[test]
    fn only_the_punctuation_of_a_sequence_is_questioned() {
        let bare = |text: &str| unseparated(&text.chars().collect::<Vec<_>>());
        for text in ["A B B A", "[A, B, B, A]", "\"ABBA\"", "AB/BA", "ABBA\n"] {
            assert_eq!(bare(text).as_deref(), Some("ABBA"), "{text}");
        }
        assert_eq!([bare("ABBA"), bare("to be, or not")], [None, None]);
    }
}
