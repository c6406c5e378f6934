//! Markov chains with finitely many states.

use num_integer::Integer;

use super::{Balance, Channel, balance::Logarithm};

/// A chain is a channel from the present state to the next.
#[derive(Debug)]
pub(crate) struct MarkovChain {
    transitions: Channel,
}

/// States that all lead to each other.
pub(crate) struct Class {
    pub states: Vec<usize>,
    /// Whether no transition leaves it. Otherwise its states are transient.
    pub is_closed: bool,
}

impl MarkovChain {
    /// From a square matrix with a distribution in each row.
    pub fn new(rows: Vec<Vec<f64>>) -> Option<Self> {
        let transitions = Channel::new(rows).filter(|rows| rows.inputs() == rows.outputs())?;
        Some(Self { transitions })
    }

    pub fn rows(&self) -> &[Vec<f64>] {
        self.transitions.rows()
    }

    pub fn states(&self) -> usize {
        self.transitions.inputs()
    }

    /// The distribution one step later.
    pub fn next(&self, now: &[f64]) -> Vec<f64> {
        self.transitions.output(now)
    }

    /// The distribution after any number of steps, by repeated squaring.
    pub fn after(&self, start: &[f64], mut steps: usize) -> Vec<f64> {
        let (mut now, mut power) = (start.to_vec(), self.transitions.clone());
        while steps > 0 {
            if steps % 2 == 1 {
                now = power.output(&now);
            }
            steps /= 2;
            power = power.then(&power).expect("the matrix is square");
        }
        now
    }

    fn successors(&self, state: usize) -> impl Iterator<Item = usize> {
        (0..self.states()).filter(move |&next| self.rows()[state][next] > 0.0)
    }

    /// For each state that `from` leads to, the one before it on a shortest path. `from` is its own.
    fn shortest_paths(&self, from: usize) -> Vec<Option<usize>> {
        let (mut before, mut queue, mut done) = (vec![None; self.states()], vec![from], 0);
        before[from] = Some(from);
        while let Some(&state) = queue.get(done) {
            for next in self.successors(state) {
                if before[next].is_none() {
                    before[next] = Some(state);
                    queue.push(next);
                }
            }
            done += 1;
        }
        before
    }

    /// The communicating classes, in the order of their first states. An irreducible chain has one.
    pub fn classes(&self) -> Vec<Class> {
        let all = 0..self.states();
        let paths: Vec<_> = all.clone().map(|from| self.shortest_paths(from)).collect();
        let class_led_by = |first: usize| {
            let reached = all.clone().filter(|&to| paths[first][to].is_some());
            let states: Vec<_> = reached.clone().filter(|&to| paths[to][first].is_some()).collect();
            (states[0] == first)
                .then(|| Class { is_closed: states.len() == reached.count(), states })
        };
        all.clone().filter_map(class_led_by).collect()
    }

    /// A walk from state 0 through every state and back, which shows that the chain is irreducible.
    pub fn tour(&self) -> Option<Vec<usize>> {
        let mut walk = vec![0];
        for goal in (1..self.states()).chain([0]) {
            if goal > 0 && walk.contains(&goal) {
                continue;
            }
            let (from, length) = (walk[walk.len() - 1], walk.len());
            let (before, mut state) = (self.shortest_paths(from), goal);
            while state != from {
                walk.insert(length, state);
                state = before[state]?;
            }
        }
        Some(walk)
    }

    /// The numbers of steps in which a state can return to itself, up to twice the number of states.
    /// Longer returns do not change their greatest common divisor.
    pub fn returns(&self, state: usize) -> Vec<usize> {
        let (mut reached, mut returns) = (vec![state], Vec::new());
        for steps in 1..=2 * self.states() {
            let is_next = |&to: &usize| reached.iter().any(|&from| self.rows()[from][to] > 0.0);
            reached = (0..self.states()).filter(is_next).collect();
            returns.extend(reached.contains(&state).then_some(steps));
        }
        returns
    }

