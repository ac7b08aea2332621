use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::*;

/// Each message and attribute, with the variables that it uses.
fn entries(lang: Lang) -> BTreeMap<String, BTreeSet<String>> {
    let mut found = BTreeMap::new();
    let (mut message, mut entry) = (String::new(), String::new());
    for line in lang.source().lines().filter(|line| !line.starts_with('#') && !line.is_empty()) {
        let name = line.split('=').next().unwrap().trim();
        if !line.starts_with(' ') || name.starts_with('.') {
            if !name.starts_with('.') {
                message = name.to_owned();
            }
            entry = if name.starts_with('.') { format!("{message}{name}") } else { message.clone() };
            assert!(found.insert(entry.clone(), BTreeSet::new()).is_none(), "{lang:?} has {entry} twice");
        }
        let variables = line.split('$').skip(1).map(|rest| rest.split([' ', '}']).next().unwrap().to_owned());
        found.get_mut(&entry).unwrap().extend(variables);
    }
    found
}

fn sources(folder: &Path) -> String {
    let read = |entry: std::io::Result<std::fs::DirEntry>| match entry.unwrap().path() {
        path if path.is_dir() => sources(&path),
        path => std::fs::read_to_string(path).unwrap(),
    };
    std::fs::read_dir(folder).unwrap().map(read).collect()
}

#[test]
fn every_language_has_the_same_messages_and_variables() {
    let english = entries(Lang::En);
    for lang in Lang::ALL {
        if let Err((_, errors)) = FluentResource::try_new(lang.source().to_owned()) {
            panic!("{lang:?}: {errors:?}");
        }
        let other = entries(lang);
        let differing: BTreeSet<_> =
            english.keys().chain(other.keys()).filter(|key| english.get(*key) != other.get(*key)).collect();
        assert!(differing.is_empty(), "{lang:?} differs from English in {differing:?}");
    }
}

#[test]
fn no_key_is_missing_or_unused() {
    let code = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    let keys: BTreeSet<String> = entries(Lang::En).into_keys().filter(|key| !key.contains('.')).collect();
    let unused: Vec<_> = keys.iter().filter(|key| !code.contains(&format!("\"{key}\""))).collect();
    assert!(unused.is_empty(), "unused: {unused:?}");

    let mut missing = BTreeSet::new();
    for call in ["t!(", "msg!("] {
        for (at, _) in
            code.match_indices(call).filter(|(at, _)| !code[..*at].ends_with(|c: char| c.is_alphanumeric() || c == '"'))
        {
            let key = code[at + call.len()..].trim_start().strip_prefix('"').and_then(|rest| rest.split('"').next());
            missing.extend(key.filter(|key| !keys.contains(*key)));
        }
    }
    assert!(missing.is_empty(), "missing: {missing:?}");
}

#[test]
fn system_locales_pick_the_right_script() {
    let cases = [
        ("ja_JP.UTF-8", Lang::Ja),
        ("zh-CN", Lang::ZhHans),
        ("zh-TW", Lang::ZhHant),
        ("zh-Hans-HK", Lang::ZhHans),
        ("de-DE", Lang::En),
        ("", Lang::En),
    ];
    for (locale, lang) in cases {
        assert_eq!(Lang::from_locale(locale), lang, "{locale}");
    }
}
