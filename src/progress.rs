//! What practice stores: the score on each topic, and the latest answers. Each starts with a line for its version.

use crate::link::{Edit, Link};

const VERSION: &str = "1";
/// The oldest answers give way beyond this many bytes.
const MAX_STORED: usize = 100_000;
/// A guess of more bytes is marked, but not kept.
const MAX_TYPED: usize = 4000;

/// Stored as `topic tried right` a line.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress(Vec<(String, Score)>);

/// Questions tried, and those of them that were right the first time.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    pub tried: u32,
    pub right: u32,
}

impl Progress {
    /// Gives `None` for a version that this release does not know, which must then be left as it is.
    pub fn parse(stored: &str) -> Option<Self> {
        let mut lines = stored.lines();
        let entry = |line: &str| {
            let mut parts = line.split(' ');
            Some((
                parts.next()?.to_owned(),
                Score { tried: parts.next()?.parse().ok()?, right: parts.next()?.parse().ok()? },
            ))
        };
        lines
            .next()
            .is_none_or(|version| version == VERSION)
            .then(|| Self(lines.filter_map(entry).collect()))
    }

    pub fn stored(&self) -> String {
        self.0.iter().fold(VERSION.to_owned(), |text, (topic, score)| {
            format!("{text}\n{topic} {} {}", score.tried, score.right)
        })
    }

    pub fn score(&self, topic: &str) -> Option<Score> {
        self.0.iter().find(|entry| entry.0 == topic).map(|entry| entry.1)
    }

    pub fn record(&mut self, topic: &str, right: bool) {
        let before = self.score(topic).unwrap_or_default();
        self.0.retain(|entry| entry.0 != topic);
        self.0.push((
            topic.to_owned(),
            Score {
                tried: before.tried.saturating_add(1),
                right: before.right.saturating_add(right.into()),
            },
        ));
    }
}

/// How much help a question shows. Each wrong try brings the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub enum Help {
    #[default]
    None,
    Reason,
    Hint,
    Step,
}

impl Help {
    const ALL: [Self; 4] = [Self::None, Self::Reason, Self::Hint, Self::Step];

    pub fn more(self) -> Self {
        *Self::ALL.get(self as usize + 1).unwrap_or(&self)
    }
}

/// Where a student stands with one answer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attempt {
    /// The guess that was last checked.
    pub typed: String,
    pub help: Help,
    /// Whether the score has its first try.
    pub is_counted: bool,
}

impl Attempt {
    /// To be answered afresh, though not scored again.
    pub fn wiped(&self) -> Self {
        Self { is_counted: self.is_counted, ..Self::default() }
    }
}

/// From the oldest to the newest, stored as `problem help counted key=typed` a line.
#[derive(Debug, Default, PartialEq)]
pub struct Attempts(Vec<(u64, String, Attempt)>);

/// The 64-bit FNV-1a hash of a link, which unlike the standard library's is the same in every release.
fn fingerprint(problem: &Link) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    problem.to_string().bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

impl Attempts {
    /// As [`Progress::parse`].
    pub fn parse(stored: &str) -> Option<Self> {
        let mut lines = stored.lines();
        let entry = |line: &str| {
            let [problem, help, counted, guess] = line.split(' ').collect::<Vec<_>>()[..] else {
                return None;
            };
            let ((key, typed), help) =
                (Edit::parse(guess).0.pop()?, *Help::ALL.get(help.parse::<usize>().ok()?)?);
            Some((
                u64::from_str_radix(problem, 16).ok()?,
                key,
                Attempt { typed, help, is_counted: counted == "1" },
            ))
        };
        lines
            .next()
            .is_none_or(|version| version == VERSION)
            .then(|| Self(lines.filter_map(entry).collect()))
    }

    pub fn stored(&self) -> String {
        let line =
            |(problem, key, Attempt { typed, help, is_counted }): &(u64, String, Attempt)| {
                let guess = Edit::default().with(key, typed).query();
                format!("\n{problem:x} {} {} {guess}", *help as u8, u8::from(*is_counted))
            };
        let mut size = VERSION.len();
        let fits = |line: &String| {
            size += line.len();
            size <= MAX_STORED
        };
        let newest: Vec<String> = self.0.iter().rev().map(line).take_while(fits).collect();
        newest.iter().rev().fold(VERSION.to_owned(), |text, line| text + line)
    }

    pub fn get(&self, problem: &Link, key: &str) -> Option<&Attempt> {
        let problem = fingerprint(problem);
        self.0.iter().find(|entry| entry.0 == problem && entry.1 == key).map(|entry| &entry.2)
    }

    pub fn keep(&mut self, problem: &Link, key: &str, mut attempt: Attempt) {
        let problem = fingerprint(problem);
        if attempt.typed.len() > MAX_TYPED {
            attempt.typed.clear();
        }
        self.0.retain(|entry| entry.0 != problem || entry.1 != key);
        self.0.push((problem, key.to_owned(), attempt));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_whole_and_keeps_topics_that_it_does_not_know() {
        let mut progress = Progress::parse("1\nturbo 4 1\nblock 12 9").unwrap();
        progress.record("block", true);
        assert_eq!(progress.stored(), "1\nturbo 4 1\nblock 13 10");
    }

    fn attempt(typed: &str) -> Attempt {
        Attempt { typed: typed.to_owned(), help: Help::Hint, is_counted: true }
    }

    #[test]
    fn any_guess_comes_back_for_its_own_problem_and_key() {
        let [problem, other] = ["#/block?G=11", "#/block?G=111"].map(Link::parse);
        let (mut attempts, typed) = (Attempts::default(), "1 0;\n0 1 & k=½ %20");
        attempts.keep(&problem, "H", attempt("0"));
        attempts.keep(&problem, "H", attempt(typed));
        let read = Attempts::parse(&(attempts.stored() + "\nzz 9\n1 7 1 H=1")).unwrap();
        assert_eq!(read, attempts);
        assert_eq!(read.get(&problem, "H"), Some(&attempt(typed)));
        assert_eq!((read.get(&other, "H"), read.get(&problem, "k")), (None, None));
        assert_eq!(Attempts::parse("2\n1 0 1 H=1"), None);
    }

    #[test]
    fn the_oldest_answers_give_way() {
        let problem = |seed: usize| Link::new("block", &[("seed", &seed.to_string())]);
        let mut attempts = Attempts::default();
        (0..200).for_each(|seed| attempts.keep(&problem(seed), "H", attempt(&"1".repeat(1000))));
        let stored = attempts.stored();
        let read = Attempts::parse(&stored).unwrap();
        assert!(stored.len() <= MAX_STORED);
        assert!(read.get(&problem(0), "H").is_none() && read.get(&problem(199), "H").is_some());
    }

    #[test]
    fn a_later_version_is_not_read() {
        assert_eq!(
            (Progress::parse("2\nblock 1 1"), Progress::parse("")),
            (None, Some(Progress::default()))
        );
    }
}
