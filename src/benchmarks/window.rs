//! Times the UI thread, with no display: on a simulated ring of 254 nodes, and with 2,000 signals
//! on 20 devices.

use std::path::Path;
use std::process::Command as Process;
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Context, Event, RawInput, Rect, Ui, vec2};

use super::{ring_of, spread};
use crate::base::time::Moment;
use crate::device::fp7::FP7;
use crate::device::{NAME, Sheet};
use crate::flnet::observer::{Traced, Update};
use crate::flnet::wire::Span;
use crate::history::signals::{Log, Logs};
use crate::history::status::Recording;
use crate::net::Subnet;
use crate::online::{Snapshot, State};
use crate::project::catalogue::Catalogue;
use crate::project::watch_list::{Signal, WatchList};
use crate::project::{Document, Network, NetworkKind, Project};
use crate::ui::command::Command;
use crate::ui::state::timeline::{Origin, Timeline};
use crate::ui::studio::{Start, Studio};
use crate::ui::view::View;

const FRAMES: usize = 200;
const WARM_UP: usize = 10;

/// Times the window's frames. A frame is input, logic, layout and tessellation. The last row is
/// egui's own, for scale.
pub fn frame_times() -> std::io::Result<()> {
    let ctx = Context::default();
    let mut studio = Studio::new(&ctx, Start::default());
    studio.app.document = Document::new(ring_of(254));
    studio.app.commands = vec![Command::Simulate];
    while studio.app.live().is_none_or(|live| live.ring.rounds < 3) {
        frame(&ctx, |ui| studio.advance(ui.ctx()));
    }
    assert_eq!(studio.app.live().map(|live| live.ring.present().len()), Some(254));
    studio.app.pick_number(1);

    let mut rows: Vec<_> = View::all()
        .filter(|&view| view != View::Console)
        .map(|view| (view.title(), frames_of(&ctx, &mut studio, view)))
        .collect();
    rows.extend(many_signals(&ctx, &mut studio));
    rows.extend(scrolled_interlocks(&ctx, &mut studio));
    rows.push(("egui::Grid 254 x 6".to_owned(), frames(&ctx, plain_grid)));
    for (view, [median, high]) in rows.into_iter().map(|(view, times)| (view, spread(times))) {
        println!("{view:<26} median {median:5.2} ms, 99 % {high:5.2} ms");
    }
    Ok(())
}

/// Times the whole window on the Signals view, with ten million changes of a word and of its lowest
/// bit, from all of them in sight down to a few.
pub fn zoom() -> std::io::Result<()> {
    const CHANGES: u64 = 10_000_000;
    let ctx = Context::default();
    let mut studio = Studio::new(&ctx, Start::default());
    let mut project = ring_of(1);
    let ring = project.networks[0].id;
    let signal = |address: &str| Signal {
        source: Some(ring),
        address: address.to_owned(),
        trend: true,
        ..Signal::default()
    };
    project.watch_lists.push(WatchList {
        signals: ["A1:0", "A1:0.0"].map(|address| signal(address).into()).into(),
        ..WatchList::new(String::new())
    });
    let (mut log, origin, mut random) =
        (Log::default(), crate::history::now(), fastrand::Rng::with_seed(1));
    for first in (0..CHANGES).step_by(1000) {
        let mut traced =
            Traced { settled: Moment::after_zero((first + 999) * 1000), ..Traced::default() };
        for packet in first..first + 1000 {
            let (time, bytes) =
                (Moment::after_zero(packet * 1000), traced.bytes.len()..traced.bytes.len() + 2);
            traced.bytes.extend([packet as u8, random.u8(..)]);
            traced.updates.push(Update::Data {
                node: 1,
                time,
                packet,
                areas: [Span::new(0, 1), Span::default()],
                bytes,
            });
        }
        log.take_ring(&traced, origin);
    }
    frame(&ctx, |ui| studio.advance(ui.ctx()));
    let logs = Arc::new(parking_lot::Mutex::new(Logs([(ring, log)].into())));
    let (catalogue, origin) = (Catalogue::of(project.into()).into(), Origin::Capture);
    studio.app.black_box.stored = Some(Timeline {
        logs,
        catalogue,
        ring: Some(ring),
        incidents: Arc::default(),
        remarks: Vec::new(),
        origin,
    });
    let reading = frames_of(&ctx, &mut studio, View::Signals).into_iter().max().unwrap_or_default();
    println!("while the lanes are read: longest frame {:.1} ms", reading.as_secs_f64() * 1000.0);
    (0..2).for_each(|_| drop(frames_of(&ctx, &mut studio, View::Signals)));
    for power in (0..=7).rev() {
        let [median, high] = spread(frames_of(&ctx, &mut studio, View::Signals));
        println!(
            "{:>8} changes in sight: median {median:5.2} ms, 99 % {high:5.2} ms",
            10_u64.pow(power)
        );
        let events = vec![Event::PointerMoved(egui::pos2(900.0, 300.0)), Event::Zoom(10.0)];
        for events in [events[..1].to_vec(), events[..1].to_vec(), events] {
            frame_with(&ctx, events, |ui| studio.draw(ui));
        }
    }
    let [median, _] = spread(frames(&ctx, plain_grid));
    println!("egui::Grid 254 x 6: median {median:5.2} ms");
    Ok(())
}

