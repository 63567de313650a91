//! The signals that end the process, except while something is there to attend to them.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::invariant::Invariant;

pub static INTERRUPT: LazyLock<Signal> = LazyLock::new(|| Signal::new(SIGINT));
static TERMINATE: LazyLock<Signal> = LazyLock::new(|| Signal::new(SIGTERM));
#[cfg(unix)]
static HANG_UP: LazyLock<Signal> = LazyLock::new(|| Signal::new(signal_hook::consts::SIGHUP));

/// All that ask a screen to end.
pub fn ending() -> impl Iterator<Item = &'static Signal> {
    [
        &*INTERRUPT,
        &*TERMINATE,
        #[cfg(unix)]
        &*HANG_UP,
    ]
    .into_iter()
}

/// Its handlers stay for good, since taking one away leaves the signal ignored.
pub struct Signal {
    number: c_int,
    is_fatal: Arc<AtomicBool>,
    has_come: Arc<AtomicBool>,
}

/// While this lives, the signal is only noted.
pub struct Catch {
    signal: &'static Signal,
    was_fatal: bool,
}

impl Signal {
    fn new(number: c_int) -> Signal {
        let signal = Signal { number, is_fatal: Arc::new(true.into()), has_come: Arc::default() };
        signal.register().or_invariant(());
        signal
    }

    fn register(&self) -> std::io::Result<()> {
        if self.number == SIGINT {
            flag::register_conditional_shutdown(SIGINT, 130, self.is_fatal.clone())?;
            // A second Ctrl-C ends a process that has not got round to the first.
            flag::register(SIGINT, self.is_fatal.clone())?;
        } else {
            flag::register_conditional_default(self.number, self.is_fatal.clone())?;
        }
        flag::register(self.number, self.has_come.clone()).map(drop)
    }

    pub fn catch(&'static self) -> Catch {
        self.has_come.store(false, SeqCst);
        Catch { signal: self, was_fatal: self.is_fatal.swap(false, SeqCst) }
    }

    pub fn has_come(&self) -> bool {
        self.has_come.load(SeqCst)
    }

    /// As the signal would have done.
    pub fn end_process(&self) -> std::io::Result<()> {
        signal_hook::low_level::emulate_default_handler(self.number)
    }
}

impl Catch {
    /// The signal has been attended to.
    pub fn renew(&self) {
        self.signal.is_fatal.store(false, SeqCst);
        self.signal.has_come.store(false, SeqCst);
    }
}

impl Drop for Catch {
    fn drop(&mut self) {
        self.signal.is_fatal.store(self.was_fatal, SeqCst);
        self.signal.has_come.store(false, SeqCst);
    }
}
