import { Session } from 'node:inspector';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { numberKeys } from '../../../impls/keys/number-keys.ts';
import { stringKeys } from '../../../impls/keys/string-keys.ts';
import type { CandidateSource } from '../../../properties/candidate/candidate.ts';
import { loadCandidate } from '../../../properties/candidate/load.ts';

/** The inspector hears of every script, whether it came by `import` or by `require`. */
async function filesLoadedBy(source: CandidateSource): Promise<string[]> {
  const session = new Session();
  session.connect();
  // Enabling reports the scripts that are loaded already: the harness's own, which do not count.
  session.post('Debugger.enable');
  const scripts: string[] = [];
  session.on('Debugger.scriptParsed', ({ params }) => scripts.push(params.url));
  const candidate = await loadCandidate(source);
  candidate.create(candidate.keyTypes.includes('string') ? stringKeys : numberKeys);
  session.disconnect();
  return scripts
    .map((url) => (url.startsWith('file:') ? fileURLToPath(url) : url))
    .filter(isAbsolute);
}

process.once('message', async (source: CandidateSource) => {
  process.send?.({ loadedFiles: await filesLoadedBy(source) });
});
