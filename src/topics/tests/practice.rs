//! What must hold for the exercises of every topic.

use crate::{
    export::{latex, plan::Plan, sheet},
    link::{Edit, FIND, Link},
    notation::{show, tex},
    page::{
        Topic,
        practice::{
            Dice, Drill, Exercise, FEWEST_PARTS, Level, MOST_PARTS, Picture, Response, in_full,
            leaves,
        },
    },
    plot::{Action, Figure},
    solution::{Answer, html},
    text::{Language, Text, Tone},
    topics,
};

fn drawn(topic: &'static Topic, seed: u64, level: Level) -> Exercise {
    let edit = topic
        .draw(seed, level)
        .unwrap_or_else(|| panic!("{} draws nothing for {seed} at {level:?}", topic.name));
    Exercise::new(topic, &Link { topic: topic.name.to_owned(), fields: edit.0 }).unwrap()
}

fn typed(name: &str, fields: &[(&str, &str)]) -> Exercise {
    Exercise::new(topics::find(name).unwrap(), &Link::new(name, fields)).unwrap()
}

fn practised() -> impl Iterator<Item = &'static Topic> {
    super::tested().filter(|topic| topic.practice.is_some())
}

fn keys(exercise: &Exercise) -> Vec<&'static str> {
    exercise.asked().iter().map(|answer| answer.key).collect()
}

/// What a key of answers shows, without its colours.
fn displayed(answer: &Answer) -> String {
    tex::untoned(&in_full(answer).shown.plain())
}

/// A guess of the right kind that differs in value.
fn altered(answer: &Answer) -> String {
    let leaves = leaves(&answer.json);
    let change = |(at, leaf): (usize, &&serde_json::Value)| match (
        leaf.as_bool(),
        leaf.as_f64(),
        leaf.as_str(),
    ) {
        (Some(flag), ..) => (!flag).to_string(),
        (_, Some(number), _) => {
            show::plain(if at == 0 { number + 1.0 + number.abs().ceil() } else { number })
        }
        (.., word) if at + 1 < leaves.len() => word.unwrap().to_owned(),
        // A longer string may have two parsings too, but none that is shorter than the shortest.
        (.., Some(word)) if answer.key == "ambiguous_string" => word[1..].to_owned(),
        (.., word) => format!("{}10", word.unwrap()),
    };
    let entries: Vec<String> = leaves.iter().enumerate().map(change).collect();
    if answer.is_complex {
        entries
            .chunks(2)
            .map(|z| format!("{}+{}j", z[0], z[1]).replace("+-", "-"))
            .collect::<Vec<_>>()
            .join(" ")
    } else {
        entries.join(" ")
    }
}

fn check(exercise: &Exercise, thoroughly: bool) {
    let (link, questions) = (&exercise.link, exercise.asked());
    assert!(
        !questions.is_empty() && !html::text(&exercise.statement).contains("{value}"),
        "{link}"
    );
    for answer in questions {
        let (own, other) = (displayed(answer), altered(answer));
        let mark = exercise.mark(answer.key, &own);
        assert!(mark.is_right(), "{link}: {} = {own}: {}", answer.key, mark.reason.plain());
        let mark = if thoroughly {
            exercise.mark(answer.key, &other)
        } else {
            exercise.mark_as_set(answer.key, &other).unwrap()
        };
        assert!(
            !mark.is_right() && !html::text(&mark.reason).is_empty(),
            "{link}: {} = {other}",
            answer.key
        );
        assert!(
            exercise.solution.finder(answer.key).is_some_and(|worked| !worked.blocks.is_empty())
                && exercise.clue(answer.key).is_some_and(|clue| !html::text(&clue).is_empty())
        );
    }
    let parts = exercise.parts();
    assert!((FEWEST_PARTS..=MOST_PARTS).contains(&parts.len()), "{link} has {} parts", parts.len());
    for sentence in parts.iter().map(|part| html::text(&part.sentence).replace("</span>", "")) {
        assert!(
            sentence.ends_with(['.', '?']) && !sentence.contains(['“', '«']),
            "{link}: {sentence}"
        );
    }
    exercise.drill().iter().for_each(|drill| carry_out(drill, link, thoroughly));
}

