//! UNIFY and UNIFY-VAR, after Russell and Norvig: one substitution θ is handed from call to call.

use super::run::{Abort, Tracer};
use super::{Action, Binding, Pair, Place, Substitution, UnifyFailure};
use crate::stack::deep;
use crate::term::{Atom, Term, TermView};

/// What the two arguments of a call are, with the names that the pseudocode has for them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Call {
    /// UNIFY of two terms: the given ones, the FIRST of two lists, or a variable's value and a term.
    Terms(Pair),
    /// UNIFY of the OP of two compounds.
    Symbols(Atom, Atom),
    /// UNIFY of the ARGS of two compounds, or of the REST of two such lists.
    Lists(Vec<Term>, Vec<Term>),
    /// UNIFY-VAR.
    Variable(Atom, Term),
}

/// The first case that fits a call.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Case {
    AlreadyFailed,
    Identical,
    LeftVariable,
    RightVariable,
    Compounds,
    Lists,
    Otherwise,
    /// θ has this binding for UNIFY-VAR's variable.
    VariableBound(Binding),
    /// θ has this binding for UNIFY-VAR's term, which is a variable too.
    OtherBound(Binding),
    /// The variable occurs in this term, which is UNIFY-VAR's with θ followed.
    Occurs(Binding),
    Add(Binding),
}

/// A call and its case. θ is the trace's bindings so far.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AimaStep {
    /// How many calls are open around this one.
    pub depth: usize,
    pub call: Call,
    pub case: Case,
}

/// θ is either the run's bindings or `failure`.
type Theta = Result<(), UnifyFailure>;

/// The two terms that a call's arguments come from.
struct Site {
    terms: Pair,
    place: Place,
}

pub(super) fn unify(run: &mut Tracer) -> Result<Substitution, Abort> {
    let site = Site { terms: run.problem.terms.clone(), place: Place::new() };
    enter(run, Call::Terms(site.terms.clone()), &site, 0, Ok(()))?.map_err(Abort::Failed)?;
    Ok(Substitution::resolving(&run.bindings))
}

fn enter(run: &mut Tracer, call: Call, site: &Site, depth: usize, theta: Theta) -> Result<Theta, Abort> {
    run.afford(site.terms.terms())?;
    let case = if theta.is_err() { Case::AlreadyFailed } else { case_for(run, &call, site)? };
    if let Case::Add(binding) = &case {
        run.bindings.push(binding.clone());
    }
    run.keep(Action::Aima(AimaStep { depth, call: call.clone(), case: case.clone() }), Some(&site.place));
    let mut inner = |call, site: &Site, theta| deep(|| enter(run, call, site, depth + 1, theta));
    let (terms, place) = match (case, call) {
        (Case::Otherwise, _) => return Ok(Err(UnifyFailure::Clash(site.terms.clone()))),
        (Case::Occurs(Binding { variable, term }), _) => return Ok(Err(UnifyFailure::Occurs { variable, term })),
        (Case::LeftVariable | Case::RightVariable, Call::Terms(terms)) => {
            let Some(Binding { variable, term }) = terms.binding() else { return Ok(theta) };
            return inner(Call::Variable(variable, term), site, theta);
        }
        (Case::Compounds, Call::Terms(Pair { left: Term::Compound(x), right: Term::Compound(y) })) => {
            let theta = inner(Call::Symbols(x.name, y.name), site, theta)?;
            return inner(Call::Lists(x.args.clone(), y.args.clone()), site, theta);
        }
        (Case::Lists, Call::Lists(xs, ys)) => {
            let first = first_of(site, &xs, &ys);
            let theta = inner(Call::Terms(first.terms.clone()), &first, theta)?;
            return inner(Call::Lists(xs[1..].to_vec(), ys[1..].to_vec()), site, theta);
        }
        (Case::VariableBound(known), Call::Variable(_, x)) => (Pair::new(&known.term, &x), site.place.clone()),
        (Case::OtherBound(known), Call::Variable(var, _)) => {
            (Pair::new(&Term::Var(var), &known.term), site.place.clone())
        }
        _ => return Ok(theta),
    };
    inner(Call::Terms(terms.clone()), &Site { terms, place }, theta)
}

/// The two lists are what is left of the site's arguments, and neither is empty.
fn first_of(site: &Site, xs: &[Term], ys: &[Term]) -> Site {
    let position = site.terms.left.args().len() - xs.len();
    Site { terms: Pair::new(&xs[0], &ys[0]), place: [&site.place[..], &[position]].concat() }
}

fn case_for(run: &mut Tracer, call: &Call, site: &Site) -> Result<Case, Abort> {
    Ok(match call {
        Call::Terms(Pair { left, right }) => match (left, right) {
            _ if left == right => Case::Identical,
            (Term::Var(_), _) => Case::LeftVariable,
            (_, Term::Var(_)) => Case::RightVariable,
            (Term::Compound(_), Term::Compound(_)) => Case::Compounds,
            _ => Case::Otherwise,
        },
        Call::Symbols(x, y) if x == y => Case::Identical,
        Call::Lists(xs, ys) if xs == ys => Case::Identical,
        Call::Lists(xs, ys) if !xs.is_empty() && !ys.is_empty() => Case::Lists,
        Call::Symbols(..) | Call::Lists(..) => Case::Otherwise,
        Call::Variable(var, x) => variable_case(run, *var, x, &site.place)?,
    })
}

fn variable_case(run: &mut Tracer, var: Atom, x: &Term, place: &[usize]) -> Result<Case, Abort> {
    let known = |variable| run.bindings.iter().find(|binding| binding.variable == variable).cloned();
    if let Some(binding) = known(var) {
        return Ok(Case::VariableBound(binding));
    }
    if let Some(binding) = x.as_var().and_then(known) {
        return Ok(Case::OtherBound(binding));
    }
    // The check must follow θ, or p(X,Y) would unify with p(f(Y),f(X)).
    let followed = Binding { variable: var, term: run.resolved_from(0).apply(x) };
    Ok(if run.refuses(&followed, place)? { Case::Occurs(followed) } else { Case::Add(Binding::new(var, x)) })
}
