//! The real program: its output and exit statuses, and a run in a pseudo-terminal.

use serde_json::{Value, json};

use crate::process::Folder;

const PROGRAM: &str = "q(a).\nq(b).\np(X) :- q(X), !.\nloop :- loop.\n";

/// The exit status, standard output and standard error, with the program on standard input.
pub fn hornbook(program: &str, arguments: &[&str]) -> (i32, String, String) {
    Folder::with(&[]).feed(arguments, program).parts()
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
#[cfg(target_os = "linux")]
fn under_a_limit_on_addresses_the_allocator_leaves_them_to_the_program() {
    // Room for the gigabyte that the allocator would reserve, but not for that and the program's terms too.
    let (reserve, terms) = (1 << 20, 3 * 6_000_000 * 8 / 1024);
    let script = &format!(r#"ulimit -v {}; HORNBOOK_CONFIG= exec "$0" run -q "$1""#, reserve + terms * 3 / 4);
    let query = ["functor(_, f, 6000000)"; 3].join(", ");
    let output =
        std::process::Command::new("sh").args(["-c", script, crate::process::HORNBOOK, &query]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_screen_needs_a_terminal() {
    let (status, _, err) = hornbook("", &["-q", "true"]);
    assert!(status == 2 && err.contains("hornbook run") && err.contains("hornbook tree"), "{err}");
}

#[test]
fn in_a_real_terminal_it_steps_and_then_restores_the_screen() {
    let folder = Folder::with(&[]);
    let mut session = folder.open(&[]);
    session.until(|screen| screen.alternate_screen() && screen.contents().contains("Examples"));
    session.send("\r;").until(|screen| screen.contents().contains("□ Who = dev"));
    session.send("q").until(|screen| !screen.alternate_screen() && !screen.bracketed_paste() && !screen.hide_cursor());
    assert!(session.succeeded());
}