/// Listens, records the history and draws the heaviest view 25 times a second, for as long as `work`
/// takes. Gives what was heard, and the store's size.
pub fn listening(
    subnet: Subnet,
    store: &Path,
    work: impl FnOnce() -> std::io::Result<()> + Send,
) -> std::io::Result<(Arc<Snapshot>, u64)> {
    let ctx = Context::default();
    let mut studio = Studio::new(&ctx, Start { listen: Some(subnet), ..Start::default() });
    studio.app.document = Document::new(ring_of(254));
    frame(&ctx, |ui| studio.advance(ui.ctx()));
    studio.app.record_history(Some(store.to_owned()));
    studio.app.wanted_view = Some(View::Participation);
    let mut draw = || {
        std::thread::sleep(Duration::from_millis(30));
        frame(&ctx, |ui| {
            studio.advance(ui.ctx());
            studio.draw(ui);
        });
        let heard = studio.app.live().expect("it is listening");
        match &studio.app.black_box.status().recording {
            Recording::Stopped(_, problem) => panic!("{problem}"),
            Recording::On(_, bytes) if heard.state != State::Opening => Some((heard, *bytes)),
            _ => None,
        }
    };
    while draw().is_none() {}
    std::thread::scope(|scope| {
        let worker = scope.spawn(work);
        while !worker.is_finished() {
            draw();
        }
        worker.join().expect("it does not panic")?;
        // The last frames are on their way for a moment yet.
        let last = std::iter::repeat_with(draw).nth(10).flatten();
        Ok(last.expect("it is still recording"))
    })
}

/// Measures the time from the start of the real program until its window is on the display.
pub fn start_time(studio: &str) -> std::io::Result<()> {
    let home = tempfile::tempdir()?;
    let time = |program: &str, title: &str| -> std::io::Result<Duration> {
        let began = Instant::now();
        let mut child = Process::new(program)
            .env("XDG_CONFIG_HOME", home.path())
            .env("XDG_DATA_HOME", home.path())
            .spawn()?;
        while !Process::new("xdotool")
            .args(["search", "--onlyvisible", "--name", title])
            .output()?
            .status
            .success()
        {
            assert!(began.elapsed() < Duration::from_secs(30), "{program} shows no window");
            std::thread::sleep(Duration::from_millis(10));
        }
        let took = began.elapsed();
        child.kill().and_then(|()| child.wait()).map(|_| took)
    };
    let median = |program: &str, title: &str| {
        (0..5).map(|_| time(program, title)).collect::<Result<_, _>>().map(|times| spread(times)[0])
    };
    println!(
        "the studio: {:.0} ms; xlogo: {:.0} ms",
        median(studio, "Cellnet")?,
        median("xlogo", "xlogo")?
    );
    Ok(())
}

