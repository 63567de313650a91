//! What there is to say when the search is not Prolog's own.

use super::{Cursor, Wording};
use crate::doc::{Line, Role, Step};
use crate::engine::{Obstacle, Options, Query, Strategy, obstacle};
use crate::program::Program;
use crate::record::{Event, NodeId, Renaming, Selection};
use crate::syntax::indicator;

/// `breadth-first, rightmost goal`.
pub fn name(options: &Options) -> String {
    let departures = [
        (options.selection == Selection::Right, ", rightmost goal"),
        (options.ignore_cuts, ", cuts ignored"),
        (options.heads.renaming == Renaming::Off, ", no renaming"),
    ];
    departures.iter().filter(|(holds, _)| *holds).fold(options.strategy.name().into(), |name, (_, more)| name + more)
}

/// Why the search that a query asks for would mean nothing, if so.
pub fn objection(query: &Query) -> Option<String> {
    obstacle(query).map(|found| told(&query.program, found, &query.options))
}

fn told(program: &Program, obstacle: Obstacle, options: &Options) -> String {
    let place = obstacle.clause.map_or("The query".into(), |clause| {
        let predicate = indicator(program.database[program.database[clause].predicate].functor);
        match program.line_of(clause) {
            Some((source, line)) => format!("The clause for {predicate} at {}:{line}", source.short_name()),
            None => format!("An asserted clause for {predicate}"),
        }
    });
    let search = match options.strategy {
        Strategy::Depth => "selecting the rightmost goal",
        Strategy::Tabled if options.selection == Selection::Right => "selecting the rightmost goal",
        Strategy::Tabled => "tabling",
        Strategy::Breadth => "breadth-first search",
        Strategy::Deepening => "iterative deepening",
    };
    if obstacle.is_cut() {
        format!("{place} has a cut. What a cut prunes depends on Prolog's own order, so {search} gives it no meaning.")
    } else {
        let effect = indicator(obstacle.goal);
        let change = match options.strategy {
            Strategy::Deepening => "repeat it in every round",
            Strategy::Tabled => "change when and how often it happens",
            Strategy::Depth | Strategy::Breadth => "change when it happens",
        };
        format!("{place} calls {effect}, which has a side effect, and {search} would {change}.")
    }
}

/// For a step that Prolog's own search has no counterpart of. `usual` is what would be said otherwise.
pub(super) fn narrate(wording: Wording, cursor: Cursor, usual: impl FnOnce() -> Line) -> Line {
    let reading = wording.reading;
    let record = wording.reading.record;
    let (Event::Resolve { node, .. }, None) = (reading.event_at(cursor.step), cursor.attempt) else {
        return usual();
    };
    let said = match (reading.parent(node), record.round(node)) {
        (None, _) if record.is_deepening() => {
            Line::plain("Iterative deepening searches depth first down to a bound, and starts again one level deeper.")
        }
        (_, Some(1)) => Line::plain("The first round goes one step down from the query."),
        (_, Some(bound)) => Line::plain(format!(
            "The last round cut off some branches, so the search starts again, with a bound of {bound} steps."
        )),
        (Some(parent), _) if record.is_ignored_cut(parent) => {
            Line::plain("The cut is ignored: it succeeds, and prunes nothing.")
        }
        _ => usual(),
    };
    said.with(Role::Notice, remark(wording, node, cursor.step))
}

fn remark(wording: Wording, node: NodeId, step: Step) -> &'static str {
    let reading = wording.reading;
    if reading.record.is_cut_off(node) && reading.record.is_deepening() {
        " This node is at the bound, and waits for the next round."
    } else if reading.is_answer(node) && reading.answers(step).last() != Some(&step) {
        " An earlier round has given it."
    } else {
        ""
    }
}
