//! The settings file, the completions and the man pages.

use vt100::MouseProtocolMode;

use crate::process::Folder;

const SAMPLE: &str = include_str!("../samples/version-1.config.toml");
const UNIFY: [&str; 3] = ["unify", "p(X)", "p(a)"];

#[test]
fn version_1_of_the_settings_opens_whole() {
    let folder = Folder::with(&[("hornbook.toml", SAMPLE)]);
    let printed = folder.run(&["config"]).out;
    let settings = |text: &str| text.parse::<toml::Table>().unwrap();
    assert_eq!(settings(&printed), settings(SAMPLE));
    let ran = folder.run(&[&UNIFY[..], &["--json"]].concat());
    assert_eq!(ran.json()["algorithm"], "robinson");
    let text = folder.run(&UNIFY).out;
    assert!(text.contains("[a/X]") && text.is_ascii(), "{text}");
}

#[test]
fn a_flag_beats_the_folders_file_which_beats_the_users() {
    let folder = Folder::with(&[("hornbook/config.toml", "notation = 'x=t'\nascii = true"), ("other.toml", "")]);
    let unify = |flags: &[&str]| folder.run(&[&UNIFY[..], flags].concat()).out;
    assert!(unify(&[]).contains("[X=a]"));
    folder.write("hornbook.toml", "\u{feff}notation = 't/x'\r\n");
    assert!(unify(&[]).contains("[a/X]") && unify(&[]).is_ascii());
    assert!(unify(&["--notation", "x/t"]).contains("{X/a}"));
    assert!(!unify(&["--no-ascii"]).is_ascii());
    assert_eq!(unify(&["--config", "other.toml"]), Folder::with(&[]).run(&UNIFY).out);
}

#[test]
fn a_wrong_setting_is_shown_in_its_line() {
    for (text, place, cause) in [
        ("ascii = true\nnotation = 'x:t'", "hornbook.toml:2:12", "x/t, x=t, t/x"),
        ("mouse = 'no'", "hornbook.toml:1:9", "boolean"),
        ("acsii = true", "hornbook.toml:1:1", "acsii"),
        ("version = 2\ncolours = 3", "hornbook.toml:1:11", "only version 1"),
        ("[é", "hornbook.toml:1:", "error"),
    ] {
        let ran = Folder::with(&[("hornbook.toml", text)]).run(&UNIFY);
        assert!(ran.status == 2 && ran.err.contains(place) && ran.err.contains(cause), "{ran:?}");
    }
    let ran = Folder::with(&[]).run(&["config", "--config", "missing.toml"]);
    assert!(ran.status == 2 && ran.err.contains("missing.toml"), "{ran:?}");
}

#[test]
fn the_mouse_setting_reaches_the_terminal() {
    let folder = Folder::with(&[("hornbook.toml", SAMPLE)]);
    for (flags, taken) in [(&[][..], false), (&["--mouse"], true)] {
        let mut session = folder.open(flags);
        session.until(|screen| {
            screen.contents().contains("Examples") && taken == (screen.mouse_protocol_mode() != MouseProtocolMode::None)
        });
        assert!(session.send("q").succeeded());
    }
}

#[test]
fn completions_and_man_pages_know_the_commands_and_flags() {
    let folder = Folder::with(&[]);
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = folder.run(&["completions", shell]).out;
        assert!(script.contains("clausify") && script.contains("occurs-check"), "{shell}");
    }
    assert!(folder.run(&["man"]).out.contains("hornbook\\-unify(1)"));
    assert_eq!(folder.run(&["man", "-o", "man1"]).status, 0);
    assert!(folder.read("man1/hornbook-lesson-grade.1").contains("feedback"));
}
