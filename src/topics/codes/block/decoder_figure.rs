//! The main figure: the received word picks columns of H, and their sum picks a row of the table.

use std::rc::Rc;

use super::{
    MESSAGE, RECEIVED,
    analysis::{Analysis, Decoding, Erased},
    hamming,
    layout::{ARROW_WIDTH, HEADER_HEIGHT, LABEL_WIDTH, Layout, TABLE_ROW},
    problem::plain_received,
    steps::{Stage, partial_syndrome},
};
use crate::{
    coding::Filling,
    link::{Edit, STEP},
    math::{Symbol, weight},
    notation::{abridged, show},
    plot::{Area, Figure, Font, Pen, Scene, Swatch},
    text::{Text, Tone, t},
};

const PICKED: Pen = Pen::wash(Tone::Channel, 0.14);
const ERASED: Pen = Pen::wash(Tone::Error, 0.12);
const PARITY: Pen = Pen::wash(Tone::Sent, 0.25);
const LEADS_TO: Pen = Pen::new(Tone::Quiet, 1.5);

pub fn figure(analysis: &Rc<Analysis>) -> Figure {
    let word = analysis.shown();
    let description = t!(
        "block.figure.description",
        word = analysis.arrived(word),
        syndrome = analysis.word(&word.syndrome)
    );
    let (measured, drawn) = (analysis.clone(), analysis.clone());
    let draw = move |scene: &mut Scene| {
        let layout = Layout::new(&drawn, scene.view.width);
        let drawing =
            Drawing { analysis: &drawn, stage: Stage::at(&drawn, scene.view.step), layout };
        drawing.columns(scene);
        drawing.labels(scene);
        drawing.sum_and_table(scene);
    };
    let mut figure =
        Figure::new(description, move |width| Layout::new(&measured, width).height, draw)
            .key(Swatch::Area(PICKED), t!("block.figure.picked"))
            .key(Swatch::Area(Tone::Decided.into()), t!("block.figure.changed"));
    if word.erased.is_some() {
        figure = figure.key(Swatch::Area(ERASED), t!("block.figure.erased"));
    }
    if hamming::is_given(analysis) {
        figure = figure.key(Swatch::Area(PARITY), t!("block.figure.parity"));
    }
    if analysis.sent.is_none() {
        return figure;
    }
    figure.key(Swatch::Area(Tone::Error.into()), t!("block.figure.wrong"))
}

/// Adds 1 to a symbol of the shown word, or erases it. Either brings an erased one back.
fn changed(analysis: &Analysis, position: usize, erases: bool) -> Edit {
    let (field, word) = (analysis.code().field(), analysis.shown());
    let likeliest =
        analysis.sent.as_ref().or(word.correction.as_ref().map(|found| &found.codeword));
    let mut received: Vec<_> = analysis.decodings.iter().map(Decoding::arrived).collect();
    let symbol = &mut received[analysis.problem.shown][position];
    *symbol = match *symbol {
        None => Some(likeliest.map_or(0, |codeword| codeword[position])),
        Some(_) if erases => None,
        Some(symbol) => Some(field.add(symbol, 1)),
    };
    let edit = Edit::set(RECEIVED, plain_received(field, &received)).and(STEP, "");
    if analysis.sent.is_none() && analysis.problem.received.is_empty() {
        // The zero word stood in for a sent one, and errors are to be counted against it.
        return edit.and(MESSAGE, analysis.plain(&analysis.message_at(0)));
    }
    edit
}

struct Drawing<'a> {
    analysis: &'a Rc<Analysis>,
    stage: Stage,
    layout: Layout,
}

