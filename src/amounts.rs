//! Estimated amounts in words.

/// The units of time above the second, longest first, with their lengths in seconds.
const LONG_UNITS: [(&str, f64); 4] = [
    ("years", 3.156e7),
    ("days", 86400.0),
    ("hours", 3600.0),
    ("minutes", 60.0),
];
const LEAST_MILLISECONDS: f64 = 0.1;

/// In the longest unit of which there are at least two.
pub fn duration(seconds: f64) -> String {
    for (unit, length) in LONG_UNITS {
        if seconds >= 2.0 * length {
            return format!("{} {unit}", magnitude(seconds / length));
        }
    }
    if seconds >= 1.0 {
        format!("{} s", magnitude(seconds))
    } else {
        format!("{} ms", magnitude((1e3 * seconds).max(LEAST_MILLISECONDS)))
    }
}

pub fn magnitude(value: f64) -> String {
    match value {
        ..10.0 => format!("{value:.1}"),
        ..1e6 => format!("{value:.0}"),
        _ => format!("10^{:.0}", value.min(f64::MAX).log10()),
    }
}
