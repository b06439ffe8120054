//! A path as a key. It orders by its components, so `lib/a.rs` comes before `lib.rs`, and `a//b/`
//! equals `a/b`.

use std::path::{Component, Path, Prefix};

use super::SortKey;
use super::sink::Sink;

/// Starts every component that is not a name, since `Component` orders names last. A name is a text
/// that is not empty, so its encoding starts with `[1, 1]` or something greater.
const BEFORE_ANY_NAME: [u8; 2] = [1, 0];

/// Ends a path. It is less than the first byte of any component, so `lib` comes before `lib/a.rs`.
const END_OF_PATH: u8 = 0;

/// The components that are not names, in the order in which `Component` and `Prefix` sort them.
enum Kind {
    Verbatim,
    VerbatimUnc,
    VerbatimDisk,
    DeviceNs,
    Unc,
    Disk,
    RootDir,
    CurDir,
    ParentDir,
}

/// Writes the components of `path` to `sink`.
#[inline]
pub(super) fn write(path: &Path, sink: &mut impl Sink) {
    let tag = |kind: Kind| (BEFORE_ANY_NAME, kind as u8);
    for component in path.components() {
        match component {
            Component::Prefix(prefix) => match prefix.kind() {
                Prefix::Verbatim(name) => (tag(Kind::Verbatim), name).__write(sink),
                Prefix::VerbatimUNC(server, share) => {
                    (tag(Kind::VerbatimUnc), server, share).__write(sink);
                }
                Prefix::VerbatimDisk(letter) => (tag(Kind::VerbatimDisk), letter).__write(sink),
                Prefix::DeviceNS(name) => (tag(Kind::DeviceNs), name).__write(sink),
                Prefix::UNC(server, share) => (tag(Kind::Unc), server, share).__write(sink),
                Prefix::Disk(letter) => (tag(Kind::Disk), letter).__write(sink),
            },
            Component::RootDir => tag(Kind::RootDir).__write(sink),
            Component::CurDir => tag(Kind::CurDir).__write(sink),
            Component::ParentDir => tag(Kind::ParentDir).__write(sink),
            Component::Normal(name) => name.__write(sink),
        }
    }
    END_OF_PATH.__write(sink);
}
