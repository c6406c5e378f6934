//! A line of working: its symbol, its formula, the formula with numbers, and its result.

use std::fmt::Display;

use crate::{
    notation::{Unit, tex},
    text::Tone,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Equals,
    About,
    AtMost,
    AtLeast,
    Below,
    Above,
    Proportional,
    Implies,
    /// An assignment, in an algorithm.
    Becomes,
    /// From bits to the symbol that carries them.
    MapsTo,
    /// Only a space, after a symbol that is itself an arrow with a label, as for a row operation.
    AfterArrow,
}

impl Relation {
    pub fn latex(self) -> &'static str {
        match self {
            Self::Equals => "=",
            Self::About => r"\approx",
            Self::AtMost => r"\le",
            Self::AtLeast => r"\ge",
            Self::Below => "<",
            Self::Above => ">",
            Self::Proportional => r"\propto",
            Self::Implies => r"\Rightarrow",
            Self::Becomes => r"\leftarrow",
            Self::MapsTo => r"\mapsto",
            Self::AfterArrow => r"\;",
        }
    }
}

/// Each part is LaTeX with no relation of its own outside its groups. On a narrow screen the line wraps
/// between the parts, and within a long one at ` + `, ` - ` and ` \oplus `, where they have those spaces.
///
/// `Formula::of("T").is(r"\frac{1}{R_s}").is(tex::ratio(1, rate)).gives((1.0 / rate, Unit::Second))`
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    pub symbol: String,
    pub steps: Vec<(Relation, String)>,
    /// What the line finds, which a lecture holds back. A definition or a condition has none.
    pub result: Option<(Relation, String)>,
}

/// What a line can end in: a number, a count, a number with its unit, or LaTeX.
pub trait Value {
    fn latex(self) -> String;
}

impl Value for f64 {
    fn latex(self) -> String {
        tex::number(self)
    }
}

impl Value for (f64, Unit) {
    fn latex(self) -> String {
        tex::quantity(self.0, self.1)
    }
}

macro_rules! as_written {
    ($($kind:ty),*) => {$(
        impl Value for $kind {
            fn latex(self) -> String {
                self.to_string()
            }
        }
    )*};
}
as_written!(String, &String, &str, u32, u64, usize, i32, i64);

impl Formula {
    pub fn of(symbol: impl Display) -> Self {
        Self { symbol: symbol.to_string(), steps: Vec::new(), result: None }
    }

    /// Goes on after any relation. A result that the line had so far becomes a step.
    pub fn then(mut self, relation: Relation, step: impl Value) -> Self {
        self.steps.extend(self.result.take());
        self.steps.push((relation, step.latex()));
        self
    }

    /// Goes on after an equals sign.
    pub fn is(self, step: impl Value) -> Self {
        self.then(Relation::Equals, step)
    }

    /// Ends in a result after any relation, in its tone if it has one.
    pub fn ends(self, relation: Relation, result: impl Value, tone: Option<Tone>) -> Self {
        let result = result.latex();
        let mut line = self
            .then(relation, tone.map_or_else(|| result.clone(), |tone| tex::toned(tone, &result)));
        line.result = line.steps.pop();
        line
    }

    /// Ends in an answer, in the colour of results.
    pub fn gives(self, result: impl Value) -> Self {
        self.ends(Relation::Equals, result, Some(Tone::Decided))
    }

    /// Ends in a value on the way to an answer.
    pub fn comes_to(self, result: impl Value) -> Self {
        self.ends(Relation::Equals, result, None)
    }

    /// Everything after the symbol.
    pub fn sides(&self) -> impl Iterator<Item = &(Relation, String)> {
        self.steps.iter().chain(&self.result)
    }

    /// The whole line.
    pub fn latex(&self) -> String {
        self.sides().fold(self.symbol.clone(), |line, (relation, side)| {
            format!("{line} {} {side}", relation.latex())
        })
    }
}
