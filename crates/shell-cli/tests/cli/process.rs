//! Pipes, terminals, signals and full disks.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::process::Command;
use std::sync::{Arc, mpsc};
use std::thread;

use deadline::{Running, WithDeadline};
use rustix::io::Errno;
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{self, OpenptFlags};

use crate::{Run, command};

const PRINTING: [&str; 6] = [
    "sort --lines Cargo.toml",
    "trace --len 9",
    "gaps",
    "compare --len 9 --format csv",
    "completions bash",
    "--help",
];

/// The user's end of a new terminal, and the program's end.
fn terminal() -> (File, File) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let user = pty::openpt(flags).unwrap();
    pty::unlockpt(&user).unwrap();
    let name = pty::ptsname(&user, Vec::new()).unwrap();
    (user.into(), File::options().read(true).write(true).open(name.to_str().unwrap()).unwrap())
}

/// All that the terminal shows up to the text `wanted`.
fn read_until(screen: &File, wanted: &'static str) -> String {
    let mut screen = screen.try_clone().unwrap();
    let (sender, receiver) = mpsc::channel();
    // A read has no time limit, so another thread does it.
    thread::spawn(move || {
        let mut seen = Vec::new();
        while !seen.ends_with(wanted.as_bytes()) {
            let mut byte = [0];
            screen.read_exact(&mut byte).unwrap();
            seen.extend(byte);
        }
        sender.send(seen)
    });
    let seen = receiver.recv_timeout(deadline::TIME_LIMIT);
    String::from_utf8(seen.unwrap_or_else(|_| panic!("the terminal never showed {wanted:?}")))
        .unwrap()
}

/// Starts a child that `signal` will reach, and that dies of it unless it has a handler.
///
/// A background job, or one under `nohup`, ignores some signals, and its children inherit that.
/// They do not inherit a handler. So a handler that does nothing is the same to us, and frees the
/// child.
pub(crate) fn start_heeding(signal: Signal, command: &mut Command) -> Running {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap();
    if u128::from_str_radix(ignored.trim(), 16).unwrap() >> (signal.as_raw() - 1) & 1 == 1 {
        signal_hook::flag::register(signal.as_raw(), Arc::default()).unwrap();
    }
    command.start()
}

pub(crate) fn send(signal: Signal, child: &Running) {
    match kill_process(Pid::from_raw(child.id().cast_signed()).unwrap(), signal) {
        // The child may have ended just now.
        Ok(()) | Err(Errno::SRCH) => {}
        Err(error) => panic!("{error}"),
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in PRINTING {
        let (_, writer) = io::pipe().unwrap();
        assert_eq!(Run::from(command(arguments).stdout(writer).finish()).quiet(), "");
    }
}

#[test]
fn a_closed_pipe_keeps_the_verdict() {
    let (_, writer) = io::pipe().unwrap();
    assert_eq!(command("check 64,32,1").stdout(writer).finish().status.code(), Some(1));
}

/// Runs `script` in `folder`, with the path of `shellsort` as `$0`.
pub(crate) fn shell(script: &str, folder: &tempfile::TempDir) -> Run {
    let mut sh = deadline::command("sh");
    sh.args(["-c", script, env!("CARGO_BIN_EXE_shellsort")]).current_dir(folder);
    sh.finish().into()
}

#[test]
fn a_full_disk_is_reported() {
    let full = || File::options().write(true).open("/dev/full").unwrap();
    for arguments in PRINTING {
        Run::from(command(arguments).stdout(full()).finish()).fails(&["No space left"]);
    }
    assert_eq!(command("sort missing").stderr(full()).finish().status.code(), Some(2));
}

#[test]
fn a_file_name_need_not_be_utf8() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(OsStr::from_bytes(b"caf\xe9"));
    fs::write(&path, "2 1").unwrap();
    assert_eq!(Run::from(command("sort").arg(&path).finish()).quiet(), "1\n2\n");
    Run::from(command("trace").arg(&path).finish()).fails(&["--input"]);
}

#[test]
fn a_terminal_gets_a_hint_and_no_escape_codes_from_values() {
    let (mut user, program) = terminal();
    let end = || program.try_clone().unwrap();
    let child = command("sort --text").stdin(end()).stdout(end()).stderr(end()).start();
    read_until(&user, "Ctrl-D");
    user.write_all(b"zz\n\x1bc\n\x04").unwrap();
    assert!(child.finish().status.success());
    assert!(!read_until(&user, "c\r\nzz").contains('\x1b'));
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    for (flag, no_color, coloured) in
        [("auto", "", true), ("auto", "1", false), ("never", "", false), ("always", "1", true)]
    {
        let (user, program) = terminal();
        let mut trace = command(&format!("trace 2 1 --color {flag}"));
        assert!(
            trace
                .envs([("NO_COLOR", no_color), ("TERM", "xterm")])
                .stdout(program)
                .finish()
                .status
                .success()
        );
        assert_eq!(read_until(&user, "total").contains('\x1b'), coloured);
    }
}

#[test]
fn ctrl_c_prints_the_best_so_far() {
    for arguments in ["worst ciura", "search"] {
        let (user, program) = terminal();
        // Only the signal can end the search before the deadline.
        let seconds = 2 * deadline::TIME_LIMIT.as_secs();
        let mut endless =
            command(&format!("{arguments} --len 100 --seconds {seconds} --format json"));
        let child = start_heeding(Signal::INT, endless.stderr(program));
        read_until(&user, "sorts");
        send(Signal::INT, &child);
        assert!(Run::from(child.finish()).json()["gaps"].is_array());
    }
}
