//! Trunk runs this after each build, to turn what it has staged into the site.
//!
//! It is a package of its own so that running it does not compile the app a second time.

mod catalogues;
mod site;

use std::{collections::BTreeMap, env, fs, path::Path};

use anyhow::{Context, Result};

/// The contents of files, by their path with `/` between its parts.
type Files = BTreeMap<String, Vec<u8>>;

fn read_folder(folder: &Path) -> Result<Files> {
    let mut files = Files::new();
    for entry in fs::read_dir(folder).with_context(|| format!("reading {}", folder.display()))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        // File managers leave hidden files of their own about.
        if name.starts_with('.') {
            continue;
        }
        if entry.path().is_dir() {
            let inner = read_folder(&entry.path())?;
            files.extend(inner.into_iter().map(|(path, bytes)| (format!("{name}/{path}"), bytes)));
        } else {
            files.insert(name, fs::read(entry.path())?);
        }
    }
    Ok(files)
}

fn replace_folder(folder: &Path, files: &Files) -> Result<()> {
    fs::remove_dir_all(folder)?;
    for (path, bytes) in files {
        let path = folder.join(path);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(&path, bytes).with_context(|| format!("writing {}", path.display()))?;
    }
    Ok(())
}

fn main() -> Result<()> {
    let staging = env::var_os("TRUNK_STAGING_DIR").context("Trunk runs this: use `trunk build`")?;
    let (staging, assets) = (Path::new(&staging), Path::new("assets"));
    let site = site::assemble(read_folder(staging)?, &read_folder(assets)?)?;
    replace_folder(staging, &site)
}
