//! Numbers and text that are no table, in the forms that people bring.

use deadline::WithDeadline;
use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use serde_json::json;

use crate::{Run, command, lines, run};

#[test]
fn encodings_and_line_endings() {
    let text = "pear\ncafé\n\n€5 note\n";
    let sorted = lines("café|pear|€5 note");
    for ending in ["\n", "\r\n", "\r", "\u{2028}"] {
        for bom in ["", "\u{feff}"] {
            let text = bom.to_owned() + &text.replace('\n', ending);
            let utf16 =
                |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect_vec();
            for bytes in
                [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
            {
                assert_eq!(run("sort", bytes).quiet(), sorted);
            }
        }
    }
    assert_eq!(
        run("sort", b"pear\r\ncaf\xe9\r\n\x805 note\r\n\x1a").noting("Windows-1252"),
        sorted
    );
}

#[test]
fn damaged_and_binary_input_is_refused() {
    run("sort", b"caf\xc3\xa9\nna\xc3").fails(&["line 2", "UTF-8"]);
    run("sort", b"\xff\xfe1\x002").fails(&["UTF-16"]);
    run("sort", b"PK\x03\x04\x00\x00\x00\x08\xff").fails(&["text"]);
    run("sort", b"\xff\xfe\0\x001\0\0\0").fails(&["UTF-16"]);
}

#[test]
fn separators_quotes_and_brackets() {
    for input in [
        "30 4 100",
        "30,4,100",
        "30, 4, 100,\n",
        "30;4;100",
        "30\t4\t100",
        "30，4，100",
        "30、4；100",
        "30， 4， 100",
        "\n 30 \n\n\u{a0}4\u{a0}\n100\u{200b}",
        "30\u{a0}4\u{a0}100",
        "\"30\",\"4\",\"100\"",
        "'30' '4' “100”",
        "[30, 4, 100]",
        "{30,4,100,};",
        "(30, 4, 100)",
        "[\n  30,\n  4,\n  100\n]\n",
        "[[30,4],\n [100]]",
        "30 4\n100",
        "30\n\u{feff}4\n100",
    ] {
        assert_eq!(run("sort", input).quiet(), lines("4|30|100"), "{input:?}");
    }
    assert_eq!(run("sort", "300,100,200").quiet(), lines("100|200|300"));
    assert_eq!(run("sort", "3,10,1\n1,20,2").noting("--by"), lines("1|1|2|3|10|20"));
    assert_eq!(run("sort", "3,1").quiet(), lines("1|3"));
    assert_eq!(run("sort", "400 300\n200 100").quiet(), lines("100|200|300|400"));
}

#[test]
fn numbers_compare_exactly_and_keep_their_spelling() {
    let ascending = "-inf -1e999 -9007199254740993 -9007199254740992 −3 -1e-999 -0 0 0.0 1e-999 \
        0.1 0.10000000000000000001 .5 +2 5. 007 7 1E1 9007199254740992 9007199254740992.5 \
        9007199254740993 18446744073709551616 1e30 1000000000000000000000000000001 1e999 2e999 inf NaN";
    let mut values = ascending.split(' ').collect_vec();
    let sorted = values.join("\n") + "\n";
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    for arguments in ["sort", "sort --gaps knuth"].repeat(4) {
        values.shuffle(rng);
        assert_eq!(run(arguments, values.join("\n")).quiet(), sorted);
    }
    run("sort", "1 2 1e99999999999999999999").fails(&["not a number"]);
}

#[test]
fn many_integers_of_any_size_come_out_in_order() {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(2);
    let near = [0, -1 << 53, 1 << 63, 1 << 100];
    let mut number =
        || near.choose(rng).unwrap() + (rng.random::<i128>() >> rng.random_range(40..128));
    let numbers = (0..50_000).map(|_| number()).collect_vec();
    let sorted = numbers.iter().sorted().rev().join("\n") + "\n";
    assert!(run("sort --reverse", numbers.iter().join("\n")).quiet() == sorted);
}

#[test]
fn equal_numbers_are_ties_in_a_trace() {
    assert_eq!(run("trace 7 07 7.0 --format json", "").json()["shifts"], 0);
}

#[test]
fn negative_arguments_are_values() {
    let trace = run("trace -1e-5, 2, -.5 -inf -3 --format json --gaps 1", "").json();
    assert_eq!(trace["passes"][0]["after"], json!(["-inf", "-3", "-.5", "-1e-5", "2"]));
}

#[test]
fn a_title_is_skipped_with_a_note() {
    for title in [
        "score",
        "Results of 2024",
        "Export\n2024-05-01\nscore",
        "Scores, unsorted",
        "# run 7\n\nscore\n-----",
    ] {
        let quoted = format!("\"{}\"", title.lines().next().unwrap());
        for body in ["30\n4\n100\n7", "30, 4, 100, 7", "30;\n4;\n100;\n7;"] {
            assert_eq!(
                run("sort", format!("{title}\n{body}")).noting(&quoted),
                lines("4|7|30|100")
            );
        }
    }
}

#[test]
fn a_stray_among_numbers_is_an_error() {
    run("sort", "5\n\n1O0\n7").fails(&["line 3", "\"1O0\"", "--text"]);
    run("sort", "1O0\n5\n7").fails(&["line 1", "\"1O0\""]);
    run("sort", "5 1O0 7").fails(&["line 1", "\"1O0\""]);
    run("sort", "n\n5\n7\n2\nsum of the above").fails(&["line 5"]);
    run("sort", "١٢\n5\n7").fails(&["line 1"]);
    run("sort", "5\n(7)\n2").fails(&["(7)"]);
    run("sort", "5\n1'000\n2").fails(&["1'000"]);
    run("trace x 5 7", "").fails(&["argument 1", "--text"]);
    assert_eq!(run("sort --text", "5\n1O0\n7").quiet(), lines("1O0|5|7"));
}

#[test]
fn a_comma_with_two_meanings_needs_the_flag() {
    run("sort", "10,5\n9,25").fails(&["\"10,5\"", "--comma decimal", "--comma separator"]);
    run("sort", "price\n3\n10,5").fails(&["line 3", "\"10,5\""]);
    run("sort", "10,5; 9,25").fails(&["\"10,5\""]);
    for input in ["1,000", "1,000\n25", "\"1,000\",\"25\"", "1,000,000", "25 1,000"] {
        run("sort", input).fails(&["\"1,000", "--comma thousands"]);
    }
    for input in ["25\n1 000", "25\n1\u{a0}000", "25\n1\u{202f}000"] {
        run("sort", input).fails(&["line 2", "--comma thousands"]);
    }
    assert_eq!(run("sort --comma separator", "10,5\n9,25").quiet(), lines("5|9|10|25"));
    assert_eq!(
        run("sort --comma decimal", "10,5\n1.000,5\n9,25\n1 000").quiet(),
        lines("9,25|10,5|1 000|1.000,5")
    );
    assert_eq!(
        run("sort --comma thousands", "1,00,000, 1,000.5, 25").quiet(),
        lines("25|1,000.5|1,00,000")
    );
    run("sort --comma thousands", "1\n2\n10,5").fails(&["line 3"]);
    run("sort --comma decimal", "1\n2\n10.5").fails(&["line 3"]);
}

#[test]
fn missing_numbers_are_skipped_with_one_note() {
    let sorted = run("sort", "Number\nNA\n9\n80\n100\nNA\n81").noting("2 missing");
    assert_eq!(sorted, lines("9|80|81|100"));
    for word in ["NA", "N/A", "n/a", "#N/A", "null", "None", "-"] {
        assert_eq!(run("sort", format!("10\n{word}\n9")).noting("1 missing"), lines("9|10"));
    }
    assert_eq!(run("sort", "ZA\nNA\nDE").quiet(), lines("DE|NA|ZA"));
}

#[test]
fn a_shared_sign_does_not_make_text() {
    for (input, sorted) in [
        ("5%\n100%\n19%", "5%|19%|100%"),
        ("$900\n$1200\n$85", "$85|$900|$1200"),
        ("10 €, 9 €, 100 €", "9 €|10 €|100 €"),
    ] {
        assert_eq!(run("sort", input).quiet(), lines(sorted));
    }
    assert_eq!(run("sort --comma thousands", "$1,200\n$900").quiet(), lines("$900|$1,200"));
    run("sort", "$1,200\n$900").fails(&["--comma thousands"]);
}

#[test]
fn unique_keeps_the_first_and_numeric_refuses_text() {
    assert_eq!(run("sort -u", "7 10 07 9 7.0 10").quiet(), lines("7|9|10"));
    assert_eq!(run("sort -ru", "b\na\nb").quiet(), lines("b|a"));
    assert_eq!(run("sort -n", "10\n9").quiet(), lines("9|10"));
    run("sort -n", "pear\n42\nfig").fails(&["\"fig\"", "-n"]);
    run("sort -n --by b", "a,b\n1,x\n2,y").fails(&["line 2", "-n"]);
}

#[test]
fn text_is_one_value_a_line() {
    assert_eq!(
        run("sort", "Paris\n New York \nNan\n").noting("--lines"),
        lines("Nan|New York|Paris")
    );
    assert_eq!(run("sort", "Rome, Italy\nOslo, Norway").quiet(), lines("Oslo, Norway|Rome, Italy"));
    assert_eq!(
        run("sort", "Rome\n\"Paris, TX\"\nOslo").noting("quotes"),
        lines("Oslo|Paris, TX|Rome")
    );
    assert_eq!(run("sort", "pear\n42\nfig").noting("as text"), lines("42|fig|pear"));
    assert_eq!(run("sort", "9 kB\n10 kB").noting("\"9 kB\""), lines("10 kB|9 kB"));
    let run: Run = command("trace --format json").args(["Paris", "New York"]).finish().into();
    assert_eq!(run.json()["input"], json!(["Paris", "New York"]));
}

#[test]
fn a_single_line_of_text_is_a_list() {
    for input in
        ["Paris, New York", "Paris \"New York\"", "['Paris', 'New York']", "Paris\tNew York\n"]
    {
        assert_eq!(run("sort", input).noting("--lines"), lines("New York|Paris"), "{input}");
    }
}

#[test]
fn letters_keep_their_accents() {
    let trace = run("trace --chars --format json", "ne\u{301} 21\n").json();
    assert_eq!(trace["input"], json!(["n", "e\u{301}", "2", "1"]));
}

#[test]
fn empty_input_sorts_to_empty_output() {
    for input in ["", "\n \r\n", "\u{feff}", "[]"] {
        assert_eq!(run("sort", input).quiet(), "");
    }
    assert_eq!(run("sort --column 1", "").quiet(), "");
}

#[test]
fn no_jumble_makes_the_reader_panic() {
    let parts = [
        "1", "20", "300", ",", ".", ";", " ", "\t", "\n", "\n", "\"", "[", "]", "-", "e", "é",
        "\u{a0}", "n",
    ];
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(3);
    for flags in ["", "--column 1", "--column n", "--comma decimal", "--text"].repeat(60) {
        let input: String =
            (0..rng.random_range(1..25)).map(|_| *parts.choose(rng).unwrap()).collect();
        let run = run(&format!("sort {flags}"), &input);
        assert!(matches!(run.code, Some(0 | 2)), "{flags} {input:?}: {run:?}");
    }
}

#[test]
fn wide_digits_are_numbers() {
    assert_eq!(run("sort", "５，３，１０，－２．５").quiet(), lines("－２．５|３|５|１０"));
}
