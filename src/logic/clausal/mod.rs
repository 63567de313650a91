//! From formulas to clauses, by the course's steps 0 to 7.

mod conversion;
mod laws;
mod marking;
mod naming;
mod size;

pub(crate) use conversion::Rewrite;
pub use laws::{Law, Skolem, Stage};
pub use marking::{Flaw, mark_clausal_form};
pub(crate) use size::Size;

use self::conversion::Conversion;
use self::size::Sizes;
use super::names::Names;
use super::{Claim, Clause, Formula, Junctor, Problem, Statement};

/// The largest clausal form of one formula that is worked out.
pub const MAX_SIZE: Size = Size { clauses: 10_000, literals: 200_000 };
/// The most literals that all the formulas of a problem may come to.
pub const MAX_TOTAL_LITERALS: u64 = 1_000_000;
/// For a proof, a formula that would multiply out to more clauses than this has its subformulas named.
const MAX_PLAIN_CLAUSES: u64 = 32;

/// A clausal form that would explode.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TooLarge {
    /// The statement that is too large by itself, if one is.
    pub statement: Option<usize>,
    pub size: Size,
}

/// Where a clause comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// An index into the problem's statements.
    Statement(usize),
    /// An index into [`ClausalForm::definitions`].
    Definition(usize),
}

/// The clauses of the premises and of the negated conclusion.
#[derive(Debug, Clone, Default)]
pub struct ClausalForm {
    pub clauses: Vec<(Clause, Origin)>,
    pub skolems: Vec<Skolem>,
    /// What the names of subformulas mean. The plain form has none.
    pub definitions: Vec<Formula>,
    /// The rewrites that led to the plain form. The compact form keeps none.
    pub steps: Vec<Rewrite>,
}

impl ClausalForm {
    /// Exactly as the course does it.
    pub fn plain(problem: &Problem) -> Result<ClausalForm, TooLarge> {
        let mut total = Size::NOTHING;
        for (index, statement) in problem.statements().iter().enumerate() {
            let size = size_of(statement);
            if size.clauses > MAX_SIZE.clauses || size.literals > MAX_SIZE.literals {
                return Err(TooLarge { statement: Some(index), size });
            }
            total = total.joined(Junctor::And, size);
        }
        if total.literals > MAX_TOTAL_LITERALS {
            return Err(TooLarge { statement: None, size: total });
        }
        let mut form = ClausalForm::default();
        let mut symbols = Names::used_in(problem.formulas());
        for (index, statement) in problem.statements().iter().enumerate() {
            let steps = form.add(statement, Origin::Statement(index), &mut symbols);
            form.steps.extend(steps);
        }
        Ok(form)
    }

    /// The plain form where that is small. Elsewhere subformulas are named, so it never explodes.
    pub fn compact(problem: &Problem) -> ClausalForm {
        let mut form = ClausalForm::default();
        let mut symbols = Names::used_in(problem.formulas());
        for (index, statement) in problem.statements().iter().enumerate() {
            let mut statement = statement.clone();
            let mut definitions = Vec::new();
            if size_of(&statement).clauses > MAX_PLAIN_CLAUSES.max(statement.formula.atoms().count() as u64) {
                let asserted = statement.claim != Claim::Conclusion;
                (statement.formula, definitions) = naming::name_subformulas(&statement.formula, asserted, &mut symbols);
            }
            form.add(&statement, Origin::Statement(index), &mut symbols);
            for definition in definitions {
                let origin = Origin::Definition(form.definitions.len());
                form.add(&Statement::new(Claim::Premise, definition.clone()), origin, &mut symbols);
                form.definitions.push(definition);
            }
        }
        form
    }

    /// The form that a student would arrive at, unless that explodes.
    pub(crate) fn for_a_person(problem: &Problem) -> ClausalForm {
        ClausalForm::plain(problem).unwrap_or_else(|_| ClausalForm::compact(problem))
    }

    fn add(&mut self, statement: &Statement, origin: Origin, symbols: &mut Names) -> Vec<Rewrite> {
        let (Origin::Statement(index) | Origin::Definition(index)) = origin;
        let mut conversion = Conversion::new(index);
        self.clauses.extend(conversion.clauses(statement, symbols).into_iter().map(|clause| (clause, origin)));
        self.skolems.extend(skolems(&conversion.steps));
        conversion.steps
    }

    pub fn iter(&self) -> impl Iterator<Item = &Clause> + Clone {
        self.clauses.iter().map(|(clause, _)| clause)
    }
}

fn size_of(statement: &Statement) -> Size {
    let sizes = Sizes::of(&statement.formula);
    if statement.claim == Claim::Conclusion { sizes.denied } else { sizes.asserted }
}

fn skolems(steps: &[Rewrite]) -> impl Iterator<Item = Skolem> {
    steps.iter().filter_map(|step| if let Law::Skolemise(skolem) = &step.law { Some(skolem.clone()) } else { None })
}

/// The last formula, closed but not negated; what steps 0 to 3 make of it; and the new symbols in that.
pub fn skolemised(problem: &Problem) -> Result<(Formula, Formula, Vec<Skolem>), TooLarge> {
    let formula = problem.formulas().last().map_or_else(|| Formula::truth(true), Formula::closure);
    let size = Sizes::of(&formula).asserted;
    if size.literals > MAX_SIZE.literals {
        return Err(TooLarge { statement: problem.statements().len().checked_sub(1), size });
    }
    let mut conversion = Conversion::new(0);
    let skolem_form = conversion.skolem_form(&formula, &mut Names::used_in(problem.formulas()));
    Ok((formula, skolem_form, skolems(&conversion.steps).collect()))
}
