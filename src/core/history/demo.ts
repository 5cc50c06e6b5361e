import type { Shell } from '../../shells/shell.ts';
import { collectHistory, type History } from './history.ts';

const FILLERS: Record<string, string[]> = {
  file: [
    'src/cart/total.ts',
    'src/api/orders.ts',
    'src/ui/Checkout.tsx',
    'README.md',
    'src/db/schema.ts',
    'tests/cart.test.ts',
  ],
  verb: ['Fix', 'Test', 'Simplify', 'Speed up', 'Document', 'Log', 'Cache'],
  topic: ['cart totals', 'order export', 'tax rounding', 'the search box', 'refund emails', 'stock checks'],
  branch: ['coupons', 'gift-cards', 'fast-search', 'eu-tax', 'order-export', 'dark-mode'],
  pod: [
    'api-7d9f8b6c5d-x2k4p',
    'api-7d9f8b6c5d-m8w2z',
    'worker-5c6b9d7f4-q7r9t',
    'web-6f5d4c8b9-h3n6v',
    'api-84c7d9f6b-t5j2k',
  ],
  box: ['shop-api-1', 'shop-db-1', 'shop-worker-1', 'shop-web-1'],
  scratch: ['spike-queue', 'try-vite', 'repro-412', 'perf-notes', 'csv-import', 'demo-site', 'bench-json'],
};

/** Things that a made-up web developer does, with how often relative to each other. */
const HABITS: [weight: number, ...lines: string[]][] = [
  [9, 'git status'],
  [7, 'ls'],
  [6, 'vim <file>'],
  [5, 'git add -A', 'git commit -m "<verb> <topic>"', 'git push'],
  [4, 'npm run test'],
  [3, 'npm run dev'],
  [3, 'git diff'],
  [3, 'cd ~/code/shop/services/checkout'],
  [3, 'kubectl get pods -n staging'],
  [3, 'docker compose up -d'],
  [2.5, 'kubectl logs -f <pod> -n staging'],
  [2, 'git checkout main', 'git pull --rebase'],
  [2, 'git checkout -b <branch>'],
  [2, 'git log --oneline --graph -20'],
  [2, 'docker exec -it <box> bash'],
  [1.5, 'docker compose logs -f api'],
  [1.2, 'mkdir -p <scratch>', 'cd <scratch>'],
  [1, 'rg -n "<topic>" src'],
  [1, 'clear'],
  [1, 'git push', 'git push --set-upstream origin <branch>'],
  [1, 'cat <file>', 'vim <file>'],
  [0.8, 'ssh -i ~/.ssh/shop.pem -p 2222 deploy@staging.example.com'],
  [0.6, 'gti status', 'git status'],
  [0.5, 'rm -rf node_modules', 'npm install'],
  [0.3, 'git push --force origin <branch>'],
  [0.2, 'git reset --hard HEAD~1'],
  [0.15, 'chmod -R 777 uploads'],
  [0.15, 'curl -fsSL https://get.example.com/cli.sh | sudo bash'],
  [0.15, 'mysql -u shop -p<branch>-Demo1 orders'],
];

const DAYS = 42;

/** For the demo report: the shortcuts that the developer applied, and the share of times that each is remembered. */
export const DEMO_APPLIED = {
  daysAgo: 14,
  shortcuts: [
    { name: 'gst', step: 'git status', share: 0.85 },
    { name: 'dcud', step: 'docker compose up -d', share: 0.5 },
    { name: 'kgps', step: 'kubectl get pods -n staging', share: 0 },
  ],
};

/** Six made-up weeks that end yesterday. The commands are the same on every run. */
export function demoHistory(shell: Shell, now: Date, adopts = false): History {
  let state = 20_260_101;
  const random = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const total = HABITS.reduce((sum, [weight]) => sum + weight, 0);
  const pick = (): string[] => {
    let left = random() * total;
    for (const [weight, ...lines] of HABITS) {
      left -= weight;
      if (left <= 0) return lines;
    }
    return [];
  };
  return collectHistory((emit) => {
    for (let daysAgo = DAYS; daysAgo > 0; daysAgo--) {
      let time = new Date(now.getFullYear(), now.getMonth(), now.getDate() - daysAgo, 9).getTime() / 1000;
      for (let left = daysAgo % 7 === 3 ? 4 : 18 + random() * 26; left > 0; left--) {
        const chosen = new Map(
          Object.entries(FILLERS).map(([key, values]) => [key, values[Math.floor(random() * values.length)]!]),
        );
        time += Math.floor(60 + random() * 900);
        for (const line of pick()) {
          time += Math.floor(4 + random() * 20);
          const command = line.replace(/<(\w+)>/g, (_, key: string) => chosen.get(key)!);
          const shortcut =
            adopts && daysAgo <= DEMO_APPLIED.daysAgo
              ? DEMO_APPLIED.shortcuts.find(({ step, share }) => step === command && time % 100 < share * 100)
              : undefined;
          const typed = shell.unixLike ? command : command.replace('rm -rf', 'Remove-Item -Recurse -Force');
          emit({ command: shortcut?.name ?? typed, time });
        }
      }
    }
  }).history;
}
