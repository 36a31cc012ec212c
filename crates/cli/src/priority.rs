//! Keeps a thread that was given up from slowing the others. Only Linux has a priority for each.

#[cfg(target_os = "linux")]
pub struct Thread(rustix::thread::Pid);

#[cfg(target_os = "linux")]
impl Thread {
    pub fn current() -> Thread {
        Thread(rustix::thread::gettid())
    }

    pub fn give_way(self) {
        const LOWEST: i32 = 19;
        // A failure costs only speed.
        let _ = rustix::process::setpriority_process(Some(self.0), LOWEST);
    }
}

#[cfg(not(target_os = "linux"))]
pub struct Thread;

#[cfg(not(target_os = "linux"))]
impl Thread {
    pub fn current() -> Thread {
        Thread
    }

    pub fn give_way(self) {}
}
