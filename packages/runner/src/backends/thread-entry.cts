// piscina loads its file with require(), and Node 20 aborts the whole process when a thread is ended in the
// middle of require() of an ES module, as on Ctrl-C or after a very short run. import() is safe to interrupt.
import type { Outcome } from '../tasks/outcome.js' with { 'resolution-mode': 'import' };
import type { Assignment, Preparation, SubtaskAssignment, SubtaskOutcome } from './pool.js' with {
  'resolution-mode': 'import',
};

export = async (
  assignment: Assignment | SubtaskAssignment | Preparation,
): Promise<Outcome | SubtaskOutcome> => (await import('./thread.js')).default(assignment);
