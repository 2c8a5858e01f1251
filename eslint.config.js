import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const sdl = { group: ['@kmamal/sdl', '@kmamal/sdl/*'], message: 'Only daemon/display talks to SDL.' };
const dbus = { group: ['dbus-next', 'dbus-next/*'], message: 'Only daemon/control talks to D-Bus.' };
const machine = {
  group: ['**/daemon/**', '**/tools/**', 'node:*', '!node:zlib', 'pino', 'systeminformation', 'ini'],
  message: 'An engine sees only System.',
};
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default typescript.config(
  { ignores: ['dist', 'build', '.tap', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['engine/**'],
    rules: { ...forbid(machine, sdl, dbus), 'no-restricted-globals': ['error', 'process', 'console', 'performance'] },
  },
  { files: ['daemon/**'], rules: forbid(sdl, dbus) },
  { files: ['daemon/display/**'], rules: forbid(dbus) },
  { files: ['daemon/control/**'], rules: forbid(sdl) },
);
