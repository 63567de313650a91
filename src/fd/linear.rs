//! Sums of multiples of variables, compared with zero.

use dashu_int::IBig;
use dashu_int::ops::{Abs, Gcd};
use smallvec::SmallVec;

use super::{Domain, Halt, Limit, Propagated, Space, Standing};
use crate::term::packed::Value;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Zero,
    NotZero,
    AtMostZero,
}

/// The sum of its terms and its constant stands in the relation.
#[derive(Debug, Clone)]
pub struct Linear {
    pub terms: SmallVec<[(IBig, Value); 3]>,
    pub constant: IBig,
    pub relation: Relation,
}

fn scaled(coefficient: &IBig, domain: &Domain) -> Limit {
    let end = if *coefficient > IBig::ZERO { domain.min() } else { domain.max() };
    end.times(&Limit::At(coefficient.clone()))
}

impl Linear {
    pub(super) fn operands(&self) -> impl Iterator<Item = Value> {
        self.terms.iter().map(|(_, operand)| *operand)
    }

    /// With known values moved into the constant, and each variable once.
    pub fn reduced(&self, space: &impl Space) -> Linear {
        let mut reduced = Linear { terms: SmallVec::new(), constant: self.constant.clone(), relation: self.relation };
        for (coefficient, operand) in &self.terms {
            let operand = space.resolve(*operand);
            match space.value(operand) {
                Some(value) if coefficient.is_one() => reduced.constant += value,
                Some(value) if *coefficient == IBig::NEG_ONE => reduced.constant -= value,
                Some(value) => reduced.constant += coefficient * value,
                None => reduced.terms.push((coefficient.clone(), operand)),
            }
        }
        if reduced.terms.len() > 1 {
            reduced.terms.sort_by_key(|(_, operand)| operand.as_var());
            reduced.terms.dedup_by(|next, last| {
                if next.1 == last.1 {
                    last.0 += &next.0;
                }
                next.1 == last.1
            });
        }
        reduced.terms.retain(|(coefficient, _)| *coefficient != IBig::ZERO);
        reduced
    }

    /// With every sign changed.
    pub fn mirrored(&self) -> Linear {
        let terms = self.terms.iter().map(|(coefficient, operand)| (-coefficient, *operand)).collect();
        Linear { terms, constant: -&self.constant, relation: self.relation }
    }

    fn negation(&self) -> Linear {
        match self.relation {
            Relation::Zero => Linear { relation: Relation::NotZero, ..self.clone() },
            Relation::NotZero => Linear { relation: Relation::Zero, ..self.clone() },
            Relation::AtMostZero => Linear { constant: IBig::ONE - &self.constant, ..self.mirrored() },
        }
    }

    fn least(&self, space: &impl Space) -> Limit {
        let mut sum = self.constant.clone();
        for (coefficient, operand) in &self.terms {
            let Limit::At(least) = scaled(coefficient, &space.domain(*operand)) else { return Limit::Inf };
            sum += least;
        }
        Limit::At(sum)
    }

    /// Of a reduced one with one variable: the value that makes the sum zero.
    fn root(&self) -> Option<IBig> {
        let (coefficient, _) = self.terms.first()?;
        match coefficient {
            _ if coefficient.is_one() => Some(-&self.constant),
            _ if *coefficient == IBig::NEG_ONE => Some(self.constant.clone()),
            _ => (&self.constant % coefficient == IBig::ZERO).then(|| -&self.constant / coefficient),
        }
    }

    /// Of a reduced one, if the domains decide it.
    fn truth(&self, space: &impl Space) -> Option<bool> {
        let (least, greatest) = (self.least(space), -&self.mirrored().least(space));
        let is_zero = match &self.terms[..] {
            _ if self.relation == Relation::AtMostZero => {
                return (least > Limit::ZERO || greatest <= Limit::ZERO).then_some(greatest <= Limit::ZERO);
            }
            [] => self.constant == IBig::ZERO,
            [(_, only)] if self.root().is_none_or(|root| !space.domain(*only).contains(&root)) => false,
            _ if least > Limit::ZERO || greatest < Limit::ZERO => false,
            _ => return None,
        };
        Some(is_zero == (self.relation == Relation::Zero))
    }

