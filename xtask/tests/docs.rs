//! What the docs point to exists.

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all =
        paths.flat_map(|path| if path.is_dir() { files(&path, extension) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn each_guarantee_names_a_test() {
    let sources: String = files(&root().join("crates"), "rs").iter().map(read).collect();
    let page = read(root().join("docs/guarantees.md"));
    let cells = page.lines().filter_map(|line| line.strip_suffix("` |")?.rsplit_once("| `"));
    let names: Vec<&str> = cells.flat_map(|(_, names)| names.split("`, `")).collect();
    assert!(names.len() > 20);
    for name in names {
        assert!(sources.contains(&format!("fn {name}()")), "{name}");
    }
}

#[test]
fn links_lead_somewhere() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    let pages = ["docs", "crates"].into_iter().flat_map(|folder| files(&root().join(folder), "md"));
    for page in pages.chain([root().join("README.md")]) {
        for (link, _) in read(&page).split("](").skip(1).filter_map(|rest| rest.split_once(')')) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{link} in {}", page.display());
            let has_section = || {
                read(&target).lines().any(|line| line.starts_with('#') && anchor(line) == section)
            };
            assert!(section.is_empty() || has_section(), "{link} in {}", page.display());
        }
    }
}

#[test]
fn the_readme_of_a_crate_links_only_into_its_package() {
    for entry in fs::read_dir(root().join("crates")).unwrap() {
        let path = entry.unwrap().path().join("README.md");
        let readme = read(&path);
        for (link, _) in readme.split("](").skip(1).filter_map(|rest| rest.split_once(')')) {
            assert!(!link.starts_with('/') && !link.contains(".."), "{link} in {}", path.display());
        }
    }
}
