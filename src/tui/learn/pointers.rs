//! The hints that come from the cause of a failed test: first its place, and later the edit.

use std::rc::Rc;

use crate::job::Job;
use crate::lesson::{Pointer, Task};

#[derive(Default)]
pub enum Pointers {
    /// No program has failed, or no cause was found.
    #[default]
    None,
    /// This program has failed, and nothing has been asked.
    Unasked(String),
    Searching(String, Job<'static, Option<Pointer>>),
    Place(Pointer),
    Edit(Pointer),
}

impl Pointers {
    /// Starts to look for the cause. False if that has been done.
    pub fn ask_place(&mut self, task: &Rc<dyn Task>) -> bool {
        let Pointers::Unasked(code) = self else { return false };
        let (task, program) = (task.clone(), code.clone());
        *self = Pointers::Searching(code.clone(), Job::new(async move { task.diagnosing(&program).await }));
        true
    }

    /// False if there is none, or it has been shown.
    pub fn ask_edit(&mut self) -> bool {
        let has_edit = matches!(self, Pointers::Place(pointer) if pointer.edit.is_some());
        if has_edit && let Pointers::Place(pointer) = std::mem::take(self) {
            *self = Pointers::Edit(pointer);
        }
        has_edit
    }

    pub fn is_searching(&self) -> bool {
        matches!(self, Pointers::Searching(..))
    }

    /// Searches for one slice. Once that is over, it says whether a cause was found.
    pub fn advance(&mut self) -> Option<bool> {
        let Pointers::Searching(_, job) = self else { return None };
        let found = job.advance()?;
        let is_found = found.is_some();
        *self = found.map_or(Pointers::None, Pointers::Place);
        Some(is_found)
    }

    pub fn stop(&mut self) {
        if let Pointers::Searching(code, _) = self {
            *self = Pointers::Unasked(std::mem::take(code));
        }
    }

    /// Markdown, once it has been asked for.
    pub fn place(&self) -> Option<String> {
        let (Pointers::Place(pointer) | Pointers::Edit(pointer)) = self else { return None };
        Some(format!("**Where to look.** {}", pointer.place))
    }

    pub fn edit(&self) -> Option<String> {
        let Pointers::Edit(Pointer { edit: Some(edit), .. }) = self else { return None };
        Some(format!("**An edit.** {edit}"))
    }
}
