"""The example SPI master against a device of cocotbext-spi, which answers each word with the one before."""

import cocotb
from clocking import reset
from cocotb.triggers import ClockCycles, FallingEdge, RisingEdge
from cocotbext.spi import SpiBus, SpiConfig
from cocotbext.spi.devices.generic import SpiSlaveLoopback


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def spi_master(dut):
    dut.start.value = 0
    await reset(dut)
    config = SpiConfig(word_width=8, cpol=False, cpha=False, msb_first=True)
    device = SpiSlaveLoopback(SpiBus.from_entity(dut, cs_name="cs_n"), config)
    previous = 0
    for word in [0x80, 0x01, 0xFF, 0x00, 0xA6, 0x5B]:
        await ClockCycles(dut.clk, 2, rising=False)
        dut.data.value, dut.start.value = word, 1
        await FallingEdge(dut.clk)
        dut.start.value = 0
        await RisingEdge(dut.cs_n)
        await FallingEdge(dut.clk)
        assert dut.word.value == previous
        assert await device.get_contents() == word
        previous = word
