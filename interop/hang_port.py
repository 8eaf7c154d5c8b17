"""Makes writes to the given pseudo-terminal block, as with an adapter that hangs.

It opens the port at once, before the bridge claims it, and acts on the first line of its input.
"""

import os
import sys
import termios

port = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)
print("ready", sys.argv[1], flush=True)
sys.stdin.readline()
termios.tcflow(port, termios.TCOOFF)
print("hung", flush=True)
sys.stdin.readline()
