//! The engine's only ways to the world outside.

use std::rc::Rc;

use crate::syntax::Source;

/// The command line and the screen each implement it.
pub trait Host {
    /// Shows what the program wrote.
    fn write(&mut self, text: &str);

    /// Shows what the program wrote to `user_error`.
    fn write_error(&mut self, text: &str) {
        self.write(text);
    }

    /// The next line of input with its line break, or `None` at the end.
    fn read_line(&mut self) -> Option<String> {
        None
    }

    /// Asked between the slices of a search. False stops it.
    fn keep_going(&mut self, _steps: u64) -> bool {
        true
    }
}

/// The Prolog files that a program may load. An error is a message for the user.
pub trait Files: std::fmt::Debug + Sync {
    /// The path of the file that `name` means in the file `from`.
    fn find(&self, name: &str, from: &str) -> Result<String, String>;

    /// The same for all paths to one file.
    fn full_path(&self, path: &str) -> Option<String>;

    fn read(&self, path: &str) -> Result<Rc<Source>, String>;

    /// The path of the `.plt` file that has a program's tests.
    fn tests_beside(&self, path: &str) -> Option<String>;
}

/// The files in and below the folder of the program whose first file is `program`. Asking again gives the same again.
pub trait DataFiles: std::fmt::Debug {
    fn look(&self, name: &str, program: &str) -> Result<DiskEntry, Unreadable>;

    fn read(&self, name: &str, program: &str) -> Result<Rc<Source>, Unreadable>;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DiskEntry {
    File,
    Folder,
}

/// Each has a message for the user.
#[derive(Debug, Clone)]
pub enum Unreadable {
    Missing(String),
    Refused(String),
}

/// Of the output of a program that nobody watches, at least so much of the end is kept.
const KEPT_BYTES: usize = 16 << 20;

/// Has no input, and keeps the output.
#[derive(Debug, Default)]
pub struct HeadlessHost {
    pub output: String,
    /// If so, the run might have gone another way with real input.
    pub wanted_input: bool,
}

impl Host for HeadlessHost {
    fn write(&mut self, text: &str) {
        self.output.push_str(text);
        if self.output.len() > 2 * KEPT_BYTES {
            self.output.drain(..self.output.ceil_char_boundary(self.output.len() - KEPT_BYTES));
        }
    }

    fn read_line(&mut self) -> Option<String> {
        self.wanted_input = true;
        None
    }
}
