//! The constraints that take lists.

use std::rc::Rc;

use dashu_int::IBig;

use super::expression::{self, Comparison};
use super::posting::{Posted, Posting};
use crate::engine::Machine;
use crate::engine::builtins::Holds;
use crate::engine::raise::Raise;
use crate::fd::{Domain, Halt, Limit, Propagator};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, TermView};

pub(super) fn all_different(m: &mut Machine, goal: Value) -> Holds {
    let [list] = m.args(goal);
    Posting::of(m, goal, |posting| posting.add(Propagator::AllDifferent(posting.list(list)?)))
}

pub(super) fn all_distinct(m: &mut Machine, goal: Value) -> Holds {
    let [list] = m.args(goal);
    Posting::of(m, goal, |posting| posting.add(Propagator::AllDistinct(posting.list(list)?)))
}

fn comparison(m: &Machine, sign: Value, domain: &'static str) -> Result<Comparison, Raise> {
    Comparison::named(m.atom(sign)?.name()).ok_or(Raise::Domain(domain, sign))
}

fn weighed(posting: &mut Posting, terms: Vec<(IBig, Value)>, sign: Value, total: Value) -> Posted {
    let comparison = comparison(posting.machine(), sign, "scalar_product_relation")?;
    let difference = posting.linear(terms.into_iter().chain([(IBig::NEG_ONE, total)]))?;
    posting.add(Propagator::Linear(comparison.of(difference)))
}

pub(super) fn sum(m: &mut Machine, goal: Value) -> Holds {
    let [list, sign, total] = m.args(goal);
    Posting::of(m, goal, |posting| {
        let terms = posting.list(list)?.into_iter().map(|operand| (IBig::ONE, operand)).collect();
        weighed(posting, terms, sign, total)
    })
}

pub(super) fn scalar_product(m: &mut Machine, goal: Value) -> Holds {
    let [factors, list, sign, total] = m.args(goal);
    Posting::of(m, goal, |posting| {
        let (factors, operands) = (posting.integers(factors)?, posting.list(list)?);
        (factors.len() == operands.len()).then_some(()).ok_or(Halt::Inconsistent)?;
        weighed(posting, factors.into_iter().zip(operands).collect(), sign, total)
    })
}

pub(super) fn element(m: &mut Machine, goal: Value) -> Holds {
    let [index, list, value] = m.args(goal);
    Posting::of(m, goal, |posting| {
        posting.operands(&[index, value])?;
        posting.add(Propagator::Element { index, items: posting.list(list)?, value })
    })
}

pub(super) fn tuples_in(m: &mut Machine, goal: Value) -> Holds {
    let [tuples, relation] = m.args(goal);
    let (tuples, rows) = (m.items(tuples)?, m.items(relation)?);
    Posting::of(m, goal, |posting| {
        let rows: Rc<[Vec<IBig>]> = rows.iter().map(|row| posting.integers(*row)).collect::<Posted<_>>()?;
        for tuple in tuples {
            let operands = posting.list(tuple)?;
            let fits = |row: &&Vec<IBig>| row.len() == operands.len();
            let rows = if rows.iter().all(|row| fits(&row)) {
                rows.clone()
            } else {
                rows.iter().filter(fits).cloned().collect()
            };
            posting.add(Propagator::Tuple(operands, rows))?;
        }
        Ok(())
    })
}

pub(super) fn global_cardinality(m: &mut Machine, goal: Value) -> Holds {
    let [list, pairs] = m.args(goal);
    let pair = |pair: Value| match m.view(pair).is(Atom::MINUS.with_arity(2)) {
        true => Ok((m.big_integer(m.args::<1>(pair)[0])?, m.args::<2>(pair)[1])),
        false if pair.is_var() => Err(Raise::Instantiation),
        false => Err(Raise::Domain("gcc_pair", pair)),
    };
    let (keys, counts): (Vec<IBig>, Vec<Value>) = m.items(pairs)?.into_iter().map(pair).collect::<Result<_, _>>()?;
    let domain = Domain::of_values(keys.iter().cloned());
    if domain.size() != Some(keys.len().into()) {
        return Err(Raise::Domain("gcc_unique_key_pairs", pairs));
    }
    Posting::of(m, goal, |posting| {
        let (operands, counts) = (posting.list(list)?, posting.operands(&counts)?);
        posting.restrict(&operands, &domain)?;
        for (key, count) in keys.into_iter().zip(&counts) {
            posting.add(Propagator::Count(operands.clone(), key, *count))?;
        }
        let total = posting.space.constant(operands.len());
        posting.add(Propagator::Linear(expression::sum(
            counts.into_iter().map(|count| (1, count)).chain([(-1, total)]),
            0,
        )))
    })
}

pub(super) fn circuit(m: &mut Machine, goal: Value) -> Holds {
    let [list] = m.args(goal);
    Posting::of(m, goal, |posting| {
        let successors = posting.list(list)?;
        posting.restrict(&successors, &Domain::between(Limit::ONE, Limit::At(successors.len().into())))?;
        posting.add(Propagator::NoSubtour(successors.clone()))?;
        posting.add(Propagator::AllDistinct(successors))
    })
}

pub(super) fn chain(m: &mut Machine, goal: Value) -> Holds {
    let [list, sign] = m.args(goal);
    let order = comparison(m, sign, "chain_relation")?;
    if order == Comparison::Unequal {
        return Err(Raise::Domain("chain_relation", sign));
    }
    Posting::of(m, goal, |posting| {
        let link = |pair: &[Value]| Propagator::Linear(order.of(expression::sum([(1, pair[0]), (-1, pair[1])], 0)));
        posting.list(list)?.windows(2).try_for_each(|pair| posting.add(link(pair)))
    })
}

pub(super) fn lex_chain(m: &mut Machine, goal: Value) -> Holds {
    let lists = m.items(m.args::<1>(goal)[0])?;
    Posting::of(m, goal, |posting| {
        let lists: Vec<Vec<Value>> = lists.into_iter().map(|list| posting.list(list)).collect::<Posted<_>>()?;
        for pair in lists.windows(2) {
            (pair[0].len() == pair[1].len()).then_some(()).ok_or(Halt::Inconsistent)?;
            posting.add(Propagator::LexOrder(pair[0].iter().zip(&pair[1]).map(|(x, y)| [*x, *y]).collect()))?;
        }
        Ok(())
    })
}
