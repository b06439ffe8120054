//! The one way that generated content reaches the tree.
//!
//! A page asks for a block with two comments, and the task fills what lies between them:
//!
//! ```text
//! <!-- cargo xtask tables: catalogue -->
//! <!-- end -->
//! ```

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

const END: &str = "<!-- end -->";

/// What one task wants the tree to hold.
#[derive(Debug)]
pub struct Files {
    task: &'static str,
    blocks: BTreeMap<&'static str, String>,
    /// Each is where the blocks are filled in, if it is a page.
    whole: BTreeMap<PathBuf, String>,
    /// Otherwise it is an error if a page asks this task for a block that it has not made.
    keeps_other_blocks: bool,
}

impl Files {
    /// No content yet, for the task of this name.
    pub fn new(task: &'static str) -> Self {
        Self { task, blocks: BTreeMap::new(), whole: BTreeMap::new(), keeps_other_blocks: false }
    }

    /// For a task that ran only in part.
    #[must_use]
    pub fn keeping_other_blocks(self) -> Self {
        Self { keeps_other_blocks: true, ..self }
    }

    /// What goes between the comments that ask for `name`.
    pub fn block(&mut self, name: &'static str, markdown: String) {
        self.blocks.insert(name, markdown);
    }

    /// A whole file.
    pub fn file(&mut self, path: impl Into<PathBuf>, content: String) {
        self.whole.insert(path.into(), content);
    }

    /// A file in `docs/images`.
    pub fn picture(&mut self, name: &str, svg: &str) {
        self.file(
            format!("docs/images/{name}.svg"),
            format!("<!-- cargo xtask {} -->\n{svg}", self.task),
        );
    }

    /// Writes the files that are stale.
    pub fn write(self) -> Result<()> {
        for (path, content) in self.stale()? {
            fs::write(&path, content)
                .with_context(|| format!("cannot write {}", path.display()))?;
            println!("wrote {}", path.display());
        }
        Ok(())
    }

    /// Fails if a file is stale, and names it.
    pub fn check(self) -> Result<()> {
        let task = self.task;
        let stale = self.stale()?;
        let paths = stale.keys().map(|path| path.display()).join(", ");
        ensure!(stale.is_empty(), "stale: {paths}; run `cargo xtask {task}`");
        Ok(())
    }

    /// The files that differ from the tree, with their new content.
    fn stale(mut self) -> Result<BTreeMap<PathBuf, String>> {
        let mut unplaced: BTreeSet<&str> = self.blocks.keys().copied().collect();
        for (path, on_disk) in pages()? {
            let page = self.whole.remove(&path).unwrap_or(on_disk);
            let filled = self
                .fill(&page, &mut unplaced)
                .with_context(|| format!("in {}", path.display()))?;
            self.whole.insert(path, filled);
        }
        ensure!(unplaced.is_empty(), "no page asks for {unplaced:?}");
        self.whole.retain(|path, content| fs::read_to_string(path).ok().as_ref() != Some(content));
        Ok(self.whole)
    }

    fn fill(&self, page: &str, unplaced: &mut BTreeSet<&str>) -> Result<String> {
        let opening = format!("\n<!-- cargo xtask {}: ", self.task);
        let mut parts = page.split(&opening);
        let mut filled = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (name, rest) = part.split_once(" -->").context("a comment is not closed")?;
            if self.keeps_other_blocks && !self.blocks.contains_key(name) {
                filled += &format!("{opening}{part}");
                continue;
            }
            let (_, after) =
                rest.split_once(END).with_context(|| format!("{name} has no {END}"))?;
            let block =
                self.blocks.get(name).with_context(|| format!("there is no block {name}"))?;
            unplaced.remove(name);
            filled += &format!("{opening}{name} -->\n\n{}\n\n{END}{after}", block.trim_end());
        }
        Ok(filled)
    }
}

/// The README and each page of `docs`, with its text.
pub fn pages() -> Result<Vec<(PathBuf, String)>> {
    let docs: Vec<PathBuf> = fs::read_dir("docs")?.map_ok(|entry| entry.path()).try_collect()?;
    let paths =
        docs.into_iter().filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths
        .chain(["README.md".into()])
        .map(|path| Ok((path.clone(), fs::read_to_string(path)?)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_this_tasks_blocks_are_filled() {
        let page = |own: &str| {
            format!(
                "a\n<!-- cargo xtask size: x -->{own}{END}\n<!-- cargo xtask bench: x -->\nkept\n{END}\n"
            )
        };
        let mut files = Files::new("size");
        assert!(files.fill(&page("\n"), &mut BTreeSet::new()).is_err());
        files.block("x", "new\n".into());
        assert_eq!(
            files.fill(&page("\nold\n"), &mut BTreeSet::new()).unwrap(),
            page("\n\nnew\n\n")
        );
    }

    #[test]
    fn a_partial_run_keeps_the_blocks_that_it_has_not_made() {
        let page = |own: &str| {
            format!(
                "a\n<!-- cargo xtask bench: x -->\nkept\n{END}\n<!-- cargo xtask bench: y -->{own}{END}\n"
            )
        };
        let mut files = Files::new("bench").keeping_other_blocks();
        files.block("y", "new\n".into());
        assert_eq!(
            files.fill(&page("\nold\n"), &mut BTreeSet::new()).unwrap(),
            page("\n\nnew\n\n")
        );
    }
}
