//! The way from one scene to the next. Shapes that look alike glide to their new places, and the others fade.

use std::collections::HashMap;

use super::{Font, Pen, Point, Scene, Shape, View};

/// A scene of more shapes than this could not be painted in every frame.
const MOST_SHAPES: usize = 3000;

enum Change {
    Stays(Shape),
    Glides(Shape, Shape),
    Appears(Shape),
    Vanishes(Shape),
}

/// What becomes of each shape, from the back to the front.
pub struct Motion {
    height: f64,
    view: View,
    changes: Vec<Change>,
}

/// All that tells a shape from others, apart from its place. A line may gain points, as a path does that grows.
fn look(shape: &Shape) -> String {
    match shape {
        Shape::Line(_, pen) => format!("line {pen:?}"),
        Shape::Polygon(points, pen) => format!("polygon {} {pen:?}", points.len()),
        Shape::Circle { radius, pen, filled, .. } => format!("circle {radius} {filled} {pen:?}"),
        Shape::Label(_, text, font) => format!("label {:?} {} {text}", font.tone, font.size),
    }
}

fn points(shape: &Shape) -> &[Point] {
    match shape {
        Shape::Line(points, _) | Shape::Polygon(points, _) => points,
        Shape::Circle { centre: at, .. } | Shape::Label(at, ..) => std::slice::from_ref(at),
    }
}

fn pixels(shape: &Shape) -> Vec<(i32, i32)> {
    points(shape).iter().map(|&(x, y)| (x.round() as i32, y.round() as i32)).collect()
}

/// For each shape that is `new`, the one that it was among the `old`.
fn origins(old: &[&Shape], new: &[&Shape]) -> Vec<Option<usize>> {
    let mut unclaimed: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, shape) in old.iter().enumerate().rev() {
        unclaimed.entry((look(shape), pixels(shape))).or_default().push(index);
    }
    let mut origins: Vec<_> =
        new.iter().map(|shape| unclaimed.get_mut(&(look(shape), pixels(shape)))?.pop()).collect();

    let mut alike: HashMap<String, (Vec<usize>, Vec<usize>)> = HashMap::new();
    for ((look, _), indices) in unclaimed {
        alike.entry(look).or_default().0.extend(indices);
    }
    for index in (0..new.len()).filter(|&index| origins[index].is_none()) {
        alike.entry(look(new[index])).or_default().1.push(index);
    }
    // Where more come than go, or fewer, nothing says which is which.
    for (mut gone, come) in alike.into_values().filter(|(gone, come)| gone.len() == come.len()) {
        gone.sort_unstable();
        come.into_iter().zip(gone).for_each(|(index, origin)| origins[index] = Some(origin));
    }
    origins
}

fn glided(from: &Shape, to: &Shape, share: f64) -> Shape {
    let (from, end) = (points(from), points(to));
    let between = |index: usize| {
        let [a, b] = [from, end].map(|points| points[index.min(points.len() - 1)]);
        (a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1))
    };
    let mut shape = to.clone();
    match &mut shape {
        Shape::Line(points, _) | Shape::Polygon(points, _) => {
            *points = (0..from.len().max(end.len())).map(between).collect();
        }
        Shape::Circle { centre: at, .. } | Shape::Label(at, ..) => *at = between(0),
    }
    shape
}

fn faded(shape: &Shape, share: f64) -> Shape {
    let mut shape = shape.clone();
    let (Shape::Line(_, Pen { opacity, .. })
    | Shape::Polygon(_, Pen { opacity, .. })
    | Shape::Circle { pen: Pen { opacity, .. }, .. }
    | Shape::Label(_, _, Font { opacity, .. })) = &mut shape;
    *opacity *= share;
    shape
}

