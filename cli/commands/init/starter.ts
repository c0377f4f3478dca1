/** A starter file's path, from the project's folder, and its content. */
export interface Starter {
  path: string;
  content: string;
}

const candidateBody = `  name: 'my-map',
  // Return your own map here. It needs \`set\`; whatever else it offers is checked too.
  create: () => new Map(),
  // Remove this line if your map iterates in key order.
  ordered: false,

  // keyTypes: ['string', 'number'],
  // from: (entries) => MyMap.from(entries),
  // acceptsKey: (key) => key !== '',
  // acceptsValue: (value) => value !== undefined,
  // storesValues: false,
  // skip: ['deleteRange'],
  // invariants: (map) => map.check(),`;

export function candidateFile(language: 'typescript' | 'javascript'): Starter {
  if (language === 'typescript') {
    const content = `import type { Candidate } from 'mapcheck/check';

export default {
${candidateBody}
} satisfies Candidate;
`;
    return { path: 'my-map.candidate.ts', content };
  }
  const content = `/** @type {import('mapcheck/check').Candidate} */
export default {
${candidateBody}
};
`;
  return { path: 'my-map.candidate.mjs', content };
}

/** A test for vitest, which runs TypeScript too. */
export function vitestTest(candidate: string): string {
  return `import { describeMap } from 'mapcheck/vitest';
import candidate from './${candidate.replace(/\.ts$/, '.js')}';

describeMap(candidate);
`;
}

/** A test for Node's own runner, which needs nothing installed. */
export function nodeTest(candidate: string): string {
  return `import { test } from 'node:test';
import { checkMap, importCandidate } from 'mapcheck/check';

const candidate = await importCandidate(new URL('./${candidate}', import.meta.url));

test(\`\${candidate.name} agrees with the oracle\`, async () => {
  await checkMap(candidate);
});
`;
}
