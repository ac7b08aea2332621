//! The interlock list's columns, and what their cells show.

use crate::check::signals::SignalFlaw;
use crate::project::Id;
use crate::project::interlock::InterlockPart as Part;
use crate::project::signal_map::{Block, Placed, SignalMap};
use crate::ui::panels::live_value;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;
use crate::ui::theme::Palette;
use crate::ui::widgets::Mark;
use crate::ui::widgets::table::{Cell, Column};

#[derive(Clone, Copy, PartialEq)]
pub enum Shown {
    Part(Part),
    Value,
    Address,
    /// This is the address in the node with this index.
    Plc(usize),
}

impl Shown {
    /// Gives a column to each node of the network that can have addresses, `first` before the rest.
    pub fn all(
        map: &SignalMap,
        network: Option<Id>,
        first: [Option<Id>; 2],
        is_live: bool,
    ) -> Vec<Self> {
        let has_addresses = |&plc: &usize| {
            let own = &map.plcs[plc];
            Some(own.network) == network
                && if own.is_on_ring() {
                    !own.view.0.is_empty()
                } else {
                    own.sheet.model().memory().is_some()
                }
        };
        let mut plcs: Vec<usize> = (0..map.plcs.len()).filter(has_addresses).collect();
        plcs.sort_by_key(|&plc| !first.contains(&Some(map.plcs[plc].id)));
        let [name, middle @ .., comment] = Part::ALL.map(Self::Part);
        let own = [name]
            .into_iter()
            .chain(is_live.then_some(Self::Value))
            .chain(middle)
            .chain([Self::Address]);
        own.chain(plcs.into_iter().map(Self::Plc)).chain([comment]).collect()
    }

    pub fn column(self, map: &SignalMap) -> Column {
        match self {
            Self::Part(Part::Comment) => {
                Column::growing(Part::Comment.title().to_string(), 140.0).editable()
            }
            Self::Part(part) => Column::new(
                part.title().to_string(),
                [210.0, 84.0, 44.0, 52.0, 46.0, 130.0][part as usize],
            )
            .editable(),
            Self::Value => Column::number(t!("column-live-value"), 90.0).derived(),
            Self::Address => Column::new(t!("column-address"), 82.0).editable().derived(),
            Self::Plc(plc) => Column::new(crate::base::text::excerpt(&map.plcs[plc].label), 76.0)
                .editable()
                .derived(),
        }
    }
}

/// What the cells of one frame are drawn from.
pub struct Cells<'a> {
    pub app: &'a AppState,
    pub palette: &'a Palette,
    pub map: &'a SignalMap,
    pub flaws: &'a [SignalFlaw],
}

impl Cells<'_> {
    pub fn cell(&self, row: usize, shown: Shown) -> Cell {
        let (map, (signal, placed)) = (self.map, &self.map.signals[row]);
        match (shown, placed.as_ref().ok().copied()) {
            (Shown::Part(part), _) => {
                self.marked(row, part, Cell::new(signal.get(&map.names, part)))
            }
            (_, None) => Cell::default(),
            (Shown::Value, Some(placed)) => self.value(row, placed),
            (Shown::Address, Some(placed)) => {
                Cell::new(map.address(placed).unwrap_or_else(|| t!("unplaced"))).fixed_width()
            }
            (Shown::Plc(plc), Some(placed)) => {
                let cell = Cell::new(map.device(placed, plc).unwrap_or_default()).fixed_width();
                if plc == placed.sender {
                    cell.fill(self.palette.owner(plc))
                        .tip(Some(t!("sheet-sent-by", node = &map.plcs[plc].label)))
                } else {
                    cell.color(
                        (!map.concerns(signal, placed, plc))
                            .then(|| self.palette.faint.gamma_multiply(0.6)),
                    )
                }
            }
        }
    }

    fn marked(&self, row: usize, part: Part, cell: Cell) -> Cell {
        let mut own = self.flaws[self.flaws.partition_point(|flaw| flaw.row < row)..]
            .iter()
            .take_while(|flaw| flaw.row == row);
        let Some(flaw) = own.find(|flaw| flaw.part == part) else { return cell };
        let (mark, text) =
            (Mark::from(flaw.severity), crate::base::text::capitalized(&flaw.text.to_string()));
        cell.mark(mark)
            .fill(self.palette.tint(mark.color(self.palette)))
            .tip(Some(format!("{text}\n{}", flaw.text.part("fix").unwrap_or_default())))
    }

    fn value(&self, row: usize, placed: Placed) -> Cell {
        let (app, palette) = (self.app, self.palette);
        let value = match placed.block {
            Block::Area(_) => {
                let link = app.connection.compared_link(self.map.plcs[placed.sender].network);
                link.map(|link| live_value::heard(palette, &link.snapshot.ring, self.map, placed))
            }
            Block::Transfer(_) => {
                let read = app
                    .watching
                    .transferred
                    .get(&row)
                    .filter(|_| app.connection.mode != Mode::Replay);
                read.map(|(point, track)| live_value::polled(app, palette, point, track, ""))
            }
        };
        value.unwrap_or_else(|| Cell::new(t!("watch-not-connected")).color(palette.faint))
    }
}