    pub(super) fn propagate(&self, space: &mut impl Space) -> Propagated {
        let linear = self.reduced(space);
        match (linear.relation, &linear.terms[..]) {
            (_, []) if linear.truth(space) == Some(true) => {}
            (_, []) => return Err(Halt::Inconsistent),
            (Relation::NotZero, [(_, only)]) => linear.root().map_or(Ok(()), |root| space.remove(*only, &root))?,
            (Relation::NotZero, _) => return Ok(Standing::Waiting),
            (Relation::AtMostZero, _) => {
                linear.bound_above(space)?;
                return Ok(Standing::entailed_if(linear.mirrored().least(space) >= Limit::ZERO));
            }
            (Relation::Zero, [(_, only)]) => space.narrow(*only, &Domain::of_values(linear.root()))?,
            (Relation::Zero, [(a, x), (b, y)]) if *a == -b && linear.constant == IBig::ZERO => space.equate(*x, *y)?,
            (Relation::Zero, _) => return linear.balance(space).map(|()| Standing::Waiting),
        }
        Ok(Standing::Entailed)
    }

    /// For a reduced equation in several variables.
    fn balance(&self, space: &mut impl Space) -> Result<(), Halt> {
        let divisor = self.terms.iter().fold(IBig::ZERO, |common, (coefficient, _)| common.gcd(coefficient).into());
        if &self.constant % &divisor != IBig::ZERO {
            return Err(Halt::Inconsistent);
        }
        match &self.terms[..] {
            // Each value of one goes with one of the other, so holes carry over.
            [one, other] if (&one.0).abs() == (&other.0).abs() => {
                for ((a, x), (b, y)) in [(one, other), (other, one)] {
                    let theirs = if a == b { space.domain(*y).negated() } else { space.domain(*y) };
                    space.narrow(*x, &theirs.shifted(&(-&self.constant / a)))?;
                }
                Ok(())
            }
            _ => self.bound_above(space).and_then(|()| self.mirrored().bound_above(space)),
        }
    }

    /// Narrows each variable to what leaves room for the least that the others can be.
    fn bound_above(&self, space: &mut impl Space) -> Result<(), Halt> {
        let least = |(coefficient, operand): &(IBig, Value)| scaled(coefficient, &space.domain(*operand));
        let leasts: SmallVec<[Limit; 8]> = self.terms.iter().map(least).collect();
        let unbounded = leasts.iter().filter(|least| least.finite().is_none()).count();
        let sum = leasts.iter().filter_map(Limit::finite).fold(self.constant.clone(), |sum, least| sum + least);
        for ((coefficient, operand), least) in self.terms.iter().zip(&leasts) {
            let room = match (least.finite(), unbounded) {
                (Some(own), 0) => own - &sum,
                (None, 1) => -&sum,
                _ => continue,
            };
            let most = Limit::At(room).over(&Limit::At(coefficient.abs()));
            let within = if *coefficient > IBig::ZERO { Domain::at_most(most) } else { Domain::at_least(-&most) };
            space.narrow(*operand, &within)?;
        }
        Ok(())
    }

    pub(super) fn reify(&self, truth: Value, space: &mut impl Space) -> Propagated {
        match space.value(truth) {
            Some(value) if value == IBig::ZERO => self.negation().propagate(space),
            Some(_) => self.propagate(space),
            None => match self.reduced(space).truth(space) {
                Some(holds) => space.narrow(truth, &Domain::only(holds)).map(|()| Standing::Entailed),
                None => Ok(Standing::Waiting),
            },
        }
    }
}
