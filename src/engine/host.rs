//! The engine's only way to the world outside.

/// The command line and the screen each implement it.
pub trait Host {
    /// Shows what the program wrote.
    fn write(&mut self, text: &str);

    /// The next line of input with its line break, or `None` at the end.
    fn read_line(&mut self) -> Option<String> {
        None
    }

    /// Asked several times a second during a search. False stops it.
    fn keep_going(&mut self, _steps: u64) -> bool {
        true
    }
}

/// Has no input, and keeps the output.
#[derive(Debug, Default)]
pub struct Silent {
    pub output: String,
}

impl Host for Silent {
    fn write(&mut self, text: &str) {
        self.output.push_str(text);
    }
}
