//! Sorting at compile time.

/// Returns the array sorted, and works in a `const`. Equal elements may change places.
///
/// A `const fn` can call neither a closure nor `Ord`, so this is a macro. It compares with `<`, or
/// with an expression over two references that says whether the first belongs before the second.
///
/// The macro uses the gaps of [`compact`](crate::compact). For an array of several thousand
/// elements, the compiler asks for `#[allow(long_running_const_eval)]`.
///
/// # Examples
///
/// ```
/// const PRIMES: [u32; 5] = shell_core::sorted!([7, 2, 11, 5, 3]);
/// assert_eq!(PRIMES, [2, 3, 5, 7, 11]);
///
/// const PORTS: [(u16, &str); 3] =
///     shell_core::sorted!([(443, "https"), (22, "ssh"), (80, "http")], |a, b| a.0 < b.0);
/// assert_eq!(PORTS.binary_search_by_key(&80, |port| port.0), Ok(1));
/// ```
#[macro_export]
macro_rules! sorted {
    ($array:expr $(,)?) => {
        $crate::sorted!($array, |a, b| *a < *b)
    };
    ($array:expr, |$a:pat_param, $b:pat_param| $is_less:expr $(,)?) => {{
        let mut array = $array;
        let mut gap = array.len();
        while gap > 1 {
            gap = $crate::square_gaps::next_gap(array.len(), gap);
            let mut from = gap;
            while from < array.len() {
                let mut index = from;
                while index >= gap && {
                    let ($a, $b) = (&array[index], &array[index - gap]);
                    $is_less
                } {
                    array.swap(index, index - gap);
                    index -= gap;
                }
                from += 1;
            }
        }
        array
    }};
}
