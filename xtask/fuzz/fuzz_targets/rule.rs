//! The rule parser: any rule that parses keeps the contract of a gap sequence, and means what the
//! same rule means in brackets.

#![no_main]

use libfuzzer_sys::fuzz_target;
use shell_gaps::{GapSequence, Rule};

/// Each byte picks one of these, so that most inputs get past the first character.
const PIECES: [&str; 24] = [
    "h", "k", "n", "0", "1", "2", "3", "5", "9", "10", ".", "+", "-", "*", "/", "^", "(", ")", " ",
    "floor(", "ceil(", "H", "é", "\n",
];

fuzz_target!(|case: (u16, &[u8])| {
    let (len, bytes) = case;
    let len = usize::from(len);
    let text: String = bytes.iter().map(|&byte| PIECES[usize::from(byte) % PIECES.len()]).collect();
    let rule = match text.parse::<Rule>() {
        Ok(rule) => rule,
        Err(error) => {
            let message = error.to_string();
            assert!(!message.contains('\n'), "{message:?}");
            return;
        }
    };

    let gaps: Vec<usize> = rule.gaps(len).collect();
    assert!(gaps.is_sorted_by(|larger, smaller| larger > smaller), "{text:?}: {gaps:?}");
    assert!(gaps.iter().all(|&gap| gap < len), "{text:?}: {gaps:?}");
    assert_eq!(gaps.last(), (len > 1).then_some(&1), "{text:?}");

    let Ok(checked) = rule.try_gaps(len) else { return };
    assert_eq!(checked, gaps, "{text:?}");
    // The longer form may pass a limit that the rule itself stays within.
    let same = format!("({text})/2*2").parse::<Rule>();
    if let Ok(same_gaps) = same.and_then(|same| same.try_gaps(len)) {
        assert_eq!(same_gaps, gaps, "{text:?}");
    }
});
