//! An analysis as a table.

use alloc::string::{String, ToString};
use alloc::vec;
use core::{array, fmt};

use super::bounds::Analysis;

const HEADER: [&str; 5] = ["gap", "Frobenius", "shifts each", "shifts", "comparisons"];

/// Writes a table with a row for each [`PassBound`](super::PassBound), and any common factor below
/// it.
///
/// # Examples
///
/// ```
/// assert_eq!(
///     shell_gaps::theory::analyse([7, 3, 1], 15)?.to_string(),
///     "\
/// upper bounds for any input
///   gap   Frobenius  shifts each  shifts  comparisons
///     7  first pass            2       9            9
///     3    infinite            4      30           30
///     1          11            6      59           71
/// total                               98          110
/// "
/// );
/// # Ok::<(), shell_gaps::theory::TooLarge>(())
/// ```
impl fmt::Display for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = vec![HEADER.map(String::from)];
        for (index, pass) in self.passes.iter().enumerate() {
            let frobenius = match pass.frobenius {
                Some(distance) => distance.to_string(),
                None if index == 0 => "first pass".into(),
                None => "infinite".into(),
            };
            rows.push([
                pass.gap.to_string(),
                frobenius,
                pass.max_shifts_per_element.to_string(),
                pass.max_shifts.to_string(),
                pass.max_comparisons.to_string(),
            ]);
        }
        let shifts: u64 = self.passes.iter().map(|pass| pass.max_shifts).sum();
        rows.push([
            "total".into(),
            String::new(),
            String::new(),
            shifts.to_string(),
            self.max_comparisons.to_string(),
        ]);

        let widths: [usize; HEADER.len()] =
            array::from_fn(|column| rows.iter().map(|row| row[column].len()).fold(0, usize::max));
        writeln!(f, "upper bounds for any input")?;
        for row in &rows {
            for (column, (cell, width)) in row.iter().zip(widths).enumerate() {
                let space = if column == 0 { "" } else { "  " };
                write!(f, "{space}{cell:>width$}")?;
            }
            writeln!(f)?;
        }
        match self.common_factor {
            Some(factor) => writeln!(f, "All gaps above 1 share the factor {factor}."),
            None => Ok(()),
        }
    }
}
