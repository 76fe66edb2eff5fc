const WIDTH = 72

export function onOneLine(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ')
}

/** JSON in which whatever fits on a line stays on one. */
export function layOutJson(value: unknown, indent = '', labelLength = 0): string {
  const flat = onOneLine(value)
  if (typeof value !== 'object' || value === null || indent.length + labelLength + flat.length <= WIDTH) return flat
  const inner = `${indent}  `
  const lines = Object.entries(value).map(([name, item]) => {
    const label = Array.isArray(value) ? '' : `${JSON.stringify(name)}: `
    return inner + label + layOutJson(item, inner, label.length)
  })
  return `${flat.at(0)}\n${lines.join(',\n')}\n${indent}${flat.at(-1)}`
}
