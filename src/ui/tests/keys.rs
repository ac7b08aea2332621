//! The window from the keyboard, and in another language.

use egui_kittest::kittest::NodeT;

use super::*;

#[test]
fn menus_open_by_alt_and_f10() {
    let mut window = Window::designing(&examples::DEMO);
    window.press(Modifiers::ALT, Key::H);
    assert!(window.shows("About Cellnet"));
    window.press(Modifiers::NONE, Key::Escape);
    window.press(Modifiers::ALT, Key::F);
    // The sixth item that can be chosen is Examples, which has a submenu.
    (0..6).for_each(|_| window.press(Modifiers::NONE, Key::ArrowDown));
    window.press(Modifiers::NONE, Key::ArrowRight);
    assert!(window.shows(&t!(examples::MISTAKES.label)));
    for key in [Key::ArrowLeft, Key::ArrowUp, Key::ArrowRight] {
        window.press(Modifiers::NONE, key);
    }
    assert!(window.shows("Redo"));
    window.press(Modifiers::NONE, Key::Escape);
    for key in [Key::F10, Key::AltLeft] {
        window.press(Modifiers::NONE, key);
        window.press(Modifiers::NONE, Key::ArrowRight);
        window.press(Modifiers::NONE, Key::ArrowDown);
        assert!(window.shows("Redo"), "{key:?}");
        window.press(Modifiers::NONE, Key::Escape);
        window.press(Modifiers::NONE, Key::Escape);
    }
}

#[test]
fn the_tree_the_views_the_palette_and_the_guide_follow_their_keys() {
    let mut window = Window::designing(&examples::DEMO);
    window.click("1 LINE");
    window.press(Modifiers::NONE, Key::ArrowDown);
    window.type_in("\n");
    assert_eq!((window.app().picked_number(), window.app().view), (Some(2), View::Sheet));
    window.press(Modifiers::COMMAND, Key::Tab);
    window.press(Modifiers::NONE, Key::F1);
    assert!(window.shows("Each bar is one area of common memory"));
    window.press(Modifiers::COMMAND, Key::K);
    window.type_in("moni traf\n");
    assert!(window.shows("Click a frame to pause the list"));
    window.press(Modifiers::COMMAND, Key::Num2);
    assert_eq!(window.app().view, View::Map);
    assert!(View::all().all(|view| view.guide().lines().count() > 1));
}

#[test]
fn views_keep_their_places_and_the_ring_stays_in_sight_when_an_ethernet_node_is_picked() {
    let mut window = Window::on_demo();
    window.wait_for("Cycle now");
    let before = window.place_of("Traffic");
    window.click("22 DRYER");
    assert!(window.shows("Cycle now") && window.place_of("Traffic") == before);
    assert!(window.app().is_on_ethernet());
}

#[test]
fn a_change_of_language_leaves_no_text_in_the_old_one() {
    Lang::Ja.activate();
    let mut window = Window::designing(&examples::MISTAKES);
    let is_japanese = |text: &str| text.chars().any(|c| ('\u{3000}'..'\u{FFF0}').contains(&c));
    for command in [Command::Design, Command::Demo] {
        Lang::Ja.activate();
        window.command(command);
        window.0.state_mut().app.pick_number(3);
        if window.app().live().is_some() {
            window.click(&t!("sim-switch-off"));
            window.wait("an event", |window| !window.app().events.all.is_empty());
        }
        View::all().for_each(|view| window.view(view));
        Lang::En.activate();
        for view in View::all() {
            window.view(view);
            window.wait("the preview", |window| !window.shows("Laying out"));
            let texts = window
                .0
                .query_all_by(|_| true)
                .flat_map(|node| [node.accesskit_node().label(), node.accesskit_node().value()]);
            // The example's own comments are in two languages.
            let left: Vec<String> =
                texts.flatten().filter(|text| is_japanese(text) && !text.contains(" / ")).collect();
            assert!(left.is_empty() || view == View::Preview, "{view:?}: {left:?}");
        }
    }
}

#[test]
fn the_guide_shows_each_job_in_each_language() {
    let mut window = Window::designing(&examples::DEMO);
    window.press(Modifiers::NONE, Key::F1);
    let guides = crate::testing::files_in("docs");
    for lang in Lang::ALL {
        lang.activate();
        let name = format!("guide.{}.md", lang.tag()).replace(".en", "");
        let (_, text) = guides.iter().find(|(path, _)| path.ends_with(&name)).unwrap();
        for title in text.lines().filter_map(|line| line.strip_prefix("## ")) {
            window.settle();
            window.click_exactly(title);
            assert!(window.shows(title) && !window.shows(&t!("guide-jobs")), "{title}");
            assert!(!window.shows("**"), "{title} has bold text that is not closed");
            window.click_exactly(&t!("guide-back"));
        }
    }
}
