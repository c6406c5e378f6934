//! A spelling gives the answers of its plain form, or is refused where it could be misread.
#![cfg(not(target_arch = "wasm32"))]

use eyeopener::{SolveError, solve};

/// The other fields that a topic needs.
fn fields<'a>(topic: &str, field: &'a str, text: &'a str) -> Vec<(&'a str, &'a str)> {
    let rest: &[_] = match topic {
        "pulse" => &[("bit_rate", "7e6"), ("order", "16"), ("rolloff", "0.1")],
        "isi" => &[("taps", "1 0.5"), ("noise", "0.1")],
        "dsss" => &[("code", "1 -1"), ("symbols", "1")],
        "convolutional" => &[("generators", "7 5")],
        "error-rates" => &[("n", "7"), ("k", "4"), ("d_min", "3")],
        "channel" => &[("channels", "1 0; 0.5 0.5")],
        _ => &[],
    };
    rest.iter().copied().filter(|other| other.0 != field).chain([(field, text)]).collect()
}

#[test]
fn a_spelling_agrees_with_its_plain_form() {
    for (topic, field, text, plain) in [
        ("pulse", "bit_rate", "7 × 106", "7e6"),
        ("pulse", "bit_rate", "7 Mbit/sec", "7e6"),
        ("pulse", "rolloff", r"\tfrac14", "0.25"),
        ("pulse", "order", "16-PAM", "16"),
        ("pulse", "channel", "0\t1\n1,000,000\t0.5", "0 1; 1e6 0.5"),
        ("isi", "taps", "[0,5; 0,8; 0,3]", "0.5 0.8 0.3"),
        ("isi", "taps", "n\tp[n]\n0\t1\n1\t-0.5", "1 -0.5"),
        ("isi", "taps", "[np.float64(1.0), np.float64(-0.5)]", "1 -0.5"),
        ("isi", "taps", "Column 1\n\n 1.0000\n\n Column 2\n\n 0.2500", "1 0.25"),
        ("isi", "taps", "1, 0.2 - j 0.3", "1 0.2-0.3j"),
        ("isi", "taps", "1; 0,2 + j 0,3", "1 0.2+0.3j"),
        ("dsss", "code", "+1+1-1", "1 1 -1"),
        ("block", "G", "1,00\t0,00\t1,00\n0,00\t1,00\t1,00", "101;011"),
        ("block", "codewords", "m\tc\n0\t000\n1\t111", "000;111"),
        ("cyclic", "generator", "xˆ3 + x + 1.", "1011"),
        ("convolutional", "generators", "g_1(D)=1+D+D^2; g_2(D)=1+D^2", "7 5"),
        ("channel", "channels", "\t0\t1\n0\t0.9\t0.1\n1\t0.2\t0.8", "0.9 0.1; 0.2 0.8"),
        ("channel", "channels", "X\\Y,0,1\n0,0.9,0.1\n1,0.2,0.8", "0.9 0.1; 0.2 0.8"),
        (
            "channel",
            "channels",
            r"\frac14\begin{pmatrix}3&1\\2&2\end{pmatrix}",
            "0.75 0.25; 0.5 0.5",
        ),
        ("channel", "input", "x1\t0,4\nx2\t0,6", "0.4 0.6"),
        ("huffman", "source", r"A & 0.7 \\ B & 0.3", "A:0.7 B:0.3"),
        ("huffman", "source", "A\t5\nB\t3\nTotal\t8", "A:5 B:3"),
        ("huffman", "source", "1 000; 600", "1000 600"),
        ("huffman", "source", "1\t2\t3\n5\t3\t2", "1:5 2:3 3:2"),
        ("lz78", "text", "\u{feff}ABBA", "ABBA"),
    ] {
        let [spelt, plain] =
            [text, plain].map(|text| solve(topic, &fields(topic, field, text)).unwrap());
        assert_eq!(spelt, plain, "{text}");
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    for (topic, field, text) in [
        ("isi", "taps", "1,,0.5"),
        ("isi", "taps", "O.5\n1\n0.5"),
        ("isi", "taps", "#DIV/0!\n1\n0.5"),
        ("isi", "noise", "σ = 0.5"),
        ("block", "G", "H = [110; 011]"),
        ("convolutional", "ebn0", "6%"),
        ("convolutional", "generators", "111;101"),
        ("error-rates", "p", "1/1,000"),
        ("huffman", "source", "1,000 600 400"),
        ("huffman", "source", "A\t2O\nB\t32\nC\t13"),
        ("huffman", "source", "A\t\nB\t32\nC\t13"),
    ] {
        let result = solve(topic, &fields(topic, field, text));
        assert!(matches!(result, Err(SolveError::Refused { .. })), "{text}");
    }
}
