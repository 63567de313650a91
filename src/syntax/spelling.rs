//! How terms are to be written.

use super::{Operator, VariableCase};

/// The choices of `write_term/2`, and how much to leave out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WriteOptions {
    pub quoted: bool,
    /// `+(1,2)` for `1+2`.
    pub ignore_ops: bool,
    /// `'.'(1,[])` for `[1]`.
    pub dotted_lists: bool,
    /// `.(1,[])` for `'.'(1,[])`, as textbooks have it.
    pub bare_dot: bool,
    /// `s³(0)` for `s(s(s(0)))`, and the same for `succ`. It does not read back.
    pub short_numerals: bool,
    /// Decides which atoms need quotes. Variables keep their names.
    pub variables: VariableCase,
    /// `B` for `'$VAR'(1)`.
    pub number_vars: bool,
    /// A space after each comma between arguments.
    pub spaced: bool,
    /// The priority above which the whole term gets brackets.
    pub priority: u16,
    /// Compounds nested deeper than this become `…`.
    pub max_depth: usize,
    /// A list's elements after so many become `…`.
    pub max_items: usize,
    /// The text is cut off with `…` after this many bytes.
    pub max_bytes: usize,
}

impl WriteOptions {
    pub const WRITEQ: WriteOptions = WriteOptions {
        quoted: true,
        ignore_ops: false,
        dotted_lists: false,
        bare_dot: false,
        short_numerals: false,
        variables: VariableCase::Upper,
        number_vars: true,
        spaced: false,
        priority: Operator::CLAUSE,
        max_depth: usize::MAX,
        max_items: usize::MAX,
        max_bytes: 10_000_000,
    };
    pub(crate) const WRITE: WriteOptions = WriteOptions { quoted: false, ..WriteOptions::WRITEQ };

    pub const fn within(self, priority: u16) -> WriteOptions {
        WriteOptions { priority, ..self }
    }

    /// Every compound as a name and its arguments: `+(1,*(3,4))`, `.(1,[])`.
    pub const fn without_sugar(self) -> WriteOptions {
        WriteOptions { ignore_ops: true, dotted_lists: true, bare_dot: true, ..self }
    }
}

impl Default for WriteOptions {
    fn default() -> WriteOptions {
        WriteOptions::WRITEQ
    }
}
