import { expect, test } from 'vitest';
import { findSecrets } from '../../../src/core/secrets/scrubber.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { plant } from '../../support/plant.ts';

test.each([
  'aws s3api get-object --bucket shop --key exports/2024-Q3.csv out.csv',
  'aws s3api put-object --key=backups/DB_2026-01-05T0300.tar.gz --body db.tgz',
  'aws s3api head-object --key "Photos 2025/IMG_0042.JPG"',
  'aws s3api head-object --key logs/year=2026/month=01/Part-0001',
  'aws s3api get-object --key uploads/123e4567-e89b-12d3-a456-426614174000/Invoice7.pdf a.pdf',
  'aws s3api get-object --bucket media --key CDNLogs/2025/03/Node-7.gz out.gz',
  'aws --profile ops s3api head-object --bucket media --key x7Kq2Lm9Zr4T',
  'aws s3api head-object --bucket media --key=raw/x7Kq2Lm9Zr4T',
  'storectl get --key myDBBackups/Q3Report/SummaryV2.pdf',
  'OBJECT_KEY=AWSLogs/2025/ELBAccess1.log ./fetch',
  'cachectl get --key users:42:Profile',
  'consul-tool --key config/Service2/maxRetries',
  'S3_KEY=exports/2024-Q3.csv ./upload',
])('a path or an object name is no secret: %s', (line) => expect(findSecrets(line, bash)).toEqual([]));

test.each([
  'tool --key {A12}/{A8}/{A16}',
  'tool --key {A24}.{A4}',
  'aws s3api get-object --bucket b --key a.txt --sse-customer-key {A20}Z9',
  'uploader --bucket media --key {A20}Z9',
  'tool --key admin:{W}Z9',
  'tool --key keys/{A20}',
  'tool --password {PW}/{PW}',
  'API_KEY={A20}/{A12}.txt1Z tool',
])('a secret with a slash, a dot or a colon is still found: %s', (template) =>
  expect(findSecrets(plant(template).text, bash)).not.toEqual([]),
);
