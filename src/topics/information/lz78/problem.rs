//! The fields, read into a text cut into phrases.

use crate::{
    info::{Lz78, Lz78Error, Parsing, Phrase, bits_for},
    math::sorted,
    notation::{Read, generators, letters, pairs, quote, show},
    page::{Form, Refusal},
    text::{digits, t},
    topics::information::huffman::{MAX_TEXT, letter_counts},
};

const MAX_KNOWN: usize = 4096;
const MAX_KNOWN_LENGTH: usize = 256;

pub struct Problem {
    pub code: Lz78,
    pub parsing: Parsing,
    /// The index and the letter of each phrase, as bits.
    pub pairs: Vec<(String, String)>,
    pub decoding: bool,
    /// Whether the width of an index was typed.
    pub width_given: bool,
}

fn alphabet(text: &str) -> Read<Vec<char>> {
    let letters = letters::alphabet(text);
    let (distinct, counts) = letter_counts(letters.iter().copied());
    match counts.iter().position(|&count| count > 1.0) {
        Some(twice) => {
            Err(t!("read.named-twice", text = quote(&show::letters([distinct[twice]], 1))))
        }
        None => Ok(letters),
    }
}

fn dictionary(text: &str) -> Read<Vec<(usize, Vec<char>)>> {
    let entry = |(index, letters): (String, String)| {
        let number =
            index.parse().ok().filter(|index| (1..1 << Lz78::MAX_INDEX_BITS).contains(index));
        let letters = Some(letters.chars().collect::<Vec<_>>())
            .filter(|letters| (1..=MAX_KNOWN_LENGTH).contains(&letters.len()));
        number
            .zip(letters)
            .ok_or_else(|| t!("lz78.not-an-entry", text = quote(&index), limit = MAX_KNOWN_LENGTH))
    };
    let entries =
        pairs::indexed(text)?.into_iter().map(entry).collect::<Read<Vec<(usize, Vec<char>)>>>()?;
    let entries = sorted(entries, &|a, b| a.0.cmp(&b.0));
    match entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(twice) => Err(t!("lz78.index-twice", index = twice[0].0)),
        None if entries.is_empty() => Err(t!("read.not-a-pair", text = quote(text))),
        None if entries.len() > MAX_KNOWN => {
            Err(t!("read.too-many", found = entries.len(), limit = MAX_KNOWN))
        }
        None => Ok(entries),
    }
}

