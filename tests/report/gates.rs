//! The Karnaugh maps and the schematic.

use crate::browser::{Map, Visit, visit};
use crate::support::{Sandbox, assert_has};

/// Whether a product of the key, such as `¬Q1 · x`, is 1 where the headings of a cell say it is.
fn holds(product: &str, levels: &[(String, char)]) -> bool {
    product.split(" · ").filter(|&literal| literal != "1").all(|literal| {
        let (name, level) = literal.strip_prefix('¬').map_or((literal, '1'), |name| (name, '0'));
        levels.iter().find(|own| own.0 == name).unwrap().1 == level
    })
}

fn check_loops(map: &Map) {
    for cell in &map.cells {
        let covering = map.key.iter().filter(|(_, product)| holds(product, &cell.levels));
        let letters = String::from_iter(covering.map(|entry| entry.0.as_str()));
        assert_eq!(cell.loops, letters, "{cell:?} in {:?}", map.key);
        assert!(cell.value == "X" || (cell.value == "1") != letters.is_empty(), "{cell:?}");
    }
}

#[test]
fn each_loop_is_drawn_around_the_cells_of_its_product() {
    let arguments = [
        "dfa.json --flip-flop=jk --mealy",
        "modulo_6.json --flip-flop=sr --encoding=gray",
        "arbiter.json --flip-flop=t",
        "river_crossing.json --arch=gates",
        "even_ones.csv",
    ];
    let pages = visit(&Sandbox::with_examples(), &arguments.map(|own| Visit::new(own, &[])));
    let maps = || pages.iter().flat_map(|page| &page.maps);
    maps().for_each(check_loops);
    for variables in 1..=6 {
        assert!(maps().any(|map| map.cells.len() == 1 << variables), "{variables} variables");
    }
}

#[test]
fn the_table_the_maps_and_the_schematic_follow_the_stepper() {
    let sandbox = Sandbox::with_examples();
    let steps = ["type 10", "click #step", "click #step"];
    let large = "--regex=(0|1)*1(0|1){6} --flip-flop=jk --encoding=one-hot";
    let pages =
        visit(&sandbox, &[Visit::new("dfa.json --flip-flop=jk", &steps), Visit::new(large, &[])]);
    // The marked cell of each map, and the pins of the flip-flops and the outputs that have a 1.
    let expected = [
        ("idle 0 0 1 got1 0 1 0 X 1 X 0 0", "0X1X0", "J₀"),
        ("got1 0 1 0 got10 1 0 1 X X 1 0 0", "1XX10", "J₁ K₀"),
        ("", "0", ""),
    ];
    for (moment, (row, cells, wires)) in pages[0].moments[1..].iter().zip(expected) {
        assert_eq!(moment.logic, [row, cells, wires].map(String::from));
    }
    assert_has(&pages[0].sections["unused"], "Every code is a state");
    assert_has(&pages[0].sections["hdl"], "assign j[1] = q[0] && !in_data;");
    assert_eq!(pages[0].equations[0], ["J1", "=", "Q0 · ¬in_data"]);
    for (section, sentence) in [
        ("excitation", "is left out"),
        ("maps", "at most six variables"),
        ("schematic", "is left out"),
        ("unused", "too many to follow"),
    ] {
        assert_has(&pages[1].sections[section], sentence);
    }
    sandbox.fa2hdl("convert dfa.json --flip-flop jk -o gates.svg").silent();
    let svg = sandbox.read("gates.svg");
    roxmltree::Document::parse(&svg).unwrap();
    assert_has(&sandbox.read("0.html"), svg.trim_end());
}
