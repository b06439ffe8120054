//! Gives a new file the owner, group, attributes and mode of the one that it replaces.

use std::ffi::{OsStr, OsString};
use std::fs::{File, Permissions};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

use xattr::FileExt;

const ACCESS_LIST: &str = "system.posix_acl_access";

/// These vouch for the content, and so do not hold for another.
const OF_THE_CONTENT: [&str; 3] = ["security.capability", "security.ima", "security.evm"];

const SET_USER_ID: u32 = 0o4000;
const SET_GROUP_ID: u32 = 0o2000;

/// `new` must start out private, and at no step does it get wider than `old`. Returns notes on what
/// cannot be kept, or fails if that would change who has access.
pub(super) fn copy(old: &File, new: &File) -> io::Result<Vec<String>> {
    let metadata = old.metadata()?;
    let mut attributes = names(old)?;
    let mut notes = Vec::new();
    let mut mode = metadata.mode();

    // A member may give a file to the group, but only root may give it to another owner.
    _ = fchown(new, None, Some(metadata.gid()));
    _ = fchown(new, Some(metadata.uid()), None);
    let given = new.metadata()?;
    if given.gid() != metadata.gid() {
        if mode >> 3 & 7 != mode & 7 || attributes.contains(&ACCESS_LIST.into()) {
            let cause =
                "you are not in the file's group, so its group would change; write to another file";
            return Err(io::Error::other(cause));
        }
        notes.push("the file now has your group, since you are not in its old group".to_owned());
        mode &= !SET_GROUP_ID;
    }
    if given.uid() != metadata.uid() {
        notes.push("the file now belongs to you, since only root can keep its old owner".into());
        mode &= !SET_USER_ID;
    }

    // The folder may have passed on an access list of its own.
    if names(new)?.contains(&ACCESS_LIST.into()) {
        new.remove_xattr(ACCESS_LIST)?;
    }
    // The list goes last, since it may take away our right to set the others.
    attributes.sort_by_key(|name| name == ACCESS_LIST);
    for name in attributes.iter().filter(|&name| !OF_THE_CONTENT.iter().any(|own| name == own)) {
        copy_attribute(old, new, name).map_err(|error| {
            io::Error::other(format!("cannot keep its attribute {}: {error}", name.display()))
        })?;
    }
    new.set_permissions(Permissions::from_mode(mode))?;
    if metadata.nlink() > 1 {
        notes.push("the file had another name, a hard link, which keeps the old content".into());
    }
    Ok(notes)
}

fn names(file: &File) -> io::Result<Vec<OsString>> {
    match file.list_xattr() {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(Vec::new()),
        names => Ok(names?.collect()),
    }
}

fn copy_attribute(old: &File, new: &File, name: &OsStr) -> io::Result<()> {
    match old.get_xattr(name)? {
        Some(value) if new.get_xattr(name)?.as_ref() != Some(&value) => new.set_xattr(name, &value),
        _ => Ok(()),
    }
}
