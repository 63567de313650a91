//! The program's input and output. The machine only buffers them, and there are no files.

use std::ops::Range;

use super::raise::Raise;
use super::{Host, Machine};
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
}

impl Stream {
    const ALL: [Stream; 4] = [Stream::Input, Stream::Output, Stream::Error, Stream::Capture];
    pub const STANDARD: [(Stream, &str); 3] =
        [(Stream::Input, "user_input"), (Stream::Output, "user_output"), (Stream::Error, "user_error")];

    pub fn term(self) -> Term {
        Term::apply("$stream", [Term::int(self as i64)])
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
    pub input_ended: bool,
}

impl Streams {
    pub fn unread(&self) -> &str {
        &self.input[self.read..]
    }

    pub fn consume(&mut self, bytes: usize) {
        self.read += bytes;
    }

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
        Stream::ALL.get(usize::try_from(self.args::<1>(value)[0].as_small_int()?).ok()?).copied()
    }

    pub(super) fn stream(&mut self, value: Value) -> Result<Stream, Raise> {
        let found = match value.as_atom().map(Atom::name) {
            _ if value.is_var() => return Err(Raise::Instantiation),
            Some("current_input") => Some(Stream::Input),
            Some("current_output") => Some(self.streams.current),
            Some("user") => Some(Stream::Output),
            Some(alias) => Stream::STANDARD.iter().find(|(_, name)| *name == alias).map(|(stream, _)| *stream),
            None => Some(self.stream_term(value).ok_or(Raise::Domain("stream_or_alias", value))?),
        };
        let open = found.filter(|stream| *stream != Stream::Capture || !self.streams.captures.is_empty());
        open.ok_or_else(|| self.error_about("existence_error", &["stream"], value))
    }

    pub(super) fn input_stream(&mut self, value: Value) -> Result<(), Raise> {
        if value == Value::atom(Atom::new("user")) || self.stream(value)? == Stream::Input {
            return Ok(());
        }
        Err(self.error_about("permission_error", &["input", "stream"], value))
    }

    pub(super) fn output_stream(&mut self, value: Value) -> Result<Stream, Raise> {
        match self.stream(value)? {
            Stream::Input => Err(self.error_about("permission_error", &["output", "stream"], value)),
            stream => Ok(stream),
        }
    }

    /// The last `N` arguments of a goal, and the one before them if there is one.
    fn optional_first<const N: usize>(&self, goal: Value) -> (Option<Value>, [Value; N]) {
        let extra = self.cells().functor(goal).map_or(0, Functor::arity) - N;
        let arg = |index| self.resolve(self.cells().arg(goal, index));
        ((extra > 0).then(|| arg(0)), std::array::from_fn(|index| arg(extra + index)))
    }

    /// The arguments of a goal that reads, without the stream that may come first.
    pub(super) fn input_args<const N: usize>(&mut self, goal: Value) -> Result<[Value; N], Raise> {
        let (stream, args) = self.optional_first(goal);
        stream.map_or(Ok(()), |stream| self.input_stream(stream)).map(|()| args)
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
