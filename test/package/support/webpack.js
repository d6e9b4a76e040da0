import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import MinimizerPlugin from 'minimizer-webpack-plugin';
import { transformWithOxc } from 'vite';
import webpack from 'webpack';
import { listFiles, writeFiles } from './files.js';

/** Puts a `.js` file in place of each TypeScript or JSX file, for tools that read neither. */
export async function compileSources(app) {
  for (const name of listFiles(join(app, 'src')).filter((file) => /\.(tsx?|jsx)$/.test(file))) {
    const file = join(app, 'src', name);
    const { code } = await transformWithOxc(readFileSync(file, 'utf8'), file, {
      jsx: { runtime: 'automatic', development: false },
    });
    const plain = code.replace(/import ["'].*\.css["'];/, '').replace(/\.[jt]sx(["'])/g, '.js$1');
    rmSync(file);
    writeFiles(app, { [`src/${name.replace(/\.\w+$/, '.js')}`]: plain });
  }
}

/** Builds compiled sources into `dist`. A warning is a failure. */
export async function buildWithWebpack(app, mode, config = {}) {
  const stats = await promisify(webpack)({
    mode,
    context: app,
    entry: './src/main.js',
    output: { path: join(app, 'dist') },
    module: { rules: [{ include: join(app, 'src'), resolve: { fullySpecified: false } }] },
    performance: false,
    // Terser: with the built-in minifier of webpack 5.114.1, even a bare React app renders nothing.
    optimization: { minimizer: [new MinimizerPlugin({ minify: MinimizerPlugin.terserMinify })] },
    ...config,
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'));
  writeFiles(app, {
    'dist/index.html':
      '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">' +
      '<div id="root"></div><script src="main.js"></script>',
  });
}
