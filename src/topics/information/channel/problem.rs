//! The fields, read into a cascade of channels and its input.

use super::{CHANNELS, INPUT, ORIENTATION};
use crate::{
    info::{Capacity, Channel, Joint},
    link::Edit,
    notation::{
        Read,
        distribution::{self, Distribution, Orientation, scaled},
        show,
    },
    page::{Entry, Form, Refusal},
    text::{Text, t},
    topics::information::transitions::{MAX_STAGE, as_channel, read_matrices, with_offer},
};

/// The distribution of the output for each input, as it was typed.
pub type Stage = Vec<Distribution>;

pub struct Cascade {
    pub orientation: Orientation,
    pub typed: Vec<Stage>,
    pub stages: Vec<Channel>,
    /// From the input to the end of each stage.
    pub so_far: Vec<Channel>,
    pub input: Vec<f64>,
    pub capacity: Capacity,
}

/// Offers to split a table that sums to 1 as a whole into a channel and its input.
fn joint_reading(entry: &Entry, orientation: Orientation) -> Option<Text> {
    let table = distribution::joint_table(entry, MAX_STAGE).ok()?;
    let joint =
        Joint::new(&orientation.turn(table.rows())).filter(|_| !table.cells.is_counted())?;
    let (matrix, input) = as_channel(&joint);
    let split = Edit::set(CHANNELS, matrix).and(INPUT, input).and(ORIENTATION, "");
    Some(t!("channel.as-joint", fix = t!("channel.as-joint.fix").button(split)))
}

pub fn read_stages(entry: &mut Entry, &orientation: &Orientation) -> Read<Vec<Stage>> {
    let stages = read_matrices(entry, entry.most(), MAX_STAGE, orientation)
        .map_err(|reason| with_offer(reason, joint_reading(entry, orientation)))?;
    let sizes =
        stages.iter().map(|rows| format!("{} × {}", rows.len(), rows[0].typed.len()).into());
    entry.read_as(
        t!("channel.read.stages", count = stages.len(), sizes = Text::join(sizes, ", ")),
        distribution::plain_cascade(&stages, orientation),
    );
    Ok(stages)
}

pub fn read_input(entry: &mut Entry) -> Read<Vec<f64>> {
    let input = distribution::distribution(entry, entry.most())?;
    entry.read_as(show::list(&input.typed), input.plain());
    input.notice().into_iter().for_each(|notice| entry.notice(notice));
    Ok(input.typed)
}

impl Cascade {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let orientation = form.require(ORIENTATION)?;
        let typed = form.get_for(CHANNELS, &orientation)?.ok_or_else(|| form.missing(CHANNELS))?;
        let stages: Vec<Channel> = typed
            .iter()
            .filter_map(|rows| Channel::new(rows.iter().map(|row| scaled(&row.typed)).collect()))
            .collect();
        let mut so_far = vec![stages[0].clone()];
        for (stage, next) in stages.iter().enumerate().skip(1) {
            let misfit = t!(
                "channel.misfit",
                stage = stage,
                outputs = stages[stage - 1].outputs(),
                next = stage + 1,
                inputs = next.inputs()
            );
            so_far.push(so_far[stage - 1].then(next).ok_or(Refusal::at(CHANNELS, misfit))?);
        }
        let inputs = stages[0].inputs();
        let input = scaled(&form.get(INPUT)?.unwrap_or_else(|| vec![1.0; inputs]));
        if input.len() != inputs {
            let reason = t!("channel.input-length", found = input.len(), wanted = inputs);
            return Err(Refusal::at(INPUT, reason));
        }
        Ok(Self {
            capacity: so_far[stages.len() - 1].capacity(),
            orientation,
            typed,
            stages,
            so_far,
            input,
        })
    }

    pub fn whole(&self) -> &Channel {
        &self.so_far[self.stages.len() - 1]
    }

    pub fn information(&self) -> f64 {
        self.whole().mutual_information(&self.input)
    }

    /// The variable after this many stages: X, then W₁, W₂ and so on, and Y at the end.
    pub fn variable(&self, stages: usize) -> String {
        match stages {
            0 => "X".to_owned(),
            _ if stages == self.stages.len() => "Y".to_owned(),
            _ if self.stages.len() == 2 => "W".to_owned(),
            _ => format!("W{}", show::subscript(stages)),
        }
    }
}
