//! Standard output, in whole lines.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::to_stderr;

/// A pipe takes a write of this many bytes wholly or not at all.
const ATOMIC: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };

/// An interrupt ends the process at once, unless that could leave half a line. Then the write
/// finishes first.
struct Interrupts {
    may_end: Arc<AtomicBool>,
    /// The signal that has arrived, or 0.
    pending: Arc<AtomicUsize>,
    is_file: bool,
}

static INTERRUPTS: LazyLock<Interrupts> = LazyLock::new(|| {
    let (may_end, pending) = (Arc::new(AtomicBool::new(true)), Arc::new(AtomicUsize::new(0)));
    for signal in [SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal)) {
        // The handler sets `pending` and then reads `may_end`; a writer does the reverse. So either
        // the writer sees the signal before it starts, or the handler leaves the ending to it.
        let _ = flag::register_usize(signal, pending.clone(), signal as usize)
            .and_then(|_| flag::register_conditional_default(signal, may_end.clone()));
    }
    let is_file = std::fs::metadata("/dev/stdout").map_or(true, |stdout| stdout.is_file());
    Interrupts { may_end, pending, is_file }
});

/// Whether the parent has us ignore the signal, as a shell does for a job in the background.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and without a new action the call only fills in this
    // one. No safe interface reads a signal's action.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_signal: i32) -> bool {
    false
}

impl Interrupts {
    fn allow(&self, may_end: bool) {
        self.may_end.store(may_end, SeqCst);
        if let signal @ 1.. = self.pending.load(SeqCst) {
            let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
        }
    }
}

/// Writes whole lines. A closed pipe ends the process quietly, and any other failure as an error.
pub fn write_lines(lines: &str) {
    let (interrupts, mut stdout) = (&*INTERRUPTS, io::stdout().lock());
    let mut rest = lines.as_bytes();
    while !rest.is_empty() {
        let most = if interrupts.is_file { rest.len() } else { rest.len().min(ATOMIC) };
        let end = memchr::memrchr(b'\n', &rest[..most]).or_else(|| memchr::memchr(b'\n', rest));
        let piece;
        (piece, rest) = rest.split_at(end.map_or(rest.len(), |end| end + 1));
        interrupts.allow(!interrupts.is_file && piece.len() <= ATOMIC);
        let written = stdout.write_all(piece);
        interrupts.allow(true);
        match written {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
            Err(error) => {
                to_stderr(&format!("error: cannot write the output: {error}\n"));
                std::process::exit(1);
            }
        }
    }
}
