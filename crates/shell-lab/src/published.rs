//! Mean comparisons on random permutations that others have published, for the tests.

/// The best known gaps for a length, with their mean.
#[derive(Clone, Copy, Debug)]
pub struct BestKnown {
    /// The length.
    pub len: usize,
    /// The gaps, largest first.
    pub gaps: &'static [usize],
    /// Their mean comparisons.
    pub mean: f64,
}

const fn best(len: usize, mean: f64, gaps: &'static [usize]) -> BestKnown {
    BestKnown { len, gaps, mean }
}

/// From Michael Dokken's repository mkdokken/ShellSort.
#[rustfmt::skip]
pub const BEST_KNOWN: &[BestKnown] = &[
    best(16, 54.174, &[14, 5, 1]),
    best(32, 152.055, &[13, 4, 1]),
    best(128, 1002.25, &[85, 24, 9, 4, 1]),
    best(1000, 12_929.4, &[996, 409, 156, 57, 23, 10, 4, 1]),
    best(3000, 47_449.4, &[2778, 1044, 313, 132, 57, 23, 10, 4, 1]),
    best(5000, 85_889.1, &[4921, 1937, 701, 301, 132, 57, 23, 10, 4, 1]),
    best(10_000, 190_466.0, &[9941, 6085, 1733, 701, 301, 132, 57, 23, 10, 4, 1]),
    best(20_000, 418_668.0, &[19908, 13293, 4021, 1636, 701, 301, 132, 57, 23, 10, 4, 1]),
    best(30_000, 661_018.0, &[28631, 11336, 3498, 1541, 701, 301, 132, 57, 23, 10, 4, 1]),
    best(50_000, 1_172_020.0, &[49256, 30113, 8399, 3263, 1504, 701, 301, 132, 57, 23, 10, 4, 1]),
    best(100_000, 2_535_370.0, &[99668, 62185, 17736, 6913, 3165, 1445, 644, 301, 132, 57, 23, 10, 4, 1]),
];

/// A catalogue name, a length, and the mean of 1000 trials. From Skean, Ehrenborg and Jaromczyk,
/// arXiv:2301.00316, as others quote them.
pub const CATALOGUE_MEANS: &[(&str, usize, f64)] = &[
    ("ciura-1750", 1000, 13_035.0),
    ("ciura-1750", 10_000, 191_435.0),
    ("tokuda", 1000, 13_116.0),
    ("tokuda", 10_000, 192_574.0),
    ("skean", 1000, 12_980.0),
    ("skean", 10_000, 192_029.0),
    ("pratt", 1000, 34_380.0),
    ("pratt", 10_000, 604_502.0),
];
