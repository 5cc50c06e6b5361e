import { habit, scratchHome } from '../../../support/home.ts';
import { BUILD, describingBuild } from '../../../support/model.ts';
import { needing } from '../../../support/programs.ts';
import { ollamaServer, server } from '../../../support/servers.ts';
import { terminal } from '../../../support/terminal.ts';

const PIECE = '{"describe": [\n';

/** A stream that sends one piece and stays open. */
const started = (text) => (_, __, response) =>
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write(text);
const event = (data) => started(`${data.type ? `event: ${data.type}\n` : ''}data: ${JSON.stringify(data)}\n\n`);

const ENVIRONMENTS = {
  async claude() {
    const { host } = await server(event({ type: 'content_block_delta', delta: { type: 'text_delta', text: PIECE } }));
    return { ANTHROPIC_BASE_URL: `http://${host}`, ANTHROPIC_API_KEY: 'made-up' };
  },
  async copilot() {
    const { host } = await server(event({ choices: [{ index: 0, delta: { role: 'assistant', content: PIECE } }] }));
    return { COPILOT_OFFLINE: 'true', COPILOT_MODEL: 'mock', COPILOT_PROVIDER_BASE_URL: `http://${host}/v1` };
  },
};

needing('tmux')('a local model shows which question it has reached', async () => {
  const stub = await ollamaServer((request) => (stub.chats().length < 3 ? describingBuild(request) : undefined));
  const home = scratchHome({ '.bash_history': habit(6, BUILD, 'git status') }, stub.env);
  const { shows, keys } = await terminal(home, 'coach suggest --backend ollama');
  await shows('Asking small:latest: 3 of 4');
  await keys('C-c');
  await shows('exit=130');
});

for (const [backend, environment] of Object.entries(ENVIRONMENTS)) {
  needing('tmux', ...(backend === 'copilot' ? [backend] : []))(
    `${backend} shows progress before its reply ends`,
    async () => {
      const home = scratchHome({ '.bash_history': habit(6, 'cargo build --release') }, await environment());
      const { shows, keys } = await terminal(home, `coach suggest --backend ${backend}`);
      await shows(new RegExp(`Receiving from ${backend}: \\d+ characters`));
      await keys('C-c');
      await shows('exit=130');
    },
  );
}
