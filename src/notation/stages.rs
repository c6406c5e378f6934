//! Cutting a cascade into the text of each transition matrix.

use super::{Read, expression::evaluate, fix, layout, list, quote};
use crate::text::t;

/// Puts a `*` between whole matrices that stand side by side, or have an `x` between them.
fn with_signs(text: &str) -> String {
    let (mut signed, mut depth, mut has_rows) = (String::new(), 0, false);
    for piece in text.split_inclusive(['[', ']']) {
        let gap = piece.trim_matches([' ', '\t', '\n', 'x', ',', ';']);
        if depth == 0 && has_rows && gap == "[" {
            signed += "*[";
        } else {
            signed += piece;
        }
        has_rows = depth > 0 && (has_rows || depth > 1 || piece.contains([';', '\n']));
        depth += i32::from(piece.ends_with('[')) - i32::from(piece.ends_with(']'));
    }
    signed
}

/// The binary symmetric and erasure channels by name: `BSC(0.1)`.
fn spelt_out(part: &str) -> Option<String> {
    let (name, p) = part.strip_suffix(')')?.split_once('(')?;
    let p = layout::unnamed(p).trim().replace(',', ".");
    match name.trim().to_lowercase().as_str() {
        "bsc" => Some(format!("? {p}; {p} ?")),
        "bec" => Some(format!("? {p} 0; 0 {p} ?")),
        _ => None,
    }
}

/// A matrix, and how often it is repeated: `[0.9 0.1; 0.1 0.9]^3`.
fn repeated(part: &str) -> (&str, usize) {
    let power = part.rsplit_once('^').and_then(|(matrix, power)| {
        let count = power.trim_matches([' ', '{', '}']).parse().ok().filter(|&count| count > 0)?;
        (matrix.trim_end().ends_with([']', '}']) || spelt_out(matrix).is_some())
            .then_some((matrix, count))
    });
    power.unwrap_or((part, 1))
}

/// Blocks of several rows with blank lines between them may be stages, or one matrix.
fn check_blocks(text: &str) -> Read<()> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let blocks = lines.split(|line| line.is_empty()).filter(|block| !block.is_empty());
    let blocks: Vec<String> = blocks.map(|block| block.join("\n")).collect();
    if blocks.len() < 2
        || text.contains(['*', '@', '['])
        || blocks.iter().any(|block| layout::rows(block).len() < 2)
    {
        return Ok(());
    }
    Err(t!(
        "read.blocks",
        stages = fix(t!("read.blocks.stages", count = blocks.len()), blocks.join(" *\n")),
        matrix = fix(t!("read.blocks.matrix"), blocks.join("\n"))
    ))
}

pub(super) fn matrices(text: &str, limit: usize) -> Read<Vec<String>> {
    // The `*` before a power of ten is part of a number. LaTeX writes a product with no sign at all.
    let text = layout::tidy(text)
        .replace("* 10^", "*10^")
        .replace("*10^", "x10^")
        .replace("\\begin", "*\\begin");
    check_blocks(&text)?;
    let (mut matrices, mut factor) = (Vec::new(), "");
    for part in with_signs(layout::unnamed(&text)).split(['*', '@']).map(str::trim) {
        if ["]'", "]^T", ").T"].iter().any(|mark| part.ends_with(mark)) {
            return Err(t!("read.transposed", text = quote(part)));
        }
        let (matrix, count) = repeated(part);
        if count > limit {
            return Err(t!("read.too-many", found = count, limit = limit));
        }
        // As a channel, a lone number could only be 1.
        if !part.contains([' ', ',', '['])
            && (text.contains('[') || text.contains("\\begin"))
            && evaluate(part).is_some_and(|value| value != 1.0.into())
            && factor.is_empty()
            && !text.ends_with(part)
        {
            factor = part;
        } else if matrix.starts_with(|sign: char| sign.is_ascii_digit())
            || !layout::rows(matrix).is_empty()
        {
            let matrix = std::mem::take(&mut factor).to_owned()
                + &spelt_out(matrix).unwrap_or(matrix.to_owned());
            matrices.extend(vec![matrix; count]);
        }
    }
    list::limited(matrices, limit)
}

#[cfg(test)]
mod tests {
    use crate::notation::distribution::cascade;

    fn read(text: &str) -> Vec<Vec<Vec<f64>>> {
        let stages =
            cascade(text, 4, 4).unwrap_or_else(|reason| panic!("{text}: {}", reason.plain()));
        stages.into_iter().map(|rows| rows.into_iter().map(|row| row.typed).collect()).collect()
    }

    #[test]
    fn whole_matrices_side_by_side_are_stages() {
        for text in [
            "[0.75 0.25; 0.25 0.75]\n[0.75 0.25; 0.25 0.75]",
            "[0.75 0.25; 0.25 0.75] x [0.75 0.25; 0.25 0.75]",
            "[[0.75 0.25]\n [0.25 0.75]]\n[[0.75 0.25]\n [0.25 0.75]]",
            "[0.75 0.25; 0.25 0.75]²",
            "BSC(0,25) * bsc(p = 1/4)",
            "BSC(0.25)^2",
        ] {
            assert_eq!(read(text), [[[0.75, 0.25], [0.25, 0.75]]; 2], "{text}");
        }
        for text in ["[1 0]\n[0 1]", "1 0\n\n0 1"] {
            assert_eq!(read(text), [[[1.0, 0.0], [0.0, 1.0]]], "{text}");
        }
    }

    #[test]
    fn blocks_between_blank_lines_are_left_to_the_reader() {
        let fixes = cascade("1\t0\n0\t1\n\n0\t1\n1\t0", 4, 4).unwrap_err().fixes();
        assert_eq!(fixes.iter().map(|text| read(text).len()).collect::<Vec<_>>(), [2, 1]);
    }
}
