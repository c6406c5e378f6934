//! The fields, read into a code and its words.

use crate::{
    coding::{BlockCode, Search},
    link::Edit,
    math::{Matrix, PrimeField, Reduction, Side, Symbol},
    notation::{Read, words},
    page::{Form, Refusal},
    text::{Text, digits, t},
    topics::codes::fields::MAX_MATRIX_LENGTH,
};

/// The most codewords that may be typed as a list.
const MAX_CODEWORDS: usize = 4096;
/// The most received words.
const MAX_RECEIVED: usize = 256;
/// The most leaders that may be picked by hand.
const MAX_LEADERS: usize = 1024;

/// The ways to give a code.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Generator,
    ParityCheck,
    Codewords,
    Equations,
}

impl Source {
    const ALL: [Self; 4] = [Self::Generator, Self::ParityCheck, Self::Codewords, Self::Equations];

    pub fn field(self) -> &'static str {
        match self {
            Self::Generator => "G",
            Self::ParityCheck => "H",
            Self::Codewords => "codewords",
            Self::Equations => "equations",
        }
    }

    fn label(self) -> Text {
        Text::named("block", &format!("field.{}", self.field()))
    }

    /// Empties the fields of the other ways.
    pub fn alone(self) -> Edit {
        let others = Self::ALL.into_iter().filter(|&other| other != self);
        others.fold(Edit::default(), |edit, other| edit.and(other.field(), ""))
    }

    fn given(form: &Form) -> Result<Self, Refusal> {
        form.at_most_one(&[&"G", &"H", &"codewords", &"equations"])?;
        let given = Self::ALL.into_iter().find(|way| form.text(way.field()).is_some());
        given.ok_or_else(|| Refusal::at("G", t!("block.refuse.no-code")))
    }
}

/// The code as it was given.
pub struct Definition {
    pub source: Source,
    /// The rows that were typed, with any unknowns filled in; for equations, their generator.
    pub matrix: Matrix,
    pub search: Option<Search>,
    /// The side of the identity in the systematic generator.
    pub form: Side,
    /// The number of the first symbol of a word.
    pub origin: usize,
}

pub struct Problem {
    pub given: Definition,
    pub code: BlockCode,
    pub ties: Side,
    pub message: Option<Vec<Symbol>>,
    pub received: Vec<Vec<Symbol>>,
    /// Which received word the figure shows.
    pub shown: usize,
    /// The leaders picked by hand, or `None` if they do not even fit this code.
    pub leaders: Option<Vec<Vec<Symbol>>>,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let field = read_field(form)?;
        let given = Definition::read(form, field)?;
        let code = match given.source {
            Source::ParityCheck => BlockCode::from_parity_check(&given.matrix, given.form),
            Source::Codewords => {
                let systematic = Reduction::new(&given.matrix, given.form).result;
                BlockCode::from_generator(&systematic, given.form)
            }
            _ => BlockCode::from_generator(&given.matrix, given.form),
        };
        let name = given.source.field();
        let code = code.map_err(|_| Refusal::at(name, t!("block.refuse.no-message")))?;
        let (n, k) = (code.n(), code.k());
        let (rows, columns) = (given.matrix.height(), given.matrix.width());
        form.note(
            name,
            match given.source {
                Source::Codewords => t!("block.read.codewords", count = rows, n = n, k = k),
                Source::Equations => t!("block.read.equations", count = n - k, n = n, k = k),
                _ => t!("block.read.matrix", rows = rows, columns = columns, n = n, k = k),
            },
        );
        if given.source != Source::Generator {
            form.note("G", t!("block.read.elsewhere", field = given.source.label()));
        }
        let mut read_words = |name, length, limit| {
            let show = |list: &Vec<Vec<Symbol>>| match &list[..] {
                [word] if length <= super::HEADLINE_SYMBOLS => digits(words::plain(field, word)),
                _ => t!("block.read.words", count = list.len(), length = length),
            };
            form.read(
                name,
                |text| words::list(text, field, length, limit),
                show,
                |list| words::plain_rows(field, list),
            )
            .map(Option::unwrap_or_default)
        };
        let message = read_words("message", k, 1)?.pop();
        let received = read_words("received", n, MAX_RECEIVED)?;
        // Clicks set these two, and no control could mend them, so they never cause a refusal.
        let leaders = read_words("leaders", n, MAX_LEADERS).ok();
        let word = form.integer("word", 1..=received.len()).ok().flatten().unwrap_or(1);
        let ties = form.choice("ties", &[Side::Left, Side::Right])?;
        Ok(Self { given, code, ties, message, received, shown: word - 1, leaders })
    }
}

