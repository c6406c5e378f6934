//! The working that builds a code from a well-known one.

use crate::{
    coding::constructions::{
        Construction, Family, Modification, Parameters, cyclotomic_cosets, monomials,
    },
    notation::tex,
    solution::{Formula, Relation, Worked},
    text::{Text, t},
};

/// How many terms of a sum are written out.
const SHOWN_TERMS: usize = 12;

pub fn family_name(family: Family) -> Text {
    match family {
        Family::Repetition => t!("bounds.family.repetition"),
        Family::SingleParityCheck => t!("bounds.family.parity"),
        Family::Hamming { .. } => t!("bounds.family.hamming"),
        Family::Golay => t!("bounds.family.golay"),
        Family::Simplex { .. } => t!("bounds.family.simplex"),
        Family::ReedMuller { .. } => t!("bounds.family.reed-muller"),
        Family::ReedSolomon | Family::TriplyExtendedReedSolomon => t!("bounds.family.reed-solomon"),
        Family::Bch => t!("bounds.family.bch"),
    }
}

fn triple(Parameters { n, k, d }: Parameters) -> Text {
    format!("({n}, {k}, {d})").into()
}

/// "the (23, 12, 7) Golay code", or a code that is made from it.
pub fn name(construction: &Construction) -> Text {
    let (family, code) = (family_name(construction.family), triple(construction.start));
    if construction.modifications.is_empty() {
        t!("bounds.known.itself", family = family, code = code)
    } else {
        t!("bounds.known.modified", family = family, code = code)
    }
}

/// Why the family has this member, and each step from there.
pub fn explain(work: &mut Worked, q: u32, construction: &Construction) {
    member(work, q, construction.family, construction.start);
    let mut code = construction.start;
    for &step in &construction.modifications {
        let next = step.apply(code);
        let [before, after] =
            [code, next].map(|Parameters { n, k, d }| format!(r"({n},\ {k},\ {d})"));
        work.say(instruction(step)).formula(Formula::of(before).ends(
            Relation::Implies,
            after,
            None,
        ));
        code = next;
    }
}

fn instruction(step: Modification) -> Text {
    match step {
        Modification::Extend => t!("bounds.modify.extend"),
        Modification::Shorten(by) => t!("bounds.modify.shorten", count = by),
        Modification::Puncture(by) => t!("bounds.modify.puncture", count = by),
        Modification::Expurgate(by) => t!("bounds.modify.expurgate", count = by),
        Modification::Pad(by) => t!("bounds.modify.pad", count = by),
    }
}

fn member(work: &mut Worked, q: u32, family: Family, Parameters { n, k, d }: Parameters) {
    let (length, dimension, distance) =
        (Formula::of("n"), Formula::of("k"), Formula::of(r"d_{\min}"));
    let projective = |r: u32| {
        Formula::of("n")
            .is(r"\frac{q^r-1}{q-1}")
            .is(tex::ratio(format!("{q}^{{{r}}}-1"), format!("{q}-1")))
            .comes_to(n)
    };
    match family {
        Family::Repetition => work.say(t!("bounds.member.repetition")),
        Family::SingleParityCheck => work.say(t!("bounds.member.parity")),
        Family::Golay => work.say(t!("bounds.member.golay")),
        Family::Hamming { r } => work.say(t!("bounds.member.hamming")).formulas([
            projective(r),
            dimension.is("n-r").is(format!("{n}-{r}")).comes_to(k),
            distance.comes_to(d),
        ]),
        Family::Simplex { r } => work.say(t!("bounds.member.simplex")).formulas([
            projective(r),
            dimension.is("r").comes_to(k),
            distance.is("q^{r-1}").is(format!("{q}^{{{}}}", r - 1)).comes_to(d),
        ]),
        Family::ReedMuller { r, m } => {
            let terms = monomials(r, m).map(|count| count.to_string());
            work.say(t!("bounds.member.reed-muller", r = r, m = m)).formulas([
                length.is("2^m").comes_to(n),
                dimension
                    .is(r"\sum_{i=0}^{r}\binom{m}{i}")
                    .is(tex::sum(terms, SHOWN_TERMS))
                    .comes_to(k),
                distance.is("2^{m-r}").is(format!("2^{{{}}}", m - r)).comes_to(d),
            ])
        }
        Family::ReedSolomon | Family::TriplyExtendedReedSolomon => work
            .say(match family {
                Family::ReedSolomon => t!("bounds.member.reed-solomon"),
                _ => t!("bounds.member.triply-extended"),
            })
            .formula(distance.is("n-k+1").is(format!("{n}-{k}+1")).comes_to(d)),
        Family::Bch => {
            let cosets = cyclotomic_cosets(q.into(), n).take_while(|coset| coset.0 < d);
            let sizes = tex::sum(cosets.map(|(_, size)| size.to_string()), SHOWN_TERMS);
            work.say(t!("bounds.member.bch", n = n, d = d, q = q)).formulas([
                Formula::of(r"\deg g").is(sizes).comes_to(n - k),
                dimension.is(r"n-\deg g").is(format!("{n}-{}", n - k)).comes_to(k),
                distance.then(Relation::AtLeast, r"\delta").comes_to(d),
            ])
        }
    };
}
