//! Searching a chain of ancestors in logarithmic time, with one extra pointer for each member.

/// A member's place in a tree that only grows at its leaves. Members are indexes, and a parent's
/// is lower than its child's. The jumps are those of Myers's skew-binary lists.
#[derive(Debug, Clone, Copy)]
pub(super) struct Lineage {
    parent: u32,
    jump: u32,
    depth: u32,
}

impl Lineage {
    pub fn root(index: usize) -> Lineage {
        Lineage { parent: index as u32, jump: index as u32, depth: 0 }
    }

    #[inline(always)]
    pub fn below(parent: usize, of: impl Fn(usize) -> Lineage) -> Lineage {
        let above = of(parent);
        let jumped = of(above.jump as usize);
        let same_stride = above.depth - jumped.depth == jumped.depth - of(jumped.jump as usize).depth;
        Lineage {
            parent: parent as u32,
            jump: if same_stride { jumped.jump } else { parent as u32 },
            depth: above.depth + 1,
        }
    }

    pub fn parent(self) -> Option<usize> {
        (self.depth > 0).then_some(self.parent as usize)
    }

    pub fn depth(self) -> usize {
        self.depth as usize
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
