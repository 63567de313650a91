//! SWI-Prolog's dialect, and data files.

use crate::lessons::with_page;
use crate::process::Folder;
use crate::terminal::Terminal;

fn answer(folder: &Folder, query: &str, options: &[&str]) -> String {
    folder.run(&[&["run", "-q", query], options].concat()).printed()
}

#[test]
fn swi_reads_strings_arrows_and_empty_brackets() {
    let folder = Folder::with(&[("p.pl", "name() :- write(\"hi\").\nfirst([X|_], Y) => Y = X.\n")]);
    let swi = ["p.pl", "--dialect", "swi"];
    assert_eq!(answer(&folder, "name(), first([a], X)", &swi), "hi\nX = a\n");
    assert!(answer(&folder, "first(_, _)", &swi).contains("`=>` rule matches"));
    assert_eq!(answer(&folder, "true", &["p.pl"]).matches("--dialect swi").count(), 2);
    folder.write("hornbook.toml", "dialect = \"swi\"");
    assert_eq!(answer(&folder, "X = \"a\"", &["p.pl"]), "X = \"a\"\n");
    assert_eq!(answer(&folder, "X = \"a\"", &["--dialect", "iso"]), "X = [97]\n");
    folder.write("p.pl", "p(a) => true.\np(b).\n");
    assert!(answer(&folder, "true", &swi).contains("mixed-rules"));
}

#[test]
fn only_under_swi_does_the_flag_for_double_quotes_end_with_its_file() {
    let folder =
        Folder::with(&[("a.pl", ":- set_prolog_flag(double_quotes, atom).\na(\"x\").\n"), ("b.pl", "b(\"x\").\n")]);
    assert_eq!(answer(&folder, "a(A), b(B)", &["a.pl", "b.pl", "--dialect", "swi"]), "A = x, B = \"x\"\n");
    let unchosen = answer(&folder, "a(A), b(B)", &["a.pl", "b.pl"]);
    assert!(
        unchosen.starts_with("A = x, B = x\n") && unchosen.contains("b.pl:1") && !unchosen.contains("a.pl"),
        "{unchosen}"
    );
}

#[test]
fn a_string_that_makes_a_difference_is_pointed_out_unless_a_dialect_was_chosen() {
    let folder = Folder::with(&[
        ("p.pl", "p :- write(\"hi\").\n"),
        ("same.pl", "s --> \"a\".\np :- format(\"~s\", [\"a\"]), atom_length(\"a\", _).\n"),
    ]);
    assert!(answer(&folder, "p", &["p.pl"]).contains("--dialect swi"));
    assert_eq!(answer(&folder, "p", &["p.pl", "--dialect", "iso"]), "[104,105]\ntrue\n");
    assert_eq!(answer(&folder, "p", &["same.pl"]), "a\ntrue\n");
    let mut terminal = Terminal::stepping("p(\"hi\").", "p(X)", 80, 24);
    terminal.shows("D swi").press("End").shows("X = [104,105]").press("D End").shows("X = \"hi\"");
}

#[test]
fn a_lesson_can_name_its_dialect() {
    let read = |field: &str| {
        let page = format!("```prolog program p\np(a) => true.\n```\n```live tree\nquery: p(a)\n{field}```");
        Folder::with(&[("l.md", &with_page(&page))]).run(&["lesson", "check", "l.md"]).status == 0
    };
    assert_eq!([read("dialect: swi\n"), read(""), read("dialect: yap\n")], [true, false, false]);
}

fn with_data() -> Folder {
    Folder::with(&[
        ("course/p.pl", "all([]) --> [].\nall([C|Cs]) --> [C], all(Cs).\n"),
        ("course/data/terms.txt", "a(1).\na(2).\nb(\n"),
        ("course/lines.txt", "ab\ncd\n"),
        ("course/rows.csv", "a,1,\"x,y\"\n"),
        ("private.txt", "secret"),
    ])
}

const ALLOWED: &[&str] = &["course/p.pl", "--read-files"];

#[test]
fn a_program_reads_the_files_in_and_below_its_folder() {
    let folder = with_data();
    for (query, expected) in [
        (
            "open('lines.txt', read, _S), get_char(_S, C), read_line_to_string(_S, L), read_string(_S, N, R), close(_S)",
            "C = a, L = \"b\", N = 3, R = \"cd\\n\"\n",
        ),
        (
            "see('data/terms.txt'), read(A), see(user), see('data/terms.txt'), read(B), seen, seeing(S)",
            "A = a(1), B = a(2), S = user\n",
        ),
        ("open('data/../lines.txt', read, _, [alias(in)]), peek_code(in, C), \\+ at_end_of_stream(in)", "C = 97\n"),
        (
            "read_file_to_string('lines.txt', S, []), phrase_from_file(all([C|_]), 'lines.txt')",
            "S = \"ab\\ncd\\n\", C = 97\n",
        ),
        ("csv_read_file('rows.csv', Rows, [functor(r)])", "Rows = [r(a,1,'x,y')]\n"),
        ("exists_directory(data), \\+ exists_file(data), \\+ exists_file(none)", "true\n"),
        ("read_file_to_terms('data/terms.txt', _, [])", "error: syntax_error('data/terms.txt:3: "),
        ("open(none, read, _)", "error: existence_error(source_sink,none)"),
        ("open('lines.txt', read, S), close(S), get_char(S, _)", "error: existence_error(stream,"),
        ("repeat, open('lines.txt', read, _), fail", "error: resource_error(open_files)"),
    ] {
        let printed = answer(&folder, query, ALLOWED);
        assert!(printed.starts_with(expected), "{query}\n{printed}");
    }
}

#[test]
fn it_reads_nothing_else_and_writes_nothing() {
    let folder = with_data();
    let absolute = folder.path("private.txt").to_string_lossy().replace('\\', "/");
    let mut names = vec!["../private.txt", "../none.txt", &absolute];
    #[cfg(unix)]
    for (link, target) in [("link", "../private.txt"), ("dangling", "../none.txt")] {
        std::os::unix::fs::symlink(target, folder.path("course").join(link)).unwrap();
        names.push(link);
    }
    for goal in names.iter().flat_map(|name| [format!("see('{name}')"), format!("exists_file('{name}')")]) {
        assert!(answer(&folder, &goal, ALLOWED).contains("outside the program's folder"), "{goal}");
    }
    for goal in ["open('new.txt', write, _)", "tell('new.txt')"] {
        assert!(answer(&folder, goal, ALLOWED).contains("permission_error"), "{goal}");
    }
    assert!(!folder.path("course/new.txt").exists() && !folder.path("new.txt").exists());
    for goal in ["open('lines.txt', read, _)", "see('lines.txt')", "exists_file('lines.txt')"] {
        assert!(answer(&folder, goal, &["course/p.pl"]).contains("--read-files"), "{goal}");
    }
}

#[test]
fn a_rerun_on_the_screen_reads_what_the_first_run_read() {
    let folder = with_data();
    let mut session = folder.open(&[ALLOWED, &["-q", "read_file_to_string('lines.txt', S, [])"]].concat());
    session.send(";").until(|screen| screen.contents().contains("S = \"ab"));
    folder.write("course/lines.txt", "changed");
    session.send("n").until(|screen| !screen.hide_cursor());
    session
        .send("read_file_to_string('lines.txt', T, [])\r")
        .until(|screen| screen.hide_cursor() && screen.contents().contains(",T,[])"));
    session.send(";").until(|screen| screen.contents().contains("T = \"ab"));
    assert!(session.send("q").succeeded());
}
