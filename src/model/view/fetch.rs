//! FETCH under each scheme of indexing.

use std::io;

use super::{ModelRemark, ModelWording, Subsumption, add_rows, json};
use crate::doc::{
    DisplayOptions, Line, Object, Pane, Role, Steps, Viewport, counted, grouped, ordinal, pointer, width,
};
use crate::model::{Fetch, Scheme, Sentence};
use crate::program::ClauseId;
use crate::term::{Term, TermView};
use crate::unify::{MguOutcome, UnifyFailure};

/// Of the clauses that one scheme tries, so many are named in print.
const NAMED: usize = 12;

/// The first step has the store. Each later one has a scheme, and the last what FETCH returns.
pub struct Fetching {
    pub fetch: Fetch,
    /// With how many clauses each tries.
    pub schemes: Vec<(Scheme, usize)>,
    wording: ModelWording,
    chosen: usize,
}

fn title(scheme: Scheme) -> String {
    match scheme {
        Scheme::List => "one list".into(),
        Scheme::Predicate => "predicate".into(),
        Scheme::Argument(index) => format!("predicate, {} argument", ordinal(index + 1)),
        Scheme::Lattice => "every key of the lattice".into(),
    }
}

impl Fetching {
    pub fn new(goal: &Term, wording: ModelWording) -> Fetching {
        let fetch = Fetch::new(&wording.program, goal);
        let schemes = fetch.schemes().into_iter().map(|scheme| (scheme, fetch.tried(scheme).count())).collect();
        Fetching { fetch, schemes, wording, chosen: 0 }
    }

    fn scheme(&self, step: usize) -> Option<(Scheme, usize)> {
        self.schemes.get(step.checked_sub(1)?).copied()
    }

    /// The store, the clauses that a scheme tries, or those that unify.
    fn listed(&self, step: usize) -> Vec<&Sentence> {
        match self.scheme(step) {
            Some((scheme, _)) => self.fetch.tried(scheme).collect(),
            None if step == 0 => self.fetch.sentences.iter().collect(),
            None => self.fetch.unifiers().map(|(sentence, _)| sentence).collect(),
        }
    }

    fn is_rule(&self, sentence: &Sentence) -> bool {
        !self.wording.program.database[sentence.clause].is_fact()
    }

    fn outcome(&self, sentence: &Sentence, options: DisplayOptions) -> Line {
        let term = |term| self.wording.term(term);
        match &sentence.outcome {
            MguOutcome::Unified(mgu) | MguOutcome::Cyclic(mgu) => Line::new(Role::Success, "✓ ")
                .then(&self.wording.substitution(mgu, options))
                .with(Role::Muted, if self.is_rule(sentence) { " if its body holds" } else { "" }),
            MguOutcome::Failed(_) if sentence.head.functor() != self.fetch.goal.functor() => {
                Line::new(Role::Failure, "✗ ").with(Role::Muted, "another predicate")
            }
            MguOutcome::Failed(UnifyFailure::Clash(pair)) => options
                .spelt(&Line::new(Role::Failure, "✗ ").and(format!("{} ≠ {}", term(&pair.left), term(&pair.right)))),
            MguOutcome::Failed(UnifyFailure::Occurs { variable, term: whole }) => Line::new(Role::Failure, "✗ ")
                .and(format!("{} occurs in {}", self.wording.variable(*variable).name(), term(whole))),
        }
    }

    fn row(&self, sentence: &Sentence, role: Role, columns: usize) -> Line {
        let name = Line::new(Role::Muted, self.wording.clause_name(Some(sentence.clause))).and(" ").padded(9);
        name.then(&Line::new(role, self.wording.term(&sentence.head)).clipped(columns).padded(columns + 2))
    }

    fn columns(&self, sentences: &[&Sentence], room: usize) -> usize {
        sentences.iter().take(200).map(|it| width(&self.wording.term(&it.head))).max().unwrap_or(0).min(room / 2)
    }

    fn count_row(&self, (scheme, count): (Scheme, usize), role: Role) -> Line {
        Line::new(role, title(scheme)).padded(26).and(format!(
            "{:>6} of {}",
            grouped(count),
            grouped(self.fetch.sentences.len())
        ))
    }
}

impl Steps for Fetching {
    fn title(&self) -> String {
        "Indexing".into()
    }

    fn steps(&self) -> usize {
        self.schemes.len() + 2
    }

