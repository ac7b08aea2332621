//! Keeps what has been worked out, until what it follows from changes.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::project::Id;

#[derive(Default)]
pub struct Memo(RefCell<HashMap<Key, Rc<dyn Any>>>);

/// A result is known by its type, and by the node or network that it is about.
type Key = (TypeId, Option<Id>);

impl Memo {
    /// Gives the result of `work`, which runs only once for each `subject`. It must depend on
    /// nothing but the subject and what this memo is cleared for.
    pub fn get<T: 'static>(
        &self,
        subject: impl Into<Option<Id>>,
        work: impl FnOnce() -> T,
    ) -> Rc<T> {
        let key = (TypeId::of::<T>(), subject.into());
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
