//! Progress bars, drawn on standard error and only if it is a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use zetascope::Event;

/// The length of the bar for one computation.
const TICKS: u64 = 1000;

/// A bar of `length` steps, or a counter if that is unknown.
pub fn bar(length: Option<u64>, template: &str) -> ProgressBar {
    length
        .map_or_else(ProgressBar::no_length, ProgressBar::new)
        .with_style(style(template))
}

pub fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template)
        .expect("the templates are fixed")
        .progress_chars("=> ")
}

pub fn computation_bar() -> ProgressBar {
    bar(
        Some(TICKS),
        "{prefix} [{bar:30}] {percent:>3}% {elapsed} {wide_msg}",
    )
}

pub fn follow(bar: &ProgressBar, event: &Event) {
    match event {
        Event::Started { method, .. } => bar.set_prefix(method.clone()),
        Event::Stage { name, .. } => bar.set_message(name.clone()),
        Event::Progress { fraction, .. } => bar.set_position((fraction * TICKS as f64) as u64),
        _ => {}
    }
}
