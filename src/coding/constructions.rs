//! The classical families of linear codes, and the codes that the usual modifications make of them.

use std::iter::successors;

/// The longest BCH code whose cyclotomic cosets are listed.
pub(crate) const MAX_BCH_LENGTH: u64 = 65_535;
/// No longer code of the other families is of use, and products of this size still fit 64 bits.
const MAX_LENGTH: u64 = 1 << 32;

/// A code has length n, dimension k and a minimum distance of at least d.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Parameters {
    pub n: u64,
    pub k: u64,
    pub d: u64,
}

/// Where one code belongs to several, it goes by the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Family {
    Repetition,
    SingleParityCheck,
    /// With r parity symbols.
    Hamming {
        r: u32,
    },
    Golay,
    /// The dual of that Hamming code.
    Simplex {
        r: u32,
    },
    /// Binary, of order r and length 2ᵐ.
    ReedMuller {
        r: u32,
        m: u32,
    },
    /// Of any length up to q + 1.
    ReedSolomon,
    /// Of length q + 2, which needs an even q and k = 3 or k = q − 1.
    TriplyExtendedReedSolomon,
    /// Narrow-sense, with d its designed distance.
    Bch,
}

/// A way to make one code from another, with the number of symbols that it concerns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Modification {
    /// Adds an overall parity symbol.
    Extend,
    /// Fixes message symbols at 0, and does not send them.
    Shorten(u64),
    /// Deletes parity symbols.
    Puncture(u64),
    /// Fixes message symbols at 0, and keeps the length.
    Expurgate(u64),
    /// Appends zeros.
    Pad(u64),
}

impl Modification {
    pub fn apply(self, Parameters { n, k, d }: Parameters) -> Parameters {
        match self {
            Self::Extend => Parameters { n: n + 1, k, d: d + 1 },
            Self::Shorten(count) => Parameters { n: n - count, k: k - count, d },
            Self::Puncture(count) => Parameters { n: n - count, k, d: d - count },
            Self::Expurgate(count) => Parameters { n, k: k - count, d },
            Self::Pad(count) => Parameters { n: n + count, k, d },
        }
    }

    /// How far it leads from the family. An extended code still goes by the family's name.
    fn size(self) -> u64 {
        match self {
            Self::Extend => 0,
            Self::Shorten(count)
            | Self::Puncture(count)
            | Self::Expurgate(count)
            | Self::Pad(count) => count,
        }
    }
}

/// A member of a family, and what is done to it in turn.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Construction {
    pub family: Family,
    pub start: Parameters,
    pub modifications: Vec<Modification>,
}

impl Construction {
    /// The plainest way to a linear code over GF(q) with the wanted n and k, and at least the wanted d.
    pub fn find(q: u32, wanted: Parameters) -> Option<Self> {
        let ways = candidates(q, wanted).filter_map(|code| code.fitted(wanted));
        ways.min_by_key(|way| {
            let sizes = way.modifications.iter().map(|step| step.size()).filter(|&size| size > 0);
            (sizes.clone().count(), sizes.sum::<u64>(), way.family, way.modifications.len())
        })
    }

    /// The shortest code that the families give for this k and d. No code is shorter than `least.n`.
    pub fn shortest(q: u32, least: Parameters) -> Option<Self> {
        let (n, code) = candidates(q, least)
            .filter_map(|code| Some((code.least_length(least)?, code)))
            .min_by_key(|(n, _)| *n)?;
        let wanted = Parameters { n, ..least };
        Self::find(q, wanted).or_else(|| code.fitted(wanted))
    }

    pub fn result(&self) -> Parameters {
        self.modifications.iter().fold(self.start, |code, step| step.apply(code))
    }

    /// Whether the result is itself a member of the family, perhaps extended.
    pub fn is_member(&self) -> bool {
        self.modifications.iter().all(|step| step.size() == 0)
    }

    /// Each message symbol and each unit of distance to spare saves one symbol.
    fn least_length(&self, wanted: Parameters) -> Option<u64> {
        let Parameters { n, k, d } = self.result();
        Some(n - k.checked_sub(wanted.k)? - d.checked_sub(wanted.d)?)
    }

    fn fitted(mut self, wanted: Parameters) -> Option<Self> {
        self.least_length(wanted).filter(|&least| least <= wanted.n)?;
        let Parameters { n, k, .. } = self.result();
        let (excess, spare) = (n.saturating_sub(wanted.n), k - wanted.k);
        let shortened = excess.min(spare);
        let steps = [
            Modification::Shorten(shortened),
            Modification::Puncture(excess - shortened),
            Modification::Expurgate(spare - shortened),
            Modification::Pad(wanted.n.saturating_sub(n)),
        ];
        self.modifications.extend(steps.into_iter().filter(|step| step.size() > 0));
        Some(self)
    }
}

