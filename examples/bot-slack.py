#!/usr/bin/env python3
"""A Slack bot for slash commands, on the standard library. Set SLACK_SIGNING_SECRET, and store the catalog first."""

import hashlib
import hmac
import json
import os
import time
import urllib.request
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

EVENT_URL = os.environ.get("ARGWIRE_URL", "http://127.0.0.1:3000") + "/v1/catalogs/tally/event"
HEADERS = {"Content-Type": "application/json"}
if token := os.environ.get("ARGWIRE_TOKEN"):
    HEADERS["Authorization"] = f"Bearer {token}"
SECRET = os.environ["SLACK_SIGNING_SECRET"].encode()


def is_from_slack(headers, body):
    sent = headers.get("X-Slack-Request-Timestamp", "")
    if not sent.isdecimal() or abs(time.time() - int(sent)) > 300:  # An old request may be a replay.
        return False
    expected = "v0=" + hmac.new(SECRET, f"v0:{sent}:".encode() + body, hashlib.sha256).hexdigest()
    return hmac.compare_digest(expected.encode(), headers.get("X-Slack-Signature", "").encode())


def reply_to(form):
    request = json.dumps({"platform": "slack", "event": form}).encode()
    with urllib.request.urlopen(urllib.request.Request(EVENT_URL, request, HEADERS), timeout=2) as response:
        answer = json.load(response)
    if "reply" in answer or not answer["results"]:
        return answer.get("reply")
    result = answer["results"][0]  # Your own work goes here: result["command"] and result["values"] are checked.
    return {"response_type": "ephemeral", "text": "Done: " + " ".join(result["command"])}


class Webhook(BaseHTTPRequestHandler):
    def do_POST(self):
        length = self.headers.get("Content-Length", "")
        body = self.rfile.read(min(int(length), 100_000)) if length.isdecimal() else b""
        if not is_from_slack(self.headers, body):
            return self.send_error(401)
        reply = reply_to(body.decode())
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(reply).encode() if reply else b"")


server = ThreadingHTTPServer(("127.0.0.1", int(os.environ.get("PORT", 8080))), Webhook)
print(f"Listening on http://127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()
