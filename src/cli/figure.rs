//! The options of `hornbook tree` that make a picture of it.

use std::num::NonZeroUsize;
use std::path::Path;

use clap::Args;

use super::derivation::{Found, Wanted};
use super::export::{deliver, deliver_all, deliver_working, unnamed_frames, without_frames, wrapping};
use super::options::one_of;
use super::parse::Parse;
use super::{Console, Failure};
use crate::doc::render::{Format, Request};
use crate::doc::{Blank, Design};
use crate::engine::{Machine, Stop};
use crate::trace::Wording;
use crate::trace::figure::TreeExport;
use crate::trace::tree::{LdTree, TreeExtent};

#[derive(Args)]
#[command(next_help_heading = "Export")]
pub struct FigureOptions {
    /// Draw only N levels below the query
    #[arg(long, value_name = "N")]
    pub depth: Option<usize>,
    /// Give a piece of LaTeX or Markdown to include, not a whole document
    #[arg(long)]
    fragment: bool,
    /// Give it step by step, with each step's sentence: numbered SVG files, or Beamer overlays
    #[arg(long)]
    pub frames: bool,
    /// Give Beamer frames to \input, which fit and reveal it step by step
    #[arg(long)]
    pub slides: bool,
    /// Leave these parts to be filled in
    #[arg(long, value_name = "PARTS", value_delimiter = ',', value_parser = one_of(&Blank::ALL, Blank::name))]
    blank: Vec<Blank>,
    /// Draw the LD-tree: every branch as if there were no cut, with what Prolog does not reach marked
    #[arg(long, conflicts_with_all = ["derivation", "parse"])]
    pub ld: bool,
    /// Leave out the list of clauses that the edges refer to
    #[arg(long)]
    no_key: bool,
    /// Give the derivation of the first answer in place of the tree; or =N of the Nth, or =all with the failures
    #[arg(long, value_name = "N|all", num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    #[arg(value_parser = Wanted::read, conflicts_with_all = ["blank", "no_key"])]
    pub derivation: Option<Wanted>,
    /// Give the parse tree of the first answer in place of the tree, or =N of the Nth
    #[arg(long, value_name = "N", num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    #[arg(conflicts_with_all = ["frames", "blank", "derivation", "depth"])]
    pub parse: Option<NonZeroUsize>,
}

/// An export that has been asked for and makes sense.
pub struct FigurePlan {
    format: &'static Format,
    order: TreeExport,
    depth: usize,
}

impl FigureOptions {
    pub fn hides_pruning(&self) -> bool {
        self.blank.contains(&Blank::Pruned)
    }

    /// The first that was given of those that only a picture obeys.
    pub fn for_pictures_only(&self) -> Option<&'static str> {
        let given = [
            (self.fragment, "--fragment"),
            (self.frames, "--frames"),
            (self.slides, "--slides"),
            (!self.blank.is_empty(), "--blank"),
            (self.no_key, "--no-key"),
        ];
        given.into_iter().find(|(is_given, _)| *is_given).map(|(_, flag)| flag)
    }

    pub fn plan(
        self,
        format: &'static Format,
        width: Option<u16>,
        output: Option<&Path>,
    ) -> Result<FigurePlan, Failure> {
        let refuse = |message: String| Err(Failure::Message(message));
        let wrapping = wrapping(format, self.fragment, self.slides)?;
        let order = TreeExport::new(format, self.frames || self.slides).ok_or_else(|| without_frames(format))?;
        if self.derivation.is_some() && !format.takes_workings() {
            return refuse(format!("--derivation needs text, latex, markdown, svg or html, not {}", format.name));
        }
        if self.parse.is_some() && format.still.is_none() {
            return refuse(format!("--parse gives one picture, which {} is not for", format.name));
        }
        if order.is_series() && output.is_none() {
            return Err(unnamed_frames());
        }
        let columns = width.map_or(order.design.columns, usize::from);
        let design = Design { columns, key: !self.no_key, blanks: self.blank };
        Ok(FigurePlan {
            format,
            order: TreeExport { design, wrapping, ..order },
            depth: self.depth.unwrap_or(usize::MAX),
        })
    }
}

impl FigurePlan {
    pub fn deliver(
        self,
        found: &Found,
        wording: &Wording,
        output: Option<&Path>,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let request = Request::new(self.format, self.order.is_stepped, self.order.wrapping);
        let request = request.ok_or_else(|| without_frames(self.format))?;
        let working = (found.document(wording), || found.exhibit(wording));
        deliver_working(request, working, "--depth N gives its first N steps", output, console)
    }

    pub fn deliver_parse(self, parse: &Parse, output: Option<&Path>, console: &mut Console) -> Result<(), Failure> {
        let texts = self.order.draw(&parse.figure(&self.order.design)?).map_err(|excess| {
            Failure::Message(format!("the parse tree {excess}, which is too much for {}", self.format.name))
        })?;
        deliver(&texts.concat(), output, console)
    }

    /// `wording` is that of Prolog's own run.
    pub fn deliver_ld(
        self,
        tree: &LdTree,
        wording: Wording,
        output: Option<&Path>,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let texts = self.order.ld_tree(tree, wording).map_err(|excess| {
            let advice = "--depth N draws only N levels";
            Failure::Message(format!("the tree {excess}, which is too much for {}: {advice}", self.format.name))
        })?;
        deliver_all(&texts, self.order.is_series(), output, console)
    }

    pub fn carry_out(
        mut self,
        (machine, stop): (&Machine, Stop),
        wording: Wording,
        output: Option<&Path>,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let extent = TreeExtent { depth: self.depth, ..TreeExtent::whole(machine, &wording.reading, stop.is_final()) };
        self.order.is_stopped = !stop.is_final();
        let texts = self.order.tree(wording, &extent).map_err(|excess| {
            let advice = match self.order.depth_that_fits(wording, &extent) {
                Some(depth) => {
                    format!("--depth {depth} is the most that fits; --steps and --answers stop the search earlier")
                }
                None => "stop the search earlier with --steps or --answers".into(),
            };
            let frames = if self.order.is_stepped && self.format.still.is_some() { " frames" } else { "" };
            Failure::Message(format!("the tree {excess}, which is too much for {}{frames}: {advice}", self.format.name))
        })?;
        deliver_all(&texts, self.order.is_series(), output, console)
    }
}
