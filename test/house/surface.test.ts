// What users write against. A line that changes or goes in these snapshots is a break.
// After an addition, renew them with: npx vitest run test/house --update
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULES } from '../../server/rules/index.js';
import { read, root } from '../docs/pages.js';
import { describeExports } from './declarations.js';

const manifest = JSON.parse(read('package.json'));
const extension = JSON.parse(read('client/package.json'));
const asFile = (lines) => `${[...new Set<string>(lines)].sort().join('\n')}\n`;

test('exports and their types', async () => {
  const entries = Object.entries<any>(manifest.exports)
    .filter(([, entry]) => entry.require)
    .map(([path, entry]) => [`chainscope${path.slice(1)}`, join(root, entry.require.types)]);
  await expect(describeExports(Object.fromEntries(entries))).toMatchFileSnapshot(
    'surface/exports.txt',
  );
});

test('commands and flags', async () => {
  const help = (...command) =>
    execFileSync(process.execPath, [join(root, manifest.bin.chainscope), ...command, '--help'], {
      encoding: 'utf8',
      env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
    });
  const section = (text, title) => text.split(`\n${title}:\n`)[1].split('\n\n')[0];
  const commands = section(help(), 'Commands').match(/(?<=^ {2})(?!help)\w+/gm);
  const lines = commands.flatMap((command) => {
    const text = help(command);
    const options = section(text, 'Options').split(/\n(?= {2}-)/);
    const flags = options.map((option) => {
      const choices = /choices:([^)]*?)(?:,\s+default|\))/.exec(option)?.[1].match(/\w+/g);
      return [option.trim().split('  ')[0], choices?.join('|')].filter(Boolean).join(' ');
    });
    return [/Usage: (.*)/.exec(text)[1], ...flags.map((flag) => `chainscope ${command} ${flag}`)];
  });
  await expect(asFile(lines)).toMatchFileSnapshot('surface/command.txt');
});

test('rule ids and default severities', async () => {
  const lines = RULES.map(({ id, severity }) => `${id} ${severity}`);
  await expect(asFile(lines)).toMatchFileSnapshot('surface/rules.txt');
});

test('environment variables', async () => {
  const sources = readdirSync(join(root, 'runtime'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => read(join('runtime', file)));
  const names = sources.join().match(/\bCHAINSCOPE_[A-Z_]+/g);
  await expect(asFile(names)).toMatchFileSnapshot('surface/variables.txt');
  expect(names.filter((name) => !read('docs/tracing.md').includes(`\`${name}\``))).toEqual([]);
});

test("the extension's commands, settings, views and snippets", async () => {
  const { commands, configuration, views, customEditors, languages } = extension.contributes;
  const lines = [
    `extension ${extension.publisher}.${extension.name}`,
    ...commands.map(({ command, title }) => `command ${command} "${title}"`),
    ...Object.entries<any>(configuration.properties).map(
      ([name, setting]) =>
        `setting ${name} ${setting.enum?.join('|') ?? setting.type} = ${setting.default}`,
    ),
    ...Object.values<any>(views).flatMap((list) => list.map(({ id }) => `view ${id}`)),
    ...customEditors.map(({ viewType }) => `editor ${viewType}`),
    ...languages.map(({ id }) => `language ${id}`),
    ...read('client/snippets/chainscope.code-snippets')
      .match(/(?<="prefix": ")[^"]+/g)
      .map((prefix) => `snippet ${prefix}`),
  ];
  await expect(asFile(lines)).toMatchFileSnapshot('surface/extension.txt');
});
