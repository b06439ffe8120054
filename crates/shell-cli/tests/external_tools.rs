//! Every command's LaTeX compiles. `.ci/run` installs pdflatex and runs this test.

use std::fs;

use deadline::WithDeadline;

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_of_every_command_compiles_within_the_page() {
    let folder = tempfile::tempdir().unwrap();
    let entries = shell_gaps::CATALOGUE.iter().map(|entry| format!("gaps {}", entry.name));
    let others = [
        "trace --len 40",
        "trace --len 12 --view slices --passes 1",
        "trace --len 12 --view steps",
        "trace --len 30 --exercise",
        "trace 2 2 1 --gaps 2,1 --ties",
        "slices --len 100 --gap 7",
        "slices 9 1 4 13 7 8 20 23 15",
        "slices 9 1 4 13 7 8 20 23 15 --gap 4",
        "gaps",
        "gaps pratt --len 1e6",
        "check hibbard",
        "check shell --len 1e5",
        "compare --len 100,200 --trials 3",
        "compare shell hibbard --shape bad --len 64,256 --metric time",
        "search --len 1000 --evaluations 1000",
    ];
    for arguments in entries.chain(others.map(String::from)) {
        let mut shellsort = deadline::command(env!("CARGO_BIN_EXE_shellsort"));
        let output = shellsort.args(arguments.split(' ')).arg("--format=latex").finish();
        let document = String::from_utf8(output.stdout).unwrap();
        assert!(
            output.status.success() && !document.contains(r"\codepoint{"),
            "{arguments}: {document}"
        );
        fs::write(folder.path().join("output.tex"), document).unwrap();
        let output = deadline::command("pdflatex")
            .args(["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "output.tex"])
            .current_dir(&folder)
            .finish();
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && !log.contains("Overfull"), "{arguments}: {log}");
    }
}
