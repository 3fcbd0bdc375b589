// A case is source text with what the editor shows marked under it:
//
//   run(order, 'save', data, { befor: validate });
//   //                         ^^^^^ unknown-hook-key: Did you mean 'before'?
//   // safe fix: { before: validate }
//
// `^^^ rule: text`   A finding. Its message, less its backticks, holds the text.
// `fix: text`        Each fix of the finding above, in order, by some of the code that it leaves.
// `safe fix: text`   One that `--fix` applies.
// `~~~ text`         A place that some finding's related information points at.
// `file: name`       What follows is another file. The first is `main.ts`, unless it is named.
//
// A file that imports nothing from `chainscope` is given the imports that it needs.

const EXPORTS = {
  chainscope:
    'AsyncMiddlewarePipeline Callbacks ChainedProcessor Command CommandProcessor CommonEvents fromKoa InterruptibleProcessor MiddlewarePipeline MiddlewareProcessor named Phase pipe Pipeline PipelineBuilder Result run runAsync type:Container type:Hook type:Hooks type:Middleware type:MiddlewareObject type:Next type:Policy type:Processor type:Stage type:StageObject',
  'chainscope/links': 'Chain IO Length Lowercase Type Uppercase Whitespace type:Link',
};

const MARK = /^\s*\/\/\s*(?:(\^+) ([a-z-]+)(?:: (.*))?|(~+) (.*)|(safe )?fix: (.*))$/d;

interface Mark {
  name: string;
  start: number;
  end: number;
  message: string;
}

export interface FindingMark extends Mark {
  rule: string;
  fixes: { leaves: string; safe: boolean }[];
}

function importsFor(name: string, text: string): string {
  if (/['"]chainscope['"/]/.test(text) || name.includes('node_modules')) return '';
  const lines = Object.entries(EXPORTS).flatMap(([from, exported]) => {
    const used = exported
      .split(' ')
      .filter((word) => !/jsx?$/.test(name) || !word.startsWith('type:'))
      .filter((word) =>
        new RegExp(`(?<![\\w'-]|\\w\\.|\\)\\.)${word.replace('type:', '')}\\b`).test(text),
      )
      .map((word) => word.replace(':', ' '));
    if (used.length === 0) return [];
    return name.endsWith('.cjs')
      ? `const { ${used.join(', ')} } = require('${from}');\n`
      : `import { ${used.join(', ')} } from '${from}';\n`;
  });
  return lines.join('');
}

/** The files of a case without their marks, and what the marks say. */
export function readMarked(source: string) {
  const files: Record<string, string> = {};
  const findings: FindingMark[] = [];
  const related: Mark[] = [];
  const parts = ['main.ts', ...source.split(/^\s*\/\/ file: (.*)\n/m)];

  for (let index = 0; index < parts.length; index += 2) {
    const [name, lines] = [parts[index], parts[index + 1].split('\n')];
    const code = lines.filter((line) => !MARK.test(line)).join('\n');
    if (!code.trim()) continue;
    let text = importsFor(name, code);
    let lineStart = 0;
    for (const line of lines) {
      const mark = MARK.exec(line);
      if (!mark) {
        lineStart = text.length;
        text += `${line}\n`;
        continue;
      }
      const [, carets, rule, message = '', tildes, note, safe, leaves] = mark;
      const [start, end] = (mark.indices![carets ? 1 : 4] ?? []).map((at) => lineStart + at);
      if (carets) findings.push({ name, start, end, rule, message, fixes: [] });
      else if (tildes) related.push({ name, start, end, message: note });
      else findings.at(-1)!.fixes.push({ leaves, safe: safe !== undefined });
    }
    files[name] = text;
  }
  return { files, findings, related };
}
