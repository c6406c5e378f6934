//! The codes of real size, whose frame is one codeword. Each decoder takes sixteen frames at once, in bytes.

mod algebraic;
mod ldpc;
mod polar;
#[cfg(test)]
mod tests;
mod turbo;

use algebraic::ByteCode;
use ldpc::SystematicCode;

use super::frames::Codec;
use crate::coding::{algebraic::Family, ldpc::SparseCode};

pub enum LongCode {
    Ldpc { code: SystematicCode, rounds: usize },
    Turbo { iterations: usize },
    Polar,
    Algebraic(ByteCode),
}

impl LongCode {
    pub fn ldpc(code: &SparseCode, rounds: usize) -> Self {
        Self::Ldpc { code: SystematicCode::new(code), rounds }
    }

    pub fn reed_solomon() -> Self {
        Self::Algebraic(ByteCode::new(Family::ReedSolomon, 16))
    }

    pub fn bch() -> Self {
        Self::Algebraic(ByteCode::new(Family::Bch, 2))
    }

    /// (n, k), in bits.
    pub fn size(&self) -> (usize, usize) {
        match self {
            Self::Ldpc { code, .. } => code.size(),
            Self::Turbo { .. } => (turbo::N, turbo::K),
            Self::Polar => (polar::N, polar::K),
            Self::Algebraic(code) => code.size(),
        }
    }

    pub(super) fn codec(&self, ebn0_db: f64) -> Box<dyn Codec + '_> {
        match self {
            Self::Ldpc { code, rounds } => Box::new(ldpc::MinSum::new(code, *rounds)),
            Self::Turbo { iterations } => Box::new(turbo::Turbo::new(*iterations)),
            Self::Polar => Box::new(polar::Polar::designed_for(ebn0_db)),
            Self::Algebraic(code) => Box::new(code),
        }
    }
}
