//! Trees and charts as Beamer frames. What does not fit one at a size that can be read goes on in the next.

use super::layout::{CELL, SMALL};
use super::picture::{self, LEADING, Page, Picture, Size};
use super::tex::{self, inline};
use super::{Wrapping, parts, tikz};
use crate::doc::figure::Frame;
use crate::doc::{Block, Chart, Document, Figure, FigureKey, Line};

/// What a 4:3 frame is wide and a 16:9 frame is high, when goals are set at about 8 points.
const SLIDE: Size = Size { width: 720.0, height: 410.0 };
const GAP: f64 = 12.0;
/// The rows of a step's sentence, where that is on the slide.
const SENTENCE: usize = 3;
const TITLE: usize = 72;

pub fn of_figure(figure: &Figure, wrapping: Wrapping) -> String {
    wrapped(&figure_frames(figure, wrapping), wrapping)
}

pub fn of_chart(chart: &Chart, wrapping: Wrapping) -> String {
    wrapped(&chart_frames(chart, wrapping), wrapping)
}

/// Each heading starts a frame, and so does each tree.
pub fn of_documents(documents: &[Document]) -> String {
    let mut body = String::new();
    for document in documents {
        let mut chart = Chart::new(document.title.clone(), FigureKey::default());
        for block in &document.blocks {
            let title = match block {
                Block::Heading(title) => title.clone(),
                Block::Tree(_) => chart.title.clone(),
                _ => {
                    chart.step_through(block);
                    continue;
                }
            };
            body += &chart_frames(
                &std::mem::replace(&mut chart, Chart::new(title, FigureKey::default())),
                Wrapping::Slides,
            );
            if let Block::Tree(figure) = block {
                body += &figure_frames(figure, Wrapping::Slides);
            }
        }
        body += &chart_frames(&chart, Wrapping::Slides);
    }
    wrapped(&body, Wrapping::Slides)
}

fn figure_frames(figure: &Figure, wrapping: Wrapping) -> String {
    let talk = Talk::new(Line::code(&figure.title), &figure.key, &figure.frames, wrapping);
    talk.written(&parts::pages(figure, talk.room_for_page()))
}

fn chart_frames(chart: &Chart, wrapping: Wrapping) -> String {
    let talk = Talk::new(chart.title.clone(), &chart.key, &chart.frames, wrapping);
    if chart.rows.is_empty() {
        String::new()
    } else {
        talk.written(&picture::chart::pages(chart, talk.room_for_page()))
    }
}

fn wrapped(body: &str, wrapping: Wrapping) -> String {
    let definitions = tex::definitions(body) + tikz::STYLES;
    match wrapping {
        Wrapping::Fragment | Wrapping::Slides => tex::fragment(
            r"For Beamer. Needs \usepackage[T1]{fontenc} and \usepackage{adjustbox,tikz}; forest loads tikz too.",
            &(definitions + body),
        ),
        Wrapping::Whole => format!(
            "\\documentclass[aspectratio=169]{{beamer}}\n{}\\usepackage{{adjustbox,tikz}}\n\
             \\setbeamertemplate{{navigation symbols}}{{}}\n{definitions}\\begin{{document}}\n{body}\\end{{document}}\n",
            tex::FONTS
        ),
    }
}

/// What the frames of one tree or chart share.
struct Talk<'a> {
    title: Line,
    key: &'a FigureKey,
    frames: &'a [Frame],
    /// Empty where the sentences are the speaker's notes.
    sentences: Picture,
    /// For a page and its key.
    room: Size,
}

