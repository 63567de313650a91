//! The Herbrand universe and base, by the depth of their terms. A constant has depth 0.

use rustc_hash::{FxHashMap, FxHashSet};

use super::evaluable::Evaluable;
use super::own_clauses;
use crate::program::{Owner, Program};
use crate::term::packed::Bindings;
use crate::term::{Atom, Functor, Shape, Term, TermView, compare};

/// The symbols of a program. Functors and predicates are in the order of the text.
#[derive(Debug, Clone, Default)]
pub struct Signature {
    /// In the standard order.
    pub constants: Vec<Term>,
    pub functors: Vec<Functor>,
    pub predicates: Vec<Functor>,
    /// Whether `is/2` can make numbers besides these constants.
    pub has_arithmetic: bool,
}

/// `None` past what 64 bits hold.
pub type Count = Option<u64>;

impl Signature {
    pub fn of(program: &Program) -> Signature {
        let database = &program.database;
        let mut signature = Signature::default();
        let is_own = |functor| database.find(functor).is_none_or(|id| database[id].owner == Owner::User);
        for clause in own_clauses(program).into_iter().map(|id| &database[id]) {
            signature.note_atom(program.cells.view(clause.head));
            for call in database.calls(program.cells.view(clause.body)) {
                match Evaluable::of(database, call.functor) {
                    _ if is_own(call.functor) => {
                        signature.predicates.push(call.functor);
                        signature.note_arguments(call.goal);
                    }
                    Some(evaluable) if evaluable.is_arithmetic() => {
                        signature.has_arithmetic |= call.functor == Functor::IS;
                        let numbers = call.goal.subterms().filter(|part| matches!(part.shape(), Shape::Number(_)));
                        signature.constants.extend(numbers.filter_map(Term::copy_of));
                    }
                    None if call.functor.name != Atom::EQUALS => {}
                    _ => signature.note_arguments(call.goal),
                }
            }
        }
        signature.with([])
    }

    /// With the symbols of some more atoms.
    pub fn with<'a>(mut self, atoms: impl IntoIterator<Item = &'a Term>) -> Signature {
        for atom in atoms {
            self.note_atom(atom);
        }
        self.constants.sort_by(|a, b| compare(a, b));
        self.constants.dedup();
        for functors in [&mut self.functors, &mut self.predicates] {
            let mut seen = FxHashSet::default();
            functors.retain(|functor| seen.insert(*functor));
        }
        self
    }

    fn note_atom(&mut self, atom: impl TermView) {
        self.predicates.extend(atom.functor());
        self.note_arguments(atom);
    }

    fn note_arguments(&mut self, atom: impl TermView) {
        for part in atom.subterms().skip(1) {
            match part.shape() {
                Shape::Var(_) => {}
                Shape::Compound(functor) => self.functors.push(functor),
                _ => self.constants.extend(Term::copy_of(part)),
            }
        }
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.functors.is_empty()
    }

    /// Predicates without arguments give one atom each, whatever the universe is.
    pub(crate) fn has_finite_base(&self) -> bool {
        self.is_finite() || self.predicates.iter().all(|predicate| predicate.arity == 0)
    }
}

/// The ground terms down to some depth.
#[derive(Debug, Clone)]
pub struct Universe {
    pub signature: Signature,
    /// Shallowest first. Of a depth with too many, only the first.
    terms: Vec<Term>,
    /// For each depth, where its terms end, and how many there really are of that depth or less.
    levels: Vec<(usize, Count)>,
}

impl Universe {
    /// Keeps at most `most` terms of each depth. A program with no constant is given `a`.
    pub fn new(signature: Signature, depth: usize, most: usize) -> Universe {
        let mut terms = signature.constants.clone();
        if terms.is_empty() {
            terms.push(Term::atom("a"));
        }
        let constants = terms.len() as u64;
        let mut universe = Universe { levels: vec![(terms.len(), Some(constants))], terms, signature };
        for below in 0..if universe.signature.is_finite() { 0 } else { depth } {
            let functors = &universe.signature.functors;
            let level: Vec<Term> = universe.applications(functors, below).take(most).collect();
            let count = combinations(functors, universe.levels[below].1).and_then(|count| count.checked_add(constants));
            universe.terms.extend(level);
            universe.levels.push((universe.terms.len(), count));
        }
        universe
    }

    /// The greatest that was asked for and exists.
    pub fn depth(&self) -> usize {
        self.levels.len() - 1
    }

