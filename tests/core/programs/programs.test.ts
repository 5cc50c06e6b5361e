import { expect, test } from 'vitest';
import { isKeyFile, isKeyStore } from '../../../src/core/programs/files.ts';
import { findRisks, saferFormOf } from '../../../src/core/safety/alerts.ts';
import { bash } from '../../../src/shells/bash/bash.ts';

test.each(['server.key', 'android/release.jks', 'me.p12', 'ID.PPK', '.ssh/id_rsa_work'])('%s is a key', (file) => {
  expect(isKeyFile(file)).toBe(true);
  expect(saferFormOf(`chmod 777 ${file}`, bash).command).toMatch(/^chmod (?:600|u\+rwx) /);
});

test.each(['id_rsa.pub', 'keys.ts', 'monkey', 'grid_view'])('%s is not a key', (file) => {
  expect(isKeyFile(file)).toBe(false);
});

test('the name of a certificate does not prove that it holds a private key', () => {
  expect(isKeyStore('cert.pem')).toBe(false);
});

test.each([
  ['prod-eu', true],
  ['shop_production', true],
  ['products', false],
  ['non-prod', false],
])('removing the bucket %s is a high risk: %s', (name, isHigh) => {
  const risks = findRisks(`storectl bucket remove ${name}`, bash);
  expect(risks.some(({ severity }) => severity === 'high')).toBe(isHigh);
});
