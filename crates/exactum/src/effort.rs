//! The budgets that several algorithms share. Past one, an algorithm gives up or leaves its input as
//! it is, so they bear on time and on `unknown`, never on truth. What a caller can set is in `limits`.

/// For a first look at a value, which most often settles a sign.
pub(crate) const GLANCE_BITS: u64 = 64;
/// For balls that guide a guess or rule one out. They are not refined, so a miss costs little.
pub(crate) const GUESSING_BITS: u64 = 192;

/// The dimension of a lattice. Its reduction cannot be interrupted, and takes seconds past this.
pub(crate) const LATTICE_DIMENSION: usize = 160;
/// The degree of a polynomial that is factored unasked, which cannot be interrupted either.
pub(crate) const FACTORED_DEGREE: u64 = 400;
/// The degree of a number field whose elements are held or inverted as dense polynomials.
pub(crate) const FIELD_DEGREE: u64 = 128;
/// The degree in one root or wave to which a rule is applied, since that makes every product dense.
pub(crate) const DENSE_DEGREE: u64 = 256;
/// An exponent that is packed into a word with others.
pub(crate) const PACKED_EXPONENT: u64 = 1 << 20;

/// A power, an index of a root or a multiple of an angle that is multiplied out for a question.
pub(crate) const EXPANDED_POWER: u64 = 64;
/// A multiple of an angle that the addition formulas expand unasked, which lengthens the answer.
pub(crate) const EXPANDED_MULTIPLE: i64 = 12;
/// The steps of a recurrence that each lengthen a polynomial in symbols.
pub(crate) const RECURRENCE_STEPS: i64 = 300;

/// The count of things, such as cuts or symbols, that each multiply the work or the formula.
pub(crate) const DOUBLINGS: usize = 4;
/// The classes of residues into which a problem is split, since each is solved by itself.
pub(crate) const RESIDUE_CLASSES: u64 = 150;
/// The derivatives that are taken in search of monotony. Each is longer than the last.
pub(crate) const MONOTONY_DERIVATIVES: usize = 3;
