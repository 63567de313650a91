//! Constraints on lists and tables.

use dashu_int::IBig;

use super::{Domain, Halt, Limit, Propagated, Space, Standing};
use crate::term::packed::Value;

pub(super) fn membership(operand: Value, domain: &Domain, truth: Value, space: &mut impl Space) -> Propagated {
    let own = space.domain(operand);
    match (space.value(truth), own.intersection(domain)) {
        (Some(truth), _) if truth == IBig::ZERO => space.narrow(operand, &domain.complement())?,
        (Some(_), _) => space.narrow(operand, domain)?,
        (None, common) if common.is_empty() || common == own => space.narrow(truth, &Domain::only(common == own))?,
        (None, _) => return Ok(Standing::Waiting),
    }
    Ok(Standing::Entailed)
}

/// The index counts from 1.
pub(super) fn element(index: Value, items: &[Value], value: Value, space: &mut impl Space) -> Propagated {
    let (indexes, values) = (space.domain(index), space.domain(value));
    let possible = |(place, item): (usize, &Value)| {
        let common = indexes.contains(&place.into()).then(|| space.domain(*item).intersection(&values));
        common.filter(|common| !common.is_empty()).map(|common| (place, common))
    };
    let (places, domains): (Vec<usize>, Vec<Domain>) = (1..).zip(items).filter_map(possible).unzip();
    space.narrow(index, &Domain::of_values(places.iter().map(|place| IBig::from(*place))))?;
    if let [place] = places[..] {
        return space.equate(items[place - 1], value).map(|()| Standing::Entailed);
    }
    space.narrow(value, &Domain::union(&domains)).map(|()| Standing::Waiting)
}

/// Each row is as long as the tuple.
pub(super) fn tuple(operands: &[Value], rows: &[Vec<IBig>], space: &mut impl Space) -> Propagated {
    let domains: Vec<Domain> = operands.iter().map(|operand| space.domain(*operand)).collect();
    let fits = |row: &&Vec<IBig>| row.iter().zip(&domains).all(|(value, domain)| domain.contains(value));
    let possible: Vec<&Vec<IBig>> = rows.iter().filter(fits).collect();
    possible.first().ok_or(Halt::Inconsistent)?;
    for (column, operand) in operands.iter().enumerate() {
        space.narrow(*operand, &Domain::of_values(possible.iter().map(|row| row[column].clone())))?;
    }
    Ok(Standing::entailed_if(domains.iter().filter(|domain| domain.value().is_none()).count() <= 1))
}

pub(super) fn count(operands: &[Value], key: &IBig, count: Value, space: &mut impl Space) -> Propagated {
    let candidates = operands.iter().filter(|operand| space.domain(**operand).contains(key));
    let (certain, open): (Vec<Value>, Vec<Value>) = candidates.partition(|operand| space.value(**operand).is_some());
    let [least, most] = [certain.len(), certain.len() + open.len()].map(|count| Limit::At(count.into()));
    space.narrow(count, &Domain::between(least.clone(), most.clone()))?;
    let within = match space.domain(count) {
        counts if *counts.max() == least => Domain::ALL.without(key),
        counts if *counts.min() == most => Domain::only(key.clone()),
        _ => return Ok(Standing::Waiting),
    };
    open.into_iter().try_for_each(|operand| space.narrow(operand, &within)).map(|()| Standing::Entailed)
}

/// Each successor is from 1 to their number. A path that is known may close only when it has every node.
pub(super) fn no_subtour(successors: &[Value], space: &mut impl Space) -> Propagated {
    let known = |successor: &Value| usize::try_from(space.value(*successor)?).ok()?.checked_sub(1);
    let next: Vec<Option<usize>> = successors.iter().map(known).collect();
    for start in 0..next.len() {
        let mut end = start;
        for _ in 1..next.len() {
            let Some(further) = next[end] else {
                space.remove(successors[end], &(start + 1).into())?;
                break;
            };
            if further == start {
                return Err(Halt::Inconsistent);
            }
            end = further;
        }
    }
    Ok(Standing::entailed_if(next.iter().all(Option::is_some)))
}

/// The first of each pair make a list that does not come after that of the others.
pub(super) fn lex_order(pairs: &[[Value; 2]], space: &mut impl Space) -> Propagated {
    let is_equal = |[x, y]: &&[Value; 2]| {
        space.resolve(*x) == space.resolve(*y) || space.value(*x).is_some_and(|x| Some(x) == space.value(*y))
    };
    let mut open = pairs.iter().filter(|pair| !is_equal(pair)).copied();
    let (Some([x, y]), next) = (open.next(), open.next()) else { return Ok(Standing::Entailed) };
    let gap = i64::from(next.is_some_and(|[x, y]| space.domain(x).min() > space.domain(y).max()));
    space.narrow(x, &Domain::at_most(space.domain(y).max().plus(-gap)))?;
    space.narrow(y, &Domain::at_least(space.domain(x).min().plus(gap)))?;
    Ok(Standing::entailed_if(space.domain(x).max() < space.domain(y).min()))
}
