use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use itertools::Itertools;
use serde_json::{Value, json};
use shell_gaps::theory::{self, Analysis, Bezout, PassBound, SlowPass};
use shell_report::table::Table;

use crate::args::{self, TableFormat};
use crate::console;
use crate::gap_choice::{GapChoice, QuadraticLength, TypedSequence};

/// In a shorter array no pass has much to do, so it says little about the gaps.
const MIN_JUDGED_LEN: usize = 100;

/// Show the most work that each pass can take; exit with 1 if a common factor makes the gaps poor
#[derive(Args)]
#[command(after_help = "\
Examples:
  shellsort check hibbard --len 100
  shellsort check 'h/3+1' --len 100
  shellsort check 64,32,16,8,4,2,1")]
pub(crate) struct Check {
    /// The gaps: a name, a rule such as h/3+1, or a list such as 5,3,1
    #[arg(value_name = "G")]
    gaps: String,
    /// The number of elements [default: 1000, or twice the largest gap of a list if that is more]
    #[arg(long, value_name = "N", value_parser = args::count)]
    len: Option<usize>,
    /// The format of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: TableFormat,
}

/// What can be wrong with gaps even if they share no factor at this length.
struct Weaknesses {
    slow_pass: Option<SlowPass>,
    quadratic_length: Option<QuadraticLength>,
}

impl Check {
    pub(crate) fn run(self) -> Result<ExitCode> {
        let choice = GapChoice::parse(&self.gaps)?;
        let len = self.len.unwrap_or_else(|| match &choice.sequence {
            TypedSequence::Named(_) | TypedSequence::Rule(_) => 1000,
            TypedSequence::List(gaps) => {
                gaps.iter().fold(1000, |len, gap| gap.saturating_mul(2).max(len))
            }
        });
        let gaps = choice.running(len)?;
        let analysis = theory::analyse(gaps.iter().copied(), len)?;
        let weaknesses = Weaknesses {
            slow_pass: theory::slow_pass(gaps.iter().copied(), len)
                .filter(|_| len >= MIN_JUDGED_LEN),
            quadratic_length: choice.quadratic_length(len.max(MIN_JUDGED_LEN)),
        };

        let mut table = table(&analysis);
        table.title = Some(format!("{choice} on {len} elements: upper bounds for any input"));
        let skipped = choice.offered(len)?.into_iter().filter(|&gap| gap >= len).join(", ");
        table.notes.extend(
            (!skipped.is_empty())
                .then(|| format!("Skipped {skipped}: a gap must be below the length.")),
        );
        let is_poor = analysis.common_factor.is_some() && !is_only_cut_short(&choice);
        table.notes.extend(match analysis.common_factor {
            Some(factor) if is_poor => why_quadratic(factor),
            Some(factor) => vec![format!(
                "At this length the gaps above 1 share the factor {factor}. That is no defect, since a longer array brings in a gap without that factor."
            )],
            None => findings(&weaknesses, &gaps, len),
        });
        if self.len.is_none() {
            table.notes.push(format!(
                "The bounds and the verdict depend on the length, here {len}. Choose another with --len."
            ));
        }
        console::report(self.format, table, &json(&analysis, &weaknesses, &gaps, len))?;
        Ok(if is_poor { ExitCode::FAILURE } else { ExitCode::SUCCESS })
    }
}

/// Each pass, with the gap before it and the Bézout coefficients of the two.
fn with_witnesses(
    analysis: &Analysis,
) -> impl Iterator<Item = (&PassBound, Option<(usize, Bezout)>)> {
    let before = [None].into_iter().chain(analysis.passes.iter().map(|pass| Some(pass.gap)));
    analysis
        .passes
        .iter()
        .zip(before)
        .map(|(pass, before)| (pass, before.map(|gap| (gap, theory::bezout(gap, pass.gap)))))
}