/// The options that a figure lets the pointer pick.
fn pickable(figure: &Figure) -> std::collections::BTreeSet<usize> {
    let scene = figure.unpanned(900.0, 0);
    let across = (0..scene.view.width as u32).step_by(12);
    let points =
        across.flat_map(|x| (0..scene.height as u32).step_by(8).map(move |y| (x.into(), y.into())));
    let option = |point| match scene.action_at(point)? {
        Action::Pick(option) => Some(*option),
        _ => panic!("a drill's figure changes the problem"),
    };
    points.filter_map(option).collect()
}

fn carry_out(drill: &Drill, link: &Link, thoroughly: bool) {
    let mut made = Vec::new();
    while made.len() < drill.len.min(40) {
        let decision = (drill.decision)(&made);
        let prompt = decision.prompt.plain();
        made.push(match decision.response {
            Response::Typed { own, mark } => {
                assert!(mark(&own).is_right() && !mark("9 9 9 9 9").is_right(), "{link}: {prompt}");
                Vec::new()
            }
            Response::Picked { options, own, mark } => {
                assert!(!own.is_empty() && mark(&own).is_right(), "{link}: {prompt}");
                if let (Picture::Own(draw), true) = (&drill.picture, thoroughly) {
                    assert!(
                        pickable(&draw(&made, &[])).into_iter().eq(0..options.len()),
                        "{link}: {prompt}"
                    );
                }
                own
            }
        });
    }
}

#[test]
fn drawn_problems_solve_and_are_marked_fairly() {
    Language::ALL.into_iter().for_each(crate::text::install_from_files);
    for topic in practised() {
        for level in Level::ALL {
            let mut seen = std::collections::BTreeSet::new();
            for seed in 0..200 {
                Language::ALL[seed as usize % Language::ALL.len()].activate();
                let exercise = drawn(topic, seed + seed % 2 * Dice::FIRST_LATER_SEED, level);
                check(&exercise, seed < 6);
                seen.insert(exercise.link.to_string());
            }
            assert!(
                seen.len() >= 20,
                "{} has only {} problems at {level:?}",
                topic.name,
                seen.len()
            );
        }
    }
}

#[test]
fn later_seeds_draw_the_added_kinds_of_block_exercise() {
    let added: [(&str, &[&str]); 3] = [
        ("block", &["hamming=", "find=H%2Cd_min%2Ccorrected", "word_error"]),
        ("product", &["received="]),
        ("cyclic", &["init=", "undetected_error", "generators"]),
    ];
    for (name, signs) in added {
        for level in Level::ALL {
            let mut links = String::new();
            for seed in (crate::page::practice::Dice::FIRST_LATER_SEED..).take(60) {
                let exercise = drawn(topics::find(name).unwrap(), seed, level);
                check(&exercise, seed % 10 == 0);
                links += &exercise.link.to_string();
            }
            assert!(signs.iter().all(|sign| links.contains(sign)), "{name} at {level:?}");
        }
    }
}

#[test]
fn the_variants_of_an_exam_all_differ() {
    for topic in practised() {
        let variants = topic.draw_variants(0, Level::Easy, 20);
        let distinct: std::collections::BTreeSet<_> = variants.iter().map(Edit::query).collect();
        assert_eq!(distinct.len(), 20, "{}", topic.name);
    }
}

#[test]
fn a_statement_names_only_the_rules_that_apply() {
    let stated = |name, fields: &[(&str, &str)]| typed(name, fields).statement.plain();
    let [crossing, tables] =
        ["101;011", "111"].map(|code| stated("product", &[("G1", code), ("G2", code)]));
    assert!(crossing.contains("where they cross") && !crossing.contains("syndrome"), "{crossing}");
    assert!(tables.contains("syndrome") && !tables.contains("where they cross"), "{tables}");
    let [binary, ternary] =
        ["", "3"].map(|q| stated("bounds", &[("n", "7"), ("k", "4"), ("q", q)]));
    assert!(binary.contains("binary") && !ternary.contains("binary"));
}

