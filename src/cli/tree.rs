//! `hornbook tree`: record a search and print its tree.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::console::{terminal_columns, write_line};
use super::export::{chosen_format, extension};
use super::options::QueryArguments;
use super::parse::Parse;
use super::session::{ConditionNotes, Prepared, conclude, prepare};
use super::terminal::Terminal;
use super::{Console, Exit, Failure, figure, warnings};
use crate::doc::render::json::Object;
use crate::doc::render::{self, FORMATS};
use crate::doc::{Line, Role, grouped};
use crate::engine::{Limits, Machine, Options, Query, Stop};
use crate::job;
use crate::record::RecordView;
use crate::store::write_output;
use crate::style::PrunedBranches;
use crate::trace::json::{AnswerJson, EndingJson, NodeJson, TableJson};
use crate::trace::tree::LdTree;
use crate::trace::{Wording, tables, tree};
use crate::tui::Appearance;

const LIMITS: Limits = Limits { answers: Some(100), steps: 10_000 };
/// For text that does not go to a terminal.
const WIDTH: usize = 120;

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook tree family.pl -q \"ancestor(X,ann)\"\n  \
    hornbook tree family.pl -q \"ancestor(X,ann)\" -o tree.svg\n  \
    hornbook tree family.pl -q \"ancestor(X,ann)\" --slides -o slides.tex\n  \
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
    task: QueryArguments,
    #[command(flatten)]
    picture: figure::FigureOptions,
}

#[derive(Clone, Copy)]
enum Format {
    Plain(Plain),
    Picture(&'static render::Format),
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
        render::Format::named(&name).map_or(Format::Plain(plain), Format::Picture)
    })
}

