//! A program as its clauses, which can be put in another order, and what in it is only data.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use crate::job;
use crate::lesson::Spec;
use crate::lesson::pack::without_comments;
use crate::lesson::practice::shuffled;
use crate::syntax::{Dialect, Expr, Reader};
use crate::term::{Functor, Shape, TermView};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Shuffle {
    /// The predicates, and the clauses of each.
    Everything,
    /// The predicates, and the facts of each that has no rule.
    Facts,
    Predicates,
}

impl Shuffle {
    pub const ALL: [Shuffle; 3] = [Shuffle::Everything, Shuffle::Facts, Shuffle::Predicates];
}

pub(super) struct Clauses {
    /// Those that stand together for one predicate, or as directives.
    runs: Vec<Run>,
    /// Whether there are blank lines between predicates.
    is_spaced: bool,
    pub dialect: Dialect,
    /// For each argument of each table of facts, the atoms that stand there.
    pub columns: Vec<Vec<String>>,
    /// The atoms and numbers that rules mention, and the names of predicates.
    pub in_rules: FxHashSet<String>,
}

struct Run {
    /// `None` for directives.
    predicate: Option<Functor>,
    /// Without their comments, which would speak of the old names.
    texts: Vec<String>,
    /// Whether it has only facts without variables.
    is_table: bool,
}

fn predicate(clause: Expr) -> Option<Functor> {
    let is_rule =
        [Functor::RULE, Functor::GRAMMAR_RULE, Functor::SINGLE_SIDED_RULE].iter().any(|neck| clause.is(*neck));
    let head = if is_rule { clause.args().next()? } else { clause };
    head.functor().filter(|functor| ![Functor::DIRECTIVE, Functor::QUERY].contains(functor))
}

/// Without comments or blank lines.
fn bare(text: &str) -> String {
    without_comments(text)
        .trim()
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join("\n")
}

impl Clauses {
    pub fn of(spec: &Spec) -> Option<Clauses> {
        let source = spec.program_source();
        let text = source.text();
        let dialect = job::complete(spec.subject()).ok()?.program.dialect;
        let mut reader = Reader::new(&source);
        let mut read = Vec::new();
        let mut start = 0;
        while let Some(clause) = reader.next_clause(&dialect) {
            read.push((clause.ok()?, bare(text.get(start..reader.offset())?)));
            start = reader.offset();
        }
        let is_spaced = text.trim().contains("\n\n");
        let mut all =
            Clauses { runs: Vec::new(), is_spaced, dialect, columns: Vec::new(), in_rules: Default::default() };
        for run in read.chunk_by(|one, next| predicate(one.0.root()) == predicate(next.0.root())) {
            let clauses = || run.iter().map(|(clause, _)| clause.root());
            let predicate = predicate(run[0].0.root());
            let is_row = |row: Expr| row.functor() == predicate && !row.subterms().any(|term| term.is_var());
            let is_table = predicate.is_some() && clauses().all(is_row);
            let written = |term: Expr| source.slice(term.span()).to_owned();
            all.in_rules.extend(predicate.map(|predicate| predicate.name.name().to_owned()));
            if is_table {
                let column = |nth| {
                    let cells = clauses().filter_map(|row| row.args().nth(nth));
                    cells.filter(|cell| matches!(cell.shape(), Shape::Atom(_))).map(written).collect()
                };
                all.columns.extend((0..predicate.map_or(0, Functor::arity)).map(column));
            } else {
                let is_constant = |term: &Expr| matches!(term.shape(), Shape::Atom(_) | Shape::Number(_));
                all.in_rules.extend(clauses().flat_map(TermView::subterms).filter(is_constant).map(written));
            }
            all.runs.push(Run { predicate, texts: run.iter().map(|(_, text)| text.clone()).collect(), is_table });
        }
        Some(all)
    }

    pub fn as_written(&self, spec: &Spec) -> Spec {
        self.set_in(spec, self.runs.iter().map(|run| run.texts.clone()).collect())
    }

    /// No clause passes a directive, which may decide how it is read.
    pub fn shuffled(&self, spec: &Spec, shuffle: Shuffle, rng: &mut Rng) -> Spec {
        let mut runs = Vec::new();
        for stretch in self.runs.chunk_by(|one, next| one.predicate.is_some() && next.predicate.is_some()) {
            for run in shuffled(stretch.iter().collect(), rng) {
                let is_shuffled = match shuffle {
                    Shuffle::Everything => run.predicate.is_some(),
                    Shuffle::Facts => run.is_table,
                    Shuffle::Predicates => false,
                };
                runs.push(if is_shuffled { shuffled(run.texts.clone(), rng) } else { run.texts.clone() });
            }
        }
        self.set_in(spec, runs)
    }

    fn set_in(&self, spec: &Spec, runs: Vec<Vec<String>>) -> Spec {
        let runs: Vec<String> = runs.iter().map(|texts| texts.join("\n") + "\n").collect();
        let mut spec = spec.clone();
        spec.programs.truncate(1);
        for block in &mut spec.programs {
            block.text = runs.join(if self.is_spaced { "\n" } else { "" });
        }
        spec
    }
}
