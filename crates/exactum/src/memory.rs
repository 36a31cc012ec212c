//! How much memory the process holds and may hold. Only Linux says; elsewhere there is no limit.

use std::fs::read_to_string;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

/// Asking the system costs microseconds, so quick work never asks.
const INTERVAL: Duration = Duration::from_millis(5);

/// Work that has added less than this is not to blame, however full the process is.
const BLAMELESS_GROWTH: u64 = 8 << 20;

/// Half of what the system allows, which leaves room for the step that passes the limit.
static DEFAULT_LIMIT: LazyLock<u64> = LazyLock::new(|| {
    let allowances = [
        number_after("/proc/meminfo", "MemTotal:").map(|kib| kib << 10),
        number_after("/proc/self/limits", "Max address space"),
        number_after("/proc/self/limits", "Max data size"),
        number_after("/sys/fs/cgroup/memory.max", ""),
    ];
    allowances.into_iter().flatten().min().unwrap_or(u64::MAX) / 2
});

fn number_after(path: &str, label: &str) -> Option<u64> {
    let text = read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

fn held() -> Option<u64> {
    Some(number_after("/proc/self/status", "VmRSS:")? << 10)
}

/// Watches the memory while one piece of work lasts.
pub(crate) struct Gauge {
    limit: Option<u64>,
    next_reading: Option<Instant>,
    first_reading: Option<u64>,
}

impl Gauge {
    pub(crate) fn new(limit: Option<u64>) -> Gauge {
        Gauge { limit, next_reading: None, first_reading: None }
    }

    /// The limit in bytes, if the work has taken the process past it.
    pub(crate) fn passed_limit(&mut self, now: Instant) -> Option<u64> {
        if now < *self.next_reading.get_or_insert(now + INTERVAL) {
            return None;
        }
        self.next_reading = Some(now + INTERVAL);
        let held = held()?;
        let grown = held > *self.first_reading.get_or_insert(held) + BLAMELESS_GROWTH;
        Some(self.limit()).filter(|&limit| grown && held > limit)
    }

    /// The limit in bytes, if a step that needs so many more would go far past it.
    pub(crate) fn refusing_limit(&self, bytes: u64) -> Option<u64> {
        if bytes <= BLAMELESS_GROWTH {
            return None;
        }
        let limit = self.limit();
        let peak = held().unwrap_or(0).saturating_add(bytes);
        (peak > limit.saturating_add(limit / 2)).then_some(limit)
    }

    fn limit(&self) -> u64 {
        self.limit.unwrap_or_else(|| *DEFAULT_LIMIT)
    }
}
