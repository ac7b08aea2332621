//! Gives a node's set-up ladder, unless that would write a mistake into the machine.

use super::finding::ListRow;
use super::{check, transfers};
use crate::base::i18n::Result;
use crate::base::severity::Severity;
use crate::device::program::{BufferUse, Program, ProgramSetup};
use crate::project::signal_map::SignalMap;
use crate::project::{Network, Node, Project};

pub fn program(project: &Project, network: &Network, node: &Node) -> Result<Program> {
    let model = node.sheet.model();
    if !model.has_program() {
        return Err(msg!("program-none", model = model.name()));
    }
    // A signal's mistake changes no instruction. The ladder does rely on the sheet's start I/O.
    let mistake = check(project).into_iter().find(|finding| {
        (finding.severity == Severity::Error || finding.rule == "refresh-own-io")
            && !matches!(finding.row, Some(ListRow::Signal(_)))
            && finding.subjects.iter().any(|subject| subject.node == node.id)
    });
    if let Some(mistake) = mistake {
        return Err(msg!("program-withheld", problem = mistake.message()));
    }
    let (map, mut buffers, mut reserved) = (SignalMap::of(project), Vec::new(), Vec::new());
    for ((_, ends), carriage) in map.transfers.iter().zip(transfers::examine(project, &map)) {
        let (Ok(ends), Some((way, _))) = (ends, carriage.way) else { continue };
        for (own, end, is_sent) in
            [(ends.sender, way.ends[0], true), (ends.receiver, way.ends[1], false)]
        {
            let Some(registers) = own.registers.filter(|_| own.node == node.id) else { continue };
            reserved.push(registers);
            buffers.extend(end.filter(|end| end.protocol.is_buffer()).map(|end| BufferUse {
                connection: end.number,
                is_sent,
                registers,
            }));
        }
    }
    let setup = ProgramSetup {
        sheet: &network.resolved(&node.sheet),
        ring: &network.areas(),
        buffers: &buffers,
        reserved: &reserved,
    };
    model.program(&setup).ok_or_else(|| msg!("program-no-room"))
}
