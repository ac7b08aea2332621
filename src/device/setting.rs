//! A setting is described once. The editor, the range check, the table and the printed sheet all
//! read this.

use std::fmt;

use crate::base::i18n::Msg;
use crate::base::id::Id;
use crate::base::text::{list, narrow, parse_address, parse_number, parse_octets};
use crate::flnet::NodeSet;
use crate::memory::Choice;

/// What the user typed. Text in a number's place is kept, and the checker marks it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(i64),
    Text(String),
    /// This is another node of the network, which stands for its address whatever that becomes.
    Node(Id),
}

impl Value {
    pub const BLANK: Self = Self::Text(String::new());

    pub fn number(&self) -> Option<i64> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }

    pub fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            _ => "",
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
            // Only its network can name it.
            Self::Node(_) => Ok(()),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Number {
        min: i64,
        max: i64,
    },
    /// The value is one line of text.
    Text,
    /// The value is any number of lines.
    Note,
    Choice(&'static [Choice]),
    /// The value is the first three numbers of an IPv4 address.
    Subnet,
    Nodes,
    /// The value is a whole IPv4 address.
    Address,
    /// The value is a whole IPv4 address, or a node of the network.
    Partner,
    /// The value is one line that the device stores.
    Ascii {
        longest: usize,
    },
    /// The value is like `Ascii`, but is never shown, printed or exported.
    Secret {
        longest: usize,
    },
}

/// The description of one setting of a model. The values themselves are in each node's sheet.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    /// The key names the setting in the project file and the node table.
    pub key: &'static str,
    /// This is the key of a message that has a `help` part.
    pub label: &'static str,
    pub section: &'static str,
    pub kind: Kind,
    /// The default is written as it would be typed. If it is empty, the setting may stay blank
    /// unless it is `required`.
    pub default: &'static str,
    pub unit: Option<&'static str>,
    /// A bad value breaks this rule.
    pub rule: &'static str,
    /// The device raises this error for a bad value.
    pub code: Option<&'static str>,
    /// The device keeps the value here. The place is in the vendor's notation.
    pub place: Option<&'static str>,
    /// This is the number of the connection that it belongs to, or 0.
    pub group: u8,
    /// This is its number among several settings of one kind, or 0.
    pub item: u8,
    /// It must be filled in although it has no default.
    pub required: bool,
    /// While it does not apply, the device's memory is left alone rather than set to 0.
    pub optional: bool,
    /// This is the project format that brought it, if that is 3 or later. A file leaves such a
    /// setting out while it has its default, so that default must never change.
    pub since_format: Option<u32>,
    /// It only tells Cellnet something, and nobody enters it into the device as it stands.
    pub is_for_cellnet: bool,
    /// Few sheets need it, so its section starts folded.
    pub is_rare: bool,
}

pub const NAME: Setting = Setting::new("name", "setting-name", "section-node", Kind::Text, "");
pub const COMMENT: Setting =
    Setting::new("comment", "setting-comment", "section-notes", Kind::Note, "").for_cellnet();

impl Setting {
    pub const fn new(
        key: &'static str,
        label: &'static str,
        section: &'static str,
        kind: Kind,
        default: &'static str,
    ) -> Self {
        Self {
            key,
            label,
            section,
            kind,
            default,
            unit: None,
            rule: "value-range",
            code: None,
            place: None,
            group: 0,
            item: 0,
            required: false,
            optional: false,
            since_format: None,
            is_for_cellnet: false,
            is_rare: false,
        }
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

    pub const fn group(self, group: u8) -> Self {
        Self { group, ..self }
    }

    pub const fn item(self, item: u8) -> Self {
        Self { item, ..self }
    }

    pub const fn required(self) -> Self {
        Self { required: true, ..self }
    }

    pub const fn optional(self) -> Self {
        Self { optional: true, ..self }
    }

    pub const fn since_format(self, format: u32) -> Self {
        Self { since_format: Some(format), ..self }
    }

    pub const fn for_cellnet(self) -> Self {
        Self { is_for_cellnet: true, ..self }
    }

    /// Tells whether a file, or a printed sheet, can do without this value.
    pub fn is_left_out(&self, value: &Value) -> bool {
        self.since_format.is_some() && *value == self.default_value()
    }

    /// Gives what follows the connection in its key, or an empty text if it belongs to no
    /// connection.
    pub fn part(&self) -> &'static str {
        self.key.split_once('_').filter(|_| self.group != 0).map_or("", |(_, part)| part)
    }

