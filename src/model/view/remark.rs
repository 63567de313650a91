//! What is shown where there are no steps to show.

use super::ModelWording;
use crate::doc::{DisplayOptions, Line, Pane, Steps, Viewport};

/// What stands in for steps that cannot be shown: the reason, and the program.
pub struct ModelRemark(pub Line, pub ModelWording);

impl ModelRemark {
    pub(super) fn unless(steps: Result<impl Steps + 'static, Line>, wording: &ModelWording) -> Box<dyn Steps> {
        steps.map_or_else(|line| Box::new(ModelRemark(line, wording.clone())) as Box<dyn Steps>, |it| Box::new(it))
    }
}

impl Steps for ModelRemark {
    fn title(&self) -> String {
        "Result".into()
    }

    fn steps(&self) -> usize {
        1
    }

    fn says(&self, _: usize, _: DisplayOptions) -> Line {
        self.0.clone()
    }

    fn main(&self, _: usize, Viewport { options, .. }: Viewport) -> Pane {
        self.1.listing(options)
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        options.indent(0, &self.0, width)
    }
}
