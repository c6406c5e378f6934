//! What a CRC in real use adds to the division: an initial value, reflection and a final XOR.

use super::{CyclicCode, Polynomial};

/// The parameters besides the generator. The default is the bare remainder.
///
/// A frame is a message and then its CRC, with its first bit as the highest power. The rules only
/// reorder its bits and add a constant, so the frames miss the same errors as the code itself.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct CrcRules {
    /// What the register starts with, which is the same as adding it to the first n − k bits.
    pub init: u64,
    /// Whether each byte is sent from its lowest bit, and so is the CRC.
    pub reflect: bool,
    /// What is added to the CRC at the end.
    pub xorout: u64,
}

impl CrcRules {
    /// Where the bit of this power stands on the line, or the other way round.
    pub fn line_power(self, power: usize, length: usize) -> usize {
        if !self.reflect {
            return power;
        }
        // Bytes count from the top, so the last may be short.
        let top = power + (length - 1 - power) % 8;
        top.saturating_sub(7) + top - power
    }

    /// The bits in the order of the line, or back again.
    pub fn line_order(self, word: &Polynomial, length: usize) -> Polynomial {
        Polynomial::from_powers(word.powers().map(|power| self.line_power(power, length)))
    }

    /// The register as it is read out, or back again.
    pub fn read_out(self, code: &CyclicCode, register: u64) -> u64 {
        if self.reflect { register.reverse_bits() >> (64 - code.redundancy()) } else { register }
    }

    /// The initial value, over the first bits of a frame.
    pub fn start(self, code: &CyclicCode) -> Polynomial {
        Polynomial::from_low_bits(self.init).shifted(code.k())
    }

    /// What the initial value and the final XOR add to every frame on the line.
    fn offset(self, code: &CyclicCode) -> Polynomial {
        self.start(code).plus(&Polynomial::from_low_bits(self.read_out(code, self.xorout)))
    }

    /// What is divided to get the CRC of a message of k bits.
    pub fn dividend(self, code: &CyclicCode, message: &Polynomial) -> Polynomial {
        self.line_order(message, code.k()).shifted(code.redundancy()).plus(&self.start(code))
    }

    pub fn crc(self, code: &CyclicCode, message: &Polynomial) -> u64 {
        self.read_out(code, code.syndrome(&self.dividend(code, message)).low_bits()) ^ self.xorout
    }

    /// The message and its CRC. With reflection, the CRC's lowest byte comes first.
    pub fn frame(self, code: &CyclicCode, message: &Polynomial) -> Polynomial {
        let dividend = self.dividend(code, message);
        self.frame_of(code, &dividend.plus(&code.syndrome(&dividend)))
    }

    /// The word that a frame stands for, which is a codeword just if the frame's CRC is right.
    pub fn word_of(self, code: &CyclicCode, frame: &Polynomial) -> Polynomial {
        self.line_order(frame, code.n()).plus(&self.offset(code))
    }

    /// The inverse of [`Self::word_of`].
    pub fn frame_of(self, code: &CyclicCode, word: &Polynomial) -> Polynomial {
        self.line_order(&word.plus(&self.offset(code)), code.n())
    }
}

#[cfg(test)]
mod tests {
    use super::{super::NamedCrc, *};

    fn message(bytes: &[u8]) -> Polynomial {
        Polynomial::from_ascending(
            bytes.iter().rev().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 == 1)),
        )
    }

    fn code(named: &NamedCrc, bytes: usize) -> CyclicCode {
        CyclicCode::new(named.generator(), 8 * bytes + named.width).unwrap()
    }

    #[test]
    fn each_crc_of_the_catalogue_gives_its_published_check_value() {
        for named in NamedCrc::ALL {
            let found = named.rules.crc(&code(named, 9), &message(b"123456789"));
            assert_eq!(found, named.check, "{}", named.name);
        }
    }

    /// The register as hardware has it, where each bit enters at the top.
    fn by_register(named: &NamedCrc, bytes: &[u8]) -> u64 {
        let (CrcRules { init, reflect, xorout }, spare) = (named.rules, 64 - named.width);
        let (mut register, taps) = (init << spare, named.generator().low_bits() << spare);
        for byte in bytes.iter().map(|&byte| if reflect { byte.reverse_bits() } else { byte }) {
            for bit in (0..8).rev() {
                register = register << 1 ^ ((register >> 63 ^ u64::from(byte >> bit & 1)) * taps);
            }
        }
        xorout ^ if reflect { register.reverse_bits() } else { register >> spare }
    }

    #[test]
    fn a_frame_passes_its_own_check_even_if_its_message_is_shorter_than_its_crc() {
        for named in NamedCrc::ALL {
            for bytes in [&[0][..], &[0xa7, 0], b"\0a longer message"] {
                let (code, rules, message) =
                    (code(named, bytes.len()), named.rules, message(bytes));
                assert_eq!(rules.crc(&code, &message), by_register(named, bytes), "{}", named.name);
                let frame = rules.frame(&code, &message);
                assert_eq!(frame.div_rem(&Polynomial::from_powers([named.width])).0, message);
                assert!(code.generator().divides(&rules.word_of(&code, &frame)));
            }
        }
    }

    #[test]
    fn a_modbus_request_ends_in_the_low_byte_and_then_the_high_one() {
        let modbus = NamedCrc::ALL.iter().find(|named| named.name == "CRC-16/MODBUS").unwrap();
        let frame = modbus.rules.frame(&code(modbus, 6), &message(&[1, 3, 0, 0, 0, 10]));
        assert_eq!(frame, message(&[1, 3, 0, 0, 0, 10, 0xc5, 0xcd]));
    }
}
