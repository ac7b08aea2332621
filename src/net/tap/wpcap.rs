//! Captures through `wpcap.dll`, which comes with Wireshark's Npcap.
//!
//! It is loaded at run time, so that the programs start on a PC without it. pnet would link against
//! it.

use std::ffi::{CStr, CString, c_char, c_int, c_long, c_uint, c_void};
use std::path::PathBuf;
use std::ptr::{NonNull, null, null_mut};
use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

use libloading::os::windows::{LOAD_WITH_ALTERED_SEARCH_PATH, Library};

use super::captured::Captured;
use crate::base::i18n::Result;
use crate::net::capture::link_type;

const ERROR_TEXT: usize = 256;
const LOOPBACK_FLAG: c_uint = 1;
const SNAP_LENGTH: c_int = 65535;
const BUFFER: c_int = 8 << 20;
const COUNT_DROPS_EVERY: Duration = Duration::from_millis(20);
/// The driver's clock drifts against ours, so the lag that is allowed for grows by one part in this
/// many.
const DRIFT: u32 = 5000;
/// A stamp that lags by more than this was taken before the clock was set.
const LONGEST_LAG: Duration = Duration::from_secs(60);

/// This mirrors `pcap_if`.
#[repr(C)]
struct Device {
    next: *const Device,
    name: *const c_char,
    description: *const c_char,
    addresses: *const c_void,
    flags: c_uint,
}

/// This mirrors `pcap_pkthdr`.
#[repr(C)]
struct PacketHeader {
    seconds: c_long,
    microseconds: c_long,
    captured_length: c_uint,
    length: c_uint,
}

type Handle = NonNull<c_void>;

struct Functions {
    find_devices: unsafe extern "C" fn(*mut *const Device, *mut c_char) -> c_int,
    free_devices: unsafe extern "C" fn(*const Device),
    open: unsafe extern "C" fn(*const c_char, c_int, c_int, c_int, *mut c_char) -> *mut c_void,
    set_buffer: unsafe extern "C" fn(Handle, c_int) -> c_int,
    link_type: unsafe extern "C" fn(Handle) -> c_int,
    next: unsafe extern "C" fn(Handle, *mut *const PacketHeader, *mut *const u8) -> c_int,
    /// `pcap_stat` begins with the packets received and dropped, and has at most six counts.
    statistics: unsafe extern "C" fn(Handle, *mut [c_uint; 6]) -> c_int,
    error_text: unsafe extern "C" fn(Handle) -> *const c_char,
    close: unsafe extern "C" fn(Handle),
    /// The pointers above are valid while this is loaded.
    _library: Library,
}

static WPCAP: LazyLock<Option<Functions>> = LazyLock::new(load);

fn load() -> Option<Functions> {
    // The paths are full, so that a file of the same name beside a project is never run.
    let system = PathBuf::from(std::env::var_os("SystemRoot")?).join("System32");
    // SAFETY: These are the system's own copies, and each function has this signature in `pcap.h`.
    unsafe {
        let paths = [system.join("Npcap").join("wpcap.dll"), system.join("wpcap.dll")];
        let library = paths
            .iter()
            .find_map(|path| Library::load_with_flags(path, LOAD_WITH_ALTERED_SEARCH_PATH).ok())?;
        Some(Functions {
            find_devices: *library.get(b"pcap_findalldevs").ok()?,
            free_devices: *library.get(b"pcap_freealldevs").ok()?,
            open: *library.get(b"pcap_open_live").ok()?,
            set_buffer: *library.get(b"pcap_setbuff").ok()?,
            link_type: *library.get(b"pcap_datalink").ok()?,
            next: *library.get(b"pcap_next_ex").ok()?,
            statistics: *library.get(b"pcap_stats").ok()?,
            error_text: *library.get(b"pcap_geterr").ok()?,
            close: *library.get(b"pcap_close").ok()?,
            _library: library,
        })
    }
}

/// # Safety
/// `text` is null, or ends in a zero.
unsafe fn copy_text(text: *const c_char) -> CString {
    if text.is_null() { CString::default() } else { unsafe { CStr::from_ptr(text) }.to_owned() }
}

/// Gives each adapter's name for the user, and its name for the driver.
fn devices(wpcap: &Functions) -> Vec<(String, CString)> {
    let (mut first, mut error, mut found) =
        (null(), [0; ERROR_TEXT], Vec::<(String, CString)>::new());
    // SAFETY: The list is read only between the calls that make it and free it.
    unsafe {
        if (wpcap.find_devices)(&mut first, error.as_mut_ptr()) != 0 {
            return found;
        }
        for device in std::iter::successors(first.as_ref(), |device| device.next.as_ref()) {
            let (name, description) = (copy_text(device.name), copy_text(device.description));
            let shown = crate::flnet::wire::decode_text(description.as_bytes());
            let is_usable = !shown.is_empty() && found.iter().all(|(other, _)| *other != shown);
            if device.flags & LOOPBACK_FLAG == 0 {
                found.push((
                    if is_usable { shown } else { name.to_string_lossy().into_owned() },
                    name,
                ));
            }
        }
        (wpcap.free_devices)(first);
    }
    found
}

