//! The words that people use for the parts of an automaton: keys in JSON, and headings in tables.

/// Each of our words, and the others that mean it, in lower case and without spaces or punctuation.
const SYNONYMS: [(&str, &str); 25] = [
    ("name", "title automatonname"),
    ("description", "desc"),
    ("type", "kind machinetype automatontype class"),
    (
        "states",
        "q state stateset statelist allstates nodes vertices estados etats zustände состояния 状态",
    ),
    (
        "alphabet",
        "alphabets sigma σ symbols inputs input inputsymbols inputalphabet letters terminals alfabeto simbolos símbolos алфавит 字母表",
    ),
    ("output_alphabet", "outputs outputsymbols"),
    ("state_outputs", "outputs output outputtable outputfunction outputmap"),
    (
        "start",
        "starts starting startstate startstates startingstate startingstates initial initials initialstate initialstates init initstate q0 s0 reset resetstate isstart isstartstate isstarting isinitial isinitialstate inicio inicial estadoinicial начальное 初态",
    ),
    (
        "accept",
        "accepts accepting accepted acceptstate acceptstates acceptingstate acceptingstates acceptedstates acceptancestates final finals finalstate finalstates f endstate endstates terminal terminalstates isaccept isaccepting isacceptstate isfinal isfinalstate isterminal isterminatingstate aceptacion aceptación finales estadosfinales estadosfinais конечные допускающие 终态",
    ),
    (
        "transitions",
        "transition transitionfunction transitionfunctions transitionfunc transitionfn transfunc transitionrelation transitionlist transitionrules transitiontable transitionmatrix transitionmap delta δ deltafunction deltamap trans edges links arcs rules moves routes table transiciones transicoes transições переходы 转移",
    ),
    ("epsilon", "eps epsilonsymbol emptysymbol lambdasymbol"),
    ("epsilon_transitions", "epsilonmoves epstransitions lambdatransitions"),
    (
        "from",
        "source src origin fromstate sourcestate state statea current currentstate present presentstate start startstate origen origem",
    ),
    (
        "on",
        "input inputs in symbol symbols sym inputsymbol read label letter char character event trigger with simbolo símbolo",
    ),
    ("when", "guard condition cond if"),
    (
        "to",
        "target targets dest dst destination destinations tostate tostates targetstate stateb next nextstate nextstates end endstate destino",
    ),
    ("output", "out outputs outputsymbol emit salida saida saída ausgabe sortie выход 输出"),
    ("move", "direction dir"),
    ("id", "name state key label"),
    ("role", "type kind group result flags"),
    // What stands in the corner of a table, above its states.
    (
        "corner",
        "state states q δ delta qσ δσ present current ps presentstate currentstate stateinput statesymbol estado estados zustand état состояние 状态",
    ),
    // What only says something about the automaton, or about its drawing.
    (
        "remark",
        "id comment comments note notes description author date created license meta metadata debug tests testcases teststrings examples bulktests allowpartial",
    ),
    ("drawing", "x y top left position pos layout color colour radius width height id name label"),
    ("stack", "stackalphabet stacksymbols initialstacksymbol push pop"),
    ("tape", "tapealphabet tapesymbols blank blanksymbol tapes"),
];

/// The usual ways to write the empty string.
const EPSILON: [&str; 17] = [
    "ε",
    "ϵ",
    "ɛ",
    "𝜀",
    "𝜖",
    "λ",
    "Λ",
    "eps",
    "epsilon",
    "lambda",
    "<eps>",
    "<epsilon>",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "&epsilon;",
    "&lambda;",
];

/// Symbols that some authors use for the empty string, and others for themselves.
pub(super) const DOUBTFUL_EPSILON: [&str; 8] = ["e", "E", "_", "$", "&", "#", "~", "€"];

/// `word` in lower case, without spaces or punctuation.
pub(super) fn plain(word: &str) -> String {
    word.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The first of our words in `among` that `word` is, or else the first that it is a synonym of.
pub(super) fn meaning(word: &str, among: &[&'static str]) -> Option<&'static str> {
    let among = || among.iter().copied();
    among().find(|ours| *ours == word).or_else(|| {
        let word = plain(word);
        let is_same = |ours: &&str| ours.bytes().filter(u8::is_ascii_alphanumeric).eq(word.bytes());
        let lists = |ours: &&str| {
            SYNONYMS
                .iter()
                .any(|(own, others)| own == ours && others.split(' ').any(|other| other == word))
        };
        among().find(is_same).or_else(|| among().find(lists))
    })
}

pub(super) fn means(word: &str, ours: &'static str) -> bool {
    meaning(word, &[ours]).is_some()
}

pub(super) fn is_epsilon(word: &str) -> bool {
    let word = word.strip_prefix('$').and_then(|math| math.strip_suffix('$')).unwrap_or(word);
    EPSILON.iter().any(|spelling| spelling.eq_ignore_ascii_case(word))
}
