//! A refusal drawn with its place in the equation.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use zetascope::Error;

use crate::status::Status;

/// A longer mended equation is left to the JSON.
const LONGEST_FIX: usize = 400;

/// Prints a refusal as JSON on standard output, or else for people.
pub fn report(error: Error, equation: &str, as_json: bool) -> io::Result<Status> {
    let status = Status::of_error(&error);
    if as_json {
        writeln!(io::stdout(), "{}", zetascope::to_json(&Err(error)))?;
    } else {
        print(&error, equation)?;
    }
    Ok(status)
}

pub fn print(error: &Error, equation: &str) -> io::Result<()> {
    let mut group = Group::with_title(Level::ERROR.primary_title(&error.message));
    if let Some(span) = error.span {
        let [start, end] = span.map(|place| {
            equation
                .char_indices()
                .nth(place)
                .map_or(equation.len(), |(byte, _)| byte)
        });
        group = group.element(
            Snippet::source(equation).annotation(AnnotationKind::Primary.span(start..end)),
        );
    }
    if let Some(fix) = error.fix.as_ref().filter(|fix| fix.len() <= LONGEST_FIX) {
        group = group.element(Level::HELP.message(format!(
            "did you mean {}",
            fix.replace(char::is_control, " ")
        )));
    }
    if error.over_time_budget {
        group = group.element(Level::HELP.message("add --unlimited-time to start it anyway"));
    }
    let renderer = if console::colors_enabled_stderr() {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    writeln!(io::stderr(), "{}", renderer.render(&[group]))
}
