//! The commands and their options. They are built at run time, so that the help is translated.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use crate::base::i18n::Lang;
use crate::base::text::parse_number;
use crate::base::time::Moment;
use crate::exchange::spreadsheet::Encoding;
use crate::history::http;
use crate::history::store::Limits;
use crate::memory::Format;
use crate::net::Subnet;
use crate::online::decode::FrameProtocol;
use crate::online::scan::USUAL_PORTS;
use crate::project::examples;
use crate::report::Section;
use crate::report::page::Paper;

/// The longest time that an option takes is a year.
const MAX_SECONDS: f64 = 31_536_000.0;
/// The help lists the options that all commands share in this place.
const AFTER_A_COMMANDS_OWN: usize = 100;

/// Activates the language ahead of the parser, whose own texts depend on it. Gives the language if
/// one was asked for.
pub fn activate_language(arguments: &[OsString]) -> Option<Lang> {
    let words: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let asked =
        words.iter().enumerate().find_map(|(index, word)| match word.strip_prefix("--lang")? {
            "" => Lang::from_tag(words.get(index + 1)?),
            rest => Lang::from_tag(rest.strip_prefix('=')?),
        });
    asked.unwrap_or_else(Lang::of_system).activate();
    asked
}

pub fn with_common_options(command: Command) -> Command {
    let lang = option("lang", "LANG", "help-lang")
        .value_parser(PossibleValuesParser::new(Lang::ALL.map(Lang::tag)))
        .ignore_case(true);
    headed(command)
        .version(env!("CARGO_PKG_VERSION"))
        .disable_help_flag(true)
        .disable_version_flag(true)
        .arg(lang.global(true))
        .arg(
            Arg::new("verbose")
                .long("verbose")
                .action(ArgAction::SetTrue)
                .help(t!("help-verbose"))
                .global(true),
        )
        .arg(
            Arg::new("help")
                .short('h')
                .long("help")
                .action(ArgAction::Help)
                .help(t!("help-help"))
                .global(true),
        )
        .arg(
            Arg::new("version")
                .short('V')
                .long("version")
                .action(ArgAction::Version)
                .help(t!("help-version")),
        )
        .mut_args(|common| common.display_order(AFTER_A_COMMANDS_OWN))
}

/// Puts clap's own headings into the active language.
fn headed(command: Command) -> Command {
    let template = format!("{{about}}\n\n{} {{usage}}\n\n{{all-args}}", t!("help-heading-usage"));
    command
        .help_template(template)
        .subcommand_help_heading(t!("help-heading-commands"))
        .next_help_heading(t!("help-heading-arguments"))
}

fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(t!(help))
}

pub fn subnet_option(name: &'static str, help: &'static str) -> Arg {
    option(name, "CIDR", help)
        .value_parser(|text: &str| Subnet::parse(text).map_err(|problem| problem.to_string()))
}

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(t!(help))
}

fn file(name: &'static str, help: &'static str) -> Arg {
    word(name, help).value_parser(value_parser!(PathBuf))
}

fn word(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).required(true).help(t!(help))
}

fn output(value: &'static str) -> Arg {
    option("output", value, "help-output")
        .short('o')
        .required(true)
        .value_parser(value_parser!(PathBuf))
}

fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| (0.0..=MAX_SECONDS).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or_else(|| t!("bad-seconds"))
}

/// Reads a number of words for both areas, or one for each.
fn parse_words(text: &str) -> Result<[u16; 2], String> {
    let (first, second) = text.split_once(',').unwrap_or((text, text));
    let words = |text: &str| u16::try_from(parse_number(text)?).ok().filter(|&words| words <= 8192);
    words(first).zip(words(second)).map(Into::into).ok_or_else(|| t!("bad-words"))
}