impl Motion {
    /// None if nothing changes, or if there is too much to move.
    pub fn between(from: &Scene, to: &Scene) -> Option<Self> {
        let [old, new] = [from, to].map(|scene| scene.visible_shapes().collect::<Vec<_>>());
        if old.len().max(new.len()) > MOST_SHAPES {
            return None;
        }
        let origins = origins(&old, &new);
        let mut successors = vec![None; old.len()];
        let mut changes = Vec::new();
        for (index, (&shape, origin)) in new.iter().zip(origins).enumerate() {
            origin.into_iter().for_each(|origin| successors[origin] = Some(index));
            let change = match origin.map(|origin| old[origin]) {
                Some(was) if points(was) == points(shape) => Change::Stays(shape.clone()),
                Some(was) => Change::Glides(was.clone(), shape.clone()),
                None => Change::Appears(shape.clone()),
            };
            changes.push((Some(index), change));
        }
        // A shape that vanishes keeps its depth, just in front of the one that it followed.
        let mut depth = None;
        for (&shape, successor) in old.iter().zip(successors) {
            match successor {
                Some(_) => depth = successor,
                None => changes.push((depth, Change::Vanishes(shape.clone()))),
            }
        }
        changes.sort_by_key(|(depth, _)| *depth);
        let changes: Vec<_> = changes.into_iter().map(|(_, change)| change).collect();
        let moves = changes.iter().any(|change| !matches!(change, Change::Stays(_)));
        moves.then(|| Self { height: to.height, view: to.view.clone(), changes })
    }

    /// The picture when a share of the time has passed, from 0 to 1. It starts briskly and comes to rest.
    pub fn at(&self, time: f64) -> Scene {
        let share = 1.0 - (1.0 - time).powi(2);
        let mut scene = Scene::new(self.height, self.view.clone());
        scene.shapes.extend(self.changes.iter().map(|change| match change {
            Change::Stays(shape) => shape.clone(),
            Change::Glides(from, to) => glided(from, to, share),
            Change::Appears(shape) => faded(shape, share),
            Change::Vanishes(shape) => faded(shape, 1.0 - share),
        }));
        scene
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Tone;

    fn scene(draw: impl Fn(&mut Scene)) -> Scene {
        let mut scene = Scene::new(100.0, View { width: 100.0, ..View::default() });
        draw(&mut scene);
        scene
    }

    /// Each shape's points, at the time when three quarters of the way are behind.
    fn midway(from: &Scene, to: &Scene) -> Vec<Vec<Point>> {
        let scene = Motion::between(from, to).unwrap().at(0.5);
        scene.shapes.iter().map(|shape| points(shape).to_vec()).collect()
    }

    #[test]
    fn of_two_like_dots_only_the_one_that_moved_glides() {
        let dots = |xs: [f64; 2]| {
            scene(|scene| xs.iter().for_each(|&x| scene.dot((x, 0.0), 3.0, Tone::Ink)))
        };
        assert_eq!(midway(&dots([0.0, 40.0]), &dots([40.0, 80.0])), [[(40.0, 0.0)], [(60.0, 0.0)]]);
        assert!(Motion::between(&dots([0.0, 40.0]), &dots([0.0, 40.0])).is_none());
    }

    #[test]
    fn a_path_grows_from_its_end() {
        let path = [(0.0, 0.0), (10.0, 0.0), (10.0, 40.0)];
        let first = |count| scene(|scene| scene.line(path.into_iter().take(count), Tone::Ink));
        assert_eq!(midway(&first(2), &first(3)), [[(0.0, 0.0), (10.0, 0.0), (10.0, 30.0)]]);
    }

    #[test]
    fn a_new_label_fades_in_as_the_old_fades_out_and_both_stay_in_front_of_their_box() {
        let boxed = |text: &'static str| {
            scene(|scene| {
                scene.dot((5.0, 5.0), 9.0, Tone::Panel);
                scene.label((5.0, 5.0), text, Font::QUIET);
            })
        };
        let scene = Motion::between(&boxed("0"), &boxed("1")).unwrap().at(0.5);
        let [Shape::Circle { .. }, Shape::Label(_, old, going), Shape::Label(_, new, coming)] =
            &scene.shapes[..]
        else {
            panic!("the box comes first, and then both labels");
        };
        assert_eq!([(&**old, going.opacity), (&**new, coming.opacity)], [("0", 0.25), ("1", 0.75)]);
    }
}
