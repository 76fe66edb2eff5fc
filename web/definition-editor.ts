import { autocompletion, closeBrackets, closeBracketsKeymap, insertBracket } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands'
import { json } from '@codemirror/lang-json'
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from '@codemirror/language'
import { nextDiagnostic, setDiagnostics } from '@codemirror/lint'
import { Annotation, EditorState, type Extension } from '@codemirror/state'
import { EditorView, highlightActiveLine, hoverTooltip, keymap, lineNumbers } from '@codemirror/view'
import { THEME } from './editor-theme.ts'
import type { Example } from './examples.ts'
import type { PlacedFault } from './faults.ts'
import { completeFromSchema, describeField } from './schema-hints.ts'

const BY_THE_PAGE = Annotation.define<true>()

/** Left to type over a selection, Chromium carries its look along in a `style`, which the policy refuses. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  const { state } = view
  if (inputType !== 'insertText' || data === null || state.selection.main.empty) return false
  const typed = { userEvent: 'input.type', scrollIntoView: true }
  view.dispatch(insertBracket(state, data) ?? state.update(state.replaceSelection(data), typed))
  return true
}

export class DefinitionEditor {
  private readonly view: EditorView
  /** Each tab keeps its own history of edits. */
  private readonly states = new Map<string, EditorState>()
  private key = ''

  constructor(
    host: HTMLElement,
    private readonly edited: (text: string) => void,
  ) {
    // In a shadow root CodeMirror adopts a style sheet; elsewhere it writes a <style>, which the policy refuses.
    const root = host.attachShadow({ mode: 'open' })
    this.view = new EditorView({ root, parent: root })
  }

  open(key: string, text: string, example: Example): void {
    this.states.set(this.key, this.view.state)
    this.key = key
    this.view.setState(this.states.get(key) ?? EditorState.create({ doc: text, extensions: this.extensions(example) }))
    this.replace(text)
  }

  /** Undo brings the old text back. */
  replace(text: string): void {
    const { doc } = this.view.state
    if (doc.toString() === text) return
    const annotations = [BY_THE_PAGE.of(true), isolateHistory.of('full')]
    this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, annotations })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  mark(faults: readonly PlacedFault[]): void {
    const marks = faults.flatMap(({ range, message }) =>
      range ? [{ ...range, message, severity: 'error' as const }] : [],
    )
    this.view.dispatch(setDiagnostics(this.view.state, marks))
  }

  lineAt(offset: number): number {
    return this.view.state.doc.lineAt(offset).number
  }

  select(from: number, to: number): void {
    const effects = EditorView.scrollIntoView(from, { y: 'center' })
    this.view.dispatch({ selection: { anchor: from, head: to }, effects })
    this.view.focus()
  }

  private extensions(example: Example): Extension {
    return [
      [json(), THEME, history(), lineNumbers(), foldGutter(), highlightActiveLine()],
      [bracketMatching(), closeBrackets(), indentOnInput(), EditorView.lineWrapping],
      autocompletion({ override: [(context) => completeFromSchema(context, example)], icons: false }),
      hoverTooltip((view, offset) => describeField(view, offset, example.schema)),
      // Tab is left to the browser, so that the editor never traps the focus.
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...foldKeymap]),
      keymap.of([{ key: 'F8', run: nextDiagnostic }]),
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.contentAttributes.of({ 'aria-label': 'Definition' }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged && !transactions.some((each) => each.annotation(BY_THE_PAGE))) this.edited(this.text)
      }),
    ]
  }
}
