//! From the goals that a grammar rule was translated to, back to its parts.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::{Lexicon, Words, word};
use crate::doc::{clip, shared};
use crate::program::{Argument, Class, ClauseId, Program};
use crate::record::{BindingsAt, NodeId};
use crate::syntax::{Operator, Reader, quoted_atom};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, TermView};
use crate::trace::Wording;
use crate::trace::lists::spine;
use crate::trace::ports::Boxes;

/// A longer rule is not read again.
const RULE_BYTES: usize = 8 << 10;
/// How many parts of the first argument of `phrase/2,3` are searched for a goal.
const BODY_PARTS: usize = 2000;
/// How many `call//N` or `\+` may stand inside one another.
const NESTING: usize = 8;

/// What a goal was before its rule was translated. The two terms are the words before it and those after.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    NonTerminal([Value; 2]),
    Terminals([Value; 2]),
    /// The list after a rule's head.
    PushedBack([Value; 2]),
    /// `\+`, `;` or `->`, with other parts inside.
    Construct,
    /// A plain goal, which the rule has in braces.
    Braced,
    /// The equation that says that `{}`, `!` or `[]` takes no words.
    Glue,
}

impl Part {
    pub(super) fn ends(self) -> Option<[Value; 2]> {
        match self {
            Part::NonTerminal(ends) | Part::Terminals(ends) | Part::PushedBack(ends) => Some(ends),
            Part::Construct | Part::Braced | Part::Glue => None,
        }
    }

    /// `None` if what the rule passes along is no list.
    pub(super) fn words(self, scope: &BindingsAt) -> Option<Words> {
        Words::between(scope, self.ends()?)
    }
}

struct Rule {
    text: String,
    /// The addresses of the goals that translation has made or changed.
    translated: FxHashSet<usize>,
}

/// The grammar rules behind a record. Each is read from its source once.
pub struct Grammar<'a> {
    pub(super) wording: Wording<'a>,
    boxes: &'a Boxes,
    rules: RefCell<FxHashMap<ClauseId, Option<Rc<Rule>>>>,
}