    /// The period of a closed class.
    pub fn period(&self, class: &Class) -> usize {
        self.returns(class.states[0]).iter().fold(0, |divisor, steps| steps.gcd(&divisor))
    }

    /// The groups of a closed class that the chain visits in turn, as many as its period.
    pub fn phases(&self, class: &Class) -> Vec<Vec<usize>> {
        let (before, period) = (self.shortest_paths(class.states[0]), self.period(class));
        let mut phases = vec![Vec::new(); period];
        for &state in &class.states {
            let earlier = |&at: &usize| before[at].filter(|&earlier| earlier != at);
            let distance = std::iter::successors(Some(state), earlier).count() - 1;
            phases[distance % period].push(state);
        }
        phases
    }

    /// The stationary distribution of a closed class. It is worked in logarithms, since a product of rare
    /// transitions would underflow.
    pub fn balance(&self, class: &Class) -> Balance<f64> {
        let transition = |from: usize, to: usize| Logarithm(self.rows()[from][to].ln());
        Balance::new(&class.states, self.states(), &transition).map(&|share| share.0.exp())
    }

    /// The entropy of the next state given the present one, in bits a symbol.
    pub fn entropy_rate(&self, stationary: &[f64]) -> f64 {
        self.transitions.noise_entropy(stationary)
    }

    /// H(π) less the entropy rate: what a state tells of the next.
    pub fn memory_gain(&self, stationary: &[f64]) -> f64 {
        self.transitions.mutual_information(stationary)
    }

    /// The probability of each pair of neighbours, in dictionary order.
    pub fn pairs(&self, stationary: &[f64]) -> Vec<f64> {
        let rows = self.rows().iter().zip(stationary);
        rows.flat_map(|(row, share)| row.iter().map(move |p| share * p)).collect()
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*};

    use super::*;
    use crate::{info::entropy, math::Ratio};

    /// Most entries are 0, so that reducible and periodic chains are common.
    fn chains() -> impl Strategy<Value = MarkovChain> {
        let weight = || (0..9u8).prop_map(|draw| f64::from(draw.saturating_sub(6)));
        let row = |(mut weights, sure): (Vec<f64>, usize)| {
            weights[sure] += 1.0;
            weights.iter().map(|weight| weight / weights.iter().sum::<f64>()).collect::<Vec<_>>()
        };
        (1..7usize)
            .prop_flat_map(move |size| vec((vec(weight(), size), 0..size).prop_map(row), size))
            .prop_map(|rows| MarkovChain::new(rows).unwrap())
    }

    /// The distributions from one state after 0, 1, 2, … steps.
    fn walk(chain: &MarkovChain, from: usize) -> impl Iterator<Item = Vec<f64>> {
        let start = (0..chain.states()).map(|state| f64::from(state == from)).collect();
        std::iter::successors(Some(start), |now: &Vec<f64>| Some(chain.next(now)))
    }

