export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id)
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`)
  return found
}

export type Child = Node | string | undefined

/** The only way that anything reaches the page, so a string is always text and never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag)
  if (className !== '') made.className = className
  made.append(...children.filter((child) => child !== undefined))
  return made
}

export function chip(text: string, onClick: () => void): HTMLButtonElement {
  const button = element('button', 'chip', text)
  button.type = 'button'
  button.addEventListener('click', onClick)
  return button
}
