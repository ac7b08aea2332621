//! The node sheet as a form.

use super::*;

fn sheet_of(node: &str) -> Window {
    let mut window = Window::designing(&examples::DEMO);
    window.click(node);
    window.view(View::Sheet);
    window
}

#[test]
fn tab_selects_a_fields_text_and_a_finding_moves_no_field() {
    let mut window = sheet_of("3 OVEN");
    let field =
        |window: &Window| window.0.get_by_role_and_label(Role::TextInput, "Area 2 size").rect();
    let before = field(&window);
    window.fill("Area 1 start", "0");
    window.type_in("\t");
    if !window.0.get_by_role_and_label(Role::TextInput, "Area 1 size").is_focused() {
        // The finding's button lies between the fields.
        window.type_in("\t");
    }
    window.type_in("8");
    assert_eq!(window.value(3, "area1_size"), "8");
    assert!(window.rules().contains(&"area-overlap") && field(&window) == before);
}

#[test]
fn an_area_that_is_not_placed_yet_is_no_error_and_the_foot_folds_away_when_empty() {
    let mut window = sheet_of("3 OVEN");
    let folded = window.place_of("Problems (0)").top();
    window.command(Command::DuplicateNode);
    assert!(
        window
            .app()
            .findings
            .iter()
            .all(|finding| finding.severity != crate::base::severity::Severity::Error)
    );
    assert!(window.0.get_by_label_contains("Problems (").rect().top() < folded - 50.0);
    window.command(Command::Allocate);
    window.click("Apply the plan");
    window.click("Fill all composition relays");
    assert!(window.rules().is_empty(), "{:?}", window.rules());
    assert_eq!(window.place_of("Problems (0)").top(), folded);
}

#[test]
fn a_change_of_model_lists_what_would_be_lost() {
    let mut window = sheet_of("21 WASHER");
    let id = window.app().picked_id().unwrap();
    window.0.state_mut().app.edit([crate::project::Edit::set(id, "c4_use", "melsoft")]);
    window.click_exactly("Model");
    window.click("FP7 ");
    assert!(window.shows("Connection 4: Use = MELSOFT"));
    window.click_exactly("Change the model");
    assert_eq!(window.app().project.node(id).unwrap().1.sheet.get("c4_use").text(), "off");
    assert!(!window.shows("melsoft"));
}

#[test]
fn a_list_opens_on_its_current_item_and_enter_chooses() {
    let mut window = sheet_of("22 DRYER");
    window.0.get_by_label("Connection 3: Use").focus();
    window.settle();
    let id = window.app().picked_id().unwrap();
    let chosen =
        |window: &Window| window.app().project.node(id).unwrap().1.sheet.get("c3_use").to_string();
    assert_eq!(chosen(&window), "mc");
    [Key::Space, Key::ArrowDown, Key::Enter]
        .into_iter()
        .for_each(|key| window.press(Modifiers::NONE, key));
    assert!(chosen(&window) == "melsoft" && !egui::Popup::is_any_open(&window.0.ctx));
}
