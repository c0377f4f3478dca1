import { Session } from 'node:inspector';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CandidateSource } from '../../../properties/candidate/candidate.ts';
import { loadCandidate } from '../../../properties/candidate/load.ts';
// Now, so that it does not count as the candidate's when loading asks for it.
import '../../../properties/candidate/typescript/register.ts';
import { probeAll } from '../../../properties/run/probe.ts';

/** The inspector hears of every script, whether it came by `import` or by `require`. */
async function filesLoadedBy(source: CandidateSource): Promise<string[]> {
  const session = new Session();
  session.connect();
  // Enabling reports the scripts that are loaded already: the harness's own, which do not count.
  session.post('Debugger.enable');
  const scripts: string[] = [];
  session.on('Debugger.scriptParsed', ({ params }) => scripts.push(params.url));
  let imported = false;
  try {
    // Making a map may load more.
    await probeAll(
      await loadCandidate(source, () => {
        imported = true;
      }),
    );
  } catch (error) {
    // What is wrong with a module that does load is for others to report.
    if (!imported) throw error;
  }
  session.disconnect();
  return scripts
    .map((url) => (url.startsWith('file:') ? fileURLToPath(url) : url))
    .filter(isAbsolute);
}

process.once('message', async (source: CandidateSource) => {
  process.send?.({ loadedFiles: await filesLoadedBy(source) });
});
