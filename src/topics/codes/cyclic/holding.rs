//! Which cyclic codes of one length hold a word: the working, and the figure where no generator is given.

use std::rc::Rc;

use super::{
    GENERATOR, HOLDERS, LENGTH, POWERS, PRESET, RECEIVED,
    problem::{Problem, fit_to_length},
    structure::{MAX_FACTORED, pick},
};
use crate::{
    coding::Holders,
    link::Edit,
    math::BinaryPolynomial as Polynomial,
    notation::{
        abridged,
        polynomial::{self, Powers, Spelling},
        show, tex,
    },
    page::{Form, Refusal},
    plot::{Area, Figure, Font, Pen, Scene, Swatch},
    solution::{Answer, Formula, Solution, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// The most generators that are listed.
pub const MAX_LISTED: usize = 255;
const DIVIDES: Pen = Pen::wash(Tone::Decided, 0.2);
const TITLE: f64 = 28.0;
const ROW: f64 = 32.0;
/// A taller drawing pans.
const MAX_HEIGHT: f64 = 420.0;

pub struct Search {
    pub word: Polynomial,
    pub n: usize,
    pub powers: Powers,
    pub letter: char,
    pub holders: Holders,
}

/// The same question about a word that is checked against a generator.
pub fn beside_code(work: &mut Worked, problem: &Problem, word: &Polynomial) {
    if problem.is_crc || problem.code.n() > MAX_FACTORED {
        work.to_settle = Some(t!("cyclic.holders.declined", limit = MAX_FACTORED));
        return;
    }
    Search::new(word.clone(), problem.code.n(), problem.powers, problem.letter)
        .working(work, false);
}

impl Search {
    fn new(word: Polynomial, n: usize, powers: Powers, letter: char) -> Rc<Self> {
        Rc::new(Self { holders: Holders::new(&word, n), word, n, powers, letter })
    }

    /// The problem of a word and a length with no generator, if the fields give that.
    pub fn read(form: &mut Form) -> Result<Option<Rc<Self>>, Refusal> {
        if form.has(GENERATOR) || form.has(PRESET) {
            return Ok(None);
        }
        let powers = form.require(POWERS)?;
        let Some(typed) = form.get_for(RECEIVED, &powers)? else { return Ok(None) };
        let (length, letter) = match typed.spelling {
            Spelling::Bits(length) => (Some(length), 'x'),
            Spelling::Terms(letter) => (None, letter),
        };
        let Some(n) = form.get(LENGTH)?.or(length).filter(|n| (2..=MAX_FACTORED).contains(n))
        else {
            return Ok(None);
        };
        if !form.has(LENGTH) {
            form.note(LENGTH, t!("cyclic.read.from-words", n = n));
        }
        Ok(fit_to_length(RECEIVED, Some(typed), n, powers)?
            .map(|word| Self::new(word, n, powers, letter)))
    }

    pub fn solve(self: Rc<Self>, solution: &mut Solution) {
        self.working(solution.question(HOLDERS), true);
        solution.caption = Some(t!("cyclic.holders.caption"));
        solution.hints.push(t!("cyclic.hint.generator"));
        let (sized, count) = (self.clone(), self.holders.count());
        let height = move |width| sized.height(width).min(MAX_HEIGHT);
        let figure =
            Figure::new(t!("cyclic.holders.figure", count = count), height, move |scene| {
                self.draw(scene)
            });
        solution.main = Some(figure.key(Swatch::Area(DIVIDES), t!("cyclic.holders.key")));
    }

    fn terms(&self, polynomial: &Polynomial) -> String {
        polynomial::shown(polynomial, self.letter)
    }

    /// The product of the factors, each to the power that `power` makes of its power in the word.
    fn product(&self, power: impl Fn(usize) -> usize) -> String {
        let factors = self.holders.factors.iter().filter(|factor| power(factor.1) > 0);
        let mut written: Vec<String> = factors
            .map(|(factor, own)| match (polynomial::latex(factor, self.letter), power(*own)) {
                (factor, 1) => format!("({factor})"),
                (factor, power) => format!("({factor})^{{{power}}}"),
            })
            .collect();
        if written.len() > 6 {
            written.splice(6.., [r"\cdots".to_owned()]);
        }
        if written.is_empty() { "1".to_owned() } else { written.concat() }
    }

    /// Its answers stand beside the question if it `leads` the page.
    fn working(self: &Rc<Self>, work: &mut Worked, leads: bool) {
        let (Holders { factors, times, common, .. }, letter) = (&self.holders, self.letter);
        let cycle = polynomial::latex(&Polynomial::from_powers([self.n, 0]), letter);
        let (listed, count) = (self.clone(), self.holders.count());
        let headers = vec![
            t!("cyclic.column.factor"),
            t!("cyclic.column.leaves"),
            t!("cyclic.column.common"),
        ];
        work.say(t!("cyclic.holders.method", cycle = math(&cycle)))
            .formulas([
                Formula::of(format!("r({letter})")).is(polynomial::latex(&self.word, letter)),
                Formula::of(&cycle).comes_to(self.product(|_| *times)),
            ])
            .table(Table::new(headers, factors.len(), move |row| {
                let (factor, power) = &listed.holders.factors[row];
                let rest = listed.terms(&listed.word.div_rem(factor).1);
                vec![listed.terms(factor).into(), rest.into(), Text::from(*power)]
            }));
        let mut gcd = Formula::of(format!(r"{}(r({letter}),\,{cycle})", tex::gcd()));
        if factors.iter().map(|factor| factor.1).sum::<usize>() > 1 {
            gcd = gcd.is(self.product(|own| own));
        }
        let choices: Vec<_> = factors
            .iter()
            .filter(|factor| factor.1 > 0)
            .map(|factor| (factor.1 + 1).to_string())
            .collect();
        let divisors = if choices.is_empty() { "1".to_owned() } else { choices.join(r"\cdot ") };
        work.formula(gcd.gives(polynomial::latex(common, letter)))
            .say(if self.holders.trivial() == 1 {
                t!("cyclic.holders.count")
            } else {
                t!("cyclic.holders.zero")
            })
            .formula(
                Formula::of("N")
                    .is(tex::sum([divisors, format!("-{}", self.holders.trivial())], 2))
                    .gives(count),
            );
        let short = [
            Answer::new("common_divisor", polynomial::plain(common, letter), |_| {
                self.terms(common).into()
            }),
            Answer::count("generator_count", count),
        ];
        for answer in short {
            work.place(answer, leads);
        }
        let Some(generators) = self.holders.generators(MAX_LISTED) else {
            work.to_settle = Some(t!("cyclic.holders.many", limit = MAX_LISTED));
            work.say(t!("cyclic.holders.many", limit = MAX_LISTED));
            return;
        };
        let plain: Vec<String> =
            generators.iter().map(|generator| polynomial::plain(generator, letter)).collect();
        let shown = match count {
            0 => t!("cyclic.holders.none"),
            _ => Answer::abridged(generators.iter().map(|generator| self.terms(generator).into())),
        };
        if count > 0 {
            work.table(self.table(generators));
        }
        work.answer(Answer::new("generators", plain, |_| shown).toned(Tone::Decided));
    }

    fn table(self: &Rc<Self>, generators: Vec<Polynomial>) -> Table {
        let headers = vec![math("g"), t!("cyclic.column.bits"), math("(n, k)"), math("r/g")];
        let search = self.clone();
        Table::new(headers, generators.len(), move |row| {
            let (generator, n) = (&generators[row], search.n);
            let name = Text::from(search.terms(generator));
            vec![
                pick(generator.clone(), n, search.letter)
                    .map_or(name.clone(), |edit| name.button(edit)),
                digits(search.powers.word(generator, generator.length())),
                format!("({n}, {})", n + 1 - generator.length()).into(),
                search.terms(&search.word.div_rem(generator).0).into(),
            ]
        })
    }

    /// The side of a bit's cell, and how many stand in a row.
    fn cells(&self, width: f64) -> (f64, usize) {
        let pitch = (width / self.n as f64).clamp(20.0, 42.0);
        (pitch, ((width / pitch + 0.01) as usize).clamp(1, self.n))
    }

    fn height(&self, width: f64) -> f64 {
        let (pitch, across) = self.cells(width);
        2.0 * TITLE
            + 12.0
            + self.n.div_ceil(across) as f64 * pitch
            + self.holders.factors.len() as f64 * ROW
    }

    /// The word, and under it each factor with the remainder that it leaves.
    fn draw(self: &Rc<Self>, scene: &mut Scene) {
        let (width, top) = (scene.view.width, -scene.view.scroll.1);
        let (pitch, across) = self.cells(width);
        scene.extent.1 = self.height(width).floor().max(scene.height);
        let room = |share: f64| (share * width / 7.5) as usize;
        let word =
            format!("r({}) = {}", self.letter, abridged(&self.terms(&self.word), room(0.85)));
        scene.label((width / 2.0, top + TITLE / 2.0), word, Font::new(Tone::Ink, 15.0));
        let left = (width - across as f64 * pitch) / 2.0;
        for at in 0..self.n {
            let power = if self.powers == Powers::Ascending { at } else { self.n - 1 - at };
            let (x, y) = ((at % across) as f64 * pitch, (at / across) as f64 * pitch);
            let cell = Area::new(left + x, top + TITLE + y, pitch, pitch);
            let is_set = self.word.has(power);
            scene.cell(
                cell.inset(1.5, 1.5, 1.5, 1.5),
                u8::from(is_set),
                is_set.then_some(Tone::Sent),
            );
            let search = self.clone();
            scene.on_click(cell, move || {
                let flipped = search.word.plus(&Polynomial::from_powers([power]));
                Edit::set(RECEIVED, search.powers.word(&flipped, search.n))
            });
        }
        let top = top + TITLE + self.n.div_ceil(across) as f64 * pitch + 10.0;
        let header = Area::around((width / 2.0, top + TITLE / 2.0), width.min(560.0), TITLE);
        let (left, right) = (header.left + 10.0, header.right() - 10.0);
        let cycle = self.terms(&Polynomial::from_powers([self.n, 0]));
        scene.label(
            (left, header.centre().1),
            t!("cyclic.holders.factors", cycle = cycle),
            Font::QUIET.left(),
        );
        scene.label((right, header.centre().1), t!("cyclic.remainder"), Font::QUIET.right());
        let most = room(0.45 * header.width / width);
        for (index, (factor, power)) in self.holders.factors.iter().enumerate() {
            let row =
                Area { top: header.bottom() + index as f64 * ROW, height: ROW - 4.0, ..header };
            let mut font = Font::new(Tone::Quiet, 15.0);
            if *power > 0 {
                scene.fill(row, 6.0, DIVIDES);
                font = Font::new(Tone::Ink, 15.0).bold();
            }
            let name = match (abridged(&self.terms(factor), most), *power) {
                (name, ..=1) => name,
                (name, power) => format!("({name}){}", show::superscript(power as i32)),
            };
            scene.label((left, row.centre().1), name, font.left());
            scene.label(
                (right, row.centre().1),
                abridged(&self.terms(&self.word.div_rem(factor).1), most),
                font.right(),
            );
            if let Some(edit) = pick(factor.clone(), self.n, self.letter) {
                scene.on_click(row, move || edit.clone());
            }
        }
    }
}
