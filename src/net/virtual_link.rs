//! Connections in memory, so that tests and fuzzing can run clients on a paused clock.

use std::cell::RefCell;

use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};

/// One end of a connection. Dropping it closes the connection.
pub struct End {
    pub sender: UnboundedSender<Vec<u8>>,
    pub receiver: UnboundedReceiver<Vec<u8>>,
}

thread_local!(static LISTENER: RefCell<Option<UnboundedSender<End>>> = const { RefCell::new(None) });

/// Takes every connection that a client on this thread opens from now on, to whatever address.
pub fn listen() -> UnboundedReceiver<End> {
    let (sender, receiver) = unbounded_channel();
    LISTENER.set(Some(sender));
    receiver
}

/// Gives the client's end, if a test is listening.
pub(super) fn connect() -> Option<End> {
    let [(out, from_client), (to_client, back)] = [unbounded_channel(), unbounded_channel()];
    let far = End { sender: to_client, receiver: from_client };
    LISTENER.with_borrow(|listener| listener.as_ref()?.send(far).ok())?;
    Some(End { sender: out, receiver: back })
}
