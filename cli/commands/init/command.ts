import { lstatSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { CannotRun, fileError } from '../../../support/errors.ts';
import type { AddCommand } from '../../program.ts';
import { projectIn } from './project.ts';
import { candidateFile, nodeTest, type Starter, vitestTest } from './starter.ts';
import { workflow } from './workflow.ts';

export const addInitCommand: AddCommand = (program) => {
  program
    .command('init')
    .description('write a starter candidate, test and CI workflow; overwrites nothing')
    .argument(
      '[candidate]',
      'a package or FILE#Export, whose inferred adapter becomes the candidate',
    )
    .action(init);
};

async function init(argument: string | undefined): Promise<void> {
  const project = projectIn(realpathSync('.'));
  const hasVitest = project.packages.includes('vitest');
  const typed = hasVitest && project.packages.includes('typescript');
  const candidate =
    argument === undefined
      ? candidateFile(typed ? 'typescript' : 'javascript')
      : await inferredFile(argument);
  const test = {
    path: candidate.path.replace('.candidate.', '.test.'),
    content: (hasVitest ? vitestTest : nodeTest)(candidate.path),
  };
  const ci = {
    // GitHub reads workflows only from the top of the repository.
    path: relative('.', join(project.root, '.github', 'workflows', 'mapcheck.yml')),
    content: workflow(candidate.path, project),
  };
  for (const file of [candidate, test, ci]) {
    console.log(create(file) ? `wrote ${file.path}` : `kept  ${file.path}, which exists already`);
  }
  const mapcheck = project.mapcheck.replace(' --no-install', '');
  const first =
    argument === undefined ? `Point ${candidate.path} at your map` : `Look over ${candidate.path}`;
  console.log(`
${first}, add mapcheck-report to .gitignore, and run:

  ${mapcheck} check ${candidate.path}
  ${hasVitest ? 'npx vitest run' : 'node --test'} ${test.path}
  ${mapcheck} gate ${candidate.path} --base HEAD`);
  if (!project.packages.includes('mapcheck')) {
    console.log('\nFirst install mapcheck as a dev dependency: the test and the workflow use it.');
  }
}

async function inferredFile(argument: string): Promise<Starter> {
  const { fileStem, inferredFileText, resolveCandidates } = await import('../../candidates.ts');
  const [source] = await resolveCandidates([argument]);
  if (source.kind === 'built-in' || source.inferred === undefined) {
    const what = source.kind === 'built-in' ? 'a built-in map' : 'a candidate file already';
    throw new CannotRun(
      `${argument} is ${what}; give a package, as npm:NAME if need be, or FILE#Export`,
    );
  }
  return { path: `${fileStem(argument)}.candidate.mjs`, content: inferredFileText(source, '.') };
}

/** Writes the file unless something has its name, and says whether it did. */
function create({ path, content }: Starter): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    if (lstatSync(path, { throwIfNoEntry: false })) return false;
    writeFileSync(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    throw fileError('write', path, error);
  }
}
