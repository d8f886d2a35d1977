import { parseMarketData } from '@esg/io/browser';
import { offerOf, projectPlan } from './project-plan.js';
import type { ProjectionReply, ProjectionRequest } from './projection-messages.js';

const reply = (message: ProjectionReply): void => postMessage(message);

addEventListener(
  'message',
  async ({ data: { files, options, question } }: MessageEvent<ProjectionRequest>) => {
    try {
      const history =
        files.length > 0 ? await parseMarketData(files, { frequency: 'monthly', ...options }) : null;
      if (!question) return reply({ kind: 'offer', offer: offerOf(history) });
      const result = await projectPlan(history, {
        ...question,
        source: files.map(({ name }) => name).join(', '),
        onProgress: (progress) => reply({ kind: 'progress', progress }),
      });
      reply({ kind: 'result', result });
    } catch (error) {
      reply({ kind: 'error', message: error instanceof Error ? error.message : String(error) });
    }
  },
);
