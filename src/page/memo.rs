//! The last result of slow work, so that editing a message does not redo the work on its code.

use std::{cell::RefCell, thread::LocalKey};

/// Declare one in a `thread_local!`.
pub type Last<Key, Value> = RefCell<Option<(Key, Value)>>;

pub fn memoized<Key: PartialEq, Value: Clone>(
    last: &'static LocalKey<Last<Key, Value>>,
    key: Key,
    work: impl FnOnce() -> Value,
) -> Value {
    let value = last.take().filter(|(old, _)| *old == key).map_or_else(work, |(_, value)| value);
    last.set(Some((key, value.clone())));
    value
}
