"""Runs test_uart.py on the designs in hdl_out/, in the folder that is given."""

import sys
from pathlib import Path
from xml.etree import ElementTree

from cocotb_tools.runner import get_runner

for top, cases in [("uart_tx", 1), ("uart_rx", 3)]:
    design = Path(__file__).resolve().parents[2] / "hdl_out" / f"{top}.v"
    runner = get_runner("icarus")
    runner.build(sources=[design], hdl_toplevel=top, build_dir=Path(sys.argv[1], top), timescale=("1ns", "1ps"))
    results = runner.test(test_module="test_uart", hdl_toplevel=top, test_filter=top)
    tests = ElementTree.parse(results).iter("testcase")
    passed = [test for test in tests if not {"skipped", "failure", "error"} & {part.tag for part in test}]
    if len(passed) != cases:
        sys.exit(f"{top}: {len(passed)} of {cases} tests passed")
