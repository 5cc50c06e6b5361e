// Names the cluster or the cloud account that a command would act on, from the line and from local files.

import fs from 'node:fs';
import path from 'node:path';
import { homePath, xdgPath } from '../../../system/paths.ts';
import type { RuleContext } from '../rule-context.ts';

const SOURCES: [programs: RegExp, what: string, name: (call: RuleContext) => Promise<string | undefined>][] = [
  [
    /^(?:kubectl|k|oc|helm|flux|velero|kustomize|argocd)$/,
    'the Kubernetes context',
    async (call) => {
      const files = (given(call, '--kubeconfig', 'KUBECONFIG') ?? homePath('.kube', 'config')).split(path.delimiter);
      const named = given(call, '--context') ?? given(call, '--kube-context');
      return (
        named ?? (await Promise.all(files.map((file) => search(file, /^current-context: *"?([^"\s]+)/m)))).find(Boolean)
      );
    },
  ],
  [
    /^(?:aws|eksctl|cdk|sam)$/,
    'the AWS profile',
    async (call) => given(call, '--profile', 'AWS_PROFILE') ?? search(homePath('.aws', 'config'), /^\[(default)\]/m),
  ],
  [
    /^(?:gcloud|gsutil|bq)$/,
    'the Google Cloud project',
    async (call) => {
      const active = (await search(xdgPath('CONFIG', 'gcloud', 'active_config'), /^([\w-]+)/)) ?? 'default';
      const file = xdgPath('CONFIG', 'gcloud', 'configurations', `config_${active}`);
      return given(call, '--project', 'CLOUDSDK_CORE_PROJECT') ?? search(file, /^project *= *(\S+)/m);
    },
  ],
  [
    /^az$/,
    'the Azure subscription',
    async (call) =>
      given(call, '--subscription') ??
      search(homePath('.azure', 'azureProfile.json'), /"name": *"([^"]+)"(?:[^{}]|\{[^{}]*\})*?"isDefault": *true/),
  ],
];

export async function accountOf(call: RuleContext): Promise<string | undefined> {
  const [, what, nameOf] = SOURCES.find(([programs]) => programs.test(call.invocation.program)) ?? [];
  const name = call.isRemote ? undefined : await nameOf?.(call);
  return name && `${what} ${name}`;
}

/** The value of an option, or else of a variable that the line or the environment sets. */
function given({ args, invocation }: RuleContext, option: string, variable?: string): string | undefined {
  const words = [...args, ...invocation.assignments].map(({ value }) => value);
  const joined = words.find((word) => word.startsWith(`${option}=`) || word.startsWith(`${variable}=`));
  const value = words.includes(option) ? words[words.indexOf(option) + 1] : joined?.slice(joined.indexOf('=') + 1);
  return value?.replace(/^~(?=\/)/, homePath()) ?? (variable && process.env[variable]);
}

async function search(file: string, pattern: RegExp): Promise<string | undefined> {
  const isFile = (await fs.promises.stat(file).catch(() => undefined))?.isFile();
  return isFile ? pattern.exec(await fs.promises.readFile(file, 'utf8').catch(() => ''))?.[1] : undefined;
}
