//! Error events: the paths that leave the zero state and come back to it once.

use super::{ConvolutionalCode, Edge, Puncturing, StateGraph};
use crate::{
    coding::error_rates::antipodal_error,
    math::{Branch, add_residues, rational_function},
};

/// The error events of an encoder that is not catastrophic: the paths that leave the zero state and
/// come back to it once. The weight of an event is the Hamming weight of its output.
///
/// The code is linear, so these weights are also the distances from any other path to its rivals.
///
/// ```
/// # use eyeopener::coding::ConvolutionalCode;
/// let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
/// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]])?;
/// let events = code.error_events().expect("this code is not catastrophic");
/// assert_eq!((events.free_distance, events.spectrum), (5, [1, 2, 4, 8, 16]));
/// # Ok::<(), eyeopener::coding::ConvolutionalError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ErrorEvents {
    /// d_free, the least weight of an event.
    pub free_distance: usize,
    /// The shortest event of that weight.
    pub lightest: Vec<Branch<usize>>,
    /// a_d, the number of events of weight d, from d_free on.
    pub spectrum: [u64; 5],
    /// The input weight of those events together.
    pub bit_spectrum: [u64; 5],
    /// T(D), for a code of up to [`TransferFunction::MAX_STATES`] states.
    pub transfer: Option<TransferFunction>,
    rate: f64,
}

/// The transfer function T(D) = Σ a_d·D^d, where a_d counts the error events of weight d. It is a
/// fraction in lowest terms, and entry i of each polynomial is the coefficient of Dⁱ.
///
/// ```
/// # use eyeopener::coding::ConvolutionalCode;
/// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
/// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
/// // T(D) = D⁵/(1 − 2D)
/// let transfer = code.error_events().unwrap().transfer.unwrap();
/// assert_eq!(transfer.numerator, [0, 0, 0, 0, 0, 1]);
/// assert_eq!(transfer.denominator, [1, -2]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TransferFunction {
    /// It starts at D^d_free.
    pub numerator: Vec<i64>,
    /// It starts with 1.
    pub denominator: Vec<i64>,
}

impl TransferFunction {
    /// Beyond this the polynomials are too long to read, and their coefficients may overflow.
    pub const MAX_STATES: usize = 16;
}

impl Branch<usize> {
    /// Whether this is the zero state's own loop, which belongs to no error event.
    pub(crate) fn is_zero_loop(&self) -> bool {
        self.from == 0 && self.input == 0
    }
}

/// What the state diagram says of the distances between paths.
pub(crate) enum Distances {
    /// With puncturing, the events that start at each phase are counted together.
    Events { events: ErrorEvents, lightest: Vec<Edge> },
    /// A loop takes in ones and sends only zeros.
    Catastrophic { cycle: Vec<Edge> },
    /// The feedback keeps a loop going that takes in zeros and sends only zeros. It does the message no harm, but
    /// it gives endless events of one weight. The lightest path ends in the zero state or on such a loop.
    Idling { cycle: Vec<Edge>, lightest: Vec<Edge> },
}

/// A number of paths, and their input weight together.
#[derive(Clone, Copy, Default)]
struct PathCount {
    paths: u64,
    input_weight: u64,
}

impl ConvolutionalCode {
    /// The free distance, the first five terms of the distance spectrum, and the transfer function.
    ///
    /// ```
    /// # use eyeopener::coding::ConvolutionalCode;
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// assert_eq!(code.error_events().unwrap().free_distance, 5);
    /// // 1 + D and 1 + D² share the factor 1 + D.
    /// let catastrophic = ConvolutionalCode::new(vec![vec![bits("110"), bits("101")]]).unwrap();
    /// assert!(catastrophic.error_events().is_err());
    /// ```
    ///
    /// # Errors
    /// If the encoder is catastrophic. The error is a loop that takes in ones and sends only zeros,
    /// through which a few channel errors can cause endless decoding errors.
    pub fn error_events(&self) -> Result<ErrorEvents, Vec<Branch<usize>>> {
        let graph = self.graph();
        let order = graph.zero_weight_order().map_err(|cycle| branches(&cycle))?;
        Ok(graph.events(&order, &graph.lightest_path(&[0])))
    }

    pub(crate) fn is_catastrophic(&self) -> bool {
        self.graph().zero_weight_order().is_err()
    }

    pub(super) fn graph(&self) -> StateGraph {
        StateGraph::new(&self.trellis, &Puncturing::none(self.n()))
    }
}

fn branches(path: &[Edge]) -> Vec<Branch<usize>> {
    path.iter().map(|edge| edge.branch).collect()
}

impl StateGraph {
    pub fn distances(&self) -> Distances {
        let takes_ones = |edge: &Edge| edge.branch.input != 0;
        let cycle = match self.zero_weight_order() {
            Ok(order) => {
                let lightest = self.lightest_path(&[0]);
                return Distances::Events { events: self.events(&order, &lightest), lightest };
            }
            Err(cycle) if cycle.iter().any(takes_ones) => cycle,
            Err(cycle) => {
                let silent = self.silent_edges();
                let Some(first) = silent.iter().copied().find(takes_ones) else {
                    let goals: Vec<_> = silent.iter().map(|edge| edge.from).chain([0]).collect();
                    return Distances::Idling { cycle, lightest: self.lightest_path(&goals) };
                };
                self.silent_loop(first)
            }
        };
        Distances::Catastrophic { cycle: self.with_waits(&cycle) }
    }

