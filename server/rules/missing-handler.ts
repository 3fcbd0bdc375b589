import type { MissingHandler, Range, Step, StepList, Unconstructable } from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { isSlipFor, likelyMeant, misspelt } from './spelling.js';
import { allHooks, allListedSteps } from './steps.js';
import { code, link, listed } from './wording.js';

export const missingHandler: Rule = {
  id: 'missing-handler',
  severity: 'error',
  summary:
    'A step without its `handle`, `via` or `execute` method, or a class that cannot be constructed.',
  fix: 'Nearest member',
  *check(model) {
    const awaitingVia = new Set<Step>(
      model.chains.flatMap((chain) =>
        chain.kind === 'middleware' && chain.mayGetVia ? chain.steps : [],
      ),
    );
    for (const step of allListedSteps(model)) {
      const missing = step.missingHandler;
      if (!missing || (awaitingVia.has(step) && mayHaveOtherHandler(missing))) continue;
      yield {
        at: step.shownAt,
        message: `${code(step.name)} has no ${code(missing.method)} method to call.${hintFor(step, missing)}`,
        related: [link(missing.declaration, 'Its class is declared here.')],
      };
    }
    for (const { notFunction, name, shownAt } of allHooks(model)) {
      if (!notFunction) continue;
      const what = notFunction === 'nothing' ? notFunction : code(notFunction);
      yield { at: shownAt, message: `${code(name)} is ${what}, but a hook must be a function.` };
    }
    yield* [...allListedSteps(model), ...allHooks(model)].map(misnamed);
    for (const chain of [...model.chains, ...model.reruns]) {
      if (chain.kind !== 'event') yield* unmade(chain);
    }
  },
};

/** Members may come from anywhere in JavaScript, so only a slip is sure to be a fault. */
function misnamed({ absentMember: member }: Step): Fault | undefined {
  const words = member?.others.filter((other) => isSlipFor(member.text, other)) ?? [];
  if (!member || words.length === 0) return undefined;
  const problem = `${code(member.owner)} has no ${code(member.text)}, so this step is undefined`;
  return misspelt(member, { words, problem, otherwise: '' });
}

/** The classes that would be constructed without an argument that they need, and the names that nothing resolves. */
function* unmade(list: StepList): Iterable<Fault> {
  const faultOf = (
    at: Range,
    name: string,
    { parameter }: Unconstructable,
    cure: string,
  ): Fault => ({
    at,
    message: `${name} needs ${code(parameter.text)}, but a class is constructed with no arguments. Pass an instance${cure}.`,
    related: [link(parameter.range, 'Its constructor asks for it here.')],
  });
  const processor = list.unconstructableProcessor;
  if (processor) yield faultOf(processor.shownAt, 'The processor', processor, '');

  const takesContainer = list.kind === 'middleware' && !list.isPlain;
  if (takesContainer && !list.lacksContainer) return;
  for (const { unconstructable, shownAt, name, form } of list.steps) {
    const at =
      takesContainer && list.run && shownAt.file !== list.head.file ? list.run.at : shownAt;
    const cure = takesContainer ? ', or give the list a container' : '';
    if (unconstructable) yield faultOf(at, code(name), unconstructable, cure);
    if (form === 'token' && list.run)
      yield {
        at,
        message: `${code(name)} is a name, and the list has no container to resolve it.`,
      };
  }
}

const mayHaveOtherHandler = ({ method, methods }: MissingHandler): boolean =>
  methods.length > 0 && !likelyMeant(method, methods);

function hintFor({ name }: Step, { method, methods, isOn }: MissingHandler): string {
  if (isOn === 'instances') return ` Pass an instance: ${code(`new ${name}()`)}.`;
  if (isOn === 'subclasses') return ' It is abstract: pass a subclass.';
  if (isOn === 'built') return ' Pass what its `build()` returns.';
  if (isOn === 'class') return " It is static, and a class's instances are what is called.";
  const meant = likelyMeant(method, methods);
  if (meant) return ` Is ${code(meant)} meant to be it?`;
  return methods.length > 0 && methods.length < 4
    ? ` It has ${listed(methods.map(code), 'and')}.`
    : '';
}