fn read_field(form: &mut Form) -> Result<PrimeField, Refusal> {
    let Some(q) = form.integer("q", 2..=PrimeField::MAX_ORDER as usize)? else {
        return Ok(PrimeField::BINARY);
    };
    form.note("q", t!("block.read.field", q = q, last = q - 1));
    PrimeField::new(q as u32).map_err(|_| Refusal::at("q", t!("block.refuse.not-prime", q = q)))
}

impl Definition {
    fn read(form: &mut Form, field: PrimeField) -> Result<Self, Refusal> {
        let source = Source::given(form)?;
        let side = form.choice("form", &[None, Some(Side::Left), Some(Side::Right)])?;
        let text = form.text(source.field()).unwrap_or_default();
        let given = Self::parse(source, text, field, side)
            .map_err(|reason| Refusal::at(source.field(), reason))?;
        // Equations and unknowns have no decimal marks, so they mean the same in every language as typed.
        if source != Source::Equations && given.search.is_none() {
            form.keep(source.field(), words::plain_rows(field, given.matrix.rows()));
        }
        Ok(given)
    }

    fn parse(source: Source, text: &str, field: PrimeField, side: Option<Side>) -> Read<Self> {
        let (mut search, mut origin) = (None, 1);
        let matrix = match source {
            Source::Generator => {
                let rows = words::matrix(text, field, MAX_MATRIX_LENGTH, MAX_MATRIX_LENGTH)?;
                match Search::letters(&rows).len() {
                    0 => words::known_matrix(field, &rows)?,
                    count => {
                        let too_many = t!(
                            "block.refuse.unknowns",
                            count = count,
                            q = field.order(),
                            limit = Search::MAX_TRIALS
                        );
                        let search = search.insert(Search::new(field, rows).ok_or(too_many)?);
                        search.generator(search.best()[0])
                    }
                }
            }
            Source::ParityCheck => words::known_matrix(
                field,
                &words::matrix(text, field, MAX_MATRIX_LENGTH, MAX_MATRIX_LENGTH)?,
            )?,
            Source::Codewords => {
                let list = words::known_matrix(
                    field,
                    &words::matrix(text, field, MAX_CODEWORDS, MAX_MATRIX_LENGTH)?,
                )?;
                check_linear(&list)?;
                list
            }
            Source::Equations => {
                let equations = words::equations(text, field, MAX_MATRIX_LENGTH)?;
                let (factors, k) = (&equations.factors, equations.factors[0].len());
                origin = equations.origin;
                let (size, form) = ((k + factors.len(), k), side.unwrap_or(Side::Left));
                BlockCode::with_parity(field, size, form, |row, column| factors[column][row])
                    .generator()
                    .clone()
            }
        };
        let form = side.unwrap_or_else(|| side_shown(source, &matrix));
        Ok(Self { source, matrix, search, form, origin })
    }
}

/// The side that a matrix already shows, or else the left.
fn side_shown(source: Source, matrix: &Matrix) -> Side {
    let shows = |&side: &Side| match source {
        Source::Generator => matrix.basis().shows_identity(side),
        Source::ParityCheck => matrix.basis().shows_identity(side.opposite()),
        Source::Codewords | Source::Equations => false,
    };
    [Side::Left, Side::Right].into_iter().find(shows).unwrap_or(Side::Left)
}

/// A list that is closed under adding each word of a basis is that basis's whole span.
fn check_linear(list: &Matrix) -> Read<()> {
    let field = list.field();
    let listed = crate::math::sorted(list.rows().to_vec(), &Ord::cmp);
    if !listed.contains(&vec![0; list.width()]) {
        return Err(t!("block.refuse.no-zero"));
    }
    for first in list.basis().rows() {
        for second in list.rows() {
            let mut sum = first.clone();
            field.add_multiple(&mut sum, 1, second);
            if listed.binary_search(&sum).is_err() {
                let [first, second, sum] =
                    [first, second, &sum].map(|word| digits(words::plain(field, word)));
                return Err(t!(
                    "block.refuse.not-linear",
                    first = first,
                    second = second,
                    sum = sum
                ));
            }
        }
    }
    Ok(())
}
