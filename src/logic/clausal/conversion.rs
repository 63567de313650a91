//! One formula's way to clauses, one rewrite at a time.

use rustc_hash::{FxHashMap, FxHashSet};

use super::laws::{self, Law, Rewritten, Skolem, Stage};
use crate::logic::names::Names;
use crate::logic::{Claim, Clause, Construct, Formula, Junctor, Path, Quantifier, Statement};
use crate::stack::deep;
use crate::term::{Atom, Term};

/// A step in a larger formula than this keeps only the part that changes.
const MAX_WHOLE: usize = 400;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rewrite {
    /// An index into the problem's statements.
    pub statement: usize,
    pub stage: Stage,
    pub law: Law,
    pub before: Formula,
    pub after: Formula,
    /// The part of `before` that is rewritten.
    pub from: Path,
    /// The part of `after` that is new.
    pub to: Path,
    /// `before` and `after` are only the changed part of a formula that is too large to show.
    pub is_excerpt: bool,
}

/// Whether a law is tried on a formula before or after its parts.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    Outermost,
    Innermost,
}

/// Gets a formula and the universal variables in whose scope it stands.
type Rewriter<'a> = &'a mut dyn FnMut(&Formula, &[Atom]) -> Rewritten;

pub(super) struct Conversion {
    statement: usize,
    stage: Stage,
    /// The formula as it now is, unless it has grown too large to keep for every step.
    whole: Option<Formula>,
    path: Path,
    universals: Vec<Atom>,
    pub steps: Vec<Rewrite>,
}

impl Conversion {
    pub fn new(statement: usize) -> Conversion {
        Conversion {
            statement,
            stage: Stage::Prepare,
            whole: None,
            path: Path::new(),
            universals: Vec::new(),
            steps: Vec::new(),
        }
    }

    pub fn clauses(&mut self, statement: &Statement, symbols: &mut Names) -> Vec<Clause> {
        if statement.is_clause && statement.claim != Claim::Conclusion {
            return self.list(&statement.formula);
        }
        let free = statement.formula.free_variables();
        let mut formula = statement.formula.clone();
        if !free.is_empty() {
            formula = self.rewrite_whole(Stage::Prepare, Law::Close(free), &formula, formula.closure());
        }
        if statement.claim == Claim::Conclusion {
            formula = self.rewrite_whole(Stage::Prepare, Law::NegateConclusion, &formula, formula.negated());
        }
        let formula = self.skolem_form(&formula, symbols);
        let formula = self.matrix(&formula);
        let formula = self.pass(Stage::Distribute, Order::Outermost, &formula, &mut |part, _| laws::distribute(part));
        self.list(&formula)
    }

    /// Steps 0 to 3.
    pub fn skolem_form(&mut self, formula: &Formula, symbols: &mut Names) -> Formula {
        let formula = self.pass(Stage::Arrows, Order::Outermost, formula, &mut |part, _| laws::remove_arrow(part));
        let formula = self.pass(Stage::Arrows, Order::Innermost, &formula, &mut |part, _| laws::remove_truth(part));
        let formula = self.pass(Stage::Negations, Order::Outermost, &formula, &mut |part, _| laws::push_negation(part));
        let formula = self.rename_apart(&formula);
        self.pass(Stage::Skolemise, Order::Outermost, &formula, &mut |part, universals| {
            skolemise(part, universals, symbols)
        })
    }

    fn rename_apart(&mut self, formula: &Formula) -> Formula {
        let mut names = Names::used_in([formula]);
        let mut taken = FxHashSet::default();
        let mut just_renamed = false;
        self.pass(Stage::Rename, Order::Outermost, formula, &mut |part, _| {
            let Construct::Quantified(quantifier, from, body) = part.form() else { return None };
            if std::mem::take(&mut just_renamed) || taken.insert(*from) {
                return None;
            }
            just_renamed = true;
            let to = names.variable_like(*from);
            let body = body.substitute(|variable| (variable == *from).then_some(Term::Var(to)));
            Some((Law::Rename { from: *from, to }, body.quantified(*quantifier, &[to])))
        })
    }

    /// Steps 4 and 5.
    fn matrix(&mut self, formula: &Formula) -> Formula {
        let variable =
            |part: &Formula| if let Construct::Quantified(_, name, _) = part.form() { Some(*name) } else { None };
        let variables: Vec<Atom> = formula.subformulas().filter_map(variable).collect();
        let in_front = formula.prefix().count();
        let matrix = without_quantifiers(formula);
        let prenex = matrix.quantified(Quantifier::ForAll, &variables);
        if formula.size() <= MAX_WHOLE {
            (in_front..variables.len())
                .fold(formula.clone(), |before, index| self.move_to_front(before, index, variables[index]));
        } else if in_front < variables.len() {
            self.rewrite_whole(Stage::Prenex, Law::Prenex(variables[in_front..].to_vec()), formula, prenex.clone());
        }
        if variables.is_empty() {
            matrix
        } else {
            self.rewrite_whole(Stage::DropQuantifiers, Law::DropQuantifiers, &prenex, matrix)
        }
    }

