//! Asks the system to run a thread as soon as it has work, for the threads that time frames or hold
//! the token.

/// Raises the calling thread's priority. Only the privileged may do this on Linux, and the kernel's
/// time stamps make up for it.
#[cfg(target_os = "linux")]
pub fn raise() {
    const NICENESS: libc::c_int = -15;
    // SAFETY: The call takes no pointers. On Linux, process 0 is the calling thread alone.
    unsafe { libc::setpriority(libc::PRIO_PROCESS, 0, NICENESS) };
}

/// Raises the calling thread's priority and asks for 1 ms timers. Any user may do this on Windows,
/// whose timers otherwise tick only every 15.6 ms.
#[cfg(windows)]
pub fn raise() {
    use windows_sys::Win32::Media::timeBeginPeriod;
    use windows_sys::Win32::System::Threading::{
        GetCurrentThread, SetThreadPriority, THREAD_PRIORITY_TIME_CRITICAL,
    };

    static FINE_TIMER: std::sync::Once = std::sync::Once::new();
    // SAFETY: Neither call takes a pointer, and the handle of the current thread is always valid.
    FINE_TIMER.call_once(|| _ = unsafe { timeBeginPeriod(1) });
    unsafe { SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_TIME_CRITICAL) };
}

#[cfg(not(any(target_os = "linux", windows)))]
pub fn raise() {}
