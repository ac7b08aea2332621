//! Tables as engineers keep them. Each gives its right result, or a question.

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use super::numbers::Unit;
use super::tests::{read, rows, rows_of};
use super::*;
use crate::project::examples;
use crate::project::signal_map::SignalMap;
use crate::testing::with_table;

/// Makes a workbook with a sheet for each name and text, and lets `finish` change the first sheet.
fn workbook(sheets: &[(&str, &str)], finish: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, text) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty()) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    finish(book.worksheet_from_index(0).unwrap());
    book.save_to_buffer().unwrap()
}

fn refusals(tables: &[Table]) -> Vec<Refusal> {
    import(&Project::default(), None, tables, None).unwrap_err()
}

fn tables(text: &str) -> Vec<Table> {
    Source::new(String::new(), text.into()).tables(None).unwrap()
}

const TWO: [&str; 2] = ["1|A|FL-net||0|0|64|50|0|", "2|B|FL-net||0|256|64|50|0|"];

#[test]
fn struck_text_and_struck_rows_are_left_out_with_a_warning() {
    let text = "node,name,area2_start,area2_size\n1,A,0,64\n9,OLD,64,8\n2,B,256";
    let bytes = workbook(&[("Nodes", text)], |sheet| {
        let struck = Format::new().set_font_strikethrough();
        sheet.write_with_format(2, 1, "OLD", &struck).unwrap();
        sheet.write_rich_string(3, 3, &[(&struck, "32"), (&Format::new(), "64")]).unwrap();
    });
    let imported = read(bytes, &Project::default(), None).unwrap();
    assert_eq!(
        (rows(&imported.project), imported.warnings.len()),
        (TWO.map(String::from).into(), 2)
    );
}

#[test]
fn a_heading_or_a_formula_tells_that_numbers_are_hexadecimal() {
    for remark in ["(0000~1FFFH)", "(16進数表示)", "(hex.)", "（十六进制数）"] {
        let text = format!("node,name,領域2先頭アドレス {remark},area2_size\n1,A,0,64\n2,B,100,64");
        assert_eq!(rows_of(text), TWO, "{remark}");
    }
    let bytes =
        workbook(&[("Nodes", "node,name,area2_start,area2_size\n1,A,0,64\n2,B,,64")], |sheet| {
            sheet.write_formula(2, 2, Formula::new("=DEC2HEX(256)").set_result("100")).unwrap();
        });
    assert_eq!(rows_of(bytes), TWO);
}

#[test]
fn another_unit_is_asked_about_but_the_name_of_the_bit_area_is_not() {
    let cases = [
        ("node,領域2サイズ(byte数)\n1,128", 8, "1||FL-net||0||64|50|0|"),
        ("node,領域1サイズ(bit数)\n1,128", 1, "1||FL-net||8||0|50|0|"),
        ("节点号,最小帧周期\n1,1.5", 1000, "1||FL-net||0||0|50|15|"),
    ];
    for (text, size, expected) in cases {
        let mut tables = tables(text);
        assert_eq!(refusals(&tables)[0].question, Some(Question::Unit), "{text}");
        let heading = &mut tables[0].layout.columns[1];
        let unit: Unit = *heading.units().iter().find(|unit| unit.size == size).unwrap();
        heading.set_unit(unit);
        assert_eq!(
            rows(&import(&Project::default(), None, &tables, None).unwrap().project),
            [expected]
        );
    }
    assert_eq!(rows_of("node,領域1(ビット)\n1,32-47"), ["1||FL-net|32|16||0|50|0|"]);
}

#[test]
fn what_cannot_be_known_is_refused() {
    let unworked = workbook(&[("Nodes", "node,area1_start,area1_size\n1,16,16\n2,,16")], |sheet| {
        sheet.write_formula(2, 1, "=B2+C2").unwrap();
    });
    assert!(
        read(unworked, &Project::default(), None).unwrap_err().contains("never been calculated")
    );
    assert!(
        read("node,領域1\n1,B0-BF", &Project::default(), Some(Base::Hex))
            .unwrap_err()
            .contains("PLC's device")
    );
    let short = Source::new(String::new(), b"node,comment\n1,\xCF\xB5\xCD\xB3\n".to_vec());
    assert_eq!(short.rival_encodings().first(), Some(&crate::exchange::spreadsheet::Encoding::Gbk));
}

