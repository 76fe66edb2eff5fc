# The arguments of deploy.sh.
syntax: shell
commands:
  - name: deploy
    summary: Put services live
    table:
      - { key: --to, aliases: [-t], type: choice, choices: [staging, production], default: staging, help: Where to }
      - { key: --wait, type: duration, default: 2m, help: How long to wait for each }
      - { key: --dry-run, aliases: [-n], type: flag, help: Only say what would happen }
    operands:
      - { name: services, type: string, multiple: true, suggestions: [web, worker] }
