//! What stands around a value: its name, the call that makes it, a size line, and a factor.

use num_complex::Complex64;

use super::{
    Read,
    expression::{Numbers, evaluate},
    input::{Input, Run},
    lexer::{CLOSING, COMMAND, NUMERAL, OPENING},
};
use crate::text::t;

/// Calls that only give their argument a type.
const CALLS: [&str; 14] = [
    "array", "asarray", "matrix", "mat", "vector", "tensor", "list", "dict", "counter", "logical",
    "gf", "gf2", "poly", "c",
];

fn starts_name(run: Run) -> bool {
    run.sign(0).is_alphabetic() || run.sign(0) == COMMAND
}

/// Each value with the name before it, as in `G = …`, `H: …` or `g1 = 111 and g2 = 101`.
pub fn named(run: Run) -> Vec<(Run, Run)> {
    let run = run.trim("\n\t>");
    let (mut names, mut word, mut is_words) = (Vec::<(usize, usize)>::new(), 0, true);
    for at in run.outer() {
        match run.sign(at) {
            '=' | ':' if names.is_empty() && !(is_words && starts_name(run)) => break,
            '=' | ':' if names.is_empty() => names.push((0, at)),
            '=' | ':' if starts_name(run.slice(word..at)) => names.push((word, at)),
            // Before `=`, an `&` only aligns.
            '\t' if run.sign(at + 1) == '=' => continue,
            ',' | ';' | '\n' | '\t' => is_words = false,
            sign if !run.is_tight(at) && !CLOSING.contains(sign) => {
                (word, is_words) = (at, is_words && sign != NUMERAL)
            }
            _ => {}
        }
        word = if "=:,;\n\t".contains(run.sign(at)) { at + 1 } else { word };
    }
    let ends = names.iter().skip(1).map(|name| name.0).chain([run.len()]);
    let pair = |(&(start, sign), end): (&(usize, usize), usize)| {
        let value = run.slice(sign + 1..end);
        (
            run.slice(start..sign).trim("\t"),
            if end < run.len() { without_conjunction(value) } else { value },
        )
    };
    names.iter().zip(ends).map(pair).collect()
}

pub fn is_conjunction(piece: Run) -> bool {
    ["and", "AND", "y", "e"].iter().any(|word| piece.is(word))
}

/// The pieces without an "and" before the last.
pub fn enumerated(mut pieces: Vec<Run>) -> Vec<Run> {
    if let [.., word, _] = pieces[..]
        && is_conjunction(word)
    {
        pieces.remove(pieces.len() - 2);
    }
    pieces
}

fn without_conjunction(value: Run) -> Run {
    let last = value.pieces(",;").pop().filter(|&last| is_conjunction(last));
    last.map_or(value, |last| value.within(0..last.place().start)).trim(",;\n\t")
}

/// The name that the whole text gives its value, and the text of that value.
pub fn label(text: &str) -> Option<(String, &str)> {
    match named(Input::new(text).all())[..] {
        [(name, value)] => Some((name.spelt(), &text[value.place()])),
        _ => None,
    }
}

/// A value without its name, and without the full stop or semicolon that ends it.
pub fn unnamed(run: Run) -> Run {
    let value = if let [(_, value)] = named(run)[..] { value } else { run };
    without_stop(value.trim("\n").trim_end(";\n\t"))
}

pub fn without_stop(value: Run) -> Run {
    // A point by itself is a zero, as GAP prints it.
    let last = value.len().wrapping_sub(1);
    let is_stop = value.last() == '.'
        && last > 0
        && (CLOSING.contains(value.sign(last - 1))
            || value.is_tight(last) && !",\t\n".contains(value.sign(last - 1)));
    value.slice(..value.len() - usize::from(is_stop))
}

/// The name of a call that is the whole run, in lower case and without its module, and its arguments.
pub fn call(run: Run) -> Option<(String, Vec<Run>)> {
    let open = run
        .signs()
        .position(|sign| !(sign.is_alphabetic() || "0._".contains(sign)))
        .filter(|_| starts_name(run))?;
    let name = run.slice(..open).spelt().to_lowercase();
    let arguments = run.slice(open..).inside().filter(|_| run.sign(open) == '(')?.split(",");
    Some((
        name.rsplit('.').next()?.to_owned(),
        arguments.into_iter().map(|argument| argument.trim("\n\t")).collect(),
    ))
}

