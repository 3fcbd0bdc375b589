// The three kinds of case. marked-source.ts tells how one is written.
import type ts from 'typescript';
import { expect, test } from 'vitest';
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

/** Each fix leaves the marked code, cures its finding, and brings no new one and no compiler error. */
function expectCures(project: Project, found: Finding[], finding: Finding, mark: FindingMark) {
  const fixed = finding.fixes.map((fix) => project.fixedBy(fix));
  expect(
    fixed.map(({ files }, index) => ({
      leaves: abridged(oneLine(Object.values(files).join('\n')), mark.fixes[index]?.leaves),
      safe: finding.fixes[index].safe,
    })),
  ).toEqual(mark.fixes);

  const others = found.filter((other) => other !== finding);
  for (const after of fixed) {
    expect(without(after.findings(), others, ({ rule }) => rule)).toEqual([]);
    const errors = after.compilerErrors();
    const before = errors.length > 0 ? project.compilerErrors() : [];
    expect(without(errors, before, ({ code }) => code)).toEqual([]);
  }
}

/** All the rules together find what is marked and nothing else. */
function expectMarked(source: string, options?: ts.CompilerOptions) {
  const { files, findings: marks, related } = readMarked(source);
  const project = new Project(files, options);
  const found = project.findings();
  const markedPlace = (mark) => placeOf(project, project.pathOf(mark.name), mark);

  expect(
    found.map((one, index) => {
      const message = abridged(plain(one.message), marks[index]?.message);
      return `${placeOf(project, one.file, one)} | ${one.rule}: ${message}`;
    }),
  ).toEqual(marks.map((mark) => `${markedPlace(mark)} | ${mark.rule}: ${mark.message}`));

  const links = found
    .flatMap((finding) => finding.related)
    .map((link) => `${placeOf(project, link.file, link)} | ${plain(link.message)}`);
  for (const mark of related) expect(links).toContain(`${markedPlace(mark)} | ${mark.message}`);
  found.forEach((finding, index) => expectCures(project, found, finding, marks[index]));
  return { project, found };
}

/** Faulty code. */
export function flags(title: string, source: string, options?: ts.CompilerOptions) {
  test(`flags ${title}`, () => {
    expect(expectMarked(source, options).found).not.toEqual([]);
  });
}

/** Correct code. The compiler must agree, or a slip in the case could be why the rules are silent. */
export function accepts(title: string, source: string, options?: ts.CompilerOptions) {
  test(`accepts ${title}`, () => {
    const { project, found } = expectMarked(source, options);
    expect([...found, ...project.compilerErrors()]).toEqual([]);
  });
}

/** Code that the compiler refuses, and of which the rules cannot be sure. */
export function leavesToCompiler(title: string, source: string) {
  test(`leaves to the compiler ${title}`, () => {
    const { project, found } = expectMarked(source);
    expect(found).toEqual([]);
    expect(project.compilerErrors()).not.toEqual([]);
  });
}
