//! The pictures of a design, which come from its text and need no tool.

mod quick {
    use crate::arrows::{in_brief, text_in};
    use crate::support::sample::rounds;
    use crate::support::{Outcome, Sandbox, assert_has, files_in, finish, project};

    /// Draws a file of `tests/proof/`.
    fn draw(sandbox: &Sandbox, file: &str, flags: &str) -> Outcome {
        let path = project("tests/proof").join(file);
        let arguments = ["convert", path.to_str().unwrap(), "--format", "svg"];
        sandbox
            .run("fa2hdl", &Vec::from_iter(arguments.into_iter().chain(flags.split_whitespace())))
    }

    fn drawn(file: &str, text: &str) -> Outcome {
        Sandbox::with(file, text).fa2hdl(&format!("convert {file} --format svg"))
    }

    /// A module with the states `A` to `D` around `body`.
    fn module(body: &str) -> Outcome {
        let head =
            "module m(input clk, rst, x, y, input [1:0] n); localparam A = 0, B = 1, C = 2, D = 3;";
        drawn("m.sv", &format!("{head}\n{body}\nendmodule\n"))
    }

    #[test]
    fn only_the_cone_of_the_state_matters() {
        let cases = [
            ("datapath_in_picture.v", "DONE > IDLE; IDLE > TAKE: go; TAKE > DONE: tick && at == 7"),
            ("side_output.v", "IDLE > WORK: go; TIDY > IDLE; WORK > TIDY"),
            ("divided_clock.v", "OFF > ON: go; ON > REST; REST > OFF"),
            ("one_falling_flop.v", "GAP > WAIT; MARK > GAP; WAIT > MARK: go"),
            ("inout_port.v", "FREE > LOW: go; LISTEN > FREE: bus; LOW > LISTEN"),
            ("no_output.sv", "BRAKE > PARK; DRIVE > BRAKE: !go; PARK > DRIVE: go"),
            ("missing_submodule.v", "RUN > STOP: expired; STOP > RUN: dry"),
            ("record_state.vhd", "LOADED > VACANT: take = '1'; VACANT > LOADED: put = '1'"),
            ("parameter_no_default.sv --set LENGTH=5", "DOWN > UP: n == LENGTH; UP > DOWN: go"),
            (
                "interface_port.sv",
                "DEAF > DEAF: !l.req; DEAF > HEARD: l.req; HEARD > DEAF: !l.req; HEARD > HEARD: l.req",
            ),
            (
                "guards_overlap.v",
                "IDLE > LATE: n + n > period && !go; IDLE > SOON: n + n > period && go; LATE > IDLE; SOON > IDLE",
            ),
            (
                "named_library",
                "COLD > COLD: heat = '0'; COLD > WARM: heat = '1'; HOT > COLD: heat = '0'; HOT > HOT: heat = '1'; WARM > COLD: heat = '0'; WARM > HOT: heat = '1'",
            ),
        ];
        for (case, expected) in cases {
            let (file, flags) = case.split_once(' ').unwrap_or((case, ""));
            assert_eq!(
                in_brief(&draw(&Sandbox::new(), &format!("designs/{file}"), flags).ok()),
                expected,
                "{file}"
            );
        }
    }

    /// A ring of three states, whose first arrow and whose second are these statements.
    fn ring(first: &str, second: &str) -> String {
        format!(
            "always @(posedge clk) if (rst) s <= A; else case (s) A: {first} B: {second} C: s <= A; endcase"
        )
    }

    #[test]
    fn rarer_ways_to_write_a_machine() {
        let plain = ring("if (x) s <= B;", "s <= C;");
        let other = ring("if (y) s <= B;", "s <= C;");
        let bodies = [
            format!(
                "parameter P = 0; if (P) begin reg [1:0] s; {other} end else begin reg [1:0] s; {plain} end"
            ),
            format!("reg [1:0] s; reg o; {}", plain.replacen("s <= A", "{s, o} <= 0", 1)),
            format!(
                "reg [1:0] s; {}",
                plain
                    .replace("case (s) A:", "casez (s) 2'b00:")
                    .replace("B:", "2'b?1:")
                    .replace("C:", "2'b1?:")
            ),
        ];
        for body in bodies {
            assert_eq!(in_brief(&module(&body).ok()), "A > B: x; B > C; C > A", "{body}");
        }
        let head = "module m(input clk, rst, x); enum { A, B, C } s;";
        let by_method =
            format!("{head} {} endmodule", ring("if (x) s <= s.next();", "s <= s.last();"));
        assert_eq!(in_brief(&drawn("m.sv", &by_method).ok()), "A > B: x; B > C; C > A");
    }

