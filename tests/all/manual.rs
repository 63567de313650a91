//! Runs every command that the README, the manual or `--help` shows, and compares the output where that is shown too.

use std::fs;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use crate::process::Folder;
use crate::{files_under, root};

#[derive(Debug, Default)]
struct Shown {
    line: String,
    /// A line with only `…` stands for any number of lines.
    output: Vec<String>,
}

/// The repository's `assets`, and the files that the manual supposes its reader has.
fn desk() -> Folder {
    let guide = fs::read_to_string(root().join("docs/writing-lessons.md")).unwrap();
    let lesson = guide.split("````").nth(1).unwrap().strip_prefix("markdown").unwrap().trim_start();
    let folder = Folder::with(&[
        ("family.pl", "parent(tom, ann).\nancestor(X, Y) :- parent(X, Y).\n"),
        ("revised.pl", "parent(tom, ann).\nancestor(X, Y) :- parent(Y, X).\n"),
        ("problem.p", "fof(all, axiom, ![X]: p(X)).\nfof(one, conjecture, p(a)).\n"),
        ("clock.interpretation", include_str!("../../assets/logic/clock.interpretation")),
        ("pets.md", lesson),
        ("submissions/ann.pl", "cat_owner(Who) :- owns(Who, cat).\n"),
        ("hornbook/progress.json", include_str!("../samples/version-1.progress.json")),
    ]);
    for file in files_under(&root().join("assets")) {
        folder.write(file.strip_prefix(root()).unwrap().to_str().unwrap(), fs::read(&file).unwrap());
    }
    folder
}

fn is_command(text: &str) -> bool {
    text == "hornbook" || text.starts_with("hornbook ")
}

/// The commands in blocks, and those in running text.
fn commands_in(page: &str) -> (Vec<Shown>, Vec<String>) {
    let (mut blocks, mut spans, mut language) = (Vec::<Shown>::new(), Vec::new(), String::new());
    for event in Parser::new_ext(page, Options::ENABLE_TABLES) {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(name))) => language = name.to_string(),
            Event::End(TagEnd::CodeBlock) => language.clear(),
            Event::Code(code) if is_command(&code) => spans.push(code.to_string()),
            Event::Text(text) if language == "sh" || language == "console" => {
                let mut is_ours = false;
                for line in text.lines() {
                    match if language == "sh" { Some(line) } else { line.strip_prefix("$ ") } {
                        Some(line) => {
                            is_ours = is_command(line);
                            blocks.extend(is_ours.then(|| Shown { line: line.into(), output: Vec::new() }));
                        }
                        None if is_ours => blocks.last_mut().unwrap().output.push(line.trim_end().into()),
                        None => {}
                    }
                }
            }
            _ => {}
        }
    }
    (blocks, spans)
}

fn matches(printed: &[&str], shown: &[String]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((gap, rest)) if gap == "…" => (0..=printed.len()).any(|skipped| matches(&printed[skipped..], rest)),
        Some((line, rest)) => printed.first() == Some(&&line[..]) && matches(&printed[1..], rest),
    }
}

fn run(folder: &Folder, Shown { line, output }: &Shown) -> Result<(), String> {
    let words = shlex::split(line).unwrap();
    let arguments: Vec<&str> =
        words[1..].iter().map(String::as_str).take_while(|word| ![">", "||"].contains(word)).collect();
    let ran = folder.run(&arguments);
    if ran.err.contains("needs a terminal") {
        let mut session = folder.open(&arguments);
        session.until(|screen| screen.alternate_screen() && screen.contents().contains("quit"));
        return if session.send("\x03").succeeded() { Ok(()) } else { Err(format!("{line}\ndid not quit")) };
    }
    let printed = ran.printed();
    let is_as_shown = output.is_empty() || matches(&Vec::from_iter(printed.lines().map(str::trim_end)), output);
    let is_error_shown = output.iter().any(|line| line.starts_with("error"));
    if is_as_shown && (ran.status == 2) <= is_error_shown { Ok(()) } else { Err(format!("{line}\n{printed}")) }
}

/// Running text has placeholders, and sometimes only names a command or a flag.
fn run_span(folder: &Folder, span: &str) -> Result<(), String> {
    let is_optional = |word: &&str| word.starts_with('[') || *word == "…";
    let words: Vec<&str> = span.split(' ').filter(|word| !is_optional(word)).collect();
    if words.iter().all(|word| word.chars().all(|c| c.is_ascii_lowercase() || c == '-')) {
        let (flags, names): (Vec<&str>, Vec<&str>) = words.iter().partition(|word| word.starts_with('-'));
        let help = folder.run(&[&names[1..], &["--help"]].concat()).out;
        if help.contains(&format!("Usage: {}", names.join(" "))) && flags.iter().all(|flag| help.contains(flag)) {
            return Ok(());
        }
    }
    let reads_formulas = ["clausify", "prove", "evaluate"].iter().any(|command| words.contains(command));
    let filled = words.iter().map(|word| match *word {
        "FILE" if reads_formulas => "problem.p",
        "FILE" | "FILE…" | "FILE.pl" | "A.pl" | "B.pl" => "family.pl",
        "QUERY" => "ancestor(X,ann)",
        "TERM" => "f(X)",
        "LESSON" => "pets.md",
        "COMMAND" => "run",
        other => other,
    });
    run(folder, &Shown { line: Vec::from_iter(filled).join(" "), ..Shown::default() })
}

#[track_caller]
fn assert_all_ran(results: Vec<Result<(), String>>) {
    assert!(results.len() > 20, "only {} commands were found", results.len());
    let failures: Vec<String> = results.into_iter().filter_map(Result::err).collect();
    assert!(failures.is_empty(), "\n$ {}", failures.join("\n$ "));
}

#[test]
fn the_commands_in_the_manual_run_as_shown() {
    let mut results = Vec::new();
    for page in files_under(&root().join("docs")).into_iter().chain([root().join("README.md")]) {
        let (blocks, spans) = commands_in(&fs::read_to_string(page).unwrap());
        let folder = desk();
        results.extend(blocks.iter().map(|shown| run(&folder, shown)));
        results.extend(spans.iter().map(|span| run_span(&folder, span)));
    }
    assert_all_ran(results);
}

#[test]
fn every_command_has_examples_in_its_help_and_they_run() {
    let (folder, mut results, mut commands) = (desk(), Vec::new(), vec![Vec::<String>::new()]);
    while let Some(command) = commands.pop() {
        let help = folder.run(&Vec::from_iter(command.iter().map(String::as_str).chain(["--help"]))).out;
        let section = |title: &'static str| {
            let lines = help.lines().skip_while(move |line| !line.starts_with(title)).skip(1);
            lines
                .take_while(|line| !line.is_empty())
                .filter_map(|line| line.strip_prefix("  "))
                .filter(|line| !line.starts_with(' '))
        };
        let examples: Vec<&str> = section("Example").filter(|line| is_command(line)).collect();
        results.extend(examples.is_empty().then(|| Err(format!("hornbook {} has no example", command.join(" ")))));
        results.extend(examples.iter().map(|line| run(&folder, &Shown { line: line.to_string(), output: Vec::new() })));
        let names = section("Commands:").filter_map(|line| line.split(' ').next()).filter(|name| *name != "help");
        commands.extend(names.map(|name| [&command[..], &[name.to_owned()]].concat()));
    }
    assert_all_ran(results);
}
