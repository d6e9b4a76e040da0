import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function packageFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return folder;
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(packageFolder(), 'package.json'), 'utf8')).version;
}

export function extensionSteps(): string {
  const folder = join(packageFolder(), 'dist', 'extension');
  if (!existsSync(join(folder, 'manifest.json'))) {
    throw new Error(
      `The extension is not in ${folder}. In a checkout, run "npm run build". Otherwise install dataflow-kit again.`,
    );
  }
  return `${folder}

In Chrome:
  1. Open chrome://extensions, and switch on Developer mode.
  2. Press "Load unpacked", and choose the folder above.

In Firefox, which keeps it until it quits:
  1. Open about:debugging#/runtime/this-firefox.
  2. Press "Load Temporary Add-on", and choose this file:
     ${join(`${folder}-firefox`, 'manifest.json')}

Then reload your app, open DevTools, and choose the DataFlow panel.`;
}
