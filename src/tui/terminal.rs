//! The event loop, and leaving the terminal as it was found.

use std::io::{self, stdout};
use std::panic;
use std::time::{Duration, Instant};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::App;
use super::burst::Burst;
use super::keyboard::Keyboard;
use super::palette::SixteenColours;
use super::signals::{self, Signal};

/// How long an idle screen sleeps before it looks for signals and changed files.
const IDLE: Duration = Duration::from_millis(250);
/// How often work is stored, however busy the keys are.
const KEEPING: Duration = Duration::from_millis(500);

/// Runs the app until the user quits or the process is told to end. However it ends, the user's work is kept.
pub fn show(mut app: App) -> io::Result<()> {
    let _catches = signals::ending().map(Signal::catch).collect::<Vec<_>>();
    let default_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        _ = release();
        default_hook(panic);
    }));
    let outcome = app.keeping_work(|app| seize().and_then(|()| serve(app)));
    let released = release();
    if let Some(signal) = signals::ending().find(|signal| signal.has_come()) {
        signal.end_process()?;
    }
    outcome.and(released)
}

fn is_over(app: &App) -> bool {
    app.has_quit() || signals::ending().any(Signal::has_come)
}

fn serve(app: &mut App) -> io::Result<()> {
    loop {
        attend(app)?;
        if is_over(app) {
            return Ok(());
        }
        app.suspend = false;
        app.keep_work();
        suspend()?;
    }
}

/// Until it is over, or is to be suspended.
fn attend(app: &mut App) -> io::Result<()> {
    let mut terminal = Terminal::new(CrosstermBackend::new(SixteenColours::new(stdout())))?;
    let keyboard = Keyboard::open()?;
    let mut burst = None;
    let mut stale = true;
    let mut mouse = false;
    let mut kept = Instant::now();
    while !is_over(app) && !app.suspend {
        if kept.elapsed() >= KEEPING {
            stale |= app.keep_work();
            kept = Instant::now();
        }
        if std::mem::replace(&mut mouse, app.mouse) != app.mouse {
            if mouse { execute!(stdout(), EnableMouseCapture)? } else { execute!(stdout(), DisableMouseCapture)? }
        }
        if std::mem::take(&mut stale) {
            terminal.draw(|frame| app.draw(frame))?;
        }
        if burst.as_ref().is_none_or(Burst::is_empty) {
            burst = keyboard.wait(app.wake().map_or(IDLE, |wake| wake.min(IDLE)))?;
        }
        let Some(burst) = &mut burst else {
            stale = app.tick();
            continue;
        };
        if let Some(input) = burst.next(app.is_typing()) {
            app.handle(&input);
        }
        stale = true;
    }
    Ok(())
}

fn seize() -> io::Result<()> {
    enable_raw_mode()?;
    execute!(stdout(), EnterAlternateScreen, Clear(ClearType::All))?;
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
    // As the terminal would. The shell gives no prompt while a script that started Hornbook still runs.
    #[cfg(unix)]
    rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
    seize()
}
