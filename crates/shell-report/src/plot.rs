//! Small SVG charts. Every line and bar carries its own label, so that none depends on its colour.

use itertools::{Itertools, MinMaxResult};
use unicode_width::UnicodeWidthStr;

use crate::escape;

const COLORS: [&str; 7] =
    ["#0b5fa5", "#c2410c", "#15803d", "#7e22ce", "#0e7490", "#a16207", "#be185d"];
const DASHES: [&str; 3] = ["none", "7 3", "2 3"];

const WIDTH: f64 = 800.0;
const TOP: f64 = 48.0;
const BOTTOM: f64 = 54.0;
const LINE_HEIGHT: f64 = 16.0;

/// How values are spread along an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Scale {
    Linear,
    Log,
}

/// A named line.
#[derive(Clone, Debug)]
pub struct Series {
    name: String,
    points: Vec<(f64, f64)>,
}

impl Series {
    /// The name stands at the line's right end. Points that no chart can show are left out.
    pub fn new(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let is_shown = |&(x, y): &(f64, f64)| x > 0.0 && x.is_finite() && y.is_finite();
        Self { name: name.into(), points: points.into_iter().filter(is_shown).collect() }
    }
}

/// Lines over a logarithmic axis of lengths. The other axis is logarithmic too if the values are
/// far apart, so that one high line does not flatten the rest.
#[must_use]
pub fn lines(title: &str, y_label: &str, series: &[Series]) -> String {
    let left = 72.0;
    let right = WIDTH - 44.0 - room_for(series.iter().map(|series| &series.name));
    let bottom = TOP + (series.len() as f64 * LINE_HEIGHT).max(380.0);
    let points = || series.iter().flat_map(|series| &series.points);
    let x = Axis::new(points().map(|point| point.0), Scale::Log, [left, right]);
    let positive = || points().map(|point| point.1).filter(|&y| y > 0.0);
    let spread = positive().fold(0.0, f64::max) / positive().fold(f64::INFINITY, f64::min);
    let y_scale = if spread > 4.0 { Scale::Log } else { Scale::Linear };
    let is_shown = |point: &&(f64, f64)| y_scale == Scale::Linear || point.1 > 0.0;
    let y = Axis::new(points().filter(is_shown).map(|point| point.1), y_scale, [bottom, TOP]);
    let y_label = match (y_scale, points().all(|point| is_shown(&point))) {
        (Scale::Linear, _) => y_label.to_owned(),
        (Scale::Log, true) => format!("{y_label} (logarithmic)"),
        (Scale::Log, false) => format!("{y_label} (logarithmic, without zeros)"),
    };

    let mut body = vec![text((left + right) / 2.0, bottom + 42.0, "middle", "elements")];
    let middle = -(TOP + bottom) / 2.0;
    body.push(format!(
        r#"<g transform="rotate(-90)">{}</g>"#,
        text(middle, 20.0, "middle", &y_label)
    ));
    for (at, label) in x.ticks() {
        body.push(rule([at, TOP], [at, bottom]) + &text(at, bottom + 20.0, "middle", &label));
    }
    for (at, label) in y.ticks() {
        body.push(rule([left, at], [right, at]) + &text(left - 8.0, at + 4.0, "end", &label));
    }

    let drawn = series.iter().enumerate().filter_map(|(index, series)| {
        let pixels = series
            .points
            .iter()
            .filter(is_shown)
            .map(|point| (x.at(point.0), y.at(point.1)))
            .collect_vec();
        Some((*pixels.last()?, index, pixels))
    });
    let mut label_y = 0.0;
    for (rank, (end, index, pixels)) in drawn.sorted_by(|a, b| a.0.1.total_cmp(&b.0.1)).enumerate()
    {
        let lowest = bottom - (series.len() - 1 - rank) as f64 * LINE_HEIGHT;
        label_y = end.1.max(label_y + LINE_HEIGHT).min(lowest);
        let color = COLORS[index % COLORS.len()];
        let dashes = DASHES[index / COLORS.len() % 3];
        let path = pixels.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).join(" ");
        let dot = |(x, y): &(f64, f64)| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.5"/>"#);
        body.extend([
            format!(r#"<g fill="{color}"><g fill="none" stroke="{color}">"#),
            format!(r#"<polyline points="{path}" stroke-width="2" stroke-dasharray="{dashes}"/>"#),
            format!(
                r#"<path d="M{:.1} {:.1}H{right}L{} {label_y:.1}" stroke-width="0.5"/></g>"#,
                end.0,
                end.1,
                right + 26.0
            ),
            pixels.iter().map(dot).join(""),
            text(right + 30.0, label_y + 4.0, "start", &series[index].name) + "</g>",
        ]);
    }
    document(title, bottom + BOTTOM, &body)
}

/// A bar from zero for each name. One far longer than most is broken off, and keeps its number.
#[must_use]
pub fn bars(title: &str, label: &str, bars: &[(String, f64)]) -> String {
    let left = 20.0 + room_for(bars.iter().map(|bar| &bar.0));
    let right = WIDTH - 110.0;
    let pitch = 24.0;
    let bottom = TOP + bars.len() as f64 * pitch;
    let values = || bars.iter().map(|bar| bar.1);
    let median = values().sorted_by(f64::total_cmp).nth(bars.len() / 2).unwrap_or(0.0);
    let usual = values().filter(|&value| value <= 8.0 * median || median == 0.0);
    let x = Axis::new(usual.chain([0.0]), Scale::Linear, [left, right]);
    let mut body = vec![text((left + right) / 2.0, bottom + 42.0, "middle", label)];
    for (at, label) in x.ticks() {
        body.push(rule([at, TOP], [at, bottom]) + &text(at, bottom + 20.0, "middle", &label));
    }
    for (row, (name, value)) in bars.iter().enumerate() {
        let top = TOP + row as f64 * pitch + 4.0;
        let end = x.at(*value).min(right + 24.0);
        let decimals = if *value < 100.0 { 3 } else { 0 };
        body.extend([
            text(left - 8.0, top + 12.0, "end", name),
            format!(r#"<path d="M{left} {top}H{end:.1}v16H{left}z" fill="{}"/>"#, COLORS[0]),
            text(end + 6.0, top + 12.0, "start", &format!("{value:.decimals$}")),
        ]);
        if x.at(*value) > end {
            body.push(format!(
                r#"<path d="M{right} {top}m14 -1l-6 18" stroke="white" stroke-width="4"/>"#
            ));
        }
    }
    document(title, bottom + BOTTOM, &body)
}

/// The width of the longest name, up to half the chart.
fn room_for<'a>(names: impl Iterator<Item = &'a String>) -> f64 {
    let longest = names.map(|name| name.width()).max().unwrap_or(0);
    (longest as f64 * 7.0).min(WIDTH / 2.0)
}

struct Axis {
    scale: Scale,
    /// Ascending round values. The first and the last are the ends.
    ticks: Vec<f64>,
    pixels: [f64; 2],
}

impl Axis {
    fn new(values: impl Iterator<Item = f64>, scale: Scale, pixels: [f64; 2]) -> Self {
        let (low, high) = match values.minmax() {
            MinMaxResult::MinMax(low, high) if low < high => (low, high),
            other => other.into_option().map_or((1.0, 2.0), |(low, _)| (low, 2.0 * low + 1.0)),
        };
        let round = |decade: i32| [1.0, 2.0, 5.0].map(|factor| factor * 10_f64.powi(decade));
        let ticks = match scale {
            Scale::Linear => {
                let decade = ((high - low) / 8.0).log10().floor() as i32;
                let step = round(decade).into_iter().find(|step| (high - low) / step <= 8.0);
                let step = step.unwrap_or(round(decade + 1)[0]);
                let steps = (low / step).floor() as i64..=(high / step).ceil() as i64;
                steps.map(|count| count as f64 * step).collect()
            }
            Scale::Log => {
                let decades = low.log10().floor() as i32..=high.log10().ceil() as i32;
                let stride = if high / low < 500.0 { 1 } else { 3 };
                let all = decades.flat_map(round).step_by(stride).collect_vec();
                let first = all.iter().rposition(|&tick| tick <= low).unwrap_or(0);
                let last = all.iter().position(|&tick| tick >= high).unwrap_or(all.len() - 1);
                all[first..=last].to_vec()
            }
        };
        Self { scale, ticks, pixels }
    }

    fn at(&self, value: f64) -> f64 {
        let [first, last, value] = [self.ticks[0], self.ticks[self.ticks.len() - 1], value]
            .map(|value| if self.scale == Scale::Log { value.log10() } else { value });
        self.pixels[0] + (value - first) / (last - first) * (self.pixels[1] - self.pixels[0])
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let label = |tick: f64| {
            let step = if self.scale == Scale::Log { tick } else { self.ticks[1] - self.ticks[0] };
            let decimals = (-(step * 1.001).log10().floor()).max(0.0) as usize;
            match step {
                1e9.. => format!("{} G", tick / 1e9),
                1e6.. => format!("{} M", tick / 1e6),
                1e4.. => format!("{} k", tick / 1e3),
                _ => format!("{tick:.decimals$}"),
            }
        };
        self.ticks.iter().map(move |&tick| (self.at(tick), label(tick)))
    }
}

fn rule([x1, y1]: [f64; 2], [x2, y2]: [f64; 2]) -> String {
    format!(r##"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke="#ddd"/>"##)
}

fn text(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{}</text>"#, escape::xml(text))
}

fn document(title: &str, height: f64, body: &[String]) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="sans-serif" font-size="12">
<title>{title}</title>
<rect width="100%" height="100%" fill="white"/>
<text x="16" y="26" font-size="15" font-weight="bold">{title}</text>
{}
</svg>
"#,
        body.join("\n"),
        title = escape::xml(title),
    )
}
