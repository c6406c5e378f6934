//! From the form to what is known, or to a refusal that names the law.

use super::{
    Assumption, Laws,
    fact::{self, Fact, Origin},
    quantity::Quantity,
    solver::{Conflict, ConflictKind},
};
use crate::{
    link::{Edit, Named},
    notation::{Input, check_unit, show, tex},
    page::{Fault, Form, Refusal, Topic},
    text::{Text, math, t},
};

/// The quantities that are given, assumed or worked out.
#[derive(Clone)]
pub struct Known {
    pub(super) topic: &'static Topic,
    /// In the order that they became known.
    pub(super) facts: Vec<Fact>,
    pub(super) is_complete: bool,
    /// The others that are wanted, each with those that would settle it if one of them were given.
    pub(super) open: Vec<(Quantity, Vec<Quantity>)>,
}

impl Laws {
    /// In the order of the form.
    pub(super) fn quantities(&self, topic: &Topic) -> Vec<Quantity> {
        let assumed = self.assumptions.iter().flat_map(|assumption| match assumption {
            Assumption::Value(quantity, _) => std::slice::from_ref(quantity),
            Assumption::Law { law, .. } => &law.quantities,
        });
        let all: Vec<_> = self.laws.iter().flat_map(|law| &law.quantities).chain(assumed).collect();
        let of_field = |name| all.iter().find(|quantity| quantity.name() == name).map(|&&own| own);
        topic.fields.iter().filter_map(|field| of_field(field.name())).collect()
    }

    /// Reads the fields of the quantities, works out the rest, and shows those in their empty fields.
    pub fn solve(&self, form: &mut Form) -> Result<Known, Refusal> {
        let (topic, wanted) = (form.topic(), form.wanted());
        let (quantities, mut givens) = (self.quantities(topic), Vec::new());
        for &quantity in &quantities {
            let given = form.get(quantity.field)?;
            let text = Input::new(form.text(quantity).unwrap_or_default());
            check_unit(&text, quantity.unit()).map_err(|reason| Refusal::at(quantity, reason))?;
            givens.extend(given.map(|value| Fact { quantity, value, origin: Origin::Given }));
        }
        let facts = self.derive(&givens, &wanted).map_err(|conflict| conflict.refusal(form))?;
        for Fact { quantity, value, origin } in &facts {
            match origin {
                Origin::Given => {}
                Origin::Assumed => form.assumed(quantity, quantity.shown(*value)),
                Origin::Found(_) => form.worked_out(quantity, quantity.shown(*value)),
            }
        }
        // An exercise has to state the assumptions that its answers rest on.
        let is_asked = |fact: &&Fact| {
            fact.step().is_some() && (wanted.is_empty() || wanted.contains(&fact.quantity.name()))
        };
        for fact in fact::ancestry(&facts.iter().filter(is_asked).cloned().collect::<Vec<_>>()) {
            if matches!(fact.origin, Origin::Assumed) {
                form.state(fact.quantity, show::faithful(fact.value));
            }
        }
        let unknown =
            || quantities.iter().copied().filter(|&own| fact::find(&facts, own).is_none());
        let settling = |target| {
            let settles =
                |&extra: &Quantity| extra != target && self.reach(&facts, extra).contains(&target);
            (target, unknown().filter(settles).collect())
        };
        let open = unknown().filter(|own| wanted.contains(&own.name())).map(settling).collect();
        Ok(Known { topic, is_complete: unknown().next().is_none(), facts, open })
    }
}

