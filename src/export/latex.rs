//! Tables, and the whole solution as one LaTeX document with its figures inside.

use super::{
    FIGURE_WIDTH, Palette, characters,
    data::MAX_ROWS,
    plan::{Paper, Plan, Solutions},
    tikz,
};
use crate::{
    page::practice::{Exercise, Part, in_full},
    plot::Figure,
    solution::{Answer, Block, Formula, Solution, Table, Worked},
    text::{Text, Tone, t},
};

/// The most rows of a table in the document.
const DOCUMENT_ROWS: usize = 32;

/// A formula with more LaTeX than this may not fit across the page.
const LONG_LINE: usize = 160;

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage[T1]{fontenc}
\usepackage{lmodern,amsmath,amssymb,iftex,graphicx,longtable,tikz}
\setcounter{MaxMatrixCols}{80}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\lineskip}{4pt}
\raggedright
\ifPDFTeX\newcommand{\other}[2]{[U+#2]}\else\newcommand{\other}[2]{#1}\fi
\newcommand{\fit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
";

pub fn text(content: &Text) -> String {
    match content {
        Text::Message(key, args) => text(&Text::expand(key, args)),
        Text::Plain(plain) => characters::text(plain),
        Text::Number(number) => characters::text(&number.shown),
        Text::Digits(digits) | Text::Quote(digits, _) => {
            format!(r"\texttt{{{}}}", characters::text(digits))
        }
        Text::Math(latex) => format!("${}$", characters::mathematics(latex)),
        Text::Toned(_, inner) | Text::Button(inner, _) | Text::Anchor(inner, _) => text(inner),
        Text::Invitation(_) => String::new(),
        Text::Joined(parts) => parts.iter().map(text).collect(),
    }
}

/// The first `most` rows, in a `tabular` or a `longtable`.
fn table(table: &Table, most: usize, environment: &str) -> String {
    let line = |cells: &[Text]| cells.iter().map(text).collect::<Vec<_>>().join(" & ") + " \\\\\n";
    let (columns, rows) = (
        table.headers.len(),
        (0..table.len.min(most)).map(|row| line(&(table.row)(row).cells)).collect::<String>(),
    );
    let rest = (table.len > most).then(|| {
        format!(
            "\\multicolumn{{{columns}}}{{c}}{{{}}} \\\\\n",
            text(&t!("export.rows-left", count = table.len - most))
        )
    });
    format!(
        "\\begin{{{environment}}}{{{}}}\n\\hline\n{}\\hline\n{rows}{}\\hline\n\\end{{{environment}}}",
        "c".repeat(columns),
        line(&table.headers),
        rest.unwrap_or_default()
    )
}

/// A long line is set a step a row, with its relations aligned.
fn formula(line: &Formula) -> String {
    let whole = characters::mathematics(&line.latex());
    if line.sides().count() < 2 || whole.len() <= LONG_LINE {
        return format!("\\hspace*{{1.5em}}$\\displaystyle {whole}$\n");
    }
    let rows: Vec<_> =
        line.sides().map(|(relation, side)| format!("&{} {side}", relation.latex())).collect();
    let aligned = characters::mathematics(&format!("{} {}", line.symbol, rows.join(" \\\\\n")));
    format!("\\par\\fit{{\\hspace*{{1.5em}}$\\begin{{aligned}}{aligned}\\end{{aligned}}$}}\\par\n")
}

/// `body` with the packages, commands and colours that it needs to compile alone.
fn whole(body: &str, palette: &Palette) -> String {
    let colours = Tone::ALL.into_iter().zip(palette).map(|(tone, [red, green, blue])| {
        format!("\\definecolor{{{tone:?}}}{{RGB}}{{{red},{green},{blue}}}\n")
    });
    format!(
        "{PREAMBLE}{}\\begin{{document}}\n{body}\\end{{document}}\n",
        colours.collect::<String>()
    )
}

/// One table as a document. A short one is shrunk to the page's width, and a long one runs over its pages.
pub fn table_document(listed: &Table, palette: &Palette) -> String {
    let body = match listed.len {
        ..=DOCUMENT_ROWS => format!("\\fit{{{}}}\n", table(listed, DOCUMENT_ROWS, "tabular")),
        _ => table(listed, MAX_ROWS, "longtable") + "\n",
    };
    whole(&body, palette)
}

fn figure(figure: &Figure, solution: &Solution) -> String {
    let scene = figure.poster(FIGURE_WIDTH, solution.last_step());
    format!("\\fit{{{}}}\n\n", tikz::picture(&scene))
}

fn answer(topic: &str, answer: &Answer) -> String {
    format!("\\textbf{{{}:}} {}\n\n", text(&answer.label(topic)), text(&answer.shown))
}

fn block(topic: &str, solution: &Solution, block: &Block) -> String {
    match block {
        Block::Prose(prose) => text(prose) + "\n\n",
        Block::Formulas(formulas) => formulas.iter().map(formula).collect::<String>() + "\n",
        Block::Answer(given) => answer(topic, given),
        Block::Table(listed) => format!("\\fit{{{}}}\n\n", table(listed, DOCUMENT_ROWS, "tabular")),
        Block::Figures(figures) => figures.iter().map(|shown| figure(shown, solution)).collect(),
    }
}

/// The statement and the parts, or a key to them, or their full solutions.
fn exercise(exercise: &Exercise, solutions: Solutions) -> String {
    let (topic, solution) = (exercise.topic.name, &exercise.solution);
    let part = |(part, leading): (Part, Vec<&Worked>)| {
        let sentence = text(&part.sentence);
        let answers =
            || part.answers.iter().map(|own| answer(topic, &in_full(own))).collect::<String>();
        let working = |worked: &&Worked| {
            let blocks: String =
                part.steps(worked).map(|own| block(topic, solution, own)).collect();
            format!("\\emph{{{}}}\\par\\nopagebreak\n{blocks}", text(&worked.question.title()))
        };
        let body = match solutions {
            Solutions::None => format!("{sentence} {{\\small {}}}\n", text(&exercise.notes(&part))),
            Solutions::Key => answers(),
            Solutions::Full => {
                let steps: String = leading.iter().map(working).collect();
                format!("\\textbf{{{sentence}}}\\par\\nopagebreak\n{steps}{}", answers())
            }
        };
        format!("\\item[{})] {body}", part.letter)
    };
    let parts: String = exercise.worked_parts().into_iter().map(part).collect();
    // LaTeX refuses a list with no item.
    let parts = if parts.is_empty() {
        parts
    } else {
        format!("\\begin{{itemize}}\n{parts}\\end{{itemize}}\n")
    };
    let statement = text(&exercise.statement);
    match solutions {
        Solutions::None => format!("\\begin{{samepage}}\n{statement}\n{parts}\\end{{samepage}}\n"),
        Solutions::Key => parts,
        Solutions::Full => {
            let main: String = solution.main.iter().map(|main| figure(main, solution)).collect();
            format!("{statement}\n{parts}{main}")
        }
    }
}

/// Every paper of an exam sheet, each from a new page.
pub fn sheet(plan: &Plan, palette: &Palette) -> String {
    let paper = |paper: Paper| {
        let mut page = format!("\\section*{{{}}}\n", text(&plan.heading(paper)));
        if paper.solutions == Solutions::None {
            page += &format!("{} \\hrulefill\n\n", text(&t!("exam.student")));
        }
        let exercises = (0..plan.len()).filter_map(|index| plan.exercise(paper.variant, index));
        for (number, own) in (1..).zip(exercises) {
            page += &format!("\\subsection*{{{number}. {}}}\n", text(&own.topic.text("title")));
            page += &exercise(&own, paper.solutions);
        }
        page
    };
    whole(&plan.papers().into_iter().map(paper).collect::<Vec<_>>().join("\\clearpage\n"), palette)
}

pub fn document(topic: &str, statement: &Text, solution: &Solution, palette: &Palette) -> String {
    let mut document = format!("\\section*{{{}}}\n", text(&Text::named(topic, "title")));
    document.extend(
        [statement].into_iter().chain(&solution.notices).map(|paragraph| text(paragraph) + "\n\n"),
    );
    document.extend(
        solution
            .main
            .iter()
            .chain(&solution.beside)
            .map(|shown| figure(shown, solution))
            .chain(solution.headline().map(|given| answer(topic, given))),
    );
    for (number, section) in
        (1..).zip(solution.questions.iter().filter(|worked| !worked.blocks.is_empty()))
    {
        document +=
            &format!("\\subsection*{{{number}\\quad {}}}\n", text(&section.question.title()));
        document += &format!("\\emph{{{}}}\n\n", text(&section.question.sentence()));
        document.extend(section.blocks.iter().map(|own| block(topic, solution, own)));
    }
    whole(&document, palette)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::digits;

    #[test]
    fn typed_text_is_never_a_command() {
        assert_eq!(
            text(&digits(r"\input{a}%^^5c$")),
            r"\texttt{\textbackslash{}input\{a\}\%\textasciicircum{}\textasciicircum{}5c\$}"
        );
        assert_eq!(text(&"é中".into()), r"é\other{中}{4E2D}");
    }

    #[test]
    fn every_sign_that_an_example_writes_has_a_command() {
        let mut lacking = std::collections::BTreeSet::new();
        for topic in crate::topics::all() {
            for example in topic.examples {
                let solution = topic.work(&topic.link(example.edit())).result.unwrap();
                let palette = [[0; 3]; crate::text::Tone::ALL.len()];
                let written = document(topic.name, &"".into(), &solution, &palette);
                let signs =
                    written.split(r"\other{").skip(1).filter_map(|rest| rest.chars().next());
                lacking.extend(signs.map(|sign| (topic.name, sign)));
            }
        }
        assert!(lacking.is_empty(), "{lacking:?}");
    }
}
