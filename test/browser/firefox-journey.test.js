import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchFirefox } from '../support/drivers/firefox.js';
import { JOURNEY, serveJourney } from '../support/journey.js';

let server, firefox;

beforeAll(async () => {
  server = await serveJourney();
  firefox = await launchFirefox();
});
afterAll(() => Promise.all([firefox?.close(), server?.close()]));

test.each(Object.keys(JOURNEY))('in Firefox, the inspector %s', (step) =>
  expect(JOURNEY[step]({ ...firefox, url: server.url })).resolves.toBeUndefined(),
);
