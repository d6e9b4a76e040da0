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

To load the extension from that folder:
  1. Open chrome://extensions in Chrome, and switch on Developer mode.
  2. Press "Load unpacked", and choose the folder.
  3. Reload your app, open DevTools, and choose the DataFlow panel.`;
}
