//! The state diagram on which distances are measured, with or without puncturing.
//!
//! The weight of a punctured branch depends on its phase, the column of the pattern that it takes. So
//! each state has a node for each phase. The zero state has only node 0, since a path may wait there for
//! any phase, and its own loop is left out. With no puncturing, the nodes are the states.

use std::collections::{BTreeSet, VecDeque};

use super::Puncturing;
use crate::math::{Branch, Trellis};

/// A branch at one phase, from node to node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    pub phase: usize,
    pub branch: Branch<usize>,
    /// The ones that it sends.
    pub weight: usize,
}

pub(crate) struct StateGraph {
    leaving: Vec<Vec<Edge>>,
    period: usize,
    /// No edge weighs more.
    pub(super) n: usize,
    pub(super) rate: f64,
}

impl StateGraph {
    pub fn new(trellis: &Trellis<usize>, puncturing: &Puncturing) -> Self {
        let period = puncturing.period();
        let node = |state: usize, phase: usize| match state {
            0 => 0,
            _ => (state - 1) * period + phase % period + 1,
        };
        let mut leaving = vec![Vec::new(); (trellis.states() - 1) * period + 1];
        for phase in 0..period {
            for &branch in trellis.branches().iter().filter(|branch| !branch.is_zero_loop()) {
                let (from, to) = (node(branch.from, phase), node(branch.to, phase + 1));
                let weight = puncturing.weight(phase, &branch);
                leaving[from].push(Edge { from, to, phase, branch, weight });
            }
        }
        let k = trellis.leaving(0).len().ilog2() as usize;
        Self { leaving, period, n: puncturing.rows().len(), rate: puncturing.rate(k) }
    }

    pub fn nodes(&self) -> usize {
        self.leaving.len()
    }

    /// The state and the phase of a node other than 0.
    pub fn place(&self, node: usize) -> (usize, usize) {
        ((node - 1) / self.period + 1, (node - 1) % self.period)
    }

    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.leaving.iter().flatten()
    }

    pub(super) fn leaving(&self, node: usize) -> &[Edge] {
        &self.leaving[node]
    }

    /// The nodes in an order that every edge of weight 0 follows, or else a loop of such edges.
    pub(super) fn zero_weight_order(&self) -> Result<Vec<usize>, Vec<Edge>> {
        let (mut order, mut placed) = (Vec::new(), vec![false; self.nodes()]);
        // How far along the walk each of its nodes stands.
        let mut left_at = vec![None; self.nodes()];
        for start in 0..self.nodes() {
            // Follow silent edges to a node that has none left, or round a loop.
            let (mut node, mut walk) = (start, Vec::new());
            while !placed[start] {
                match self.leaving[node].iter().find(|edge| edge.weight == 0 && !placed[edge.to]) {
                    Some(&edge) => {
                        left_at[node] = Some(walk.len());
                        walk.push(edge);
                        node = edge.to;
                        if let Some(first) = left_at[node] {
                            return Err(walk.split_off(first));
                        }
                    }
                    None => {
                        placed[node] = true;
                        order.push(node);
                        node = walk.pop().map_or(start, |edge| edge.from);
                    }
                }
            }
        }
        order.reverse();
        Ok(order)
    }

    /// The edges of the paths that send only zeros, from the endless past to the endless future.
    /// The encoder is linear, so each of them lies on a loop.
    pub(super) fn silent_edges(&self) -> Vec<Edge> {
        let mut edges: Vec<Edge> = self.edges().filter(|edge| edge.weight == 0).copied().collect();
        loop {
            let (mut entered, mut left) = (vec![false; self.nodes()], vec![false; self.nodes()]);
            (entered[0], left[0]) = (true, true);
            edges.iter().for_each(|edge| (entered[edge.to], left[edge.from]) = (true, true));
            let before = edges.len();
            edges.retain(|edge| entered[edge.from] && left[edge.to]);
            if edges.len() == before {
                return edges;
            }
        }
    }

    /// The shortest silent loop that starts with one of [`Self::silent_edges`].
    pub(super) fn silent_loop(&self, first: Edge) -> Vec<Edge> {
        let mut reached_by = vec![None; self.nodes()];
        let mut queue = VecDeque::from([first]);
        while let Some(edge) = queue.pop_front() {
            if reached_by[edge.to].is_none() {
                reached_by[edge.to] = Some(edge);
                queue.extend(self.leaving[edge.to].iter().filter(|next| next.weight == 0));
            }
        }
        traced_back(&reached_by, first.from, first.from)
    }

    /// A loop, with the stages that it must wait in the zero state to keep in phase.
    pub(super) fn with_waits(&self, cycle: &[Edge]) -> Vec<Edge> {
        let branch = Branch { from: 0, input: 0, to: 0, output: 0 };
        let mut edges = Vec::new();
        for (edge, next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let phases = (edge.phase + 1..).map(|phase| phase % self.period);
            let waits = phases.take_while(|&phase| phase != next.phase);
            edges.push(*edge);
            edges.extend(waits.map(|phase| Edge { from: 0, to: 0, phase, branch, weight: 0 }));
        }
        edges
    }

    /// The lightest and then shortest path from node 0 to one of `goals`, by Dijkstra's algorithm.
    pub fn lightest_path(&self, goals: &[usize]) -> Vec<Edge> {
        let mut is_goal = vec![false; self.nodes()];
        goals.iter().for_each(|&goal| is_goal[goal] = true);
        let mut reached_by: Vec<Option<Edge>> = vec![None; self.nodes()];
        let mut queue = BTreeSet::new();
        let (mut weight, mut length, mut node) = (0, 0, 0);
        while length == 0 || !is_goal[node] {
            let onward = self.leaving[node].iter().enumerate();
            let onward = onward.filter(|(_, edge)| reached_by[edge.to].is_none());
            queue.extend(onward.map(|(rank, edge)| (weight + edge.weight, length + 1, node, rank)));
            // Every node can be reached, so the queue lasts until a goal is.
            while let Some((total, stages, from, rank)) = queue.pop_first() {
                let edge = self.leaving[from][rank];
                if reached_by[edge.to].is_none() {
                    reached_by[edge.to] = Some(edge);
                    (weight, length, node) = (total, stages, edge.to);
                    break;
                }
            }
        }
        traced_back(&reached_by, 0, node)
    }
}

/// The path from `start` to `goal`, given the last edge of the path to each node.
fn traced_back(reached_by: &[Option<Edge>], start: usize, goal: usize) -> Vec<Edge> {
    let earlier = |edge: &Edge| reached_by[edge.from].filter(|_| edge.from != start);
    let mut path: Vec<_> = std::iter::successors(reached_by[goal], earlier).collect();
    path.reverse();
    path
}