/// Gives the adapters that can be tapped, with or without an address. There are none without Npcap.
pub fn adapters() -> Vec<String> {
    WPCAP.iter().flat_map(devices).map(|(shown, _)| shown).collect()
}

pub struct Capture {
    wpcap: &'static Functions,
    handle: Handle,
    /// This pairs one of the driver's stamps with the moment of our own clock that it stands for.
    anchor: Option<(SystemTime, Instant)>,
    dropped: (c_uint, Instant),
}

// SAFETY: A handle may be used on any thread, one at a time.
unsafe impl Send for Capture {}

impl Capture {
    pub fn open(name: &str, patience: Duration) -> Result<Self> {
        let wpcap = WPCAP.as_ref().ok_or_else(|| msg!("tap-unavailable"))?;
        let device = devices(wpcap)
            .into_iter()
            .find(|(shown, own)| shown == name || own.as_bytes() == name.as_bytes());
        let (_, device) =
            device.ok_or_else(|| super::captured::no_such_adapter(name, &adapters()))?;
        let mut error = [0; ERROR_TEXT];
        // SAFETY: The name ends in a zero, the buffer has the size that `pcap.h` asks for, and the
        // handle is checked.
        unsafe {
            let handle = (wpcap.open)(
                device.as_ptr(),
                SNAP_LENGTH,
                1,
                patience.as_millis() as c_int,
                error.as_mut_ptr(),
            );
            let Some(handle) = NonNull::new(handle) else {
                let cause = copy_text(error.as_ptr()).to_string_lossy().into_owned();
                return Err(msg!("cannot-bind", address = name, cause = cause));
            };
            let capture = Self { wpcap, handle, anchor: None, dropped: (0, Instant::now()) };
            (wpcap.set_buffer)(handle, BUFFER);
            if (wpcap.link_type)(handle) == c_int::from(link_type::ETHERNET) {
                Ok(capture)
            } else {
                Err(msg!("tap-not-ethernet", name = name))
            }
        }
    }

    /// Gives the next frame, or `None` if nothing came in time.
    pub fn next(&mut self) -> Result<Option<Captured<'_>>, String> {
        let dropped_before = self.count_drops();
        let (mut header, mut data): (*const PacketHeader, *const u8) = (null(), null_mut());
        // SAFETY: When the call returns 1, both pointers are valid until the next call, which the
        // borrow of `self` holds off.
        let (header, bytes) =
            match unsafe { (self.wpcap.next)(self.handle, &mut header, &mut data) } {
                1 => unsafe {
                    (&*header, std::slice::from_raw_parts(data, (*header).captured_length as usize))
                },
                0 => return Ok(None),
                _ => {
                    return Err(unsafe { copy_text((self.wpcap.error_text)(self.handle)) }
                        .to_string_lossy()
                        .into_owned());
                }
            };
        let since_1970 = Duration::from_secs(header.seconds.cast_unsigned().into())
            + Duration::from_micros(header.microseconds.cast_unsigned().into());
        Ok(Some(Captured {
            bytes,
            stamp: Some(self.moment_of(SystemTime::UNIX_EPOCH + since_1970)),
            dropped_before,
        }))
    }

    /// Converts a driver's stamp to our clock. It keeps the distances between stamps, and never
    /// gives a moment that is still to come.
    fn moment_of(&mut self, stamp: SystemTime) -> Instant {
        let now = Instant::now();
        let by_anchor = self.anchor.and_then(|(known, moment)| {
            let since = stamp.duration_since(known).ok()?;
            moment.checked_add(since + since / DRIFT)
        });
        let moment =
            by_anchor.filter(|&moment| moment <= now && now - moment < LONGEST_LAG).unwrap_or(now);
        self.anchor = Some((stamp, moment));
        moment
    }

    fn count_drops(&mut self) -> u64 {
        let mut counts = [0; 6];
        // SAFETY: The array is as large as any version's `pcap_stat`.
        if self.dropped.1.elapsed() < COUNT_DROPS_EVERY
            || unsafe { (self.wpcap.statistics)(self.handle, &mut counts) } != 0
        {
            return 0;
        }
        counts[1]
            .wrapping_sub(std::mem::replace(&mut self.dropped, (counts[1], Instant::now())).0)
            .into()
    }
}

impl Drop for Capture {
    fn drop(&mut self) {
        // SAFETY: The handle is not used again.
        unsafe { (self.wpcap.close)(self.handle) }
    }
}
