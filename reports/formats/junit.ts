import { type Markup, markup } from '../text/markup.ts';

export interface TestCase {
  suite: string;
  name: string;
  result: 'failure' | 'skipped' | 'pass';
  sentence: string;
  evidence?: string;
}

export function toJunit(title: string, tests: readonly TestCase[]): string {
  const suites = [...new Set(tests.map(({ suite }) => suite))].map((name) => {
    const own = tests.filter(({ suite }) => suite === name);
    return markup`  <testsuite name="${name}" ${counts(own)}>\n${own.map(testCase)}  </testsuite>\n`;
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="${title}" ${counts(tests)}>
${suites}</testsuites>
`.source;
}

function counts(tests: readonly TestCase[]): Markup {
  const count = (wanted: TestCase['result']): number =>
    tests.filter(({ result }) => result === wanted).length;
  return markup`tests="${tests.length}" failures="${count('failure')}" errors="0" skipped="${count('skipped')}"`;
}

function testCase({ suite, name, result, sentence, evidence }: TestCase): Markup {
  const body = {
    failure: markup`<failure message="${sentence}">${sentence}\n${evidence}</failure>`,
    skipped: markup`<skipped message="${sentence}"/>`,
    pass: markup`<system-out>${sentence}</system-out>`,
  }[result];
  return markup`    <testcase classname="${suite}" name="${name}">${body}</testcase>\n`;
}
