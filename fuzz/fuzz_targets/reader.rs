//! No bytes make the reader panic or hang, and what it echoes reads back the same.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| zetascope::fuzz_reader(bytes));