    pub fn title(&self) -> Msg {
        msg!(self.label, number = self.item)
    }

    pub fn section_title(&self) -> Msg {
        msg!(self.section, number = tag(self.group))
    }

    /// Gives the title with its connection, for use away from its section.
    pub fn full_title(&self) -> Msg {
        if self.group == 0 {
            self.title()
        } else {
            msg!("field-of-connection", number = tag(self.group), name = self.title())
        }
    }

    pub fn shares_section(&self, other: &Self) -> bool {
        (self.section, self.group) == (other.section, other.group)
    }

    pub fn default_value(&self) -> Value {
        self.read(self.default)
    }

    /// Reads typed text as a value of this setting. It never fails.
    pub fn read(&self, typed: &str) -> Value {
        match self.kind {
            Kind::Number { .. } => parse_number(typed)
                .map_or_else(|| Value::Text(typed.trim().to_owned()), Value::Number),
            Kind::Subnet | Kind::Address | Kind::Partner => Value::Text(narrow(typed)),
            _ => Value::Text(typed.to_owned()),
        }
    }

    pub fn choice(&self, value: &Value) -> Option<&'static Choice> {
        let Kind::Choice(choices) = self.kind else { return None };
        choices.iter().find(|choice| choice.id == value.text())
    }

    pub fn accepts(&self, value: &Value) -> bool {
        match self.kind {
            Kind::Number { .. } | Kind::Address | Kind::Partner | Kind::Ascii { .. }
                if value.is_blank() =>
            {
                self.default.is_empty() && !self.required
            }
            // This is how the vendors' tools write an address that is not set.
            Kind::Address | Kind::Partner if value.text() == "0.0.0.0" => {
                self.default.is_empty() && !self.required
            }
            Kind::Number { min, max } => {
                value.number().is_some_and(|number| (min..=max).contains(&number))
            }
            Kind::Address | Kind::Partner => {
                matches!(value, Value::Node(_))
                    || parse_address(value.text())
                        .is_some_and(|address| !address.is_unspecified() && !address.is_broadcast())
            }
            Kind::Ascii { longest } | Kind::Secret { longest } => {
                value.text().len() <= longest
                    && value.text().bytes().all(|byte| (b' '..=b'~').contains(&byte))
            }
            Kind::Text | Kind::Note => true,
            Kind::Choice(_) => self.choice(value).is_some(),
            Kind::Subnet => {
                parse_subnet(value.text()).is_some_and(|[first, ..]| (192..=223).contains(&first))
            }
            Kind::Nodes => NodeSet::parse(value.text()).is_some(),
        }
    }

    /// Says in words what the setting takes. The answer is empty for free text.
    pub fn allowed(&self) -> String {
        match self.kind {
            Kind::Number { min, max } => format!("{min}–{max}"),
            Kind::Text | Kind::Note => String::new(),
            Kind::Choice(choices) => {
                choices.iter().map(|choice| choice.id).collect::<Vec<_>>().join(", ")
            }
            Kind::Subnet => "192.0.0–223.255.255".to_owned(),
            Kind::Nodes => t!("allowed-nodes"),
            Kind::Address => t!("allowed-address"),
            Kind::Partner => t!("allowed-partner"),
            Kind::Ascii { longest } | Kind::Secret { longest } => {
                t!("allowed-ascii", longest = longest)
            }
        }
    }

    /// Works like [`Self::allowed`], but names choices as the window does.
    pub fn allowed_in_words(&self) -> String {
        match self.kind {
            Kind::Choice(choices) => list(choices.iter().map(|choice| t!(choice.label))),
            _ => self.allowed(),
        }
    }

    /// Gives a value as it is printed: a choice by its label, a number with its unit.
    pub fn show(&self, value: &Value) -> String {
        match (self.choice(value), self.unit) {
            _ if matches!(self.kind, Kind::Secret { .. }) => t!("secret-hidden"),
            (Some(choice), _) => t!(choice.label),
            (None, Some(unit)) if value.number().is_some() => format!("{value} {}", t!(unit)),
            _ => value.to_string(),
        }
    }
}

pub fn parse_subnet(text: &str) -> Option<[u8; 3]> {
    parse_octets(text)
}

/// An FP7's system connections are numbered on from this.
pub const SYSTEM: u8 = 100;

/// Gives a connection's number as it is shown: `3`, or `S1` for a system connection.
pub fn tag(number: u8) -> String {
    if number > SYSTEM { format!("S{}", number - SYSTEM) } else { number.to_string() }
}
