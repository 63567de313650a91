//! A set of integers, as intervals.

use std::fmt;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::Limit;
use crate::term::Term;

/// Both ends belong to it, unless they are infinite.
type Interval = (Limit, Limit);

/// How many intervals its text shows.
const SHOWN: usize = 200;

/// Its intervals are in order, and none is empty or touches another.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Domain(Intervals);

/// Most domains have no holes, and need no allocation.
#[derive(Debug, Clone, PartialEq, Eq)]
enum Intervals {
    One([Interval; 1]),
    Other(Rc<[Interval]>),
}

fn is_empty((low, high): &Interval) -> bool {
    low > high || *low == Limit::Sup || *high == Limit::Inf
}

impl Domain {
    pub const ALL: Domain = Domain(Intervals::One([(Limit::Inf, Limit::Sup)]));
    pub const BOOLEAN: Domain = Domain(Intervals::One([(Limit::ZERO, Limit::ONE)]));

    pub fn between(low: Limit, high: Limit) -> Domain {
        let interval = (low, high);
        Domain(if is_empty(&interval) { Intervals::Other(Rc::new([])) } else { Intervals::One([interval]) })
    }

    pub fn at_least(low: Limit) -> Domain {
        Domain::between(low, Limit::Sup)
    }

    pub fn at_most(high: Limit) -> Domain {
        Domain::between(Limit::Inf, high)
    }

    pub fn only(value: impl Into<IBig>) -> Domain {
        let limit = Limit::At(value.into());
        Domain::between(limit.clone(), limit)
    }

    pub fn of_values(values: impl IntoIterator<Item = IBig>) -> Domain {
        Domain::covering(values.into_iter().map(|value| (Limit::At(value.clone()), Limit::At(value))).collect())
    }