/// Whether brackets hold a row or a list, and not one entry such as `(1/2)` or `(0,5+0,2j)`.
pub fn holds_entries(group: Run) -> bool {
    let (inside, is_sign) = (group.slice(1..group.len() - 1), |sign| "+-*/×".contains(sign));
    let is_complex = inside.has("ij")
        && inside.slice(1..).has("+-")
        && inside.signs().filter(|&sign| sign == ',').count() <= 2;
    let separates = |at: usize| match inside.sign(at) {
        ',' => !(is_complex && inside.is_tight_comma(at)),
        ';' | '\n' | '\t' | '[' | '⟦' => true,
        sign if at == 0 || inside.is_tight(at) || CLOSING.contains(sign) => false,
        sign => !(is_sign(inside.sign(at - 1)) || is_sign(sign) && !inside.is_tight(at + 1)),
    };
    "[⟦".contains(group.sign(0))
        || inside.outer().any(separates)
        || inside.inside().is_some_and(|_| holds_entries(inside))
}

/// The outermost brackets that hold entries, by their first and last index.
pub fn groups(run: Run) -> Vec<(usize, usize)> {
    let is_free = |&at: &usize| {
        OPENING.contains(run.sign(at))
            && !(run.is_tight(at)
                && at > 0
                && (run.sign(at - 1).is_alphabetic() || "^_√".contains(run.sign(at - 1))))
    };
    let spans = run.outer().filter(is_free).filter_map(|at| Some((at, run.closing(at)?)));
    spans.filter(|&(start, end)| holds_entries(run.slice(start..=end))).collect()
}

