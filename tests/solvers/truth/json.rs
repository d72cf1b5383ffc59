//! Reading JSON that has to have a certain shape.

use serde_json::Value;

#[track_caller]
pub fn int(value: &Value) -> i32 {
    value.as_i64().expect("a whole number") as i32
}

#[track_caller]
pub fn size(value: &Value) -> usize {
    value.as_u64().expect("a count") as usize
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().expect("a list")
}

#[track_caller]
pub fn ints<C: FromIterator<i32>>(value: &Value) -> C {
    list(value).iter().map(int).collect()
}
