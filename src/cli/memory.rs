//! Running out of memory is an error like any other: a message, exit code 1 and no partial file.
//! Left to itself, Rust would abort.

use crate::proof_file;
use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{cell::Cell, process, thread, time::Duration};

/// The system's allocator, which ends the process where a request fails.
struct Exiting;

#[global_allocator]
static ALLOCATOR: Exiting = Exiting;

// SAFETY: each call goes to `System` unchanged, and so does each answer that is not null.
unsafe impl GlobalAlloc for Exiting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(pointer, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[inline]
fn granted(pointer: *mut u8) -> *mut u8 {
    if pointer.is_null() { exit() } else { pointer }
}

/// Says that the memory has run out, and ends the process.
#[cold]
pub fn exit() -> ! {
    static ENDING: AtomicBool = AtomicBool::new(false);
    thread_local!(static IS_ENDING_HERE: Cell<bool> = const { Cell::new(false) });

    // Removing a file with a very long path needs memory itself, and so may come back here.
    if !IS_ENDING_HERE.replace(true) {
        while ENDING.swap(true, Ordering::Relaxed) {
            thread::sleep(Duration::from_secs(1));
        }
        _ = io::stderr().write_all(b"satscope: error: out of memory\n");
        proof_file::remove_partial();
    }
    process::exit(1)
}
