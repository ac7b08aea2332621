//! A setting is described once. The editor, the range check, the table and the printed sheet all read this.

use std::fmt;

use crate::i18n::Msg;
use crate::ring::NodeSet;
use crate::text::{narrow, parse_digits, parse_number};

/// What the user typed. Text in a number's place is kept, and the checker marks it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(i64),
    Text(String),
}

impl Value {
    pub const BLANK: Self = Self::Text(String::new());

    pub fn number(&self) -> Option<i64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Text(_) => None,
        }
    }

    pub fn text(&self) -> &str {
        match self {
            Self::Number(_) => "",
            Self::Text(text) => text,
        }
    }

    pub fn is_blank(&self) -> bool {
        *self == Self::BLANK
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(out),
            Self::Text(text) => text.fmt(out),
        }
    }
}

#[derive(Debug)]
pub struct Choice {
    /// As stored in the project file.
    pub id: &'static str,
    /// What the device stores for it.
    pub code: u16,
    pub label: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Number {
        min: i64,
        max: i64,
    },
    /// One line.
    Text,
    /// Any number of lines.
    Note,
    Choice(&'static [Choice]),
    /// The first three numbers of an IPv4 address.
    Subnet,
    Nodes,
}

#[derive(Clone, Copy, Debug)]
pub struct Setting {
    /// As in the project file and the node table.
    pub key: &'static str,
    /// A message with a `help` part.
    pub label: &'static str,
    pub section: &'static str,
    pub kind: Kind,
    /// As it would be typed. Empty for none, and then the setting may stay blank.
    pub default: &'static str,
    pub unit: Option<&'static str>,
    /// The rule that a bad value breaks.
    pub rule: &'static str,
    /// The error that the device raises for a bad value.
    pub code: Option<&'static str>,
    /// Where the device keeps it, in the vendor's notation.
    pub place: Option<&'static str>,
}

pub const NAME: Setting = Setting::new("name", "setting-name", "section-node", Kind::Text, "");
pub const COMMENT: Setting = Setting::new("comment", "setting-comment", "section-notes", Kind::Note, "");

impl Setting {
    pub const fn new(
        key: &'static str,
        label: &'static str,
        section: &'static str,
        kind: Kind,
        default: &'static str,
    ) -> Self {
        Self { key, label, section, kind, default, unit: None, rule: "value-range", code: None, place: None }
    }

    pub const fn unit(self, unit: &'static str) -> Self {
        Self { unit: Some(unit), ..self }
    }

    pub const fn rule(self, rule: &'static str) -> Self {
        Self { rule, ..self }
    }

    pub const fn code(self, code: &'static str) -> Self {
        Self { code: Some(code), ..self }
    }

    pub const fn place(self, place: &'static str) -> Self {
        Self { place: Some(place), ..self }
    }

    pub const fn default(self, default: &'static str) -> Self {
        Self { default, ..self }
    }

    pub const fn range(self, min: i64, max: i64) -> Self {
        Self { kind: Kind::Number { min, max }, ..self }
    }

    pub fn title(&self) -> Msg {
        msg!(self.label)
    }

    pub fn default_value(&self) -> Value {
        self.read(self.default)
    }

    /// Typed text as a value of this setting. Never fails.
    pub fn read(&self, typed: &str) -> Value {
        match self.kind {
            Kind::Number { .. } => {
                parse_number(typed).map_or_else(|| Value::Text(typed.trim().to_owned()), Value::Number)
            }
            Kind::Subnet => Value::Text(narrow(typed)),
            Kind::Text | Kind::Note | Kind::Choice(_) | Kind::Nodes => Value::Text(typed.to_owned()),
        }
    }

    pub fn choice(&self, value: &Value) -> Option<&'static Choice> {
        let Kind::Choice(choices) = self.kind else { return None };
        choices.iter().find(|choice| choice.id == value.text())
    }

    pub fn accepts(&self, value: &Value) -> bool {
        match self.kind {
            Kind::Number { min, max } => value
                .number()
                .map_or(value.is_blank() && self.default.is_empty(), |number| (min..=max).contains(&number)),
            Kind::Text | Kind::Note => true,
            Kind::Choice(_) => self.choice(value).is_some(),
            Kind::Subnet => parse_subnet(value.text()).is_some_and(|[first, ..]| (192..=223).contains(&first)),
            Kind::Nodes => NodeSet::parse(value.text()).is_some(),
        }
    }

    /// What the setting takes, in words. Empty for free text.
    pub fn allowed(&self) -> String {
        match self.kind {
            Kind::Number { min, max } => format!("{min}–{max}"),
            Kind::Text | Kind::Note => String::new(),
            Kind::Choice(choices) => choices.iter().map(|choice| choice.id).collect::<Vec<_>>().join(", "),
            Kind::Subnet => "192.0.0–223.255.255".to_owned(),
            Kind::Nodes => t!("allowed-nodes"),
        }
    }

    /// A value as it is printed: a choice by its label, a number with its unit.
    pub fn show(&self, value: &Value) -> String {
        match (self.choice(value), self.unit) {
            (Some(choice), _) => t!(choice.label),
            (None, Some(unit)) if value.number().is_some() => format!("{value} {}", t!(unit)),
            _ => value.to_string(),
        }
    }
}

pub fn parse_subnet(text: &str) -> Option<[u8; 3]> {
    let mut parts = text.split('.').map(|part| u8::try_from(parse_digits(part.trim(), 10)?).ok());
    let subnet = [parts.next()??, parts.next()??, parts.next()??];
    parts.next().is_none().then_some(subnet)
}
