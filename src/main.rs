//! The browser's entry point.

fn main() {
    #[cfg(target_arch = "wasm32")]
    eyeopener::start();
    #[cfg(not(target_arch = "wasm32"))]
    eprintln!("Eyeopener runs in a browser: start it with scripts/serve.");
}
