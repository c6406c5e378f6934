//! Strings of bits.

use super::{Read, layout, quote};
use crate::text::t;

/// At most `limit` bits, grouped in any way.
pub fn bits(text: &str, limit: usize) -> Read<Vec<bool>> {
    // NumPy prints bits as `1.`, and Python as `0b101`.
    let text = (layout::rows(text).join(" ") + " ").replace(". ", " ").replace(".,", " ");
    let signs = text.trim_start_matches("0b").chars().filter(|sign| !" \t,_".contains(*sign));
    let read = signs.zip(1usize..).map(|(sign, place)| match sign {
        '0' | '1' => Ok(sign == '1'),
        _ => Err(t!("read.not-a-bit", place = place, text = quote(&sign.to_string()))),
    });
    let bits: Vec<bool> = read.collect::<Read<_>>()?;
    match bits.len() {
        0 => Err(t!("read.no-bits")),
        found if found > limit => Err(t!("read.too-many", found = found, limit = limit)),
        _ => Ok(bits),
    }
}

/// Bits as a word.
pub fn word(bits: impl IntoIterator<Item = bool>) -> String {
    bits.into_iter().map(|bit| if bit { '1' } else { '0' }).collect()
}
