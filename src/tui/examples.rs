//! The example programs. Each starts with two comment lines: its title, and what to notice. The home screen shows
//! both to a newcomer, who starts with the first program.

use crate::store::TextFile;

#[derive(Clone, Copy)]
pub struct Example {
    name: &'static str,
    text: &'static str,
}

macro_rules! examples {
    ($($name:literal)*) => {
        &[$(Example { name: concat!($name, ".pl"), text: include_str!(concat!("../../assets/examples/", $name, ".pl")) }),*]
    };
}

pub const EXAMPLES: &[Example] = examples! {
    "family" "backtracking" "ancestors" "lists" "numerals" "arithmetic" "cut" "red_cut" "negation" "findall" "left_recursion" "colouring" "tabling" "queens"
};

impl Example {
    fn comment(self, line: usize) -> &'static str {
        self.text.lines().nth(line).unwrap_or_default().trim_start_matches("% ")
    }

    pub fn title(self) -> &'static str {
        self.comment(0)
    }

    pub fn notice(self) -> &'static str {
        self.comment(1)
    }

    /// Without the two comment lines. A checkout on Windows may have given it other line ends.
    pub fn document(self) -> TextFile {
        TextFile::untitled(self.name, &self.text.lines().skip(3).flat_map(|line| [line, "\n"]).collect::<String>())
    }
}
