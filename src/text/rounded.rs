//! A number as the page shows it, which still knows its value.

use std::fmt;

use super::Text;

/// It reads as `shown`, and a spreadsheet gets `full`.
#[derive(Clone, Debug)]
pub struct Rounded {
    pub shown: String,
    /// Every digit, with a decimal point and no SI prefix.
    pub full: String,
    /// The symbol of the unit of `full`, or nothing.
    pub unit: &'static str,
}

/// Numbers are alike if they read alike.
impl PartialEq for Rounded {
    fn eq(&self, other: &Self) -> bool {
        self.shown == other.shown
    }
}

impl fmt::Display for Rounded {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.shown)
    }
}

impl From<Rounded> for Text {
    fn from(number: Rounded) -> Self {
        Self::Number(number)
    }
}
