//! The maximum a posteriori detector of a constellation in white Gaussian noise, and its exact errors.

use std::f64::consts::FRAC_PI_2;

use num_complex::Complex64;

use super::{
    Constellation, Points,
    q_sum::{QSum, QTerm},
    region::{NEGLIGIBLE, Region, Side, dot},
};

/// No float holds the probability that noise goes this many deviations.
const FURTHEST: f64 = 40.0;

/// It decides the point s that makes |r − s|² − N₀·ln P(s) least. Each border is then a straight line
/// across the one that joins two points, and each region is a convex polygon.
#[derive(Clone)]
pub(crate) struct Detector {
    constellation: Constellation<Points>,
    n0: f64,
    log_priors: Vec<f64>,
    regions: Vec<Region>,
}

/// A border of a region, as seen from the point that was sent.
pub(crate) struct Exit {
    pub neighbour: usize,
    pub distance: f64,
    /// The directions of its ends, in radians from the perpendicular.
    pub angles: [f64; 2],
    /// That the noise carries the point out this way.
    pub probability: f64,
}

impl Detector {
    /// The most pairs of a point and a region that [`Self::wrong_bits`] integrates over.
    pub const MAX_TRANSITIONS: usize = 1 << 16;
    /// The most points whose bit error is written out in Q terms.
    pub const MAX_EXPANDED: usize = 64;

    /// For noise of variance `n0`/2 on each axis. With none there are regions, but no probabilities.
    /// It takes M² steps.
    pub fn new(constellation: &Constellation<Points>, n0: f64) -> Self {
        let reach = 4.0 * constellation.radius() + FURTHEST * (n0 / 2.0).sqrt();
        Self::framed(constellation, n0, Complex64::new(reach, reach))
    }

    /// With its regions cut off at the rectangle between `corner` and its opposite, for a picture.
    pub fn framed(constellation: &Constellation<Points>, n0: f64, corner: Complex64) -> Self {
        let is_even = constellation.has_equal_priors();
        let log = |prior: &f64| if is_even { 0.0 } else { prior.ln() };
        let log_priors = constellation.priors().iter().map(log).collect();
        let mut detector =
            Self { constellation: constellation.clone(), n0, log_priors, regions: Vec::new() };
        detector.regions =
            (0..constellation.order()).map(|own| detector.carve(own, corner)).collect();
        detector
    }

    /// The detector for less noise. With equal priors the regions stay, and are not found again.
    pub fn quieter(&self, n0: f64) -> Self {
        if n0 <= self.n0 && self.constellation.has_equal_priors() {
            Self { n0, ..self.clone() }
        } else {
            Self::new(&self.constellation, n0)
        }
    }

    /// The deviation of the noise on each axis.
    pub fn sigma(&self) -> f64 {
        (self.n0 / 2.0).sqrt()
    }

    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    fn is_sent(&self, index: usize) -> bool {
        self.log_priors[index].is_finite()
    }

    /// A direction and a limit: `own` beats `other` where direction·r is below the limit.
    fn border(&self, own: usize, other: usize) -> (Complex64, f64) {
        let points = self.constellation.points();
        let direction = points[other] - points[own];
        let bias = self.n0 * (self.log_priors[own] - self.log_priors[other]);
        (direction, 0.5 * (dot(direction, points[other] + points[own]) + bias))
    }

    fn carve(&self, own: usize, corner: Complex64) -> Region {
        if !self.is_sent(own) {
            return Region::default();
        }
        let (mut region, points) = (Region::frame(corner), self.constellation.points());
        // The border with a point d away is at least (d² − pull)/2d away, and cuts nothing from
        // beyond the furthest corner. That rules out all points past some squared distance.
        let likeliest = self.log_priors.iter().copied().fold(f64::MIN, f64::max);
        let pull = self.n0 * (likeliest - self.log_priors[own]);
        let mut horizon = f64::INFINITY;
        let mut meet = |other: usize| {
            let is_near =
                points.get(other).is_some_and(|far| (far - points[own]).norm_sqr() <= horizon);
            if is_near && self.is_sent(other) {
                let (direction, limit) = self.border(own, other);
                if region.cut(direction, limit, other) {
                    let reach = region.reach(points[own]);
                    horizon = (reach + (reach * reach + pull).sqrt()).powi(2);
                }
            }
        };
        // Neighbours in the list tend to be neighbours in the plane, and leave the rest little to cut.
        for step in 1..=own.max(points.len() - 1 - own) {
            meet(own + step);
            meet(own.wrapping_sub(step));
        }
        region.tidied()
    }

    /// The index of the point decided. A tie goes to the first.
    pub fn decide(&self, received: Complex64) -> usize {
        let better = |best: usize, other: usize| {
            let (direction, limit) = self.border(best, other);
            let size = received.l1_norm() + self.constellation.points()[other].l1_norm();
            let lead = dot(direction, received) - limit;
            if lead > 1e-12 * direction.l1_norm() * size { other } else { best }
        };
        let sent = (0..self.constellation.order()).filter(|&index| self.is_sent(index));
        sent.reduce(better).unwrap_or(0)
    }

    /// Each border once, as a side of the region with the lower index.
    pub fn borders(&self) -> Vec<(usize, Side)> {
        let mut borders = Vec::new();
        for (own, region) in self.regions.iter().enumerate() {
            let later = region.sides.iter().filter(|side| side.neighbour > Some(own));
            borders.extend(later.map(|side| (own, *side)));
        }
        borders
    }

    /// Where a point arrives without noise, turned anticlockwise by `rotation` radians.
    fn centre(&self, sent: usize, rotation: f64) -> Complex64 {
        self.constellation.points()[sent] * Complex64::cis(rotation)
    }

