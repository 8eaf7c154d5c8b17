"""Stands in for systemd's notification socket, and prints each message on a line."""
import socket
import sys

with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener:
    listener.bind(sys.argv[1].replace("@", "\0", 1))
    print("ready", sys.argv[1], flush=True)
    while True:
        print(listener.recv(4096).decode().replace("\n", " "), flush=True)
