//! The example that opens the library page, used as a newcomer would: copied into a crate of its
//! own, which depends on this repository through git.

use std::fs;
use std::path::Path;
use std::process::Command;

use deadline::WithDeadline;

const PAGE: &str = include_str!("../../docs/library.md");

/// The first code block of the page in `language`.
fn block(language: &str) -> &'static str {
    let (_, rest) = PAGE.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0
}

#[track_caller]
fn stdout(command: &mut Command) -> String {
    let output = command.finish();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{command:?}\n{stdout}{stderr}");
    stdout
}

/// Commits the workspace as it is now, with its uncommitted changes, to a new `repository`.
fn commit_workspace(repository: &Path) {
    stdout(deadline::command("git").args(["init", "--bare"]).arg(repository));
    for arguments in [&["add", "--all"][..], &["commit", "--message", "Test the example"]] {
        let mut git = deadline::command("git");
        git.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
        git.arg("--git-dir").arg(repository).args(["--work-tree", "."]);
        git.args(["-c", "user.name=test", "-c", "user.email=test@example.invalid"]);
        stdout(git.args(arguments));
    }
}

#[test]
#[ignore = "needs git and the registry, and builds its dependencies anew"]
fn the_first_example_runs_from_a_git_dependency() {
    let folder = tempfile::tempdir().unwrap();
    let repository = folder.path().join("shellsort");
    let package = folder.path().join("example");
    commit_workspace(&repository);

    let manifest = block("toml").replace("/path/to/shellsort", repository.to_str().unwrap());
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::write(package.join("src/main.rs"), block("rust")).unwrap();

    let cargo = |action| {
        let mut cargo = deadline::command(env!("CARGO"));
        stdout(cargo.arg(action).current_dir(&package).env("INSTA_UPDATE", "no"))
    };
    let printed = cargo("run");
    assert!(
        printed.starts_with("sorted: [7, 11, 12,") && printed.ends_with("slice  4:   4   9   14\n")
    );
    assert!(cargo("test").contains("1 passed"));
}
