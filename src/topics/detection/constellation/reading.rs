//! The readers of the fields: points by name, as complex numbers or as pairs, and what goes with each.

use num_complex::Complex64;

use crate::{
    math::PrimeField,
    notation::{
        self, Family, Input, Read, Run, Unit,
        distribution::{self, Distribution},
        show, words,
    },
    page::{Entry, check_sizes, read_samples},
    signal::{Constellation, Keying, Labels, Points, PointsError, Scheme},
    text::{digits, t},
    topics::detection::amplitude::advised,
};

/// The longest label.
const MAX_BITS: usize = 16;

/// A constellation as its field gives it.
#[derive(Clone)]
pub struct Typed {
    pub constellation: Constellation<Points>,
    /// In plain notation.
    pub text: String,
    /// The standard scheme that it names.
    pub scheme: Option<Scheme>,
}

pub fn constellation(entry: &mut Entry) -> Read<Typed> {
    if let Ok((order, Some(family))) = notation::order(entry) {
        return named(entry, order, family);
    }
    let points = points(entry, false).map_err(|reason| advised(entry, reason))?;
    let text = show::faithful_list(&points);
    match Constellation::listed(points.clone()) {
        Ok(constellation) => Ok(Typed { constellation, text, scheme: None }),
        Err(PointsError::TooFew) => Err(t!("constellation.too-few")),
        Err(PointsError::Coincident(first, second)) => Err(t!(
            "constellation.coincident",
            first = super::symbols::name(first),
            second = super::symbols::name(second),
            place = show::complex(points[second])
        )),
    }
}

fn named(entry: &mut Entry, order: i64, family: Family) -> Read<Typed> {
    let refusal = t!("constellation.not-a-name", text = entry.all().quote(), most = entry.most());
    let found = match family {
        _ if !(2..=entry.most() as i64).contains(&order) => None,
        Family::Pam => Constellation::pam(order as u64).map(|grid| (grid.into(), Keying::Pam)),
        Family::Qam => (Constellation::qam(order as u64).map(Into::into))
            .or_else(|| Constellation::odd_qam(order as usize))
            .map(|points| (points, Keying::Qam)),
        Family::Psk => Constellation::psk(order as usize).map(|circle| (circle, Keying::Psk)),
        Family::Fsk => None,
    };
    let (constellation, keying): (Constellation<Points>, _) = found.ok_or(refusal)?;
    let text = family.name(order as u64);
    entry.keep(&text);
    if keying == Keying::Qam && order == 8 {
        entry.notice(t!("constellation.rectangular"));
    }
    entry.note(t!("read.as", value = show::list(constellation.points())));
    Ok(Typed { constellation, text, scheme: Scheme::new(keying, order as u32) })
}

pub fn received(entry: &mut Entry) -> Read<Vec<Complex64>> {
    points(entry, true)
}

fn points(entry: &mut Entry, may_be_one: bool) -> Read<Vec<Complex64>> {
    let points = if entry.value()?.has("±") {
        let text = entry.value()?.quote();
        Some(with_both_signs(entry.value()?).ok_or(t!("constellation.plus-minus", text = text))?)
    } else {
        pairs(entry, may_be_one)?
    };
    let Some(points) = points else { return read_samples(entry) };
    if points.len() > entry.most() {
        return Err(t!("read.too-many", found = points.len(), limit = entry.most()));
    }
    check_sizes(&points)?;
    entry.read_as(
        t!("samples.list", count = points.len(), list = show::list(&points)),
        show::faithful_list(&points),
    );
    Ok(points)
}

/// The points of `±1, ±3`, `±1±j` or `(±1, ±1)`. Each ± is a minus and then a plus.
fn with_both_signs(all: Run) -> Option<Vec<Complex64>> {
    let all = notation::unnamed(all);
    let list = all.inside().filter(|_| all.sign(0) != '(').unwrap_or(all);
    let separates = |&at: &usize| ",;\n\t".contains(list.sign(at)) && !list.is_tight_comma(at);
    let mut points = Vec::new();
    for part in list.cut(list.outer().filter(separates)) {
        // The spaces of `±1 ± j` separate nothing.
        let pieces = part.pieces("");
        let is_one = pieces.iter().any(|piece| ["±", "+", "-"].iter().any(|sign| piece.is(sign)));
        for point in if is_one { vec![part] } else { pieces } {
            let between = point.cut((0..point.len()).filter(|&at| point.sign(at) == '±'));
            let (first, rest) = between.split_first().filter(|(_, rest)| rest.len() <= 2)?;
            points.extend(rest.iter().fold(vec![first.typed().to_owned()], |starts, next| {
                let both = |start: &String| {
                    ['-', '+'].map(|sign| format!("{start}{sign}{}", next.typed()))
                };
                starts.iter().flat_map(both).collect()
            }));
        }
    }
    let read = |text: &String| {
        let input = Input::new(text);
        let found = pairs(&input, true).ok()?;
        found.or_else(|| notation::complexes(&Input::new(&text.replace(' ', "")), 1).ok())?.pop()
    };
    points.iter().map(read).collect()
}

