//! `hornbook repl`: the plain `?-` top level.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::rc::Rc;

use clap::Args;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::console::{terminal_columns, write_line};
use super::options::SearchOptions;
use super::session::{ConditionNotes, conclude};
use super::terminal::Terminal;
use super::trace::{Allowance, TraceLength};
use super::{Console, Exit, Failure, step};
use crate::doc::{Line, Role, Step, WHOLE};
use crate::engine::{self, Limits, Machine, Options, Pause, Query, Run, Stop};
use crate::job;
use crate::program::Program;
use crate::store::{TextFile, read_sources};
use crate::syntax::{Ast, Source, Token, is_blank, read_query, tokens};
use crate::term::{Functor, TermView};
use crate::trace::ports::{self, Boxes};
use crate::trace::{Proviso, current_answer};
use crate::tui::{Keyboard, Stepper};

const LIMITS: Limits = Limits { answers: None, steps: 200_000_000 };
const TRACE_LIMITS: Limits = Limits { answers: None, steps: 10_000 };

const HELP: &str = "\
[file].    Load file.pl, or load it again; [user]. takes clauses from the keyboard
make.      Load all the files again
;          After an answer: look for the next one (Enter stops)
trace.     Show the Call, Exit, Redo and Fail ports of each query; notrace. stops
stepper.   Open the last query on the stepping screen
halt.      Leave (or Ctrl-D)";

#[derive(Args)]
#[command(after_help = format!("{HELP}\n\nExample:\n  hornbook repl family.pl"))]
pub struct Arguments {
    /// Prolog files, loaded in order
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    length: TraceLength,
    #[command(flatten)]
    search: SearchOptions,
}

struct Repl<'a> {
    terminal: Terminal<'a>,
    editor: DefaultEditor,
    search: SearchOptions,
    options: Options,
    program: Program,
    interactive: bool,
    tracing: bool,
    length: TraceLength,
    last_query: Option<String>,
    /// What has been read but not yet obeyed: the rest of a paste, or a piped line that might have been `;`.
    ahead: String,
    /// Set by `halt`.
    exit: Option<Exit>,
}

pub fn run(Arguments { files, length, search }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let sources = read_sources(&files)?;
    let options = search.engine(console.style());
    let mut repl = Repl {
        program: search.empty_program(console),
        terminal: Terminal::new(console, false, options.memory),
        editor: DefaultEditor::new().map_err(unreadable)?,
        search,
        options,
        interactive: io::stdin().is_terminal() && io::stdout().is_terminal(),
        tracing: false,
        length,
        last_query: None,
        ahead: String::new(),
        exit: None,
    };
    if repl.interactive {
        repl.say(Role::Muted, "Type a query and press Enter. help. lists the commands, and halt. leaves.")?;
    }
    repl.load(&sources)?;
    while repl.exit.is_none()
        && let Some(text) = repl.read()?
    {
        repl.terminal.resume();
        // Each query sees the data files as they are now.
        repl.options.data = repl.search.data();
        match repl.obey(&Source::new("query", text)) {
            Err(Failure::Message(message)) => repl.terminal.console.error(&message),
            outcome => outcome?,
        }
        if repl.terminal.is_interrupted() {
            repl.ahead.clear();
        }
    }
    Ok(repl.exit.unwrap_or(Exit::Yes))
}

fn unreadable(error: ReadlineError) -> Failure {
    Failure::Message(format!("cannot read the input: {error}"))
}

