//! Naming the clause that Prolog uses: by a line, or by its number.

use super::predictions::Fate;
use super::recorded::GOAL;
use crate::doc::ordinal;
use crate::lesson::Objection;
use crate::program::ClauseId;
use crate::record::{NodeId, RecordView};
use crate::style::{Labels, Mgus, Style};
use crate::syntax::chars::with_capital;
use crate::trace::Wording;

#[derive(Clone, Copy)]
pub(super) struct ClauseNaming {
    pub labels: Labels,
    /// Whether whoever marks the answer has these labels too. If not, a bare number would be a line to them.
    pub is_shared: bool,
}

#[derive(Clone, Copy)]
enum Named {
    Line(usize),
    Number(usize),
}

/// What a clause is named by, in a question on paper.
pub(super) fn noun(style: Style) -> &'static str {
    if style.labels().are_numbered() { "clause" } else { "line" }
}

pub(super) fn on_an_edge(style: Style) -> String {
    let label = match style.labels() {
        Labels::Line => "the clause's line",
        Labels::Number | Labels::C => "the clause's number",
        Labels::Clause => "the renamed clause",
    };
    let mgu = match style.mgus() {
        Mgus::Whole => " and the mgu",
        Mgus::Goal => " and the bindings of the goal's variables",
        Mgus::None => "",
    };
    format!("{label}{mgu}")
}

impl ClauseNaming {
    /// To follow "Give".
    pub fn wanted(self) -> String {
        self.labels.name(1).map_or("its line number".into(), |name| format!("it in the form `{name}`"))
    }

    /// It means the same under any labels.
    pub fn entry(self, reading: &RecordView, clause: ClauseId) -> Option<String> {
        let numbered = reading.program.database[clause].number().and_then(|number| self.labels.name(number));
        numbered.or_else(|| Some(format!("line {}", reading.program.line_of(clause)?.1)))
    }

    fn read(self, entry: &str) -> Option<Named> {
        let entry = entry.trim().to_lowercase();
        let (word, number) = entry.split_at(entry.find(|c: char| c.is_ascii_digit())?);
        let number = number.trim_matches([' ', '.']).parse().ok()?;
        match word.trim_matches([' ', '.']) {
            "line" => Some(Named::Line(number)),
            "clause" | "c" => Some(Named::Number(number)),
            "" if !self.labels.are_numbered() => Some(Named::Line(number)),
            "" if self.is_shared => Some(Named::Number(number)),
            _ => None,
        }
    }

    pub fn judge(self, wording: Wording, node: NodeId, fate: Fate, entry: &str) -> Result<(), Objection> {
        let reading = &wording.reading;
        let goal = wording.goal(node, GOAL);
        let named = self.read(entry).ok_or_else(|| {
            let form = self.labels.name(1).map(|name| format!("a clause in the form `{name}`"));
            let form = form.unwrap_or("the number of a line of the program".into());
            Objection::unreadable(format!("Type {form}, or `fail`."))
        })?;
        let is_named = |clause: &ClauseId| {
            let clause = &reading.program.database[*clause];
            match named {
                Named::Number(number) => clause.number() == Some(number),
                Named::Line(line) => clause.place.is_some_and(|place| {
                    let source = reading.program.source(place.source);
                    (source.line_of(place.span.start())..=source.line_of(place.span.end())).contains(&line)
                }),
            }
        };
        let used = if let Fate::Child(child) = fate { reading.clause(child) } else { None };
        if used.as_ref().is_some_and(is_named) {
            return Ok(());
        }
        let (name, head, lack) = match named {
            Named::Line(line) => (format!("line {line}"), "on", "has no clause with"),
            Named::Number(it) => (self.labels.name(it).unwrap_or(format!("clause {it}")), "of", "does not have"),
        };
        let opening = with_capital(&name);
        let Some(chosen) = reading.clauses_for(node, None).find(is_named) else {
            return Err(Objection::wrong(format!("{opening} {lack} the name and arity of `{goal}`.")));
        };
        Err(Objection::wrong(match reading.clash(node, chosen) {
            Some(clash) => {
                let [ours, theirs] = wording.clashing_parts(&clash, 24);
                let argument = ordinal(clash.argument + 1);
                format!("The head {head} {name} does not unify: in the {argument} argument, `{ours}` meets `{theirs}`.")
            }
            None if used.is_none() => format!("{opening} unifies, but breaks a constraint."),
            None if reading.clauses_for(node, used).any(|later| later == chosen) => format!(
                "{opening} does unify, but an earlier one does too. Prolog takes the topmost that this call has not tried."
            ),
            None => format!("{opening} has been tried for this very goal. Prolog goes on below it."),
        }))
    }
}
