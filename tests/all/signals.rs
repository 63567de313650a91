//! Signals, and a terminal that goes away.

use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

use crate::process::{Folder, HORNBOOK, Session};

fn signal(process: u32, signal: Signal) {
    kill_process(Pid::from_raw(process as i32).unwrap(), signal).unwrap();
}

#[track_caller]
fn sees<'a>(session: &'a mut Session, text: &str) -> &'a mut Session {
    session.until(|screen| screen.contents().contains(text))
}

#[track_caller]
fn eventually(mut holds: impl FnMut() -> bool) {
    assert!((0..2400).any(|_| {
        std::thread::sleep(Duration::from_millis(50));
        holds()
    }));
}

#[test]
fn edits_outlast_each_signal() {
    for ending in [Signal::HUP, Signal::TERM, Signal::KILL] {
        let folder = Folder::with(&[("a.pl", "p(a).\n?- p(X).\n")]);
        let mut session = folder.open(&["a.pl"]);
        sees(sees(&mut session, "Tree").send("emine(1). "), "mine(1).");
        let is_copy = |path| std::fs::read_to_string(path).is_ok_and(|copy| copy.contains("mine(1)."));
        if ending == Signal::KILL {
            eventually(|| {
                crate::files_under(&folder.path("hornbook/unsaved"))
                    .into_iter()
                    .any(|path| path.extension().is_some_and(|end| end == "json") && is_copy(path))
            });
        }
        signal(session.process(), ending);
        assert!(!session.succeeded());
        sees(sees(&mut folder.open(&["a.pl"]), "Recover them?").send("\r"), "mine(1).");
    }
}

#[test]
fn a_lessons_draft_is_saved_while_the_keys_never_pause() {
    let page = "```exercise write\nid: a\ndefine: p/1\n```\n```tests\n?- p(X).\n```\n```prolog solution\np(a).\n```";
    let folder = Folder::with(&[("a.md", &crate::lessons::with_page(page))]);
    let mut session = folder.open(&["learn", "a.md"]);
    sees(&mut session, "quit");
    eventually(|| {
        session.send("z");
        folder.read("hornbook/progress.json").contains("zz")
    });
}

#[test]
fn it_ends_when_its_terminal_goes_without_a_signal() {
    let folder = Folder::with(&[]);
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(HORNBOOK);
    command.env("XDG_DATA_HOME", folder.path(""));
    command.env("HORNBOOK_CONFIG", "");
    command.set_controlling_tty(false);
    let mut child = pty.slave.spawn_command(command).unwrap();
    let mut reader = pty.master.try_clone_reader().unwrap();
    let mut shown = Vec::new();
    while !String::from_utf8_lossy(&shown).contains("quit") {
        let mut bytes = [0; 4096];
        let count = reader.read(&mut bytes).unwrap();
        shown.extend(&bytes[..count]);
    }
    drop((reader, pty));
    eventually(|| child.try_wait().unwrap().is_some());
}

#[test]
fn the_top_level_obeys_sigterm_after_the_stepper() {
    let folder = Folder::with(&[]);
    let mut session = folder.open(&["repl"]);
    sees(sees(&mut session, "?-").send("true.\r"), "true.\n?-").send("stepper.\r");
    sees(&mut session, "Tree").send("q").until(|screen| !screen.alternate_screen() && screen.bracketed_paste());
    signal(session.process(), Signal::TERM);
    assert!(!session.succeeded());
}

#[test]
fn ctrl_z_under_a_script_gives_the_shell_its_prompt() {
    let folder = Folder::with(&[("wrapper", &format!("'{HORNBOOK}'\necho after the wrapper\n"))]);
    let mut session = folder.open_program("sh", &["-i"]);
    sees(session.send("sh wrapper\r"), "Examples").send("\x1a").until(|screen| !screen.alternate_screen());
    sees(session.send("echo $((6 * 7))th\r"), "42th").send("fg\r");
    sees(sees(&mut session, "Examples").send("q"), "after the wrapper");
}

#[test]
fn the_first_ctrl_c_ends_printing() {
    let facts: String = (0..40).map(|n| format!("d({n}).\n")).collect();
    let folder = Folder::with(&[("a.pl", &(facts + "p(A,B,C) :- d(A), d(B), d(C).\n?- p(_,_,_), fail.\n"))]);
    for arguments in [&["trace"][..], &["tree", "--json"], &["model"]] {
        let mut command = Command::new(HORNBOOK);
        command.args(arguments).arg(folder.path("a.pl")).env("HORNBOOK_CONFIG", "");
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        // It has begun to print, and will wait for the pipe.
        let mut output = child.stdout.take().unwrap();
        output.read_exact(&mut [0]).unwrap();
        signal(child.id(), Signal::INT);
        eventually(|| child.try_wait().unwrap().is_some());
        let status = child.wait().unwrap();
        assert_eq!((status.code(), status.signal()), (Some(130), None), "{arguments:?}");
    }
}

#[test]
fn ctrl_c_in_the_top_level_stops_a_trace_or_a_read_and_the_session_goes_on() {
    let folder = Folder::with(&[("nat.pl", "nat(0).\nnat(s(X)) :- nat(X).\n")]);
    let mut session = folder.open(&["repl", "nat.pl", "--trace-size", "100000"]);
    let has_prompt = |screen: &vt100::Screen| screen.contents().trim_end().ends_with("\n?-");
    sees(session.until(has_prompt).send("read(X).\r"), "|:").send("\x03").until(has_prompt);
    sees(session.send("trace.\r"), "Tracing is on").until(has_prompt).send("nat(X), fail.\r");
    sees(&mut session, "Redo").send("\x03").until(has_prompt);
    assert!(session.send("halt.\r").succeeded());
}
