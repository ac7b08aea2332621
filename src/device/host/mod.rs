//! A PC, an HMI or any other plain host. Its connections are optional, and let the other ends be
//! checked against it.

use super::connection::{Endpoint, Opening, Parts, code_of};
use super::ethernet::{
    CODES, EthernetDevice, IP, MASK, MasterKind, ROUTER, TRANSPORTS, UNUSED, connection_setting,
};
use super::simulation::{SimulatedDevice, SimulationSetup};
use super::{COMMENT, Device, Kind, NAME, Setting, Sheet, SheetFinding};
use crate::base::i18n::Msg;
use crate::memory::Choice;
use crate::protocol::definition::Protocol;
use crate::protocol::{fixed_buffer, mc1e, mewtocol, modbus, opaque};

pub struct Host;
pub static HOST: Host = Host;

const CONNECTIONS: u8 = 8;
const USES: &[Choice] = &[
    UNUSED,
    Choice::new("mc-client", 1, "choice-mc-client"),
    Choice::new("procedure", 2, "choice-host-procedure"),
    Choice::new("raw", 3, "protocol-raw"),
    Choice::new("melsoft", 4, "choice-melsoft"),
    Choice::new("com", 5, "protocol-com"),
    Choice::new("com-header", 6, "protocol-com-header"),
    Choice::new("dat", 7, "protocol-dat"),
    Choice::new("com7", 8, "protocol-com7"),
    Choice::new("modbus", 9, "protocol-modbus"),
];
const OPENINGS: &[Choice] =
    &[Choice::new("active", 0, "choice-active"), Choice::new("passive", 1, "choice-passive")];
const DIRECTIONS: &[Choice] = &[
    Choice::new("send", 0, "choice-send"),
    Choice::new("receive", 1, "choice-receive"),
    Choice::new("both", 2, "choice-both-ways"),
];
const PORT: Kind = Kind::Number { min: 1, max: 65535 };

macro_rules! settings {
    ($($n:literal)*) => {
        &[NAME, IP, MASK, ROUTER, $(
            connection_setting!($n, "use", "setting-use", Kind::Choice(USES), "off"),
            connection_setting!(
                $n, "protocol", "setting-transport", Kind::Choice(TRANSPORTS), "tcp"
            ),
            connection_setting!($n, "open", "setting-open", Kind::Choice(OPENINGS), "active"),
            connection_setting!($n, "code", "setting-code", Kind::Choice(CODES), "binary"),
            connection_setting!(
                $n, "direction", "setting-direction", Kind::Choice(DIRECTIONS), "send"
            ),
            connection_setting!($n, "port", "setting-host-port", PORT, "").rule("port-range"),
            connection_setting!($n, "partner", "setting-partner", Kind::Partner, "").required(),
            connection_setting!(
                $n, "partner_port", "setting-partner-port", PORT, ""
            ).rule("port-range").required(),
        )* COMMENT]
    };
}

static SETTINGS: &[Setting] = settings!(1 2 3 4 5 6 7 8);

impl Device for Host {
    fn name(&self) -> &'static str {
        "Host"
    }

    fn description(&self) -> Msg {
        msg!("model-host")
    }

    fn settings(&self) -> &'static [Setting] {
        SETTINGS
    }

    fn ethernet(&self) -> Option<&dyn EthernetDevice> {
        Some(self)
    }

    fn applies(&self, sheet: &Sheet, setting: &Setting) -> bool {
        let part = Parts(sheet, setting.group);
        let purpose = part.stored("use");
        let is_buffer = matches!(purpose, "procedure" | "raw");
        match setting.part() {
            "" | "use" => true,
            _ if purpose == UNUSED.id => false,
            "protocol" => purpose != "melsoft",
            "open" => {
                !matches!(purpose, "mc-client" | "melsoft") && part.stored("protocol") == "tcp"
            }
            "code" => matches!(purpose, "mc-client" | "procedure"),
            "direction" => is_buffer,
            "partner" => part.text("open") != "passive",
            "partner_port" => part.text("open") != "passive" && purpose != "melsoft",
            _ => true,
        }
    }

    fn findings(
        &self,
        sheet: &Sheet,
        _others: &dyn Fn() -> Vec<super::flnet::Areas>,
    ) -> Vec<SheetFinding> {
        let waits = self.endpoints(sheet).into_iter().filter(|end| end.opening == Opening::Passive);
        let portless =
            waits.map(|end| end.key(sheet, &["port"])).filter(|key| sheet.get(key).is_blank());
        portless
            .map(|key| SheetFinding::error("port-range", key, msg!("finding-passive-needs-port")))
            .collect()
    }
}

impl EthernetDevice for Host {
    fn protocols(&self) -> &'static [Protocol] {
        &[]
    }

    fn simulate(&'static self, _setup: &SimulationSetup) -> Option<Box<dyn SimulatedDevice>> {
        None
    }

    fn master_kind(&self) -> MasterKind {
        MasterKind::Any
    }

    fn endpoints(&self, sheet: &Sheet) -> Vec<Endpoint> {
        let endpoint = |number: u8| {
            let part = Parts(sheet, number);
            let protocol = match part.stored("use") {
                "mc-client" => mc1e::BY_CODE.variant(code_of(part.text("code"))),
                "procedure" => fixed_buffer::BY_CODE.variant(code_of(part.text("code"))),
                "raw" => opaque::RAW,
                "melsoft" => opaque::MELSOFT,
                purpose @ ("com" | "com-header") => mewtocol::com(purpose != "com"),
                "dat" => mewtocol::DAT,
                "com7" => mewtocol::SEVEN,
                "modbus" => modbus::TCP,
                _ => return None,
            };
            let (end, direction) = (Endpoint::of(sheet, number, protocol), part.text("direction"));
            let waits = part.text("open") == "passive";
            Some(Endpoint {
                opening: if end.opening == Opening::Passive && !waits {
                    Opening::Active
                } else {
                    end.opening
                },
                sends: direction != "receive",
                receives: matches!(direction, "receive" | "both")
                    || (waits && direction.is_empty()),
                is_shared: waits,
                ..end
            })
        };
        (1..=CONNECTIONS).filter_map(endpoint).collect()
    }

    fn is_host(&self) -> bool {
        true
    }
}
