use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::*;

/// Gives each message and attribute, with the variables that it uses.
fn entries(lang: Lang) -> BTreeMap<String, BTreeSet<String>> {
    let mut found = BTreeMap::new();
    let (mut message, mut entry) = (String::new(), String::new());
    for line in lang.source().lines().filter(|line| !line.starts_with('#') && !line.is_empty()) {
        let name = line.split('=').next().unwrap().trim();
        if !line.starts_with(' ') || name.starts_with('.') {
            if !name.starts_with('.') {
                message = name.to_owned();
            }
            entry =
                if name.starts_with('.') { format!("{message}{name}") } else { message.clone() };
            assert!(
                found.insert(entry.clone(), BTreeSet::new()).is_none(),
                "{lang:?} has {entry} twice"
            );
        }
        let variables =
            line.split('$').skip(1).map(|rest| rest.split([' ', '}']).next().unwrap().to_owned());
        found.get_mut(&entry).unwrap().extend(variables);
    }
    found
}

#[test]
fn every_language_has_the_same_messages_and_variables() {
    let english = entries(Lang::En);
    for lang in Lang::ALL {
        if let Err((_, errors)) = FluentResource::try_new(lang.source().to_owned()) {
            panic!("{lang:?}: {errors:?}");
        }
        let other = entries(lang);
        let differing: BTreeSet<_> = english
            .keys()
            .chain(other.keys())
            .filter(|key| english.get(*key) != other.get(*key))
            .collect();
        assert!(differing.is_empty(), "{lang:?} differs from English in {differing:?}");
    }
}

/// These only look like keys: the project file's choices, and OpenDocument's elements.
const STORED_NAMES: [&str; 6] =
    ["mc-client", "online-10mbit", "online-auto", "table-column", "table-properties", "table-row"];

fn keys() -> BTreeSet<String> {
    entries(Lang::En).into_keys().filter(|key| !key.contains('.')).collect()
}

fn read_all(folder: &str, is_wanted: impl Fn(&Path) -> bool) -> String {
    let texts = crate::testing::files_in(folder).into_iter().filter(|(path, _)| is_wanted(path));
    texts
        .map(|(_, text)| text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned())
        .collect()
}

fn product_code() -> String {
    read_all("src", |path| {
        !path.to_string_lossy().contains("tests") && !path.starts_with("src/testing")
    })
}

/// Gives the strings of lower-case letters, digits and hyphens that stand in some code.
fn literals(code: &str) -> impl Iterator<Item = &str> {
    let is_plain = |text: &&str| {
        text.starts_with(|c: char| c.is_ascii_lowercase())
            && text.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-')
    };
    code.split('"').filter(is_plain)
}

/// Gives the first argument of each `msg!` and `t!`, be it a literal or a whole `match`.
fn key_expressions(code: &str) -> impl Iterator<Item = &str> {
    let calls = ["t!(", "msg!("].into_iter().flat_map(|call| code.match_indices(call));
    calls.filter(|(at, _)| !code[..*at].ends_with(char::is_alphanumeric)).map(|(at, call)| {
        let (rest, mut depth) = (&code[at + call.len()..], 0);
        let is_end = |c: char| {
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
            depth < 0 || (depth == 0 && c == ',')
        };
        &rest[..rest.find(is_end).unwrap_or(0)]
    })
}

/// Gives the keys that the code uses and `keys` lacks. A key in a table or a variable is recognised
/// by its form: it has a hyphen, and begins as other keys do. The public names of rules, faults and
/// options have the same form, so names that the manual lists are left out.
fn missing_keys<'a>(code: &'a str, keys: &BTreeSet<String>, manual: &str) -> BTreeSet<&'a str> {
    let family = |key: &str| key.split_once('-').map(|(family, _)| family.to_owned());
    let families: BTreeSet<String> = keys.iter().filter_map(|key| family(key)).collect();
    let is_named = |text: &str| {
        [format!("`{text}`"), format!("--{text}"), format!("{text}=")]
            .iter()
            .any(|name| manual.contains(name))
    };
    let in_tables = literals(code).filter(|text| {
        family(text).is_some_and(|family| families.contains(&family)) && !is_named(text)
    });
    key_expressions(code)
        .flat_map(|expression| expression.split('"').skip(1).step_by(2))
        .flat_map(literals)
        .chain(in_tables)
        .filter(|text| !keys.contains(*text) && !STORED_NAMES.contains(text))
        .collect()
}

#[test]
fn no_key_is_missing_or_unused() {
    let (code, keys) = (product_code(), keys());
    let unused: Vec<_> = keys.iter().filter(|key| !code.contains(&format!("\"{key}\""))).collect();
    assert!(unused.is_empty(), "unused: {unused:?}");
    let manual =
        read_all("docs", |path| path.extension().is_some_and(|extension| extension == "md"));
    let missing = missing_keys(&code, &keys, &manual);
    assert!(missing.is_empty(), "these are no keys, and no names in docs/: {missing:?}");
}

#[test]
fn a_missing_key_is_seen_even_where_it_is_computed() {
    let code = r#"msg!(if on { "ok" } else { "okay" }, name = "x"); const ROWS = [("setting-ip", 1), ("setting-pi", 2)];"#;
    assert_eq!(missing_keys(code, &keys(), ""), BTreeSet::from(["okay", "setting-pi"]));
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
