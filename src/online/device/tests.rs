use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;

use super::*;
use crate::base::i18n::Msg;
use crate::base::id::Id;
use crate::base::runtime::block_on;
use crate::base::text::parse_hex_bytes;
use crate::device::{Sheet, model_named};
use crate::flnet::wire::message::{Message, Service};
use crate::memory::{AddressRange, Format, Selection};
use crate::protocol::answer::Answer;
use crate::protocol::client::{Effect, Operation, ProtocolClient, Reading};
use crate::protocol::error::{RequestError, RequestResult};
use crate::protocol::exchange::Exchange;
use crate::protocol::write_lock::WriteLock;
use crate::testing::{D2, QJ, eventually};

#[derive(Default)]
struct Memory {
    word: u16,
    reads: usize,
    writes: usize,
    /// Every request ends with this, once it has been counted.
    error: Option<RequestError>,
    panics: bool,
}

/// A device with one word of memory, and a connection that is never opened.
struct OneWord(Arc<Mutex<Memory>>, Exchange);

#[async_trait::async_trait]
impl ProtocolClient for OneWord {
    async fn read(&mut self, range: AddressRange) -> RequestResult<Reading> {
        let mut memory = self.0.lock();
        assert!(!memory.panics, "on purpose");
        memory.reads += 1;
        self.1.response = memory.error.is_none().then_some(Duration::ZERO);
        memory
            .error
            .clone()
            .filter(RequestError::is_link_failure)
            .map_or(Ok(Reading::of_device(vec![memory.word; range.count as usize])), Err)
    }

    async fn write(&mut self, _range: AddressRange, points: &[u16]) -> RequestResult<()> {
        let mut memory = self.0.lock();
        (memory.word, memory.writes) = (points[0], memory.writes + 1);
        memory.error.clone().map_or(Ok(()), Err)
    }

    async fn plan_write(&mut self, _range: AddressRange) -> RequestResult<Option<Msg>> {
        Ok(None)
    }

    async fn effect(&mut self, _operation: Operation<'_>) -> RequestResult<Option<Effect>> {
        panic!("a refused request reached the device")
    }

    async fn perform(&mut self, _operation: Operation<'_>) -> RequestResult<Answer> {
        panic!("a refused request reached the device")
    }

    fn exchange(&mut self) -> Option<&mut Exchange> {
        Some(&mut self.1)
    }
}

fn client(model: &str, write_log: WriteLog) -> (DeviceClient, Arc<Mutex<Memory>>) {
    let Ok(Url::Ethernet(target)) = Url::parse("modbus://127.0.0.1") else { unreachable!() };
    let memory = Arc::<Mutex<Memory>>::default();
    let device = OneWord(memory.clone(), Exchange::new(target.route, WriteLock::default()));
    (
        DeviceClient::new(
            Box::new(device),
            model_named(model).unwrap(),
            "PLC".to_owned(),
            write_log,
        ),
        memory,
    )
}

fn write(typed: &str, value: &str) -> Request {
    let model = model_named(QJ).unwrap();
    Request::write(
        model,
        Selection::parse(model.memory().unwrap(), typed, None, 1).unwrap(),
        &[value.to_owned()],
    )
    .unwrap()
}

#[test]
fn nothing_that_changes_a_device_passes_a_closed_lock() {
    let (mut client, memory) = client(QJ, WriteLog::default());
    let changing = Service::ALL.into_iter().filter(|service| !service.only_reads());
    for request in
        changing.map(|service| Request::Flnet(Message::request(service))).chain([write("D0", "1")])
    {
        assert!(
            block_on(client.ask(&request)).is_err() && block_on(client.propose(request)).is_err()
        );
    }
    client.lock.open();
    let proposal = block_on(client.propose(write("D0", "1"))).unwrap();
    client.lock.close();
    assert!(block_on(client.carry_out(proposal)).is_err());
    assert_eq!(memory.lock().writes, 0);
}

#[test]
fn a_system_area_is_refused_by_its_virtual_address_too() {
    let bytes = Message {
        address: 0x0008_0000,
        size: 1,
        data: vec![1],
        ..Message::request(Service::WriteBytes)
    };
    let cases = [
        (QJ, Message::write_words(0xA900_0000, &[1])),
        (D2, Message::write_words(0x0100_2FFF, &[1, 2])),
        (D2, bytes),
    ];
    for (model, message) in cases {
        let (mut client, _) = client(model, WriteLog::default());
        client.lock.open();
        assert!(block_on(client.propose(Request::Flnet(message))).is_err());
    }
}

