//! Random machines in Verilog run in Icarus, beside a monitor that is made from their pictures.

use fastrand::Rng;

use crate::arrows::{Arrow, arrows};
use crate::support::Sandbox;
use crate::support::sample::rounds;

const STATES: [&str; 4] = ["A", "B", "C", "D"];

fn pick<'a>(rng: &mut Rng, words: &[&'a str]) -> &'a str {
    words[rng.usize(..words.len())]
}

fn condition(rng: &mut Rng) -> String {
    let leaves = [
        "x",
        "!x",
        "~y",
        "y == 1'b1",
        "n == 2",
        "n != 0",
        "n",
        "n < 2",
        "3 <= n",
        "n[0]",
        "&n",
        "n > {x, y}",
        "n == {x, y}",
        "n >= {x, y}",
        "|n",
        "~|n",
        "{x, y} == 2'b10",
        "s == B",
        "s != A",
        "s > B",
        "s[0]",
        "late",
        "go",
    ];
    let (a, b) = (pick(rng, &leaves), pick(rng, &leaves));
    match rng.u8(..6) {
        0 => format!("{a} && {b}"),
        1 => format!("!({a} || {b})"),
        _ => a.to_owned(),
    }
}

/// `assign` is the left side of an assignment, with its sign.
fn statement(rng: &mut Rng, assign: &str, depth: u8) -> String {
    let (kind, test) = (if depth == 0 { rng.u8(..2) } else { rng.u8(..6) }, condition(rng));
    let [a, b] = [(); 2].map(|()| match kind {
        0 | 1 => pick(rng, &["A", "B", "C", "D", "s", "s + 2'd1"]).to_owned(),
        _ => statement(rng, assign, depth - 1),
    });
    match kind {
        0 => format!("{assign} {a};"),
        1 => format!("{assign} ({test}) ? {a} : {b};"),
        2 => format!("begin if ({test}) {a} end"),
        3 => format!("if ({test}) begin {a} end else {b}"),
        4 => format!("begin {a} if ({test}) {b} end"),
        _ => format!("casez (n) 2'b1?: {a} 0, 3: {b} endcase"),
    }
}

/// A module without its `endmodule`.
fn design(rng: &mut Rng, name: &str) -> String {
    let assign = pick(rng, &["s <=", "d ="]);
    let arms = STATES.map(|state| format!("{state}: {}\n", statement(rng, assign, 1))).concat();
    let logic =
        format!("case (s) {arms} endcase if ({}) {assign} {};", condition(rng), pick(rng, &STATES));
    let blocks = match assign {
        "s <=" => format!("always @(posedge clk) if (rst) s <= A; else begin {logic} end"),
        _ => format!("always @* begin d = s; {logic} end always @(posedge clk) s <= rst ? A : d;"),
    };
    format!(
        "module {name}(input clk, input rst, input x, input y, input [1:0] n);
           localparam A = 0, B = 1, C = 2, D = 3; reg [1:0] s, d;
           wire late = s == C || s == D, go = s == A && x && n != 1 || y;
           {blocks}\n"
    )
}

/// Statements that set `wanted` to what the arrows from `state` lead to. Guards of one rank must
/// exclude each other.
fn follow(arrows: &[Arrow], state: &str) -> String {
    let mut guards = Vec::from_iter(arrows.iter().filter(|it| it.from == state).map(|arrow| {
        let (rank, guard) = arrow.label.split_once(": ").unwrap_or(("0", &arrow.label));
        let rank = if guard == "else" {
            rank.parse().ok().filter(|&it| it > 0).unwrap_or(99)
        } else {
            rank.parse().unwrap()
        };
        (rank, if ["", "else"].contains(&guard) { "1" } else { guard }, &arrow.to)
    }));
    guards.sort_by_key(|&(rank, ..)| std::cmp::Reverse::<u8>(rank));
    let test = |(rank, guard, to): &(u8, &str, &String)| {
        format!(
            "if ({guard}) begin wanted = {to}; if (rank == {rank}) $fatal; rank = {rank}; end\n"
        )
    };
    format!("begin rank = -1; {} end", guards.iter().map(test).collect::<String>())
}

#[test]
fn the_arrows_are_what_the_simulator_does() {
    let mut rng = Rng::with_seed(1);
    let names = Vec::from_iter((0..rounds(16)).map(|index| format!("m{index}")));
    let designs = Vec::from_iter(names.iter().map(|name| design(&mut rng, name)));
    let sandbox = Sandbox::with("all.v", designs.join("endmodule\n") + "endmodule\n");
    sandbox.fa2hdl("convert all.v --state-register s -o all/").ok();
    let (mut modules, mut instances) = (String::new(), String::new());
    for (name, design) in names.iter().zip(designs) {
        let arrows = arrows(&sandbox.read(&format!("all/{name}_s.svg")));
        let arms = STATES.map(|state| format!("{state}: {}\n", follow(&arrows, state))).concat();
        modules += &format!(
            "{design} reg [1:0] wanted; integer rank;
             always @(posedge clk) begin
               wanted = s; {} if (rank < 0) case (s) {arms} endcase if (rst) wanted = A;
               #1 if (s !== wanted) $fatal;
               s = $random;
             end endmodule\n",
            follow(&arrows, "every state")
        );
        instances += &format!("{name} u{name}(clk, rst, x, y, n);");
    }
    let bench = format!(
        "module bench; reg clk = 0, rst = 1, x, y; reg [1:0] n; {instances}
           initial begin
             repeat (600) begin {{x, y, n}} = $random; #5 clk = 1; #5 clk = 0; rst = 0; end
             $display(\"PASS\");
           end
         endmodule"
    );
    sandbox.write("bench.v", format!("{modules}{bench}"));
    sandbox.run("iverilog", &["-g2012", "-o", "bench", "bench.v"]).ok();
    let run = sandbox.run("vvp", &["bench"]);
    let failed = run.out.split_once("Scope: bench.u").and_then(|(_, rest)| rest.lines().next());
    let text = failed
        .and_then(|name| modules.split("endmodule").find(|it| it.contains(&format!(" {name}("))));
    assert!(text.is_none(), "{}\n{}", run.out, text.unwrap_or_default());
    run.passes();
}
