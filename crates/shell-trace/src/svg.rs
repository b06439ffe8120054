//! Each element as a line through time, darker the later it belongs.

use itertools::Itertools;
use shell_report::escape;
use unicode_width::UnicodeWidthStr;

use crate::format::View;
use crate::notes;
use crate::options::Options;
use crate::trace::{Pass, Trace};

const MARGIN: f64 = 16.0;
const HEADER: f64 = 96.0;

/// A slide. However many lines and stages there are, they share it.
const MAX_WIDTH: f64 = 1280.0;
const MAX_HEIGHT: f64 = 720.0;

const CAPTION_HEIGHT: f64 = 14.0;
/// What a heading with its counts needs.
const HEADING_WIDTH: f64 = 112.0;

/// Above this many values the labels would be too small to read.
const MAX_LABELLED_VALUES: usize = 64;

/// The array at one moment. It is labelled if it is the input or ends a pass.
struct Stage<'a> {
    order: Vec<usize>,
    ends: Option<&'a Pass>,
    /// In the slices view, the gap and the slice that was just sorted.
    slice: Option<(usize, usize)>,
}

/// Where a stage stands: lines run level from `left` to `right`, and cross between stages.
#[derive(Clone, Copy)]
struct Span {
    left: f64,
    right: f64,
}

struct Picture<'a> {
    trace: &'a Trace,
    options: Options,
    stages: Vec<Stage<'a>>,
    spans: Vec<Span>,
    /// From one line to the next.
    pitch: f64,
    is_labelled: bool,
    /// The most that a pass can count on, with its labels.
    share: f64,
}

pub(crate) fn render(trace: &Trace, options: Options) -> String {
    let view = options.view;
    let len = trace.input().len();
    let room = MAX_WIDTH - 7.0 * MARGIN;
    let passes = trace.passes().len() as f64;
    let share = room / (passes + 1.0);
    let darker = if trace.is_descending { "smaller" } else { "greater" };
    let top = options.shown_index(0);
    let mut legend = format!("Index {top} is at the top. Darker lines are {darker} values.");
    if share < HEADING_WIDTH {
        legend += " Each heading is a gap.";
    }
    let captions = [legend].into_iter().chain(notes::all(trace, options)).collect_vec();
    let footer = MARGIN + CAPTION_HEIGHT * captions.len() as f64;
    let pitch = ((MAX_HEIGHT - HEADER - footer) / len as f64).min(24.0);
    let bottom = HEADER + len as f64 * pitch;
    let height = bottom + footer;

    let widest = trace.input().iter().map(|value| escape::terminal(value).width()).max();
    let wanted = widest.map(|widest| (widest as f64 * 0.6 + 1.0) * font_size(pitch));
    let labels = wanted.filter(|&width| len <= MAX_LABELLED_VALUES && width <= 0.7 * share);
    let label_width = labels.unwrap_or((share / 4.0).min(8.0));
    let stages = stages(trace, view);
    let ample = (1.5 * height / passes.max(1.0) - label_width).clamp(150.0, 900.0);
    let spans = spans(&stages, label_width, ample, room - (passes + 1.0) * label_width, view);
    let longest_caption = captions.iter().map(|text| text.width()).max().unwrap_or(0);
    let right = spans.last().map_or(0.0, |span| span.right).max(5.4 * longest_caption as f64);
    let width = (right.max(300.0) + 4.0 * MARGIN).min(MAX_WIDTH);

    let picture =
        Picture { trace, options, stages, spans, pitch, is_labelled: labels.is_some(), share };
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" role="img" font-family="sans-serif" font-size="13" text-anchor="middle">"#
        ),
        format!(
            "<title>Shellsort of {len} values with gaps {}</title>",
            trace.gaps().iter().join(", ")
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
    ];
    lines.extend(picture.threads(if view == View::Slices { 0.2 } else { 1.0 }));
    lines.extend(picture.slices());
    lines.extend(picture.labels());
    for (row, text) in (1..).zip(captions) {
        let y = bottom + 6.0 + CAPTION_HEIGHT * f64::from(row);
        let text = escape::xml(&text);
        lines.push(format!(r##"<text x="{MARGIN}" y="{y:.1}" text-anchor="start" font-size="11" fill="#555">{text}</text>"##));
    }
    lines.join("\n") + "\n</svg>\n"
}

fn font_size(pitch: f64) -> f64 {
    (pitch * 0.86).min(13.0)
}

/// The input, and then the array after each pass, slice or insertion. An insertion that changes
/// nothing is left out, and so is a slice of one element.
fn stages(trace: &Trace, view: View) -> Vec<Stage<'_>> {
    let mut stages = vec![Stage { order: trace.input_order.clone(), ends: None, slice: None }];
    for (before, pass) in trace.passes_from() {
        let group = |from: usize| match view {
            View::Passes => 0,
            View::Slices => from % pass.gap,
            View::Steps => from,
        };
        let shown = pass.insertions.iter().filter(|step| view != View::Steps || step.shifts > 0);
        let mut order = before.to_vec();
        let first = stages.len();
        for (key, steps) in
            &shown.sorted_by_key(|step| group(step.from)).chunk_by(|step| group(step.from))
        {
            steps.for_each(|step| step.replay(pass.gap, &mut order));
            let slice = (view == View::Slices).then_some((pass.gap, key));
            stages.push(Stage { order: order.clone(), ends: None, slice });
        }
        match stages[first..].last_mut() {
            Some(last) => last.ends = Some(pass),
            None => stages.push(Stage { order, ends: Some(pass), slice: None }),
        }
    }
    stages
}

