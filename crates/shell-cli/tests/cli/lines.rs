//! `sort --lines`, and the notes that lead to it.

use deadline::WithDeadline;

use crate::run;

#[test]
fn a_changed_line_gets_one_note() {
    let cases: [(&[u8], &str, &str); 5] = [
        (b"b\t2\t\n\t5\tx\n", "--text", "5\tx\nb\t2\n"),
        (b"my file.txt\n", "--text", "file.txt\nmy\n"),
        (b"\"b\"\na\n", "", "a\nb\n"),
        (b"caf\xe9\nbar\n", "", "bar\ncafé\n"),
        (b"k,n\ncaf\xe9,1\n", "--by n", "k,n\ncafé,1\n"),
    ];
    for (input, flags, sorted) in cases {
        let run = run(&format!("sort {flags}"), input);
        assert_eq!((run.stdout.as_str(), run.stderr.matches("--lines").count()), (sorted, 1));
    }
}

#[test]
fn an_error_names_the_way_out() {
    run("sort -rn", "      9 the\n     12 of\n").fails(&["--lines -n"]);
    run("sort -rn", "120\t./src\n8\t./docs\n").fails(&["--lines -n"]);
    run("sort", b"caf\xe9\nna\xc3\xafve\n").fails(&["--lines"]);
    run("sort", "{\"a\":2,\"b\":1}\n{\"a\":1,\"b\":2}\n").fails(&["--lines"]);
    run("sort", "./b\0./a\0").fails(&["zero bytes"]);
    assert_eq!(
        run("sort --lines -rn", "8\t./docs\n120\t./src\n").quiet(),
        "120\t./src\n8\t./docs\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn any_bytes_come_out_as_from_gnu_sort() {
    use rand::prelude::*;

    // Not 0x80, which GNU sort 9.1 takes for a thousands separator; 9.11 does not.
    const PARTS: [&[u8]; 22] = [
        b"\n",
        b"\n",
        b"\n",
        b"\n",
        b"0",
        b"1",
        b"9",
        b"00",
        b"-",
        b".",
        b" ",
        b"\t",
        b"\r",
        b"\0",
        b"+",
        b",",
        b"e",
        b"\xff",
        b"\x81",
        b"\xef\xbb\xbf",
        b"9007199254740993",
        b"99999999999999999999",
    ];
    let rng = &mut rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let file = tempfile::NamedTempFile::new().unwrap();
    for len in [0, 1, 2, 3, 5, 10, 30, 100, 3000, 300_000] {
        let bytes: Vec<u8> = (0..len).flat_map(|_| *PARTS.choose(rng).unwrap()).copied().collect();
        std::fs::write(&file, bytes).unwrap();
        for flags in ["", "-r", "-u", "-n", "-ru", "-rn", "-un", "-run"] {
            let ours = crate::command(&format!("sort --lines {flags}")).arg(file.path()).finish();
            let mut gnu = deadline::command("sort");
            let gnu = gnu.env("LC_ALL", "C").args(flags.split_whitespace()).arg(file.path());
            let gnu = gnu.finish();
            assert!((ours.status, ours.stdout) == (gnu.status, gnu.stdout), "{len} parts, {flags}");
        }
    }
}

#[test]
fn sizes_are_refused_and_do_not_bring_up_the_help() {
    for flags in ["--lines -rh", "-hr", "--lines -h", "-r -h", "--human-numeric-sort"] {
        run(&format!("sort {flags}"), "2K\ta\n1M\tb\n").fails(&["sizes such as 2K", "--help"]);
    }
    for arguments in ["sort -h", "sort --lines --help", "trace 2 1 -h"] {
        assert!(run(arguments, "").quiet().contains("Usage:"));
    }
}

#[test]
fn the_advice_on_exponents_is_true() {
    run("sort --lines -g", "").fails(&["without --lines, -n", "1e9"]);
    assert_eq!(run("sort -n", "1e9\n2\n").quiet(), "2\n1e9\n");
}