fn many_signals(ctx: &Context, studio: &mut Studio) -> Vec<(String, Vec<Duration>)> {
    let sheets = (10..30).map(|number| {
        Sheet::new(&FP7)
            .with(NAME.key, format!("PLC{number}"))
            .with("ip", format!("192.168.1.{number}"))
    });
    let network = Network::new(NetworkKind::Ethernet, "20".to_owned(), sheets);
    // The devices count up in DT0 and DT400, so half of the signals change all the time.
    let signal = |(index, node): (u32, &crate::project::Node)| Signal {
        name: format!("S{index}"),
        source: Some(node.id),
        address: format!("DT{}", [0, 400, index, 5 * index][index as usize / 20 % 4]),
        trend: index < 12,
        ..Signal::default()
    };
    let signals =
        (0..2000).zip(network.nodes.iter().cycle()).map(|pair| signal(pair).into()).collect();
    let watch_lists =
        vec![WatchList { every_ms: 100, signals, ..WatchList::new("2000".to_owned()) }];
    studio.app.document =
        Document::new(Project { networks: vec![network], watch_lists, ..Project::default() });
    studio.app.commands = vec![Command::Simulate];
    let has_values = |studio: &Studio| {
        studio
            .app
            .watching
            .rows
            .iter()
            .flatten()
            .filter(|(_, track)| track.status().latest.is_some())
            .count()
    };
    while has_values(studio) < 2000 {
        frame(ctx, |ui| studio.advance(ui.ctx()));
    }
    [View::Watch, View::Overview, View::Traffic]
        .map(|view| (format!("2,000 signals: {}", view.title()), frames_of(ctx, studio, view)))
        .into()
}

/// Turns the wheel over the list at every frame, in Design and then with live values.
fn scrolled_interlocks(ctx: &Context, studio: &mut Studio) -> Vec<(String, Vec<Duration>)> {
    let wheel = |points: f32| {
        let (unit, delta) = (egui::MouseWheelUnit::Point, vec2(0.0, -points));
        let (phase, modifiers) = (egui::TouchPhase::Move, egui::Modifiers::NONE);
        vec![
            Event::PointerMoved(egui::pos2(700.0, 400.0)),
            Event::MouseWheel {
                unit,
                delta,
                phase,
                modifiers,
                source: egui::MouseWheelSource::Wheel,
            },
        ]
    };
    studio.app.document = Document::new(super::common::ten_thousand_signals());
    let modes = [("Design", Command::Design), ("Simulate", Command::Simulate)];
    let scrolled = |(mode, command)| {
        // A change of mode opens a view of its own.
        studio.app.commands = vec![command];
        frames_of(ctx, studio, View::Interlocks);
        studio.app.wanted_view = Some(View::Interlocks);
        let mut times: Vec<Duration> = (0..2 * FRAMES)
            .map(|_| {
                frame_with(ctx, wheel(66.0), |ui| {
                    studio.advance(ui.ctx());
                    studio.draw(ui);
                })
            })
            .collect();
        assert!(studio.app.dialog.is_none() && studio.app.project.interlocks.len() == 10_000);
        assert_eq!(studio.app.live().is_some_and(|live| live.ring.rounds > 0), mode == "Simulate");
        (format!("10,000 scrolled, {mode}"), times.split_off(FRAMES))
    };
    modes.map(scrolled).into()
}

fn frames_of(ctx: &Context, studio: &mut Studio, view: View) -> Vec<Duration> {
    studio.app.wanted_view = Some(view);
    frames(ctx, |ui| {
        studio.advance(ui.ctx());
        studio.draw(ui);
    })
}

fn plain_grid(ui: &mut Ui) {
    egui::Grid::new("peer").show(ui, |ui| {
        for row in 0..254 {
            (0..6).for_each(|column| drop(ui.label((row * 6 + column).to_string())));
            ui.end_row();
        }
    });
}

fn frames(ctx: &Context, mut draw: impl FnMut(&mut Ui)) -> Vec<Duration> {
    let mut times: Vec<Duration> = (0..WARM_UP + FRAMES).map(|_| frame(ctx, &mut draw)).collect();
    times.drain(..WARM_UP);
    times
}

fn frame(ctx: &Context, draw: impl FnMut(&mut Ui)) -> Duration {
    frame_with(ctx, Vec::new(), draw)
}

fn frame_with(ctx: &Context, events: Vec<Event>, draw: impl FnMut(&mut Ui)) -> Duration {
    // The pause lets the ring move on between frames, as it does on a screen.
    std::thread::sleep(Duration::from_millis(10));
    let input = RawInput {
        screen_rect: Some(Rect::from_min_size(egui::Pos2::ZERO, vec2(1366.0, 768.0))),
        events,
        ..RawInput::default()
    };
    let began = Instant::now();
    let mut output = ctx.run_ui(input, draw);
    output.textures_delta.clear();
    std::hint::black_box(ctx.tessellate(output.shapes, output.pixels_per_point));
    began.elapsed()
}
