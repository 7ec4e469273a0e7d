#![no_main]

use zerocount::files::Format;

libfuzzer_sys::fuzz_target!(|data: &[u8]| zerocount_fuzz::read(
    data,
    &[Format::Expression, Format::Msolve]
));
