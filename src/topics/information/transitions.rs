//! What the pages with a transition matrix share: which way it is written, and its other readings.

use super::probability::{plain, plain_rows};
use crate::{
    info::Joint,
    link::Edit,
    notation::{
        Read,
        distribution::{self, Distribution, Orientation},
    },
    page::{Entry, Field},
    text::{Text, t},
};

/// The most inputs or outputs of a stage of a channel.
pub const MAX_STAGE: usize = 32;

pub const ORIENTATION: Field<Orientation> =
    Field::choice("orientation", &[("rows", Orientation::Rows), ("columns", Orientation::Columns)]);

/// Matrices joined by `*`, each as its distributions. Where they fit only the other way, the refusal offers that.
pub fn read_matrices(
    entry: &Entry,
    max_stages: usize,
    max_side: usize,
    orientation: Orientation,
) -> Read<Vec<Vec<Distribution>>> {
    let read = |orientation| distribution::cascade(entry, max_stages, max_side, orientation);
    let stages = read(orientation).map_err(|reason| {
        let (other, name, offer) = match orientation {
            Orientation::Rows => (Orientation::Columns, "columns", t!("transitions.by-columns")),
            Orientation::Columns => (Orientation::Rows, "rows", t!("transitions.by-rows")),
        };
        let fix = t!("transitions.turn").button(Edit::set(ORIENTATION, name));
        let offer = read(other).is_ok().then(|| offer.with("fix", fix));
        with_offer(reason, offer)
    })?;
    let scaled = stages.iter().flatten().filter_map(Distribution::notice);
    scaled.take(3).for_each(|notice| entry.notice(notice));
    Ok(stages)
}

/// The reason for a refusal, and after it another reading if there is one.
pub fn with_offer(reason: Text, offer: Option<Text>) -> Text {
    match offer {
        Some(offer) => t!("transitions.offer", reason = reason, offer = offer),
        None => reason,
    }
}

/// The text of a channel's matrix, by rows, and of its input. An input that never occurs has no row.
pub fn as_channel(joint: &Joint) -> (String, String) {
    let (rows, input): (Vec<_>, Vec<_>) = (0..joint.input.len())
        .filter_map(|x| Some((joint.forward(x)?.to_vec(), joint.input[x])))
        .unzip();
    (plain_rows(&rows), plain(&input))
}