/// Points by their coordinates, if they are so written: `(1, 0), (0, 1)`, or rows of two, `1 0; 0 1`.
fn pairs(input: &Input, may_be_one: bool) -> Read<Option<Vec<Complex64>>> {
    let all = input.value()?.trim_end(".;\n");
    if all.has("jJ") {
        return Ok(None);
    }
    // A name may stand before the whole list, and before each point.
    let all = match all.split("=")[..] {
        [_, value] => value,
        _ => all,
    };
    let is_one = may_be_one && all.sign(0) == '(' && all.inside().is_some_and(|it| !it.has("(["));
    let list = all.inside().filter(|_| !is_one).unwrap_or(all);
    let parts = list.split(",;\n\t").into_iter().filter_map(|part| part.split("=").pop());
    let bracketed: Option<Vec<_>> =
        parts.flat_map(|part| part.pieces("")).map(|piece| piece.inside()).collect();
    let rows: Vec<Vec<_>> = match &bracketed {
        Some(groups) => (groups.iter())
            .map(|group| {
                let spaced = group.pieces("").into_iter().map(|piece| piece.trim(",")).collect();
                let ways = [group.split(";"), group.split(","), spaced];
                ways.iter().find(|parts| parts.len() == 2).unwrap_or(&ways[2]).clone()
            })
            .collect(),
        None => (list.split(";\n").into_iter().filter(|row| !row.is_empty()))
            .map(|row| row.pieces("").into_iter().map(|piece| piece.trim(",")).collect())
            .collect(),
    };
    let real = |text: &str| notation::real(&Input::new(text), Unit::None).ok();
    let read: Vec<Option<Complex64>> = (rows.iter())
        .map(|row| match row[..] {
            [re, im] => Some(Complex64::new(real(re.typed())?, real(im.typed())?)),
            _ => None,
        })
        .collect();
    let groups = bracketed.unwrap_or_default();
    match read.iter().position(Option::is_none) {
        _ if rows.len() < 2 && !is_one => Ok(None),
        None => Ok(read.into_iter().collect()),
        // Brackets may also enclose single numbers.
        Some(at) if groups.iter().any(|group| group.has(",;") || real(group.typed()).is_none()) => {
            Err(t!("constellation.not-a-pair", text = groups[at].quote()))
        }
        Some(_) => Ok(None),
    }
}

pub fn labels(entry: &mut Entry, &order: &usize) -> Read<Labels> {
    let (spellings, least) = (words::spellings(entry), order.next_power_of_two().ilog2() as usize);
    let bits = spellings.first().filter(|_| spellings.len() > 1).map_or(least, String::len);
    let bits = if spellings.len() == order { bits.clamp(least, MAX_BITS) } else { least };
    let miscounted = |found: usize| t!("constellation.label-count", found = found, wanted = order);
    let read = words::list(entry, PrimeField::BINARY, bits, entry.most()).map_err(|reason| {
        if spellings.len() > 1 && spellings.len() != order {
            miscounted(spellings.len())
        } else {
            reason
        }
    })?;
    if read.len() != order {
        return Err(miscounted(read.len()));
    }
    let value = |word: &Vec<_>| word.iter().fold(0, |value, &bit| 2 * value + u32::from(bit == 1));
    let labels = Labels { words: read.iter().map(value).collect(), bits: bits as u32 };
    if let Some(at) = (1..order).find(|&at| labels.words[..at].contains(&labels.words[at])) {
        return Err(t!("constellation.label-twice", word = digits(word(&labels, at))));
    }
    entry.keep(plain_labels(&labels));
    Ok(labels)
}

pub fn word(labels: &Labels, index: usize) -> String {
    format!("{:01$b}", labels.words[index], labels.bits as usize)
}

pub fn plain_labels(labels: &Labels) -> String {
    (0..labels.words.len()).map(|index| word(labels, index)).collect::<Vec<_>>().join(" ")
}

pub fn priors(entry: &mut Entry, &order: &usize) -> Read<Distribution> {
    let priors = distribution::distribution(entry, entry.most())?;
    if priors.typed.len() != order {
        return Err(t!("constellation.prior-count", found = priors.typed.len(), wanted = order));
    }
    priors.notice().into_iter().for_each(|notice| entry.notice(notice));
    entry.read_as(show::list(&priors.typed), priors.plain());
    Ok(priors)
}
