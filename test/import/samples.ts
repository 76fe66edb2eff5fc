/** One imagined program, as each kind of parser would describe it. */
export const PAGES = {
  gnu: `Usage: ship [OPTION]... SOURCE... DEST
Send each SOURCE to DEST.

  -a, --all                  send hidden files too
  -w, --weight=GRAMS         declare a weight; with
                               --all, it holds for each file
  -F, --fragile[=WHEN]       mark the parcel
  -c, -C NUM, --copies[=NUM]  send NUM copies
      --wrap=STYLE           wrap it in STYLE
  -p, --wrap=paper           wrap it in paper
      --label TEXT           add a label (can be repeated)
      --very-long-option-name overflowing into its description
      --colour[=WHEN],
      --color[=WHEN]         colour the report
  -NUM                       the same as --copies=NUM
      --help     display this help and exit

-a may be used only at night.  See the manual.
`,
  argparse: `usage: ship [-h] [-v] {send,s,track} ...

positional arguments:
  {send,s,track}
    send (s)      send a parcel

options:
  -h, --help      show this help message and exit
  -v, --verbose
`,
  argparseSend: `usage: ship send [-h] --mode {air,sea} [-t TAG [TAG ...]]
                 [--pos X Y] [--fast | --slow]
                 files [files ...]

positional arguments:
  files                 what to send

options:
  -h, --help            show this help message and exit
  --mode {air,sea}      how
  -t TAG [TAG ...], --tag TAG [TAG ...]
  --pos X Y
  --fast
  --slow
`,
  click: `Usage: ship [OPTIONS] PARCEL

  Send a parcel.

Options:
  -n, --count INTEGER RANGE  How many  [default: 1; 1<=x<=5]
  --mode [air|sea]           How it travels, which is a text that wraps
                             [required]
  -s, --shout / -q, --quiet  Voice
  --help                     Show this message and exit.
`,
  clap: `Send a parcel

Usage: ship [OPTIONS] <PARCEL> [NOTES]...

Arguments:
  <PARCEL>
          What to send

Options:
  -m, --mode <MODE>
          How it travels

          [possible values: air, sea]

  -v, --verbose...
          Say more
  -h, --help
          Print help (see a summary with '-h')
`,
  cobra: `Ship things.

Usage:
  ship [command]

Available Commands:
  send        Send a parcel
  track       Find a parcel

Flags:
      --depot string   where from
  -h, --help           help for ship
`,
  cobraSend: `Send a parcel

Usage:
  ship send PARCEL [flags]

Aliases:
  send, post

Examples:
  ship send box \\
    --not-an-option 3

Flags:
  -n, --count int          how many (default 1)
  -t, --tag stringArray    labels

Global Flags:
      --depot string   where from
`,
  kubectl: `Send a parcel.

Options:
    -A, --all=false:
\tSend everything.

    -l, --label=[]:
\tLabels.

    -o, --output='a b':
\tThe format.

Usage:
  ship PARCEL [options]
`,
  commander: `Usage: ship [options] [command]

Options:
  -m, --mode <mode>          how (choices: "air", "sea", default: "air")
  -h, --help                 display help for command

Commands:
  send|s [options] <parcel>  send a parcel
  help [command]             display help for command
`,
  go: `Usage of ship:
  -port int
    \tthe port (default 80)
  -v\tsay more
`,
  synopsis: `usage: ship [-ab] [-C <path>] [--depot=<name>]
            [--trace[=<file>]] <command> [<args>]

These are the common commands:

on the way out (see also: ship help out)
   send     Send a parcel

on the way in
   fetch    Fetch a parcel
`,
  tk: `Command-specific options:
 -N:     Number of parcels
\t\tDefault value: 100
 -to:    The address
\t\tDefault value: "home"
 -fast:  Hurry
Generic options for all commands:
 -help:  Print summary of command-line options and abort
`,
  minc: `Command-specific options:
Sizes:
 -step:    Steps along each axis
\t\tDefault value: 1 1 2
 -to:      The address "home"
Generic options for all commands:
 -help:    Print summary of command-line options and abort
 -version: Print version number of program and exit
`,
}

export const USAGE_SPEC = `name "Ship"
bin "ship"
about "Ships things"
flag "-v --verbose" count=#true global=#true
cmd "send" help="Send a parcel" {
  alias "s"
  flag "-m --mode <mode>" env="SHIP_MODE" { choices "air" "sea"; }
  flag "--tag <tag>..." conflicts="--mode"
  arg "<parcel>"
  arg "[-- notes]..."
}
`

export const FIG_SPEC = {
  name: 'ship',
  options: [
    { name: ['-d', '--depot'], isPersistent: true, args: { name: 'name', suggestions: ['north', { name: 'south' }] } },
  ],
  subcommands: [
    {
      name: ['send', 's'],
      description: 'Send a parcel',
      options: [
        { name: '--fast', exclusiveOn: ['-s'] },
        { name: ['-s', '--slow'], dependsOn: ['-d'] },
        { name: '--tag', isRepeatable: true, args: { name: 'tag' } },
      ],
      args: [
        { name: 'parcel', template: 'filepaths' },
        { name: 'notes', isVariadic: true, isOptional: true },
      ],
    },
  ],
}

export const DISCORD_COMMANDS = [
  {
    name: 'parcel',
    description: 'Parcels',
    name_localizations: { de: 'paket' },
    options: [
      {
        type: 1,
        name: 'send',
        description: 'Send one',
        options: [
          { type: 6, name: 'to', description: 'Who gets it', required: true },
          { type: 4, name: 'count', description: 'How many', min_value: 1, max_value: 5 },
          { type: 3, name: 'mode', description: 'How', choices: [{ name: 'air', value: 'air' }] },
          { type: 3, name: 'note', description: 'A note', max_length: 20 },
        ],
      },
    ],
  },
]

export const MCP_TOOLS = [
  {
    name: 'send',
    description: 'Send a parcel',
    inputSchema: {
      type: 'object',
      properties: {
        to: { $ref: '#/$defs/address' },
        count: { type: 'integer', minimum: 1, default: 1 },
        mode: { enum: ['air', 'sea'] },
        fast: { type: 'boolean' },
        tags: { type: 'array', items: { type: 'string', pattern: '^[a-z]+$' } },
        weight: { anyOf: [{ type: 'number', exclusiveMinimum: 0 }, { type: 'null' }] },
      },
      required: ['to'],
      $defs: {
        address: {
          type: 'object',
          properties: { city: { type: 'string' }, zip: { type: 'integer' } },
          required: ['city'],
        },
      },
    },
  },
]
