//! Points and rectangles, in CSS pixels from the top left.

pub type Point = (f64, f64);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { left, top, width, height }
    }

    pub fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self::new(x - width / 2.0, y - height / 2.0, width, height)
    }

    pub fn right(self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    pub fn centre(self) -> Point {
        (self.left + self.width / 2.0, self.top + self.height / 2.0)
    }

    /// Half a pixel of grace keeps a point that rounding put just outside.
    pub fn contains(self, (x, y): Point) -> bool {
        (self.left - 0.5..=self.right() + 0.5).contains(&x)
            && (self.top - 0.5..=self.bottom() + 0.5).contains(&y)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right()
            && other.left < self.right()
            && self.top < other.bottom()
            && other.top < self.bottom()
    }

    pub fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        let (width, height) = (self.width - left - right, self.height - top - bottom);
        Self::new(self.left + left, self.top + top, width.max(1.0), height.max(1.0))
    }

    /// The first `width` pixels, and the rest.
    pub fn split_left(self, width: f64) -> (Self, Self) {
        (Self { width, ..self }, self.inset(width, 0.0, 0.0, 0.0))
    }

    /// The first `height` pixels, and the rest.
    pub fn split_top(self, height: f64) -> (Self, Self) {
        (Self { height, ..self }, self.inset(0.0, height, 0.0, 0.0))
    }

    /// The nearest point inside.
    pub fn clamp(self, (x, y): Point) -> Point {
        (x.max(self.left).min(self.right()), y.max(self.top).min(self.bottom()))
    }

    /// The part of a segment that lies inside (Liang–Barsky). A segment with a NaN has none.
    pub(super) fn clip(self, from: Point, to: Point) -> Option<[Point; 2]> {
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        if !(dx.is_finite() && dy.is_finite()) {
            return None;
        }
        let (mut enter, mut leave) = (0f64, 1f64);
        let edges = [
            (-dx, from.0 - self.left),
            (dx, self.right() - from.0),
            (-dy, from.1 - self.top),
            (dy, self.bottom() - from.1),
        ];
        for (towards, room) in edges {
            let room = room + 0.01;
            if towards < 0.0 {
                enter = enter.max(room / towards);
            } else if towards > 0.0 {
                leave = leave.min(room / towards);
            } else if room < 0.0 {
                return None;
            }
        }
        let along = |share: f64| (from.0 + share * dx, from.1 + share * dy);
        (enter <= leave).then(|| [along(enter), if leave == 1.0 { to } else { along(leave) }])
    }

    /// The outline with rounded corners, closed.
    pub(super) fn outline(self, radius: f64) -> Vec<Point> {
        let radius = radius.min(self.width / 2.0).min(self.height / 2.0);
        let (left, right) = (self.left + radius, self.right() - radius);
        let (top, bottom) = (self.top + radius, self.bottom() - radius);
        let steps = if radius > 0.0 { 5 } else { 0 };
        let mut outline = Vec::new();
        for (quarter, (x, y)) in
            (0..).zip([(right, bottom), (left, bottom), (left, top), (right, top)])
        {
            for step in 0..=steps {
                let (sin, cos) = f64::from(quarter * 90 + step * 18).to_radians().sin_cos();
                outline.push((x + radius * cos, y + radius * sin));
            }
        }
        outline.push(outline[0]);
        outline
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_clipped_and_keeps_its_slope() {
        let [_, end] = Area::new(0.0, 0.0, 10.0, 10.0).clip((0.0, 0.0), (10.0, 20.0)).unwrap();
        assert!((end.0 - 5.0).abs() < 0.02 && (end.1 - 10.0).abs() < 0.02);
    }

    #[test]
    fn a_line_outside_or_undefined_is_dropped() {
        let area = Area::new(0.0, 0.0, 10.0, 10.0);
        assert_eq!(area.clip((0.0, 11.0), (10.0, 11.0)), None);
        assert_eq!(area.clip((0.0, 0.0), (f64::NAN, 1.0)), None);
    }
}
