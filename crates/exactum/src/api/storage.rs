//! Values as text that keeps their identities, for files and for other processes.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::{Expression, PublicValue, Session};
use crate::extended::{Extended, Index};
use crate::form::{Form, Part};
use crate::interpreter::Builtin;
use crate::interpreter::is_reserved;
use crate::interval::{Interval, Record};
use crate::symbolic::{Kind, Operation};
use crate::syntax::{Action, Node, Script};
use crate::value::Value;
use crate::{Error, Result, limits};

const MAGIC: &str = "exactum";
/// Rises when a record is added or changed. Every earlier version stays readable.
const VERSION: u32 = 2;

impl PublicValue {
    /// Text from which [`restore`](Self::restore) makes this value again, in this release or any
    /// later one. Unlike the printed form, it keeps the identity of an indexed infinity and of the
    /// unknowns of an interval, and which symbols are integers.
    ///
    /// ```
    /// use exactum::{Interval, Value};
    /// let x = Interval::new(0, 1)?;
    /// let copy = Value::restore(&Value::from(x.clone()).store())?.interval().unwrap();
    /// assert_eq!((x - copy).to_string(), "interval(0, 0)");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    pub fn store(&self) -> String {
        let mut writer = Writer { text: String::new(), count: 0, version: 1 };
        writer.value(&self.0);
        format!("{MAGIC} {}\n{}", writer.version, writer.text)
    }

    /// The value that [`store`](Self::store) wrote.
    ///
    /// # Errors
    /// [`Domain`](crate::ErrorKind::Domain) if the text is damaged or of a newer format.
    pub fn restore(stored: &str) -> Result<PublicValue> {
        let mut lines = stored.lines();
        let version =
            lines.next().and_then(|line| line.strip_prefix(MAGIC)?.trim().parse::<u32>().ok());
        match version {
            Some(1..=VERSION) => {}
            Some(newer @ 1..) => {
                return Err(Error::domain(format!(
                    "the value was stored in the newer format {newer}, and this exactum reads up to {VERSION}; upgrade exactum"
                )));
            }
            _ => return Err(Error::domain("this is not a stored value of exactum")),
        }
        let mut values = Vec::new();
        for (line, number) in lines.zip(2..) {
            let damaged = || Error::domain(format!("line {number} of the stored value is damaged"));
            values.push(read_record(line, &values)?.ok_or_else(damaged)?);
        }
        values
            .pop()
            .map(PublicValue)
            .ok_or_else(|| Error::domain("the stored value has no records"))
    }
}

struct Writer {
    text: String,
    count: usize,
    /// The earliest format that has all the records, so that older releases read what they can.
    version: u32,
}

impl Writer {
    /// Adds a record, and gives its place.
    fn record(&mut self, record: std::fmt::Arguments) -> usize {
        let _ = writeln!(self.text, "{record}");
        self.count += 1;
        self.count - 1
    }

    fn printed(&mut self, integers: &str, form: &Form, declared: &BTreeSet<String>) -> usize {
        self.defining(form, declared, |text| format!("value [{integers}] {text}"))
    }

    /// Adds a record that holds a printed form. Format 1 takes every call that is not reserved for a
    /// declared function, so the later built-in functions among them are named first.
    fn defining(
        &mut self,
        form: &Form,
        declared: &BTreeSet<String>,
        record: impl FnOnce(&str) -> String,
    ) -> usize {
        let mut later = BTreeSet::new();
        form.fold(&mut |part: Part<'_, ()>| match part {
            Part::Call(name, _)
                if Builtin::find(name).is_some()
                    && !is_reserved(name)
                    && !declared.contains(name) =>
            {
                later.insert(name.to_owned());
            }
            _ => {}
        });
        if !later.is_empty() {
            self.version = 2;
            let _ = write!(self.text, "with {} ", Vec::from_iter(later).join(","));
        }
        self.record(format_args!("{}", record(&form.text())))
    }

    fn value(&mut self, value: &Value) -> usize {
        limits::tick(1);
        match value {
            Value::List(list) => {
                let places: Vec<usize> =
                    limits::deeper(|| list.iter().map(|entry| self.value(entry)).collect());
                self.record(format_args!("list{}", spaced(places)))
            }
            Value::Interval(interval) => self.interval(interval),
            Value::Special(Extended::NegativeZero) => self.record(format_args!("negative-zero")),
            Value::Special(Extended::Infinite(_, Some(index))) => {
                self.defining(&value.form(), &BTreeSet::new(), |text| {
                    format!("infinity {} {text}", written(*index))
                })
            }
            _ => {
                let integers = PublicValue(value.clone()).integer_symbols().join(",");
                self.printed(&integers, &value.form(), &declared_functions(value))
            }
        }
    }

    fn interval(&mut self, interval: &Interval) -> usize {
        let first = self.count;
        for record in interval.records() {
            match record {
                Record::Constant(set) => self.printed("", &set, &BTreeSet::new()),
                Record::Unknown(index, fit, set) => self.defining(&set, &BTreeSet::new(), |text| {
                    format!("unknown {} {fit} {text}", written(index))
                }),
                Record::Operation(name, operands) => self.record(format_args!(
                    "apply {name}{}",
                    spaced(operands.iter().map(|place| first + place))
                )),
            };
        }
        self.count - 1
    }
}

