//! The words that cannot be identifiers.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::options::Lang;

/// The keywords of IEEE 1364-2005.
const VERILOG: &str = "
    always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign
    default defparam design disable edge else end endcase endconfig endfunction endgenerate
    endmodule endprimitive endspecify endtable endtask event for force forever fork function
    generate genvar highz0 highz1 if ifnone incdir include initial inout input instance integer join
    large liblist library localparam macromodule medium module nand negedge nmos nor noshowcancelled
    not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup
    pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran
    rtranif0 rtranif1 scalared showcancelled signed small specify specparam strong0 strong1 supply0
    supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use
    uwire vectored wait wand weak0 weak1 while wire wor xnor xor";

/// The keywords that IEEE 1800-2017 adds. Verilator reads every file as SystemVerilog.
const SYSTEM_VERILOG: &str = "
    accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof bit
    break byte chandle checker class clocking const constraint context continue cover covergroup
    coverpoint cross dist do endchecker endclass endclocking endgroup endinterface endpackage
    endprogram endproperty endsequence enum eventually expect export extends extern final
    first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies import
    inside int interconnect interface intersect join_any join_none let local logic longint matches
    modport nettype new nexttime null package packed priority program property protected pure rand
    randc randcase randsequence ref reject_on restrict return s_always s_eventually s_nexttime
    s_until s_until_with sequence shortint shortreal soft solve static string strong struct super
    sync_accept_on sync_reject_on tagged this throughout timeprecision timeunit type typedef union
    unique unique0 until until_with untyped var virtual void wait_order weak wildcard with within";

/// Words that Icarus or Verilator will not take as names, though no standard reserves them.
const TOOLS: &str = "bool wone wreal mailbox process semaphore randomize std";

/// Words that are legal in Verilog but that Verilator warns of in a port, because C++ or SystemC
/// uses them.
const CPP: &str = "
    abort alignas alignof and_eq asm atomic_cancel atomic_commit atomic_noexcept auto bit_vector
    bitand bitor catch cdecl char char16_t char32_t compl complex concept const_cast const_iterator
    constexpr decltype delete deque double dynamic_cast explicit false far float friend goto huge
    inline interrupt iterator list long map mutable namespace near noexcept not_eq nullptr operator
    or_eq override pascal private public queue reference register reinterpret_cast requires sc_clock
    sc_in sc_inout sc_out sc_signal sensitive sensitive_neg sensitive_pos set short sizeof stack
    static_assert static_cast switch synchronized template thread_local throw transaction_safe
    transaction_safe_dynamic true try type_info typeid typename uint16_t uint32_t uint8_t using
    vector volatile wchar_t xor_eq";

/// The reserved words of IEEE 1076-2008, and the two that its 2019 edition adds.
const VHDL: &str = "
    abs access after alias all and architecture array assert assume assume_guarantee attribute begin
    block body buffer bus case component configuration constant context cover default disconnect
    downto else elsif end entity exit fairness file for force function generate generic group
    guarded if impure in inertial inherit inout is label library linkage literal loop map mod nand
    new next nor not null of on open or others out package parameter port postponed private
    procedure process property protected pure range record register reject release rem report
    restrict restrict_guarantee return rol ror select sequence severity shared signal sla sll sra
    srl strong subtype then to transport type unaffected units until use variable view vmode vprop
    vunit wait when while with xnor xor";

/// What our VHDL takes from the libraries, and its attributes. A name of the user's would hide it.
const VHDL_IN_USE: &str = "
    ieee std work std_logic std_logic_vector unsigned to_integer rising_edge natural string boolean
    true false fsm_encoding fsm_safe_state dont_touch syn_encoding preserve rom_style romstyle";

/// What it takes besides for a datapath. Only such a design reserves them.
pub(super) const VHDL_ARITHMETIC: [&str; 5] =
    ["positive", "to_unsigned", "shift_left", "shift_right", "resize"];

/// The strict and the reserved keywords of Rust, up to edition 2024.
const RUST: &str = "
    Self abstract as async await become box break const continue crate do dyn else enum extern false
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self
    static struct super trait true try type typeof unsafe unsized use virtual where while yield";

type Words = LazyLock<FxHashSet<&'static str>>;

fn words(lists: &[&'static str]) -> FxHashSet<&'static str> {
    lists.iter().flat_map(|list| list.split_whitespace()).collect()
}

pub(crate) fn is_keyword(word: &str, lang: Lang) -> bool {
    static IN_VERILOG: Words = LazyLock::new(|| words(&[VERILOG, SYSTEM_VERILOG, TOOLS]));
    static IN_VHDL: Words = LazyLock::new(|| words(&[VHDL, VHDL_IN_USE]));
    static IN_RUST: Words = LazyLock::new(|| words(&[RUST]));
    match lang {
        Lang::Verilog | Lang::SystemVerilog => IN_VERILOG.contains(word),
        Lang::Vhdl => IN_VHDL.contains(word.to_ascii_lowercase().as_str()),
        // rust-hdl puts the names into its Verilog as they are.
        Lang::RustHdl => IN_RUST.contains(word) || IN_VERILOG.contains(word),
    }
}

pub(crate) fn is_cpp_word(word: &str) -> bool {
    CPP.split_whitespace().any(|listed| listed == word)
}
