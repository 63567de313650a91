//! The terminal as a running program's world: its output, its input, progress and Ctrl-C.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::Console;
use crate::doc::counted;
use crate::engine::{Host, Run, Stop};
use crate::job;
use crate::syntax::printable;
use crate::tui::signals::{Catch, INTERRUPT};

/// How long a search runs before its progress is shown.
const PATIENCE: Duration = Duration::from_secs(1);

/// While one lives, Ctrl-C stops only the search. Drop it before printing the results, so that Ctrl-C stops that too.
pub struct Terminal<'a> {
    pub console: &'a mut Console,
    /// `Some` if the program's output is kept for later, and not printed as it comes.
    pub kept: Option<String>,

    /// The first failure to print, which stops the search.
    broken: Option<io::Error>,
    memory: usize,
    mid_line: bool,
    interrupt: Catch,
    quiet_since: Instant,
    showing_progress: bool,
}

impl<'a> Terminal<'a> {
    pub fn new(console: &'a mut Console, keep_output: bool, memory: usize) -> Terminal<'a> {
        let kept = keep_output.then(String::new);
        let quiet_since = Instant::now();
        Terminal {
            console,
            kept,

            broken: None,
            memory,
            mid_line: false,
            interrupt: INTERRUPT.catch(),
            quiet_since,
            showing_progress: false,
        }
    }

    /// Forgets an earlier Ctrl-C, for a new query.
    pub fn resume(&mut self) {
        self.interrupt.renew();
        self.quiet_since = Instant::now();
    }

    /// Gets ready to print a line of Hornbook's own.
    pub fn start_line(&mut self) -> io::Result<()> {
        self.hide_progress();
        if std::mem::take(&mut self.mid_line) { writeln!(self.console.out) } else { Ok(()) }
    }

    fn hide_progress(&mut self) {
        if std::mem::take(&mut self.showing_progress) {
            self.console.tell(&format!("\r{:60}\r", ""));
        }
    }

    pub fn is_interrupted(&self) -> bool {
        INTERRUPT.has_come()
    }

    fn is_full(&self) -> bool {
        self.kept.as_ref().is_some_and(|kept| kept.len() > self.memory / 2)
    }

    /// Runs past every answer. It gives all the output that has been kept, that of loading too.
    pub fn finish(mut self, run: &mut Run) -> io::Result<(Stop, String)> {
        let stop = job::complete(run.finish(&mut self));
        Ok((self.reason(stop)?, self.kept.take().unwrap_or_default()))
    }

    /// The search knows only that it was told to stop.
    pub fn reason(&mut self, stop: Stop) -> io::Result<Stop> {
        self.broken.take().map_or(Ok(()), Err)?;
        self.start_line()?;
        Ok(if stop == Stop::Interrupted && self.is_full() { Stop::MemoryLimit } else { stop })
    }
}

impl Host for Terminal<'_> {
    fn write(&mut self, text: &str) {
        if let Some(kept) = &mut self.kept {
            return kept.push_str(text);
        }
        self.hide_progress();
        self.mid_line = !text.ends_with('\n');
        self.quiet_since = Instant::now();
        self.broken = self.console.out.write_all(printable(text).as_bytes()).err();
    }

    fn write_error(&mut self, text: &str) {
        self.hide_progress();
        self.console.tell(&printable(text));
    }

    fn read_line(&mut self) -> Option<String> {
        self.hide_progress();
        self.console.out.flush().ok()?;
        // The user's Enter will end the line. Without a prompt of the program's own, it would seem to hang.
        if io::stdin().is_terminal() && io::stdout().is_terminal() && !std::mem::take(&mut self.mid_line) {
            self.console.tell("|: ");
        }
        let line = read_line();
        self.quiet_since = Instant::now();

        line
    }

    fn keep_going(&mut self, steps: u64) -> bool {
        self.broken = self.broken.take().or_else(|| self.console.out.flush().err());
        if self.quiet_since.elapsed() > PATIENCE && !self.mid_line && io::stderr().is_terminal() {
            self.showing_progress = true;
            self.console.tell(&format!("\rSearching: {} so far. Ctrl-C stops.", counted(steps, "inference")));
        }
        self.broken.is_none() && !self.is_full() && !self.is_interrupted()
    }
}

/// The next line of standard input, with its line break. `None` at its end, or after Ctrl-C.
pub fn read_line() -> Option<String> {
    #[cfg(unix)]
    while io::stdin().is_terminal() && !has_typed_line() {
        if INTERRUPT.has_come() {
            return None;
        }
    }
    let mut line = Vec::new();
    io::BufRead::read_until(&mut io::stdin().lock(), b'\n', &mut line).ok().filter(|length| *length > 0)?;
    Some(String::from_utf8_lossy(&line).replace("\r\n", "\n"))
}

/// Waits a moment for one. Reading would go on waiting after a signal.
#[cfg(unix)]
fn has_typed_line() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    let moment = Timespec { tv_sec: 0, tv_nsec: 100_000_000 };
    !matches!(
        poll(&mut [PollFd::new(&io::stdin(), PollFlags::IN)], Some(&moment)),
        Ok(0) | Err(rustix::io::Errno::INTR)
    )
}
