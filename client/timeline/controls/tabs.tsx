import type { Signal } from '@preact/signals';

interface TabsProps<Name extends string> {
  label: string;
  names: readonly Name[];
  current: Signal<Name>;
}

/** Tabs in the manner of the editor's panel titles. Arrow keys move among them. */
export function Tabs<Name extends string>({ label, names, current }: TabsProps<Name>) {
  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (names.indexOf(current.value) + step + names.length) % names.length;
    current.value = names[next];
    (event.currentTarget as HTMLElement).querySelectorAll('button')[next].focus();
  }

  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === current.value}
          tabIndex={name === current.value ? 0 : -1}
          onClick={() => (current.value = name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