fn declared_functions(value: &Value) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    if let Value::Unevaluated(call) = value
        && let Form::Call(name, _) = &**call
    {
        names.insert(name.clone());
    }
    value.each_expr(&mut |e, _| {
        for kernel in e.all_kernels() {
            if let Kind::Apply(Operation::Declared(name, _), _) = kernel.kind() {
                names.insert(name.to_string());
            }
        }
    });
    names
}

fn spaced(places: impl IntoIterator<Item = usize>) -> String {
    places.into_iter().map(|place| format!(" {place}")).collect()
}

fn written(Index { origin, serial }: Index) -> String {
    format!("{origin:x}-{serial:x}")
}

fn index(text: &str) -> Option<Index> {
    let (origin, serial) = text.split_once('-')?;
    Some(Index {
        origin: u64::from_str_radix(origin, 16).ok()?,
        serial: u64::from_str_radix(serial, 16).ok()?,
    })
}

/// The first word, and the rest.
fn split(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

fn referred<'a>(places: &str, earlier: &'a [Value]) -> Option<Vec<&'a Value>> {
    places.split_whitespace().map(|place| earlier.get(place.parse::<usize>().ok()?)).collect()
}

fn as_interval(value: &Value) -> Option<&Interval> {
    if let Value::Interval(interval) = value { Some(interval) } else { None }
}

/// `None` if the record is damaged.
fn read_record(line: &str, earlier: &[Value]) -> Result<Option<Value>> {
    let (later, line) = line.strip_prefix("with ").map_or(("", line), split);
    let read = |text, integers| read(text, integers, later);
    let (tag, fields) = split(line);
    let (first, rest) = split(fields);
    Ok(match tag {
        "value" => match first.strip_prefix('[').and_then(|names| names.strip_suffix(']')) {
            Some(integers) => read(rest, integers)?,
            None => None,
        },
        "negative-zero" => Some(Extended::NegativeZero.into()),
        "list" => referred(fields, earlier)
            .map(|entries| Value::list(entries.into_iter().cloned()))
            .transpose()?,
        "infinity" => match (read(rest, "")?, index(first)) {
            (Some(Value::Special(Extended::Infinite(direction, _))), index @ Some(_)) => {
                Some(Extended::Infinite(direction, index).into())
            }
            _ => None,
        },
        "unknown" => {
            let (fit, set) = split(rest);
            let restored =
                |set: Value| Interval::restored_unknown(index(first)?, fit, as_interval(&set)?);
            read(set, "")?.and_then(restored).map(Value::from)
        }
        "apply" => {
            let operands = referred(rest, earlier)
                .and_then(|all| all.into_iter().map(as_interval).collect::<Option<Vec<_>>>());
            operands
                .and_then(|operands| Interval::restored_operation(first, &operands))
                .map(Value::from)
        }
        _ => None,
    })
}

/// The value of a printed form, in which the names of `integers` are integer symbols, and
/// those of `later` are built-in functions.
fn read(text: &str, integers: &str, later: &str) -> Result<Option<Value>> {
    let Some(Ok(statement)) = Script::new(text).next() else { return Ok(None) };
    let Action::Evaluate(expr) = &*statement.action else { return Ok(None) };
    let mut session = Session::new();
    for part in expr.walk() {
        if let Node::Call(name, _) = &part.node
            && !is_reserved(name)
            && !later.split(',').any(|known| *known == **name)
        {
            session.evaluate(&format!("function({name})"))?;
        }
    }
    let symbol = |name| Ok((name, Expression::integer_symbol(name)?.into()));
    let symbols = integers.split_terminator(',').map(symbol).collect::<Result<Vec<_>>>()?;
    Ok(session.compute(&statement, &symbols)?.map(|value| value.0))
}
