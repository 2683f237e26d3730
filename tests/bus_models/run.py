"""Runs the tests of this folder on the designs in hdl_out/, in the folder that is given."""

import sys
from pathlib import Path
from xml.etree import ElementTree

from cocotb.runner import get_runner

HERE = Path(__file__).resolve().parent

# The module of each test, its name, which is also the design's, and the top module.
RUNS = [
    ("test_uart", "uart_tx", "uart_tx"),
    ("test_uart", "uart_rx", "uart_rx"),
    ("test_spi", "spi_master", "spi_master"),
    ("test_i2c", "i2c_master", "i2c_bus"),
]

for module, design, top in RUNS:
    sources = [HERE.parents[1] / "hdl_out" / f"{design}.v", *HERE.glob(f"{top}.v")]
    runner = get_runner("icarus")
    runner.build(sources=sources, hdl_toplevel=top, build_dir=Path(sys.argv[1], top), timescale=("1ns", "1ps"))
    results = runner.test(test_module=module, hdl_toplevel=top, testcase=design)
    [test] = ElementTree.parse(results).iter("testcase")
    if {"skipped", "failure", "error"} & {part.tag for part in test}:
        sys.exit(f"{design} did not pass")
