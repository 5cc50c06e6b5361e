import { nameSet } from '../../shells/syntax/name-set.ts';
import { skipOptions } from '../../shells/syntax/options.ts';
import type { SafetyRule } from './rule.ts';
import { ANSWER_IT_YOURSELF, CHECK_THE_LIST, type RiskRating, SHOW_THE_QUESTION, START } from './rule.ts';
import type { RuleContext } from './rule-context.ts';

const KUBECTL_VALUED = nameSet('-n --namespace --context --kubeconfig --cluster -l --selector -f -o --grace-period');
const DOCKER_VALUED = nameSet('-H --host -c --context -f --file -p --project-name --profile --env-file');

const HOLDS_MUCH =
  nameSet(`all ns namespace namespaces project projects node nodes pv pvc persistentvolume persistentvolumes
  persistentvolumeclaim persistentvolumeclaims crd crds customresourcedefinition customresourcedefinitions`);

/** A listing with no other command in it. `docker stop` also prints ids, but is no way to look. */
const ONLY_LISTS = /^(?:sudo )?(?:docker|podman) (?:ps|images|\w+ ls)\b[^;&|<>`(\n]*$/;

function pruneRating(call: RuleContext, kind: string): RiskRating | undefined {
  const [volumes, force] = [call.flag('', '--volumes'), call.flag('f', '--force')];
  const losesData = volumes !== undefined || kind === 'volume';
  const isWide = call.flag('a', '--all') ? kind === 'system' || kind === 'image' : force && kind === 'system';
  if (!losesData && !isWide) return undefined;
  const severity = losesData ? 'high' : 'medium';
  const edits = [...call.swapFlag('', '--volumes'), ...call.swapFlag('f', '--force')];
  if (edits.length > 0) return { severity, safer: call.rewrite(edits) };
  const check = `${call.invocation.program} ${losesData ? 'volume ls -f dangling=true' : 'system df -v'}`;
  return { severity, safer: { check, advice: CHECK_THE_LIST } };
}

/** Rates the removal of everything that another command lists, through `xargs` or `$(...)`. */
function removalRating(call: RuleContext, kind: string): RiskRating | undefined {
  const severity = kind === 'volume' ? 'high' : 'medium';
  const { wrapper } = call.invocation;
  if (call.isConfirmed) return undefined;
  if (wrapper?.program === 'xargs') return { severity, safer: call.insert('-p', wrapper.name) };
  const listing = call.args.find(
    (word) => /\b(?:docker|podman) /.test(word.raw) && word.parts.some((part) => part.tokens),
  );
  const check = ONLY_LISTS.exec(listing?.value.replace(/^\$?[(`]|[)`]$/g, '') ?? '')?.[0];
  return listing && { severity, safer: { check, advice: CHECK_THE_LIST } };
}

export const SERVICE_RULES: SafetyRule[] = [
  {
    id: 'kubectl-sweeping-delete',
    programs: 'kubectl oc k microk8s',
    prefilter: 'delete',
    guardPrefilter: `${START}(kubectl|oc|k|microk8s)[^a-z](.*[^a-z])?delete`,
    risk: 'Deletes many resources at once, or one that takes its contents or data with it.',
    judge(call) {
      const at = skipOptions(call.args, KUBECTL_VALUED);
      if (call.args[at]?.value !== 'delete' || call.find(/^--dry-run(?!=none)|^--help$/)) return undefined;
      const kind = call.args[skipOptions(call.args, KUBECTL_VALUED, at + 1)]?.value ?? '';
      const sweeping =
        call.flag('A', '--all', '--all-namespaces') ||
        kind.split(',').some((one) => HOLDS_MUCH.has(one.replace(/\/.*/s, '')));
      // Under xargs, kubectl deletes everything that an earlier command lists.
      const isFed = call.invocation.wrapper?.program === 'xargs';
      return sweeping || isFed
        ? { severity: 'high', safer: { rehearsal: call.insert('--dry-run=client') } }
        : undefined;
    },
    examples: {
      risky: 'kubectl delete pods --all',
      safer: 'kubectl delete pods --all --dry-run=client',
      fine: 'kubectl delete pod web',
    },
  },
  {
    id: 'docker-sweeping-delete',
    programs: 'docker podman nerdctl docker-compose podman-compose',
    prefilter: 'prune|(docker|podman|nerdctl).* rm|down |system reset',
    guardPrefilter: 'volume[^a-z]+(prune|rm)|prune.*--volumes|system[^a-z]+reset|down (.* )?-(v|-volumes)',
    risk: 'Removes containers, images or volumes wholesale. The data in a volume is gone for good.',
    judge(call) {
      const words = call.args.slice(skipOptions(call.args, DOCKER_VALUED));
      const [first = '', second = ''] = words.map((word) => word.value);
      const isCompose = first === 'compose' || call.invocation.program.endsWith('-compose');
      const down = isCompose ? call.find(/^down$/) : undefined;
      if (down) {
        const volumes = call.after(down).flag('v', '--volumes');
        return volumes && { severity: 'high', safer: call.rewrite(call.after(down).swapFlag('v', '--volumes')) };
      }
      if (first === 'system' && second === 'reset')
        return {
          severity: 'high',
          safer: { check: `${call.invocation.program} system df -v`, advice: CHECK_THE_LIST },
        };
      if (second === 'prune') return pruneRating(call.after(words[1]!), first);
      const removes = /^rmi?$/.test(first) || (second === 'rm' && /^(?:volume|container|image)$/.test(first));
      return removes ? removalRating(call, first) : undefined;
    },
    examples: {
      risky: 'docker system prune -af --volumes',
      safer: 'docker system prune -a',
      fine: 'docker run --rm -v data:/data alpine',
    },
  },
  {
    id: 'cloud-sweeping-delete',
    programs: 'az gcloud',
    prefilter: 'delete',
    guardPrefilter: '(group|projects)[^a-z]+delete',
    risk: 'Deletes a resource group or a project with everything in it, without asking.',
    judge(call) {
      const unasked = call.find(/^(?:-y|--yes|-q|--quiet)$/);
      const [kind, verb] = call.operands().map(({ value }) => value);
      return unasked && /^(?:group|projects)$/.test(kind ?? '') && verb === 'delete'
        ? { severity: 'high', safer: call.rewrite([[unasked, '']]) }
        : undefined;
    },
    examples: { risky: 'az group delete -n prod --yes', safer: 'az group delete -n prod', fine: 'az group list' },
  },
  {
    id: 'terraform-destroy',
    programs: 'terraform tofu terragrunt tf pulumi cdk',
    prefilter: 'destroy|auto-approve',
    guardPrefilter: 'destroy',
    risk: 'Tears down or replaces live infrastructure.',
    judge(call) {
      const verb = call.find(/^(?:destroy|apply|plan)$/);
      const approval = call.find(/^(?:--?auto-approve(?:=true)?|--yes|-y|--force|--(?:terragrunt-)?non-interactive)$/);
      if (
        !verb ||
        verb.value === 'plan' ||
        call.find(/^(?:--?help|--preview-only)$/) ||
        (verb.value === 'apply' && !approval && !call.find(/^-destroy$/))
      )
        return undefined;
      const destroys = verb.value === 'destroy' || call.find(/^-destroy$/) !== undefined;
      if (destroys && call.isAnswered) return { severity: 'high', safer: ANSWER_IT_YOURSELF };
      const preview =
        { pulumi: 'destroy --preview-only', cdk: 'diff' }[call.invocation.program] ??
        (verb.value === 'apply' ? 'plan' : 'plan -destroy');
      const severity = destroys && approval ? 'high' : 'medium';
      // These programs print their plan and their question to standard output.
      if (call.isOutputRedirected) return { severity, safer: SHOW_THE_QUESTION };
      return {
        severity,
        safer: approval ? call.rewrite([[approval, '']]) : { rehearsal: call.rewrite([[verb, preview]]) },
      };
    },
    examples: { risky: 'terraform destroy -auto-approve', safer: 'terraform destroy', fine: 'terraform plan -destroy' },
  },
];
