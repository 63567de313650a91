//! `hornbook tree`: record a search and print its tree.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use serde_json::{Map, Value, json};

use super::console::terminal_columns;
use super::console::write_line;
use super::export::{extension, spare};
use super::json::Object;
use super::options::Task;
use super::session::{answer_json, conclude_because, prepare, write_ending};
use super::terminal::Terminal;
use super::{Console, Exit, Failure, figure, hindsight};
use crate::engine::{Limits, Machine, Options, Stop};
use crate::record::{NodeId, Reading, Spot, Status, TableBirth, TableId};
use crate::store::replace_file;
use crate::syntax::Spelling;
use crate::term::packed::{self, Bindings};
use crate::tui::{Looks, Theme};
use crate::view::export::{self, FORMATS};
use crate::view::tree::{self, Visit};
use crate::view::{Answer, Line, Role, Wording, end_name, grouped, tables};

const LIMITS: Limits = Limits { answers: Some(100), steps: 10_000 };
/// For text that does not go to a terminal.
const WIDTH: usize = 120;

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook tree family.pl -q \"ancestor(X,ann)\"\n  \
    hornbook tree family.pl -q \"ancestor(X,ann)\" -o tree.svg\n  \
    hornbook tree family.pl -q \"ancestor(X,ann)\" --frames -o slides.tex\n  \
    hornbook tree family.pl -q \"ancestor(X,ann)\" --blank mgus -o exam.tex\n  \
    hornbook tree family.pl -q \"ancestor(X,ann)\" --derivation --format markdown")]
pub struct Arguments {
    /// What to print [default: text, or what the extension of -o says]
    #[arg(long, value_parser = formats())]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Columns for text, or for a node of a picture [default: the terminal's, or 120; in a picture 40]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(20..))]
    width: Option<u16>,
    #[command(flatten)]
    task: Task,
    #[command(flatten)]
    picture: figure::Options,
}

#[derive(Clone, Copy)]
enum Format {
    Plain(Plain),
    Picture(&'static export::Format),
}

/// Prints as it goes, so a tree of any size will do.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Plain {
    Text,
    Json,
    Summary,
}

const PLAIN: [(Plain, &str, &str); 3] = [
    (Plain::Text, "text", "A drawing, with long nodes shortened"),
    (Plain::Json, "json", "Every node in full"),
    (Plain::Summary, "summary", "Only the counts"),
];

fn formats() -> impl TypedValueParser<Value = Format> {
    let plain = PLAIN.into_iter().map(|(_, name, about)| (name, about));
    let all = plain.chain(FORMATS.iter().map(|format| (format.name, format.about)));
    PossibleValuesParser::new(all.map(|(name, about)| PossibleValue::new(name).help(about))).map(|name| {
        let plain = PLAIN.into_iter().find(|(_, own, _)| *own == name).map_or(Plain::Text, |(plain, ..)| plain);
        export::Format::named(&name).map_or(Format::Plain(plain), Format::Picture)
    })
}

impl Arguments {
    fn format(&self) -> Result<Format, Failure> {
        let format = match self.format.or(self.json.then_some(Format::Plain(Plain::Json))) {
            Some(format) => format,
            None => match &extension(self.output.as_deref())?[..] {
                "json" => Format::Plain(Plain::Json),
                // A folder takes the frames.
                "" if self.picture.frames && self.output.is_some() => Format::Picture(&FORMATS[0]),
                other => export::Format::of_extension(other).map_or(Format::Plain(Plain::Text), Format::Picture),
            },
        };
        match (format, self.picture.for_pictures_only()) {
            (Format::Plain(_), Some(flag)) => Err(Failure::Message(format!(
                "{flag} needs a picture: add --format latex, or -o with a name such as tree.tex or tree.svg"
            ))),
            (Format::Plain(Plain::Json | Plain::Summary), _) if self.picture.derivation.is_some() => {
                Err(Failure::Message("--derivation needs text, latex or markdown".into()))
            }
            (Format::Plain(Plain::Json | Plain::Summary), _) if self.picture.depth.is_some() => {
                Err(Failure::Message("json and summary are of the whole tree: use --steps in place of --depth".into()))
            }
            _ => Ok(format),
        }
    }
}

