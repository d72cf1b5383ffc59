/// Work that is done a slice at a time. It has no clock and no thread: between slices, its host
/// shows progress and decides whether time is up.
pub trait Sliced {
    type Error;

    /// Works for a few milliseconds at most, and says whether all is done. A slice is the same
    /// work on every machine, so the result does not depend on the host.
    fn work_slice(&mut self) -> Result<bool, Self::Error>;

    /// Works until all is done, and then gives `true`, or until `stop` says so before a slice.
    fn work_until(&mut self, mut stop: impl FnMut(&mut Self) -> bool) -> Result<bool, Self::Error>
    where
        Self: Sized,
    {
        while !stop(self) {
            if self.work_slice()? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
