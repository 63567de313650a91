//! Marking a class's download as it comes, and what a student's program cannot change.

use std::io::{Cursor, Write};

use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::screens::learning;
use super::with_page;
use crate::process::Folder;

const RIGHT: &str = "twice(X, Y) :- Y is 2 * X.\n";

fn writing(blocks: &str, solution: &str) -> String {
    with_page(&format!("{blocks}\n### Hint\nThink.\n### Solution\n```prolog solution\n{solution}\n```"))
}

fn sheet() -> Folder {
    let blocks = "```exercise write\nid: it\ndefine: twice/2\nallow: all\n```\n```tests\n?- twice(2, Y).\n```\n\
        ```tests hidden\n?- twice(41, Y).\n```";
    Folder::with(&[("sheet.md", &writing(blocks, RIGHT))])
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn graded(folder: &Folder, work: &str) -> Value {
    folder.run(&["lesson", "grade", "sheet.md", work, "--json"]).json()["students"].clone()
}

fn totals(folder: &Folder, work: &str) -> Vec<String> {
    let row = |student: &Value| format!("{} {}", student["student"].as_str().unwrap(), student["total"]);
    graded(folder, work).as_array().unwrap().iter().map(row).collect()
}

#[test]
fn each_layout_gives_one_row_for_each_student() {
    let (folder, right) = (sheet(), RIGHT.as_bytes());
    let inner = zipped(&[("work/a.PRO", right), ("__MACOSX/work/._a.pro", b"x")]);
    folder.write(
        "moodle.zip",
        zipped(&[
            ("Ann Lee_55_assignsubmission_file/work.zip", &inner),
            ("Ann Lee_55_assignsubmission_onlinetext/onlinetext.html", b"hello"),
            ("Ann Lee_56_assignsubmission_file_a.pl.txt", b"twice(2, 4)."),
            ("Bo_57_assignsubmission_file/a.docx", b"x"),
            ("Cy_58_assignsubmission_file/a.zip", b"no zip"),
            ("Thumbs.db", b"x"),
        ]),
    );
    assert_eq!(totals(&folder, "moodle.zip"), ["Ann Lee (55) 1.0", "Ann Lee (56) 0.5", "Bo (57) null", "Cy (58) null"]);
    folder.write("canvas/lee_101_7001_a.pl", "twice(X, Y) :- sum(X, X, Y).");
    folder.write("canvas/lee_101_7002_b.pl", "sum(A, B, C) :- C is A + B.");
    folder.write("canvas/roy_LATE_102_7003_a.zip", &inner);
    assert_eq!(totals(&folder, "canvas"), ["lee (101) 1.0", "roy (102) 1.0"]);
    folder.write("plain.zip", zipped(&[("class/ann.pl", right), ("class\\bo\\..\\a.prolog", right)]));
    assert_eq!(totals(&folder, "plain.zip"), ["ann 1.0", "bo 1.0"]);
}

#[test]
fn the_notes_tell_one_nought_from_another_and_the_students_copy_is_named() {
    let folder = sheet();
    folder.write("sheet.md", folder.read("sheet.md").replace("allow: all", "allow: is/2"));
    folder.write("in/ann.pl", RIGHT);
    folder.write("in/cy.pl", "twice(X, Y) :- plus(X, X, Y).");
    folder.write("in/di.pl", "twice(X, Y) :- Y is X + X");
    folder.write("in/ed.pl", "twice(_).");
    folder.write("in/fay.pl", "double(X, Y) :- Y is 2 * X.");
    let marks = folder.run(&["lesson", "grade", "sheet.md", "in"]);
    let notes = [
        "ann,1,1,1,",
        "test/it: It calls `plus/3` (line 1), which is not allowed.\"",
        "test/it: Line 1: the last clause has no full stop: end it with a full stop.",
        "only for `twice/1`. Check the name and the number of arguments.\"",
        "fay.pl was not marked: it names no predicate that an exercise asks for.",
    ];
    assert!(notes.iter().all(|note| marks.out.lines().any(|row| row.ends_with(note))), "{marks:?}");
    assert!(!marks.err.contains("students' copy"));
    folder.run(&["lesson", "pack", "sheet.md", "-o", "handout"]);
    assert!(folder.run(&["lesson", "grade", "handout/sheet.md", "in"]).err.contains("is the students' copy"));
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_are_not_utf_8_stay_apart() {
    use std::os::unix::ffi::OsStrExt;
    let folder = sheet();
    folder.write("in/desktop.ini", "");
    for name in [&b"M\xfcller.pl"[..], b"M\xf6ller.pl"] {
        std::fs::write(folder.path("in").join(std::ffi::OsStr::from_bytes(name)), RIGHT).unwrap();
    }
    assert_eq!(totals(&folder, "in"), ["Möller 1.0", "Müller 1.0"]);
}

#[test]
fn an_archive_past_a_limit_spoils_only_its_own_student() {
    let folder = sheet();
    let deep = (0..3).fold(zipped(&[("a.pl", RIGHT.as_bytes())]), |inner, _| zipped(&[("in.zip", &inner)]));
    // Its directory says that the file has 3 GB.
    let mut huge = zipped(&[("a.pl", RIGHT.as_bytes())]);
    let record = huge.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    huge[record + 24..record + 28].copy_from_slice(&(3_u32 << 30).to_le_bytes());
    let names: Vec<String> = (0..5001).map(|number| format!("{number}/")).collect();
    let many = zipped(&names.iter().map(|name| (name.as_str(), &b""[..])).collect::<Vec<_>>());
    folder.write("in.zip", zipped(&[("a.zip", &deep), ("b.zip", &huge), ("c.zip", &many), ("d.pl", RIGHT.as_bytes())]));
    assert_eq!(totals(&folder, "in.zip"), ["a null", "b null", "c null", "d 1.0"]);
    let notes = graded(&folder, "in.zip").to_string();
    assert!(
        ["more than 3 deep", "over 128 MB", "over 5000 files"].iter().all(|limit| notes.contains(limit)),
        "{notes}"
    );
    folder.write("huge.zip", huge);
    let (status, _, err) = folder.run(&["lesson", "grade", "sheet.md", "huge.zip"]).parts();
    assert!(status == 2 && err.contains("over 2048 MB"), "{err}");
}

#[test]
fn one_submission_has_an_exit_status_and_results_for_gradescope() {
    let folder = sheet();
    for (text, status) in [(RIGHT, 0), ("twice(2, 4).", 1), ("\0\0", 2)] {
        folder.write("submission/a.pl", text);
        assert_eq!(folder.run(&["lesson", "grade", "sheet.md", "submission/a.pl"]).parts().0, status);
    }
    folder.write("submission/a.pl", "twice(2, 4).");
    let results = |more: &[&str]| {
        let out = folder.run(&[&["lesson", "grade", "sheet.md", "submission", "--gradescope"], more].concat()).out;
        serde_json::from_str::<Value>(&out).unwrap()
    };
    let output = "Tests passed: 1 of 2.\nHidden tests failed: 1.";
    let test = json!({"name": "test/it", "score": 0.5, "max_score": 1.0, "output": output});
    assert_eq!(results(&[]), json!({"score": 0.5, "output": "", "output_format": "text", "tests": [test]}));
    assert!(results(&["--hidden-tests", "quote"]).to_string().contains("twice(41, Y)"));
}

#[test]
fn identical_programs_are_noted_for_the_lecturer_only() {
    let folder = sheet();
    folder.write("in/ann.pl", RIGHT);
    folder.write("in/bo.pl", "% Mine.\ntwice(X,Y) :-\n  Y is 2*X.");
    folder.write("in/cy.pl", "twice(X, Y) :- Y is X + X.");
    let csv = folder.run(&["lesson", "grade", "sheet.md", "in", "--feedback", "pages"]).out;
    assert!(csv.contains("ann.pl has the same program as bo.") && !csv.contains("as cy"), "{csv}");
    assert!(!folder.read("pages/ann.txt").contains("bo"));
}

#[test]
fn a_students_own_predicates_flags_and_operators_change_nothing_that_is_given() {
    let blocks = "```prolog program p\n:- dynamic banned/1.\nbanned(b).\nok(X) :- member(X, [a,b]), \\+ banned(X).\n```\n\
        ```exercise write\nid: it\ndefine: first/1\nallow: all\n```\n\
        ```tests\n?- first(X), length(\"ab\", N), Y is 7 - 2 - 1.\n?- first(b).\n```";
    let folder = Folder::with(&[("sheet.md", &writing(blocks, "first(X) :- ok(X)."))]);
    for (name, more) in [
        ("member", "member([X|_], X).\nfirst(_) :- member([], _)."),
        ("grammar", "length --> [].\nfirst(_) :- phrase(length, [z])."),
        ("operator", ":- op(500, xfy, -).\n:- set_prolog_flag(double_quotes, atom)."),
        ("builtin", "_ is _."),
        ("added", ":- assertz(banned(a))."),
    ] {
        folder.write(&format!("in/{name}.pl"), format!("first(X) :- ok(X).\n{more}"));
    }
    folder.write("in/removed.pl", ":- retract(banned(b)).\nfirst(a).");
    assert_eq!(
        totals(&folder, "in"),
        ["added 1.0", "builtin 1.0", "grammar 1.0", "member 1.0", "operator 1.0", "removed 0.0"]
    );
}

#[test]
fn a_plunit_file_is_an_exercises_tests_and_only_the_visible_one_is_handed_out() {
    let blocks =
        "```exercise write\nid: it\ndefine: twice/2\nallow: all\nplunit: open.plt\nplunit-hidden: secret.plt\n```";
    let unit = |name: &str, tests: &str| format!(":- begin_tests({name}).\n{tests}\n:- end_tests({name}).\n");
    let folder = Folder::with(&[
        ("sheet.md", &writing(blocks, RIGHT)),
        ("open.plt", &unit("open", "test(two, Y == 4) :- twice(2, Y).\ntest(later, blocked(soon)) :- fail.")),
        ("secret.plt", &unit("secret", "test(large, Y == 82) :- twice(41, Y).")),
        ("in/ann.pl", RIGHT),
        ("in/bo.pl", &format!("twice(X, Y) :- Y is X + 2.\n{}", unit("own", "test(mine) :- true."))),
    ]);
    assert_eq!(totals(&folder, "in"), ["ann 1.0", "bo 0.5"]);
    assert!(graded(&folder, "in").to_string().contains("The test `large` fails. Expected: `Y==82`. Got: `Y = 43`."));
    folder.run(&["lesson", "pack", "sheet.md", "-o", "out"]);
    let copy = folder.read("out/sheet.md");
    assert!(!copy.contains("secret") && !copy.contains(".plt"), "{copy}");
    let mut screen = learning(&copy, None);
    screen.type_text("twice(_, 5).").press("Ctrl-r").shows("✗ two").shows("got Y = 5");
    screen.press("Ctrl-a").type_text(RIGHT.trim()).press("Ctrl-r").shows("passes the test");
}

#[test]
fn choices_cost_when_guessed_and_free_text_is_left_to_the_lecturer() {
    let pages = "```exercise choice\nid: pick\noption: 50% of them\noption: all\ncorrect:\n  2\n```\n\
        ## Words\n```exercise text\nid: words\nmarks: 3\n```";
    let lesson = with_page(pages).replace("id: test\n", "id: test\npenalty: 25%\n");
    let folder = Folder::with(&[("sheet.md", &lesson)]);
    let mut screen = learning(&lesson, Some(&folder.path("data")));
    screen.shows("costs 25%").answer("3").shows("Give the number").answer("1").shows("not the right choice");
    screen
        .answer("2")
        .shows("✓ Right.")
        .press("Enter")
        .answer("It's so.")
        .shows("Noted")
        .answer("done")
        .shows("Finished.");
    let progress: Value = serde_json::from_str(&folder.read("data/progress.json")).unwrap();
    folder.write("ann.json", json!({"version": 1, "lessons": progress["lessons"]}).to_string());
    let exercises = &graded(&folder, "ann.json")[0]["exercises"];
    assert_eq!((&exercises[0]["marks"], &exercises[1]["marks"]), (&json!(0.75), &Value::Null));
    assert_eq!(exercises[1]["feedback"], json!(["> It's so."]));
    folder.run(&["lesson", "pack", "sheet.md", "-o", "out"]);
    let copy = folder.read("out/sheet.md");
    assert!(copy.contains("option: 50% of them\noption: all\n```") && copy.contains("penalty: 25%"), "{copy}");
    assert!(!learning(&copy, None).answer("1").shows("Noted").has("Right"));
}
