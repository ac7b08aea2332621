//! A socket that a task waits on, and that its owner can close without waiting for that task.

use std::future::poll_fn;
use std::sync::Arc;
use std::task::{Context, Poll};

use parking_lot::Mutex;

/// Owns a socket. Dropping it frees the socket's port at once, though a cancelled task ends only a
/// moment later.
pub struct Closable<S>(SocketRef<S>);

/// A task's way to a socket that it does not own.
pub struct SocketRef<S>(Arc<Mutex<Option<S>>>);

impl<S> Closable<S> {
    pub fn new(socket: S) -> Self {
        Self(SocketRef(Arc::new(Mutex::new(Some(socket)))))
    }

    pub fn reference(&self) -> SocketRef<S> {
        SocketRef(self.0.0.clone())
    }

    pub fn with<T>(&self, work: impl FnOnce(&S) -> T) -> T {
        work(self.0.0.lock().as_ref().expect("only dropping the owner takes the socket"))
    }
}

impl<S> Drop for Closable<S> {
    fn drop(&mut self) {
        self.0.0.lock().take();
    }
}

impl<S> SocketRef<S> {
    /// Waits until `poll` is ready, which it never is once the socket has been closed.
    pub async fn wait<T>(&self, mut poll: impl FnMut(&S, &mut Context) -> Poll<T>) -> T {
        poll_fn(|context| {
            self.0.lock().as_ref().map_or(Poll::Pending, |socket| poll(socket, context))
        })
        .await
    }
}