    fn says(&self, step: usize, _: DisplayOptions) -> Line {
        let goal = &self.fetch.goal;
        let Some((scheme, count)) = self.scheme(step) else {
            let stored = counted(self.fetch.sentences.len(), "clause");
            let found = self.fetch.unifiers().count();
            return match step {
                0 => Line::plain(format!("STORE has been given {stored}. FETCH must find each that unifies with "))
                    .then(&self.wording.brief(goal))
                    .and(". An index decides which it tries."),
                _ => Line::plain(format!(
                    "FETCH returns {}, under every scheme: an index saves work, and never changes the result.",
                    counted(found, "unifier")
                )),
            };
        };
        let predicate = goal.functor().map(|functor| self.wording.predicate(functor)).unwrap_or_default();
        let how = match scheme {
            Scheme::List => "With one list there is nothing to look up.".into(),
            Scheme::Predicate => format!("With a bucket for each predicate, only that of {predicate} is searched."),
            Scheme::Argument(index) if goal.arg(index).is_var() => {
                format!(
                    "The goal's {} argument is a variable, so this index is of no use: it gives the whole bucket.",
                    ordinal(index + 1)
                )
            }
            Scheme::Argument(index) => {
                let argument = goal.arg(index);
                let symbol =
                    argument.functor().filter(|functor| functor.arity > 0).map(|it| self.wording.predicate(it));
                let symbol = symbol.unwrap_or_else(|| self.wording.brief(argument).to_string());
                format!(
                    "The key is {predicate} with {symbol} as its {} argument. A clause with a variable there fits any key.",
                    ordinal(index + 1)
                )
            }
            Scheme::Lattice => {
                "Each ground fact is stored under every query that it answers, so the goal itself is the key. \
                A clause with variables is tried if each argument fits."
                    .into()
            }
        };
        Line::plain(format!("{how} FETCH tries {}.", counted(count, "clause")))
    }

    fn main(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        let listed = self.listed(step);
        let goal = self.wording.term(&self.fetch.goal);
        let title = match self.scheme(step) {
            Some((scheme, _)) => format!("Tried for {goal}, by {}", title(scheme)),
            None if step == 0 => "Stored".into(),
            None => format!("FETCH({goal})"),
        };
        let mut pane = Pane::from_top(title, Vec::new());
        let columns = self.columns(&listed, width);
        add_rows(&mut pane, listed.len(), self.chosen, |row| {
            let line = self.row(listed[row], if row == self.chosen { Role::Selected } else { Role::Plain }, columns);
            match step {
                0 => line.with(Role::Muted, if self.is_rule(listed[row]) { "the head of a rule" } else { "" }),
                _ => line.then(&self.outcome(listed[row], options)),
            }
        });
        if listed.is_empty() {
            pane.lines.push(Line::new(Role::Muted, "nothing"));
        }
        pane
    }

    fn aside(&self, step: usize, _: Viewport) -> Option<Pane> {
        let row = |(index, scheme): (usize, &(Scheme, usize))| match index + 1 {
            own if own > step => Line::new(Role::Muted, format!("  {}", title(scheme.0))),
            own => pointer(own == step)
                .then(&self.count_row(*scheme, if own == step { Role::Strong } else { Role::Plain })),
        };
        Some(Pane {
            title: "Clauses tried".into(),
            lines: self.schemes.iter().enumerate().map(row).collect(),
            focus: step.saturating_sub(1),
        })
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let goal = self.wording.term(&self.fetch.goal);
        let found = self.listed(self.steps() - 1);
        let mut lines = vec![Line::new(Role::Strong, format!("Clauses tried for {goal}"))];
        for &(scheme, count) in &self.schemes {
            let clauses: Vec<ClauseId> = self.fetch.tried(scheme).take(NAMED).map(|it| it.clause).collect();
            let named = format!("   {}{}", self.wording.clause_names(&clauses), if count > NAMED { ", …" } else { "" });
            lines.push(
                Line::plain("  ")
                    .then(&self.count_row((scheme, count), Role::Plain))
                    .with(Role::Muted, named.trim_end()),
            );
        }
        let heading = format!("FETCH({goal}) returns {}", counted(found.len(), "unifier"));
        lines.extend([Line::default(), Line::new(Role::Strong, heading)]);
        let columns = self.columns(&found, width);
        lines.extend(
            found
                .iter()
                .map(|it| Line::plain("  ").then(&self.row(it, Role::Plain, columns)).then(&self.outcome(it, options))),
        );
        lines
    }

    fn choices(&self, step: usize) -> usize {
        self.listed(step).len()
    }

    fn choose(&mut self, row: usize) {
        self.chosen = row;
    }

    fn opens(&self) -> Option<&'static str> {
        Some("lattice")
    }

    fn open(&mut self, step: usize) -> Option<Box<dyn Steps>> {
        let fact = &self.listed(step).get(self.chosen)?.head;
        Some(ModelRemark::unless(
            Subsumption::new(fact, Some(self.fetch.goal.clone()), self.wording.clone()),
            &self.wording,
        ))
    }

    fn json(&self, object: &mut Object, _: DisplayOptions) -> io::Result<()> {
        json::Fields::new(object, &self.wording).fetching(self)
    }
}
