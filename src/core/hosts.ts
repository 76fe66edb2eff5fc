/** The ASCII form of a host name, as a browser would look it up; empty if there is none. */
export function hostToAscii(host: string): string {
  // These would end the host, or make what is before them a user's name.
  if (/[@:/\\?#]/.test(host)) return ''
  try {
    return new URL(`http://${host}`).hostname
  } catch {
    return ''
  }
}
