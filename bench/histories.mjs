// Made-up histories for the benchmark. Projects come and go, and some afternoons are one long burst.

export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

const WORDS =
  'cart order tax stock user mail auth queue search image price export report cache login billing admin sync'.split(
    ' ',
  );

const COMMON = [
  [10, 'ls'],
  [3, 'cd ..'],
  [7, 'git status'],
  [3, 'git diff'],
  [2, 'git add <file>'],
  [2, 'git add -A', 'git commit -m "<words>"', '?git push'],
  [2, 'git commit -m "<words>"'],
  [2, 'git pull'],
  [1.5, 'git checkout <branch>'],
  [0.7, 'git checkout -b <new>'],
  [1, 'git log --oneline -<number>'],
  [5, 'vim <file>'],
  [2, 'cat <file>'],
  [3, 'cd ~/work/<project>'],
  [9, '<odd>'],
];

export const PROFILES = {
  everyday: [
    ...COMMON,
    [3, 'npm run <script>'],
    [2, 'python manage.py <task> --settings <project>.dev'],
    [2, 'docker compose up -d'],
    [1, 'docker compose logs -f <service>'],
    [2, 'ssh deploy@<project>.example.com'],
    [1, 'sudo apt install <word>'],
    [1, 'sudo systemctl restart <service>'],
    [2, 'grep -rn <word> src'],
    [0.6, 'mkdir -p <new>', 'cd <new>'],
    [1.5, 'pytest tests/test_<word>.py -x'],
  ],
  kubectl: [
    ...COMMON,
    [14, 'kubectl get pods -n <project>'],
    [5, 'kubectl get <kind> -n <project>'],
    [7, 'kubectl logs -f <pod> -n <project>'],
    [4, 'kubectl describe pod <pod> -n <project>'],
    [3, 'kubectl exec -it <pod> -n <project> -- sh'],
    [3, 'kubectl apply -f k8s/<service>.yaml'],
    [2, 'kubectl config use-context <word>'],
    [2, 'kubectl rollout restart deployment/<service> -n <project>'],
    [2, 'helm upgrade <service> charts/<service> -n <project>'],
    [1, 'kubectl delete pod <pod> -n <project>'],
  ],
};

/** `size` lines, a hundred to a working day. A step that starts with `?` is skipped half the time. */
export function generate(profile, size, seed = 1) {
  const random = seededRandom(seed * 7919);
  const any = (list) => list[Math.floor(random() * list.length)];
  const usual = (list) => list[Math.floor(random() ** 2.5 * list.length)];
  const habits = PROFILES[profile];
  const total = habits.reduce((sum, [weight]) => sum + weight, 0);
  const lines = [];
  let projects = [any(WORDS), any(WORDS)];
  const fillers = {
    word: () => any(WORDS),
    words: () => `${any(['fix', 'add', 'test', 'tidy'])} ${any(WORDS)} ${any(WORDS)}`,
    number: () => any([5, 10, 20]),
    project: () => `${usual(projects)}-app`,
    file: () => `src/${usual(projects)}/${usual(WORDS)}${random() < 0.3 ? Math.floor(random() * size) : ''}.ts`,
    branch: () => usual(['main', 'main', ...projects]),
    new: () => `${any(WORDS)}-${Math.floor(random() * size)}`,
    script: () => usual(['test', 'dev', 'build', 'lint']),
    task: () => usual(['runserver', 'migrate', 'shell', 'test']),
    service: () => usual(['api', 'web', 'worker', 'nginx', 'redis']),
    kind: () => usual(['svc', 'deploy', 'events', 'ingress', 'cm']),
    pod: () => `${fillers.service()}-${Math.floor(random() * 36 ** 5).toString(36)}`,
    odd: () => `${any(['tar xf', 'curl -s', 'find . -name', 'du -sh', 'man', 'jq .', 'cp -r', 'mv'])} ${fillers.new()}`,
  };
  for (let day = 0; lines.length < size; day++) {
    if (random() < 0.06) projects = [any(WORDS), ...projects].slice(0, 3);
    const burst = random() < 0.08 ? `./scripts/backfill-${any(WORDS)}.sh --from ${day} --verbose` : undefined;
    while (lines.length < (day + 1) * 100) {
      let left = random() * total;
      const [, ...steps] = habits.find(([weight]) => {
        left -= weight;
        return left <= 0;
      });
      const chosen = {};
      const fill = (_, key) => {
        chosen[key] ??= fillers[key]();
        return chosen[key];
      };
      for (const step of steps)
        if (step[0] !== '?' || random() < 0.5) lines.push(step.replace(/^\?/, '').replace(/<(\w+)>/g, fill));
      if (burst && random() < 0.6) lines.push(burst);
    }
  }
  return lines.slice(0, size);
}
