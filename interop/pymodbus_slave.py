"""A bare register bank at a VFD-E's addresses, served by pymodbus at the given place.

The second argument is rtu (the default) or ascii for a serial port, or tcp or tunnel for a TCP
port. It prints each write as "2000=0012,1388", and copies the setpoint to the monitor block.
"""

import asyncio
import sys

from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
from pymodbus.framer.ascii_framer import ModbusAsciiFramer
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.framer.socket_framer import ModbusSocketFramer
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer

REGISTERS = {
    0x0100: 6000,
    0x0109: 100,
    0x0113: 0,
    0x0902: 3,
    0x0903: 0,
    0x2000: [0, 0, 0],
    0x2100: [0, 0x0500, 0, 1234, 56],
    0x2108: [3210, 1100, 41],
}


class Bank(ModbusSparseDataBlock):
    def setValues(self, address, values, use_as_default=False):
        super().setValues(address, values, use_as_default)
        super().setValues(0x2102, self.getValues(0x2001))
        print(f"{address:04X}=" + ",".join(f"{value:04X}" for value in values), flush=True)


async def serve(port, kind="rtu"):
    slave = ModbusSlaveContext(hr=Bank(REGISTERS), zero_mode=True)
    context = ModbusServerContext(slaves={7: slave}, single=False)
    framer = {"ascii": ModbusAsciiFramer, "tcp": ModbusSocketFramer}.get(kind, ModbusRtuFramer)
    if kind in ("tcp", "tunnel"):
        address = ("127.0.0.1", int(port))
        server = ModbusTcpServer(context, framer, address=address, allow_reuse_address=True)
        asyncio.create_task(server.serve_forever())
        await server.serving
    else:
        server = ModbusSerialServer(context, framer, port=port, baudrate=9600, stopbits=2)
        await server.start()
    print("ready", port, flush=True)
    await asyncio.sleep(600)


asyncio.run(serve(*sys.argv[1:]))
