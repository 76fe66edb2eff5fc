const FIRST_LINE = /^([\w+#.-]*)\r?\n/

const LANGUAGES = new Set(
  `bash bat c c# c++ clj clojure cmake console cpp cs csharp css csv dart diff docker dockerfile elixir erlang fish
  fsharp go golang graphql groovy haskell hcl hs html http ini java javascript js json json5 jsonc jsx julia kotlin kt
  latex lisp lua makefile markdown matlab md nginx nim nix objc ocaml perl php plaintext powershell protobuf ps1 py
  python python3 r rb rs ruby rust scala scheme scss sh shell sql svelte swift tcl terraform tex text toml ts tsx txt
  typescript vue xml yaml yml zig zsh`.split(/\s+/),
)

/** Slack's fences have no language tag, so there a first word is one only if nobody would mean it otherwise. */
export function isWellKnownLanguage(tag: string): boolean {
  return LANGUAGES.has(tag.toLowerCase())
}

/** What stands between two fences, without its language tag and its last line end. */
export function fencedCode(block: string, isLanguage: (tag: string) => boolean): string {
  const [firstLine = '', tag = ''] = FIRST_LINE.exec(block) ?? []
  // A single word on the first line, with nothing below it, is the code and not its language.
  const isDropped = firstLine.length < block.length && (tag === '' || isLanguage(tag))
  return (isDropped ? block.slice(firstLine.length) : block).replace(/\r?\n$/, '')
}
