//! The examples. Each starts with a comment line that says what to notice.

use super::LogicTask;

pub struct Example {
    pub name: &'static str,
    pub text: &'static str,
    pub task: LogicTask,
    pub interpretation: Option<&'static str>,
}

macro_rules! example {
    ($name:literal, $task:ident) => {
        Example {
            name: $name,
            text: include_str!(concat!("../../../assets/logic/", $name)),
            task: LogicTask::$task,
            interpretation: None,
        }
    };
}

pub const EXAMPLES: &[Example] = &[
    example!("skolem.fol", Clausify),
    example!("grandparent.fol", Prove),
    example!("barber.fol", Prove),
    example!("group.fol", Prove),
    Example {
        interpretation: Some(include_str!("../../../assets/logic/clock.interpretation")),
        ..example!("clock.fol", Evaluate)
    },
    example!("swap.fol", Prove),
    example!("drinker.fol", Skolemise),
];

impl Example {
    pub fn remark(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("% ")
    }
}
