//! The files of the site: the page, a folder named after the release, the service worker, and the
//! single file.

use std::{collections::BTreeMap, io::Write};

use anyhow::{Context, Result, ensure};
use base64::prelude::*;
use flate2::{Compression, write::GzEncoder};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::{Files, catalogues::Catalogues};

/// Where `index.html` takes the tags that differ between the site and the single file.
const MARK: &str = "<!-- release -->";
const BINDINGS: &str = "eyeopener.js";
const PROGRAM: &str = "eyeopener_bg.wasm";
/// An installed app looks for these at one address in every release.
const LASTING: [&str; 2] = ["icon.svg", "manifest.webmanifest"];

/// The whole site, from what Trunk has `staged` and the folder `assets`.
pub fn assemble(mut staged: Files, assets: &Files) -> Result<Files> {
    let catalogues = Catalogues::join(assets)?;
    let worker = text(assets, "offline.js")?;
    staged.extend(catalogues.files().map(|(name, text)| (name, text.into())));
    let release = release_name(&staged, worker);
    let template = text(&staged, "index.html")?.to_owned();
    ensure!(template.matches(MARK).count() == 1, "index.html must hold {MARK} once");
    staged.remove("index.html");

    let page = page(&template, &release, &staged, &catalogues)?;
    let single = single_file(&template, &staged, &catalogues)?;
    let place =
        |path: String| if LASTING.contains(&&*path) { path } else { format!("{release}/{path}") };
    let mut site: Files = staged.into_iter().map(|(path, bytes)| (place(path), bytes)).collect();
    let worker = service_worker(worker, &release, &site);
    site.extend(
        [
            ("offline.js".to_owned(), worker),
            ("eyeopener.html".to_owned(), single),
            ("index.html".to_owned(), page.clone()),
            // A cache may hold an old index.html, but never an old page under this name.
            (format!("{release}.html"), page),
            ("release.txt".to_owned(), release),
        ]
        .map(|(path, text)| (path, text.into_bytes())),
    );
    Ok(site)
}

fn bytes<'a>(files: &'a Files, path: &str) -> Result<&'a [u8]> {
    Ok(files.get(path).with_context(|| format!("there is no {path}"))?)
}

fn text<'a>(files: &'a Files, path: &str) -> Result<&'a str> {
    Ok(str::from_utf8(bytes(files, path)?)?)
}

fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// A name that changes whenever any file does.
fn release_name(files: &Files, worker: &str) -> String {
    let sums: String = files.iter().map(|(path, bytes)| sha256(bytes) + path).collect();
    format!("release-{}", &sha256((sums + worker).as_bytes())[..12])
}

