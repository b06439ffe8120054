//! A path as a key. It orders by its components, so `lib/a.rs` comes before `lib.rs`, and `a//b/` equals `a/b`.

use std::path::{Component, Path, Prefix};

use super::SortKey;
use super::sink::Sink;

/// A name is a text that is not empty, so its encoding starts with the bytes 1 1 or more. Every other
/// component starts with these bytes and its kind, and a 0 ends the path.
const BEFORE_ANY_NAME: [u8; 2] = [1, 0];

/// The kinds are numbered in the order of `Component` and `Prefix`.
#[inline]
pub(super) fn write(path: &Path, sink: &mut impl Sink) {
    let kind = |kind: u8| (BEFORE_ANY_NAME, kind);
    for component in path.components() {
        match component {
            Component::Prefix(prefix) => match prefix.kind() {
                Prefix::Verbatim(name) => (kind(0), name).__write(sink),
                Prefix::VerbatimUNC(server, share) => (kind(1), server, share).__write(sink),
                Prefix::VerbatimDisk(letter) => (kind(2), letter).__write(sink),
                Prefix::DeviceNS(name) => (kind(3), name).__write(sink),
                Prefix::UNC(server, share) => (kind(4), server, share).__write(sink),
                Prefix::Disk(letter) => (kind(5), letter).__write(sink),
            },
            Component::RootDir => kind(6).__write(sink),
            Component::CurDir => kind(7).__write(sink),
            Component::ParentDir => kind(8).__write(sink),
            Component::Normal(name) => name.__write(sink),
        }
    }
    0_u8.__write(sink);
}
