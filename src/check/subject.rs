//! The program under check: its clauses as they were written, gathered by predicate.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::clause::{ClauseKind, SourceClause, SourceGoal, as_written, is_number};
use super::{Observations, TriedQuery};
use crate::engine::{Loaded, indicated};
use crate::fault::flow::is_named;
use crate::program::{CallGraph, Class, Program};
use crate::syntax::{Ast, Expr, Reader, Source};
use crate::term::{Atom, Functor, TermView};

/// Reading a file again stops after so many errors, as loading does.
const MAX_ERRORS: usize = 20;

/// The user's files, read again, since the database keeps no places within a clause.
pub struct Texts {
    clauses: Vec<(Rc<Source>, Ast)>,
    errors: usize,
}

impl Texts {
    pub fn read(program: &Program) -> Texts {
        let dialect = as_written(program);
        let mut texts = Texts { clauses: Vec::new(), errors: 0 };
        let mut seen = FxHashSet::default();
        for source in program.own_sources().iter().filter(|source| seen.insert(source.name())) {
            let mut reader = Reader::new(source);
            while let Some(clause) = reader.next_clause(&dialect).filter(|_| texts.errors < MAX_ERRORS) {
                match clause {
                    Ok(ast) if ast.root().as_atom().is_some_and(|name| name.name() == "end_of_file") => break,
                    Ok(ast) => texts.clauses.push((source.clone(), ast)),
                    Err(_) => texts.errors += 1,
                }
            }
        }
        texts
    }

    /// False if a clause could not be read, or if `:- if(Goal).` may have left some out.
    pub fn are_whole(&self) -> bool {
        let is_conditional = |clause: Expr| clause.is(Functor::DIRECTIVE) && clause.arg(0).is(Functor::new("if", 1));
        self.errors == 0 && !self.clauses.iter().any(|(_, ast)| is_conditional(ast.root()))
    }
}

/// What the heads of a predicate have in one argument.
#[derive(Default, Clone)]
pub struct Column {
    pub has_variable: bool,
    pub has_number: bool,
    pub functors: FxHashSet<Functor>,
}

pub struct Definition {
    pub functor: Functor,
    /// Indexes of [`CheckedProgram::clauses`].
    pub clauses: Vec<usize>,
    pub columns: Vec<Column>,
    /// Whether all its clauses are.
    pub is_short: bool,
    /// Whether all its clauses are facts without variables.
    pub is_table: bool,
    /// Whether each of its clauses has to call it again.
    pub always_recurs: bool,
}

pub struct CheckedProgram<'a> {
    pub program: &'a Program,
    /// Whether a file or a library that it asks for could not be loaded.
    pub lacks_files: bool,
    /// In the order written, with directives and queries.
    pub clauses: Vec<SourceClause<'a>>,
    pub graph: CallGraph,
    /// The atoms that stand in facts.
    pub constants: FxHashSet<Atom>,
    /// Whether heads take sums and products apart, as programs about expressions do.
    pub is_symbolic: bool,
    /// The predicates that can read, halt, throw, or change the database.
    pub effectful: FxHashSet<Functor>,
    definitions: Vec<Definition>,
    by_functor: FxHashMap<Functor, usize>,
    /// Such as `table` with `path/2`.
    declarations: FxHashSet<(Atom, Functor)>,
    /// The arguments that some goal certainly leaves unbound.
    outputs: FxHashSet<(Functor, usize)>,
    evidence: Option<&'a Observations>,
    no_evidence: Observations,
}

