//! The grammar of a formula in t, such as `sqrt(2/T) cos(2πt/T + π/4)`.

use crate::{
    notation::{
        Read, Run, eat_numeral,
        lexer::{CLOSING, COMMAND, FRACTION, NUMERAL, OPENING},
    },
    signal::{Expression, Function, Operator},
    text::{Text, t},
};

/// It bounds the depth of the tree, and the cost of a sample.
pub const MAX_TOKENS: usize = 200;

#[derive(Clone)]
enum Name {
    Of(Function),
    Is(Expression),
}

/// A name stands before any shorter one that it starts with.
const NAMES: [(&str, Name); 27] = [
    ("sinc", Name::Of(Function::Sinc)),
    ("sinh", Name::Of(Function::Sinh)),
    ("sin", Name::Of(Function::Sin)),
    ("sen", Name::Of(Function::Sin)),
    ("cosh", Name::Of(Function::Cosh)),
    ("cos", Name::Of(Function::Cos)),
    ("tan", Name::Of(Function::Tan)),
    ("exp", Name::Of(Function::Exp)),
    ("ln", Name::Of(Function::Ln)),
    ("log", Name::Of(Function::Ln)),
    ("sqrt", Name::Of(Function::Sqrt)),
    ("√", Name::Of(Function::Sqrt)),
    ("abs", Name::Of(Function::Abs)),
    ("sign", Name::Of(Function::Sign)),
    ("sgn", Name::Of(Function::Sign)),
    ("heaviside", Name::Of(Function::Step)),
    ("step", Name::Of(Function::Step)),
    ("u", Name::Of(Function::Step)),
    ("rect", Name::Of(Function::Rect)),
    ("Π", Name::Of(Function::Rect)),
    ("tri", Name::Of(Function::Triangle)),
    ("Λ", Name::Of(Function::Triangle)),
    ("pi", Name::Is(Expression::Pi)),
    ("π", Name::Is(Expression::Pi)),
    ("e", Name::Is(Expression::Euler)),
    ("t", Name::Is(Expression::Time)),
    ("T", Name::Is(Expression::Duration)),
];

/// Takes a name off the front, in letters or as a command of LaTeX.
fn eat_name(rest: &mut Run) -> Option<Name> {
    let command =
        (rest.sign(0) == COMMAND).then(|| rest.slice(..1).typed().trim_start_matches('\\'));
    for (spelling, name) in &NAMES {
        if command == Some(spelling) {
            *rest = rest.slice(1..);
            return Some(name.clone());
        } else if rest.eat(spelling) {
            return Some(name.clone());
        }
    }
    None
}

/// The letters at the front.
fn word(run: Run) -> Run {
    let goes_on = |&at: &usize| run.sign(at).is_alphabetic() && run.is_tight(at);
    run.slice(..1 + (1..run.len()).take_while(goes_on).count())
}

/// Whether it has the variable, or a function that no list of numbers has. The t of `sqrt` or `matrix` is neither.
pub fn mentions_time(mut run: Run) -> bool {
    while !run.is_empty() {
        if !(run.sign(0).is_alphabetic() || run.sign(0) == COMMAND) {
            run = run.slice(1..);
            continue;
        }
        let (mut letters, mut is_telling) = (word(run), false);
        run = run.slice(letters.len()..);
        while let Some(name) = eat_name(&mut letters) {
            is_telling |= match name {
                Name::Of(function) => function != Function::Sqrt,
                Name::Is(value) => value == Expression::Time,
            };
        }
        if is_telling && letters.is_empty() {
            return true;
        }
    }
    false
}

pub fn read(run: Run) -> Read<Expression> {
    if run.len() > MAX_TOKENS {
        return Err(t!("signal-space.read.long", text = run.quote(), limit = MAX_TOKENS));
    }
    let mut parser = Parser { whole: run, rest: run, is_between_bars: false, has_time: false };
    let formula = parser.sum()?;
    match (parser.rest.is_empty(), parser.has_time) {
        (false, _) => Err(parser.stuck()),
        (_, false) => Err(t!("signal-space.read.no-time", text = run.quote())),
        _ => Ok(formula),
    }
}

fn binary(operator: Operator, a: Expression, b: Expression) -> Expression {
    Expression::Binary(operator, a.into(), b.into())
}

struct Parser<'a> {
    whole: Run<'a>,
    rest: Run<'a>,
    /// There, the next bar closes a size and does not open another.
    is_between_bars: bool,
    has_time: bool,
}

