/// Declares the owner of a FLINT type that needs no context.
macro_rules! owner {
    ($(#[$doc:meta])* $name:ident($raw:ty): $init:ident, $set:ident, $clear:ident) => {
        $(#[$doc])*
        #[repr(transparent)]
        pub struct $name(pub(crate) $raw);

        impl $name {
            #[inline]
            pub fn zero() -> $name {
                let mut raw = std::mem::MaybeUninit::<$raw>::zeroed();
                // SAFETY: the `init` function makes a valid object, which may be moved.
                unsafe {
                    flint3_sys::$init(raw.as_mut_ptr());
                    $name(raw.assume_init())
                }
            }

            /// A new value that `fill` writes.
            #[inline]
            pub(crate) fn made_by<T>(fill: impl FnOnce(*mut $raw) -> T) -> $name {
                let mut result = $name::zero();
                fill(&mut result.0);
                result
            }
        }

        impl Default for $name {
            fn default() -> $name {
                $name::zero()
            }
        }

        impl Clone for $name {
            fn clone(&self) -> $name {
                let _call = crate::cost::begin(crate::Cost::linear, crate::cost::Size::words(self));
                // SAFETY: owned and fresh.
                $name::made_by(|out| unsafe { flint3_sys::$set(out, &self.0) })
            }
        }

        impl Drop for $name {
            #[inline]
            fn drop(&mut self) {
                // SAFETY: owned, and never used again.
                unsafe { flint3_sys::$clear(&mut self.0) }
            }
        }

        // SAFETY: the object owns its memory, which FLINT lets any thread free.
        unsafe impl Send for $name {}
        // SAFETY: shared references reach only functions that do not write to the object.
        unsafe impl Sync for $name {}
    };
}

/// Implements an operator, on values and references, by a FLINT function with no precondition. Each
/// names the method of `Size` that states its cost.
macro_rules! operator {
    ($name:ident: $($trait:ident $method:ident $function:ident $begin:ident),+) => {$(
        impl std::ops::$trait<&$name> for &$name {
            type Output = $name;
            #[inline]
            fn $method(self, other: &$name) -> $name {
                let _call = crate::cost::Size::$begin(self, other);
                // SAFETY: owned and fresh.
                $name::made_by(|out| unsafe { flint3_sys::$function(out, &self.0, &other.0) })
            }
        }
        impl std::ops::$trait<$name> for &$name {
            type Output = $name;
            fn $method(self, other: $name) -> $name {
                self.$method(&other)
            }
        }
        impl std::ops::$trait<&$name> for $name {
            type Output = $name;
            fn $method(self, other: &$name) -> $name {
                (&self).$method(other)
            }
        }
        impl std::ops::$trait<$name> for $name {
            type Output = $name;
            fn $method(self, other: $name) -> $name {
                (&self).$method(&other)
            }
        }
    )+};
}

macro_rules! negation {
    ($name:ident: $function:ident) => {
        impl std::ops::Neg for &$name {
            type Output = $name;
            fn neg(self) -> $name {
                let _call = crate::cost::begin(crate::Cost::linear, crate::cost::Size::words(self));
                // SAFETY: owned and fresh.
                $name::made_by(|out| unsafe { flint3_sys::$function(out, &self.0) })
            }
        }
        impl std::ops::Neg for $name {
            type Output = $name;
            fn neg(self) -> $name {
                -&self
            }
        }
    };
}

/// Methods for FLINT functions with no precondition, by shape of signature. A `unary` one costs a
/// copy and a `binary` one a gcd. A `rounded` one counts as a special function, unless it is listed
/// as `elementary`.
macro_rules! methods {
    (test: $($(#[$doc:meta])* $method:ident $function:ident),+ $(,)?) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $method(&self) -> bool {
            // SAFETY: owned.
            unsafe { flint3_sys::$function(&self.0) != 0 }
        }
    )+};
    (relation: $($(#[$doc:meta])* $method:ident $function:ident),+ $(,)?) => {$(
        $(#[$doc])*
        pub fn $method(&self, other: &Self) -> bool {
            // SAFETY: owned.
            unsafe { flint3_sys::$function(&self.0, &other.0) != 0 }
        }
    )+};
    (unary: $($(#[$doc:meta])* $method:ident $function:ident),+ $(,)?) => {$(
        $(#[$doc])*
        pub fn $method(&self) -> Self {
            let _call = crate::cost::begin(crate::Cost::linear, crate::cost::Size::words(self));
            // SAFETY: owned and fresh.
            Self::made_by(|out| unsafe { flint3_sys::$function(out, &self.0) })
        }
    )+};
    (binary: $($(#[$doc:meta])* $method:ident $function:ident),+ $(,)?) => {$(
        $(#[$doc])*
        pub fn $method(&self, other: &Self) -> Self {
            let _call = crate::cost::Size::begin_gcd(self, other);
            // SAFETY: owned and fresh.
            Self::made_by(|out| unsafe { flint3_sys::$function(out, &self.0, &other.0) })
        }
    )+};
    (elementary unary: $($(#[$doc:meta])* $method:ident $function:ident),+ $(,)?) => {$(
        $(#[$doc])*
        pub fn $method(&self, bits: u64) -> Self {
            let _call = crate::cost::elementary(bits);
            // SAFETY: owned and fresh; outside its domain the function gives an infinite ball.
            Self::made_by(|out| unsafe { flint3_sys::$function(out, &self.0, crate::precision(bits)) })
        }
    )+};
    (elementary binary: $($(#[$doc:meta])* $method:ident $function:ident),+ $(,)?) => {$(
        $(#[$doc])*
        pub fn $method(&self, other: &Self, bits: u64) -> Self {
            let _call = crate::cost::elementary(bits);
            let bits = crate::precision(bits);
            // SAFETY: owned and fresh; outside its domain the function gives an infinite ball.
            Self::made_by(|out| unsafe { flint3_sys::$function(out, &self.0, &other.0, bits) })
        }
    )+};
    (rounded unary: $($(#[$doc:meta])* $method:ident $function:ident),+ $(,)?) => {$(
        $(#[$doc])*
        pub fn $method(&self, bits: u64) -> Self {
            let _call = crate::Cost::special(bits, self.magnitude()).begin();
            let bits = crate::precision(bits);
            // SAFETY: owned and fresh; outside its domain the function gives an infinite ball.
            Self::made_by(|out| unsafe { flint3_sys::$function(out, &self.0, bits) })
        }
    )+};
    (rounded binary: $($(#[$doc:meta])* $method:ident $function:ident),+ $(,)?) => {$(
        $(#[$doc])*
        pub fn $method(&self, other: &Self, bits: u64) -> Self {
            let _call = crate::Cost::special(bits, self.magnitude().max(other.magnitude())).begin();
            let bits = crate::precision(bits);
            // SAFETY: owned and fresh; outside its domain the function gives an infinite ball.
            Self::made_by(|out| unsafe { flint3_sys::$function(out, &self.0, &other.0, bits) })
        }
    )+};
}