/// A value, and what its frame says about it.
#[derive(Clone, Copy)]
pub struct Framed<'a> {
    pub value: Run<'a>,
    /// What multiplies and what divides every entry, as in `[1 1]/√2`, and where that is said.
    pub factor: Option<(Complex64, Complex64, Run<'a>)>,
    /// The order of the field of its symbols, as in `order=3`.
    pub order: Option<Run<'a>>,
    /// How many entries a line such as `4×7` announces.
    pub size: Option<(usize, Run<'a>)>,
    pub transposed: Option<Run<'a>>,
    /// Whether it is the argument of a call, where no comma is a decimal mark.
    pub is_argument: bool,
}

pub fn unframe(run: Run) -> Read<Framed> {
    let mut framed = Framed {
        value: unnamed(run),
        factor: None,
        order: None,
        size: None,
        transposed: None,
        is_argument: false,
    };
    framed.take_size();
    framed.take_factor();
    let value = framed.value;
    if let Some(mark) = ["'", ".'", "^T", ".T", "^{T}"]
        .into_iter()
        .map(|mark| (mark, value.len().saturating_sub(mark.len())))
        .find(|&(mark, at)| {
            value.slice(at..).is(mark) && CLOSING.contains(value.sign(at.wrapping_sub(1)))
        })
    {
        (framed.value, framed.transposed) = (value.slice(..mark.1), Some(value.slice(mark.1..)));
    }
    while framed.take_call()? {
        framed.is_argument = true;
    }
    Ok(framed)
}

impl Framed<'_> {
    /// MATLAB's `4×7 logical array`, or Sage's `4 x 7 dense matrix over Finite Field of size 2`.
    fn take_size(&mut self) -> Option<()> {
        // A list may have lost its line breaks on the way: `1×3 0.4 1 0.2`.
        let (size, entries) = (self.value.slice(..3), self.value.slice(3..));
        let is_joined =
            !entries.is_tight(0) && size.typed() == format!("1×{}", entries.pieces("").len());
        let end = self.value.signs().position(|sign| sign == '\n').or(is_joined.then_some(3))?;
        let (line, mut rest) = (self.value.slice(..end), self.value.slice(..end));
        let (rows, columns) =
            (rest.eat_count()?, (rest.eat("×") || rest.eat("x")).then(|| rest.eat_count())??);
        (rest.is_empty() || rest.sign(0).is_alphabetic()).then_some(())?;
        self.order = rest.spelt().contains("size").then(|| rest.slice(rest.len() - 1..));
        (self.size, self.value) =
            (Some((rows.saturating_mul(columns), line)), self.value.slice(end..).trim("\n"));
        Some(())
    }

    fn take_factor(&mut self) -> Option<()> {
        let (value, line) = (self.value, self.value.signs().position(|sign| sign == '\n'));
        let is_call = |&at: &usize| value.sign(at) == '(' && value.sign(at + 1) == '[';
        let (start, end) = match (line, value.outer().find(is_call), &groups(value)[..]) {
            // MATLAB prints a common factor on a line of its own.
            (Some(line), ..) if value.sign(line.wrapping_sub(1)) == '*' => (line, value.len() - 1),
            (_, Some(open), _) => (
                value
                    .slice(..open)
                    .trim_end("._")
                    .tokens()
                    .iter()
                    .rposition(|token| !(token.sign.is_alphabetic() || token.sign == '.'))
                    .map_or(0, |at| at + 1),
                value.closing(open)?,
            ),
            (.., &[only]) => only,
            _ => return None,
        };
        let (before, after) =
            (value.slice(..start).trim_end("*×."), value.slice(end + 1..).trim("."));
        let is_product = |run: Run| {
            run.slice(1..).outer().all(|at| !"+-".contains(run.sign(at + 1)) || run.sign(at) == '^')
        };
        let number = |run: Run| match run {
            _ if run.is_empty() => Some(Complex64::ONE),
            _ if run.is("-") => Some(-Complex64::ONE),
            _ => evaluate(run, &mut Numbers, |rest| rest.quote()).ok().filter(|_| is_product(run)),
        };
        // What follows a slash must be one factor, or the order of the operations would change.
        let (left, right) = (
            number(before)?,
            number(after.slice(1..))
                .filter(|_| after.len() != 1 && after.slice(1..).split("*×/").len() == 1)?,
        );
        let (above, below) = match after.sign(0) {
            '\0' if before.is_empty() => return None,
            '\0' | '*' | '×' => (left * right, Complex64::ONE),
            '/' => (left, right),
            _ => return None,
        };
        (self.value, self.factor) = (
            value.slice(start..=end).trim("\n"),
            Some((above, below, if before.is_empty() { after } else { before })),
        );
        Some(())
    }

    fn take_call(&mut self) -> Read<bool> {
        // galois makes the field first: `GF(2)([1, 0])`.
        let whole = self.value;
        let made = whole
            .outer()
            .find(|&at| whole.sign(at) == ')' && whole.sign(at + 1) == '(')
            .map(|at| (call(whole.slice(..=at)), whole.slice(at + 1..).inside()));
        if let Some((Some((name, order)), Some(value))) = made
            && name == "gf"
            && order.len() == 1
        {
            (self.value, self.order) = (value, Some(order[0]));
            return Ok(true);
        }
        let Some((name, arguments)) = call(whole).filter(|(name, _)| CALLS.contains(&&**name))
        else {
            return Ok(false);
        };
        let mut values = Vec::new();
        for argument in arguments.into_iter().filter(|argument| !argument.is_empty()) {
            match (&named(argument)[..], call(argument)) {
                ([(key, _)], _) if key.is("dtype") => {}
                ([(key, order)], _) if key.is("order") || key.is("modulus") => {
                    self.order = Some(*order)
                }
                (_, Some((name, order)))
                    if name == "gf" && order.len() == 1 && !order[0].has("[") =>
                {
                    self.order = Some(order[0])
                }
                _ if ["ZZ", "QQ", "RR", "int", "float"].iter().any(|ring| argument.is(ring)) => {}
                _ => values.push(argument),
            }
        }
        self.value = match values[..] {
            [only] => only,
            [first, .., last] if name == "c" || name == "dict" => first.through(last),
            [_, other, ..] => return Err(t!("read.argument", text = other.quote())),
            [] => return Ok(false),
        };
        Ok(true)
    }

    /// Refuses symbols that are said to be of another field than GF(q).
    pub fn check_order(self, q: u32) -> Read<()> {
        match self.order {
            Some(order)
                if evaluate(order, &mut Numbers, |rest| rest.quote())
                    != Ok(f64::from(q).into()) =>
            {
                Err(t!("read.other-field", text = order.quote(), q = q))
            }
            _ => Ok(()),
        }
    }
}
