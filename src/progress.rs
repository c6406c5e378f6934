//! Practice progress, as it is stored: a line `1` for the version, then `topic tried right` a line.

const VERSION: &str = "1";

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_whole_and_keeps_topics_that_it_does_not_know() {
        let mut progress = Progress::parse("1\nturbo 4 1\nblock 12 9").unwrap();
        progress.record("block", true);
        assert_eq!(progress.stored(), "1\nturbo 4 1\nblock 13 10");
    }

    #[test]
    fn a_later_version_is_not_read() {
        assert_eq!(
            (Progress::parse("2\nblock 1 1"), Progress::parse("")),
            (None, Some(Progress::default()))
        );
    }
}
