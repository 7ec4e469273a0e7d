//! The table of layers in `docs/architecture.md` is true.

use std::fs;
use std::path::Path;

use super::root;

/// The top-level modules that a file or folder names after `crate::`, outside its tests.
fn imports(path: &Path) -> Vec<String> {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| imports(&entry.unwrap().path()))
            .collect();
    }
    if ["tests.rs", "bounds.rs", "exactly.rs"].iter().any(|name| path.ends_with(name)) {
        return Vec::new();
    }
    let source = fs::read_to_string(path).unwrap();
    let lines = source.split("\nmod tests {").next().unwrap().lines();
    let code: String = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    let names = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    let word = |name: &str| {
        name.trim().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap().to_owned()
    };
    names.map(word).filter(|name| !name.is_empty()).map(home_of).collect()
}

/// The module of a name that the library exports at its top.
fn home_of(name: String) -> String {
    let library = fs::read_to_string(root().join("src/lib.rs")).unwrap();
    let words = |export: &&str| {
        export
            .split(';')
            .next()
            .unwrap()
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| word == name)
    };
    let export = library.split("pub use ").skip(1).find(words);
    export.map_or(name.clone(), |export| export.split("::").next().unwrap().into())
}

#[test]
fn imports_point_down_only() {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let table = page.split("## ").find(|section| section.starts_with("Layers")).unwrap();
    let rows = table.lines().filter_map(|line| line.strip_prefix("| `")?.split("` |").next());
    let layers: Vec<Vec<&str>> = rows.map(|row| row.split("`, `").collect()).collect();
    let depth = |module: &str| layers.iter().position(|layer| layer.contains(&module));
    for entry in fs::read_dir(root().join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if !["bin", "lib", "doctests", "testing"].contains(&module) {
            let own = depth(module).unwrap_or_else(|| panic!("{module} has no layer"));
            for other in imports(&path).iter().filter(|other| *other != module) {
                assert!(depth(other) > Some(own), "{module} imports {other}");
            }
        }
    }
}
