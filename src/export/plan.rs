//! What an exam sheet holds, as its link says: the lecturer's own problems, and then drawn ones.

use std::cell::OnceCell;

use crate::{
    link::{Edit, FIND, Link, Named},
    page::{
        Topic,
        practice::{Exercise, Level},
    },
    text::{Text, t},
    topics,
};

pub const ROUTE: &str = "exam";
pub const MAX_VARIANTS: usize = 30;
pub const MAX_OWN: usize = 20;
/// The field that brings one more problem to the sheet that was last built.
pub const ADD: &str = "add";

/// What follows the variants.
#[derive(Clone, Copy, PartialEq)]
pub enum Solutions {
    Full,
    Key,
    None,
}

impl Solutions {
    /// Each with its name in the link. The first is the default.
    pub const ALL: [(&str, Self); 3] =
        [("full", Self::Full), ("key", Self::Key), ("none", Self::None)];
}

pub struct Drawn {
    pub topic: &'static Topic,
    /// In place of the questions that the generator would ask.
    find: String,
    variants: OnceCell<Vec<Edit>>,
}

pub struct Plan {
    pub title: String,
    /// The same in every variant. Each holds its `find`.
    pub own: Vec<Link>,
    pub drawn: Vec<Drawn>,
    pub level: Level,
    pub variants: usize,
    pub seed: u64,
    pub solutions: Solutions,
}

/// One variant's questions, or its solutions.
#[derive(Clone, Copy)]
pub struct Paper {
    pub variant: usize,
    pub solutions: Solutions,
}

impl Paper {
    pub fn heading(self) -> Text {
        let number = self.variant + 1;
        match self.solutions {
            Solutions::None => t!("exam.sheet", number = number),
            Solutions::Key => t!("exam.key", number = number),
            Solutions::Full => t!("exam.solutions", number = number),
        }
    }
}

pub fn practised() -> impl Iterator<Item = &'static Topic> {
    topics::all().filter(|topic| topic.practice.is_some())
}

/// The field that holds the questions for a topic's drawn problems.
pub fn find_field(topic: &Topic) -> String {
    format!("{}.{}", FIND.name(), topic.name)
}

fn own_field(index: usize) -> String {
    format!("problem{}", index + 1)
}

/// A problem's link as the value of a field.
fn embedded(problem: &Link) -> String {
    problem.to_string().trim_start_matches("#/").to_owned()
}

/// A lecturer's problem as an exercise, or why it is none.
pub fn own_exercise(problem: &Link) -> Result<Exercise, Text> {
    let topic =
        practised().find(|topic| topic.name == problem.topic).ok_or(t!("exam.no-problem"))?;
    let link = topic.filled(problem.clone());
    Exercise::new(topic, &link).ok_or_else(|| {
        topic.work(&link).result.err().map_or(t!("exam.no-problem"), |refusal| refusal.reason)
    })
}

