//! Finds the triggers that have a mistake, and so would stay silent on the night that matters.

use super::finding::{Finding, Findings, ListRow};
use crate::base::severity::Severity;
use crate::base::text::excerpt;
use crate::project::Project;
use crate::project::catalogue::Catalogue;
use crate::project::rule::Rule;

pub fn check(project: &Project, all: &mut Vec<Finding>) {
    let Some(network) = project.networks.first().filter(|_| !project.triggers.is_empty()) else {
        return;
    };
    let (catalogue, mut findings) =
        (Catalogue::of(project.clone().into()), Findings { network, all });
    for (row, (trigger, rule)) in Rule::each(&catalogue).enumerate() {
        if let Err(why) = rule {
            let text = msg!("trigger-unwatched", name = excerpt(trigger.label()), why = why);
            findings.add(Severity::Warning, "trigger", text).row = Some(ListRow::Trigger(row));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::time::SECOND;
    use crate::project::trigger::TriggerKind;
    use crate::testing::scripted::{Scripted, late_handshake};

    #[test]
    fn a_misspelt_signal_is_found_with_its_row() {
        let ring = Scripted::new(SECOND, late_handshake)
            .with_trigger(TriggerKind::NotFollowed, "Request,,Ack,,200")
            .with_trigger(TriggerKind::NotFollowed, "Request,,Akc,,200");
        let mut found = crate::check::check(&ring.project);
        found.retain(|finding| finding.rule == "trigger");
        let [finding] = &found[..] else { panic!("one trigger has a mistake") };
        assert_eq!(finding.row, Some(ListRow::Trigger(1)));
        assert!(finding.message().contains("Akc") && !finding.fix().is_empty());
    }
}
