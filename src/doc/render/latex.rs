//! Documents as a LaTeX article. Long terms break, so that nothing runs off the page.

use super::picture::{Page, Size};
use super::tex::{self, escaped, inline};
use super::{Face, Wrapping, beamer, forest, parts, tikz};
use crate::doc::block::numbered;
use crate::doc::figure::Growth;
use crate::doc::{Block, Document, Figure, Line, ListItem, Table};

/// How many characters of a table's or a listing's type fill a line.
const COLUMNS: usize = 92;

/// The pixels of a picture that a page holds at a size that can be read.
const PAGE: Size = Size { width: 900.0, height: 1100.0 };

/// A heading near the foot of a page goes to the next, with what it heads.
const KEEP: &str =
    "\\par\\vskip0pt plus8em\\penalty-100\\vskip0pt plus-8em\\vskip8em\\penalty9999\\vskip-8em\\vskip0pt\n";
/// The lines of text that a page surely holds.
const LINES: usize = 52;
const PREAMBLE: &str = "\\usepackage[margin=2cm]{geometry}\n\\setlength{\\parindent}{0pt}\n\
    \\setlength{\\parskip}{0.6em}\n\\raggedright\n";

pub fn written(documents: &[Document], wrapping: Wrapping) -> String {
    if wrapping == Wrapping::Slides {
        return beamer::of_documents(documents);
    }
    let document = |document: &Document| {
        let title = format!("\\setcounter{{page}}{{1}}\n\\section*{{{}}}\n", inline(&document.title));
        let title = (wrapping == Wrapping::Whole).then_some(title);
        title.into_iter().chain(sections(&document.blocks)).collect::<Vec<_>>().join("\n")
    };
    let body = documents.iter().map(document).collect::<Vec<_>>().join("\n\\clearpage\n");
    let has_trees = documents.iter().flat_map(|document| &document.blocks).any(|block| matches!(block, Block::Tree(_)));
    let (packages, definitions) = if has_trees {
        ("array,booktabs,longtable,adjustbox,forest", forest::definitions(&body))
    } else {
        ("array,booktabs,longtable", tex::definitions(&body))
    };
    let definitions = if body.contains("[hb picture]") { definitions + tikz::STYLES } else { definitions };
    match wrapping {
        Wrapping::Fragment | Wrapping::Slides => tex::fragment(
            &format!("Needs \\usepackage[T1]{{fontenc}} and \\usepackage{{amssymb,{packages}}}."),
            &(definitions + &body),
        ),
        Wrapping::Whole => format!(
            "\\documentclass[a4paper]{{article}}\n{}\\usepackage{{{packages}}}\n{PREAMBLE}{definitions}\
             \\begin{{document}}\n{body}\\end{{document}}\n",
            tex::FONTS
        ),
    }
}

/// A question stays on one page with the room for its answer, if a page can hold both.
fn sections(blocks: &[Block]) -> impl Iterator<Item = String> {
    let lines = |block: &Block| match block {
        Block::Room(lines) => lines * 5 / 4 + 1,
        Block::Tree(_) => LINES,
        Block::Table(_) => 2 * block.length() + 4,
        _ => block.length() + block.characters() / COLUMNS + 1,
    };
    blocks.chunk_by(|_, next| !matches!(next, Block::Heading(_))).map(move |section| {
        let text = section.iter().map(block).collect::<Vec<_>>().join("\n");
        let has_room = section.iter().any(|block| matches!(block, Block::Room(_)));
        if has_room && section.iter().map(lines).sum::<usize>() <= LINES {
            format!("\\bigskip\\noindent\\begin{{minipage}}{{\\linewidth}}\\raggedright\\setlength{{\\parskip}}{{0.6em}}\n{text}\\end{{minipage}}\n")
        } else {
            text
        }
    })
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("{KEEP}\\subsection*{{{}}}\n", inline(text)),
        Block::Subheading(text) => format!("{KEEP}\\textbf{{{}}}\\nopagebreak\n", inline(text)),
        Block::Paragraph(text) => inline(text) + "\n",
        Block::Quotation(text) => format!("\\begin{{quote}}{}\\end{{quote}}\n", inline(text)),
        Block::List(items) if items.is_empty() => String::new(),
        Block::List(items) => {
            let item = |ListItem { depth, label, text }: &ListItem| {
                let label = label.as_deref().unwrap_or(if *depth == 0 { "•" } else { "–" });
                format!("\\item[{{{}}}] {}\n", escaped(label, Face::Prose), inline(text))
            };
            let items: String = items.iter().map(item).collect();
            format!("\\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\n{items}\\end{{itemize}}\n")
        }
        Block::Listing(lines) => listing(lines),
        Block::Program(text) => listing(&numbered(text)),
        Block::Table(own) => table(own),
        Block::Form(fields) => {
            let field = |(label, columns): &(String, usize)| {
                format!("{}:~\\rule[-2pt]{{{}em}}{{0.4pt}}", escaped(label, Face::Prose), columns / 2)
            };
            format!("\\bigskip\\noindent {}\n", fields.iter().map(field).collect::<Vec<_>>().join("\\qquad "))
        }
        Block::Room(lines) => format!(
            "\\nopagebreak\\noindent\\framebox[\\linewidth]{{\\rule{{0pt}}{{{}\\baselineskip}}}}\n",
            *lines as f64 * 1.25
        ),
        Block::Tree(figure) if figure.growth == Growth::Up => graph(figure),
        Block::Tree(figure) => centred("", &forest::tree(figure)),
    }
}