#[test]
fn a_statement_has_its_languages_decimal_mark() {
    crate::text::install_from_files(Language::Portuguese);
    Language::Portuguese.activate();
    let stated = typed("huffman", &[("source", "a:0.4 b:0.6")]).statement.plain();
    assert!(stated.contains("a:0,4 b:0,6"), "{stated}");
}

#[test]
fn every_example_is_an_exercise_and_takes_any_guess() {
    for topic in practised() {
        for example in topic.examples {
            let exercise = Exercise::new(topic, &topic.link(example.edit())).unwrap();
            for (answer, typed) in exercise.asked().into_iter().flat_map(|answer| {
                ["", "0", "é", ";;", "1,5", "x^99", "1e308 1", "A=", "D/0"]
                    .map(|typed| (answer, typed))
            }) {
                assert!(
                    !html::text(&exercise.mark_as_set(answer.key, typed).unwrap().reason)
                        .contains("NaN")
                );
            }
        }
    }
}

#[test]
fn equivalents_conventions_and_mistakes_are_told_apart() {
    let block = [("G", "000111;110011;101010"), ("form", "right"), ("received", "101110")];
    let tied = [("G", "10001;01001;00110"), ("received", "10000")];
    let (cyclic, source) =
        ([("generator", "x^3+x+1"), ("message", "1100")], [("source", "0.4 0.2 0.2 0.1 0.1")]);
    let (trellis, encoder) = (
        [("generators", "7 5"), ("received", "1101000000")],
        [("generators", "110 111"), ("message", "101")],
    );
    let pulse = [("bit_rate", "2e6"), ("order", "2"), ("rolloff", "0.5")];
    let cases = [
        ("block", &block[..], "H", "110011;010101;001011", "practice.equivalent"),
        ("block", &block[..], "H", "100110;010101;110011", "block.wrong.rank"),
        ("block", &block[..], "H", "100110;010101;001010", "block.wrong.row"),
        ("block", &block[..], "G_systematic", "100011;010101;001110", "practice.symbols"),
        ("block", &block[..], "corrected", "101110", "block.wrong.check"),
        ("block", &tied[..], "corrected", "10001", "practice.equivalent"),
        ("block", &tied[..], "decoded", "110", "practice.equivalent"),
        ("block", &tied[..], "leaders", "00001 00010 01100", "practice.equivalent"),
        ("cyclic", &cyclic[..], "codeword", "x^6+x^5+x", "practice.right"),
        ("cyclic", &cyclic[..], "codeword", "1011100", "practice.convention"),
        ("cyclic", &cyclic[..], "codeword", "0100011", "practice.convention"),
        ("cyclic", &cyclic[..], "codeword", "1110100", "practice.convention"),
        ("convolutional", &trellis[..], "decoded", "110", "practice.equivalent"),
        ("convolutional", &trellis[..], "decoded", "100", "viterbi.wrong.metric"),
        ("convolutional", &encoder[..], "codeword", "11 11 10", "convolutional.slip.terminated"),
        (
            "convolutional",
            &encoder[..],
            "transfer",
            "(D^4+D^5-D^6)/(1-D-D^2-D^3+D^4)",
            "practice.right",
        ),
        ("huffman", &source[..], "code", "1 01 000 0010 0011", "practice.equivalent"),
        ("huffman", &source[..], "code", "00 01 10 100 111", "source.wrong.prefix"),
        ("block", &block[..], "weights", "A(z) = 1 + 4z³ + 3z⁴", "practice.right"),
        ("block", &block[..], "weights", "A0=1, A3=4, A4=3", "practice.right"),
        ("block", &block[..], "weights", "1+3x^3+4x^4", "practice.entry"),
        ("huffman", &source[..], "bounds", "2.12 <= L < 3.12", "practice.right"),
        ("huffman", &source[..], "efficiency", "96.5", "practice.percent"),
        (
            "channel",
            &[("channels", "1 0; 1 0; 0 1")][..],
            "capacity_input",
            "0.5 0 0.5",
            "practice.equivalent",
        ),
        ("isi", &[("taps", "1 0.1")][..], "points", "±0.9, ±1.1", "practice.right"),
        ("lz78", &[("text", "AAB")][..], "phrases", "a, ab", "practice.right"),
        ("lz78", &[("text", "AAB")][..], "bits", "(0,0)(1,1)", "practice.right"),
        (
            "ofdm",
            &[("carriers", "4"), ("bit_rate", "2e6"), ("order", "2"), ("taps", "1 0.5")][..],
            "bandwidth",
            "2 MHz",
            "ofdm.slip.prefix",
        ),
        ("pulse", &pulse[..], "power", "63 dBW", "practice.right"),
        ("pulse", &pulse[..], "bandwidth", "1 MHz", "slip.rolloff"),
        ("pulse", &pulse[..], "bandwidth", "3 MHz", "slip.band"),
        ("pulse", &pulse[..], "bandwidth", "1,500 kHz", "practice.right"),
    ];
    for (name, fields, key, typed, expected) in cases {
        let mark = Exercise::new(topics::find(name).unwrap(), &Link::new(name, fields))
            .unwrap()
            .mark(key, typed);
        assert!(
            matches!(&mark.reason, Text::Message(reason, _) if reason == expected),
            "{name} {key} = {typed}: {}",
            mark.reason.plain()
        );
    }
}