impl Plan {
    pub fn read(link: &Link) -> Self {
        let field = |name: &str| link.get(name).unwrap_or_default();
        let drawn = |topic: &'static Topic| Drawn {
            topic,
            find: link.get(&find_field(topic)).unwrap_or(field(FIND.name())).to_owned(),
            variants: OnceCell::new(),
        };
        let is_listed = |topic: &&Topic| field("topics").split(',').any(|name| name == topic.name);
        let own =
            (0..MAX_OWN).map(|index| field(&own_field(index))).filter(|text| !text.is_empty());
        let solutions = Solutions::ALL.into_iter().find(|(name, _)| *name == field("solutions"));
        Self {
            title: field("title").trim().to_owned(),
            own: own.map(Link::parse).collect(),
            drawn: practised().filter(is_listed).map(drawn).collect(),
            level: Level::read(field("level")),
            variants: field("variants").parse().unwrap_or(1).clamp(1, MAX_VARIANTS),
            seed: link.seed(),
            solutions: solutions.unwrap_or(Solutions::ALL[0]).1,
        }
    }

    /// The link that puts a problem on the lecturer's sheet.
    pub fn invitation(problem: &Link) -> Text {
        t!("exam.add-this").anchor(Link::new(ROUTE, &[(ADD, &embedded(problem))]))
    }

    /// Makes these the sheet's own problems.
    pub fn with_own(problems: &[Link]) -> Edit {
        (0..MAX_OWN).fold(Edit::default(), |edit, index| {
            edit.with(&own_field(index), problems.get(index).map(embedded).unwrap_or_default())
        })
    }

    /// Adds the problem of an address, which may be whole or start at its topic.
    pub fn adding(&self, address: &str) -> Result<Edit, Text> {
        if self.own.len() == MAX_OWN {
            return Err(t!("exam.full", limit = MAX_OWN));
        }
        let hash = address.split_once("#/").map_or(address, |(_, hash)| hash);
        let exercise = own_exercise(&Link::parse(hash.trim()))?;
        let mut problem = exercise.problem();
        if !exercise.wanted().is_empty() {
            problem.set(FIND.name(), &exercise.wanted().join(","));
        }
        Ok(Self::with_own(&[&self.own[..], &[problem]].concat()))
    }

    /// How many problems it lists.
    pub fn len(&self) -> usize {
        self.own.len() + self.drawn.len()
    }

    /// `None` for an own problem that cannot be worked.
    pub fn exercise(&self, variant: usize, index: usize) -> Option<Exercise> {
        let Some(at) = index.checked_sub(self.own.len()) else {
            return own_exercise(&self.own[index]).ok();
        };
        let Drawn { topic, find, variants } = self.drawn.get(at)?;
        let variants =
            variants.get_or_init(|| topic.draw_variants(self.seed, self.level, self.variants));
        let link = topic.link(variants.get(variant)?.clone());
        let mut chosen = link.clone();
        chosen.set(FIND.name(), find);
        // The generator's questions stand unless some chosen one can be asked of this problem.
        Exercise::new(topic, &chosen)
            .filter(|exercise| !exercise.wanted().is_empty() && !exercise.asked().is_empty())
            .or_else(|| Exercise::new(topic, &link))
    }

    /// The questions of every variant, and then the solutions of each.
    pub fn papers(&self) -> Vec<Paper> {
        let kinds = [Solutions::None]
            .into_iter()
            .chain(Some(self.solutions).filter(|&kind| kind != Solutions::None));
        kinds
            .flat_map(|solutions| {
                (0..self.variants).map(move |variant| Paper { variant, solutions })
            })
            .collect()
    }

    /// The title, if there is one, and what the paper is.
    pub fn heading(&self, paper: Paper) -> Text {
        let title = (!self.title.is_empty()).then(|| self.title.as_str().into());
        Text::join(title.into_iter().chain([paper.heading()]), " · ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(plan: &Plan, variant: usize, index: usize) -> Vec<&'static str> {
        plan.exercise(variant, index).unwrap().asked().iter().map(|answer| answer.key).collect()
    }

    #[test]
    fn a_pasted_problem_comes_first_with_its_questions_in_every_variant() {
        let mut link = Link::parse("#/exam?topics=cyclic&variants=2");
        let address =
            "https://example.edu/#/huffman?source=a%26b:3%20c:1&find=entropy&step=2&view=lecture";
        link.apply(&Plan::read(&link).adding(address).unwrap());
        let plan = Plan::read(&Link::parse(&link.to_string()));
        assert_eq!(plan.len(), 2);
        assert!(
            plan.own[0].get("source").unwrap().contains("a&b") && plan.own[0].get("step").is_none()
        );
        assert_eq!([keys(&plan, 0, 0), keys(&plan, 1, 0)], [["entropy"]; 2]);
        assert_ne!(plan.exercise(0, 1).unwrap().link, plan.exercise(1, 1).unwrap().link);
    }

    #[test]
    fn find_chooses_the_questions_of_the_topics_that_have_them() {
        let plan = Plan::read(&Link::parse(
            "#/exam?topics=isi,block,cyclic&find=d_min,rate&find.cyclic=k",
        ));
        assert!(keys(&plan, 0, 0).len() >= 3);
        assert_eq!((keys(&plan, 0, 1), keys(&plan, 0, 2)), (vec!["rate", "d_min"], vec!["k"]));
    }

    #[test]
    fn what_is_no_exercise_is_not_added() {
        let plan = Plan::read(&Link::default());
        for address in ["", "words", "#/simulation", "#/block?G=12x;3"] {
            assert!(plan.adding(address).is_err(), "{address}");
        }
    }
}