/// The members of the families, each also extended where that is sure to raise its distance.
fn candidates(q: u32, wanted: Parameters) -> impl Iterator<Item = Construction> {
    members(q.into(), wanted).into_iter().flat_map(move |(family, start)| {
        let gains = match (q, family) {
            (2, _) => start.d % 2 == 1,
            // For a BCH code, the new check acts as one more consecutive root, α⁰.
            (_, Family::Golay | Family::Bch) => true,
            _ => false,
        };
        let ways = [Some(Vec::new()), gains.then(|| vec![Modification::Extend])];
        ways.into_iter().flatten().map(move |modifications| Construction {
            family,
            start,
            modifications,
        })
    })
}

/// Of a family with a member for nearly every size, only those near the wanted code.
fn members(q: u64, wanted: Parameters) -> Vec<(Family, Parameters)> {
    let mut members = Vec::new();
    let mut add = |family, n, k, d| members.push((family, Parameters { n, k, d }));
    let Parameters { n, k, d } = wanted;
    add(Family::Repetition, d, 1, d);
    add(Family::SingleParityCheck, k + 1, k, 2);
    let lengths = successors(Some(q + 1), |n| n.checked_mul(q)?.checked_add(1))
        .take_while(|&n| n <= MAX_LENGTH);
    for (r, n) in (2..).zip(lengths) {
        add(Family::Hamming { r }, n, n - u64::from(r), 3);
        add(Family::Simplex { r }, n, r.into(), q.pow(r - 1));
    }
    if k + d - 1 <= q + 1 {
        add(Family::ReedSolomon, k + d - 1, k, d);
    }
    match q {
        2 => {
            add(Family::Golay, 23, 12, 7);
            for m in 2..=MAX_LENGTH.ilog2() {
                for r in 1..m {
                    add(Family::ReedMuller { r, m }, 1 << m, monomials(r, m).sum(), 1 << (m - r));
                }
            }
        }
        3 => add(Family::Golay, 11, 6, 5),
        _ if q.is_multiple_of(2) => {
            add(Family::TriplyExtendedReedSolomon, q + 2, 3, q);
            add(Family::TriplyExtendedReedSolomon, q + 2, q - 1, 4);
        }
        _ => {}
    }
    let primitive = successors(Some(q * q - 1), |n| Some(n * q + q - 1));
    // A far longer code spends more parity symbols on the same distance.
    let longest = MAX_BCH_LENGTH.min(2 * q * (n + 1));
    let primitive = primitive.take_while(|&n| n <= longest);
    // A length must be coprime to q, so the prime of q must not divide it.
    let prime = (2..q).find(|&factor| q.is_multiple_of(factor)).unwrap_or(q);
    let own = [n - 1, n].into_iter().filter(|n| (q..=MAX_BCH_LENGTH).contains(n) && n % prime != 0);
    for n in primitive.chain(own) {
        // The cosets before that of j hold all of 1 … j − 1, which gives the designed distance j.
        let mut dimension = n;
        for (least, size) in cyclotomic_cosets(q, n) {
            if dimension < k {
                break;
            }
            if least > 1 && least + 1 >= d {
                add(Family::Bch, n, dimension, least);
            }
            dimension -= size;
        }
    }
    members
}

/// How many monomials in m binary variables have each degree up to r: C(m, 0), …, C(m, r).
pub(crate) fn monomials(r: u32, m: u32) -> impl Iterator<Item = u64> {
    (0..=r).scan(1, move |count: &mut u64, degree| {
        let next = *count * u64::from(m - degree) / u64::from(degree + 1);
        Some(std::mem::replace(count, next))
    })
}

/// The least member and the size of each coset {j, jq, jq², …} modulo n but {0}, for n coprime to q.
pub(crate) fn cyclotomic_cosets(q: u64, n: u64) -> impl Iterator<Item = (u64, u64)> {
    let mut seen = vec![false; n as usize];
    (1..n).filter_map(move |least| {
        let conjugates = successors(Some(least), |j| Some(j * q % n));
        let size = conjugates.take_while(|&j| !std::mem::replace(&mut seen[j as usize], true));
        Some((least, size.count() as u64)).filter(|coset| coset.1 > 0)
    })
}

#[cfg(test)]
mod tests {
    use super::{Family::*, Modification::*, *};
    use crate::{
        coding::{BlockCode, Bounds},
        math::PrimeField,
    };

