"""The example UARTs, at their real baud rate, against cocotbext-uart at the other end of the line."""

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge
from cocotbext.uart import UartSink, UartSource

BAUD = 115_200
MESSAGE = bytes([0x00, 0xFF, 0x55, 0xAA, 0x01, 0x80]) + b"fa2hdl"


async def reset(dut):
    cocotb.start_soon(Clock(dut.clk, 83_334, "ps").start())
    dut.rst.value = 1
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0


@cocotb.test(timeout_time=5, timeout_unit="ms")
async def uart_tx(dut):
    dut.send.value = 0
    await reset(dut)
    sink = UartSink(dut.tx, baud=BAUD)
    for byte in MESSAGE:
        await FallingEdge(dut.clk)
        assert dut.ready.value == 1
        dut.data.value, dut.send.value = byte, 1
        await FallingEdge(dut.clk)
        dut.send.value = 0
        await dut.ready.rising_edge
    assert sink.read_nowait() == MESSAGE


@cocotb.test(timeout_time=5, timeout_unit="ms")
@cocotb.parametrize(error=[0.97, 1, 1.03])
async def uart_rx(dut, error):
    source = UartSource(dut.rx, baud=BAUD * error)
    await reset(dut)
    await source.write(MESSAGE)
    for byte in MESSAGE:
        await dut.valid.rising_edge
        await FallingEdge(dut.clk)
        assert dut.data.value == byte
    await source.wait()
