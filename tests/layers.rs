//! The layout of `docs/architecture.md`: imports point down the layers, no page imports another, and no
//! files import each other in a circle, a module and its children excepted.
#![cfg(not(target_arch = "wasm32"))]

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

/// From the top down. Modules on one line may not import each other.
const LAYERS: &[&[&str]] = &[
    &["app"],
    &["worker"],
    &["answers", "export", "progress", "search"],
    &["topics"],
    &["page"],
    &["solution"],
    &["plot"],
    &["notation"],
    &["text"],
    &["link"],
    &["simulation"],
    &["signal", "coding", "info"],
    &["math"],
];

/// The names of a module or an item, from the crate's root.
type Name = Vec<String>;

/// A path that starts in this crate, and whether it stands in a `use`.
type Mention = (Name, bool);

/// What each module mentions, outside its comments and its tests.
struct Modules(BTreeMap<Name, Vec<Mention>>);

impl Modules {
    fn read(&mut self, folder: &Path, parent: &Name) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let stem = path.file_stem().unwrap().to_str().unwrap();
            let name = [&parent[..], &[stem.to_owned()]].concat();
            if path.is_dir() && stem != "tests" {
                self.0.entry(name.clone()).or_default();
                self.read(&path, &name);
            } else if !["tests", "lib", "main"].contains(&stem) {
                let source = fs::read_to_string(&path).unwrap();
                let lines = source.lines().take_while(|line| *line != "mod tests {");
                let code: Vec<_> = lines.filter(|line| !line.trim().starts_with("//")).collect();
                let module = if stem == "mod" { parent.clone() } else { name };
                self.0.insert(module.clone(), mentions(&module, &code.join("\n")));
            }
        }
    }

    /// The module that defines what a path names, through any `use` that passes it on.
    fn home(&self, path: &[String]) -> Name {
        let depth = (0..=path.len()).rfind(|&depth| self.0.contains_key(&path[..depth]));
        let Some((module, [item, ..])) = depth.map(|depth| path.split_at(depth)) else {
            return path.to_vec();
        };
        let passed =
            self.0[module].iter().find(|(path, is_use)| *is_use && path.last() == Some(item));
        passed.map_or(module.to_vec(), |(path, _)| self.home(path))
    }
}

fn mentions(module: &Name, source: &str) -> Vec<Mention> {
    let (mut rest, mut mentions, mut is_use) = (source, Vec::new(), false);
    while let Some(start) = rest.find(char::is_alphabetic) {
        rest = &rest[start..];
        let paths = tree(&mut rest);
        for path in paths.iter().filter(|path| path.len() > 1) {
            let up = path.iter().take_while(|part| *part == "super").count();
            let whole = match &*path[0] {
                "crate" => path[1..].to_vec(),
                "self" => [module, &path[1..]].concat(),
                "super" => [&module[..module.len() - up], &path[up..]].concat(),
                child if source.contains(&format!("mod {child};")) => [&module[..], path].concat(),
                _ => continue,
            };
            mentions.push((whole, is_use));
        }
        is_use = paths == [["use"]];
    }
    mentions
}

/// Reads a path such as `a::{b, c::d}` off the front of `rest`, and gives each of its branches.
fn tree(rest: &mut &str) -> Vec<Name> {
    *rest = rest.trim_start();
    if let Some(inside) = rest.strip_prefix('{') {
        let mut branches = Vec::new();
        *rest = inside;
        while !rest.trim_start().starts_with('}') {
            branches.extend(tree(rest));
            *rest = rest[rest.find([',', '}']).unwrap()..].trim_start_matches(',');
        }
        *rest = &rest.trim_start()[1..];
        return branches;
    }
    let (first, after) = rest.split_at(
        rest.find(|sign: char| !sign.is_alphanumeric() && sign != '_').unwrap_or(rest.len()),
    );
    *rest = after.strip_prefix("::").unwrap_or(after);
    let tails = if after.starts_with("::") { tree(rest) } else { vec![Vec::new()] };
    let tails = tails.into_iter().map(|tail| if tail == ["self"] { Vec::new() } else { tail });
    tails.map(|tail| [vec![first.to_owned()], tail].concat()).collect()
}

/// The modules that each module imports.
fn imports() -> BTreeMap<Name, BTreeSet<Name>> {
    let mut modules = Modules(BTreeMap::new());
    modules.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new());
    let imported =
        |mentions: &[Mention]| mentions.iter().map(|(path, _)| modules.home(path)).collect();
    modules.0.iter().map(|(module, mentions)| (module.clone(), imported(mentions))).collect()
}

fn faults(is_fault: impl Fn(&Name, &Name) -> bool) -> Vec<String> {
    let pairs = imports()
        .into_iter()
        .flat_map(|(from, all)| all.into_iter().map(move |to| (from.clone(), to)));
    pairs
        .filter(|(from, to)| is_fault(from, to))
        .map(|(from, to)| format!("{} imports {}", from.join("::"), to.join("::")))
        .collect()
}

#[test]
fn an_import_is_followed_to_the_file_that_defines_it() {
    let name = |path: &str| path.split("::").map(str::to_owned).collect::<Name>();
    let imported = &imports()[&name("topics::signals::isi::problem")];
    for file in ["signal::isi", "page::form", "topics::signals::discrete_channel"] {
        assert!(imported.contains(&name(file)), "{file} is not among {imported:?}");
    }
}

#[test]
fn imports_point_down() {
    let layer =
        |name: &Name| LAYERS.iter().position(|layer| layer.contains(&&*name[0])).expect("a layer");
    assert_eq!(faults(|from, to| from[0] != to[0] && layer(from) >= layer(to)), [""; 0]);
}

#[test]
fn a_page_imports_only_its_own_files_and_its_chapters() {
    let is_page = |name: &Name| {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name[..3].join("/")).is_dir()
    };
    let is_fault = |from: &Name, to: &Name| match (&from[..], &to[..]) {
        ([top, chapter, page, ..], [other, rest @ ..]) if top == "topics" && other == top => {
            !matches!(rest, [own, file, ..] if own == chapter && (file == page || !is_page(to)))
        }
        _ => false,
    };
    assert_eq!(faults(is_fault), [""; 0]);
}

#[test]
fn no_files_import_each_other() {
    let (imports, is_family) =
        (imports(), |a: &Name, b: &Name| a.starts_with(b) || b.starts_with(a));
    let leads_back = |from: &Name, to: &Name| {
        let (mut seen, mut open) = (BTreeSet::new(), vec![to]);
        while let Some(module) = open.pop() {
            open.extend(
                imports[module]
                    .iter()
                    .filter(|&next| !is_family(module, next) && seen.insert(next)),
            );
        }
        seen.contains(from)
    };
    assert_eq!(faults(|from, to| !is_family(from, to) && leads_back(from, to)), [""; 0]);
}
