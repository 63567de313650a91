//! A given set of atoms: what T_P makes of it, whether it is a model, and whether it is the least.

use rustc_hash::FxHashSet;

use super::join::{Allowance, Join, Progress};
use super::slots::Mark;
use super::{Base, FactId, Model, Refusal, Signature, Universe, depth};
use crate::term::packed::Interned;
use crate::term::{Term, TermView};

const MAX_STEPS: u64 = 2_000_000;
const MAX_ATOMS: usize = 10_000;
/// For an atom with variables that no single atom covers: how many instances are tried, and how deep they may be.
const MAX_INSTANCES: usize = 10_000;
const MAX_DEPTH: usize = 50;

#[derive(Debug, Clone)]
pub enum Decision {
    Yes,
    No(Counterexample),
    /// A limit came first.
    Undecided,
}

/// Each holds a ground atom.
#[derive(Debug, Clone)]
pub enum Counterexample {
    /// The set lacks this instance of a fact of the image.
    Lacks(Term, FactId),
    /// The set has it, but T_P does not give it from the set.
    Unsupported(Term),
    /// The set has it, but the iterations from ∅ never give it.
    Unfounded(Term),
    /// The iterations from ∅ give it, and the set lacks it.
    Misses(Term),
}

pub struct Candidate {
    /// The given atoms, and after them their image.
    pub base: Base,
    pub given: Vec<FactId>,
    /// T_P of the set. Each atom comes with whether the set has it.
    pub image: Vec<(FactId, Option<bool>)>,
    /// False if a limit stopped T_P.
    pub complete: bool,
    pub is_model: Decision,
    /// With negation: whether it is the model that the strata give.
    pub is_least: Decision,
}

impl Decision {
    pub fn decided(&self) -> Option<bool> {
        (!matches!(self, Decision::Undecided)).then_some(matches!(self, Decision::Yes))
    }

    /// The first flaw among them, or else a doubt.
    fn all(verdicts: impl IntoIterator<Item = Decision>) -> Decision {
        let mut worst = Decision::Yes;
        for verdict in verdicts {
            match verdict {
                Decision::No(_) => return verdict,
                Decision::Undecided => worst = verdict,
                Decision::Yes => {}
            }
        }
        worst
    }

    /// For a set that may have more atoms than are known.
    fn doubted_unless(self, is_whole: bool) -> Decision {
        if matches!(self, Decision::No(_)) && !is_whole { Decision::Undecided } else { self }
    }
}

impl Candidate {
    /// `model` has stopped growing.
    pub fn new(model: &mut Model, atoms: &[Term]) -> Result<Candidate, Refusal> {
        let theory = model.base.theory.clone();
        let mut base = Base::new(theory.clone());
        for atom in atoms.iter() {
            base.assume(atom);
        }
        let given: Vec<FactId> = base.settle().map(FactId::new).collect();
        let complete = apply(&mut base)?;
        let deepest = atoms.iter().map(depth).max().unwrap_or(0).clamp(2, MAX_DEPTH);
        let universe = Universe::new(Signature::of(&theory.program).with(atoms), deepest, 100);
        let whole = |holds: bool| if holds { Decision::Yes } else { Decision::Undecided };

        let mut supported = Base::new(theory.clone());
        let image: Vec<(FactId, Term)> = base.facts().skip(given.len()).map(|fact| (fact, base.term(fact))).collect();
        for (_, atom) in image.iter() {
            supported.assume(atom);
        }
        supported.settle();
        let kept: Vec<Decision> = image
            .iter()
            .map(|(fact, atom)| has(&mut base, atom, &universe, |it| Counterexample::Lacks(it, *fact)))
            .collect();
        let image = image.iter().zip(&kept).map(|((fact, _), kept)| (*fact, kept.decided())).collect();
        let is_model = Decision::all(kept.into_iter().chain([whole(complete)]));

        let is_fixpoint = model.is_fixpoint();
        let mut checks = vec![is_model.clone()];
        for atom in atoms {
            checks.push(has(&mut supported, atom, &universe, Counterexample::Unsupported).doubted_unless(complete));
        }
        for atom in atoms {
            checks.push(has(&mut model.base, atom, &universe, Counterexample::Unfounded).doubted_unless(is_fixpoint));
        }
        // Without negation every model holds the least one.
        if theory.has_negation() {
            let facts = model.base.facts().take(MAX_ATOMS);
            checks.push(Decision::all(
                facts.map(|fact| has(&mut base, &model.base.term(fact), &universe, Counterexample::Misses)),
            ));
            checks.push(whole(is_fixpoint && model.base.count() <= MAX_ATOMS));
        }
        Ok(Candidate { base, given, image, complete, is_model, is_least: Decision::all(checks) })
    }
}

/// Adds what every rule gives from the settled facts, even if it is among them. False if a limit came first.
fn apply(base: &mut Base) -> Result<bool, Refusal> {
    let theory = base.theory.clone();
    let mut seen = FxHashSet::<Interned>::default();
    let steps = Allowance { pause: MAX_STEPS, stop: MAX_STEPS };
    let mut complete = true;
    for (index, rule) in theory.rules.iter().enumerate() {
        base.slots.new_frame(rule.names.len());
        let mut join = Join::new(&rule.body, None);
        complete &= loop {
            match join.next(&rule.body, base, steps).map_err(|stuck| stuck.refusal(base, rule))? {
                Progress::Found if seen.len() < MAX_ATOMS => {
                    if let Some(atom) = base.intern(rule.head).filter(|atom| seen.insert(*atom)) {
                        base.add(atom, index, &join.premises);
                    }
                }
                progress => break matches!(progress, Progress::Done),
            }
        };
        base.slots.undo(Mark::default());
    }
    Ok(complete)
}

/// Whether a set has all the instances of an atom. Several atoms together may cover one that none covers alone.
fn has(set: &mut Base, atom: &Term, universe: &Universe, flaw: impl Fn(Term) -> Counterexample) -> Decision {
    if set.covering(atom).is_some() {
        return Decision::Yes;
    }
    if atom.is_ground() {
        return Decision::No(flaw(atom.clone()));
    }
    let mut instances = universe.instances(atom, depth(atom) + universe.depth());
    if let Some(lacking) = instances.by_ref().take(MAX_INSTANCES).find(|instance| set.covering(instance).is_none()) {
        return Decision::No(flaw(lacking));
    }
    let has_tried_all = universe.signature.is_finite() && instances.next().is_none();
    if has_tried_all && !universe.signature.has_arithmetic { Decision::Yes } else { Decision::Undecided }
}
