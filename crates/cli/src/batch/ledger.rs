//! The problems that have been read and not yet printed, numbered from 0 in the order of the input.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::input::Passage;
use crate::lock::lock;
use crate::report::Report;

/// How many problems, and bytes of unsolved ones, may be taken on. This keeps memory flat.
const MOST_ENTRIES: usize = 16_384;
const MOST_OPEN_BYTES: usize = 16 << 20;

#[derive(Default)]
pub struct Ledger {
    book: Mutex<Book>,
    changed: Condvar,
}

#[derive(Default)]
struct Book {
    /// The number of the first entry, which is always open.
    first: usize,
    entries: VecDeque<Entry>,
    open_bytes: usize,
    input_ended: bool,
    /// Waking a thread costs more than most problems do, so it is done only if one waits for this.
    awaits_room: bool,
    awaits_problems: bool,
}

enum Entry {
    Open(Passage),
    Solved(Report),
}

impl Book {
    fn is_filled(&self, parts: usize) -> bool {
        self.entries.len() >= MOST_ENTRIES / parts || self.open_bytes >= MOST_OPEN_BYTES / parts
    }

    fn end(&self) -> usize {
        self.first + self.entries.len()
    }
}

impl Ledger {
    fn wait<'a>(&self, book: MutexGuard<'a, Book>) -> MutexGuard<'a, Book> {
        self.changed.wait(book).unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for room.
    pub fn add(&self, passage: Passage) {
        let mut book = lock(&self.book);
        while book.is_filled(1) {
            book.awaits_room = true;
            book = self.wait(book);
        }
        book.open_bytes += passage.text.len();
        book.entries.push_back(Entry::Open(passage));
        if std::mem::take(&mut book.awaits_problems) {
            self.changed.notify_all();
        }
    }

    pub fn end_input(&self) {
        lock(&self.book).input_ended = true;
        self.changed.notify_all();
    }

    /// Waits for the open problems from number `next` on, and moves that past them. `None` once
    /// there will be no more, or [`Ledger::dismiss`] has set the flag.
    pub fn open_from(
        &self,
        next: &mut usize,
        dismissed: &AtomicBool,
    ) -> Option<Vec<(usize, Passage)>> {
        let mut book = lock(&self.book);
        let start = loop {
            let start = book.first.max(*next);
            if dismissed.load(Ordering::Relaxed) || (start == book.end() && book.input_ended) {
                return None;
            }
            if start < book.end() {
                break start;
            }
            book.awaits_problems = true;
            book = self.wait(book);
        };
        *next = book.end();
        let open = |(number, entry): (usize, &Entry)| match entry {
            Entry::Open(passage) => Some((number, passage.clone())),
            Entry::Solved(_) => None,
        };
        Some((start..).zip(book.entries.range(start - book.first..)).filter_map(open).collect())
    }

    pub fn dismiss(&self, flag: &AtomicBool) {
        let _book = lock(&self.book);
        flag.store(true, Ordering::Relaxed);
        self.changed.notify_all();
    }

    pub fn first_open(&self) -> Option<(usize, Passage)> {
        let book = lock(&self.book);
        match book.entries.front()? {
            Entry::Open(passage) => Some((book.first, passage.clone())),
            Entry::Solved(_) => None,
        }
    }

    /// Waits until there is an open problem, or says that there will be none.
    pub fn has_work(&self) -> bool {
        self.open_from(&mut 0, &AtomicBool::new(false)).is_some()
    }

    /// Enters reports, and gives all those that can now be printed.
    pub fn settle(&self, reports: impl IntoIterator<Item = (usize, Report)>) -> Vec<Report> {
        let book = &mut *lock(&self.book);
        for (number, report) in reports {
            let place = number.checked_sub(book.first);
            if let Some(entry) = place.and_then(|place| book.entries.get_mut(place))
                && let Entry::Open(passage) = entry
            {
                book.open_bytes -= passage.text.len();
                *entry = Entry::Solved(report);
            }
        }
        let is_solved = |entry: &&Entry| matches!(entry, Entry::Solved(_));
        let count = book.entries.iter().take_while(is_solved).count();
        book.first += count;
        let report = |entry| match entry {
            Entry::Solved(report) => Some(report),
            Entry::Open(_) => None,
        };
        let ready = book.entries.drain(..count).filter_map(report).collect();
        if !book.is_filled(2) && std::mem::take(&mut book.awaits_room) {
            self.changed.notify_all();
        }
        ready
    }
}
