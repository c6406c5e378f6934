//! Where the parts of the main figure stand. The table goes beside H if it fits, or else under it.

use super::analysis::Analysis;
use crate::plot::Area;

pub const LABEL_WIDTH: f64 = 68.0;
/// Between H and the syndrome.
pub const ARROW_WIDTH: f64 = 34.0;
pub const HEADER_HEIGHT: f64 = 24.0;
pub const TABLE_ROW: f64 = 26.0;
/// How many rows of the table show when it stands under the matrix.
const ROWS_BELOW: usize = 3;

pub struct Layout {
    /// The visible part of the n columns.
    pub columns: Area,
    pub pitch: f64,
    pub sum_width: f64,
    /// The heights of a word and of a row of H.
    pub word_row: f64,
    pub check_row: f64,
    /// The tops of the received word, of H and of the error pattern.
    pub received: f64,
    pub checks: f64,
    pub error: f64,
    pub table: Option<Area>,
    pub table_font: f64,
    pub height: f64,
}

impl Layout {
    pub fn new(analysis: &Analysis, width: f64) -> Self {
        let (n, redundancy) = (analysis.code().n() as f64, analysis.code().redundancy() as f64);
        let digits = (analysis.q() - 1).to_string().len() as f64;
        let least_pitch = 3.0 + 9.0 * digits;
        let sum_width = least_pitch.max(26.0);
        let fixed = LABEL_WIDTH + ARROW_WIDTH + sum_width;
        let characters = (n + redundancy.max(7.0)) * if digits > 1.0 { digits + 1.0 } else { 1.0 };
        let table_font = if characters > 24.0 { 13.0 } else { 16.0f64 };
        let table_width = (characters * 0.6 * table_font + 64.0).max(210.0);
        // The equations of a word with erasures take the place of the table.
        let has_table = analysis.table.is_some() || analysis.shown().erased.is_some();
        let beside = has_table && fixed + n * (least_pitch + 4.0) + table_width + 40.0 <= width;
        let room = width - fixed - if beside { table_width + 40.0 } else { 0.0 };
        let pitch = (room / n).clamp(least_pitch, least_pitch.max(60.0));
        let spare = (room - n * pitch).max(0.0);
        let word_row = pitch.clamp(28.0, 40.0);
        let check_row = (180.0 / redundancy.max(1.0)).clamp(14.0, word_row.min(32.0));
        let received = HEADER_HEIGHT + if analysis.sent.is_some() { word_row } else { 0.0 };
        let checks = received + word_row + 12.0;
        let error = checks + redundancy * check_row + 12.0;
        let bottom = error + 2.0 * word_row + 4.0;
        let gap = if beside { spare / 3.0 } else { spare / 2.0 };
        let columns = Area::new(gap + LABEL_WIDTH, 0.0, room.min(n * pitch), bottom);
        let table_font = table_font.min((width - 40.0) / (0.6 * characters));
        let table = if beside {
            Some(Area::new(width - table_width - gap, 0.0, table_width, bottom))
        } else {
            let (table_width, height) =
                (table_width.min(width), HEADER_HEIGHT + ROWS_BELOW as f64 * TABLE_ROW + 24.0);
            let area = Area::new((width - table_width) / 2.0, bottom + 8.0, table_width, height);
            (has_table && table_font >= 10.0).then_some(area)
        };
        let height = table.map_or(bottom, Area::bottom);
        Self {
            columns,
            pitch,
            sum_width,
            word_row,
            check_row,
            received,
            checks,
            error,
            table,
            table_font,
            height,
        }
    }
}
