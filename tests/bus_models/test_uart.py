"""The example UARTs, at their real baud rate, against cocotbext-uart at the other end of the line."""

import cocotb
from clocking import reset
from cocotb.triggers import FallingEdge, RisingEdge
from cocotbext.uart import UartSink, UartSource

BAUD = 115_200
MESSAGE = bytes([0x00, 0xFF, 0x55, 0xAA, 0x01, 0x80]) + b"fa2hdl"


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
        await RisingEdge(dut.ready)
    assert sink.read_nowait() == MESSAGE


@cocotb.test(timeout_time=5, timeout_unit="ms")
async def uart_rx(dut):
    dut.rx.value = 1
    await reset(dut)
    for error in [0.97, 1, 1.03]:
        await receive(dut, UartSource(dut.rx, baud=BAUD * error))


async def receive(dut, source):
    await source.write(MESSAGE)
    for byte in MESSAGE:
        await RisingEdge(dut.valid)
        await FallingEdge(dut.clk)
        assert dut.data.value == byte
    await source.wait()
