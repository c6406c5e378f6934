//! The message catalogues, joined into one text a language.

use std::collections::BTreeMap;

use anyhow::Result;

use crate::Files;

/// The text of each language, by its tag.
pub struct Catalogues(BTreeMap<String, String>);

impl Catalogues {
    /// Joins the files of each `messages/<tag>/`, without their comments.
    pub fn join(assets: &Files) -> Result<Self> {
        let mut joined = BTreeMap::<String, String>::new();
        for (path, bytes) in assets {
            if let Some((tag, _)) =
                path.strip_prefix("messages/").and_then(|path| path.split_once('/'))
            {
                let lines = str::from_utf8(bytes)?.lines().filter(|line| !line.starts_with('#'));
                joined
                    .entry(tag.to_owned())
                    .or_default()
                    .extend(lines.flat_map(|line| [line, "\n"]));
            }
        }
        Ok(Self(joined))
    }

    /// The files that the page fetches, by name. English is part of the program.
    pub fn files(&self) -> impl Iterator<Item = (String, &str)> {
        let fetched = self.0.iter().filter(|(tag, _)| *tag != "en");
        fetched.map(|(tag, text)| (format!("messages-{tag}.txt"), text.as_str()))
    }

    /// The messages `host.<key>` of each language, which the page needs while the program is not running.
    pub fn notices(&self) -> BTreeMap<&str, BTreeMap<&str, &str>> {
        fn notices(text: &str) -> BTreeMap<&str, &str> {
            text.lines().filter_map(|line| line.strip_prefix("host.")?.split_once(" = ")).collect()
        }
        self.0.iter().map(|(tag, text)| (tag.as_str(), notices(text))).collect()
    }
}
