//! `hornbook lesson worksheet`: problems on one sheet, and their worked solutions on another.

use std::path::{Path, PathBuf};

use clap::Args;

use super::export::{chosen_format, deliver, document_formats, wrapping};
use super::lesson_files::lessons;
use super::options::one_of;
use super::{Console, Exit, Failure};
use crate::doc::render::Format;
use crate::doc::{Document, counted, json_types, listed};
use crate::lesson::is_lesson;
use crate::lesson::practice::{Difficulty, Topic, fresh_seed};
use crate::lesson::worksheet::{PROBLEMS, Sheets, Unvaried, Worksheet};
use crate::store::{TextFile, is_folder, make_folder, write_text};

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook lesson worksheet cut -o cut.tex\n  \
    hornbook lesson worksheet cut --exam --variants 3 -o exam.tex\n  \
    hornbook lesson worksheet --practice tree,cut --seed 7 --variants 30 -o sheets/")]
pub struct Arguments {
    /// A lesson file, a folder of them, or the id of a built-in lesson [default: the practice generator]
    #[arg(value_name = "LESSON", conflicts_with_all = ["practice", "difficulty", "count"])]
    lesson: Option<PathBuf>,
    /// The generator's topics, which take turns [default: unification,tree,cut]
    #[arg(long, value_name = "TOPICS", value_delimiter = ',', value_parser = one_of(&Topic::ALL, Topic::name))]
    practice: Vec<Topic>,
    /// How large the generator's terms and programs are
    #[arg(short, long, default_value = "medium", value_parser = one_of(&Difficulty::ALL, Difficulty::name))]
    difficulty: Difficulty,
    /// How many problems the generator puts on a sheet
    #[arg(long, value_name = "N", default_value_t = PROBLEMS as u16, value_parser = clap::value_parser!(u16).range(1..=50))]
    count: u16,
    /// The same seed gives the same problems [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Make N sheets, with different problems of the same shape
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=500))]
    variants: Option<u16>,
    /// [default: what the extension of -o says, or latex]
    #[arg(long, value_parser = document_formats())]
    format: Option<&'static Format>,
    /// Write sheet.tex and sheet-solutions.tex, or into a folder two files for each variant
    #[arg(short, long, value_name = "FILE|FOLDER")]
    output: Option<PathBuf>,
    /// Without -o: print the solutions, not the problems
    #[arg(long, conflicts_with = "output")]
    solutions: bool,
    /// Give a piece to include, not a whole document
    #[arg(long)]
    fragment: bool,
    /// Set it as an exam paper: a name line, room to answer, and the marks with their total
    #[arg(long)]
    exam: bool,
    /// Give Beamer frames to \input
    #[arg(long, conflicts_with = "exam")]
    slides: bool,
    /// Print one JSON object, with the seed and the files that -o wrote
    #[arg(long, requires = "output")]
    json: bool,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let Arguments { lesson, practice, difficulty, count, variants, output, .. } = &arguments;
    let file = output.as_deref().filter(|path| !is_folder(path) && path.extension().is_some());
    let advice = "this can be LaTeX or Markdown: add --format latex or markdown, or -o with a .tex or .md file";
    let format = chosen_format(arguments.format, file, false)?.or(file.is_none().then_some(Format::LATEX));
    let (format, write) =
        format.and_then(|it| Some((it, it.documents?))).ok_or_else(|| Failure::Message(advice.into()))?;
    let wrapping = wrapping(format, arguments.fragment, arguments.slides)?;
    let lessons = if lesson.is_some() { lessons(lesson.as_deref(), console)? } else { Vec::new() };
    let has_solutions = !lessons.iter().any(|lesson| lesson.is_students_copy);
    if arguments.solutions && !has_solutions {
        return Err(Failure::Message("a students' copy gives no solutions: use the lecturer's own file".into()));
    }
    let is_drawn = lesson.is_none() || variants.is_some();
    let seed = arguments.seed.or_else(|| is_drawn.then(fresh_seed));
    let topics = if practice.is_empty() { &Topic::ON_WORKSHEETS[..] } else { practice };
    let style = console.appearance.display.style;
    let mut worksheet = match seed.filter(|_| lesson.is_none()) {
        Some(seed) => Worksheet::of_practice(topics, *difficulty, usize::from(*count), seed, style),
        None => Worksheet::of_lessons(&lessons, seed, style).map_err(Failure::Message)?,
    };
    if arguments.exam {
        worksheet = worksheet.as_exam();
    }
    let unvaried = worksheet.unvaried();
    report(&unvaried, worksheet.problem_count(), variants.is_some_and(|count| count > 1), console)?;
    let deal = |number| worksheet.deal(variants.map(|_| usize::from(number)));
    let dealt: Vec<Sheets> =
        (1..=variants.unwrap_or(1)).map(deal).collect::<Result<_, _>>().map_err(Failure::Message)?;
    let (problems, solutions): (Vec<Document>, Vec<Document>) =
        dealt.into_iter().map(|sheets| (sheets.problems, sheets.solutions)).unzip();

    let mut files = Vec::new();
    for (name, documents) in
        [("problems", &problems), ("solutions", &solutions)].into_iter().take(1 + usize::from(has_solutions))
    {
        match (output, file) {
            (_, Some(file)) => files.push((beside(file, name), write(documents, wrapping))),
            (Some(folder), None) => {
                let extension = format.extensions[0];
                files.extend((1..).zip(documents.chunks(1)).map(|(number, document): (usize, _)| {
                    let number = variants.map(|_| format!("-{number:03}")).unwrap_or_default();
                    (folder.join(format!("{name}{number}.{extension}")), write(document, wrapping))
                }));
            }
            (None, _) if arguments.solutions == (name == "solutions") => {
                deliver(&write(documents, wrapping), None, console)?
            }
            (None, _) => {}
        }
    }
    save(&files, output.as_deref().filter(|_| file.is_none()), console)?;
    if !has_solutions {
        console.note("This is a students' copy, so there is no sheet of solutions.");
    }
    if let Some(seed) = seed.filter(|_| arguments.seed.is_none()) {
        console.note(&format!("--seed {seed} gives these problems again."));
    }
    if arguments.json {
        json_types! {
            FilesJson { seed: Option<u64>, files: Vec<String>, unvaried: Vec<UnvariedJson> }
            UnvariedJson { number: usize, id: String, why: &'static str }
        }
        let files = files.iter().map(|(path, _)| path.to_string_lossy().into()).collect();
        let row = |each: &Unvaried| UnvariedJson { number: each.number, id: each.id.into(), why: each.why };
        console.json(FilesJson { seed, files, unvaried: unvaried.iter().map(row).collect() })?;
    }
    Ok(Exit::Yes)
}

