/** What `--study` takes. Apart from the studies themselves, so that `--help` need not load them. */
export const studyNames = [
  'prefix-search',
  'longest-prefix',
  'autocomplete',
  'buckets',
  'tolerance',
  'small-tables',
  'key-shape',
] as const;

export type StudyName = (typeof studyNames)[number];