impl Parser<'_> {
    fn stuck(&self) -> Text {
        match self.rest.sign(0) {
            '\0' => t!("signal-space.read.unfinished", text = self.whole.quote()),
            sign if sign.is_alphabetic() || sign == COMMAND => {
                t!("signal-space.read.name", text = word(self.rest).quote())
            }
            _ => t!("signal-space.read.stuck", text = self.rest.quote()),
        }
    }

    /// MATLAB puts a point before an operator that works on each sample.
    fn eat_operator(&mut self, sign: char) -> bool {
        let at = usize::from(self.rest.sign(0) == '.');
        let found = self.rest.sign(at) == sign;
        self.rest = self.rest.slice(if found { at + 1 } else { 0 }..);
        found
    }

    fn next_name(&self) -> Option<Name> {
        eat_name(&mut { self.rest })
    }

    /// The frequency of `2π4000t`. Any other number with no operator before it is taken for a stray level.
    fn is_at_frequency(&self) -> bool {
        let before = self.whole.slice(..self.whole.len() - self.rest.len());
        self.rest.sign(0) == NUMERAL && "πi".contains(before.last())
    }

    fn sum(&mut self) -> Read<Expression> {
        let mut sum = self.signed(Self::product)?;
        while let Some(operator) = match self.rest.sign(0) {
            '+' => Some(Operator::Plus),
            '-' => Some(Operator::Minus),
            _ => None,
        } {
            self.rest = self.rest.slice(1..);
            sum = binary(operator, sum, self.signed(Self::product)?);
        }
        Ok(sum)
    }

    fn signed(&mut self, read: fn(&mut Self) -> Read<Expression>) -> Read<Expression> {
        let is_negative = !self.rest.eat("+") && self.rest.eat("-");
        read(self).map(|value| if is_negative { Expression::Negated(value.into()) } else { value })
    }

    fn product(&mut self) -> Read<Expression> {
        let mut product = self.power()?;
        loop {
            let next = self.rest.sign(0);
            product = if self.eat_operator('*') || self.eat_operator('×') {
                binary(Operator::Times, product, self.signed(Self::power)?)
            } else if self.eat_operator('/') {
                binary(Operator::Over, product, self.operand()?)
            } else if next.is_alphabetic()
                || OPENING.contains(next)
                || self.is_at_frequency()
                || ['√', FRACTION, COMMAND].contains(&next)
                || (next == '|' && !self.is_between_bars)
            {
                binary(Operator::Times, product, self.power()?)
            } else {
                return Ok(product);
            };
        }
    }

    /// A divisor or an exponent. Books and programs differ on where it ends in `t/2T` and `e^-2t`.
    fn operand(&mut self) -> Read<Expression> {
        let (start, operand) = (self.rest, self.signed(Self::power)?);
        let is_closed = CLOSING.contains(start.sign(start.len() - self.rest.len() - 1));
        if !is_closed && self.rest.is_tight(0) && matches!(self.next_name(), Some(Name::Is(_))) {
            return Err(t!("signal-space.read.brackets", text = start.quote()));
        }
        Ok(operand)
    }

    fn power(&mut self) -> Read<Expression> {
        let base = self.atom()?;
        Ok(if self.eat_operator('^') {
            binary(Operator::Power, base, self.operand()?)
        } else {
            base
        })
    }

    /// What stands between the sign at the front and `closing`.
    fn enclosed(&mut self, closing: char) -> Read<Expression> {
        let outside = std::mem::replace(&mut self.is_between_bars, closing == '|');
        self.rest = self.rest.slice(1..);
        let inside = self.sum()?;
        if self.rest.sign(0) != closing {
            return Err(self.stuck());
        }
        (self.rest, self.is_between_bars) = (self.rest.slice(1..), outside);
        Ok(inside)
    }

    fn atom(&mut self) -> Read<Expression> {
        _ = ["np.", "numpy.", "math."].iter().any(|module| self.rest.eat(module));
        let (start, sign) = (self.rest, self.rest.sign(0));
        if let Some((_, closing)) = OPENING.chars().zip(CLOSING.chars()).find(|pair| pair.0 == sign)
        {
            return self.enclosed(closing);
        }
        match sign {
            '|' => Ok(Expression::Call(Function::Abs, self.enclosed('|')?.into())),
            FRACTION => {
                self.rest = start.slice(1..);
                Ok(binary(Operator::Over, self.atom()?, self.atom()?))
            }
            NUMERAL => (eat_numeral(&mut self.rest)?.filter(|value| value.is_finite()))
                .map(Expression::Number)
                .ok_or_else(|| t!("signal-space.read.stuck", text = start.quote())),
            _ => match eat_name(&mut self.rest).ok_or_else(|| self.stuck())? {
                Name::Of(function) => self.call(function),
                Name::Is(value) => {
                    self.has_time |= value == Expression::Time;
                    Ok(value)
                }
            },
        }
    }

    /// After a function's name: `(x)`, `²(x)`, or with no brackets the factors of `cos 2πt/T`.
    fn call(&mut self, function: Function) -> Read<Expression> {
        let exponent = if self.rest.eat("^") { Some(self.atom()?) } else { None };
        let is_one_atom = function == Function::Sqrt || OPENING.contains(self.rest.sign(0));
        let mut argument = if is_one_atom { self.atom()? } else { self.power()? };
        if !is_one_atom {
            loop {
                argument = if self.eat_operator('/') {
                    binary(Operator::Over, argument, self.operand()?)
                } else if matches!(self.next_name(), Some(Name::Is(_))) || self.is_at_frequency() {
                    binary(Operator::Times, argument, self.power()?)
                } else if "*×".contains(self.rest.sign(0)) {
                    // The factor could be the argument's or the function's.
                    return Err(t!("signal-space.read.brackets", text = self.rest.quote()));
                } else {
                    break;
                };
            }
        }
        let call = Expression::Call(function, argument.into());
        Ok(match exponent {
            Some(exponent) => binary(Operator::Power, call, exponent),
            None => call,
        })
    }
}
