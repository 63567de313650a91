//! The real program: its output and exit statuses, and a run in a pseudo-terminal.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use serde_json::{Value, json};

const HORNBOOK: &str = env!("CARGO_BIN_EXE_hornbook");
const PROGRAM: &str = "q(a).\nq(b).\np(X) :- q(X), !.\nloop :- loop.\n";

/// The exit status, standard output and standard error, with the program on standard input.
fn hornbook(program: &str, arguments: &[&str]) -> (i32, String, String) {
    let mut child = Command::new(HORNBOOK)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses its arguments may be gone before it has read anything.
    child.stdin.take().unwrap().write_all(program.as_bytes()).unwrap_or_default();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn run_tells_yes_from_no_from_error_from_a_limit() {
    for (query, status, printed, remark) in [
        ("q(X), write(X)", 0, "a\nX = a\nb\nX = b\n", ""),
        ("q(c)", 1, "false\n", ""),
        ("q(X), (X = b -> oops ; true)", 2, "X = a\n", "--unknown fail"),
        ("q(X", 2, "", "query:1:2"),
        ("loop", 3, "", "--steps"),
        ("write('\\e[2J')", 0, "\\x1B\\[2J\ntrue\n", ""),
    ] {
        let (got, out, err) = hornbook(PROGRAM, &["run", "-", "-q", query, "--steps", "100"]);
        assert_eq!((got, &out[..]), (status, printed), "{query}");
        assert!(err.contains(remark), "{query}: {err}");
    }
}

#[test]
fn one_run_reports_all_of_a_files_errors_with_their_lines() {
    let (status, out, err) = hornbook("a(1)\nb(2).\nc(3.\n", &["run", "-", "-q", "true"]);
    assert_eq!((status, &out[..]), (2, ""));
    assert!(["<stdin>:1:5", "a(1)", "<stdin>:3:2", "c(3."].iter().all(|part| err.contains(part)), "{err}");
}

#[test]
fn a_tree_in_json_has_every_clause_mgu_and_origin() {
    let tree: Value =
        serde_json::from_str(&hornbook(PROGRAM, &["tree", "-", "-q", "p(Y)", "--format", "json"]).1).unwrap();
    let clause = |line, head, body: &[&str]| json!({"file": "<stdin>", "line": line, "head": head, "body": body});
    let nodes = json!([
        {"id": 0, "parent": null, "goals": ["p(Y)"], "status": "inner"},
        {"id": 1, "parent": 0, "goals": ["q(Y)", "!"], "status": "inner", "clause": clause(3, "p(X1)", &["q(X1)", "!"]), "mgu": {"X1": "Y"}},
        {"id": 2, "parent": 1, "goals": ["!"], "status": "inner", "clause": clause(1, "q(a)", &[]), "mgu": {"Y": "a"}, "origin": 0},
        {"id": 3, "parent": 2, "goals": [], "status": "success", "mgu": {}},
        {"id": 4, "parent": 1, "goals": ["!"], "status": "pruned", "clause": clause(2, "q(b)", &[]), "mgu": {"Y": "b"}, "origin": 0},
    ]);
    let answers = json!([{"bindings": {"Y": "a"}}]);
    assert_eq!(
        tree,
        json!({"version": 1, "answers": answers, "end": "exhausted", "error": null, "output": "", "steps": 3, "nodes": nodes})
    );
}

#[test]
fn a_tree_in_text_is_top_down_if_it_fits_and_else_an_outline() {
    let text = |query, width| hornbook(PROGRAM, &["tree", "-", "-q", query, "--width", width]).1;
    insta::assert_snapshot!([text("p(Y)", "80"), text("q(X), \\+ p(X), q(Y)", "30")].concat());
    let summary = hornbook(PROGRAM, &["tree", "-", "-q", "p(Y)", "--format", "summary"]).1;
    assert!(summary.starts_with("nodes    5\n  inner    3\n  success  1\n  failure  0\n  pruned   1\n"), "{summary}");
}

#[test]
fn the_screen_needs_a_terminal() {
    let (status, _, err) = hornbook("", &["-q", "true"]);
    assert!(status == 2 && err.contains("hornbook run") && err.contains("hornbook tree"), "{err}");
}

#[test]
fn in_a_real_terminal_it_steps_and_then_restores_the_screen() {
    let home = tempfile::tempdir().unwrap();
    let pty = native_pty_system().openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() }).unwrap();
    let mut command = CommandBuilder::new(HORNBOOK);
    command.env("XDG_DATA_HOME", home.path());
    let mut child = pty.slave.spawn_command(command).unwrap();
    let (mut reader, mut keyboard, (sender, received)) =
        (pty.master.try_clone_reader().unwrap(), pty.master.take_writer().unwrap(), mpsc::channel());
    std::thread::spawn(move || {
        let mut bytes = [0; 4096];
        while reader.read(&mut bytes).is_ok_and(|count| count > 0 && sender.send(bytes[..count].to_vec()).is_ok()) {}
    });
    let mut terminal = vt100::Parser::default();
    let mut wait_until = |holds: &dyn Fn(&vt100::Screen) -> bool| {
        while !holds(terminal.screen()) {
            let bytes = received
                .recv_timeout(Duration::from_secs(60))
                .unwrap_or_else(|_| panic!("stuck at:\n{}", terminal.screen().contents()));
            terminal.process(&bytes);
        }
    };
    wait_until(&|screen| screen.alternate_screen() && screen.contents().contains("Examples"));
    keyboard.write_all(b"\r;").unwrap();
    wait_until(&|screen| screen.contents().contains("□ Who = dev"));
    keyboard.write_all(b"q").unwrap();
    wait_until(&|screen| !screen.alternate_screen() && !screen.bracketed_paste() && !screen.hide_cursor());
    assert!(child.wait().unwrap().success());
}
