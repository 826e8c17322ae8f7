//! `serde`. Values are the strings that `Display` prints, since a format's own numbers would round them.

use crate::operand::Storage;
use crate::{Float, Real};
use alloc::string::{String, ToString};
use emi_fixed::Precision;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Float")]
struct Stored {
    bits: u64,
    value: String,
}

/// As `{"bits": 256, "value": "0.1"}`.
impl Serialize for Float {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored { bits: self.bit_count(), value: self.to_string() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Float {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Float, D::Error> {
        let Stored { bits, value } = Stored::deserialize(deserializer)?;
        Float::new(value, Precision::Bits(bits)).map_err(de::Error::custom)
    }
}

/// As a string.
impl<const WORDS: usize> Serialize for Real<WORDS> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, const WORDS: usize> Deserialize<'de> for Real<WORDS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
