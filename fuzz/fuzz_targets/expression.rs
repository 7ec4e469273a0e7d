#![no_main]

use std::time::Duration;

use zerocount::{Engine, Error, IntervalPolynomial, Number, Policy, Range, Series};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = (text.parse::<Number>(), text.parse::<Range>());
    if let Ok(f) = text.parse::<IntervalPolynomial>() {
        if zerocount_fuzz::is_quick_to_print(&f) {
            assert_eq!(f.to_string().parse(), Ok(f));
        }
    } else if let Ok(f) = text.parse::<Series>() {
        // Constants are worked out only when a question is asked.
        let engine = Engine::new(Policy::default().timeout(Duration::from_millis(5)));
        assert!(!matches!(engine.roots(&f, "[-pi,sqrt(2))"), Err(Error::Internal(_))));
    }
});
