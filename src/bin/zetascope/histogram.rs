//! The summary of a sweep: its special members, and the histogram of its normalised traces.

use std::io::{self, Write};

use zetascope::experiment::{Sample, Sweep, sato_tate_density};

const BINS: usize = 16;
/// The most that the bins reach on each side of 0.
const REACH: usize = 4;
/// The characters of the longest bar.
const LONGEST_BAR: f64 = 44.0;
/// The points of a bin at which the density is taken.
const DENSITY_SAMPLES: u32 = 16;
/// The longest list of special members that is printed whole.
const MOST_LISTED: usize = 40;

pub struct Summary {
    genus: Option<usize>,
    reach: f64,
    bins: [usize; BINS],
    bad: Vec<String>,
    supersingular: Vec<String>,
    /// The members that have no trace, each with its number of solutions.
    counted: Vec<String>,
    has_traces: bool,
}

impl Summary {
    pub fn new(sweep: &Sweep) -> Self {
        Self {
            genus: sweep.genus,
            reach: sweep.degree.min(REACH) as f64,
            bins: [0; BINS],
            bad: Vec::new(),
            supersingular: Vec::new(),
            counted: Vec::new(),
            has_traces: false,
        }
    }

    pub fn add(&mut self, sample: Sample) {
        if let (None, Some(solutions)) = (&sample.trace, &sample.solutions) {
            self.counted
                .push(format!("{solutions} at {}", sample.value));
        }
        self.has_traces |= sample.trace.is_some();
        if sample.bad.is_some() {
            self.bad.push(sample.value);
            return;
        }
        if let Some(trace) = sample.normalised_trace {
            let bin = ((trace / self.reach + 1.0) * BINS as f64 / 2.0) as usize;
            self.bins[bin.min(BINS - 1)] += 1;
        }
        if sample.supersingular {
            self.supersingular.push(sample.value);
        }
    }

    /// `bad` is the heading of the bad members.
    pub fn write(&self, out: &mut impl Write, bad: &str) -> io::Result<()> {
        writeln!(out, "{bad}: {}", list(&self.bad))?;
        if !self.counted.is_empty() {
            let heading = if self.has_traces {
                "Their solutions"
            } else {
                "Solutions"
            };
            writeln!(out, "{heading}: {}", list(&self.counted))?;
        }
        if self.has_traces {
            writeln!(out, "Supersingular: {}", list(&self.supersingular))?;
        }
        self.write_histogram(out)
    }

    fn write_histogram(&self, out: &mut impl Write) -> io::Result<()> {
        let total: usize = self.bins.iter().sum();
        let tallest = self.bins.into_iter().max().unwrap_or(0);
        let width = 2.0 * self.reach / BINS as f64;
        if total == 0 || width == 0.0 {
            return Ok(());
        }
        let density_heading = if self.genus.is_some() {
            "  Sato-Tate"
        } else {
            ""
        };
        writeln!(out, "\nNormalised trace   Count{density_heading}")?;
        for (bin, &count) in self.bins.iter().enumerate() {
            let low = bin as f64 * width - self.reach;
            let expected = self
                .genus
                .map(|genus| format!("{:>11.1}", share(genus, low, width) * total as f64));
            let bar = "#".repeat((LONGEST_BAR * count as f64 / tallest as f64).round() as usize);
            let line = format!(
                "  {low:>5.2} to {:>5.2} {count:>7}{}  {bar}",
                low + width,
                expected.unwrap_or_default()
            );
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

/// The Sato–Tate measure of a bin, by the midpoint rule.
fn share(genus: usize, low: f64, width: f64) -> f64 {
    let step = width / f64::from(DENSITY_SAMPLES);
    (0..DENSITY_SAMPLES)
        .map(|i| sato_tate_density(genus, low + (f64::from(i) + 0.5) * step) * step)
        .sum()
}

fn list(values: &[String]) -> String {
    match values.len() {
        0 => "none".into(),
        1..=MOST_LISTED => values.join(", "),
        count => format!("{}, ... ({count} in all)", values[..MOST_LISTED].join(", ")),
    }
}