impl Arguments {
    fn format(&self) -> Result<Format, Failure> {
        let format = match self.format.or(self.json.then_some(Format::Plain(Plain::Json))) {
            Some(format) => format,
            None => match &extension(self.output.as_deref())?[..] {
                "json" => Format::Plain(Plain::Json),
                // A folder takes the frames.
                "" if self.picture.frames && !self.picture.slides && self.output.is_some() => {
                    Format::Picture(&FORMATS[0])
                }
                _ => chosen_format(None, self.output.as_deref(), self.picture.slides)?
                    .map_or(Format::Plain(Plain::Text), Format::Picture),
            },
        };
        match (format, self.picture.for_pictures_only()) {
            (Format::Plain(_), Some(flag)) => Err(Failure::Message(format!(
                "{flag} needs a picture: add --format latex, or -o with a name such as tree.tex or tree.svg"
            ))),
            (Format::Plain(Plain::Json | Plain::Summary), _) if self.picture.derivation.is_some() => {
                Err(Failure::Message("--derivation needs text, latex, markdown, svg or html".into()))
            }
            (Format::Plain(Plain::Json | Plain::Summary), _) if self.picture.ld => {
                Err(Failure::Message("--ld needs text or a picture".into()))
            }
            (Format::Plain(Plain::Json | Plain::Summary), _) if self.picture.parse.is_some() => {
                Err(Failure::Message("--parse needs text or a picture".into()))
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
    reading: RecordView<'a>,
    stop: Stop,
    /// With what the directives wrote.
    output: &'a str,
    appearance: Appearance,
    width: usize,
    depth: usize,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let format = arguments.format()?;
    let Arguments { output: file, width, task, picture, .. } = arguments;
    let depth = picture.depth.unwrap_or(usize::MAX);
    let derivation = picture.derivation;
    let parse = picture.parse;
    // A branch that ended where a clause still fits would be seen to be pruned.
    if picture.hides_pruning() {
        console.appearance.display.style.pruned.get_or_insert(PrunedBranches::Full);
    }
    let has_full_branches = console.appearance.display.style.pruned() == PrunedBranches::Full;
    let (is_ld, bound) = (picture.ld, picture.depth);
    let plan =
        if let Format::Picture(format) = format { Some(picture.plan(format, width, file.as_deref())?) } else { None };
    let options = Options { record: true, ..task.search.engine(console.style()) };

    let mut terminal = Terminal::new(console, true, options.memory);
    let query = prepare(&task, None, options, task.search.limits(LIMITS), &mut terminal)?;
    let again = match &query {
        Prepared::Query(query) if is_ld || has_full_branches => Some(query.clone()),
        _ => None,
    };
    let mut run = query.start();
    let (stop, output) = terminal.finish(&mut run)?;
    let is_drawn =
        !matches!(format, Format::Plain(Plain::Json | Plain::Summary)) && derivation.is_none() && parse.is_none();
    let shorten = is_drawn && !is_ld && !task.search.has_limit() && depth == usize::MAX;
    let reason = warnings::mark(&mut run, stop, shorten, console);

    let on_terminal = file.is_none() && io::stdout().is_terminal();
    let columns = width.or_else(|| terminal_columns().filter(|_| on_terminal).map(|columns| columns.max(20)));
    let appearance = Appearance { colour: console.appearance.colour && file.is_none(), ..console.appearance };
    let reading = run.machine.reading().ok_or(Failure::Reported)?;
    let tree = Tree {
        machine: &run.machine,
        reading,
        stop,
        output: &output,
        appearance,
        width: columns.map_or(WIDTH, usize::from),
        depth,
    };
    let derivation = derivation.map(|wanted| wanted.find(&reading, depth)).transpose()?;
    let parse = parse.map(|answer| Parse::of(tree.wording(), answer)).transpose()?;
    let again = again.filter(|_| is_drawn).map(|query| Query { input: run.input.so_far(), ..*query });
    let ld = again.map(|query| tree.beyond(query, is_ld, bound, console)).transpose()?.flatten();
    let print = |out: &mut dyn Write| match format {
        _ if let Some(parse) = &parse => {
            parse.lines(tree.width).iter().try_for_each(|line| write_line(out, appearance.theme(), line))
        }
        _ if let Some(found) = &derivation => found
            .lines(tree.wording(), tree.width)
            .iter()
            .try_for_each(|line| write_line(out, appearance.theme(), line)),
        Format::Plain(Plain::Json) => tree.json(out),
        Format::Plain(Plain::Summary) => tree.summary(out),
        _ => tree.text(ld.as_ref(), out),
    };
    match (plan, &file) {
        (Some(plan), _) if let Some(found) = &derivation => {
            plan.deliver(found, &tree.wording(), file.as_deref(), console)?
        }
        (Some(plan), _) if let Some(parse) = &parse => plan.deliver_parse(parse, file.as_deref(), console)?,
        (Some(plan), _) if let Some(ld) = &ld => {
            plan.deliver_ld(ld, tree.wording(), file.as_deref(), console)?;
            console.note(&tree.ld_summary(ld).text(appearance.display.ascii))
        }
        (Some(plan), _) => plan.carry_out((tree.machine, stop), tree.wording(), file.as_deref(), console)?,
        (None, Some(path)) => write_output(path, |file| {
            let mut out = BufWriter::new(file);
            print(&mut out).and_then(|()| out.flush())
        })
        .map_err(Failure::Message)?,
        (None, None) => print(&mut console.out)?,
    }
    if !matches!(format, Format::Plain(Plain::Json | Plain::Summary)) {
        ConditionNotes::for_record(&reading, console);
    }
    Ok(conclude(&run, stop, reason, console))
}

impl Tree<'_> {
    fn wording(&self) -> Wording<'_> {
        self.appearance.wording(self.reading)
    }

    /// The LD-tree, or as much of it as the style's pruned branches need.
    fn beyond(
        &self,
        query: Query,
        is_ld: bool,
        bound: Option<usize>,
        console: &mut Console,
    ) -> Result<Option<LdTree>, Failure> {
        let refuse = |message: &str| Err(Failure::Message(message.into()));
        let tree = match is_ld {
            true if LdTree::can_be_set_against(&self.reading) => job::complete(LdTree::new(query, bound)),
            true => return refuse("--ld needs Prolog's own search: depth first, with no tables"),
            false if LdTree::is_wanted(&self.wording()) => {
                job::complete(LdTree::with_pruned(query, &self.reading, bound))
            }
            false => return Ok(None),
        };
        match tree.is_clipped() {
            true if is_ld => refuse("the LD-tree has too many nodes: --depth N draws only N levels"),
            true => {
                console.note(
                    "The tree has too many nodes for its pruned branches to be drawn in full, so they are leaves.",
                );
                Ok(None)
            }
            false => Ok(Some(tree)),
        }
    }

    fn ld_summary(&self, ld: &LdTree) -> Line {
        let steps = (!self.stop.is_final()).then(|| self.reading.last_step().0);
        ld.summary(&self.reading, steps, false)
    }

    fn text(&self, ld: Option<&LdTree>, out: &mut dyn Write) -> io::Result<()> {
        let drawing: Box<dyn Iterator<Item = Line>> = match ld {
            Some(ld) => {
                let summary = self.ld_summary(ld).wrapped(self.width);
                Box::new(ld.text(self.wording(), self.width).into_iter().chain([Line::default()]).chain(summary))
            }
            None => tree::text(self.wording(), self.width, self.depth),
        };
        let heading =
            [Line::default(), Line::new(Role::Muted, "Output:")].into_iter().filter(|_| !self.output.is_empty());
        let mut lines = drawing
            .chain(tables::text(self.wording(), self.width))
            .chain(heading)
            .chain(self.output.lines().map(Line::plain));
        lines.try_for_each(|line| write_line(out, self.appearance.theme(), &line))
    }

    fn summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let counts = self.reading.census();
        let steps = self.machine.steps();
        let bytes = self.machine.search_bytes();
        writeln!(out, "nodes    {}", grouped(counts.iter().map(|(_, count)| count).sum::<usize>()))?;
        counts.iter().try_for_each(|(status, count)| writeln!(out, "  {:8} {}", status.name(), grouped(*count)))?;
        writeln!(out, "answers  {}", grouped(self.reading.answers(self.reading.last_step()).len()))?;
        writeln!(out, "steps    {}", grouped(steps))?;
        writeln!(out, "events   {}", grouped(self.reading.record.event_count()))?;
        writeln!(out, "bytes    {} ({} a step)", grouped(bytes), bytes as u64 / steps.max(1))?;
        writeln!(out, "end      {}", self.stop.name())
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let reading = self.reading;
        let mut object = Object::start(out)?;
        object.items("answers", AnswerJson::all(reading))?;
        object.fields(EndingJson::new(self.machine, self.stop, self.output))?;
        object.items("nodes", NodeJson::all(reading))?;
        if reading.record.has_tables() {
            object.items("tables", TableJson::all(reading))?;
        }
        object.end()
    }
}
