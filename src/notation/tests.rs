//! What must hold for every kind of value.

use proptest::{prelude::*, test_runner::RngSeed};

use super::{polynomial::Powers, *};
use crate::{coding::Entry, math::PrimeField, text::Language};

/// A grammar, and the plain notation of what it reads.
type Kind = fn(&Input) -> Read<String>;

const BINARY: PrimeField = PrimeField::BINARY;
const KINDS: [(&str, Kind); 26] = [
    ("number", |input| real(input, Unit::None).map(show::faithful)),
    ("rate", |input| real(input, Unit::BitRate).map(show::faithful)),
    ("count", |input| Ok(integer(input)?.clamp(-1 << 40, 1 << 40).to_string())),
    ("band", |input| {
        Ok(band_edges(input)?
            .map(|edges| edges.map(show::faithful).join(" to "))
            .unwrap_or_default())
    }),
    ("list", |input| Ok(show::faithful_list(&complexes(input, 1 << 20)?))),
    ("taps", |input| Ok(show::faithful_list(&taps(input, 1 << 20)?))),
    ("levels", |input| Ok(show::faithful_list(&decibels(input, 64)?))),
    ("corners", |input| {
        Ok(real_rows(input, [Unit::Hertz, Unit::None], 64)?
            .iter()
            .map(|row| show::faithful_list(row))
            .collect::<Vec<_>>()
            .join("; "))
    }),
    ("bits", |input| words::bits(input, 1 << 20).map(words::word)),
    ("matrix", |input| {
        Ok(words::plain_rows(BINARY, words::matrix(input, BINARY, 1 << 20, 64)?.rows()))
    }),
    ("ternary", |input| {
        Ok(words::plain_rows(
            PrimeField::TERNARY,
            words::matrix(input, PrimeField::TERNARY, 8, 8)?.rows(),
        ))
    }),
    ("base 13", |input| {
        let field = PrimeField::new(13).unwrap();
        Ok(words::plain_rows(field, words::matrix(input, field, 8, 8)?.rows()))
    }),
    ("unknowns", |input| {
        let sign = |entry: &Entry| match *entry {
            Entry::Known(symbol) => symbol.to_string(),
            Entry::Unknown(letter) => letter.to_string(),
        };
        let rows = words::matrix_with_unknowns(input, BINARY, 8, 8)?;
        let row = |row: &Vec<Entry>| row.iter().map(sign).collect::<Vec<_>>().join(" ");
        Ok(rows.iter().map(row).collect::<Vec<_>>().join(";"))
    }),
    ("bytes", |input| {
        let digit = |bits: &[bool]| {
            format!("{:X}", bits.iter().fold(0, |value, &bit| 2 * value + u8::from(bit)))
        };
        let digits =
            |bits: Vec<bool>| format!("0x{}", bits.chunks(4).map(digit).collect::<String>());
        Ok(words::hexadecimal(input)?.map(digits).unwrap_or_default())
    }),
    ("words", |input| Ok(words::plain_rows(BINARY, &words::list(input, BINARY, 4, 8)?))),
    ("erased words", |input| {
        let words = words::list_with_erasures(input, BINARY, 4, 8)?;
        let plain = words.into_iter().map(|word| words::plain_with_erasures(BINARY, word));
        Ok(plain.collect::<Vec<_>>().join(";"))
    }),
    ("erased bits", |input| {
        let bits = words::bits_with_erasures(input, 16)?;
        Ok(words::plain_with_erasures(BINARY, bits.into_iter().map(|bit| bit.map(u32::from))))
    }),
    ("equations", |input| {
        Ok(format!("{:?}", equations::equations(input, PrimeField::TERNARY, 8)?.factors))
    }),
    ("generators", |input| Ok(generators::plain(&generators::generators(input)?))),
    ("encoder", |input| {
        let written = generators::encoder(input, generators::TapOrder::NewestFirst, None)?;
        let Some(feedback) = written.feedback else {
            return Ok(generators::plain(&written.generators));
        };
        let mut taps = [written.generators.concat(), vec![feedback]].concat();
        let length = taps.iter().map(Vec::len).fold(0, usize::max);
        taps.iter_mut().for_each(|taps| taps.resize(length, false));
        let feedback = taps.pop().unwrap();
        Ok(generators::plain_recursive(&taps, &feedback))
    }),
    ("erased values", |input| {
        let values = super::reals_with_erasures(input, 8)?.into_iter();
        Ok(values
            .map(|value| value.map_or("?".to_owned(), super::show::faithful))
            .collect::<Vec<_>>()
            .join(" "))
    }),
    ("polynomial", |input| {
        Ok(polynomial::plain(&polynomial::read(input, Powers::Descending, 200)?.value, 'x'))
    }),
    ("cascade", |input| {
        let by_rows = distribution::Orientation::Rows;
        Ok(distribution::plain_cascade(&distribution::cascade(input, 4, 4, by_rows)?, by_rows))
    }),
    ("source", |input| Ok(distribution::source(input, 1 << 20)?.plain())),
    ("pairs", |input| {
        Ok(letters::indexed_letters(input)?
            .iter()
            .map(|(index, letter)| format!("({index},{})", String::from_iter(letter)))
            .collect())
    }),
    ("dictionary", |input| {
        Ok(pairs::indexed(input)?
            .iter()
            .map(|(index, word)| format!("{}={}", pairs::name(index), pairs::name(word)))
            .collect::<Vec<_>>()
            .join(" "))
    }),
];

