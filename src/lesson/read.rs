//! From a Markdown file to a lesson.

use std::rc::Rc;

use pulldown_cmark::HeadingLevel::{H1, H2, H3};

use super::fields::Fields;
use super::kinds::{LIVE_TREE_FIELDS, LIVE_UNIFY_FIELDS};
use super::near_misses::{Place, near_misses};
use super::outline::{Piece, PieceKind, outline};
use super::pack::Public;
use super::spec::{FencedBlock, NamedProgram, Part};
use super::{Activity, Exercise, ExerciseKind, Lesson, LessonPage, Mistake, Spec};
use crate::syntax::Source;

pub const FORMAT_VERSION: usize = 1;
pub const VERSION_FIELD: &str = "hornbook-lesson";

/// Tells a lesson from the other Markdown files of a folder.
pub fn is_lesson(text: &str) -> bool {
    let mut lines = text.trim_start().lines();
    lines.next().is_some_and(|first| first.trim_end() == "---")
        && lines.take_while(|line| line.trim_end() != "---").any(|line| line.starts_with(VERSION_FIELD))
}

/// What a fence's first words make of it.
enum Fence<'a> {
    Program(&'a str),
    /// A program that only hidden tests use.
    Hidden(&'a str),
    Part(Part),
    Live(&'a str),
    Exercise(&'a str),
    Shown,
    Unknown,
}

impl Fence<'_> {
    fn of(info: &str) -> Fence<'_> {
        match info.split_whitespace().collect::<Vec<_>>()[..] {
            ["prolog", "program", name] => Fence::Program(name),
            ["prolog", "hidden", name] => Fence::Hidden(name),
            ["survivors"] => Fence::Part(Part::Survivors),
            ["prolog", "starter"] => Fence::Part(Part::Starter),
            ["prolog", "solution"] => Fence::Part(Part::Solution),
            ["prolog", "checker"] => Fence::Part(Part::Checker),
            ["tests"] => Fence::Part(Part::Tests),
            ["tests", "hidden"] => Fence::Part(Part::HiddenTests),
            ["tests", "plunit"] => Fence::Part(Part::Plunit),
            ["tests", "plunit", "hidden"] => Fence::Part(Part::HiddenPlunit),
            ["live", what] => Fence::Live(what),
            ["exercise", kind] => Fence::Exercise(kind),
            ["prolog", _, ..] | ["tests" | "live" | "exercise", ..] => Fence::Unknown,
            _ => Fence::Shown,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Default)]
enum Section {
    #[default]
    Body,
    Hint,
    Solution,
}

/// A page that is being read.
#[derive(Default)]
struct Draft<'a> {
    title: Option<String>,
    section: Section,
    /// Each piece of Markdown, with its name if it is a program.
    prose: Vec<(&'a str, Option<&'a str>)>,
    hints: Vec<String>,
    reasoning: String,
    activity: Option<(Fence<'a>, FencedBlock)>,
    parts: Vec<(Part, FencedBlock)>,
}

/// Gives the text of a file that a lesson names, or the reason why not.
pub type Files<'a> = &'a dyn Fn(&str) -> Result<String, String>;

/// The fields that name a file in place of a block.
pub(super) const FILE_FIELDS: [(&str, Part); 2] = [("plunit", Part::Plunit), ("plunit-hidden", Part::HiddenPlunit)];

struct Reader<'a> {
    source: &'a Source,
    files: Files<'a>,
    lesson: Lesson,
    programs: Rc<[NamedProgram]>,
    draft: Draft<'a>,
    mistakes: Vec<Mistake>,
}

impl Lesson {
    /// Only the form is checked here. Nothing is run.
    pub fn read(source: &Rc<Source>) -> Result<Lesson, Vec<Mistake>> {
        Lesson::read_with(source, &|_| Err("this lesson is in no folder".into()))
    }

    pub fn read_with(source: &Rc<Source>, files: Files) -> Result<Lesson, Vec<Mistake>> {
        let pieces = outline(source.text());
        let lesson = header(source, pieces.first()).map_err(|mistake| vec![mistake])?;
        let mut programs = Vec::<NamedProgram>::new();
        let mut mistakes = Vec::new();
        for (fence, block) in pieces.iter().filter_map(|piece| fenced(source, piece)) {
            let (Fence::Program(name) | Fence::Hidden(name)) = fence else { continue };
            if programs.iter().any(|other| other.name == name) {
                mistakes.push(Mistake::new(block.line, format!("there is a program `{name}` already")));
            }
            programs.push(NamedProgram { name: name.into(), is_hidden: matches!(fence, Fence::Hidden(_)), block });
        }
        let mut reader = Reader { source, files, lesson, programs: programs.into(), draft: Draft::default(), mistakes };
        for piece in &pieces[1..] {
            let line = source.line_of(piece.range.start);
            reader.take(piece).unwrap_or_else(|message| reader.mistakes.push(Mistake::new(line, message)));
            for (offset, _) in piece.nested.iter().filter(|(_, info)| !matches!(Fence::of(info), Fence::Shown)) {
                let message = "this block cannot stand in a list or a quotation; start it at the left margin";
                reader.mistakes.push(Mistake::new(source.line_of(*offset), message));
            }
        }
        reader.end_page();
        if reader.lesson.title.is_empty() {
            reader.mistakes.push(Mistake::new(1, "the lesson needs a title, such as `# Lists`"));
        }
        reader.mistakes.sort_by_key(|mistake| mistake.line);
        if reader.mistakes.is_empty() { Ok(reader.lesson) } else { Err(reader.mistakes) }
    }
}

fn header(source: &Rc<Source>, first: Option<&Piece>) -> Result<Lesson, Mistake> {
    let Some(piece @ Piece { form: PieceKind::Header, .. }) = first else {
        let form = format!("`{VERSION_FIELD}: {FORMAT_VERSION}` and `id: NAME`, between two lines of `---`");
        return Err(Mistake::new(1, format!("a lesson starts with {form}")));
    };
    let line = source.line_of(piece.range.start);
    let fields = Fields::read(&piece.text, line)?;
    let version = fields.need(VERSION_FIELD)?;
    if fields.count(VERSION_FIELD, 1)? != Some(FORMAT_VERSION) {
        return Err(version.mistake(format!("this needs a newer Hornbook; this one reads version {FORMAT_VERSION}")));
    }
    let style = fields.allow_styled(&[VERSION_FIELD, "id", "part", "optional", "penalty", "copy"])?;
    Ok(Lesson {
        id: fields.id()?,
        title: String::new(),
        style,
        part: fields.get("part").map(|part| part.value.replace('\n', " ")).filter(|part| !part.is_empty()),
        is_optional: fields.choice("optional", &[("yes", true), ("no", false)])?.unwrap_or(false),
        penalty: fields.get("penalty").map_or(Ok(0.0), |field| {
            let share = field.value.strip_suffix('%').and_then(|share| share.trim().parse().ok());
            share.filter(|share| (0.0..=100.0).contains(share)).ok_or_else(|| field.mistake("expected from 0% to 100%"))
        })?,
        pages: Vec::new(),
        is_students_copy: fields.choice("copy", &[("student", true)])?.unwrap_or(false),
        source: source.clone(),
        public: Vec::new(),
        near_misses: Vec::new(),
    })
}

fn fenced<'a>(source: &Source, piece: &'a Piece) -> Option<(Fence<'a>, FencedBlock)> {
    let PieceKind::Fence(info) = &piece.form else { return None };
    let block =
        FencedBlock { text: piece.text.clone(), line: source.line_of(piece.range.start), start: piece.range.start };
    Some((Fence::of(info), block))
}