    #[test]
    fn a_range_of_states_has_each_of_them() {
        let text = "entity m is port (clk, rst, x : in bit); end;
            architecture rtl of m is type t is (A, B, C); signal s : t; begin
              process (clk) begin if rising_edge(clk) then
                if rst = '1' then s <= t'left; else case s is when A to B => s <= t'succ(s); when C => s <= A; end case; end if;
              end if; end process;
            end;";
        assert_eq!(in_brief(&drawn("m.vhd", text).ok()), "A > B; B > C; C > A");
    }

    #[test]
    fn a_variable_belongs_to_its_block() {
        let block = |name: &str, test: &str| {
            let body = ring(&format!("if ({test}) s <= B;"), "s <= C;");
            body.replace("clk) ", &format!("clk) begin : {name} reg [1:0] s; ")) + " end"
        };
        let run = module(&format!("{}\n{}", block("one", "x"), block("two", "y")));
        assert_has(&run.err, "the design has 2 machines");
        assert_eq!(in_brief(&run.ok()), "A > B: x; B > C; C > A");
    }

    #[test]
    fn a_guard_counts_an_increment_once() {
        let body = "reg [1:0] s, t; reg [3:0] q, d;
            always @* begin t = s; d = q;
              case (s) A: t = B; B: begin d = d + 1; if (d == 6) t = C; end C: t = A; endcase end
            always @(posedge clk) if (rst) s <= A; else begin s <= t; q <= d; end";
        assert_eq!(in_brief(&module(body).ok()), "A > B; B > C: d == 6; C > A");
    }

    #[test]
    fn what_a_picture_cannot_show_draws_a_warning() {
        let plain = ring("if (x) s <= B;", "s <= C;");
        let cases = [
            (plain.replace("clk)", "clk iff y)"), "`iff` is ignored"),
            (
                ring("begin : own if (y) disable own; s <= B; end", "s <= C;"),
                "`disable` is ignored",
            ),
            (
                ring("if (v) begin v = y; if (!v) s <= B; end", "s <= C;"),
                "`v` changes between its tests",
            ),
        ];
        for (process, warning) in cases {
            assert_has(&module(&format!("reg [1:0] s; reg v; {process}")).err, warning);
        }
        let packages = "package p; localparam A = 0, B = 1, C = 2; endpackage package q; localparam A = 1; endpackage";
        let text = format!(
            "{packages} module m(input clk, rst, x); import p::*; reg [1:0] s; wire w = q::A; {plain} endmodule"
        );
        assert_has(&drawn("m.sv", &text).err, "`A` is declared in `p` and `q`");
    }

    #[test]
    fn the_style_does_not_matter() {
        let picture = |file| in_brief(&draw(&Sandbox::new(), &format!("machines/{file}"), "").ok());
        assert_eq!(picture("moore.v"), picture("one_hot.v") + "; SPARE > SPARE");
        assert_eq!(
            picture("casex.v"),
            "A > A: !x; A > B: x; B > B: x; B > C: !x; C > A: !x; C > B: x"
        );
        let ring = "A > B: x; B > C; C > A";
        let register = "reg [1:0] s, d; always @(posedge clk) s <= rst ? A : d;";
        for body in [
            "assign d = s == A ? (x ? B : s) : s == B ? C : A;",
            "always @* case (s[1:0]) default d = A; A: begin d = s; if (x) d[1:0] = B; end B: d = s + 1; endcase",
            "wire go = s == A && x; always @* begin d = s; if (go) d = B; if (s == B) d = C; if (s > B) d = A; end",
            "function [1:0] f(input [1:0] q, input e); if (q == A) return e ? B : q; if (q == B) return C; return A; endfunction
             assign d = f(s, x);",
            "always @* case (s) A: begin d = s; if (x) go(B); end B: go(C); default: go(A); endcase
             task go(input [1:0] to); d = to; endtask",
            "`define GO(to) d = to;\n`ifdef OTHER\nassign d = D;\n`else
             always_comb unique case (s) inside A: if (x) `GO(B) else d = s; B: `GO(C) [C:D]: `GO(A) endcase\n`endif",
        ] {
            assert_eq!(in_brief(&module(&format!("{register} {body}")).ok()), ring, "{body}");
        }
    }

