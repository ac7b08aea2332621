//! One ICMP echo, as far as the system lets an ordinary user send it.

use std::net::Ipv4Addr;
use std::time::Duration;

/// Tells whether the echo was answered. Gives `None` if it could not be sent.
#[cfg(unix)]
pub fn ping(address: Ipv4Addr, timeout: Duration) -> Option<bool> {
    use std::io::Read;

    use socket2::{Domain, Protocol, Socket, Type};

    let open = |kind: Type| Socket::new(Domain::IPV4, kind, Some(Protocol::ICMPV4));
    let mut socket = open(Type::DGRAM).or_else(|_| open(Type::RAW)).ok()?;
    let mark = fastrand::u64(..).to_be_bytes();
    let mut request = [&[8, 0, 0, 0, 0, 1, 0, 1], &mark[..]].concat();
    let checksum = pnet::packet::util::checksum(&request, 1);
    request[2..4].copy_from_slice(&checksum.to_be_bytes());
    let sent = socket
        .connect(&std::net::SocketAddrV4::new(address, 0).into())
        .and_then(|()| socket.send(&request));
    let (deadline, mut buffer) = (std::time::Instant::now() + timeout, [0; 128]);
    // The reply may or may not come with its IP header, so it is read from its end.
    while let Some(left) =
        deadline.checked_duration_since(std::time::Instant::now()).filter(|_| sent.is_ok())
    {
        let Ok(length) =
            socket.set_read_timeout(Some(left)).and_then(|()| socket.read(&mut buffer))
        else {
            break;
        };
        if buffer[..length].ends_with(&mark)
            && length.checked_sub(request.len()).is_some_and(|start| buffer[start] == 0)
        {
            return Some(true);
        }
    }
    Some(false)
}

/// Runs the system's `ping`, which anybody may use. Windows keeps ICMP sockets for administrators.
#[cfg(windows)]
pub fn ping(address: Ipv4Addr, timeout: Duration) -> Option<bool> {
    use std::os::windows::process::CommandExt;

    const NO_WINDOW: u32 = 0x0800_0000;
    let arguments = ["-n", "1", "-w", &timeout.as_millis().to_string(), &address.to_string()];
    let output = std::process::Command::new("ping")
        .args(arguments)
        .creation_flags(NO_WINDOW)
        .output()
        .ok()?;
    // Its status is 0 even for "unreachable". This word is in a true reply in every language.
    Some(String::from_utf8_lossy(&output.stdout).contains("TTL="))
}