impl<'a> Reader<'a> {
    fn take(&mut self, piece: &'a Piece) -> Result<(), String> {
        match (&piece.form, piece.text.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ')) {
            (PieceKind::Heading(H1), _) if self.lesson.title.is_empty() => self.lesson.title = piece.text.clone(),
            (PieceKind::Heading(H1), _) => return Err("a lesson has one title; start a page with `##`".into()),
            (PieceKind::Heading(H2), _) => {
                self.look_for_near_misses(piece);
                if self.draft.title.is_some() || self.draft.activity.is_some() {
                    self.end_page();
                }
                self.draft.title = Some(piece.text.clone());
            }
            (PieceKind::Heading(H3), name) if name.eq_ignore_ascii_case("hint") => {
                self.enter(Section::Hint)?;
                self.draft.hints.push(String::new());
            }
            (PieceKind::Heading(H3), name) if name.eq_ignore_ascii_case("solution") => self.enter(Section::Solution)?,
            _ => {
                if self.draft.section != Section::Solution {
                    self.look_for_near_misses(piece);
                }
                self.content(piece)?;
            }
        }
        let public = match fenced(self.source, piece) {
            Some((Fence::Part(Part::Starter), _)) => Public::shown(self.source, piece),
            Some((Fence::Part(_) | Fence::Hidden(_), _)) => return Ok(()),
            _ if self.draft.section == Section::Solution => return Ok(()),
            Some((Fence::Live(_) | Fence::Exercise(_), _)) => Public::fields(self.source, piece),
            _ => Public::shown(self.source, piece),
        };
        self.lesson.public.push(public);
        Ok(())
    }

