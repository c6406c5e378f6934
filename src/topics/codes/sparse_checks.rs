//! The field `H` of an LDPC code, which may be far too large to write out in full.
//!
//! Besides any matrix and an alist file, it reads the name `ldpc-648`, and a list of ones: the length, a colon,
//! and the bits of each check, as in `6: 0 1 3; 1 2 4`. A dash is a check with no bits.

use crate::{
    coding::ldpc::SparseCode,
    math::PrimeField,
    notation::{self, Read, Run, alist, words},
    page::{Entry, Field, Style},
    text::t,
};

/// The name of the code of IEEE 802.11n, here and in the simulation.
pub const WIFI: &str = "ldpc-648";
pub const MAX_ONES: usize = 32_768;
/// A matrix of up to this many entries is always written out.
const MAX_WRITTEN: usize = 512;

/// Every row is kept.
pub const CHECKS: Field<SparseCode> = Field::new("H", read)
    .most(2048, "rows or columns")
    .stated(Style::Words)
    .lines()
    .not_named(&["G"]);

fn read(entry: &mut Entry) -> Read<SparseCode> {
    let most = entry.most();
    let code = if entry.text.len() < 20 && notation::choice(entry.text, &[WIFI]).is_some() {
        SparseCode::wifi()
    } else if let Some(code) = listed(entry.value()?, most)? {
        code
    } else if let Some((n, checks)) = alist::read_ones(entry, most, most)? {
        SparseCode::new(n, checks)
    } else {
        let matrix = words::matrix(entry, PrimeField::BINARY, most, most)?;
        let ones = |row: &Vec<_>| (0..row.len()).filter(|&bit| row[bit] == 1).collect();
        SparseCode::new(matrix.width(), matrix.rows().iter().map(ones).collect())
    };
    let ones = code.edges().len();
    if ones > MAX_ONES {
        return Err(t!("codes.checks.dense", found = ones, limit = MAX_ONES));
    }
    entry.read_as(t!("codes.checks.size", m = code.m(), n = code.n()), plain(&code));
    Ok(code)
}

/// The code, if the text is a list of ones.
fn listed(mut run: Run, most: usize) -> Read<Option<SparseCode>> {
    // With more colons, the numbers label the rows of a matrix.
    let Some(n) = run.eat_count().filter(|_| run.eat(":") && !run.has(":")) else {
        return Ok(None);
    };
    let mut rows = run.split(";\n");
    rows.retain(|row| !row.is_empty());
    if n > most {
        return Err(t!("read.word-too-long", found = n, limit = most));
    } else if rows.len() > most {
        return Err(t!("read.too-many-rows", found = rows.len(), limit = most));
    } else if n == 0 || rows.is_empty() {
        return Err(t!("read.no-symbols"));
    }
    let mut checks = vec![Vec::new(); rows.len()];
    let mut last_check = vec![None; n];
    for (check, row) in rows.into_iter().enumerate().filter(|(_, row)| !row.is("-")) {
        for piece in row.pieces(",/") {
            let bit = piece.spelt().parse().ok().filter(|&bit: &usize| bit < n);
            let bit = bit
                .ok_or_else(|| t!("codes.checks.not-a-bit", text = piece.quote(), last = n - 1))?;
            if last_check[bit].replace(check).is_some_and(|last| last == check) {
                return Err(t!("codes.checks.twice", text = piece.quote()));
            }
            checks[check].push(bit);
        }
    }
    Ok(Some(SparseCode::new(n, checks)))
}

/// The row of H that has its ones at these bits.
pub fn row(n: usize, bits: &[usize]) -> String {
    let mut row = vec![false; n];
    bits.iter().for_each(|&bit| row[bit] = true);
    words::word(row)
}

/// Plain notation. A large sparse matrix lists its ones between slashes, which a link need not escape.
pub fn plain(code: &SparseCode) -> String {
    let (n, checks) = (code.n(), code.checks());
    if n * code.m() <= MAX_WRITTEN.max(4 * code.edges().len()) && n > 1 {
        return checks.iter().map(|bits| row(n, bits)).collect::<Vec<_>>().join(";");
    } else if *code == SparseCode::wifi() {
        return WIFI.to_owned();
    }
    let list = |bits: &Vec<usize>| match bits[..] {
        [] => "-".to_owned(),
        _ => bits.iter().map(usize::to_string).collect::<Vec<_>>().join("/"),
    };
    format!("{n}:{}", checks.iter().map(list).collect::<Vec<_>>().join(";"))
}
