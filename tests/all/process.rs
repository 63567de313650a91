//! Running the real binary in a folder of its own, where it sees neither the user's settings nor their progress.

use std::fs;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use serde_json::Value;

pub const HORNBOOK: &str = env!("CARGO_BIN_EXE_hornbook");
/// Where Hornbook looks for the user's files, on one system or another.
const HOMES: [&str; 3] = ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "APPDATA"];
const UNWANTED: [&str; 2] = ["HORNBOOK_CONFIG", "NO_COLOR"];

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON in {self:?}"))
    }

    pub fn printed(&self) -> String {
        format!("{}{}", self.out, self.err)
    }

    pub fn parts(self) -> (i32, String, String) {
        (self.status, self.out, self.err)
    }
}

/// The working folder of a run, and its user's home as well.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &[&str], input: &str) -> Ran {
        let mut command = Command::new(HORNBOOK);
        command.args(arguments).current_dir(&self.0).envs(HOMES.map(|name| (name, self.0.path())));
        UNWANTED.iter().for_each(|name| _ = command.env_remove(name));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A command that refuses its arguments may be gone before it has read anything.
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap_or_default();
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { status: output.status.code().unwrap(), out, err }
    }

    /// Starts it in a pseudo-terminal of 80×24.
    pub fn open(&self, arguments: &[&str]) -> Session {
        self.open_program(HORNBOOK, arguments)
    }

    pub fn open_program(&self, program: &str, arguments: &[&str]) -> Session {
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(self.0.path());
        HOMES.iter().for_each(|name| command.env(name, self.0.path()));
        UNWANTED.iter().for_each(|name| command.env_remove(name));
        let child = pty.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pty.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while reader.read(&mut bytes).is_ok_and(|n| n > 0 && sender.send(bytes[..n].to_vec()).is_ok()) {}
        });
        let keyboard = pty.master.take_writer().unwrap();
        Session { child, keyboard, output, terminal: vt100::Parser::default(), _pty: pty.master }
    }
}

pub struct Session {
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    terminal: vt100::Parser,
    _pty: Box<dyn MasterPty + Send>,
}

impl Session {
    pub fn send(&mut self, keys: &str) -> &mut Session {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    pub fn until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Session {
        while !holds(self.terminal.screen()) {
            match self.output.recv_timeout(Duration::from_secs(120)) {
                Ok(bytes) => self.terminal.process(&bytes),
                Err(_) => panic!("stuck at:\n{}", self.terminal.screen().contents()),
            }
        }
        self
    }

    #[cfg(unix)]
    pub fn process(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn succeeded(&mut self) -> bool {
        self.child.wait().unwrap().success()
    }
}
