//! The generator and the rules of a CRC, typed one by one or taken from the catalogue.

use super::{GENERATOR, INIT, PRESET, REFLECT, XOROUT};
use crate::{
    coding::{CrcRules, NamedCrc},
    link::{Edit, Named},
    notation::{
        self, Read,
        polynomial::{self, Powers, Spelling, Typed},
        quote,
    },
    page::{Entry, Form, Refusal},
    text::{Text, t},
};

/// No CRC, and then the catalogue.
pub static MENU: [&str; NamedCrc::ALL.len() + 1] = {
    let (mut names, mut at) = ([""; NamedCrc::ALL.len() + 1], 0);
    while at < NamedCrc::ALL.len() {
        names[at + 1] = NamedCrc::ALL[at].name;
        at += 1;
    }
    names
};

/// Names that are as common as the catalogue's own. Those that different programs give to different CRCs, such as
/// CRC-16/CCITT, are not among them.
const ALIASES: [(&str, &str); 5] = [
    ("CRC-8", "CRC-8/SMBUS"),
    ("CRC-16/CCITT-FALSE", "CRC-16/IBM-3740"),
    ("CRC-16/X-25", "CRC-16/IBM-SDLC"),
    ("CRC-32", "CRC-32/ISO-HDLC"),
    ("CRC-32C", "CRC-32/ISCSI"),
];

pub fn read_preset(entry: &mut Entry) -> Read<&'static NamedCrc> {
    let name = notation::choice(entry.text, &ALIASES.map(|alias| alias.0))
        .map_or(entry.text, |at| ALIASES[at].1);
    let at = notation::choice(name, &MENU[1..])
        .ok_or_else(|| t!("cyclic.refuse.preset", text = quote(entry.text)))?;
    entry.keep(NamedCrc::ALL[at].name);
    Ok(&NamedCrc::ALL[at])
}

/// The upper-case hexadecimal digits of a register of `width` bits.
pub fn hexadecimal(value: u64, width: usize) -> String {
    format!("{value:0digits$X}", digits = width.div_ceil(4))
}

/// A number in hexadecimal, with or without `0x` or `h`.
pub fn from_hexadecimal(text: &str) -> Option<u64> {
    let text = text.to_lowercase().replace([' ', '_'], "");
    let digits = text.strip_prefix("0x").or(text.strip_suffix('h')).unwrap_or(&text);
    u64::from_str_radix(digits, 16).ok()
}

pub fn read_register(entry: &mut Entry, &width: &usize) -> Read<u64> {
    let most = u64::MAX >> (64 - width);
    let value = from_hexadecimal(entry.text).filter(|&value| value <= most).ok_or_else(|| {
        let most = quote(&hexadecimal(most, width));
        t!("cyclic.refuse.register", text = quote(entry.text), width = width, most = most)
    })?;
    entry.keep(hexadecimal(value, width));
    Ok(value)
}

/// What each field would hold for a named CRC.
fn fields(named: &NamedCrc) -> [(&'static dyn Named, String); 4] {
    [
        (&GENERATOR, polynomial::plain(&named.generator(), 'x')),
        (&INIT, hexadecimal(named.rules.init, named.width)),
        (&REFLECT, if named.rules.reflect { "yes" } else { "no" }.to_owned()),
        (&XOROUT, hexadecimal(named.rules.xorout, named.width)),
    ]
}

/// A button that puts the parameters into their own fields, where they can be changed.
pub fn shortcut(named: &NamedCrc) -> (Text, Vec<Text>) {
    let edit = fields(named)
        .into_iter()
        .fold(Edit::set(PRESET, ""), |edit, (field, text)| edit.and(field, text));
    (named.name.into(), vec![t!("cyclic.unpack").button(edit)])
}

pub struct Parameters {
    pub generator: Typed,
    pub rules: CrcRules,
    pub preset: Option<&'static NamedCrc>,
}

impl Parameters {
    pub fn read(form: &mut Form, powers: Powers) -> Result<Self, Refusal> {
        let typed = form.get_for(GENERATOR, &powers)?;
        if form.has(PRESET) {
            let named = form.require(PRESET)?;
            return Self::named(form, named, typed);
        }
        let generator = typed
            .filter(|typed| typed.value.length() > 1)
            .ok_or_else(|| form.missing(GENERATOR))?;
        if !generator.value.has(0) {
            return Err(Refusal::at(GENERATOR, t!("cyclic.no-constant")));
        }
        let width = generator.value.length() - 1;
        let rules = CrcRules {
            init: form.get_for(INIT, &width)?.unwrap_or(0),
            reflect: form.require(REFLECT)?,
            xorout: form.get_for(XOROUT, &width)?.unwrap_or(0),
        };
        Ok(Self { generator, rules, preset: None })
    }

    /// The other fields may repeat a named CRC's parameters, but not contradict them.
    fn named(
        form: &mut Form,
        named: &'static NamedCrc,
        typed: Option<Typed>,
    ) -> Result<Self, Refusal> {
        let (rules, value) = (named.rules, named.generator());
        let agree = [
            typed.as_ref().is_none_or(|typed| typed.value == value),
            form.get_for(INIT, &named.width)?.is_none_or(|init| init == rules.init),
            form.require(REFLECT)? == rules.reflect,
            form.get_for(XOROUT, &named.width)?.is_none_or(|xorout| xorout == rules.xorout),
        ];
        for ((field, text), agrees) in fields(named).into_iter().zip(agree) {
            if !form.has(field) {
                form.imply(field, text, t!("cyclic.read.preset", name = named.name));
            } else if !agrees {
                form.at_most_one(&[&PRESET, field])?;
            }
        }
        let generator = typed.unwrap_or(Typed { value, spelling: Spelling::Terms('x') });
        Ok(Self { generator, rules, preset: Some(named) })
    }
}
