import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist, root } from '../paths.mjs';

const read = (...path) => readFileSync(join(...path), 'utf8');

function notice(folder) {
  const { name, version, license } = JSON.parse(read(root, folder, 'package.json'));
  const texts = readdirSync(join(root, folder))
    .filter((file) => /^(licen[cs]e|notice|third.?party)/i.test(file))
    .map((file) => read(root, folder, file).replaceAll('\r\n', '\n').trim());
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship.`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** The licences of every package that went into the bundles whose names start with these. */
export function thirdPartyNotices(bundles) {
  const lists = join(dist, 'bundled');
  const folders = readdirSync(lists)
    .filter((file) => file.endsWith('.json') && bundles.some((name) => file.startsWith(name)))
    .flatMap((file) => JSON.parse(read(lists, file)));
  const notices = [...new Set(folders.map(notice))].sort((a, b) => a.localeCompare(b, 'en'));
  const opening = 'Chainscope includes the following software, each under its own licence.';
  return `${[opening, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