fn table(analysis: &Analysis) -> Table<'static> {
    let columns = ["gap", "gcd with previous", "Frobenius", "shifts each", "shifts", "comparisons"];
    let mut table = Table::with_header(0, columns);
    for (pass, witness) in with_witnesses(analysis) {
        let identity = witness.map(|(before, Bezout { a, b, gcd, .. })| {
            format!(
                "{a}·{before} {} {}·{} = {gcd}",
                if b < 0 { '-' } else { '+' },
                b.abs(),
                pass.gap
            )
        });
        let frobenius = match (pass.frobenius, witness) {
            (Some(distance), _) => distance.to_string(),
            (None, Some(_)) => "infinite".to_owned(),
            (None, None) => "first pass".to_owned(),
        };
        table.push([
            pass.gap.to_string(),
            identity.unwrap_or_default(),
            frobenius,
            pass.max_shifts_per_element.to_string(),
            pass.max_shifts.to_string(),
            pass.max_comparisons.to_string(),
        ]);
    }
    let shifts: u64 = analysis.passes.iter().map(|pass| pass.max_shifts).sum();
    table.push(
        ["total", "", "", "", &shifts.to_string(), &analysis.max_comparisons.to_string()]
            .map(String::from),
    );
    let mut notes = vec!["Frobenius: the largest distance that is not a sum of the earlier gaps."];
    if analysis.passes.iter().skip(1).any(|pass| pass.frobenius.is_none()) {
        notes.push("Infinite: sums of one gap, or of gaps with a common factor, miss infinitely many distances.");
    }
    notes.push("Shifts each: the most shifts that inserting one element can take in that pass.");
    table.notes = notes.into_iter().map(String::from).collect();
    table
}

/// Whether the gaps are the first few of fixed terms, which as a whole share no factor.
fn is_only_cut_short(choice: &GapChoice) -> bool {
    let terms = choice.sequence.terms();
    terms.is_some_and(|terms| theory::common_factor(terms.flatten()).is_none())
}

fn why_quadratic(factor: usize) -> Vec<String> {
    vec![
        format!("These gaps are poor: all gaps above 1 share the factor {factor}."),
        format!(
            "So only the last pass compares elements whose distance is not a multiple of {factor}."
        ),
        "That pass is plain insertion sort, so the worst case is quadratic.".to_owned(),
    ]
}

/// The verdict on gaps without a common factor, in plain words.
fn findings(weaknesses: &Weaknesses, gaps: &[usize], len: usize) -> Vec<String> {
    let mut findings = match theory::adjacent_coprime(gaps.iter().copied()) {
        Ok(()) => vec!["Neighbouring gaps are coprime: they share no factor.".to_owned()],
        Err(shared) => vec![
            format!("The neighbours {shared}."),
            "That alone is no defect: no factor is common to all gaps above 1.".to_owned(),
        ],
    };
    if let Some(SlowPass { gap, shifts, .. }) = weaknesses.slow_pass {
        findings.push(if gaps.first() == Some(&gap) {
            format!("The first gap, {gap}, is too small for {len} elements: one insertion can take {shifts} shifts.")
        } else {
            format!("The passes before gap {gap} do too little for {len} elements: one insertion can still take {shifts} shifts.")
        });
    }
    if let Some(QuadraticLength { len, factor }) = weaknesses.quadratic_length {
        let kind = if len.is_power_of_two() { ", a power of two" } else { "" };
        findings.push(format!(
            "But at the length {len}{kind}, all gaps above 1 share the factor {factor}, and the worst case is quadratic."
        ));
    }
    findings
}

fn json(analysis: &Analysis, weaknesses: &Weaknesses, gaps: &[usize], len: usize) -> Value {
    let shared = theory::adjacent_coprime(gaps.iter().copied()).err();
    let passes = with_witnesses(analysis).map(|(pass, witness)| {
        json!({
            "gap": pass.gap, "frobenius": pass.frobenius,
            "max_shifts_per_element": pass.max_shifts_per_element,
            "max_shifts": pass.max_shifts, "max_comparisons": pass.max_comparisons,
            "bezout": witness.map(|(_, Bezout { a, b, gcd, .. })| json!({ "a": a, "b": b, "gcd": gcd })),
        })
    });
    let slow_pass =
        weaknesses.slow_pass.map(|pass| json!({ "gap": pass.gap, "shifts": pass.shifts }));
    let quadratic_length = weaknesses
        .quadratic_length
        .as_ref()
        .map(|found| json!({ "len": found.len, "factor": found.factor }));
    json!({
        "len": len, "gaps": gaps, "adjacent_coprime": shared.is_none(),
        "shared_factor": shared.map(|shared| json!({ "pair": shared.pair, "factor": shared.factor })),
        "common_factor": analysis.common_factor, "max_comparisons": analysis.max_comparisons,
        "passes": passes.collect_vec(), "slow_pass": slow_pass, "quadratic_length": quadratic_length,
    })
}