    /// Moves the quantifier with this index, when all those before it are already in front.
    fn move_to_front(&mut self, before: Formula, index: usize, variable: Atom) -> Formula {
        let from = before.quantifier_paths().nth(index).unwrap_or_default();
        let to = vec![0; index];
        let bare = before.replaced(&from, before.at(&from).at(&[0]));
        let after = bare.replaced(&to, &bare.at(&to).quantified(Quantifier::ForAll, &[variable]));
        let statement = self.statement;
        let stage = Stage::Prenex;
        let law = Law::Prenex(vec![variable]);
        self.steps.push(Rewrite { statement, stage, law, before, after: after.clone(), from, to, is_excerpt: false });
        after
    }

    /// Step 7.
    fn list(&mut self, formula: &Formula) -> Vec<Clause> {
        let mut clauses = Vec::<Clause>::new();
        let mut alike = FxHashMap::<u64, Vec<usize>>::default();
        for clause in formula.operands(Junctor::And).iter().filter_map(Clause::of) {
            let earlier = alike.entry(clause.fingerprint()).or_default();
            if !earlier.iter().any(|index| clauses[*index].is_same(&clause)) {
                earlier.push(clauses.len());
                clauses.push(clause);
            }
        }
        let repeats = clauses.iter().map(|clause| clause.literals().len()).sum::<usize>() < formula.atoms().count();
        self.rewrite_whole(Stage::List, Law::List { clauses: clauses.clone(), repeats }, formula, formula.clone());
        clauses
    }

    fn rewrite_whole(&mut self, stage: Stage, law: Law, before: &Formula, after: Formula) -> Formula {
        let statement = self.statement;
        let before = before.clone();
        let from = Path::new();
        let to = Path::new();
        self.steps.push(Rewrite { statement, stage, law, before, after: after.clone(), from, to, is_excerpt: false });
        after
    }

    /// Applies a rule wherever it fits, from left to right.
    fn pass(&mut self, stage: Stage, order: Order, formula: &Formula, rule: Rewriter) -> Formula {
        self.stage = stage;
        self.whole = Some(formula.clone());
        self.visit(order, formula, rule)
    }

    fn visit(&mut self, order: Order, formula: &Formula, rule: Rewriter) -> Formula {
        let formula = if order == Order::Outermost { self.exhaust(formula.clone(), rule) } else { formula.clone() };
        let outer = self.universals.len();
        if let Construct::Quantified(Quantifier::ForAll, variable, _) = formula.form() {
            self.universals.push(*variable);
        }
        let formula = formula.map_parts(|index, part| {
            self.path.push(index);
            let part = self.visit(order, part, rule);
            self.path.pop();
            part
        });
        self.universals.truncate(outer);
        if order == Order::Innermost { self.exhaust(formula, rule) } else { formula }
    }

    fn exhaust(&mut self, mut part: Formula, rule: Rewriter) -> Formula {
        while let Some((law, new)) = rule(&part, &self.universals) {
            let whole = self.whole.take().filter(|whole| whole.size() <= MAX_WHOLE);
            self.whole = whole.as_ref().map(|whole| whole.replaced(&self.path, &new));
            let path = if whole.is_some() { self.path.clone() } else { Path::new() };
            self.steps.push(Rewrite {
                statement: self.statement,
                stage: self.stage,
                law,
                is_excerpt: whole.is_none(),
                before: whole.unwrap_or(part),
                after: self.whole.clone().unwrap_or_else(|| new.clone()),
                from: path.clone(),
                to: path,
            });
            part = new;
        }
        part
    }
}

fn skolemise(formula: &Formula, universals: &[Atom], symbols: &mut Names) -> Rewritten {
    let Construct::Quantified(Quantifier::Exists, variable, body) = formula.form() else { return None };
    if !body.atoms().any(|atom| atom.contains_var(*variable)) {
        return Some((Law::Vacuous(*variable), body.clone()));
    }
    let name = if universals.is_empty() { symbols.constant() } else { symbols.function() };
    let term = Term::apply(name, universals.iter().copied().map(Term::Var));
    let body = body.substitute(|free| (free == *variable).then(|| term.clone()));
    Some((Law::Skolemise(Skolem { variable: *variable, term }), body))
}

fn without_quantifiers(formula: &Formula) -> Formula {
    match formula.form() {
        Construct::Quantified(_, _, body) => deep(|| without_quantifiers(body)),
        _ => formula.map_parts(|_, part| without_quantifiers(part)),
    }
}