    fn look_for_near_misses(&mut self, piece: &Piece) {
        let place = match (self.draft.section, &self.draft.activity) {
            (Section::Solution, _) => Place::AfterSolution,
            (Section::Hint, _) => Place::AmongHints,
            (Section::Body, Some((Fence::Exercise(_), _))) => Place::AfterExercise,
            (Section::Body, _) => Place::BeforeExercise,
        };
        let mut found = near_misses(self.source, piece, place);
        if let Some((fence, block)) = fenced(self.source, piece)
            && !matches!(fence, Fence::Shown)
        {
            found.retain(|miss| miss.line != block.line);
        }
        self.lesson.near_misses.extend(found);
    }

    fn enter(&mut self, section: Section) -> Result<(), String> {
        self.draft.section = section;
        match self.draft.activity {
            Some((Fence::Exercise(_), _)) => Ok(()),
            _ => Err("hints and solutions follow an exercise, and this page has none above".into()),
        }
    }

    fn content(&mut self, piece: &'a Piece) -> Result<(), String> {
        let markdown = piece.markdown.as_str();
        let draft = &mut self.draft;
        let name = match fenced(self.source, piece) {
            None | Some((Fence::Shown, _)) => None,
            Some((Fence::Program(name), _)) => Some(name),
            Some((Fence::Hidden(_), _)) => return Ok(()),
            Some((Fence::Unknown, _)) => {
                return Err("there is no such block. There are `prolog program NAME`, `live tree`, `live unify`, \
                    `exercise KIND`, `prolog starter`, `prolog solution`, `prolog checker`, `prolog hidden NAME`, \
                    `tests`, `tests hidden`, `tests plunit`, `tests plunit hidden` and `survivors`"
                    .into());
            }
            Some((Fence::Part(part), block)) => {
                if draft.parts.iter().any(|(other, _)| *other == part) {
                    return Err("this page has such a block already".into());
                }
                draft.parts.push((part, block));
                return Ok(());
            }
            Some(_) if draft.activity.is_some() => {
                return Err("a page has at most one live figure or exercise; start another with `##`".into());
            }
            activity => {
                draft.activity = activity;
                return Ok(());
            }
        };
        match (draft.section, draft.hints.last_mut()) {
            (Section::Hint, Some(hint)) => hint.extend([markdown, "\n\n"]),
            (Section::Solution, _) => draft.reasoning.extend([markdown, "\n\n"]),
            _ => draft.prose.push((markdown, name)),
        }
        Ok(())
    }