/// What `assets/host.js` reads as its `Manifest`. With `<` escaped, no text can end the element.
fn manifest(manifest: &Value) -> String {
    let json = manifest.to_string().replace('<', r"\u003c");
    format!(r#"<script type="application/json" id="manifest">{json}</script>"#)
}

/// The page with `tags` at its mark, and each font at the address that `font` gives it.
fn fill(template: &str, tags: &str, files: &Files, font: impl Fn(&str, &[u8]) -> String) -> String {
    let fonts = files.iter().filter(|(path, _)| path.ends_with(".woff2"));
    let styled = fonts.fold(template.to_owned(), |page, (path, bytes)| {
        page.replace(&format!(r#"url("{path}")"#), &format!(r#"url("{}")"#, font(path, bytes)))
    });
    styled.replace(MARK, tags)
}

fn page(template: &str, release: &str, files: &Files, catalogues: &Catalogues) -> Result<String> {
    // A host that compresses tells only the compressed size, which is no measure of progress.
    let size = bytes(files, PROGRAM)?.len();
    let tags =
        manifest(&json!({ "release": release, "size": size, "notices": catalogues.notices() }))
            + r#"<link rel="manifest" href="manifest.webmanifest" />"#;
    Ok(fill(template, &tags, files, |path, _| format!("{release}/{path}")))
}

/// One file with everything inside, for where there is no server.
fn single_file(template: &str, files: &Files, catalogues: &Catalogues) -> Result<String> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    packer.write_all(bytes(files, PROGRAM)?)?;
    let mut inline = BTreeMap::from([(PROGRAM, BASE64_STANDARD.encode(packer.finish()?))]);
    let is_text =
        |path: &&String| *path == BINDINGS || path.starts_with("messages-") || is_licence(path);
    for path in files.keys().filter(is_text) {
        inline.insert(path, text(files, path)?.to_owned());
    }
    let tags = manifest(&json!({ "inline": inline, "notices": catalogues.notices() }));
    Ok(fill(template, &tags, files, |_, font| {
        format!("data:font/woff2;base64,{}", BASE64_STANDARD.encode(font))
    }))
}

fn is_licence(path: &str) -> bool {
    path.contains("LICENSE")
}

/// `assets/offline.js`, after the name of the release and the sum of each file that the app needs.
fn service_worker(script: &str, release: &str, site: &Files) -> String {
    let needed = site.iter().filter(|(path, _)| !is_licence(path) && !path.ends_with(".md"));
    let mut sums: BTreeMap<&str, String> =
        needed.map(|(path, bytes)| (&**path, sha256(bytes))).collect();
    sums.insert("./", String::new());
    format!("const RELEASE = {};\nconst FILES = {:#};\n{script}", json!(release), json!(sums))
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use flate2::read::GzDecoder;

    use super::*;

    fn files(list: &[(&str, &str)]) -> Files {
        list.iter().map(|&(path, text)| (path.to_owned(), text.into())).collect()
    }

    fn site_with(changed: &[(&str, &str)]) -> Result<Files> {
        let mut staged = files(&[
            ("index.html", r#"<style>src: url("fonts/a.woff2")</style><!-- release -->"#),
            (BINDINGS, "let end = '</script>';"),
            (PROGRAM, "abc"),
            ("fonts/a.woff2", "font"),
            ("fonts/LICENSE-a.txt", "free"),
            ("icon.svg", "<svg/>"),
        ]);
        staged.extend(files(changed));
        let assets = files(&[
            ("offline.js", "// worker"),
            ("messages/en/app.txt", "host.retry = Try again\napp.yes = Yes"),
            ("messages/es/app.txt", "# Comment\r\nhost.retry = Reintentar"),
            ("messages/es/codes/block.txt", "block.title = Bloque\n"),
        ]);
        assemble(staged, &assets)
    }

    fn manifest_of(page: &str) -> Value {
        let (_, rest) = page.split_once(r#"id="manifest">"#).unwrap();
        serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
    }

    #[test]
    fn the_page_names_files_that_stand_in_its_release() -> Result<()> {
        let site = site_with(&[])?;
        let (page, release) = (text(&site, "index.html")?, text(&site, "release.txt")?);
        let notices = json!({ "en": { "retry": "Try again" }, "es": { "retry": "Reintentar" } });
        assert_eq!(manifest_of(page), json!({ "release": release, "size": 3, "notices": notices }));
        assert!(page.contains(&format!(r#"url("{release}/fonts/a.woff2")"#)));
        assert_eq!(text(&site, &format!("{release}.html"))?, page);
        assert_eq!(text(&site, &format!("{release}/{PROGRAM}"))?, "abc");
        assert_eq!(
            text(&site, &format!("{release}/messages-es.txt"))?,
            "host.retry = Reintentar\nblock.title = Bloque\n"
        );
        assert!(
            site.contains_key("icon.svg") && !site.keys().any(|path| path.contains("messages-en"))
        );
        Ok(())
    }

    #[test]
    fn any_change_makes_another_release() -> Result<()> {
        let name = |changed| Ok::<_, anyhow::Error>(site_with(changed)?["release.txt"].clone());
        assert_eq!(name(&[])?, name(&[])?);
        for changed in [&[(PROGRAM, "abd")], &[("index.html", MARK)], &[("fonts/a.woff2", "")]] {
            assert_ne!(name(changed)?, name(&[])?);
        }
        Ok(())
    }

    #[test]
    fn the_service_worker_knows_the_sum_of_each_file() -> Result<()> {
        let site = site_with(&[])?;
        let worker = text(&site, "offline.js")?;
        // The SHA-256 of "abc" is an example in FIPS 180.
        assert!(worker.contains(&format!(r#"/{PROGRAM}": "ba7816bf8f01cfea414140de5dae2223"#)));
        assert!(worker.ends_with("// worker") && !worker.contains("LICENSE"));
        Ok(())
    }

    #[test]
    fn the_single_file_holds_everything() -> Result<()> {
        let site = site_with(&[])?;
        let page = text(&site, "eyeopener.html")?;
        let inline = &manifest_of(page)["inline"];
        let (packed, mut program) =
            (BASE64_STANDARD.decode(inline[PROGRAM].as_str().unwrap())?, String::new());
        GzDecoder::new(&packed[..]).read_to_string(&mut program)?;
        assert_eq!(program, "abc");
        assert_eq!(inline[BINDINGS], "let end = '</script>';");
        assert_eq!(inline["fonts/LICENSE-a.txt"], "free");
        assert!(
            inline["messages-es.txt"].is_string()
                && page.contains("data:font/woff2;base64,Zm9udA==")
        );
        Ok(())
    }

    #[test]
    fn a_page_without_its_mark_is_refused() {
        assert!(site_with(&[("index.html", "<html>")]).unwrap_err().to_string().contains(MARK));
    }
}
