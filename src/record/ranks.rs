//! Counting the visible members of a sequence: the nodes in the tree, or the events that are steps.
//! Hidden ones come in runs, so only the runs are kept.

#[derive(Debug, Clone, Copy)]
struct HiddenRun {
    visible_before: u32,
    /// In this run and the earlier ones.
    hidden: u32,
}

#[derive(Debug, Default)]
pub(super) struct Ranks {
    runs: Vec<HiddenRun>,
}

impl Ranks {
    /// It must be the newest member.
    pub fn hide(&mut self, index: usize) {
        let hidden = self.hidden_count() as u32;
        let visible_before = index as u32 - hidden;
        match self.runs.last_mut() {
            Some(run) if run.visible_before == visible_before => run.hidden += 1,
            _ => self.runs.push(HiddenRun { visible_before, hidden: hidden + 1 }),
        }
    }

    pub fn hidden_count(&self) -> usize {
        self.hidden_in(self.runs.len())
    }

    /// How many visible members come before one, which may be the next to be added.
    pub fn of(&self, index: usize) -> usize {
        let ended = self.runs.partition_point(|run| (run.visible_before + run.hidden) as usize <= index);
        let rank = index - self.hidden_in(ended);
        self.runs.get(ended).map_or(rank, |run| rank.min(run.visible_before as usize))
    }

    /// The visible member with a rank, unless it is still to be added.
    pub fn member(&self, rank: usize) -> usize {
        rank + self.hidden_in(self.runs.partition_point(|run| run.visible_before as usize <= rank))
    }

    fn hidden_in(&self, first_runs: usize) -> usize {
        self.runs[..first_runs].last().map_or(0, |run| run.hidden as usize)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.runs[..])
    }
}
