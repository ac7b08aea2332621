use std::sync::{Arc, Mutex};

use super::*;
use crate::base::text::parse_hex_bytes;
use crate::device::model_named;
use crate::flnet::wire::message::Service;
use crate::testing::{D2, QJ};

/// One word of memory, which counts the writes that reach it and may leave them unanswered.
#[derive(Clone, Default)]
struct OneWord(Arc<Mutex<(u16, usize, bool)>>);

impl ProtocolClient for OneWord {
    fn read(&mut self, _run: AddressRange) -> Result<Reading> {
        Ok(Reading { points: vec![Some(self.0.lock().unwrap().0)], origin: Origin::Device })
    }

    fn write(&mut self, _first: Address, points: &[u16]) -> Result<()> {
        let (word, writes, silent) = &mut *self.0.lock().unwrap();
        (*word, *writes) = (points[0], *writes + 1);
        if *silent { Err(msg!("left-meanwhile")) } else { Ok(()) }
    }

    fn plan_write(&self, _run: AddressRange) -> Result<Option<Msg>> {
        Ok(None)
    }

    fn effect(&mut self, _request: &Request) -> Result<Effect> {
        panic!("a refused request reached the line")
    }

    fn perform(&mut self, _request: &Request) -> Result<Answer> {
        panic!("a refused request reached the line")
    }
}

fn client(model: &str, write_log: WriteLog) -> (DeviceClient, OneWord) {
    let (protocol_client, model) = (OneWord::default(), model_named(model).unwrap());
    (
        DeviceClient {
            outage: None,
            protocol: None,
            protocol_client: Box::new(protocol_client.clone()),
            model,
            name: "PLC".to_owned(),
            write_log,
            unlocked: false,
        },
        protocol_client,
    )
}

fn write(typed: &str, value: &str) -> Request {
    let model = model_named(QJ).unwrap();
    Request::write(model, Selection::parse(model.memory().unwrap(), typed, None, 1).unwrap(), &[value.to_owned()])
        .unwrap()
}

#[test]
fn nothing_that_changes_a_device_passes_a_closed_lock() {
    let (mut client, protocol_client) = client(QJ, WriteLog::default());
    let changing = Service::ALL.into_iter().filter(|service| !service.only_reads());
    for request in changing.map(|service| Request::Flnet(Message::request(service))).chain([write("D0", "1")]) {
        assert!(client.ask(&request).is_err() && client.propose(request).is_err());
    }
    client.unlocked = true;
    let proposal = client.propose(write("D0", "1")).unwrap();
    client.unlocked = false;
    assert!(client.carry_out(proposal).is_err());
    assert_eq!(protocol_client.0.lock().unwrap().1, 0);
}

#[test]
fn a_system_area_is_refused_by_its_virtual_address_too() {
    let bytes = Message { address: 0x0008_0000, size: 1, data: vec![1], ..Message::request(Service::WriteBytes) };
    let cases =
        [(QJ, Message::write_words(0xA900_0000, &[1])), (D2, Message::write_words(0x0100_2FFF, &[1, 2])), (D2, bytes)];
    for (model, message) in cases {
        let (mut client, _) = client(model, WriteLog::default());
        client.unlocked = true;
        assert!(client.propose(Request::Flnet(message)).is_err());
    }
}

#[test]
fn a_change_is_shown_sent_once_and_logged_even_when_it_goes_unanswered() {
    let folder = tempfile::tempdir().unwrap();
    let mut write_log = WriteLog::default();
    write_log.file = Some(folder.path().join("new/writes.jsonl"));
    let (mut client, protocol_client) = client(QJ, write_log.clone());
    client.unlocked = true;
    let proposal = client.propose(write("D5.F", "1")).unwrap();
    assert_eq!([&proposal.effect.target, &proposal.effect.old, &proposal.effect.new], ["D5.F", "0", "1"]);
    // The PLC sets another bit while the user thinks it over.
    *protocol_client.0.lock().unwrap() = (1, 0, true);
    assert!(client.carry_out(proposal).is_err());
    assert_eq!(*protocol_client.0.lock().unwrap(), (0x8001, 1, true));
    let text = std::fs::read_to_string(write_log.file.as_ref().unwrap()).unwrap();
    let lines: Vec<serde_json::Value> =
        text.lines().map(|protocol_client| serde_json::from_str(protocol_client).unwrap()).collect();
    assert_eq!([&lines[0]["state"], &lines[1]["state"], &lines[1]["target"]], ["sending", "failed", "D5.F"]);
}

#[test]
fn text_that_would_hide_the_old_value_comes_with_its_words() {
    let (mut client, protocol_client) = client(QJ, WriteLog::default());
    (client.unlocked, protocol_client.0.lock().unwrap().0) = (true, 0x1200);
    let at = Selection::parse(client.model.memory().unwrap(), "D0", Some(Format::Text), 1).unwrap();
    let effect = client.propose(Request::write(client.model, at, &["AB".to_owned()]).unwrap()).unwrap().effect;
    assert_eq!([effect.old, effect.new], ["\"\" (1200)", "\"AB\" (4241)"]);
}

#[test]
fn typed_requests_become_the_manuals_fields() {
    let form =
        Form { service: Service::WriteWords, address: "A800 0064H".into(), data: "1234, ff".into(), ..Form::default() };
    assert_eq!(
        form.message(),
        Ok(Message { tcd: 65006, address: 0xA800_0064, size: 2, data: vec![0x34, 0x12, 0xFF, 0], result: 0 })
    );
    assert!(Form { service: Service::ReadWords, size: "513".into(), ..Form::default() }.message().is_err());
    assert!(Form { service: Service::Transparent, code: "65009".into(), ..Form::default() }.message().is_err());
    assert_eq!(parse_hex_bytes("01ab 2,FF"), Ok(vec![1, 0xAB, 2, 0xFF]));
    assert!(["123", "0x01", "+1", "é"].iter().all(|typed| parse_hex_bytes(typed).is_err()));
    assert_eq!(Format::Bit.encode(&["on".to_owned()]), Ok(vec![1]));
}

#[test]
fn urls_name_one_device_or_say_what_is_wrong() {
    let flnet = |guest: u8| Ok(Url::Flnet { address: [127, 0, 250, 3].into(), guest });
    assert_eq!(
        [Url::parse("flnet://127.0.250.3"), Url::parse("FLNET://127.0.250.3/?as=250")],
        [flnet(254), flnet(250)]
    );
    let bad = [
        "127.0.250.3",
        "flnet://127.0.250.255",
        "flnet://127.0.250.3:1",
        "flnet://127.0.250.3?as=249",
        "flnet://127.0.250.3?x=1",
        "flnet://127.0.250.254",
    ];
    assert!(bad.iter().all(|typed| Url::parse(typed).is_err()));
}
