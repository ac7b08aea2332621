//! The messages that no FL-net node may be sent.

use crate::base::i18n::{Msg, Result};
use crate::device::services::Services;
use crate::device::{Model, model_called, models};
use crate::flnet::wire::message::{MAX_WORDS, Message, Service};
use crate::flnet::wire::{Identity, MAX_DATA};
use crate::memory::AddressRange;

pub fn services(model: Model) -> Result<&'static dyn Services> {
    Ok(model.flnet().ok_or_else(|| msg!("model-not-flnet", model = model.name()))?.services())
}

/// Refuses a message that is too long, and a block write that reaches a system area.
pub fn check(model: Model, message: &Message) -> Result<()> {
    let (services, service) = (services(model)?, message.service());
    let unit = service.and_then(Service::unit);
    if message.data.len() > MAX_DATA
        || unit.is_some_and(|unit| !(1..=MAX_DATA).contains(&(usize::from(message.size) * unit)))
    {
        return Err(msg!("message-size", bytes = MAX_DATA, words = MAX_WORDS));
    }
    let map: &dyn crate::memory::MemoryMap = services;
    let mut places = written_words(services, message).filter_map(|word| services.locate(word));
    places.try_for_each(|at| map.allow_write(AddressRange { first: at, count: 1 }))
}

/// Gives the virtual words that a message changes.
pub fn written_words(
    services: &'static dyn Services,
    message: &Message,
) -> impl Iterator<Item = u32> {
    let addresses =
        (0..message.size).filter_map(|offset| message.address.checked_add(offset.into()));
    addresses.filter_map(move |address| match message.service()? {
        Service::WriteWords => Some(address),
        Service::WriteBytes => services.word_of_byte(address),
        _ => None,
    })
}

/// Refuses a write that the node's own model would refuse, so that a wrongly chosen model opens no
/// system area.
///
/// A node whose `identity` could not be read may be of any model, so the write must suit them all.
pub fn check_true_model(node: Msg, identity: Option<Identity>, write: &Message) -> Result<()> {
    if let Some(identity) = identity {
        return model_called(identity).map_or(Ok(()), |model| check(model, write));
    }
    for model in models().filter(|model| model.flnet().is_some()) {
        check(model, write).map_err(|reason| {
            msg!(
                "write-model-unconfirmed",
                node = node.clone(),
                model = model.name(),
                reason = reason
            )
        })?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_that_does_not_tell_its_model_gets_no_write_to_any_models_system_area() {
        let check = |address: u32| {
            check_true_model(msg!("unknown"), None, &Message::write_words(address, &[1]))
        };
        assert!(check(0xA900_0000).unwrap_err().to_string().contains("on a QJ71FL71"));
        assert!(check(0x0100_3000).unwrap_err().to_string().contains("on a D2-265"));
        assert_eq!(check(0xA800_0064), Ok(()));
    }
}
