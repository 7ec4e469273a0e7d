//! Smith's discs and the unit circle.

use std::f64::consts::TAU;

use plotters::prelude::{Circle, Color, PathElement, Polygon, Text};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use zerocount::{Cluster, Engine, Series};

use super::axis::Axis;
use super::canvas::{BLUE, Canvas, Chart, Drawn, INK, SKY, ZOOM, counted, font, stroke};
use crate::output::Failure;

const SIZE: u32 = 600;

/// A few far roots are left out if they would shrink the rest more than this many times.
const MOST_SHRINKING: f64 = 2.0;

/// Real part, imaginary part and radius.
type Disc = [f64; 3];

pub fn discs(engine: &Engine, f: &Series, title: &str) -> Result<String, Failure> {
    let clusters = engine.enclose(f)?.into_value();
    let reach = reach(&clusters);
    let (shown, left_out): (Vec<_>, Vec<_>) =
        clusters.iter().partition(|cluster| extent(cluster) <= reach);
    let mut subtitle =
        format!("{} in {}", counted(roots(&clusters), "root"), counted(clusters.len(), "cluster"));
    if !left_out.is_empty() {
        subtitle += &format!("; {} beyond the picture", counted(roots(left_out), "root"));
    }
    let axis = Axis::linear(-1.1 * reach..1.1 * reach);
    let axis_names = ["real part", "imaginary part"];
    Canvas { size: (SIZE, SIZE), title, subtitle, axes: [axis.clone(), axis], axis_names }.svg(
        |chart| {
            let pixel = 2.2 * reach / f64::from(SIZE);
            shown
                .iter()
                .flat_map(|cluster| discs_of(cluster))
                .try_for_each(|disc| draw_disc(chart, disc, pixel))?;
            chart
                .draw_series([PathElement::new(outline([0.0, 0.0, 1.0], 360), stroke(INK, 1.0))])?;
            shown
                .iter()
                .filter(|cluster| cluster.roots() > 1)
                .try_for_each(|cluster| draw_number(chart, cluster, pixel))
        },
    )
}

fn roots<'a>(clusters: impl IntoIterator<Item = &'a Cluster>) -> usize {
    clusters.into_iter().map(Cluster::roots).sum()
}

fn discs_of(cluster: &Cluster) -> impl Iterator<Item = Disc> {
    cluster.discs().iter().map(|disc| [disc.re(), disc.im(), disc.radius()].map(|x| x.to_f64()))
}

/// Half the side of the least square about 0 that holds the cluster.
fn extent(cluster: &Cluster) -> f64 {
    discs_of(cluster).map(|[re, im, radius]| re.abs().max(im.abs()) + radius).fold(0.0, f64::max)
}

/// Half the side of a square that holds the unit circle and all roots but a far twentieth.
fn reach(clusters: &[Cluster]) -> f64 {
    let extents =
        clusters.iter().flat_map(|cluster| std::iter::repeat_n(extent(cluster), cluster.roots()));
    let mut extents: Vec<_> = extents.filter(|&extent| extent < 1e300).chain([1.0]).collect();
    extents.sort_by(f64::total_cmp);
    let most = MOST_SHRINKING * extents[extents.len() - 1 - extents.len() / 20].max(1.0);
    extents.into_iter().filter(|&extent| extent <= most).fold(1.0, f64::max)
}

fn outline([re, im, radius]: Disc, corners: u32) -> Vec<(f64, f64)> {
    let angles = (0..=corners).map(|i| TAU * f64::from(i) / f64::from(corners));
    angles.map(|angle| (re + radius * angle.cos(), im + radius * angle.sin())).collect()
}

/// A disc that is too small to see is drawn as a dot.
fn draw_disc(chart: &mut Chart, disc @ [re, im, radius]: Disc, pixel: f64) -> Drawn {
    if radius < 2.0 * pixel {
        chart.draw_series([Circle::new((re, im), 5 * ZOOM / 2, BLUE.filled())])?;
    } else {
        let outline = outline(disc, (radius / pixel).clamp(24.0, 120.0) as u32);
        chart.draw_series([Polygon::new(outline.clone(), SKY.mix(0.3))])?;
        chart.draw_series([PathElement::new(outline, stroke(BLUE, 1.0))])?;
    }
    Ok(())
}

/// Writes the number of roots in the cluster's largest disc, or above that if it is small.
fn draw_number(chart: &mut Chart, cluster: &Cluster, pixel: f64) -> Drawn {
    let Some([re, im, radius]) = discs_of(cluster).max_by(|a, b| a[2].total_cmp(&b[2])) else {
        return Ok(());
    };
    let above = if radius < 28.0 * pixel { radius + 9.0 * pixel } else { 0.0 };
    let style = font(15).pos(Pos::new(HPos::Center, VPos::Center));
    chart.draw_series([Text::new(counted(cluster.roots(), "root"), (re, im + above), style)])?;
    Ok(())
}
