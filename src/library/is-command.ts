import type { ForCommand, PathOf } from './types.ts'

/** Whether an answer is accepted and names this very command. It narrows the type of `values` to that command's. */
export function isCommand<Answer extends { ok: boolean }, const Path extends PathOf<Answer>>(
  answer: Answer,
  ...path: Path
): answer is ForCommand<Answer, Path>
export function isCommand({ ok, command }: { ok: boolean; command?: string[] }, ...path: string[]): boolean {
  return ok && command?.length === path.length && command.every((name, place) => name === path[place])
}
