//! The readers of answer files and of exercises' codes.

#![no_main]

use satscope::exercise::{Exercise, grade, grade_table, solution_key};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    grade_table(&[(String::new(), grade(bytes))]);
    // The fuzzer would never hit a checksum, so the first line is given its own.
    let text = String::from_utf8_lossy(bytes);
    let (body, answer) = text.split_once('\n').unwrap_or((&text, ""));
    if let Ok(exercise) =
        Exercise::from_code(&format!("{body}.{:08x}", crc32fast::hash(body.as_bytes())))
    {
        _ = exercise.judge(0, answer);
        _ = exercise.judge(exercise.questions().len().saturating_sub(1), answer);
        solution_key(&[exercise]);
    }
});
