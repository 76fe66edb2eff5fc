#!/usr/bin/env python3
"""An IRC bot on the standard library. Store the catalog first. Usage: bot-irc.py HOST PORT '#channel'"""

import json
import os
import socket
import sys
import urllib.request

EVENT_URL = os.environ.get("ARGWIRE_URL", "http://127.0.0.1:3000") + "/v1/catalogs/tally/event"
HEADERS = {"Content-Type": "application/json"}
if token := os.environ.get("ARGWIRE_TOKEN"):
    HEADERS["Authorization"] = f"Bearer {token}"

host, port, channel = sys.argv[1:]
server = socket.create_connection((host, int(port)))


def send(line):
    server.sendall(line.encode() + b"\r\n")


send("NICK TallyBot")
send("USER tally 0 * :Tally")
for raw in server.makefile("rb"):
    line = raw.decode(errors="replace").rstrip("\r\n")
    if line.startswith("PING "):
        send("PONG " + line[5:])
    elif line.split(" ")[1:2] == ["001"]:
        send("JOIN " + channel)
    elif line:
        request = json.dumps({"platform": "irc", "event": line}).encode()
        with urllib.request.urlopen(urllib.request.Request(EVENT_URL, request, HEADERS)) as response:
            answer = json.load(response)
        if "reply" in answer:
            send(answer["reply"])
        elif answer["results"]:  # Your own work goes here.
            send(f"NOTICE {answer['actor']['name']} :Done: {' '.join(answer['results'][0]['command'])}")
