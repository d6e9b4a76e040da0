// Takes the journey that `npm test` takes in Firefox through WebKitGTK, which has Safari's engine.

import { launchWebKit } from '../support/drivers/webkit.js';
import { JOURNEY, serveJourney } from '../support/journey.js';

const server = await serveJourney();
let webKit;
try {
  webKit = await launchWebKit();
  console.log(`In WebKitGTK ${webKit.version}, the inspector`);
  for (const [name, step] of Object.entries(JOURNEY)) {
    await step({ ...webKit, url: server.url });
    console.log(`  ✓ ${name}`);
  }
} finally {
  webKit?.close();
  await server.close();
}
