import { expect, test } from 'vitest';
import { namesProduction } from '../../../src/core/programs/stages.ts';
import { Assessment } from '../../../src/core/safety/assessment.ts';
import { bash } from '../../../src/shells/bash/bash.ts';

test.each([
  'make deploy-prod',
  'make build deploy',
  'npm run deploy',
  'npm run build && npm run release',
  './scripts/deploy.sh',
  'bash deploy.sh staging',
  'vercel --prod',
  'cap production deploy',
  'fly deploy',
  'kubectl apply -f k8s/ -n production',
  'kubectl -n prod',
  'kubectl rollout restart deploy/web',
  'kubectl config use-context prod-eu',
  'RAILS_ENV=production rails db:migrate',
  'export AWS_PROFILE=prd',
  'ansible-playbook -i inventories/live site.yml',
  'ssh admin@db.prod.example.com',
  'terraform apply -auto-approve',
  'git push heroku main',
  'git push origin production',
  'npm run deploy:ci',
  'make deploy pull',
  'docker push registry.example.org/shop',
  'twine upload dist/*',
  'helm upgrade --install shop ./chart',
  'ansible-playbook -i hosts site.yml',
  'git push origin --tags',
  'ssh web1 sudo systemctl restart nginx',
])('%s is consequential', (line) => expect(new Assessment(line, bash).isConsequential).toBe(true));

test.each([
  'kubectl get pods -n production',
  'kubectl get deploy',
  'kubectl logs -f deploy/web',
  'kubectl rollout status deploy/web',
  'gh release list',
  'cargo build --release',
  'dotnet run -c Release',
  './gradlew assembleRelease',
  'npm run build:prod',
  'npm install --production',
  'git checkout production',
  'git merge release',
  'git push origin main',
  'vim deploy.sh',
  'live-server public',
  'python manage.py migrate',
  'terraform apply',
  'curl localhost/products',
  'yarn add release-it',
  'ansible-playbook --check site.yml',
  'ssh web1 uptime',
  'sudo systemctl restart nginx',
])('%s is not', (line) => expect(new Assessment(line, bash).isConsequential).toBe(false));

test('production is a word of its own', () => {
  expect(['prod1', 'shopProd', 'api-live', 'non-prod', 'preprod', 'reproduce'].map(namesProduction)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});
