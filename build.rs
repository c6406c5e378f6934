//! Lists the pages that the registry declares and the files of the English catalogue, so that a new
//! topic is named in one line only.

use std::{env, fs, io, path::Path};

/// `CHAPTERS`, from the lines `mod <chapter> {` and `pub mod <page>;` of the registry.
fn chapters(registry: &str) -> String {
    let mut chapters: Vec<(&str, String)> = Vec::new();
    for line in registry.lines().map(str::trim) {
        let between = |before, after| line.strip_prefix(before)?.strip_suffix(after);
        if let Some(name) = between("mod ", " {") {
            chapters.push((name, String::new()));
        } else if let (Some(page), Some((name, pages))) =
            (between("pub mod ", ";"), chapters.last_mut())
        {
            *pages += &format!("&{name}::{page}::TOPIC, ");
        }
    }
    let entries = chapters
        .iter()
        .map(|(name, pages)| format!("Chapter {{ name: {name:?}, topics: &[{pages}] }},\n"));
    format!("&[\n{}]", entries.collect::<String>())
}

fn joined(folder: &str) -> io::Result<String> {
    let mut files =
        fs::read_dir(folder)?.map(|file| Ok(file?.path())).collect::<io::Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|ending| ending == "txt"));
    files.sort();
    files.iter().map(|file| Ok(fs::read_to_string(file)? + "\n")).collect()
}

fn main() -> io::Result<()> {
    let (registry, english) = ("src/topics/mod.rs", "assets/messages/en");
    println!("cargo::rerun-if-changed={registry}\ncargo::rerun-if-changed={english}");
    let out = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&out).join("chapters.rs"), chapters(&fs::read_to_string(registry)?))?;
    fs::write(Path::new(&out).join("english.txt"), joined(english)?)
}
