//! A student's moves: finding the rule that they mean, or what is wrong with them.

use rustc_hash::FxHashMap;

use super::moves::{BadMove, Move, Pick, places};
use super::{Derivation, ProofLine};
use crate::logic::read::WrittenStep;
use crate::logic::{Clause, Literal};
use crate::term::{Term, TermView};
use crate::unify::Substitution;

/// How many moves on one pair of lines are tried for a written clause.
const MAX_CANDIDATES: usize = 5000;

/// Why written lines are not a refutation.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Rejection {
    /// An index into the written steps. Lines in the objection have the writer's numbers, less one.
    Step(usize, BadMove),
    /// Every line follows, but none is the empty clause.
    Unfinished,
}

impl Derivation {
    /// The lines that two chosen literals give: a factor within one line, a resolvent or paramodulants between two.
    /// An inequation that is chosen twice is resolved with `X = X`. Never an empty list.
    pub fn combine(&self, one: Pick, other: Pick) -> Result<Vec<ProofLine>, BadMove> {
        let left = self.literal(one)?;
        let right = self.literal(other)?;
        let rewrites = [self.paramodulations(one, other), self.paramodulations(other, one)].concat();
        let steps = match (one.line == other.line, left.positive == right.positive) {
            _ if one == other && left.is_equation() && !left.positive => vec![Move::Reflect { inequation: one }],
            (true, true) => self.factorings(one, other.literal),
            _ => [self.resolutions(one, other), rewrites].concat(),
        };
        let mut lines = Vec::<ProofLine>::new();
        let mut objection = None;
        for step in steps.into_iter().take(MAX_CANDIDATES) {
            match self.infer(step).and_then(|line| self.admit(line)) {
                Ok(line) if lines.iter().any(|earlier| earlier.clause.is_variant(&line.clause)) => {}
                Ok(line) => lines.push(line),
                Err(outside @ BadMove::Outside(..)) => objection = Some(outside),
                Err(first) => objection = objection.or(Some(first)),
            }
        }
        let is_rule = |literal: &Literal| literal.positive && literal.is_equation();
        let (equation, target) =
            if is_rule(left) { (left.clone(), right.clone()) } else { (right.clone(), left.clone()) };
        match objection.filter(|_| lines.is_empty()) {
            Some(BadMove::DifferentPredicates(..) | BadMove::SameSign(..))
                if is_rule(&equation) && one.line != other.line =>
            {
                Err(BadMove::NothingToReplace { equation, target })
            }
            Some(objection) => Err(objection),
            None => Ok(lines),
        }
    }

    /// The instance of a line under a substitution for some of its variables.
    pub fn particularise(&self, line: usize, substitution: &Substitution) -> Result<ProofLine, BadMove> {
        let variables = self.line(line)?.clause.variables();
        match substitution.bindings().iter().find(|binding| !variables.contains(&binding.variable)) {
            Some(stranger) => Err(BadMove::NoSuchVariable(Term::Var(stranger.variable))),
            None => self.admit(self.infer_with(Move::Particularise { line }, substitution)?),
        }
    }

    /// The line for "`clause`, from `first` and `second`". A step may particularise its result as well.
    pub(crate) fn justify(&self, clause: &Clause, first: usize, second: Option<usize>) -> Result<ProofLine, BadMove> {
        self.admit(self.inference_of(clause, first, second)?)
    }

    fn inference_of(&self, clause: &Clause, first: usize, second: Option<usize>) -> Result<ProofLine, BadMove> {
        self.line(first).and(self.line(second.unwrap_or(first)))?;
        let steps = second.map_or_else(|| self.moves_on(first), |second| self.moves_between(first, second));
        let attempts: Vec<_> = steps.iter().map(|step| (*step, self.infer(*step))).collect();
        let results: Vec<(Move, &ProofLine)> =
            attempts.iter().filter_map(|(step, line)| Some((*step, line.as_ref().ok()?))).collect();
        if let Some((_, line)) = results.iter().find(|(_, line)| line.clause.is_same(clause)) {
            return Ok(ProofLine { clause: clause.clone(), ..(*line).clone() });
        }
        let exact = results.iter().filter(|(_, line)| line.clause.is_variant(clause));
        if let Some((step, extra)) =
            exact.chain(&results).find_map(|(step, line)| Some((step, line.clause.matching(clause)?)))
        {
            return Ok(ProofLine { clause: clause.clone(), ..self.infer_with(*step, &extra)? });
        }
        let Some(second) = second else { return Err(BadMove::NotAnInstance(first)) };
        let shared =
            |line: &ProofLine| line.clause.literals().iter().filter(|literal| clause.contains(literal)).count();
        let Some((_, nearest)) = results.iter().rev().max_by_key(|(_, line)| shared(line)) else {
            let failed = attempts.iter().find(|(step, _)| matches!(step, Move::Resolve { .. }));
            return failed
                .map_or(Err(BadMove::NothingComplementary(first, second)), |(_, objection)| objection.clone());
        };
        let possible = nearest.clause.clone();
        let lacks = |literal: &Literal| !clause.contains(literal) && !clause.contains(&literal.complement());
        let pair = possible.literals().iter().any(|literal| lacks(literal) && possible.contains(&literal.complement()));
        Err(if pair { BadMove::SeveralPairs { resolvent: possible } } else { BadMove::WrongResult { possible } })
    }