/// A finished record, ready to be printed.
struct Tree<'a> {
    machine: &'a Machine,
    reading: Reading<'a>,
    stop: Stop,
    /// With what the directives wrote.
    output: &'a str,
    looks: Looks,
    width: usize,
    depth: usize,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let (format, Arguments { output: file, width, task, picture, .. }) = (arguments.format()?, arguments);
    spare(&task.files, file.as_deref())?;
    let (depth, derivation) = (picture.depth.unwrap_or(usize::MAX), picture.derivation);
    let plan =
        if let Format::Picture(format) = format { Some(picture.plan(format, width, file.as_deref())?) } else { None };
    let options = Options { record: true, ..task.search.engine() };
    let memory = options.memory;
    let mut terminal = Terminal::new(console, true, memory);
    let mut search = prepare(&task, options, task.search.limits(LIMITS), &mut terminal)?;
    let stop = search.finish(&mut terminal);
    let (stop, output) = (terminal.reason(stop)?, terminal.kept.take().unwrap_or_default());
    let is_drawn = !matches!(format, Format::Plain(Plain::Json | Plain::Summary)) && derivation.is_none();
    let shorten = is_drawn && !task.search.has_limit() && depth == usize::MAX;
    let reason = hindsight::mark(&mut search, stop, shorten, console);

    let on_terminal = file.is_none() && io::stdout().is_terminal();
    let columns = width.or_else(|| terminal_columns().filter(|_| on_terminal).map(|columns| columns.max(20)));
    let looks = Looks {
        theme: Theme { colour: console.looks.theme.colour && file.is_none(), ..console.looks.theme },
        ..console.looks
    };
    let reading = search.machine.reading().ok_or(Failure::Reported)?;
    let tree = Tree {
        machine: &search.machine,
        reading,
        stop,
        output: &output,
        looks,
        width: columns.map_or(WIDTH, usize::from),
        depth,
    };
    let derivation = derivation.map(|wanted| wanted.find(&reading, depth)).transpose()?;
    let print = |out: &mut dyn Write| match format {
        _ if let Some(found) = &derivation => {
            found.lines(tree.wording(), tree.width).iter().try_for_each(|line| write_line(out, looks.theme, line))
        }
        Format::Plain(Plain::Json) => tree.json(out),
        Format::Plain(Plain::Summary) => tree.summary(out),
        _ => tree.text(out),
    };
    match (plan, &file) {
        (Some(plan), _) if let Some(found) = &derivation => {
            plan.deliver(found.paper(&tree.wording()), file.as_deref(), console)?
        }
        (Some(plan), _) => plan.carry_out((tree.machine, stop), tree.wording(), file.as_deref(), console)?,
        (None, Some(path)) => replace_file(path, |file| {
            let mut out = BufWriter::new(file);
            print(&mut out).and_then(|()| out.flush())
        })
        .map_err(|error| Failure::Message(format!("cannot write {}: {error}", path.display())))?,
        (None, None) => print(&mut console.out)?,
    }
    Ok(conclude_because(&search, stop, reason, memory, console))
}

