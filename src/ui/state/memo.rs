//! Keeps what has been worked out, until what it follows from changes.

use std::any::Any;
use std::cell::RefCell;
use std::collections::HashMap;
use std::panic::Location;
use std::rc::Rc;

use crate::project::Id;

#[derive(Default)]
pub struct Memo(RefCell<HashMap<Key, Rc<dyn Any>>>);

/// A result is known by the code that asks for it, and by the node or network that it is about.
type Key = (&'static Location<'static>, Option<Id>);

impl Memo {
    /// Gives the result of `work`, which runs only once for each `subject`. It must depend on
    /// nothing but the subject and what this memo is cleared for.
    #[track_caller]
    pub fn get<T: 'static>(
        &self,
        subject: impl Into<Option<Id>>,
        work: impl FnOnce() -> T,
    ) -> Rc<T> {
        let key = (Location::caller(), subject.into());
        if let Some(known) =
            self.0.borrow().get(&key).and_then(|known| known.clone().downcast().ok())
        {
            return known;
        }
        let result = Rc::new(work());
        self.0.borrow_mut().insert(key, result.clone());
        result
    }

    pub fn clear(&mut self) {
        self.0.get_mut().clear();
    }
}