#[test]
fn find_can_ask_for_any_short_answer_alone() {
    for topic in practised() {
        for example in topic.examples {
            let whole = Exercise::new(topic, &topic.link(example.edit())).unwrap();
            let in_parts = whole.parts().iter().map(|part| part.answers.len()).sum::<usize>();
            assert_eq!(in_parts, whole.asked().len(), "{}", whole.link);
            for answer in whole.askable() {
                let link = topic.link(example.edit().and(FIND, answer.key));
                let alone = Exercise::new(topic, &link).unwrap();
                assert_eq!(keys(&alone), [answer.key], "{link}");
                // The drawn exercises try the marking of what is asked without `find`.
                if keys(&whole).contains(&answer.key) {
                    continue;
                }
                assert!(
                    alone.mark(answer.key, &displayed(answer)).is_right(),
                    "{link}: {}",
                    displayed(answer)
                );
            }
        }
    }
}

#[test]
fn a_sentence_asks_for_the_chosen_answers_and_no_others() {
    let sentences = |find| {
        let exercise =
            typed("cyclic", &[("generator", "x^3+x+1"), ("message", "1100"), ("find", find)]);
        exercise.parts().iter().map(|part| part.sentence.plain()).collect::<Vec<_>>()
    };
    assert_eq!(
        sentences("codeword,k"),
        ["Find the dimension.", "Find the codeword of the message."]
    );
    assert_eq!(
        sentences("")[0],
        "Find the length of the code and the dimension. Is the code cyclic?"
    );
    assert_eq!(sentences("unknown"), sentences(""));
}

#[test]
fn a_link_that_draws_keeps_its_own_find() {
    let topic = topics::find("block").unwrap();
    let link = topic.filled(Link::parse("#/block?view=practice&level=2&seed=7&find=weights"));
    assert!(link.get("G").is_some() && link.wanted() == ["weights"]);
}

/// Whatever is set as digits, such as the example of a format.
fn quoted(text: &Text) -> Vec<String> {
    match text {
        Text::Message(key, args) => quoted(&Text::expand(key, args)),
        Text::Joined(parts) => parts.iter().flat_map(quoted).collect(),
        Text::Digits(digits) => vec![digits.clone()],
        _ => Vec::new(),
    }
}