impl<'a> CheckedProgram<'a> {
    pub fn new(
        Loaded { program, reports, .. }: &'a Loaded,
        texts: &'a Texts,
        trial: Option<&'a TriedQuery>,
    ) -> CheckedProgram<'a> {
        let written = texts
            .clauses
            .iter()
            .map(|(source, ast)| SourceClause::new(&program.database, source, ast.root()).in_units(program));
        let query = trial.map(|trial| SourceClause::query(&program.database, &trial.source, trial.query.root()));
        let clauses: Vec<_> = written.chain(query).collect();
        let graph = CallGraph::from_calls(clauses.iter().flat_map(|clause| {
            let caller = clause.defines.unwrap_or(Functor::QUERY);
            clause.calls.iter().map(move |call| (caller, call.functor, call.setting))
        }));
        let mut subject = CheckedProgram {
            program,
            lacks_files: reports
                .iter()
                .any(|report| matches!(report.diagnostic.code, "unknown-library" | "cannot-load")),
            clauses: Vec::new(),
            effectful: graph.reaching(|functor| {
                program.database.properties(functor).is_some_and(|it| it.is_stateful() || it.class == Class::Throw)
            }),
            graph,
            constants: FxHashSet::default(),
            is_symbolic: false,
            definitions: Vec::new(),
            by_functor: FxHashMap::default(),
            declarations: FxHashSet::default(),
            outputs: FxHashSet::default(),
            evidence: trial.map(|trial| &trial.evidence),
            no_evidence: Observations::default(),
        };
        for (index, clause) in clauses.iter().enumerate() {
            subject.note_head(index, clause);
            subject.note_goals(clause);
        }
        CheckedProgram { clauses, ..subject }
    }

    fn note_head(&mut self, index: usize, clause: &SourceClause) {
        let Some(functor) = clause.defines else { return };
        let slot = *self.by_functor.entry(functor).or_insert(self.definitions.len());
        if slot == self.definitions.len() {
            let clauses = Vec::new();
            let columns = vec![Column::default(); functor.arity()];
            self.definitions.push(Definition {
                functor,
                clauses,
                columns,
                is_short: true,
                is_table: true,
                always_recurs: true,
            });
        }
        let definition = &mut self.definitions[slot];
        definition.clauses.push(index);
        definition.is_short &= clause.is_short();
        definition.is_table &= clause.kind == ClauseKind::Fact;
        definition.always_recurs &= clause.recursive_calls().any(|call| !call.setting.optional);
        for (column, arg) in definition.columns.iter_mut().zip(clause.head.args()) {
            column.has_variable |= arg.is_var();
            column.has_number |= is_number(arg);
            column.functors.extend(arg.functor());
            let is_operation = arg.functor().is_some_and(|it| it.arity == 2 && is_named(it, &["+", "*", "^"]));
            self.is_symbolic |= is_operation && arg.args().all(|operand| !is_number(operand));
        }
        if clause.kind == ClauseKind::Fact {
            for part in clause.head.subterms().skip(1) {
                definition.is_table &= !part.is_var();
                self.constants.extend(part.as_atom());
            }
        }
    }

    fn note_goals(&mut self, clause: &SourceClause) {
        for call in &clause.calls {
            if call.is(Class::Declaration) || is_named(call.functor, &["table", "module"]) {
                let moded = call.goal.args().flat_map(|arg| arg.operands(Functor::AND)).filter_map(TermView::functor);
                let declared = call.goal.subterms().filter_map(indicated).chain(moded);
                self.declarations.extend(declared.map(|functor| (call.functor.name, functor)));
            } else if clause.is_short() && !clause.recurs_at(call) {
                let unbound = call.goal.args().enumerate().filter(|(_, arg)| clause.is_fresh(*arg, call.goal));
                self.outputs.extend(unbound.map(|(position, _)| (call.functor, position)));
            }
        }
    }

    /// Every goal, with its clause.
    pub fn goals(&self) -> impl Iterator<Item = (&SourceClause<'a>, &SourceGoal<'a>)> {
        self.clauses.iter().flat_map(|clause| clause.calls.iter().map(move |call| (clause, call)))
    }

    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.iter()
    }

    pub fn definition(&self, functor: Functor) -> Option<&Definition> {
        self.by_functor.get(&functor).map(|slot| &self.definitions[*slot])
    }

    pub fn clauses_of(&self, definition: &Definition) -> impl Iterator<Item = &SourceClause<'a>> + Clone {
        definition.clauses.iter().map(|index| &self.clauses[*index])
    }

    pub fn declares(&self, declaration: &str, functor: Functor) -> bool {
        !self.declarations.is_empty() && self.declarations.contains(&(Atom::new(declaration), functor))
    }

    /// Whether its clauses in these files may not be all that it has.
    pub fn is_open(&self, functor: Functor) -> bool {
        let database = &self.program.database;
        database.find(functor).is_some_and(|id| database[id].dynamic)
            || self.declares("dynamic", functor)
            || self.declares("multifile", functor)
    }

    pub fn is_called_unbound(&self, functor: Functor, position: usize) -> bool {
        self.outputs.contains(&(functor, position))
    }

    pub fn evidence(&self) -> &Observations {
        self.evidence.unwrap_or(&self.no_evidence)
    }
}
