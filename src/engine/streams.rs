//! The program's input and output. The machine only buffers them, and a file that is open is all in memory.

use std::ops::Range;

use super::raise::Raise;
use super::{Host, Machine};
use crate::program::{FileId, OpenFile};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, Term};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum Stream {
    Input,
    #[default]
    Output,
    Error,
    /// That of the innermost `with_output_to/2`.
    Capture,
    File(FileId),
}

impl Stream {
    /// In the order of their numbers, which those of files follow.
    const FIXED: [Stream; 4] = [Stream::Input, Stream::Output, Stream::Error, Stream::Capture];
    pub const STANDARD: [(Stream, &str); 3] =
        [(Stream::Input, "user_input"), (Stream::Output, "user_output"), (Stream::Error, "user_error")];

    pub fn term(self) -> Term {
        let number = match self {
            Stream::File(file) => Stream::FIXED.len() + file.index(),
            _ => Stream::FIXED.iter().take_while(|fixed| **fixed != self).count(),
        };
        Term::apply("$stream", [Term::int(number as i64)])
    }

    pub fn is_input(self) -> bool {
        matches!(self, Stream::Input | Stream::File(_))
    }
}

/// Text that has been written, and how far along its line the writing is.
#[derive(Debug, Default)]
struct Capture {
    text: String,
    column: usize,
    /// The current output before it.
    outer: Stream,
}

#[derive(Debug, Default)]
pub(super) struct Streams {
    pub output: String,
    pub current: Stream,
    /// How much of the output has been taken.
    taken: usize,
    /// The parts of the output, not yet taken, that went to `user_error`.
    errors: Vec<Range<usize>>,
    column: usize,
    captures: Vec<Capture>,
    captured_bytes: usize,
    input: String,
    /// How much of the input has been read.
    read: usize,
    input_ended: bool,
}

impl Streams {
    pub fn column(&self, stream: Stream) -> usize {
        self.captures.last().filter(|_| stream == Stream::Capture).map_or(self.column, |capture| capture.column)
    }

    pub fn start_capture(&mut self) {
        let outer = std::mem::replace(&mut self.current, Stream::Capture);
        self.captures.push(Capture { outer, ..Capture::default() });
    }

    pub fn end_capture(&mut self) -> String {
        let capture = self.captures.pop().unwrap_or_default();
        self.current = capture.outer;
        self.captured_bytes -= capture.text.len();
        capture.text
    }

    /// Beyond the output itself.
    pub fn bytes(&self) -> usize {
        self.captured_bytes + self.input.len() + size_of_val(&self.errors[..])
    }
}

/// The column after `text`, with a tab stop at every eighth.
pub(super) fn column_after(column: usize, text: &str) -> usize {
    let (start, line) = text.rsplit_once('\n').map_or((column, text), |(_, line)| (0, line));
    line.chars().fold(start, |column, c| if c == '\t' { (column | 7) + 1 } else { column + 1 })
}

impl Machine {
    /// The stream that a stream term stands for, even if it is closed.
    pub(super) fn stream_term(&self, value: Value) -> Option<Stream> {
        self.cells().functor(value).filter(|functor| *functor == Functor::new("$stream", 1))?;
        let number = u32::try_from(self.args::<1>(value)[0].as_small_int()?).ok()? as usize;
        Some(
            number
                .checked_sub(Stream::FIXED.len())
                .map_or_else(|| Stream::FIXED[number], |file| Stream::File(FileId::new(file))),
        )
    }

    pub(super) fn current_input(&self) -> Stream {
        self.program().globals.data.current.map_or(Stream::Input, Stream::File)
    }

    pub(super) fn set_input(&mut self, stream: Stream) {
        self.program_mut().globals.data.current = if let Stream::File(file) = stream { Some(file) } else { None };
    }

    pub(super) fn open_file(&self, stream: Stream) -> Option<&OpenFile> {
        let Stream::File(file) = stream else { return None };
        self.program().globals.data.open.get(&file)
    }

    /// What an input has to give now.
    pub(super) fn unread(&self, stream: Stream) -> &str {
        let Streams { input, read, .. } = &self.streams;
        self.open_file(stream).map_or(&input[*read..], |file| &file.text.text()[file.position..])
    }

    /// Whether nothing will be added to that.
    pub(super) fn is_complete(&self, stream: Stream) -> bool {
        stream != Stream::Input || self.streams.input_ended
    }

    pub(super) fn consume(&mut self, stream: Stream, bytes: usize) {
        match stream {
            Stream::File(file) => {
                _ = self.program_mut().globals.data.open.entry(file).and_modify(|file| file.position += bytes)
            }
            _ => self.streams.read += bytes,
        }
    }

