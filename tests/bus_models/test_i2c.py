"""The example I2C master, at its real rate, against a memory of cocotbext-i2c."""

import cocotb
from clocking import reset
from cocotb.triggers import FallingEdge, RisingEdge, Timer
from cocotbext.i2c import I2cMemory

ADDRESS = 0x50
MESSAGE = bytes([0x01, 0xA6, 0xFF])


class Memory(I2cMemory):
    """It holds the clock low for `stretch` microseconds after each byte that it takes, and counts the stops."""

    stretch = 0
    stops = 0

    async def handle_write(self, data):
        if self.stretch:
            await Timer(self.stretch, "us")
        await super().handle_write(data)

    def handle_stop(self):
        self.stops += 1


async def give(dut, command):
    await FallingEdge(dut.clk)
    assert dut.ready.value == 1
    command.value = 1
    await FallingEdge(dut.clk)
    command.value = 0
    await RisingEdge(dut.ready)
    await FallingEdge(dut.clk)


async def write(dut, *data):
    """Whether each byte is acknowledged."""
    answers = []
    for byte in data:
        dut.data.value = byte
        await give(dut, dut.write)
        answers.append(dut.acked.value == 1)
    return all(answers)


@cocotb.test(timeout_time=5, timeout_unit="ms")
async def i2c_master(dut):
    for port in [dut.start, dut.write, dut.read, dut.stop, dut.data, dut.last]:
        port.value = 0
    dut.device_scl.value, dut.device_sda.value = 1, 1
    await reset(dut)
    memory = Memory(sda=dut.sda, sda_o=dut.device_sda, scl=dut.scl, scl_o=dut.device_scl, addr=ADDRESS)
    for stretch, place in [(0, 7), (37, 20)]:
        memory.stretch, memory.stops = stretch, 0
        await write_and_read_back(dut, memory, place)


async def write_and_read_back(dut, memory, place):
    await give(dut, dut.start)
    assert await write(dut, ADDRESS << 1, place, *MESSAGE)
    await give(dut, dut.stop)
    assert memory.read_mem(place, len(MESSAGE)) == MESSAGE
    assert memory.stops == 1

    # A repeated start turns the direction round.
    await give(dut, dut.start)
    assert await write(dut, ADDRESS << 1, place)
    await give(dut, dut.start)
    assert await write(dut, ADDRESS << 1 | 1)
    for count, byte in enumerate(MESSAGE, 1):
        dut.last.value = count == len(MESSAGE)
        await give(dut, dut.read)
        assert dut.received.value == byte
    await give(dut, dut.stop)
    assert memory.stops == 2

    await give(dut, dut.start)
    assert not await write(dut, (ADDRESS + 1) << 1)
    await give(dut, dut.stop)
    assert (dut.scl.value, dut.sda.value) == (1, 1)
