//! The values of a family at one point: a polygon that is a sum of segments. It suggests a
//! separating direction or a witness; the caller checks either.

pub(super) type Planar = [f64; 2];

pub(super) fn dot(a: Planar, b: Planar) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn along(from: Planar, factor: f64, direction: Planar) -> Planar {
    [from[0] + factor * direction[0], from[1] + factor * direction[1]]
}

/// About the unit vector, with no part above 1; not a number for 0.
pub(super) fn direction_of(v: Planar) -> Planar {
    let scaled = v.map(|part| part / v[0].abs().max(v[1].abs()));
    scaled.map(|part| (part / dot(scaled, scaled).sqrt()).clamp(-1.0, 1.0))
}

/// Where 0 lies.
pub(super) enum Origin {
    /// Outside, and this point of the polygon is nearest.
    Outside(Planar),
    /// Inside. The ray from the centre through 0 leaves by this side.
    Inside(Side),
}

/// A point on the side that is parallel to one generator and has the outward `normal`.
#[derive(Clone, Copy)]
pub(super) struct Side {
    pub generator: usize,
    pub normal: Planar,
    /// The factor of that generator there.
    pub position: f64,
}

/// Walks round the polygon centre + Σ [-1, 1]·generator.
pub(super) fn locate_origin(centre: Planar, generators: &[Planar]) -> Origin {
    let upward = |(k, &g): (usize, &Planar)| {
        (-g[0] / g[1], k, if g[1].is_sign_negative() { -1.0 } else { 1.0 }, g)
    };
    let mut rising: Vec<(f64, usize, f64, Planar)> =
        generators.iter().enumerate().filter(|&(_, &g)| dot(g, g) > 0.0).map(upward).collect();
    rising.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut offset = rising.iter().fold([0.0; 2], |sum, &(_, _, sign, g)| along(sum, -sign, g));
    let (mut nearest, mut gauge, mut exit) = (centre, 0.0, None);
    for turn in [1.0, -1.0] {
        for &(_, generator, sign, g) in &rising {
            let middle = along(offset, turn * sign, g);
            offset = along(middle, turn * sign, g);
            let value = along(centre, 1.0, middle);
            let foot = along(value, (-dot(value, g) / dot(g, g)).clamp(-1.0, 1.0), g);
            if dot(foot, foot) < dot(nearest, nearest) {
                nearest = foot;
            }
            // The share of the way from the centre to this side's line at which 0 lies.
            let normal = [turn * sign * g[1], -turn * sign * g[0]];
            let share = -dot(normal, centre) / dot(normal, middle).abs();
            if share > gauge {
                let position = -dot(along(middle, 1.0 / share, centre), g) / dot(g, g);
                (gauge, exit) = (share, Some(Origin::Inside(Side { generator, normal, position })));
            }
        }
    }
    exit.filter(|_| gauge < 1.0).unwrap_or(Origin::Outside(nearest))
}
