//! The terminal's own 16 colours, asked for by their oldest codes.
//!
//! crossterm names them as entries of the 256-colour table, which some terminals lack and others
//! do not take from the user's theme.

use std::io::{self, Write};

/// Rewrites the colour codes in what passes through it, at each flush.
pub struct SixteenColours<W> {
    out: W,
    pending: Vec<u8>,
}

impl<W: Write> SixteenColours<W> {
    pub fn new(out: W) -> Self {
        SixteenColours { out, pending: Vec::new() }
    }
}

impl<W: Write> Write for SixteenColours<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let text = String::from_utf8_lossy(&self.pending);
        let mut parts = text.split("\x1b[38;5;");
        let first = parts.next().unwrap_or_default().to_owned();
        let rewritten = parts.fold(first, |done, part| {
            let (index, rest) = part.split_at(part.find([';', 'm']).unwrap_or(0));
            done + &match index.parse::<u8>() {
                Ok(dark @ 0..8) => format!("\x1b[3{dark}{rest}"),
                Ok(bright @ 8..16) => format!("\x1b[9{}{rest}", bright - 8),
                _ => format!("\x1b[38;5;{part}"),
            }
        });
        self.pending.clear();
        self.out.write_all(rewritten.as_bytes())?;
        self.out.flush()
    }
}
