const LANGUAGES = ['typescript', 'typescriptreact', 'javascript', 'javascriptreact'];

/** The documents that can hold chains. */
export const SOURCE_DOCUMENTS = [
  ...LANGUAGES.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme }))),
  // By name, since only another extension would give them a language.
  { scheme: 'file', pattern: '**/*.{vue,svelte}' },
];
