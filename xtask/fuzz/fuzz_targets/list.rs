//! The list reader: it orders what it reads, and reads a printed list rightly or says something.

#![no_main]

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use shell_input::{Arrangement, List, Notes, Options, Source};

#[derive(Arbitrary, Debug)]
enum Case<'a> {
    Raw { pasted: bool, text: bool, no_quotes: bool, bytes: &'a [u8] },
    Printed(PrintedList),
}

#[derive(Arbitrary, Debug)]
struct PrintedList {
    name: u8,
    brackets: u8,
    separator: u8,
    ending: u8,
    are_letters: bool,
    values: Vec<i16>,
}

fn pick<T: Copy>(choices: &[T], byte: u8) -> T {
    choices[usize::from(byte) % choices.len()]
}

/// The values as they were read, the same in order, and the notes.
fn read(bytes: &[u8], options: &Options) -> Option<(Vec<String>, Vec<String>, Notes)> {
    let source = Source::decode(bytes.to_vec()).ok()?;
    let mut notes = Notes::new();
    let values = List::read(&source, options, None, &mut notes).ok()?.present(&source, &mut notes);
    let order = values.order(Arrangement::default(), None).unwrap();
    let by_passes = values.order(Arrangement::default(), Some(vec![7, 3, 1])).unwrap();
    let sorted: Vec<String> = values.in_order(&order).map(String::from).collect();
    assert!(values.in_order(&by_passes).eq(&sorted), "the two sorts disagree");
    Some((values.iter().map(String::from).collect(), sorted, notes))
}

/// The standard library is the judge of both orders: that of text, and that of plain numbers.
fn check_raw(bytes: &[u8], options: &Options) {
    let Some((mut values, sorted, _)) = read(bytes, options) else { return };
    values.sort();
    let mut sorted_as_text = sorted.clone();
    sorted_as_text.sort();
    assert_eq!(sorted_as_text, values, "a value was lost or repeated");

    let numbers = sorted.iter().filter_map(|value| value.parse::<f64>().ok());
    let are_in_numeric_order = !options.text && numbers.filter(|it| !it.is_nan()).is_sorted();
    assert!(sorted == values || are_in_numeric_order, "{sorted:?}");
}

fn check_printed(list: &PrintedList) {
    let letter = |value: i16| char::from(b'A' + value.rem_euclid(26) as u8);
    let spell =
        |&value: &i16| if list.are_letters { letter(value).to_string() } else { value.to_string() };
    let values: Vec<String> = list.values.iter().map(spell).collect();
    let name = pick(&["", "A = ", "a[] = ", "Input: "], list.name);
    let brackets =
        [("", ""), ("[", "]"), ("(", ")"), ("{ ", " }"), ("⟨", "⟩"), ("(", ""), ("", "]")];
    let (open, close) = pick(&brackets, list.brackets);
    let separator = pick(&[", ", ",", " ", "; ", "\t", "\n", ",\n", "，", "、"], list.separator);
    let ending = pick(&["", "\n", ";", ".", "\r\n"], list.ending);
    let text = format!("{name}{open}{}{close}{ending}", values.join(separator));

    let options = Options { pasted: true, ..Options::default() };
    if let Some((read, _, notes)) = read(text.as_bytes(), &options) {
        // `5.` is the number 5, and is kept as it was typed.
        let read =
            read.iter().map(|it| if list.are_letters { it } else { it.trim_end_matches('.') });
        assert!(
            read.clone().eq(&values) || !notes.is_empty(),
            "{text:?} gave {:?}",
            read.collect::<Vec<_>>()
        );
    }
}

fuzz_target!(|case: Case<'_>| match case {
    Case::Raw { pasted, text, no_quotes, bytes } => {
        check_raw(bytes, &Options { pasted, text, no_quotes, ..Options::default() });
    }
    Case::Printed(list) if list.values.len() >= 3 => check_printed(&list),
    Case::Printed(_) => {}
});
