//! Reading files in any encoding, and writing them without harm to what is there.

use std::fs;

use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
use hornbook::store::TextFile;

use crate::process::Folder;

const LESSON: &str = include_str!("../samples/version-1.lesson.md");

fn run(folder: &Folder, arguments: &str) -> (i32, String, String) {
    folder.run(&Vec::from_iter(arguments.split(' '))).parts()
}

fn names(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path("")).unwrap();
    let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn an_older_encoding_is_detected_and_kept() {
    let texts: [(&Encoding, &str); 6] = [
        (WINDOWS_1251, "% Кто кому родитель в этой семье\nродитель(иван, мария).\n"),
        (WINDOWS_1252, "% Café menu\ndish('crêpe', 4).\n"),
        (WINDOWS_1250, "% Kto jest czyim ojcem: Michał, Paweł i żona\nmąż(łukasz, małgorzata).\n"),
        (WINDOWS_1253, "% Ποιος είναι ο πατέρας\nπατέρας(γιώργος, μαρία).\n"),
        (SHIFT_JIS, "% これは家族のプログラムです\n親(たろう, はなこ).\n"),
        (GBK, "% 这是一个家庭关系的程序\n父亲(张三, 李四).\n"),
    ];
    let folder = Folder::with(&[]);
    for (encoding, text) in texts {
        folder.write("a.pl", encoding.encode(text).0);
        let mut file = TextFile::open(&folder.path("a.pl")).unwrap();
        assert_eq!(file.source.text(), text);
        file.save_as(&folder.path("a.pl"), &text.repeat(2)).unwrap();
        assert_eq!(fs::read(folder.path("a.pl")).unwrap(), *encoding.encode(&text.repeat(2)).0);
    }
}

#[test]
fn whatever_is_detected_the_unchanged_lines_keep_their_bytes() {
    let folder = Folder::with(&[]);
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let inside: Vec<u8> = (0..random.usize(1..12)).map(|_| random.u8(0x70..)).collect();
        let bytes = [b"a('\xc3\xa9').\nb('", &inside[..], b"').\n"].concat();
        folder.write("a.pl", &bytes);
        let mut file = TextFile::open(&folder.path("a.pl")).unwrap();
        file.save_as(&folder.path("a.pl"), &format!("{}c.\n", file.source.text())).unwrap();
        assert_eq!(fs::read(folder.path("a.pl")).unwrap(), [&bytes[..], b"c.\n"].concat());
    }
}

