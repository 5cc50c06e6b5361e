import { nameSet } from '../../syntax/name-set.ts';
import { skipOptions } from '../../syntax/wrappers.ts';
import { swapLetter } from './call.ts';
import type { SafetyRule } from './rule.ts';

const KUBECTL_VALUED = nameSet('-n --namespace --context --kubeconfig --cluster -l --selector -f -o --grace-period');
const DOCKER_VALUED = nameSet('-H --host -c --context -f --file -p --project-name --profile --env-file');

export const SERVICE_RULES: SafetyRule[] = [
  {
    id: 'kubectl-sweeping-delete',
    programs: /^(?:kubectl|oc|k|microk8s)$/,
    hint: /delete/,
    risk: 'Deletes many resources at once, or one that takes its contents or data with it.',
    judge(call) {
      const at = skipOptions(call.args, KUBECTL_VALUED);
      if (call.args[at]?.value !== 'delete' || call.find(/^--dry-run(?!=none)|^--help$/)) return undefined;
      const kind = call.args[skipOptions(call.args, KUBECTL_VALUED, at + 1)]?.value ?? '';
      const sweeping =
        call.flag('A', '--all', '--all-namespaces') ||
        /(?:^|,)(?:all|ns|namespaces?|projects?|nodes?|pvc?|persistentvolume\w*|crds?|customresourcedefinitions?)(?:[,/]|$)/.test(
          kind,
        );
      // Under xargs it deletes whatever a listing gives.
      const isFed = call.invocation.wrapper?.program === 'xargs';
      return sweeping || isFed ? { severity: 'high', safer: call.insert('--dry-run=client') } : undefined;
    },
    examples: {
      risky: 'kubectl delete pods --all',
      safer: 'kubectl delete pods --all --dry-run=client',
      fine: 'kubectl delete pod web',
    },
  },
  {
    id: 'docker-sweeping-delete',
    programs: /^(?:docker|podman|nerdctl|docker-compose)$/,
    hint: /prune|rmi?\b|down|system reset/,
    risk: 'Removes containers, images or volumes wholesale. The data in a volume is gone for good.',
    judge(call) {
      const words = call.args.slice(skipOptions(call.args, DOCKER_VALUED));
      const [first = '', second = ''] = words.map((word) => word.value);
      const isCompose = first === 'compose' || call.invocation.program === 'docker-compose';
      const down = isCompose ? call.find(/^down$/) : undefined;
      const volumes = down ? call.after(down).flag('v', '--volumes') : call.flag('', '--volumes');
      if (down)
        return volumes && { severity: 'medium', safer: call.rewrite([[volumes, swapLetter(volumes, 'v', '')]]) };
      if (first === 'system' && second === 'reset')
        return { severity: 'high', safer: call.checkFirst(`${call.invocation.program} system df`, 'all of this?') };
      if (second === 'prune') {
        const prune = call.after(words[1]!);
        const force = prune.flag('f', '--force');
        if (
          !volumes &&
          first !== 'volume' &&
          !(prune.flag('a', '--all') && /^(?:system|image)$/.test(first)) &&
          !(force && first === 'system')
        )
          return undefined;
        const edits = [volumes, force].flatMap((word) =>
          word ? [[word, word === force ? swapLetter(word, 'f', '') : ''] as [typeof word, string]] : [],
        );
        const safer =
          edits.length > 0
            ? call.rewrite(edits)
            : first === 'volume'
              ? call.checkFirst(`${call.invocation.program} volume ls -f dangling=true`, 'all of these?')
              : call.insert('--filter until=720h');
        return { severity: volumes || first === 'volume' ? 'high' : 'medium', safer };
      }
      if (!/^rmi?$/.test(first) && !(second === 'rm' && /^(?:volume|container|image)$/.test(first))) return undefined;
      const listing = words
        .find((word) => /\b(?:docker|podman) /.test(word.raw) && word.parts.some((part) => part.tokens))
        ?.value.replace(/^\$?[(`]|[)`]$/g, '');
      const piped = call.invocation.wrapper?.program === 'xargs' ? call.invocation.wrapper : undefined;
      if (!listing && !piped) return undefined;
      return {
        severity: first === 'volume' ? 'high' : 'medium',
        safer: piped ? call.insert('-p', piped.name) : call.checkFirst(listing!, 'all of these?'),
      };
    },
    examples: {
      risky: 'docker system prune -af --volumes',
      safer: 'docker system prune -a',
      fine: 'docker run --rm -v data:/data alpine',
    },
  },
  {
    id: 'cloud-sweeping-delete',
    programs: /^(?:az|gcloud)$/,
    hint: /(?:group|projects) delete/,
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
    programs: /^(?:terraform|tofu|terragrunt|tf|pulumi|cdk)$/,
    hint: /destroy|auto-approve/,
    risk: 'Tears down or replaces live infrastructure.',
    judge(call) {
      const verb = call.find(/^(?:destroy|apply|plan)$/);
      const approval = call.find(/^(?:--?auto-approve(?:=true)?|--yes|-y|--force)$/);
      if (
        !verb ||
        verb.value === 'plan' ||
        call.find(/^--?help$/) ||
        (verb.value === 'apply' && !approval && !call.find(/^-destroy$/))
      )
        return undefined;
      const destroys = verb.value === 'destroy' || call.find(/^-destroy$/) !== undefined;
      const preview =
        { pulumi: 'destroy --preview-only', cdk: 'diff' }[call.invocation.program] ??
        (verb.value === 'apply' ? 'plan' : 'plan -destroy');
      return {
        severity: destroys && approval ? 'high' : 'medium',
        safer: call.rewrite([approval ? [approval, ''] : [verb, preview]]),
      };
    },
    examples: { risky: 'terraform destroy -auto-approve', safer: 'terraform destroy', fine: 'terraform plan -destroy' },
  },
];
