//! Inversions: pairs in which the earlier value is the greater.

/// Counts them in O(n log n) with a Fenwick tree. Every rank is below `ranks.len()`.
pub(crate) fn count(ranks: impl ExactSizeIterator<Item = usize>) -> u64 {
    let mut tree = vec![0_u64; ranks.len() + 1];
    let mut inversions = 0;
    for (seen, rank) in (0..).zip(ranks) {
        let mut node = rank + 1;
        let mut not_greater = 0;
        while node > 0 {
            not_greater += tree[node];
            node &= node - 1;
        }
        inversions += seen - not_greater;
        node = rank + 1;
        while node < tree.len() {
            tree[node] += 1;
            node += node & node.wrapping_neg();
        }
    }
    inversions
}
