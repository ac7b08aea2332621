//! The jobs of `docs/guide.md` and its translations, with their pictures, built into the program.

use egui::ImageSource;

use crate::base::i18n::Lang;

pub struct Job {
    pub title: &'static str,
    pub parts: Vec<Part>,
}

pub enum Part {
    Markdown(&'static str),
    Commands(&'static str),
    /// This holds a picture, and what it shows.
    Picture(ImageSource<'static>, &'static str),
}

macro_rules! pictures {
    ($($tag:literal),*) => {
        [$(pictures!($tag: "design", "import", "interlocks", "print", "ring", "diagnosis", "backup",
            "verify", "incidents", "signals", "write")),*]
    };
    ($tag:literal: $($name:literal),*) => {
        &[$((
            concat!("pictures/", $tag, "/", $name, ".png"),
            include_bytes!(concat!("../../../docs/pictures/", $tag, "/", $name, ".png")),
        )),*]
    };
}

/// Each picture is listed by the path under which its guide names it.
static PICTURES: [&[(&str, &[u8])]; 4] = pictures!("en", "ja", "zh-Hans", "zh-Hant");

fn text(lang: Lang) -> &'static str {
    match lang {
        Lang::En => include_str!("../../../docs/guide.md"),
        Lang::Ja => include_str!("../../../docs/guide.ja.md"),
        Lang::ZhHans => include_str!("../../../docs/guide.zh-Hans.md"),
        Lang::ZhHant => include_str!("../../../docs/guide.zh-Hant.md"),
    }
}

/// Gives the guide's sections. They are in the same order in every language.
pub fn all(lang: Lang) -> impl Iterator<Item = Job> {
    text(lang).split("\n## ").skip(1).map(|section| {
        let (title, body) = section.split_once('\n').unwrap_or((section, ""));
        Job { title: title.trim(), parts: parts(body) }
    })
}

/// Takes the pictures out of the text, so that the window can let them be enlarged.
fn parts(body: &'static str) -> Vec<Part> {
    let mut pieces = body.split("\n![");
    let mut parts = text_and_commands(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (line, rest) = piece.split_once('\n').unwrap_or((piece, ""));
        parts.extend(picture(line));
        parts.extend(text_and_commands(rest));
    }
    parts
}

/// Takes the commands out of the text, since the viewer marks them with a sign that no font has.
fn text_and_commands(text: &'static str) -> Vec<Part> {
    let part = |piece: &'static str| match piece.strip_prefix("sh\n") {
        Some(commands) => Part::Commands(commands.trim_end()),
        None => Part::Markdown(piece),
    };
    text.split("```").map(part).collect()
}

fn picture(line: &'static str) -> Option<Part> {
    let (caption, path) = line.trim_end().strip_suffix(')')?.split_once("](")?;
    let &(_, bytes) = PICTURES.into_iter().flatten().find(|(known, _)| *known == path)?;
    let source = ImageSource::Bytes { uri: format!("bytes://{path}").into(), bytes: bytes.into() };
    Some(Part::Picture(source, caption))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_language_has_every_job_with_its_own_pictures() {
        let pictures_by_job = |lang: Lang| -> Vec<Vec<String>> {
            let name = |part: &Part| match part {
                Part::Picture(source, _) => {
                    Some(source.uri().unwrap().replace(&format!("/{}/", lang.tag()), "/"))
                }
                Part::Markdown(_) | Part::Commands(_) => None,
            };
            all(lang).map(|job| job.parts.iter().filter_map(name).collect()).collect()
        };
        let english = pictures_by_job(Lang::En);
        assert!(english.iter().all(|pictures| !pictures.is_empty()));
        assert_eq!(english.concat().len(), PICTURES[0].len());
        for lang in Lang::ALL {
            assert_eq!(pictures_by_job(lang), english, "{lang:?}");
            assert_eq!(text(lang).matches("![").count(), PICTURES[0].len(), "{lang:?}");
        }
    }

    #[test]
    fn what_is_in_bold_is_a_label_of_the_window() {
        for lang in Lang::ALL {
            let files = crate::testing::files_in(format!("assets/i18n/{}", lang.tag()));
            let labels: String = files.into_iter().map(|(_, text)| text).collect();
            let in_bold = text(lang).split("**").skip(1).step_by(2);
            let words = |label: &str| label.split_whitespace().collect::<Vec<_>>().join(" ");
            let unknown: Vec<_> =
                in_bold.map(words).filter(|label| !labels.contains(label)).collect();
            assert!(unknown.is_empty(), "{lang:?}: {unknown:?}");
        }
    }
}
