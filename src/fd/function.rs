//! The arithmetic that is not linear.

use dashu_int::ops::{Abs, BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::limit::floor_div;
use super::{Domain, Halt, Limit, Propagated, Space, Standing};
use crate::term::Number;
use crate::term::packed::Value;

/// With no more pairs of arguments than this, each is tried.
const MAX_PAIRS: usize = 400;
/// Bounds are not raised to any higher power.
const MAX_EXPONENT: usize = 4096;

/// One with a single argument takes 0 as its second.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Times,
    Power,
    Mod,
    Rem,
    Min,
    Max,
    Abs,
    And,
    Or,
    Xor,
    ShiftLeft,
    Msb,
    Lsb,
    Popcount,
}

fn hull(corners: impl IntoIterator<Item = Limit> + Clone) -> Domain {
    let low = corners.clone().into_iter().min().filter(|low| !low.is_huge());
    let high = corners.into_iter().max().filter(|high| !high.is_huge());
    Domain::between(low.unwrap_or(Limit::Inf), high.unwrap_or(Limit::Sup))
}

fn around_zero(most: Limit) -> Domain {
    Domain::between(-&most, most)
}

/// What times one of the `factors`, other than 0, can be one of the `products`.
fn quotients(products: &Domain, factors: &Domain) -> Domain {
    let positive = |factors: &Domain, products: &Domain| {
        let factors = factors.intersection(&Domain::at_least(Limit::ONE));
        let most = |product: &Limit| product.over(factors.min()).max(product.over(factors.max()));
        if factors.is_empty() { factors } else { Domain::between(-&most(&-products.min()), most(products.max())) }
    };
    Domain::union(&[positive(factors, products), positive(&factors.negated(), &products.negated())])
}

fn within_size(bits: Option<usize>) -> Result<(), Halt> {
    bits.filter(|bits| *bits <= Number::MAX_BITS).map(drop).ok_or(Halt::TooLarge)
}

fn power(base: &IBig, exponent: &IBig) -> Result<Option<IBig>, Halt> {
    if base.abs() == IBig::ONE {
        return Ok(Some(if exponent.bit(0) { base.clone() } else { IBig::ONE }));
    }
    if *exponent < IBig::ZERO || *base == IBig::ZERO {
        return Ok((*exponent >= IBig::ZERO).then(|| IBig::from(*exponent == IBig::ZERO)));
    }
    let exponent = usize::try_from(exponent).or(Err(Halt::TooLarge))?;
    within_size(exponent.checked_mul(base.unsigned_abs().bit_len() - 1))?;
    Ok(Some(base.pow(exponent)))
}

impl Function {
    /// `None` where it is not defined.
    pub fn apply(self, x: &IBig, y: &IBig) -> Result<Option<IBig>, Halt> {
        let natural = UBig::try_from(x.clone()).ok();
        Ok(Some(match self {
            Function::Times => within_size(Some(x.bit_len() + y.bit_len())).map(|()| x * y)?,
            Function::Power => return power(x, y),
            Function::Mod | Function::Rem if *y == IBig::ZERO => return Ok(None),
            Function::Mod => x - y * floor_div(x, y),
            Function::Rem => x % y,
            Function::Min => x.min(y).clone(),
            Function::Max => x.max(y).clone(),
            Function::Abs => x.abs(),
            Function::And => x & y,
            Function::Or => x | y,
            Function::Xor => x ^ y,
            Function::ShiftLeft if *y < IBig::ZERO || *x == IBig::ZERO => {
                x >> usize::try_from(-y).map_or(x.bit_len() + 1, |places| places.min(x.bit_len() + 1))
            }
            Function::ShiftLeft => {
                let places = usize::try_from(y).or(Err(Halt::TooLarge))?;
                within_size(places.checked_add(x.bit_len())).map(|()| x << places)?
            }
            Function::Msb => return Ok(natural.and_then(|it| it.bit_len().checked_sub(1)).map(IBig::from)),
            Function::Lsb => return Ok(natural.and_then(|it| it.trailing_zeros()).map(IBig::from)),
            Function::Popcount => return Ok(natural.map(|it| it.count_ones().into())),
        }))
    }

    pub(super) fn propagate(self, operands: [Value; 3], space: &mut impl Space) -> Propagated {
        let [x, y, z] = operands.map(|operand| space.resolve(operand));
        if let Some((one, other)) = space.value(x).zip(space.value(y)) {
            space.narrow(z, &Domain::of_values(self.apply(&one, &other)?))?;
            return Ok(Standing::Entailed);
        }
        let domains = [x, y, z].map(|operand| space.domain(operand));
        let narrowed = self.supported(&domains, x == y).unwrap_or_else(|| self.bounded(domains, x == y));
        for (operand, within) in [x, y, z].into_iter().zip(&narrowed) {
            space.narrow(operand, within)?;
        }
        Ok(Standing::Waiting)
    }