#[test]
fn no_generator_sets_an_answer_that_can_be_copied_from_the_exercise() {
    const SEEDS: u64 = 24;
    for (topic, level) in practised().flat_map(|topic| Level::ALL.map(|level| (topic, level))) {
        // How often each field's text is a right answer, of the times that both are there.
        // A lone digit is left out, since it is bound to be some count as well.
        let mut copies = std::collections::BTreeMap::<_, (u32, u32)>::new();
        for exercise in (0..SEEDS).map(|seed| drawn(topic, seed, level)) {
            for key in keys(&exercise) {
                let is_right = |text: &str| exercise.mark_as_set(key, text).unwrap().is_right();
                for (field, text) in
                    exercise.problem().fields.into_iter().filter(|(_, text)| text.len() > 1)
                {
                    let (right, all) = copies.entry((key, field)).or_default();
                    (*right, *all) = (*right + u32::from(is_right(&text)), *all + 1);
                }
                let helps = ["clue", "ask", "format", "sought"]
                    .map(|kind| Text::of_topic(topic.name, &format!("{kind}.{key}")));
                for example in helps.iter().flatten().flat_map(quoted) {
                    assert!(!is_right(&example), "{}: {key} is {example}", exercise.link);
                }
            }
        }
        // Small numbers do agree by chance.
        copies.retain(|_, (right, all)| *all > 4 && 4 * *right > 3 * *all);
        assert!(copies.is_empty(), "{} at {level:?}: {copies:?}", topic.name);
    }
}

#[test]
fn a_yes_and_a_no_are_asked_alike() {
    let asking = |generators| {
        let exercise =
            typed("convolutional", &[("generators", generators), ("find", "catastrophic")]);
        (
            exercise.answer("catastrophic").unwrap().json.clone(),
            exercise.parts()[0].sentence.clone(),
        )
    };
    let [(yes, first), (no, second)] = ["110 101", "111 101"].map(asking);
    assert!(yes != no && first == second);
}

fn step(exercise: &Exercise, key: &str, open: &[&str]) -> String {
    let step = exercise.step(key, open).unwrap();
    sheet::working(exercise, &step.title, &step.blocks)
}

