//! Text cut into terms, by rules that serve English, Spanish and Portuguese at once, since a query
//! does not say which it is in.

/// Cutting every word to this length stems it, and lets cognates meet: convolutional, convolucional.
const STEM: usize = 6;

/// Endings of plurals and participles, each with what replaces it. The first that fits is taken.
const ENDINGS: [(&str, &str); 6] =
    [("oes", "ao"), ("ais", "al"), ("ies", "y"), ("ing", ""), ("ed", ""), ("s", "")];

fn unaccented(letter: char) -> char {
    match letter {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' | 'ı' => 'i',
        'ñ' => 'n',
        'ò'..='ö' => 'o',
        'ù'..='ü' => 'u',
        _ => letter,
    }
}

/// Text copied from a PDF has ligatures, accents apart from their letters, and words broken at a line's end.
fn folded(text: &str) -> String {
    let is_accent =
        |sign: &char| matches!(sign, '\u{300}'..='\u{36f}' | '´' | '˜' | '¸' | 'ˆ' | '\u{ad}');
    let whole = text.to_lowercase().replace('ﬁ', "fi").replace('ﬂ', "fl").replace('ﬀ', "ff");
    whole.replace("-\n", "").chars().filter(|sign| !is_accent(sign)).map(unaccented).collect()
}

/// `16qam` is QAM, but `5g` is a word.
fn without_number(word: &str) -> &str {
    let rest = word.trim_start_matches(|sign: char| sign.is_ascii_digit());
    if rest == "g" { word } else { rest }
}

/// The words of a text, in lower case and with no accents. Numbers, single letters and LaTeX's commands are left out.
pub fn words(text: &str) -> Vec<String> {
    folded(text)
        .replace('\\', " \\")
        .split(|sign: char| !sign.is_ascii_alphanumeric() && sign != '\\')
        .map(without_number)
        .filter(|word| word.len() > 1 && !word.starts_with('\\'))
        .map(str::to_owned)
        .collect()
}

/// What the forms of one of [`words`] share. Double letters count as one, which also forgives "Hufman".
pub fn stem(word: &str) -> String {
    let shortened = |(ending, instead): &(&str, &str)| {
        Some(format!("{}{instead}", word.strip_suffix(ending)?)).filter(|rest| rest.len() >= 3)
    };
    let mut letters: Vec<char> =
        ENDINGS.iter().find_map(shortened).as_deref().unwrap_or(word).chars().collect();
    if letters.len() > 3 {
        letters.pop_if(|last| matches!(last, 'a' | 'e' | 'o'));
    }
    if word.len() > 4 {
        letters.dedup();
    }
    letters.into_iter().take(STEM).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forms_of_a_word_share_a_stem() {
        for forms in [
            "code codes coded coding",
            "Código codigos CÓDIGOS co\u{301}digo c´odigo",
            "canal canales canais",
            "padrão padrões",
            "equalizer equalisers equalization",
            "filter ﬁlters",
            "Huffman hufman",
            "QAM 16QAM 64-QAM",
        ] {
            let mut stems: Vec<_> = words(forms).iter().map(|word| stem(word)).collect();
            stems.dedup();
            assert_eq!(stems.len(), 1, "{stems:?}");
        }
    }

    #[test]
    fn only_words_are_kept() {
        assert_eq!(words(r"a) LZ78, $\frac{1}{2}\text{baud}$ 0110 ¿año?"), ["lz78", "baud", "ano"]);
    }
}
