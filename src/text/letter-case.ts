/** Lower case one code point at a time, as Tcl does: no letter depends on its neighbours or becomes two. */
export function lowerEach(text: string): string {
  return text.replaceAll('İ', 'i').replaceAll('Σ', 'σ').toLowerCase()
}
