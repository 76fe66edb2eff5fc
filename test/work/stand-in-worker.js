export default function perform({ input }) {
  if (input === 'die') process.exit(1)
  if (input === 'refuse')
    return { refusal: { kind: 'definition', message: 'no', faults: [{ pointer: '/a', message: 'no' }] } }
  return { output: `did ${input}` }
}