    /// The first line that is `clause`, but for the names of variables.
    pub fn find(&self, clause: &Clause) -> Option<usize> {
        self.clauses().position(|own| own.is_variant(clause))
    }

    pub fn literal(&self, pick: Pick) -> Result<&Literal, BadMove> {
        self.line(pick.line)?.clause.literals().get(pick.literal).ok_or(BadMove::NoSuchLiteral(pick))
    }

    pub(crate) fn picks(&self, line: usize) -> impl Iterator<Item = Pick> + use<> {
        (0..self.lines[line].clause.literals().len()).map(move |literal| Pick { line, literal })
    }

    fn pairs(&self, first: usize, second: usize) -> impl Iterator<Item = (Pick, Pick)> {
        self.picks(first).flat_map(move |one| self.picks(second).map(move |other| (one, other)))
    }

    /// An equation can be read both ways.
    fn directions(&self, pick: Pick) -> impl Iterator<Item = bool> + use<> {
        [false].into_iter().chain(self.literal(pick).is_ok_and(Literal::is_equation).then_some(true))
    }

    pub(crate) fn resolutions(&self, left: Pick, right: Pick) -> Vec<Move> {
        self.directions(right).map(|flipped| Move::Resolve { left, right, flipped }).collect()
    }

    pub(crate) fn factorings(&self, first: Pick, second: usize) -> Vec<Move> {
        let plain = self.directions(first).map(|flipped| Move::Factor { first, second, flipped });
        let both = self.directions(first).flat_map(|one| [[one, false], [one, true]]);
        plain.chain(both.map(|flipped| Move::FactorEquations { first, second, flipped })).collect()
    }

    /// Replacing a variable is never needed, so that is left out.
    fn paramodulations(&self, target: Pick, equation: Pick) -> Vec<Move> {
        let is_rule = self.literal(equation).is_ok_and(|literal| literal.positive && literal.is_equation());
        let Some(literal) = self.literal(target).ok().filter(|_| is_rule) else { return Vec::new() };
        let positions = places(&literal.atom).enumerate().skip(1).filter(|(_, (_, term))| !term.is_var());
        let at =
            |(position, _)| [false, true].map(|flipped| Move::Paramodulate { target, position, equation, flipped });
        positions.flat_map(at).take(MAX_CANDIDATES).collect()
    }

    fn moves_on(&self, line: usize) -> Vec<Move> {
        let factorings = self.pairs(line, line).flat_map(|(one, other)| self.factorings(one, other.literal));
        let reflections = self.picks(line).map(|inequation| Move::Reflect { inequation });
        reflections.chain(factorings).take(MAX_CANDIDATES).chain([Move::Particularise { line }]).collect()
    }

    fn moves_between(&self, first: usize, second: usize) -> Vec<Move> {
        let are_opposed = |(one, other): &(Pick, Pick)| match (self.literal(*one), self.literal(*other)) {
            (Ok(one), Ok(other)) => one.positive != other.positive && one.atom.functor() == other.atom.functor(),
            _ => false,
        };
        let resolutions =
            self.pairs(first, second).filter(are_opposed).flat_map(|(one, other)| self.resolutions(one, other));
        let rewrites = |(one, other)| [self.paramodulations(one, other), self.paramodulations(other, one)].concat();
        resolutions.chain(self.pairs(first, second).flat_map(rewrites)).take(MAX_CANDIDATES).collect()
    }
}

/// Follows written lines from the clauses in `start`, which have the numbers from 1 unless the writer lists them anew.
pub fn check_refutation(start: &Derivation, steps: &[WrittenStep]) -> Result<Derivation, Rejection> {
    let mut derivation = start.clone();
    let mut numbered: FxHashMap<usize, usize> = (0..start.lines.len()).map(|index| (index, index)).collect();
    let mut next = if steps.first().is_some_and(|first| first.parents.is_empty()) { 0 } else { start.lines.len() };
    for (index, written) in steps.iter().enumerate() {
        let line =
            follow(&mut derivation, written, &numbered).map_err(|objection| Rejection::Step(index, objection))?;
        let number = written.number.unwrap_or(next);
        numbered.insert(number, line);
        next = number.saturating_add(1);
    }
    if derivation.is_refutation() { Ok(derivation) } else { Err(Rejection::Unfinished) }
}

/// The index of the line that a written step stands for.
fn follow(
    derivation: &mut Derivation,
    written: &WrittenStep,
    numbered: &FxHashMap<usize, usize>,
) -> Result<usize, BadMove> {
    let parent = |number: &usize| numbered.get(number).copied().ok_or(BadMove::NoSuchLine(*number));
    let parents: Vec<usize> = written.parents.iter().map(parent).collect::<Result<_, _>>()?;
    let Some(first) = parents.first() else { return derivation.find(&written.clause).ok_or(BadMove::NotGiven) };
    let line =
        derivation.justify(&written.clause, *first, parents.get(1).copied()).map_err(|objection| match objection {
            BadMove::NothingComplementary(..) => BadMove::NothingComplementary(written.parents[0], written.parents[1]),
            BadMove::NotAnInstance(_) => BadMove::NotAnInstance(written.parents[0]),
            other => other,
        })?;
    derivation.push(line);
    Ok(derivation.lines.len() - 1)
}
