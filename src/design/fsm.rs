//! The steps of `--arch fsm` and `--arch gates`: optimize if that is asked for, or else choose codes and build.

use crate::base::prose::count;
use crate::base::{ErrorKind, Note, Result, flag_value};
use crate::circuit::{
    Circuit, Codes, build_fsm, build_gates, build_stateless, optimized_fsm, smaller_encoding,
};
use crate::logic::MAX_EXACT_VARIABLES;
use crate::machine::Machine;
use crate::options::{Architecture, Encoding, Options};
use crate::ports::Ports;
use crate::source::{Source, with_recovery_state};

/// The circuit, and the machine that its tests and proofs take as their reference.
pub(super) fn build(
    source: &Source,
    machine: Machine,
    ports: &Ports,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<(Circuit, Machine)> {
    if machine.interface.datapath.is_stateless {
        if (options.optimize || options.encoding.is_some()) && !source.is_system() {
            notes.push(Note::remark("this module has no states to encode or to optimize"));
        }
        return Ok((build_stateless(source, &machine, ports, options)?, machine));
    }
    if options.registered && options.safe.is_some() {
        notes.push(Note::remark("with `--safe`, a gate may follow each output flip-flop, so that an illegal state shows at once"));
    }
    if options.optimize {
        match optimized_fsm(source, &machine, ports, options, notes) {
            Ok(Some(circuit)) => return Ok((circuit, machine)),
            Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
            _ => {}
        }
        let message = "the machine has too many states or symbols, or too intricate guards, for `--optimize`: its logic is left to the synthesis tool";
        notes.push(
            Note::remark(message)
                .help("`fa2hdl synth --best` compares the encodings and architectures"),
        );
    }
    let mut encoding = options.encoding;
    if encoding == Some(Encoding::Auto) {
        let smaller = smaller_encoding(&machine, ports, options)?;
        notes.push(Note::remark(format!("`--encoding auto` chose {}", flag_value(smaller))));
        encoding = Some(smaller);
    }
    let given = source.state_codes.as_ref();
    let has_spare_values =
        Codes::assign(&machine, given, encoding, &mut Vec::new())?.has_spare_values();
    let machine = with_recovery_state(machine, has_spare_values, options);
    let codes = Codes::assign(&machine, given, encoding, notes)?;
    let circuit = match options.architecture {
        Architecture::Gates => build_gates(source, &machine, &codes, ports, options)?,
        _ => build_fsm(source, &machine, &codes, None, ports, options)?,
    };
    let equations = circuit.flip_flops.iter().flat_map(|own| &own.equations.all);
    if let good @ 1.. = equations.filter(|equation| !equation.is_minimal).count() {
        notes.push(Note::remark(format!(
            "equations of up to {MAX_EXACT_VARIABLES} variables are minimal; {} here may not be",
            count(good, "larger one")
        )));
    }
    Ok((circuit, machine))
}