#[test]
fn two_nodes_however_their_sheets_are_laid_out() {
    let layouts: [&[(&str, &str)]; 4] = [
        &[(
            "Nodes",
            "node,name,area2_start,area2_size\n1,A,0,64\n2,B,256,64\n3\n4,予備\n合計,,,128",
        )],
        &[("Nodes", "項目,,\nノード番号,1,2\nノード名,A,B\n領域2先頭,0,256\n領域2サイズ,64,64")],
        &[
            ("Names", "node,name,area1_size\n1,A,0\n2,B,0"),
            ("Area 2", "node,start,size\n1,0,64\n2,256,64"),
        ],
        &[(
            "Form",
            "(2) 領域2 (ワード領域)\nノード番号,ノード名,FL-net回線,FL-netユニット\n,,コモンメモリアドレス (0000~1FFFH),データサイズ (ワード単位)\n1,A,0000~003FH,64\n2,B,0100~013FH,64",
        )],
    ];
    for sheets in layouts {
        assert_eq!(rows_of(workbook(sheets, |_| {})), TWO, "{sheets:?}");
    }
    let merged = workbook(&[("Nodes", "node,name,comment\n,A,one\n,,two")], |sheet| {
        sheet.merge_range(1, 0, 2, 0, "1", &Format::new()).unwrap();
    });
    assert_eq!(rows_of(merged), ["1|A|FL-net||0||0|50|0|one\ntwo"]);
}

#[test]
fn all_bad_cells_are_named_at_once_and_settled_in_the_preview() {
    let mut tables = tables("node,model,area1_size\n1,QJ71FL71,2\n2,FANUC R-30iB,4\n3,,many\n");
    let found = refusals(&tables);
    assert_eq!(
        found.iter().map(|refusal| refusal.cell).collect::<Vec<_>>(),
        [Some((2, 1)), Some((4, 2))]
    );
    assert!(matches!(found[0].question, Some(Question::Model(_))));
    tables[0].skipped.insert(4);
    tables[0]
        .models
        .push(("QJ71FL71".to_owned(), crate::device::model_named("QJ71FL71-T").unwrap()));
    let imported = import(&Project::default(), None, &tables, None).unwrap();
    assert_eq!(rows(&imported.project), ["1||QJ71FL71-T||2||0|50|0|", "2||FL-net||4||0|50|0|"]);
    assert_eq!(imported.project.networks[0].nodes[1].sheet.get("product").text(), "FANUC R-30iB");
}

fn bare_demo() -> Project {
    Project { interlocks: Vec::new(), ..examples::DEMO.open().unwrap() }
}

#[test]
fn one_signal_however_its_place_is_given() {
    let texts = [
        "signal,sender,area,offset,type,readers,comment\nHome,ROBOT2,1,1.A,bit,LINE,",
        "信号名,送信元,オフセット,ビット,受信先\nHome,１２,1,10,LINE",
        "signal,address,readers\nHome,A1:97.A,LINE",
        "signal,sender,LINE\nHome,ROBOT2,B61A",
        "Signal name,From,To,LINE\nHome,ROBOT2,LINE,B61A",
    ];
    for text in texts {
        let map = SignalMap::of(&with_table(&bare_demo(), text));
        let (signal, placed) = map.placed().next().unwrap();
        assert_eq!(
            (map.address(placed).unwrap(), map.concerned(signal, placed)),
            ("A1:97.A".to_owned(), vec![0, 4]),
            "{text}"
        );
    }
}

#[test]
fn a_signal_whose_cells_disagree_is_refused() {
    let texts = [
        "signal,sender,area,offset,LINE\nHome,ROBOT2,1,0.0,B601",
        "signal,sender,LINE\nHome,ROBOT1,B600",
        "signal,sender,type,LINE\nHome,LINE,bit,W11",
        "signal,sender,area,offset\nA,ROBOT2,1,0.1\nB,ROBOT2,1,0.11",
    ];
    for text in texts {
        assert!(read(text, &bare_demo(), None).unwrap_err().starts_with("row 2"), "{text}");
    }
}

