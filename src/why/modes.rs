//! Mode comments, such as `% is_in(?,+).` and `% mult(+X,?Y,+Z)`, and the calls that break them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::program::{Owner, PredicateId, Program};
use crate::record::{NodeId, RecordView};
use crate::syntax::{Token, tokens};
use crate::term::packed::{Bindings, Bound};
use crate::term::{Fuel, Functor, TermView};

/// The subterms of all the calls that are looked at.
const FUEL: usize = 2_000_000;
/// A longer line of a comment is prose or data.
const LINE_BYTES: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    /// `+`
    Ground,
    /// `-`
    NotGround,
    /// `?`
    Either,
}

#[derive(Clone, PartialEq, Eq)]
pub struct ModeComment {
    pub predicate: PredicateId,
    pub signs: Vec<Sign>,
    /// As it is written.
    pub text: String,
    pub line: usize,
}

/// A call that fits none of its predicate's modes.
#[derive(Clone)]
pub struct Breach {
    pub node: NodeId,
    /// Each with the first argument that does not fit it, counted from 0.
    pub modes: Vec<(ModeComment, usize)>,
}

/// Those that start a line of a comment, or follow the word "mode" in one.
pub fn declared(program: &Program) -> Vec<ModeComment> {
    let mut modes = Vec::new();
    for (_, source) in program.sources().filter(|(id, _)| program.main_source().is_some_and(|main| *id >= main)) {
        for comment in tokens(source.text(), 0).filter(|spanned| spanned.token == Token::Comment) {
            let lines = (source.line_of(comment.span.start())..).zip(source.slice(comment.span).lines());
            for (line, text) in lines.filter(|(_, text)| text.len() < LINE_BYTES) {
                modes.extend(in_line(text).into_iter().filter_map(|(name, signs, text)| {
                    let predicate = program.database.find(Functor::new(name, signs.len()))?;
                    let is_own = program.database[predicate].owner == Owner::User;
                    is_own.then(|| ModeComment { predicate, signs, text: text.into(), line })
                }));
            }
        }
    }
    modes
}

/// Each mode's name, signs and text.
fn in_line(line: &str) -> Vec<(&str, Vec<Sign>, &str)> {
    let line = line.trim_start_matches(['%', '!', '/', '*', ' ', '\t']);
    let mut found = Vec::new();
    let mut previous_end = 0;
    for (open, _) in line.match_indices('(') {
        let start = line[..open].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let Some((signs, length)) = signs(&line[open + 1..]).filter(|_| start >= previous_end) else { continue };
        let lead = line[previous_end..start].to_lowercase();
        let is_joined = ["", "and", "or"].contains(&lead.trim_matches([' ', ',', ';', '.', '`']));
        if is_joined || (lead.contains("mode") && !lead.contains("not ")) {
            previous_end = open + 1 + length;
            found.push((&line[start..open], signs, &line[start..previous_end]));
        }
    }
    found
}

/// Of the arguments that `text` starts with, and their length with the closing bracket.
fn signs(text: &str) -> Option<(Vec<Sign>, usize)> {
    let mut signs = Vec::new();
    let mut depth = 0usize;
    let mut is_due = true;
    for (offset, c) in text.char_indices().filter(|(_, c)| !c.is_whitespace()) {
        match c {
            _ if std::mem::take(&mut is_due) => signs.push(match c {
                '+' => Sign::Ground,
                '-' | '–' | '−' => Sign::NotGround,
                '?' | '@' | ':' => Sign::Either,
                _ => return None,
            }),
            // As in `p(-1)`, which is an example.
            '0'..='9' if text[..offset].ends_with(['+', '-']) => return None,
            ',' if depth == 0 => is_due = true,
            ')' if depth == 0 => return Some((signs, offset + 1)),
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// The first for each written goal.
pub fn breaches(reading: &RecordView, modes: &[ModeComment]) -> Vec<Breach> {
    let mut by_predicate = FxHashMap::<PredicateId, Vec<&ModeComment>>::default();
    let fuel = Fuel::new(FUEL);
    for mode in modes.iter() {
        by_predicate.entry(mode.predicate).or_default().push(mode);
    }
    let mut reported = FxHashSet::default();
    let breach = |node: NodeId| {
        let goal = reading.first_goal(node)?.term;
        let modes = by_predicate.get(&reading.program.callee(goal)?)?;
        let site = (goal.address(), goal.arena() as usize);
        fuel.burn(1).filter(|()| !reported.contains(&site))?;
        let scope = reading.scope(node);
        let ground: Vec<bool> = scope.view(goal).args().map(|arg| is_ground(arg, &fuel)).collect::<Option<_>>()?;
        let misfit = |(sign, ground): (&Sign, &bool)| *sign == if *ground { Sign::NotGround } else { Sign::Ground };
        let broken = |mode: &&ModeComment| Some(((*mode).clone(), mode.signs.iter().zip(&ground).position(misfit)?));
        let modes = modes.iter().map(broken).collect::<Option<_>>()?;
        reported.insert(site);
        Some(Breach { node, modes })
    };
    (0..if modes.is_empty() { 0 } else { reading.record.node_count() }).map(NodeId::new).filter_map(breach).collect()
}

fn is_ground<B: Bindings>(term: Bound<B>, fuel: &Fuel) -> Option<bool> {
    let end =
        term.subterms().find_map(|part| fuel.burn(1).map_or(Some(None), |()| part.is_var().then_some(Some(false))));
    end.unwrap_or(Some(true))
}
