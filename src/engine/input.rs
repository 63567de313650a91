//! What a program reads. Each line is fetched once, so every run of a query gets the same.

use std::cell::RefCell;
use std::rc::Rc;

use super::Host;

/// A program that reads more than this cannot be run again past there.
const MAX_KEPT: usize = 10_000;

#[derive(Default)]
pub struct ProgramInput {
    /// `None` is the end of input.
    lines: RefCell<Vec<Option<String>>>,
    supply: Supply,
}

/// Where the lines come from that have not been read before.
#[derive(Clone, Copy, Default)]
pub enum Supply {
    #[default]
    Host,
    /// For runs that have no host of their own.
    Function(fn() -> Option<String>),
    /// A run waits until [`ProgramInput::push`] gives it one.
    Later,
}

impl ProgramInput {
    pub fn new(supply: Supply) -> Rc<ProgramInput> {
        Rc::new(ProgramInput { lines: RefCell::default(), supply })
    }

    /// The same lines, and no new ones.
    pub fn so_far(&self) -> Rc<ProgramInput> {
        Rc::new(ProgramInput { lines: self.lines.clone(), supply: Supply::Later })
    }

    pub fn push(&self, line: Option<String>) {
        self.lines.borrow_mut().push(line);
    }

    /// `None` if the run has to wait.
    pub(super) fn line(&self, index: usize, host: &mut dyn Host) -> Option<Option<String>> {
        let mut lines = self.lines.borrow_mut();
        if let Some(line) = lines.get(index) {
            return Some(line.clone());
        }
        let line = match self.supply {
            Supply::Host => host.read_line(),
            Supply::Function(_) if lines.last() == Some(&None) => None,
            Supply::Function(fetch) => fetch(),
            Supply::Later => return None,
        };
        if lines.len() < MAX_KEPT || matches!(self.supply, Supply::Function(_)) {
            lines.push(line.clone());
        }
        Some(line)
    }
}
