//! A simulated device's answer to a Modbus request.

use super::words::Words;
use crate::device::fp7::FP7;
use crate::device::{Device, Model};
use crate::memory::{Address, Rights};
use crate::protocol::modbus::codec::{Request, Table, emit_exception, exception};

pub fn serve(model: Model, memory: &mut Words, pdu: &[u8]) -> Vec<u8> {
    try_serve(model, memory, pdu).unwrap_or_else(|code| emit_exception(pdu, code))
}

fn try_serve(model: Model, memory: &mut Words, pdu: &[u8]) -> Result<Vec<u8>, u8> {
    let (request, is_fp7) = (Request::parse(pdu)?, model.name() == FP7.name());
    let map = model.memory().ok_or(exception::FUNCTION)?;
    // Every point is checked before any is written.
    let locate = |table: Table, first: u16, count: usize, writes: bool| -> Result<Vec<Address>, u8> {
        let limit = if is_fp7 { [127, 2040][usize::from(table.is_bit())] } else { table.limit(writes) };
        let one = |address: u32| {
            map.at_modbus(table, address)
                .filter(|&at| !writes || map.rights(at) != Rights::ReadOnly)
                .ok_or(exception::ADDRESS)
        };
        if count > limit { Err(exception::VALUE) } else { (first.into()..).take(count).map(one).collect() }
    };
    if let Some((table, first, points)) = request.written() {
        locate(table, first, points.len(), true)?
            .into_iter()
            .zip(points)
            .for_each(|(at, &point)| memory.set(at, point));
    }
    Ok(request.reply(&match request {
        Request::Read(table, first, count) => {
            locate(table, first, count.into(), false)?.into_iter().map(|at| memory.get(at)).collect()
        }
        Request::Echo(_) if is_fp7 => return Err(exception::FUNCTION),
        _ => Vec::new(),
    }))
}
