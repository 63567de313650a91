//! Reading the terminal's events. A thread of their own sees which keys come together, however busy the screen is.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crossterm::event::{self, Event};

use super::burst::{Burst, HeldKeys};

/// How long a thread waits before it looks whether it should still be waiting.
const GLANCE: Duration = Duration::from_millis(50);
/// Given no time at all, crossterm does not look.
const INSTANT: Duration = Duration::from_micros(500);
/// The longest gap inside a paste. Nobody types so fast.
const GAP: Duration = Duration::from_millis(5);

pub struct Keyboard {
    /// An empty one means that the window has a new size.
    bursts: Receiver<io::Result<Burst>>,
    is_closing: Arc<AtomicBool>,
}

/// Without SIGHUP, nothing else shows it.
fn is_terminal_gone() -> bool {
    !io::stdout().is_terminal()
}

impl Keyboard {
    pub fn open() -> io::Result<Keyboard> {
        Keyboard::until(|_| false)
    }

    /// Waits for keys, and reads nothing that comes after them.
    pub fn one_burst() -> io::Result<Burst> {
        let keyboard = Keyboard::until(|burst| !burst.is_empty())?;
        loop {
            if let Some(burst) = keyboard.wait(GLANCE)?.filter(|burst| !burst.is_empty()) {
                return Ok(burst);
            }
        }
    }

    fn until(is_last: fn(&Burst) -> bool) -> io::Result<Keyboard> {
        let (sender, bursts) = mpsc::channel();
        let keyboard = Keyboard { bursts, is_closing: Arc::default() };
        let is_closing = keyboard.is_closing.clone();
        thread::Builder::new().spawn(move || {
            let mut held = HeldKeys::default();
            while !is_closing.load(Ordering::Relaxed) {
                let Some(burst) = read_burst(&mut held).transpose() else { continue };
                let is_over = burst.as_ref().map_or(true, is_last);
                if sender.send(burst).is_err() || is_over {
                    return;
                }
            }
        })?;
        Ok(keyboard)
    }

    pub fn wait(&self, time: Duration) -> io::Result<Option<Burst>> {
        match self.bursts.recv_timeout(time) {
            Ok(burst) => burst.map(Some),
            Err(RecvTimeoutError::Timeout) if !is_terminal_gone() => Ok(None),
            Err(_) => Err(io::Error::other("the terminal has gone")),
        }
    }
}

/// Whatever reads the terminal next must have it alone.
impl Drop for Keyboard {
    fn drop(&mut self) {
        self.is_closing.store(true, Ordering::Relaxed);
        while self.wait(GLANCE).is_ok() {}
    }
}

fn read_burst(held: &mut HeldKeys) -> io::Result<Option<Burst>> {
    let mut events = Vec::new();
    let mut patience = GLANCE;
    while events.last().is_none_or(Event::is_key) && event::poll(patience)? {
        events.push(event::read()?);
        // A key that comes alone is not kept waiting.
        patience = if events.len() == 1 { INSTANT } else { GAP };
    }
    let is_resized = events.iter().any(Event::is_resize);
    Ok(Some(Burst::new(events, held)).filter(|burst| is_resized || !burst.is_empty()))
}