    fn are_near(a: &[f64], b: &[f64]) -> bool {
        a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-12)
    }

    proptest! {
        #[test]
        fn a_stationary_distribution_stays_and_its_entropies_add_up(chain in chains()) {
            for class in chain.classes().iter().filter(|class| class.is_closed) {
                let stationary = chain.balance(class).stationary;
                prop_assert!(are_near(&chain.next(&stationary), &stationary));
                let (alone, rate) = (entropy(&stationary), chain.entropy_rate(&stationary));
                prop_assert!(are_near(
                    &[stationary.iter().sum(), entropy(&chain.pairs(&stationary)), chain.memory_gain(&stationary)],
                    &[1.0, alone + rate, alone - rate],
                ));
            }
        }

        #[test]
        fn every_line_of_the_substitution_holds(chain in chains()) {
            for class in chain.classes().iter().filter(|class| class.is_closed) {
                let Balance { reduced, solved, ratios, .. } = chain.balance(class);
                for k in 1..ratios.len() {
                    for line in [&reduced[k], &solved[k]] {
                        let sum: f64 = line.iter().zip(&ratios).map(|(a, ratio)| a * ratio).sum();
                        prop_assert!((sum / ratios[k] - 1.0).abs() < 1e-12);
                    }
                }
            }
        }

        #[test]
        fn the_fractions_balance_exactly(counts in vec(vec(1u32..1000, 5), 5)) {
            let p = |from: usize, to: usize| Ratio::new(counts[from][to], counts[from].iter().sum::<u32>());
            let stationary = Balance::new(&[0, 1, 2, 3, 4], 5, &p).stationary;
            let is_sum = |total: &Ratio, terms: Vec<Ratio>| {
                let sum = terms.iter().fold(Ratio::new(0u8, 1u8), |a, b| {
                    Ratio::new(a.above * &b.below + &b.above * &a.below, a.below * &b.below)
                });
                sum.above * &total.below == sum.below * &total.above
            };
            prop_assert!(is_sum(&Ratio::new(1u8, 1u8), stationary.clone()));
            for (to, share) in stationary.iter().enumerate() {
                let flow = |(from, held): (usize, &Ratio)| Ratio::new(&held.above * p(from, to).above, &held.below * p(from, to).below);
                prop_assert!(is_sum(share, stationary.iter().enumerate().map(flow).collect()));
            }
        }

        #[test]
        fn classes_and_periods_are_those_of_the_powers(chain in chains()) {
            let leads = |from, to: usize| walk(&chain, from).take(7).any(|now| now[to] > 0.0);
            let classes = chain.classes();
            prop_assert_eq!(classes.iter().map(|class| class.states.len()).sum::<usize>(), chain.states());
            for class in &classes {
                let (first, all) = (class.states[0], 0..chain.states());
                let both_ways = all.clone().filter(|&to| leads(first, to) && leads(to, first));
                prop_assert_eq!(&class.states, &both_ways.collect::<Vec<_>>());
                prop_assert_eq!(class.is_closed, all.clone().all(|to| !leads(first, to) || leads(to, first)));
                if class.is_closed {
                    let returns = (0..60usize).zip(walk(&chain, first)).filter(|(_, now)| now[first] > 0.0);
                    prop_assert_eq!(chain.period(class), returns.fold(0, |divisor, (steps, _)| steps.gcd(&divisor)));
                    let phases = chain.phases(class);
                    for (phase, next) in phases.iter().zip(phases.iter().cycle().skip(1)) {
                        prop_assert!(phase.iter().flat_map(|&from| chain.successors(from)).all(|to| next.contains(&to)));
                    }
                }
            }
            prop_assert_eq!(chain.tour().is_some(), classes.len() == 1);
            if let Some(tour) = chain.tour() {
                prop_assert!(tour.windows(2).all(|step| chain.rows()[step[0]][step[1]] > 0.0));
                prop_assert!(tour.ends_with(&[0]) && (0..chain.states()).all(|state| tour.contains(&state)));
            }
        }

        #[test]
        fn squaring_agrees_with_stepping(chain in chains(), steps in 0..70usize) {
            let stepped: Vec<_> = walk(&chain, 0).take(steps + 1).collect();
            prop_assert!(are_near(&chain.after(&stepped[0], steps), &stepped[steps]));
        }
    }

    #[test]
    fn rare_transitions_keep_their_accuracy() {
        // A ladder that is hard to come down: by detailed balance each rung has 10¹⁰⁰ times the last.
        let rung = |at: usize| {
            let mut row = vec![0.0; 8];
            row[at.saturating_sub(1)] = 1e-100;
            row[(at + 1).min(7)] = 1.0;
            row
        };
        let chain = MarkovChain::new((0..8).map(rung).collect()).unwrap();
        let stationary = chain.balance(&chain.classes()[0]).stationary;
        assert!(are_near(&[stationary[7], stationary[5] * 1e200, stationary[0]], &[1.0, 1.0, 0.0]));
    }
}