impl Tree<'_> {
    fn wording(&self) -> Wording<'_> {
        self.looks.wording(self.reading)
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let heading =
            [Line::default(), Line::new(Role::Muted, "Output:")].into_iter().filter(|_| !self.output.is_empty());
        let mut lines = tree::text(self.wording(), self.width, self.depth)
            .chain(tables::text(self.wording(), self.width))
            .chain(heading)
            .chain(self.output.lines().map(Line::plain));
        lines.try_for_each(|line| write_line(out, self.looks.theme, &line))
    }

    fn summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let (counts, steps, bytes) = (self.reading.census(), self.machine.steps(), self.machine.search_bytes());
        writeln!(out, "nodes    {}", grouped(counts.iter().map(|(_, count)| count).sum::<usize>()))?;
        counts.iter().try_for_each(|(status, count)| writeln!(out, "  {:8} {}", status.name(), grouped(*count)))?;
        writeln!(out, "answers  {}", grouped(self.reading.answers(self.reading.last_step()).len()))?;
        writeln!(out, "steps    {}", grouped(steps))?;
        writeln!(out, "events   {}", grouped(self.reading.record.event_count()))?;
        writeln!(out, "bytes    {} ({} a step)", grouped(bytes), bytes as u64 / steps.max(1))?;
        writeln!(out, "end      {}", end_name(self.stop))
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let (reading, mut object) = (self.reading, Object::start(out)?);
        object.list("answers")?;
        for step in reading.answers(reading.last_step()) {
            let scope = reading.scope(reading.node_of(*step));
            object.item(answer_json(
                &Answer::new(&scope, reading.program, reading.query_names()),
                &scope.constraints(),
            ))?;
        }
        write_ending(&mut object, self.machine, self.stop, self.output)?;
        object.list("nodes")?;
        // The nodes from the root down, with their numbers in preorder.
        let mut path: Vec<(NodeId, usize)> = Vec::new();
        for (id, visit) in tree::walk(reading, reading.last_step()).enumerate() {
            path.truncate(visit.depth);
            let parent = path.last().map(|(_, id)| *id);
            path.extend(if let Spot::Node(node) = visit.spot { Some((node, id)) } else { None });
            object.item(self.node_json(visit, id, parent, &path))?;
        }
        if reading.record.has_tables() {
            object.list("tables")?;
            (0..reading.table_count(reading.last_step()))
                .try_for_each(|index| object.item(self.table_json(TableId::new(index))))?;
        }
        object.end()
    }

    fn table_json(&self, table: TableId) -> Value {
        let (reading, step) = (&self.reading, self.reading.last_step());
        let text = |entry| tables::entry_text(reading, entry, Spelling::WRITEQ);
        let answers: Value = reading.table_answers(table, step).iter().map(|(answer, _)| text(*answer)).collect();
        json!({"call": text(reading.record.table(table).call), "state": reading.table_state(table, step).name(), "answers": answers})
    }

    /// Each is an index into `tables`.
    fn tabling_json(&self, node: NodeId) -> impl Iterator<Item = (&'static str, Value)> {
        let record = self.reading.record;
        let birth = record.table_birth(node).map(|birth| match birth {
            TableBirth::Opens(table) => ("opens", json!({"table": table.index()})),
            TableBirth::Resumes(table, _) => ("resumes", json!({"table": table.index()})),
            TableBirth::Takes(table, answer) => ("takes", json!({"table": table.index(), "answer": answer})),
        });
        let given = record
            .table_yield(node)
            .map(|it| ("gives", json!({"table": it.table.index(), "answer": it.answer, "new": it.is_new})));
        let call = record.table_called(node).map(|table| ("calls", json!({"table": table.index()})));
        [birth, call, given].into_iter().flatten()
    }

    fn node_json(&self, visit: Visit, id: usize, parent: Option<usize>, path: &[(NodeId, usize)]) -> Value {
        let (program, resolvent) = (self.reading.program, self.reading.resolvent(visit.spot));
        let (before, after, writer) = (&resolvent.before, &resolvent.after, program.writer(Spelling::WRITEQ));
        let goals: Vec<String> =
            resolvent.goals(usize::MAX).into_iter().map(|goal| writer.write(after.view(goal))).collect();
        let mut node = json!({"id": id, "parent": parent, "goals": goals, "status": visit.status.name()});
        if let Some(((clause, _), head)) = resolvent.clause.zip(resolvent.head()) {
            let (file, line) = program.line_of(clause).map(|(source, line)| (source.name(), line)).unzip();
            let body: Vec<String> = resolvent.body().into_iter().map(|goal| writer.write(before.view(goal))).collect();
            node["clause"] = json!({"file": file, "line": line, "head": writer.write(before.view(head)), "body": body});
        }
        if parent.is_some() {
            let binding = |var| (after.name(var), writer.write(after.view(packed::Value::var(var))).into());
            node["mgu"] = resolvent.mgu(usize::MAX).into_iter().map(binding).collect::<Map<_, _>>().into();
        }
        let position = resolvent.origin().and_then(|origin| path.binary_search_by_key(&origin, |(node, _)| *node).ok());
        position.into_iter().for_each(|position| node["origin"] = path[position].1.into());
        if let Some(repeat) =
            self.reading.repeat(self.reading.last_step()).filter(|it| visit.spot == Spot::Node(it.node))
        {
            node["repeats"] = path.iter().find(|(ancestor, _)| *ancestor == repeat.ancestor).map(|(_, id)| *id).into();
        }
        for (flag, _) in [("side", visit.side_root), ("more", resolvent.is_more())].into_iter().filter(|(_, set)| *set)
        {
            node[flag] = true.into();
        }
        if let Spot::Node(own) = visit.spot {
            self.tabling_json(own).for_each(|(name, value)| node[name] = value);
        }
        if let (Spot::Node(raised), Status::Error) = (visit.spot, visit.status) {
            node["ball"] = self.reading.ball(raised).map(|ball| writer.write(ball)).into();
        }
        node
    }
}
