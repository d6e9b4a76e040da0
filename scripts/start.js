import { serveDemo } from './serve-demo.js';

try {
  const { url } = await serveDemo();
  console.log(`\nThe demo is at ${url}`);
  console.log('The button at its bottom right opens the inspector. Press Ctrl+C to stop.\n');
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