impl<'a> Talk<'a> {
    fn new(title: Line, key: &'a FigureKey, frames: &'a [Frame], wrapping: Wrapping) -> Talk<'a> {
        let spoken = if wrapping == Wrapping::Slides { &[] } else { frames };
        let sentences = Picture::of_sentences(spoken, SMALL, (SLIDE.width / (CELL * SMALL)) as usize, SENTENCE);
        let taken = if sentences.marks.is_empty() { 0.0 } else { sentences.height + GAP };
        Talk {
            title: title.clipped(TITLE),
            key,
            frames,
            sentences,
            room: Size { height: SLIDE.height - taken, ..SLIDE },
        }
    }

    /// It leaves a row for the entry of the key that is in use.
    fn room_for_page(&self) -> Size {
        let taken = if self.key.is_empty() { 0.0 } else { LEADING + GAP };
        Size { height: self.room.height - taken, ..self.room }
    }

    fn written(&self, pages: &[Page]) -> String {
        let lines = self.key.lines();
        let mut out = String::new();
        // A key that some page has no room for comes first, by itself.
        if pages.iter().any(|page| self.keyed(page, &lines).is_none()) {
            for rows in lines.chunks((SLIDE.height / LEADING) as usize - 1) {
                out += &frame(&Line::plain(self.key.name), &tikz::still(&Picture::of_key(rows, &[])), "");
            }
        }
        for (index, frames) in runs(pages, self.frames.len()) {
            let page = &pages[index];
            let used: Vec<_> = lines.iter().filter(|(entry, _)| page.entries.contains(entry)).cloned().collect();
            let picture = self.keyed(page, &lines).or_else(|| self.keyed(page, &used)).unwrap_or_else(|| {
                let in_use = Picture::of_entries_in_use(self.key, self.frames, &page.changes, SLIDE.width);
                centred_above(&page.picture, &in_use)
            });
            let part =
                if pages.len() > 1 { format!(" (part {} of {})", index + 1, pages.len()) } else { String::new() };
            let drawing = tikz::overlays(&centred_above(&picture, &self.sentences), &frames);
            out += &frame(&self.title.clone().and(part), &drawing, &self.notes(&frames));
        }
        out
    }

    /// With these lines of the key beside it or under it, whichever leaves it larger, if there is room for either.
    fn keyed(&self, page: &Page, lines: &[(usize, String)]) -> Option<Picture> {
        let key = Picture::of_key(lines, self.frames);
        let crowding = |picture: &Picture| (picture.width / self.room.width).max(picture.height / self.room.height);
        [centred_above(&page.picture, &key), page.picture.clone().beside(&key, 2.0 * GAP)]
            .into_iter()
            .filter(|picture| lines.is_empty() || self.room.holds(picture.size()))
            .min_by(|one, other| crowding(one).total_cmp(&crowding(other)))
    }

    /// They also make Beamer give each frame its overlay, though it may add nothing to the picture.
    fn notes(&self, frames: &[usize]) -> String {
        let says = |frame: &usize| self.frames.get(*frame).filter(|_| self.sentences.marks.is_empty());
        let note = |(overlay, frame): (usize, &usize)| match says(frame).filter(|frame| !frame.says.is_empty()) {
            Some(frame) => format!("\\note<{overlay}>{{{}}}%\n", inline(&frame.says)),
            None if overlay == frames.len() => format!("\\only<{overlay}>{{}}%\n"),
            None => String::new(),
        };
        (1..).zip(frames).map(note).collect()
    }
}

fn centred_above(top: &Picture, bottom: &Picture) -> Picture {
    let margin = if bottom.marks.is_empty() { 0.0 } else { (bottom.width - top.width).max(0.0) / 2.0 };
    Picture::default().with(top, margin, 0.0).above(bottom, GAP)
}

/// Each page in turn, with the frames for which it stays up. A search that backtracks returns to an earlier page.
fn runs(pages: &[Page], frames: usize) -> Vec<(usize, Vec<usize>)> {
    let mut runs = Vec::<(usize, Vec<usize>)>::new();
    for frame in 0..frames.max(1) {
        let up = runs.last().map_or(0, |(page, _)| *page);
        let mut changed: Vec<usize> = (0..pages.len()).filter(|page| pages[*page].changes.contains(&frame)).collect();
        changed.sort_by_key(|page| *page != up);
        for page in if changed.is_empty() { vec![up] } else { changed } {
            match runs.last_mut() {
                Some((up, frames)) if *up == page => frames.push(frame),
                _ => runs.push((page, vec![frame])),
            }
        }
    }
    runs
}

/// The boxes shrink a title or a picture by the little that a theme's margins may ask for.
fn frame(title: &Line, picture: &str, notes: &str) -> String {
    format!(
        "\\begin{{frame}}[t]{{\\adjustbox{{max width=0.95\\linewidth}}{{\\normalsize {}}}}}\n\\centering\n\
         \\begin{{adjustbox}}{{max totalsize={{\\linewidth}}{{0.82\\textheight}}}}\n{picture}\\end{{adjustbox}}%\n\
         {notes}\\end{{frame}}\n",
        inline(title)
    )
}
