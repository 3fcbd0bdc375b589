import { asyncHookInSyncRun } from './async-hook-in-sync-run.js';
import { discardedPipe } from './discarded-pipe.js';
import { floatingNext } from './floating-next.js';
import { hookDataMismatch } from './hook-data-mismatch.js';
import { invalidHookReturn } from './invalid-hook-return.js';
import { linkContractMismatch } from './link-contract-mismatch.js';
import { missingHandler } from './missing-handler.js';
import { missingResult } from './missing-result.js';
import { missingStatic } from './missing-static.js';
import { nextNeverCalled } from './next-never-called.js';
import type { Rule } from './rule.js';
import { stageTypeMismatch } from './stage-type-mismatch.js';
import { unawaitedResult } from './unawaited-result.js';
import { unboundMethod } from './unbound-method.js';
import { unknownEvent } from './unknown-event.js';
import { unknownHookKey } from './unknown-hook-key.js';
import { unknownPolicyKey } from './unknown-policy-key.js';
import { unknownProperty } from './unknown-property.js';
import { unusedSuppression } from './unused-suppression.js';

/** Every rule, in the order they run. `unused-suppression` judges the others' work, so it is last. */
export const RULES: readonly Rule[] = [
  unknownHookKey,
  stageTypeMismatch,
  hookDataMismatch,
  asyncHookInSyncRun,
  invalidHookReturn,
  unknownPolicyKey,
  unknownProperty,
  missingHandler,
  linkContractMismatch,
  unknownEvent,
  discardedPipe,
  nextNeverCalled,
  floatingNext,
  unboundMethod,
  missingResult,
  unawaitedResult,
  missingStatic,
  unusedSuppression,
];
