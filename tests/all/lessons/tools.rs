//! `hornbook lesson` and `learn --submit`, as a lecturer and a student run them.

use std::fs;

use serde_json::Value;

use super::SAMPLE;
use crate::process::Folder;

const RIGHT: &str = "reverse([],[]).\nreverse([H|T],R) :- reverse(T,S), app(S,[H],R).\n";

fn folder(files: &[(&str, &str)]) -> Folder {
    Folder::with(&[&[("sample.md", SAMPLE)], files].concat())
}

/// The exit status, standard output and standard error.
fn run(folder: &Folder, arguments: &str) -> (i32, String, String) {
    folder.run(&Vec::from_iter(arguments.split(' '))).parts()
}

#[test]
fn lessons_are_listed_checked_and_packed() {
    let folder =
        folder(&[("README.md", "# Not a lesson"), ("bad/one.md", &SAMPLE.replace("### Hint\n\nAll at once.", ""))]);
    let listed: Value = serde_json::from_str(&run(&folder, "lesson list . --json").1).unwrap();
    assert_eq!(listed["lessons"][0]["exercises"][1]["kind"], "next-step");
    assert!(run(&folder, "lesson check .").1.contains("Checked 1 lesson and 16 exercises: no mistakes.\n"));
    let (status, out, _) = run(&folder, "lesson check bad");
    assert!(status == 1 && out.contains("one.md:") && out.contains("needs a `### Hint`"), "{out}");
    assert_eq!(run(&folder, "lesson pack sample.md -o .").0, 2);
    assert_eq!(fs::read_to_string(folder.path("sample.md")).unwrap(), SAMPLE);
    assert_eq!([run(&folder, "lesson pack . -o out").0, run(&folder, "lesson check out").0], [0, 0]);
    let (status, _, err) = run(&folder, "learn sample.md");
    assert!(status == 2 && err.contains("needs a terminal"), "{err}");
}

#[cfg(unix)]
#[test]
fn a_submission_holds_the_students_work_and_replaces_nothing_else() {
    let folder = folder(&[("hornbook/progress.json", include_str!("../../samples/version-1.progress.json"))]);
    assert_eq!([run(&folder, "learn sample.md --submit").0, run(&folder, "learn --submit -o sample.md").0], [0, 2]);
    let written: Value = serde_json::from_slice(&fs::read(folder.path("submission.json")).unwrap()).unwrap();
    assert_eq!(
        written,
        serde_json::from_str::<Value>(include_str!("../../samples/version-1.submission.json")).unwrap()
    );
}

#[test]
fn a_class_is_graded_whatever_is_handed_in() {
    let submission = include_str!("../../samples/version-1.submission.json");
    let folder = folder(&[
        ("in/ann.json", submission),
        ("in/bob/week1/lists.pl", &format!("broken(.\n{RIGHT}app(wrong, for, ever).\n")),
        ("in/bob/notes.docx", "text"),
        ("in/cat.pl", "reverse([],[]).\nreverse([A,B],[B,A]).\n"),
        ("in/dan.json", &submission.replace("f(Y,a)", "claimed").replace("X = b", "X = z")),
        ("in/eve.pl", ":- consult('../right.pl').\nreverse(_, nothing).\n"),
        ("in/fay.pl", &format!(":- halt.\n{RIGHT}")),
        ("in/gus.pl", &("broken(.\n".repeat(30) + RIGHT)),
        ("in/=SUM(1).json", "{"),
        ("right.pl", RIGHT),
    ]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("../../right.pl", folder.path("in/bob/link.pl")).unwrap();
    let (status, csv, err) = run(&folder, "lesson grade sample.md in --feedback pages");
    let totals: Vec<String> = csv.lines().map(|row| row.split(',').take(3).collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(
        totals,
        [
            "student total out of",
            "'=SUM(1)  21",
            "ann 2 21",
            "bob 4 21",
            "cat 2 21",
            "dan 0 21",
            "eve 0 21",
            "fay 4 21",
            "gus 4 21"
        ],
        "{err}"
    );
    assert!(
        status == 0 && err.contains("notes.docx was not marked") && err.contains("it is a link") == cfg!(unix),
        "{err}"
    );
    let page = |name: &str| fs::read_to_string(folder.path(&format!("pages/{name}.txt"))).unwrap();
    assert!(page("ann").contains("sample/answers: 1 out of 3\n  Steps right: 1 of 3.\n  Your next was `X = a`."));
    assert!(page("bob").contains("Line 1:") && page("cat").contains("Tests passed: 2 of 4."));
    let json: Value = serde_json::from_str(&run(&folder, "lesson grade sample.md in/bob --json").1).unwrap();
    assert_eq!(json["students"].as_array().unwrap().last().unwrap()["total"], 4.0);
}
