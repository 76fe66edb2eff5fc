import { countCodePoints } from './code-points.ts'

/** One long label may not push every other row out of sight, nor multiply the size of the text. */
const WIDEST_LABEL = 64

export function labelWidth(labels: readonly string[]): number {
  return labels.reduce((width, label) => Math.max(width, Math.min(countCodePoints(label), WIDEST_LABEL)), 0)
}

export function paddingAfter(label: string, width: number): string {
  return ' '.repeat(Math.max(0, width - countCodePoints(label)))
}

export type Row = readonly [label: string, text: string]

/** Indented rows whose texts start in one column. A string stands between them as it is. */
export function alignRows(rows: readonly (Row | string)[]): string[] {
  const width = labelWidth(rows.map((row) => (typeof row === 'string' ? '' : row[0])))
  return rows.map((row) => {
    if (typeof row === 'string') return row
    const [label, text] = row
    return text === '' ? `  ${label}` : `  ${label}${paddingAfter(label, width)}  ${text}`
  })
}
