#!/usr/bin/env python3
"""The start of a service: it sends its arguments, variables and files to argwire, and prints its settings."""

import base64
import json
import os
import sys
import urllib.error
import urllib.request
from pathlib import Path

URL = os.environ.get("ARGWIRE_URL", "http://127.0.0.1:3000") + "/v1/config/configure"
HERE = Path(__file__).parent
# A later file wins. The last two are optional, and are looked for where the service starts.
FILES = [HERE / "shop.yaml", Path("shop.local.yaml"), Path(".env")]
# Send only the variables that the specs and the files use. The rest are other programs' business.
VARIABLES = ("SHOP_", "PGHOST", "REGION")


def own_variables():
    env = {name: text for name, text in os.environ.items() if name.startswith(VARIABLES)}
    # Docker and Kubernetes mount a secret as a file, which often ends in a line end.
    if path := env.pop("SHOP_DB_PASSWORD_FILE", None):
        env["SHOP_DB_PASSWORD"] = Path(path).read_text().rstrip("\r\n")
    return env


def configure():
    files = [
        {"name": path.name, "base64": base64.b64encode(path.read_bytes()).decode(), "expand": True}
        for path in FILES
        if path.exists()
    ]
    layers = {"argv": sys.argv[1:], "env": own_variables(), "files": files, "allErrors": True}
    body = json.loads((HERE / "config.json").read_bytes()) | layers
    request = urllib.request.Request(URL, json.dumps(body).encode(), {"Content-Type": "application/json"})
    if token := os.environ.get("ARGWIRE_TOKEN"):
        request.add_header("Authorization", f"Bearer {token}")
    try:
        with urllib.request.urlopen(request) as response:
            return json.load(response)
    except urllib.error.HTTPError as problem:
        sys.exit(f"argwire refused the request: {json.load(problem)['detail']}")
    except urllib.error.URLError as error:
        sys.exit(f"cannot reach {URL}: {error.reason}")


def tell(kind, fault):
    source, message = fault.get("source", {}), fault["message"]
    place = f"{source['file']}, line {source['line']}" if {"file", "line"} <= source.keys() else source.get("variable")
    lead = f"{place}: " if place and not message.startswith(place) else ""
    meant = [] if fault["code"] == "deprecated" else fault.get("suggestions", [])
    advice = f"; did you mean {meant[0]}?" if meant else ""
    print(f"{kind}: {lead}{message}{advice}", file=sys.stderr)


answer = configure()
if not answer["ok"]:
    if answer["error"]["code"] == "help":
        print(answer["error"]["message"])
        sys.exit(0)
    for error in answer["errors"]:
        tell("error", error)
    sys.exit(2)
for warning in answer["warnings"]:
    tell("warning", warning)

settings = answer["values"]
# A real service would connect now. `values` holds secrets, so it must never be logged whole.
settings["db"]["password"] = "(set)"
print(json.dumps(settings))
