//! The event loop, and leaving the terminal as it was found.

use std::io::{self, stdout};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event,
};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use signal_hook::consts::{SIGINT, SIGTERM};

use super::palette::SixteenColours;
use super::{App, Input};

/// How long an idle screen sleeps before it looks for signals and changed files.
const IDLE: Duration = Duration::from_millis(250);

/// Runs the app until the user quits or the process is told to end.
pub fn show(mut app: App) -> io::Result<()> {
    let ending = Arc::new(AtomicBool::new(false));
    let handlers = [SIGTERM, SIGINT].map(|signal| signal_hook::flag::register(signal, ending.clone()));
    let default_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        _ = release();
        default_hook(panic);
    }));
    let outcome = seize().and_then(|()| serve(&mut app, &ending));
    for handler in handlers.into_iter().flatten() {
        signal_hook::low_level::unregister(handler);
    }
    release().and(outcome)?;
    if ending.load(Ordering::Relaxed) { signal_hook::low_level::emulate_default_handler(SIGTERM) } else { Ok(()) }
}

fn serve(app: &mut App, ending: &AtomicBool) -> io::Result<()> {
    let mut terminal = Terminal::new(CrosstermBackend::new(SixteenColours::new(stdout())))?;
    let mut stale = true;
    let mut mouse = false;
    while !app.has_quit() && !ending.load(Ordering::Relaxed) {
        if std::mem::take(&mut app.suspend) {
            suspend()?;
            terminal.clear()?;
            mouse = false;
        }
        if std::mem::replace(&mut mouse, app.mouse) != app.mouse {
            if mouse { execute!(stdout(), EnableMouseCapture)? } else { execute!(stdout(), DisableMouseCapture)? }
        }
        if std::mem::take(&mut stale) {
            terminal.draw(|frame| app.draw(frame))?;
        }
        if event::poll(app.wake().map_or(IDLE, |wake| wake.min(IDLE)))? {
            let event = event::read()?;
            stale = matches!(event, Event::Resize(..));
            if let Some(input) = Input::from_event(event) {
                app.handle(&input);
                stale = true;
            }
        } else {
            stale = app.tick();
        }
    }
    Ok(())
}

fn seize() -> io::Result<()> {
    enable_raw_mode()?;
    execute!(stdout(), EnterAlternateScreen)?;
    // The old Windows console has no bracketed paste, and pasting works there all the same.
    execute!(stdout(), EnableBracketedPaste).or(Ok(()))
}

fn release() -> io::Result<()> {
    _ = execute!(stdout(), DisableBracketedPaste);
    _ = execute!(stdout(), DisableMouseCapture);
    disable_raw_mode().and(execute!(stdout(), LeaveAlternateScreen, cursor::Show))
}

/// Returns when the shell resumes the process.
fn suspend() -> io::Result<()> {
    release()?;
    #[cfg(unix)]
    signal_hook::low_level::raise(signal_hook::consts::SIGTSTP)?;
    seize()
}
