//! What the pages on block codes share: reading a binary G, and the links between them.

use crate::{
    coding::BlockCode,
    link::Link,
    math::{Matrix, PrimeField, Side},
    notation::words,
    page::{Form, Refusal},
    text::{Text, t},
};

/// The longest code that is given by its matrix.
pub const MAX_LENGTH: usize = 64;

/// The binary code of a field. A row that depends on those above it is dropped, with a notice.
pub fn read_binary_code(form: &mut Form, name: &'static str) -> Result<Option<BlockCode>, Refusal> {
    let read = |text: &str| {
        words::known_matrix(
            PrimeField::BINARY,
            &words::matrix(text, PrimeField::BINARY, MAX_LENGTH, MAX_LENGTH)?,
        )
    };
    let show =
        |matrix: &Matrix| t!("codes.size", n = matrix.width(), k = matrix.independent_rows().len());
    let Some(matrix) =
        form.read(name, read, show, |matrix| words::plain_rows(PrimeField::BINARY, matrix.rows()))?
    else {
        return Ok(None);
    };
    form.notices.extend(dropped_rows(&matrix));
    let side =
        [Side::Left, Side::Right].into_iter().find(|&side| matrix.basis().shows_identity(side));
    let code = BlockCode::from_generator(&matrix, side.unwrap_or(Side::Left));
    code.map(Some).map_err(|_| Refusal::at(name, t!("block.refuse.no-message")))
}

pub fn dropped_rows(matrix: &Matrix) -> Option<Text> {
    let kept = matrix.independent_rows();
    let dropped: Vec<Text> = (0..matrix.height())
        .filter(|row| !kept.contains(row))
        .map(|row| (row + 1).into())
        .collect();
    (!dropped.is_empty()).then(|| {
        t!("block.notice.dropped", count = dropped.len(), rows = Text::join(dropped, ", "))
    })
}

/// The fields `n` and `k`, which must leave room for the message.
pub fn read_size(form: &mut Form, limit: usize) -> Result<(Option<usize>, Option<usize>), Refusal> {
    match (form.integer("n", 1..=limit)?, form.integer("k", 1..=limit)?) {
        (Some(n), Some(k)) if k > n => {
            Err(Refusal { fields: vec!["k", "n"], reason: t!("codes.k-above-n", n = n, k = k) })
        }
        size => Ok(size),
    }
}

/// As much of a code as a page knows.
pub struct Known<'a> {
    pub q: u32,
    pub n: usize,
    pub k: usize,
    pub distance: Option<usize>,
    pub generator: Option<&'a Matrix>,
}

impl Known<'_> {
    /// Links that open this code on the pages other than `here`.
    pub fn elsewhere(&self, here: &str) -> Option<Text> {
        let [q, n, k] = [self.q as usize, self.n, self.k].map(|number| number.to_string());
        let distance = self.distance.map(|distance| distance.to_string()).unwrap_or_default();
        let rows = self
            .generator
            .map(|matrix| words::plain_rows(matrix.field(), matrix.rows()))
            .unwrap_or_default();
        let (binary, has_matrix) = (self.q == 2, self.generator.is_some() && self.n <= MAX_LENGTH);
        let (q, has_table) =
            (if binary { "" } else { &q }, self.n - self.k <= super::product::MAX_REDUNDANCY);
        let could_exist = self.distance.is_some_and(|distance| distance <= self.n - self.k + 1);
        let links: [(_, _, &[(&str, &str)]); 5] = [
            ("block", has_matrix, &[("G", &rows), ("q", q)]),
            ("bounds", true, &[("n", &n), ("k", &k), ("d_min", &distance), ("q", q)]),
            ("product", binary && has_matrix && has_table, &[("G1", &rows), ("G2", &rows)]),
            (
                "error-rates",
                binary && could_exist && self.n <= super::error_rates::MAX_LENGTH,
                &[("n", &n), ("k", &k), ("d_min", &distance), ("p", "1e-3"), ("target", "1e-5")],
            ),
            (
                "simulation",
                binary && has_matrix && has_table,
                &[("G", &rows), ("ebn0", "0 2 4 6 8")],
            ),
        ];
        let anchors = links.into_iter().filter(|&(name, fits, _)| fits && name != here).filter_map(
            |(name, _, fields)| {
                let mut link = Link::new(name, fields);
                link.fields.retain(|(_, text)| !text.is_empty());
                Some(crate::topics::find(name)?.text("title").anchor(link))
            },
        );
        let anchors: Vec<Text> = anchors.collect();
        (!anchors.is_empty()).then(|| t!("codes.elsewhere", links = Text::join(anchors, " · ")))
    }
}

/// t from the minimum distance.
pub fn corrects_formula(distance: usize) -> String {
    format!(
        r"t = \left\lfloor\frac{{d_{{\min}}-1}}{{2}}\right\rfloor = \left\lfloor\frac{{{distance}-1}}{{2}}\right\rfloor = {}",
        crate::notation::tex::decided((distance - 1) / 2)
    )
}

/// Links for a well-known binary code with these numbers, since they alone give no matrix.
pub fn standard_code(n: usize, k: usize, distance: usize) -> Option<Text> {
    let binary = PrimeField::BINARY;
    let code = match (n, n - k) {
        (..2, _) | (65.., _) => return None,
        _ if k == 1 => BlockCode::repetition(binary, n),
        (_, 1) => BlockCode::single_parity_check(binary, n),
        (23, 11) => BlockCode::golay(),
        (24, 12) => BlockCode::golay().extended(),
        // A shortened Hamming code, with one more parity bit for a distance of 4.
        (_, parity @ 3..=7) if (3..=4).contains(&distance) => {
            let hamming = BlockCode::hamming(binary, parity + 3 - distance);
            let shortened = (k..hamming.k()).try_fold(hamming, |code, _| code.shortened().ok())?;
            if distance == 4 { shortened.extended() } else { shortened }
        }
        _ => return None,
    };
    let fits = (code.n(), code.k(), code.minimum_distance()) == (n, k, Ok(distance));
    let rows = words::plain_rows(binary, code.generator().rows());
    let link = |name, more: &[(&str, &str)]| {
        Some(
            crate::topics::find(name)?
                .text("title")
                .anchor(Link::new(name, &[&[("G", &*rows)], more].concat())),
        )
    };
    let links = [link("block", &[]), link("simulation", &[("ebn0", "0 2 4 6 8")])];
    fits.then(|| t!("codes.standard", links = Text::join(links.into_iter().flatten(), " · ")))
}
