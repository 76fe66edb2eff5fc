import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { tags } from '@lezer/highlight'

const tint = (colour: string, percent: number): string => `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`

/** Colours are the page's variables, so the editor follows it into the dark. */
export const THEME: Extension = [
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.string, color: 'var(--accent)' },
      { tag: tags.number, color: 'var(--cool)' },
      { tag: [tags.bool, tags.null], color: 'var(--violet)' },
      { tag: [tags.separator, tags.brace, tags.squareBracket], color: 'var(--muted)' },
    ]),
  ),
  EditorView.theme({
    '&.cm-editor': { position: 'absolute !important', inset: '0', borderRadius: 'inherit' },
    '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '1px' },
    '.cm-scroller': { font: '0.8125rem / 1.55 var(--mono)', borderRadius: 'inherit' },
    '.cm-content': { padding: '0.5rem 0', caretColor: 'var(--ink)' },
    '.cm-gutters': { background: 'var(--well)', color: 'var(--muted)', border: 'none' },
    '.cm-lineNumbers .cm-gutterElement': { paddingLeft: '0.625rem' },
    '.cm-activeLine': { background: tint('--ink', 4) },
    '.cm-foldPlaceholder': { background: 'var(--edge)', color: 'var(--ink)', border: 'none' },
    '&.cm-focused .cm-matchingBracket': { background: 'none', outline: '1px solid var(--muted)' },
    // The stock underline and marker are `data:` pictures, which the page's policy refuses.
    '.cm-lintRange.cm-lintRange-error': {
      background: tint('--bad', 16),
      textDecoration: 'underline wavy var(--bad)',
      textDecorationSkipInk: 'none',
      textUnderlineOffset: '0.25em',
    },
    '.cm-tooltip': {
      background: 'var(--card)',
      border: '1px solid var(--edge)',
      borderRadius: '0.5rem',
      boxShadow: '0 0.5rem 1.5rem #0003',
      fontSize: '0.8125rem',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)', padding: '0.25rem' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.2rem 0.5rem', borderRadius: '0.375rem' },
    '.cm-tooltip-autocomplete ul li[aria-selected]': { background: tint('--accent', 18), color: 'inherit' },
    '.cm-completionDetail': { color: 'var(--muted)', fontStyle: 'normal', marginLeft: '1em' },
    '.cm-tooltip.cm-completionInfo': { padding: '0' },
    '.hint, .cm-diagnostic': { maxWidth: 'min(22rem, 80vw)', padding: '0.375rem 0.625rem' },
    '.cm-diagnostic-error': { borderLeft: '3px solid var(--bad)', borderRadius: '0.5rem' },
  }),
]
