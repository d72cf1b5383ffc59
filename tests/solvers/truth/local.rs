pub const ENTRIES: &[super::Entry] = &[];
