import { join } from 'node:path';
import { serveBundled } from './support/serve-bundled.js';
import { openApp } from './bench/panels.js';
const server = await serveBundled(join(import.meta.dirname, 'bench/pages/rows.html'));
const { page, context } = await openApp(server.url + '?size=1000&library', { open: true });
const s = await context.newCDPSession(page);
const b = await page.locator('button').first().boundingBox();
const go = async (n) => {
  for (let i = 0; i < n; i++) {
    await page.mouse.click(b.x + 8, b.y + 8);
    await page.waitForTimeout(100);
  }
};
await go(30);
await s.send('Profiler.enable');
await s.send('Profiler.setSamplingInterval', { interval: 100 });
await s.send('Profiler.start');
await go(60);
const { profile } = await s.send('Profiler.stop');
const by = new Map(profile.nodes.map((n) => [n.id, n]));
const tot = new Map();
const sum = (n, seen) => {
  const k =
    n.callFrame.functionName +
    ' ' +
    n.callFrame.url.split('/').pop() +
    ':' +
    n.callFrame.lineNumber;
  let t = n.hitCount;
  const s2 = new Set(seen).add(k);
  for (const c of n.children ?? []) t += sum(by.get(c), s2);
  if (!seen.has(k)) tot.set(k, (tot.get(k) ?? 0) + t);
  return t;
};
sum(profile.nodes[0], new Set());
const per = (profile.endTime - profile.startTime) / profile.samples.length / 1000 / 60;
console.log(
  [...tot]
    .sort((a, b) => b[1] - a[1])
    .slice(0, 110)
    .map(([k, t]) => (t * per).toFixed(2) + ' ' + k)
    .join('\n'),
);
await context.close();
await server.close();
