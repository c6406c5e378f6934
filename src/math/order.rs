//! Sorting. The standard sort adds several kilobytes to the download for each type and comparison
//! that it is used with, so every list is sorted through its indices, by one copy.

use std::cmp::Ordering;

/// The indices from 0 to `count` in ascending order. Equal ones stay as they were.
pub(crate) fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

pub(crate) fn sorted<T: Clone>(items: Vec<T>, compare: &dyn Fn(&T, &T) -> Ordering) -> Vec<T> {
    order(items.len(), &|a, b| compare(&items[a], &items[b]))
        .into_iter()
        .map(|at| items[at].clone())
        .collect()
}

pub(crate) fn sort<T: Clone>(items: &mut Vec<T>, compare: &dyn Fn(&T, &T) -> Ordering) {
    *items = sorted(std::mem::take(items), compare);
}
