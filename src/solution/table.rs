//! Tables of any length: a row is made only when its page is shown.

use std::rc::Rc;

use crate::text::Text;

#[derive(Clone)]
pub struct Table {
    pub headers: Vec<Text>,
    pub len: usize,
    /// The rows of a page.
    pub page_len: usize,
    pub row: Rc<dyn Fn(usize) -> Row>,
    /// The row that a step is about. It is lit, and the table turns to its page.
    pub focus: Rc<dyn Fn(usize) -> Option<usize>>,
}

pub struct Row {
    pub cells: Vec<Text>,
    /// Rows and figure marks with the same key light up together under the pointer.
    pub key: Option<u64>,
}

impl From<Vec<Text>> for Row {
    fn from(cells: Vec<Text>) -> Self {
        Self { cells, key: None }
    }
}

impl Table {
    pub const PAGE: usize = 16;

    pub fn new<R: Into<Row>>(
        headers: Vec<Text>,
        len: usize,
        row: impl Fn(usize) -> R + 'static,
    ) -> Self {
        Self {
            headers,
            len,
            page_len: Self::PAGE,
            row: Rc::new(move |index| row(index).into()),
            focus: Rc::new(|_| None),
        }
    }

    /// A short table, from all its rows.
    pub fn listed(headers: Vec<Text>, rows: Vec<Vec<Text>>) -> Self {
        Self::new(headers, rows.len(), move |index| rows[index].clone())
    }

    pub fn with_focus(self, focus: impl Fn(usize) -> Option<usize> + 'static) -> Self {
        Self { focus: Rc::new(focus), ..self }
    }

    /// The indices of the rows on a page; past the end means the last page.
    pub fn page(&self, page: usize) -> std::ops::Range<usize> {
        let start = page.min(self.len.saturating_sub(1) / self.page_len) * self.page_len;
        start..self.len.min(start + self.page_len)
    }
}
