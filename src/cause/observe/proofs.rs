//! Where two proofs part, and which choice was left after the last answer.

use super::Observer;
use crate::cause::expectation::{is_same, times};
use crate::cause::{Cause, Kind};
use crate::doc::term;
use crate::loops::has_cut;
use crate::program::ClauseId;
use crate::record::{NodeId, Site};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, compare};

/// The last call that two proofs share.
struct Fork {
    call: NodeId,
    /// Those that each proof takes there, if they are the user's.
    clauses: Option<[ClauseId; 2]>,
    leaves: [NodeId; 2],
}

impl Fork {
    fn of(run: &Observer, leaves: [NodeId; 2]) -> Option<Fork> {
        let record = run.reading.record;
        let shared = run.branch(leaves[0]).into_iter().rfind(|node| record.descends_from(leaves[1], *node))?;
        let taken = |leaf| run.reading.clause_used(record.first_after(shared, leaf)?);
        let clauses = run.callee(shared).and_then(|_| Some([taken(leaves[0])?, taken(leaves[1])?]));
        Some(Fork { call: if clauses.is_some() { shared } else { record.shown(shared) }, clauses, leaves })
    }

    /// The two clauses, unless they are only entries in a table of facts.
    fn rules(&self, run: &Observer) -> Option<[ClauseId; 2]> {
        let database = &run.reading.program.database;
        self.clauses
            .filter(|clauses| clauses.iter().any(|id| database[*id].var_count() > 0 || !database[*id].is_fact()))
    }

    /// `X is a in one and b in the other`, for a variable of the call that the proofs bind differently.
    fn difference(&self, run: &Observer) -> Option<String> {
        let scopes = self.leaves.map(|leaf| run.reading.scope(leaf));
        let mut variables = run.unbound(self.call, run.reading.selected(self.call)?).into_iter().map(Value::var);
        let var = variables.find(|var| compare(scopes[0].view(*var), scopes[1].view(*var)).is_ne())?;
        let [one, other] = self.leaves.map(|leaf| run.show(leaf, var));
        Some(format!("{} is {one} in one and {other} in the other", run.show(self.call, var)))
    }
}

pub(super) fn twice(run: &Observer) -> Option<Cause> {
    let is_too_often = |nth: usize| {
        let answer = &run.answers[nth].1;
        let wanted = run.wanted.map_or(1, |wanted| times(answer, &wanted.answers));
        run.answers[..nth].iter().filter(|(_, other)| is_same(answer, other)).count() >= wanted.max(1)
    };
    let (second, answer) = &run.answers[(0..run.answers.len()).find(|nth| is_too_often(*nth))?];
    let (first, _) = run.answers.iter().find(|(_, other)| is_same(answer, other))?;
    let fork = Fork::of(run, [*first, *second])?;
    let start = format!(
        "Prolog gives an answer once for each proof, and two proofs of {} part at {}",
        run.show_answer(answer),
        run.call(fork.call)
    );
    let name = |clause| run.wording.clause_name(clause);
    Some(match (fork.rules(run), fork.difference(run), fork.clauses) {
        (None, Some(difference), _) => {
            let says = format!(
                "{start} {}. There {difference}, which makes no difference to the answer.",
                run.place(fork.call)
            );
            run.at_goal(Kind::TwoProofs, fork.call, &says)
        }
        (.., Some([one, other])) => {
            let says = format!("{start}. One solves it with {}, and the other with {}.", name(one), name(other));
            run.at_clause(Kind::TwoProofs, other, fork.call, &says)
        }
        _ => run.at_goal(
            Kind::TwoProofs,
            fork.call,
            &format!("{start} {}, which succeeds in more than one way.", run.place(fork.call)),
        ),
    })
}