    /// The squared distance, in deviations, past which nothing adds to the errors of a point.
    fn horizon(&self, sent: usize, centre: Complex64) -> f64 {
        self.regions[sent].margin(centre, self.sigma()).min(FURTHEST).powi(2) + NEGLIGIBLE
    }

    /// The probability of an error when this point is sent.
    pub fn error_given(&self, sent: usize, rotation: f64) -> f64 {
        let centre = self.centre(sent, rotation);
        self.regions[sent].split(centre, self.sigma(), self.horizon(sent, centre))[1]
    }

    pub fn symbol_error(&self, rotation: f64) -> f64 {
        let priors = self.constellation.priors().iter().enumerate();
        priors.map(|(sent, prior)| prior * self.error_given(sent, rotation)).sum::<f64>().min(1.0)
    }

    /// The ways out of a point's region, if it arrives inside. They sum to [`Self::error_given`].
    pub fn exits(&self, sent: usize, rotation: f64) -> Option<Vec<Exit>> {
        let (region, centre) = (&self.regions[sent], self.centre(sent, rotation));
        let (sides, mut exits) = (&region.sides, Vec::new());
        for (at, sight) in region.sights(centre, self.sigma()).enumerate() {
            let Some(neighbour) = sides[at].neighbour else { continue };
            // A border that reaches the frame has no end.
            let angle = |end: usize, step: usize, endless: f64| {
                let adjoining = sides[(at + step) % sides.len()].neighbour;
                adjoining.map_or(endless, |_| sight.ends[end].atan2(sight.height))
            };
            exits.push(Exit {
                neighbour,
                distance: sight.height * self.sigma(),
                angles: [angle(0, sides.len() - 1, -FRAC_PI_2), angle(1, 1, FRAC_PI_2)],
                probability: if sight.height < FURTHEST { sight.shadow() } else { 0.0 },
            });
        }
        (region.margin(centre, self.sigma()) > 0.0 && !exits.is_empty()).then_some(exits)
    }

    /// Entry w − 1 is the probability that just w bits of a label are wrong. There is none without
    /// labels, or if the noise reaches more than [`Self::MAX_TRANSITIONS`] regions from all the points.
    pub fn wrong_bits(&self, rotation: f64) -> Option<Vec<f64>> {
        let (labels, sigma) = (self.constellation.labels()?, self.sigma());
        let used = || (0..self.regions.len()).filter(|&index| self.is_sent(index));
        let mut transitions = Vec::new();
        for sent in used() {
            let centre = self.centre(sent, rotation);
            let home = if self.regions[sent].contains(centre) { sent } else { self.decide(centre) };
            let horizon = self.horizon(sent, centre);
            for other in used().filter(|&other| other != sent) {
                // A region lies wholly beyond its border with the one that holds the centre.
                let (direction, limit) = self.border(home, other);
                let gap = (limit - dot(direction, centre)) / sigma;
                let slack = 1e-12 * limit.abs() / sigma;
                if (gap - slack).max(0.0).powi(2) <= horizon * direction.norm_sqr() {
                    transitions.push((sent, other, centre, horizon));
                }
            }
            if transitions.len() > Self::MAX_TRANSITIONS {
                return None;
            }
        }
        let mut by_count = vec![0.0; labels.bits as usize];
        for (sent, other, centre, horizon) in transitions {
            let [inside, _] = self.regions[other].split(centre, sigma, horizon);
            by_count[labels.distance(sent, other) - 1] +=
                self.constellation.priors()[sent] * inside;
        }
        Some(by_count)
    }

    /// The distances from `centre` to the borders across each of a region's own two axes, if it is a
    /// rectangle, a strip, a quadrant or a half-plane. A distance is negative from beyond its border.
    fn across_axes(&self, region: usize, centre: Complex64) -> Option<[Vec<f64>; 2]> {
        let borders = || self.regions[region].sides.iter().filter(|side| side.neighbour.is_some());
        let mut axes = [Vec::new(), Vec::new()];
        for side in borders() {
            let turn = side.normal / borders().next()?.normal;
            let axis = [turn.im, turn.re].iter().position(|part| part.abs() < 1e-9)?;
            axes[axis].push(side.offset - dot(side.normal, centre));
        }
        Some(axes)
    }

    fn empty_sum(&self) -> QSum {
        QSum::new(1e-11 * (self.constellation.radius() + self.sigma()))
    }

    /// The symbol error in Q terms, nearest first, if every region is a rectangle, bounded or not.
    pub fn symbol_terms(&self, rotation: f64) -> Option<Vec<QTerm>> {
        let mut sum = self.empty_sum();
        for (sent, &prior) in self.constellation.priors().iter().enumerate() {
            if self.regions[sent].sides.is_empty() {
                sum.add(prior, &[]);
            } else {
                sum.add_outside(prior, &self.across_axes(sent, self.centre(sent, rotation))?);
            }
        }
        Some(sum.terms())
    }

    /// The same for the bit error, of at most [`Self::MAX_EXPANDED`] points with labels.
    pub fn bit_terms(&self, rotation: f64) -> Option<Vec<QTerm>> {
        let order = self.regions.len();
        let labels = self.constellation.labels().filter(|_| order <= Self::MAX_EXPANDED)?;
        let mut sum = self.empty_sum();
        for (sent, prior) in self.constellation.priors().iter().enumerate() {
            for other in (0..order).filter(|&other| !self.regions[other].sides.is_empty()) {
                let weight = prior * labels.distance(sent, other) as f64 / f64::from(labels.bits);
                sum.add_inside(weight, &self.across_axes(other, self.centre(sent, rotation))?);
            }
        }
        Some(sum.terms())
    }
}
