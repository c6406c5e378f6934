//! How the time to read a field grows with its length. Each text ends in a fault, so nothing is solved.

use std::time::Instant;

/// A topic, a field, and the piece that is repeated in it.
const TEXTS: [(&str, &str, &str); 11] = [
    ("isi", "taps", "0.25 "),
    ("isi", "taps", "0.5z^-1 + "),
    ("isi", "taps", "("),
    ("block", "G", "[1, 0, 1, 1],\n"),
    ("block", "equations", "p1=m1+m2;"),
    ("channel", "channels", "2*"),
    ("channel", "channels", "0,25\t0,75\n"),
    ("huffman", "source", "name,12\n"),
    ("huffman", "source", "name\t1,000\n"),
    ("cyclic", "generator", "x^3+"),
    ("convolutional", "generators", "171 "),
];

fn main() {
    println!("Milliseconds for 25, 50, 100, 200 and 400 kB, as the best of three");
    for (topic, field, piece) in TEXTS {
        let time = |kilobytes: usize| {
            let text = piece.repeat((kilobytes * 1000 - 1) / piece.len()) + "@";
            let once = |_| {
                let start = Instant::now();
                assert!(eyeopener::solve(topic, &[(field, &text)]).is_err());
                start.elapsed().as_secs_f64() * 1e3
            };
            (0..3).map(once).fold(f64::INFINITY, f64::min)
        };
        println!("{field} of {piece:?}: {:.1?}", [25, 50, 100, 200, 400].map(time));
    }
}
