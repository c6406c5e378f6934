//! The balance equations of a Markov chain, solved by the state reduction of Grassmann, Taksar and Heyman.
//!
//! It never subtracts, so in floats the smallest probability is as accurate as the largest. The time grows as the
//! cube of the states.

use crate::math::{Ratio, ln_add};

/// A number that is not negative, with all the arithmetic that the reduction needs.
pub(crate) trait Share: Clone {
    fn whole(value: u8) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
}

/// A number, held as its natural logarithm.
#[derive(Clone)]
pub(super) struct Logarithm(pub f64);

impl Share for Logarithm {
    fn whole(value: u8) -> Self {
        Self(f64::from(value).ln())
    }

    fn plus(&self, other: &Self) -> Self {
        Self(ln_add(self.0, other.0))
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }

    fn over(&self, other: &Self) -> Self {
        Self(self.0 - other.0)
    }
}

/// Each result is in lowest terms.
impl Share for Ratio {
    fn whole(value: u8) -> Self {
        Self::new(value, 1u8)
    }

    fn plus(&self, other: &Self) -> Self {
        let above = &self.above * &other.below + &other.above * &self.below;
        Self::new(above, &self.below * &other.below).reduced()
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(&self.above * &other.above, &self.below * &other.below).reduced()
    }

    fn over(&self, other: &Self) -> Self {
        Self::new(&self.above * &other.below, &self.below * &other.above).reduced()
    }
}

fn sum<N: Share>(terms: &[N]) -> N {
    terms.iter().fold(N::whole(0), |sum, term| sum.plus(term))
}

/// The equations of a closed class, solved by substitution from its last state to its first.
/// All but `stationary` are indexed by place in the class.
pub(crate) struct Balance<N> {
    /// For each k, the a with π(k) = Σ a(i)·π(i) over every i: a column of the matrix.
    pub given: Vec<Vec<N>>,
    /// The same over i ≤ k, once the later states are substituted.
    pub reduced: Vec<Vec<N>>,
    /// That solved for π(k), so over i < k.
    pub solved: Vec<Vec<N>>,
    /// π(k)/π(0), which may overflow a float.
    pub ratios: Vec<N>,
    /// Over all the states of the chain.
    pub stationary: Vec<N>,
}

impl<N: Share> Balance<N> {
    /// For a closed `class` in a chain of so many `states`. `transition` goes from one state to another.
    pub fn new(class: &[usize], states: usize, transition: &dyn Fn(usize, usize) -> N) -> Self {
        let row = |&from: &usize| class.iter().map(|&to| transition(from, to)).collect();
        let mut table: Vec<Vec<N>> = class.iter().map(row).collect();
        let column =
            |rows: &[Vec<N>], k: usize| Vec::from_iter(rows.iter().map(|row| row[k].clone()));
        let given = (0..class.len()).map(|k| column(&table, k)).collect();
        let mut reduced = vec![Vec::new(); class.len()];
        for k in (1..class.len()).rev() {
            reduced[k] = column(&table[..=k], k);
            let (earlier, rest) = table.split_at_mut(k);
            let onward = &rest[0][..k];
            let leaving = sum(onward);
            for row in earlier {
                let through = row[k].over(&leaving);
                row.iter_mut().zip(onward).for_each(|(to, on)| *to = to.plus(&through.times(on)));
                row[k] = through;
            }
        }
        let solved: Vec<Vec<N>> = (0..class.len()).map(|k| column(&table[..k], k)).collect();
        let mut ratios = vec![N::whole(1)];
        for line in &solved[1..] {
            let terms: Vec<N> = ratios.iter().zip(line).map(|(ratio, a)| ratio.times(a)).collect();
            ratios.push(sum(&terms));
        }
        let (total, mut stationary) = (sum(&ratios), vec![N::whole(0); states]);
        for (&state, ratio) in class.iter().zip(&ratios) {
            stationary[state] = ratio.over(&total);
        }
        Self { given, reduced, solved, ratios, stationary }
    }
}

impl<N> Balance<N> {
    /// The same equations with each number in another form.
    pub fn map<M>(&self, convert: &dyn Fn(&N) -> M) -> Balance<M> {
        let list = |list: &Vec<N>| list.iter().map(convert).collect::<Vec<M>>();
        let lines = |lines: &[Vec<N>]| lines.iter().map(list).collect();
        Balance {
            given: lines(&self.given),
            reduced: lines(&self.reduced),
            solved: lines(&self.solved),
            ratios: list(&self.ratios),
            stationary: list(&self.stationary),
        }
    }
}
