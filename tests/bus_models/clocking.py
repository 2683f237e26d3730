"""The clock and the reset that all the examples take."""

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles


async def reset(dut):
    """Starts a clock of 12 MHz, and resets the design."""
    cocotb.start_soon(Clock(dut.clk, 83_334, "ps").start())
    dut.rst.value = 1
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0
