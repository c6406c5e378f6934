//! The fields, read into a code and its words.

use super::{
    CODEWORDS, CROSSOVER, EQUATIONS, FORM, GENERATOR, HAMMING, HEADLINE_SYMBOLS, LEADERS,
    MAX_ERASED_WORDS, MESSAGE, ORDER, PARITY_CHECK, RECEIVED, SHOWN_WORD, TIES,
};
use crate::{
    coding::{BlockCode, Search},
    link::Edit,
    math::{Matrix, PrimeField, Reduction, Side, Symbol},
    notation::{
        self, Read,
        equations::{Equations, equations},
        words,
    },
    page::{Entry, Field, Form, Refusal},
    text::{digits, t},
    topics::codes::fields::{MAX_MATRIX_LENGTH, check_upright},
};

/// A field that gives the code.
pub type CodeField = Field<Definition, Conventions>;
/// A list of words, read in a prime field, each of a given length.
pub type WordsField = Field<Vec<Vec<Symbol>>, (PrimeField, usize)>;

/// What must be known to read a code.
pub struct Conventions {
    field: PrimeField,
    /// The side of the identity, if one was asked for.
    side: Option<Side>,
}

/// The ways to give a code.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Generator,
    ParityCheck,
    Codewords,
    Equations,
    Hamming,
}

impl Source {
    const ALL: [Self; 5] =
        [Self::Generator, Self::ParityCheck, Self::Codewords, Self::Equations, Self::Hamming];

    fn field(self) -> CodeField {
        match self {
            Self::Generator => GENERATOR,
            Self::ParityCheck => PARITY_CHECK,
            Self::Codewords => CODEWORDS,
            Self::Equations => EQUATIONS,
            Self::Hamming => HAMMING,
        }
    }

    /// Empties the fields of the other ways.
    pub fn alone(self) -> Edit {
        let others = Self::ALL.into_iter().filter(|&other| other != self);
        others.fold(Edit::default(), |edit, other| edit.and(other.field(), ""))
    }
}

/// The code as it was given.
#[derive(Clone)]
pub struct Definition {
    pub source: Source,
    /// The rows that were typed, with any unknowns filled in; for equations or a Hamming code, the generator.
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
    /// An erasure is `None`.
    pub received: Vec<Vec<Option<Symbol>>>,
    pub crossover: Option<f64>,
    /// Which received word the figure shows.
    pub shown: usize,
    /// The leaders picked by hand, or `None` if they do not even fit this code.
    pub leaders: Option<Vec<Vec<Symbol>>>,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let field = form.require(ORDER)?;
        let given = Definition::read(form, field)?;
        let code = match given.source {
            Source::ParityCheck => BlockCode::from_parity_check(&given.matrix, given.form),
            Source::Codewords => {
                let systematic = Reduction::new(&given.matrix, given.form).result;
                BlockCode::from_generator(&systematic, given.form)
            }
            Source::Hamming => Ok(BlockCode::positional_hamming(given.matrix.width(), given.form)),
            _ => BlockCode::from_generator(&given.matrix, given.form),
        };
        let code =
            code.map_err(|_| Refusal::at(given.source.field(), t!("block.refuse.no-message")))?;
        let (n, k) = (code.n(), code.k());
        let (rows, columns) = (given.matrix.height(), given.matrix.width());
        form.note(
            given.source.field(),
            match given.source {
                Source::Codewords => t!("block.read.codewords", count = rows, n = n, k = k),
                Source::Equations => t!("block.read.equations", count = n - k, n = n, k = k),
                Source::Hamming => t!("codes.size", n = n, k = k),
                _ => t!("block.read.matrix", rows = rows, columns = columns, n = n, k = k),
            },
        );
        if given.source != Source::Generator {
            form.note(
                GENERATOR,
                t!("block.read.elsewhere", field = form.label(given.source.field())),
            );
        }
        let message = form.get_for(MESSAGE, &(field, k))?.and_then(|mut words| words.pop());
        let received = form.get_for(RECEIVED, &(field, n))?.unwrap_or_default();
        // Clicks set these two, and no control could mend them, so they never cause a refusal.
        let leaders = form.get_for(LEADERS, &(field, n)).map(Option::unwrap_or_default).ok();
        let word = form.get(SHOWN_WORD.between(1, received.len())).ok().flatten().unwrap_or(1);
        let ties = form.require(TIES)?;
        let crossover = form.get(CROSSOVER)?;
        Ok(Self { given, code, ties, message, received, crossover, shown: word - 1, leaders })
    }
}

impl Definition {
    fn new(source: Source, matrix: Matrix, side: Option<Side>) -> Self {
        let form = side.unwrap_or_else(|| side_shown(source, &matrix));
        Self { source, matrix, search: None, form, origin: 1 }
    }

    fn read(form: &mut Form, field: PrimeField) -> Result<Self, Refusal> {
        form.at_most_one(&[&GENERATOR, &PARITY_CHECK, &CODEWORDS, &EQUATIONS, &HAMMING])?;
        if form.has(HAMMING) && field != PrimeField::BINARY {
            let fix = t!("block.refuse.make-binary").button(Edit::set(ORDER, ""));
            return Err(Refusal::between(
                &[&ORDER, &HAMMING],
                t!("block.refuse.not-binary", fix = fix),
            ));
        }
        let conventions = Conventions { field, side: form.require(FORM)? };
        let mut ways = Source::ALL.into_iter();
        ways.find_map(|way| form.get_for(way.field(), &conventions).transpose())
            .unwrap_or_else(|| Err(form.missing(GENERATOR)))
    }
}

