//! A plain Modbus server of any make.

mod server;

pub use server::{SERVER, UNIT, modbus_unit};

use super::Sheet;
use super::connection::Endpoint;
use crate::protocol::modbus;
use crate::protocol::modbus::codec::PORT;

/// Gives the one end of a device that serves any client on one port.
pub(super) fn listening(sheet: &Sheet) -> Vec<Endpoint> {
    let end = Endpoint::of(sheet, 1, modbus::TCP);
    vec![Endpoint { port: end.port.or(Some(PORT)), is_shared: true, ..end }]
}

#[cfg(test)]
mod tests {
    use crate::device::model_named;
    use crate::memory::Selection;

    fn place(model: &str, typed: &str, count: u32) -> String {
        let map = model_named(model).unwrap().memory().unwrap();
        let location =
            Selection::parse(map, typed, None, count).and_then(|at| map.on_modbus(at.range()));
        location.map_or_else(|problem| problem, |location| location.label()).to_string()
    }

    #[test]
    fn the_maps_are_the_manuals() {
        let cases = [
            (
                "FP7",
                "Y0=000001 Y127F=002048 R0=002049 R12A=002251 R2047F=034816 X511F=108192 DT100=400101 DT65535=465536",
            ),
            ("FP7", "WL1023=301024 LD0=302001 LD16383=318384 WR1=002065 L1F=300002"),
            (
                "D2-265/Ethernet",
                "GI0=100001 I0=102049 SP0=103073 GQ0=000001 Q10=002057 M0=003073 S0=005121 T0=006145",
            ),
            ("D2-265/Ethernet", "C0=006401 R2000=401025"),
            (
                "Modbus",
                "40001=400001 HR0=400001 465536=465536 30011=300011 00001=000001 DI7=100008",
            ),
        ];
        for (model, (typed, reference)) in cases.iter().flat_map(|(model, all)| {
            all.split(' ').map(move |case| (model, case.split_once('=').unwrap()))
        }) {
            assert!(
                place(model, typed, 1).contains(reference),
                "{typed}: {}",
                place(model, typed, 1)
            );
        }
    }

    #[test]
    fn nothing_wraps_round() {
        for (typed, count, last) in [
            ("DT70000", 1, "DT65535"),
            ("DT65535", 2, "DT65535"),
            ("Y1280", 1, "Y127F"),
            ("WY128", 1, "WY127"),
            ("T0", 1, "no address"),
        ] {
            assert!(place("FP7", typed, count).contains(last), "{}", place("FP7", typed, count));
        }
        assert!(
            ["40000", "465537", "100"]
                .iter()
                .all(|typed| !place("Modbus", typed, 1).contains("register "))
        );
    }
}