fn centred(options: &str, drawing: &str) -> String {
    format!(
        "\\begin{{center}}\\begin{{adjustbox}}{{{options}max totalsize={{\\linewidth}}{{0.85\\textheight}}}}\n{drawing}\
         \\end{{adjustbox}}\\end{{center}}\n"
    )
}

/// A long refutation is drawn in parts.
fn graph(figure: &Figure) -> String {
    let pages = parts::pages(figure, PAGE);
    let part = |(number, page): (usize, &Page)| {
        let heading = (pages.len() > 1).then(|| block(&Block::Subheading(Line::plain(format!("Part {number}")))));
        heading.unwrap_or_default() + &centred("scale=0.85, ", &tikz::still(&page.picture))
    };
    (1..).zip(&pages).map(part).collect()
}

/// Not `verbatim`, which a program's text could end, and which has no way to set a character that the font lacks.
fn listing(lines: &[Line]) -> String {
    let sign = |sign: &str| format!("\\makebox[\\fontdimen2\\font]{{\\footnotesize{sign}}}");
    let row = |row: Line| format!("\\mbox{{{}}}", tex::aligned(&row.to_string(), sign));
    let rows = |line: &Line| {
        let indent = Line::plain("      ");
        let rest = line.columns(COLUMNS, usize::MAX);
        let pieces = (0..rest.width()).step_by(COLUMNS - 6).map(|from| rest.columns(from, COLUMNS - 6));
        [line.columns(0, COLUMNS)]
            .into_iter()
            .chain(pieces.map(|piece| indent.clone().then(&piece)))
            .collect::<Vec<_>>()
    };
    let rows: Vec<String> = lines.iter().flat_map(rows).map(row).collect();
    format!("{{\\raggedright\\small\\ttfamily\\interlinepenalty=300\n{}\\par}}\n", rows.join("\\\\\n"))
}

fn table(table: &Table) -> String {
    let Table { head, rows } = table;
    let row = |cells: Vec<String>| cells.join(" & ") + "\\\\\n";
    let columns: String = shares(table)
        .iter()
        .map(|share| format!(">{{\\raggedright\\arraybackslash}}p{{\\dimexpr{share:.3}\\linewidth-2\\tabcolsep}}"))
        .collect();
    format!(
        "{{\\small\\renewcommand{{\\arraystretch}}{{1.25}}\\setlength{{\\tabcolsep}}{{4pt}}\n\
         \\begin{{longtable}}[l]{{{columns}}}\n\\toprule\n{}\\midrule\\endhead\n{}\\bottomrule\n\\end{{longtable}}}}\n",
        row(head.iter().map(|cell| format!("\\textit{{{}}}", inline(cell))).collect()),
        rows.iter().map(|cells| row(cells.iter().map(inline).collect())).collect::<String>()
    )
}

/// The part of the line that each column gets.
fn shares(table: &Table) -> Vec<f64> {
    let widths = table.widths(4, COLUMNS);
    let total = widths.iter().sum::<usize>().max(COLUMNS) as f64 + 0.5;
    widths.iter().map(|wide| *wide as f64 / total).collect()
}