    /// Those of exactly this depth that were kept.
    pub fn terms(&self, depth: usize) -> &[Term] {
        &self.terms[self.start(depth)..self.levels[depth].0]
    }

    /// Of this depth or less.
    pub(crate) fn term_count(&self, depth: usize) -> Count {
        self.levels[depth.min(self.depth())].1
    }

    /// The atoms of the base whose deepest argument has this depth.
    pub fn atoms(&self, depth: usize) -> impl Iterator<Item = Term> {
        self.applications(&self.signature.predicates, depth)
    }

    /// With arguments of this depth or less.
    pub(crate) fn atom_count(&self, depth: usize) -> Count {
        combinations(&self.signature.predicates, self.term_count(depth))
    }

    /// Each way to give so many variables a ground term, with the first variable changing slowest.
    pub(crate) fn assignments(&self, variables: usize) -> impl Iterator<Item = Vec<Term>> {
        self.tuples(vec![self.terms.len(); variables], 0)
    }

    /// The ground instances of an atom whose arguments are no deeper than `limit`.
    pub fn instances<'a>(&'a self, atom: &'a Term, limit: usize) -> impl Iterator<Item = Term> + 'a {
        let variables: Vec<Atom> = atom.var_names().collect();
        let fits = depth(atom) <= limit.saturating_add(1);
        let room = |variable: &Atom| {
            let nesting = height(atom, |leaf| leaf.as_var() == Some(*variable)).unwrap_or(1) - 1;
            self.levels[limit.saturating_sub(nesting).min(self.depth())].0
        };
        let tuples = fits.then(|| self.tuples(variables.iter().map(room).collect(), 0));
        tuples.into_iter().flatten().map(move |values| {
            atom.substitute(|name| Some(values[variables.iter().position(|known| *known == name)?].clone()))
        })
    }

    fn start(&self, depth: usize) -> usize {
        depth.checked_sub(1).map_or(0, |below| self.levels[below].0)
    }

    fn applications<'a>(&'a self, functors: &'a [Functor], depth: usize) -> impl Iterator<Item = Term> + 'a {
        let start = self.start(depth);
        let end = self.levels[depth].0;
        functors.iter().filter(move |functor| functor.arity > 0 || depth == 0).flat_map(move |functor| {
            self.tuples(vec![end; functor.arity()], start).map(|args| Term::apply(functor.name, args))
        })
    }

    /// Each place takes one of the first so many terms, and some place takes one from `least` on.
    fn tuples(&self, ends: Vec<usize>, least: usize) -> impl Iterator<Item = Vec<Term>> {
        let raised = move |mut places: Vec<usize>| {
            if places.iter().all(|place| *place < least)
                && let Some(last) = places.last_mut()
            {
                *last = least;
            }
            places
        };
        let first = raised(vec![0; ends.len()]);
        let all = std::iter::successors(Some(first), move |places| {
            let turning = (0..places.len()).rfind(|index| places[*index] + 1 < ends[*index])?;
            let mut next = places.clone();
            next[turning] += 1;
            next[turning + 1..].fill(0);
            Some(raised(next))
        });
        all.map(|places| places.into_iter().map(|place| self.terms[place].clone()).collect())
    }
}

/// How many ways there are to apply one of the symbols to so many terms.
fn combinations(symbols: &[Functor], terms: Count) -> Count {
    let ways = |symbol: &Functor| if symbol.arity == 0 { Some(1) } else { terms?.checked_pow(symbol.arity) };
    symbols.iter().try_fold(0u64, |sum, symbol| sum.checked_add(ways(symbol)?))
}

/// How deeply its compounds nest.
pub fn depth(term: &Term) -> usize {
    height(term, |_| true).unwrap_or(0)
}

/// The longest way down to a leaf that `counts`.
fn height(term: &Term, counts: impl Fn(&Term) -> bool) -> Option<usize> {
    let mut pending = vec![(term, false)];
    let mut heights = FxHashMap::<_, Option<usize>>::default();
    while let Some((part, is_ready)) = pending.pop() {
        if is_ready {
            let below = part.args().filter_map(|arg| heights[&arg.identity()]).max().map(|height| height + 1);
            heights.insert(part.identity(), below.or_else(|| (part.args().len() == 0 && counts(part)).then_some(0)));
        } else if !heights.contains_key(&part.identity()) {
            pending.push((part, true));
            pending.extend(part.args().map(|arg| (arg, false)));
        }
    }
    heights[&term.identity()]
}
