//! Marking each student in a process of their own, so that nothing in one's work can touch another's.

use std::io::{self, IsTerminal, Read, Write};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use encoding_rs::Encoding;

use super::{Arguments, Console, Sheet};
use crate::lesson::class::Student;

/// Every query has limits of its own. This is for whatever they miss.
const TIME_FOR_A_STUDENT: Duration = Duration::from_secs(600);
/// Each may take the memory of a test.
const MAX_PROCESSES: usize = 8;
/// In a log, progress is told after so many students.
const TOLD_EVERY: usize = 100;

/// In the students' order.
pub(super) fn mark_all(arguments: &Arguments, students: &[Student], console: &mut Console) -> Vec<Sheet> {
    let mut sheets = vec![Sheet::default(); students.len()];
    let (next, encoding) = (AtomicUsize::new(0), console.config.encoding);
    let (sender, marked) = mpsc::channel();
    let work = |sender: mpsc::Sender<(usize, Sheet)>| {
        while let index = next.fetch_add(1, Ordering::Relaxed)
            && let Some(student) = students.get(index)
        {
            let sheet = mark_one(arguments, student, encoding).unwrap_or_else(|error| Sheet {
                student: student.name.clone(),
                notes: vec![format!("Not marked: {error}.")],
                ..Sheet::default()
            });
            _ = sender.send((index, sheet));
        }
    };
    let is_live = io::stderr().is_terminal() && students.len() > 1;
    thread::scope(|scope| {
        for sender in vec![sender; thread::available_parallelism().map_or(1, usize::from).min(MAX_PROCESSES)] {
            scope.spawn(|| work(sender));
        }
        for (done, (index, sheet)) in (1..).zip(marked) {
            sheets[index] = sheet;
            let progress = format!("Marked {done} of {} students.", students.len());
            if is_live {
                console.tell(&format!("\r{progress}{}", if done == students.len() { "\n" } else { "" }));
            } else if done % TOLD_EVERY == 0 {
                console.note(&progress);
            }
        }
    });
    sheets
}

fn mark_one(arguments: &Arguments, student: &Student, encoding: Option<&'static Encoding>) -> io::Result<Sheet> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["lesson", "grade", "--apart", "--hidden-tests", arguments.hidden_tests().name()]);
    if let Some(encoding) = encoding {
        command.args(["--encoding", encoding.name()]);
    }
    command.arg("--").args([&arguments.lesson, &arguments.work]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    let (mut input, mut output) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
    let work = serde_json::to_vec(student)?;
    let (sender, reply) = mpsc::channel();
    thread::spawn(move || {
        let mut text = String::new();
        let written = input.write_all(&work);
        drop(input);
        _ = sender.send(written.and_then(|()| output.read_to_string(&mut text)).map(|_| text));
    });
    let Ok(text) = reply.recv_timeout(TIME_FOR_A_STUDENT) else {
        child.kill().and_then(|()| child.wait())?;
        return Err(io::Error::other(format!("it took over {} seconds", TIME_FOR_A_STUDENT.as_secs())));
    };
    let status = child.wait()?;
    let sheet = text.ok().and_then(|text| serde_json::from_str(&text).ok());
    sheet.ok_or_else(|| io::Error::other(format!("marking ended with {status}")))
}
