//! The pairs of neighbours in a text, and what can be said where they leave a state with no row.

use super::{MATRIX, MAX_STATES, TEXT, TOPIC};
use crate::{
    link::Edit,
    notation::{Read, distribution::scaled, quote, show},
    solution::{Solution, Worked},
    text::{Text, digits, t},
    topics::information::{
        probability::{Writing, grid},
        source::letter_counts,
    },
};

pub struct Counts {
    /// In the order that they first appear.
    pub letters: Vec<char>,
    /// How often each letter is followed by each.
    pub rows: Vec<Vec<f64>>,
}

impl Counts {
    pub fn new(text: &[char]) -> Read<Self> {
        let letters = letter_counts(text).0;
        if letters.len() > MAX_STATES {
            return Err(t!("markov.too-many-letters", found = letters.len(), limit = MAX_STATES));
        }
        let place = |letter: &char| letters.iter().take_while(|&own| own != letter).count();
        let places: Vec<usize> = text.iter().map(place).collect();
        let mut rows = vec![vec![0.0; letters.len()]; letters.len()];
        places.windows(2).for_each(|pair| rows[pair[0]][pair[1]] += 1.0);
        Ok(Self { letters, rows })
    }

    /// The distribution of what follows each letter. A last letter that occurs nowhere else has none.
    pub fn transitions(&self) -> Vec<Option<Vec<f64>>> {
        self.rows
            .iter()
            .map(|row| row.iter().any(|&count| count > 0.0).then(|| scaled(row)))
            .collect()
    }

    fn headings(&self) -> Vec<Text> {
        self.letters.iter().map(|&letter| digits(show::letters([letter], 1))).collect()
    }

    pub fn work(&self, work: &mut Worked) {
        let (rows, pairs) = (self.rows.clone(), show::number(self.rows.iter().flatten().sum()));
        let cell = move |from: usize, to: usize| {
            let count = rows[from].get(to).copied().unwrap_or_else(|| rows[from].iter().sum());
            show::number(count).into()
        };
        let columns = [self.headings(), vec![t!("markov.total")]].concat();
        work.say(t!("markov.matrix.count", pairs = pairs))
            .table(grid(t!("markov.corner"), self.headings(), columns, Box::new(cell)))
            .say(t!("markov.matrix.divide"));
    }
}

/// The rows that a text settles although nothing follows its last letter, and a way to settle that one.
pub fn dead_end(counts: &Counts, text: &[char]) -> Solution {
    let (mut solution, rows) = (Solution::new(TOPIC.questions), counts.transitions());
    let writing = Writing::suiting(&Vec::from_iter(rows.iter().flatten().flatten().copied()));
    let cell = move |from: usize, to: usize| writing.cell(rows[from].as_ref().map(|row| row[to]));
    let work = solution.question(MATRIX);
    counts.work(work);
    work.table(grid(t!("markov.corner"), counts.headings(), counts.headings(), Box::new(cell)));
    let circle = String::from_iter(text.iter().chain(&text[..1]));
    let reason = t!(
        "markov.dead-end",
        letter = quote(&show::letters(text.last().copied(), 1)),
        fix = t!("markov.dead-end.fix").button(Edit::set(TEXT, circle))
    );
    solution.questions.iter_mut().for_each(|worked| worked.to_settle = Some(reason.clone()));
    solution.notices.push(reason);
    solution
}