/// Says which exercises could not vary, and refuses variants that would all be the same.
fn report(unvaried: &[Unvaried], all: usize, are_several: bool, console: &mut Console) -> Result<(), Failure> {
    if !unvaried.is_empty() {
        console.note(&format!("The same on every sheet: {} of {}.", unvaried.len(), counted(all, "exercise")));
    }
    for Unvaried { number, id, why } in unvaried {
        console.note(&format!("  {number}. {id}: {why}."));
    }
    if unvaried.len() == all && are_several {
        return Err(Failure::Message("none of these exercises can vary: try --practice".into()));
    }
    Ok(())
}

/// `sheet.tex` for the problems, and `sheet-solutions.tex`.
fn beside(file: &Path, sheet: &str) -> PathBuf {
    let mut name = file.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{sheet}."));
    name.push(file.extension().unwrap_or_default());
    if sheet == "problems" { file.to_owned() } else { file.with_file_name(name) }
}

fn save(files: &[(PathBuf, String)], folder: Option<&Path>, console: &mut Console) -> Result<(), Failure> {
    let holds_lesson =
        |path: &Path| path.is_file() && TextFile::peek(path).is_ok_and(|old| is_lesson(old.source.text()));
    if let Some((path, _)) = files.iter().find(|(path, _)| holds_lesson(path)) {
        return Err(Failure::Message(format!("{} is a lesson, so it is not replaced", path.display())));
    }
    if let Some(folder) = folder {
        make_folder(folder).map_err(Failure::Message)?;
    }
    files.iter().try_for_each(|(path, text)| write_text(path, text)).map_err(Failure::Message)?;
    let names: Vec<String> = files.iter().map(|(path, _)| path.display().to_string()).collect();
    match &names[..] {
        [] => {}
        [first, _, .., last] => console.note(&format!("Wrote {}: {first} to {last}.", counted(names.len(), "file"))),
        _ => console.note(&format!("Wrote {}.", listed(&names))),
    }
    Ok(())
}
