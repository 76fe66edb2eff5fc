#!/usr/bin/env python3
"""A chat bot on the standard library. Each line of standard input is a message."""

import json
import os
import sys
import urllib.error
import urllib.request
from pathlib import Path

CATALOG_URL = os.environ.get("ARGWIRE_URL", "http://127.0.0.1:3000") + "/v1/catalogs/tally"


def call(method, path, body):
    request = urllib.request.Request(CATALOG_URL + path, json.dumps(body).encode(), method=method)
    request.add_header("Content-Type", "application/json")
    if token := os.environ.get("ARGWIRE_TOKEN"):
        request.add_header("Authorization", f"Bearer {token}")
    try:
        with urllib.request.urlopen(request) as response:
            return json.load(response)
    except urllib.error.HTTPError as problem:
        sys.exit(f"argwire refused the request: {json.load(problem)['detail']}")
    except urllib.error.URLError as error:
        sys.exit(f"cannot reach {CATALOG_URL}: {error.reason}")


def reply_to(line):
    answer = call("POST", "/dispatch", {"line": line})
    if not answer["ok"]:
        return None if answer["error"]["code"] == "not-a-command" else answer["error"]["display"]
    command, values = answer["command"], answer["values"]
    if command == ["help"]:
        page = call("POST", "/help", {"command": values.get("command", [])})
        return page["text"] if page["ok"] else page["error"]["display"]
    if command == ["remind"]:
        return f"At {values['when']}: {values['text']}"
    return f"{' '.join(command)} {json.dumps(values, ensure_ascii=False)}"


call("PUT", "", json.loads(Path(__file__).with_name("bot-catalog.json").read_bytes()))
for message in sys.stdin:
    if reply := reply_to(message.rstrip("\n")):
        print(reply, flush=True)
