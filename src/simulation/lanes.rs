//! Sixteen bytes worked on at once: WebAssembly's SIMD in the browser, and plain loops elsewhere.

pub use platform::Lanes;

#[cfg(target_arch = "wasm32")]
mod platform {
    use std::arch::wasm32::*;

    #[derive(Clone, Copy)]
    pub struct Lanes(v128);

    impl Lanes {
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
        pub fn add(self, other: Self) -> Self {
            Self(u8x16_add_sat(self.0, other.0))
        }

        #[inline(always)]
        pub fn sub(self, other: Self) -> Self {
            Self(u8x16_sub_sat(self.0, other.0))
        }

        #[inline(always)]
        pub fn min(self, other: Self) -> Self {
            Self(u8x16_min(self.0, other.0))
        }

        #[inline(always)]
        pub fn equal(self, other: Self) -> u16 {
            u8x16_bitmask(u8x16_eq(self.0, other.0))
        }

        #[inline(always)]
        pub fn positive(self) -> Self {
            Self(i8x16_max(self.0, u64x2(0, 0)))
        }

        #[inline(always)]
        pub fn negated(self, lanes: u16) -> Self {
            const PLACES: u64 = 0x8040_2010_0804_0201;
            let spread = u8x16_swizzle(u16x8_splat(lanes), u64x2(0, 0x0101_0101_0101_0101));
            let mask = u8x16_eq(v128_and(spread, u64x2(PLACES, PLACES)), u64x2(PLACES, PLACES));
            Self(i8x16_sub(v128_xor(self.0, mask), mask))
        }
    }
}

#[cfg(not(target_arch = "wasm32"))]
mod platform {
    use std::array::from_fn;

    #[derive(Clone, Copy)]
    pub struct Lanes([u8; 16]);

    impl Lanes {
        pub fn from_halves(low: u64, high: u64) -> Self {
            Self((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
        }

        pub fn bytes(self) -> [u8; 16] {
            self.0
        }

        /// Stops at 255.
        pub fn add(self, other: Self) -> Self {
            Self(from_fn(|lane| self.0[lane].saturating_add(other.0[lane])))
        }

        /// Stops at 0.
        pub fn sub(self, other: Self) -> Self {
            Self(from_fn(|lane| self.0[lane].saturating_sub(other.0[lane])))
        }

        pub fn min(self, other: Self) -> Self {
            Self(from_fn(|lane| self.0[lane].min(other.0[lane])))
        }

        /// A bit for each lane that is the same in both.
        pub fn equal(self, other: Self) -> u16 {
            (0..16).map(|lane| u16::from(self.0[lane] == other.0[lane]) << lane).sum()
        }

        /// As signed bytes, with the negative ones made 0.
        pub fn positive(self) -> Self {
            Self(self.0.map(|byte| (byte as i8).max(0) as u8))
        }

        /// As signed bytes, with those negated that have their bit set in `lanes`.
        pub fn negated(self, lanes: u16) -> Self {
            Self(from_fn(|lane| {
                if lanes >> lane & 1 == 1 { self.0[lane].wrapping_neg() } else { self.0[lane] }
            }))
        }
    }
}