/// Where the proof of an unwanted answer leaves that of a wanted one.
pub(super) fn unwanted(run: &Observer) -> Option<Cause> {
    let wanted = run.wanted?;
    let (leaf, answer) = run.doubted()?;
    let right = run.answers.iter().filter(|(_, answer)| wanted.wants(answer));
    let forks = right.filter_map(|(good, _)| Fork::of(run, [*good, *leaf]));
    let shown = run.show_answer(answer);
    let Some(fork) = forks.max_by_key(|fork| fork.call) else {
        let database = &run.reading.program.database;
        let first = |rules_only: bool| {
            run.uses(*leaf).into_iter().find(|(_, clause, _)| !rules_only || !database[*clause].is_fact())
        };
        let inside = || {
            run.nodes().find_map(|node| {
                Some((
                    run.reading.parent(node)?,
                    run.reading
                        .clause(node)
                        .filter(|_| run.callee(run.reading.record.predecessor(node).unwrap_or(node)).is_some())?,
                    node,
                ))
            })
        };
        let (call, clause, _) = first(true).or_else(|| first(false)).or_else(inside)?;
        let says = format!(
            "{shown} comes from the clause {}, which is used for {}. The fault is in that clause or in something that it calls.",
            run.clause_place(clause),
            run.call(call)
        );
        return Some(run.at_clause(Kind::WrongAnswer, clause, call, &says));
    };
    if let Some([good, bad]) = fork.rules(run) {
        let says = format!(
            "The clauses {} and {} both accept {}. The wanted answer takes {}; but Prolog also tries {}, which leads to {shown}.",
            run.clause_place(good.min(bad)),
            run.clause_place(good.max(bad)),
            run.call(fork.call),
            run.wording.clause_name(good),
            run.wording.clause_name(bad)
        );
        return Some(run.at_clause(Kind::OverlappingClauses, bad, fork.call, &says));
    }
    let start =
        format!("{} {} has another solution, which leads to {shown}", run.call(fork.call), run.place(fork.call));
    let clause = Site::of(&run.reading, fork.call).clause();
    Some(match clause.filter(|clause| has_cut(run.reading.program, *clause)) {
        Some(_) => {
            let says = format!(
                "{start}. The {} in that clause has run by then, and a cut takes no choices from the goals after it.",
                term("!")
            );
            let has_run = run.branch(fork.call).into_iter().any(|node| {
                run.reading.selected(node) == Some(Value::atom(Atom::CUT))
                    && Site::of(&run.reading, node).clause() == clause
            });
            has_run.then(|| run.at_goal(Kind::CutTooEarly, fork.call, &says))?
        }
        None => run.at_goal(Kind::WrongAnswer, fork.call, &format!("{start}. No later goal rejects it.")),
    })
}

/// For a query with one answer, after which other Prologs print `false`.
pub(super) fn choice_left(run: &Observer) -> Option<Cause> {
    let reading = &run.reading;
    let [(leaf, _)] = run.answers[..] else { return None };
    run.analysis.run.is_exhausted().then_some(())?;
    let next = (leaf.index() + 1 < reading.record.node_count()).then(|| NodeId::new(leaf.index() + 1));
    let resumed = next.and_then(|next| Some((reading.record.predecessor(next)?, reading.clause_used(next))));
    // Most Prologs look only at the first argument to see whether a clause is worth keeping a choice for.
    let untried = || {
        run.uses(leaf).into_iter().rev().filter(|(call, ..)| reading.record.prune_of(*call).is_none()).find_map(
            |(call, clause, _)| {
                let mut later = reading.clauses_for(call, Some(clause)).take(20);
                Some((
                    call,
                    Some(later.find(|other| reading.clash(call, *other).is_some_and(|clash| clash.argument > 0))?),
                ))
            },
        )
    };
    let (call, clause) = resumed.or_else(untried)?;
    let left = match clause.filter(|_| run.callee(call).is_some()) {
        Some(clause) => format!("the clause {} to try for {}", run.clause_place(clause), run.call(call)),
        None => format!("another way to try for {}", run.call(reading.record.shown(call))),
    };
    let says = format!(
        "After the answer Prolog still has {left}, which gives nothing. A top level then prints {}, and that means only that there is no other answer.",
        term("false")
    );
    Some(match clause.filter(|_| run.callee(call).is_some()) {
        Some(clause) => run.at_clause(Kind::ChoiceLeft, clause, call, &says),
        None => run.at_goal(Kind::ChoiceLeft, reading.record.shown(call), &says),
    })
}
