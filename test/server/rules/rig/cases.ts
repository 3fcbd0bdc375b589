// The three kinds of case. marked-source.ts tells how one is written.
import type ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { once } from '../../../../server/analysis/caching.js';
import type { Finding } from '../../../../server/rules/rule.js';
import { readMarked, type FindingMark } from './marked-source.js';
import { Project } from './project.js';

const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();

/** The marked text if `actual` holds it, so that a failure shows the whole of `actual`. */
const abridged = (actual: string, marked?: string) =>
  marked !== undefined && actual.includes(marked) ? marked : actual;

const plain = (message: string) => message.replaceAll('`', '');

function placeOf(project: Project, file: string, { start, end }) {
  const sourceFile = project.program.getSourceFile(file)!;
  const { line, character } = sourceFile.getLineAndCharacterOfPosition(start);
  return `${file.split('/').at(-1)}:${line + 1}:${character + 1} ${sourceFile.text.slice(start, end)}`;
}

/** Takes from `items` one of each of `others`. */
function without<Item>(items: Item[], others: Item[], keyOf: (item: Item) => unknown) {
  const keys = others.map(keyOf);
  return items.filter((item) => {
    const index = keys.indexOf(keyOf(item));
    return index < 0 || !keys.splice(index, 1);
  });
}

/** A case, and what comes of it. Each part is worked out once, when it is first asked for. */
function caseOf(source: string, options?: ts.CompilerOptions) {
  const { files, findings: marks, related } = readMarked(source);
  const project = once(() => new Project(files, options));
  const found = once(() => project().findings());
  const fixed = once(() => found().map(({ fixes }) => fixes.map((fix) => project().fixedBy(fix))));
  return { marks, related, project, found, fixed };
}

type Case = ReturnType<typeof caseOf>;

/** Each fix leaves the marked code, cures its finding, and brings no new one and no compiler error. */
function expectCures(
  { project, found }: Case,
  finding: Finding,
  fixed: Project[],
  mark: FindingMark,
) {
  expect(
    fixed.map(({ files }, index) => ({
      leaves: abridged(oneLine(Object.values(files).join('\n')), mark.fixes[index]?.leaves),
      safe: finding.fixes[index].safe,
    })),
  ).toEqual(mark.fixes);

  const others = found().filter((other) => other !== finding);
  for (const after of fixed) {
    expect(without(after.findings(), others, ({ rule }) => rule)).toEqual([]);
    const errors = after.compilerErrors();
    const before = errors.length > 0 ? project().compilerErrors() : [];
    expect(without(errors, before, ({ code }) => code)).toEqual([]);
  }
}

/** All the rules together find what is marked and nothing else. */
function expectMarked(one: Case) {
  const { marks, related } = one;
  const [project, found] = [one.project(), one.found()];
  const markedPlace = (mark) => placeOf(project, project.pathOf(mark.name), mark);

  expect(
    found.map((finding, index) => {
      const message = abridged(plain(finding.message), marks[index]?.message);
      return `${placeOf(project, finding.file, finding)} | ${finding.rule}: ${message}`;
    }),
  ).toEqual(marks.map((mark) => `${markedPlace(mark)} | ${mark.rule}: ${mark.message}`));

  const links = found
    .flatMap((finding) => finding.related)
    .map((link) => `${placeOf(project, link.file, link)} | ${plain(link.message)}`);
  for (const mark of related) expect(links).toContain(`${markedPlace(mark)} | ${mark.message}`);
  found.forEach((finding, index) => expectCures(one, finding, one.fixed()[index], marks[index]));
}

/** The cases of the suite that is about to run. */
const upcoming: Case[] = [];

/** Makes a suite's projects before it asks any, and then their fixed forms, so that they share programs. */
function makeProjects() {
  for (const one of upcoming.splice(0)) {
    try {
      one.fixed();
    } catch {
      // A rule threw. It will again in the case's own test.
    }
  }
}

function testCase(verb: string, title: string, one: Case, expectMore: (one: Case) => void) {
  beforeAll(() => {
    one.project();
    upcoming.push(one);
  });
  test(`${verb} ${title}`, () => {
    makeProjects();
    expectMarked(one);
    expectMore(one);
  });
}

/** Faulty code. */
export function flags(title: string, source: string, options?: ts.CompilerOptions) {
  testCase('flags', title, caseOf(source, options), ({ found }) => {
    expect(found()).not.toEqual([]);
  });
}

/** Correct code. The compiler must agree, or a slip in the case could be why the rules are silent. */
export function accepts(title: string, source: string, options?: ts.CompilerOptions) {
  testCase('accepts', title, caseOf(source, options), ({ project, found }) => {
    expect([...found(), ...project().compilerErrors()]).toEqual([]);
  });
}

/** Code that the compiler refuses, and of which the rules cannot be sure. */
export function leavesToCompiler(title: string, source: string) {
  testCase('leaves to the compiler', title, caseOf(source), ({ project, found }) => {
    expect(found()).toEqual([]);
    expect(project().compilerErrors()).not.toEqual([]);
  });
}