/// The plain notation, and whether anything was noticed.
fn read(kind: &str, text: &str) -> Read<(String, bool)> {
    let input = Input::new(text);
    Ok((
        KINDS.iter().find(|own| own.0 == kind).unwrap().1(&input)?,
        !input.take_notices().is_empty(),
    ))
}

/// Each line of `tests/notation.jsonl` is a kind, a plain notation, and texts that are read as it. If the notation is
/// `null` they are refused, and if it ends in `!` they are read with a notice.
fn spellings() -> impl Iterator<Item = (String, Option<String>, Vec<String>)> {
    include_str!("../../tests/notation.jsonl")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
}

#[test]
fn each_spelling_is_read_or_refused_as_listed() {
    let mut faults = Vec::new();
    for (kind, plain, texts) in spellings() {
        let wanted =
            plain.map(|plain| (plain.trim_end_matches('!').to_owned(), plain.ends_with('!')));
        let found =
            texts.iter().map(|text| (text, read(&kind, text).map_err(|reason| reason.plain())));
        faults.extend(
            found
                .filter(|(_, found)| found.clone().ok() != wanted)
                .map(|(text, found)| format!("{kind} {text:?} gives {found:?}")),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_doubt_is_left_to_the_reader_unless_the_language_decides() {
    let fixes = |kind, text| read(kind, text).unwrap_err().fixes();
    assert_eq!(fixes("rate", "7,000 kbit/s"), ["7000 kbit/s", "7.000 kbit/s"]);
    assert_eq!(fixes("list", "1,5"), ["1.5", "1 5"]);
    assert_eq!(fixes("generators", "g = [1 1 1; 1 0 1]"), ["111 101"]);
    assert_eq!(fixes("taps", "Re,Im\n3,1\n2,4"), ["3\n2", "1\n4"]);
    assert_eq!(
        fixes("cascade", "1\t0\n0\t1\n\n0\t1\n1\t0"),
        ["1\t0\n0\t1 *\n0\t1\n1\t0", "1\t0\n0\t1\n0\t1\n1\t0"]
    );
    Language::Spanish.activate();
    assert_eq!(read("list", "1,5"), Ok(("1.5".into(), false)));
    assert_eq!(
        [read("rate", "7.000"), read("rate", "7.125")],
        [Ok(("7".into(), true)), Ok(("7.125".into(), false))]
    );
}

#[test]
fn a_value_beside_another_column_is_left_to_the_reader() {
    let first = |kind, text| read(kind, text).unwrap_err().fixes().remove(0);
    assert_eq!(first("taps", "0.2\t0\n1\t1\n-0.4\t2"), "0.2; 1; -0.4");
    assert_eq!(first("taps", "2\t0.2\n3\t1\n4\t-0.4"), "0.2; 1; -0.4");
    assert_eq!(first("source", "6\t1\n3\t01\n1\t00"), "6; 3; 1");
    assert_eq!(read("polynomial", "13").unwrap_err().fixes(), ["13₈", "x^3+x^2+1"]);
}

#[test]
fn spellings_of_an_alphabet_agree() {
    let alphabet = |text| String::from_iter(letters::alphabet(&Input::new(text)));
    for text in ["ABC", "A-C", "{A, B, C}", "A, B, C.", "['A', 'B', 'C']", "A=00 B=01 C=10"] {
        assert_eq!(alphabet(text), "ABC", "{text}");
    }
    assert_eq!(alphabet(" ,AB"), " ,AB");
}

#[test]
fn only_the_punctuation_of_a_sequence_is_questioned() {
    let bare = |text: &str| letters::unseparated(&text.chars().collect::<Vec<_>>());
    for text in ["A B B A", "[A, B, B, A]", "\"ABBA\"", "AB/BA", "ABBA\n"] {
        assert_eq!(bare(text).as_deref(), Some("ABBA"), "{text}");
    }
    assert_eq!([bare("ABBA"), bare("to be, or not")], [None, None]);
}

#[test]
fn units_may_be_spelt_out() {
    for (text, unit, value) in [
        ("2 microseconds", Unit::Second, 2e-6),
        ("2 Msps", Unit::Baud, 2e6),
        ("500 1/s", Unit::Hertz, 500.0),
        ("0,5 bits/símbolo", Unit::Bit, 0.5),
        ("0.5 bit per channel use", Unit::Bit, 0.5),
    ] {
        assert_eq!(real(&Input::new(text), unit), Ok(value), "{text}");
    }
}

#[test]
fn a_refusal_marks_the_bad_cell_and_not_its_header_or_label() {
    for (kind, text, cell) in [
        ("cascade", "X,y0,y1\nx0,0.9,0.1\nx1,#N/A,0.8", "#N/A"),
        ("matrix", "c1;c2;c3\n1;0;1\n0;uno;1", "uno"),
        ("source", "letter\tcount\nA\t5\nB\t3O\nC\t2", "3O"),
        ("taps", "n,h\n0,1\n1,O.5\n2,0.2", "O.5"),
    ] {
        assert_eq!(
            read(kind, text).unwrap_err().place().map(|place| &text[place]),
            Some(cell),
            "{text}"
        );
    }
    assert!(read("list", &"(".repeat(99_999)).unwrap_err().plain().contains("nested"));
}

/// Every way of saving these cells: with each delimiter, decimal mark, quoting, line ending, byte-order mark,
/// padding, title, and kind of heading.
fn saved(header: &[&str], body: &[&[&str]], labels: bool) -> impl Iterator<Item = String> {
    (0..256 * 9).map(move |choice: usize| {
        let bit = |place: usize| choice >> place & 1 == 1;
        let (delimiter, ending, labelled) = (
            [",", ";", "\t"][choice / 256 % 3],
            ["\n", "\r\n", "\r"][choice / 768],
            labels && bit(0) && bit(1),
        );
        let line = |label: &str, row: &[&str]| {
            let cell = |cell: &str| match cell.replace('.', if bit(2) { "," } else { "." }) {
                cell if bit(3) || cell.contains(delimiter) => format!("\"{cell}\""),
                cell => cell,
            };
            let cells: Vec<_> =
                labelled.then_some(label).iter().chain(row).copied().map(cell).collect();
            cells.join(delimiter) + &delimiter.repeat(bit(4).into()) + ending
        };
        let rows: String =
            body.iter().zip(["x0", "x1", "x2"]).map(|(row, label)| line(label, row)).collect();
        let (title, blank) =
            (format!("Exercise three{ending}"), delimiter.repeat(header.len() - 1) + ending);
        [
            ("\u{feff}", bit(6)),
            (&title, bit(7) && bit(0)),
            (&line("", header), bit(0)),
            (&rows, true),
            (&blank, bit(5)),
        ]
        .map(|(text, is_there)| text.repeat(is_there.into()))
        .concat()
    })
}

#[test]
fn tables_read_the_same_however_they_were_saved() {
    let check = |kind, plain: &str, text: String| {
        assert_eq!(read(kind, &text).map(|found| found.0), Ok(plain.into()), "{text:?}")
    };
    saved(&["c1", "c2", "c3"], &[&["1", "0", "1"], &["0", "1", "1"]], true)
        .for_each(|text| check("matrix", "101;011", text));
    saved(&["y0", "y1", "y2"], &[&["0.75", "0.25", "0"], &["0", "1.00E-01", "90%"]], true)
        .for_each(|text| check("cascade", "0.75 0.25 0; 0 0.1 0.9", text));
    saved(&["Símbolo", "p(x)"], &[&["A", "0.5"], &["é", "0.125"], &["sun", "0.375"]], false)
        .for_each(|text| check("source", "A:0.5 é:0.125 sun:0.375", text));
}

/// Changing a digit must change what is read, unless a notice tells that something was set aside.
#[test]
fn no_digit_goes_unaccounted_for() {
    let mut faults = Vec::new();
    for (kind, text) in spellings()
        .flat_map(|(kind, _, texts)| texts.into_iter().map(move |text| (kind.clone(), text)))
    {
        let Ok(found @ (_, false)) = read(&kind, &text) else { continue };
        // A digit may also be a part of a name, such as `g1` or `float64`, or of a power that multiplies zero.
        let is_named = |at: usize| {
            let before = text[..at]
                .trim_end_matches(|sign: char| sign.is_ascii_digit() || "_{".contains(sign));
            before.ends_with(|sign: char| "gGNPtxF".contains(sign))
                || ["0.0e+", "0E+", "+0x^"].iter().any(|zero| before.ends_with(zero))
        };
        for (at, digit) in
            text.match_indices(|sign: char| sign.is_ascii_digit()).filter(|&(at, _)| !is_named(at))
        {
            let is_idle = |other: char| {
                read(&kind, &format!("{}{other}{}", &text[..at], &text[at + 1..]))
                    == Ok(found.clone())
            };
            if "0127".chars().filter(|&other| !digit.starts_with(other)).all(is_idle) {
                faults.push(format!("{kind} {text:?} at {at}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A listed spelling with a few scraps of any notation put in or over it.
fn odd_text() -> impl Strategy<Value = String> {
    let listed = prop::sample::select(
        spellings().flat_map(|line| line.2).chain([String::new()]).collect::<Vec<_>>(),
    );
    let scrap = r#"\\frac|\\end\{pmatrix\}|BSC\(|0x|z\^-1|δ\[n\]|1,000|0,5|1e99|[0-9]{1,22}|[-+*/,;:=^<>?'"|.j#%_()\[\]{}\t\n ]|\PC|"#;
    (listed, prop::collection::vec((any::<prop::sample::Index>(), scrap, 0..3usize), 0..4))
        .prop_map(|(text, edits)| {
            let mut signs: Vec<char> = text.chars().collect();
            for (place, scrap, cut) in edits {
                let at = place.index(signs.len() + 1);
                signs.splice(at..signs.len().min(at + cut), scrap.chars());
            }
            String::from_iter(signs)
        })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn odd_text_is_refused_or_its_plain_notation_reads_back(text in odd_text(), language in prop::sample::select(Language::ALL.to_vec())) {
        language.activate();
        for (kind, _) in KINDS {
            match read(kind, &text) {
                Ok((plain, _)) if kind != "equations" && !plain.is_empty() => prop_assert_eq!(read(kind, &plain).map(|again| again.0), Ok(plain), "{}", kind),
                found => prop_assert!(found.err().and_then(|reason| reason.place()).is_none_or(|place| text.get(place).is_some())),
            }
        }
    }

    #[test]
    fn shown_numbers_read_back(x in (-1.0..1.0, -40..40).prop_map(|(x, power)| x * 10f64.powi(power)), language in prop::sample::select(Language::ALL.to_vec())) {
        language.activate();
        for (shown, share) in [(show::faithful(x), 2e-15), (show::quantity(x, Unit::Hertz).shown, 6e-4), (tex::quantity(x, Unit::Hertz), 6e-4), (show::fraction(x).shown, 6e-4)] {
            prop_assert!((real(&Input::new(&shown), Unit::Hertz).unwrap() - x).abs() <= share * x.abs(), "{}", shown);
        }
    }

    #[test]
    fn shown_polynomials_read_back(powers in prop::collection::vec(0..200usize, 0..12), letter in proptest::char::range('a', 'z')) {
        let value = crate::math::BinaryPolynomial::from_powers(powers);
        for text in [polynomial::plain(&value, letter), Powers::Ascending.word(&value, 200), polynomial::latex(&value, letter), polynomial::shown(&value, letter)] {
            prop_assert_eq!(&polynomial::read(&Input::new(&text), Powers::Ascending, 200).unwrap().value, &value);
        }
    }

    #[test]
    fn any_name_of_a_source_reads_back(entries in prop::collection::btree_map("[a-c0-2 ,;:=\"'é{#%$~-]{1,3}", 1..99u32, 1..6)) {
        let weights = distribution::Distribution { typed: entries.values().map(|&count| count.into()).collect(), filled: None };
        let source = distribution::Source { names: Some(entries.into_keys().collect()), weights };
        prop_assert_eq!(distribution::source(&Input::new(&source.plain()), 8), Ok(source));
    }
}

#[test]
fn units_are_read_as_exams_write_them() {
    use Unit::*;
    for (text, unit, value) in [
        ("−60 dBm", Watt, 1e-9),
        ("3 dBW", Watt, 1.995262),
        ("5 mW", Watt, 5e-3),
        ("−174 dBm/Hz", WattPerHertz, 3.981072e-21),
        ("10 dBi", Decibel, 10.0),
        ("×1000", Decibel, 30.0),
        ("120 km/h", Speed, 33.333333),
        ("2.4 GHz", Hertz, 2.4e9),
        ("50 ns", Second, 5e-8),
        ("1%", None, 0.01),
        ("5 km", Metre, 5e3),
        ("12 cm", Metre, 0.12),
        ("3 m", Metre, 3.0),
        ("290 K", Kelvin, 290.0),
        ("17 °C", Kelvin, 290.15),
        ("30°", Degree, 30.0),
        ("π/6 rad", Degree, 30.0),
        ("2 V²", SquareVolt, 2.0),
        ("4 bit/s/Hz", Efficiency, 4.0),
    ] {
        assert!((real(&Input::new(text), unit).unwrap() / value - 1.0).abs() < 1e-6, "{text}");
    }
    for (text, unit) in [
        ("5 m", Watt),
        ("290 K", Watt),
        ("3 dB", Watt),
        ("3 dBm", Decibel),
        ("-174 dBm", WattPerHertz),
        ("5 ms", Metre),
        ("3 km", Speed),
        ("2 W", Hertz),
    ] {
        assert!(real(&Input::new(text), unit).is_err(), "{text}");
    }
}
