import { pathToFileURL } from 'node:url';

const FACADE = 'commonjs-facade';

/**
 * When `import()` loads a CommonJS package, Node gives its exports by name, and a split bundle gives only `default`.
 * This esbuild plugin puts a module in between that exports the names which Node finds.
 */
export const namedExportsOfCommonJs = {
  name: FACADE,
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ kind, path: name, importer, resolveDir }) => {
      if (kind !== 'dynamic-import') return undefined;
      const { path: file } = await bundler.resolve(name, { kind: 'import-statement', importer, resolveDir });
      if (!file.includes('node_modules')) return undefined;
      const alone = await bundler.esbuild.build({ entryPoints: [file], format: 'esm', metafile: true, write: false });
      if (Object.values(alone.metafile.inputs)[0].format !== 'cjs') return undefined;
      // One facade for each file, under a name that tells nothing of this machine.
      return { namespace: FACADE, path: file.slice(file.indexOf('node_modules')), pluginData: { file, resolveDir } };
    });

    bundler.onLoad({ filter: /./, namespace: FACADE }, async ({ pluginData: { file, resolveDir } }) => {
      const names = Object.keys(await import(pathToFileURL(file))).filter((name) => /^(?!default$)[\w$]+$/.test(name));
      const contents = `const all = require(${JSON.stringify(file)}); export default all; export const { ${names} } = all;`;
      return { contents, resolveDir };
    });
  },
};
