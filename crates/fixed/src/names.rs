//! Enumerations that are read and printed by name.

use crate::{Error, ErrorKind};

/// Defines an enum with `name`, `ALL`, `Display` and `FromStr`.
#[doc(hidden)]
#[macro_export]
macro_rules! __named_enum {
    ($(#[$doc:meta])* pub enum $type:ident as $what:literal {
        $($(#[$attribute:meta])* $variant:ident = $name:literal $(| $alias:literal)*,)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$attribute])* $variant,)+
        }

        impl $type {
            /// Every variant.
            pub const ALL: &'static [$type] = &[$($type::$variant),+];

            /// The lower-case name that `Display` prints and `FromStr` reads.
            pub const fn name(self) -> &'static str {
                match self {
                    $($type::$variant => $name,)+
                }
            }

            /// The other names that `FromStr` reads.
            #[doc(hidden)]
            pub const fn aliases(self) -> &'static [&'static str] {
                match self {
                    $($type::$variant => &[$($alias),*],)+
                }
            }
        }

        impl core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter) -> core::fmt::Result {
                f.pad(self.name())
            }
        }

        impl core::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<$type, $crate::Error> {
                let is_it = |name: &&str| name.eq_ignore_ascii_case(text.trim());
                let found = $type::ALL.iter().find(|known| is_it(&known.name()) || known.aliases().iter().any(is_it));
                found.copied().ok_or_else(|| $crate::engine::unknown_name($what, text, &[$($name),+]))
            }
        }
    };
}
pub use __named_enum as named_enum;

/// The error for a name that is none of `known`.
pub fn unknown_name(what: &str, name: &str, known: &[&str]) -> Error {
    let shown: alloc::string::String = name.chars().take(40).collect();
    Error::new(
        ErrorKind::Syntax,
        alloc::format!("unknown {what} {shown:?}; choose from {}", known.join(", ")),
    )
}
