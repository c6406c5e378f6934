//! The entropy of one source, or the entropies of two variables.

mod area;
mod base;
mod cells;
mod lesson;
mod pair;
mod practice;
mod problem;
mod single;

use std::rc::Rc;

use self::{
    base::Base,
    problem::{Pair, Problem, Single, Variable, read_durations, read_joint, read_other},
};
use super::{
    source::{self, MAX_SYMBOLS, MAX_TEXT, MemorylessSource},
    transitions::{MAX_STAGE, as_channel},
};
use crate::{
    link::Named,
    notation::{
        Unit,
        distribution::{JointTable, Source},
    },
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit, link_to},
    solution::{Question, Solution},
    text::{Text, t},
};

/// The most values of either variable.
const MAX_SIDE: usize = 64;

const SOURCE: Field<Source> = source::SOURCE.group("one");
const TEXT: Field<Vec<char>> = source::TEXT.group("one");
/// In the order of the source's symbols.
const OTHER: Field<Vec<f64>, MemorylessSource> =
    Field::depending("other", read_other).most(MAX_SYMBOLS, "probabilities or counts").group("one");
const DURATIONS: Field<Vec<f64>, MemorylessSource> = Field::depending("durations", read_durations)
    .most(MAX_SYMBOLS, "times, each 10⁻¹⁸ to 10¹⁸ s")
    .group("one");
const SYMBOL_RATE: Field<f64> = Field::size("symbol_rate", Unit::Baud).group("one");
const JOINT: Field<JointTable> = Field::new("joint", read_joint)
    .most(MAX_SIDE, "rows, and as many columns")
    .stated(Style::Matrices)
    .lines()
    .group("two");
const INPUTS: Field<Vec<char>> = Field::letters("inputs", MAX_TEXT).group("two");
const OUTPUTS: Field<Vec<char>> = Field::letters("outputs", MAX_TEXT).group("two");
const UNIT: Field<Base> =
    Field::choice("unit", &[("bit", Base::Two), ("nat", Base::E), ("hartley", Base::Ten)]).folded();

const ENTROPY: Question = Question::new("entropy.mean").asks(&["entropy"]);
const REDUNDANCY: Question = Question::new("entropy.waste")
    .asks(&["max_entropy", "efficiency", "redundancy"])
    .after(&[&ENTROPY]);
const DIVERGENCE: Question = Question::new("entropy.compare")
    .asks(&["cross_entropy", "divergence", "reverse_divergence"])
    .after(&[&ENTROPY])
    .needs(&[&OTHER]);
const RATE: Question = Question::new("entropy.rate")
    .asks(&["information_rate"])
    .shows(&["mean_duration"])
    .after(&[&ENTROPY]);
const MARGINALS: Question = Question::new("entropy.marginals").asks(&["input", "output"]);
const INDEPENDENCE: Question =
    Question::new("entropy.independence").asks(&["independent"]).after(&[&MARGINALS]);
const ENTROPIES: Question = Question::new("entropy.entropies")
    .asks(&["input_entropy", "output_entropy", "joint_entropy"])
    .after(&[&MARGINALS]);
const CONDITIONALS: Question = Question::new("entropy.conditionals")
    .asks(&["noise_entropy", "equivocation"])
    .after(&[&ENTROPIES]);
const INFORMATION: Question =
    Question::new("entropy.information").asks(&["mutual_information"]).after(&[&CONDITIONALS]);

const OF_ONE: [Question; 4] = [ENTROPY, REDUNDANCY, DIVERGENCE, RATE];
const OF_TWO: [Question; 5] = [MARGINALS, INDEPENDENCE, ENTROPIES, CONDITIONALS, INFORMATION];

