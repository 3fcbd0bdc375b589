import type ts from 'typescript';
import type { FileModel } from '../model.js';
import { candidatesIn, ownerOfMethod } from '../source/candidates.js';
import { valueAt } from '../source/values.js';
import { hooksAddedBy, methodAt } from './configuration.js';
import { runsIn, sourceAt, type RunModel } from './run.js';

const METHOD = 'getEventHooks';

/** The hooks that `getEventHooks` is sure to add to a synchronous run, where either is in the file. */
export function configuredForRunsIn(
  program: ts.Program,
  sourceFile: ts.SourceFile,
): FileModel['configuredForRuns'][number][] {
  const checker = program.getTypeChecker();
  const methodOf = (run: RunModel) => methodAt(checker, run.source?.member(METHOD), run.node)?.node;
  const isSync = (run: RunModel) => !run.isAsync && !run.isRerun && !run.isRelay;

  const ofRuns = runsIn(program, sourceFile)
    .filter(isSync)
    .flatMap((run) => run.addedHooks().map((added) => ({ ...added, run })));
  // The run may be in a base class, which knows nothing of this method.
  const ofMethods = candidatesIn(sourceFile).functions.flatMap((fn) => {
    const owner = ownerOfMethod(fn, METHOD);
    const runs = ((owner && sourceAt(program, owner)?.runs) ?? []) as RunModel[];
    return runs
      .filter((run) => isSync(run) && !methodOf(run))
      .flatMap((run) =>
        hooksAddedBy(checker, valueAt(fn), run.name).map((added) => ({ ...added, run })),
      );
  });
  return [...ofRuns, ...ofMethods].filter(({ isSure }) => isSure);
}
