use proptest::prelude::*;

use super::*;
use crate::device::models;
use crate::exchange::spreadsheet::Encoding;
use crate::project::diff::diff;
use crate::project::examples;
use crate::testing::seeded;

pub(super) fn read(
    bytes: impl Into<Vec<u8>>,
    into: &Project,
    base: Option<Base>,
) -> Result<Imported, String> {
    let tables = Source::new("Cell".to_owned(), bytes.into())
        .tables(None)
        .map_err(|problem| problem.to_string())?;
    import(into, None, &tables, base).map_err(|refusals| {
        refusals.iter().map(|refusal| refusal.text.to_string()).collect::<Vec<_>>().join("\n")
    })
}

pub(super) fn rows(project: &Project) -> Vec<String> {
    let row = |node: &Node| COLUMNS.map(|column| column.text(&node.sheet)).join("|");
    project.networks.iter().flat_map(|network| &network.nodes).map(row).collect()
}

pub(super) fn rows_of(bytes: impl Into<Vec<u8>>) -> Vec<String> {
    rows(&read(bytes, &Project::default(), None).unwrap().project)
}

fn exported(project: &Project, name: &str, part: Exported) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    assert_eq!(export(project, part, &path).unwrap(), None);
    std::fs::read(path).unwrap()
}

#[test]
fn a_table_takes_each_models_defaults() {
    let text = "Model,node,area1_size,area1_start,comment,maker\r\nqj71fl71-t-f01,1,16,20H,\"a, \"\"b\"\"\nc\",x\r\n,,,\r\nD2-265,６３,4,,=1+1\r\nFL-net,300\r\n";
    let imported = read(text, &Project::default(), None).unwrap();
    assert_eq!(
        rows(&imported.project),
        [
            "1||QJ71FL71-T-F01|32|16||0|50|0|a, \"b\"\nc",
            "63|NODENAME|D2-265||4||0|50|15|=1+1",
            "300||FL-net||0||0|50|0|"
        ]
    );
    assert_eq!(
        (
            imported.project.networks[0].nodes[1].sheet.get("composition").text(),
            imported.warnings.len()
        ),
        ("1, 63", 1)
    );
}

#[test]
fn one_table_as_many_people_save_it() {
    let coded =
        |codec: &'static encoding_rs::Encoding, text: &str| codec.encode(text).0.into_owned();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let files = [
        coded(
            encoding_rs::SHIFT_JIS,
            "割付表,,\r\n,,\r\n局番,ノード名,領域１のサイズ(ワード),領域1の先頭アドレス,最小許容フレーム間隔(×100μs),備考\r\n７,P,K16,0020H,0,出口\r\n",
        ),
        coded(
            encoding_rs::GBK,
            "节点号;节点名;共用内存 1 首地址(H, 字);共用内存 1 大小;允许最小帧间隔时间(100μs 为单位);备注\n7;P;20;16;0;出口\n",
        ),
        coded(
            encoding_rs::BIG5,
            "節點號\t節點名\t區域1\t區域2\t備註\n7\tP\t0020～002FH\t-\t出口\n",
        ),
        utf16("\u{FEFF}NODE NO.\tName\tArea 1\tRemarks\r\n7\tP\t32 - 47\t出口\r\n"),
        utf16(
            "sep=;\nIP address;name;area1_start;area1_end;comment\n192.168.250.7;P;0x20;H2F;出口\n",
        ),
        "ノード番号,ノード名,領域1,,コメント\n,,先頭アドレス,サイズ,\n7,P,32.0,16,出口\n".into(),
        "No.,node,name,area1,comment,Remarks\n1,7,P,32-47,出口,spare\n".into(),
        "node,name,area1,comment\r7,P,0x20..2F,出口\rnode,name,area1,comment\r".into(),
    ];
    for (index, file) in files.into_iter().enumerate() {
        assert_eq!(rows_of(file), ["7|P|FL-net|32|16||0|50|0|出口"], "file {index}");
    }
}

#[test]
fn every_title_that_the_window_shows_names_its_own_field() {
    for (lang, content) in crate::base::i18n::Lang::ALL
        .into_iter()
        .flat_map(|lang| Content::ALL.map(|content| (lang, content)))
    {
        for field in content.fields().filter(|field| field.key() != "subnet") {
            assert_eq!(
                content.field_named(&lang.scope(|| field.title().to_string())),
                Some(field),
                "{lang:?}"
            );
        }
    }
    for setting in field::exportable() {
        assert_eq!(Content::Nodes.field_named(setting.key), Some(Field::Setting(setting.key)));
    }
}

