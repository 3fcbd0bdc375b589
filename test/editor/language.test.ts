import { expect } from 'vitest';
import { PATIENT, testsIn } from './rig/fixtures.js';
import { createProject } from './rig/project.js';

const test = testsIn(() =>
  createProject('shop', {
    'Cart.vue': `<template>
  <button @click="save">Save</button>
</template>

<script setup lang="ts">
import { run } from 'chainscope';

const save = () => run(null, 'save', {}, { befor() {} });
</script>
`,
    'order.ts': `import { run } from 'chainscope';

export class Order {
  place() {
    return run(this, 'checkout', {}, {
      mid: () => {
        console.log('charged');
      },
    });
  }
}
`,
  }),
);

test("a Vue file's bad key shows with no Vue extension, and its rule opens as a page", async ({
  code,
}) => {
  await code.openFile('Cart.vue');
  await code.showProblems('chainscope');
  await code.problem("Did you mean 'before'?").getByText('unknown-hook-key').click();
  await code.page
    .locator('iframe.webview.ready[src*="markdown-language-features"]')
    .contentFrame()
    .frameLocator('#active-frame')
    .getByRole('heading', { name: 'unknown-hook-key' })
    .waitFor();
  await code.command('View: Close All Editors');
});

test('inside a hook the breadcrumbs keep the class and method, and the outline has the chain', async ({
  code,
}) => {
  await code.openFile('order.ts');
  await code.command('Explorer: Focus on Outline View');
  // VS Code folds a provider's group when it restores an outline that was drawn before the group came.
  const unfoldAndRead = async () => {
    const folded = code.rowsOf('Outline').and(code.page.locator('[aria-expanded=false]'));
    if (await folded.count()) await folded.first().locator('.monaco-tl-twistie').click();
    return (await code.rowsOf('Outline').allTextContents()).join();
  };
  await expect.poll(unfoldAndRead, PATIENT).toMatch(/checkout.*place|place.*checkout/);
  await code.goTo('order.ts', 'charged');
  const crumbs = code.page.locator('.editor-group-container.active .monaco-breadcrumb-item');
  await expect
    .poll(async () => (await crumbs.allTextContents()).join(' > '), PATIENT)
    .toMatch(/Order > place > mid/);

  await code.rowsOf('Outline').filter({ hasText: 'checkout' }).click();
  await code.waitForCursor('order.ts', 'run(this');
});