    fn find(q: u32, n: u64, k: u64, d: u64) -> Option<Construction> {
        Construction::find(q, Parameters { n, k, d })
    }

    #[test]
    fn the_textbook_codes_go_by_their_names() {
        let cases: [(_, _, &[_]); 17] = [
            ((2, 7, 4, 3), Hamming { r: 3 }, &[]),
            ((2, 72, 64, 4), Hamming { r: 7 }, &[Extend, Shorten(56)]),
            ((3, 13, 10, 3), Hamming { r: 3 }, &[]),
            ((2, 15, 4, 8), Simplex { r: 4 }, &[]),
            ((2, 23, 12, 7), Golay, &[]),
            ((2, 24, 12, 8), Golay, &[Extend]),
            ((3, 10, 6, 4), Golay, &[Puncture(1)]),
            ((2, 20, 8, 8), Golay, &[Extend, Shorten(4)]),
            ((3, 12, 6, 6), Golay, &[Extend]),
            ((2, 15, 5, 7), Bch, &[]),
            ((2, 21, 12, 5), Bch, &[]),
            ((2, 128, 64, 22), Bch, &[Extend]),
            ((2, 32_400, 32_208, 25), Bch, &[Shorten(33_135)]),
            ((2, 32, 6, 16), ReedMuller { r: 1, m: 5 }, &[]),
            ((2, 64, 22, 16), ReedMuller { r: 2, m: 6 }, &[]),
            ((256, 204, 188, 17), ReedSolomon, &[]),
            ((4, 6, 3, 4), TriplyExtendedReedSolomon, &[]),
        ];
        for ((q, n, k, d), family, modifications) in cases {
            let found = find(q, n, k, d).unwrap();
            assert_eq!((found.family, &found.modifications[..]), (family, modifications), "{n}");
            assert_eq!(found.result(), Parameters { n, k, d });
        }
    }

    #[test]
    fn the_bch_codes_of_length_63_are_those_of_the_standard_table() {
        let bch = |q, length: u64| {
            let all = members(q, Parameters { n: length - 1, k: 1, d: 1 }).into_iter();
            let codes = all.filter(|(family, code)| *family == Bch && code.n == length);
            codes.map(|(_, code)| (code.k, code.d)).collect::<Vec<_>>()
        };
        let dimensions = [57, 51, 45, 39, 36, 30, 24, 18, 16, 10, 7];
        let corrects = [1, 2, 3, 4, 5, 6, 7, 10, 11, 13, 15];
        let table: Vec<_> = dimensions.into_iter().zip(corrects.map(|t| 2 * t + 1)).collect();
        assert_eq!(bch(2, 63), table);
        // Modulo 8, the ternary cosets are {1, 3}, {2, 6}, {4} and {5, 7}.
        assert_eq!(bch(3, 8), [(6, 2), (4, 4), (3, 5)]);
    }

    #[test]
    fn a_construction_that_is_carried_out_has_its_distance() {
        let golay = BlockCode::golay().extended();
        let shortened = (0..4).fold(golay, |code, _| code.shortened().unwrap());
        let hamming = BlockCode::hamming(PrimeField::new(5).unwrap(), 2);
        for (q, code) in [(2, shortened), (5, hamming)] {
            let [n, k, d] =
                [code.n(), code.k(), code.minimum_distance().unwrap()].map(|size| size as u64);
            assert!(find(q, n, k, d).is_some() && find(q, n, k, d + 1).is_none());
        }
    }

    #[test]
    fn no_construction_beats_a_bound_or_gives_a_code_that_is_known_not_to_exist() {
        for q in [2, 3, 4, 5, 8, 9] {
            for (n, k) in (1..=26).flat_map(|n| (1..=n).map(move |k| (n, k))) {
                let beyond = Bounds::new(q, n, k).unwrap().allowed() + 1;
                let wanted = Parameters { n: n as u64, k: k as u64, d: beyond as u64 };
                assert_eq!(Construction::find(q, wanted), None, "{q} {wanted:?}");
            }
        }
        // Only nonlinear codes have these parameters: Nordstrom and Robinson's, and its relatives.
        for (n, k, d) in [(16, 8, 6), (15, 8, 5), (12, 5, 5)] {
            assert_eq!(find(2, n, k, d), None);
        }
    }

    #[test]
    fn the_shortest_code_of_twelve_bits_that_corrects_three_errors_is_golays() {
        let shortest = Construction::shortest(2, Parameters { n: 20, k: 12, d: 7 }).unwrap();
        assert_eq!((shortest.family, shortest.result().n), (Golay, 23));
    }
}