impl Drawing<'_> {
    fn symbol(scene: &mut Scene, area: Area, symbol: Symbol, tone: Tone) {
        let digits = symbol.to_string().len() as f64;
        let size = (0.85 * area.height).min(1.2 * area.width / digits).min(17.0);
        scene.label(area.centre(), symbol, Font::new(tone, size).digits());
    }

    fn columns(&self, scene: &mut Scene) {
        let Layout { columns, pitch, .. } = self.layout;
        let n = self.analysis.code().n();
        scene.extent.0 += (n as f64 * pitch - columns.width).max(0.0);
        if let Stage::Add(position) = self.stage {
            scene.follow =
                Some((columns.left + (position as f64 + 0.5) * pitch, self.layout.received));
        }
        for position in 0..n {
            let left = columns.left + position as f64 * pitch - scene.view.scroll.0;
            if left + pitch > columns.left && left < columns.right() {
                self.column(scene, position, left);
            }
        }
        // Columns pan under the labels and the sum.
        let (_, beyond) = scene.area().split_left(columns.right());
        scene.fill(scene.area().split_left(columns.left).0, 0.0, Tone::Panel);
        scene.fill(beyond, 0.0, Tone::Panel);
    }

    fn column(&self, scene: &mut Scene, position: usize, left: f64) {
        let Layout { pitch, word_row, check_row, received, checks, error, .. } = self.layout;
        let (analysis, word) = (self.analysis, self.analysis.shown());
        let slot = |top| Area::new(left, top, pitch, word_row);
        let cell = |top| {
            Area::around(
                slot(top).centre(),
                (0.88 * pitch).min(word_row.max(0.6 * pitch) - 6.0),
                word_row - 6.0,
            )
        };
        let (symbol, sent) =
            (word.received[position], analysis.sent.as_ref().map(|sent| sent[position]));
        let erased = word.is_erased(position);
        let picked = symbol != 0 && self.stage >= Stage::Add(position);
        let band = Area::around(
            slot(received).centre(),
            (cell(0.0).width + 8.0).min(pitch - 1.0),
            word_row + 2.0,
        );
        let band = Area { height: error - 8.0 - band.top, ..band };
        if self.stage == Stage::Add(position) {
            scene.fill(band, 8.0, Tone::Focus);
        } else if picked {
            scene.fill(band, 8.0, PICKED);
        } else if erased {
            scene.fill(band, 8.0, ERASED);
        }
        let number = analysis.number(position);
        if hamming::is_given(analysis) && number.is_power_of_two() {
            let centre = (left + pitch / 2.0, HEADER_HEIGHT / 2.0);
            scene.fill(Area::around(centre, (pitch - 1.0).min(24.0), 18.0), 6.0, PARITY);
        }
        if pitch >= 18.0 || number.is_multiple_of(4) {
            scene.label(
                (left + pitch / 2.0, HEADER_HEIGHT / 2.0),
                number,
                Font::new(Tone::Quiet, 12.0),
            );
        }
        if let Some(sent) = sent {
            Self::symbol(scene, slot(HEADER_HEIGHT), sent, Tone::Sent);
        }
        let wrong = |symbol| sent.is_some_and(|sent| sent != symbol);
        if erased {
            scene.cell(cell(received), "?", None);
        } else {
            scene.cell(cell(received), symbol, wrong(symbol).then_some(Tone::Error));
        }
        let column = Area::new(left, checks, pitch, error - 12.0 - checks);
        for (area, erases) in [(slot(received), false), (column, true)] {
            let clicked = analysis.clone();
            scene.on_click(area, move || changed(&clicked, position, erases));
        }
        for (index, row) in analysis.code().parity_check().rows().iter().enumerate() {
            let area = Area::new(left, checks + index as f64 * check_row, pitch, check_row);
            Self::symbol(
                scene,
                area,
                row[position],
                if picked || erased { Tone::Ink } else { Tone::Discarded },
            );
        }
        let found =
            word.correction.as_ref().map(|found| (found.error[position], found.codeword[position]));
        let found_at = if word.erased.is_some() { Stage::Correct } else { Stage::LookUp };
        match found.filter(|_| self.stage >= found_at && !erased) {
            Some((0, _)) => Self::symbol(scene, slot(error), 0, Tone::Quiet),
            Some((value, _)) => {
                scene.frame(cell(error), 6.0, Pen::new(Tone::Error, 1.5));
                Self::symbol(scene, slot(error), value, Tone::Error);
            }
            None => scene.dot(slot(error).centre(), 2.0, Tone::Rule),
        }
        let bottom = error + word_row;
        if let (Some(Erased { solved, .. }), Stage::Done) = (&word.erased, self.stage)
            && let Filling::Several { values, .. } = &solved.filling
        {
            match solved.places.binary_search(&position).map(|at| values[at]) {
                Ok(Some(value)) => scene.cell(cell(bottom), value, Some(Tone::Decided)),
                Ok(None) => scene.cell(cell(bottom), "?", None),
                Err(_) => Self::symbol(scene, slot(bottom), symbol, Tone::Decided),
            }
            return;
        }
        match found.filter(|_| self.stage >= Stage::Correct) {
            Some((_, symbol)) if wrong(symbol) => {
                scene.cell(cell(bottom), symbol, Some(Tone::Error))
            }
            Some((0, symbol)) if !erased => {
                Self::symbol(scene, slot(bottom), symbol, Tone::Decided)
            }
            Some((_, symbol)) => scene.cell(cell(bottom), symbol, Some(Tone::Decided)),
            None => scene.dot(slot(bottom).centre(), 2.0, Tone::Rule),
        }
    }

    fn labels(&self, scene: &mut Scene) {
        let Layout { columns, word_row, received, checks, error, .. } = self.layout;
        let mut label = |top: f64, height: f64, text: Text| {
            scene.label((columns.left - LABEL_WIDTH, top + height / 2.0), text, Font::QUIET.left());
        };
        label(0.0, HEADER_HEIGHT, t!("block.figure.position"));
        if self.analysis.sent.is_some() {
            label(HEADER_HEIGHT, word_row, t!("block.figure.sent"));
        }
        label(received, word_row, t!("block.figure.received"));
        label(error, word_row, t!("block.figure.error"));
        label(error + word_row, word_row, t!("block.figure.corrected"));
        if self.analysis.code().redundancy() > 0 {
            let (top, bottom) = (checks - 2.0, error - 10.0);
            scene.label(
                (columns.left - 16.0, (top + bottom) / 2.0),
                "H",
                Font::new(Tone::Ink, 17.0).bold().right(),
            );
            for (x, serif) in [(columns.left - 4.0, 5.0), (columns.right() + 4.0, -5.0)] {
                scene.line(
                    [(x + serif, top), (x, top), (x, bottom), (x + serif, bottom)],
                    Pen::new(Tone::Ink, 1.25),
                );
            }
        }
    }

    fn sum_and_table(&self, scene: &mut Scene) {
        let Layout { columns, check_row, checks, sum_width: width, .. } = self.layout;
        let syndrome = match self.stage {
            Stage::Arrive => partial_syndrome(self.analysis, 0),
            Stage::Add(position) => partial_syndrome(self.analysis, position + 1),
            _ => self.analysis.shown().syndrome.clone(),
        };

        let sum = Area::new(
            columns.right() + ARROW_WIDTH - 2.0,
            checks - 2.0,
            width,
            syndrome.len() as f64 * check_row + 4.0,
        );
        if !syndrome.is_empty() {
            let level = sum.centre().1;
            scene.arrow([(columns.right() + 9.0, level), (sum.left - 3.0, level)], LEADS_TO);
            scene.label((sum.centre().0, sum.top - 12.0), "s", Font::new(Tone::Ink, 17.0).bold());
            scene.fill(sum, 6.0, Tone::Focus);
        }
        for (index, &symbol) in syndrome.iter().enumerate() {
            let area = Area::new(sum.left, checks + index as f64 * check_row, width, check_row);
            Self::symbol(
                scene,
                area,
                symbol,
                if self.stage == Stage::Arrive { Tone::Discarded } else { Tone::Ink },
            );
        }
        let lit = match &self.analysis.shown().erased {
            Some(erased) => self.equations(scene, erased),
            None => self.table(scene),
        };
        if let Some(lit) = lit.filter(|lit| lit.left > sum.right() + 24.0) {
            let (from, to) =
                ((sum.right() + 5.0, sum.centre().1), (lit.left - 5.0, lit.centre().1));
            // A jog of a few pixels would look like a flaw.
            let to = if (to.1 - from.1).abs() < lit.height / 2.0 { (to.0, from.1) } else { to };
            let bend = (from.0 + to.0) / 2.0 - 4.0;
            scene.arrow([from, (bend, from.1), (bend, to.1), to], LEADS_TO);
        }
    }

    /// Draws the equations of the erased symbols in the table's place, as they stand and then solved.
    /// Gives their area once they are there.
    fn equations(&self, scene: &mut Scene, erased: &Erased) -> Option<Area> {
        let (area, solved) = (self.layout.table?, &erased.solved);
        let (header, body) = area.split_top(HEADER_HEIGHT);
        let (title, rows) = if self.stage > Stage::LookUp {
            (t!("block.figure.solved"), solved.reduction.result.rows())
        } else {
            (t!("block.figure.equations"), solved.equations.rows())
        };
        scene.label(header.centre(), title, Font::QUIET);
        scene.line([(area.left, body.top - 1.0), (area.right(), body.top - 1.0)], Tone::Discarded);
        if self.stage < Stage::LookUp || rows.is_empty() {
            return None;
        }
        let room = (body.height / 18.0) as usize;
        let count = rows.len().min(room);
        let height = (body.height / count as f64).min(TABLE_ROW + 8.0);
        let lit = Area { top: body.top + 1.0, height: count as f64 * height - 1.0, ..body };
        scene.fill(lit, 6.0, Tone::Focus);
        for (index, row) in rows[..count].iter().enumerate() {
            let term = |(&factor, &at): (&Symbol, &usize)| {
                let factor = if factor == 1 { String::new() } else { factor.to_string() };
                format!("{factor}c{}", show::subscript(self.analysis.number(at)))
            };
            let terms: Vec<_> =
                row.iter().zip(&solved.places).filter(|term| *term.0 != 0).map(term).collect();
            let sum = if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") };
            let value = row[solved.places.len()];
            let text = match index + 1 {
                last if last == count && count < rows.len() => "…".to_owned(),
                _ => format!("{} = {value}", abridged(&sum, ((area.width - 70.0) / 7.0) as usize)),
            };
            let tone = if terms.is_empty() && value != 0 { Tone::Error } else { Tone::Ink };
            let at = (area.centre().0, body.top + (index as f64 + 0.5) * height);
            scene.label(at, text, Font::new(tone, 16.0));
        }
        Some(lit)
    }

    /// Draws the rows around the word's own, and gives the area of that one once it is lit.
    fn table(&self, scene: &mut Scene) -> Option<Area> {
        let (analysis, area) = (self.analysis, self.layout.table?);
        let (table, own) = (analysis.table.as_ref()?, analysis.shown_row()?);
        let (header, body) = area.split_top(HEADER_HEIGHT);
        let all_fit = table.len() as f64 * (TABLE_ROW - 4.0) <= body.height;
        let count = if all_fit { table.len() } else { ((body.height - 22.0) / TABLE_ROW) as usize };
        let height =
            if all_fit { (body.height / count as f64).min(TABLE_ROW + 8.0) } else { TABLE_ROW };
        let looked_up = self.stage >= Stage::LookUp;
        let first =
            if looked_up { own.saturating_sub(count / 2).min(table.len() - count) } else { 0 };
        let (left, right) = (area.left + 12.0, area.right() - 12.0);
        scene.label((left, header.centre().1), t!("block.figure.syndrome"), Font::QUIET.left());
        scene.label((right, header.centre().1), t!("block.figure.leader"), Font::QUIET.right());
        scene.line([(area.left, body.top - 1.0), (area.right(), body.top - 1.0)], Tone::Discarded);
        let mut lit = None;
        for row in first..first + count {
            let line = Area::new(
                area.left,
                body.top + 1.0 + (row - first) as f64 * height,
                area.width,
                height - 1.0,
            );
            let leader = table.leader(row);
            let beyond = analysis.corrects().is_some_and(|corrects| weight(&leader) > corrects);
            let mut font =
                Font::new(if beyond { Tone::Quiet } else { Tone::Ink }, self.layout.table_font)
                    .digits();
            if looked_up && row == own {
                scene.fill(line, 6.0, Tone::Focus);
                (font, lit) = (font.bold(), Some(line));
            }
            scene.label((left, line.centre().1), analysis.word(&table.syndrome(row)), font.left());
            scene.label((right, line.centre().1), analysis.word(&leader), font.right());
        }
        if !all_fit {
            let rows = t!(
                "block.figure.rows",
                first = first + 1,
                last = first + count,
                count = table.len()
            );
            scene.label(
                (area.centre().0, body.top + count as f64 * height + 12.0),
                rows,
                Font::QUIET,
            );
        }
        lit
    }
}
