//! The yes/no questions of `hornbook why`, about an answer that is wrong or missing.

use std::io::{self, IsTerminal, Write};

use super::terminal::read_line;
use super::why::print;
use super::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::doc::{Line, counted};
use crate::why::view::{self, AnalysisWording, Finding};
use crate::why::{Dialogue, MissingDialogue, Proof};

const PROOF_ROWS: usize = 400;

pub(super) fn reply(text: &str) -> Result<bool, &'static str> {
    match text.trim().trim_end_matches('.').to_lowercase().as_str() {
        "y" | "yes" | "true" => Ok(true),
        "n" | "no" | "false" => Ok(false),
        _ => Err("expected y or n"),
    }
}

pub(super) fn prompted(prompt: &str) -> Option<String> {
    if io::stdin().is_terminal() {
        io::stderr().write_all(prompt.as_bytes()).ok()?;
    }
    read_line()
}

/// Answers count from 0.
pub(super) fn about_wrong(
    words: &AnalysisWording,
    nth: usize,
    replies: Option<Vec<bool>>,
    json: bool,
    console: &mut Console,
) -> Result<Exit, Failure> {
    let analysis = words.analysis;
    let missing = || {
        Failure::Message(format!(
            "--wrong {}: only {} could be found and recorded. {}",
            nth + 1,
            counted(analysis.run.answers.count, "answer"),
            view::outcome(words).says()
        ))
    };
    let proof = analysis.reading().and_then(|reading| Proof::of(&reading, nth)).ok_or_else(missing)?;
    let shown = view::proof(words, &proof, nth, PROOF_ROWS).ok_or_else(missing)?;
    let mut dialogue = Dialogue::new(proof);
    let turn = |holds: Option<bool>| {
        if let Some(holds) = holds {
            dialogue.reply(holds);
        }
        view::dialogue(words, &dialogue)
    };
    converse(words, Some(shown), turn, replies, json, console)
}

pub(super) fn about_missing(
    words: &AnalysisWording,
    replies: Option<Vec<bool>>,
    json: bool,
    console: &mut Console,
) -> Result<Exit, Failure> {
    let analysis = words.analysis;
    let refusal = || {
        let outcome = view::outcome(words).says();
        Failure::Message(format!(
            "--missing: the questions are about a depth-first search that ends without the answer. {outcome}"
        ))
    };
    let reading = analysis.reading().filter(|_| analysis.run.is_exhausted()).ok_or_else(refusal)?;
    let mut dialogue = MissingDialogue::new(&reading).ok_or_else(refusal)?;
    let turn = |lacks: Option<bool>| {
        if let Some(lacks) = lacks {
            dialogue.reply(&reading, lacks);
        }
        view::missing_dialogue(words, &dialogue)
    };
    converse(words, None, turn, replies, json, console)
}

/// `turn` takes the reply to the last question, if there was one, and gives the next or else the conclusion.
fn converse(
    words: &AnalysisWording,
    proof: Option<Finding>,
    mut turn: impl FnMut(Option<bool>) -> Option<Finding>,
    replies: Option<Vec<bool>>,
    json: bool,
    console: &mut Console,
) -> Result<Exit, Failure> {
    let mut current = turn(None);
    if json {
        let last = replies.into_iter().flatten().fold(current, |_, reply| turn(Some(reply)));
        let mut object = Object::start(&mut console.out)?;
        object.fields(view::outcome_json(words.analysis, &view::outcome(words)))?;
        object.items("proofs", proof.iter().map(Finding::json))?;
        object.field("dialogue", last.as_ref().map(Finding::json))?;
        object.end()?;
        return Ok(Exit::Yes);
    }
    print(proof.as_slice(), console)?;
    let mut has_printed = proof.is_some();
    let mut given = replies.map(Vec::into_iter);
    while let Some(finding) = current {
        if std::mem::replace(&mut has_printed, true) {
            console.line(&Line::default())?;
        }
        print(std::slice::from_ref(&finding), console)?;
        if !finding.is_question() {
            break;
        }
        console.out.flush()?;
        let typed = || std::iter::from_fn(|| prompted("y or n: ")).find_map(|line| reply(&line).ok());
        let Some(reply) = given.as_mut().map_or_else(typed, Iterator::next) else {
            console.note("No reply came, so the fault has not been found. Reply on standard input, or with --replies.");
            return Ok(Exit::Limit);
        };
        if given.is_some() || !io::stdin().is_terminal() {
            console.line(&Line::plain(if reply { "yes" } else { "no" }))?;
        }
        current = turn(Some(reply));
    }
    Ok(Exit::Yes)
}