pub fn read_prime(entry: &mut Entry) -> Read<PrimeField> {
    let q = entry.within(notation::integer(entry)? as f64)? as u32;
    entry.note(t!("block.read.field", q = q, last = q - 1));
    entry.keep(q);
    PrimeField::new(q).map_err(|_| t!("block.refuse.not-prime", q = q))
}

pub fn read_words(
    entry: &mut Entry,
    &(field, length): &(PrimeField, usize),
) -> Read<Vec<Vec<Symbol>>> {
    let list = words::list(entry, field, length, entry.most())?;
    let shown = match &list[..] {
        [word] if length <= HEADLINE_SYMBOLS => digits(words::plain(field, word)),
        _ => t!("block.read.words", count = list.len(), length = length),
    };
    entry.read_as(shown, words::plain_rows(field, &list));
    Ok(list)
}

/// Words in which `?` is an erasure.
pub fn read_received(
    entry: &mut Entry,
    &(field, length): &(PrimeField, usize),
) -> Read<Vec<Vec<Option<Symbol>>>> {
    let list = words::list_with_erasures(entry, field, length, entry.most())?;
    let found = list.iter().filter(|word| word.contains(&None)).count();
    if found > MAX_ERASED_WORDS {
        return Err(t!("block.refuse.erased-words", found = found, limit = MAX_ERASED_WORDS));
    }
    let plain = plain_received(field, &list);
    let shown = match list.len() {
        1 if length <= HEADLINE_SYMBOLS => digits(&plain),
        count => t!("block.read.words", count = count, length = length),
    };
    entry.read_as(shown, plain);
    Ok(list)
}

pub fn plain_received(field: PrimeField, list: &[Vec<Option<Symbol>>]) -> String {
    let plain = |word: &Vec<_>| words::plain_with_erasures(field, word.iter().copied());
    list.iter().map(plain).collect::<Vec<_>>().join(";")
}

/// A matrix with no unknown entries.
fn read_matrix(entry: &mut Entry, field: PrimeField) -> Read<Matrix> {
    let matrix = words::matrix(entry, field, entry.most(), MAX_MATRIX_LENGTH)?;
    entry.keep(words::plain_rows(field, matrix.rows()));
    Ok(matrix)
}

pub fn read_generator(
    entry: &mut Entry,
    &Conventions { field, side }: &Conventions,
) -> Read<Definition> {
    let rows = words::matrix_with_unknowns(entry, field, entry.most(), entry.most())?;
    let count = Search::letters(&rows).len();
    if count == 0 {
        let generator = read_matrix(entry, field)?;
        return check_upright(&generator)
            .map(|()| Definition::new(Source::Generator, generator, side));
    }
    // Unknowns, like equations, have no decimal marks, so the link holds them as typed.
    let search = Search::new(field, rows).ok_or_else(|| {
        t!("block.refuse.unknowns", count = count, q = field.order(), limit = Search::MAX_TRIALS)
    })?;
    let best = Definition::new(Source::Generator, search.generator(search.best()[0]), side);
    Ok(Definition { search: Some(search), ..best })
}

pub fn read_parity_check(entry: &mut Entry, given: &Conventions) -> Read<Definition> {
    Ok(Definition::new(Source::ParityCheck, read_matrix(entry, given.field)?, given.side))
}

pub fn read_codewords(entry: &mut Entry, given: &Conventions) -> Read<Definition> {
    let list = read_matrix(entry, given.field)?;
    check_linear(&list)?;
    Ok(Definition::new(Source::Codewords, list, given.side))
}

pub fn read_equations(
    entry: &mut Entry,
    &Conventions { field, side }: &Conventions,
) -> Read<Definition> {
    let Equations { factors, origin } = equations(entry, field, entry.most())?;
    let (k, form) = (factors[0].len(), side.unwrap_or(Side::Left));
    let code = BlockCode::with_parity(field, (k + factors.len(), k), form, |row, column| {
        factors[column][row]
    });
    Ok(Definition { origin, ..Definition::new(Source::Equations, code.generator().clone(), side) })
}

pub fn read_hamming(entry: &mut Entry, given: &Conventions) -> Read<Definition> {
    let n = entry.within(notation::integer(entry)? as f64)? as usize;
    entry.keep(n);
    let code = BlockCode::positional_hamming(n, Side::Right);
    Ok(Definition::new(Source::Hamming, code.generator().clone(), given.side))
}

/// The side that a matrix already shows, or else the left.
fn side_shown(source: Source, matrix: &Matrix) -> Side {
    let shows = |&side: &Side| match source {
        Source::Generator => matrix.basis().shows_identity(side),
        Source::ParityCheck => matrix.basis().shows_identity(side.opposite()),
        Source::Codewords | Source::Equations => false,
        // From the right, the first independent columns are those of the message.
        Source::Hamming => side == Side::Right,
    };
    [Side::Left, Side::Right].into_iter().find(shows).unwrap_or(Side::Left)
}

/// A list that is closed under adding each word of a basis is that basis's whole span.
fn check_linear(list: &Matrix) -> Read<()> {
    let field = list.field();
    let mut listed = list.rows().to_vec();
    listed.sort();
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
