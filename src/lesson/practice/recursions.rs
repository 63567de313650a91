//! Recursive programs that need not end, for outcomes and for T_P.

use super::Difficulty;
use super::dice::{Dice, asking};
use super::programs::MEMBER;
use crate::lesson::Spec;

const APPEND: [&str; 2] = ["app([], L, L).\n", "app([H|T], L, [H|R]) :- app(T, L, R).\n"];

/// Definite programs with an infinite least model. `#` stands for a constant.
const BUILDERS: &[&str] = &[
    "p(0, #).\np(s(N), f(X)) :- p(N, X).\nq(X) :- p(s(N), X).\n",
    "l([]).\nl([X|T]) :- q(X), l(T).\nq(#).\nq(X) :- l([X]).\nr(T) :- l([#|T]).\n",
    "e(0).\ne(s(N)) :- o(N).\no(s(N)) :- e(N).\np(#, N) :- e(N), o(s(N)).\n",
    "mem(X, [X|T]).\nmem(X, [Y|T]) :- mem(X, T).\nq(X) :- mem(X, [#,d]).\n",
    "add(0, Y, Y).\nadd(s(X), Y, s(Z)) :- add(X, Y, Z).\nq(X) :- add(X, X, Z), r(#).\nr(#).\n",
    "p(#, []).\np(X, [X|T]) :- p(Y, T), e(Y, X).\ne(a, b).\ne(b, c).\ne(c, a).\n",
];

impl Dice {
    /// The order of its clauses and goals, and the query's arguments, decide the outcome.
    pub fn looping_program(&mut self) -> Spec {
        let (text, query) = match self.difficulty {
            Difficulty::Easy => (self.propositions(), "p"),
            Difficulty::Medium => {
                let is_cyclic = self.rng.bool();
                (self.paths(is_cyclic), self.pick(&["p(a, A)", "p(A, c)", "p(a, c)", "p(c, a)", "p(b, A)", "p(A, A)"]))
            }
            Difficulty::Hard => {
                let queries = [
                    "p(A, [a,b])",
                    "p(A, [c,b,a])",
                    "p(a, L)",
                    "p(b, L)",
                    "p(c, [c|L])",
                    "p(A, [b|L])",
                    "p(b, [a,c])",
                    "p(b, L), L = [_]",
                ];
                (self.generate_and_test(), self.pick(&queries))
            }
        };
        asking(&text, &[("query", query)])
    }

    pub fn definite_program(&mut self) -> Spec {
        match self.difficulty {
            Difficulty::Easy => {
                let names = self.shuffled(&["p", "q", "r", "s", "t"]);
                let mut clauses = vec![format!("{}.\n", names[0])];
                for (index, name) in names.iter().enumerate().skip(1) {
                    let mut body = vec![self.pick(&names[..index]), self.pick(&names)];
                    body.dedup();
                    clauses.push(format!("{name} :- {}.\n", body.join(", ")));
                }
                asking(&self.shuffled(&clauses).concat(), &[])
            }
            Difficulty::Medium => {
                let rule = self.pick(&["q(X) :- p(a, X).\n", "q(X) :- p(X, c).\n", "q(Y) :- e(X, Y), p(Y, Z).\n"]);
                asking(&(self.paths(false) + rule), &[])
            }
            Difficulty::Hard => {
                let program = self.pick(BUILDERS).replace('#', self.pick(&["a", "b", "c"]));
                asking(&program, &[("steps", self.pick(&["3", "4"]))])
            }
        }
    }

    fn propositions(&mut self) -> String {
        let first = self.pick(&["q", "q, p", "p, q", "q, r", "r, q"]);
        let second = self.pick(&["p.\n", "p :- r.\n", "p :- q.\n", "p :- r, p.\n"]);
        let rules = self.shuffled(&[format!("p :- {first}.\n").as_str(), second]).concat();
        let q = self.pick(&["q.\n", "q.\n", "q :- r.\n", "q.\nq :- q, r.\n"]);
        [&rules, q, self.pick(&["r.\n", "r :- fail.\n", "r :- fail.\n", "r :- r.\n"])].concat()
    }

    /// The paths of a graph on three nodes.
    fn paths(&mut self, is_cyclic: bool) -> String {
        let body = self.pick(&["e(X, Y), p(Y, Z)", "e(X, Y), p(Y, Z)", "p(X, Y), e(Y, Z)", "p(X, Y), p(Y, Z)"]);
        let mut rules = ["p(X, Y) :- e(X, Y).\n".to_owned(), format!("p(X, Z) :- {body}.\n")];
        rules.rotate_left(usize::from(self.below(4) == 0));
        let nodes = self.shuffled(&["a", "b", "c"]);
        let edges =
            [(0, 1), (1, 2), (1 + self.below(2), 0)].map(|(from, to)| format!("e({}, {}).\n", nodes[from], nodes[to]));
        rules.concat() + &self.shuffled(&edges[..2 + usize::from(is_cyclic)]).concat()
    }

    fn generate_and_test(&mut self) -> String {
        let (generator, mut helper) = match self.below(3) {
            0 => (self.pick(&["app(_, [X|_], L)", "app(_, [X], L)"]), APPEND),
            _ => ("mem(X, L)", MEMBER),
        };
        helper.rotate_left(usize::from(self.below(5) == 0));
        let mut goals =
            vec![generator, self.pick(&["\\+ q(X)", "\\+ q(X)", "\\+ q(X)", "\\+ L = [_,_|_]", "\\+ X > 0"])];
        goals.rotate_left(usize::from(self.below(4) == 0));
        goals.insert(self.below(3), "!");
        let other = self.pick(&["", "p(X, [X]).\n", "p(X, [_|T]) :- p(X, T).\n"]);
        let facts = if goals.contains(&"\\+ q(X)") { self.facts("q", 1) } else { String::new() };
        format!("p(X, L) :- {}.\n{other}{}{facts}", goals.join(", "), helper.concat())
    }
}