#[test]
fn a_chosen_encoding_holds_for_every_file_that_is_not_utf_8() {
    let folder = Folder::with(&[("main.pl", ":- consult(old).\np(é).\n")]);
    folder.write("old.pl", b"q('\xe9').\n");
    assert_eq!(run(&folder, "run main.pl -q p(X),q(Y) --encoding windows-1251").1, "X = é, Y = й\n");
    folder.write("wide.pl", Vec::from_iter("p(é)\np(b).\n".encode_utf16().flat_map(u16::to_le_bytes)));
    assert!(run(&folder, "check wide.pl").2.contains("--encoding utf-16le"));
    assert_eq!(run(&folder, "check wide.pl --fix --encoding utf-16le").0, 0);
    let fixed = Vec::from_iter("p(é).\np(b).\n".encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(fs::read(folder.path("wide.pl")).unwrap(), fixed);
    folder.write("hornbook.toml", "encoding = \"iso-8859-7\"");
    assert_eq!(run(&folder, "run old.pl -q q(Y)").1, "Y = ι\n");
    assert!(run(&folder, "run -q true --encoding klingon").2.contains("expected an encoding"));
}

#[test]
fn an_error_names_an_encoding_other_than_utf_8() {
    let folder = Folder::with(&[("new.pl", "dish('crêpe'.\n")]);
    folder.write("old.pl", WINDOWS_1251.encode("родитель(иван, мария.\n").0);
    assert!(run(&folder, "run old.pl -q true").2.contains("read as windows-1251; --encoding"));
    assert!(!run(&folder, "run new.pl -q true").2.contains("--encoding"));
}

#[test]
fn no_output_replaces_a_file_that_was_read() {
    let files = [
        ("main.pl", ":- consult(lib).\np(X) :- q(X).\n"),
        ("lib.pl", "q(1).\n"),
        ("late.pl", "r(1).\n"),
        ("problem.p", "include('axioms.ax').\nfof(c, conjecture, p).\n"),
        ("axioms.ax", "fof(a, axiom, p).\n"),
        ("lesson.md", LESSON),
        ("in/ann.txt", "p.\n"),
        ("in/bob/deep/work.pl", "p.\n"),
    ];
    let folder = Folder::with(&files);
    fs::hard_link(folder.path("lib.pl"), folder.path("link.txt")).unwrap();
    for command in [
        "tree main.pl -q p(X) -o main.pl",
        "tree main.pl -q p(X) -o lib.pl",
        "tree main.pl -q p(X) -o link.txt",
        "tree main.pl -q p(X) --format svg -o in/../lib.pl",
        "tree -q consult(late) -o late.pl",
        "model main.pl --format latex -o lib.pl",
        "prove problem.p --format markdown -o axioms.ax",
        "lesson grade lesson.md in --feedback in",
        "lesson grade lesson.md in -o in/bob/deep/work.pl",
        "lesson grade lesson.md in -o lesson.md",
    ] {
        let (status, _, err) = run(&folder, command);
        assert!(status == 2 && err.contains("is being read, so it is not replaced"), "{command}: {err}");
    }
    for (name, text) in files {
        assert_eq!(folder.read(name), text);
    }
}

#[test]
fn the_marks_file_tells_a_spreadsheet_that_it_is_utf_8() {
    let folder = Folder::with(&[("lesson.md", LESSON), ("in/Łukasz.pl", "p.\n")]);
    let printed = run(&folder, "lesson grade lesson.md in").1;
    assert!(printed.starts_with("student,") && printed.contains("\nŁukasz,0,21"), "{printed}");
    assert_eq!(run(&folder, "lesson grade lesson.md in -o marks.csv").1, "");
    assert_eq!(folder.read("marks.csv"), format!("\u{feff}{printed}"));
}

#[test]
fn saving_keeps_hard_links_and_leaves_no_other_file() {
    let folder = Folder::with(&[("one.pl", "p(a).\n")]);
    fs::hard_link(folder.path("one.pl"), folder.path("two.pl")).unwrap();
    let mut file = TextFile::open(&folder.path("one.pl")).unwrap();
    for text in ["p(longer).\np(b).\n", "q.\n", ""] {
        file.save_as(&folder.path("one.pl"), text).unwrap();
        assert_eq!([folder.read("one.pl"), folder.read("two.pl")], [text; 2]);
    }
    assert_eq!(names(&folder), ["one.pl", "two.pl"]);
}

#[cfg(unix)]
#[test]
fn saving_keeps_the_owner_the_group_and_the_mode_and_obeys_them() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    let folder = Folder::with(&[("a.pl", "p.\n")]);
    let path = folder.path("a.pl");
    if rustix::process::geteuid().is_root() {
        chown(&path, Some(1234), Some(5678)).unwrap();
    }
    let facts = || fs::metadata(&path).map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
    let mut file = TextFile::open(&path).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    let before = facts();
    file.save_as(&path, "q.\n").unwrap();
    assert_eq!(facts(), before);
    // With the second, only the group may write, and that does not bind the superuser.
    let modes = if rustix::process::geteuid().is_root() { &[0o444][..] } else { &[0o444, 0o464] };
    for mode in modes {
        fs::set_permissions(&path, fs::Permissions::from_mode(*mode)).unwrap();
        assert!(file.save_as(&path, "r.\n").unwrap_err().to_string().starts_with("cannot save"));
    }
    assert_eq!((folder.read("a.pl"), names(&folder)), ("q.\n".into(), vec!["a.pl".into()]));
}

#[test]
fn a_name_in_tptps_quotes_is_an_ordinary_name() {
    for (axiom, conjecture, status) in [
        ("'='(ann, bob) & tall(ann)", "tall(bob)", "CounterSatisfiable"),
        ("ann = bob & tall(ann)", "tall('bob')", "Theorem"),
        ("label('1')", "label(1)", "CounterSatisfiable"),
        ("label('1')", "label('1')", "Theorem"),
        ("label('\"a\"')", "label(\"a\")", "CounterSatisfiable"),
        ("$true", "'1' != '2'", "CounterSatisfiable"),
    ] {
        let folder = Folder::with(&[("a.p", &format!("fof(a, axiom, {axiom}).\nfof(c, conjecture, {conjecture}).\n"))]);
        assert_eq!(folder.run(&["prove", "a.p", "--json"]).json()["status"], status, "{axiom}");
    }
    let folder = Folder::with(&[("a.p", "fof(a, axiom, '='('1', 1)).")]);
    assert!(run(&folder, "clausify a.p").1.contains("{'='('1',1)}"));
}

#[test]
fn a_latex_fragment_disarms_the_signs_that_french_makes_active_and_then_restores_them() {
    let folder = Folder::with(&[]);
    for command in ["tree -q !;a:b=c", "tree -q !;a:b=c --frames", "unify f(!) f(X)"] {
        let text = run(&folder, &format!("{command} --format latex --fragment")).1;
        let lines: Vec<&str> = text.lines().collect();
        for code in "!:;?".bytes() {
            assert!(lines[1].contains(&format!(r"\catcode{code}=\the\catcode{code}")), "{text}");
            assert!(lines[2].contains(&format!(r"\catcode{code}=12")), "{text}");
        }
        assert!(lines[1].starts_with(r"\edef\hbrestore") && text.ends_with("\n\\hbrestore\n"), "{text}");
    }
}