#[test]
fn a_remark_away_from_the_headings_raises_the_question() {
    let table = "node,name,area2_start,area2_size\n1,A,0,64\n2,B,100,64";
    for text in
        [format!("※アドレスは16進数\n{table}"), format!("{table}\nNote: addresses are hexadecimal")]
    {
        assert_eq!(refusals(&tables(&text))[0].question, Some(Question::Base), "{text}");
        assert_eq!(rows(&read(text, &Project::default(), Some(Base::Hex)).unwrap().project), TWO);
    }
    for text in [format!("单位：字节\n{table}"), "node,area1_size,Unit\n1,64,bit".to_owned()] {
        assert_eq!(refusals(&tables(&text))[0].question, Some(Question::Unit), "{text}");
    }
    assert_eq!(
        rows_of("node,name,area2_start,area2_size\n,,(hex),(words)\n1,A,0,64\n2,B,100,128 bytes"),
        TWO
    );
    let named = Source::new("hex-bytes".to_owned(), table.into()).tables(None).unwrap();
    assert!(import(&Project::default(), None, &named, None).is_ok(), "a file's name is no remark");
    assert_eq!(rows_of("Node (hex),name\n10,A"), ["16|A|FL-net||0||0|50|0|"]);
}

#[test]
fn a_renumbered_node_keeps_its_signals() {
    let demo = examples::DEMO.open().unwrap();
    for text in ["node,name\n12,ROBOT1\n11,ROBOT2", "node,name\n11,ROBOT0\n12,ROBOT1\n13,ROBOT2"] {
        let map = SignalMap::of(&with_table(&demo, text));
        let (_, home) = map.placed().find(|(signal, _)| signal.name == "Robot 1 at home").unwrap();
        let sender = &map.plcs[home.sender];
        assert_eq!(
            (&sender.label[..], sender.number, map.address(home).unwrap()),
            ("ROBOT1", Some(12), "A1:81.0".to_owned()),
            "{text}"
        );
    }
}

#[test]
fn no_place_is_invented_in_silence() {
    let outcome = |text: &str| {
        let imported = read(text, &bare_demo(), None)?;
        let offsets: Vec<&str> =
            imported.project.interlocks.iter().map(|signal| &signal.offset[..]).collect();
        Ok::<_, String>((offsets.join(" "), imported.warnings.len()))
    };
    let cases = [
        ("signal,sender,area,word,bit\nA,OVEN,1,2,0\nB,OVEN,1,,5", "2.0 2.5", 1),
        ("signal,sender,area,word,bit (1-16)\nA,OVEN,1,2,16", "2.F", 0),
        ("signal,sender,送信側デバイス\nA,OVEN,B315", "1.5", 0),
        ("signal,sender,area,offset\nA,OVEN,2.0,3\nTotal,,2,3", "3", 1),
        ("No.,signal,sender\n1,A,OVEN", "0.0", 2),
    ];
    for (text, offsets, warnings) in cases {
        assert_eq!(outcome(text), Ok((offsets.to_owned(), warnings)), "{text}");
    }
    for text in ["signal,sender,bit\nA,OVEN,5", "signal,sender,Link address\nA,OVEN,B315"] {
        assert!(outcome(text).is_err(), "{text}");
    }
}

#[test]
fn a_sheets_name_gives_the_sender_and_an_x_beside_circles_means_no() {
    let bytes = workbook(&[("OVEN", "signal,area,offset,type,LINE,CLAMP\nA,2,3,u16,○,x")], |_| {});
    let map = SignalMap::of(&read(bytes, &bare_demo(), None).unwrap().project);
    let (signal, placed) = map.placed().next().unwrap();
    assert_eq!(
        (map.address(placed).unwrap(), map.concerned(signal, placed)),
        ("A2:771".to_owned(), vec![0, 2])
    );
}