#[test]
fn a_change_is_shown_sent_once_and_logged_even_when_it_goes_unanswered() {
    let folder = tempfile::tempdir().unwrap();
    let mut write_log = WriteLog::default();
    write_log.file = Some(folder.path().join("new/writes.jsonl"));
    let (mut client, memory) = client(QJ, write_log.clone());
    client.lock.open();
    let proposal = block_on(client.propose(write("D5.F", "1"))).unwrap();
    assert_eq!(
        [&proposal.effect.target, &proposal.effect.old, &proposal.effect.new],
        ["D5.F", "0", "1"]
    );
    // The PLC sets another bit while the user thinks the proposal over.
    memory.lock().word = 1;
    memory.lock().error = Some(RequestError::TimedOut(msg!("unknown")).may_have_been_done());
    assert!(block_on(client.carry_out(proposal)).is_err());
    let memory = memory.lock();
    assert_eq!((memory.word, memory.writes), (0x8001, 1));
    let text = std::fs::read_to_string(write_log.file.as_ref().unwrap()).unwrap();
    let lines: Vec<serde_json::Value> = text
        .lines()
        .map(|protocol_client| serde_json::from_str(protocol_client).unwrap())
        .collect();
    assert_eq!(
        [&lines[0]["state"], &lines[1]["state"], &lines[1]["target"]],
        ["sending", "uncertain", "D5.F"]
    );
}

#[test]
fn text_that_would_hide_the_old_value_comes_with_its_words() {
    let (mut client, memory) = client(QJ, WriteLog::default());
    client.lock.open();
    memory.lock().word = 0x1200;
    let at = Selection::parse(client.model.memory().unwrap(), "D0", Some(Format::Text), 1).unwrap();
    let effect =
        block_on(client.propose(Request::write(client.model, at, &["AB".to_owned()]).unwrap()))
            .unwrap()
            .effect;
    assert_eq!([effect.old, effect.new], ["\"\" (1200)", "\"AB\" (4241)"]);
}

#[test]
fn typed_requests_become_the_manuals_fields() {
    let form = Form {
        service: Service::WriteWords,
        address: "A800 0064H".into(),
        data: "1234, ff".into(),
        ..Form::default()
    };
    assert_eq!(
        form.message(),
        Ok(Message {
            tcd: 65006,
            address: 0xA800_0064,
            size: 2,
            data: vec![0x34, 0x12, 0xFF, 0],
            result: 0
        })
    );
    assert!(
        Form { service: Service::ReadWords, size: "513".into(), ..Form::default() }
            .message()
            .is_err()
    );
    assert!(
        Form { service: Service::Transparent, code: "65009".into(), ..Form::default() }
            .message()
            .is_err()
    );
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

#[tokio::test(start_paused = true)]
async fn a_dead_device_is_tried_at_waits_that_double_up_to_three_seconds() {
    let (mut client, memory) = client(QJ, WriteLog::default());
    let range = client.model.memory().unwrap().banks()[0].at(0).words(1);
    memory.lock().error = Some(RequestError::TimedOut(msg!("unknown")));
    let mut tried_at = Vec::new();
    for ms in (0..10_000).step_by(50) {
        assert!(client.poll(range).await.is_err());
        tried_at.resize(memory.lock().reads, ms);
        tokio::time::advance(Duration::from_millis(50)).await;
    }
    assert_eq!(tried_at, [0, 250, 750, 1750, 3750, 6750, 9750]);
}

#[test]
fn a_worker_that_panics_shows_as_lost_and_locks() {
    let ((client, memory), events) =
        (client(crate::testing::FP7, WriteLog::default()), DeviceEvents::default());
    let (sheet, range) =
        (Sheet::new(client.model), client.model.memory().unwrap().banks()[0].at(0).words(1));
    let worker = DeviceWorker::start(client, Some(HealthWatch { id: Id::fresh(), sheet, events }));
    let handle = &worker.handle;
    handle.unlock(true);
    eventually(|| handle.sample(range).reading.is_some());
    memory.lock().panics = true;
    eventually(|| matches!(handle.sample(range).problem, Some(RequestError::WorkerFailed(_))));
    assert!(matches!(handle.health(), DeviceHealth::Lost(_)) && !handle.is_unlocked());
    handle.unlock(true);
    assert!(!handle.is_unlocked());
    handle.submit(Request::Send(vec![1]));
    assert!(
        !handle.is_busy()
            && matches!(handle.latest(), Some((_, Err(RequestError::WorkerFailed(_)))))
    );
}

#[test]
fn a_proposal_from_before_a_break_is_not_carried_out_after_unlocking_again() {
    let (mut client, memory) = client(QJ, WriteLog::default());
    client.lock.open();
    let proposal = block_on(client.propose(write("D0", "1"))).unwrap();
    client.lock.note_break();
    client.lock.open();
    assert_eq!(block_on(client.carry_out(proposal)), Err(RequestError::Locked { by_break: true }));
    assert_eq!(memory.lock().writes, 0);
}
