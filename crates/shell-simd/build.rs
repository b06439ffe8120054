//! Decides in which crate the sorts are compiled.
//!
//! Usually that is the crate that calls them, so a program pays only for the types that it sorts.
//! But a debug build may optimise this crate and not its callers. Then all of them are compiled
//! here, except for the unit tests, which call few.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(precompiled)");
    let is = |name, value| env::var(name).is_ok_and(|actual| actual == value);
    if is("PROFILE", "debug") && !is("OPT_LEVEL", "0") {
        println!("cargo::rustc-cfg=precompiled");
    }
}
