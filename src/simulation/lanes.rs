//! Sixteen bytes worked on at once: WebAssembly's SIMD in the browser, and plain loops elsewhere.
//!
//! Each lane belongs to one frame. A `u16` holds one bit of each frame, the first lane's lowest.

#[cfg(target_arch = "wasm32")]
use std::arch::wasm32::*;

#[derive(Clone, Copy)]
pub struct Lanes(#[cfg(target_arch = "wasm32")] v128, #[cfg(not(target_arch = "wasm32"))] [u8; 16]);

/// Declares each operation on two lanes twice: as an instruction, and as what that does to two bytes.
macro_rules! lane_by_lane {
    ($($(#[$doc:meta])* $name:ident: $instruction:ident, $plain:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name(self, other: Self) -> Self {
            #[cfg(target_arch = "wasm32")]
            return Self($instruction(self.0, other.0));
            #[cfg(not(target_arch = "wasm32"))]
            {
                let (mut bytes, mut lane) = (self.0, 0);
                while lane < 16 {
                    bytes[lane] = $plain(bytes[lane] as _, other.0[lane] as _) as _;
                    lane += 1;
                }
                Self(bytes)
            }
        }
    )*};
}

impl Lanes {
    pub const ZERO: Self = Self::all(0);

    lane_by_lane! {
        /// Stops at 255.
        add: u8x16_add_sat, u8::saturating_add;
        /// Stops at 0.
        sub: u8x16_sub_sat, u8::saturating_sub;
        min: u8x16_min, u8::min;
        max: u8x16_max, u8::max;
        /// Stops at −128 and 127.
        signed_add: i8x16_add_sat, i8::saturating_add;
        signed_sub: i8x16_sub_sat, i8::saturating_sub;
        signed_min: i8x16_min, i8::min;
        signed_max: i8x16_max, i8::max;
        /// The mean, rounded up.
        mean: u8x16_avgr, |a: u16, b: u16| (a + b).div_ceil(2);
        and: v128_and, |a: u8, b: u8| a & b;
        xor: v128_xor, |a: u8, b: u8| a ^ b;
        /// A mask: −1 in the lanes that are the same in both, and 0 in the others.
        same: u8x16_eq, |a: u8, b: u8| -i8::from(a == b);
        /// A mask of the lanes that are less, as signed bytes.
        below: i8x16_lt, |a: i8, b: i8| -i8::from(a < b);
    }

    /// A bit for each lane that is the same in both.
    #[inline(always)]
    pub fn equal(self, other: Self) -> u16 {
        self.same(other).signs()
    }

    /// As signed bytes, with the negative ones made 0.
    #[inline(always)]
    pub fn positive(self) -> Self {
        self.signed_max(Self::ZERO)
    }

    #[inline(always)]
    pub fn opposite(self) -> Self {
        Self::ZERO.signed_sub(self)
    }

    /// As signed bytes, with those negated that are in the mask.
    #[inline(always)]
    pub fn negated_in(self, mask: Self) -> Self {
        self.xor(mask).signed_sub(mask)
    }

    /// The mask of the lanes whose bit is set.
    #[inline(always)]
    pub fn mask(lanes: u16) -> Self {
        const PLACES: u64 = 0x8040_2010_0804_0201;
        let places = Self::from_halves(PLACES, PLACES);
        let halves = Self::from_halves(0, 0x0101_0101_0101_0101);
        Self::from_halves(lanes.into(), 0).look_up(halves).and(places).same(places)
    }

    /// Three quarters of each byte, rounded to the nearest and down in a tie.
    #[inline(always)]
    pub fn three_quarters(self) -> Self {
        self.sub(self.mean(Self::all(1)).shifted_right(1))
    }

    pub fn from_bytes(bytes: [u8; 16]) -> Self {
        let both = u128::from_le_bytes(bytes);
        Self::from_halves(both as u64, (both >> 64) as u64)
    }
}

#[cfg(target_arch = "wasm32")]
impl Lanes {
    #[inline(always)]
    pub const fn all(byte: u8) -> Self {
        let half = u64::from_le_bytes([byte; 8]);
        Self(u64x2(half, half))
    }

    #[inline(always)]
    pub fn from_halves(low: u64, high: u64) -> Self {
        Self(u64x2(low, high))
    }

    pub fn bytes(self) -> [u8; 16] {
        (u128::from(u64x2_extract_lane::<1>(self.0)) << 64
            | u128::from(u64x2_extract_lane::<0>(self.0)))
        .to_le_bytes()
    }

    #[inline(always)]
    pub fn signs(self) -> u16 {
        u8x16_bitmask(self.0)
    }

    #[inline(always)]
    pub fn size(self) -> Self {
        Self(i8x16_abs(self.0))
    }

    #[inline(always)]
    pub fn shifted_right(self, places: u32) -> Self {
        Self(u8x16_shr(self.0, places))
    }

    #[inline(always)]
    pub fn look_up(self, indices: Self) -> Self {
        Self(u8x16_swizzle(self.0, indices.0))
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl Lanes {
    pub const fn all(byte: u8) -> Self {
        Self([byte; 16])
    }

    pub fn from_halves(low: u64, high: u64) -> Self {
        Self((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
    }

    pub fn bytes(self) -> [u8; 16] {
        self.0
    }

    /// A bit for each lane that is negative, as a signed byte.
    pub fn signs(self) -> u16 {
        self.0.iter().rev().fold(0, |signs, byte| signs << 1 | u16::from(byte >> 7))
    }

    /// The absolute values of signed bytes, unsigned.
    pub fn size(self) -> Self {
        Self(self.0.map(|byte| (byte as i8).unsigned_abs()))
    }

    pub fn shifted_right(self, places: u32) -> Self {
        Self(self.0.map(|byte| byte >> places))
    }

    /// The entries of this table at indices below 16.
    pub fn look_up(self, indices: Self) -> Self {
        Self(indices.0.map(|index| self.0[usize::from(index)]))
    }
}
