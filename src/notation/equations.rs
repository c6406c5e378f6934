//! Parity equations: `c0=m0+m1; c1=m0+2m2`.

use super::{
    Read, frame,
    input::{Input, Run},
};
use crate::{
    math::{PrimeField, Symbol},
    text::t,
};

/// Parity symbols as sums of message symbols.
pub struct Equations {
    /// For each parity symbol, the factor of each message symbol.
    pub factors: Vec<Vec<Symbol>>,
    /// The number of the first symbol: 0 or 1.
    pub origin: usize,
}

/// Takes a name such as `m2`, `m_{2}` or `m[2]` off the front, and gives its letter and its number if it has one.
fn eat_name(rest: &mut Run) -> Option<(char, Option<usize>)> {
    let letter = Some(rest.sign(0)).filter(char::is_ascii_alphabetic)?.to_ascii_lowercase();
    *rest = rest.slice(1 + usize::from(rest.sign(1) == '_')..);
    let Some(end) = rest.closing(0) else { return Some((letter, rest.eat_count())) };
    let number = rest.slice(1..end).spelt().parse().ok()?;
    *rest = rest.slice(end + 1..);
    Some((letter, Some(number)))
}

/// The number of a message symbol, and its factor.
type Term = (usize, Symbol);

/// The number of a parity symbol, and its terms. `letter` is the message's, once known.
fn equation(
    line: Run,
    field: PrimeField,
    letter: &mut Option<char>,
) -> Option<(Option<usize>, Vec<Term>)> {
    let [mut name, mut sum] =
        <[Run; 2]>::try_from(line.split("=")).ok()?.map(|side| side.trim("\t"));
    let ((own, number), mut terms) = (eat_name(&mut name).filter(|_| name.is_empty())?, Vec::new());
    while !sum.is_empty() && (sum.len(), sum.digits(0)) != (1, Some("0")) {
        let (is_negative, is_signed) = (sum.sign(0) == '-', sum.eat("+") || sum.eat("-"));
        let factor = sum.eat_count().inspect(|_| _ = sum.eat("*") || sum.eat("×")).unwrap_or(1)
            % field.order() as usize;
        let (other, index) = eat_name(&mut sum).filter(|_| is_signed || terms.is_empty())?;
        (other != own && other == *letter.get_or_insert(other) && index? <= u16::MAX.into())
            .then_some(())?;
        terms.push((
            index?,
            if is_negative { field.neg(factor as Symbol) } else { factor as Symbol },
        ));
    }
    (line.last() != '=').then_some((number, terms))
}

/// The equations of a code of at most `max_length` symbols.
pub fn equations(input: &Input, field: PrimeField, max_length: usize) -> Read<Equations> {
    let value = input.value()?.trim("\n").trim_end(".");
    let lines =
        value.inside().unwrap_or(value).split(";,\n").into_iter().map(|line| line.trim("\t"));
    let lines: Vec<Run> =
        lines.filter(|&line| !line.is_empty() && !frame::is_conjunction(line)).collect();
    let (mut read, mut letter) = (Vec::new(), None);
    for &line in &lines {
        // A lone parity symbol needs no number.
        let found = equation(line, field, &mut letter).and_then(|(number, terms)| {
            Some((number.or((lines.len() == 1).then_some(1))?.min(u16::MAX.into()), terms))
        });
        read.push(found.ok_or_else(|| t!("read.not-an-equation", text = line.quote()))?);
    }
    read.sort_by_key(|equation| equation.0);
    if let Some(pair) = read.windows(2).find(|pair| pair[1].0 != pair[0].0 + 1) {
        return Err(t!("read.equation-numbers", first = pair[0].0, second = pair[1].0));
    }
    let indices = || read.iter().flat_map(|(_, terms)| terms).map(|&(index, _)| index);
    let last = indices().max().ok_or(t!("read.no-symbols"))?;
    let origin = usize::from(read[0].0 > 0 && indices().all(|index| index > 0));
    let k = last + 1 - origin;
    if k + read.len() > max_length {
        return Err(t!("read.word-too-long", found = k + read.len(), limit = max_length));
    }
    let mut factors = vec![vec![0; k]; read.len()];
    for (row, (_, terms)) in factors.iter_mut().zip(&read) {
        for &(index, factor) in terms {
            row[index - origin] = field.add(row[index - origin], factor);
        }
    }
    Ok(Equations { factors, origin })
}
