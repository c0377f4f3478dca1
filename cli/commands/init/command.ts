import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { CannotRun, fileError } from '../../../support/errors.ts';
import type { AddCommand } from '../../program.ts';
import { type Project, thisProject } from './project.ts';
import { candidateFile, nodeTestFile, type Starter, vitestFile } from './starter.ts';
import { workflow } from './workflow.ts';
import { workflowCommands } from './workflow-commands.ts';

export const addInitCommand: AddCommand = (program) => {
  program
    .command('init')
    .description('write a starter candidate, test and CI workflow; overwrites nothing')
    .argument(
      '[candidate]',
      'a package or FILE#Export, whose inferred adapter becomes the candidate',
    )
    .action((argument?: string) => init(thisProject(), argument));
};

async function init(project: Project, argument: string | undefined): Promise<void> {
  const hasVitest = project.packages.includes('vitest');
  const typed = hasVitest && project.packages.includes('typescript');
  const candidate =
    argument === undefined
      ? candidateFile(typed ? 'typescript' : 'javascript')
      : await inferredFile(argument);
  const test = hasVitest ? vitestFile(candidate) : nodeTestFile(candidate);
  const ci = {
    // GitHub reads workflows only from the top of the repository.
    path: relative('.', join(project.root, '.github', 'workflows', 'mapcheck.yml')),
    content: workflow({ ...project, candidate: candidate.path }),
  };
  for (const file of [candidate, test, ci]) {
    console.log(create(file) ? `wrote ${file.path}` : `kept  ${file.path}, which exists already`);
  }
  const mapcheck = workflowCommands(project.root, process.cwd()).mapcheck.replace(
    ' --no-install',
    '',
  );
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