impl Repl<'_> {
    fn say(&mut self, role: Role, text: &str) -> Result<(), Failure> {
        self.terminal.start_line()?;
        Ok(text.lines().try_for_each(|line| self.terminal.console.line(&Line::new(role, line)))?)
    }

    /// Takes lines until they make a query, or end in a full stop or an empty line.
    fn read(&mut self) -> Result<Option<String>, Failure> {
        let mut text = String::new();
        loop {
            self.terminal.console.out.flush()?;
            let prompt = if !self.interactive {
                ""
            } else if text.is_empty() {
                "?- "
            } else {
                "|  "
            };
            let ahead = std::mem::take(&mut self.ahead).trim_start_matches([';', ' ', '\t', '\n']).to_owned();
            let is_ahead = !ahead.is_empty();
            let line = match if is_ahead { Ok(ahead) } else { self.editor.readline(prompt) } {
                Ok(line) => line,
                Err(ReadlineError::Eof) => return Ok(Some(text).filter(|text| !text.is_empty())),
                Err(ReadlineError::Interrupted) => {
                    text.clear();
                    continue;
                }
                Err(error) => return Err(unreadable(error)),
            };
            text.extend([&line, "\n"]);
            let end = tokens(&text, 0).find(|spanned| spanned.token == Token::End).map(|spanned| spanned.span.end());
            if let Some(end) = end {
                self.ahead = text.split_off(end);
            }
            if is_blank(&text) || text.trim() == ";" {
                text.clear();
                continue;
            }
            if is_ahead && self.interactive {
                self.say(Role::Plain, &format!("{prompt}{}", text.trim_end()))?;
            }
            if line.trim().is_empty()
                || end.is_some()
                || read_query(&Source::new("query", &text), &self.program.dialect).is_ok()
            {
                self.editor.add_history_entry(text.trim_end()).map_err(unreadable)?;
                return Ok(Some(text.trim_end().to_owned()));
            }
        }
    }

    fn obey(&mut self, source: &Source) -> Result<(), Failure> {
        let query = match read_query(source, &self.program.dialect) {
            Ok(query) => query,
            Err(diagnostic) => {
                self.terminal.console.diagnostic(source, &diagnostic);
                return Ok(());
            }
        };
        let database = &self.program.database;
        let text = source.slice(query.root().span());
        // The program's own predicates come before the commands.
        let is_free = |functor: &Functor| database.find_own(*functor).is_none();
        match query.root().functor().filter(is_free).map_or(("", 0), |functor| (functor.name.name(), functor.arity)) {
            ("help", 0) => self.say(Role::Plain, HELP),
            ("exit" | "quit", 0) => self.say(Role::Muted, "To leave, write halt. or press Ctrl-D."),
            ("trace", 0) => self.set_tracing(true),
            ("notrace" | "nodebug", 0) => self.set_tracing(false),
            ("stepper", 0) => self.open_stepper(),
            ("make", 0) => self.load_and_say(&read_sources(&self.paths())?),
            (".", 2) | ("consult" | "reconsult", 1) => {
                self.load_and_say(&[Rc::new(Source::new("query", format!(":- {text} .")))])
            }
            _ => {
                self.last_query = Some(text.to_owned());
                self.answer(&query)
            }
        }
    }

    fn set_tracing(&mut self, tracing: bool) -> Result<(), Failure> {
        self.tracing = tracing;
        self.say(Role::Muted, if tracing { "Tracing is on. notrace. turns it off." } else { "Tracing is off." })
    }

    /// The files that have been loaded, in order.
    fn paths(&self) -> Vec<PathBuf> {
        let mut sources: Vec<_> = self.program.globals.files.values().collect();
        sources.sort();
        sources.into_iter().map(|id| self.program.source(*id).name().into()).collect()
    }

    /// Whether all went well.
    fn load(&mut self, sources: &[Rc<Source>]) -> Result<bool, Failure> {
        let steps = self.search.limits(LIMITS).steps.max(engine::DIRECTIVE_STEPS);
        let loaded = job::complete(engine::load(
            std::mem::take(&mut self.program),
            sources,
            &self.options,
            steps,
            &mut self.terminal,
        ));
        self.terminal.start_line()?;
        self.terminal.console.reports(&loaded.reports);
        let failed = loaded.has_errors() || loaded.reports.iter().any(|report| report.diagnostic.code == "cannot-load");
        self.program = loaded.program;
        if let Some(stop) = loaded.stop {
            let machine = Machine::stopped(std::mem::take(&mut self.program), self.options.clone(), stop);
            self.finish(Run::new(machine, LIMITS), Some(stop));
        }
        Ok(!failed && loaded.stop.is_none())
    }

    fn load_and_say(&mut self, sources: &[Rc<Source>]) -> Result<(), Failure> {
        if self.load(sources)? { self.say(Role::Success, "true.") } else { Ok(()) }
    }

    fn open_stepper(&mut self) -> Result<(), Failure> {
        step::require_terminal()?;
        let mut documents = TextFile::open_all(&self.paths())?;
        let typed = self.program.sources().filter(|(_, source)| source.name() == "user");
        documents.extend(typed.map(|(_, source)| TextFile::untitled("user", source.text())));
        let console = &*self.terminal.console;
        step::show(Stepper::new(step::setup(&self.search, console), documents, self.last_query.clone()), console)
            .map(drop)
    }

    fn answer(&mut self, query: &Ast) -> Result<(), Failure> {
        let options = Options { record: self.tracing, ..self.options.clone() };
        let limits = self.search.limits(if self.tracing { TRACE_LIMITS } else { LIMITS });
        let mut run = Query::new(std::mem::take(&mut self.program), query.to_term(), options, limits).start();
        let stop = self.offer_answers(&mut run);
        self.finish(run, *stop.as_ref().unwrap_or(&None));
        stop.map(drop)
    }

    /// Says why the search stopped, and takes the program back.
    fn finish(&mut self, run: Run, stop: Option<Stop>) {
        let exit = stop.map(|stop| conclude(&run, stop, None, self.terminal.console));
        self.exit = exit.filter(|_| matches!(stop, Some(Stop::Halted(_))));
        self.program = run.machine.into_program();
    }

    /// `None` if the user wanted no more.
    fn offer_answers(&mut self, run: &mut Run) -> Result<Option<Stop>, Failure> {
        let mut boxes = Boxes::default();
        let mut traced = 0;
        let mut notes = ConditionNotes::default();
        let mut allowance = self.length.allowance(self.search.limits(TRACE_LIMITS));
        loop {
            // A trace shows the output in its place among the ports.
            self.terminal.kept = self.tracing.then(String::new);
            let found = job::complete(run.next_answer(&mut self.terminal));
            self.terminal.kept = None;
            self.terminal.start_line()?;
            self.trace(&run.machine, &mut boxes, &mut traced, &mut allowance)?;
            if self.terminal.is_interrupted() {
                return Ok(Some(Stop::Interrupted));
            }
            if let Err(stop) = found {
                if stop == Stop::Exhausted {
                    self.say(Role::Failure, "false.")?;
                }
                return Ok(Some(self.terminal.reason(stop)?));
            }
            let machine = &mut run.machine;
            let console = &mut *self.terminal.console;

            let mut line = Vec::new();
            write_line(
                &mut line,
                console.appearance.theme(),
                &current_answer(machine, console.appearance.display, WHOLE),
            )?;
            console.out.write_all(line.trim_ascii_end())?;
            let proviso = Proviso::of(machine.program(), &machine.constraints());
            // Without a step to spend, the machine can only find that no choice is left.
            let ending = match machine.run(machine.steps(), None) {
                Pause::Over(Stop::Exhausted) => ".",
                _ if self.wants_more()? => " ;",
                _ => " .",
            };
            writeln!(self.terminal.console.out, "{ending}")?;
            notes.after(proviso, self.terminal.console);
            if ending != " ;" {
                return Ok(None);
            }
        }
    }

    /// Prints the ports of the steps after the first `traced`, if the machine records.
    fn trace(
        &mut self,
        machine: &Machine,
        boxes: &mut Boxes,
        traced: &mut usize,
        allowance: &mut Allowance,
    ) -> io::Result<()> {
        let Some(reading) = machine.reading().filter(|_| !allowance.is_spent()) else { return Ok(()) };
        boxes.reach(&reading, reading.record.newest());
        let wording = self.terminal.console.appearance.wording(reading);
        let columns = terminal_columns().filter(|_| self.interactive).map_or(1000, |columns| columns.max(20).into());
        let end = reading.last_step().0 + 1;
        for step in (std::mem::replace(traced, end)..end).map(Step) {
            let mut lines = ports::lines(wording, boxes, step, columns).peekable();
            while let Some(line) = lines.next() {
                if self.terminal.is_interrupted() {
                    return Ok(());
                }
                if !allowance.admits(&line) {
                    self.terminal.console.note(&allowance.note());
                    return Ok(());
                }
                // The answer is printed as the top level prints all of them.
                if lines.peek().is_some() || reading.answers(step).last() != Some(&step) {
                    self.terminal.console.line(&line)?;
                }
            }
        }
        Ok(())
    }

    /// Whatever comes in place of `;` is kept for the next prompt.
    fn wants_more(&mut self) -> Result<bool, Failure> {
        self.terminal.console.out.flush()?;
        if is_blank(&self.ahead) {
            self.ahead = if self.interactive { pressed()? } else { self.editor.readline("").unwrap_or_default() };
        }
        let Some(rest) = self.ahead.trim_start().strip_prefix(';') else { return Ok(false) };
        self.ahead = rest.to_owned();
        Ok(true)
    }
}

/// `;` for each key that asks for another answer, or the queries that are being pasted.
fn pressed() -> io::Result<String> {
    crossterm::terminal::enable_raw_mode()?;
    let burst = Keyboard::one_burst();
    crossterm::terminal::disable_raw_mode()?;
    let text = burst?.text();
    if text.trim_end().len() > 1 && text.contains(['.', '(']) {
        return Ok(text);
    }
    Ok(text.chars().map_while(|key| "; n\t".contains(key).then_some(';')).collect())
}
