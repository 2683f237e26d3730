//! Bit vectors of any width. The width is kept by whoever holds one.

pub(crate) type Bits = num_bigint::BigUint;

/// Bits that may be don't-cares.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Ternary {
    /// 0 wherever `free` is 1.
    pub value: Bits,
    /// The don't-care bits.
    pub free: Bits,
}

impl Ternary {
    pub(crate) fn known(value: Bits) -> Self {
        let free = Bits::ZERO;
        Self { value, free }
    }

    pub(crate) fn unknown(width: u32) -> Self {
        let (value, free) = (Bits::ZERO, ones(width));
        Self { value, free }
    }

    /// The bits under `mask`, with 0 elsewhere.
    pub(crate) fn masked(&self, mask: &Bits) -> Self {
        Self { value: &self.value & mask, free: &self.free & mask }
    }

    /// The bits of `other` under `mask`, and those of `self` elsewhere.
    pub(crate) fn overlaid(&self, other: &Self, mask: &Bits) -> Self {
        let mix = |under: &Bits, over: &Bits| under ^ ((under ^ over) & mask);
        Self { value: mix(&self.value, &other.value), free: mix(&self.free, &other.free) }
    }

    pub(crate) fn field(&self, low: u32, width: u32) -> Self {
        Self { value: field(&self.value, low, width), free: field(&self.free, low, width) }
    }

    /// Whether some bit is 0 in one and 1 in the other.
    pub(crate) fn contradicts(&self, other: &Self) -> bool {
        let free = &self.free | &other.free;
        (&self.value | &free) != (&other.value | &free)
    }

    /// The digits, top bit first, with `-` for a don't-care.
    pub(crate) fn digits(&self, width: u32) -> String {
        let digit = |bit| match (self.free.bit(bit), self.value.bit(bit)) {
            (true, _) => '-',
            (_, true) => '1',
            _ => '0',
        };
        (0..u64::from(width)).rev().map(digit).collect()
    }
}

pub(crate) fn ones(width: u32) -> Bits {
    (Bits::from(1u8) << width) - 1u8
}

/// The `width` bits from bit `low` up.
pub(crate) fn field(bits: &Bits, low: u32, width: u32) -> Bits {
    /// From a longer number, such as an array, only the words that matter are copied.
    const MAX_COPIED_BITS: u64 = 1024;
    if bits.bits() <= MAX_COPIED_BITS {
        return (bits >> low) & ones(width);
    }
    let (skipped, low) = (low / u64::BITS, low % u64::BITS);
    let words = bits.iter_u64_digits().skip(skipped as usize);
    let words = words.take((low + width).div_ceil(u64::BITS) as usize);
    (Bits::from_bytes_le(&Vec::from_iter(words.flat_map(u64::to_le_bytes))) >> low) & ones(width)
}

/// The digits, top bit first.
pub(crate) fn binary(bits: &Bits, width: u32) -> String {
    format!("{bits:0width$b}", width = width as usize)
}

/// The value of a string of 0s and 1s, and of nothing else.
pub(crate) fn parse_binary(text: &str) -> Option<Bits> {
    let is_binary = text.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    Bits::parse_bytes(text.as_bytes(), 2).filter(|_| is_binary)
}

/// The bits that it takes to write `largest`: at least one.
pub(crate) fn width_for(largest: u64) -> u32 {
    (u64::BITS - largest.leading_zeros()).max(1)
}

/// The largest code of `width` bits, which are at most 64.
pub(crate) fn largest_code(width: u32) -> u64 {
    u64::MAX.checked_shr(u64::BITS - width).unwrap_or(0)
}

/// The indices of the bits that are 1, ascending.
pub(crate) fn set_bits(value: &Bits) -> impl Iterator<Item = u32> {
    let words = (0..).step_by(64).zip(value.iter_u64_digits()).filter(|&(_, word)| word != 0);
    words.flat_map(|(low, word)| {
        (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| low + bit)
    })
}

/// The number with these bits, the lowest first.
pub(crate) fn from_bits(bits: impl IntoIterator<Item = bool>) -> Bits {
    let mut number = Bits::ZERO;
    (0..).zip(bits).for_each(|(index, bit)| number.set_bit(index, bit));
    number
}
