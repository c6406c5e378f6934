//! A link as a QR code.

use qrcodegen::{QrCode, QrCodeEcc};

/// This many bytes make a code of 97 modules a side. A finer one cannot be scanned across a hall.
pub const MAX_BYTES: usize = 858;
/// The blank border that scanners need, in modules.
const MARGIN: i32 = 4;

/// Black on white in any theme, unless the link is too long.
pub fn svg(link: &str) -> Option<String> {
    let code = QrCode::encode_binary(
        Some(link.as_bytes()).filter(|bytes| bytes.len() <= MAX_BYTES)?,
        QrCodeEcc::Low,
    )
    .ok()?;
    let modules = (0..code.size() * code.size())
        .map(|at| (at % code.size(), at / code.size()))
        .filter(|&(x, y)| code.get_module(x, y));
    let (path, side): (String, _) = (
        modules.map(|(x, y)| format!("M{},{}h1v1h-1z", x + MARGIN, y + MARGIN)).collect(),
        code.size() + 2 * MARGIN,
    );
    Some(format!(
        r#"<svg viewBox="0 0 {side} {side}" shape-rendering="crispEdges" aria-hidden="true"><rect width="100%" height="100%" fill="white"/><path d="{path}"/></svg>"#
    ))
}