/// Each pass gets an `ample` width, or more for many stages. If that exceeds the `room`, each keeps
/// enough for its heading, and they share the rest.
fn spans(stages: &[Stage<'_>], label_width: f64, ample: f64, room: f64, view: View) -> Vec<Span> {
    let passes = stages[1..].split_inclusive(|stage| stage.ends.is_some()).collect_vec();
    let least = if view == View::Steps { 28.0 } else { 64.0 };
    let wanted = |pass: &[Stage<'_>]| ample.max(least * pass.len() as f64);
    let count = passes.len() as f64;
    let all = passes.iter().map(|pass| wanted(pass)).sum::<f64>();
    let kept = (HEADING_WIDTH - label_width).clamp(0.0, room / count);
    let scale = ((room - count * kept) / (all - count * kept)).min(1.0);
    let mut spans = vec![Span { left: 3.0 * MARGIN, right: 3.0 * MARGIN + label_width }];
    for pass in passes {
        let width = kept + (wanted(pass) - kept) * scale;
        let start = spans[spans.len() - 1].right;
        let step = width / pass.len() as f64;
        for (count, stage) in (1..).zip(pass) {
            let left = start + f64::from(count) * step;
            spans.push(Span { left, right: left + stage.ends.map_or(0.0, |_| label_width) });
        }
    }
    spans
}

impl Picture<'_> {
    fn y(&self, index: usize) -> f64 {
        HEADER + (index as f64 + 0.5) * self.pitch
    }

    fn color(&self, element: usize) -> String {
        shade(self.trace.ranks[element], self.trace.ranks.len())
    }

    fn stroke(&self, element: usize) -> String {
        let width = (self.pitch * 0.5).clamp(0.4, 5.0);
        format!(r#"fill="none" stroke="{}" stroke-width="{width:.1}""#, self.color(element))
    }

    /// From index `old` in the stage before `stage` to index `new` in it.
    fn curve(&self, stage: usize, old: usize, new: usize) -> String {
        let start = self.spans[stage - 1].right;
        let end = self.spans[stage].left;
        let middle = start.midpoint(end);
        let old = self.y(old);
        let new = self.y(new);
        format!("C{middle:.1} {old:.1} {middle:.1} {new:.1} {end:.1} {new:.1}")
    }

    /// Each element of `stage` with its index before and after.
    fn moves(&self, stage: usize) -> impl Iterator<Item = (usize, usize, usize)> {
        let mut was_at = vec![0; self.trace.ranks.len()];
        self.stages[stage - 1]
            .order
            .iter()
            .enumerate()
            .for_each(|(old, &element)| was_at[element] = old);
        self.stages[stage]
            .order
            .iter()
            .enumerate()
            .map(move |(new, &element)| (element, was_at[element], new))
    }

    /// The whole line of each element, the darkest on top.
    fn threads(&self, opacity: f64) -> Vec<String> {
        let start = |&index: &usize| format!("M{:.1} {:.1}", self.spans[0].left, self.y(index));
        let mut paths = self.trace.input_order.iter().map(start).collect_vec();
        for stage in 1..self.stages.len() {
            for (element, old, new) in self.moves(stage).filter(|(_, old, new)| old != new) {
                paths[element] +=
                    &format!("H{:.1}{}", self.spans[stage - 1].right, self.curve(stage, old, new));
            }
        }
        let end = self.spans[self.spans.len() - 1].right;
        let thread = |(element, path): (usize, &String)| {
            let stroke = self.stroke(element);
            let value = escape::xml(&self.trace.input()[element]);
            format!(r#"<path d="{path}H{end:.1}" {stroke}><title>{value}</title></path>"#)
        };
        let threads =
            paths.iter().enumerate().sorted_by_key(|&(element, _)| self.trace.ranks[element]);
        let open = format!(r#"<g opacity="{opacity}">"#);
        [open].into_iter().chain(threads.map(thread)).chain(["</g>".to_owned()]).collect()
    }

    /// A named band for each slice, in which only that slice's lines are drawn in full.
    fn slices(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (stage, &Stage { slice, .. }) in self.stages.iter().enumerate() {
            let Some((gap, slice)) = slice else { continue };
            let left = self.spans[stage - 1].right;
            let right = self.spans[stage].left;
            let top = HEADER - 20.0;
            let height = self.trace.ranks.len() as f64 * self.pitch + 20.0;
            let number = self.options.shown_index(slice);
            let name = [format!("slice {number}"), number.to_string()];
            let name = name.into_iter().find(|name| 7.0 * name.len() as f64 <= right - left);
            let name = name.unwrap_or_default();
            lines.push(format!(
                r##"<rect x="{left:.1}" y="{top}" width="{:.1}" height="{height:.1}" fill="#17213c" opacity="{}"/><text x="{:.1}" y="{}" font-size="11">{name}</text>"##,
                right - left,
                if slice % 2 == 0 { 0.07 } else { 0.02 },
                left.midpoint(right),
                top + 14.0,
            ));
            for (element, old, new) in self.moves(stage).skip(slice).step_by(gap) {
                let stroke = self.stroke(element);
                let curve = self.curve(stage, old, new);
                lines.push(format!(r#"<path d="M{left:.1} {:.1}{curve}" {stroke}/>"#, self.y(old)));
            }
        }
        lines
    }

    /// The heading and the values of the input, and of the array after each pass.
    fn labels(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let size = font_size(self.pitch);
        let height = (self.pitch - 1.0).min(19.0);
        for (index, (stage, span)) in self.stages.iter().zip(&self.spans).enumerate() {
            if index > 0 && stage.ends.is_none() {
                continue;
            }
            let x = span.left.midpoint(span.right);
            lines.extend(match stage.ends {
                _ if self.share >= HEADING_WIDTH => {
                    Some(heading(self.trace, self.options, stage.ends, x))
                }
                pass => pass.map(|Pass { gap, .. }| {
                    let size = font_size(self.share / 2.5);
                    format!(r#"<text x="{x:.1}" y="68" font-size="{size:.1}">{gap}</text>"#)
                }),
            });
            for (place, &element) in stage.order.iter().enumerate().filter(|_| self.is_labelled) {
                lines.push(format!(
                    r#"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="{height:.1}" rx="3" fill="white" stroke="{}" stroke-width="{:.1}"/><text x="{x:.1}" y="{:.1}" font-family="monospace" font-size="{size:.1}">{}</text>"#,
                    span.left,
                    self.y(place) - height / 2.0,
                    span.right - span.left,
                    self.color(element),
                    self.pitch / 12.0,
                    self.y(place) + 0.35 * size,
                    escape::xml(&self.trace.input()[element]),
                ));
            }
        }
        lines
    }
}

fn heading(trace: &Trace, options: Options, pass: Option<&Pass>, x: f64) -> String {
    let (name, work, inversions) = match pass {
        Some(pass) => {
            (format!("gap {}", pass.gap), Some((pass.comparisons, pass.shifts)), pass.inversions)
        }
        None => ("input".to_owned(), None, trace.inversions()),
    };
    let bold = |y: u8| format!(r#"<text x="{x:.1}" y="{y}" font-weight="bold">{name}</text>"#);
    if options.hides_counts {
        return bold(68);
    }
    let small = |y: u8, what: &str, count: u64| {
        format!(r##"<text x="{x:.1}" y="{y}" font-size="11" fill="#555">{what} {count}</text>"##)
    };
    let work = work.map(|(comparisons, shifts)| {
        small(42, "comparisons", comparisons) + &small(55, "shifts", shifts)
    });
    [bold(26), work.unwrap_or_default(), small(68, "inversions", inversions)].concat()
}

/// From light sand through teal to navy. The lightness only falls, so the order survives in grey.
fn shade(rank: usize, len: usize) -> String {
    const STOPS: [[f64; 3]; 3] = [[240.0, 205.0, 110.0], [45.0, 160.0, 150.0], [20.0, 30.0, 90.0]];
    let position = 2.0 * rank as f64 / len.saturating_sub(1).max(1) as f64;
    let stop = usize::from(position > 1.0);
    let mix = |channel: usize| {
        STOPS[stop][channel]
            + (STOPS[stop + 1][channel] - STOPS[stop][channel]) * (position - stop as f64)
    };
    format!("#{:02x}{:02x}{:02x}", mix(0) as u8, mix(1) as u8, mix(2) as u8)
}