    fn end_page(&mut self) {
        let mut draft = std::mem::take(&mut self.draft);
        let activity = self.activity(&mut draft).unwrap_or_else(|mistake| {
            self.mistakes.push(mistake);
            None
        });
        let prose = draft.prose.iter().flat_map(|(markdown, _)| [*markdown, "\n\n"]).collect();
        let title = draft.title.unwrap_or_else(|| self.lesson.title.clone());
        self.lesson.pages.push(LessonPage { title, prose, activity });
    }

    fn activity(&self, draft: &mut Draft) -> Result<Option<Activity>, Mistake> {
        let mut parts = std::mem::take(&mut draft.parts);
        if let Some((_, block)) =
            parts.first().filter(|_| !matches!(draft.activity, Some((Fence::Exercise("write"), _))))
        {
            return Err(Mistake::new(block.line, "this block belongs on a page with an `exercise write`"));
        }
        let Some((fence, block)) = draft.activity.take() else { return Ok(None) };
        let fields = Fields::read(&block.text, block.line)?;
        let kind = match fence {
            Fence::Exercise(name) => Some(ExerciseKind::named(name).map_err(|message| fields.mistake(message))?),
            Fence::Live("tree" | "unify") => None,
            _ => return Err(fields.mistake("a live figure is a `tree` or a `unify`")),
        };
        let is_tree = matches!(fence, Fence::Live("tree"));
        let known = kind
            .map_or_else(|| if is_tree { LIVE_TREE_FIELDS } else { LIVE_UNIFY_FIELDS }.to_vec(), ExerciseKind::fields);
        let style = fields.allow_styled(&known)?.or(self.lesson.style);
        for (field, part) in FILE_FIELDS.into_iter().filter_map(|(name, part)| Some((fields.get(name)?, part))) {
            if self.lesson.is_students_copy || parts.iter().any(|(other, _)| *other == part) {
                return Err(field.mistake("this page has such tests in a block already, or is a students' copy"));
            }
            let text = (self.files)(&field.value).map_err(|reason| field.mistake(reason))?;
            parts.push((part, FencedBlock { text, line: field.line, start: block.start + 1 }));
        }
        let programs = if known.contains(&"program") { self.programs(&fields, draft)? } else { Vec::new() };
        let spec = Spec { fields, style, programs, parts, named: self.programs.clone() };
        Ok(Some(match kind {
            Some(kind) => Activity::Exercise(self.exercise(kind, spec, draft)?),
            None if is_tree => Activity::LiveTree(spec),
            None => Activity::LiveUnification(spec),
        }))
    }

    /// Those that an activity uses. They get a pane of their own, and so leave the prose.
    fn programs(&self, fields: &Fields, draft: &mut Draft) -> Result<Vec<FencedBlock>, Mistake> {
        let names: Vec<&str> = match fields.get("program") {
            Some(field) => field.value.split(',').map(str::trim).collect(),
            None => draft.prose.iter().filter_map(|(_, name)| *name).collect(),
        };
        let find = |name: &&str| {
            let found = self.programs.iter().find(|it| it.name == *name && !it.is_hidden).map(|it| it.block.clone());
            let line = fields.get("program").map_or(fields.line, |field| field.line);
            found.ok_or_else(|| Mistake::new(line, format!("this lesson has no `prolog program {name}`")))
        };
        draft.prose.retain(|(_, name)| !name.is_some_and(|name| names.contains(&name)));
        names.iter().map(find).collect()
    }

    fn exercise(&self, kind: &'static ExerciseKind, spec: Spec, draft: &mut Draft) -> Result<Exercise, Mistake> {
        let id = spec.fields.id()?;
        if self.lesson.exercises().any(|earlier| earlier.id == id) {
            return Err(spec.fields.need("id")?.mistake(format!("an earlier exercise is `{id}` too")));
        }
        let marks = spec.fields.amount("marks")?;
        let hints = std::mem::take(&mut draft.hints);
        let reasoning = std::mem::take(&mut draft.reasoning);
        Ok(Exercise { id, kind, marks, hints, reasoning, spec })
    }
}