    pub(super) fn stream(&mut self, value: Value) -> Result<Stream, Raise> {
        let found = match value.as_atom().map(Atom::name) {
            _ if value.is_var() => return Err(Raise::Instantiation),
            Some("current_input") => Some(self.current_input()),
            Some("current_output") => Some(self.streams.current),
            Some("user") => Some(Stream::Output),
            Some(alias) => {
                let standard = Stream::STANDARD.iter().find(|(_, name)| *name == alias).map(|(stream, _)| *stream);
                standard.or_else(|| self.program().globals.data.with_alias(Atom::new(alias)).map(Stream::File))
            }
            None => Some(self.stream_term(value).ok_or(Raise::Domain("stream_or_alias", value))?),
        };
        let open = found.filter(|stream| match stream {
            Stream::Capture => !self.streams.captures.is_empty(),
            Stream::File(_) => self.open_file(*stream).is_some(),
            _ => true,
        });
        open.ok_or_else(|| self.error_about("existence_error", &["stream"], value))
    }

    pub(super) fn input_stream(&mut self, value: Value) -> Result<Stream, Raise> {
        match self.stream(value)? {
            _ if value == Value::atom(Atom::new("user")) => Ok(Stream::Input),
            stream if stream.is_input() => Ok(stream),
            _ => Err(self.error_about("permission_error", &["input", "stream"], value)),
        }
    }

    pub(super) fn output_stream(&mut self, value: Value) -> Result<Stream, Raise> {
        match self.stream(value)? {
            stream if stream.is_input() => Err(self.error_about("permission_error", &["output", "stream"], value)),
            stream => Ok(stream),
        }
    }

    /// The last `N` arguments of a goal, and the one before them if there is one.
    fn optional_first<const N: usize>(&self, goal: Value) -> (Option<Value>, [Value; N]) {
        let extra = self.cells().functor(goal).map_or(0, Functor::arity) - N;
        let arg = |index| self.resolve(self.cells().arg(goal, index));
        ((extra > 0).then(|| arg(0)), std::array::from_fn(|index| arg(extra + index)))
    }

    /// Where a goal reads, and its other arguments.
    pub(super) fn input_args<const N: usize>(&mut self, goal: Value) -> Result<(Stream, [Value; N]), Raise> {
        let (stream, args) = self.optional_first(goal);
        Ok((stream.map_or(Ok(self.current_input()), |stream| self.input_stream(stream))?, args))
    }

    /// Where a goal writes, and its other arguments.
    pub(super) fn output_args<const N: usize>(&mut self, goal: Value) -> Result<(Stream, [Value; N]), Raise> {
        let (stream, args) = self.optional_first(goal);
        Ok((stream.map_or(Ok(self.streams.current), |stream| self.output_stream(stream))?, args))
    }

    pub(super) fn write(&mut self, stream: Stream, text: &str) -> Result<bool, Raise> {
        if text.is_empty() {
            return Ok(true);
        }
        self.reserve(text.len())?;
        let streams = &mut self.streams;
        if let Some(capture) = streams.captures.last_mut().filter(|_| stream == Stream::Capture) {
            capture.text.push_str(text);
            capture.column = column_after(capture.column, text);
            streams.captured_bytes += text.len();
            return Ok(true);
        }
        let start = streams.output.len() - streams.taken;
        if stream == Stream::Error {
            streams.errors.push(start..start + text.len());
        }
        streams.output.push_str(text);
        streams.column = column_after(streams.column, text);
        self.note_output();
        Ok(true)
    }

    /// What the program has written since this was last called.
    pub(crate) fn take_output(&mut self) -> String {
        self.streams.errors.clear();
        if !self.options().record {
            return std::mem::take(&mut self.streams.output);
        }
        let taken = std::mem::replace(&mut self.streams.taken, self.streams.output.len());
        self.streams.output[taken..].to_owned()
    }

    /// Hands that output to the host, with what went to `user_error` told apart.
    pub(crate) fn deliver(&mut self, host: &mut dyn Host) {
        let errors = std::mem::take(&mut self.streams.errors);
        let output = self.take_output();
        let mut start = 0;
        for error in errors.into_iter().chain(std::iter::once(output.len()..output.len())) {
            if start < error.start {
                host.write(&output[start..error.start]);
            }
            start = error.end;
            if !error.is_empty() {
                host.write_error(&output[error]);
            }
        }
    }

    /// Gives the program more input, or with `None` tells it that there is no more.
    pub fn feed(&mut self, input: Option<&str>) {
        let streams = &mut self.streams;
        streams.input.drain(..std::mem::take(&mut streams.read));
        streams.input.push_str(input.unwrap_or_default());
        streams.input_ended = input.is_none();
    }
}