    pub fn union<'a>(domains: impl IntoIterator<Item = &'a Domain>) -> Domain {
        Domain::covering(domains.into_iter().flat_map(Domain::intervals).cloned().collect())
    }

    /// From any intervals that are not empty.
    fn covering(mut intervals: Vec<Interval>) -> Domain {
        intervals.sort();
        intervals.dedup_by(|next, last| {
            let touches = next.0 <= last.1.plus(1);
            if touches && next.1 > last.1 {
                std::mem::swap(&mut next.1, &mut last.1);
            }
            touches
        });
        Domain::ordered(intervals)
    }

    fn ordered(intervals: Vec<Interval>) -> Domain {
        Domain(<[Interval; 1]>::try_from(intervals).map_or_else(|other| Intervals::Other(other.into()), Intervals::One))
    }

    pub fn intervals(&self) -> &[Interval] {
        match &self.0 {
            Intervals::One(only) => only,
            Intervals::Other(intervals) => intervals,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.intervals().is_empty()
    }

    /// `Sup` if it is empty.
    pub fn min(&self) -> &Limit {
        self.intervals().first().map_or(&Limit::Sup, |(low, _)| low)
    }

    /// `Inf` if it is empty.
    pub fn max(&self) -> &Limit {
        self.intervals().last().map_or(&Limit::Inf, |(_, high)| high)
    }

    /// The largest that a value is without its sign.
    pub(super) fn magnitude(&self) -> Limit {
        (-self.min()).max(self.max().clone())
    }

    /// If it has just one.
    pub fn value(&self) -> Option<&IBig> {
        self.min().finite().filter(|_| self.min() == self.max())
    }

    /// `None` if it is infinite.
    pub fn size(&self) -> Option<IBig> {
        let length = |(low, high): &Interval| Some(high.finite()? - low.finite()? + IBig::ONE);
        self.intervals().iter().map(length).sum()
    }

    /// Its size, if that is no more than `most`.
    pub fn size_within(&self, most: usize) -> Option<usize> {
        usize::try_from(self.size()?).ok().filter(|size| *size <= most)
    }

    /// In order. An interval without a least value gives none.
    pub fn values(&self) -> impl Iterator<Item = IBig> {
        self.intervals().iter().flat_map(|(low, high)| {
            let next = |value: &IBig| Some(value + IBig::ONE);
            std::iter::successors(low.finite().cloned(), next)
                .take_while(move |it| high.finite().is_none_or(|end| it <= end))
        })
    }

    /// Counting from 0, in a finite one.
    pub fn nth(&self, mut index: IBig) -> Option<IBig> {
        for (low, high) in self.intervals() {
            let (value, high) = (low.finite()? + index, high.finite()?);
            if value <= *high {
                return Some(value);
            }
            index = value - high - IBig::ONE;
        }
        None
    }

    /// What it holds outside itself, where that is much.
    pub fn bytes(&self) -> usize {
        let digits = |limit: &Limit| limit.finite().map_or(0, |value| value.bit_len() / 128 * 16);
        let holes = if let Intervals::Other(intervals) = &self.0 { size_of_val(&intervals[..]) } else { 0 };
        holes + digits(self.min()) + digits(self.max())
    }

    pub fn contains(&self, value: &IBig) -> bool {
        let (value, intervals) = (Limit::At(value.clone()), self.intervals());
        intervals.get(intervals.partition_point(|(_, high)| *high < value)).is_some_and(|(low, _)| *low <= value)
    }

    pub fn intersection(&self, other: &Domain) -> Domain {
        let common =
            |one: &Interval, other: &Interval| ((&one.0).max(&other.0).clone(), (&one.1).min(&other.1).clone());
        match (self.intervals(), other.intervals()) {
            (_, [(low, high)]) if low <= self.min() && self.max() <= high => self.clone(),
            ([one], [other]) => {
                let (low, high) = common(one, other);
                Domain::between(low, high)
            }
            (mut ours, mut theirs) => {
                let mut intervals = Vec::with_capacity(ours.len() + 1);
                while let ([one, our_rest @ ..], [other, their_rest @ ..]) = (ours, theirs) {
                    intervals.extend(Some(common(one, other)).filter(|interval| !is_empty(interval)));
                    if one.1 < other.1 { ours = our_rest } else { theirs = their_rest }
                }
                Domain::ordered(intervals)
            }
        }
    }

    pub fn complement(&self) -> Domain {
        let lows = std::iter::once(Limit::Inf).chain(self.intervals().iter().map(|(_, high)| high.plus(1)));
        let highs = self.intervals().iter().map(|(low, _)| low.plus(-1)).chain([Limit::Sup]);
        Domain::ordered(lows.zip(highs).filter(|interval| !is_empty(interval)).collect())
    }

    pub fn without(&self, value: &IBig) -> Domain {
        let value = Limit::At(value.clone());
        let mut intervals = Vec::with_capacity(self.intervals().len() + 1);
        for (low, high) in self.intervals() {
            if *low <= value && value <= *high {
                let sides = [(low.clone(), value.plus(-1)), (value.plus(1), high.clone())];
                intervals.extend(sides.into_iter().filter(|side| !is_empty(side)));
            } else {
                intervals.push((low.clone(), high.clone()));
            }
        }
        Domain::ordered(intervals)
    }

    pub(super) fn negated(&self) -> Domain {
        Domain::ordered(self.intervals().iter().rev().map(|(low, high)| (-high, -low)).collect())
    }

    pub(super) fn shifted(&self, by: &IBig) -> Domain {
        Domain::ordered(
            self.intervals().iter().map(|(low, high)| (low.plus(by.clone()), high.plus(by.clone()))).collect(),
        )
    }

    /// As `in/2` takes it. A value by itself is written as an interval only if there is nothing else.
    pub fn to_term(&self) -> Term {
        let part = |(low, high): &Interval| match self.intervals() {
            [_, _, ..] if low == high => low.to_term(),
            _ => Term::apply("..", [low.to_term(), high.to_term()]),
        };
        let whole = self.intervals().iter().map(part).reduce(|earlier, next| Term::apply("\\/", [earlier, next]));
        whole.unwrap_or_else(|| Term::apply("..", [Term::int(1), Term::int(0)]))
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (low, high)) in self.intervals().iter().enumerate().take(SHOWN) {
            // Without the space, a minus sign would become part of the operator before it.
            let gap = |limit: &Limit| if *limit < Limit::ZERO && *limit != Limit::Inf { " " } else { "" };
            if index > 0 {
                write!(f, "\\/{}", gap(low))?;
            }
            if low == high { write!(f, "{low}")? } else { write!(f, "{low}..{}{high}", gap(high))? }
        }
        f.write_str(if self.intervals().len() > SHOWN { "\\/…" } else { "" })
    }
}