    /// The values that are in some solution, if there are few enough to try.
    fn supported(self, [xs, ys, zs]: &[Domain; 3], is_same: bool) -> Option<[Domain; 3]> {
        ys.size_within(MAX_PAIRS / if is_same { 1 } else { xs.size_within(MAX_PAIRS)?.max(1) })?;
        let is_growing = matches!(self, Function::Power | Function::ShiftLeft);
        (!is_growing || *ys.max() <= Limit::At(MAX_EXPONENT.into())).then_some(())?;
        let mut kept = [Vec::new(), Vec::new(), Vec::new()];
        for x in xs.values() {
            for y in if is_same { Domain::only(x.clone()) } else { ys.clone() }.values() {
                if let Some(z) = self.apply(&x, &y).ok()?.filter(|z| zs.contains(z)) {
                    kept.iter_mut().zip([x.clone(), y, z]).for_each(|(kept, value)| kept.push(value));
                }
            }
        }
        Some(kept.map(Domain::of_values))
    }

    /// What the bounds of each allow of the others.
    fn bounded(self, [xs, ys, zs]: [Domain; 3], is_same: bool) -> [Domain; 3] {
        let (zero, naturals) = (IBig::ZERO, Domain::at_least(Limit::ZERO));
        match self {
            Function::Times if is_same => {
                let [roots, _, squares] = powers(xs, Domain::only(2), zs);
                [roots, Domain::ALL, squares]
            }
            Function::Times => {
                let corners = [xs.min(), xs.max()].map(|x| [x.times(ys.min()), x.times(ys.max())]).concat();
                let factors = |others: &Domain| match zs.contains(&zero) {
                    true if others.contains(&zero) => Domain::ALL,
                    true => quotients(&zs, others),
                    false => quotients(&zs, others).without(&zero),
                };
                [factors(&ys), factors(&xs), hull(corners)]
            }
            Function::Power => powers(xs, ys, zs),
            Function::Mod => {
                let remainders = Domain::between(ys.min().plus(1).min(Limit::ZERO), ys.max().plus(-1).max(Limit::ZERO));
                [Domain::ALL, Domain::ALL.without(&zero), remainders]
            }
            Function::Rem => {
                let signs = Domain::between(xs.min().clone().min(Limit::ZERO), xs.max().clone().max(Limit::ZERO));
                [Domain::ALL, Domain::ALL.without(&zero), around_zero(ys.magnitude().plus(-1)).intersection(&signs)]
            }
            Function::Max => {
                let argument = |other: &Domain| {
                    if other.max() < zs.min() { zs.clone() } else { Domain::at_most(zs.max().clone()) }
                };
                let least = Domain::at_least(xs.min().max(ys.min()).clone());
                [argument(&ys), argument(&xs), Domain::union([&xs, &ys]).intersection(&least)]
            }
            Function::Min => Function::Max.bounded([xs, ys, zs].map(|it| it.negated()), is_same).map(|it| it.negated()),
            Function::Abs => {
                let either = |domain: &Domain| Domain::union([domain, &domain.negated()]);
                [either(&zs.intersection(&naturals)), Domain::ALL, either(&xs).intersection(&naturals)]
            }
            Function::Msb | Function::Lsb => [Domain::at_least(Limit::ONE), Domain::ALL, naturals],
            Function::Popcount => [naturals.clone(), Domain::ALL, naturals],
            Function::And | Function::Or | Function::Xor | Function::ShiftLeft => [Domain::ALL; 3],
        }
    }
}

/// For bases, exponents and their powers.
fn powers(xs: Domain, ys: Domain, zs: Domain) -> [Domain; 3] {
    let small = |limit: &Limit| usize::try_from(limit.finite()?).ok().filter(|exponent| *exponent <= MAX_EXPONENT);
    let (mut bases, mut exponents, mut results) = (Domain::ALL, Domain::ALL, Domain::ALL);
    let greatest = zs.magnitude().finite().map(|it| it.unsigned_abs());
    if let Some((greatest, least)) = greatest.as_ref().zip(small(ys.min()).filter(|least| *least > 0)) {
        bases = around_zero(Limit::At(greatest.nth_root(least).into()));
    }
    if xs.intersection(&around_zero(Limit::ONE)).is_empty() {
        exponents = Domain::between(Limit::ZERO, greatest.map_or(Limit::Sup, |it| Limit::At(it.bit_len().into())));
    }
    let raised = |base: &Limit, exponent: usize| Some(Limit::At(power(base.finite()?, &exponent.into()).ok()??));
    if let Some(most) = small(ys.max()).and_then(|most| raised(&xs.magnitude(), most)).filter(|it| !it.is_huge()) {
        results = around_zero(most.max(Limit::ONE));
    }
    let least = match small(ys.min()).and_then(|least| raised(xs.min(), least)) {
        Some(least) if *xs.min() >= Limit::ONE && !least.is_huge() => least,
        _ if *xs.min() >= Limit::ZERO || ys.value().is_some_and(|exponent| !exponent.bit(0)) => Limit::ZERO,
        _ => Limit::Inf,
    };
    if let Some((power, exponent)) = zs.value().zip(small(ys.min()).filter(|it| *it > 0 && ys.value().is_some())) {
        let root = IBig::from(power.unsigned_abs().nth_root(exponent));
        bases = Domain::of_values([-&root, root]);
    }
    [bases, exponents, results.intersection(&Domain::at_least(least))]
}
