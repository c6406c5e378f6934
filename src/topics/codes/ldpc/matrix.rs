//! H as a grid of cells, or as dots where it is large.

use std::rc::Rc;

use super::{
    graph,
    problem::{Problem, bit_name, check_name},
};
use crate::{
    coding::ldpc::{Bit, Edge},
    plot::{Area, Font, Pen, Point, Scene},
    text::{Tone, t},
};

/// The room for labels to the left of the cells and above them, and for marks to the right and below.
pub const MARGIN: f64 = 34.0;
pub const RIM: f64 = 14.0;
/// A smaller cell is too small to aim at.
const LEAST_CELL: f64 = 6.0;
const LEAST_DOT: f64 = 1.5;

/// The colour of each bit and the parity of each check, where a word is being decoded.
pub struct Marks<'a> {
    pub bits: &'a [Option<Tone>],
    pub syndrome: &'a [Bit],
}

/// A dot in each of these cells of the area. Those that fall on one spot are one dot, and those that touch in a row
/// are one dash, so a crowded matrix costs few shapes.
fn dots(area: Area, cells: impl Iterator<Item = Area>) -> Vec<Area> {
    let (spot, size) =
        (|along: f64| (along / LEAST_DOT) as usize, |side: f64| (0.8 * side).max(LEAST_DOT));
    // Each row ends in an empty spot, which parts it from the next.
    let across = spot(area.width) + 2;
    let mut spots = vec![None; across * (spot(area.height) + 1)];
    for cell in cells {
        spots[spot(cell.top - area.top) * across + spot(cell.left - area.left)]
            .get_or_insert(Area::around(cell.centre(), size(cell.width), size(cell.height)));
    }
    let dash = |run: &[Option<Area>]| {
        let (first, last) = ((*run.first()?)?, (*run.last()?)?);
        Some(Area { width: last.right() - first.left, ..first })
    };
    spots.split(Option::is_none).filter_map(dash).collect()
}

pub fn draw(scene: &mut Scene, problem: &Rc<Problem>, area: Area, marks: &Marks) {
    let (code, font) = (&problem.code, Font::new(Tone::Quiet, 13.0));
    let (width, height) = (area.width / code.n() as f64, area.height / code.m() as f64);
    let cell = |check: usize, bit: usize| {
        Area::new(area.left + bit as f64 * width, area.top + check as f64 * height, width, height)
    };
    scene.label((area.left - 16.0, area.top - 12.0), "H", Font::new(Tone::Ink, 15.0).bold());
    let followed = problem.followed.map(|edge| code.edges()[edge]);
    if graph::is_small(code) {
        for (check, bit) in
            (0..code.m()).flat_map(|check| (0..code.n()).map(move |bit| (check, bit)))
        {
            let (inner, is_one) =
                (cell(check, bit).inset(1.0, 1.0, 1.0, 1.0), code.edge(check, bit).is_some());
            scene.fill(
                inner,
                width / 7.0,
                if is_one { Pen::wash(Tone::Ink, 0.78) } else { Pen::wash(Tone::Rule, 0.5) },
            );
            if width >= 16.0 {
                let font = Font::new(
                    if is_one { Tone::Panel } else { Tone::Quiet },
                    (0.65 * width).min(15.0),
                );
                scene.label(inner.centre(), u8::from(is_one), font.digits());
            }
        }
        for bit in (0..code.n()).step_by((20.0 / width).ceil() as usize) {
            scene.label((cell(0, bit).centre().0, area.top - 11.0), bit_name(bit), font);
        }
        for check in (0..code.m()).step_by((14.0 / height).ceil() as usize) {
            scene.label(
                (area.left - 5.0, cell(check, 0).centre().1),
                check_name(check),
                font.right(),
            );
        }
    } else {
        scene.frame(area.inset(-1.5, -1.5, -1.5, -1.5), 0.0, Tone::Discarded);
        let ones = code.edges().iter().map(|&Edge { check, bit }| cell(check, bit));
        dots(area, ones).into_iter().for_each(|dot| scene.fill(dot, 0.0, Tone::Ink));
        scene.label(
            (area.centre().0, area.top - 12.0),
            t!("ldpc.axis.bits", last = code.n() - 1),
            font,
        );
        let checks = t!("ldpc.axis.checks", last = code.m() - 1);
        scene.label(
            (area.left - 14.0, area.centre().1.max(area.top + 50.0)),
            checks,
            font.turned(),
        );
        if let Some(Edge { check, bit }) = followed {
            scene.circle(cell(check, bit).centre(), 7.0, Pen::new(Tone::Decided, 2.5));
        }
    }
    let thickness = |side: f64| (side - 3.0).max(LEAST_DOT);
    for (bit, tone) in marks.bits.iter().enumerate().filter_map(|(bit, tone)| Some((bit, (*tone)?)))
    {
        scene.fill(
            Area::around((cell(0, bit).centre().0, area.bottom() + 7.0), thickness(width), 6.0),
            0.0,
            tone,
        );
    }
    for check in (0..marks.syndrome.len()).filter(|&check| marks.syndrome[check] == Some(true)) {
        let at = (area.right() + 7.0, cell(check, 0).centre().1);
        scene.fill(Area::around(at, 6.0, thickness(height)), 0.0, Tone::Error);
    }

    let problem = problem.clone();
    scene.on_place(area, move |(x, y): Point| {
        let (code, column, row) = (&problem.code, (x - area.left) / width, (y - area.top) / height);
        let distance = |edge: usize| {
            let Edge { check, bit } = code.edges()[edge];
            ((bit as f64 + 0.5 - column) * width).hypot((check as f64 + 0.5 - row) * height)
        };
        let nearest = (0..code.edges().len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        match nearest.filter(|_| width.min(height) < LEAST_CELL) {
            Some(edge) => problem.follow(edge),
            None => problem
                .toggle((row as usize).min(code.m() - 1), (column as usize).min(code.n() - 1)),
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn full_rows_are_a_dash_each_and_a_diagonal_keeps_its_dots() {
        let area = Area::new(0.0, 0.0, 150.0, 150.0);
        let cell = |row: u32, column: u32| {
            Area::new(1.5 * f64::from(column), 1.5 * f64::from(row), 1.5, 1.5)
        };
        let full = dots(area, (0..10_000).map(|at| cell(at / 100, at % 100)));
        assert!(full.len() == 100 && full.iter().all(|dash| dash.width == 150.0));
        assert_eq!(dots(area, (0..100).map(|at| cell(at, at))).len(), 100);
    }
}
