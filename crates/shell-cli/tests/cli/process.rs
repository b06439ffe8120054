//! Pipes, terminals, signals and full disks.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::process::{Command, Stdio};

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

fn read_until(screen: &mut File, wanted: &str) -> String {
    let mut seen = Vec::new();
    while !seen.ends_with(wanted.as_bytes()) {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        seen.extend(byte);
    }
    String::from_utf8(seen).unwrap()
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in PRINTING {
        let (_, writer) = io::pipe().unwrap();
        assert_eq!(Run::from(command(arguments).stdout(writer).output().unwrap()).quiet(), "");
    }
}

#[test]
fn a_closed_pipe_keeps_the_verdict() {
    let (_, writer) = io::pipe().unwrap();
    assert_eq!(command("check 64,32,1").stdout(writer).status().unwrap().code(), Some(1));
}

/// Runs `script` in `folder`, with the path of `shellsort` as `$0`.
pub(crate) fn shell(script: &str, folder: &tempfile::TempDir) -> Run {
    let mut sh = Command::new("sh");
    sh.args(["-c", script, env!("CARGO_BIN_EXE_shellsort")]).current_dir(folder);
    sh.output().unwrap().into()
}

#[test]
fn a_full_disk_is_reported() {
    let full = || File::options().write(true).open("/dev/full").unwrap();
    for arguments in PRINTING {
        Run::from(command(arguments).stdout(full()).output().unwrap()).fails(&["No space left"]);
    }
    assert_eq!(command("sort missing").stderr(full()).status().unwrap().code(), Some(2));
}

#[test]
fn a_file_name_need_not_be_utf8() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(OsStr::from_bytes(b"caf\xe9"));
    fs::write(&path, "2 1").unwrap();
    assert_eq!(Run::from(command("sort").arg(&path).output().unwrap()).quiet(), "1\n2\n");
    Run::from(command("trace").arg(&path).output().unwrap()).fails(&["--input"]);
}

#[test]
fn a_terminal_gets_a_hint_and_no_escape_codes_from_values() {
    let (mut user, program) = terminal();
    let end = || program.try_clone().unwrap();
    let mut child =
        command("sort --text").stdin(end()).stdout(end()).stderr(end()).spawn().unwrap();
    read_until(&mut user, "Ctrl-D");
    user.write_all(b"zz\n\x1bc\n\x04").unwrap();
    assert!(child.wait().unwrap().success());
    assert!(!read_until(&mut user, "c\r\nzz").contains('\x1b'));
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    for (flag, no_color, coloured) in
        [("auto", "", true), ("auto", "1", false), ("never", "", false), ("always", "1", true)]
    {
        let (mut user, program) = terminal();
        let mut trace = command(&format!("trace 2 1 --color {flag}"));
        assert!(
            trace
                .envs([("NO_COLOR", no_color), ("TERM", "xterm")])
                .stdout(program)
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(read_until(&mut user, "total").contains('\x1b'), coloured);
    }
}

#[test]
fn ctrl_c_prints_the_best_so_far() {
    for arguments in ["worst ciura", "search"] {
        let (mut user, program) = terminal();
        let mut endless = command(&format!("{arguments} --len 100 --seconds 1e9 --format json"));
        let child = endless.stderr(program).stdout(Stdio::piped()).spawn().unwrap();
        read_until(&mut user, "sorts");
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        assert!(Run::from(child.wait_with_output().unwrap()).json()["gaps"].is_array());
    }
}
