//! Something that went wrong, as it is stored, shown and sent.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::base::i18n::{Lang, Msg};
use crate::base::severity::Severity;
use crate::base::text::{capitalized, date_and_time, exact_duration};
use crate::base::time::Moment;
use crate::flnet::NodeSet;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Wording {
    pub message: String,
    pub cause: String,
    pub remedy: String,
}

/// An incident's words in every language, by the language's tag. They are stored as text, so that
/// they keep their meaning whatever becomes of the project or of this program's messages.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wordings(BTreeMap<String, Wording>);

impl Wordings {
    /// `message` is called once in each language.
    pub fn of(message: impl Fn() -> Msg, is_simulated: bool) -> Self {
        let wording = || {
            let message = message();
            let text = capitalized(&message.to_string());
            Wording {
                message: if is_simulated { t!("incident-simulated", text = text) } else { text },
                cause: message.part("cause").unwrap_or_default(),
                remedy: message.part("try").unwrap_or_default(),
            }
        };
        Self(Lang::ALL.map(|lang| (lang.tag().to_owned(), lang.scope(wording))).into())
    }

    /// Gives the words in this thread's language.
    pub fn current(&self) -> &Wording {
        static NONE: Wording =
            Wording { message: String::new(), cause: String::new(), remedy: String::new() };
        self.0.get(Lang::current().tag()).or(self.0.values().next()).unwrap_or(&NONE)
    }
}

/// What makes incidents the same fault again.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Fault {
    /// This names the ring or the device.
    pub source: String,
    /// This is a node's number or a trigger's name, or empty for the source as a whole.
    pub subject: String,
    pub kind: String,
}

pub const TRIGGER_KIND: &str = "trigger";

#[derive(Clone, Debug, PartialEq)]
pub struct Incident {
    pub id: i64,
    pub fault: Fault,
    /// This is the name of the node at fault, if it has one.
    pub node_name: String,
    pub nodes: NodeSet,
    pub severity: Severity,
    pub start: Moment,
    /// This is `None` if its end has not been heard.
    pub end: Option<Moment>,
    /// It has no end because it still goes on, and not because the recording stopped.
    pub is_ongoing: bool,
    /// A fault that repeats within seconds is one incident, which counts its times.
    pub count: u64,
    pub words: Arc<Wordings>,
    /// These signals show it.
    pub signals: Vec<String>,
    /// This file in the store's folder of captures holds the frames around it.
    pub capture: Option<String>,
}

pub fn json_time(time: Moment) -> String {
    format!("{:.3}", time.timestamp())
}

impl Incident {
    /// Makes an incident that has no time yet.
    pub fn new(fault: &Fault, severity: Severity, words: Wordings) -> Self {
        Self {
            id: fastrand::i64(1..),
            fault: fault.clone(),
            node_name: String::new(),
            nodes: NodeSet::default(),
            severity,
            start: Moment::ZERO,
            end: None,
            is_ongoing: false,
            count: 1,
            words: words.into(),
            signals: Vec::new(),
            capture: None,
        }
    }

    pub fn is_of_trigger(&self) -> bool {
        self.fault.kind == TRIGGER_KIND
    }

    pub fn message(&self) -> &str {
        &self.words.current().message
    }

    /// Says where it happened.
    pub fn place(&self) -> String {
        place(&self.fault, &self.node_name)
    }

    pub const HEAD: [&str; 5] = [
        "column-time",
        "incident-column-place",
        "incident-column-length",
        "incident-column-times",
        "incident-column-what",
    ];

    pub fn cells(&self) -> [String; 5] {
        [
            date_and_time(self.start.timestamp()),
            self.place(),
            self.length(),
            self.count.to_string(),
            self.message().to_owned(),
        ]
    }

    /// Says how long it lasted.
    pub fn length(&self) -> String {
        match self.end {
            Some(end) if end > self.start => {
                exact_duration(end.since(self.start) / 1000 * 1000).to_string()
            }
            Some(_) => "–".to_owned(),
            None if self.is_ongoing => t!("incident-ongoing"),
            None => t!("incident-end-unheard"),
        }
    }

    pub fn json(&self, capture: Option<&Path>) -> Value {
        let words = self.words.current();
        json!({
            "start": json_time(self.start),
            "end": self.end.map(json_time),
            "kind": self.fault.kind,
            "nodes": self.nodes.iter().collect::<Vec<_>>(),
            "message": words.message,
            "capture": capture.map(Path::to_string_lossy),
            "source": self.fault.source,
            "trigger": (self.fault.kind == TRIGGER_KIND).then_some(&self.fault.subject),
            "severity": self.severity.name(),
            "count": self.count,
            "ongoing": self.is_ongoing,
            "cause": words.cause,
            "try": words.remedy,
        })
    }
}

pub fn place(fault: &Fault, node_name: &str) -> String {
    match &fault.subject[..] {
        "" => fault.source.clone(),
        name if fault.kind.starts_with(TRIGGER_KIND) => {
            let parts = [&fault.source, node_name, name];
            parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" / ")
        }
        number => format!("{} / #{number} {node_name}", fault.source).trim_end().to_owned(),
    }
}
