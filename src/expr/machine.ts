import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { DOMAIN_ERROR, unknownVariable } from '../messages/expr.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { limitedText, TOO_COSTLY } from '../messages/limits.ts'
import { fromTruth, numberIn, type Operand, textOf, truthOf } from './operand.ts'
import type { Action, Jump, Program } from './program.ts'
import { Random } from './random.ts'

export type Variables = (name: string) => Operand | undefined

type IsGiven = (name: string) => boolean

function load(name: string, variables: Variables): Outcome<Operand> {
  const operand = variables(name) ?? variables(name.replace(/^:{2,}/, ''))
  if (operand !== undefined) return operand
  const isScalar = name.endsWith(')') && variables(name.slice(0, name.indexOf('('))) !== undefined
  return unknownVariable({ name, isScalar })
}

function join(operands: readonly Operand[]): Outcome<string> {
  const parts = mapAll(operands, textOf)
  return parts instanceof Failure ? parts : limitedText(parts.join(''))
}

function perform(
  action: Exclude<Action, Jump>,
  stack: Operand[],
  variables: Variables,
  random: Random,
  isGiven: IsGiven | undefined,
): Outcome<Operand> {
  switch (action.kind) {
    case 'push':
      return action.operand
    case 'load':
      return load(String(stack.pop()), variables)
    case 'given':
      return fromTruth(isGiven?.(action.name) === true)
    case 'join':
      return join(stack.splice(stack.length - action.count))
    case 'unary':
      return action.apply(stack.pop() ?? '')
    case 'binary': {
      const right = stack.pop() ?? ''
      return action.apply(stack.pop() ?? '', right)
    }
    case 'call':
      return action.apply instanceof Failure
        ? action.apply
        : action.apply(stack.splice(stack.length - action.count), random)
  }
}

/** Runs a program. A result that reads as a number is that number. */
export function run(program: Program, variables: Variables, isGiven?: IsGiven): Outcome<Operand> {
  const { steps } = program
  if (!afford(steps.length * PRICES.expr.step)) return TOO_COSTLY
  const stack: Operand[] = []
  const random = new Random()
  let next = 0
  for (let step = steps[next++]; step !== undefined; step = steps[next++]) {
    const { action } = step
    if (action.kind === 'jump') {
      const truth = action.when === undefined ? undefined : truthOf(stack.pop() ?? '')
      if (truth instanceof Failure) return program.blame(truth, step)
      if (truth === action.when) next = action.to
    } else {
      const result = perform(action, stack, variables, random, isGiven)
      if (result instanceof Failure) return program.blame(result, step)
      stack.push(result)
    }
  }
  const [last = ''] = stack
  const result = numberIn(last) ?? last
  return Number.isNaN(result) ? DOMAIN_ERROR : result
}