impl Conflict {
    fn refusal(&self, form: &Form) -> Refusal {
        let mut fields = fact::fields(&self.facts);
        fields.extend(self.law.after.iter().flat_map(|question| question.needs));
        let mut seen = Vec::new();
        fields.retain(|field| {
            !seen.contains(&field.name()) && {
                seen.push(field.name());
                true
            }
        });
        let (law, values) = (math(self.law.formula().latex()), fact::values(&self.facts));
        let reason = match self.kind {
            ConflictKind::Broken => {
                let [left, right] = [&self.law.left, &self.law.right]
                    .map(|side| math(tex::number(side.value(&values))));
                t!("laws.broken", law = law, left = left, right = right)
            }
            ConflictKind::OutOfReach(ref quantity, Some(value)) => {
                let (low, high) = quantity.range();
                let value = math(format!("{} = {}", quantity.symbol, quantity.latex(value)));
                t!(
                    "laws.out-of-range",
                    law = law,
                    value = value,
                    low = quantity.shown(low),
                    high = quantity.shown(high)
                )
            }
            ConflictKind::OutOfReach(ref quantity, None) => {
                t!("laws.impossible", law = law, symbol = math(quantity.symbol))
            }
        };
        let buttons = fields.iter().map(|&field| form.label(field).button(Edit::set(field, "")));
        let meaning = self.law.meaning(form.topic());
        let reason = t!(
            "laws.release",
            meaning = meaning,
            reason = reason,
            count = fields.len(),
            fields = Text::join(buttons, " ")
        );
        // Only a choice, such as a scheme, can be at odds with the assumptions alone.
        let first: &dyn Named = form.topic().fields[0];
        let fields = if fields.is_empty() { vec![first] } else { fields };
        Refusal { fault: Fault::Rivals, ..Refusal::between(&fields, reason) }
    }
}

impl Known {
    /// As its field would hold it: in decibels, or in SI units.
    pub fn get(&self, quantity: Quantity) -> Option<f64> {
        fact::find(&self.facts, quantity).map(|fact| fact.value)
    }

    pub fn is_given(&self, quantity: Quantity) -> bool {
        fact::find(&self.facts, quantity).is_some_and(Fact::is_given)
    }

    pub fn is_assumed(&self, quantity: Quantity) -> bool {
        fact::find(&self.facts, quantity).is_some_and(|fact| matches!(fact.origin, Origin::Assumed))
    }

    /// Whether `quantity` was worked out from `source`, in any number of steps.
    pub fn rests_on(&self, quantity: Quantity, source: Quantity) -> bool {
        let step = fact::find(&self.facts, quantity).and_then(Fact::step);
        step.is_some_and(|step| {
            fact::ancestry(&step.inputs).iter().any(|own| own.quantity == source)
        })
    }

    /// In decibels: in dBm if it is a power, and in dBm/Hz if it is a density.
    pub fn decibels(&self, quantity: Quantity) -> Option<f64> {
        self.get(quantity).map(|value| quantity.expressed(value, true))
    }

    /// As a plain ratio, even if its field is in decibels.
    pub fn ratio(&self, quantity: Quantity) -> Option<f64> {
        self.get(quantity).map(|value| quantity.expressed(value, false))
    }

    /// The edit of a drag, which gives these quantities these values. One that was worked out takes the place of a
    /// given that it rested on: the first of `yielding` if any is such, and otherwise the nearest.
    pub fn giving(&self, values: &[(Quantity, f64)], yielding: &[Quantity]) -> Edit {
        let (mut edit, mut released) = (Edit::default(), Vec::new());
        for &(quantity, value) in values {
            let inputs = fact::find(&self.facts, quantity)
                .and_then(Fact::step)
                .map_or(&[][..], |step| &step.inputs);
            let sources = fact::ancestry(inputs);
            let is_free =
                |own: &Quantity| !released.contains(own) && values.iter().all(|set| set.0 != *own);
            let givens: Vec<_> = sources
                .iter()
                .filter(|fact| fact.is_given())
                .map(|fact| fact.quantity)
                .filter(is_free)
                .collect();
            if let Some(&given) =
                yielding.iter().find(|own| givens.contains(own)).or(givens.first())
            {
                released.push(given);
                edit = edit.and(given, "");
            }
            let (low, high) = quantity.range();
            edit = edit.and(quantity, show::plain(value.clamp(low, high)));
        }
        edit
    }
}
