//! The codes of real size, whose frame is one codeword. Each decoder takes sixteen frames at once, in bytes.

mod algebraic;
mod ldpc;
mod polar;
#[cfg(test)]
mod tests;
mod turbo;

use algebraic::AlgebraicCode;
pub use ldpc::SparseCode;

use super::frames::Codec;

pub enum LongCode {
    Ldpc { code: SparseCode, rounds: usize },
    Turbo { iterations: usize },
    Polar,
    Algebraic(AlgebraicCode),
}

impl LongCode {
    pub fn reed_solomon() -> Self {
        Self::Algebraic(AlgebraicCode::reed_solomon(16))
    }

    pub fn bch() -> Self {
        Self::Algebraic(AlgebraicCode::bch(2))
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
