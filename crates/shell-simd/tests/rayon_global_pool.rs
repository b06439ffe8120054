//! A program of its own, since rayon's global pool can be built only once.

#![cfg(feature = "rayon")]

#[test]
fn short_input_does_not_start_the_global_pool() {
    let mut keys: Vec<u32> = (0..20_000_u32).map(|i| i.wrapping_mul(0x9E37_79B9)).collect();
    assert_eq!(shell_simd::par_argsort(&keys)[0], 0);
    shell_simd::par_sort_by_key(&mut keys, |key| key.reverse_bits());
    assert_eq!(shell_simd::Quantiles::new(&[0.0]).parallel().of(&keys), [0.0]);
    shell_simd::par_sort_columns(&mut keys, 16);
    shell_simd::par_sort(&mut keys);
    assert!(keys.is_sorted());
    assert!(rayon::ThreadPoolBuilder::new().build_global().is_ok());
}