/// The bits of pairs such as `(14, B) (8, A)` or `14B 8A`.
fn pair_bits(text: &str, alphabet: &[char], index_bits: usize) -> Option<String> {
    let bare = text.replace(|sign: char| sign.is_whitespace() || "(),;/".contains(sign), "");
    let bits =
        |value: usize, width: usize| (value >> width == 0).then(|| format!("{value:0width$b}"));
    let pair = |pair: &str| {
        let (at, letter) = pair.char_indices().next_back()?;
        let code = alphabet.iter().position(|&known| known == letter)?;
        Some(
            bits(pair[..at].parse().ok()?, index_bits)?
                + &bits(code, bits_for(alphabet.len() - 1))?,
        )
    };
    // A digit as a letter could not be told from its index.
    let pairs = bare.split_inclusive(|sign: char| !sign.is_ascii_digit());
    pairs.map(pair).collect::<Option<_>>().filter(|_| !alphabet.iter().any(char::is_ascii_digit))
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        form.at_most_one(&[&"text", &"bits"])?;
        let text = form.letters("text", MAX_TEXT)?;
        let typed = form
            .verbatim("alphabet")
            .map(alphabet)
            .transpose()
            .map_err(|reason| Refusal::at("alphabet", reason))?;
        typed.iter().for_each(|letters| {
            form.note(
                "alphabet",
                t!(
                    "lz78.read.alphabet",
                    count = letters.len(),
                    letters = digits(show::letters(letters.iter().copied(), 20))
                ),
            )
        });
        let width = form.integer("index_bits", 1..=Lz78::MAX_INDEX_BITS)?;
        let bits = form.read(
            "bits",
            |text| {
                let paired = || pair_bits(text, typed.as_ref()?, width?);
                generators::bits(&text.replace('/', " "), usize::MAX)
                    .or_else(|reason| generators::bits(&paired().ok_or(reason)?, usize::MAX))
            },
            |bits| t!("cyclic.read.bits", count = bits.len()),
            |bits| generators::word(bits.iter().copied()),
        )?;
        let known = form
            .read(
                "dictionary",
                dictionary,
                |known| t!("read.entries", count = known.len()),
                |known| {
                    known
                        .iter()
                        .map(|(index, letters)| {
                            format!("{index}={}", pairs::name(&letters.iter().collect::<String>()))
                        })
                        .collect::<Vec<_>>()
                        .join(" ")
                },
            )?
            .unwrap_or_default();
        if let Some((&(index, _), width)) =
            known.last().zip(width).filter(|(last, width)| bits_for(last.0) > *width)
        {
            return Err(Refusal {
                fields: vec!["index_bits", "dictionary"],
                reason: t!("lz78.narrow", index = index, needed = bits_for(index), width = width),
            });
        }
        if text.is_none() && bits.is_none() {
            return Err(Refusal::at("text", t!("lz78.no-text")));
        }
        let missing: Vec<_> = [("alphabet", typed.is_none()), ("index_bits", width.is_none())]
            .into_iter()
            .filter_map(|(name, empty)| empty.then_some(name))
            .collect();
        if bits.is_some() && !missing.is_empty() {
            return Err(Refusal { fields: missing, reason: t!("lz78.needs-widths") });
        }
        let own = sorted(letter_counts(text.iter().flatten().copied()).0, &char::cmp);
        if let Some(typed) = &typed {
            let allowed = sorted(typed.clone(), &char::cmp);
            for (field, letters) in [
                ("text", own.clone()),
                ("dictionary", known.iter().flat_map(|entry| entry.1.clone()).collect()),
            ] {
                if let Some(stray) =
                    letters.into_iter().find(|letter| allowed.binary_search(letter).is_err())
                {
                    let fix = t!("lz78.add-letter").button(crate::link::Edit::set(
                        "alphabet",
                        typed.iter().chain([&stray]).collect::<String>(),
                    ));
                    return Err(Refusal {
                        fields: vec![field, "alphabet"],
                        reason: t!(
                            "lz78.stray",
                            letter = quote(&show::letters([stray], 1)),
                            fix = fix
                        ),
                    });
                }
            }
        }
        let mut code = Lz78 {
            alphabet: typed.unwrap_or(own),
            index_bits: width.unwrap_or(Lz78::MAX_INDEX_BITS),
            known,
        };
        let parsing = match (text, &bits) {
            (Some(text), _) if width.is_none() => {
                let roomy = code.encode(text);
                code.index_bits =
                    bits_for(roomy.phrases.iter().map(|phrase| phrase.prefix).max().unwrap_or(0));
                let fits = roomy
                    .phrases
                    .iter()
                    .all(|phrase| phrase.entry.is_some_and(|entry| entry >> code.index_bits == 0));
                if fits { roomy } else { code.encode(roomy.text) }
            }
            (Some(text), _) => code.encode(text),
            (None, bits) => decode(&code, bits.as_deref().unwrap_or_default())
                .map_err(|reason| Refusal::at("bits", reason))?,
        };
        Ok(Self {
            pairs: code.pairs(&parsing),
            code,
            parsing,
            decoding: bits.is_some(),
            width_given: width.is_some(),
        })
    }

    pub fn spaced_bits(&self) -> String {
        self.pairs
            .iter()
            .map(|(index, letter)| format!("{index}{letter}"))
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn letters(&self, phrase: &Phrase) -> &[char] {
        &self.parsing.text[phrase.span.clone()]
    }

    /// Whether the text ended inside a phrase that the dictionary already has.
    pub fn is_unfinished(&self, index: usize) -> bool {
        let (phrases, own) = (&self.parsing.phrases, self.letters(&self.parsing.phrases[index]));
        let mut earlier = phrases[..index]
            .iter()
            .filter(|phrase| phrase.entry.is_some())
            .map(|phrase| self.letters(phrase));
        index + 1 == phrases.len()
            && (earlier.any(|letters| letters == own)
                || self.code.known.iter().any(|entry| entry.1 == own))
    }
}

fn decode(code: &Lz78, bits: &[bool]) -> Read<Parsing> {
    if !bits.len().is_multiple_of(code.pair_bits()) {
        return Err(t!(
            "lz78.partial-pair",
            found = bits.len(),
            size = code.pair_bits(),
            index = code.index_bits,
            letter = code.letter_bits()
        ));
    }
    code.decode(bits, MAX_TEXT).map_err(|error| match error {
        Lz78Error::UnknownEntry { pair, index } => {
            t!("lz78.unknown-entry", pair = pair + 1, index = index)
        }
        Lz78Error::UnknownLetter { pair, code: number } => t!(
            "lz78.unknown-letter",
            pair = pair + 1,
            code = number,
            last = code.alphabet.len() - 1
        ),
        Lz78Error::TooLong => t!("lz78.too-long", limit = MAX_TEXT),
    })
}
