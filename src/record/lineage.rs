//! Searching a chain of ancestors in logarithmic time, with one extra pointer for each member.

/// A member's place in a tree that only grows at its leaves. Members are indexes, and a parent's
/// is lower than its child's. The jumps are those of Myers's skew-binary lists.
#[derive(Debug, Clone, Copy)]
#[repr(Rust, packed)]
pub(super) struct Lineage {
    parent: u32,
    jump: u32,
    /// The jump goes up `2^order - 1` members, so it is 0 only for the root.
    order: u8,
}

impl Lineage {
    pub const ROOT: Lineage = Lineage { parent: 0, jump: 0, order: 0 };

    #[inline(always)]
    pub fn below(parent: usize, of: impl Fn(usize) -> Lineage) -> Lineage {
        let above = of(parent);
        let jumped = of(above.jump as usize);
        let (jump, order) =
            if above.order == jumped.order { (jumped.jump, above.order + 1) } else { (parent as u32, 1) };
        Lineage { parent: parent as u32, jump, order }
    }

    pub fn parent(self) -> Option<usize> {
        (self.order > 0).then_some(self.parent as usize)
    }

    pub fn depth(self, of: impl Fn(usize) -> Lineage) -> usize {
        let jumps = std::iter::successors(Some(self), |lineage| (lineage.order > 0).then(|| of(lineage.jump as usize)));
        jumps.map(|lineage| (1 << lineage.order) - 1).sum()
    }

    /// The nearest of `member` and its ancestors whose index is below `bound`.
    pub fn latest_before(member: usize, bound: usize, of: impl Fn(usize) -> Lineage) -> Option<usize> {
        Lineage::earliest_from(member, bound, &of).map_or(Some(member), |earliest| of(earliest).parent())
    }

    /// The furthest of `member` and its ancestors whose index is at least `bound`.
    pub fn earliest_from(mut member: usize, bound: usize, of: impl Fn(usize) -> Lineage) -> Option<usize> {
        while member >= bound {
            let lineage = of(member);
            let Some(parent) = lineage.parent().filter(|parent| *parent >= bound) else { return Some(member) };
            member = if lineage.jump as usize >= bound { lineage.jump as usize } else { parent };
        }
        None
    }
}