    #[test]
    fn vhdl_has_its_own_styles() {
        let ring = "A > B: x = '1'; B > C; C > A";
        for (declarations, body) in [
            ("signal s, d : t;", "s <= A when rst = '1' else d when rising_edge(clk);
              d <= B when s = A and x = '1' else C when s = B else A when s = C else s;"),
            ("", "process variable s : t; begin wait until clk'event and clk = '1';
              case s is when A => if x = '1' then s := B; end if; when B => s := C; when others => s := A; end case; end process;"),
            ("signal s : t := A; procedure go(signal q : out t; too : t) is begin q <= too; end;",
             "g : if true generate process (clk) begin if falling_edge(clk) then
              if s = A then if x then go(s, B); end if; elsif s = B then go(too => C, q => s); else go(s, A); end if;
              end if; end process; end generate;"),
        ] {
            let design = format!(
                "entity e is port (clk, rst, x : in std_logic); end;
                 architecture a of e is type other is (C, A); type t is (A, B, C); {declarations} begin {body} end;"
            );
            assert_eq!(in_brief(&drawn("e.vhd", &design).ok()), ring, "{body}");
        }
    }

    #[test]
    fn a_next_state_may_come_from_another_register() {
        let run = module(
            "reg [1:0] state, back; always @(posedge clk) if (rst) state <= A; else case (state)
               A: begin state <= C; back <= B; end B: begin state <= C; back <= A; end C: if (x) state <= back; endcase",
        );
        assert_eq!(
            in_brief(&run.ok()),
            "A > C; B > C; C > A: x && back == A; C > B: x && back == B"
        );
        let run = module(
            "reg [1:0] state, next; always @(posedge clk) state <= rst ? A : next;
             always @(posedge clk) case (state) A: if (x) next <= B; B: next <= A; endcase",
        );
        assert_has(&run.err, "`next` is a register too");
        assert_eq!(in_brief(&run.ok()), "A > B: x; B > A");
        let run = module(
            "wire [1:0] q; reg [1:0] d; flop #(A) u(clk, rst, d, q);
             always @* case (q) A: d = x ? B : q; B: d = A; endcase",
        );
        assert_has(&run.err, "`flop` is taken to load `d` into `q`");
        assert_eq!(in_brief(&run.ok()), "A > B: x; B > A");
    }

    #[test]
    fn names_of_one_code_are_one_state() {
        let run = module(
            "localparam E = 1; reg s; always @(posedge clk) if (rst || s == B) s <= A; else if (s != E) s <= E;",
        );
        assert_eq!(in_brief(&run.ok()), "A > B / E; B / E > A");
    }

    #[test]
    fn what_all_states_do_is_one_arrow() {
        let run = module(
            "reg [1:0] s; always @(posedge clk) if (rst || y) s <= A; else case (s)
               A: if (n == 1) s <= B; else if (n == 2) s <= C; B: s <= C; C: s <= D; D: if (x) s <= B; endcase",
        );
        assert_eq!(
            in_brief(&run.ok()),
            "A > B: n == 1; A > C: n == 2; B > C; C > D; D > B: x; every state > A: y"
        );
    }

    #[test]
    fn all_the_detail_is_the_assignments_as_they_were_written() {
        let words = |file: &str, flags| {
            let svg = draw(&Sandbox::new(), file, flags).ok();
            text_in(roxmltree::Document::parse(&svg).unwrap().root())
        };
        assert!(!words("designs/datapath_in_picture.v", "").contains("word"));
        let all = words("designs/datapath_in_picture.v", "--detail all");
        assert_has(&all, "if tick: word[at] <= bit_in, at <= at + 1");
        assert_has(&all, "DONE full = 1");
        assert!(!words("designs/record_state.vhd", "--detail all").contains("v.state"));
        assert_eq!(
            words("designs/side_output.v", "--detail all").matches("same = a == b").count(),
            1
        );
    }

    #[test]
    fn each_machine_gets_a_picture() {
        let (sandbox, file) = (Sandbox::new(), "designs/two_machines.v");
        assert_eq!(
            draw(&sandbox, file, "-o all/").ok(),
            "all/both_inner.svg\nall/both_outer.svg\n"
        );
        let outer = "FIRST > SECOND: inner == THANK; OFF > FIRST: go; SECOND > OFF: inner == THANK";
        assert_eq!(in_brief(&sandbox.read("all/both_outer.svg")), outer);
        assert_has(&in_brief(&sandbox.read("all/both_inner.svg")), "REST > ASK: outer != OFF");
        assert_has(
            &draw(&sandbox, file, "").err,
            "`--state-register` chooses another: `both.outer`",
        );
        assert_eq!(in_brief(&draw(&sandbox, file, "--state-register both.outer").ok()), outer);
    }

    #[test]
    fn counters_and_flags_are_no_machines() {
        let run = module(
            "reg [1:0] s; reg [3:0] count; reg busy, led_state;
             always @(posedge clk) begin
               if (count == D) count <= 0; else if (count != B || x) count <= count + 1;
               if (!busy && x) busy <= 1; else if (y) busy <= 0;
               led_state <= !led_state;
               if (rst) s <= A; else s <= s == A ? B : A;
             end",
        );
        assert_has(
            &run.err,
            "the diagram is of `s`, and leaves out `count`, `busy` and `led_state`",
        );
        assert!(!run.err.contains("machines"), "{}", run.err);
    }

    #[test]
    fn what_is_missing_or_doubtful_is_said() {
        let run = draw(&Sandbox::new(), "designs/missing_submodule.v", "");
        assert_has(
            &run.err,
            "`site_timer` is in none of the files, so `expired` is taken for an input",
        );
        let clocked = "always @(posedge clk) if (rst) s <= A; else case (s) A: s <= B;";
        for (body, words) in [
            (format!("reg [1:0] s; {clocked} B: if (x) s <= A; else move(s); endcase"), "may be missing"),
            (format!("reg [1:0] s; {clocked} B: s <= A; C: s <= B; endcase"), "from the start of `s` to `C`"),
            (format!("reg s; {clocked} B: s <= C; endcase"), "1 bit, which is too few for `C`"),
            (format!("reg [1:0] s; {clocked} B: s <= FAR; FAR: s <= A; endcase"), "no value is known for `FAR`"),
            (format!("`include \"far.vh\"\nreg s; {clocked} B: s <= A; endcase"), "includes `far.vh`"),
            (format!("`include \"far.vh\"\n`ifdef ON\nreg s; {clocked} B: s <= A; endcase\n`endif"), "were defined: `ON`"),
            (format!("reg s; {clocked} B: repeat (n) s <= A; endcase"), "as if it ran once"),
            ("reg s; always @(posedge clk) s <= s == A ? B : A;".to_owned(), "no state is marked as the start"),
            (
                "reg s, d; always @(posedge clk) s <= rst ? A : d; always @* if (s == B) d = A; else if (x) d = B;".to_owned(),
                "in `A`, a latch may hold `d`",
            ),
        ] {
            let run = module(&body);
            assert_has(&run.err, words);
            assert_has(&in_brief(&run.ok()), "A > B");
        }
    }

    #[test]
    fn damaged_text_is_drawn_or_refused() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut files = files_in(&project("tests/proof/designs"));
        files.retain(|file| file.is_file());
        for file in files.iter().cycle().take(rounds(3) * files.len()) {
            let text = std::fs::read_to_string(file).unwrap();
            let mut pieces = Vec::from_iter(text.split_inclusive(|c: char| !c.is_alphanumeric()));
            let [a, b] = [(); 2].map(|()| random.usize(..pieces.len()));
            match random.u8(..3) {
                0 => pieces.truncate(a),
                1 => pieces.swap(a, b),
                _ => drop(pieces.drain(a..pieces.len().min(a + 3))),
            }
            let name = file.file_name().unwrap().to_str().unwrap();
            let sandbox = Sandbox::with(name, pieces.concat());
            let mut command = sandbox.command("fa2hdl");
            let run =
                finish(command.args(["convert", name, "--format", "svg"]).env("PATH", ""), "");
            assert!(
                run.out.starts_with("<svg") || run.err.contains("error: "),
                "{}",
                pieces.concat()
            );
        }
    }

    #[test]
    fn deep_and_endless_text_is_no_crash() {
        let machine = "reg s; always @(posedge clk) if (rst) s <= A; else s <= s == A ? B : A;";
        for rest in [
            format!("wire w = {}x{};", "(".repeat(20_000), ")".repeat(20_000)),
            format!("wire w = x{};", " + x".repeat(20_000)),
            format!("reg r; always @* {} r = 1;", "if (x) ".repeat(5_000)),
            "task t; begin t; t; end endtask always @* t;".to_owned(),
            "task t(input a); t(a + a); endtask always @* t(x);".to_owned(),
            "function f(input a); f = f(a) + f(a); endfunction wire w = f(s);".to_owned(),
            "localparam P = Q + Q, Q = P + P; wire w = s == P;".to_owned(),
        ] {
            assert_eq!(in_brief(&module(&format!("{machine} {rest}")).ok()), "A > B; B > A");
        }
    }
}