impl<'a> Grammar<'a> {
    pub fn new(wording: Wording<'a>, boxes: &'a Boxes) -> Grammar<'a> {
        Grammar { wording, boxes, rules: RefCell::default() }
    }

    fn program(&self) -> &'a Program {
        self.wording.reading.program
    }

    fn read(&self, clause: ClauseId) -> Option<Rc<Rule>> {
        self.rules.borrow_mut().entry(clause).or_insert_with(|| Rule::of(self.program(), clause).map(Rc::new)).clone()
    }

    /// On one line. `None` unless the clause was written as a grammar rule.
    pub(super) fn rule(&self, clause: ClauseId) -> Option<String> {
        Some(self.read(clause)?.text.clone())
    }

    /// `None` for a plain goal. `caller` is the box that it is in, and `clause` has resolved it.
    pub fn part(&self, goal: Value, caller: Option<NodeId>, clause: Option<ClauseId>) -> Option<Part> {
        match self.is_translated(goal, caller, NESTING) {
            Some(true) => self.classify(goal, caller),
            Some(false) => Some(Part::Braced),
            // A plain goal may call a rule with both lists.
            None => self.read(clause?).and_then(|_| self.classify(goal, caller)),
        }
    }

    /// `None` if the goal comes from no grammar rule or `phrase/2,3`.
    fn is_translated(&self, goal: Value, caller: Option<NodeId>, nesting: usize) -> Option<bool> {
        let (program, reading) = (self.program(), &self.wording.reading);
        goal.is_compound().then_some(())?;
        if let Some(clause) = program.database.clause_around(goal) {
            return Some(self.read(clause)?.translated.contains(&goal.address()));
        }
        let call = caller?;
        let outer = reading.selected(call)?;
        let (kind, body) = program.properties(outer)?.arguments(program.cells.view(outer)).next()?;
        match kind {
            // A goal in braces is taken over as it is, while the other parts are built anew.
            Argument::GrammarBody => Some(
                reading.scope(call).view(body.value()).subterms().take(BODY_PARTS).all(|part| part.value() != goal),
            ),
            Argument::Closure(_) => {
                self.is_translated(outer, self.boxes.caller(reading, call), nesting.checked_sub(1)?).filter(|it| *it)
            }
            _ => None,
        }
    }

    fn classify(&self, goal: Value, caller: Option<NodeId>) -> Option<Part> {
        let program = self.program();
        let view = program.cells.view(goal);
        let functor = view.functor()?;
        if functor.joins_goals() || functor == Atom::NOT_PROVABLE.with_arity(1) {
            return Some(Part::Construct);
        }
        let ends = [functor.arity().checked_sub(2)?, functor.arity() - 1].map(|index| program.cells.arg(goal, index));
        if program.class(goal) != Some(Class::Unification) {
            return Some(Part::NonTerminal(ends));
        }
        // `Before = [Words…|After]`, where `After` is a variable or what `phrase/3` is to leave.
        let reading = &self.wording.reading;
        let left =
            caller.and_then(|call| Some(reading.scope(call).view(reading.selected(call)?).args().nth(2)?.value()));
        let list = [
            ends[1],
            spine(&program.cells, ends[1]).find(|cell| Some(*cell) == left || word(&program.cells, *cell).is_none())?,
        ];
        let head = program.database.clause_around(goal).map(|clause| program.database[clause].head.at(goal.frame()));
        let is_head_end =
            head.and_then(|head| program.cells.view(head).args().next_back()).is_some_and(|end| end.value() == ends[0]);
        Some(match list {
            [words, after] if words == after => Part::Glue,
            _ if is_head_end => Part::PushedBack(list),
            _ => Part::Terminals(list),
        })
    }

    /// A part as it would be written in a rule, with its variables' values.
    pub(super) fn symbol(
        &self,
        scope: &BindingsAt,
        lexicon: Lexicon,
        goal: Value,
        part: Part,
        columns: usize,
    ) -> String {
        clip(&self.written(scope, lexicon, goal, part, columns, NESTING), columns)
    }

    fn written(
        &self,
        scope: &BindingsAt,
        lexicon: Lexicon,
        goal: Value,
        part: Part,
        columns: usize,
        nesting: usize,
    ) -> String {
        let view = self.program().cells.view(goal);
        let argument = |index, room| self.wording.term(scope, view.arg(index).value(), Operator::ARGUMENT, room);
        match (part, view.functor()) {
            (Part::NonTerminal(_), Some(Functor { name, arity: 2 })) => quoted_atom(name.name()).to_string(),
            (Part::NonTerminal(_), Some(functor)) => {
                let name = quoted_atom(functor.name.name());
                let room = columns.saturating_sub(name.len() + 2);
                format!("{name}({})", shared(functor.arity() - 2, ",", room, &argument).join(","))
            }
            (Part::Terminals(_) | Part::PushedBack(_), _) if let Some(words) = part.words(scope) => {
                words.listed(&self.wording, scope, lexicon, columns)
            }
            (Part::Construct, Some(functor)) if nesting > 0 => {
                let inner = view.args().map(|inner| (inner.value(), self.inner_part(inner.value())));
                let inner = inner.filter(|(_, part)| *part != Part::Glue || functor != Functor::AND);
                let inner: Vec<_> =
                    inner.map(|(goal, part)| self.written(scope, lexicon, goal, part, columns, nesting - 1)).collect();
                match (functor, &inner[..]) {
                    (Functor { arity: 1, .. }, [inner]) => format!("\\+ {inner}"),
                    (Functor::AND, [only]) => only.clone(),
                    (Functor::AND, _) => format!("({})", inner.join(", ")),
                    _ => format!("({})", inner.join(&format!(" {} ", functor.name.name()))),
                }
            }
            (Part::Glue, _) => "[]".into(),
            (Part::Braced, Some(Functor { name: Atom::CUT, .. })) => "!".into(),
            (Part::Braced, _) => format!("{{{}}}", self.wording.term(scope, goal, Operator::CLAUSE, columns)),
            _ => "…".into(),
        }
    }

    /// Of a goal inside a construct. One that `phrase/2,3` has built cannot be told from a goal in braces.
    fn inner_part(&self, goal: Value) -> Part {
        let is_braced = self.is_translated(goal, None, 0) == Some(false);
        self.classify(goal, None).filter(|_| !is_braced).unwrap_or(Part::Braced)
    }
}

impl Rule {
    fn of(program: &Program, clause: ClauseId) -> Option<Rule> {
        let place = program.database[clause].place?;
        let source = program.source(place.source);
        let text = Some(source.slice(place.span)).filter(|text| text.len() <= RULE_BYTES && text.contains("-->"))?;
        let ast = Reader::starting_at(source, place.span.start()).next_clause(&program.dialect)?.ok()?;
        let text = text.lines().map(str::trim).collect::<Vec<_>>().join(" ") + ".";
        ast.root().is(Functor::GRAMMAR_RULE).then(|| Rule { text, translated: translated_goals(program, clause) })
    }
}

/// The rule's writer cannot name the variables that carry the words, so a goal that has one is the translation's.
fn translated_goals(program: &Program, clause: ClauseId) -> FxHashSet<usize> {
    let clause = &program.database[clause];
    let mut carriers: FxHashSet<Value> =
        program.cells.view(clause.head).args().rev().take(2).map(|end| end.value()).collect();
    let mut translated = FxHashSet::default();
    let mut constructs = Vec::new();
    let mut pending = vec![program.cells.view(clause.body)];
    while let Some(goal) = pending.pop() {
        let mut ends = goal.args().rev();
        if goal.functor().is_some_and(|functor| functor.joins_goals() || functor == Atom::NOT_PROVABLE.with_arity(1)) {
            constructs.push(goal);
            pending.extend(ends);
        } else if let (Some(after), Some(before)) = (ends.next(), ends.next())
            && carriers.contains(&before.value())
        {
            carriers.insert(after.list_items().1.value());
            translated.insert(goal.value().address());
        }
    }
    for construct in constructs.into_iter().rev() {
        if construct.args().any(|inner| inner.value().is_compound() && translated.contains(&inner.value().address())) {
            translated.insert(construct.value().address());
        }
    }
    translated
}