/// Reads a time with its offset from UTC, or else a date and time of this PC's zone.
fn parse_time(text: &str) -> Result<Moment, String> {
    let local = || text.parse::<jiff::civil::DateTime>()?.to_zoned(jiff::tz::TimeZone::system());
    let time = text.parse().or_else(|_| local().map(|time| time.timestamp()));
    time.map(Moment::of_timestamp).map_err(|_| t!("bad-time"))
}

pub fn command() -> Command {
    let project = || file("PROJECT", "help-project");
    let json = || flag("json", "help-json");
    let seconds = || option("seconds", "N", "help-seconds").value_parser(parse_seconds);
    let network = || subnet_option("network", "help-network");
    let against =
        || option("project", "PROJECT", "help-against").value_parser(value_parser!(PathBuf));
    let captures = || file("CAPTURE", "help-capture").num_args(1..);
    let ring = || option("ring", "N", "help-ring").value_parser(value_parser!(u16).range(1..));
    let unasked = || flag("yes", "help-unasked");
    let agreed = || flag("yes", "help-plan-yes");
    let model = || option("model", "MODEL", "help-model");
    let of_node =
        || vec![project(), word("NODE", "help-node"), word("URL", "help-node-url").required(false)];
    let memory = || flag("memory", "help-memory");
    let example = Arg::new("NAME")
        .required(true)
        .value_parser(examples::ALL.map(|example| example.name))
        .help(t!("help-example-name"));
    let record =
        option("record", "FILE.pcapng", "help-record").value_parser(value_parser!(PathBuf));
    let place = |addresses: usize| {
        vec![
            word("URL", "help-url"),
            word("ADDRESS", "help-address").num_args(1..=addresses),
            option("model", "MODEL", "help-model"),
            option("type", "T", "help-type")
                .value_parser(Format::ALL.map(Format::name))
                .ignore_case(true),
            flag("high-word-first", "high-word-first"),
            flag("swap-bytes", "swap-bytes"),
        ]
    };
    let count =
        option("count", "N", "help-count").value_parser(value_parser!(u32)).default_value("1");
    let values = word("VALUE", "help-values").num_args(1..).allow_negative_numbers(true);
    let every = option("every", "MS", "help-every")
        .value_parser(value_parser!(u64).range(1..=3_600_000))
        .default_value("500");
    let protocol = word("PROTOCOL", "help-protocol")
        .value_parser(FrameProtocol::named().into_iter().map(|(name, _)| name).collect::<Vec<_>>())
        .ignore_case(true);
    let encoding = || {
        option("encoding", "NAME", "help-encoding").value_parser(|name: &str| {
            Encoding::named(name).ok_or_else(|| Encoding::ALL.map(Encoding::name).join(", "))
        })
    };
    let since = |help| option("since", "OLD", help).value_parser(value_parser!(PathBuf));
    let words = |name, help| option(name, "WORDS[,WORDS]", help).value_parser(parse_words);
    let allocate = vec![
        project(),
        output("PROJECT").required(false).required_unless_present("plan"),
        flag("plan", "help-plan"),
        words("pitch", "help-pitch"),
        words("spare", "help-spare"),
        option("lock", "LIST", "help-lock").value_delimiter(',').action(ArgAction::Append),
        flag("all", "allocate-all"),
        since("help-changed-since"),
    ];
    let tables = ["watch-lists", "interlocks", "transfers"];
    let export = vec![
        project(),
        output("FILE.csv|FILE.xlsx"),
        flag(tables[0], "help-watch-lists"),
        flag(tables[1], "help-export-interlocks").conflicts_with(tables[0]),
        flag(tables[2], "help-export-transfers").conflicts_with_all(&tables[..2]),
    ];
    let comments = vec![
        project(),
        word("NODE", "help-node"),
        output("FILE"),
        option("read", "FILE", "help-read-comments").value_parser(value_parser!(PathBuf)),
        encoding(),
    ];
    let import = vec![
        file("TABLE", "help-table"),
        output("PROJECT"),
        option("into", "PROJECT", "help-into").value_parser(value_parser!(PathBuf)),
        encoding(),
        option("numbers", "BASE", "help-numbers").value_parser(["hex", "decimal"]),
        option("column", "COLUMN=KEY", "help-column").action(ArgAction::Append),
        option("unit", "COLUMN=UNIT", "help-unit").action(ArgAction::Append),
        option("model", "TEXT=MODEL", "help-pick-model").action(ArgAction::Append),
        option("skip-rows", "LIST", "help-skip-rows")
            .value_delimiter(',')
            .action(ArgAction::Append),
        option("sheet", "NAME", "help-sheet"),
    ];
    let paper = || {
        option("paper", "PAPER", "print-paper")
            .value_parser(Paper::ALL.map(Paper::name))
            .ignore_case(true)
            .default_value(Paper::default().name())
    };
    let report =
        || option("report", "FILE.pdf", "help-report").value_parser(value_parser!(PathBuf));
    let sections = option("sections", "LIST", "help-sections")
        .value_parser(Section::ALL.map(Section::name))
        .value_delimiter(',');
    let alerts = || option("alerts", "FILE", "help-alerts").value_parser(value_parser!(PathBuf));
    let limit = |name, value, help, range: std::ops::RangeInclusive<u64>, default: u64| {
        option(name, value, help)
            .value_parser(value_parser!(u64).range(range))
            .default_value(default.to_string())
    };
    let recording = vec![
        project().required(false).required_unless_present("network"),
        network().action(ArgAction::Append),
        option("store", "FOLDER", "help-store").required(true).value_parser(value_parser!(PathBuf)),
        limit("max-size", "MB", "help-max-size", Limits::MEGABYTES, Limits::default().megabytes),
        limit("keep-days", "DAYS", "help-keep-days", Limits::DAYS, Limits::default().days),
        option("http", "ADDRESS:PORT", "help-http").value_parser(|text: &str| {
            http::parse_address(text).map_err(|problem| problem.to_string())
        }),
        alerts(),
        seconds(),
    ];
    let trace = vec![
        file("CAPTURE", "help-trace-input"),
        word("ADDRESS", "help-trace-signal").num_args(1..=1000),
        against().help(t!("help-trace-project")),
        ring(),
        option("from", "TIME", "help-from").value_parser(parse_time),
        option("to", "TIME", "help-to").value_parser(parse_time),
        output("FILE.csv|FILE.vcd").required(false).conflicts_with("json"),
        json(),
    ];
    let history = vec![
        file("FOLDER", "help-store"),
        report().help(t!("help-fault-report")).conflicts_with("json"),
        option("incident", "N", "help-incident")
            .value_parser(value_parser!(u32))
            .requires("report"),
        paper(),
        json(),
    ];
    let commands = [
        ("import", "help-import", import),
        ("export", "help-export", export),
        ("signals", "help-signals", vec![project(), json()]),
        ("comments", "help-comments", comments),
        ("program", "help-program", vec![project(), word("NODE", "help-node"), output("FILE")]),
        (
            "diff",
            "help-diff",
            vec![file("OLD", "help-project"), file("NEW", "help-project"), json()],
        ),
        ("example", "help-example", vec![example, output("PROJECT")]),
        ("check", "help-check", vec![project(), json()]),
        ("allocate", "help-allocate", allocate),
        (
            "timing",
            "help-timing",
            vec![
                project(),
                option("speed", "MBIT", "help-speed").value_parser(["10", "100"]),
                json(),
            ],
        ),
        (
            "sheets",
            "help-sheets",
            vec![
                project(),
                output("FILE.pdf"),
                paper(),
                sections,
                option("nodes", "LIST", "help-nodes").value_delimiter(','),
                since("help-since"),
            ],
        ),
        (
            "sim",
            "help-sim",
            vec![
                project(),
                network().default_value(Subnet::SIMULATOR.to_string()),
                option("fault", "NODE=FAULT", "help-fault").action(ArgAction::Append),
                seconds(),
                unasked(),
            ],
        ),
        (
            "monitor",
            "help-monitor",
            vec![
                network(),
                ring(),
                option("capture", "ADAPTER", "help-tap"),
                against().requires("network"),
                record,
                report(),
                paper(),
                option("save-faults", "FOLDER", "flight-recorder")
                    .value_parser(value_parser!(PathBuf)),
                seconds(),
                memory(),
                json(),
            ],
        ),
        (
            "serve",
            "help-serve",
            vec![
                word("URL", "help-serve-url"),
                option("model", "MODEL", "help-model"),
                option("fault", "FAULT", "help-serve-fault")
                    .value_delimiter(',')
                    .action(ArgAction::Append),
                seconds(),
            ],
        ),
        ("read", "help-read", [place(1), vec![count, json(), unasked()]].concat()),
        ("write", "help-write", [place(1), vec![values, flag("yes", "help-yes")]].concat()),
        (
            "watch",
            "help-watch",
            [
                place(crate::project::watch_list::MAX_SIGNALS),
                vec![every, seconds(), json(), unasked()],
            ]
            .concat(),
        ),
        (
            "test",
            "help-test",
            vec![word("URL", "help-url"), option("model", "MODEL", "help-model")],
        ),
        (
            "decode",
            "help-decode",
            vec![protocol, word("FRAME", "help-frame").num_args(1..), json()],
        ),
        (
            "send",
            "help-send",
            vec![
                word("URL", "help-url"),
                word("COMMAND", "help-typed").num_args(1..),
                option("model", "MODEL", "help-model"),
                flag("yes", "help-yes"),
            ],
        ),
        ("verify", "help-verify", [of_node(), vec![unasked(), json()]].concat()),
        ("download", "help-download", [of_node(), vec![agreed()]].concat()),
        (
            "backup",
            "help-backup",
            vec![
                word("URL", "help-url"),
                word("RANGE", "help-ranges").required(false).num_args(1..),
                output("FILE"),
                model(),
                unasked(),
            ],
        ),
        (
            "restore",
            "help-restore",
            vec![file("FILE", "help-backup-file"), word("URL", "help-url"), model(), agreed()],
        ),
        (
            "scan",
            "help-scan",
            vec![
                word("CIDR", "help-scan-range"),
                option("ports", "LIST", "help-scan-ports").default_value(USUAL_PORTS),
                unasked(),
                json(),
            ],
        ),
        (
            "image",
            "help-image",
            vec![
                project(),
                word("NODE", "help-node"),
                flag("instructions", "help-instructions").conflicts_with("json"),
                json(),
            ],
        ),
        (
            "explain",
            "help-explain",
            vec![
                word("MODEL", "help-model"),
                word("CODE", "help-code").allow_negative_numbers(true),
            ],
        ),
        (
            "analyze",
            "help-analyze",
            vec![captures(), ring(), against(), report(), paper(), memory(), json()],
        ),
        ("adopt", "help-adopt", vec![captures(), ring(), output("PROJECT")]),
        ("trace", "help-trace", trace),
        ("record", "help-record-history", recording),
        ("history", "help-history", history),
        ("test-alerts", "help-test-alerts", vec![alerts()]),
        (
            "completions",
            "help-completions",
            vec![word("SHELL", "help-shell").value_parser(value_parser!(clap_complete::Shell))],
        ),
    ];
    with_common_options(Command::new("cellnet").about(t!("help-about")))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(commands.map(|(name, about, arguments)| {
            let in_order = arguments
                .into_iter()
                .zip(0..)
                .map(|(argument, place)| argument.display_order(place));
            headed(Command::new(name)).about(t!(about)).args(in_order)
        }))
}

/// Gives an argument that is required or has a default.
pub fn given<'a, T: Clone + Send + Sync + 'static>(call: &'a ArgMatches, name: &str) -> &'a T {
    call.get_one(name).expect("clap refuses a call without it")
}

pub fn path<'a>(call: &'a ArgMatches, name: &str) -> &'a PathBuf {
    given(call, name)
}
