//! Runs the child processes of the tests, so that no test waits for ever.
//!
//! A child that outlasts [`TIME_LIMIT`] is ended, with all that it has started, and the test fails
//! with the child's command line.
//!
//! ```
//! use deadline::WithDeadline;
//!
//! let output = deadline::command(env!("CARGO")).arg("--version").finish();
//! assert!(output.stdout.starts_with(b"cargo"));
//! ```

#![forbid(unsafe_code)]

use std::ffi::OsStr;
use std::io;
use std::process::{Command, Output, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How long a child may run. That is ample even for a browser or a build on a busy machine.
pub const TIME_LIMIT: Duration = Duration::from_secs(600);

/// A command that has no input and whose output is collected, unless the caller redirects them.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Ways to run a [`command`]. Both panic if it cannot be started.
pub trait WithDeadline {
    /// Starts the child, for a test that has something to do while it runs.
    fn start(&mut self) -> Running;

    /// Runs the child to its end.
    #[track_caller]
    fn finish(&mut self) -> Output {
        self.start().finish()
    }
}

impl WithDeadline for Command {
    #[track_caller]
    fn start(&mut self) -> Running {
        Running::start(self, TIME_LIMIT)
    }
}

/// A child process. If a test fails before the child has ended, dropping this ends it.
#[derive(Debug)]
pub struct Running {
    id: u32,
    command_line: String,
    deadline: Instant,
    /// Another thread does the wait itself, for which the standard library has no time limit.
    result: Receiver<io::Result<Output>>,
    has_ended: bool,
}

impl Running {
    #[track_caller]
    fn start(command: &mut Command, time_limit: Duration) -> Self {
        // A group of its own lets us end a shell's whole pipeline, or all processes of a browser.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let command_line = format!("{command:?}");
        let child = match command.spawn() {
            Ok(child) => child,
            Err(error) => panic!("cannot start {command_line}: {error}"),
        };
        let id = child.id();
        let (sender, result) = mpsc::channel();
        thread::spawn(move || sender.send(child.wait_with_output()));
        Self { id, command_line, deadline: Instant::now() + time_limit, result, has_ended: false }
    }

    /// The number of the process, to send it a signal.
    pub fn id(&self) -> u32 {
        self.id
    }

    /// Waits for the child to end. Panics at the deadline.
    #[track_caller]
    pub fn finish(mut self) -> Output {
        self.wait_for(Duration::MAX).expect("the deadline comes first")
    }

    /// The child's output, if it ends within `patience`. Panics at the deadline.
    #[track_caller]
    pub fn wait_for(&mut self, patience: Duration) -> Option<Output> {
        let time_left = self.deadline.saturating_duration_since(Instant::now());
        match self.result.recv_timeout(patience.min(time_left)) {
            Ok(output) => {
                self.has_ended = true;
                Some(output.expect("the child's output can be read"))
            }
            Err(RecvTimeoutError::Timeout) if patience < time_left => None,
            // The panic drops `self`, which ends the child.
            Err(RecvTimeoutError::Timeout) => panic!("{} hangs, and was ended", self.command_line),
            Err(RecvTimeoutError::Disconnected) => panic!("the output was taken already"),
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if !self.has_ended {
            kill_with_children(self.id);
        }
    }
}

/// A failure is ignored, since it means that the processes have ended already.
#[cfg(unix)]
fn kill_with_children(id: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};

    if let Some(group) = Pid::from_raw(id.cast_signed()) {
        _ = kill_process_group(group, Signal::KILL);
    }
}

#[cfg(not(unix))]
fn kill_with_children(id: u32) {
    _ = command("taskkill").args(["/F", "/T", "/PID", &id.to_string()]).spawn();
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;
    use std::panic::{self, AssertUnwindSafe};

    use super::*;

    #[test]
    fn a_pipeline_that_hangs_is_ended_and_fails_the_test() {
        let (mut reader, writer) = io::pipe().unwrap();
        let mut sh = command("sh");
        sh.args(["-c", "{ sleep 20; echo survived; } | cat"]).stdout(writer);
        let running = Running::start(&mut sh, Duration::from_millis(200));
        drop(sh);

        let failure = panic::catch_unwind(AssertUnwindSafe(|| running.finish())).unwrap_err();
        assert!(failure.downcast_ref::<String>().unwrap().contains("sleep 20"));
        let mut printed = String::new();
        reader.read_to_string(&mut printed).unwrap();
        assert_eq!(printed, "");
    }
}
