import { namesProduction } from '../../../core/programs/stages.ts';
import { sum } from '../../../system/collections.ts';
import { splitPathList } from '../../../system/paths.ts';
import type { Example, Lesson } from '../lesson.ts';
import { largestGroup } from './findings.ts';

const NAMESPACE = / (?:-n|--namespace)[ =]([a-z\d][a-z\d-]*)(?= |$)/;
const NEEDS_NONE = / (?:config|version|nodes?|ns|namespaces?|-A|--all-namespaces)(?= |$)/;
/** With a smaller share, too many other commands would need a flag that they do without today. */
const MIN_SHARE = 0.75;
const ONLY_READS = / (?:get|describe|logs|top|explain|api-resources|cluster-info)(?= |$)/;

export const defaultNamespace: Lesson = {
  id: 'default-namespace',
  title: 'Make your usual namespace the default for kubectl',
  minOccurrences: 5,
  find(habits, env) {
    const runs = habits.runs('kubectl').filter(({ line }) => !NEEDS_NONE.test(line));
    const [namespace, all] = largestGroup(runs, ({ line }) => NAMESPACE.exec(line.split(' -- ', 1)[0]!)?.[1]) ?? [];
    if (!namespace || !all || all.length < MIN_SHARE * runs.length) return undefined;
    const occurrences = all.filter(({ typed }) => NAMESPACE.test(typed));
    const files = splitPathList(env.variable('KUBECONFIG') ?? '~/.kube/config');
    const context = files.map((file) => /^current-context:.*/m.exec(env.read(file))?.[0]).join();
    const switches = habits.runs('kubectl config use-context', 'kubectx').map(({ line }) => line);
    // A forgotten -n must not reach production, and a change that has none today must not move to another namespace.
    if (namespace.startsWith('kube-') || [namespace, context, ...switches].some(namesProduction)) return undefined;
    if (runs.some(({ line }) => !NAMESPACE.test(line) && !ONLY_READS.test(line))) return undefined;
    const isDefault = new RegExp(`^\\s*namespace: "?${namespace}"?\\s*$`, 'm');
    return {
      occurrences,
      keystrokesSaved: sum(occurrences, ({ typed }) => NAMESPACE.exec(typed)![0].length),
      why: `Most of your kubectl commands name the namespace ${namespace}. As the default of the current context it applies to every command without -n, also those that change things.`,
      fix: `kubectl config set-context --current --namespace=${namespace}`,
      alreadyFixed: files.some((file) => isDefault.test(env.read(file))),
    };
  },
};

export const examples: Example[] = [
  { lines: ['kubectl get pods -n staging', 'kubectl --namespace=staging logs web-#'], fix: '--namespace=staging' },
  {
    lines: ['kubectl get pods -n staging'],
    files: { '.kube/config': 'contexts:\n- context:\n    namespace: staging' },
  },
  { lines: ['kubectl get pods -n staging', 'kubectl get pods -n shop'] },
  { lines: ['kubectl get pods -n staging', 'kubectl get pods'] },
  { lines: ['kubectl get pods -n production'] },
  { lines: ['kubectl get pods -n kube-system'] },
  { lines: ['kubectl get pods -n shop'], files: { '.kube/config': 'current-context: eu-prod' } },
  { lines: [...Array<string>(4).fill('kubectl get pods -n shop'), 'kubectl apply -f trial.yaml'] },
];
