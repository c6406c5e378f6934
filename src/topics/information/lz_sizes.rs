//! The size of a Lempel–Ziv output, beside that of the plain text and of the other methods.

use std::cell::LazyCell;

use super::lempel_ziv::{ALPHABET, BYTES, LETTER_BITS};
use crate::{
    info::{
        HuffmanCode, Placement,
        lempel_ziv::{IndexWidth, lz77::Lz77, lz78::Lz78, lzw::Lzw, sorted_letters},
    },
    link::{Edit, Link},
    notation::{Unit, show, tex},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, t},
    topics::information::source::{MAX_SYMBOLS, TEXT, letter_counts},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Lz77,
    Lzss,
    Lz78,
    Lzw,
}

impl Method {
    fn name(self) -> &'static str {
        match self {
            Self::Lz77 => "LZ77",
            Self::Lzss => "LZSS",
            Self::Lz78 => "LZ78",
            Self::Lzw => "LZW",
        }
    }
}

/// What a page's own method made of a text.
pub struct Output<'a> {
    pub method: Method,
    pub text: &'a [char],
    pub letter_bits: usize,
    pub size: usize,
}

/// Neighbours that have the same width: how many they are, and that width.
pub type Runs = Vec<(usize, usize)>;

pub fn runs(count: usize, width: &dyn Fn(usize) -> usize) -> Runs {
    let mut runs = Runs::new();
    for bits in (0..count).map(width) {
        match runs.last_mut() {
            Some((count, last)) if *last == bits => *count += 1,
            _ => runs.push((1, bits)),
        }
    }
    runs
}

/// The sum of each count times its width, in LaTeX.
pub fn sum(runs: &[(usize, usize)]) -> String {
    let terms = runs.iter().filter(|run| run.0 > 0);
    tex::sum(terms.map(|(count, bits)| format!(r"{count} \cdot {bits}")), 40)
}

/// The width that each phrase, counted from 1, has where the widths grow.
pub fn growth(runs: &[(usize, usize)], widths: Text) -> Table {
    let mut done = 0;
    let row = |&(count, bits): &(usize, usize)| {
        done += count;
        let first = done + 1 - count;
        let phrases = if count == 1 { first.to_string() } else { format!("{first}–{done}") };
        vec![phrases.into(), bits.into(), format!("{count} × {bits} = {}", count * bits).into()]
    };
    let headers = vec![t!("lz.column.phrases"), widths, t!("lz.column.together")];
    Table::listed(headers, runs.iter().map(row).collect())
}

/// Each of the other methods with no limits, as a link to its page, and the size that the page gives.
fn rivals(own: Method, text: &[char], letter_bits: usize) -> Vec<(Text, usize)> {
    let (letters, mut rows) = (sorted_letters(text), Vec::new());
    let link = |topic: &str, fields: Edit| Link {
        topic: topic.to_owned(),
        fields: fields.and(TEXT, String::from_iter(text)).0,
    };
    let mut add = |method: Method, fields, size| {
        let name = Text::from(method.name());
        rows.push((name.anchor(link(&method.name().to_lowercase(), fields)), size));
    };
    if own != Method::Lz77 {
        let code = Lz77::unlimited(letter_bits);
        let size = code.size(&code.encode(text.to_vec(), 0));
        add(Method::Lz77, Edit::set(LETTER_BITS, letter_bits), size);
    }
    if own != Method::Lz78 {
        let (alphabet, width) = (letters.clone(), IndexWidth::Growing);
        let mut code = Lz78 { alphabet, width, letter_bits, known: Vec::new() };
        let parsing = code.encode_with_fewest_bits(text.to_vec());
        add(Method::Lz78, Edit::set(LETTER_BITS, letter_bits), code.size(&parsing));
    }
    if own != Method::Lzw {
        // Where the others pay for whole bytes, LZW must not know the text's letters in advance either.
        let (alphabet, fields) = match letter_bits {
            8 if letters.iter().all(|&letter| u8::try_from(letter).is_ok()) => {
                (Lzw::bytes(), Edit::set(ALPHABET, BYTES))
            }
            _ => (letters, Edit::set(LETTER_BITS, letter_bits)),
        };
        let code = Lzw { alphabet, first: 0, width: None };
        add(Method::Lzw, fields, code.size(&code.encode(text.to_vec())));
    }
    let counts = letter_counts(text).1;
    let huffman =
        (counts.len() <= MAX_SYMBOLS).then(|| HuffmanCode::new(&counts, 2, Placement::High));
    rows.extend(huffman.flatten().map(|code| {
        let name = t!("lz.sizes.huffman").anchor(link("huffman", Edit::default()));
        (name, code.mean_length() as usize)
    }));
    rows
}

/// Works out the size from `steps`, its formula and the same with numbers, and compares it.
/// Tells whether the method has saved anything.
pub fn compare(work: &mut Worked, output: &Output, steps: [String; 2]) -> bool {
    let Output { method, text, letter_bits, size } = *output;
    let (letters, plain) = (text.len(), text.len() * letter_bits);
    let (ratio, [formula, numbers]) = (plain as f64 / size as f64, steps);
    let bits = |count: usize| format!(r"{count}\,\text{{bit}}");
    work.formula(Formula::of("L").is(formula).is(numbers).gives(bits(size)))
        .say(t!("lz.sizes.ratio"))
        .formulas([
            Formula::of("L_0")
                .is(r"n\,b_a")
                .is(sum(&[(letters, letter_bits)]))
                .comes_to(bits(plain)),
            Formula::of("r").is(r"\frac{L_0}{L}").is(tex::ratio(plain, size)).gives(ratio),
        ])
        .give(Answer::count("size", size))
        .give(Answer::quantity("ratio", ratio, Unit::None));

    let has_huffman = sorted_letters(text).len() <= MAX_SYMBOLS;
    let len = 4 + usize::from(method == Method::Lzss) + usize::from(has_huffman);
    // The other methods are run only if the table comes into view.
    let text = text.to_vec();
    let others = LazyCell::new(move || rivals(method, &text, letter_bits));
    let headers = vec![
        t!("lz.column.method"),
        t!("lz.column.bits"),
        t!("lz.column.per-letter"),
        t!("lz.column.share"),
    ];
    let table = Table::new(headers, len, move |row| {
        let (name, size) = match row {
            0 => (t!("lz.sizes.plain"), plain),
            1 => (t!("lz.sizes.own", name = method.name()), size),
            _ => others[row - 2].clone(),
        };
        vec![
            name,
            size.into(),
            show::number(size as f64 / letters as f64).into(),
            show::percent(size as f64 / plain as f64).into(),
        ]
    });
    work.say(t!("lz.sizes.others")).table(table);
    size < plain
}
