//! What `-o` does to the file that it replaces: access, links and signals.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::time::Duration;

use deadline::WithDeadline;
use rustix::process::{Signal, geteuid};
use tempfile::TempDir;

use crate::process::{send, shell, start_heeding};
use crate::{Run, command};

/// A folder with the file `f`, and the content of that file.
fn descending(len: u32) -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let old: String = (0..len).rev().map(|value| format!("{value}\n")).collect();
    fs::write(folder.path().join("f"), &old).unwrap();
    (folder, old)
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn the_input_is_known_by_any_path() {
    for script in [
        "ln -s f g; \"$0\" sort f -o g",
        "ln f g; \"$0\" sort g -o f",
        "\"$0\" sort -o f < f",
        "\"$0\" sort /dev/stdin -o f < f",
        "cat f | \"$0\" sort -o f",
    ] {
        let folder = tempfile::tempdir().unwrap();
        shell(&format!("printf '3 1\\n2 4\\n' > f; {script}"), &folder).fails(&["in place"]);
        assert_eq!(read(&folder, "f"), "3 1\n2 4\n");
    }
}

#[test]
fn links_stay_links() {
    let (folder, _) = descending(2);
    shell("ln -s new dangling; \"$0\" sort f -o dangling", &folder).quiet();
    assert_eq!(read(&folder, "new"), "0\n1\n");
    assert!(folder.path().join("dangling").is_symlink());
    shell("ln f other; \"$0\" sort f -o f", &folder).noting("hard link");
    shell("ln -s loop loop; \"$0\" sort f -o loop", &folder).fails(&["symbolic links"]);
}

#[test]
fn a_descriptor_is_written_and_not_replaced() {
    for (name, redirection) in [("stdout", ""), ("fd/1", ""), ("stderr", "2>&1")] {
        let (folder, _) = descending(2);
        let sort = format!("\"$0\" sort f -o /dev/{name} {redirection}");
        shell(&format!("{{ echo a; {sort}; echo z; }} > log"), &folder).quiet();
        assert_eq!(read(&folder, "log"), "a\n0\n1\nz\n");
    }
}

#[test]
fn the_mode_and_the_attributes_stay() {
    let (folder, _) = descending(2);
    let path = folder.path().join("f");
    fs::set_permissions(&path, Permissions::from_mode(0o640)).unwrap();
    // Not every file system has attributes.
    let label = xattr::set(&path, "user.label", b"red").ok().map(|()| b"red".to_vec());
    shell("\"$0\" sort f -o f", &folder).quiet();
    assert_eq!(fs::metadata(&path).unwrap().mode() & 0o7777, 0o640);
    assert_eq!(xattr::get(&path, "user.label").ok().flatten(), label);
}

#[test]
fn a_member_of_the_group_keeps_it() {
    // Only root can act as another user.
    if !geteuid().is_root() {
        return;
    }
    let (folder, _) = descending(2);
    let path = folder.path().join("f");
    let program = folder.path().join("shellsort");
    shell("cp \"$0\" shellsort; chmod 660 f; chmod 777 .", &folder).quiet();
    let sort_as = |user, group| {
        let mut sort = deadline::command(&program);
        sort.args(["sort", "f", "-o", "f"]).current_dir(&folder).uid(user).gid(group);
        Run::from(sort.finish())
    };
    chown(&path, Some(5001), Some(6001)).unwrap();
    sort_as(5001, 6002).fails(&["group"]);
    sort_as(5002, 6001).noting("belongs to you");
    let metadata = fs::metadata(&path).unwrap();
    assert_eq!((metadata.gid(), metadata.mode() & 0o777), (6001, 0o660));
    shell("chmod 755 .", &folder).quiet();
    sort_as(5002, 6001).fails(&[folder.path().to_str().unwrap()]);
}

#[test]
fn a_failed_write_leaves_the_old_file_whole() {
    let (folder, old) = descending(10_000);
    shell("trap '' XFSZ; ulimit -f 8; \"$0\" sort f -o f", &folder).fails(&["cannot write f"]);
    assert!(read(&folder, "f") == old);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

/// Sends `signal` once the new file is being written, and checks that one whole file is left.
fn signalled(mut sort: Command, signal: Signal) -> ExitStatus {
    let (folder, old) = descending(2_000_000);
    fs::set_permissions(folder.path().join("f"), Permissions::from_mode(0o600)).unwrap();
    let modes = || {
        let files = fs::read_dir(&folder).unwrap().flat_map(|entry| entry.unwrap().metadata());
        files.map(|metadata| metadata.mode() & 0o777).collect::<Vec<u32>>()
    };
    let mut child = start_heeding(signal, sort.current_dir(&folder));
    let output = loop {
        if let Some(output) = child.wait_for(Duration::ZERO) {
            break output;
        }
        let modes = modes();
        assert!(modes.iter().all(|&mode| mode == 0o600));
        if modes.len() > 1 {
            send(signal, &child);
            break child.finish();
        }
    };
    let status = output.status;
    let now = read(&folder, "f");
    // The signal may come too late.
    assert!(now == old && !status.success() || now.lines().eq(old.lines().rev()));
    assert_eq!(modes().len(), 1);
    status
}

#[test]
fn the_process_dies_of_a_signal_unless_that_is_ignored() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let status = signalled(command("sort f -o f"), signal);
        assert!(status.signal() == Some(signal.as_raw()) || status.success(), "{status}");
    }
    let mut ignoring = deadline::command("sh");
    ignoring.args(["-c", "trap '' INT; exec \"$0\" sort f -o f", env!("CARGO_BIN_EXE_shellsort")]);
    assert!(signalled(ignoring, Signal::INT).success());
}
