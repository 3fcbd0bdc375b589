// The script that the editor runs in a debugged page. The library there holds no tracer of its own.
import { sharedHub, usePlatform } from '../hub.js';
import type { Locator } from '../platform.js';
import type { SourceLocation } from '../span.js';
import { webPlatform } from '../web-platform.js';
import type { DebugHost } from './debug-host.js';
import { Debuggee, editorIn } from './debuggee.js';
import { EDITOR_KEY, UNPLACED, type Editor } from './protocol.js';

/** Only the debugger knows where a function is defined, so each step is held for the editor to ask about. */
function placeLater(): Locator['step'] {
  const byFunction = new WeakMap<object, SourceLocation>();
  /** An inline step is a new function in every run. */
  const byText = new Map<string, SourceLocation>();
  const held = new Map<number, object>();
  const take = (number: number): object | undefined => {
    const definition = held.get(number);
    held.delete(number);
    return definition;
  };
  return (definition, name, call) => {
    const editor = editorIn(globalThis);
    const known = byFunction.get(definition);
    if (known || !editor) return known;
    editor.definition = take;
    const text = Function.prototype.toString.call(definition);
    const key = [call?.file, call?.line, call?.column, name, text].join();
    if (!byText.has(key)) {
      held.set(byText.size, definition);
      byText.set(key, { file: UNPLACED + byText.size, line: 1, column: 1 });
    }
    byFunction.set(definition, byText.get(key)!);
    return byText.get(key);
  };
}

function pageHost(editor: Editor): DebugHost {
  return {
    breakAtStep(definition, claim) {
      const { commands } = editor;
      // The step is called next, so nothing else can reach the breakpoint first.
      if (!commands || !claim()) return undefined;
      editor.isStepDue = true;
      commands.debug(definition, `globalThis[Symbol.for('${EDITOR_KEY}')]?.isStepDue`);
      return () => {
        editor.isStepDue = false;
        // V8 can crash on the next step, if a function loses its last breakpoint while it is paused.
        setTimeout(() => commands.undebug(definition));
      };
    },
    pause: (...args) => editor.pause?.(...args),
    later(work, ms) {
      const timer = setTimeout(work, ms);
      return () => clearTimeout(timer);
    },
  };
}

usePlatform(() => {
  const platform = webPlatform();
  const { location } = globalThis as { location?: { host: string } };
  return {
    ...platform,
    about: { ...platform.about, title: location?.host || 'page' },
    locator: { ...platform.locator, step: placeLater() },
  };
});

const editor = editorIn(globalThis);
if (editor && !editor.calls) new Debuggee(sharedHub(), pageHost(editor)).connect(editor);
