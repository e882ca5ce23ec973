// Writes the library's type declarations. Only a package needs them, so a plain build does not wait for this.
import { writeFileSync } from 'node:fs';
import ts from 'typescript';

const { compilerOptions } = ts.readConfigFile('tsconfig.base.json', ts.sys.readFile).config;
const { options } = ts.convertCompilerOptionsFromJson(
  {
    ...compilerOptions,
    rootDir: 'shared',
    outDir: 'dist/types',
    declaration: true,
    emitDeclarationOnly: true,
    incremental: false,
    noEmit: false,
    noCheck: true,
  },
  process.cwd(),
);

const { diagnostics } = ts.createProgram(['shared/library/index.ts'], options).emit();
if (diagnostics.length > 0)
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

// The library is CommonJS, where an import may leave out its file's extension, as ours do.
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