#[test]
fn a_step_shows_its_own_answer_and_none_that_is_open() {
    for topic in practised() {
        let drawn = Level::ALL
            .into_iter()
            .flat_map(|level| (0..4).map(move |seed| drawn(topic, seed, level)));
        let examples = topic
            .examples
            .iter()
            .filter_map(|example| Exercise::new(topic, &topic.link(example.edit())));
        for exercise in drawn.chain(examples) {
            let (link, keys) = (&exercise.link, keys(&exercise));
            for (at, key) in keys.iter().enumerate() {
                let own = displayed(exercise.answer(key).unwrap());
                // The student may start anywhere, or go in order.
                for open in [&keys[..], &keys[at..]] {
                    let shown = step(&exercise, key, open);
                    assert!(shown.contains(&format!(r#"data-answer="{key}""#)), "{link}: {key}");
                    for other in open.iter().filter(|other| *other != key) {
                        assert!(
                            !shown.contains(&format!(r#"data-answer="{other}""#)),
                            "{link}: {key} shows {other}"
                        );
                        let secret = displayed(exercise.answer(other).unwrap());
                        assert!(
                            secret.len() < 5
                                || own.contains(&secret)
                                || !shown.contains(&format!(">{secret}<")),
                            "{link}: {key} quotes {other}"
                        );
                    }
                }
                assert!(exercise.step(key, &[]).unwrap().is_whole, "{link}: {key}");
            }
        }
    }
}

#[test]
fn a_step_grows_as_the_other_answers_are_found() {
    let link = typed("pulse", &[("bit_rate", "7e6"), ("order", "4"), ("rolloff", "0.2")]);
    assert!(!step(&link, "bandwidth", &["symbol_rate"]).contains("3.5"));
    assert!(step(&link, "bandwidth", &["symbol_rate"]).contains("<mi>α</mi>"));
    assert!(step(&link, "bandwidth", &["power"]).contains("3.5"));
    let encoder = typed("convolutional", &[("generators", "7 5")]);
    assert!(!step(&encoder, "d_free", &["catastrophic"]).contains("catastrophic"));
    assert!(step(&encoder, "d_free", &[]).contains("not catastrophic"));
    // The table that compares FEC with ARQ holds the throughput, which a later part asks.
    let rates = typed("error-rates", &[("n", "15"), ("k", "11"), ("d_min", "3"), ("p", "0.001")]);
    assert!(!step(&rates, "word_error", &["throughput"]).contains("0.7333"));
    assert!(step(&rates, "word_error", &[]).contains("0.7333"));
}

#[test]
fn a_slip_is_named_only_where_it_gives_the_guess_and_fits_the_quantity() {
    let trellis =
        typed("convolutional", &[("generators", "111 100"), ("received", "101001010011")]);
    let link = typed("pulse", &[("bit_rate", "7e6"), ("order", "4"), ("rolloff", "0.2")]);
    let source = typed("huffman", &[("source", "0.4 0.2 0.2 0.1 0.1")]);
    let rates = typed("error-rates", &[("n", "15"), ("k", "11"), ("d_min", "3"), ("p", "0.001")]);
    let cases = [
        // The metric is 2: neither 3 dB, nor a square, nor a reciprocal.
        (&trellis, "metric", "3", "practice.large"),
        (&trellis, "metric", "4", "practice.large"),
        (&trellis, "metric", "0.5", "practice.small"),
        (&trellis, "rate", "2", "practice.reciprocal"),
        (&link, "symbol_rate", "3.5 kbaud", "practice.decades"),
        (&link, "symbol_rate", "3.53 kbaud", "practice.small"),
        (&link, "symbol_rate", "35 Mbaud", "practice.large"),
        // 2.122 bit are 1.471 nat.
        (&source, "entropy", "1.47", "practice.base"),
        (&source, "entropy", "1.48", "practice.small"),
        (&source, "mean_length", "4.84", "practice.large"),
        (&rates, "word_error", "0.9998959", "practice.complement"),
        (&rates, "word_error", "0.991", "practice.large"),
    ];
    for (exercise, key, guess, expected) in cases {
        let reason = exercise.mark(key, guess).reason;
        assert!(
            matches!(&reason, Text::Message(own, _) if own == expected),
            "{key} = {guess}: {}",
            reason.plain()
        );
    }
}

#[test]
fn the_huffman_drill_follows_the_student_through_a_tie() {
    let drill = typed("huffman", &[("source", "0.4 0.2 0.2 0.1 0.1")]).drill().unwrap();
    let offered = |made: &[Vec<usize>]| match (drill.decision)(made).response {
        Response::Picked { options, mark, .. } => (Text::join(options, ", ").plain(), mark),
        Response::Typed { .. } => panic!("the nodes are picked"),
    };
    let (options, mark) = offered(&[vec![3, 4]]);
    assert_eq!(options, "A (0.4), B (0.2), C (0.2), #1 (0.2)");
    assert!(mark(&[1, 3]).is_right() && mark(&[1, 2]).is_right() && !mark(&[0, 3]).is_right());
    assert_eq!(offered(&[vec![3, 4], vec![3, 1]]).0, "A (0.4), #2 (0.4), C (0.2)");
}

#[test]
fn a_sheet_in_latex_has_its_questions_and_then_what_was_chosen() {
    let file = |solutions| {
        let mut link = Link::parse("#/exam?topics=isi&variants=2&title=50%25%20%5Cdone");
        link.apply(&Plan::read(&link).adding("block?G=1011;0101&find=d_min,leaders").unwrap());
        link.set("solutions", solutions);
        latex::sheet(&Plan::read(&link), &[[0; 3]; Tone::ALL.len()])
    };
    let [none, key, full] = ["none", "key", "full"].map(file);
    let questions = none.strip_suffix("\\end{document}\n").unwrap();
    assert!(key.starts_with(questions) && full.starts_with(questions));
    assert!(questions.contains(r"50\% \textbackslash{}done"));
    assert_eq!(questions.matches("Find the minimum distance.").count(), 2);
    let has = |part: &str| [&none, &key, &full].map(|file| file.contains(part));
    assert_eq!(has(r"\textbf{Distance $d_{\min}$:} 2"), [false, true, true]);
    assert_eq!(has(r"\texttt{1000}"), [false, true, true]);
    assert_eq!(has(r"\begin{tikzpicture}"), [false, false, true]);
}

#[test]
fn a_full_solution_prints_a_long_answer_once() {
    let mut link = Link::parse("#/exam");
    link.apply(&Plan::read(&link).adding("galois-field?m=4&find=cosets").unwrap());
    let file = latex::sheet(&Plan::read(&link), &[[0; 3]; Tone::ALL.len()]);
    assert_eq!(file.matches(r"\textbf{Cyclotomic cosets:}").count(), 1);
}
