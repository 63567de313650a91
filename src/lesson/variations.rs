//! A lesson's own exercise with other data: its facts in another order, and other constants in what it asks about.

use std::ops::Range;

use fastrand::Rng;

use super::variants::{is_near, length, shuffled, text};
use super::{Exercise, Spec, Task};
use crate::job;
use crate::style::Style;
use crate::syntax::{Dialect, Expr, Reader, Source, read_query};
use crate::term::{Functor, Shape, TermView};

const TRIES: usize = 40;
/// A variation that cannot be set may have been an endless search, which is slow to find out.
const MAX_FAILURES: usize = 4;

/// The fields that hold terms to be varied.
const FIELDS: [&str; 5] = ["query", "term", "substitution", "first", "second"];
/// Names that mean nothing, so that any of a group will do for another.
const LETTERS: [&str; 2] = ["a b c d e", "X Y Z U V W"];

/// There are only so many, so a large class gets each more than once.
pub(super) struct Variations {
    all: Vec<Spec>,
    /// Those that are still to be dealt in this round.
    left: Vec<Spec>,
    rng: Rng,
}

/// What may be exchanged in a program.
#[derive(Default)]
struct Data {
    text: String,
    dialect: Dialect,
    /// Each run of ground facts for one predicate.
    tables: Vec<Vec<Range<usize>>>,
    /// For each argument of those predicates, the constants that stand there.
    columns: Vec<((Functor, usize), Vec<String>)>,
    /// The constants that rules depend on.
    fixed: Vec<String>,
}

impl Variations {
    /// `None` if there is no other of the same length.
    pub fn of(exercise: &Exercise, task: &dyn Task, mut rng: Rng, style: Style) -> Option<Variations> {
        let spec = Some(&exercise.spec).filter(|spec| FIELDS.iter().any(|name| spec.fields.get(name).is_some()))?;
        let data = Data::of(spec)?;
        let wanted = length(task);
        let mut all = vec![spec.clone()];
        let mut tried = vec![text(spec)];
        let mut failures = 0;
        for other in std::iter::repeat_with(|| data.varied(spec, &mut rng)).take(TRIES) {
            if failures < MAX_FAILURES && !tried.contains(&text(&other)) {
                tried.push(text(&other));
                match job::complete(exercise.kind.build(&other, style)) {
                    Ok(task) => all.extend(is_near(length(&*task), wanted).then_some(other)),
                    Err(_) => failures += 1,
                }
            }
        }
        (all.len() > 1).then_some(Variations { all, left: Vec::new(), rng })
    }

    pub fn next(&mut self) -> Option<Spec> {
        if self.left.is_empty() {
            self.left = shuffled(self.all.clone(), &mut self.rng);
        }
        self.left.pop()
    }
}

fn is_constant(term: &Expr) -> bool {
    matches!(term.shape(), Shape::Atom(_) | Shape::Number(_))
}

impl Data {
    fn of(spec: &Spec) -> Option<Data> {
        let text: String = spec.programs.iter().map(|block| block.text.as_str()).collect();
        let source = Source::new("lesson.pl", text.as_str());
        let dialect = job::complete(spec.subject()).ok()?.program.dialect;
        let mut reader = Reader::new(&source);
        let mut data = Data::default();
        let mut last = None;
        while let Some(clause) = reader.next_clause(&dialect) {
            let clause = clause.ok()?;
            let root = clause.root();
            let slice = |term: Expr| source.slice(term.span()).to_owned();
            let is_row =
                !root.is(Functor::RULE) && !root.is(Functor::DIRECTIVE) && root.args().all(|it| is_constant(&it));
            let table = root.functor().filter(|_| is_row);
            match (table, data.tables.last_mut()) {
                (None, _) => data.fixed.extend(root.subterms().filter(is_constant).map(slice)),
                (_, Some(rows)) if table == last => rows.push(root.span().range()),
                _ => data.tables.push(vec![root.span().range()]),
            }
            for (column, constant) in
                table.into_iter().flat_map(|table| (0..).map(move |nth| (table, nth)).zip(root.args()))
            {
                match data.columns.iter_mut().find(|(own, _)| *own == column) {
                    Some((_, constants)) => constants.push(slice(constant)),
                    None => data.columns.push((column, vec![slice(constant)])),
                }
            }
            last = table;
        }
        Some(Data { text, dialect, ..data })
    }

    fn varied(&self, spec: &Spec, rng: &mut Rng) -> Spec {
        let mut spec = spec.clone();
        let mut edits = Vec::new();
        let mut chosen = Vec::<(String, String)>::new();
        for rows in &self.tables {
            edits.extend(
                rows.iter().cloned().zip(shuffled(rows.iter().map(|row| self.text[row.clone()].into()).collect(), rng)),
            );
        }
        spec.programs.truncate(1);
        for block in &mut spec.programs {
            block.text = edited(&self.text, edits.clone());
        }
        for field in spec.fields.all.iter_mut().filter(|field| FIELDS.contains(&field.name.as_str())) {
            let source = Source::new("", field.value.as_str());
            let Ok(ast) = read_query(&source, &self.dialect) else { continue };
            // Other names for a query's variables would make no other problem.
            let leaves =
                ast.root().subterms().filter(|term| is_constant(term) || (term.is_var() && field.name != "query"));
            let edit = |leaf: Expr| {
                let old = source.slice(leaf.span());
                let known = chosen.iter().find(|(own, _)| own == old).map(|(_, new)| new.clone());
                // Different constants stay different.
                let free = self.peers(old).into_iter().filter(|peer| chosen.iter().all(|(_, new)| new != peer));
                let new = known.or_else(|| shuffled(free.collect(), rng).pop())?;
                chosen.push((old.to_owned(), new.clone()));
                Some((leaf.span().range(), new))
            };
            field.value = edited(source.text(), leaves.filter_map(edit).collect());
        }
        spec
    }

    /// What may stand for a constant or a variable, itself included.
    fn peers(&self, name: &str) -> Vec<String> {
        let column = self.columns.iter().find(|(_, constants)| constants.iter().any(|own| own == name));
        let letters = LETTERS.iter().find(|group| group.split(' ').any(|own| own == name));
        let peers = match (column, letters, name.parse::<u32>()) {
            _ if column.is_none() && self.fixed.iter().any(|own| own == name) => return vec![name.to_owned()],
            (Some((_, constants)), ..) => return constants.clone(),
            (_, Some(group), _) => group.split(' ').map(String::from).collect(),
            (.., Ok(number @ 1..=1_000_000)) => {
                (number.saturating_sub(2).max(1)..number + 5).map(|near| near.to_string()).collect()
            }
            _ => vec![name.to_owned()],
        };
        peers.into_iter().filter(|peer: &String| !self.fixed.contains(peer)).collect()
    }
}

/// An edit that overlaps an earlier one is dropped: the codes of a string all have the string's place.
fn edited(text: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| range.start);
    let mut out = String::new();
    let mut done = 0;
    for (range, new) in edits {
        if range.start >= done {
            out = out + &text[done..range.start] + &new;
            done = range.end;
        }
    }
    out + &text[done..]
}
