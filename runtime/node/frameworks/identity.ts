import { ownName, unwrap } from '../../shared/step-name.js';
import { sharedHub } from '../../tracing/hub.js';
import type { SourceLocation } from '../../tracing/span.js';
import type { StepIdentity } from '../../tracing/tracer.js';
import { isCallable, type Callable } from './shape.js';
import { behindWrappers } from './wrappers.js';

/** A step as the trace shows it, and where it lies. */
export interface LocatedStep extends StepIdentity {
  readonly file: string | undefined;
}

// Nest gives its own function the controller's name, though a guard or a pipe in it may be what answers.
const NEST_FILE = /node_modules[\\/]@nestjs[\\/]/;

const identities = new WeakMap<Callable, LocatedStep>();

/** What to call the function that a framework was given, and which of the user's it stands for. */
export function identityOf(kind: 'middleware' | 'hook', given: Callable): LocatedStep {
  let identity = identities.get(given);
  if (identity?.kind !== kind) identities.set(given, (identity = identify(kind, given)));
  return identity;
}

function identify(kind: 'middleware' | 'hook', given: Callable): LocatedStep {
  const { locator } = sharedHub().platform;
  try {
    const step = behindWrappers(given, locator);
    const labelled = unwrap(step);
    const definition = isCallable(labelled) ? labelled : step;
    const location = locator.step(definition, '', undefined);
    const file = location?.file;
    if (file && NEST_FILE.test(file)) return { kind, name: 'NestJS', definition: undefined, file };
    return { kind, name: ownName(step) ?? placeName(location) ?? kind, definition, file };
  } catch {
    // A proxy's trap threw, or the stack ran out. The request must go on.
    return { kind, name: kind, definition: undefined, file: undefined };
  }
}

const placeName = (location: SourceLocation | undefined): string | undefined =>
  location && `${location.file.replace(/^.*[\\/]/, '')}:${location.line}`;
