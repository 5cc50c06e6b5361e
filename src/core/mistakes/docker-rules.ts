import { nameSet } from '../../shells/syntax/name-set.ts';
import { skipOptions } from '../../shells/syntax/options.ts';
import { insertAfter, type MistakeRule, moveBefore } from './rule.ts';

const BUILD_VALUED = nameSet('-t --tag -f --file --build-arg --target --platform --network --label --progress');
const BUILD_SWITCHES = nameSet('--no-cache --pull --rm -q --quiet --load --push');
const RUN_VALUED = nameSet('-p -v -e -w -u --name --network --env --env-file --volume --publish --platform --restart');
const RUN_SWITCH = /^(?:-[dit]+|--rm|--detach|--[\w-]+=.*)$/;
/** A port mapping or a mount, which a container's own program is unlikely to take after these letters. */
const MAPPING = /^(?:-p \d+:\d+|-v \S+:\/\S*)$/;

export const DOCKER_RULES: MistakeRule[] = [
  {
    id: 'docker-build-context',
    title: 'Give docker build a folder',
    why: '`docker build` needs the folder to build from as its last argument.',
    programs: 'docker',
    prefilter: 'docker (image |buildx )?build( +-[^ ]+( +[^ .-][^ ]*)?)* *($|[;&|])',
    correct({ args, typed }) {
      let at = typed[0] === 'image' || typed[0] === 'buildx' ? 1 : 0;
      if (typed[at++] !== 'build' || typed.includes('.')) return undefined;
      // An unquoted expansion may hold the folder too.
      if (typed.some((arg) => /^[$`(]/.test(arg))) return undefined;
      while (at < typed.length) {
        const arg = typed[at]!;
        if (BUILD_VALUED.has(arg)) at += 2;
        else if (BUILD_SWITCHES.has(arg) || BUILD_VALUED.has(arg.split('=')[0]!)) at++;
        else return undefined;
      }
      return at === typed.length ? [insertAfter(args.at(-1)!, ' .')] : undefined;
    },
    examples: {
      wrong: [['docker build --no-cache -t client && ls', 'docker build --no-cache -t client . && ls']],
      right: [
        'docker build -t client web',
        'docker build --help',
        'docker build - <Dockerfile',
        'docker compose build',
      ],
    },
  },
  {
    id: 'docker-option-order',
    title: 'Put docker options before the image',
    why: "Whatever follows the image goes to the container, so docker's own options must come before it.",
    programs: 'docker podman',
    prefilter: '(docker|podman) run (.* )?[^ -][^ ]* +(-p +[0-9]+:|-v +[^ ]+:/|-it( |$)|--rm( |$)|-d +-|--name )',
    correct({ line, args }) {
      const raws = args.map(({ raw }) => raw);
      const image = skipOptions(args, RUN_VALUED, 1);
      const isKnown = (arg: string): boolean => !arg.startsWith('-') || RUN_VALUED.has(arg) || RUN_SWITCH.test(arg);
      if (raws[0] !== 'run' || !raws.slice(1, image).every(isKnown) || !/^\w/.test(raws[image] ?? '')) return undefined;
      let end = image + 1;
      let isCertain = false;
      while (
        end + Number(RUN_VALUED.has(raws[end]!)) < raws.length &&
        raws[end]!.startsWith('-') &&
        isKnown(raws[end]!)
      ) {
        isCertain ||= /^(?:-it|--rm)$/.test(raws[end]!) || MAPPING.test(`${raws[end]} ${raws[end + 1]}`);
        end += RUN_VALUED.has(raws[end]!) ? 2 : 1;
      }
      return isCertain ? moveBefore(line, args[image + 1]!, args[end - 1]!, args[image]!) : undefined;
    },
    examples: {
      wrong: [
        ['docker run -d nginx -p 8080:80', 'docker run -d -p 8080:80 nginx'],
        ['docker run ubuntu -it bash', 'docker run -it ubuntu bash'],
      ],
      right: ['docker run --name web -p 8080:80 nginx', 'docker run server -p 8080', 'docker run alpine ls -it'],
    },
  },
];