    fn events(&self, order: &[usize], lightest: &[Edge]) -> ErrorEvents {
        let free_distance = lightest.iter().map(|edge| edge.weight).sum();
        let first =
            &self.count_events(order, free_distance + 5, u64::saturating_add)[free_distance..];
        let transfer = (self.nodes() <= TransferFunction::MAX_STATES).then(|| {
            let counts = self.count_events(order, self.terms_that_fix_a_gain(), add_residues);
            let series: Vec<u64> = counts.iter().map(|count| count.paths).collect();
            let (numerator, denominator) = rational_function(&series);
            TransferFunction { numerator, denominator }
        });
        ErrorEvents {
            free_distance,
            lightest: branches(lightest),
            spectrum: std::array::from_fn(|index| first[index].paths),
            bit_spectrum: std::array::from_fn(|index| first[index].input_weight),
            transfer,
            rate: self.rate,
        }
    }

    /// How many terms of its series determine a sum over paths. By Cramer's rule on the state
    /// equations, no degree in its fraction exceeds n for each node.
    pub(super) fn terms_that_fix_a_gain(&self) -> usize {
        2 * (self.nodes() * self.n + 1)
    }

    /// The events of each weight below `weights`, summed with `add`.
    fn count_events(
        &self,
        order: &[usize],
        weights: usize,
        add: fn(u64, u64) -> u64,
    ) -> Vec<PathCount> {
        // By weight and then by node. What reaches the zero state has ended, and goes no further.
        let mut counts = vec![vec![PathCount::default(); self.nodes()]; weights + self.n];
        let extend = |counts: &mut [Vec<PathCount>], so_far: PathCount, node: usize| {
            for edge in self.leaving(node) {
                let sum = &mut counts[edge.weight][edge.to];
                sum.paths = add(sum.paths, so_far.paths);
                let ones =
                    std::iter::repeat_n(so_far.paths, edge.branch.input.count_ones() as usize);
                sum.input_weight = ones.fold(add(sum.input_weight, so_far.input_weight), add);
            }
        };
        extend(&mut counts, PathCount { paths: 1, input_weight: 0 }, 0);
        for weight in 0..weights {
            for &node in order.iter().filter(|&&node| node != 0) {
                let so_far = counts[weight][node];
                extend(&mut counts[weight..], so_far, node);
            }
        }
        counts[..weights].iter().map(|by_node| by_node[0]).collect()
    }
}

impl ErrorEvents {
    /// p = Q(√(2·R·Eb/N0)), the chance that a hard decision on an antipodal code bit is wrong.
    ///
    /// Eb is the energy of a message bit, and Eb/N0 is given in dB.
    ///
    /// ```
    /// # use eyeopener::coding::ConvolutionalCode;
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// // At rate ½ and 0 dB, p = Q(1).
    /// assert!((code.error_events().unwrap().crossover(0.0) - 0.158655).abs() < 1e-6);
    /// ```
    pub fn crossover(&self, ebn0_db: f64) -> f64 {
        antipodal_error(self.rate, ebn0_db)
    }

    /// The first term of the union bound on the probability that an error event starts at a given
    /// stage, with soft decisions: a·Q(√(2·d_free·R·Eb/N0)), where a counts the events of weight
    /// d_free. Eb/N0 is given in dB.
    ///
    /// ```
    /// # use eyeopener::coding::ConvolutionalCode;
    /// # use eyeopener::math::q_function;
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// let events = code.error_events().unwrap();
    /// assert!((events.soft_error(0.0) - q_function(5f64.sqrt())).abs() < 1e-12);
    /// ```
    pub fn soft_error(&self, ebn0_db: f64) -> f64 {
        self.spectrum[0] as f64 * antipodal_error(self.free_distance as f64 * self.rate, ebn0_db)
    }

    /// As [`Self::soft_error`], with hard decisions: a times the probability that over half of
    /// d_free bits are wrong. Exactly half is a tie, and counts half.
    ///
    /// ```
    /// # use eyeopener::coding::ConvolutionalCode;
    /// # use eyeopener::math::binomial_tail;
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// let events = code.error_events().unwrap();
    /// assert!((events.hard_error(4.0) - binomial_tail(5, 3, events.crossover(4.0))).abs() < 1e-12);
    /// ```
    pub fn hard_error(&self, ebn0_db: f64) -> f64 {
        let (p, d) = (self.crossover(ebn0_db), self.free_distance as i32);
        let chance = |(errors, ways): (usize, f64)| {
            ways * p.powi(errors as i32) * (1.0 - p).powi(d - errors as i32)
        };
        self.spectrum[0] as f64 * self.pairwise_error_terms().map(chance).sum::<f64>()
    }

    /// Each number of errors e in d_free bits that can mislead the decoder, with C(d_free, e), which
    /// is halved for a tie.
    pub(crate) fn pairwise_error_terms(&self) -> impl Iterator<Item = (usize, f64)> {
        let d = self.free_distance;
        (d.div_ceil(2)..=d).map(move |errors| {
            let ways = (0..errors).fold(1.0, |ways, i| ways * (d - i) as f64 / (i + 1) as f64);
            (errors, if 2 * errors == d { ways / 2.0 } else { ways })
        })
    }
}