pub static TOPIC: Topic = Topic {
    name: "entropy",
    fields: &[&SOURCE, &TEXT, &OTHER, &DURATIONS, &SYMBOL_RATE, &JOINT, &INPUTS, &OUTPUTS, &UNIT],
    questions: &[
        &ENTROPY,
        &REDUNDANCY,
        &DIVERGENCE,
        &RATE,
        &MARGINALS,
        &INDEPENDENCE,
        &ENTROPIES,
        &CONDITIONALS,
        &INFORMATION,
    ],
    examples: &[
        Example::new("four", &[(&SOURCE, "1/2 1/4 1/8 1/8"), (&SYMBOL_RATE, "1000")]),
        Example::new("telegraph", &[(&SOURCE, "dot:0.75 dash:0.25"), (&DURATIONS, "0.2 0.6")]),
        Example::new("model", &[(&SOURCE, "0.7 0.2 0.1"), (&OTHER, "0.4 0.3 0.3")]),
        Example::new("text", &[(&TEXT, "abracadabra")]),
        Example::new("joint", &[(&JOINT, "0.3 0.1 0.1\n0.05 0.15 0.3")]),
        Example::new("independent", &[(&JOINT, "0.12 0.28\n0.18 0.42")]),
        Example::new("paired", &[(&INPUTS, "0010110100011010"), (&OUTPUTS, "00e0110e0101e010")]),
    ],
    limits: &[
        WorkLimit::new("Different letters of a text", MAX_SYMBOLS, "Refused"),
        WorkLimit::new("Different letters of a paired text", MAX_SIDE, "Refused"),
        WorkLimit::new("Rows or columns of a joint table", MAX_STAGE, "No link to `channel`"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (problem, base) = (Problem::read(form)?, form.require(UNIT)?);
    let mut solution = Solution::new(TOPIC.questions);
    for (questions, advice) in
        [(&OF_ONE[..], t!("entropy.settle.one")), (&OF_TWO[..], t!("entropy.settle.two"))]
    {
        for question in questions {
            solution.holder(question.asks[0]).to_settle = Some(advice.clone());
        }
    }
    match problem {
        Problem::Single(single) => one_source(&mut solution, &Rc::new(single), base, form),
        Problem::Pair(pair) => two_variables(&mut solution, &Rc::new(pair), base),
        Problem::Unpaired(variable, single) => unpaired(&mut solution, variable, single, base),
    }
    Ok(solution)
}

fn one_source(solution: &mut Solution, single: &Rc<Single>, base: Base, form: &Form) {
    solution.main = Some(area::figure(single, base, true));
    single::mean_surprise(solution.question(ENTROPY), single, base);
    single::redundancy(solution.question(REDUNDANCY), single, base);
    if single.source.names.len() == 1 {
        solution.hints.push(t!("entropy.hint.lone"));
    }
    solution.question(REDUNDANCY).to_settle = Some(t!("entropy.hint.lone"));
    solution.question(DIVERGENCE).to_settle = None;
    solution.question(RATE).to_settle = Some(t!("entropy.hint.rate"));
    match &single.other {
        Some(other) => single::divergences(solution.question(DIVERGENCE), single, other, base),
        None => solution.hints.push(t!("entropy.hint.other")),
    }
    match &single.pace {
        Some(pace) => single::rate(solution.question(RATE), single, pace, base),
        None => solution.hints.push(t!("entropy.hint.rate")),
    }
    let link = match &single.source.text {
        Some(text) => link_to("huffman", &[(TEXT.name(), &String::from_iter(text))]),
        None => link_to("huffman", &[(SOURCE.name(), form.text(SOURCE).unwrap_or_default())]),
    };
    let elsewhere = t!("entropy.elsewhere.code", link = link);
    solution.caption = Some(Text::join([t!("entropy.caption.area"), elsewhere], " "));
}

fn two_variables(solution: &mut Solution, pair: &Rc<Pair>, base: Base) {
    let joint = &pair.joint;
    solution.main = Some(cells::figure(pair));
    solution.beside.push(cells::bars(joint, base));
    solution.is_paired = true;
    let elsewhere = if joint.input.len().max(joint.output.len()) <= MAX_STAGE {
        let (matrix, input) = as_channel(joint);
        let link = link_to("channel", &[("channels", &matrix), ("input", &input)]);
        t!("entropy.elsewhere.channel", link = link)
    } else {
        t!("entropy.elsewhere.too-large", limit = MAX_STAGE)
    };
    let invitation = cells::can_drag(joint).then(|| t!("entropy.caption.cells"));
    solution.caption = Some(Text::join(invitation.into_iter().chain([elsewhere]), " "));
    solution.offer_matrix("P", &joint.rows);
    pair::marginals(solution.question(MARGINALS), pair);
    pair::independence(solution.question(INDEPENDENCE), pair);
    pair::entropies(solution.question(ENTROPIES), pair, base);
    pair::conditionals(solution.question(CONDITIONALS), pair, base);
    pair::information(solution.question(INFORMATION), joint, base);
}

/// One of the paired texts settles its own distribution and entropy.
fn unpaired(solution: &mut Solution, variable: Variable, single: Single, base: Base) {
    let single = Rc::new(single);
    let (probabilities, writing) = (&single.source.probabilities, single.writing);
    solution.main = Some(area::figure(&single, base, false));
    solution.hints.push(t!("entropy.hint.unpaired"));
    solution
        .question(MARGINALS)
        .say(t!("entropy.mean.counted"))
        .table(single::surprises(&single, base))
        .give(writing.answer(variable.distribution_key(), probabilities));
    pair::entropy_of(solution.question(ENTROPIES), variable, probabilities, writing, base);
}
