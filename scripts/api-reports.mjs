// Compares each entry's public API with its report in api/. With --update, rewrites the reports.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const root = fileURLToPath(new URL('..', import.meta.url));
const update = process.argv.includes('--update');
const reportTempFolder = `${root}.generated/api`;
mkdirSync(reportTempFolder, { recursive: true });

for (const name of readdirSync(`${root}packages`)) {
  const projectFolder = `${root}packages/${name}`;
  const packageJsonFullPath = `${projectFolder}/package.json`;
  for (const [subpath, target] of Object.entries(JSON.parse(readFileSync(packageJsonFullPath, 'utf8')).exports)) {
    if (target.import === undefined) continue;
    const entry = `${projectFolder}/${target.import.types}`;
    const reportFileName = name + subpath.slice(1).replace('/', '-');
    const compilerOptions = { strict: true, skipLibCheck: true, target: 'es2022', module: 'nodenext', types: [] };
    const configObject = {
      projectFolder,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: { enabled: true, reportFileName, reportFolder: `${root}api`, reportTempFolder },
    };
    const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath });
    const messageCallback = (message) => void (message.handled = message.logLevel !== 'error');
    const { apiReportChanged, errorCount } = Extractor.invoke(config, { localBuild: update, messageCallback });
    if (errorCount === 0 && (update || !apiReportChanged)) continue;
    console.error(`api/${reportFileName}.api.md is out of date. If the change is meant, run "npm run api:update".`);
    process.exitCode = 1;
  }
}
