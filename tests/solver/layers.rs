//! No files of a layer use each other, directly or round a longer loop.
//!
//! Only `use` lines count, and those of unit tests do not. A name that a `mod.rs` re-exports belongs to
//! the file that defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const LAYERS: [&str; 3] = ["crate::io", "crate::scheme", "crate::kernels"];

/// For the module of each file, the paths that it imports, such as `super::frame::Head`.
type Imports = BTreeMap<String, Vec<String>>;
/// For the module of each file, the others that it uses.
type Uses<'a> = BTreeMap<&'a str, BTreeSet<&'a str>>;

/// The paths in a tree such as `a::{b, c::{d, e}}`.
fn flattened(tree: &str) -> Vec<String> {
    let (mut prefixes, mut paths) = (Vec::new(), Vec::new());
    for piece in tree.split_inclusive(['{', ',', '}']) {
        let name = piece.trim_end_matches(['{', ',', '}']).trim();
        if piece.ends_with('{') {
            prefixes.push(name);
        } else if !name.is_empty() {
            paths.push(prefixes.concat() + name);
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

fn imported(source: &str) -> Vec<String> {
    let lines = source.lines().map(str::trim).take_while(|line| !line.ends_with("mod tests {"));
    let code: String = lines.filter(|line| !line.starts_with("//")).flat_map(|line| ["\n", line]).collect();
    let starts = ["\nuse ", "\npub use ", ") use "];
    let trees = code.split(';').filter_map(|statement| starts.iter().find_map(|start| statement.split_once(start)));
    trees.flat_map(|(_, tree)| flattened(tree)).collect()
}

fn read(folder: &Path, module: &str, imports: &mut Imports) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let module = match path.file_stem().unwrap().to_str().unwrap() {
            "mod" | "lib" => module.to_owned(),
            name => format!("{module}::{name}"),
        };
        if path.is_dir() {
            read(&path, &module, imports);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            imports.insert(module, imported(&fs::read_to_string(path).unwrap()));
        }
    }
}

/// The module of the file that defines what `path` means in `module`. Other crates' names stay in `module`.
fn home<'a>(imports: &'a Imports, mut module: &'a str, path: &str) -> &'a str {
    for name in path.split(" as ").next().unwrap().split("::") {
        if name == "crate" {
            module = "crate";
        } else if name == "super" {
            module = module.rsplit_once("::").unwrap().0;
        } else if let Some((child, _)) = imports.get_key_value(&format!("{module}::{name}")) {
            module = child;
        } else if name != "self" {
            let gives_name = |other: &&String| other.rsplit_once([':', ' ']).is_some_and(|(_, last)| last == name);
            let origin = imports[module].iter().filter(|other| *other != path).find(gives_name);
            return origin.map_or(module, |origin| home(imports, module, origin));
        }
    }
    module
}

/// Whether `module` leads to the first of the `trail`, which then holds the way round.
fn returns<'a>(uses: &Uses<'a>, module: &'a str, trail: &mut Vec<&'a str>, seen: &mut BTreeSet<&'a str>) -> bool {
    trail.push(module);
    let mut used = uses.get(module).into_iter().flatten();
    if used.any(|&next| next == trail[0] || seen.insert(next) && returns(uses, next, trail, seen)) {
        return true;
    }
    trail.pop();
    false
}

#[test]
fn no_files_use_each_other() {
    let mut imports = Imports::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "crate", &mut imports);
    let mut uses = Uses::new();
    for (module, paths) in imports.iter().filter(|(module, _)| LAYERS.iter().any(|layer| module.starts_with(layer))) {
        uses.insert(module, paths.iter().map(|path| home(&imports, module, path)).filter(|m| m != module).collect());
    }
    assert!(uses["crate::io::series"].contains("crate::io::frame"), "the imports were not understood");

    let circle = |&module| {
        let mut trail = Vec::new();
        returns(&uses, module, &mut trail, &mut BTreeSet::new()).then(|| format!("{} → {module}", trail.join(" → ")))
    };
    let circles: Vec<_> = uses.keys().filter_map(circle).collect();
    assert!(circles.is_empty(), "these files use each other:\n{}", circles.join("\n").replace("crate::", ""));
}