#[test]
fn both_traditional_chinese_words_for_a_signal_head_its_column() {
    for content in [Content::Interlocks, Content::Signals] {
        let name = content.field_named("Signal");
        for heading in ["信號", "訊號", "信號名稱", "訊號名稱", "連鎖信號", "連鎖訊號"]
        {
            assert!(name.is_some() && content.field_named(heading) == name, "{heading}");
        }
    }
}

#[test]
fn a_bad_cell_is_named_by_row_column_and_content() {
    let cases = [
        ("node,area1_size\r\n1,2\r\n\r\n2,many\r\n", "row 4, column B (area1_size): \"many\""),
        ("node,model\n1,QJ71FL71\n", "row 2, column B (model): \"QJ71FL71\""),
        ("node,area1_start\n1,0020\n", "\"0020\" could be decimal or hexadecimal"),
        ("node,area1\n1,0020-0029\n", "\"0020-0029\" could be"),
        ("node,area1\n1,47-32\n", "\"47-32\" is not a range"),
        ("node,area1,area1_size\n1,32-47,15\n", "disagrees"),
        ("node,ip\n1,192.168.250.2\n", "disagrees"),
        ("node,area2_start\n1,1.024\n", "\"1.024\""),
        ("node,Area 1 size (bytes)\n1,2\n", "another unit"),
        ("node,トークン監視時間(10ms単位)\n1,2\n", "another unit"),
        ("node,領域1サイズ(ビット)\n1,2\n", "another unit"),
        ("node,comment\n1,\"5 inch\n2,x\n3,\"big\" one\n", "row 2: a quotation mark"),
        ("node,comment\n2,\"\n3,\"\n", "row 2: a quotation mark"),
        ("node,area1_size\n1,2\n,32\n", "row 3 has no node number"),
        ("node,Frame interval (ms)\n1,2\n", "another unit"),
        ("node,comment\n1,left, right\n", "row 2, column C"),
        ("node,comment\n1,\"open\n2,x\n", "row 2: a quotation mark"),
        ("Station,局番\n1,1", "A (Station) and B (局番)"),
        ("No.,name,model\n1,A", "may only count the rows"),
        ("1,LINE\n", "no row names the columns"),
        ("", "no row names the columns"),
    ];
    for (text, expected) in cases {
        let said = read(text, &Project::default(), None).unwrap_err();
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn a_base_settles_every_address_but_only_doubtful_sizes() {
    let text = "node,area1_start,area1_size,area2_start,area2_size\n1,0020,16,1000,0100\n";
    let as_base =
        |base| rows(&read(text, &Project::default(), Some(base)).unwrap().project).remove(0);
    assert_eq!(
        [Base::Hex, Base::Decimal].map(as_base),
        ["1||FL-net|32|16|4096|256|50|0|", "1||FL-net|20|16|1000|100|50|0|"]
    );
    let network = &examples::DEMO.open().unwrap().networks[0];
    assert!(paste(network, 0, 3, "0020\t16").is_err() && paste(network, 0, 3, "0020H\t16").is_ok());
}

#[test]
fn a_doubtful_encoding_is_left_to_the_user() {
    let source = Source::new(String::new(), b"node,comment\n1,\xB3\xC9\xBB\xFA\n".to_vec());
    assert!(
        source.rival_encodings().contains(&Encoding::Gbk)
            && source.rival_encodings().contains(&Encoding::Big5)
    );
    assert_eq!(source.tables(Some(Encoding::Gbk)).unwrap()[0].grid.rows[1].cell(1), "成机");
    assert!(
        source.tables(Some(Encoding::Utf8)).err().unwrap().to_string().contains("line 2, column 3")
    );
}

#[test]
fn a_merge_changes_only_what_the_table_says() {
    let demo = examples::DEMO.open().unwrap();
    let text = "node,name,area2_size,comment,ip\n3,,100,,\n77,NEW,,,\n,DRYER,,Hot,192.168.1.22\n";
    let found = diff(&demo, &read(text, &demo, None).unwrap().project);
    let found: Vec<String> = found
        .iter()
        .map(|difference| difference.cells())
        .map(|[place, what, _, new]| format!("{place}: {what} {new}"))
        .collect();
    assert_eq!(
        found,
        [
            "Cell ring / OVEN: Area 2 size 100 words",
            "Cell ring / NEW: Node FL-net, 192.168.250.77",
            "Plant Ethernet / DRYER: Comment Hot"
        ]
    );
}

#[test]
fn one_sheet_may_hold_several_tables_and_a_signal_goes_by_its_node_too() {
    let text = "node,name\n1,A\n\nname,model,ip\nP,FP7,10.0.0.1\nQ,FP7,10.0.0.2\nsignal,node,address,unit\nCount,P,DT0,pcs\nCount,Q,DT0,kg\n";
    let first = read(text, &Project::default(), None).unwrap().project;
    assert_eq!(
        first.networks.iter().map(|network| network.nodes.len()).collect::<Vec<_>>(),
        [1, 2]
    );
    let merged = read("signal,node,address\nCount,Q,DT5\nname,comment\nQ,Hot\n", &first, None)
        .unwrap()
        .project;
    let signals: Vec<_> = merged.watch_lists[0]
        .signals
        .iter()
        .map(|signal| format!("{} {}", signal.address, signal.unit))
        .collect();
    assert_eq!(
        (signals, diff(&first, &merged).len()),
        (vec!["DT0 pcs".to_owned(), "DT5 kg".to_owned()], 2)
    );
}

#[test]
fn every_example_comes_back_from_a_workbook_and_from_text() {
    for project in examples::ALL.map(|example| example.open().unwrap()) {
        let empty = Project {
            networks: Vec::new(),
            watch_lists: Vec::new(),
            interlocks: Vec::new(),
            transfers: Vec::new(),
            ..project.clone()
        };
        let workbook = exported(&project, "cell.xlsx", Exported::Nodes);
        let nodes =
            read(exported(&project, "cell.csv", Exported::Nodes), &empty, None).unwrap().project;
        let parts = [Exported::Transfers, Exported::Interlocks, Exported::WatchLists];
        let (last, earlier) = parts.split_last().unwrap();
        let nodes = earlier.iter().fold(nodes, |so_far, &part| {
            read(exported(&project, "list.csv", part), &so_far, None).unwrap().project
        });
        let text = read(exported(&project, "lists.tsv", *last), &nodes, None);
        for again in [read(workbook.clone(), &empty, None), text, read(workbook, &project, None)]
            .map(Result::unwrap)
        {
            assert_eq!(
                (diff(&project, &again.project), again.warnings),
                (vec![], vec![]),
                "{}",
                project.name
            );
        }
    }
}

#[test]
fn a_workbook_is_read_as_excel_shows_it() {
    let (mut workbook, padded) = (
        rust_xlsxwriter::Workbook::new(),
        rust_xlsxwriter::Format::new().set_num_format("0000\"H\""),
    );
    workbook.add_worksheet().set_name("Cover").unwrap().write(0, 0, "Line 4").unwrap();
    let sheet =
        workbook.add_worksheet().write_row(2, 1, ["node", "area1_start", "area1_size"]).unwrap();
    sheet.write(3, 1, 7).unwrap().write_with_format(3, 2, 20, &padded).unwrap();
    sheet.write_formula(3, 3, rust_xlsxwriter::Formula::new("=8*2").set_result("16")).unwrap();
    sheet
        .write(2, 4, "name")
        .unwrap()
        .write(4, 1, 8)
        .unwrap()
        .merge_range(3, 4, 4, 4, "Twin", &Default::default())
        .unwrap();
    assert_eq!(
        rows_of(workbook.save_to_buffer().unwrap()),
        ["7|Twin|FL-net|32|16||0|50|0|", "8|Twin|FL-net||0||0|50|0|"]
    );
    workbook.worksheet_from_index(1).unwrap().write(1_000_000, 16_000, "far").unwrap();
    assert!(
        read(workbook.save_to_buffer().unwrap(), &Project::default(), None)
            .unwrap_err()
            .contains("1000 columns")
    );
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn any_table_imports_or_names_a_row(body in "[0-9a-fH,\"\r\n ;é~-]{0,60}") {
        if let Err(problem) = read(
            format!("node,name,area1_start,area2\n{body}"), &Project::default(), None
        ) {
            prop_assert!(problem.starts_with("row "), "{}", problem);
        }
    }

    #[test]
    fn any_text_stays_text(
        model in 0..models().count(),
        name in "[!-~]{0,6}",
        comment in "[=+@'0-9a\"_x]{1,3}([ -~\t\n語]{0,9}[!-~])?",
        file in "a\\.(csv|tsv|xlsx)"
    ) {
        let model = models().nth(model).unwrap();
        let sheet = Sheet::new(model).with("name", name).with("comment", comment);
        let project = Project {
            networks: vec![Network::new(NetworkKind::of(model), "=A".to_owned(), [sheet])],
            ..Project::default()
        };
        let again = read(
            exported(&project, &file, Exported::Nodes), &Project::default(), None
        ).unwrap();
        prop_assert_eq!(diff(&project, &again.project), []);
    }
}
