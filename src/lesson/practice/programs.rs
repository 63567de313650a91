//! Programs whose search ends, for trees, cuts and answers.

use super::Topic;
use super::dice::{Dice, asking};
use crate::lesson::Spec;

pub(super) const MEMBER: [&str; 2] = ["mem(X, [X|_]).\n", "mem(X, [_|T]) :- mem(X, T).\n"];

/// A recursion over a list. `#` stands for the goals of its `guard`, among which a cut is put.
struct Pattern {
    clauses: &'static [&'static str],
    guard: &'static [&'static str],
}

const PATTERNS: &[Pattern] = &[
    Pattern {
        clauses: &["p([], []).", "p([H|T], [H|R]) :-\n    #, p(T, R).", "p([_|T], R) :- p(T, R)."],
        guard: &["\\+ q(H)"],
    },
    Pattern {
        clauses: &["p([], []).", "p([H|T], R) :-\n    #, p(T, R).", "p([H|T], [H|R]) :- p(T, R)."],
        guard: &["\\+ q(H)"],
    },
    Pattern { clauses: &["p([H|_], H) :- #.", "p([_|T], X) :- p(T, X)."], guard: &["\\+ q(H)"] },
    Pattern { clauses: &["p([H|T], [H|R]) :-\n    #, p(T, R).", "p(_, [])."], guard: &["\\+ q(H)"] },
    Pattern { clauses: &["p(L, X) :-\n    #.", "p([H|_], H)."], guard: &["mem(X, L)", "\\+ q(X)"] },
    Pattern {
        clauses: &["p([], []).", "p([H|T], [H|R]) :-\n    #,\n    p(T, R).", "p([_|T], R) :- p(T, R)."],
        guard: &["\\+ mem(H, T)"],
    },
    Pattern { clauses: &["p([H|T], [X|R]) :-\n    #,\n    p(T, R).", "p(L, L)."], guard: &["q(X)", "\\+ X = H"] },
    Pattern {
        clauses: &["p([H|T], X) :-\n    #.", "p([_|T], X) :- p(T, X).", "p([], nil)."],
        guard: &["q(X)", "\\+ mem(X, [H|T])"],
    },
];

impl Dice {
    /// Each predicate calls only later ones, so every search ends.
    pub fn program(&mut self, topic: Topic) -> Spec {
        const NAMES: [&str; 5] = ["p", "q", "r", "s", "t"];
        // Every node of a tree is written out, so its program is a size smaller.
        let size = self.difficulty as usize - usize::from(topic == Topic::Tree);
        let names = &NAMES[..2 + size.max(1)];
        let (rules, facts) = names.split_at(names.len() - 2);
        let mut clauses: Vec<String> = Vec::new();
        for (index, name) in rules.iter().enumerate() {
            // Only if the cut is below the first predicate can a branch survive it.
            let has_cut = topic == Topic::Cut && (index + 1 == rules.len() || self.rng.u32(..4) == 0);
            for nth in 0..if size == 0 || (topic == Topic::Tree && index + 1 < rules.len()) { 1 } else { 2 } {
                let mut body = vec![format!("{}(X)", if nth == 0 { names[index + 1] } else { self.pick(facts) })];
                if nth == 0 || self.rng.bool() {
                    body.push(format!("{}({})", self.pick(&names[index + 1..]), self.pick(&["X", "X", "Y", "b"])));
                }
                body.dedup();
                if has_cut && nth == 0 {
                    body.insert(self.rng.u32(..=body.len() as u32) as usize, "!".into());
                }
                clauses.push(format!("{name}(X) :- {}.\n", body.join(", ")));
            }
        }
        for name in facts {
            let missing = self.pick(&["a", "b", "c"]);
            let constants = ["a", "b", "c"].into_iter().filter(|constant| *constant != missing);
            clauses.extend(constants.map(|constant| format!("{name}({constant}).\n")));
        }
        let query =
            if topic == Topic::Cut && self.rng.bool() { format!("{}(A), p(B)", facts[1]) } else { "p(A)".into() };
        asking(&clauses.concat(), &[("query", &query)])
    }

    /// A recursion over a list, with a negation and a cut, as an exam would set it.
    pub fn list_program(&mut self, topic: Topic) -> Spec {
        let Pattern { clauses, guard } = &PATTERNS[self.below(PATTERNS.len())];
        let mut guard = guard.to_vec();
        // Where it comes first, no choice in the clause is left for it to prune.
        let place = if self.below(5) == 0 { self.below(guard.len()) } else { 1 + self.below(guard.len()) };
        guard.insert(place, "!");
        let mut text = clauses.join("\n").replace('#', &guard.join(", ")) + "\n";
        // Every node of a tree is written out, so its list is shorter.
        let length = if topic == Topic::Tree { 2 } else { 3 };
        let mut items: Vec<&str> = (0..length).map(|_| self.pick(&["a", "b", "c"])).collect();
        let gives_list = text.contains("|R]");
        let queries: &[&str] = match topic {
            Topic::Tree if gives_list => &["p(#, A)", "p(#, A)", "p(#, [A])"],
            Topic::Tree => &["p(#, A)"],
            Topic::Answers if gives_list => &["q(A), p(#, B)", "mem(A, [c,a,b]), p(#, B)", "p(#, B), mem(A, B)"],
            Topic::Answers => &["q(A), p(#, B)", "mem(A, [c,a,b]), p(#, B)"],
            _ => &["q(A), p(#, B)", "q(A), p(#, B)", "mem(A, [c,a]), p(#, B)", "p(#, A), q(B)"],
        };
        let query = self.pick(queries);
        if query.ends_with(", p(#, B)") {
            items[self.below(length)] = "A";
        }
        let query = query.replace('#', &format!("[{}]", items.join(",")));
        let calls = [&text[..], &query].concat();
        if calls.contains("mem(") {
            text.extend(MEMBER);
        }
        if calls.contains("q(") {
            text += &self.facts("q", 2);
        }
        asking(&text, &[("query", &query)])
    }
}
